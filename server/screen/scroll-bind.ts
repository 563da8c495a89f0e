// 'scrollbind' and 'cursorbind': other windows follow the current one.
import { attached } from '../editor/attached.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Context } from '../editor/context.ts';
import { clampCursor } from '../editor/cursor.ts';
import { extmarksOf } from '../editor/decorations/extmarks.ts';
import { layoutSourcesOf, virtualRowsAbove } from '../editor/geometry/layout-sources.ts';
import { scrollRows } from '../editor/geometry/placement.ts';
import { viewOf } from '../editor/geometry/view.ts';
import { moveCursorIntoView, scrollSidewaysTo, scrollToCursor } from '../editor/geometry/viewport.ts';
import type { Seat } from '../editor/seat.ts';
import type { Window } from '../editor/window.ts';
import { clamp } from '../text/position.ts';

/** The current window as it was after the last command. */
const lastSeenOf = attached((_seat: Seat) => ({
  window: undefined as Window | undefined,
  buffer: undefined as TextBuffer | undefined,
  /** The window and the cursor that other cursors last followed. */
  place: '',
  top: 0,
  left: 0,
}));

/** Where a bound window would be scrolled to if its buffer had no ends. */
export const boundTopOf = attached((window: Window) => ({ top: window.topLine }));

/** The top line, counting virtual lines. */
export function virtualTop(ctx: Context, window: Window): number {
  let top = window.topLine - window.topFill;
  const hasVirtualLines = extmarksOf(window.buffer).counts.virtualLines > 0;
  for (let line = 1; hasVirtualLines && line <= window.topLine; line++)
    top += virtualRowsAbove(ctx, window, line).length;
  return top;
}

export function scrollToVirtualTop(ctx: Context, window: Window, top: number): void {
  const view = viewOf(ctx, window);
  if (view.hasFill) scrollRows(view, top - virtualTop(ctx, window), false);
  else view.setTop(top);
  moveCursorIntoView(ctx, window);
}

function others(ctx: Context, option: 'scrollbind' | 'cursorbind'): Window[] {
  return ctx.tabPage.windows.filter((window) => window !== ctx.window && window.options[option]);
}

function alignWithDiff(ctx: Context, window: Window): void {
  const top = layoutSourcesOf(ctx.editor).matchingTop?.(ctx, ctx.window, window);
  if (!top || (top.line === window.topLine && top.fill === window.topFill)) return;
  viewOf(ctx, window).setTop(top.line, top.fill);
  moveCursorIntoView(ctx, window);
}

function followScrolling(ctx: Context, distance: number): void {
  const { scrollopt } = ctx.options;
  for (const window of others(ctx, 'scrollbind')) {
    if (window.options.diff && ctx.window.options.diff) alignWithDiff(ctx, window);
    else if (distance !== 0 && scrollopt.includes('ver')) {
      const bound = boundTopOf(window);
      bound.top += distance;
      scrollToVirtualTop(ctx, window, bound.top);
    }
    if (scrollopt.includes('hor')) scrollSidewaysTo(ctx, window, ctx.window.leftColumn);
  }
}

function followCursor(ctx: Context): void {
  const { cursor, wantedColumn, options } = ctx.window;
  for (const window of others(ctx, 'cursorbind')) {
    const { matchingLine } = layoutSourcesOf(ctx.editor);
    const line =
      (options.diff && window.options.diff && matchingLine?.(ctx, ctx.window, cursor.line, window)) || cursor.line;
    window.cursor = { ...cursor, line: clamp(line, 1, window.buffer.text.lineCount) };
    window.wantedColumn = wantedColumn;
    clampCursor(ctx, window);
    if (!window.options.scrollbind) scrollToCursor(ctx, window);
  }
}

/** Makes the present tops of the bound windows the ones that belong together. */
export function resetBinding(ctx: Context, windows: readonly Window[]): void {
  for (const window of windows) boundTopOf(window).top = virtualTop(ctx, window);
  if (windows.includes(ctx.window))
    Object.assign(lastSeenOf(ctx.seat), { window: ctx.window, buffer: ctx.buffer, top: boundTopOf(ctx.window).top });
}

export function followBoundWindows(ctx: Context, movesCursors = true): void {
  if (ctx.window.options.diff) layoutSourcesOf(ctx.editor).settleDiff?.(ctx);
  const { window, buffer } = ctx;
  const seen = lastSeenOf(ctx.seat);
  const { scrollbind, cursorbind } = window.options;
  if (!scrollbind && !cursorbind) return void (seen.window = undefined);
  scrollToCursor(ctx, window);
  const top = virtualTop(ctx, window);
  const bound = boundTopOf(window);
  const isSameView = seen.window === window && seen.buffer === buffer;
  // On entering a window that could not follow all the way, the others jump back to it.
  const distance = isSameView ? top - seen.top : ctx.options.scrollopt.includes('jump') ? top - bound.top : 0;
  if (scrollbind && (window.options.diff || distance !== 0 || window.leftColumn !== seen.left))
    followScrolling(ctx, distance);
  const { line, column } = window.cursor;
  const place = `${window.id} ${line} ${column}`;
  if (cursorbind && movesCursors && seen.place !== place) {
    seen.place = place;
    followCursor(ctx);
  }
  bound.top = top;
  Object.assign(seen, {
    window,
    buffer,
    top,
    left: window.leftColumn,
  });
}
