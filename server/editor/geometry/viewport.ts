// Which part of its buffer a window shows. All of this works without a UI.
import type { AppliedChange } from '../../text/change.ts';
import { clamp, comparePositions, type Position } from '../../text/position.ts';
import { attached } from '../attached.ts';
import type { Context } from '../context.ts';
import { moveCursor, moveToWantedColumn, positionAtColumn } from '../cursor.ts';
import type { Window } from '../window.ts';
import { cursorCell, positionSpan } from './columns.ts';
import { innerWidth, rowWidths, textOffset } from './gutter.ts';
import { centreCursorLine, fillAbove, raiseCursorLine, revealCursorLine, sinkCursorLine } from './placement.ts';
import { isSameStamp, type Stamp } from './stamps.ts';
import { LowerEdge, textRows, UpperEdge, View, viewOf } from './view.ts';

export { rowWidths, textOffset, textRows };

/** The rows that `line` takes, without filler rows. A closed fold takes one. */
export function lineHeight(ctx: Context, window: Window, line: number): number {
  return viewOf(ctx, window).height(line);
}

/** The last line that is wholly in view, as the window is scrolled now: `line('w$')`. */
export function bottomLine(ctx: Context, window: Window): number {
  return viewOf(ctx, window).end().line - 1;
}

/** Scrolls so that the cursor is in view with 'scrolloff' and 'sidescrolloff'. Call it before reading `topLine`. */
export function scrollToCursor(ctx: Context, window: Window): void {
  const view = viewOf(ctx, window);
  const settled = settledOf(window);
  // Folds and diffs can change without a trace in the stamp.
  if (!window.folding && !window.options.diff && isSameStamp(settled.stamp, scrollingStamp(view))) return;
  // Another window keeps its view through edits and changes of size, even if that hides its cursor.
  const staysPut =
    window !== ctx.window && settled.cursor !== undefined && comparePositions(settled.cursor, window.cursor) === 0;
  if (staysPut && view.rows > 0 && window.topLine <= window.cursor.line && window.cursor.line <= view.lineCount)
    normalizeTop(view);
  else bringCursorIntoView(view);
  settled.cursor = window.cursor;
  settled.stamp = window.folding ? [] : scrollingStamp(view);
}

/** What the window was like when it was last scrolled to its cursor. */
const settledOf = attached((_window: Window) => ({ stamp: [] as Stamp, cursor: undefined as Position | undefined }));

function scrollingStamp(view: View): Stamp {
  const { ctx, window } = view;
  return [
    view,
    window.buffer.text.version,
    window.cursor,
    window.topLine,
    window.topFill,
    window.skipColumn,
    window.leftColumn,
    ctx.window,
    ctx.seat.mode,
    ctx.seat.selection,
  ];
}

function bringCursorIntoView(view: View): void {
  const { window } = view;
  if (window.cursor.line > view.lineCount) window.cursor = { line: view.lineCount, column: 0 };
  if (view.rows === 0) return view.setTop(window.cursor.line);
  const wasFarBelow = window.topLine > view.lineCount && window.topLine - window.cursor.line >= farLines(view);
  normalizeTop(view);
  if (wasFarBelow) centreCursorLine(view);
  else if (!isPinned(window)) scrollToCursorLine(view);
  if (!view.format.wraps) scrollSideways(view);
  if (view.format.wraps && !(view.isSmooth && isPinned(window))) scrollWithinLine(view);
}

const pinOf = attached((_window: Window) => ({ state: '' }));

function pinnedState({ cursor, topLine, buffer, height, width, options }: Window): string {
  return `${cursor.line} ${cursor.column} ${topLine} ${buffer.id} ${buffer.changedTick} ${height} ${width} ${options.scrolloff}`;
}

/** Keeps the window as it is scrolled now, even against 'scrolloff', until the cursor, the text or the size changes. */
export function pinView(window: Window): void {
  pinOf(window).state = pinnedState(window);
}

function isPinned(window: Window): boolean {
  const pin = pinOf(window);
  if (pin.state !== '' && pin.state !== pinnedState(window)) pin.state = '';
  return pin.state !== '';
}

/** Edits, folds and options may have left the top of the window at a place that no longer exists. */
function normalizeTop(view: View): void {
  const { window } = view;
  window.topLine = view.first(clamp(window.topLine, 1, view.lineCount));
  if (window.topFill > 0) window.topFill = Math.min(window.topFill, view.fill(window.topLine));
  if (window.options.wrap) window.leftColumn = 0;
  if (window.skipColumn === 0) return;
  const keepsSkip = view.isSmooth || (view.format.wraps && window.cursor.line === window.topLine);
  const skipped = keepsSkip ? Math.min(view.skippedRows, view.height(window.topLine, view.skippedRows + 1) - 1) : 0;
  view.setTop(window.topLine, window.topFill, skipped);
}

/** The number of lines from `first` up to `last`, each closed fold as one, counted no further than `limit`. */
function linesBetween(view: View, first: number, last: number, limit: number): number {
  if (!view.window.folding) return last - first;
  let count = 0;
  for (let line = first; line < last && count <= limit; line = view.last(line) + 1) count++;
  return count;
}

function scrollJump(view: View): number {
  const { scrolljump } = view.ctx.options;
  return scrolljump >= 0 ? scrolljump : Math.trunc((view.rows * -scrolljump) / 100);
}

function lacksContextAbove(view: View): boolean {
  const { topLine, topFill, skipColumn, cursor } = view.window;
  if (topLine === 1 && skipColumn === 0) return false;
  if (cursor.line < topLine) return true;
  if (view.scrollOff === 0 || (cursor.line === topLine && skipColumn > 0)) return false;
  const line = view.first(cursor.line);
  return (line === topLine ? topFill : view.rowOfLine(line, view.scrollOff) + view.fill(line)) < view.scrollOff;
}

function lacksContextBelow(view: View): boolean {
  const { cursor, topLine } = view.window;
  const line = view.first(cursor.line);
  const height = view.shownHeight(line);
  const used = line === topLine ? Math.min(height, view.rows) : view.rowOfLine(line) + height;
  if (used > view.rows) return true;
  return view.rows - used < view.scrollOff && view.end().line <= view.lineCount;
}

/** A cursor this far above the window is centred, and not only brought into view. */
function farLines({ rows }: View): number {
  return Math.max(2, (rows >> 1) - 1);
}

function scrollToCursorLine(view: View): void {
  const { window, rows, scrollOff } = view;
  const { line } = window.cursor;
  if (lacksContextAbove(view)) {
    const far = farLines(view);
    if (linesBetween(view, line, window.topLine + scrollOff, far) >= far) return centreCursorLine(view);
    raiseCursorLine(view, scrollJump(view), false);
  }
  if (!lacksContextBelow(view)) return;
  const distance = linesBetween(view, view.end().line, line + 1 + scrollOff, rows + 1);
  if (distance > rows + 1) centreCursorLine(view);
  else revealCursorLine(view, scrollJump(view));
}

/** For a cursor in a top line that is taller than the window, or partly scrolled away. */
function scrollWithinLine(view: View): void {
  const { ctx, window, rows, format } = view;
  if (window.cursor.line !== window.topLine || view.isFolded(window.topLine)) return;
  const cell = cursorCell(ctx, window);
  const row = format.rowOf(cell);
  const margin = Math.min(view.scrollOff, rows >> 1);
  if (window.skipColumn === 0 && row + margin + window.topFill < rows) return;
  const height = Math.max(row + 1, view.height(window.topLine, row + rows + 1));
  const gutter = innerWidth(window) - format.laterWidth;
  const isUnderMarker = view.isSmooth && cell - format.rowStart(row) < view.markerCells(gutter);
  const most = view.isSmooth ? row : height - rows;
  const least = Math.min(row + margin, height - 1) - rows + 1;
  let skipped = Math.min(view.skippedRows, row - margin - Number(isUnderMarker && rows > margin * 2 + 1), most);
  skipped = rows <= margin * 2 && height > rows ? Math.min(row - margin, height - rows) : Math.max(skipped, least);
  view.setTop(window.topLine, skipped > 0 ? 0 : Math.min(window.topFill, rows - 1 - row), Math.max(0, skipped));
}

export function sideScrollOff(ctx: Context, window: Window): number {
  return window.options.sidescrolloff < 0 ? ctx.options.sidescrolloff : window.options.sidescrolloff;
}

function scrollSideways(view: View): void {
  const { ctx, window } = view;
  const width = rowWidths(ctx, window).first;
  if (window.options.wrap || width <= 0 || view.isFolded(window.cursor.line)) return;
  const { first, last } = positionSpan(ctx, window, window.cursor);
  const cell = cursorCell(ctx, window);
  const hasInlineText = window.buffer.text.line(window.cursor.line)[window.cursor.column] !== '\t' && last > cell + 5;
  const margin = sideScrollOff(ctx, window);
  const roomLeft = first - window.leftColumn - margin;
  const overhang = (hasInlineText ? cell : last) + 1 + margin - window.leftColumn - width;
  if (roomLeft >= 0 && overhang <= 0) return;
  const step = ctx.options.sidescroll;
  const distance = roomLeft < 0 ? -roomLeft : overhang;
  const isFar = step === 0 || distance >= width >> 1 || overhang >= roomLeft;
  const shifted = window.leftColumn + Math.max(distance, step) * (roomLeft < 0 ? -1 : 1);
  window.leftColumn = Math.max(0, isFar ? cell - (width >> 1) : shifted);
}

/** Scrolls the cursor line to a place in the window, as `zt`, `zz` and `zb` do. `halfway` leaves no rows unused. */
export function placeCursorLine(ctx: Context, window: Window, place: 'top' | 'middle' | 'halfway' | 'bottom'): void {
  const view = viewOf(ctx, window);
  if (place === 'top') raiseCursorLine(view, 0, true);
  else if (place !== 'bottom') centreCursorLine(view, { passesEnd: place === 'middle' });
  else {
    sinkCursorLine(view);
    revealCursorLine(view, 0);
  }
}

/** Shows the buffer from `line` on. The cursor is left alone. */
export function setTopLine(ctx: Context, window: Window, line: number): void {
  const view = viewOf(ctx, window);
  if (view.first(line) !== window.topLine) view.setTop(line);
}

/** The first and last line in which the cursor can stand without making the window scroll. */
export function restingLines(view: View): { first: number; last: number } {
  const { window, rows, scrollOff } = view;
  const end = view.end();
  const showsStart = window.topLine === 1;
  const showsEnd = end.line > view.lineCount;
  const wantedAbove = showsStart ? 0 : showsEnd ? Math.min(scrollOff, (rows - 1) >> 1) : scrollOff;
  const wantedBelow = showsEnd ? 0 : showsStart ? Math.min(scrollOff, rows >> 1) : scrollOff;
  let [first, last] = [window.topLine, Math.max(window.topLine, end.line - 1)];
  let [above, below] = [window.topFill, Math.min(end.spareRows, view.fill(end.line))];
  while ((above < wantedAbove || below < wantedBelow) && first < last) {
    if (below < wantedBelow && (below <= above || above >= wantedAbove)) {
      below += view.fill(last) + view.fittedHeight(last);
      last = view.first(last) - 1;
    }
    if (above < wantedAbove && (above < below || below >= wantedBelow)) {
      above += view.fittedHeight(first);
      first = view.last(first) + 1;
      if (first < last) above += view.fill(first);
    }
  }
  return { first: showsStart ? 1 : Math.min(first, last), last: showsEnd ? view.lineCount : last };
}

/** Moves the cursor, if the window has scrolled away from it, to the nearest line that 'scrolloff' allows. */
export function moveCursorIntoView(ctx: Context, window: Window): void {
  const { first, last } = restingLines(viewOf(ctx, window));
  const line = clamp(window.cursor.line, first, last);
  if (line !== window.cursor.line) moveToWantedColumn(ctx, line, window);
}

/** Where the cursor was, as a part of the height. It is kept while only the height changes, so that errors do not add up. */
const cursorShareOf = attached((_window: Window) => ({ share: 0, row: -1 }));

/** Call it after changing a window's height: it scrolls so that the cursor keeps its relative place. */
export function adjustToHeight(ctx: Context, window: Window, oldHeight: number): void {
  const view = viewOf(ctx, window);
  const memory = cursorShareOf(window);
  const oldRows = oldHeight - (window.hasWindowBar ? 1 : 0);
  if (window.cursor.line > view.lineCount) return scrollToCursor(ctx, window);
  const oldRow = rowWithinRows(view, oldRows);
  if (oldRows > 1 && oldRow !== memory.row) memory.share = (oldRow + 0.5) / oldRows;
  const followsOther = window.options.scrollbind && window !== ctx.window;
  if (view.rows > 0 && !followsOther && (view.rows < view.lineCount || window.topLine > 1)) {
    const row = Math.max(0, Math.ceil(memory.share * view.rows - 1e-4) - 1);
    const edge = new UpperEdge(view, view.first(window.cursor.line));
    const below = view.fittedHeight(edge.line) - view.cursorRowInLine();
    fillAbove(view, edge, Math.min(row, view.rows - below) - view.cursorRowInLine());
  }
  scrollToCursor(ctx, window);
  memory.row = view.cursorRow();
}

/** The cursor's row in a window that had `rows` rows. */
function rowWithinRows(view: View, rows: number): number {
  const { window } = view;
  const edge = new LowerEdge(view, window.topLine - 1);
  let row = window.topFill - view.fill(window.topLine) - view.skippedRows;
  while (edge.line + 1 < view.first(window.cursor.line) && row < rows) row += edge.grow();
  return clamp(row + view.fill(window.cursor.line) + view.cursorRowInLine(), 0, Math.max(0, rows - 1));
}

/** Keeps the same text at the top of a window after a change above it. Lines added just above it come into view. */
export function keepTopLine(window: Window, { line, removed, lines }: AppliedChange): void {
  const { topLine } = window;
  if (topLine <= line && (topLine < line || lines.length >= removed)) return;
  if (topLine >= line + removed) window.topLine += lines.length - removed;
  else if (topLine >= line + lines.length) window.topLine = Math.max(1, line + lines.length - 1);
  if (window.topLine !== topLine) window.topFill = 0;
}

/** Scrolls a window without 'wrap' to a virtual column, and moves the cursor if it would leave the view. */
export function scrollSidewaysTo(ctx: Context, window: Window, column: number): void {
  if (window.options.wrap || window.leftColumn === column) return;
  window.leftColumn = column;
  const margin = sideScrollOff(ctx, window);
  const last = column + rowWidths(ctx, window).first - 1;
  const cell = cursorCell(ctx, window);
  const wanted = cell > last - margin ? last - margin : Math.max(cell, column + margin);
  const { line } = window.cursor;
  let position = wanted === cell ? window.cursor : positionAtColumn(ctx, window, line, wanted);
  const span = positionSpan(ctx, window, position);
  if (span.last > last) position = positionAtColumn(ctx, window, line, span.first - 1);
  else if (span.first < column) position = positionAtColumn(ctx, window, line, span.last + 1);
  if (position === window.cursor) return;
  moveCursor(ctx, position, window);
  // A line that ends before the view cannot hold the cursor there.
  window.leftColumn = Math.min(column, positionSpan(ctx, window, window.cursor).first);
}
