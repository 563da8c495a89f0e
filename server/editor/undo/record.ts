// Writes changes into the undo tree.
import type { ByteString } from '../../text/bytes.ts';
import type { AppliedChange } from '../../text/change.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import { marksOf } from '../marks/buffer-marks.ts';
import { type StepState, type UndoStep, undoTreeOf } from './tree.ts';

export function captureState(buffer: TextBuffer): StepState {
  const { named, visual } = marksOf(buffer);
  let marks: StepState['marks'];
  for (const name of named.keys()) if (name >= 'a') marks ??= new Map([...named].filter(([key]) => key >= 'a'));
  return { isModified: buffer.options.modified, isEmpty: buffer.isEmpty, marks, visual };
}

/** The step that takes the next change, which is started if need be. There is none with a negative 'undolevels'. */
export function openStep(ctx: Context, buffer: TextBuffer): UndoStep | undefined {
  const tree = undoTreeOf(buffer);
  if (tree.isOpen && tree.author === ctx.seat.id) return tree.current;
  tree.author = ctx.seat.id;
  const levels = tree.isTrial ? Infinity : buffer.options.undolevels;
  if (levels < 0) {
    if (tree.stepCount > 0) tree.clear();
    return undefined;
  }
  tree.trim(levels);
  return tree.addStep(ctx.buffer === buffer ? ctx.window.cursor : undefined, captureState(buffer));
}

/** Notes that `oldLines` from `line` on are now `count` lines. Lines that the newest entry holds are not kept twice. */
export function recordLines(step: UndoStep, line: number, oldLines: readonly ByteString[], count: number): void {
  const last = step.entries.at(-1);
  const isGap = oldLines.length === 0 && count === 0;
  // The first edit of an opened line is an entry of its own, as clients hear when it is undone.
  const editsOpenedLine = last?.lines.length === 0 && oldLines.length === 1 && count === 1;
  if (last && !isGap && !editsOpenedLine && line >= last.line && line + oldLines.length <= last.line + last.count) {
    last.count += count - oldLines.length;
  } else step.entries.push({ line, count, lines: oldLines, splices: [] });
}

/** Called for each change, after `openStep` has seen the state before it. */
export function recordChange(ctx: Context, buffer: TextBuffer, change: AppliedChange): void {
  if (change.origin !== undefined) return;
  const tree = undoTreeOf(buffer);
  const { line, oldLines, lines, splices } = change;
  if (oldLines.length !== 1 || lines.length !== 1) {
    if (oldLines.length > 0) tree.lineBackup = undefined;
  } else if (tree.lineBackup?.line !== line) {
    const { cursor } = ctx.window;
    tree.lineBackup = { line, text: oldLines[0], column: cursor.line === line ? cursor.column : 0 };
  }
  if (!tree.isOpen) return;
  const { entries } = tree.current;
  recordLines(tree.current, line, oldLines, lines.length);
  const recorded = entries[entries.length - 1].splices;
  for (const splice of splices) recorded.push(splice);
}
