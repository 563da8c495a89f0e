// `gn` and `gN`
import type { Context } from '../../editor/context.ts';
import type { BufferMatch, Pattern } from '../../editor/patterns/patterns.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import { startSelection } from '../selection.ts';
import { positionAfter, positionBefore } from '../walker.ts';
import { compileSaved, findCounted, findMatch, lastOfMatch } from './find.ts';
import { requirePattern } from './last-pattern.ts';

/** The match that holds `place`, or else the next one in that direction, and `count - 1` further. */
function matchFrom(
  ctx: Context,
  pattern: Pattern,
  place: Position,
  isForward: boolean,
  count: number,
): BufferMatch | undefined {
  const before = findMatch(ctx, pattern, place, { isForward: false, acceptsStart: true, wraps: false });
  if (!before || comparePositions(lastOfMatch(ctx.buffer.text, before.match), place) < 0) {
    return findCounted(ctx, pattern, place, count, { isForward, acceptsStart: true })?.match;
  }
  return count > 1 ? findCounted(ctx, pattern, before.position, count - 1, { isForward })?.match : before.match;
}

/** Selects a match of the last pattern, or extends the selection to it. Tells whether there was one. */
export function selectMatch(ctx: Context, isForward: boolean, count: number): boolean {
  const { window, buffer, seat } = ctx;
  const { selection } = seat;
  const isExclusive = ctx.options.selection === 'exclusive';
  let place = window.cursor;
  if (selection && isExclusive && comparePositions(selection.anchor, place) < 0)
    place = positionBefore(buffer.text, place);
  const isShrinking = selection !== undefined && isForward && comparePositions(place, selection.anchor) < 0;
  if (selection) place = (isForward ? positionAfter : positionBefore)(buffer.text, place);
  const pattern = compileSaved(ctx, requirePattern(ctx));
  const match = isShrinking
    ? findCounted(ctx, pattern, place, count, { isForward, acceptsStart: true })?.match
    : matchFrom(ctx, pattern, place, isForward, count);
  if (!match || match.start.line > buffer.text.lineCount) return false;

  const last = lastOfMatch(buffer.text, match);
  const end = isExclusive ? positionAfter(buffer.text, last) : last;
  if (selection) {
    selection.kind = 'character';
  } else {
    window.cursor = isForward ? match.start : end;
    startSelection(
      ctx,
      'character',
      ctx.options.selectmode.includes('cmd') && seat.mode === 'normal' && ctx.ports.input.wasKeyTyped(ctx),
    );
  }
  window.cursor = isForward && !isShrinking ? end : match.start;
  window.wantedColumn = undefined;
  return true;
}
