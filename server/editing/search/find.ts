// Finding the next match of a pattern from a place in the current buffer.
import type { Context } from '../../editor/context.ts';
import {
  type BufferMatch,
  compilePattern,
  findMatchingLine,
  matchInBuffer,
  type Pattern,
  searchIgnoresCase,
} from '../../editor/patterns/patterns.ts';
import { characterLength, previousCharacterStart } from '../../text/characters.ts';
import type { LineText } from '../../text/line-tree.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import type { SavedPattern } from './last-pattern.ts';

export interface SearchRequest {
  readonly isForward: boolean;
  /** A match right at the starting place counts. */
  readonly acceptsStart?: boolean;
  /** Matches are placed, and compared with the starting place, by their last character. */
  readonly toEnd?: boolean;
  /** Matching begins at the starting column, not at the start of its line. */
  readonly fromColumn?: boolean;
  /** 'wrapscan' by default. */
  readonly wraps?: boolean;
  /** The last line to look in. The search does not wrap then. */
  readonly stopLine?: number;
  /** On the clock of `performance.now()`. */
  readonly deadline?: number;
}

export interface Found {
  readonly match: BufferMatch;
  readonly position: Position;
  readonly hasWrapped: boolean;
}

export function compileSaved(ctx: Context, { source, isMagic, usesSmartCase }: SavedPattern): Pattern {
  const ignoreCase = usesSmartCase ? searchIgnoresCase(ctx, source) : ctx.options.ignorecase;
  return compilePattern(ctx, source, { ignoreCase, magic: isMagic });
}

export function isEmptyMatch({ start, end }: BufferMatch): boolean {
  return start.line === end.line && start.column === end.column;
}

/** The last character of a match, which may be a line break. */
export function lastOfMatch(text: LineText, match: BufferMatch): Position {
  const { line, column } = match.end;
  if (isEmptyMatch(match)) return match.start;
  if (column === 0) return { line: line - 1, column: text.line(line - 1).length };
  return { line, column: previousCharacterStart(text.line(line), column) };
}

/** The matches that a search meets in a line. With `c` in 'cpoptions' they do not overlap. */
export function* matchesInLine(
  ctx: Context,
  pattern: Pattern,
  line: number,
  firstColumn = 0,
  deadline?: number,
): Generator<BufferMatch, void> {
  const text = ctx.buffer.text.line(line);
  const overlaps = !ctx.options.cpoptions.includes('c');
  let column = firstColumn;
  do {
    const match = matchInBuffer(ctx, pattern, ctx.buffer, line, column, { deadline });
    if (!match) return;
    yield match;
    ctx.editor.interrupt.poll();
    const next = overlaps ? { line: match.start.line, column: match.origin } : match.end;
    if (next.line > line) return;
    const skipped = overlaps || isEmptyMatch(match) ? Math.max(1, characterLength(text, next.column)) : 0;
    column = Math.max(column + 1, next.column + skipped);
  } while (column < text.length);
}

/** The first match of a line that is beyond `from`, or going back the last one before it. */
function matchBeyond(
  ctx: Context,
  pattern: Pattern,
  line: number,
  from: Position | undefined,
  request: SearchRequest,
): BufferMatch | undefined {
  const { text } = ctx.buffer;
  const { isForward, acceptsStart, toEnd } = request;
  const orderOf = (match: BufferMatch, start: Position): number => {
    const place = toEnd ? lastOfMatch(text, match) : match.start;
    // The cursor cannot stand on a line break, so a match there counts as being on the last character.
    const isAtBreak = isForward && !toEnd && place.line === line && place.column === text.line(line).length;
    const column = isAtBreak && !acceptsStart ? previousCharacterStart(text.line(line), place.column) : place.column;
    return comparePositions({ line: place.line, column }, { line: start.line, column: start.column });
  };
  const firstColumn = from?.line === line && request.fromColumn ? from.column : 0;
  if (firstColumn > text.line(line).length) return undefined;
  let last: BufferMatch | undefined;
  for (const match of matchesInLine(ctx, pattern, line, isForward ? firstColumn : 0, request.deadline)) {
    const order = from ? orderOf(match, from) * (isForward ? 1 : -1) : 1;
    const isBeyond = order > 0 || (order === 0 && acceptsStart);
    if (isBeyond && isForward) return match;
    if (isBeyond) last = match;
    else if (!isForward) break;
  }
  return last;
}

function scan(
  ctx: Context,
  pattern: Pattern,
  first: number,
  last: number,
  from: Position | undefined,
  request: SearchRequest,
): BufferMatch | undefined {
  const step = request.isForward ? 1 : -1;
  for (let next = first; (last - next) * step >= 0;) {
    const line = findMatchingLine(ctx, pattern, ctx.buffer, next, last, { deadline: request.deadline });
    if (line === undefined) return undefined;
    const match = matchBeyond(ctx, pattern, line, from, request);
    if (match) return match;
    next = line + step;
  }
  return undefined;
}

/** `from` may be in line 0, before all text, or in the line after the last. */
export function findMatch(ctx: Context, pattern: Pattern, from: Position, request: SearchRequest): Found | undefined {
  const { text } = ctx.buffer;
  const { isForward, stopLine, wraps = ctx.options.wrapscan } = request;
  const [top, bottom] = isForward ? [1, text.lineCount] : [text.lineCount, 1];
  const skipsLine = !isForward && request.fromColumn && !request.acceptsStart;
  const first = isForward ? Math.max(from.line, 1) : Math.min(from.line - Number(!!skipsLine), text.lineCount);
  const last = stopLine ? Math.min(stopLine, text.lineCount) : bottom;
  let match = scan(ctx, pattern, first, last, from, request);
  const hasWrapped = !match;
  if (!match && wraps && !stopLine)
    match = scan(ctx, pattern, top, Math.max(1, Math.min(from.line, text.lineCount)), undefined, request);
  if (!match) return undefined;
  const position = request.toEnd ? lastOfMatch(text, match) : match.start;
  if (position.line <= text.lineCount) return { match, position, hasWrapped };
  const lastText = text.line(text.lineCount);
  return {
    match,
    position: { line: text.lineCount, column: previousCharacterStart(lastText, lastText.length) },
    hasWrapped,
  };
}

/** As `findMatch`, `count` times over. */
export function findCounted(
  ctx: Context,
  pattern: Pattern,
  from: Position,
  count: number,
  request: SearchRequest,
): Found | undefined {
  let found = findMatch(ctx, pattern, from, request);
  const first = found?.position;
  for (let left = count - 1, done = 1; found && first && left > 0; left--, done++) {
    const next = findMatch(ctx, pattern, found.position, { ...request, acceptsStart: false });
    found = next && { ...next, hasWrapped: next.hasWrapped || found.hasWrapped };
    // Once round the buffer, whole rounds can be left out.
    if (found && comparePositions(found.position, first) === 0) left = ((left - 1) % done) + 1;
  }
  return found;
}
