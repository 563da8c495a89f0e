import { expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';

/** The cursor is in the window of `right`. */
function comparing(left, right, options = '') {
  const vim = startEditor();
  vim.setLines(left);
  vim.command(`set diffopt=internal,filler${options} | diffthis | botright vnew`);
  vim.setLines(right);
  vim.command('diffthis');
  return vim;
}

const groupsIn = (vim, line) =>
  vim.eval(`range(1, col([${line}, '$']) - 1)->map({_, column -> synIDattr(diff_hlID(${line}, column), 'name')})`);

test('missing lines are filled in, and added ones are marked', () => {
  const vim = comparing(['a', 'b', 'c', 'd'], ['a', 'd', 'e']);
  expect(vim.eval('range(1, 3)->map({_, line -> diff_filler(line)})')).toEqual([0, 2, 0]);
  expect(groupsIn(vim, 3)).toEqual(['DiffAdd']);
});

test.each([
  ['simple', ['DiffChange', 'DiffText', 'DiffText', 'DiffText', 'DiffText', 'DiffText', 'DiffText']],
  ['char', ['DiffChange', 'DiffText', 'DiffChange', 'DiffChange', 'DiffChange', 'DiffChange', 'DiffText']],
])('inline:%s marks the changed text', (kind, groups) => {
  expect(groupsIn(comparing(['a1bcde2'], ['a3bcde4'], `,inline:${kind}`), 1)).toEqual(groups);
});

test('case and white space can be ignored', () => {
  expect(groupsIn(comparing(['A  b'], ['a b'], ',icase,iwhite'), 1)).toEqual(['', '', '']);
});

test(']c finds a change, do takes it and dp gives it', () => {
  const vim = comparing(['a', 'b', 'c', 'd'], ['a', 'B', 'c', 'D']);
  vim.keys(']cdo]cdp');
  expect([vim.lines(), vim.eval('getbufline(1, 1, "$")')]).toEqual(Array(2).fill(['a', 'b', 'c', 'D']));
});

test('the comparison follows edits, and :diffoff gives the options back', () => {
  const vim = comparing(['a', 'b'], ['a', 'b']);
  vim.keys('zRdd');
  expect(vim.eval('[diff_filler(1), &foldmethod]')).toEqual([1, 'diff']);
  vim.command('diffoff!');
  expect(vim.eval('[&diff, &foldmethod, &scrollbind]')).toEqual([0, 'manual', 0]);
});
