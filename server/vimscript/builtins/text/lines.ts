// Builtins that read and change the lines of a buffer.
import { indentOfLine, shiftWidth } from '../../../editing/indent/indent.ts';
import { byteOrderMarkSize, bytesBeforeLine, countText, lineOfByte } from '../../../editing/statistics.ts';
import type { TextBuffer } from '../../../editor/buffer.ts';
import { windowsShowing } from '../../../editor/buffers/list.ts';
import type { Context } from '../../../editor/context.ts';
import { clampCursor } from '../../../editor/cursor.ts';
import { replaceLines, replaceText } from '../../../editor/edit.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { withBuffer } from '../../../editor/windows/current.ts';
import { type ByteString, newlinesToNuls, nulsToNewlines, skipBlanks } from '../../../text/bytes.ts';
import { toNumber } from '../../arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';
import { stringify } from '../../values/format.ts';
import { findBuffer } from '../workspace/handles.ts';
import { toLineNumber } from './positions.ts';

const failed = 1;
const failure = (): VimValue => failed;

function hasLine(buffer: TextBuffer | undefined, line: number): buffer is TextBuffer {
  return buffer !== undefined && buffer.isLoaded && line >= 1 && line <= buffer.text.lineCount;
}

function lineText(buffer: TextBuffer | undefined, line: number): ByteString {
  return hasLine(buffer, line) ? nulsToNewlines(buffer.text.line(line)) : '';
}

function lineList(buffer: TextBuffer | undefined, first: number, last: number): VimList {
  if (!buffer?.isLoaded || first < 0) return new VimList();
  const [from, to] = [Math.max(first, 1), Math.min(last, buffer.text.lineCount)];
  return new VimList(from <= to ? buffer.text.lines(from, to).map(nulsToNewlines) : []);
}

function linesFrom(value: VimValue): ByteString[] {
  const items = value instanceof VimList ? value.items : [value];
  return items.map((item) => newlinesToNuls(typeof item === 'string' ? item : stringify(item)));
}

function setLines(ctx: Context, buffer: TextBuffer | undefined, first: number, value: VimValue): number {
  const lines = linesFrom(value);
  if (!buffer?.isLoaded || first < 1) return failed;
  if (lines.length === 0) return 0;
  const { text } = buffer;
  if (first > text.lineCount + 1) return failed;
  const replaced = Math.min(lines.length, text.lineCount + 1 - first);
  for (let index = 0; index < replaced; index++) {
    const line = first + index;
    replaceText(ctx, buffer, { line, column: 0 }, { line, column: text.line(line).length }, [lines[index]]);
  }
  if (replaced < lines.length) replaceLines(ctx, buffer, first + replaced, 0, lines.slice(replaced));
  if (buffer === ctx.buffer) clampCursor(ctx);
  return 0;
}

function appendLines(ctx: Context, buffer: TextBuffer | undefined, after: number, value: VimValue): number {
  const lines = linesFrom(value);
  if (!buffer?.isLoaded || after < 0) return failed;
  if (lines.length === 0) return 0;
  if (after > buffer.text.lineCount) return failed;
  const { window } = ctx;
  const { cursor } = window;
  replaceLines(ctx, buffer, after + 1, 0, lines);
  if (window.buffer === buffer && cursor.line > after) window.cursor = { ...cursor, line: cursor.line + lines.length };
  clampCursor(ctx);
  return 0;
}

function deleteLines(ctx: Context, buffer: TextBuffer | undefined, first: number, last: number): number {
  if (!hasLine(buffer, first) || last < first) return failed;
  const count = Math.min(last, buffer.text.lineCount) - first + 1;
  const { window } = ctx;
  const { cursor } = window;
  if (!buffer.isEmpty) replaceLines(ctx, buffer, first, count, []);
  if (window.buffer === buffer && cursor.line > first)
    window.cursor = { ...cursor, line: Math.max(cursor.line - count, first) };
  clampCursor(ctx);
  return 0;
}

/** The buffer that the first argument names, and the lines that the others do. */
function bufferAndLines(ctx: Context, which: VimValue, ...lines: VimValue[]): [TextBuffer | undefined, ...number[]] {
  const buffer = findBuffer(ctx, which);
  return [buffer, ...lines.map((line) => (buffer ? toLineNumber(ctx, line, line === '$' ? buffer : undefined) : 0))];
}

function nonBlankLine(ctx: Context, value: VimValue, direction: 1 | -1): number {
  const { buffer } = ctx;
  for (let line = toLineNumber(ctx, value); hasLine(buffer, line); line += direction) {
    const text = buffer.text.line(line);
    if (skipBlanks(text) < text.length) return line;
  }
  return 0;
}

export const lineBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    signature: 'getline(lnum, end?)',
    doc: 'A line of the current buffer, or a List of lines.',
    failure: () => '',
    run(ctx, [first, last]) {
      const line = toLineNumber(ctx, first);
      return last === undefined ? lineText(ctx.buffer, line) : lineList(ctx.buffer, line, toLineNumber(ctx, last));
    },
  }),
  defineBuiltin({
    signature: 'getbufline(buf, lnum, end?)',
    doc: 'A List of lines of a buffer.',
    failure: () => new VimList(),
    run(ctx, [which, first, last = first]) {
      const [buffer, from, to] = bufferAndLines(ctx, which, first, last);
      return lineList(buffer, from, to);
    },
  }),
  defineBuiltin({
    signature: 'getbufoneline(buf, lnum)',
    doc: 'One line of a buffer.',
    failure: () => '',
    run(ctx, [which, first]) {
      const [buffer, line] = bufferAndLines(ctx, which, first);
      return lineText(buffer, line);
    },
  }),
  defineBuiltin({
    signature: 'setline(lnum, text)',
    doc: 'Replaces lines of the current buffer, and adds those that go beyond its end.',
    base: 2,
    failure,
    run: (ctx, [first, text]) => setLines(ctx, ctx.buffer, toLineNumber(ctx, first), text),
  }),
  defineBuiltin({
    signature: 'setbufline(buf, lnum, text)',
    doc: 'Replaces lines of a buffer.',
    base: 3,
    failure,
    run(ctx, [which, first, text]) {
      const [buffer, line] = bufferAndLines(ctx, which, first);
      if (!buffer?.isLoaded || windowsShowing(ctx.editor, buffer).length > 0) return setLines(ctx, buffer, line, text);
      return withBuffer(ctx, buffer, () => setLines(ctx, buffer, line, text));
    },
  }),
  defineBuiltin({
    signature: 'append(lnum, text)',
    doc: 'Adds lines below a line of the current buffer.',
    base: 2,
    failure,
    run: (ctx, [after, text]) => appendLines(ctx, ctx.buffer, toLineNumber(ctx, after), text),
  }),
  defineBuiltin({
    signature: 'appendbufline(buf, lnum, text)',
    doc: 'Adds lines below a line of a buffer.',
    base: 3,
    failure,
    run(ctx, [which, after, text]) {
      const [buffer, line] = bufferAndLines(ctx, which, after);
      return appendLines(ctx, buffer, line, text);
    },
  }),
  defineBuiltin({
    signature: 'deletebufline(buf, first, last?)',
    doc: 'Deletes lines of a buffer.',
    failure,
    run(ctx, [which, first, last = first]) {
      const [buffer, from, to] = bufferAndLines(ctx, which, first, last);
      return deleteLines(ctx, buffer, from, to);
    },
  }),
  defineBuiltin({
    signature: 'indent(lnum)',
    doc: 'The indent of a line, in screen cells.',
    run(ctx, [value]) {
      const line = toLineNumber(ctx, value);
      return hasLine(ctx.buffer, line) ? indentOfLine(ctx.buffer, line) : -1;
    },
  }),
  defineBuiltin({
    signature: 'shiftwidth(col?)',
    doc: "The value of 'shiftwidth' that is in effect.",
    run: (ctx, [column = 0]) => (toNumber(column) < 0 ? 0 : shiftWidth(ctx.buffer, toNumber(column))),
  }),
  defineBuiltin({
    signature: 'nextnonblank(lnum)',
    doc: 'The first line at or below this one that is not blank.',
    run: (ctx, [line]) => nonBlankLine(ctx, line, 1),
  }),
  defineBuiltin({
    signature: 'prevnonblank(lnum)',
    doc: 'The first line at or above this one that is not blank.',
    run: (ctx, [line]) => nonBlankLine(ctx, line, -1),
  }),
  defineBuiltin({
    signature: 'line2byte(lnum)',
    doc: 'The number of the first byte of a line in the file.',
    run(ctx, [value]) {
      const { buffer } = ctx;
      const line = toLineNumber(ctx, value);
      const isValid = line >= 1 && line <= buffer.text.lineCount + 1 && !buffer.isEmpty;
      return isValid ? bytesBeforeLine(buffer, line) + 1 : -1;
    },
  }),
  defineBuiltin({
    signature: 'byte2line(byte)',
    doc: 'The line that holds a byte of the file.',
    run(ctx, [value]) {
      const { buffer } = ctx;
      const byte = toNumber(value);
      const isValid = byte >= 1 && byte <= bytesBeforeLine(buffer, buffer.text.lineCount + 1) && !buffer.isEmpty;
      return isValid ? lineOfByte(buffer, byte) : -1;
    },
  }),
  defineBuiltin({
    signature: 'wordcount()',
    doc: 'The numbers of bytes, characters and words: in all, and up to the cursor or in the selection.',
    run(ctx) {
      const { total, part } = countText(ctx);
      const name = ctx.seat.selection ? 'visual' : 'cursor';
      return VimDict.of({
        bytes: total.bytes + byteOrderMarkSize(ctx.buffer),
        chars: total.characters,
        words: total.words,
        [`${name}_bytes`]: part.bytes,
        [`${name}_chars`]: part.characters,
        [`${name}_words`]: part.words,
      });
    },
  }),
];
