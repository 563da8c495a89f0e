// `it` and `at` (`:help tag-blocks`). Places are offsets into the text of the whole buffer.
import type { Context } from '../../editor/context.ts';
import { asciiLowerCase, type ByteString, skipBlanks } from '../../text/bytes.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import type { Target } from '../target.ts';
import { isSamePlace, positionAfter, positionBefore } from '../walker.ts';
import { isSelectionExclusive, selectedSpan, type TextObject } from './request.ts';

interface Tag {
  readonly name: ByteString;
  readonly isClosing: boolean;
  /** The offsets of its `<`, and of what follows its `>`. */
  readonly start: number;
  readonly end: number;
}

const tagPattern = /<(\/?)([^ \t\n<>/!][^ \t\n>/]*)((?:[ \t\n](?:"[^"<]*"|'[^'<]*'|[^>])*)?)>/g;

/** All tags that need a partner, in order. */
function tagsOf(ctx: Context): Tag[] {
  const { text } = ctx.buffer;
  const tags: Tag[] = [];
  for (const match of text.lines(1, text.lineCount).join('\n').matchAll(tagPattern)) {
    if (match[3].endsWith('/')) continue;
    const start = match.index;
    tags.push({ name: asciiLowerCase(match[2]), isClosing: match[1] !== '', start, end: start + match[0].length });
  }
  return tags;
}

function closingTagOf(tags: readonly Tag[], index: number): Tag | undefined {
  let depth = 0;
  return tags.slice(index + 1).find((tag) => {
    if (tag.name !== tags[index].name) return false;
    depth += tag.isClosing ? -1 : 1;
    return depth < 0;
  });
}

/** The elements that are open at `from` and end at or after `reach`, from the inside out. */
function* elementsAround(tags: readonly Tag[], from: number, reach: number): Generator<[Tag, Tag]> {
  for (let index = tags.findLastIndex((tag) => tag.start < from); index >= 0; index--) {
    const closing = tags[index].isClosing ? undefined : closingTagOf(tags, index);
    if (closing && closing.end > reach) yield [tags[index], closing];
  }
}

function toTarget(ctx: Context, start: Position, after: Position, isSelecting: boolean): Target {
  const { text } = ctx.buffer;
  const isEmpty = comparePositions(start, after) >= 0;
  const last = positionBefore(text, after);
  if (isSelecting) {
    const position = isEmpty ? start : isSelectionExclusive(ctx) ? positionAfter(text, last) : last;
    return { start, position, kind: 'inclusive', selectionKind: 'character' };
  }
  if (isEmpty || after.column === 0) return { start, position: after, kind: 'exclusive', keepsEnd: true };
  return { start, position: last, kind: 'inclusive', keepsEnd: true };
}

export const tagObject: TextObject = (ctx, { count, isAround, selection }) => {
  const { text } = ctx.buffer;
  const offsetOf = ({ line, column }: Position): number => text.offsetOf(line) + column;
  const positionOf = (offset: number): Position => {
    const line = text.lineAtOffset(offset);
    return { line, column: offset - text.offsetOf(line) };
  };
  const [low, selectedEnd] = selectedSpan(ctx, selection);
  const isPoint = isSamePlace(low, selectedEnd);
  const high = !isPoint && isSelectionExclusive(ctx) ? positionBefore(text, selectedEnd) : selectedEnd;
  const point = offsetOf({ line: low.line, column: Math.max(low.column, skipBlanks(text.line(low.line))) });
  const [from, reach] = isPoint ? [point + 1, point] : [offsetOf(low), offsetOf(high)];
  let left = count;
  for (const [opening, closing] of elementsAround(tagsOf(ctx), from, reach)) {
    if (--left > 0) continue;
    const isSelected = selection && opening.end === offsetOf(low) && closing.start <= offsetOf(high) + 1;
    const [start, end] = isAround || isSelected ? [opening.start, closing.end] : [opening.end, closing.start];
    return { ...toTarget(ctx, positionOf(start), positionOf(end), selection !== undefined), isJump: isPoint };
  }
  return { position: ctx.window.cursor, kind: 'exclusive', isJump: isPoint, fallsShort: true };
};
