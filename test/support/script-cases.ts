import { describe, expect, it } from 'vitest';
import { startEditor } from './editor.ts';

/**
 * Each row is a script and what Neovim prints for it, in a buffer of five lines. A `!` in front of that marks an error.
 */
export function scriptCases(title, rows) {
  describe(title, () => {
    it.each(rows)('%s', (script, expected) => {
      const vim = startEditor();
      vim.setLines(['one', 'two', 'three', 'four', 'five']);
      if (expected.startsWith('!')) expect(() => vim.output(script)).toThrow(expected.slice(1));
      else expect(vim.output(script)).toBe(expected);
    });
  });
}
