import { luaAction } from '../../lua/port.ts';
import type { DefaultMapping } from '../../modes/mappings/defaults.ts';

function jump(lhs: string, where: string, options: string): DefaultMapping {
  const description = `Jump to the ${where} diagnostic in the current buffer`;
  return { modes: 'n', lhs, rhs: luaAction(`vim.diagnostic.jump({ ${options} })`), description };
}

export function diagnosticMappings(): DefaultMapping[] {
  const show = {
    modes: 'n',
    rhs: luaAction('vim.diagnostic.open_float()'),
    description: 'Show diagnostics under the cursor',
  };
  return [
    jump(']d', 'next', 'count = vim.v.count1'),
    jump('[d', 'previous', 'count = -vim.v.count1'),
    jump(']D', 'last', 'count = math.huge, wrap = false'),
    jump('[D', 'first', 'count = -math.huge, wrap = false'),
    { ...show, lhs: '<C-W>d' },
    { ...show, lhs: '<C-W><C-D>' },
  ];
}
