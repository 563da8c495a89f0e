import type { Context } from '../../editor/context.ts';
import { firstNonBlank, moveCursor } from '../../editor/cursor.ts';
import { applyChange, replaceLines, replaceText, textChange } from '../../editor/edit.ts';
import { VimError } from '../../editor/errors.ts';
import { characterSpan, displayWidth, isVirtualEditActive } from '../../editor/geometry/columns.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import type { RegisterContent } from '../../editor/registers/content.ts';
import { registerForPut } from '../../editor/registers/store.ts';
import { reserveUndo } from '../../editor/undo/undo.ts';
import { type ByteString } from '../../text/bytes.ts';
import { noSplices, type Splice, spliceInLine } from '../../text/change.ts';
import { characterLength, previousCharacterStart } from '../../text/characters.ts';
import { byteCountOf } from '../../text/line-chunk.ts';
import { type LineRange, type Position } from '../../text/position.ts';
import { cutAt, insertionAt } from '../block.ts';
import { asOneChange, checkResultSize, editLines, makeReal, repeatText, spaces } from '../edits.ts';
import { indentEdit, indentOfLine, indentWidth, keepsHashInMargin } from '../indent/indent.ts';
import { reportLineCountChange } from '../report.ts';

export interface PutRequest {
  readonly content: RegisterContent;
  readonly count: number;
  /** After the cursor or below its line, rather than before or above. */
  readonly isAfter: boolean;
  /** Where the cursor goes in place of the usual: just after the new text (`gp`), or to its last line (`:put`). */
  readonly cursor?: 'after' | 'lastLine';
  /** Shift whole lines to the indent of the cursor's line, as `]p` does. */
  readonly fitsIndent?: boolean;
  /** Whole lines go between the two halves of the cursor's line. */
  readonly splitsLine?: boolean;
  /** Add no spaces after the lines of a block, as `zp` does. */
  readonly trimsBlock?: boolean;
}

/** An array takes this many bytes for each line, besides the text. */
const bytesPerLine = 16;

function lastCharacterOf(ctx: Context, line: number, end = ctx.buffer.text.line(line).length): Position {
  return { line, column: previousCharacterStart(ctx.buffer.text.line(line), end) };
}

function repeatLines(lines: readonly ByteString[], count: number): ByteString[] {
  checkResultSize((byteCountOf(lines) + bytesPerLine * lines.length) * count);
  return Array.from({ length: lines.length * count }, (_item, index) => lines[index % lines.length]);
}

/** Throws if `count` copies are too much, so that a selection is not deleted in vain. */
export function checkPutSize({ lines, width = 0 }: RegisterContent, count: number, lineCount: number): void {
  checkResultSize((byteCountOf(lines) + (width + bytesPerLine) * lines.length) * count * lineCount);
}

/** Shifts lines by as much as brings the first that is not empty to an indent of `wanted`. */
function fitIndent(ctx: Context, lines: LineRange, wanted: number): void {
  const { buffer } = ctx;
  let shift: number | undefined;
  editLines(ctx, lines, (text) => {
    if (text === '' || (text[0] === '#' && keepsHashInMargin(buffer))) return undefined;
    const width = indentWidth(buffer, text);
    shift ??= wanted - width;
    return indentEdit(buffer, text, Math.max(width + shift, 0));
  });
}

function putLines(ctx: Context, request: PutRequest): void {
  const { window, buffer } = ctx;
  const { line } = window.cursor;
  const fold = request.splitsLine ? undefined : window.folding?.closedAt(line);
  const first = request.isAfter ? (fold?.last ?? line) + 1 : (fold?.first ?? line);
  const indent = request.fitsIndent ? indentOfLine(buffer, line) : undefined;
  const added = repeatLines(request.content.lines, request.count);
  const last = first + added.length - 1;
  if (request.splitsLine) replaceText(ctx, buffer, window.cursor, window.cursor, ['', ...added, '']);
  else replaceLines(ctx, buffer, first, 0, added);
  if (indent !== undefined) fitIndent(ctx, { first, last }, indent);
  setChangeMarks(ctx, { line: first, column: 0 }, lastCharacterOf(ctx, last));
  if (request.cursor === 'after') moveCursor(ctx, { line: last + 1, column: 0 });
  else moveCursor(ctx, firstNonBlank(buffer, request.cursor ? last : first));
}

/** Where characterwise text goes. A place that exists only under 'virtualedit' is made real. */
function insertionPoint(ctx: Context, isAfter: boolean): Position {
  const { cursor } = ctx.window;
  const text = ctx.buffer.text.line(cursor.line);
  const offset = cursor.offset ?? 0;
  if (ctx.window.options.virtualedit === 'all' && (text[cursor.column] === '\t' || cursor.column >= text.length)) {
    const span = characterSpan(ctx, ctx.window, cursor, 'unbroken');
    const cell = offset + Number(isAfter);
    if (text[cursor.column] === '\t' && cell > span.last - span.first) return { ...cursor, column: cursor.column + 1 };
    return cell > 0 ? makeReal(ctx, { ...cursor, offset: cell }) : cursor;
  }
  return { line: cursor.line, column: cursor.column + (isAfter ? characterLength(text, cursor.column) : 0) };
}

/** `count` copies of characterwise text, each going on in the last line of the one before. */
function repeatCharacters(lines: readonly ByteString[], count: number): readonly ByteString[] {
  if (lines.length === 1) return [repeatText(lines[0], count)];
  const later = [...lines.slice(1, -1), lines[lines.length - 1] + lines[0]];
  return [lines[0], ...repeatLines(later, count - 1), ...lines.slice(1)];
}

function putCharacters(ctx: Context, request: PutRequest): void {
  const { buffer, window } = ctx;
  const lines = repeatCharacters(request.content.lines, request.count);
  reserveUndo(ctx, buffer, { first: window.cursor.line, last: window.cursor.line });
  const isPastEnd = window.cursor.column >= buffer.text.line(window.cursor.line).length;
  const { line, column } = insertionPoint(ctx, request.isAfter);
  const start = { line, column };
  if (lines.length === 1 && lines[0] === '') {
    if (isPastEnd) moveCursor(ctx, start);
    return setChangeMarks(ctx, window.cursor, window.cursor);
  }
  const indent = request.fitsIndent ? indentOfLine(buffer, line) : undefined;
  const change = textChange(buffer, start, start, lines);
  applyChange(ctx, buffer, lines.length === 1 ? { reportsBytesLast: true, ...change } : change);
  let end = change.splices[0].newEnd;
  if (indent !== undefined && end.line > line) {
    const tail = buffer.text.line(end.line).length - end.column;
    fitIndent(ctx, { first: line + 1, last: end.line }, indent);
    end = { line: end.line, column: Math.max(buffer.text.line(end.line).length - tail, 0) };
  }
  const last = lastCharacterOf(ctx, end.line, end.column);
  const isAfterBreak = request.cursor === 'after' && lines.length > 1;
  setChangeMarks(
    ctx,
    lines[0] === '' ? window.cursor : start,
    isAfterBreak ? { line: end.line, column: end.column - Number(end.column > 1) } : last,
  );
  moveCursor(ctx, request.cursor === 'after' ? end : lines.length === 1 ? last : start);
}

/** The screen column at which a block goes in. */
function blockColumn(ctx: Context, isAfter: boolean): number {
  const { window } = ctx;
  const { cursor } = window;
  const byte = ctx.buffer.text.line(cursor.line)[cursor.column];
  const span = characterSpan(ctx, window, cursor, 'unbroken');
  const isInEmptySpace = byte === undefined || byte === '\t';
  if (isInEmptySpace && isVirtualEditActive(ctx, window)) return span.first + (cursor.offset ?? 0) + Number(isAfter);
  return isAfter && byte !== undefined ? span.last + 1 : span.first;
}

/** Each tab of a block's line counts as a whole one, wherever it lands. */
function rowWidth(ctx: Context, row: ByteString): number {
  return row.split(/(\t)/).reduce((sum, piece) => sum + displayWidth(ctx, ctx.window, piece, 0, 'text'), 0);
}

function putBlock(ctx: Context, { content, count, isAfter, cursor, trimsBlock }: PutRequest): void {
  const { buffer, window } = ctx;
  const first = window.cursor.line;
  const last = first + content.lines.length - 1;
  const cell = blockColumn(ctx, isAfter);
  checkResultSize((byteCountOf(content.lines) + (content.width ?? 0) * content.lines.length) * count);
  reserveUndo(ctx, buffer, { first, last });
  const { lineCount } = buffer.text;
  if (last > lineCount) {
    const lines = new Array<ByteString>(last - lineCount).fill('');
    applyChange(ctx, buffer, { line: lineCount + 1, removed: 0, lines, reported: noSplices });
  }
  // Neovim reports the break of a line that the block adds as one more byte of that line.
  const withBreak = (splice: Splice): Splice =>
    splice.start.line > lineCount ? spliceInLine(splice.start, 0, splice.newBytes + 1) : splice;
  let start = window.cursor;
  let end = start;
  editLines(
    ctx,
    { first, last },
    (text, line) => {
      const row = content.lines[line - first];
      const cut = cutAt(ctx, line, cell);
      const padded = row + spaces(trimsBlock ? 0 : (content.width ?? 0) - rowWidth(ctx, row));
      const edit = insertionAt(text, cut, repeatText(padded, count - 1) + (cut.from < text.length ? padded : row));
      if (line === first) start = { line, column: cut.from + cut.before + cut.missing };
      end = { line, column: edit.from + edit.text.length };
      return edit;
    },
    undefined,
    ({ splices }) => splices.map(withBreak),
  );
  setChangeMarks(ctx, start, { line: last, column: Math.max(end.column - 1, 0) });
  moveCursor(ctx, cursor === 'after' ? end : start);
}

/** Puts text at the cursor, sets `'[` and `']` around it, and places the cursor. */
export function putContent(ctx: Context, request: PutRequest): void {
  const { lineCount } = ctx.buffer.text;
  const put = { line: putLines, character: putCharacters, block: putBlock }[request.content.kind];
  const { line } = ctx.window.cursor;
  ctx.window.wantedColumn = undefined;
  reserveUndo(ctx, ctx.buffer, { first: line + 1, last: line });
  asOneChange(ctx, () => put(ctx, request));
  reportLineCountChange(ctx, ctx.buffer.text.lineCount - lineCount);
}

const emptyRegisterErrors: Readonly<Record<ByteString, ByteString | undefined>> = {
  '.': 'E29: No inserted text yet',
  ':': 'E30: No previous command line',
  '/': 'E35: No previous regular expression',
  '%': 'E32: No file name',
  '#': 'E23: No alternate file',
};

/** Throws if the register is empty. */
export function contentToPut(ctx: Context, register: ByteString | undefined): RegisterContent {
  const content = registerForPut(ctx, register);
  const error = emptyRegisterErrors[register ?? ''];
  if (content && (!error || content.lines[0] !== '')) return content;
  throw new VimError(error ?? `E353: Nothing in register ${register ?? '"'}`);
}
