import { defineEx } from '../../ex/declaration.ts';
import { describeModifiers } from '../../ex/line/modifiers.ts';
import type { LuaModule } from '../../lua/vim/modules.ts';
import { stringsFromLua } from '../../lua/port.ts';
import type { CompletionSource } from '../../modes/completion/source.ts';
import health from './health.lua';
import ownCheck from './own-check.lua';

export const healthModules: readonly LuaModule[] = [
  { name: 'vim.health', create: health },
  { name: 'vim.health.health', create: ownCheck },
];

export const checkHealthCommand = defineEx({
  name: 'che[ckhealth]',
  doc: 'Run the health checks of the named plugins, or of all, and show their report.',
  accepts: ['argument', 'bar'],
  complete: 'checkhealth',
  run: (ctx, { argument }) =>
    void ctx.ports.lua.callFunction(ctx, 'vim.health._check', [
      describeModifiers(ctx, ctx.execution.modifiers),
      argument,
    ]),
});

export const healthCompletion: CompletionSource = {
  candidates: (ctx) => stringsFromLua(ctx, 'return vim.health._complete()'),
};
