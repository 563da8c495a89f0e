// `i(`, `a{` and their like.
import type { Context } from '../../editor/context.ts';
import { skipBlanks } from '../../text/bytes.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import { type BracketPair, findUnmatched } from '../motions/brackets.ts';
import type { Target } from '../target.ts';
import { isSamePlace, positionAfter, Walker } from '../walker.ts';
import { isSelectionExclusive, selectedSpan, type TextObject } from './request.ts';

/** Both ends are included. `endsLine` if the closing bracket is the first thing in its line. */
interface Contents {
  readonly start: Position;
  readonly end: Position;
  readonly endsLine: boolean;
}

/** The `count`th opening bracket around `from`, or if there is none, after it. */
function findOpening(ctx: Context, pair: BracketPair, from: Position, count: number): Position | undefined {
  const outward = { ...pair, direction: -1, ignoresQuotes: true } as const;
  const search = findUnmatched(ctx, from, outward)
    ? outward
    : ({ ...outward, direction: 1, isReversed: true } as const);
  let opening: Position | undefined = from;
  for (let left = count; left > 0 && opening; left--) opening = findUnmatched(ctx, opening, search);
  return opening;
}

function contentsOf(ctx: Context, opening: Position, closing: Position): Contents {
  const start = new Walker(ctx.buffer.text, opening);
  const end = new Walker(ctx.buffer.text, closing);
  start.next();
  let endsLine = end.column === 0;
  end.previous();
  while (end.column < skipBlanks(end.text)) {
    endsLine = true;
    if (end.previous() !== 'inside') break;
  }
  return { start: start.position, end: end.position, endsLine };
}

function toTarget(ctx: Context, { start, end, endsLine }: Contents, isSelecting: boolean): Target {
  const walker = new Walker(ctx.buffer.text, end);
  if (isSelecting) {
    if (isSelectionExclusive(ctx)) walker.forward();
    if (endsLine && !walker.isAtLineEnd) walker.forward();
    return { start, position: walker.position, kind: 'inclusive', selectionKind: 'character' };
  }
  if (endsLine) walker.next();
  else if (comparePositions(start, end) <= 0) return { start, position: end, kind: 'inclusive' };
  return { start, position: endsLine ? walker.position : start, kind: 'exclusive' };
}

/** Where to look from without a selection: inside a bracket that the cursor is on, or for `{` on the indent of. */
function searchOrigin(ctx: Context, pair: BracketPair): Position {
  const { line, column } = ctx.window.cursor;
  const text = ctx.buffer.text.line(line);
  const from = pair.open === '{' ? Math.max(column, skipBlanks(text)) : column;
  return { line, column: text[from] === pair.open ? from + 1 : from };
}

export function bracketObject(open: string, close: string): TextObject {
  const pair = { open, close };
  return (ctx, { count, isAround, selection }) => {
    const [low, high] = selectedSpan(ctx, selection);
    const isJump = comparePositions(low, high) === 0;
    let opening = findOpening(ctx, pair, isJump ? searchOrigin(ctx, pair) : low, count);
    for (let isWidened = false; opening; isWidened = true) {
      const closing = findUnmatched(ctx, opening, { ...pair, direction: 1 });
      if (!closing) break;
      const contents = isAround ? { start: opening, end: closing, endsLine: false } : contentsOf(ctx, opening, closing);
      const { start, end } = contents;
      if (selection && !isAround && isSamePlace(start, closing)) break;
      const growsNothing = comparePositions(start, low) >= 0 && comparePositions(end, high) <= 0;
      if (!selection || isAround || !growsNothing || isSamePlace(start, end)) {
        return { ...toTarget(ctx, contents, selection !== undefined), isJump };
      }
      const outside: Walker = new Walker(ctx.buffer.text, isWidened ? positionAfter(ctx.buffer.text, opening) : low);
      outside.previous();
      opening = findUnmatched(ctx, outside.position, { ...pair, direction: -1 });
    }
    return { position: ctx.window.cursor, kind: 'exclusive', isJump, fallsShort: true };
  };
}
