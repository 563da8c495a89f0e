// Scrolling by rows, half windows and pages. The cursor comes along only as far as it must.
import type { Context } from '../../editor/context.ts';
import { moveToFirstNonBlank, moveToWantedColumn, positionAtColumn, wantedColumnOf } from '../../editor/cursor.ts';
import { cursorCell } from '../../editor/geometry/columns.ts';
import { innerWidth } from '../../editor/geometry/gutter.ts';
import { scrollRows } from '../../editor/geometry/placement.ts';
import { LowerEdge, UpperEdge, View, viewOf } from '../../editor/geometry/view.ts';
import { moveCursorIntoView, pinView, scrollToCursor } from '../../editor/geometry/viewport.ts';
import type { Window } from '../../editor/window.ts';
import { clamp, maxColumn } from '../../text/position.ts';

export type Direction = 1 | -1;

function topOf({ topLine, topFill, skipColumn }: Window): string {
  return `${topLine} ${topFill} ${skipColumn}`;
}

/** With 'smoothscroll', moves a cursor in the top line by whole rows until it is in view. */
function keepCursorInShownRows(view: View): void {
  const { ctx, window, format, rows } = view;
  const { line } = window.cursor;
  if (!view.isSmooth || line !== window.topLine || view.isFolded(line)) return;
  const height = view.height(line, view.skippedRows + rows + 1);
  const skipped = view.skippedRows;
  const margin = Math.min(view.scrollOff, rows >> 1, height - 1);
  const cell = cursorCell(ctx, window);
  const inRow = cell - format.rowStart(format.rowOf(cell));
  const isUnderMarker = skipped > 0 && margin === 0 && inRow < view.markerCells(innerWidth(window) - format.laterWidth);
  const lowest = line === 1 && skipped === 0 ? 0 : skipped + margin + Number(isUnderMarker);
  const row = clamp(format.rowOf(cell), Math.min(lowest, skipped + rows - 1), skipped + rows - 1 - margin);
  if (row === format.rowOf(cell)) return;
  const wanted = format.rowStart(row) + inRow;
  window.cursor = positionAtColumn(ctx, window, line, wanted);
  window.wantedColumn = wanted;
  // The rest of the line may be too short to hold the cursor.
  const isHidden = cursorCell(ctx, window) < window.skipColumn + (isUnderMarker ? view.markerCells(0) : 0);
  if (isHidden && line < view.lineCount)
    window.cursor = positionAtColumn(ctx, window, line + 1, (window.wantedColumn = 0));
}

/** `CTRL-E` and `CTRL-Y`, and the mouse wheel. */
export function scrollWindow(ctx: Context, window: Window, count: number): void {
  const view = viewOf(ctx, window);
  scrollRows(view, count);
  moveCursorIntoView(ctx, window);
  keepCursorInShownRows(view);
  if (view.scrollOff > 0) pinView(window);
}

/** Scrolls by rows of the screen, but without 'smoothscroll' ends at the start of a line. Returns the rows it went. */
function scrollScreenRows(view: View, count: number): number {
  const { window } = view;
  const { topLine } = window;
  const scrolled = scrollRows(view, count, true);
  const skipped = view.skippedRows;
  if (view.isSmooth || skipped === 0) return scrolled;
  const goesOn = count > 0 ? window.topLine === topLine : topLine - window.topLine > 1;
  const extra = goesOn && window.topLine < view.lineCount ? view.height(window.topLine) - skipped : -skipped;
  scrollRows(view, extra, true);
  return scrolled + extra * Math.sign(count);
}

/** Moves the cursor by rows of the screen, or by lines where they do not wrap. */
function moveCursorByRows(view: View, count: number): void {
  const { ctx, window, format } = view;
  const wanted = wantedColumnOf(ctx, window);
  let { line } = window.cursor;
  let row = Math.min(format.wraps ? format.rowOf(wanted) : 0, view.height(line) - 1);
  const inRow = format.wraps
    ? wanted === maxColumn
      ? format.laterWidth - 1
      : wanted - format.rowStart(format.rowOf(wanted))
    : wanted;
  for (let left = Math.abs(count); left > 0; left--) {
    if (count > 0 ? row + 1 < view.height(line, row + 2) : row > 0) row += Math.sign(count);
    else if (count > 0 ? view.last(line) >= view.lineCount : view.first(line) <= 1) break;
    else {
      line = count > 0 ? view.last(line) + 1 : view.first(line - 1);
      row = count > 0 ? 0 : Math.max(0, view.height(line) - 1);
    }
  }
  const cell = format.wraps ? format.rowStart(row) + inRow : wanted;
  window.cursor = positionAtColumn(ctx, window, line, cell);
  window.wantedColumn = wanted === maxColumn ? wanted : cell;
}

/** Returns false if neither the window nor the cursor could move. */
function paging(ctx: Context, isWhole: boolean, move: (view: View) => void): boolean {
  const { window } = ctx;
  const view = viewOf(ctx, window);
  const [top, { line, column }] = [topOf(window), window.cursor];
  move(view);
  if (view.scrollOff > 0) moveCursorIntoView(ctx, window);
  if (view.isFolded(window.cursor.line)) moveToWantedColumn(ctx, view.first(window.cursor.line));
  if (top === topOf(window) && line === window.cursor.line && column === window.cursor.column) return false;
  if (!view.isSmooth && ctx.options.startofline) moveToFirstNonBlank(ctx, window.cursor.line);
  if (view.isSmooth && isWhole) {
    keepCursorInShownRows(view);
    pinView(window);
  }
  return true;
}

/** `CTRL-D` and `CTRL-U`. A count becomes 'scroll'. */
export function scrollHalfPage(ctx: Context, direction: Direction, count: number | undefined): boolean {
  return paging(ctx, false, (view) => {
    const { window, rows } = view;
    if (count !== undefined) window.options.scroll = Math.min(rows, count);
    const distance = Math.min(rows, window.options.scroll || Math.max(1, rows >> 1));
    // Rows past the end of the buffer are not scrolled into view.
    let below = window.topFill - view.fill(window.topLine) - view.skippedRows - rows;
    for (let line = window.topLine; line <= view.lineCount + 1 && below < distance; line = view.last(line) + 1) {
      below += view.fill(line) + (line > view.lineCount ? 0 : view.height(line, view.skippedRows + rows + distance));
    }
    const wanted = direction > 0 ? clamp(below, 0, distance) : distance;
    const scrolled = wanted > 0 ? scrollScreenRows(view, wanted * direction) : 0;
    const isRounded = scrolled > wanted || (scrolled < wanted && window.topLine > 1);
    moveCursorByRows(view, (distance + (isRounded ? scrolled - wanted : 0)) * direction);
  });
}

/** A page leaves two lines in view, unless they and their neighbours are so tall that little else would be new. */
function pageRows(view: View, direction: Direction): number {
  const { window, rows, ctx } = view;
  const { window: wanted, lines } = ctx.options;
  if (ctx.tabPage.windows.length === 1 && wanted > 0 && wanted < lines - 1) return Math.max(1, wanted - 2);
  const end = view.end();
  if (direction > 0 ? end.line > view.lineCount : window.topLine === 1) return rows;
  const room = rows - 2;
  const inward =
    direction > 0 ? new UpperEdge(view, end.line, Math.max(0, view.fill(end.line) - end.spareRows)) : undefined;
  const downward = new LowerEdge(view, window.topLine - 1);
  const outside = view.fittedHeight(direction > 0 ? end.line : window.topLine - 1);
  const next = (): number => inward?.grow() ?? (downward.isAtEnd ? Infinity : downward.grow());
  const [first, second, third] = [next(), next(), next()];
  if (outside + first > room || first + second > room) return rows;
  return outside + first + second > room || first + second + third > room ? rows - 1 : room;
}

/** `CTRL-F` and `CTRL-B` */
export function scrollPages(ctx: Context, direction: Direction, count: number): boolean {
  return paging(ctx, true, (view) => {
    const { window } = view;
    const top = topOf(window);
    scrollScreenRows(view, Math.min(count * pageRows(view, direction), maxColumn) * direction);
    if (top === topOf(window)) return;
    moveToWantedColumn(ctx, direction > 0 ? window.topLine : Math.max(window.topLine, view.end().line - 1));
  });
}

/** The line that `H`, `M` or `L` goes to, before 'scrolloff' has its say. */
export function lineInWindow(ctx: Context, place: 'top' | 'middle' | 'bottom', count: number): number {
  const { window } = ctx;
  scrollToCursor(ctx, window);
  const view = viewOf(ctx, window);
  const end = view.end();
  const last = Math.max(window.topLine, end.line - 1);
  let line = place === 'bottom' ? view.first(last) : window.topLine;
  if (place === 'middle') {
    const half = (view.rows - end.spareRows + 1) >> 1;
    let used = window.topFill - view.fill(line);
    for (; view.last(line) < view.lineCount; line = view.last(line) + 1) {
      if (line > window.topLine && used + (view.fill(line) >> 1) >= half) return view.first(line - 1);
      used += view.fill(line) + view.fittedHeight(line);
      if (used >= half) break;
    }
    return used > view.rows && line > window.topLine ? line - 1 : line;
  }
  for (let left = count - 1; left > 0 && (place === 'top' ? view.last(line) < last : line > window.topLine); left--) {
    line = place === 'top' ? view.last(line) + 1 : view.first(line - 1);
  }
  return line;
}
