import { describe, expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';

const float = "{relative = 'editor', row = 1, col = 2, width = 10, height = 3}";

describe('windows by configuration', () => {
  test.each([
    [
      `local w = open(0, false, ${float}) set(w, {width = 4}) return {get(w).width, get(w).height, get(w).col}`,
      [4, 3, 2],
    ],
    [`local w = open(0, true, ${float}) set(w, {split = 'below', win = -1}) return vim.fn.winlayout()[1]`, 'col'],
    [`vim.cmd.split() set(0, ${float}) return {vim.fn.win_gettype(), vim.fn.winheight(1)}`, ['popup', 22]],
    ["return get(open(0, false, {split = 'right', width = 7})).split .. vim.fn.winwidth(2)", 'right7'],
    [
      `vim.o.number = true local w = open(0, false, vim.tbl_extend('force', ${float}, {style = 'minimal'})) return vim.wo[w].number`,
      false,
    ],
    [`vim.o.winborder = 'single' return get(open(0, false, ${float})).border[2]`, '─'],
  ])('%s', (code, value) => {
    const names =
      'local open, set, get = vim.api.nvim_open_win, vim.api.nvim_win_set_config, vim.api.nvim_win_get_config';
    expect(startEditor().lua(`${names} ${code}`)).toEqual(value);
  });

  test.each([
    [{ relative: 'editor', row: 0, col: 0, width: 0, height: 1 }, "Invalid 'width': expected positive Integer"],
    [{ relative: 'editor', width: 1, height: 1 }, "Required: 'relative' requires 'row'/'col' or 'bufpos'"],
    [{ split: 'up' }, "Invalid 'split': 'up'"],
    [{ split: 'left', zindex: 1 }, "Conflict: 'zindex' not allowed with non-float window"],
  ])('refuses %j', (config, error) => {
    expect(() => startEditor().call('nvim_open_win', 0, false, config)).toThrow(error);
  });
});

describe('options and autocommands', () => {
  test('an option is set for another buffer only', () => {
    const code =
      'local b = vim.api.nvim_create_buf(true, false) vim.bo[b].sw = 3 return {vim.bo[b].sw, vim.o.sw, vim.go.sw}';
    expect(startEditor().lua(code)).toEqual([3, 8, 8]);
  });

  test('a value of the wrong type is refused', () => {
    expect(() => startEditor().call('nvim_set_option_value', 'sw', 'a', {})).toThrow(
      `Invalid value for option 'shiftwidth': expected number, got string "a"`,
    );
  });

  test('a callback gets its event, and goes when it returns true', () => {
    const code = `local seen = {}
      vim.api.nvim_create_autocmd('User', {pattern = 'A', callback = function(e) table.insert(seen, e.match .. e.data) return true end})
      for n = 1, 2 do vim.api.nvim_exec_autocmds('User', {pattern = 'A', data = n}) end
      return seen`;
    expect(startEditor().lua(code)).toEqual(['A1']);
  });
});
