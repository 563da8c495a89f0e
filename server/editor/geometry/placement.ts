// Choosing the top of a window so that the cursor line is at its top, in its middle or at its bottom.
import { LowerEdge, UpperEdge, type View } from './view.ts';

function edgesAroundCursor(view: View): [UpperEdge, LowerEdge] {
  const { line } = view.window.cursor;
  return [new UpperEdge(view, view.first(line)), new LowerEdge(view, view.last(line))];
}

/** Puts as much above `edge` as fits in `room` rows. With 'smoothscroll' the last line may fit in part. */
export function fillAbove(view: View, edge: UpperEdge, room: number): void {
  for (let left = room; ;) {
    const { line, fill } = edge;
    const height = edge.grow(!view.isSmooth);
    if (height <= left) left -= height;
    else if (view.isSmooth && left > 0 && height < Infinity) return view.setTop(edge.line, 0, height - left);
    else return view.setTop(line, fill);
  }
}

export interface CentreOptions {
  /** Rows past the end of the buffer count as text, as they do for `zz`. */
  readonly passesEnd?: boolean;
  /** An odd row goes above the cursor, not below. */
  readonly favoursAbove?: boolean;
}

export function centreCursorLine(view: View, { passesEnd, favoursAbove }: CentreOptions = {}): void {
  const [upper, lower] = edgesAroundCursor(view);
  let room = view.rows - view.fittedHeight(upper.line);
  if (view.isSmooth && passesEnd) return fillAbove(view, upper, room >> 1);
  // Lines are taken in turns from below and from above, until one does not fit.
  for (let isAbove = favoursAbove === true && !view.isSmooth; upper.line > 1; isAbove = !isAbove) {
    const { line, fill } = upper;
    const height = isAbove ? upper.grow(!view.isSmooth) : lower.isAtEnd ? Number(passesEnd ?? false) : lower.grow();
    if (height > room)
      return isAbove ? fillAbove(view, new UpperEdge(view, line, fill), room) : view.setTop(line, fill);
    room -= height;
  }
  view.setTop(upper.line, upper.fill);
}

/**
 * Puts the cursor line at the top, below the rows of 'scrolloff' and at least `leastLines` further up than the window
 * began. If as much context does not fit on both sides, the line is centred. Unless `always`, it only scrolls back.
 */
export function raiseCursorLine(view: View, leastLines: number, always: boolean): void {
  const { window, scrollOff, rows } = view;
  const [upper, lower] = edgesAroundCursor(view);
  let top = upper.line;
  let used = view.fittedHeight(top);
  let scrolled = top < window.topLine ? used : 0;
  let context = view.fill(top);
  while (top > 1) {
    const above = view.first(top - 1);
    const height = view.fittedHeight(above);
    if (above < window.topLine) scrolled += height;
    if ((top >= window.topLine || scrolled > leastLines) && context >= scrollOff) break;
    used += height;
    if (context + height <= scrollOff && lower.line + 1 < view.lineCount) used += lower.grow();
    if (used > rows) return centreCursorLine(view);
    context += height;
    top = above;
  }
  if (!always) top = Math.min(top, window.topLine);
  const staysInLine = top === window.topLine && top === upper.line && view.cursorRowInLine() >= view.skippedRows;
  const skipped = staysInLine || (top === window.topLine && top !== upper.line && !always) ? view.skippedRows : 0;
  view.setTop(top, Math.max(0, view.fill(top) - Math.max(0, context - scrollOff)), skipped);
}

/** Puts the cursor line in the last rows, without regard to 'scrolloff'. */
export function sinkCursorLine(view: View): void {
  const [upper] = edgesAroundCursor(view);
  fillAbove(view, upper, view.rows - view.fittedHeight(upper.line));
}

/** Scrolls forward by whole lines and filler rows until `rows` rows have gone; returns how many steps that took. */
function dropTopRows(view: View, rows: number): number {
  let { topLine: line, topFill: fill } = view.window;
  let steps = 0;
  for (let left = rows + view.skippedRows; left > 0 && (fill > 0 || view.last(line) < view.lineCount); steps++) {
    left -= fill > 0 ? 1 : view.fittedHeight(line);
    if (fill > 0) fill--;
    else fill = view.fill((line = view.last(line) + 1));
  }
  view.setTop(line, fill);
  return steps;
}

/**
 * Scrolls forward until the cursor line and the rows of 'scrolloff' are in view, by at least `leastRows`. When the
 * cursor is so far down that its distance, taken on both sides of it, does not fit, the line is centred instead.
 */
export function revealCursorLine(view: View, leastRows: number): void {
  const { rows, scrollOff } = view;
  const end = view.end();
  const [upper, lower] = edgesAroundCursor(view);
  let used = view.fittedHeight(upper.line);
  let context = 0;
  let missing = rowsBelowView(view, end.line, end.spareRows, lower);
  const wantsMore = (): boolean => !lower.isAtEnd && (context < scrollOff || (missing > 0 && missing < leastRows));
  while (upper.line > 1 && used <= rows && (upper.line > end.line || wantsMore())) {
    used += upper.grow();
    if (lower.isAtEnd || used > rows) continue;
    const isWanted = context < scrollOff || missing < leastRows;
    const height = lower.grow();
    used += height;
    if (!isWanted || used > rows) continue;
    context += height;
    missing = rowsBelowView(view, end.line, end.spareRows, lower);
  }
  if (missing <= 0) return;
  if (used > rows && used > leastRows) return centreCursorLine(view, { favoursAbove: true });
  if (view.isSmooth) scrollRows(view, missing);
  else if (dropTopRows(view, missing) >= Math.max(rows, leastRows + 1)) centreCursorLine(view, { favoursAbove: true });
}

/** How many rows `edge` lies below the window, whose whole lines end before `endLine`. */
function rowsBelowView(view: View, endLine: number, spareRows: number, edge: LowerEdge): number {
  if (edge.line + 1 < endLine) return 0;
  let rows = edge.fill - spareRows;
  for (let line = endLine; line <= edge.line; line = view.last(line) + 1) {
    rows += view.fill(line) + (view.isSmooth && line < edge.line ? view.height(line) : view.fittedHeight(line));
  }
  return Math.max(0, rows);
}

/**
 * Scrolls forward by `count` steps, or back if it is negative, and returns how many were possible. A step is a filler
 * row or a line; with `byRows`, one row of a wrapped line. The cursor is left alone.
 */
export function scrollRows(view: View, count: number, byRows = view.isSmooth): number {
  let { topLine: line, topFill: fill } = view.window;
  let skipped = byRows ? view.skippedRows : 0;
  let left = Math.abs(count);
  const lastRowOf = (at: number): number => (byRows ? Math.max(0, view.height(at) - 1) : 0);
  while (left > 0) {
    view.ctx.editor.interrupt.poll();
    const within = Math.min(
      left,
      count > 0 ? fill || lastRowOf(line) - skipped : skipped || roomForFill(view, line) - fill,
    );
    if (within > 0) {
      if (count > 0 ? fill > 0 : skipped === 0) fill -= within * Math.sign(count);
      else skipped += within * Math.sign(count);
      left -= within;
      continue;
    }
    if (count > 0 ? view.last(line) >= view.lineCount : line <= 1) break;
    line = count > 0 ? view.last(line) + 1 : view.first(line - 1);
    [fill, skipped] = count > 0 ? [view.fill(line), 0] : [0, lastRowOf(line)];
    if (!view.isConcealed(line)) left--;
  }
  view.setTop(line, fill, skipped);
  return Math.abs(count) - left;
}

function roomForFill(view: View, line: number): number {
  return Math.min(view.fill(line), view.rows - 1);
}
