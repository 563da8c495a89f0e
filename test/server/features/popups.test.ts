import { expect, test } from 'vitest';
import { startScreen } from '../../support/screen.ts';

const keys = ['line', 'col', 'width', 'height', 'core_line', 'core_col', 'core_width', 'core_height', 'scrollbar'];

// What popup_getpos() gives in Vim 9.0, in a terminal of 80 by 24 cells with the cursor in line 6, column 11.
// prettier-ignore
const places = [
  ['centred by default', "popup_create('hello', {})", [12, 38, 5, 1, 12, 38, 5, 1, 0]],
  ['at a line and column', "popup_create('hello', #{line: 3, col: 11})", [3, 11, 5, 1, 3, 11, 5, 1, 0]],
  ['with a border and padding', "popup_create(['a', 'bcd'], #{line: 2, col: 5, border: [], padding: [0, 2, 1, 1]})", [2, 5, 8, 5, 3, 7, 3, 2, 0]],
  ['by its top right corner', "popup_create('hello', #{line: 4, col: 30, pos: 'topright', border: []})", [4, 24, 7, 3, 5, 25, 5, 1, 0]],
  ['by its bottom left corner', "popup_create(['a', 'b'], #{line: 10, col: 3, pos: 'botleft', padding: []})", [7, 3, 3, 4, 8, 4, 1, 2, 0]],
  ['by its bottom right corner', "popup_create(['a', 'b'], #{line: 10, col: 30, pos: 'botright'})", [9, 30, 1, 2, 9, 30, 1, 2, 0]],
  ['with a least size', "popup_create('a', #{line: 1, col: 1, minwidth: 12, minheight: 3})", [1, 1, 12, 3, 1, 1, 12, 3, 0]],
  ['wrapped at its most width', "popup_create(repeat('word ', 10), #{line: 2, col: 2, maxwidth: 15})", [2, 2, 15, 4, 2, 2, 15, 4, 0]],
  ['wrapped at the edge of the screen', "popup_create(repeat('x', 40), #{line: 2, col: 60})", [2, 60, 21, 2, 2, 60, 21, 2, 0]],
  ['pulled left when it does not wrap', "popup_create(repeat('x', 40), #{line: 2, col: 60, wrap: 0})", [2, 41, 40, 1, 2, 41, 40, 1, 0]],
  ['cut when it is fixed', "popup_create(repeat('x', 40), #{line: 2, col: 60, wrap: 0, fixed: 1})", [2, 60, 21, 1, 2, 60, 21, 1, 0]],
  ['with a scroll bar', "popup_create(map(range(20), 'string(v:val)'), #{line: 2, col: 2, maxheight: 5})", [2, 2, 1, 5, 2, 2, 1, 5, 1]],
  ['from a later line', "popup_create(map(range(20), 'string(v:val)'), #{line: 2, col: 2, maxheight: 5, firstline: 8, border: []})", [2, 2, 4, 7, 3, 3, 2, 5, 1]],
  ['taller than the screen', "popup_create(map(range(40), 'string(v:val)'), #{border: []})", [1, 38, 4, 26, 2, 39, 2, 24, 1]],
  ['widened by its title', "popup_create('a', #{title: 'A long title', border: []})", [11, 34, 14, 3, 12, 35, 12, 1, 0]],
  ['with a title and no border', "popup_create('a', #{title: 'Title', line: 5, col: 5})", [5, 5, 7, 2, 6, 5, 7, 1, 0]],
  ['of wide characters', "popup_create('漢字漢字', #{line: 5, col: 5})", [5, 5, 8, 1, 5, 5, 8, 1, 0]],
  ['relative to the cursor', "popup_create('a', #{line: 'cursor+2', col: 'cursor-3'})", [8, 8, 1, 1, 8, 8, 1, 1, 0]],
  ['above the cursor', "popup_atcursor(['one', 'two'], {})", [4, 11, 3, 2, 4, 11, 3, 2, 0]],
  ['below the cursor for lack of room', "popup_atcursor(map(range(8), 'string(v:val)'), {})", [7, 11, 1, 8, 7, 11, 1, 8, 0]],
  ['cut at the bottom', "popup_create(map(range(8), 'string(v:val)'), #{line: 20, col: 4, posinvert: 1})", [20, 4, 1, 5, 20, 4, 1, 5, 0]],
  ['a dialog', "popup_dialog('Continue? y/n', {})", [11, 32, 17, 3, 12, 34, 13, 1, 0]],
  ['a menu', "popup_menu(['red', 'green', 'blue'], {})", [10, 36, 9, 5, 11, 38, 5, 3, 0]],
  ['a notification', "popup_notification('done', {})", [1, 10, 24, 3, 2, 12, 20, 1, 0]],
  ['empty', "popup_create([], {})", [12, 40, 1, 1, 12, 40, 1, 1, 0]],
  ['above its line for lack of room', "popup_create(map(range(8), 'string(v:val)'), #{line: 20, col: 4, posinvert: 1, border: []})", [9, 4, 3, 10, 10, 5, 1, 8, 0]],
];

test.each(places)('a popup: %s', (_behaviour, call, expected) => {
  const { vim } = startScreen({}, 80, 24);
  vim.command("call setline(1, repeat(['some text in a line'], 10)) | call cursor(6, 11)");
  const place = vim.eval(`popup_getpos(${call})`);
  expect(keys.map((key) => place[key])).toEqual(expected);
});

test('a menu takes keys, and gives the chosen line to its callback', () => {
  const { vim } = startScreen();
  vim.command("call popup_menu(['red', 'green'], #{callback: {_, line -> setline(1, 'chose ' .. line)}})");
  vim.keys('j<CR>');
  expect(vim.lines()).toEqual(['chose 2']);
  expect(vim.eval('popup_list()')).toEqual([]);
});

test('a popup at the cursor closes when the cursor leaves the word', () => {
  const { vim } = startScreen();
  vim.setLines(['', 'one two']);
  vim.command("2 | call popup_atcursor('tip', {})");
  vim.keys('l');
  expect(vim.eval('popup_list()')).toHaveLength(1);
  vim.keys('w');
  expect(vim.eval('popup_list()')).toEqual([]);
});
