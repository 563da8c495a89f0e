import { editingCases } from '../../support/editing-cases.ts';

editingCases('deleting and changing', [
  ['dw stops at the end of the line', 'red |green\nsky', 'dw', 'red| \nsky'],
  ['cw leaves the blank', '|red green', 'cwtan<Esc>', 'ta|n green'],
  ['an exclusive motion to column 0 becomes linewise', '|a\nb\n\nc', 'd}', '|\nc', { 'getregtype()': 'V' }],
  ['a delete that leaves only blanks takes the lines and keeps the column', '0|1\n23\n4567', '0l2Dk', '|0\n4567'],
  ['d-special keeps the column from before the motion', '|a\nb\n  c', '2D', '|  c'],
  ['v makes a linewise motion characterwise', 'a|bc\ndef', 'dvj', 'a|ef'],
  ['CTRL-V makes a motion blockwise', 'a|bc\ndef', 'd<C-V>j', 'a|c\ndf'],
  ['cc keeps the indent', '  |a', 'ccx<Esc>', '  |x'],
  ['a selected line break joins', 'a|b\ncd', 'v$d', 'a|cd'],
  ["an exclusive 'selection' leaves the last character", '|abc', 'vlld', '|c', { set: 'selection=exclusive' }],
  ['x deletes a control character whole', '|\u0016b', 'x', '|b', { set: 'virtualedit=all' }],
  ['gv is a motion', 'a|bc', 'vl<Esc>0dgv', '|a'],
]);

editingCases('registers', [
  ['deletes rotate through the numbered registers', '|a\nb\nc', 'dddd"2p', 'c\n|a'],
  ['a small delete goes to -', '|a b', 'dw', '|b', { '[@-, @1]': ['a ', ''] }],
  ['a delete to a mark goes to 1 too', '|a b', 'lmahd`a', '| b', { '[@-, @1]': ['a', 'a'] }],
  ['a capital appends', '|a b', '"ayw w"Ayw', 'a |b', { '@a': 'a b' }],
  ['the black hole keeps nothing', '|a b', 'yl"_dwp', 'b|a'],
  ['the expression register', '|a', '"=6*7<CR>p', 'a4|2'],
  ['the . register is typed', '|a', 'ixy<Esc>2".p', 'xyxyx|ya'],
  ['the . register over lines makes lines', '|a', 'ixy<Esc>V2".p', '|xy\nxy'],
]);

editingCases('putting', [
  [
    'p with a count',
    '|ab',
    'yl3p',
    'aaa|ab',
    {
      '[getpos("\'[")[1:2], getpos("\']")[1:2]]': [
        [1, 2],
        [1, 4],
      ],
    },
  ],
  ['gp goes past the text', '|ab', 'ylgp', 'aa|b'],
  [
    'gp over several lines',
    '|a\n(b',
    'vjy3gp',
    'aa\n(a\n(a\n|(\n(b',
    {
      '[getpos("\'[")[1:2], getpos("\']")[1:2]]': [
        [1, 2],
        [4, 2],
      ],
    },
  ],
  ['p of lines goes to the first non-blank', '|  a', 'yyp', '  a\n  |a'],
  [']p fits the indent', '|a\n  b', 'yyj]p', 'a\n  b\n  |a'],
  [']p fits the later lines of characters', '|a\n   b', 'v$jy]p', 'a|a\nb\n   b'],
  ['p of a block pads short lines', '|ab\ncd\nx', '<C-V>jyG$p', 'ab\ncd\nx|a\n c'],
  ['zp adds no trailing spaces', '|a\nbcd\nxy\nxy', '<C-V>j$y3Gzp', 'a\nbcd\nx|ay\nxbcdy'],
  ['p over a selection swaps', '|one two', 'yiwwviwp', 'one on|e', { "getreg('\"', 1, 1)": ['two'] }],
  ['P over a selection keeps the register', '|one two', 'yiwwviwP', 'one on|e', { "getreg('\"', 1, 1)": ['one'] }],
  ['lines over characters split the line', '|x\nabc', 'yyjlvp', 'x\na\n|x\nc'],
  ['characters over a block fill each line', '|x ab\n  cd', 'ylw<C-V>jp', 'x |xb\n  xd'],
  [
    'undo after a put marks the line below',
    '|a\nb\nc',
    'ylpu',
    '|a\nb\nc',
    {
      '[getpos("\'[")[1:2], getpos("\']")[1:2]]': [
        [1, 1],
        [2, 1],
      ],
    },
  ],
]);

editingCases('blocks', [
  ['I skips short lines', 'a|b\n\ncd', '<C-V>jjIx<Esc>', 'a|xb\n\ncxd'],
  ['A pads short lines', 'a|b\n\ncd', '<C-V>jjAx<Esc>', 'a|bx\n  x\ncdx'],
  ['A after $ appends to each line', '|a\nbcd', '<C-V>j$Ax<Esc>', '|ax\nbcdx'],
  ['A after $ follows a moved cursor', '|aaa\nbbb', '<C-V>j$A<Left>x<Esc>', '|aaxa\nbbxb'],
  ['I copies only what lies beyond a cut tab', '|\t \nabcd', 'l<C-V>j$hIin<Esc>', 'i|n\t \nabcd'],
  ['c changes each line', 'a|bc\ndef', '<C-V>jcxy<Esc>', 'ax|yc\ndxyf'],
  ['d splits a tab', 'a|b\n\tc', '<C-V>jhd', '|\nc'],
  ['d through a wide character leaves a space', 'a|b\n日x\nab', '<C-V>jjd', '|a\n x\na'],
  ['> shifts from the edge', 'a|b\ncd', '<C-V>j>', 'a|  b\nc  d', { set: 'shiftwidth=2' }],
  ['< stops at the edge', 'a|   b\nc d', '<C-V>j<lt>', 'a| b\ncd', { set: 'shiftwidth=2' }],
  ['r fills empty space', 'a|b\nc', '<C-V>jllrx', 'a|xxx\ncxxx', { set: 'virtualedit=block' }],
  ['r<CR> splits the lines', 'a|bc\ndef', '<C-V>jr<CR>', '|a\nc\nd\nf'],
  [
    '$ reaches as far beyond the end as the cursor is into a tab',
    '|\tx',
    '<C-V>$y',
    '|\tx',
    { set: 'virtualedit=block', 'getregtype()': '\u00169' },
  ],
  ['O changes sides', 'a|bc\ndef', '<C-V>jlO<Esc>', 'abc\nd|ef'],
  [
    'A in padded space moves the Visual marks',
    'ab|c\n',
    '<C-V>jAx<Esc>',
    'ab|cx\n   x',
    { set: 'virtualedit=block', 'getpos("\'>")[1:3]': [2, 3, 0] },
  ],
  ['A outside a block appends at the later end', '|abc', 'VlAx<Esc>', 'ab|xc'],
]);

editingCases('shifting and case', [
  ['>> uses tabs where they fit', '|    a', '>>', '|\ta', { set: 'shiftwidth=4' }],
  ["'shiftround' rounds", '|   a', '>>', '|    a', { set: 'shiftwidth=2 shiftround' }],
  ['a count in Visual mode shifts further', '|a', 'V3>', '|   a', { set: 'shiftwidth=1' }],
  ['a count for gn shifts further too', '|a', '/a<CR>>3gn', '|   a', { set: 'shiftwidth=1' }],
  ['a shift over characters keeps the wanted column', '  a|,b c', '>t ', '|\t  a,b c'],
  ['~ moves on', '|aBc', '2~', 'Ab|c'],
  ['gU makes a sharp s capital', '|ß', 'gUU', '|ẞ'],
  ['g? encodes', '|Abc', 'g??', '|Nop'],
  ['an empty region in the first column converts one character', '|ab', 'gUh', '|Ab'],
  ['an empty region at the start of a later line converts it', 'a\n|bc', 'gU0', 'a\n|BC'],
  [
    'r over a selection of wide characters',
    '|naïve x',
    'verz',
    '|zzzzz x',
    {
      '[getpos("\'[")[1:2], getpos("\']")[1:2]]': [
        [1, 1],
        [1, 5],
      ],
    },
  ],
  ["r takes each cell of a tab under 'virtualedit'", '|a\tb', 'Vrz', '|zzzzzzzzz', { set: 'virtualedit=all' }],
  ['r<CR> indents', '  a|bc', 'r<CR>', '  a\n | c'],
  ['r takes a joined emoji', '|ab', 'r🧑‍🌾', '|🧑‍🌾b'],
]);

editingCases('joining', [
  [
    'J puts one space',
    '|a\n   b',
    'J',
    'a| b',
    {
      '[getpos("\'[")[1:2], getpos("\']")[1:2]]': [
        [1, 2],
        [1, 4],
      ],
    },
  ],
  ['J puts none before )', '|a\n)', 'J', 'a|)'],
  ["'joinspaces'", '|a.\nb', 'J', 'a.|  b', { set: 'joinspaces' }],
  ['gJ keeps the blanks', '|a\n  b', 'gJ', 'a|  b'],
  ['J removes a comment leader', '|// a\n// b', 'J', '// a| b'],
  [
    'a large count in the last line goes to its start',
    'a|b',
    '3J',
    '|ab',
    {
      '[getpos("\'[")[1:2], getpos("\']")[1:2]]': [
        [1, 3],
        [1, 3],
      ],
    },
  ],
]);

editingCases('numbers', [
  ['CTRL-A crosses zero', '|x -1', '3<C-A>', 'x |2'],
  ['leading zeros stay', '|009', '<C-A>', '01|0'],
  ['hexadecimal keeps its case', '|0xaF', '<C-A>', '0xB|0'],
  ['binary wraps', '|0b0', '<C-X>', '0b111111111111111111111111111111111111111111111111111111111111111|1'],
  ['octal', '|07', '<C-A>', '01|0', { set: 'nrformats=octal' }],
  ['letters stop at z', '|y', '5<C-A>', '|z', { set: 'nrformats=alpha' }],
  ['a hyphen is no sign with blank', '|a-1', '<C-A>', 'a-|2', { set: 'nrformats=blank' }],
  ['a number that is too large is rounded', '|18446744073709551616', '<C-X>', '1844674407370955161|5'],
  ['g CTRL-A counts up', '|0\n0\n0', 'VGg<C-A>', '|1\n2\n3'],
  [
    "'[ is at the digits of a selected negative number",
    '|a -7',
    'V<C-A>',
    '|a -6',
    {
      '[getpos("\'[")[1:2], getpos("\']")[1:2]]': [
        [1, 4],
        [1, 4],
      ],
    },
  ],
  ['. repeats a CTRL-A that found nothing', '|a\n1', 'x<C-A>j.', '\n|2'],
]);

editingCases('repeating', [
  ['. takes a new count', '|a b c d e', 'dw2.', '|d e'],
  ['. repeats an insertion', '|a', 'Ax<Esc>.', 'ax|x'],
  ['. repeats as many selected lines', '|a\nb\nc\nd\ne', 'Vjd.', '|e'],
  ['. repeats a block', '|abc\nabc', '<C-V>jd.', '|c\nc'],
  ['. steps through the numbered registers', '|a\nb\nc', 'dddd"1p.', 'c\nb\n|a'],
  ['. repeats a search motion', '|a x b x c', 'd/x<CR>l.', 'x|x c'],
  ['a count after a register multiplies itself', '|a', 'ix<Esc>"_2.', 'xxx|xxa'],
  ['1v selects as much again', '|abcdef', 'vly$hh1vd', 'abc|f'],
  [
    'g@ calls a function with the marks set',
    '|one two',
    ':let &opfunc = {t -> setline(1, t .. col("\']"))}<CR>g@e',
    '|char3',
  ],
]);

editingCases('undo', [
  ['u goes back to the cursor', 'a\nb|c', 'xggu', 'a\nb|c'],
  ['a count undoes several steps', '|abc', 'xx2u', '|abc'],
  ['CTRL-R redoes', '|abc', 'xxuu<C-R>', '|bc'],
  ['g- reaches another branch', '|abc', 'xu$xg-', '|bc'],
  ['U restores the line', '|abc', 'xxU', '|'],
  ['u brings back a deleted mark', 'a\n|b', 'maddugg`a', 'a\n|b'],
  [
    'undoing an operator that changed nothing sets the marks',
    'a\n|b',
    'guwu',
    'a\n|b',
    {
      '[getpos("\'[")[1:2], getpos("\']")[1:2]]': [
        [2, 1],
        [2, 1],
      ],
    },
  ],
  ['CTRL-G u splits an insertion', '|', 'ia<C-G>ub<Esc>u', '|a'],
  [':undojoin joins', '|abc', 'x:undojoin|normal x<CR>u', '|abc'],
  ['undo makes the buffer unmodified again', '|a', ':set nomodified<CR>xu', '|a', { '&modified': 0 }],
]);
