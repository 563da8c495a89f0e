import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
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

test('the changes to a large file come back from its backup, after a write that was cut off', () => {
  const vim = startEditor();
  const line = `${'x'.repeat(999)}\n`;
  fs.writeFileSync(`${vim.folder}/file`, line.repeat(9000));
  vim.command("set directory=. updatecount=200 swapfile backupcopy=yes nofsync | edit file | call setline(2, 'new')");
  const rescuer = startEditor();
  const { openSync } = fs;
  const spy = vi.spyOn(fs, 'openSync').mockImplementation((path, flags, mode) => {
    // The state that a kill would leave at this moment. The backup stays where the journal says it is.
    if (flags !== 'w' || !String(path).endsWith('/file')) return openSync(path, flags, mode);
    fs.copyFileSync(`${vim.folder}/.file.swp`, `${rescuer.folder}/.file.swp`);
    fs.linkSync(`${vim.folder}/file~`, `${vim.folder}/kept`);
    return openSync(path, flags, mode);
  });
  vim.command('set backupskip= backupdir=. | write');
  spy.mockRestore();
  fs.renameSync(`${vim.folder}/kept`, `${vim.folder}/file~`);
  fs.writeFileSync(`${rescuer.folder}/file`, 'half');
  expect(rescuer.output('set directory=. | recover file')).toContain('W327');
  expect(rescuer.eval("[line('$'), getline(2), len(getline(3))]")).toEqual([9000, 'new', 999]);
});
