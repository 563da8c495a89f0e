// Typing text: one character, or a line break.
import { editLine } from '../../editing/edits.ts';
import { evaluateNumberOption } from '../../editing/expressions.ts';
import { type LineRequest, openLine, planLine } from '../../editing/format/open-line.ts';
import { formatAutomatically } from '../../editing/format/paragraphs.ts';
import { hasFormatFlag, textWidth, wrapCursorLine } from '../../editing/format/wrap.ts';
import { indentOfLine } from '../../editing/indent/indent.ts';
import { smartIndentFor } from '../../editing/indent/smart.ts';
import { bracketFrom, findUnmatched } from '../../editing/motions/brackets.ts';
import { revealCursor } from '../../editing/reveal.ts';
import { isBlank } from '../../editing/walker.ts';
import { fireEvent, hasAutocommands } from '../../editor/autocommands/fire.ts';
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor, cursorLineText } from '../../editor/cursor.ts';
import { characterSpan, displayWidth } from '../../editor/geometry/columns.ts';
import { withVimVariables } from '../../editor/vim-variables.ts';
import { overlaysOf } from '../../screen/overlays.ts';
import type { ByteString } from '../../text/bytes.ts';
import { charactersOf, isComposing } from '../../text/characters.ts';
import { escapeText } from '../../text/keys.ts';
import { codePointAt } from '../../text/utf8.ts';
import { changeIndent } from './indenting.ts';
import type { Insertion } from './insertion.ts';
import { noteLineBreak, overtypeLineBreak, rewriteBeforeCursor, writeCharacter } from './overtype.ts';

function cursorTextCell(ctx: Context): number {
  return characterSpan(ctx, ctx.window, ctx.window.cursor, 'text').first;
}

/** Whether the flags of 'formatoptions' let the cursor's line be broken. */
function mayWrap(insertion: Insertion, width: number): boolean {
  const { ctx } = insertion;
  const { line, column } = ctx.window.cursor;
  if (insertion.kind === 'replace' && column < cursorLineText(ctx.window).length) return false;
  if (line !== insertion.start.line) return true;
  const wasLong = hasFormatFlag(ctx, 'l') && insertion.startWidth > width;
  return !wasLong && !(hasFormatFlag(ctx, 'b') && insertion.firstBlankCell > width);
}

/** Breaks the line if `character` would not fit in it. */
export function makeRoomFor(insertion: Insertion, character: ByteString): void {
  const { ctx } = insertion;
  const width = textWidth(ctx, false);
  if (width === 0 || isBlank(character) || !mayWrap(insertion, width)) return;
  if (ctx.buffer.options.formatexpr !== '') {
    const cell = cursorTextCell(ctx);
    if (cell + displayWidth(ctx, ctx.window, character, cell, 'text') <= width) return;
    const declined = evaluateNumberOption(ctx, 'formatexpr', {
      lnum: ctx.window.cursor.line,
      count: 1,
      char: character,
    });
    clampCursor(ctx);
    if (declined === 0) return;
  }
  wrapCursorLine(ctx, {
    width,
    typed: character,
    insertStart: hasFormatFlag(ctx, 'v') || hasFormatFlag(ctx, 'b') ? insertion.start : undefined,
    heedsComments: hasFormatFlag(ctx, 'c'),
    onBreak(opened, moved) {
      noteLineBreak(insertion, opened, charactersOf(moved).length);
      insertion.touch();
    },
  });
}

/** The last character of a comment's end piece turns a middle piece that was just added into the end piece. */
function closeComment(insertion: Insertion, character: ByteString): void {
  const { commentClosing, ctx } = insertion;
  insertion.commentClosing = undefined;
  if (!commentClosing || !insertion.isUntouched || !commentClosing.end.endsWith(character)) return;
  const typed = cursorLineText(ctx.window).slice(0, ctx.window.cursor.column);
  const from = typed.trimEnd().length - commentClosing.middle.trimEnd().length;
  if (from >= 0) rewriteBeforeCursor(insertion, from, commentClosing.end.slice(0, -character.length));
}

function indentSmartly(insertion: Insertion, character: ByteString): void {
  const { ctx, brace } = insertion;
  if (brace === undefined || !insertion.isInIndent) return;
  const width = smartIndentFor(ctx, character, brace);
  if (width === undefined) return;
  if (character === '#') insertion.savedIndent = indentOfLine(ctx.buffer, ctx.window.cursor.line);
  changeIndent(insertion, width);
}

/** 'showmatch': the cursor visits the bracket that `character` closes, until the time is up or a key comes. */
function showMatch(ctx: Context, character: ByteString): void {
  const { line, column } = ctx.window.cursor;
  const [found, search] = bracketFrom(ctx.buffer, { line, column: Math.max(column - character.length, 0) }) ?? [];
  if (!found || search?.close !== character || found.column !== column - character.length) return;
  const partner = findUnmatched(ctx, found, search);
  if (!partner) return ctx.ports.display.ringBell(ctx, 'showmatch');
  if (partner.line < ctx.window.topLine || ctx.ports.input.hasPendingKeys(ctx)) return;
  const overlays = overlaysOf(ctx.seat);
  overlays.shownMatch = partner;
  ctx.editor.loop.setTimer(ctx.options.matchtime * 100, () => {
    if (overlays.shownMatch === partner) overlays.shownMatch = undefined;
  });
}

/** With the `a` flag, formats the paragraph, but not while a blank before the cursor awaits the next word. */
export function formatWhileTyping(insertion: Insertion): void {
  const { ctx } = insertion;
  if (!hasFormatFlag(ctx, 'a')) return;
  const text = cursorLineText(ctx.window);
  const { column } = ctx.window.cursor;
  const isAfterLetter = hasFormatFlag(ctx, '1') && column >= text.length && isBlank(text[column - 2]);
  if (!isBlank(text[column - 1]) && !isAfterLetter) formatAutomatically(ctx, true);
}

interface TypingManner {
  /** The character is kept for `.` behind a CTRL-V, and does not change the indent. */
  readonly isLiteral?: boolean;
  readonly keepsLineWhole?: boolean;
}

/** Does all that comes before a character goes in: indenting, wrapping, closing a comment. */
export function prepareForCharacter(insertion: Insertion, character: ByteString, manner: TypingManner = {}): void {
  const { ctx } = insertion;
  insertion.beginInsert();
  if (isBlank(character) && insertion.firstBlankCell === Infinity && ctx.window.cursor.line === insertion.start.line) {
    if (hasFormatFlag(ctx, 'b')) insertion.firstBlankCell = cursorTextCell(ctx);
  }
  if (!manner.isLiteral) indentSmartly(insertion, character);
  if (!manner.keepsLineWhole) makeRoomFor(insertion, character);
  closeComment(insertion, character);
  insertion.touch();
}

/** `text` is one character, or in Insert mode a run of plain ones. */
export function addText(insertion: Insertion, text: ByteString, isLiteral = false): void {
  const { ctx } = insertion;
  const { line, column } = ctx.window.cursor;
  if (column > 0 && isComposing(codePointAt(text, 0))) {
    editLine(ctx, line, { from: column, to: column, text });
    ctx.window.cursor = { line, column: column + text.length };
  } else writeCharacter(insertion, text);
  if (!insertion.isRepeating) insertion.remember(isLiteral ? literalKeys(text) : escapeText(text));
  if (ctx.options.showmatch && ctx.execution.silence === 0) showMatch(ctx, text);
}

export function typeCharacter(insertion: Insertion, character: ByteString, manner: TypingManner = {}): void {
  prepareForCharacter(insertion, character, manner);
  addText(insertion, character, manner.isLiteral);
}

/** The keys that type `character` behind a CTRL-V. */
function literalKeys(character: ByteString): ByteString {
  if (/^[\doOxXuU]$/.test(character)) return `\x16${String(character.charCodeAt(0)).padStart(3, '0')}`;
  return `\x16${character === '\0' ? '\n' : escapeText(character)}`;
}

/** The run of keys that types `text` as it is. */
export function quoteText(text: ByteString): ByteString {
  return escapeText(text).replace(/[\0-\x08\n-\x1f\x7f]/g, literalKeys);
}

/** Fires InsertCharPre, and gives the text to type for `character`. */
export function textForCharacter(ctx: Context, character: ByteString): ByteString {
  if (!hasAutocommands(ctx, 'InsertCharPre') || ctx.options.paste) return character;
  const { execution, seat } = ctx;
  const { mode } = seat;
  execution.textLock++;
  try {
    return withVimVariables(ctx, { char: character }, () => {
      fireEvent(ctx, 'InsertCharPre');
      return toText(ctx.editor.vimVariables.get('char') ?? '');
    });
  } finally {
    execution.textLock--;
    seat.mode = mode;
  }
}

export function typeLineBreak(insertion: Insertion): void {
  const { ctx, isUntouched } = insertion;
  insertion.beginEdit();
  insertion.remember('\n');
  if (insertion.isReversed) ctx.window.cursor = { ...ctx.window.cursor, column: cursorLineText(ctx.window).length };
  const continuesComment = hasFormatFlag(ctx, 'r');
  const request: LineRequest = { place: 'split', continuesComment, isUntouched, indent: insertion.savedIndent };
  insertion.savedIndent = undefined;
  if (insertion.kind === 'virtualReplace') {
    const start = planLine(ctx, request);
    overtypeLineBreak(insertion, start.text);
    insertion.adoptLineStart(start);
  } else {
    const opened = openLine(ctx, request);
    noteLineBreak(insertion, opened);
    insertion.adoptLineStart(opened);
  }
  if (hasFormatFlag(ctx, 'a') && cursorLineText(ctx.window) !== '') formatAutomatically(ctx, false);
  revealCursor(ctx);
}
