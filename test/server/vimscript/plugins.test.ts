// Real plugins, from Debian's packages.
import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { startEditor } from '../../support/editor.ts';
import { debianPlugin } from '../../support/programs.ts';

function editorWith(context, name) {
  const folder = debianPlugin(context, name);
  const vim = startEditor();
  vim.command(`set runtimepath^=${folder} runtimepath+=${folder}/after | runtime! plugin/*.vim`);
  return vim;
}

it.for([
  ['/=', ['a = 1', 'long_name=22', 'mid  =  333'], ['a         = 1', 'long_name = 22', 'mid       = 333']],
  ['/,/r1c1l0', ['é,two,3', 'first,2,three'], ['    é , two,   3', 'first , 2  , three']],
  ['assignment', ['x += 1', 'yy = 2'], ['x  += 1', 'yy  = 2']],
])('aligns with :Tabularize %s as Neovim does', ([argument, before, after], context) => {
  const vim = editorWith(context, 'vim-tabular');
  vim.setLines(before);
  vim.command(`Tabularize ${argument}`);
  expect(vim.lines()).toEqual(after);
});

it('finds and opens a file with CtrlP', (context) => {
  const vim = editorWith(context, 'vim-ctrlp');
  mkdirSync(`${vim.folder}/project`);
  for (const name of ['apple', 'banana']) writeFileSync(`${vim.folder}/project/${name}.txt`, `${name}\n`);
  vim.command("let g:ctrlp_use_caching = 0 | let g:ctrlp_working_path_mode = '' | cd project");
  vim.keys(':CtrlP<CR>bnn<CR>');
  expect(vim.lines()).toEqual(['banana']);
  expect(vim.eval('v:errmsg')).not.toMatch(/E319|E117/);
});
