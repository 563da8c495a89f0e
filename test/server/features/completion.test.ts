import { editingCases } from '../../support/editing-cases.ts';

editingCases('keywords', [
  ['CTRL-N takes the next word', 'apple\n|\napricot', 'ia<C-N><Esc>', 'apple\naprico|t\napricot'],
  ['CTRL-P takes the one before', 'apple\n|\napricot', 'ia<C-P><Esc>', 'apple\nappl|e\napricot'],
  ['the typed text comes round again', 'apple\n|', 'ia<C-N><C-N><Esc>', 'apple\n|a'],
  ['CTRL-E cancels', 'apple apricot\n|', 'ia<C-N><C-E><Esc>', 'apple apricot\n|a'],
  [
    'typing narrows the list',
    'apple apricot\n|',
    'ia<C-N>pr<C-N><Esc>',
    'apple apricot\naprico|t',
    { set: 'completeopt=menu,noselect' },
  ],
  [
    'longest inserts what is shared',
    'apple apply\n|',
    'ia<C-N><Esc>',
    'apple apply\napp|l',
    { set: 'completeopt=menu,longest' },
  ],
  ['<CR> takes an item chosen with an arrow', 'apple apricot\n|', 'ia<C-N><Down><CR><Esc>', 'apple apricot\naprico|t'],
  ["'infercase'", 'apple\n|', 'iAP<C-N><Esc>', 'apple\nAPPL|E', { set: 'ignorecase infercase' }],
  ['. repeats the completed text', 'apple\n|', 'ia<C-N> <Esc>.', 'apple\nappleapple|  '],
  ['with nothing typed, the word after the cursor comes first', 'f(|one) two', 'i<C-N><Esc>', 'f(on|eone) two'],
  ['the typed text is no part of the next word', '|foo', 'if<C-N><Esc>', 'fo|ofoo'],
  [
    'a completed word is indented by its start',
    'ending\n|',
    'ie<C-N><C-Y><Esc>',
    'ending\n  endin|g',
    { set: 'indentexpr=2 indentkeys==end completeopt=menuone' },
  ],
  ['CTRL-X CTRL-N adds the next word', 'red fox\n|', 'ir<C-N><C-X><C-N><Esc>', 'red fox\nred fo|x'],
]);

editingCases('other kinds', [
  ['whole lines', '  one two\n|', 'io<C-X><C-L><Esc>', '  one two\none tw|o'],
  [
    'complete()',
    '|',
    "i<C-R>=complete(1, ['x', 'y']) ? '' : ''<CR><C-N><C-Y><Esc>",
    '|y',
    { 'v:completed_item.word': 'y' },
  ],
  [
    'a function that gives -2 stays in the mode',
    '|',
    ':set omnifunc={f,b->-2}<CR>i<C-X><C-O><C-R>=mode(1)<CR><Esc>',
    'i|c',
  ],
  ['a function', '|', ":set omnifunc={f,b->f?0:[b..'1']}<CR>ia<C-X><C-O><Esc>", 'a|1'],
]);
