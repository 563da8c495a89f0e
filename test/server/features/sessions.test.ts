import { expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';

const state = `[tabpagenr(), winnr(), argv(), map(getwininfo(), {_, w ->
  \\ [w.tabnr, w.height, w.width, w.topline, bufname(w.bufnr), getcurpos(w.winid)[1:2]]})]`.replace('\n  \\', '');

test('a session brings back tab pages, windows, cursors and folds', () => {
  const first = startEditor();
  first.command('call writefile(range(100), "a b") | call writefile(["some text"], "c") | args a\\ b c');
  first.command('3,5fold | 50 | vsplit c | normal! w');
  first.command('5split | tabedit c | tabfirst | wincmd l | mksession');
  const second = startEditor();
  second.command(`let $HOME = '${first.eval('$HOME')}' | source ${first.folder}/Session.vim`);
  expect(second.eval(state)).toEqual(first.eval(state));
  expect(second.eval('foldclosed(4)')).toBe(3);
  expect(() => first.command('mksession')).toThrow('E189');
});

test('a view brings back the cursor', () => {
  const vim = startEditor();
  vim.command('set viewdir=views | call writefile(range(9), "a") | edit a | 7 | mkview | 1 | loadview');
  expect(vim.eval("line('.')")).toBe(7);
});

test(':mkvimrc keeps options and mappings', () => {
  const first = startEditor();
  first.command('set tabstop=3 makeprg=a\\ b\\|c\nnnoremap <F5> :echo 1<Bar>echo 2<CR>\nmkvimrc');
  const second = startEditor();
  second.command(`source ${first.folder}/.nvimrc`);
  expect(second.eval("[&tabstop, &makeprg, maparg('<F5>')]")).toEqual([3, 'a b|c', ':echo 1|echo 2<CR>']);
});
