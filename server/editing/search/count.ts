// How many matches there are, and which one the cursor is at.
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { type BufferMatch, findMatchingLine, type Pattern } from '../../editor/patterns/patterns.ts';
import type { ByteString } from '../../text/bytes.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import { matchesInLine } from './find.ts';

export interface SearchCount {
  /** The matches at or before the place. */
  readonly current: number;
  readonly total: number;
  /** The place is inside a match. */
  readonly isExact: boolean;
  readonly stoppedBy: 'nothing' | 'time' | 'limit';
  /** 0 for none. */
  readonly limit: number;
}

interface Census {
  readonly pattern: Pattern;
  readonly changedTick: number;
  readonly cpoptions: ByteString;
  readonly limit: number;
  readonly matches: readonly Pick<BufferMatch, 'start' | 'end'>[];
  readonly stoppedBy: SearchCount['stoppedBy'];
}

/** So that `n` does not count afresh each time. */
const censusOf = attached((_buffer: TextBuffer): { last?: Census } => ({}));
export const lastCountOf = attached((_editor: Editor): { count?: SearchCount } => ({}));

function takeCensus(ctx: Context, pattern: Pattern, limit: number, timeoutMs: number): Census {
  const { buffer } = ctx;
  const deadline = timeoutMs > 0 ? performance.now() + timeoutMs : undefined;
  const matches: Census['matches'][number][] = [];
  const census = (stoppedBy: Census['stoppedBy']): Census => ({
    pattern,
    changedTick: buffer.changedTick,
    cpoptions: ctx.options.cpoptions,
    limit,
    matches,
    stoppedBy,
  });
  for (let next = 1; next <= buffer.text.lineCount;) {
    const line = findMatchingLine(ctx, pattern, buffer, next, buffer.text.lineCount, { deadline });
    if (deadline !== undefined && performance.now() >= deadline) return census('time');
    if (line === undefined) break;
    for (const { start, end } of matchesInLine(ctx, pattern, line)) {
      if (matches.push({ start, end }) > limit && limit > 0) return census('limit');
    }
    next = line + 1;
  }
  return census('nothing');
}

export function countMatches(
  ctx: Context,
  pattern: Pattern,
  place: Position,
  limit: number,
  timeoutMs: number,
): SearchCount {
  const cache = censusOf(ctx.buffer);
  let census = cache.last;
  const isFresh =
    census?.pattern === pattern &&
    census.changedTick === ctx.buffer.changedTick &&
    census.limit === limit &&
    census.cpoptions === ctx.options.cpoptions;
  if (!census || !isFresh || pattern.dependsOnCursor || census.stoppedBy === 'time') {
    census = cache.last = takeCensus(ctx, pattern, limit, timeoutMs);
  }
  const { matches, stoppedBy } = census;
  const current = matches.findLastIndex(({ start }) => comparePositions(start, place) <= 0) + 1;
  const isExact = current > 0 && comparePositions(place, matches[current - 1].end) < 0;
  return (lastCountOf(ctx.editor).count = { current, total: matches.length, isExact, stoppedBy, limit });
}

/** `[3/12]` */
export function describeCount({ current, total, stoppedBy, limit }: SearchCount, isRightToLeft: boolean): ByteString {
  const parts =
    stoppedBy === 'time' ? ['?', '??'] : [current, total].map((count) => (count > limit ? `>${limit}` : count));
  return `[${(isRightToLeft && stoppedBy !== 'time' ? parts.reverse() : parts).join('/')}]`;
}
