// Small edits of the current buffer, on which the operators are built.
import type { Context } from '../editor/context.ts';
import { applyChange, batchChanges, replaceText } from '../editor/edit.ts';
import { VimError } from '../editor/errors.ts';
import { characterSpan } from '../editor/geometry/columns.ts';
import type { ByteString } from '../text/bytes.ts';
import { type Change, type Splice, spliceInLine } from '../text/change.ts';
import { type LineRange, maxColumn, type Position } from '../text/position.ts';

/** The most bytes that one command may make. V8 cannot hold a longer line. */
const maxNewBytes = 500_000_000;

export function checkResultSize(bytes: number): void {
  if (bytes > maxNewBytes) throw new VimError('E1240: Resulting text too long');
}

export function spaces(count: number): ByteString {
  checkResultSize(count);
  return count > 0 ? ' '.repeat(count) : '';
}

export function repeatText(text: ByteString, count: number): ByteString {
  checkResultSize(text.length * count);
  return text.repeat(count);
}

/** `text` takes the place of the bytes from `from` up to `to`. */
export interface LineEdit {
  readonly from: number;
  readonly to: number;
  readonly text: ByteString;
}

export function editLine(ctx: Context, line: number, { from, to, text }: LineEdit): void {
  replaceText(ctx, ctx.buffer, { line, column: from }, { line, column: to }, [text]);
}

/** Makes at most one edit in each line, all as one change. `editOf` sees the buffer as it was. `'.` goes to `noted`. */
export function editLines(
  ctx: Context,
  { first, last }: LineRange,
  editOf: (text: ByteString, line: number) => LineEdit | undefined,
  noted: Position = { line: first, column: 0 },
  reported?: Change['reported'],
): void {
  const lines = ctx.buffer.text.lines(first, last);
  const splices: Splice[] = [];
  let addedBytes = 0;
  lines.forEach((old, index) => {
    ctx.editor.interrupt.poll();
    const line = first + index;
    const edit = editOf(old, line);
    if (!edit) return;
    const { from, to, text } = edit;
    checkResultSize((addedBytes += text.length));
    lines[index] = old.slice(0, from) + text + old.slice(to);
    splices.push(spliceInLine({ line, column: from }, to - from, text.length));
  });
  if (splices.length > 0)
    applyChange(ctx, ctx.buffer, { line: first, removed: lines.length, lines, splices, noted: [noted], reported });
}

export function asOneChange<Result>(ctx: Context, action: () => Result): Result {
  return batchChanges(ctx, ctx.buffer, action);
}

/** Turns a place that exists only under 'virtualedit' into a real one: pads its line, or breaks its tab into spaces. */
export function makeReal(ctx: Context, position: Position): Position {
  const { line, offset = 0 } = position;
  const text = ctx.buffer.text.line(line);
  const column = Math.min(position.column, text.length);
  if (column === text.length && offset > 0 && offset < maxColumn) {
    editLine(ctx, line, { from: column, to: column, text: spaces(offset) });
    return { line, column: column + offset };
  }
  if (text[column] !== '\t') return { line, column };
  const span = characterSpan(ctx, ctx.window, position, 'unbroken');
  if (span.last > span.first)
    editLine(ctx, line, { from: column, to: column + 1, text: spaces(span.last - span.first + 1) });
  return { line, column: column + Math.min(offset, span.last - span.first) };
}
