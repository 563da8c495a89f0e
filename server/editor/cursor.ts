import { type ByteString, skipBlanks } from '../text/bytes.ts';
import { characterStart, previousCharacterStart } from '../text/characters.ts';
import { clamp, maxColumn, type Position } from '../text/position.ts';
import type { TextBuffer } from './buffer.ts';
import type { Context } from './context.ts';
import { characterSpan, cursorCell, isVirtualEditActive, spanAtCell } from './geometry/columns.ts';
import type { Window } from './window.ts';

export function cursorLineText(window: Window): ByteString {
  return window.buffer.text.line(window.cursor.line);
}

/** Whether the mode lets the cursor stand just after the last character of a line. */
function modePassesLineEnd(ctx: Context): boolean {
  const { mode, selection, suspendedInsert } = ctx.seat;
  return (
    (mode !== 'normal' && mode !== 'operatorPending' && mode !== 'commandLine') ||
    suspendedInsert !== undefined ||
    (selection !== undefined && ctx.options.selection !== 'old')
  );
}

/** Whether the mode or 'virtualedit' lets the cursor stand just after the last character of a line. */
export function mayPassLineEnd(ctx: Context, window: Window = ctx.window): boolean {
  return modePassesLineEnd(ctx) || window.options.virtualedit.includes('onemore') || isVirtualEditActive(ctx, window);
}

/** The nearest place in the text that is the start of a character, or with `mayPassEnd` the end of a line. */
export function clampPosition(buffer: TextBuffer, position: Position, mayPassEnd: boolean): Position {
  const line = clamp(position.line, 1, buffer.text.lineCount);
  const text = buffer.text.line(line);
  let column = Math.max(position.column, 0);
  if (column < text.length) column = characterStart(text, column);
  else column = mayPassEnd ? text.length : previousCharacterStart(text, text.length);
  return line === position.line && column === position.column ? position : { line, column };
}

/** Brings the cursor back into the text, as far as the mode asks. The wanted column stays. */
export function clampCursor(ctx: Context, window: Window = ctx.window): void {
  const { cursor, buffer } = window;
  const clamped = clampPosition(buffer, cursor, mayPassLineEnd(ctx, window));
  window.cursor = clamped;
  if (clamped === cursor && !(cursor.offset && isVirtualEditActive(ctx, window))) return;
  const { line, column } = clamped;
  let offset = 0;
  if (cursor.column < maxColumn && isVirtualEditActive(ctx, window)) {
    offset = Math.max(0, (cursor.offset ?? 0) + cursor.column - column);
    if (offset > 0 && column + 1 < buffer.text.line(line).length) {
      const span = characterSpan(ctx, window, clamped);
      offset = Math.min(offset, span.last - span.first);
    }
  }
  window.cursor = offset > 0 ? { line, column, offset } : { line, column };
}

/** Puts the cursor at `position`, clamped, and forgets the wanted column. */
export function moveCursor(ctx: Context, position: Position, window: Window = ctx.window): void {
  window.cursor = position;
  window.wantedColumn = undefined;
  clampCursor(ctx, window);
}

/** Where `^` goes: in a line of blanks, to the last one. */
export function firstNonBlank(buffer: TextBuffer, line: number): Position {
  const text = buffer.text.line(line);
  return { line, column: Math.min(skipBlanks(text), Math.max(text.length - 1, 0)) };
}

export function moveToFirstNonBlank(ctx: Context, line: number, window: Window = ctx.window): void {
  moveCursor(ctx, firstNonBlank(window.buffer, clamp(line, 1, window.buffer.text.lineCount)), window);
}

/** The screen column that vertical motions aim for. From now on the window remembers it. */
export function wantedColumnOf(ctx: Context, window: Window): number {
  return (window.wantedColumn ??= cursorCell(ctx, window, clampPosition(window.buffer, window.cursor, true)));
}

/** Where the cursor would stand in `line` to be in screen column `column` (from 0), or as near as the mode allows. */
export function positionAtColumn(ctx: Context, window: Window, line: number, column: number): Position {
  const text = window.buffer.text.line(line);
  const lineEnd = (mayPass: boolean): Position => ({
    line,
    column: mayPass ? text.length : previousCharacterStart(text, text.length),
  });
  if (column >= maxColumn) return lineEnd(modePassesLineEnd(ctx));
  const span = spanAtCell(ctx, window, line, Math.max(column, 0));
  if (column > span.first && isVirtualEditActive(ctx, window)) {
    return { line, column: span.column, offset: column - span.first };
  }
  return span.column < text.length ? { line, column: span.column } : lineEnd(mayPassLineEnd(ctx, window));
}

/** Goes to `line` as `j` does, keeping the wanted column. */
export function moveToWantedColumn(ctx: Context, line: number, window: Window = ctx.window): void {
  const column = wantedColumnOf(ctx, window);
  window.cursor = positionAtColumn(ctx, window, clamp(line, 1, window.buffer.text.lineCount), column);
}

/** Goes to `line` as `G` does: to its first non-blank with 'startofline', and otherwise to the wanted column. */
export function moveToLine(ctx: Context, line: number, window: Window = ctx.window): void {
  if (ctx.options.startofline) moveToFirstNonBlank(ctx, line, window);
  else moveToWantedColumn(ctx, line, window);
}
