import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';

function editorWithFile() {
  const vim = startEditor();
  writeFileSync(join(vim.folder, 'notes'), 'one\n');
  vim.command('set undofile undodir=. | edit notes');
  return vim;
}

test('the history comes back with the file, branches and all', () => {
  const vim = editorWithFile();
  vim.keys('Aé<Esc>uAb<Esc>');
  vim.command('write | bwipeout | edit notes');
  vim.keys('g-');
  expect(vim.lines()).toEqual(['oneé']);
  vim.keys('u');
  expect(vim.lines()).toEqual(['one']);
});

test('a history for another text is not used', () => {
  const vim = editorWithFile();
  vim.keys('x');
  vim.command('write | bwipeout');
  writeFileSync(join(vim.folder, 'notes'), 'other\n');
  vim.command('edit notes');
  expect(vim.eval('undotree().entries')).toEqual([]);
});

test('a file of another kind is left alone', () => {
  const vim = editorWithFile();
  const path = join(vim.folder, '.notes.un~');
  writeFileSync(path, 'precious');
  vim.keys('x');
  vim.command('write');
  expect(readFileSync(path, 'latin1')).toBe('precious');
  expect(() => vim.command('rundo .notes.un~')).toThrow('E823');
});

test('a damaged file is refused', () => {
  const vim = editorWithFile();
  vim.keys('x');
  vim.command('wundo history');
  const path = join(vim.folder, 'history');
  writeFileSync(path, readFileSync(path).subarray(0, -5));
  expect(() => vim.command('rundo history')).toThrow('E825');
});

test('a file of format version 1 opens', () => {
  const vim = startEditor();
  copyFileSync(join(import.meta.dirname, 'undo-file-version-1'), join(vim.folder, 'history'));
  vim.setLines(['one two']);
  vim.command('rundo history\nundo');
  expect(vim.lines()).toEqual(['one']);
});
