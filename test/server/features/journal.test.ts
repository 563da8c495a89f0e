import fs from 'node:fs';
import { expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';

/** Edits a file in one editor, and leaves only the file and its journal for a second, as a crash would. */
function afterCrash(edit, damage = (bytes) => bytes) {
  const first = startEditor();
  fs.writeFileSync(`${first.folder}/file`, 'one\ntwo\nthree\n');
  first.command('set directory=. updatecount=200 swapfile | edit file');
  edit(first);
  const second = startEditor();
  fs.copyFileSync(`${first.folder}/file`, `${second.folder}/file`);
  fs.writeFileSync(`${second.folder}/.file.swp`, damage(fs.readFileSync(`${first.folder}/.file.swp`)));
  second.command('set directory=.');
  return second;
}

test('changes reach the journal by themselves', () => {
  const vim = afterCrash((first) => {
    first.keys('Ax<Esc>');
    first.wait(300);
    first.keys('jddoa<C-V>000b<Esc>');
    first.wait(300);
  });
  vim.command('recover file');
  expect([vim.lines(), vim.eval('&modified')]).toEqual([['onex', 'three', 'a\0b'], 1]);
});

test('a torn end is dropped, with a warning', () => {
  const vim = afterCrash(
    (first) => first.command('1delete | preserve | 1delete | preserve'),
    (bytes) => bytes.subarray(0, -2),
  );
  expect(vim.output('recover file')).toContain('W326');
  expect(vim.lines()).toEqual(['two', 'three']);
});

test('a journal of version 1 is read', () => {
  const vim = startEditor();
  fs.copyFileSync(new URL('journal-version-1.swp', import.meta.url), `${vim.folder}/.file.swp`);
  vim.command('set directory=. | recover file');
  expect(vim.lines()).toEqual(['two', 'café', 'three']);
});

test('the journal is clean after a write, and goes with its buffer', () => {
  const vim = startEditor();
  vim.command('set directory=. updatecount=200 swapfile | edit file | call setline(1, "x") | preserve');
  expect(vim.eval("swapinfo(swapname('')).dirty")).toBe(1);
  vim.command('write');
  expect(vim.eval("swapinfo(swapname('')).dirty")).toBe(0);
  vim.command('bwipe');
  expect(vim.eval('swapfilelist()')).toEqual([]);
});

test("another editor's swap file is announced and left alone", () => {
  const vim = startEditor();
  fs.writeFileSync(`${vim.folder}/.file.swp`, 'b0VIM 8.1');
  vim.command('set directory=. updatecount=200 swapfile | autocmd SwapExists * let v:swapchoice = "o"');
  vim.command('edit file');
  expect(vim.eval("[&readonly, fnamemodify(swapname(''), ':t')]")).toEqual([1, '.file.swo']);
  vim.command('bwipe');
  expect(fs.readFileSync(`${vim.folder}/.file.swp`, 'utf8')).toBe('b0VIM 8.1');
});
