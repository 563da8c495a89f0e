import { editingCases } from '../../support/editing-cases.ts';

editingCases('gq', [
  ['wraps and joins', '|aa bb\ncc dd ee', 'gqj', 'aa bb cc\n|dd ee', { set: 'textwidth=8' }],
  ['keeps the indent', '|  aa bb cc', 'gqq', '  aa bb\n  |cc', { set: 'textwidth=7' }],
  ['keeps a comment leader', '|// aa bb cc', 'gqq', '// aa bb\n|// cc', { set: 'textwidth=8' }],
  ['goes on with the middle of a C comment', '|/* aa bb cc */', 'gqq', '/* aa bb\n |* cc */', { set: 'textwidth=9' }],
  ['leaves blank lines between paragraphs', '|a\nb\n\nc\nd', 'gqG', 'a b\n\n|c d'],
  ['indents a numbered list', '|1. aa bb cc', 'gqq', '1. aa bb\n   |cc', { set: 'textwidth=8 formatoptions+=n' }],
  ['takes the second indent', '|  aa\nbb cc dd', 'gqj', '  aa bb\n|cc dd', { set: 'textwidth=7 formatoptions+=2' }],
  [
    'breaks between wide characters',
    '|日本語日本語',
    'gqq',
    '日本語\n|日本語',
    { set: 'textwidth=6 formatoptions+=m' },
  ],
  [
    'lets one punctuation mark hang',
    '|日本語、日本',
    'gqq',
    '日本語、\n|日本',
    { set: 'textwidth=6 formatoptions+=m' },
  ],
  ['does not break after one letter', '|aaa b cc', 'gqq', 'aaa\n|b cc', { set: 'textwidth=6 formatoptions+=1' }],
  ['gw keeps the cursor on its text', 'aa bb c|c', 'gww', 'aa bb\nc|c', { set: 'textwidth=5' }],
]);

editingCases('while typing', [
  ['wraps at the margin', '|', 'iaa bb cc<Esc>', 'aa bb\nc|c', { set: 'textwidth=5' }],
  ['the l flag leaves a long line', '|aa bb cc', 'A d<Esc>', 'aa bb cc |d', { set: 'textwidth=5 formatoptions+=l' }],
  ['the a flag pulls words up', '|aa bbb\ncc', 'wdw', 'aa| cc', { set: 'textwidth=6 formatoptions+=a' }],
  ['the r flag continues a comment', '|/* a', 'A<CR>b<CR>/<Esc>', '/* a\n * b\n *|/', { set: 'formatoptions+=r' }],
  ['O above a first-line leader adds nothing', '|- a', 'Ob<Esc>', '|b\n- a', { set: 'formatoptions+=o' }],
  ["'smartindent' follows braces", '|', 'iif {<CR>a<CR>}<Esc>', 'if {\n  a\n|}', { set: 'smartindent shiftwidth=2' }],
  ["'indentexpr' and 'indentkeys'", '|a', 'ob<CR>}<Esc>', 'a\n  b\n   |}', { set: 'indentexpr=v:lnum' }],
]);

editingCases('C and Lisp', [
  [
    'blocks and bodies without braces',
    '|void f()\n{\nif (a)\nb;\nelse {\nc;\n}\nd;\n}',
    '=G',
    '|void f()\n{\n  if (a)\n    b;\n  else {\n    c;\n  }\n  d;\n}',
    { set: 'shiftwidth=2' },
  ],
  [
    'switch',
    '|{\nswitch (a) {\ncase 1:\nb;\nbreak;\ndefault:\nc;\n}\n}',
    '=G',
    '|{\n  switch (a) {\n    case 1:\n      b;\n      break;\n    default:\n      c;\n  }\n}',
    { set: 'shiftwidth=2' },
  ],
  [
    'continued lines and parentheses',
    '|{\na = b +\nc;\nf(a,\nb);\n}',
    '=G',
    '|{\n  a = b +\n    c;\n  f(a,\n      b);\n}',
    { set: 'shiftwidth=2' },
  ],
  [
    'aligned parentheses',
    '|{\nfoo(a,\nb);\n}',
    '=G',
    '|{\n  foo(a,\n      b);\n}',
    { set: 'shiftwidth=2 cinoptions=(0' },
  ],
  [
    'comments, labels and directives',
    '|{\n/*\n* a\n*/\n #if x\nend:\nb;\n}',
    '=G',
    '|{\n  /*\n   * a\n   */\n#if x\nend:\n  b;\n}',
    { set: 'shiftwidth=2' },
  ],
  [
    'Lisp lists',
    '|(defun f (a)\n(foo a\nb)\n(bar\nc))',
    '=G',
    '|(defun f (a)\n  (foo a\n       b)\n  (bar\n    c))',
    { set: 'lisp' },
  ],
]);
