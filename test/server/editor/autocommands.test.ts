import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';
import '../../support/seed.ts';

const events =
  'BufNew BufAdd BufEnter BufLeave BufWinEnter BufWinLeave BufHidden BufUnload BufDelete BufWipeout BufNewFile WinNew WinEnter WinLeave WinClosed TabNew TabEnter TabLeave TabClosed QuitPre'.split(
    ' ',
  );

describe('the order of events', () => {
  test.each([
    ['edit b', 'BufNew BufAdd BufLeave BufWinLeave BufHidden BufNewFile BufEnter BufWinEnter'],
    ['new', 'WinLeave WinNew WinEnter BufNew BufAdd BufLeave BufEnter BufWinEnter'],
    ['noautocmd new | quit', 'QuitPre BufLeave WinLeave WinClosed BufWinLeave BufHidden WinEnter BufEnter'],
    ['tabnew', 'WinLeave TabLeave WinNew WinEnter TabNew TabEnter BufNew BufAdd BufLeave BufEnter BufWinEnter'],
    [
      'noautocmd tabnew | tabclose',
      'BufLeave WinLeave TabLeave WinClosed BufWinLeave BufHidden TabClosed WinEnter TabEnter BufEnter',
    ],
    ['noautocmd edit b | bwipe', 'BufLeave BufWinLeave BufUnload BufDelete BufWipeout BufEnter BufWinEnter'],
  ])('%s', (commands, expected) => {
    const vim = startEditor();
    vim.command('edit a | let g:log = []');
    for (const event of events) vim.command(`autocmd ${event} * call add(g:log, '${event}')`);
    vim.command(commands);
    expect(vim.eval('join(g:log)')).toBe(expected);
  });
});

describe('definitions', () => {
  test.each([
    ['au User A,B let g:n += 1', 'doau User A | doau User B | doau User C', 2],
    ['au User A ++once let g:n += 1', 'doau User A | doau User A', 1],
    ['au BufEnter *.c let g:n += 1', 'e a.c | e a.h', 1],
    ['au BufEnter <buffer> let g:n += 1', 'new | wincmd p', 1],
    ['au BufEnter * let g:n += 1', 'set ei=all,-WinEnter | new', 0],
    ['au User A new\nau WinNew * let g:n += 1', 'doau User A', 0],
    ['au User A ++nested new\nau WinNew * let g:n += 1', 'doau User A', 1],
    ['augroup G\nau User A let g:n += 1\naugroup END\nau User A let g:n += 10\nau! G', 'doau User A', 10],
  ])('%j', (definitions, commands, count) => {
    const vim = startEditor();
    vim.command(`let g:n = 0\n${definitions}\n${commands}`);
    expect(vim.eval('g:n')).toBe(count);
  });

  test('an exception in an autocommand does not stop a window halfway through closing', () => {
    const vim = startEditor();
    vim.command('set nohidden | tabedit a | autocmd WinClosed * throw "no"');
    expect(() => vim.command('close')).toThrow('no');
    expect(vim.eval("[tabpagenr('$'), bufloaded('a')]")).toEqual([1, 0]);
  });
});

const commands = fc.constantFrom(
  ...[
    'split',
    'vsplit a',
    'new',
    'close',
    'close!',
    'only!',
    'hide',
    'edit! a',
    'edit! b',
    'enew!',
    'bnext',
    'bprevious',
    'bwipe!',
    'bdelete!',
    'bunload!',
  ],
  ...[
    '%bwipe!',
    'bwipe! #',
    'tabnew',
    'tabedit b',
    'tabclose!',
    'tabonly!',
    'tabnext',
    'wincmd w',
    'wincmd J',
    'wincmd T',
    'wincmd x',
    'ball',
    'args! a b c',
    'all!',
  ],
  ...[
    'setlocal bufhidden=wipe',
    'set hidden!',
    'normal! ix',
    'write! c',
    'windo close',
    'call bufload(bufadd("d"))',
    'doautoall BufEnter',
  ],
  "call nvim_open_win(0, 1, #{relative: 'editor', row: 1, col: 1, width: 5, height: 2})",
);

function checkWhole({ editor, seat }) {
  const windows = seat.tabPages.flatMap((tabPage) => tabPage.windows);
  expect(seat.tabPages).toContain(seat.tabPage);
  expect(windows.map(({ id }) => id).sort()).toEqual([...editor.windows.keys()].sort());
  for (const tabPage of seat.tabPages) {
    expect(tabPage.windows.includes(tabPage.window)).toBe(true);
    expect(tabPage.layout.windows().map(({ id }) => id)).toEqual(
      tabPage.windows.filter(({ float }) => !float).map(({ id }) => id),
    );
  }
  for (const { buffer, cursor, holds } of windows) {
    expect([
      editor.buffers.get(buffer.id) === buffer,
      cursor.line <= buffer.text.lineCount,
      holds,
      buffer.holds,
    ]).toEqual([true, true, 0, 0]);
  }
}

test('destructive autocommands never leave the editor broken', () => {
  const traps = fc.array(
    fc.tuple(
      fc.constantFrom(...events, 'BufReadPre', 'BufWritePre'),
      fc.constantFrom('++once', '++once ++nested'),
      commands,
    ),
    { maxLength: 4 },
  );
  const steps = fc.array(fc.tuple(traps, fc.constantFrom('', 'silent! '), commands), { minLength: 6, maxLength: 14 });
  fc.assert(
    fc.property(steps, (script) => {
      const vim = startEditor();
      for (const [definitions, prefix, command] of script) {
        for (const [event, flags, action] of definitions) vim.command(`autocmd ${event} * ${flags} ${action}`);
        // Only errors of the editor are caught here, so an internal one fails the test.
        vim.command(`try\n${prefix}${command}\ncatch /^Vim.*E\\d\\+:/\nendtry`);
        checkWhole(vim.ctx);
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 60) },
  );
});
