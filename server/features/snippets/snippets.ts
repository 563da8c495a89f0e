import type { Context } from '../../editor/context.ts';
import { luaAction } from '../../lua/port.ts';
import type { LuaModule } from '../../lua/vim/modules.ts';
import { hasLoaded } from '../../lua/vim/open.ts';
import type { DefaultMapping } from '../../modes/mappings/defaults.ts';
import { parseKeys } from '../../text/keys.ts';
import grammar from './grammar.lua';
import layout from './layout.lua';
import snippet from './snippet.lua';

export const snippetModules: readonly LuaModule[] = [
  { name: 'vim.snippet', create: snippet },
  { name: 'vim.snippet._layout', create: layout },
  { name: 'vim.lsp._snippet_grammar', create: grammar },
];

function jumpMapping(lhs: string, direction: number): DefaultMapping {
  const canJump = luaAction(`return vim.snippet.active({ direction = ${direction} })`);
  const rhs = (ctx: Context): string =>
    parseKeys(hasLoaded(ctx, 'vim.snippet') && canJump(ctx) ? `<Cmd>lua vim.snippet.jump(${direction})<CR>` : lhs);
  const description = `vim.snippet.jump if active, otherwise ${lhs}`;
  return { modes: 'is', lhs, rhs, description, isExpression: true, isSilent: true };
}

export function snippetMappings(): DefaultMapping[] {
  return [jumpMapping('<Tab>', 1), jumpMapping('<S-Tab>', -1)];
}
