// Single steps to the left and to the right, within a line.
import type { Context } from '../../editor/context.ts';
import { positionAtColumn } from '../../editor/cursor.ts';
import { characterSpan, isVirtualEditActive } from '../../editor/geometry/columns.ts';
import { characterLength, previousCharacterStart } from '../../text/characters.ts';
import type { Position } from '../../text/position.ts';

/** Under 'virtualedit' the cursor stops in every cell of it: a tab, an escape such as `^A`, or the space past the end. */
function hasStopsInside(ctx: Context, { line, column }: Position): boolean {
  return (ctx.buffer.text.line(line)[column] ?? '') < ' ';
}

/** `undefined` at the start of the line. */
export function stepLeft(ctx: Context, from: Position): Position | undefined {
  const { line, column, offset } = from;
  const isVirtual = isVirtualEditActive(ctx, ctx.window);
  if (isVirtual && offset && hasStopsInside(ctx, from)) return { line, column, offset: offset - 1 };
  if (column === 0) return undefined;
  const previous = { line, column: previousCharacterStart(ctx.buffer.text.line(line), column) };
  if (!isVirtual || !hasStopsInside(ctx, previous)) return previous;
  return positionAtColumn(ctx, ctx.window, line, characterSpan(ctx, ctx.window, previous).last);
}

/** `undefined` on the last character, or with `mayPassEnd` just after it. */
export function stepRight(ctx: Context, from: Position, mayPassEnd: boolean): Position | undefined {
  const { line, column, offset = 0 } = from;
  const text = ctx.buffer.text.line(line);
  const next = column + characterLength(text, column);
  if (isVirtualEditActive(ctx, ctx.window)) {
    const { first, last } = characterSpan(ctx, ctx.window, from);
    const staysInside = column >= text.length || (hasStopsInside(ctx, from) && first + offset < last);
    return staysInside ? { line, column, offset: offset + 1 } : { line, column: next };
  }
  return next === column || (next === text.length && !mayPassEnd) ? undefined : { line, column: next };
}
