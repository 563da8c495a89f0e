// Reading and changing a buffer's text. The API counts lines from 0, and a negative index from the end.
import type { ApiValue } from '../../server/editor/api-values.ts';
import type { TextBuffer } from '../../server/editor/buffer.ts';
import type { Context } from '../../server/editor/context.ts';
import { textChange } from '../../server/editor/edit.ts';
import { loadBuffer } from '../../server/files/buffers/edit.ts';
import { type ByteString, newlinesToNuls, nulsToNewlines } from '../../server/text/bytes.ts';
import { type AppliedChange, cursorAfterText } from '../../server/text/change.ts';
import { clamp, comparePositions, type Position } from '../../server/text/position.ts';
import { type ApiMethod, defineApi } from '../declaration.ts';
import { exception, expected, outOfRange, typeName, validationError } from '../errors.ts';
import { t } from '../types.ts';
import { keepingCursors, cursorAfterLines } from './cursors.ts';

function outOfBounds(): Error {
  return validationError('Index out of bounds');
}

/** The gap between lines that `index` names, from 0 to the number of lines. */
function gapAt(buffer: TextBuffer, index: number, isStrict: boolean): number {
  const { lineCount } = buffer.text;
  const gap = index < 0 ? lineCount + 1 + index : index;
  if (isStrict && (gap < 0 || gap > lineCount)) throw outOfBounds();
  return clamp(gap, 0, lineCount);
}

/** The line, from 1, that `row` names, if there is one. */
function lineAt(buffer: TextBuffer, row: number): number | undefined {
  const line = row < 0 ? buffer.text.lineCount + row + 1 : row + 1;
  return line >= 1 && line <= buffer.text.lineCount ? line : undefined;
}

function columnAt(buffer: TextBuffer, line: number, column: number): number {
  return column < 0 ? buffer.text.line(line).length + column + 1 : column;
}

/** Vimscript cannot hold a NUL, so it sees and gives a newline for each. */
function forCaller(ctx: Context, lines: ByteString[]): ByteString[] {
  return ctx.execution.caller.kind === 'vimscript' ? lines.map(nulsToNewlines) : lines;
}

function readReplacement(ctx: Context, items: readonly ApiValue[]): ByteString[] {
  const isFromVimscript = ctx.execution.caller.kind === 'vimscript';
  const lines: ByteString[] = [];
  for (const item of items) {
    if (typeof item !== 'string') throw expected("'replacement string' item", 'String', typeName(item));
    if (!isFromVimscript && item.includes('\n')) throw validationError("'replacement string' item contains newlines");
    lines.push(isFromVimscript ? newlinesToNuls(item) : item);
  }
  return lines;
}

function checkModifiable(buffer: TextBuffer): void {
  if (!buffer.options.modifiable) throw exception("Buffer is not 'modifiable'");
}

export function getLines(
  ctx: Context,
  buffer: TextBuffer,
  start: number,
  end: number,
  isStrict: boolean,
): ByteString[] {
  if (!buffer.isLoaded) return [];
  return forCaller(ctx, buffer.text.lines(gapAt(buffer, start, isStrict) + 1, gapAt(buffer, end, isStrict)));
}

export function setLines(
  ctx: Context,
  buffer: TextBuffer,
  [start, end]: readonly [number, number],
  isStrict: boolean,
  replacement: readonly ApiValue[],
): void {
  loadBuffer(ctx, buffer);
  const [from, to] = [gapAt(buffer, start, isStrict), gapAt(buffer, end, isStrict)];
  if (from > to) throw validationError("'start' is higher than 'end'");
  const change = {
    line: from + 1,
    removed: to - from,
    lines: readReplacement(ctx, replacement),
    moveMark: () => undefined,
    // The blank line that an emptied buffer keeps is not reported.
    reported: ({ splices }: AppliedChange) =>
      buffer.isEmpty ? splices.map((splice) => ({ ...splice, newEnd: splice.start, newBytes: 0 })) : splices,
  };
  checkModifiable(buffer);
  keepingCursors(ctx, buffer, change, (cursor) => cursorAfterLines(cursor, change));
}

function editPosition(buffer: TextBuffer, name: string, line: number, column: number): Position {
  const resolved = columnAt(buffer, line, column);
  if (resolved < 0 || resolved > buffer.text.line(line).length) throw outOfRange(name);
  return { line, column: resolved };
}

const span = { buf: t.buffer, start_row: t.integer, start_col: t.integer, end_row: t.integer, end_col: t.integer };

export const textMethods: readonly ApiMethod[] = [
  defineApi({
    name: 'nvim_buf_line_count',
    since: 1,
    doc: 'How many lines the buffer holds; 0 while it is unloaded.',
    params: { buf: t.buffer },
    returns: t.integer,
    run: (_ctx, { buf }) => (buf.isLoaded ? buf.text.lineCount : 0),
  }),
  defineApi({
    name: 'nvim_buf_get_lines',
    since: 1,
    doc: 'The lines from `start` up to `end`. Indices beyond the text are clamped, unless indexing is strict.',
    params: { buf: t.buffer, start: t.integer, end: t.integer, strict_indexing: t.boolean },
    returns: t.arrayOf(t.string),
    run: (ctx, { buf, start, end, strict_indexing }) => getLines(ctx, buf, start, end, strict_indexing),
  }),
  defineApi({
    name: 'nvim_buf_set_lines',
    since: 1,
    doc: 'Replace the lines from `start` up to `end`. Equal indices insert; an empty replacement deletes.',
    changes: 'text',
    params: {
      buf: t.buffer,
      start: t.integer,
      end: t.integer,
      strict_indexing: t.boolean,
      replacement: t.arrayOf(t.string),
    },
    returns: t.void,
    run: (ctx, { buf, start, end, strict_indexing, replacement }) =>
      setLines(ctx, buf, [start, end], strict_indexing, replacement),
  }),
  defineApi({
    name: 'nvim_buf_get_text',
    since: 9,
    doc: 'The text between two positions, as lines. Columns are bytes, and the end is exclusive.',
    params: { ...span, opts: t.options({}) },
    returns: t.arrayOf(t.string),
    run: (ctx, { buf, start_row, start_col, end_row, end_col }) => {
      if (!buf.isLoaded) return [];
      const [first, last] = [lineAt(buf, start_row), lineAt(buf, end_row)];
      if (first === undefined || last === undefined) throw outOfBounds();
      if (first > last) throw validationError("'start' is higher than 'end'");
      const [from, to] = [Math.max(0, columnAt(buf, first, start_col)), Math.max(0, columnAt(buf, last, end_col))];
      const lines = buf.text.lines(first, last);
      if (first === last && Math.min(from, lines[0].length) > to) {
        throw validationError('start_col must be less than or equal to end_col');
      }
      lines[lines.length - 1] = lines[lines.length - 1].slice(0, to);
      lines[0] = lines[0].slice(from);
      return forCaller(ctx, lines);
    },
  }),
  defineApi({
    name: 'nvim_buf_set_text',
    since: 7,
    doc: 'Replace the text between two positions. Extmarks in the rest of those lines stay with their text.',
    changes: 'text',
    params: { ...span, replacement: t.arrayOf(t.string) },
    returns: t.void,
    run: (ctx, { buf, start_row, start_col, end_row, end_col, replacement }) => {
      loadBuffer(ctx, buf);
      const [first, last] = [lineAt(buf, start_row), lineAt(buf, end_row)];
      if (first === undefined || last === undefined) throw outOfRange(first === undefined ? 'start_row' : 'end_row');
      const start = editPosition(buf, 'start_col', first, start_col);
      const end = editPosition(buf, 'end_col', last, end_col);
      if (comparePositions(start, end) > 0) throw validationError("'start' is higher than 'end'");
      const change = textChange(buf, start, end, readReplacement(ctx, replacement));
      checkModifiable(buf);
      keepingCursors(ctx, buf, change, (cursor, isInserting) =>
        cursorAfterText(cursor, change.splices[0], isInserting),
      );
    },
  }),
  defineApi({
    name: 'nvim_buf_get_offset',
    since: 5,
    doc: 'The byte offset of a line, counting one byte for each line end; -1 for an unloaded buffer.',
    params: { buf: t.buffer, index: t.integer },
    returns: t.integer,
    run: (ctx, { buf, index }) => {
      if (!buf.isLoaded || (ctx.editor.isAwaitingUi && buf.id === 1 && buf.isEmpty)) return -1;
      if (index < 0 || index > buf.text.lineCount) throw outOfBounds();
      const { endofline, fixendofline, binary } = buf.options;
      const lacksLastEnd = index === buf.text.lineCount && !endofline && (binary || !fixendofline);
      return buf.text.offsetOf(index + 1) - Number(lacksLastEnd);
    },
  }),
  defineApi({
    name: 'nvim_buf_get_number',
    since: 1,
    deprecatedSince: 2,
    doc: 'The number of a buffer, which is the same as its handle.',
    params: { buffer: t.buffer },
    returns: t.integer,
    run: (_ctx, { buffer }) => buffer.id,
  }),
  defineApi({
    name: 'nvim_buf_get_changedtick',
    since: 2,
    doc: 'The value of b:changedtick, which goes up with every change.',
    params: { buf: t.buffer },
    returns: t.integer,
    run: (_ctx, { buf }) => buf.changedTick,
  }),
];
