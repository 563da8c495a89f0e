// Breaking the cursor's line until it fits 'textwidth'.
import type { Context } from '../../editor/context.ts';
import { characterSpan, displayWidth, spanAtCell } from '../../editor/geometry/columns.ts';
import { textOffset } from '../../editor/geometry/viewport.ts';
import { compilePattern, matchString } from '../../editor/patterns/patterns.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { characterAt } from '../../text/characters.ts';
import type { Position } from '../../text/position.ts';
import { setIndent } from '../indent/indent.ts';
import { lineCommentColumn } from '../motions/brackets.ts';
import { findBreak } from './break-points.ts';
import { leaderOf } from './comments.ts';
import { type OpenedLine, openLine } from './open-line.ts';

export function hasFormatFlag(ctx: Context, flag: string): boolean {
  return !ctx.options.paste && ctx.buffer.options.formatoptions.includes(flag);
}

/** The width at which typed text wraps, or 0. Formatting on request always has one. */
export function textWidth(ctx: Context, isOnRequest: boolean): number {
  const { window } = ctx;
  const { textwidth, wrapmargin } = ctx.buffer.options;
  const width = textwidth || (wrapmargin && Math.max(window.width - wrapmargin - textOffset(ctx, window), 0));
  return width || (isOnRequest ? Math.min(window.width - 1, 79) : 0);
}

/** The width of all that comes before the text of a list item, if `line` starts one ('formatlistpat'). */
export function listItemIndent(ctx: Context, line: number, heedsComments: boolean): number | undefined {
  const { buffer } = ctx;
  const text = buffer.text.line(line);
  const leaderLength = (heedsComments && leaderOf(buffer, text)?.length) || 0;
  const match = matchString(ctx, compilePattern(ctx, buffer.options.formatlistpat), text.slice(leaderLength));
  if (!match || leaderLength + match.end >= text.length) return undefined;
  return characterSpan(ctx, ctx.window, { line, column: leaderLength + match.end }, 'text').first;
}

export interface WrapRequest {
  readonly width: number;
  /** The character that is about to be typed at the cursor. Without it, the cursor is on the last one to wrap. */
  readonly typed?: ByteString;
  /** With the `v` or `b` flag: where the insertion began. Its line is broken only at blanks typed since. */
  readonly insertStart?: Position;
  readonly heedsComments: boolean;
  /** The indent of the second line, and so of all later ones. */
  readonly secondIndent?: number;
  /** Told of each break, with the text that went to the new line before the cursor. */
  readonly onBreak?: (opened: OpenedLine, moved: ByteString) => void;
}

function leaderLength(ctx: Context, text: ByteString): number {
  const start = leaderOf(ctx.buffer, text) || !ctx.buffer.options.cindent ? 0 : (lineCommentColumn(text, false) ?? 0);
  const leader = leaderOf(ctx.buffer, text.slice(start));
  return leader ? start + leader.length : 0;
}

/** The column of the first character that does not fit, if the text up to the cursor has one. */
function overflowColumn(ctx: Context, width: number, last: ByteString): number | undefined {
  const { line, column } = ctx.window.cursor;
  const span = spanAtCell(ctx, ctx.window, line, width, 'text');
  if (span.column < column) return span.column;
  const cell = characterSpan(ctx, ctx.window, { line, column }, 'text').first;
  return cell + displayWidth(ctx, ctx.window, last, cell, 'text') > width ? column : undefined;
}

/** The cursor stays on its text. */
export function wrapCursorLine(ctx: Context, request: WrapRequest): void {
  const { window, buffer } = ctx;
  const { typed, insertStart } = request;
  let { heedsComments, secondIndent } = request;
  for (let isFirst = true; ; isFirst = false) {
    ctx.editor.interrupt.poll();
    const { line, column } = window.cursor;
    const text = buffer.text.line(line);
    const last = typed ?? characterAt(text, column);
    const limit = overflowColumn(ctx, request.width, last);
    if (limit === undefined) return;
    const leader = heedsComments ? leaderLength(ctx, text) : 0;
    heedsComments = leader > 0;
    if (typed !== undefined && !heedsComments && !hasFormatFlag(ctx, 't')) return;
    const found = findBreak({
      text: typed === undefined ? text.slice(0, column + last.length) : text.slice(0, column) + last,
      limit,
      textStart: leader || skipBlanks(text),
      typedFrom: insertStart?.line === line ? insertStart.column : 0,
      flags: buffer.options.formatoptions,
    });
    if (found === undefined) return;
    if (isFirst && hasFormatFlag(ctx, 'n')) secondIndent ??= listItemIndent(ctx, line, heedsComments);
    breakAt(ctx, found, { ...request, heedsComments, secondIndent: isFirst ? secondIndent : undefined });
  }
}

function breakAt(ctx: Context, found: number, { heedsComments, secondIndent, onBreak }: WrapRequest): void {
  const { window, buffer } = ctx;
  const { line, column } = window.cursor;
  const text = buffer.text.line(line);
  const movedFrom = Math.min(skipBlanks(text, found), column);
  window.cursor = { line, column: hasFormatFlag(ctx, 'w') ? movedFrom : found };
  const leaderWidth = heedsComments ? secondIndent : undefined;
  const opened = openLine(ctx, { place: 'split', continuesComment: heedsComments, isWrapping: true, leaderWidth });
  if (secondIndent !== undefined && !heedsComments) setIndent(ctx, line + 1, secondIndent);
  const start = buffer.text.line(line + 1).slice(0, window.cursor.column);
  window.cursor = { line: line + 1, column: start.length + column - movedFrom };
  onBreak?.({ ...opened, text: start }, text.slice(movedFrom, column));
}
