// Moving up and down, by lines of the text or rows of the screen.
import type { Context } from '../../editor/context.ts';
import { positionAtColumn, wantedColumnOf } from '../../editor/cursor.ts';
import { cursorCell, lineWidth } from '../../editor/geometry/columns.ts';
import { rowWidths } from '../../editor/geometry/viewport.ts';
import type { Window } from '../../editor/window.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import { clamp, maxColumn, type Position } from '../../text/position.ts';
import type { Direction, Target } from '../target.ts';
import { stepRight } from './columns.ts';

/** The line `distance` lines from `from`, or as far as the text goes. A closed fold is one line. */
export function lineAtDistance(window: Window, from: number, distance: number): number | undefined {
  const { folding } = window;
  const { lineCount } = window.buffer.text;
  if (distance === 0) return from;
  if (distance < 0 ? from <= 1 : (folding?.closedAt(from)?.last ?? from) >= lineCount) return undefined;
  if (!folding) return clamp(from + distance, 1, lineCount);
  let line = from;
  for (let left = Math.abs(distance); left > 0 && line >= 1 && line <= lineCount; left--) {
    const fold = folding.closedAt(line);
    line = distance > 0 ? (fold?.last ?? line) + 1 : (fold?.first ?? line) - 1;
  }
  line = clamp(line, 1, lineCount);
  return distance < 0 ? (folding.closedAt(line)?.first ?? line) : line;
}

/** The wanted column in `line`. */
export function lineTarget(ctx: Context, line: number, wantedColumn = wantedColumnOf(ctx, ctx.window)): Target {
  return { position: positionAtColumn(ctx, ctx.window, line, wantedColumn), kind: 'line', wantedColumn };
}

/** How the virtual columns of a wrapped line fall into rows. */
export class RowLayout {
  private readonly first: number;
  private readonly later: number;

  constructor(ctx: Context, window: Window) {
    const widths = rowWidths(ctx, window);
    this.first = Math.max(widths.first, 1);
    this.later = Math.max(widths.later, 1);
  }

  rowOf(cell: number): number {
    return cell < this.first ? 0 : Math.floor((cell - this.first) / this.later) + 1;
  }

  startOf(row: number): number {
    return row === 0 ? 0 : this.first + (row - 1) * this.later;
  }

  /** The cell that is shown in `row` in the same column of the screen as `cell`. It may be negative. */
  shift(cell: number, row: number): number {
    return cell + (row - this.rowOf(cell)) * this.later;
  }

  /** Whether `cell` is in the right half of its row. */
  isPastMiddle(cell: number): boolean {
    return cell - this.startOf(this.rowOf(cell)) > this.later / 2;
  }
}

/** `gj` and `gk` with 'wrap'. */
export function rowTarget(ctx: Context, direction: Direction, count: number): Target {
  const { window } = ctx;
  const layout = new RowLayout(ctx, window);
  const lastRowOf = (line: number): number => layout.rowOf(Math.max(lineWidth(ctx, window, line) - 1, 0));
  const isAtEnd = wantedColumnOf(ctx, window) === maxColumn;
  let { line } = window.cursor;
  const lastCell = layout.startOf((isAtEnd ? layout.rowOf(cursorCell(ctx, window)) : lastRowOf(line)) + 1) - 1;
  let cell = Math.min(wantedColumnOf(ctx, window), lastCell);
  let left = count;
  for (; left > 0; left--) {
    ctx.editor.interrupt.poll();
    const row = layout.rowOf(cell) + direction;
    if (row >= 0 && row <= lastRowOf(line) && !window.folding?.closedAt(line)) {
      cell = layout.shift(cell, row);
      continue;
    }
    const next = lineAtDistance(window, line, direction);
    if (next === undefined) break;
    line = next;
    cell = layout.shift(cell, direction > 0 ? 0 : lastRowOf(line));
  }
  let position = positionInRow(
    ctx,
    layout,
    line,
    isAtEnd ? Math.min(cell, lineWidth(ctx, window, line)) : Math.max(cell, 0),
  );
  // An escape such as `<200b>` may begin in the row above.
  const isAbove = direction > 0 && layout.rowOf(cursorCell(ctx, window, position)) < layout.rowOf(cell);
  if (isAbove) position = stepRight(ctx, position, false) ?? position;
  const kind = isAtEnd ? 'inclusive' : 'exclusive';
  return { position, kind, wantedColumn: isAtEnd ? maxColumn : cell, fallsShort: left > 0 };
}

/** The character at `cell`, or its neighbour if the cursor would be shown in another row on it. */
export function positionInRow(ctx: Context, layout: RowLayout, line: number, cell: number): Position {
  const position = positionAtColumn(ctx, ctx.window, line, cell);
  const shownAt = cursorCell(ctx, ctx.window, position);
  if (position.column === 0 || layout.rowOf(shownAt) <= layout.rowOf(cell) || !layout.isPastMiddle(cell)) {
    return position;
  }
  return { line, column: previousCharacterStart(ctx.buffer.text.line(line), position.column) };
}
