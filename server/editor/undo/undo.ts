// What the rest of the editor asks of the undo history. Changes are recorded by themselves.
import type { LineRange } from '../../text/position.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import { checkModifiable } from '../edit.ts';
import { openStep, recordLines } from './record.ts';
import { undoOneStep } from './replay.ts';
import { setUndoTree, UndoTree, undoTreeOf } from './tree.ts';

/** Makes the next change of `buffer` start a new step. */
export function closeUndoStep(buffer: TextBuffer): void {
  undoTreeOf(buffer).isOpen = false;
}

/**
 * Call this before handing a mode a key that was typed, as opposed to mapped or replayed. It ends the undo step, unless
 * the key goes on with an insertion or a command line.
 */
export function closeUndoStepForTypedKey(ctx: Context): void {
  const { mode, id } = ctx.seat;
  if (undoTreeOf(ctx.buffer).author !== id) return;
  if (mode === 'normal' || mode === 'operatorPending' || mode === 'terminal') closeUndoStep(ctx.buffer);
}

/** Makes the next change part of the last step, unless that has been undone. */
export function joinUndoStep(buffer: TextBuffer): void {
  const tree = undoTreeOf(buffer);
  const { parent, children } = tree.current;
  tree.isOpen = parent !== undefined && children.length === 0 && buffer.options.undolevels >= 0;
}

/** Forgets the whole history. */
export function clearUndo(buffer: TextBuffer): void {
  setUndoTree(buffer, new UndoTree());
}

/**
 * Announces that a command is about to work on `lines`. The step starts now, with the cursor where it is, and undoing
 * it counts all those lines as changed. Changes inside them then cost no further memory.
 */
export function reserveUndo(ctx: Context, buffer: TextBuffer, lines: LineRange): void {
  checkModifiable(ctx, buffer);
  ctx.editor.signals.textChanging.emit(ctx, buffer);
  const step = openStep(ctx, buffer);
  const oldLines = buffer.text.lines(lines.first, Math.min(lines.last, buffer.text.lineCount));
  if (step) recordLines(step, lines.first, oldLines, oldLines.length);
}

/** Takes the current step back and drops it from the tree, as `:undo!` does. Returns false if there is none. */
export function undoAndForget(ctx: Context, buffer: TextBuffer): boolean {
  const tree = undoTreeOf(buffer);
  const step = tree.current;
  if (!step.parent) return false;
  undoOneStep(ctx, buffer, { removed: 0, added: 0 });
  tree.remove(step);
  if (tree.lastSequence === step.sequence) tree.lastSequence--;
  return true;
}

/**
 * For a preview: sets the history of `buffer` aside. The function that it returns takes back every change made since,
 * whatever 'undolevels' is, and brings the history back. Cursors and `b:changedtick` are left to the caller.
 */
export function beginTrialChanges(ctx: Context, buffer: TextBuffer): () => void {
  const history = undoTreeOf(buffer);
  const trial = Object.assign(new UndoTree(), { isTrial: true });
  setUndoTree(buffer, trial);
  return () => {
    const { modifiers } = ctx.execution;
    const { modifiable } = buffer.options;
    ctx.execution.modifiers = { keepjumps: true };
    buffer.options.modifiable = true;
    try {
      while (undoTreeOf(buffer) === trial && undoAndForget(ctx, buffer));
    } finally {
      ctx.execution.modifiers = modifiers;
      buffer.options.modifiable = modifiable;
      if (undoTreeOf(buffer) === trial) setUndoTree(buffer, history);
    }
  };
}
