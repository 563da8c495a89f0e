// The screens are those of Neovim 0.12.
import { numbered, screenCases } from '../../support/screen.ts';

const mark = (row, column, settings) =>
  `call nvim_buf_set_extmark(0, nvim_create_namespace('n'), ${row}, ${column}, #{${settings}})`;

screenCases([
  [
    'a highlight covers its range',
    numbered(2),
    mark(0, 2, "end_row: 1, end_col: 1, hl_group: 'Search'"),
    '',
    ['^li{ne 1}', '{l}ine 2'],
  ],
  [
    'a highlight follows an edit',
    numbered(1),
    mark(0, 5, "end_col: 6, hl_group: 'Search'"),
    'ithe <Esc>',
    ['the^ line {1}'],
  ],
  ['text after the line', numbered(1), mark(0, 0, "virt_text: [['note', 'Search']]"), '', ['^line 1 {note}']],
  [
    'text at the right edge',
    numbered(1),
    mark(0, 0, "virt_text: [['note', 'Search']], virt_text_pos: 'right_align'"),
    '',
    ['^line 1              {note}'],
  ],
  [
    'text over the line',
    numbered(1),
    mark(0, 1, "virt_text: [['XY', 'Search']], virt_text_pos: 'overlay'"),
    '',
    ['^l{XY}e 1'],
  ],
  [
    'inline text pushes the line and the cursor aside',
    numbered(1),
    mark(0, 4, "virt_text: [[': int', 'Search']], virt_text_pos: 'inline'"),
    '$',
    ['line{: int} ^1'],
  ],
  [
    'virtual lines',
    numbered(2),
    mark(0, 0, "virt_lines: [[['one', 'Search']], [['two']]]"),
    'j',
    ['line 1', '{one}', 'two', '^line 2'],
  ],
  [
    'a sign opens the sign column',
    numbered(2),
    mark(1, 0, "sign_text: '>>', line_hl_group: 'Search'"),
    '',
    ['{  }^line 1', '{>>}{line 2 }'],
  ],
  [
    'the sign with the highest priority is shown',
    numbered(1),
    'sign define a text=A\nsign define b text=B\nsign place 1 name=a line=1 priority=20\nsign place 2 name=b line=1',
    '',
    ['{A }^line 1'],
  ],
  [
    "'signcolumn' grows with the signs of a line",
    numbered(2),
    'set signcolumn=auto:3\nsign define a text=A\nsign place 1 name=a line=1\nsign place 2 name=a line=1',
    '',
    ['{A A }^line 1', '{    }line 2'],
  ],
  [
    'a sign can take the place of the number',
    numbered(2),
    'set number signcolumn=number\nsign define a text=A\nsign place 1 name=a line=2',
    '',
    ['{  1 }^line 1', '{ A  }line 2'],
  ],
  [
    'a sign goes with its line',
    numbered(3),
    'sign define a text=A\nsign place 1 name=a line=2',
    'jdd',
    ['line 1', '^line 3'],
  ],
  [
    'a provider adds marks for one frame',
    numbered(2),
    "lua local ns = vim.api.nvim_create_namespace('p'); vim.api.nvim_set_decoration_provider(ns, { on_line = function(_, _, buf, row) vim.api.nvim_buf_set_extmark(buf, ns, row, row, { end_col = row + 1, hl_group = 'Search', ephemeral = true }) end })",
    '',
    ['{^l}ine 1', 'l{i}ne 2'],
  ],
]);
