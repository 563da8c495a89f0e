// Keeps the prompt in the text of a prompt buffer.
import type { TextBuffer } from '../../editor/buffer.ts';
import { inputStart, isPromptBuffer, promptOf } from '../../editor/buffers/prompt.ts';
import type { Context } from '../../editor/context.ts';
import { replaceLines, replaceText } from '../../editor/edit.ts';
import { marksOf } from '../../editor/marks/buffer-marks.ts';
import { clearUndo } from '../../editor/undo/undo.ts';
import { type ByteString, nulsToNewlines } from '../../text/bytes.ts';

export function markPromptLine(buffer: TextBuffer, line: number): void {
  marksOf(buffer).named.set(':', { line, column: promptOf(buffer).text.length });
}

export function showsPrompt(buffer: TextBuffer): boolean {
  const { line, column } = inputStart(buffer);
  const text = buffer.text.line(line);
  return column <= text.length && text.slice(0, column).endsWith(promptOf(buffer).text);
}

export function inputOf(buffer: TextBuffer): ByteString {
  if (!buffer.isLoaded) return '';
  const { line, column } = inputStart(buffer);
  const [first, ...rest] = buffer.text.lines(line, buffer.text.lineCount);
  return nulsToNewlines([first.slice(column), ...rest].join('\n'));
}

/** Writes the prompt into its line if that is empty, and else into a new last line. */
export function restorePrompt(ctx: Context, buffer: TextBuffer): void {
  const { line } = inputStart(buffer);
  const isEmpty = buffer.text.line(line) === '';
  const target = isEmpty ? line : buffer.text.lineCount + 1;
  if (isEmpty) replaceText(ctx, buffer, { line, column: 0 }, { line, column: 0 }, [promptOf(buffer).text]);
  else replaceLines(ctx, buffer, target, 0, [promptOf(buffer).text]);
  markPromptLine(buffer, target);
  if (!isEmpty) clearUndo(buffer);
}

/** A prompt that is showing is replaced, and the input and the cursors in it stay as they are. */
export function changePrompt(ctx: Context, buffer: TextBuffer, text: ByteString): void {
  const isPlaced = isPromptBuffer(buffer) && buffer.isLoaded && marksOf(buffer).named.has(':');
  const keepsInput = isPlaced && showsPrompt(buffer);
  promptOf(buffer).text = text;
  if (!isPlaced) return;
  const { line, column } = inputStart(buffer);
  const end = keepsInput ? column : buffer.text.line(line).length;
  const windows = [...ctx.editor.windows.values()].filter((window) => window.buffer === buffer);
  const cursors = windows.map(({ cursor }) => cursor);
  replaceText(ctx, buffer, { line, column: 0 }, { line, column: end }, [text]);
  markPromptLine(buffer, line);
  clearUndo(buffer);
  cursors.forEach((cursor, index) => {
    if (cursor.line !== line) return;
    const moved = Math.max(0, Math.min(cursor.column + text.length - end, buffer.text.line(line).length));
    windows[index].cursor = { ...cursor, column: moved };
  });
}

export function appendAbovePrompt(ctx: Context, buffer: TextBuffer, lines: readonly ByteString[]): void {
  const { line, column } = inputStart(buffer);
  const { cursor } = ctx.window;
  replaceLines(ctx, buffer, line, 0, lines);
  marksOf(buffer).named.set(':', { line: line + lines.length, column });
  if (ctx.buffer === buffer && cursor.line >= line) ctx.window.cursor = { ...cursor, line: cursor.line + lines.length };
}
