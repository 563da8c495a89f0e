// Takes one step of the undo tree back, or makes it again.
import { invertSplices } from '../../text/change.ts';
import { clamp, type Position } from '../../text/position.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import { clampCursor, moveCursor, moveToLine } from '../cursor.ts';
import { applyChange } from '../edit.ts';
import { marksOf } from '../marks/buffer-marks.ts';
import { pushJump } from '../marks/jump-list.ts';
import { captureState } from './record.ts';
import { type StepState, type UndoEntry, type UndoStep, undoTreeOf } from './tree.ts';

/** How many lines a series of steps took out and put in. */
export interface LineTally {
  removed: number;
  added: number;
}

/** Goes from the current step to its parent. */
export function undoOneStep(ctx: Context, buffer: TextBuffer, tally: LineTally): void {
  const tree = undoTreeOf(buffer);
  const step = tree.current;
  if (!step.parent) return;
  tree.isOpen = false;
  tree.current = step.parent;
  tree.sequence = step.parent.sequence;
  tree.time = step.time;
  if (step.saveNumber > 0) tree.currentSave = step.saveNumber - 1;
  swapText(ctx, buffer, step, tally);
}

/** Goes to `step`, a child of the current one, whose branch redo follows from now on. */
export function redoOneStep(ctx: Context, buffer: TextBuffer, step: UndoStep, tally: LineTally): void {
  const tree = undoTreeOf(buffer);
  const { children } = tree.current;
  children.unshift(...children.splice(children.indexOf(step), 1));
  tree.isOpen = false;
  tree.current = step;
  tree.sequence = step.sequence;
  tree.time = step.time;
  if (step.saveNumber > 0) tree.currentSave = step.saveNumber;
  swapText(ctx, buffer, step, tally);
}

/**
 * Applies the entries of `step`, and leaves their reverses in it. The cursor goes back to where it was if that is in or
 * beside the changed lines, and otherwise to the first of those.
 */
function swapText(ctx: Context, buffer: TextBuffer, step: UndoStep, tally: LineTally): void {
  const isShown = ctx.buffer === buffer;
  const { state, entries } = step;
  if (isShown) pushJump(ctx);
  step.state = captureState(buffer);
  step.entries = [];
  let topLine = Infinity;
  let cursorLine = ctx.window.cursor.line;
  let [first, last] = [buffer.text.lineCount, 0];
  for (let index = entries.length - 1; index >= 0; index--) {
    const entry = entries[index];
    const { line, count, lines } = entry;
    const saved = step.cursor?.line ?? -1;
    if (saved >= line - 1 && saved <= line + lines.length) [cursorLine, topLine] = [saved, -1];
    else if (line <= topLine) {
      const found = firstChangedLine(buffer, entry) ?? (topLine === Infinity && index === 0 ? line : undefined);
      if (found !== undefined) [cursorLine, topLine] = [found, found - 1];
    }
    const splices = invertSplices(entry.splices);
    const applied = applyChange(ctx, buffer, {
      line,
      removed: count,
      lines,
      splices,
      origin: 'undo',
    });
    step.entries.push({ line, count: applied.lines.length, lines: applied.oldLines, splices });
    tally.removed += count;
    tally.added += lines.length;
    if (first >= line + count) first += lines.length - count;
    if (last >= line + count) last += lines.length - count;
    first = Math.min(first, line);
    last = Math.max(last, line + Math.max(lines.length, 1) - 1);
  }
  restoreState(buffer, state);
  const marks = marksOf(buffer);
  marks.changeStart = { line: clamp(first, 1, buffer.text.lineCount), column: 0 };
  marks.changeEnd = { line: clamp(last, 1, buffer.text.lineCount), column: 0 };
  if (isShown && ctx.buffer === buffer) placeCursor(ctx, cursorLine, step.cursor);
  // Restoring 'modified' is a step of `b:changedtick` of its own.
  buffer.changedTick++;
  ctx.editor.signals.linesChanged.emit(ctx, buffer, { line: 1, removed: 0, added: 0, removedBytes: 0 });
  if (step.isReload) ctx.editor.signals.reloadReplayed.emit(ctx, buffer);
}

function firstChangedLine(buffer: TextBuffer, { line, count, lines }: UndoEntry): number | undefined {
  const differing = lines.findIndex((text, index) => index >= count || text !== buffer.text.line(line + index));
  return differing < 0 ? undefined : line + differing;
}

function placeCursor(ctx: Context, found: number, saved: Position | undefined): void {
  const { window, buffer } = ctx;
  const line = saved && saved.line + 1 === found ? saved.line : found;
  if (line > buffer.text.lineCount) moveCursor(ctx, { line, column: 0 });
  else if (line === saved?.line) moveCursor(ctx, saved);
  else {
    clampCursor(ctx, window);
    moveToLine(ctx, line);
  }
}

function restoreState(buffer: TextBuffer, state: StepState): void {
  const marks = marksOf(buffer);
  buffer.isEmpty = state.isEmpty && buffer.text.byteCount === 1;
  buffer.options.modified = state.isModified;
  for (const [name, position] of state.marks ?? []) marks.named.set(name, position);
  if (state.visual) marks.visual = state.visual;
}
