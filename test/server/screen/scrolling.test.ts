// The screens are those of Neovim 0.12.
import { numbered, screenCases } from '../../support/screen.ts';

screenCases([
  [
    'CTRL-E takes the cursor along',
    numbered(20),
    '',
    '3<C-E>',
    ['^line 4', 'line 5', 'line 6', 'line 7', 'line 8', 'line 9'],
  ],
  [
    'CTRL-D moves half a window',
    numbered(20),
    '',
    '<C-D>',
    ['^line 4', 'line 5', 'line 6', 'line 7', 'line 8', 'line 9'],
  ],
  ['CTRL-F keeps two lines', numbered(20), '', '<C-F>', ['^line 5', 'line 6', 'line 7', 'line 8', 'line 9', 'line 10']],
  ['CTRL-B goes back', numbered(20), '', 'G<C-B>', ['line 11', 'line 12', 'line 13', 'line 14', 'line 15', '^line 16']],
  [
    'a far jump centres the cursor',
    numbered(40),
    '',
    '20G',
    ['line 18', 'line 19', '^line 20', 'line 21', 'line 22', 'line 23'],
  ],
  [
    "'scrolloff' keeps context",
    numbered(20),
    'set scrolloff=2',
    '4j',
    ['line 2', 'line 3', 'line 4', '^line 5', 'line 6', 'line 7'],
  ],
  ['zt', numbered(20), '', '4Gzt', ['^line 4', 'line 5', 'line 6', 'line 7', 'line 8', 'line 9']],
  [
    "'smoothscroll' scrolls by rows",
    ['the quick brown fox jumps over the lazy dog', 'b'],
    'set smoothscroll',
    '$<C-E>',
    ['{<<<}ver the lazy do^g', 'b'],
  ],
  [
    "'scrollbind' scrolls the other window",
    numbered(20),
    'set scrollbind | vsplit',
    '2<C-E>',
    [
      '^line 3              {│}lin',
      'line 4              {│}e 3',
      'line 5              {│}lin',
      'line 6              {│}e 4',
      'line 7              {│}{@@@}',
      '{[No Name] [+]        }{<] }',
    ],
  ],
  ['a click places the cursor', numbered(4), '', '<LeftMouse><3,2>', ['line 1', 'line 2', 'lin^e 3', 'line 4']],
  [
    'the wheel scrolls three rows',
    numbered(20),
    '',
    '<ScrollWheelDown><0,0>',
    ['^line 4', 'line 5', 'line 6', 'line 7', 'line 8', 'line 9'],
  ],
]);
