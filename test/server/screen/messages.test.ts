// The screens are those of Neovim 0.12.
import { numbered, screenCases } from '../../support/screen.ts';

screenCases([
  ['a short message needs no prompt', [''], '', ':echo "hi"<CR>', ['^', '{~ }', '{~ }', '{~ }', '{~ }', '{~ }', 'hi']],
  [
    'two lines need ENTER',
    [''],
    '',
    ':echo "a\\nb"<CR>',
    ['', '{~ }', '{ }', 'a', 'b', '{Press ENTER or type comm}', '{and to continue}^'],
  ],
  ['ENTER takes them away', [''], '', ':echo "a\\nb"<CR><CR>', ['^']],
  ['the mode is shown', [''], '', 'i', ['^', '{~ }', '{~ }', '{~ }', '{~ }', '{~ }', '{-- INSERT --}']],
  ['so is a recording', [''], '', 'qa', ['^', '{~ }', '{~ }', '{~ }', '{~ }', '{~ }', '{recording @a}']],
  [
    "'showcmd' counts the selection",
    numbered(3),
    'set showcmd',
    'Vj',
    ['{line 1}', '^l{ine 2}', 'line 3', '{~ }', '{~ }', '{~ }', '{-- VISUAL LIN}2'],
  ],
  [
    'a long command line scrolls the screen',
    [''],
    '',
    ':xxxxxxxxxxxxxxxxxxxxxxxxxxxxxx',
    ['', '{~ }', '{~ }', '{~ }', '{ }', ':xxxxxxxxxxxxxxxxxxxxxxx', 'xxxxxxx^'],
  ],
  [
    "with 'cmdheight' 0 the text has every row",
    numbered(9),
    'set cmdheight=0',
    '',
    ['^line 1', 'line 2', 'line 3', 'line 4', 'line 5', 'line 6', 'line 7'],
  ],
  [
    'the wild menu',
    [''],
    'set wildoptions=',
    ':sign un<Tab>',
    ['', '{~ }', '{~ }', '{~ }', '{~ }', '{undefine}{  unplace }', ':sign undefine^'],
  ],
]);
