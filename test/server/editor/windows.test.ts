import { describe, expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';

const boxes = "join(map(getwininfo(), {_, w -> (w.winid == win_getid() ? '*' : '') .. w.height .. 'x' .. w.width}))";

describe('the layout', () => {
  test.each([
    ['sp', '*11x80 10x80'],
    ['bel sp', '10x80 *11x80'],
    ['14vs', '*22x14 22x65'],
    ['sp | sp', '*7x80 7x80 6x80'],
    ['bo sp | bel 15sp', '4x80 1x80 *15x80'],
    ['bel vs | sp | bel vs', '22x26 11x26 *11x26 10x53'],
    ['vs | sp | bo vs', '11x40 10x40 22x18 *22x20'],
    ['sp | sp | wincmd L', '11x39 10x39 *22x40'],
    ['sp | wincmd _', '*20x80 1x80'],
    ['set ls=0 | sp', '*11x80 11x80'],
    ['sp | sp | resize 3 | wincmd w | copen | cclose', '3x80 *11x80 6x80'],
    ['sp | sp | resize 3 | wincmd w | botright help | close', '3x80 *11x80 6x80'],
    ['resize 10', '*10x80'],
    ['sp | sp | close', '*11x80 10x80'],
    ['vs | bo 11new | setlocal wfh | bo new | close', '*10x40 10x39 11x80'],
  ])('%s', (commands, expected) => {
    const vim = startEditor();
    vim.command(commands);
    expect(vim.eval(boxes)).toBe(expected);
  });

  test.each([
    ['close', 'E444'],
    ['tabclose', 'E784'],
    ['for n in range(30) | split | endfor', 'E36'],
    ['set nohidden | new | call setline(1, "x") | close', 'E37'],
    ['vs | sp | wincmd l | wincmd r', 'E443'],
    ['set winfixbuf | edit other', 'E1513'],
  ])('%s fails with %s', (commands, code) => {
    expect(() => startEditor().command(commands)).toThrow(code);
  });

  test.each([
    ['<C-W>v<C-W>l', 'winnr()', 2],
    ['<C-W>s<C-W>5_', 'winheight(0)', 5],
    ['<C-W>s<C-W>T', "[tabpagenr(), tabpagenr('$')]", [2, 2]],
    [':tabnew<CR>:tabnew<CR>1gtg<Tab>', 'tabpagenr()', 3],
    [':e a<CR>:e b<CR><C-^>', 'bufname()', 'a'],
  ])('the keys %s', (keys, expression, value) => {
    const vim = startEditor();
    vim.keys(keys);
    expect(vim.eval(expression)).toEqual(value);
  });
});

describe('buffers and arguments', () => {
  test.each([
    ['e a | e b | e c | b a | bdelete', 'bufname()', 'c'],
    ['call setline(1, range(500)) | $ | redraw | 250,$delete', "line('w0')", 228],
    ['e a | tabedit b | split | bdelete', "[tabpagenr('$'), bufname()]", [1, 'a']],
    ['e a | e b | new | close', "bufname('#')", 'a'],
    ['args a | tabnew | all', "[tabpagenr('$'), bufname()]", [2, 'a']],
    ['e ./a | e x/../b', "[expand('%'), expand('#')]", ['x/../b', './a']],
    ['e a | e b | bnext', 'bufname()', 'a'],
    ['e one | e two | b on', 'bufname()', 'one'],
    ['e a | file b', "[bufname(), bufname('#')]", ['b', 'a']],
    ['e a | e b | %bwipe', '[bufname(), len(getbufinfo())]', ['', 1]],
    ['args a b c | next | argadd d | 1argdelete', '[argv(), argidx()]', [['b', 'd', 'c'], 0]],
    ['args a b c | all', "map(range(1, winnr('$')), 'bufname(winbufnr(v:val))')", ['a', 'b', 'c']],
    ['e a | tabedit b | drop a', 'tabpagenr()', 1],
    ['call mkdir("d") | e d/f | split | lcd d', '[bufname(), haslocaldir(), haslocaldir(2)]', ['f', 1, 0]],
  ])('%s', (commands, expression, value) => {
    const vim = startEditor();
    vim.command(commands);
    expect(vim.eval(expression)).toEqual(value);
  });
});

test('a buffer that is shown again fills its window, and a new tab page leaves the alternate file alone', () => {
  const vim = startEditor();
  vim.command('set lines=12 | call setline(1, range(40)) | $ | hide enew | buffer 1');
  expect(vim.eval('line("w0")')).toBe(31);
  vim.command('let before = bufnr("#") | tabnew other | tabprevious');
  expect(vim.eval('bufnr("#")')).toBe(vim.eval('before'));
});
