// `:move` and `:copy`
import { reportLineCountChange, reportLines } from '../../../editing/report.ts';
import { type TextBuffer } from '../../../editor/buffer.ts';
import type { Context } from '../../../editor/context.ts';
import { moveToLine } from '../../../editor/cursor.ts';
import { applyChange, replaceLines } from '../../../editor/edit.ts';
import { VimError } from '../../../editor/errors.ts';
import { marksOf, type VisualArea } from '../../../editor/marks/buffer-marks.ts';
import { setChangeMarks } from '../../../editor/marks/marks.ts';
import { skipBlanks } from '../../../text/bytes.ts';
import { byteCountOf } from '../../../text/line-chunk.ts';
import type { LineRange, Position } from '../../../text/position.ts';
import { defineEx, type ExDeclaration } from '../../declaration.ts';
import { takeAddress } from '../../line/ranges.ts';
import { printLine, readPrintFlags } from './print.ts';

function startOf(line: number): Position {
  return { line, column: 0 };
}

/** This and `moveLines` put the lines below line `below`, and return the last of them. */
function copyLines(ctx: Context, { first, last }: LineRange, below: number): number {
  const lines = ctx.buffer.text.lines(first, last);
  replaceLines(ctx, ctx.buffer, below + 1, 0, lines);
  setChangeMarks(ctx, startOf(below + 1), startOf(below + lines.length));
  reportLineCountChange(ctx, lines.length);
  return below + lines.length;
}

/** As in Neovim, the ends of a Visual area that was deleted from the end of the buffer go to the moved lines. */
function adoptLostArea(buffer: TextBuffer, before: VisualArea, target: number, count: number): void {
  const marks = marksOf(buffer);
  for (const end of ['anchor', 'cursor'] as const) {
    const excess = before[end].line - buffer.text.lineCount;
    if (marks.visual && excess > 0 && excess <= count)
      marks.visual = { ...marks.visual, [end]: { ...before[end], line: target + excess - 1 } };
  }
}

function moveLines(ctx: Context, { first, last }: LineRange, below: number): number {
  if (below >= first && below < last) throw new VimError('E134: Cannot move a range of lines into itself');
  if (below === first - 1 || below === last) return last;
  const { buffer } = ctx;
  const lines = buffer.text.lines(first, last);
  const count = lines.length;
  const bytes = byteCountOf(lines);
  const target = below < first ? below + 1 : below + 1 - count;
  const source = below < first ? first + count : first;
  const { visual } = marksOf(buffer);
  const sourceOffset = buffer.text.offsetOf(first);
  const targetOffset = buffer.text.offsetOf(below + 1) - (below < first ? 0 : bytes);
  // The lines are copied and then deleted, so that those between are left alone. Marks go along with the second step.
  applyChange(ctx, buffer, { line: below + 1, removed: 0, lines, splices: [], ticks: 2 });
  applyChange(ctx, buffer, {
    line: source,
    removed: count,
    lines: [],
    moveMark: (mark) => ({ ...mark, line: mark.line - source + target }),
    splices: [
      {
        start: startOf(first),
        oldEnd: startOf(last + 1),
        newEnd: startOf(first),
        oldBytes: bytes,
        newBytes: 0,
        offset: sourceOffset,
      },
      {
        start: startOf(target),
        oldEnd: startOf(target),
        newEnd: startOf(target + count),
        oldBytes: 0,
        newBytes: bytes,
        moved: true,
        offset: targetOffset,
      },
    ],
  });
  if (visual) adoptLostArea(buffer, visual, target, count);
  setChangeMarks(ctx, startOf(target), startOf(target + count - 1));
  if (!ctx.execution.isInGlobal) reportLines(ctx, count, 'moved');
  return target + count - 1;
}

function declare(name: string, doc: string, transfer: typeof copyLines): ExDeclaration {
  return defineEx({
    name,
    doc,
    range: 'current',
    accepts: ['argument', 'bar'],
    modifiesText: true,
    allowedIn: ['locked'],
    run(ctx, { range, argument }) {
      const { line, end } = takeAddress(ctx, argument);
      if (line === undefined || line < 0 || line > ctx.buffer.text.lineCount) throw new VimError('E16: Invalid range');
      const style = readPrintFlags(/^[lp# \t]*/.exec(argument.slice(skipBlanks(argument, end)))?.[0] ?? '');
      moveToLine(ctx, transfer(ctx, range, line));
      if (style) printLine(ctx, ctx.window.cursor.line, style);
    },
  });
}

export const moveCommands = [
  declare('m[ove]', 'Move lines to below another.', moveLines),
  declare('co[py]', 'Copy lines to below another.', copyLines),
  declare('t', 'Copy lines to below another.', copyLines),
];
