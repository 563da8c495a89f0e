// Each call that a write makes to the file system fails in turn, once or from then on.
import fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { startEditor } from '../../support/editor.ts';

const operations = 'open write fsync close rename unlink copyFile fchown fchmod chmod truncate ftruncate utimes mkdir';
const [oldText, newText] = ['old', 'new'].map((word) => `${word.repeat(3000)}\n`.repeat(8));

/** Gives a function that tells whether the failure was reached. A failing write first writes half. */
function failCall(number, isLasting) {
  let calls = 0;
  for (const name of operations.split(' ').map((stem) => `${stem}Sync`)) {
    const real = fs[name];
    vi.spyOn(fs, name).mockImplementation((...values) => {
      if (++calls < number || (calls > number && !isLasting)) return real(...values);
      if (name === 'writeSync') real(values[0], values[1].subarray(0, values[1].length >> 1));
      if (name === 'closeSync') real(...values);
      throw Object.assign(new Error('EIO: i/o error'), { code: 'EIO' });
    });
  }
  return () => calls >= number;
}

afterEach(() => vi.restoreAllMocks());

test.each([
  ['a plain file', 'backupcopy=auto', 'write'],
  ['a file that is written in place', 'backupcopy=yes', 'write'],
  ['a file with a backup', 'backup', 'write'],
  ['a file for which no backup is wanted', 'nowritebackup', 'write'],
  ['a file with a journal and an undo file', 'backupcopy=yes swapfile undofile', 'write'],
])('%s is never lost', (_name, settings, command) => {
  const vim = startEditor();
  const path = `${vim.folder}/file`;
  vim.command(`set backupskip= backupdir=. directory=. undodir=. updatecount=200 noswapfile ${settings}`);
  for (const isLasting of [false, true]) {
    for (let number = 1, isReached = true; isReached; number++) {
      fs.rmSync(`${path}~`, { force: true });
      fs.writeFileSync(path, oldText);
      vim.command(`silent! bwipe! | set shortmess+=A | edit file | call setline(1, repeat([repeat('new', 3000)], 8))`);
      const wasReached = failCall(number, isLasting);
      const error = vim.lua('return select(2, pcall(vim.cmd, ...))', command);
      isReached = wasReached();
      vi.restoreAllMocks();
      const content = fs.readFileSync(path, 'latin1');
      const backup = /old content is in "(.*?)"/.exec(error)?.[1];
      const isSaved = vim.eval('!&modified') === 1;
      const isWhole = content === newText || (!isSaved && fs.readFileSync(backup ?? path, 'latin1') === oldText);
      expect({ number, isLasting, isWhole, isTold: isSaved || /E\d+/.test(error) }).toEqual({
        number,
        isLasting,
        isWhole: true,
        isTold: true,
      });
    }
  }
});

test('a file that cannot be read is not written over without !', () => {
  const vim = startEditor();
  fs.writeFileSync(`${vim.folder}/file`, oldText);
  vi.spyOn(fs, 'fstatSync').mockImplementation(() => {
    throw Object.assign(new Error('EIO: i/o error'), { code: 'EIO' });
  });
  expect(vim.output('edit file')).toContain('READ ERRORS');
  vi.restoreAllMocks();
  expect(() => vim.command('write')).toThrow('E45');
});
