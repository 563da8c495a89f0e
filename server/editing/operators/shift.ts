import type { Context } from '../../editor/context.ts';
import { characterSpan, spanAtCell } from '../../editor/geometry/columns.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { reserveUndo } from '../../editor/undo/undo.ts';
import { counted } from '../../files/buffers/reports.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { cutAt } from '../block.ts';
import { editLines, type LineEdit, spaces } from '../edits.ts';
import {
  blanksBetween,
  indentEdit,
  indentWidth,
  keepsHashInMargin,
  shiftedIndent,
  shiftWidth,
} from '../indent/indent.ts';
import { lineCountOf, linesOf, type Region } from '../region.ts';
import { reportLines } from '../report.ts';
import { revealCursor } from '../reveal.ts';
import { isBlank } from '../walker.ts';

/** Widens or narrows by `cells` the blanks at screen column `left`. */
function shiftAtColumn(
  ctx: Context,
  text: ByteString,
  line: number,
  left: number,
  cells: number,
): LineEdit | undefined {
  const cut = cutAt(ctx, line, left);
  if (cut.missing > 0 || text === '') return undefined;
  const cellOf = (column: number): number => characterSpan(ctx, ctx.window, { line, column }, 'unbroken').first;
  const to = skipBlanks(text, cut.from);
  if (cells < 0) {
    const goal = Math.max(cellOf(to) + cells, left);
    const kept = spanAtCell(ctx, ctx.window, line, goal, 'unbroken');
    return kept.column >= to ? undefined : { from: kept.column, to, text: spaces(goal - kept.first) };
  }
  let { from } = cut;
  while (isBlank(text[from - 1])) from--;
  return { from, to, text: blanksBetween(ctx.buffer, cellOf(from), cellOf(to) + cells) };
}

/** Shifts by `steps` times 'shiftwidth': to the left if it is negative. The cursor is left to the caller. */
export function shiftRegion(ctx: Context, region: Region, steps: number): void {
  const { buffer } = ctx;
  const { columns, start, end } = region;
  reserveUndo(ctx, buffer, linesOf(region));
  editLines(ctx, linesOf(region), (text, line) => {
    if (columns) return shiftAtColumn(ctx, text, line, columns.left, steps * shiftWidth(buffer, columns.left));
    if (text === '' || (text[0] === '#' && keepsHashInMargin(buffer))) return undefined;
    return indentEdit(buffer, text, shiftedIndent(buffer, indentWidth(buffer, text), steps, ctx.options.shiftround));
  });
  revealCursor(ctx);
  reportLines(ctx, lineCountOf(region), `${steps < 0 ? '<' : '>'}ed ${counted(Math.abs(steps), 'time')}`);
  setChangeMarks(ctx, start, { line: end.line, column: Math.max(buffer.text.line(end.line).length - 1, 0) });
}
