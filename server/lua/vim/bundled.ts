// The modules that come with Lua itself. Features add theirs with `addLuaModules`.
import { apiTable } from '../bridge/api.ts';
import collections from '../scripts/collections.lua';
import functional from '../scripts/functional.lua';
import keymap from '../scripts/keymap.lua';
import notices from '../scripts/notices.lua';
import optionObjects from '../scripts/option-objects.lua';
import { inspectModule } from './inspect.ts';
import type { LuaModule } from './modules.ts';

export const bundledModules: readonly LuaModule[] = [
  { name: 'vim.api', create: apiTable },
  { name: 'vim.inspect', create: inspectModule },
  { name: 'vim.F', create: functional },
  { name: 'vim.keymap', create: keymap },
  {
    name: 'vim._collections',
    create: collections,
    members: ['tbl_map', 'tbl_filter', 'tbl_contains', 'list', 'ringbuf'],
  },
  { name: 'vim._notices', create: notices, members: ['notify', 'notify_once', 'deprecate'] },
  { name: 'vim._option_objects', create: optionObjects, members: ['opt', 'opt_local', 'opt_global'] },
];
