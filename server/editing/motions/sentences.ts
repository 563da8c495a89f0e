// Sentences (`:help sentence`).
import type { Context } from '../../editor/context.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';
import type { Direction } from '../target.ts';
import { isSamePlace, Walker } from '../walker.ts';
import { isParagraphBoundary } from './paragraphs.ts';

const isStop = (byte: ByteString): boolean => byte === '.' || byte === '!' || byte === '?';
const isCloser = (byte: ByteString): boolean => byte === ')' || byte === ']' || byte === '"' || byte === "'";

/** The start of the `count`th sentence from `from`. */
export function findSentence(ctx: Context, from: Position, direction: Direction, count: number): Position | undefined {
  const walker = new Walker(ctx.buffer.text, from);
  let hasReachedEdge = false;
  for (let left = count; left > 0; left--) {
    ctx.editor.interrupt.poll();
    const before = walker.position;
    const outcome = passSentence(ctx, walker, direction);
    if (outcome === 'failed' || (outcome === 'edge' && left > 1)) return undefined;
    hasReachedEdge ||= outcome === 'edge';
    while (!hasReachedEdge && walker.isOnBlank && walker.next() !== 'stuck');
    if (!isSamePlace(before, walker)) continue;
    if (walker.step(direction) === 'stuck') return left > 1 ? undefined : walker.position;
    left++;
  }
  return walker.position;
}

/** Moves to just after the end of a sentence, or to a paragraph's boundary. */
function passSentence(ctx: Context, walker: Walker, direction: Direction): 'found' | 'edge' | 'failed' {
  const isAtBoundary = (): boolean => walker.column === 0 && isParagraphBoundary(ctx, walker.text);
  if (walker.isAtLineEnd) {
    while (walker.step(direction) !== 'stuck' && walker.isAtLineEnd);
    if (direction > 0) return 'found';
  } else if (direction < 0) walker.previous();
  else if (isAtBoundary()) {
    if (walker.isOnLastLine) return 'failed';
    walker.moveTo({ line: walker.line + 1, column: 0 });
    return 'found';
  }
  retreatIntoSentence(walker, direction);
  const startLine = walker.line;
  while (!walker.isAtLineEnd && !isAtBoundary()) {
    if (passSentenceEnd(ctx, walker)) return 'found';
    if (walker.step(direction) === 'stuck') return 'edge';
  }
  if (direction < 0 && walker.line !== startLine) walker.moveTo({ line: walker.line + 1, column: walker.column });
  return 'found';
}

/** From the punctuation or the blanks between two sentences, goes back to the last word of the first. */
function retreatIntoSentence(walker: Walker, direction: Direction): void {
  for (let hasPassedStop = false; !hasPassedStop;) {
    const { byte } = walker;
    if (!walker.isOnBlank && !isStop(byte) && !isCloser(byte)) return;
    const earlier = walker.copy();
    if (earlier.previous() === 'stuck' || (earlier.text === '' && direction > 0)) return;
    if (isCloser(byte) && !isStop(earlier.byte) && !isCloser(earlier.byte)) return;
    hasPassedStop = isStop(byte);
    walker.moveTo(earlier);
  }
}

/** If a sentence ends here, moves past its closing punctuation. */
function passSentenceEnd(ctx: Context, walker: Walker): boolean {
  if (!isStop(walker.byte)) return false;
  const { text } = walker;
  let end = walker.column + 1;
  while (isCloser(text[end])) end++;
  const gap = ctx.options.cpoptions.includes('J') ? text.startsWith('  ', end) : /[ \t]/.test(text[end] ?? '');
  if (!gap && end < text.length) return false;
  walker.column = end;
  if (walker.isAtLineEnd) walker.forward();
  return true;
}
