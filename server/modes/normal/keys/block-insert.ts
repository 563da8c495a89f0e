// Inserting in every line of a block: the text is typed in the first, and copied to the others afterwards.
import { cutAt, insertionAt } from '../../../editing/block.ts';
import { editLine, editLines } from '../../../editing/edits.ts';
import { type BlockColumns, type Region } from '../../../editing/region.ts';
import type { Context } from '../../../editor/context.ts';
import { moveCursor } from '../../../editor/cursor.ts';
import { characterSpan } from '../../../editor/geometry/columns.ts';
import { marksOf } from '../../../editor/marks/buffer-marks.ts';
import { setChangeMarks } from '../../../editor/marks/marks.ts';
import type { Mode } from '../../../editor/mode.ts';
import { reserveUndo } from '../../../editor/undo/undo.ts';
import { type ByteString, skipBlanks } from '../../../text/bytes.ts';
import type { Position } from '../../../text/position.ts';
import { insertText } from '../../insert/insert-mode.ts';
import type { Invocation } from '../declaration.ts';

interface Typed {
  readonly text: ByteString;
  /** How many cells to the right of the cursor's first place the text went in. */
  readonly shift: number;
}

/** Runs Insert mode, and gives the text that the cursor's line gained, unless the cursor left that line. */
function* typeInFirstLine(ctx: Context, invocation: Invocation, edge?: number): Mode<Typed | undefined> {
  const { buffer, window } = ctx;
  const { line, column } = window.cursor;
  const before = buffer.text.line(line);
  const cellOf = (at: number): number => characterSpan(ctx, window, { line, column: at }, 'unbroken').first;
  const firstCell = cellOf(column);
  const { ending, origin, wasMoved } = yield* insertText(ctx, { invocation, times: invocation.times });
  if (ending === 'interrupt' || ctx.buffer !== buffer || ctx.window.cursor.line !== line) return undefined;
  const after = buffer.text.line(line);
  const indentGrowth = column > skipBlanks(before) ? skipBlanks(after) - skipBlanks(before) : 0;
  const growth = after.length - before.length;
  const isElsewhere = wasMoved && indentGrowth === 0 && origin.line === line && origin.column !== column;
  let from = isElsewhere ? origin.column : column + indentGrowth;
  // What was typed may have changed the blanks before it: all that lies beyond the edge counts.
  if (edge !== undefined && !isElsewhere && indentGrowth === 0) from = cutAt(ctx, line, edge).from;
  const text = after.slice(from, (isElsewhere ? from : column) + growth);
  const shift = !isElsewhere ? 0 : from > column ? from - column : cellOf(from) - firstCell;
  return text === '' ? undefined : { text, shift };
}

/** `shortLines` says what becomes of lines that end before `cell`. */
function copyToOtherLines(
  ctx: Context,
  region: Region,
  text: ByteString,
  cell: number,
  shortLines: 'skipped' | 'padded' | 'appended',
): void {
  const { buffer } = ctx;
  const lines = { first: region.start.line + 1, last: Math.min(region.end.line, buffer.text.lineCount) };
  reserveUndo(ctx, buffer, lines);
  if (lines.first > lines.last) return;
  editLines(ctx, lines, (content, line) => {
    const cut = cutAt(ctx, line, cell);
    if (cut.missing > 0 && shortLines === 'skipped') return undefined;
    const edit = insertionAt(content, shortLines === 'appended' ? { ...cut, missing: 0 } : cut, text);
    const end = { line, column: edit.from + edit.text.length };
    if (line === lines.last) setChangeMarks(ctx, marksOf(buffer).changeStart ?? region.start, end);
    return edit;
  });
}

/** Puts the cursor at a screen column of `line`, which is padded if it is too short. */
function goToCell(ctx: Context, line: number, cell: number, splitsTab: boolean): void {
  const cut = cutAt(ctx, line, cell);
  const edit = insertionAt(ctx.buffer.text.line(line), cut, '');
  const isMade = cut.missing > 0 || (splitsTab && edit.to > edit.from);
  ctx.window.cursor = { line, column: cut.from };
  if (isMade) editLine(ctx, line, edit);
  ctx.window.cursor = { line, column: isMade ? cut.from + cut.before + cut.missing : cut.to };
}

/** The empty space that the ends of the block were in has become spaces. */
function settleVisualMarks(ctx: Context): void {
  const marks = marksOf(ctx.buffer);
  const settled = ({ line, column, offset = 0 }: Position): Position =>
    ctx.buffer.text.line(line)[column] === ' ' ? { line, column: column + offset } : { line, column, offset };
  const { visual } = marks;
  if (visual) marks.visual = { ...visual, anchor: settled(visual.anchor), cursor: settled(visual.cursor) };
}

/** `v_b_I` and `v_b_A` */
export function* insertInBlock(
  ctx: Context,
  region: Region,
  columns: BlockColumns,
  invocation: Invocation,
  appends: boolean,
): Mode<void> {
  const { line } = region.start;
  const isAtLineEnds = appends && columns.isRagged;
  const cell = appends ? columns.right + Number(!isAtLineEnds) : columns.left;
  if (isAtLineEnds) ctx.window.cursor = { line, column: ctx.buffer.text.line(line).length };
  else if (appends || region.start.offset) goToCell(ctx, line, cell, Boolean(region.isVirtual));
  reserveUndo(ctx, ctx.buffer, { first: line, last: line });
  const typed = yield* typeInFirstLine(ctx, invocation, appends ? undefined : columns.left);
  if (!typed || (isAtLineEnds && typed.shift < 0 && cell + typed.shift <= 0)) return;
  copyToOtherLines(
    ctx,
    region,
    typed.text,
    cell + typed.shift,
    isAtLineEnds ? 'appended' : appends ? 'padded' : 'skipped',
  );
  moveCursor(ctx, { line, column: region.start.column });
  if (appends && region.isVirtual) settleVisualMarks(ctx);
}

/** `v_b_c`, after the block has been deleted. */
export function* insertInDeletedBlock(
  ctx: Context,
  region: Region,
  columns: BlockColumns,
  invocation: Invocation,
): Mode<void> {
  if (region.isVirtual) goToCell(ctx, region.start.line, columns.left, true);
  const typed = yield* typeInFirstLine(ctx, { ...invocation, times: 1 });
  const { changeStart, changeEnd } = marksOf(ctx.buffer);
  if (typed && region.end.line > region.start.line)
    copyToOtherLines(ctx, region, typed.text, columns.left, region.isVirtual ? 'padded' : 'skipped');
  Object.assign(marksOf(ctx.buffer), { changeStart, changeEnd });
}
