import { luaAction } from '../../lua/port.ts';
import type { LuaModule } from '../../lua/vim/modules.ts';
import type { DefaultMapping } from '../../modes/mappings/defaults.ts';
import comment from './comment.lua';

export const commentModule: LuaModule = { name: 'vim._comment', create: comment };

export function commentMappings(): DefaultMapping[] {
  const operator = "return require('vim._comment').operator()";
  return [
    { modes: 'nx', lhs: 'gc', rhs: luaAction(operator), isExpression: true, description: 'Toggle comment' },
    {
      modes: 'n',
      lhs: 'gcc',
      rhs: luaAction(`${operator} .. '_'`),
      isExpression: true,
      description: 'Toggle comment line',
    },
    {
      modes: 'o',
      lhs: 'gc',
      rhs: luaAction("require('vim._comment').textobject()"),
      description: 'Comment textobject',
    },
  ];
}
