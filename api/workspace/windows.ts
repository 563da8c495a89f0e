import type { ApiValue } from '../../server/editor/api-values.ts';
import { withQuietVisits } from '../../server/editor/autocommands/fire.ts';
import type { TextBuffer } from '../../server/editor/buffer.ts';
import type { Context } from '../../server/editor/context.ts';
import { moveCursor } from '../../server/editor/cursor.ts';
import { scrollToCursor } from '../../server/editor/geometry/viewport.ts';
import type { Window } from '../../server/editor/window.ts';
import { closeWindow } from '../../server/editor/windows/close.ts';
import { enterWindow, visitWindow, withWindow } from '../../server/editor/windows/current.ts';
import type { Axis } from '../../server/editor/windows/frame.ts';
import { resizeWindow } from '../../server/editor/windows/layout.ts';
import { commandWindowError } from '../../server/editor/windows/locks.ts';
import { windowNumber } from '../../server/editor/windows/rearrange.ts';
import { closeWindowSafely } from '../../server/files/buffers/closing.ts';
import { showBuffer } from '../../server/files/buffers/edit.ts';
import { maxColumn } from '../../server/text/position.ts';
import { type ApiMethod, defineApi } from '../declaration.ts';
import { exception, expected, outOfRange } from '../errors.ts';
import { t } from '../types.ts';

/** Shows a buffer in any window. With `isQuiet`, the events of entering and leaving do not fire. */
export function setWindowBuffer(ctx: Context, window: Window, buffer: TextBuffer, isQuiet = false): void {
  const show = (): void => withWindow(ctx, window, () => showBuffer(ctx, buffer));
  if (isQuiet) withQuietVisits(ctx, show);
  else if (window === ctx.window) showBuffer(ctx, buffer);
  else show();
}

/** While the command-line window is open, only floating windows that were not current before it may be touched. */
export function checkOutsideCommandWindow(ctx: Context, window: Window, buffer?: TextBuffer): void {
  const { commandWindow } = ctx.seat;
  if (!commandWindow) return;
  if (window === commandWindow || window === commandWindow.tabPage.previousWindow || buffer === commandWindow.buffer)
    throw exception(commandWindowError().message);
}

function setCursor(ctx: Context, window: Window, position: readonly ApiValue[]): void {
  const [line, column] = position;
  if (position.length !== 2 || typeof line !== 'number' || typeof column !== 'number')
    throw expected('pos', '[row, col] array');
  if (line < 1 || line > window.buffer.text.lineCount) throw outOfRange('cursor line');
  if (column < 0 || column > maxColumn) throw outOfRange('cursor column');
  moveCursor(ctx, { line, column }, window);
  scrollToCursor(ctx, window);
}

function defineSize(axis: Axis): ApiMethod[] {
  return [
    defineApi({
      name: `nvim_win_get_${axis}`,
      since: 1,
      doc: `The ${axis} of a window.`,
      params: { win: t.window },
      returns: t.integer,
      run: (_ctx, { win }) => win[axis],
    }),
    defineApi({
      name: `nvim_win_set_${axis}`,
      since: 1,
      doc: `Sets the ${axis} of a window, as far as there is room.`,
      params: { win: t.window, [axis]: t.integer } as { win: typeof t.window } & Record<Axis, typeof t.integer>,
      returns: t.void,
      run: (ctx, values) => resizeWindow(ctx, values.win, axis, values[axis]),
    }),
  ];
}

function checkClosable(ctx: Context, window: Window): void {
  if (window !== ctx.seat.commandWindow) checkOutsideCommandWindow(ctx, window);
}

export const windowMethods = [
  defineApi({
    name: 'nvim_list_wins',
    since: 1,
    doc: 'The windows of all tab pages.',
    params: {},
    returns: t.arrayOf(t.window),
    run: (ctx) => ctx.seat.tabPages.flatMap(({ windows }) => windows),
  }),
  defineApi({
    name: 'nvim_get_current_win',
    since: 1,
    doc: 'The current window.',
    params: {},
    returns: t.window,
    run: (ctx) => ctx.window,
  }),
  defineApi({
    name: 'nvim_set_current_win',
    since: 1,
    doc: 'Goes to a window.',
    changes: 'windows',
    params: { win: t.window },
    returns: t.void,
    run: (ctx, { win }) => enterWindow(ctx, win),
  }),
  defineApi({
    name: 'nvim_win_get_buf',
    since: 1,
    doc: 'The buffer in a window.',
    params: { win: t.window },
    returns: t.buffer,
    run: (_ctx, { win }) => win.buffer,
  }),
  defineApi({
    name: 'nvim_win_set_buf',
    since: 5,
    doc: 'Shows a buffer in a window.',
    changes: 'text',
    params: { win: t.window, buf: t.buffer },
    returns: t.void,
    run: (ctx, { win, buf }) => {
      checkOutsideCommandWindow(ctx, win, buf);
      setWindowBuffer(ctx, win, buf);
    },
  }),
  defineApi({
    name: 'nvim_win_get_cursor',
    since: 1,
    doc: 'The line of the cursor, from 1, and its byte column, from 0.',
    params: { win: t.window },
    returns: t.arrayOf(t.integer, 2),
    run: (_ctx, { win }) => [win.cursor.line, win.cursor.column],
  }),
  defineApi({
    name: 'nvim_win_set_cursor',
    since: 1,
    doc: 'Moves the cursor of a window, and scrolls it into view.',
    params: { win: t.window, pos: t.arrayOf(t.integer, 2) },
    returns: t.void,
    run: (ctx, { win, pos }) => setCursor(ctx, win, pos),
  }),
  ...defineSize('height'),
  ...defineSize('width'),
  defineApi({
    name: 'nvim_win_get_position',
    since: 1,
    doc: 'The row and column of the top left cell of a window, from 0.',
    params: { win: t.window },
    returns: t.arrayOf(t.integer, 2),
    run: (_ctx, { win }) => [win.row, win.column],
  }),
  defineApi({
    name: 'nvim_win_get_tabpage',
    since: 1,
    doc: 'The tab page of a window.',
    params: { win: t.window },
    returns: t.tabPage,
    run: (_ctx, { win }) => win.tabPage,
  }),
  defineApi({
    name: 'nvim_win_get_number',
    since: 1,
    doc: 'The number of a window in its tab page.',
    params: { win: t.window },
    returns: t.integer,
    run: (_ctx, { win }) => windowNumber(win),
  }),
  defineApi({
    name: 'nvim_win_is_valid',
    since: 1,
    doc: 'Whether there is such a window.',
    params: { win: t.window.id },
    returns: t.boolean,
    run: (ctx, { win }) => win === 0 || ctx.findWindow(win) !== undefined,
  }),
  defineApi({
    name: 'nvim_win_hide',
    since: 7,
    doc: 'Closes a window and keeps its buffer loaded.',
    changes: 'text',
    params: { win: t.window },
    returns: t.void,
    run: (ctx, { win }) => {
      checkClosable(ctx, win);
      closeWindow(ctx, win);
    },
  }),
  defineApi({
    name: 'nvim_win_close',
    since: 6,
    doc: 'Closes a window, as `:close` does.',
    changes: 'text',
    params: { win: t.window, force: t.boolean },
    returns: t.void,
    run: (ctx, { win, force }) => {
      checkClosable(ctx, win);
      closeWindowSafely(ctx, win, force);
    },
  }),
  defineApi({
    name: 'nvim_win_call',
    since: 7,
    doc: 'Calls a function with a window as the current one.',
    callers: ['lua'],
    params: { win: t.window, fun: t.callback },
    returns: t.object,
    run: (ctx, { win, fun }) => visitWindow(ctx, win, () => fun.callForCaller(ctx)),
  }),
];
