// Tables of tests that type keys. In a text, `‸` stands before the cursor's character.
import { describe, expect, test } from 'vitest';
import { startEditor } from './editor.ts';

const cursorMark = '‸';

function editorAfter(before, keys) {
  const vim = startEditor();
  const lines = before.split('\n');
  const row = lines.findIndex((line) => line.includes(cursorMark));
  vim.setLines(lines.map((line) => line.replace(cursorMark, '')));
  vim.call('nvim_win_set_cursor', 0, [row + 1, Buffer.byteLength(lines[row].split(cursorMark)[0])]);
  vim.keys(keys);
  return vim;
}

/** Each row is a behaviour, the text before, the keys, and the text after. */
export function textCases(title, rows) {
  describe(title, () => {
    test.each(rows)('%s', (_behaviour, before, keys, after) => {
      const vim = editorAfter(before, keys);
      const lines = vim.lines();
      const [line, column] = vim.call('nvim_win_get_cursor', 0);
      const bytes = Buffer.from(lines[line - 1]);
      lines[line - 1] = `${bytes.subarray(0, column)}${cursorMark}${bytes.subarray(column)}`;
      expect(lines.join('\n')).toBe(after);
    });
  });
}

/** Each row is a behaviour, the text before, the keys, an expression, and its value afterwards. */
export function valueCases(title, rows) {
  describe(title, () => {
    test.each(rows)('%s', (_behaviour, before, keys, expression, value) => {
      expect(editorAfter(before, keys).eval(expression)).toEqual(value);
    });
  });
}
