import type { LuaModule } from '../../lua/vim/modules.ts';
import diagnostic from './diagnostic.lua';
import float from './float.lua';
import handlers from './handlers.lua';
import lists from './lists.lua';
import navigation from './navigation.lua';
import settings from './settings.lua';
import store from './store.lua';

export const diagnosticModules: readonly LuaModule[] = [
  { name: 'vim.diagnostic', create: diagnostic },
  ...Object.entries({ float, handlers, lists, navigation, settings, store }).map(([name, create]) => ({
    name: `vim.diagnostic._${name}`,
    create,
  })),
];
