import type { Context } from '../../editor/context.ts';
import { defineUserCommand } from '../../ex/user-commands/define.ts';
import { luaAction } from '../../lua/port.ts';
import { addLuaModules, type LuaModule } from '../../lua/vim/modules.ts';
import { addDefaultMappings, type DefaultMapping } from '../../modes/mappings/defaults.ts';
import { bindingModule } from './binding/module.ts';
import dev from './scripts/dev.lua';
import fold from './scripts/fold.lua';
import headings from './scripts/headings.lua';
import highlighter from './scripts/highlighter.lua';
import injections from './scripts/injections.lua';
import language from './scripts/language.lua';
import languagetree from './scripts/languagetree.lua';
import predicates from './scripts/predicates.lua';
import queryTools from './scripts/query-tools.lua';
import query from './scripts/query.lua';
import range from './scripts/range.lua';
import select from './scripts/select.lua';
import treesitter from './scripts/treesitter.lua';

const parts: Readonly<Record<string, LuaModule['create']>> = {
  dev,
  highlighter,
  language,
  languagetree,
  query,
  _binding: bindingModule,
  _fold: fold,
  _headings: headings,
  _injections: injections,
  _predicates: predicates,
  _query_tools: queryTools,
  _range: range,
  _select: select,
};

function selectionMappings(): DefaultMapping[] {
  const mapping = (modes: string, lhs: string, call: string, description: string): DefaultMapping => ({
    modes,
    lhs,
    rhs: luaAction(`require('vim.treesitter._select').${call}`),
    description,
  });
  return [
    mapping('xo', 'an', 'object(1)', 'Select parent (outer) node'),
    mapping('xo', 'in', 'object(-1)', 'Select child (inner) node'),
    mapping('x', ']n', 'select_next(vim.v.count1)', 'Select next node'),
    mapping('x', '[n', 'select_prev(vim.v.count1)', 'Select previous node'),
    mapping('x', ']N', 'select_extend_next(vim.v.count1)', 'Select next sibling node'),
    mapping('x', '[N', 'select_extend_prev(vim.v.count1)', 'Select previous sibling node'),
  ];
}

export function installTreeSitter(ctx: Context): void {
  addLuaModules(ctx.editor, [
    { name: 'vim.treesitter', create: treesitter },
    ...Object.entries(parts).map(([name, create]) => ({ name: `vim.treesitter.${name}`, create })),
  ]);
}

export function addTreeSitterDefaults(ctx: Context): void {
  addDefaultMappings(ctx, selectionMappings());
  defineUserCommand(ctx, {
    name: 'InspectTree',
    replacement:
      "lua vim.treesitter.inspect_tree({ command = <q-mods> .. ' ' .. (<count> > 0 and <count> or 60) .. (<q-mods> == '' and 'vnew' or 'new') })",
    traits: { argumentCount: '0', range: 'current', defaultCount: 0, takesCount: true, addresses: 'other' },
    replaces: true,
  });
  defineUserCommand(ctx, {
    name: 'EditQuery',
    replacement: 'lua vim.treesitter.query.edit(<q-args>)',
    traits: { argumentCount: '?' },
    replaces: true,
  });
}
