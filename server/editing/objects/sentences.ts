// `is` and `as`. The text is a row of pieces: sentences, and the blanks between them.
import type { Context } from '../../editor/context.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import { findSentence } from '../motions/sentences.ts';
import type { Direction, Target } from '../target.ts';
import { Walker } from '../walker.ts';
import { isSelectionExclusive, type TextObject } from './request.ts';

class SentenceWalker extends Walker {
  /** Where each of its moves by a sentence began. */
  readonly jumpOrigins: Position[] = [];

  constructor(
    readonly ctx: Context,
    position: Position,
  ) {
    super(ctx.buffer.text, position);
  }

  toSentence(direction: Direction): this {
    this.jumpOrigins.push(this.position);
    return this.moveTo(findSentence(this.ctx, this, direction, 1) ?? this);
  }

  /** Back over the blanks just before this place. */
  toStartOfBlanks(): this {
    while (this.previous() !== 'stuck') {
      if (this.isOnBlank) continue;
      this.next();
      break;
    }
    return this;
  }

  /** Goes forward to `limit`, and tells whether only blanks were on the way. */
  passesOnlyBlanks(limit: Position): boolean {
    while (comparePositions(this, limit) < 0 && this.isOnBlank) this.next();
    return comparePositions(this, limit) >= 0;
  }

  /** Once the last few steps have gone round in a circle, all but two of the `left` steps would do the same. */
  cappedAtEdge(left: number): number {
    const [earlier, , later] = this.jumpOrigins.slice(-3);
    return left > 4 && later && comparePositions(earlier, later) === 0 ? 2 + (left % 2) : left;
  }

  /** To the last character of the `count`th piece. */
  takePieces(count: number, startsWithSentence: boolean): void {
    for (let left = count, isSentence = startsWithSentence; left > 0; left--, isSentence = !isSentence) {
      this.ctx.editor.interrupt.poll();
      left = this.cappedAtEdge(left);
      this.toSentence(1);
      if (isSentence) this.toStartOfBlanks();
      if (isSentence || left === 1) this.previous();
    }
  }
}

/** `walker` is at the sentence after `cursor`. */
function extendBackward(walker: SentenceWalker, cursor: Position, count: number, isAround: boolean): void {
  const before = new SentenceWalker(walker.ctx, cursor);
  before.previous();
  let isAtSentence = before.passesOnlyBlanks(walker);
  if (!isAtSentence) {
    isAtSentence = walker.toSentence(-1).isAt(cursor);
    if (!isAtSentence) walker.toSentence(1);
  }
  for (let left = count; left > 0; left--, isAtSentence = !isAtSentence) {
    walker.ctx.editor.interrupt.poll();
    left = walker.cappedAtEdge(left);
    if (isAtSentence) walker.toStartOfBlanks();
    if (!isAtSentence || (!isAround && !walker.isOnBlank)) walker.toSentence(-1);
  }
}

/** `walker` is at the sentence after `cursor`. */
function extendForward(walker: SentenceWalker, cursor: Position, count: number): void {
  const after = new SentenceWalker(walker.ctx, cursor);
  after.next();
  const isBeforeSentence = after.isAt(walker);
  const isBeforeBlanks = !isBeforeSentence && after.passesOnlyBlanks(walker);
  if (isBeforeBlanks) walker.moveTo(cursor);
  else if (!isBeforeSentence) walker.toSentence(-1);
  walker.takePieces(count, !isBeforeBlanks);
}

/** Where the cursor goes to select the character that the walker is on. */
function selectionEnd(walker: SentenceWalker): Position {
  if (isSelectionExclusive(walker.ctx) && !walker.isAtLineEnd) walker.forward();
  return walker.position;
}

function extend(walker: SentenceWalker, cursor: Position, anchor: Position, pieces: number, isAround: boolean): Target {
  if (comparePositions(cursor, anchor) < 0) {
    extendBackward(walker, cursor, pieces, isAround);
    return { position: walker.position, kind: 'inclusive', isJump: true, jumpOrigins: walker.jumpOrigins };
  }
  extendForward(walker, cursor, pieces);
  return { position: selectionEnd(walker), kind: 'inclusive', isJump: true, jumpOrigins: walker.jumpOrigins };
}

export const sentenceObject: TextObject = (ctx, { count, isAround, selection }) => {
  const { cursor } = ctx.window;
  const pieces = isAround ? count * 2 : count;
  const end = new SentenceWalker(ctx, cursor).toSentence(1);
  if (selection && comparePositions(cursor, selection.anchor) !== 0) {
    return extend(end, cursor, selection.anchor, pieces, isAround);
  }

  const start = new SentenceWalker(ctx, cursor);
  while (start.isOnBlank) start.next();
  const startsWithBlanks = start.isAt(end);
  if (startsWithBlanks) start.moveTo(cursor).toStartOfBlanks();
  else start.moveTo(end.toSentence(-1));
  const rest = startsWithBlanks && !isAround ? pieces - 1 : pieces;
  if (rest > 0) end.takePieces(rest, true);
  else end.previous();
  if (isAround && startsWithBlanks) {
    if (end.toStartOfBlanks().isOnBlank) end.previous();
  } else if (isAround && !end.isOnBlank) start.toStartOfBlanks();

  if (selection && start.isAt(end)) {
    const target = extend(end, start.position, selection.anchor, pieces, isAround);
    const { line } = target.position;
    // A run of empty lines does not take in the indent after it.
    const endsInIndent = !isAround && count === 1 && end.isOnBlank && line > cursor.line + 1;
    return endsInIndent ? { ...target, position: { line: line - 1, column: 0 } } : target;
  }
  const common = { start: start.position, isJump: true, jumpOrigins: end.jumpOrigins };
  if (selection) return { ...common, position: selectionEnd(end), kind: 'inclusive', selectionKind: 'character' };
  const kind = end.next() === 'stuck' ? 'inclusive' : 'exclusive';
  return { ...common, position: end.position, kind };
};
