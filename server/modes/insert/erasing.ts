// <BS>, CTRL-W, CTRL-U and <Del> in Insert mode (`:help i_backspacing`).
import { CharacterClass, classifierFor } from '../../editing/character-class.ts';
import { editLine } from '../../editing/edits.ts';
import { hasFormatFlag } from '../../editing/format/wrap.ts';
import { indentsAsCode } from '../../editing/indent/methods.ts';
import { joinLines } from '../../editing/operators/join.ts';
import { revealCursor } from '../../editing/reveal.ts';
import { isBlank } from '../../editing/walker.ts';
import { inputStart, isPromptBuffer } from '../../editor/buffers/prompt.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import type { Key } from '../../editor/mode.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { characterLength, characterStart, previousCharacterStart } from '../../text/characters.ts';
import { Keys } from '../../text/keys.ts';
import { comparePositions } from '../../text/position.ts';
import { codePointStart } from '../../text/utf8.ts';
import { eraseToStop, reindentLine, softStops } from './indenting.ts';
import type { Insertion } from './insertion.ts';
import { eraseCharacter, eraseOvertypedBreak } from './overtype.ts';
import { formatWhileTyping } from './typing.ts';

export type Reach = 'character' | 'word' | 'line';

function allows(ctx: Context, item: 'indent' | 'eol' | 'start' | 'nostop'): boolean {
  const { backspace } = ctx.options;
  return (
    backspace.includes(item) ||
    (item === 'start' && backspace.includes('nostop')) ||
    (backspace === '2' && item !== 'nostop')
  );
}

export function mayErase(insertion: Insertion): boolean {
  const { ctx, origin, isBroken, automaticEnd } = insertion;
  const { line, column } = ctx.window.cursor;
  if (line === 1 && column === 0) return false;
  if (isPromptBuffer(ctx.buffer)) return comparePositions(ctx.window.cursor, inputStart(ctx.buffer)) > 0;
  if (!allows(ctx, 'start') && (isBroken || (line === origin.line && column <= origin.column))) return false;
  if (!allows(ctx, 'indent') && !isBroken && automaticEnd > 0 && column <= automaticEnd) return false;
  return column > 0 || allows(ctx, 'eol');
}

function eraseLineBreak(insertion: Insertion): void {
  const { ctx } = insertion;
  const line = ctx.window.cursor.line - 1;
  let { length } = ctx.buffer.text.line(line);
  if (insertion.start.line === line + 1) insertion.start = { line, column: length };
  insertion.touch();
  if (insertion.kind !== 'insert') return eraseOvertypedBreak(insertion);
  if (hasFormatFlag(ctx, 'a') && hasFormatFlag(ctx, 'w') && ctx.buffer.text.line(line).endsWith(' ')) {
    editLine(ctx, line, { from: --length, to: length + 1, text: '' });
  }
  joinLines(ctx, { first: line, last: line + 1 }, { addsSpaces: false });
  ctx.window.cursor = { line, column: length };
}

/** Where the word before `column` begins, with any blanks after it. */
function wordStart(ctx: Context, text: ByteString, column: number): number {
  const classOf = classifierFor(ctx.buffer);
  const classBefore = (index: number): number => classOf(text, previousCharacterStart(text, index));
  let start = column;
  while (start > 0 && classBefore(start) === CharacterClass.blank) start = previousCharacterStart(text, start);
  for (const word = classBefore(start); start > 0 && classBefore(start) === word;)
    start = previousCharacterStart(text, start);
  return start;
}

/** Where CTRL-W or CTRL-U stops. */
function reachStart(insertion: Insertion, reach: Reach): number {
  const { ctx, origin } = insertion;
  const { line, column } = ctx.window.cursor;
  const text = cursorLineText(ctx.window);
  const keepsIndent = (ctx.buffer.options.autoindent || indentsAsCode(ctx)) && skipBlanks(text) < column;
  const start = reach === 'word' ? wordStart(ctx, text, column) : keepsIndent ? skipBlanks(text) : 0;
  if (isPromptBuffer(ctx.buffer) && line === inputStart(ctx.buffer).line)
    return Math.max(start, inputStart(ctx.buffer).column);
  const isOriginInLine =
    line === origin.line && origin.column < column && characterStart(text, origin.column) === origin.column;
  const stopsAtOrigin = isOriginInLine && !allows(ctx, 'nostop');
  return stopsAtOrigin ? Math.max(start, origin.column) : start;
}

function eraseInLine(insertion: Insertion, reach: Reach): void {
  const { ctx } = insertion;
  const { window } = ctx;
  const { line, column } = window.cursor;
  const text = cursorLineText(window);
  const isTypedSpace = text[column - 1] === ' ' && insertion.previousKey === ' ';
  const isSmart = ctx.options.smarttab && insertion.isInIndent;
  const stops =
    reach === 'character' && isBlank(text[column - 1]) && (isSmart || !isTypedSpace) && softStops(insertion);
  if (stops) return eraseToStop(insertion, stops);
  let from = reach === 'character' ? previousCharacterStart(text, column) : reachStart(insertion, reach);
  if (reach === 'character' && ctx.options.delcombine) from = codePointStart(text, column - 1);
  if (insertion.kind !== 'insert') while (window.cursor.column > from) eraseCharacter(insertion);
  else {
    editLine(ctx, line, { from, to: column, text: '' });
    window.cursor = { line, column: from };
  }
}

function refuse(ctx: Context): void {
  ctx.ports.display.ringBell(ctx, 'backspace');
}

/** With 'revins', the text that was typed last lies after the cursor. */
function eraseReversed(insertion: Insertion, reach: Reach): void {
  const { ctx } = insertion;
  const { line, column } = ctx.window.cursor;
  const text = cursorLineText(ctx.window);
  const word = /^[ \t]*(?:[\w\x80-\xff]+|[^\w \t]+)?/.exec(text.slice(column))?.[0] ?? '';
  const length = { character: characterLength(text, column), word: word.length, line: text.length - column }[reach];
  if (length > 0) editLine(ctx, line, { from: column, to: column + length, text: '' });
  else if (line < ctx.buffer.text.lineCount) joinLines(ctx, { first: line, last: line + 1 }, { addsSpaces: false });
}

export function eraseBackward(insertion: Insertion, key: Key, reach: Reach): void {
  const { ctx, isReversed } = insertion;
  const { window } = ctx;
  if (ctx.buffer.isEmpty || (!isReversed && !mayErase(insertion))) return refuse(ctx);
  insertion.beginEdit();
  const { line, column, offset } = window.cursor;
  if (offset) window.cursor = { line, column, offset: reach === 'character' ? offset - 1 : 0 };
  if (offset && reach !== 'line') return;
  if (insertion.isInIndent) insertion.mayReindent = false;
  insertion.commentClosing = insertion.brace = undefined;
  if (isReversed) eraseReversed(insertion, reach);
  else if (column === 0) eraseLineBreak(insertion);
  else eraseInLine(insertion, reach);
  if (window.cursor.column <= 1) insertion.touch();
  const isBlankNow = skipBlanks(cursorLineText(window)) === cursorLineText(window).length;
  if (reach === 'line' && column > 0 && isBlankNow && window.cursor.column > 0 && indentsAsCode(ctx))
    reindentLine(insertion);
  insertion.remember(key);
  const { cursor } = window;
  if (cursor.line === insertion.origin.line && cursor.column < insertion.origin.column) insertion.origin = cursor;
  formatWhileTyping(insertion);
  revealCursor(ctx);
}

export function eraseForward(insertion: Insertion): void {
  const { ctx } = insertion;
  insertion.beginEdit();
  const { line, column } = ctx.window.cursor;
  const text = cursorLineText(ctx.window);
  if (column < text.length) {
    const to = column + characterLength(text, column);
    editLine(ctx, line, { from: ctx.options.delcombine ? codePointStart(text, to - 1) : column, to, text: '' });
  } else if (line < ctx.buffer.text.lineCount && allows(ctx, 'eol')) {
    joinLines(ctx, { first: line, last: line + 1 }, { addsSpaces: false });
    ctx.window.cursor = { line, column };
  } else refuse(ctx);
  insertion.touch();
  insertion.remember(Keys.delete);
  formatWhileTyping(insertion);
}
