import { editingCases } from '../../support/editing-cases.ts';

editingCases('words', [
  ['iw takes the word', 'one t|wo three', 'diw', 'one | three'],
  ['aw takes the blanks after', 'one t|wo three', 'daw', 'one |three'],
  ['aw at the end takes the blanks before', 'one t|wo', 'daw', 'on|e'],
  ['aw leaves an indent', '  t|wo', 'daw', ' | '],
  ['iw with a count counts blanks', '|a b c d', 'd3iw', '| c d'],
  ['iw extends a selection backward', 'one two thr|ee', 'vbiwiwd', 'one |e'],
  ['a failed object forgets the wanted column', 'a|b\n0123456789', '9|di(j', 'ab\n0|123456789'],
]);

editingCases('sentences and paragraphs', [
  ['is leaves the blanks', 'One.  T|wo.  Three.', 'dis', 'One.  |  Three.'],
  ['as takes the blanks after', 'One.  T|wo.  Three.', 'das', 'One.  |Three.'],
  [
    'as at the end of the text ends on its last character',
    '|x y',
    'gUas',
    '|X Y',
    {
      '[getpos("\'[")[1:2], getpos("\']")[1:2]]': [
        [1, 1],
        [1, 3],
      ],
    },
  ],
  ['ip takes the lines', 'a\n\n|b\nc\n\nd', 'dip', 'a\n\n|\nd'],
  ['ap at the end takes the blank lines before', 'a\n\n|b', 'dap', '|a'],
  ['ap from a blank line needs a paragraph for each count', '|\na\n\nb\n', 'd3ap', '|\na\n\nb\n'],
  ['ap extends a selection', '|a\n\nb\n\nc', 'Vapapd', '|'],
]);

editingCases('brackets, quotes and tags', [
  ['i( from inside', 'f(a, |b)', 'di(', 'f(|)'],
  ['a( with a count', 'g(f(|a))x', 'd2a(', 'g|x'],
  ['i( looks ahead', '|f (a)', 'di(', 'f (|)'],
  ['i{ over lines keeps the braces on theirs', '{\n  |a\n}', 'di{', '{\n|}'],
  ['i( grows a selection', '(a (|b) c)', 'vi(i(d', '(a (|) c)'],
  ['i( of nothing inserts', 'f(|)', 'ci(x<Esc>', 'f(|x)'],
  ['i" skips an escaped quote', '"a\\"|b" c', 'di"', '"|" c'],
  ['a" takes the blanks after', 'x "|a"  y', 'da"', 'x |y'],
  ['i" looks ahead', '|x "a"', 'di"', 'x "|"'],
  ['it takes the inner text', '<a><b>|x</b></a>', 'dit', '<a><b>|</b></a>'],
  ['at with a count', '<a><b>|x</b></a>y', 'd2at', '|y'],
  ['it passes over a tag that is not closed', '<a><br>|x</A>', 'dit', '<a>|</A>'],
]);
