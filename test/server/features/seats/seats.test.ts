import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startEditor } from '../../../support/editor.ts';
import { TestScreen } from '../../../support/screen.ts';

const quiet = ['--cmd', 'set shortmess+=IS laststatus=0 noruler noshowcmd report=999'];

function sit(vim, width, height) {
  const channel = vim.connect();
  channel.call('vimd_seat_open');
  return Object.assign(channel, { screen: new TestScreen(channel, width, height) });
}

function twoSeats(lines) {
  const vim = startEditor(...quiet);
  vim.setLines(lines);
  return { vim, ann: sit(vim, 20, 4), bob: sit(vim, 30, 5) };
}

test('two seats of different sizes type into one buffer, in Insert and Visual mode', () => {
  const { vim, ann, bob } = twoSeats(['one two', 'three']);
  ann.keys('ji');
  bob.keys('wve');
  ann.keys('new ');
  vim.drawAll();
  expect([ann, bob].map((seat) => seat.eval('[mode(), &columns, &lines]'))).toEqual([
    ['i', 20, 4],
    ['v', 30, 5],
  ]);
  expect(ann.screen.rows().slice(0, 2)).toEqual(['one {tw}{o}', 'new ^three']);
  expect(bob.screen.rows().slice(0, 2)).toEqual(['one {tw}^o', 'new {t}hree']);
  bob.keys('U');
  ann.keys('line <Esc>');
  expect(vim.lines()).toEqual(['one TWO', 'new line three']);
});

test('a cursor and a selection stay on their characters while another seat edits their line', () => {
  const { vim, ann, bob } = twoSeats(['one two three']);
  bob.keys('wve');
  ann.keys('izero <Esc>Oabove<Esc>');
  bob.keys('d');
  expect(vim.lines()).toEqual(['above', 'zero one  three']);
});

test("an undo step holds one seat's changes, and others' looking on does not split it", () => {
  const { vim, ann, bob } = twoSeats(['a', 'b']);
  ann.keys('A1');
  bob.keys('j');
  ann.keys('2');
  bob.keys('Ax<Esc>');
  ann.keys('3<Esc>');
  const afterUndo = () => (bob.keys('u'), vim.lines().join());
  expect([afterUndo(), afterUndo(), afterUndo()]).toEqual(['a12,bx', 'a12,b', 'a,b']);
});

test.each([
  ['a half-typed command', 'd2', 'l', ['ree']],
  ['a command line', ':s/r', 'ee//<CR>', ['th']],
])('%s does not stop another seat', (_what, start, rest, expected) => {
  const { vim, ann, bob } = twoSeats(['three', 'four']);
  ann.keys(start);
  bob.keys('jdd');
  expect(vim.lines()).toEqual(['three']);
  ann.keys(rest);
  expect(vim.lines()).toEqual(expected);
});

test("a script's prompt does not stop another seat, whose CTRL-C is its own", () => {
  const { vim, ann, bob } = twoSeats(['text']);
  ann.post('nvim_input', ":let g:answer = input('Name? ')<CR>An");
  bob.post('nvim_input', 'A more');
  bob.post('nvim_input', '<C-C>');
  bob.post('nvim_command', 'let g:seen = [getline(1), mode(), exists("g:answer")]');
  ann.keys('n<CR>');
  expect(vim.eval('[g:seen, g:answer]')).toEqual([['text more', 'n', 0], 'Ann']);
});

test("a seat has its own windows, and cannot reach another's", () => {
  const { ann, bob } = twoSeats(['text']);
  ann.command('vsplit | tabnew');
  expect([ann, bob].map((seat) => seat.call('nvim_list_wins').length)).toEqual([3, 1]);
  expect(() => bob.call('nvim_set_current_win', ann.eval('win_getid()'))).toThrow('Invalid window id');
});

test.each([':q<CR>', ':qa!<CR>', 'ZQ'])('%s closes that seat only, and loses no change', (keys) => {
  const { vim, ann, bob } = twoSeats(['text']);
  ann.keys(`:enew!<CR>iunsaved<Esc>${keys}`);
  expect([ann.isClosed, bob.isClosed]).toEqual([true, false]);
  expect(vim.call('vimd_seat_list').map(({ id }) => id)).toEqual([1, 3]);
  expect(bob.eval('getbufline(2, 1)')).toEqual(['unsaved']);
});

test('a seat goes with its channel, even from inside a prompt, and its timers live on', () => {
  const { vim, ann } = twoSeats(['text']);
  ann.command("call timer_start(20, {-> setline(1, 'later')})");
  ann.post('nvim_input', ":call input('Name? ')<CR>");
  ann.disconnect();
  vim.wait(60);
  expect(vim.call('vimd_seat_list').map(({ id }) => id)).toEqual([1, 3]);
  expect(vim.lines()).toEqual(['later']);
});

test('wiping a buffer leaves the other seats their windows', () => {
  const { ann, bob } = twoSeats(['text']);
  bob.command('split');
  ann.command('bwipeout!');
  expect(bob.eval("[bufexists(1), winnr('$'), getline(1)]")).toEqual([0, 2, '']);
});

test('with --seats, every UI gets one, and vimd_seat_close gives it back', () => {
  const vim = startEditor('--seats');
  const [first, second] = [vim.connect(), vim.connect()];
  new TestScreen(first, 20, 5);
  new TestScreen(second, 40, 9);
  second.keys('i');
  expect(vim.call('vimd_seat_list').map(({ width, mode }) => `${width}${mode}`)).toEqual(['80n', '20n', '40i']);
  second.call('vimd_seat_close');
  expect(second.call('vimd_seat_list').map(({ current }) => current)).toEqual([true, false]);
});

const keys = fc.constantFrom(
  ...'j k w b $ 0 G gg x dd yy p P u <C-R> J . ~ >> d c y i a A o O R s v V <C-V> I gv 2 f e é 漢 ab'.split(' '),
  ...['<Esc>', '<Esc>', '<Esc>', '<CR>', '<BS>', '<C-W>', '<C-U>', '<C-O>', '<C-N>', '<Left>', '<Up>', '<C-E>', ' '],
  ...['split', 'only', '%delete', 'enew!', 'bnext', 'bwipeout!', 'sort'].map((name) => `<Cmd>silent! ${name}<CR>`),
);

test('random keys from three seats raise no internal error, and leave every screen right', () => {
  const steps = fc.array(fc.tuple(fc.nat(2), keys), { minLength: 30, maxLength: 90 });
  const property = fc.property(steps, (typed) => {
    const vim = startEditor(...quiet);
    vim.setLines(['one two three', '', '\tfour 漢字', 'five six seven eight nine ten']);
    const sizes = [20, 27, 34].map((width) => [width, width >> 2]);
    const seats = sizes.map(([width, height]) => sit(vim, width, height));
    for (const [index, key] of typed) seats[index].keys(key);
    for (const seat of seats) seat.keys('<Esc><Esc><Cmd>echo<CR>');
    vim.drawAll();
    seats.forEach((seat, index) => {
      const incremental = seat.screen.cells();
      seat.call('nvim_ui_detach');
      // Setting any option makes every line be drawn anew.
      seat.command('set scrolljump=1');
      seat.notifications.length = 0;
      expect(incremental).toEqual(new TestScreen(seat, ...sizes[index]).cells());
    });
  });
  fc.assert(property, { numRuns: 25 });
});
