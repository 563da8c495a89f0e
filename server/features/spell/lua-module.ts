// `vim.spell`
import { libraryOf } from '../../lua/library/arguments.ts';
import { libraryError } from '../../lua/runtime/errors.ts';
import { LuaTable } from '../../lua/runtime/table.ts';
import type { LuaModule } from '../../lua/vim/modules.ts';
import { requireSpeller } from './languages.ts';
import { Proofreader } from './mistakes.ts';

export const spellModule: LuaModule = {
  name: 'vim.spell',
  create: (lua) =>
    libraryOf({
      check(text) {
        const { ctx } = lua;
        if (typeof text !== 'string') throw libraryError("bad argument #1 to 'check' (expected string)");
        const mistakes = [...new Proofreader(ctx, ctx.buffer, requireSpeller(ctx, false)).inText(text, 0, {})];
        return LuaTable.ofList(
          mistakes.map(({ start, end, kind }) => LuaTable.ofList([text.slice(start, end), kind, start + 1])),
        );
      },
    }),
};
