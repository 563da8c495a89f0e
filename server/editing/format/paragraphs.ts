// Formatting whole paragraphs: `gq`, `gw`, and the `a` flag of 'formatoptions'.
import type { Context } from '../../editor/context.ts';
import { clampCursor, moveToFirstNonBlank } from '../../editor/cursor.ts';
import { trackPosition } from '../../editor/marks/follow.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { reserveUndo } from '../../editor/undo/undo.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import type { LineRange, Position } from '../../text/position.ts';
import { asOneChange } from '../edits.ts';
import { indentOfLine, setIndent } from '../indent/indent.ts';
import { indentCursorLine } from '../indent/methods.ts';
import { lineCommentColumn } from '../motions/brackets.ts';
import { isParagraphBoundary } from '../motions/paragraphs.ts';
import { joinLines } from '../operators/join.ts';
import { linesOf, type Region } from '../region.ts';
import { reportLineCountChange } from '../report.ts';
import { isBlank } from '../walker.ts';
import { continuesLeader, type Leader, leaderOf } from './comments.ts';
import { hasFormatFlag, listItemIndent, textWidth, wrapCursorLine } from './wrap.ts';

function leaderIn(ctx: Context, text: ByteString): Leader | undefined {
  return hasFormatFlag(ctx, 'q') ? leaderOf(ctx.buffer, text) : undefined;
}

/** Formatting leaves other lines alone: those without text, the ends of comments, and nroff macros. */
function isInParagraph(ctx: Context, line: number): boolean {
  const text = ctx.buffer.text.line(line);
  const leader = leaderIn(ctx, text);
  const hasText = skipBlanks(text, leader?.length) < text.length;
  return hasText && !leader?.part.flags.includes('e') && !isParagraphBoundary(ctx, text);
}

/** Whether `line` belongs to the paragraph whose line `earlier` is. */
function continuesParagraph(ctx: Context, earlier: number, line: number): boolean {
  const { text } = ctx.buffer;
  if (line === 1 || !isInParagraph(ctx, line) || !isInParagraph(ctx, line - 1)) return false;
  if (hasFormatFlag(ctx, 'w') && !isBlank(text.line(line - 1).at(-1))) return false;
  if (hasFormatFlag(ctx, 'n') && listItemIndent(ctx, line, hasFormatFlag(ctx, 'q')) !== undefined) return false;
  const [before, after] = [text.line(earlier), text.line(line)];
  const [leader, next] = [leaderIn(ctx, before), leaderIn(ctx, after)];
  const followsCode = !leader && next?.part.text === '//' && lineCommentColumn(before, false) !== undefined;
  return followsCode || continuesLeader(before, leader, after, next);
}

function endOfParagraph(ctx: Context, first: number, limit: number): number {
  let last = first;
  while (last < limit && continuesParagraph(ctx, last, last + 1)) last++;
  return last;
}

/** With the `2` flag, the indent of the line after `first`, or in a comment the width of its leader. */
function secondLineIndent(ctx: Context, first: number): number | undefined {
  const { text } = ctx.buffer;
  if (!hasFormatFlag(ctx, '2') || first === text.lineCount || text.line(first + 1) === '') return undefined;
  const leader = leaderIn(ctx, text.line(first + 1));
  return leader || leaderIn(ctx, text.line(first)) ? (leader?.length ?? 0) : indentOfLine(ctx.buffer, first + 1);
}

/** Leaves the cursor in the paragraph's last line. */
function formatParagraph(ctx: Context, { first, last }: LineRange, reindents: boolean): void {
  const { buffer, window } = ctx;
  const secondIndent = secondLineIndent(ctx, first);
  const prefixLength = (text: ByteString): number => leaderIn(ctx, text)?.length ?? 0;
  if (last > first) joinLines(ctx, { first, last }, { addsSpaces: true, prefixLength });
  window.cursor = { line: first, column: 0 };
  setIndent(ctx, first, indentOfLine(buffer, first));
  if (reindents) indentCursorLine(ctx);
  const text = buffer.text.line(first);
  let end = text.length;
  while (isBlank(text[end - 1])) end--;
  window.cursor = { line: first, column: previousCharacterStart(text, end) };
  wrapCursorLine(ctx, { width: textWidth(ctx, true), heedsComments: hasFormatFlag(ctx, 'q'), secondIndent });
}

/** Returns the number of the last line afterwards. */
function formatLines(ctx: Context, { first, last }: LineRange): number {
  const { text } = ctx.buffer;
  const linesBelow = text.lineCount - last;
  for (let line = first; line <= text.lineCount - linesBelow; line++) {
    ctx.editor.interrupt.poll();
    if (!isInParagraph(ctx, line)) continue;
    formatParagraph(ctx, { first: line, last: endOfParagraph(ctx, line, text.lineCount - linesBelow) }, line > first);
    line = ctx.window.cursor.line;
  }
  return text.lineCount - linesBelow;
}

/** Runs `action`, and then puts the cursor on the text that was at `position`. */
function keepingPlace(ctx: Context, position: Position, action: () => void): void {
  const whereNow = trackPosition(ctx.buffer, position);
  try {
    action();
  } finally {
    ctx.window.cursor = whereNow();
    clampCursor(ctx);
  }
}

/** `gq` without 'formatexpr' and 'formatprg'; or `gw`, which comes back to `keptCursor`. */
export function formatRegion(ctx: Context, region: Region, keptCursor?: Position): void {
  const { buffer, window } = ctx;
  const { lineCount } = buffer.text;
  window.cursor = region.origin ?? region.start;
  reserveUndo(ctx, buffer, linesOf(region));
  const format = (): void => {
    const last = asOneChange(ctx, () => formatLines(ctx, linesOf(region)));
    moveToFirstNonBlank(ctx, last + Number(region.isPulledBack ?? false));
    setChangeMarks(ctx, region.start, window.cursor);
  };
  if (keptCursor) keepingPlace(ctx, keptCursor, format);
  else format();
  reportLineCountChange(ctx, buffer.text.lineCount - lineCount);
}

/**
 * With the `a` flag, formats from the cursor's line to the end of its paragraph. With `mayJoinPrevious` it starts a
 * line higher, where a word may fit now.
 */
export function formatAutomatically(ctx: Context, mayJoinPrevious: boolean): void {
  if (!hasFormatFlag(ctx, 'a')) return;
  const { buffer } = ctx;
  const { cursor } = ctx.window;
  const isCommentsOnly = hasFormatFlag(ctx, 'c') && !hasFormatFlag(ctx, 't');
  if (isCommentsOnly && !leaderOf(buffer, buffer.text.line(cursor.line))) return;
  const first =
    cursor.line - Number(mayJoinPrevious && continuesParagraph(ctx, Math.max(cursor.line - 1, 1), cursor.line));
  if (!isInParagraph(ctx, first)) return;
  const last = endOfParagraph(ctx, first, buffer.text.lineCount);
  keepingPlace(ctx, cursor, () => asOneChange(ctx, () => formatParagraph(ctx, { first, last }, false)));
}
