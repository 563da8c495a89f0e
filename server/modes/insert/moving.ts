// The cursor keys of Insert mode.
import { stepLeft, stepRight } from '../../editing/motions/columns.ts';
import { lineAtDistance, lineTarget } from '../../editing/motions/lines.ts';
import { WordWalker } from '../../editing/motions/words.ts';
import { revealCursor } from '../../editing/reveal.ts';
import type { Direction } from '../../editing/target.ts';
import type { Context } from '../../editor/context.ts';
import { characterSpan } from '../../editor/geometry/columns.ts';
import type { Key } from '../../editor/mode.ts';
import { maxColumn, type Position } from '../../text/position.ts';
import type { Insertion } from './insertion.ts';

interface Destination {
  readonly position: Position;
  readonly wantedColumn?: number;
}

/** Gives `undefined` if the cursor cannot go there. */
export type CursorMove = (ctx: Context, insertion: Insertion) => Destination | undefined;

function endOfLine(ctx: Context, line: number): Position {
  return { line, column: ctx.buffer.text.line(line).length };
}

function byLine(direction: Direction, keepsStartColumn: boolean): CursorMove {
  return (ctx, { start }) => {
    const line = lineAtDistance(ctx.window, ctx.window.cursor.line, direction);
    if (line === undefined) return undefined;
    if (!keepsStartColumn || start.line > ctx.buffer.text.lineCount) return lineTarget(ctx, line);
    return lineTarget(ctx, line, characterSpan(ctx, ctx.window, start).first + (start.offset ?? 0));
  };
}

function byWord(direction: Direction): CursorMove {
  return (ctx) => {
    const walker = new WordWalker(ctx.window, false);
    if (direction > 0) walker.toNextStart();
    else walker.toPreviousStart();
    return walker.isAt(ctx.window.cursor) ? undefined : { position: walker.position };
  };
}

export const cursorMoves = {
  left(ctx) {
    const { cursor } = ctx.window;
    const wraps = cursor.line > 1 && ctx.options.whichwrap.includes('[');
    const position = stepLeft(ctx, cursor) ?? (wraps ? endOfLine(ctx, cursor.line - 1) : undefined);
    return position && { position };
  },
  right(ctx) {
    const { cursor } = ctx.window;
    const wraps = cursor.line < ctx.buffer.text.lineCount && ctx.options.whichwrap.includes(']');
    const position = stepRight(ctx, cursor, true) ?? (wraps ? { line: cursor.line + 1, column: 0 } : undefined);
    return position && { position };
  },
  up: byLine(-1, false),
  down: byLine(1, false),
  upAtStart: byLine(-1, true),
  downAtStart: byLine(1, true),
  previousWord: byWord(-1),
  nextWord: byWord(1),
  lineStart: (ctx) => ({ position: { line: ctx.window.cursor.line, column: 0 } }),
  lineEnd: (ctx) => ({ position: endOfLine(ctx, ctx.window.cursor.line), wantedColumn: maxColumn }),
  textStart: () => ({ position: { line: 1, column: 0 } }),
  textEnd: (ctx) => ({ position: endOfLine(ctx, ctx.buffer.text.lineCount), wantedColumn: maxColumn }),
} satisfies Record<string, CursorMove>;

export function moveWhileInserting(insertion: Insertion, key: Key, move: CursorMove): void {
  const { ctx } = insertion;
  const { window } = ctx;
  const from = window.cursor;
  const destination = move(ctx, insertion);
  if (!destination) return ctx.ports.display.ringBell(ctx, 'cursor');
  window.cursor = destination.position;
  const staysInLine = window.cursor.line === from.line;
  if (staysInLine && insertion.keysKeepingUndo > 0) insertion.remember(`\x07U${key}`);
  else insertion.breakAt(from);
  window.wantedColumn = destination.wantedColumn;
  if (staysInLine && ctx.ports.input.wasKeyTyped(ctx)) revealCursor(ctx, 'hor');
}
