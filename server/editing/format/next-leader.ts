// The comment leader for a new line, made from that of the line beside it.
import type { Context } from '../../editor/context.ts';
import { displayWidth } from '../../editor/geometry/columns.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { charactersOf } from '../../text/characters.ts';
import { spaces } from '../edits.ts';
import { isBlank } from '../walker.ts';
import { type CommentPart, commentPartsOf, type Leader } from './comments.ts';

export interface NextLeader {
  /** With the blanks around it. Empty if the comment does not go on. */
  readonly text: ByteString;
  /** Cells to add to the indent. */
  readonly offset: number;
  /** The end piece, if typing its last character is enough to close the comment. */
  readonly closing?: CommentClosing;
  /** The column of the end piece, if the comment ends in the old line. */
  readonly endColumn?: number;
}

export interface CommentClosing {
  readonly middle: ByteString;
  readonly end: ByteString;
}

function widthOf(ctx: Context, text: ByteString): number {
  return displayWidth(ctx, ctx.window, text, 0, 'text');
}

/** Blanks as wide as `text`. Its tabs stay. */
export function blankedOut(ctx: Context, text: ByteString): ByteString {
  const blanked = charactersOf(text).map((character) =>
    isBlank(character) ? character : spaces(widthOf(ctx, character)),
  );
  return blanked.join('');
}

/** Writes `piece` over the left or the right end of the leader `old`, and blanks out the rest. */
function overwrite(ctx: Context, old: ByteString, piece: ByteString, isRightAligned: boolean): ByteString {
  const width = widthOf(ctx, piece);
  if (isRightAligned) {
    const end = old.replace(/[ \t]+$/, '').length;
    const before = charactersOf(old.slice(0, end));
    for (let cells = 0; cells < width && before.length > 0;) cells += widthOf(ctx, before.pop() ?? '');
    return blankedOut(ctx, before.join('')) + piece + old.slice(end);
  }
  const start = skipBlanks(old);
  const after = charactersOf(old.slice(start));
  for (let cells = 0; after.length > 0 && cells + widthOf(ctx, after[0]) <= width;)
    cells += widthOf(ctx, after.shift() ?? '');
  return old.slice(0, start) + piece + blankedOut(ctx, after.join('').replace(/[^ \t]+\t/g, '\t'));
}

/** The middle piece in place of a start or end piece, aligned as that piece's flags say. */
function alignedMiddle(ctx: Context, old: ByteString, from: CommentPart, middle: CommentPart): NextLeader {
  const offset = Number(/-?\d+/.exec(from.flags)?.[0] ?? 0);
  let text = overwrite(ctx, old, middle.text, from.flags.includes('r'));
  const hasTab = text.includes('\t', skipBlanks(text));
  for (let left = offset; left > 0 && !hasTab && text.endsWith(' '); left--) text = text.slice(0, -1);
  return { text, offset };
}

function withBlankAfter(text: ByteString): ByteString {
  return isBlank(text.at(-1)) ? text : `${text} `;
}

/** `head` is the old line, as far as it stays. */
export function nextLeader(ctx: Context, head: ByteString, leader: Leader, isAbove: boolean): NextLeader {
  const { part, length } = leader;
  const old = head.slice(0, length);
  const none = { text: '', offset: 0 };
  if (isAbove && part.flags.includes('f')) return none;
  if (!/[sme]/.test(part.flags)) return { text: part.flags.includes('f') ? blankedOut(ctx, old) : old, offset: 0 };

  const parts = commentPartsOf(ctx.buffer);
  const [isStart, isEnd] = [part.flags.includes('s'), part.flags.includes('e')];
  const middle = parts[part.index + (isStart ? 1 : isEnd ? -1 : 0)];
  const end = parts[(middle?.index ?? 0) + 1];
  if (!middle || !end || (isStart && isAbove)) return none;
  const closing = end.flags.includes('x') ? { middle: middle.text, end: end.text } : undefined;
  const endColumn = isEnd ? skipBlanks(head) : head.indexOf(end.text, length);
  if (!isAbove && endColumn >= 0) return { ...none, endColumn };

  const next = part === middle ? { text: old, offset: 0 } : alignedMiddle(ctx, old, part, middle);
  const needsBlank = isEnd || (!isBlank(old.at(-1)) && (head.length === length || middle.flags.includes('b')));
  return { ...next, text: needsBlank ? withBlankAfter(next.text) : next.text, closing };
}
