// The edges of a block are screen columns, so they can fall inside a tab or a wide character, or beyond a line.
import type { Context } from '../editor/context.ts';
import { lineWidth, positionSpan, spanAtCell } from '../editor/geometry/columns.ts';
import type { ByteString } from '../text/bytes.ts';
import { characterLength } from '../text/characters.ts';
import type { Position } from '../text/position.ts';
import { type LineEdit, spaces } from './edits.ts';
import type { BlockColumns } from './region.ts';

/** How the left side of one screen column meets a line. */
export interface Cut {
  /** The bytes of the character that it goes through. Between characters, both are the same. */
  readonly from: number;
  readonly to: number;
  /** The cells of that character on either side. */
  readonly before: number;
  readonly after: number;
  /** The cells by which the line falls short of the column. */
  readonly missing: number;
}

export function cutAt(ctx: Context, line: number, cell: number): Cut {
  const text = ctx.buffer.text.line(line);
  const { column, first, last } = spanAtCell(ctx, ctx.window, line, cell, 'unbroken');
  if (column >= text.length || first >= cell) {
    return { from: column, to: column, before: 0, after: 0, missing: Math.max(cell - first, 0) };
  }
  const to = column + characterLength(text, column);
  return { from: column, to, before: cell - first, after: last + 1 - cell, missing: 0 };
}

/** The cuts at the two sides of a block. */
export function blockCuts(ctx: Context, line: number, columns: BlockColumns): readonly [left: Cut, right: Cut] {
  return [cutAt(ctx, line, columns.left), cutAt(ctx, line, columns.right + 1)];
}

export function blockWidth(columns: BlockColumns): number {
  return columns.right - columns.left + 1;
}

/** What a block holds of one line. Parts of characters become spaces, and so does what a line lacks if `isPadded`. */
export function blockText(ctx: Context, line: number, columns: BlockColumns, isPadded: boolean): ByteString {
  const [left, right] = blockCuts(ctx, line, columns);
  if (left.missing > 0 || left.to > right.from) return spaces(blockWidth(columns));
  const inside = ctx.buffer.text.line(line).slice(left.to, right.from);
  return spaces(left.after) + inside + spaces(right.before + (isPadded ? right.missing : 0));
}

/** The edit that puts `text` at a cut. A tab is split there; a wide character is pushed to the right. */
export function insertionAt(line: ByteString, cut: Cut, text: ByteString): LineEdit {
  const padded = spaces(cut.before + cut.missing) + text;
  if (line[cut.from] !== '\t') return { from: cut.from, to: cut.from, text: padded };
  return { from: cut.from, to: cut.to, text: padded + spaces(cut.after) };
}

/** The columns of the block that has these corners, `top` being the earlier one in the text. */
export function columnsBetween(
  ctx: Context,
  top: Position,
  bottom: Position,
  { isExclusive = false, isRagged = false },
): BlockColumns {
  const [upper, lower] = [top, bottom].map((corner) => positionSpan(ctx, ctx.window, corner, 'unbroken'));
  const left = Math.min(upper.first, lower.first);
  if (!isRagged) {
    const right = isExclusive && lower.first > upper.last ? lower.first - 1 : Math.max(upper.last, lower.last);
    return { left, right, isRagged };
  }
  let right = 0;
  for (let { line } = top; line <= bottom.line; line++) {
    right = Math.max(right, lineWidth(ctx, ctx.window, line, 'unbroken') + (top.offset ?? 0));
  }
  return { left, right, isRagged };
}
