// Starting and ending Visual mode, and the region that a selection stands for.
import type { Context } from '../editor/context.ts';
import { clampCursor, clampPosition, positionAtColumn, wantedColumnOf } from '../editor/cursor.ts';
import { characterSpan, isVirtualEditActive } from '../editor/geometry/columns.ts';
import { marksOf, type VisualArea } from '../editor/marks/buffer-marks.ts';
import type { RegionKind, Selection } from '../editor/seat.ts';
import { comparePositions, maxColumn, type Position } from '../text/position.ts';
import { columnsBetween } from './block.ts';
import type { BlockColumns, Region } from './region.ts';
import { positionBefore } from './walker.ts';

/** Starts Visual or Select mode at the cursor. */
export function startSelection(ctx: Context, kind: RegionKind, isSelectMode = false): Selection {
  const { window } = ctx;
  const selection = (ctx.seat.selection = { kind, anchor: window.cursor, isSelectMode });
  if (kind === 'block' && window.options.virtualedit.includes('block')) {
    const span = characterSpan(ctx, window, window.cursor);
    const isOnTab = window.buffer.text.line(window.cursor.line)[span.column] === '\t';
    if (isOnTab && !window.options.list) window.cursor = positionAtColumn(ctx, window, window.cursor.line, span.last);
    selection.anchor = window.cursor;
  }
  widenSelectionToFolds(ctx);
  return selection;
}

/** A selection that starts or ends in a closed fold takes in all of it. */
export function widenSelectionToFolds(ctx: Context): void {
  const { window } = ctx;
  const { selection } = ctx.seat;
  if (!selection || !window.folding) return;
  const isForward = comparePositions(selection.anchor, window.cursor) <= 0;
  const ends = isForward ? [selection.anchor, window.cursor] : [window.cursor, selection.anchor];
  const [upper, lower] = ends.map(({ line }) => window.folding?.closedAt(line));
  if (upper) ends[0] = { line: upper.first, column: 0 };
  if (lower)
    ends[1] = clampPosition(ctx.buffer, { line: lower.last, column: Infinity }, ctx.options.selection !== 'old');
  [selection.anchor, window.cursor] = isForward ? ends : ends.reverse();
}

export function currentVisualArea(ctx: Context, selection: Selection): VisualArea {
  const { window } = ctx;
  const { kind, anchor } = selection;
  return { kind, anchor, cursor: window.cursor, wantedColumn: wantedColumnOf(ctx, window) };
}

/** Ends Visual or Select mode, if it is on, and sets `'<` and `'>`. */
export function endSelection(ctx: Context): void {
  const { selection } = ctx.seat;
  if (!selection) return;
  const marks = marksOf(ctx.buffer);
  marks.visual = currentVisualArea(ctx, selection);
  marks.lastVisualKind = selection.kind;
  ctx.seat.selection = undefined;
  const { line, column } = ctx.window.cursor;
  if (!isVirtualEditActive(ctx, ctx.window)) ctx.window.cursor = { line, column };
  clampCursor(ctx);
}

/** Text may have been put where a place in empty space was. */
function samePlaceOnScreen(ctx: Context, position: Position): Position {
  const real = clampPosition(ctx.buffer, position, true);
  return positionAtColumn(
    ctx,
    ctx.window,
    real.line,
    characterSpan(ctx, ctx.window, real).first + (position.offset ?? 0),
  );
}

/** Selects an earlier area of the current buffer again. */
export function restoreSelection(ctx: Context, area: VisualArea, isSelectMode = false): void {
  const { window } = ctx;
  const selection = (ctx.seat.selection = { kind: area.kind, anchor: area.anchor, isSelectMode });
  for (const end of [area.anchor, area.cursor]) {
    selection.anchor = window.cursor;
    window.cursor = end.offset && isVirtualEditActive(ctx, window) ? samePlaceOnScreen(ctx, end) : end;
    clampCursor(ctx);
  }
  window.wantedColumn = area.wantedColumn;
}

/** The place before `position`, for an end that 'selection' leaves out. */
export function withoutLastCell(ctx: Context, position: Position, isVirtual: boolean): Position {
  const { line, column, offset } = position;
  if (offset) return { line, column, offset: offset - 1 };
  const before = positionBefore(ctx.buffer.text, position);
  if (!isVirtual || column === 0) return before;
  const span = characterSpan(ctx, ctx.window, before);
  return { ...before, offset: span.last - span.first };
}

/** The region of a block, whose ends are its top left and bottom right corners. */
export function blockRegion(ctx: Context, firstLine: number, lastLine: number, columns: BlockColumns): Region {
  const { window } = ctx;
  const { linebreak } = window.options;
  window.options.linebreak = false;
  const start = positionAtColumn(ctx, window, firstLine, columns.left);
  const end = positionAtColumn(ctx, window, lastLine, columns.right);
  window.options.linebreak = linebreak;
  return { kind: 'block', start, end, isInclusive: true, columns, isVirtual: isVirtualEditActive(ctx, window) };
}

/** What is selected. With `takesLineBreak`, an end just after the last character takes in the line break. */
export function selectedRegion(ctx: Context, selection: Selection, takesLineBreak: boolean): Region {
  const { window, buffer } = ctx;
  const { kind } = selection;
  const isVirtual = isVirtualEditActive(ctx, window);
  const isExclusive = ctx.options.selection === 'exclusive';
  const anchor = clampPosition(buffer, selection.anchor, true);
  const ends = [kind === 'line' ? { line: anchor.line, column: 0 } : anchor, window.cursor];
  const [start, last] = ends.sort(comparePositions);
  const common = { kind, start, isVisual: true, isVirtual };
  if (kind === 'line') return { ...common, end: last, isInclusive: true };
  if (kind === 'block') {
    const columns = columnsBetween(ctx, start, last, { isExclusive, isRagged: window.wantedColumn === maxColumn });
    return { ...blockRegion(ctx, start.line, last.line, columns), isVisual: true };
  }
  const end = isExclusive && comparePositions(start, last) < 0 ? withoutLastCell(ctx, last, isVirtual) : last;
  const isAtLineEnd = end.column >= buffer.text.line(end.line).length && (!isVirtual || end.line < last.line);
  if (isAtLineEnd && takesLineBreak && ctx.options.selection !== 'old' && end.line < buffer.text.lineCount) {
    return { ...common, end: { line: end.line + 1, column: 0 }, isInclusive: false };
  }
  return { ...common, end, isInclusive: !isAtLineEnd };
}
