// The modules that come with Lua itself. Features add theirs with `addLuaModules`.
import { apiVersion } from '../../editor/version.ts';
import { fromApi } from '../bridge/api-values.ts';
import { apiTable } from '../bridge/api.ts';
import { jsonModule } from '../formats/json.ts';
import { mpackModule } from '../formats/mpack.ts';
import { base64Module, textModule } from '../formats/text.ts';
import { uriModule } from '../formats/uri.ts';
import { libraryOf } from '../library/arguments.ts';
import { lpegModule } from '../lpeg/module.ts';
import { readIndex } from '../runtime/operations.ts';
import collections from '../scripts/collections.lua';
import completion from '../scripts/completion.lua';
import functional from '../scripts/functional.lua';
import glob from '../scripts/glob.lua';
import helpers from '../scripts/helpers.lua';
import highlight from '../scripts/highlight.lua';
import inspector from '../scripts/inspector.lua';
import iter from '../scripts/iter.lua';
import keymap from '../scripts/keymap.lua';
import links from '../scripts/links.lua';
import loader from '../scripts/loader.lua';
import memoize from '../scripts/memoize.lua';
import net from '../scripts/net.lua';
import notices from '../scripts/notices.lua';
import optionObjects from '../scripts/option-objects.lua';
import position from '../scripts/position.lua';
import range from '../scripts/range.lua';
import re from '../scripts/re.lua';
import statusLine from '../scripts/status-line.lua';
import system from '../scripts/system.lua';
import ui from '../scripts/ui.lua';
import version from '../scripts/version.lua';
import watch from '../scripts/watch.lua';
import { uvModule } from '../uv/module.ts';
import { fsModule } from './fs.ts';
import { hooksModule } from './hooks.ts';
import { inspectModule } from './inspect.ts';
import { keysModule } from './keys.ts';
import { type LuaModule, runBundled } from './modules.ts';
import { regexModule } from './regex.ts';
import { uiEventsModule } from './ui-events.ts';
import { withModule } from './with.ts';

const uriMembers = ['encode', 'decode', 'from_fname', 'to_fname', 'from_bufnr', 'to_bufnr'].map(
  (name) => `uri_${name}`,
);

/** A module that is also found under the name that it has outside Neovim. */
function alias(name: string, member: string): LuaModule {
  return { name, create: (lua) => readIndex(lua.vim, member) };
}

export const bundledModules: readonly LuaModule[] = [
  { name: 'vim.api', create: apiTable },
  { name: 'vim.base64', create: base64Module },
  { name: 'vim.F', create: functional },
  { name: 'vim.fs', create: fsModule },
  { name: 'vim.func', create: memoize },
  { name: 'vim.glob', create: glob },
  { name: 'vim.hl', create: highlight },
  { name: 'vim.inspect', create: inspectModule },
  { name: 'vim.iter', create: iter },
  { name: 'vim.json', create: jsonModule },
  { name: 'vim.keymap', create: keymap },
  { name: 'vim.loader', create: loader },
  { name: 'vim.lpeg', create: lpegModule },
  { name: 'vim.mpack', create: mpackModule },
  { name: 'vim.net', create: net },
  { name: 'vim.pos', create: position },
  { name: 'vim.range', create: range },
  { name: 'vim.re', create: re },
  { name: 'vim.text', create: (lua) => libraryOf({ diff: readIndex(lua.vim, 'diff') }, textModule()) },
  { name: 'vim.ui', create: ui },
  { name: 'vim.uri', create: uriModule, members: uriMembers },
  { name: 'vim.uv', create: uvModule },
  { name: 'vim.version', create: (lua) => runBundled(lua, 'vim.version', version, fromApi(lua, apiVersion)) },
  {
    name: 'vim._collections',
    create: collections,
    members: ['tbl_map', 'tbl_filter', 'tbl_contains', 'list', 'ringbuf'],
  },
  { name: 'vim._completion', create: completion, members: ['lua_omnifunc', '_expand_pat', '_expand_pat_get_parts'] },
  { name: 'vim._core.util', create: statusLine },
  {
    name: 'vim._helpers',
    create: helpers,
    members: ['defer_fn', 'region', '_resolve_bufnr', '_tointeger', '_assert_integer'],
  },
  { name: 'vim._hooks', create: hooksModule, members: ['iconv', 'diff', 'paste'] },
  { name: 'vim._inspector', create: inspector, members: ['inspect_pos', 'show_pos'] },
  { name: 'vim._keys', create: keysModule, members: ['on_key', 'keycode'] },
  { name: 'vim._links', create: links, members: [] },
  { name: 'vim._notices', create: notices, members: ['notify', 'notify_once', 'deprecate'] },
  { name: 'vim._option_objects', create: optionObjects, members: ['opt', 'opt_local', 'opt_global'] },
  { name: 'vim._regex', create: regexModule, members: ['regex'] },
  { name: 'vim._system', create: system, members: ['system'] },
  { name: 'vim._ui_events', create: uiEventsModule, members: ['ui_attach', 'ui_detach'] },
  { name: 'vim._watch', create: watch },
  { name: 'vim._with', create: withModule, members: ['_with'] },
  alias('lpeg', 'lpeg'),
  alias('luv', 'uv'),
  alias('mpack', 'mpack'),
  alias('re', 're'),
];
