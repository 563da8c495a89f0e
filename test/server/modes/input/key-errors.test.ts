import { expect, test } from 'vitest';
import { startEditor } from '../../../support/editor.ts';

function caught(keys) {
  const vim = startEditor();
  vim.setLines(['abc', 'def']);
  vim.command(`try | execute "normal ${keys}" | catch | let g:caught = v:exception | endtry`);
  return [vim.eval('g:caught'), vim.lines()];
}

test.each([
  ["'zdd", 'Vim(normal):E20: Mark not set', ['def']],
  [":throw 'ball'\\<CR>dd", 'ball', ['def']],
  ['i\\<C-R>=Missing()\\<CR>x', 'Vim(normal):E117: Unknown function: Missing', ['xabc', 'def']],
])('inside :try, the keys go on after the error of %s', (keys, exception, lines) => {
  expect(caught(keys)).toEqual([exception, lines]);
});

test('a recursive macro that fails inside :try comes to an end', () => {
  expect(caught(":let @q = 'n@q'\\<CR>@q")[0]).toBe('Vim(normal):E35: No previous regular expression');
});
