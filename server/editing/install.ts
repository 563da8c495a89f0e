// Ties marks, registers and the undo history to the life of buffers and windows.
import type { TextBuffer } from '../editor/buffer.ts';
import type { Context } from '../editor/context.ts';

import { type Editor } from '../editor/editor.ts';
import { followEdit } from '../editor/marks/follow.ts';
import { copyJumpList, filterJumps, jumpListOf } from '../editor/marks/jump-list.ts';
import { computedMarksOf, fileMarksOf } from '../editor/marks/marks.ts';
import { addOptionEffect } from '../editor/options/access.ts';
import { openStep, recordChange } from '../editor/undo/record.ts';
import { undoTreeOf } from '../editor/undo/tree.ts';
import { clearUndo, closeUndoStep } from '../editor/undo/undo.ts';
import { maxColumn } from '../text/position.ts';
import { findParagraph } from './motions/paragraphs.ts';
import { findSentence } from './motions/sentences.ts';
import { endSelection } from './selection.ts';

/** The options that move characters to other screen columns, and so outdate the wanted column. */
const layoutOptions = [
  'tabstop',
  'vartabstop',
  'list',
  'linebreak',
  'showbreak',
  'breakindent',
  'virtualedit',
  'wrap',
] as const;

/** From now on, undo and redo lead to an unmodified text only by coming back here. */
function noteWrite(_ctx: Context, buffer: TextBuffer): void {
  const tree = undoTreeOf(buffer);
  for (const step of tree.stepsFrom()) step.state.isModified = true;
  tree.isOpen = false;
  tree.currentSave = ++tree.lastSave;
  if (tree.current.parent) tree.current.saveNumber = tree.lastSave;
}

/** The marks of a file outlive its buffer. */
function forgetPlacesIn(editor: Editor, buffer: TextBuffer): void {
  for (const window of editor.windows.values()) filterJumps(jumpListOf(window), (jump) => jump.buffer !== buffer);
  const marks = fileMarksOf(editor);
  for (const [name, mark] of marks) if (mark.buffer === buffer && buffer.name === '') marks.delete(name);
}

export function installEditing(ctx: Context): void {
  const { editor } = ctx;
  const { signals } = editor;
  signals.textChanging.listen((changer, buffer, isUndo) => isUndo || openStep(changer, buffer));
  signals.textChanged.listen(recordChange);
  signals.textChanged.listen(followEdit);
  signals.bufferSaved.listen(noteWrite);
  signals.bufferUnloading.listen((_ctx, buffer) => clearUndo(buffer));
  signals.bufferDeleted.listen((_ctx, buffer, isWiped) => isWiped && forgetPlacesIn(editor, buffer));
  signals.leavingView.listen((leaver) => {
    endSelection(leaver);
    closeUndoStep(leaver.buffer);
  });
  signals.windowOpened.listen((_ctx, window, source) => source && copyJumpList(source, window));
  addOptionEffect(editor, 'undolevels', (_ctx, { buffer, scope }) => {
    for (const each of scope === 'local' ? [buffer] : editor.buffers.values()) closeUndoStep(each);
  });
  for (const name of layoutOptions) {
    addOptionEffect(editor, name, (_ctx, { window }) => {
      if (window.wantedColumn !== maxColumn) window.wantedColumn = undefined;
    });
  }
  const computed = computedMarksOf(editor);
  computed.set('(', (reader) => findSentence(reader, reader.window.cursor, -1, 1));
  computed.set(')', (reader) => findSentence(reader, reader.window.cursor, 1, 1));
  computed.set('{', (reader) => findParagraph(reader, -1, 1)?.position);
  computed.set('}', (reader) => findParagraph(reader, 1, 1)?.position);
}
