import { describe, expect, test } from 'vitest';
import { screenCases, startScreen } from '../../support/screen.ts';

describe('the message area', () => {
  // prettier-ignore
  screenCases([
    ['a failed search needs no Enter', ['one'], 'set shortmess+=s columns=40', '/zz<CR>', ['^one', ...Array(5).fill('{~ }'), '{E486: Pattern not found: zz}']],
    ['deleting every line says so', ['one'], '', 'dd', ['^', ...Array(5).fill('{~ }'), '--No lines in buffer--']],
  ]);

  test('a key at the hit-enter prompt is mapped', () => {
    const { vim } = startScreen();
    vim.command('nnoremap <F2> <Cmd>let g:hit = 1<CR>');
    vim.keys(':echo "a\\nb"<CR><F2>');
    expect(vim.eval('g:hit')).toBe(1);
  });

  test('the windows behind a prompt show what was typed ahead of it', () => {
    const { vim, screen } = startScreen();
    vim.keys('inew<Esc>:echo "a\\nb"<CR>');
    vim.call('nvim_get_mode');
    expect(screen.rows()[0]).toBe('new');
  });
});

test('a float shows a status line of its own', () => {
  const { vim, screen } = startScreen();
  vim.command("call nvim_open_win(0, 1, #{relative: 'editor', row: 0, col: 0, width: 6, height: 1})");
  vim.command('setlocal statusline=mine');
  expect(screen.rows()[1]).toMatch(/^\{mine /);
});

test("'winhighlight' is a namespace of the window", () => {
  const { vim } = startScreen();
  vim.command('set winhighlight=Visual:Search');
  expect(vim.eval("nvim_get_hl(nvim_get_hl_ns(#{winid: win_getid()}), #{name: 'Visual'}).link")).toBe('Search');
});

test('a highlight that ends with its line is moved whole', () => {
  const { vim } = startScreen();
  vim.setLines(['one', 'two', 'three']);
  const namespace = vim.call('nvim_create_namespace', '');
  vim.call('nvim_buf_set_extmark', 0, namespace, 0, 1, { end_row: 1, end_col: 0 });
  vim.command('1move 2');
  const [[, row, column, details]] = vim.call('nvim_buf_get_extmarks', 0, namespace, 0, -1, { details: true });
  expect([row, column, details.end_row, details.end_col]).toEqual([1, 1, 2, 0]);
});

test('VimSuspend fires once until the UI is back', () => {
  const { vim } = startScreen();
  vim.command("let g:events = [] | autocmd VimSuspend,VimResume * call add(g:events, 'event')");
  vim.command('suspend | suspend');
  expect(vim.eval('len(g:events)')).toBe(1);
  vim.call('nvim_ui_set_focus', true);
  expect(vim.eval('len(g:events)')).toBe(2);
});

test.each([
  ['a fold goes with its lines', '2,3fold | %foldopen | 2,3move 5', [0, 0, 0, 1, 1, 0]],
  ['a fold loses the lines that leave it', '2,4fold | %foldopen | 4move 6', [0, 1, 1, 0, 0, 0]],
  ['a fold keeps lines that move inside it', '2,5fold | %foldopen | 3move 4', [0, 1, 1, 1, 1, 0]],
])(':move: %s', (_behaviour, commands, levels) => {
  const { vim } = startScreen();
  vim.setLines([...'abcdef']);
  vim.command(commands);
  expect(vim.eval("map(range(1, 6), 'foldlevel(v:val)')")).toEqual(levels);
});
