import { expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';

function withMenus() {
  const vim = startEditor();
  vim.command('nnoremenu 20.20 &Tools.Second isecond<Esc>');
  vim.command('nnoremenu 20.10 &Tools.First<Tab>F1 ifirst<Esc>');
  return vim;
}

test('items are ordered by priority, and described', () => {
  const vim = withMenus();
  expect(vim.eval('menu_info("Tools").submenus')).toEqual(['First', 'Second']);
  expect(vim.eval('menu_info("Tools.First")')).toMatchObject({ accel: 'F1', rhs: 'ifirst<Esc>', modes: 'n' });
  expect(vim.eval('getcompletion("emenu Tools.S", "cmdline")')).toEqual(['Second']);
});

test(':emenu runs an item until it is removed', () => {
  const vim = withMenus();
  vim.keys(':emenu Tools.First<CR>');
  expect(vim.lines()).toEqual(['first']);
  vim.command('nunmenu Tools.First');
  expect(() => vim.command('emenu Tools.First')).toThrow('E334');
});
