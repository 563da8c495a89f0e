// Starting a new line, with its indent and comment leader: for `o`, `O`, <Enter> and wrapping.
import type { Context } from '../../editor/context.ts';
import { applyChange, replaceLines, textChange } from '../../editor/edit.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { spliceInLine } from '../../text/change.ts';
import type { Position } from '../../text/position.ts';
import { blanksBetween, copiedIndent, indentOfLine, indentWidth } from '../indent/indent.ts';
import { triggersIndent } from '../indent/keys.ts';
import { indentCursorLine, indentsAsLisp } from '../indent/methods.ts';
import { type BraceEffect, indentsSmartly, smartIndentAbove, smartIndentBelow } from '../indent/smart.ts';
import { lineCommentColumn } from '../motions/brackets.ts';
import { findCommentStart } from '../motions/code.ts';
import { type Leader, leaderOf } from './comments.ts';
import { blankedOut, type CommentClosing, type NextLeader, nextLeader } from './next-leader.ts';

export interface LineRequest {
  /** `split` breaks the line at the cursor. */
  readonly place: 'above' | 'below' | 'split';
  readonly continuesComment: boolean;
  /** The old line holds nothing but what was put there automatically, so it loses its trailing blanks. */
  readonly isUntouched?: boolean;
  /** The indent to use in place of that of the old line. */
  readonly indent?: number;
  /** The line is wrapped: blanks after the break go, and marks move with their text. */
  readonly isWrapping?: boolean;
  /** Pad the comment leader with spaces to this width, for a list inside a comment. */
  readonly leaderWidth?: number;
}

/** What a new line starts with. */
export interface LineStart {
  readonly text: ByteString;
  /** Indenting is on or a leader was added, so the blanks go again if nothing is typed. */
  readonly isAutomatic: boolean;
  readonly hasLeader: boolean;
  readonly closing?: CommentClosing;
  /** Set with 'smartindent', outside comments. */
  readonly brace?: BraceEffect;
}

/** The leader of a `//` comment that follows code, with that code blanked out. */
function trailingComment(ctx: Context, head: ByteString, request: LineRequest): ByteString | undefined {
  const { options } = ctx.buffer;
  const isWanted = request.isWrapping || request.place === 'split' || !options.formatoptions.includes('/');
  const column = options.cindent && request.place !== 'above' && isWanted ? lineCommentColumn(head, false) : undefined;
  return column === undefined ? undefined : blankedOut(ctx, head.slice(0, column)) + head.slice(column);
}

function continuedComment(ctx: Context, head: ByteString, request: LineRequest): NextLeader | undefined {
  if (!request.continuesComment) return undefined;
  const isAbove = request.place === 'above';
  const leaderIn = (text: ByteString): Leader | undefined => leaderOf(ctx.buffer, text, { isAbove });
  const text = leaderIn(head) ? head : (trailingComment(ctx, head, request) ?? head);
  const leader = leaderIn(text);
  return leader && nextLeader(ctx, text, leader, isAbove);
}

function indentLike(ctx: Context, width: number, model: ByteString): ByteString {
  const { buffer } = ctx;
  return buffer.options.copyindent ? copiedIndent(buffer, width, model) : blanksBetween(buffer, 0, width);
}

/** Works out the start of a line to be opened at the cursor, and changes nothing. */
export function planLine(ctx: Context, request: LineRequest): LineStart {
  const { buffer } = ctx;
  const { line, column } = ctx.window.cursor;
  const whole = buffer.text.line(line);
  const head = request.place === 'split' ? whole.slice(0, column) : whole;
  const isSmart = indentsSmartly(ctx);
  const indents = buffer.options.autoindent || isSmart;
  const comment = continuedComment(ctx, head, request);
  if (comment?.text) {
    const width = Math.max((indents ? indentWidth(buffer, comment.text) : 0) + comment.offset, 0);
    const text = width > 0 ? indentLike(ctx, width, head) + comment.text.slice(skipBlanks(comment.text)) : comment.text;
    const padding = (request.leaderWidth ?? 0) - indentWidth(buffer, blankedOut(ctx, text));
    return {
      text: text + ' '.repeat(Math.max(padding, 0)),
      isAutomatic: true,
      hasLeader: true,
      closing: comment.closing,
    };
  }
  if (!indents) return { text: '', isAutomatic: false, hasLeader: false };

  let width = indentWidth(buffer, head) || (request.indent ?? 0);
  let brace: BraceEffect | undefined = isSmart ? 'none' : undefined;
  if (isSmart && !request.isUntouched && head !== '' && whole[skipBlanks(whole, head.length)] !== '{') {
    const isComment = comment !== undefined;
    ({ width, brace } =
      request.place === 'above' ? smartIndentAbove(ctx, line) : smartIndentBelow(ctx, line, head, isComment));
  }
  if (comment?.endColumn !== undefined && head.startsWith('*/', comment.endColumn)) {
    const start = findCommentStart(ctx, { line, column: comment.endColumn });
    if (start) width = indentOfLine(buffer, start.line);
  }
  return { text: indentLike(ctx, width, head), isAutomatic: true, hasLeader: false, brace };
}

/** The blanks that splitting a line removed on either side of the break. */
export interface OpenedLine extends LineStart {
  readonly droppedBefore: ByteString;
  readonly droppedAfter: ByteString;
}

function splitLine(ctx: Context, request: LineRequest, start: LineStart): OpenedLine {
  const { buffer, window } = ctx;
  const { line, column } = window.cursor;
  const text = buffer.text.line(line);
  const from = request.isUntouched ? text.slice(0, column).replace(/[ \t]+$/, '').length : column;
  const to = buffer.options.autoindent || request.isWrapping ? skipBlanks(text, column) : column;
  const change = textChange(buffer, { line, column: from }, { line, column: to }, ['', start.text]);
  const moveMark = (mark: Position): Position =>
    request.isWrapping && mark.column >= to ? { line: line + 1, column: mark.column - to + start.text.length } : mark;
  const [whole] = change.splices;
  const splices =
    from < column
      ? [
          spliceInLine(whole.start, column - from, 0),
          { ...whole, oldEnd: { line, column: from + to - column }, oldBytes: to - column },
        ]
      : change.splices;
  applyChange(ctx, buffer, { moveMark, ...change, splices });
  return { ...start, droppedBefore: text.slice(from, column), droppedAfter: text.slice(column, to) };
}

/** Opens a line, and puts the cursor after what it starts with. */
export function openLine(ctx: Context, request: LineRequest): OpenedLine {
  const { buffer, window } = ctx;
  const start = planLine(ctx, request);
  const line = window.cursor.line + Number(request.place !== 'above');
  let opened: OpenedLine = { ...start, droppedBefore: '', droppedAfter: '' };
  if (request.place === 'split') opened = splitLine(ctx, request, start);
  else replaceLines(ctx, buffer, line, 0, [start.text]);
  window.cursor = { line, column: start.text.length };

  const isBlank = skipBlanks(buffer.text.line(line)) === buffer.text.line(line).length;
  const opens = request.place === 'above' ? 'O' : 'o';
  if (!(indentsAsLisp(ctx) && !start.hasLeader) && !triggersIndent(ctx, { opens }, 'after', isBlank)) return opened;
  indentCursorLine(ctx);
  const text = buffer.text.line(line).slice(0, window.cursor.column);
  return { ...opened, text, isAutomatic: opened.isAutomatic || isBlank };
}
