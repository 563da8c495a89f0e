// Recognising comment leaders by 'comments' (`:help format-comments`).
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { isBlank } from '../walker.ts';

/** One `{flags}:{string}` item. */
export interface CommentPart {
  readonly flags: string;
  readonly text: ByteString;
  /** Its place in the option. The three pieces of a comment follow each other. */
  readonly index: number;
}

export interface Leader {
  /** In bytes from the start of the line. */
  readonly length: number;
  /** Of nested leaders, the first. */
  readonly part: CommentPart;
}

const parsedOf = attached((_buffer: TextBuffer) => ({ value: '', parts: [] as CommentPart[] }));

export function commentPartsOf(buffer: TextBuffer): readonly CommentPart[] {
  const parsed = parsedOf(buffer);
  if (parsed.value !== buffer.options.comments) {
    parsed.value = buffer.options.comments;
    parsed.parts = [...parsed.value.matchAll(/ *([^:,]*):((?:\\,|[^,])*)/g)].map(([, flags, text], index) => {
      return { flags, text: text.replaceAll('\\,', ','), index };
    });
  }
  return parsed.parts;
}

/** Where `part` ends, if it stands at `column`. Blanks that it starts with stand for any blanks before `column`. */
function matchEnd(part: CommentPart, text: ByteString, column: number): number | undefined {
  const blanks = skipBlanks(part.text);
  if ((blanks > 0 && !isBlank(text[column - 1])) || !text.startsWith(part.text.slice(blanks), column)) return undefined;
  const end = column + part.text.length - blanks;
  return part.flags.includes('b') && end < text.length && !isBlank(text[end]) ? undefined : end;
}

/** The first part that stands at `column`. A longer end piece wins over its middle piece. */
function partAt(parts: readonly CommentPart[], text: ByteString, column: number): Leader | undefined {
  let middle: Leader | undefined;
  for (const part of parts) {
    if (middle && !/[me]/.test(part.flags)) break;
    const length = matchEnd(part, text, column);
    if (length === undefined) continue;
    if (part.flags.includes('m')) middle ??= { length, part };
    else return middle && length <= middle.length ? middle : { length, part };
  }
  return middle;
}

/** The comment leader that a line starts with. `isAbove` leaves out the parts that `O` does not continue. */
export function leaderOf(
  buffer: TextBuffer,
  text: ByteString,
  { takesBlanks = true, isAbove = false } = {},
): Leader | undefined {
  let parts = commentPartsOf(buffer);
  if (isAbove) parts = parts.filter((part) => !part.flags.includes('O'));
  let leader: Leader | undefined;
  for (let column = skipBlanks(text); column < text.length;) {
    const found = partAt(parts, text, column);
    if (!found || found.length === column) break;
    column = skipBlanks(text, found.length);
    leader = { length: takesBlanks ? column : found.length, part: leader?.part ?? found.part };
    if (!found.part.flags.includes('n')) break;
    parts = parts.filter((part) => part.flags.includes('n'));
  }
  return leader;
}

/** Whether a comment is still open at the end of a line, wherever in the line it began. */
export function endsInComment(buffer: TextBuffer, text: ByteString): boolean {
  const indent = skipBlanks(text);
  for (let column = text.length - 1; column >= indent; column--) {
    const standsHere = (part: CommentPart): boolean =>
      matchEnd(part, text, column) !== undefined && (column === indent || !part.flags.includes('m'));
    const part = commentPartsOf(buffer).find(standsHere);
    // In `*//`, the first slash belongs to the end of a comment.
    const overlaps = ({ flags, text: end }: CommentPart): boolean =>
      flags.includes('e') && text.lastIndexOf(end, column) > Math.max(column - end.length, -1);
    if (part) return !part.flags.includes('e') && !commentPartsOf(buffer).some(overlaps);
  }
  return false;
}

/** Whether the line `next` goes on with the comment, or the plain text, of the line `text`. */
export function continuesLeader(
  text: ByteString,
  leader: Leader | undefined,
  next: ByteString,
  nextLeader: Leader | undefined,
): boolean {
  if (!leader || leader.part.flags.includes('f')) return !nextLeader;
  if (!nextLeader || leader.part.flags.includes('e')) return false;
  if (leader.part.flags.includes('s')) return text.length > leader.length && nextLeader.part.flags.includes('m');
  const marksOf = (line: ByteString, { length }: Leader): ByteString => line.slice(0, length).replace(/[ \t]/g, '');
  return marksOf(text, leader) === marksOf(next, nextLeader);
}
