import { editingCases } from '../../support/editing-cases.ts';

editingCases('entering and leaving', [
  ['a count repeats', '|', '3ia<Esc>', 'aa|a'],
  ['a count for o opens lines', '|a', '2ob<Esc>', 'a\nb\n|b'],
  ['an unused indent goes', '  |a', 'o<Esc>', '  a\n|'],
  ['the wanted column outlives that indent', '\t|a\n0123456789', 'o<Esc>j', '\ta\n\n01234567|89'],
  ['gi goes back', '|ab', 'ax<Esc>0giy<Esc>', 'ax|yb'],
  ['CTRL-O at the end of the line comes back there', '|ab', 'A<C-O>zzx<Esc>', 'ab|x'],
  ['CTRL-O . repeats the change before', '|a b c', 'dwix<C-O>.<Esc>', '|xc'],
  ['an arrow key starts a new change', '|ab', 'ix<Right>y<Esc>.', 'xa|yyb'],
  ['CTRL-G U keeps the change whole', '|', 'i()<C-G>U<Left>x<Esc>$.', '(x(|x))'],
  [':startinsert! appends', '|ab', ':startinsert!<CR>x<Esc>', 'ab|x'],
  ["a line break adds no spaces under 'virtualedit'", '|', 'a<CR><Esc>', '\n|', { set: 'virtualedit=all' }],
]);

editingCases('erasing', [
  ['<BS> joins lines', 'a\n|b', 'i<BS><Esc>', '|ab'],
  ["an empty 'backspace' stops at the start", 'a|b', 'ix<BS><BS><Esc>', '|ab', { set: 'backspace=' }],
  ['CTRL-W stops once where the insertion began', 'a|b', 'axy<C-W><Esc>', 'a|b'],
  ['CTRL-U keeps the indent', '  a|b', 'A<C-U><Esc>', ' | '],
  ["<BS> goes back a 'softtabstop'", 'a\t|b', 'i<BS><Esc>', 'a  | b', { set: 'softtabstop=4' }],
  ['<Del> at the end joins', '|a\nb', 'A<Del><Esc>', '|ab'],
]);

editingCases('blanks', [
  ["<Tab> with 'expandtab'", '|a', 'a<Tab><Esc>', 'a  | ', { set: 'expandtab tabstop=4' }],
  ['two soft tabs become a tab', '|a', 'a<Tab><Tab><Esc>', 'a|\t', { set: 'softtabstop=4' }],
  [
    'CTRL-T and CTRL-D round',
    '   |a',
    'i<C-T><C-T><C-D><Esc>',
    '   | a',
    {
      set: 'shiftwidth=2',
      '[getpos("\'[")[1:2], getpos("\']")[1:2]]': [
        [1, 1],
        [1, 5],
      ],
    },
  ],
  ['^ CTRL-D restores the indent in the next line', '  |a', 'o^<C-D>b<CR>c<Esc>', '  a\nb\n  |c'],
]);

editingCases('copying', [
  ['CTRL-R types the unnamed register', '|ab', 'ywi<C-R>"<Esc>', 'a|bab'],
  ['CTRL-R puts a named register of several lines', '|  a\n  b', '"ayjA<C-R>a<Esc>', '  a\n  b\n|  a\n  b'],
  ['CTRL-A types the last insertion', '|', 'iab<Esc>a<C-A><Esc>', 'aba|b'],
  ['CTRL-Y and CTRL-E copy', 'ab\n|\ncd', 'i<C-Y><C-E><Esc>', 'ab\na|d\ncd'],
  ['CTRL-E leaves a composing character behind', '|\né', 'i<C-E><Esc>', '|e\né'],
  ['CTRL-V takes a number', '|', 'i<C-V>u00e9<C-V>065<Esc>.', 'éé|AA'],
]);

editingCases('replacing', [
  ['<BS> brings the text back', '|abc', 'Rxyzw<BS><BS><BS><Esc>', '|xbc'],
  ['<BS> takes a line break back', '|abc', 'Rx<CR>y<BS><BS><Esc>', '|xbc'],
  ['gR types into a tab', '|\tb', 'gRxy<Esc>', 'x|y\tb'],
  ['gR over a wide character pads', '|日b', 'gRx<Esc>', '|x b'],
  ['gR goes on in the next line', '|abc\ndef', 'gRx<CR>y<Esc>', 'x\n|yef'],
  ['gR brings the lines back', '|abc\ndef', 'gRx<CR>y<BS><BS><Esc>', '|xbc\ndef'],
]);

editingCases('Select mode', [
  ['typing replaces', '|abc', 'gh<Right>x<Esc>', '|xc'],
  ["'keymodel' starts a selection", '|abc', '<S-Right>d', '|c', { set: 'keymodel=startsel' }],
  ['CTRL-O gives one Visual command', '|one two', 'gh<C-O>ex<Esc>', '|x two'],
]);
