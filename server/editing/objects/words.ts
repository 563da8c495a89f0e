// `iw`, `aw`, `iW` and `aW`.
import { characterSpan, isVirtualEditActive } from '../../editor/geometry/columns.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import { WordWalker } from '../motions/words.ts';
import { isSelectionExclusive, type TextObject } from './request.ts';

const toWordEnd = { staysInWord: true, stopsAtEmptyLine: true };

/** Takes the word or blanks that the walker is at the start of. `aw` takes both. */
function takeFirst(walker: WordWalker, isAround: boolean): boolean {
  if (walker.isInWord !== isAround) return walker.toNextEnd(toWordEnd);
  walker.toNextStart(true);
  walker.previous();
  return true;
}

function extendBackward(walker: WordWalker, isAround: boolean): boolean {
  if (walker.previous() === 'stuck') return false;
  if (walker.isInWord !== isAround) return walker.toPreviousStart(true);
  if (!walker.toPreviousEnd(true)) return false;
  walker.next();
  return true;
}

/** `exclusive` if it stopped at the start of a line, which is not taken. */
function extendForward(walker: WordWalker, isAround: boolean, isLast: boolean): 'inclusive' | 'exclusive' | undefined {
  if (walker.next() === 'stuck') return undefined;
  if (walker.isInWord !== isAround) return walker.toNextEnd(toWordEnd) ? 'inclusive' : undefined;
  if (!walker.toNextStart(true) && !isLast) return undefined;
  return walker.left() ? 'inclusive' : 'exclusive';
}

/** `start` with the blanks before it, unless those are the indent. */
function withLeadingBlanks(walker: WordWalker, start: Position): Position {
  if (!walker.moveTo(start).left()) return start;
  walker.toStartOfRun();
  return !walker.isInWord && walker.column > 0 ? walker.position : start;
}

export function wordObject(isBigWord: boolean): TextObject {
  return (ctx, { count, isAround, selection }) => {
    const walker = new WordWalker(ctx.window, isBigWord);
    const isExclusive = selection !== undefined && isSelectionExclusive(ctx);
    if (isExclusive && comparePositions(selection.anchor, ctx.window.cursor) < 0) walker.backward();
    let start = selection?.anchor ?? walker.position;
    let kind: 'inclusive' | 'exclusive' | undefined = 'inclusive';
    let wantsBlanks = false;
    let left = count;
    if (walker.isAt(start)) {
      walker.toStartOfRun();
      wantsBlanks = isAround && walker.isInWord;
      const runStart = walker.position;
      if (takeFirst(walker, isAround)) start = runStart;
      else kind = undefined;
      left--;
    }
    for (; left > 0 && kind; left--) {
      ctx.editor.interrupt.poll();
      if (!selection || comparePositions(walker, start) >= 0) kind = extendForward(walker, isAround, left === 1);
      else kind = extendBackward(walker, isAround) ? 'inclusive' : undefined;
    }
    if (!kind) return { start, position: walker.position, kind: 'exclusive', fallsShort: true };

    const endsWithoutBlanks = walker.isInWord || (walker.column === 0 && kind === 'exclusive');
    if (isExclusive && kind === 'inclusive' && comparePositions(start, walker) <= 0) walker.forward();
    let { position } = walker;
    if (walker.byte === '\t' && isVirtualEditActive(ctx, ctx.window)) {
      const { first, last } = characterSpan(ctx, ctx.window, position);
      position = { ...position, offset: last - first };
    }
    if (wantsBlanks && endsWithoutBlanks) start = withLeadingBlanks(walker, start);
    return { start, position, kind, selectionKind: selection?.kind === 'line' ? 'character' : undefined };
  };
}
