// Builtins on the mode and the undo history.
import { marksOf } from '../../../editor/marks/buffer-marks.ts';
import { kindLetter } from '../../../editor/registers/content.ts';
import { type UndoStep, type UndoTree, undoTreeOf } from '../../../editor/undo/tree.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';
import { requireBuffer } from '../workspace/handles.ts';

/** True for any Number but 0, and for any String but the empty one. */
function isGiven(value: VimValue | undefined): boolean {
  return value === true || ((typeof value === 'number' || typeof value === 'string') && Boolean(value));
}

/** The branch that starts with `siblings[0]`, with each other sibling as the alternative of the one before. */
function branchEntries(tree: UndoTree, siblings: readonly UndoStep[], newest: UndoStep): VimList {
  const entries: VimValue[] = [];
  for (let steps = siblings; steps.length > 0; steps = steps[0].children) {
    const [step, ...others] = steps;
    entries.push(
      VimDict.of({
        seq: step.sequence,
        time: step.time,
        newhead: step === newest ? 1 : undefined,
        curhead: step === tree.current.children[0] ? 1 : undefined,
        save: step.saveNumber || undefined,
        alt: others.length > 0 ? branchEntries(tree, others, newest) : undefined,
      }),
    );
  }
  return new VimList(entries);
}

function describeTree(tree: UndoTree): VimDict {
  let newest = tree.current;
  while (newest.children.length > 0) newest = newest.children[0];
  return VimDict.of({
    seq_last: tree.lastSequence,
    seq_cur: tree.sequence,
    time_cur: tree.time,
    save_last: tree.lastSave,
    save_cur: tree.currentSave,
    synced: Number(!tree.isOpen),
    entries: branchEntries(tree, tree.root.children, newest),
  });
}

export const stateBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    signature: 'mode(full?)',
    doc: 'The current mode: its first letter, or its whole name.',
    isFast: true,
    run: (ctx, [isFull]) => ctx.ports.modes.modeName(ctx).slice(0, isGiven(isFull) ? undefined : 1),
  }),
  defineBuiltin({
    signature: 'visualmode(clear?)',
    doc: 'The kind of the last selection in the current buffer.',
    run(ctx, [clears]) {
      const marks = marksOf(ctx.buffer);
      const letter = marks.lastVisualKind ? kindLetter(marks.lastVisualKind) : '';
      if (isGiven(clears)) marks.lastVisualKind = undefined;
      return letter;
    },
  }),
  defineBuiltin({
    signature: 'changenr()',
    doc: 'The number of the change that the text is at.',
    run: (ctx) => undoTreeOf(ctx.buffer).sequence,
  }),
  defineBuiltin({
    signature: 'undotree(buf?)',
    doc: "A buffer's undo tree.",
    failure: () => new VimDict(),
    run: (ctx, [which]) => describeTree(undoTreeOf(which === undefined ? ctx.buffer : requireBuffer(ctx, which))),
  }),
];
