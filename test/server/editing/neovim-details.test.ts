// Corners in which random commands once gave another result than in Neovim. The values are Neovim's.
import { expect, test } from 'vitest';
import { editingCases } from '../../support/editing-cases.ts';
import { startEditor } from '../../support/editor.ts';

const mark = (name) => `getpos("'${name}")[1:2]`;

editingCases('the cursor', [
  ['a failed * aims for the start of its word', '|  ab cd\ncdef', '2*<Esc>j', '  ab cd\ncd|ef', { set: 'nowrapscan' }],
  ['undoing a change of lines goes to the second', '|a\nb\nc', 'cjx<Esc>u', 'a\n|b\nc'],
  [':global keeps the wanted column', 'ab|c\ndef', ':g/d/t.<CR>', 'abc\ndef\nde|f'],
  ['a failed search forgets $', '|ab\ncdef', '$/q<CR>j', 'ab\nc|def'],
  ['putting nothing forgets the wanted column', '|ab\ncdef', '4|"_Pj', 'ab\nc|def'],
  ['a failed undo forgets $', '|\n  x', '$uj', '\n|  x'],
  ['a failed redo forgets $', '|\n  x', '$<C-R>j', '\n|  x'],
  ['CTRL-A is noted at the start of the line', '|a 7', '<C-A>g;', '|a 8'],
  ['a put over a block is noted in its last line', 'ab |cd\nef gh', 'yl<C-V>jpg;', 'ab cd\nef |ch'],
  ['g; refuses the line that J has removed', '|ab\ncd', 'Jg;', 'ab| cd'],
  ["a new buffer has a new ' mark", 'a\nbb|b\nc', 'G:enew!<CR>ia<CR>bbb<Esc>``', '|a\nbbb'],
]);

editingCases('marks', [
  ['r on a block with a tab ends at the line end', '|\tab', '<C-V>$rz', '|zzzzzzzzzz', { [mark(']')]: [1, 4] }],
  ['r after a tab ends on a whole character', '|\tcdé', 'Vrz', '|zzzz', { [mark(']')]: [1, 3] }],
  [':retab is noted at the start of the line', '|a\tb', ':retab 4<CR>', '|a\t\tb', { [mark('.')]: [1, 1] }],
  [':mark takes one line of a closed fold', '|a\nb\nc', 'zfG:2mark a<CR>', '|a\nb\nc', { [mark('a')]: [2, 1] }],
  ['a failed gd still sets the pattern', '|ab', 'gd', '|ab', { '@/': '\\V\\<ab\\>' }],
  [':move takes a deleted Visual area along', 'a\nb\n|c', 'Vd:m0<CR>', '|b\na', { [mark('<')]: [1, 1] }],
  ['undoing v_b_I in one line marks the next', '|ab\ncd', '<C-V>Ix<Esc>u', '|ab\ncd', { [mark(']')]: [2, 1] }],
  ['emptying a buffer pulls the Visual area up', 'a\n|b\nc', 'Vjddap', '|', { [mark('<')]: [1, 1] }],
  ['after . repeats v_I, gv is linewise once', 'ab |cd', 'vIx<Esc>.vu', '|xxab cd', { 'visualmode()': 'V' }],
]);

editingCases('text', [
  ['. inserts what Replace mode typed after a move', 'a b |c', 'R<Left>x<Esc>0.', '|xa bxc'],
  ['a sort that changes nothing is an undo step', '|a\nb', 'Ax<Esc>:sort<CR>u', 'a|x\nb'],
  ['v_A past the text goes to the next line', '|abcdef\ncd\nx', 'vjllAap<Esc>', 'abcdef\ncd\na|px', { set: 've=all' }],
  ['gww is gw with the motion w', '|a\nb', '2gww', '|a b'],
  ['a repeated CTRL-U does not stop inside a character', '|a', '2A<C-U>é日<BS><Esc>', '|é'],
  ['typing over lines in Select mode joins the next', '|a\nb', 'gHz<Esc>', '|zb'],
  ['CTRL-O b starts from the last character', '|a', 'Ax y<C-O>b_<Esc>', '|_ax y', { set: 'virtualedit=all' }],
  ['J keeps a leader after the end of a comment', '|/* a *// 3\n// b', 'J', '/* a *// 3| // b'],
  [':startinsert in Visual mode waits for its end', '|ab', 'v<Cmd>startinsert<CR><Esc>x<Esc>', '|xab'],
  ['CTRL-T in Replace mode leaves nothing to erase', 'a |b', 'R<C-T><C-U><Esc>', '|\ta b'],
  ['is on empty lines stops before an indent', '|\n\n  a', 'vis<Esc>', '\n|\n  a'],
  [':append keeps the indent', '|  a', ':append<CR>b<CR> c<CR>.<CR>', '  a\n  b\n|   c'],
  ['CTRL-G moves the goal of an operator, not its start', '|a x b x c', 'd/x<C-G><CR>', '|x c'],
  ['V r fills an empty line', '|\na', 'Vrz', '|z\na', { set: 'virtualedit=all' }],
]);

editingCases('where Neovim has a fault that vimd does not copy', [
  ['. after v$d deletes to the end again', 'ab |cd\nef gh\nij', 'v$d.', 'ab |ij'],
  ['v_A does not split a character', '|é é', 'vAap<Esc>', 'a|pé é'],
]);

test("putting nothing past the end of a line under 'virtualedit' leaves the cursor after the padding", () => {
  const vim = startEditor();
  vim.command('set virtualedit=all | normal! "_p');
  expect(vim.eval(`[getline(1), col('.'), col("']")]`)).toEqual([' ', 2, 2]);
});
