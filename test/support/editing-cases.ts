// Tests that read as before, keys, after. `|` stands before the cursor's character, and "\n" divides the lines.
import { describe, expect, test } from 'vitest';
import { startEditor } from './editor.ts';

/** Fills the buffer with marked text, outside its undo history. */
export function setMarkedText(vim, marked) {
  const lines = marked.split('\n');
  const row = Math.max(
    lines.findIndex((line) => line.includes('|')),
    0,
  );
  vim.command('let g:levels = &undolevels | set undolevels=-1');
  vim.setLines(marked.replace('|', '').split('\n'));
  vim.command('let &undolevels = g:levels');
  vim.call('nvim_win_set_cursor', 0, [
    row + 1,
    Buffer.byteLength(lines[row].slice(0, Math.max(lines[row].indexOf('|'), 0))),
  ]);
}

export function markedText(vim) {
  const lines = vim.lines();
  const [row, column] = vim.call('nvim_win_get_cursor', 0);
  const bytes = Buffer.from(lines[row - 1]);
  lines[row - 1] = `${bytes.subarray(0, column)}|${bytes.subarray(column)}`;
  return lines.join('\n');
}

/**
 * Each row is `[behaviour, before, keys, after, extra?]`. The keys are typed, in `<>` notation. `extra.set` is an
 * argument for `:set`, and every other entry of `extra` is an expression with the value that it must have afterwards.
 */
export function editingCases(title, rows) {
  describe(title, () => {
    test.each(rows.map((row) => [row[0], row]))(
      '%s',
      (_behaviour, [, before, keys, after, { set, ...values } = {}]) => {
        const vim = startEditor();
        if (set) vim.command(`set ${set}`);
        setMarkedText(vim, before);
        vim.keys(keys);
        expect(markedText(vim)).toBe(after);
        for (const [expression, value] of Object.entries(values))
          expect(vim.eval(expression), expression).toEqual(value);
      },
    );
  });
}
