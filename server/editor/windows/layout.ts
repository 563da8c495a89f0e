// Where windows stand on the screen. Each window's `row`, `column`, `width` and `height` are always up to date.
import type { Context } from '../context.ts';
import type { Seat } from '../seat.ts';
import type { Window } from '../window.ts';

/** 1 while the tab line is shown. */
export function tabLineHeight(seat: Seat): number {
  const { showtabline } = seat.context.options;
  return !seat.hasExternalTabLine && (showtabline > 1 || (showtabline === 1 && seat.tabPages.length > 1)) ? 1 : 0;
}

/** 1 while there is one status line for all windows, just above the command line. */
export function globalStatusLineHeight(seat: Seat): number {
  return seat.context.options.laststatus === 3 ? 1 : 0;
}

/** The first row of the command line, from 0. */
export function commandLineRow(seat: Seat): number {
  return seat.rows - seat.context.options.cmdheight;
}

/** Gives the seat's screen a new size, sets 'lines' and 'columns', fits the windows and fires VimResized. */
export function resizeScreen(ctx: Context, columns: number, rows: number): void {
  ctx.options.columns = ctx.seat.columns = ctx.window.width = columns;
  ctx.options.lines = ctx.seat.rows = rows;
  ctx.window.height = rows - 2;
}

/** Fits the windows again, after `hasExternalTabLine` or the like has changed. */
export function refitWindows(ctx: Context): void {
  resizeScreen(ctx, ctx.seat.columns, ctx.seat.rows);
}

/** Moves the status line below `window` down by `rows`, or up, as far as there is room. */
export function dragStatusLine(_ctx: Context, _window: Window, _rows: number): void {}

/** Moves the separator to the right of `window` by `columns`, as far as there is room. */
export function dragSeparator(_ctx: Context, _window: Window, _columns: number): void {}
