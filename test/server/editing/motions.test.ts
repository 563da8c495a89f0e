import { editingCases } from '../../support/editing-cases.ts';

editingCases('words', [
  ['w stops at punctuation', '|one.two three', 'w', 'one|.two three'],
  ['W takes punctuation in', '|one.two three', 'W', 'one.two |three'],
  ['w stops on an empty line', '|one\n\ntwo', 'w', 'one\n|\ntwo'],
  ['w in the last word goes to its end', 'o|ne', 'w', 'on|e'],
  ['e passes an empty line', 'on|e\n\n two', 'e', 'one\n\n tw|o'],
  ['ge goes to the end of the word before', 'one t|wo', 'ge', 'on|e two'],
  ['a count too large for b stops at the start', 'one t|wo', 'd9b', '|wo'],
  ['a count too large for ge stops at the start', 'a|b', 'd2ge', '|'],
  ['another script is another word', '|abc日本語def', 'w', 'abc|日本語def'],
  ["'iskeyword' decides what a word is", '|a-b c', 'w', 'a-b |c', { set: 'iskeyword+=-' }],
]);

editingCases('within a line', [
  ['f with a count', '|a,b,c,d', '2f,', 'a,b|,c,d'],
  ['; after t skips the adjacent match', '|a,b,c', 't,;', 'a,|b,c'],
  [', searches the other way', '|a,b,c,d', '3f,,', 'a,b|,c,d'],
  ['f finds a wide character', '|a日b', 'f日', 'a|日b'],
  ['t stops in the last cell of a tab', '|a\tb', 'tb', 'a|\tb', { set: 'virtualedit=all', "getpos('.')[3]": 6 }],
  ['g_ leaves out trailing blanks', '|one  ', 'g_', 'on|e  '],
  ['l wraps with whichwrap', 'a|b\ncd', 'l', 'ab\n|cd', { set: 'whichwrap=l' }],
  ['<BS> wraps by default', 'ab\n|cd', '<BS>', 'a|b\ncd'],
  ['gM goes to the middle of the text', '|0123456789', 'gM', '01234|56789'],
]);

editingCases('between lines', [
  ['j keeps the wanted column over a short line', 'ab|cd\na\nabcd', 'jj', 'abcd\na\nab|cd'],
  ['$ makes j follow the ends', '|ab\nabcd', '$j', 'ab\nabc|d'],
  ['j counts screen cells', '\t|x\n0123456789', 'j', '\tx\n01234567|89'],
  ['G keeps the column', 'a|b\n  cd', 'G', 'ab\n | cd'],
  ["G goes to the first non-blank with 'startofline'", 'a|b\n  cd', 'G', 'ab\n  |cd', { set: 'startofline' }],
  [
    'gj moves within a wrapped line',
    '|xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx',
    'gj',
    'xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx|xxxxxxxxxx',
  ],
  ['go counts line breaks', '|ab\ncd', '5go', 'ab\nc|d'],
  ['a count before % is a percentage', '|a\nb\nc\nd', '50%', 'a\n|b\nc\nd'],
  [
    'a failed motion in Visual mode on a tab aims for its last cell',
    '|\tx\n0123456789',
    'vBj<Esc>',
    '\tx\n0123456|789',
  ],
]);

editingCases('sentences and paragraphs', [
  [') passes closing punctuation', '|One (two.)  Three.', ')', 'One (two.)  |Three.'],
  ['( goes to the start of this sentence', 'One.  Tw|o more.', '(', 'One.  |Two more.'],
  ['} stops at an empty line', '|a\nb\n\nc', '}', 'a\nb\n|\nc'],
  ['} in the last paragraph goes to its end', '|a\nbc', '}', 'a\nb|c'],
  ['{ stops at an nroff macro', 'a\n.PP\nb\n|c', '{', 'a\n|.PP\nb\nc'],
  [']] finds a brace in the margin', '|a\n{\nb', ']]', 'a\n|{\nb'],
]);

editingCases('brackets and code', [
  ['% looks ahead in the line', '|if (a[1]) b', '%', 'if (a[1]|) b'],
  ['% passes over strings', '|(a ")" b)', '%', '(a ")" b|)'],
  ['% passes over character constants', "|(')')", '%', "(')'|)"],
  ['% pairs escaped brackets with each other', '|( \\) )', '%', '( \\) |)'],
  ['% goes to the end of a comment', '|/* a\nb */', '%', '/* a\nb *|/'],
  ['% goes through #else', '|#if a\n#if b\n#endif\n#else\n#endif', '%', '#if a\n#if b\n#endif\n|#else\n#endif'],
  ['[( with a count', '((a (b) |c))', '2[(', '|((a (b) c))'],
  [']m finds the next method', '|class {\n a() {\n }\n b() {\n }\n}', '3]m', 'class {\n a() {\n }\n b() |{\n }\n}'],
]);

editingCases('marks and jumps', [
  ['a mark follows its line', 'a\n|b', 'maggOx<Esc>`a', 'x\na\n|b'],
  ['a mark moves with a join', 'a\n  b|c', 'makJ0`a', 'a b|c'],
  ['`` goes back', 'a|b\nc\nd', 'G``', 'a|b\nc\nd'],
  ['CTRL-O and CTRL-I walk the jump list', '|a\nb\nc', 'G2G<C-O><C-O><Tab>', 'a\nb\n|c'],
  ['a failed bracket object still sets the context mark', 'a|b\nc', 'vi(<Esc>j``', 'a|b\nc'],
  ['a sentence object sets the context mark', '|  one', 'yis``', '  on|e'],
  ['g; goes to the start of a run of typed text', '|a b', 'c$xyz<Esc>g;', '|xyz'],
  ['a join leaves two places in the change list', '|one\ntwo\nx', 'gJjdd2g;', 'one|two'],
  [
    'deleting everything leaves the Visual marks in line 1',
    '|a\nb',
    'Vj<Esc>ggdG',
    '|',
    { 'getpos("\'>")[1:3]': [1, 2147483647, 0] },
  ],
  ['# moves to the start of the word even if it fails', '  on|e', '#', '  |one', { set: 'nowrapscan' }],
]);
