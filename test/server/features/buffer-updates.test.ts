import { expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';

/**
 * The events of `keys`, with ticks counted from the start: `L` is on_lines, `B` is on_bytes (start, -old, +new), `T` is
 * on_changedtick, and `=` is the last tick.
 */
function eventsOf(keys) {
  const vim = startEditor();
  vim.setLines(['one two three', '  four five', '', '\tsix  é seven', '// eight nine', 'ten']);
  vim.command('let &undolevels = &undolevels | call cursor(1, 5)');
  vim.lua(`start, events = vim.b.changedtick, {}
    local function log(form)
      return function(_, _, tick, ...) table.insert(events, form:format(tick - start, ...)) end
    end
    vim.api.nvim_buf_attach(0, false, {
      on_lines = log('L%d:%d,%d,%d,%d'),
      on_bytes = log('B%d:%d,%d,%d-%d,%d,%d+%d,%d,%d'),
      on_changedtick = log('T%d'),
    })`);
  vim.lua(`vim.api.nvim_feedkeys(vim.keycode([[${keys}]]), 'ntx', false)`);
  return vim.lua("return table.concat(events, ' ') .. ' =' .. vim.b.changedtick - start");
}

// The values are Neovim's.
test.each([
  ['J', 'B0:0,13,13-1,2,3+0,1,1 L1:0,1,1,14 L2:1,2,1,12 =2'],
  ['dG', 'B0:0,0,0-6,0,60+1,0,1 L1:0,6,0,60 =1'],
  ['ywP', 'L1:0,1,1,14 B1:0,4,4-0,0,0+0,4,4 =1'],
  ['xu', 'B0:0,4,4-0,1,1+0,0,0 L1:0,1,1,14 L2:0,1,1,13 B2:0,4,4-0,0,0+0,1,1 T3 =3'],
  [
    'cwab<Esc>u<C-R>',
    'B0:0,4,4-0,3,3+0,0,0 L1:0,1,1,14 B1:0,4,4-0,0,0+0,2,2 L2:0,1,1,11 L3:0,1,1,13 B3:0,4,4-0,2,2+0,3,3 T4 L5:0,1,1,14 B5:0,4,4-0,3,3+0,2,2 T6 =6',
  ],
  [
    'oab<Esc>u<C-R>',
    'B0:1,0,14-0,0,0+1,0,1 L1:1,1,2,0 B1:1,0,14-0,0,0+0,2,2 L2:1,2,2,1 L3:1,2,2,3 L4:1,2,1,1 B4:1,0,14-0,2,2+0,0,0 B4:1,0,14-1,0,1+0,0,0 T5 L6:1,1,2,0 L7:1,2,2,1 B7:1,0,14-0,0,0+1,0,1 B7:1,0,14-0,0,0+0,2,2 T8 =8',
  ],
  [
    'yw<C-V>jlp',
    'B0:0,4,4-0,2,2+0,0,0 B0:1,4,16-0,2,2+0,0,0 L1:0,2,2,26 L2:0,1,1,12 B2:0,4,4-0,0,0+0,4,4 L3:1,2,2,10 B3:1,4,20-0,0,0+0,4,4 =3',
  ],
  [':4,5m0<CR>', 'L2:0,0,2,0 B2:3,0,27-2,0,29+0,0,0 B2:0,0,0-0,0,0+2,0,29 L3:5,7,5,29 =3'],
  [
    ':1m3<CR>u',
    'L2:3,3,4,0 B2:0,0,0-1,0,14+0,0,0 B2:2,0,13-0,0,0+1,0,14 L3:0,1,0,14 L4:0,0,1,0 L5:3,4,3,14 B5:2,0,13-1,0,14+0,0,0 B5:0,0,0-0,0,0+1,0,14 T6 =6',
  ],
  [':%retab 4<CR>', 'B0:3,0,27-0,14,14+0,15,15 L1:3,4,4,15 =1'],
  [
    'jo<CR>a<Esc>',
    'B0:2,0,26-0,0,0+1,0,3 L1:2,2,3,0 B1:2,0,26-0,2,2+0,0,0 B1:2,0,26-0,0,0+1,2,3 L2:2,3,4,3 B2:3,2,29-0,0,0+0,1,1 L3:3,4,4,3 =3',
  ],
])('%s sends the events that Neovim sends', (keys, events) => {
  expect(eventsOf(keys)).toBe(events);
});

test.each([
  ['vjd', 'B4:0,4,4-1,5,15+0,0,0 =4'],
  ['vjjjd', 'B5:0,4,4-3,1,24+0,0,0 =5'],
  ['gUw', 'B0:0,4,4-0,1,1+0,1,1 B0:0,5,5-0,1,1+0,1,1 B0:0,6,6-0,1,1+0,1,1 =1'],
  ['yyvep', 'B0:0,4,4-0,3,3+0,0,0 B1:0,4,4-0,0,0+2,0,15 =2'],
  ['<C-V>jjlyGp', 'B0:5,1,57-0,0,0+0,5,5 B0:6,0,65-0,0,0+0,7,7 B0:7,0,72-0,0,0+0,2,2 =1'],
])("%s sends Neovim's byte events", (keys, events) => {
  expect(eventsOf(keys).replace(/L\S+ /g, '')).toBe(events);
});
