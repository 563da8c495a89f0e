import { expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';

const text = ['abc def', 'ghi 12', 'jkl'];

function typed(keys, setting = 'virtualedit=') {
  const vim = startEditor();
  vim.setLines(text);
  vim.command(`set ${setting}`);
  vim.keys(keys.replace('#', '999999999'));
  return vim;
}

test.each(['yl#p', 'yy#P', '<C-V>jy#p', 'yev#p', 'yyV#p', 'yl<C-V>j#p', 'V#>', ':right #<CR>'])(
  '%s is refused, and the text stays',
  (keys) => {
    const vim = typed(keys);
    expect([vim.eval('v:errmsg'), vim.lines()]).toEqual(['E1240: Resulting text too long', text]);
  },
);

test.each([
  ['#ix<Esc>', ['xabc def', 'ghi 12', 'jkl']],
  ['#ox<Esc>', ['abc def', 'x', 'ghi 12', 'jkl']],
])('%s keeps what was typed once', (keys, lines) => {
  const vim = typed(keys);
  expect([vim.eval('v:errmsg'), vim.lines()]).toEqual(['E1240: Resulting text too long', lines]);
});

test('motions with a huge count come to an end', () => {
  expect(typed('v#is<Esc>').eval('line(".")')).toBe(3);
  expect(typed('#l999999990h', 'virtualedit=all').eval('virtcol(".")')).toBe(10);
});

test('a large count of plain text is inserted whole', () => {
  expect(typed('300000iab<Esc>').eval('[col("."), col("$")]')).toEqual([600_000, 600_008]);
});

test(':global deletes many lines as it does one by one', () => {
  const outcome = (command) => {
    const vim = startEditor();
    vim.command('call setline(1, range(1, 999)) | 500mark a | 510mark b | let &undolevels = &undolevels');
    vim.command(`silent global/[15]/${command}`);
    const state = vim.eval(`[getline(1, '$'), line('.'), line("'a"), line("'b"), @1, @9, getpos("'[")]`);
    vim.command('silent undo');
    return [state, vim.lines()];
  };
  expect(outcome('delete')).toEqual(outcome('execute "delete"'));
});
