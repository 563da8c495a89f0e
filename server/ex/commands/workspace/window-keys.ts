// What follows CTRL-W, or `:wincmd`.
import { attached } from '../../../editor/attached.ts';
import { fireEvent } from '../../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../../editor/buffer.ts';
import type { Context } from '../../../editor/context.ts';
import type { Editor } from '../../../editor/editor.ts';
import { VimError } from '../../../editor/errors.ts';
import { plainFloat } from '../../../editor/float-config.ts';
import { showMessage } from '../../../editor/messages.ts';
import { invalid } from '../../../editor/options/items.ts';
import type { Window } from '../../../editor/window.ts';
import { closeWindow, isLastInTabPage } from '../../../editor/windows/close.ts';
import { enterTabPage, enterWindow } from '../../../editor/windows/current.ts';
import type { Axis } from '../../../editor/windows/frame.ts';
import { equalizeWindows, growCurrentWindow, resizeWindow } from '../../../editor/windows/layout.ts';
import { checkMayLeave, checkTextUnlocked } from '../../../editor/windows/locks.ts';
import {
  directions,
  exchangeWindow,
  floatWindow,
  isFocusable,
  moveWindow,
  neighbourOf,
  numberedWindows,
  rotateWindows,
} from '../../../editor/windows/rearrange.ts';
import { openTabPage, splitWindow } from '../../../editor/windows/split.ts';
import { closePreviewWindow } from '../../../files/buffers/closing.ts';
import { editBuffer } from '../../../files/buffers/edit.ts';
import { cursorInGrid } from '../../../screen/window/picture.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { parseKeys } from '../../../text/keys.ts';
import { maxColumn } from '../../../text/position.ts';
import { defineEx, type ExCommand } from '../../declaration.ts';
import { editInNewWindow } from './editing-files.ts';
import { countOf, windowOf } from './shared.ts';
import { goToTabPage, stepTabPages } from './tab-pages.ts';

export interface WindowKey {
  /** In `<>` notation. Two keys start with `g`. */
  readonly keys: readonly string[];
  readonly doc: string;
  /** It leaves the current window as it is, so it works in the command-line window and under the text lock. */
  readonly staysInWindow?: boolean;
  /** `false` means failure. */
  readonly run: (ctx: Context, count: number | undefined) => boolean | void;
}

/** The keys that other features add, such as `CTRL-W ]`. */
export const addedWindowKeysOf = attached((_editor: Editor): WindowKey[] => []);

/** Goes to a window as the user would: a selection in the same buffer comes along. */
export function goToWindow(ctx: Context, window: Window | undefined): boolean {
  if (!window) return false;
  checkMayLeave(ctx);
  if (ctx.seat.selection && window.buffer === ctx.buffer) window.cursor = ctx.window.cursor;
  enterWindow(ctx, window);
  return true;
}

/** The window that `CTRL-W h`, `j`, `k` or `l` leads to from `window`. */
export function windowToward(ctx: Context, window: Window, key: keyof typeof directions, count: number): Window {
  const { row, column } = cursorInGrid(ctx, window);
  return neighbourOf(window, directions[key], count, { row: window.row + row, column: window.column + column });
}

function cycle(ctx: Context, count: number | undefined, step: 1 | -1): boolean {
  const windows = numberedWindows(ctx.tabPage);
  if (windows.length === 1 && count !== 1) return false;
  if (!count) return goToWindow(ctx, windows.at((windows.indexOf(ctx.window) + step) % windows.length));
  // The count takes in the floats that have no number.
  const counted = ctx.tabPage.windows.slice(count - 1).find((window) => windows.includes(window));
  return goToWindow(ctx, counted ?? windows.at(-1));
}

function split(ctx: Context, size: number | undefined, vertical?: boolean): void {
  endVisual(ctx);
  const { modifiers } = ctx.execution;
  if (ctx.buffer.options.buftype !== 'quickfix') splitWindow(ctx, { size, vertical });
  else editInNewWindow(ctx, '', {}, () => splitWindow(ctx, { size, vertical: vertical ?? modifiers.vertical }));
}

function endVisual(ctx: Context): void {
  ctx.editor.signals.leavingView.emit(ctx);
}

/** Runs an ex command, which takes the count as its own. */
const asCommand =
  (name: string) =>
  (ctx: Context, count: number | undefined): void => {
    endVisual(ctx);
    ctx.ports.script.execute(ctx, name === 'new' ? `${count ?? ''}new` : `${name} ${count ?? ''}`);
  };

function moveToEdge(ctx: Context, size: number | undefined, axis: Axis, isAfter: boolean): boolean {
  const { window, tabPage } = ctx;
  if (isLastInTabPage(window)) return false;
  if (window.isTemporary) return false;
  const { height } = window;
  moveWindow(ctx, window, { tabPage, axis, isAfter, size });
  if (axis === 'height' && !size) resizeWindow(ctx, window, axis, height);
  if (!size && ctx.options.equalalways) equalizeWindows(ctx, axis === 'height' ? [axis] : ['width', 'height']);
  growCurrentWindow(ctx, size ? axis : undefined);
  return true;
}

function moveToTabPage(ctx: Context, count: number | undefined): void {
  const { window } = ctx;
  if (isLastInTabPage(window)) return showMessage(ctx, 'Already only one window', { history: true });
  const opened = openTabPage(ctx, count === undefined ? undefined : count - 1);
  if (!window.isValid) return;
  enterTabPage(ctx, window.tabPage);
  if (ctx.window === window) closeWindow(ctx, window);
  if (!opened.tabPage.isValid) return;
  enterTabPage(ctx, opened.tabPage);
  fireEvent(ctx, 'TabNewEntered');
}

/** `CTRL-^`: the buffer with that number, or the alternate one. */
export function alternateBuffer(ctx: Context, count: number | undefined): TextBuffer {
  const buffer = count ? ctx.editor.buffers.get(count) : ctx.window.alternate;
  if (!buffer) throw new VimError(count ? `E92: Buffer ${count} not found` : 'E23: No alternate file');
  return buffer;
}

function detach(ctx: Context): boolean {
  const { window } = ctx;
  if (window.float || !ctx.seat.hasWindowGrids) return false;
  floatWindow(ctx, window, { ...plainFloat(window.width, window.height), external: true });
  return true;
}

const go = (key: keyof typeof directions, others: string[], side: string): WindowKey => ({
  keys: [key, ...others],
  doc: `Goes to the window ${side}.`,
  run: (ctx, count) => goToWindow(ctx, windowToward(ctx, ctx.window, key, count ?? 1)),
});

const move = (key: string, side: string, axis: Axis, isAfter: boolean): WindowKey => ({
  keys: [key],
  doc: `Moves the window to the ${side} of the tab page.`,
  run: (ctx, count) => moveToEdge(ctx, count, axis, isAfter),
});

const resize = (
  keys: string[],
  doc: string,
  axis: Axis,
  size: (now: number, count: number | undefined) => number,
): WindowKey => ({
  keys,
  doc,
  staysInWindow: true,
  run: (ctx, count) => {
    const wanted = size(ctx.window[axis], count);
    const most = axis === 'width' ? ctx.seat.columns : ctx.seat.rows - Math.min(1, ctx.options.cmdheight);
    resizeWindow(ctx, ctx.window, axis, wanted === maxColumn && ctx.window.float ? most : wanted);
  },
});

export const windowKeys: readonly WindowKey[] = [
  { keys: ['s', 'S', '<C-S>'], doc: 'Splits the window.', run: (ctx, count) => split(ctx, count) },
  { keys: ['v', '<C-V>'], doc: 'Splits the window side by side.', run: (ctx, count) => split(ctx, count, true) },
  { keys: ['n', '<C-N>'], doc: 'Opens a window on a new buffer.', run: asCommand('new') },
  {
    keys: ['^', '<C-^>'],
    doc: 'Opens a window on the alternate file.',
    run: (ctx, count) => {
      const buffer = alternateBuffer(ctx, count);
      splitWindow(ctx);
      editBuffer(ctx, buffer, { keepsText: true });
    },
  },
  { keys: ['q', '<C-Q>'], doc: 'Quits the window.', staysInWindow: true, run: asCommand('quit') },
  { keys: ['c', '<C-C>'], doc: 'Closes the window.', staysInWindow: true, run: asCommand('close') },
  { keys: ['o', '<C-O>'], doc: 'Closes all other windows.', run: asCommand('only') },
  { keys: ['z', '<C-Z>'], doc: 'Closes the preview window.', run: (ctx) => closePreviewWindow(ctx, false) },
  go('h', ['<Left>', '<C-H>', '<BS>'], 'to the left'),
  go('j', ['<Down>', '<C-J>'], 'below'),
  go('k', ['<Up>', '<C-K>'], 'above'),
  go('l', ['<Right>', '<C-L>'], 'to the right'),
  {
    keys: ['w', '<C-W>'],
    doc: 'Goes to the next window, or to one by its number.',
    run: (ctx, count) => cycle(ctx, count, 1),
  },
  {
    keys: ['W'],
    doc: 'Goes to the previous window, or to one by its number.',
    run: (ctx, count) => cycle(ctx, count, -1),
  },
  { keys: ['t', '<C-T>'], doc: 'Goes to the top left window.', run: (ctx) => goToWindow(ctx, ctx.tabPage.windows[0]) },
  {
    keys: ['b', '<C-B>'],
    doc: 'Goes to the bottom right window.',
    run: (ctx) => goToWindow(ctx, ctx.tabPage.layout.windows().at(-1)),
  },
  {
    keys: ['p', '<C-P>'],
    doc: 'Goes to the window that was current before.',
    run: ({ tabPage: { previousWindow }, seat }) =>
      goToWindow(seat.context, previousWindow && isFocusable(previousWindow) ? previousWindow : undefined),
  },
  {
    keys: ['P'],
    doc: 'Goes to the preview window.',
    run: (ctx) => {
      if (
        !goToWindow(
          ctx,
          ctx.tabPage.windows.find(({ options }) => options.previewwindow),
        )
      )
        throw new VimError('E441: There is no preview window');
    },
  },
  {
    keys: ['x', '<C-X>'],
    doc: 'Swaps the window with the next.',
    run: (ctx, count) => goToWindow(ctx, exchangeWindow(ctx, count)),
  },
  {
    keys: ['r', '<C-R>'],
    doc: 'Rotates the windows down or right.',
    run: (ctx, count) => rotateWindows(ctx, count ?? 1),
  },
  { keys: ['R'], doc: 'Rotates the windows up or left.', run: (ctx, count) => rotateWindows(ctx, -(count ?? 1)) },
  move('H', 'left', 'width', false),
  move('J', 'bottom', 'height', true),
  move('K', 'top', 'height', false),
  move('L', 'right', 'width', true),
  { keys: ['T'], doc: 'Moves the window to a new tab page.', run: moveToTabPage },
  {
    keys: ['='],
    doc: 'Makes all windows the same size.',
    staysInWindow: true,
    run: (ctx) => {
      const { vertical = false, horizontal = false } = ctx.execution.modifiers;
      equalizeWindows(ctx, vertical === horizontal ? ['height', 'width'] : [vertical ? 'height' : 'width']);
    },
  },
  resize(['+'], 'Makes the window higher.', 'height', (now, count = 1) => now + count),
  resize(['-'], 'Makes the window lower.', 'height', (now, count = 1) => now - count),
  resize(['>'], 'Makes the window wider.', 'width', (now, count = 1) => now + count),
  resize(['<lt>'], 'Makes the window narrower.', 'width', (now, count = 1) => now - count),
  resize(
    ['_', '<C-_>'],
    'Sets the height of the window, to the most by default.',
    'height',
    (_now, count) => count ?? maxColumn,
  ),
  resize(['|'], 'Sets the width of the window, to the most by default.', 'width', (_now, count) => count ?? maxColumn),
  {
    keys: ['gt'],
    doc: 'Goes to the next tab page, or to one by its number.',
    run: (ctx, count) => (count ? goToTabPage(ctx, ctx.seat.tabPages[count - 1]) : stepTabPages(ctx, 1)),
  },
  { keys: ['gT'], doc: 'Goes back some tab pages.', run: (ctx, count = 1) => stepTabPages(ctx, -count) },
  {
    keys: ['g<Tab>'],
    doc: 'Goes to the tab page that was current before.',
    run: (ctx) => goToTabPage(ctx, ctx.seat.previousTabPage),
  },
  { keys: ['ge'], doc: 'Makes the window an external one.', run: detach },
];

/** `keys` is one key, or `g` and another. Returns false on failure. */
export function runWindowKey(ctx: Context, keys: ByteString, count: number | undefined): boolean {
  const found = [...addedWindowKeysOf(ctx.editor), ...windowKeys].find((entry) =>
    entry.keys.some((notation) => parseKeys(notation) === keys),
  );
  if (!found) return false;
  if (!found.staysInWindow) checkTextUnlocked(ctx);
  return found.run(ctx, count) !== false;
}

function runResize(ctx: Context, command: ExCommand): void {
  const window = windowOf(ctx, command);
  const axis = ctx.execution.modifiers.vertical ? 'width' : 'height';
  const amount = parseInt(command.argument) || 0;
  const size = /^[+-]/.test(command.argument) ? window[axis] + amount : command.argument === '' ? maxColumn : amount;
  resizeWindow(ctx, window, axis, size);
}

export const windowCommands = [
  defineEx({
    name: 'winc[md]',
    doc: 'Does what CTRL-W does with the same key.',
    range: 'current',
    addresses: 'other',
    addressesFor: (argument) =>
      /^[\^\x1e]/.test(argument) ? 'buffers' : /^[wWqcox\x17\x11\x03\x0f\x18]/.test(argument) ? 'windows' : 'other',
    accepts: ['requiredArgument', 'count'],
    allowedIn: ['locked'],
    argumentEnd: (argument) => {
      const [head] = /^\d*[ \t]*[g\x07]?[^]?[^|\n]*/.exec(argument) as RegExpExecArray;
      return head.includes('"', 1) ? argument.length : head.length;
    },
    run: (ctx, command) => {
      const [, keys] = /^([g\x07].|\x80..|[^g\x07])[ \t]*(".*)?$/s.exec(command.argument) ?? [];
      if (keys === undefined) throw invalid();
      if (!runWindowKey(ctx, keys.replace(/^\x07/, 'g'), countOf(command) || undefined))
        ctx.ports.display.ringBell(ctx, 'error');
    },
  }),
  defineEx({
    name: 'res[ize]',
    doc: 'Sets the height of a window, or with `:vertical` its width.',
    range: 'current',
    addresses: 'other',
    accepts: ['argument', 'oneWord', 'bar'],
    allowedIn: ['locked'],
    run: runResize,
  }),
];
