// Counting the bytes, characters and words of a buffer, as they would be in its file.
import type { TextBuffer } from '../editor/buffer.ts';
import type { Context } from '../editor/context.ts';
import { clampPosition } from '../editor/cursor.ts';
import { type ByteString, isAscii } from '../text/bytes.ts';
import { characterLength, charactersOf } from '../text/characters.ts';
import type { Position } from '../text/position.ts';
import { bytesInRegion } from './operators/letters.ts';
import { selectedRegion } from './selection.ts';

function lineBreakBytes(buffer: TextBuffer): number {
  return buffer.options.fileformat === 'dos' ? 2 : 1;
}

function lacksFinalBreak({ options }: TextBuffer): boolean {
  return !options.endofline && (options.binary || !options.fixendofline);
}

export function byteOrderMarkSize({ options: { bomb, binary, fileencoding } }: TextBuffer): number {
  if (!bomb || binary) return 0;
  return /^(utf-8)?$/.test(fileencoding)
    ? 3
    : /^(ucs-2|utf-16)/.test(fileencoding)
      ? 2
      : fileencoding.startsWith('ucs-4')
        ? 4
        : 0;
}

/** The bytes of the file before `line`, which may be one past the last. */
export function bytesBeforeLine(buffer: TextBuffer, line: number): number {
  const bytes = buffer.text.offsetOf(line) + (lineBreakBytes(buffer) - 1) * (line - 1);
  return line > buffer.text.lineCount && lacksFinalBreak(buffer) ? bytes - lineBreakBytes(buffer) : bytes;
}

/** The line that holds a byte of the file, counted from 1; the last line beyond the end. */
export function lineOfByte(buffer: TextBuffer, byte: number): number {
  let [low, high] = [1, buffer.text.lineCount];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (bytesBeforeLine(buffer, middle) < byte) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function positionOfByte(buffer: TextBuffer, byte: number): Position {
  const line = lineOfByte(buffer, byte);
  return clampPosition(buffer, { line, column: byte - 1 - bytesBeforeLine(buffer, line) }, false);
}

export class Counts {
  bytes = 0;
  characters = 0;
  words = 0;

  add(text: ByteString, lineBreak: number): void {
    this.bytes += text.length + lineBreak;
    this.characters += (isAscii(text) ? text : charactersOf(text)).length + lineBreak;
    this.words += text.match(/[^ \t\n\v\f\r]+/g)?.length ?? 0;
  }
}

/** The counts of the whole buffer, and of the selection or else of all up to the cursor. */
export function countText(ctx: Context): { readonly total: Counts; readonly part: Counts } {
  const { buffer, seat } = ctx;
  const { cursor } = ctx.window;
  const [total, part] = [new Counts(), new Counts()];
  const region = seat.selection && selectedRegion(ctx, seat.selection, false);
  for (let line = 1; line <= buffer.text.lineCount && !buffer.isEmpty; line++) {
    ctx.editor.interrupt.poll();
    const text = buffer.text.line(line);
    const lineBreak = lineBreakBytes(buffer);
    if (!region && line === cursor.line) {
      Object.assign(part, total);
      const end = cursor.column + characterLength(text, cursor.column);
      part.add(text.slice(0, end), cursor.column >= text.length ? lineBreak : 0);
    } else if (region && line >= region.start.line && line <= region.end.line) {
      const takesBreak = region.kind === 'line' || (!region.columns && (line < region.end.line || !region.isInclusive));
      part.add(text.slice(...bytesInRegion(ctx, region, line)), takesBreak ? lineBreak : 0);
    }
    total.add(text, lineBreak);
  }
  if (lacksFinalBreak(buffer) && !buffer.isEmpty) total.bytes -= lineBreakBytes(buffer);
  part.bytes = Math.min(part.bytes, total.bytes);
  return { total, part };
}
