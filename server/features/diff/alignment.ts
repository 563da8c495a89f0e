// How the lines of compared buffers stand beside each other: filler rows, folds, and bound cursors and scrolling.
import type { Context } from '../../editor/context.ts';
import type { Window } from '../../editor/window.ts';
import { type Block, endOf, firstBlockReaching } from '../../text/diff/blocks.ts';
import { type Comparison, comparisonOf } from './comparison.ts';

/** The comparison of the window's tab page, and the side that its buffer has in it, or -1. */
export function sideOf({ tabPage, buffer }: Window): readonly [Comparison, number] {
  const comparison = comparisonOf(tabPage);
  return [comparison, comparison.buffers.length > 1 ? comparison.buffers.indexOf(buffer) : -1];
}

function heightOf({ counts }: Block): number {
  return Math.max(...counts);
}

export function fillerAbove(_ctx: Context, window: Window, line: number): number {
  const [comparison, side] = sideOf(window);
  if (side < 0 || !window.options.diff || !comparison.settings.hasFiller) return 0;
  const rows = comparison
    .partsAround(side, line - 1)
    .reduce((sum, part) => sum + (endOf(part, side) === line - 1 ? heightOf(part) - part.counts[side] : 0), 0);
  return rows > 0 && window.folding?.closedAt(line) ? 0 : rows;
}

/** The fold level of a line: 1 if it is far from every change. */
export function judgeByDiff(_ctx: Context, window: Window, line: number): number {
  const [comparison, side] = sideOf(window);
  if (side < 0 || !window.options.diff) return 0;
  const { blocks, settings } = comparison;
  const near = blocks.at(firstBlockReaching(blocks, side, line - settings.context));
  return near && near.starts[side] - settings.context < line ? 0 : 1;
}

/** How far side `to` is ahead of side `from`, in the equal lines around the index `place`. */
function leadAt({ blocks }: Comparison, from: number, to: number, place: number): number {
  const above = blocks[firstBlockReaching(blocks, from, place + 1) - 1] as Block | undefined;
  return above ? endOf(above, to) - endOf(above, from) : 0;
}

export function matchingLine(_ctx: Context, window: Window, line: number, other: Window): number {
  const [[comparison, from], [, to]] = [sideOf(window), sideOf(other)];
  if (from < 0 || to < 0) return line;
  const parts = comparison.partsAround(from, line - 1);
  const holder = parts.find((part) => part.starts[from] < line && line <= endOf(part, from));
  if (holder) return holder.starts[to] + Math.min(line - holder.starts[from], holder.counts[to] + 1);
  // A cursor that stands beside the filler rows above `line` may stay there.
  const { line: present } = other.cursor;
  const isBeside = parts.some(
    (part) => part.counts[from] === 0 && part.starts[to] < present && present <= endOf(part, to),
  );
  return isBeside ? present : line + leadAt(comparison, from, to, line - 1);
}

/** The run of blocks with no equal line between them that holds or touches the index `place`, in parts. */
function runAround(comparison: Comparison, side: number, place: number): Block[] {
  const { blocks } = comparison;
  let first = firstBlockReaching(blocks, side, place);
  if (!(blocks[first]?.starts[side] <= place)) return [];
  let last = first;
  while (first > 0 && endOf(blocks[first - 1], side) === blocks[first].starts[side]) first--;
  while (blocks[last + 1]?.starts[side] === endOf(blocks[last], side)) last++;
  return blocks.slice(first, last + 1).flatMap((block) => comparison.partsOf(block));
}

/** The row of `run` in which the line with the index `place` stands. */
function rowInRun(run: readonly Block[], side: number, place: number): number {
  let row = 0;
  for (const part of run) {
    if (place < endOf(part, side)) return row + place - part.starts[side];
    row += heightOf(part);
  }
  return row;
}

/** The top line and filler rows with which `other` shows the same row first as `window` does. */
export function matchingTop(_ctx: Context, window: Window, other: Window): { line: number; fill: number } {
  const [[comparison, from], [, to]] = [sideOf(window), sideOf(other)];
  const { topLine, topFill } = window;
  if (from < 0 || to < 0) return { line: topLine, fill: 0 };
  const run = runAround(comparison, from, topLine - 1);
  if (run.length === 0) return { line: topLine + leadAt(comparison, from, to, topLine - 1), fill: 0 };
  const row = Math.max(0, rowInRun(run, from, topLine - 1) - topFill);
  let [place, rowsLeft] = [run[0].starts[to], row];
  for (const part of run) {
    place += Math.min(part.counts[to], Math.max(0, rowsLeft));
    rowsLeft -= heightOf(part);
  }
  return { line: place + 1, fill: comparison.settings.hasFiller ? rowInRun(run, to, place) - row : 0 };
}

/** The first line of the next change below `line`, or of the previous one above it. */
export function nextChange(window: Window, line: number, isForward: boolean): number | undefined {
  const [comparison, side] = sideOf(window);
  if (side < 0) return undefined;
  const { blocks } = comparison;
  const startsOf = (block: Block): number[] =>
    comparison.partsOf(block).map(({ starts }) => Math.min(starts[side] + 1, window.buffer.text.lineCount));
  const step = isForward ? 1 : -1;
  const nearest = Math.min(firstBlockReaching(blocks, side, line - 1), blocks.length - 1);
  for (let index = nearest; index >= 0 && index < blocks.length; index += step) {
    const starts = startsOf(blocks[index]);
    const found = isForward ? starts.find((start) => start > line) : starts.findLast((start) => start < line);
    if (found !== undefined) return found;
  }
  return undefined;
}
