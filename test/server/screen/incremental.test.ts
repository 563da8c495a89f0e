import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startScreen, TestScreen } from '../../support/screen.ts';

const word = fc.constantFrom('a', 'one', 'three', '\t', '  ', '漢字', 'e\u0301', 'a-rather-long-word');
const text = fc.array(
  fc.array(word, { maxLength: 12 }).map((words) => words.join(' ')),
  { minLength: 1, maxLength: 30 },
);

const keys = [
  'j',
  '4j',
  'k',
  'G',
  'gg',
  'w',
  '$',
  'dd',
  'x',
  'J',
  'yyp',
  'u',
  'onew<Esc>',
  'zfj',
  'za',
  '<C-V>jl',
  'Atail <Esc>',
  'vjl',
  'V',
  '<Esc>',
];
const scrolls = ['<C-E>', '3<C-E>', '<C-Y>', '<C-D>', '<C-U>', '<C-F>', '<C-B>', 'zt', 'zz', '5zl', '<C-W>w'];
const options = [
  'number',
  'relativenumber',
  'wrap',
  'list',
  'linebreak',
  'breakindent',
  'cursorline',
  'cursorcolumn',
  'smoothscroll',
];
const mark = (settings) => `call nvim_buf_set_extmark(0, nvim_create_namespace('n'), line('.') - 1, 0, #{${settings}})`;
const commands = [
  ...options.map((name) => `set inv${name}`),
  'silent! split',
  'silent! vsplit',
  'silent! close',
  "let @/ = 'one' | set hlsearch",
  "call matchadd('Error', 'three')",
  'highlight LineNr guifg=Red',
  "set conceallevel=2 foldcolumn=auto | call matchadd('Conceal', 'long')",
  'syntax keyword Statement one',
  'setlocal statuscolumn=%l%s',
  'call nvim_buf_clear_namespace(0, -1, 0, -1)',
  "call setline(1, repeat('wide ', 30))",
  "call setline('$', 'one more')",
  "call append(0, 'three')",
  'silent! move +2',
  "call nvim_open_win(0, 0, #{relative: 'cursor', row: 1, col: 2, width: 7, height: 2, border: 'single'})",
  mark("virt_text: [['note', 'Todo']], virt_text_pos: 'inline'"),
  mark("virt_lines: [[['below']]], sign_text: '>'"),
  mark("end_row: line('$') - 1, hl_group: 'DiffAdd'"),
];
const step = fc.constantFrom(...keys, ...scrolls, ...commands.map((command) => `<Cmd>${command}<CR>`));

test.each([{}, { ext_multigrid: true }])(
  'incremental events give the same screen as a full redraw: %o',
  (extensions) => {
    const { vim } = startScreen(extensions, 36, 14);
    const attachAnew = () => {
      vim.call('nvim_ui_detach');
      // Setting an option drops what is known of the heights of lines.
      vim.command('set report=999');
      vim.notifications.length = 0;
      return new TestScreen(vim, 36, 14, extensions);
    };
    fc.assert(
      fc.property(text, fc.array(step, { minLength: 5, maxLength: 25 }), (lines, steps) => {
        vim.keys('<Esc>');
        vim.command('set report=999 | silent! fclose! | silent only! | enew!');
        vim.setLines(lines);
        const screen = attachAnew();
        for (const each of steps) vim.keys(each);
        vim.keys('<Cmd>echo<CR>');
        const incremental = screen.cells();
        // Attaching makes the editor draw every line again, and send every cell.
        expect(attachAnew().cells()).toEqual(incremental);
      }),
      { numRuns: 60 },
    );
  },
);

test('scrolling sends one scroll event and only the new row', () => {
  const { vim, screen } = startScreen();
  vim.setLines(Array.from({ length: 20 }, (_line, index) => `line ${index}`));
  screen.takeEvents();
  vim.keys('<C-E>');
  const events = screen.takeEvents('grid_scroll', 'grid_line');
  expect(events.map((event) => event.slice(0, 3))).toEqual([
    ['grid_scroll', 1, 0],
    ['grid_line', 1, 5],
  ]);
});

test('a request that changes nothing sends nothing', () => {
  const { vim, screen } = startScreen();
  screen.takeEvents();
  vim.eval('1');
  expect(screen.takeEvents('flush')).toEqual([]);
});
