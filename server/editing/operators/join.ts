import type { Context } from '../../editor/context.ts';
import { moveCursor } from '../../editor/cursor.ts';
import { applyChange } from '../../editor/edit.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { reserveUndo } from '../../editor/undo/undo.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { noSplices, type Splice } from '../../text/change.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import type { LineRange, Position } from '../../text/position.ts';
import { codePointAt } from '../../text/utf8.ts';
import { checkResultSize, spaces } from '../edits.ts';
import { endsInComment, leaderOf } from '../format/comments.ts';

export interface JoinStyle {
  /** Drop each indent and put spaces between the lines, as `J` does and `gJ` does not. */
  readonly addsSpaces: boolean;
  /** How many bytes to drop from the start of a line, given the line before it. */
  readonly prefixLength?: (text: ByteString, previous: ByteString) => number;
}

/** The style of `J` or `gJ`, under the `j` flag of 'formatoptions'. */
export function joinStyle(ctx: Context, addsSpaces: boolean): JoinStyle {
  const { buffer } = ctx;
  if (!buffer.options.formatoptions.includes('j') || ctx.options.paste) return { addsSpaces };
  const prefixLength = (text: ByteString, previous: ByteString): number => {
    const leader = leaderOf(buffer, text, { takesBlanks: addsSpaces });
    return leader && !leader.part.flags.includes('e') && endsInComment(buffer, previous) ? leader.length : 0;
  };
  return { addsSpaces, prefixLength };
}

/** Punctuation of CJK scripts, which brings its own space. */
function hasOwnSpace(code: number): boolean {
  const ranges = [
    0x2000, 0x206f, 0x2e00, 0x2e7f, 0x3000, 0x303f, 0xff01, 0xff0f, 0xff1a, 0xff20, 0xff3b, 0xff40, 0xff5b, 0xff65,
  ];
  return ranges.some((low, index) => index % 2 === 0 && code >= low && code <= ranges[index + 1]);
}

function spacesBetween(ctx: Context, left: ByteString, right: ByteString): number {
  if (right === '' || right[0] === ')' || left.endsWith('\t')) return 0;
  const flags = ctx.buffer.options.formatoptions;
  const [before, after] = [codePointAt(left, previousCharacterStart(left, left.length)), codePointAt(right, 0)];
  const [isWideBefore, isWideAfter] = [before >= 0x100, after >= 0x100];
  if (flags.includes('M') && (isWideBefore || isWideAfter)) return 0;
  const needsNone = (isWideBefore && isWideAfter) || hasOwnSpace(before) || hasOwnSpace(after);
  if (flags.includes('B') && needsNone) return 0;
  const hasSpace = left.endsWith(' ');
  const endsSentence = ctx.options.joinspaces && /[.?!]/.test(left.at(hasSpace ? -2 : -1) ?? '');
  return Number(!hasSpace) + Number(endsSentence);
}

/** Makes one line of several. Returns the column at which each later line was attached. */
export function joinLines(ctx: Context, { first, last }: LineRange, style: JoinStyle): number[] {
  const { buffer } = ctx;
  const lines = buffer.text.lines(first, last);
  const splices: Splice[] = [];
  /** For each line: where its text now starts, and how many of its bytes were dropped. */
  const moves = [{ column: 0, dropped: 0 }];
  let joined = lines[0];
  let piece = joined;
  for (let index = 1; index < lines.length; index++) {
    ctx.editor.interrupt.poll();
    const text = lines[index];
    const prefix = style.prefixLength?.(text, lines[index - 1]) ?? 0;
    const dropped = style.addsSpaces ? skipBlanks(text, prefix) : prefix;
    const gap = style.addsSpaces && joined !== '' ? spacesBetween(ctx, piece, text.slice(dropped)) : 0;
    const [start, newEnd] = [joined.length, joined.length + gap].map((column) => ({ line: first, column }));
    splices.push({ start, oldEnd: { line: first + 1, column: dropped }, newEnd, oldBytes: dropped + 1, newBytes: gap });
    moves.push({ column: newEnd.column, dropped });
    piece = text.slice(dropped);
    checkResultSize(joined.length + piece.length);
    joined += spaces(gap) + piece;
  }
  const moveMark = (mark: Position): Position => {
    const index = mark.line - first;
    const { column, dropped } = moves[index];
    const seam = splices[index - 1]?.start.column ?? 0;
    return { line: first, column: Math.max(column + mark.column - dropped, seam) };
  };
  // Clients see the first line grow, and then the others go.
  reserveUndo(ctx, buffer, { first, last });
  applyChange(ctx, buffer, {
    line: first,
    removed: 1,
    lines: [joined],
    splices: [],
    reported: () => splices,
    noted: [{ line: first, column: lines[0].length }],
  });
  const noted = [{ line: first + 1, column: 0 }];
  if (last > first)
    applyChange(ctx, buffer, {
      line: first + 1,
      removed: last - first,
      lines: [],
      splices,
      moveMark,
      noted,
      reported: noSplices,
    });
  return splices.map((splice) => splice.start.column);
}

/** `J`, `gJ` and `:join`, with their cursor and marks. */
export function joinCommand(ctx: Context, lines: LineRange, addsSpaces: boolean): void {
  const line = lines.first;
  const seams = joinLines(ctx, lines, joinStyle(ctx, addsSpaces));
  const { length } = ctx.buffer.text.line(line);
  setChangeMarks(ctx, { line, column: seams[0] ?? length }, { line, column: length });
  moveCursor(ctx, { line, column: seams[ctx.options.cpoptions.includes('q') ? 0 : seams.length - 1] ?? 0 });
}
