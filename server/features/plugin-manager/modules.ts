import type { LuaModule } from '../../lua/vim/modules.ts';
import git from './git.lua';
import pack from './pack.lua';
import review from './review.lua';
import store from './store.lua';

export const pluginManagerModules: readonly LuaModule[] = [
  { name: 'vim.pack', create: pack },
  ...Object.entries({ git, review, store }).map(([name, create]) => ({ name: `vim.pack._${name}`, create })),
];
