import fc from 'fast-check';
import { expect, test } from 'vitest';
import { setMarkedText } from '../../support/editing-cases.ts';
import { startEditor } from '../../support/editor.ts';

const oneOf = (text) => fc.constantFrom(...text.split(' '));
const joined = (...parts) => fc.tuple(...parts).map((chosen) => chosen.join(''));

const count = fc.constantFrom('', '', '2', '3');
const motion = joined(count, oneOf('h j k l w b e ge 0 ^ $ G gg ( ) { } % fa Tb ; `a `` [( ]) gj gk g_ | ]m /a<CR> n'));
const target = fc.oneof(motion, joined(oneOf('i a'), oneOf('w W s p ( { t "')));
const typed = fc
  .array(
    oneOf('ab é日 <Space> <CR> <BS> <C-W> <C-U> <Tab> <C-T> <C-D> <C-R>" <C-Y> <Left> <Up> <Del> <C-O>b <C-N> { }'),
  )
  .map((keys) => keys.slice(0, 4).join(''));
const editingCommand = fc.oneof(
  motion,
  joined(oneOf('d y > <lt> g~ gq gw = dv d<C-V>'), target),
  joined(fc.constant('c'), target, typed),
  joined(count, oneOf('x X D J gJ p P gp ]p ~ rz r<CR> grz <C-A> dd yy . ma U gv g; <C-O>')),
  joined(count, oneOf('i a I A o O s S R gR'), typed),
  joined(oneOf('v V <C-V>'), target, oneOf('d y J ~ > p rz r<CR> cxy Ixy Axy D g<C-A> O')),
  joined(fc.constant(':'), oneOf('% 1,2 .,$'), oneOf('d j > m0 t. sort s/a/\\r/ g/a/d'), fc.constant('<CR>')),
);
const windowCommand = oneOf(
  '<C-W>s <C-W>v <C-W>w <C-W>c <C-W>o <C-W>x <C-W>T <C-W>H gt :new<CR> :tabnew<CR> :enew!<CR> :bnext!<CR> <C-^> u <C-R>',
);
const text = fc
  .array(fc.array(oneOf('one a.b (x y) {k} "q" <b>t</b> 42 end. é 日本 \t //'), { maxLength: 5 }), {
    minLength: 1,
    maxLength: 6,
  })
  .map((lines) => lines.map((words) => words.join(' ')));
const settings = oneOf('ai ve=all ve=block sel=exclusive tw=12 si cin et sts=3 ww=h,l,[,] fo+=ro');

function prepare(lines, setting) {
  const vim = startEditor();
  vim.command(`set nomore shortmess+=sIF report=999 cmdheight=5 ${setting}`);
  setMarkedText(vim, lines.join('\n'));
  return vim;
}

/** Errors of the editor are shown and forgotten. An internal error fails the test by itself. */
function type(vim, commands) {
  for (const keys of commands)
    vim.command(
      `silent! call feedkeys("${`${keys}<Esc>`.replace(/[\\"<]/g, '\\$&')}", 'nx') | let &undolevels = &undolevels`,
    );
}

test('undo restores the text, and redo brings every change back', () => {
  const property = fc.property(
    text,
    settings,
    fc.array(editingCommand, { maxLength: 12 }),
    (lines, setting, commands) => {
      const vim = prepare(lines, setting);
      type(vim, commands);
      // After a failed motion, the keys for Insert mode may have opened another window.
      vim.command('silent buffer! 1');
      const edited = vim.lines();
      vim.command('silent undo 0');
      expect(vim.lines()).toEqual(lines);
      vim.command('silent later 9999');
      expect(vim.lines()).toEqual(edited);
    },
  );
  fc.assert(property, { numRuns: 60 });
});

const event = oneOf(
  'BufEnter BufLeave WinEnter WinLeave WinNew WinClosed TabEnter TabLeave BufWinEnter BufHidden InsertEnter InsertLeave ' +
    'InsertLeavePre TextYankPost TextChangedI CursorMovedI ModeChanged CompleteDone CmdlineLeave',
);
const destruction = fc.constantFrom(
  'close',
  'only',
  'split',
  'tabclose',
  'enew',
  'new',
  'bnext',
  '%delete _',
  'normal! Gdd',
  'call Wipe()',
);

test('destructive autocommands raise no internal error, and undo gets back to the first text', () => {
  const commands = fc.array(fc.oneof(editingCommand, editingCommand, windowCommand), { maxLength: 15 });
  const autocommands = fc.array(fc.tuple(event, destruction), { minLength: 1, maxLength: 4 });
  const property = fc.property(text, settings, autocommands, commands, (lines, setting, hooks, keys) => {
    const vim = prepare(lines, setting);
    vim.command('function Wipe()\nif bufnr() != 1\nbwipeout!\nendif\nendfunction');
    for (const [name, action] of hooks) vim.command(`autocmd ${name} * silent! ${action}`);
    type(vim, keys);
    vim.command('set eventignore=all | stopinsert');
    vim.command('silent buffer! 1 | silent undo 0');
    expect(vim.lines()).toEqual(lines);
  });
  fc.assert(property, { numRuns: 60 });
});
