// Loading and reloading the current buffer.
import { fireEvent, hasAutocommandsFor } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { clearText, fireClosingEvent, holding } from '../../editor/buffers/release.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor } from '../../editor/cursor.ts';
import { applyModelines } from '../../editor/options/modelines.ts';
import { settleBufferValues } from '../../editor/options/storage.ts';
import type { Opening } from '../../editor/signals.ts';
import { openStep, recordLines } from '../../editor/undo/record.ts';
import { setUndoTree, UndoTree, undoTreeOf } from '../../editor/undo/tree.ts';
import { closeUndoStep } from '../../editor/undo/undo.ts';
import { withBuffer } from '../../editor/windows/current.ts';
import { readBuffer, type ReadRequest } from './read.ts';

/** Reads the current buffer, and fires all that goes with showing it for the first time. False if the user declines. */
export function openBuffer(ctx: Context, request: ReadRequest = {}, afterReading?: () => void): boolean {
  const { buffer } = ctx;
  const opening: Opening = {};
  buffer.isLoaded = true;
  if (buffer.name !== '' && !request.input && !hasAutocommandsFor(ctx, 'BufReadCmd', buffer.name, buffer))
    ctx.editor.signals.bufferOpening.emit(ctx, buffer, opening);
  if (opening.isDeclined) return (buffer.isLoaded = false);
  readBuffer(ctx, request);
  afterReading?.();
  opening.afterReading?.();
  fireEvent(ctx, 'BufEnter');
  if (!buffer.isLoaded) return true;
  withBuffer(ctx, buffer, () => {
    applyModelines(ctx);
    fireEvent(ctx, 'BufWinEnter');
  });
  return true;
}

/** Reads the buffer's file unless it is loaded, as `bufload()` does. */
export function loadBuffer(ctx: Context, buffer: TextBuffer): void {
  if (buffer.isLoaded) return;
  settleBufferValues(ctx, buffer);
  withBuffer(ctx, buffer, () => openBuffer(ctx));
}

/**
 * Sets the undo history of the current buffer aside while its file is read again. The function that it returns brings
 * the history back, with the reading as one more step, unless the text is longer than 'undoreload' allows.
 */
function suspendUndo(ctx: Context): () => void {
  const { buffer } = ctx;
  const { text } = buffer;
  const { undoreload } = ctx.options;
  const tree = undoTreeOf(buffer);
  closeUndoStep(buffer);
  const isKept = undoreload < 0 || text.lineCount <= undoreload;
  const step = isKept && !(buffer.isEmpty && tree.stepCount === 0) ? openStep(ctx, buffer) : undefined;
  setUndoTree(buffer, new UndoTree());
  return () => {
    if (!step || !buffer.isLoaded) return;
    recordLines(step, 1, text.lines(1, text.lineCount), buffer.text.lineCount);
    step.isReload = true;
    setUndoTree(buffer, tree);
    closeUndoStep(buffer);
    ctx.editor.signals.bufferSaved.emit(ctx, buffer);
  };
}

/** Does `:edit` for the file that is being edited. Returns false if an autocommand went to another buffer. */
export function reopenBuffer(ctx: Context, request: ReadRequest): boolean {
  const { buffer, window } = ctx;
  if (buffer.isLoaded) holding(window, () => fireClosingEvent(ctx, 'BufUnload', buffer));
  if (ctx.buffer !== buffer) return false;
  const resumeUndo = suspendUndo(ctx);
  const others = [...ctx.editor.windows.values()].filter((other) => other.buffer === buffer && other !== window);
  const views = others.map(({ cursor, topLine }) => ({ cursor, topLine }));
  clearText(buffer);
  for (const shown of [window, ...others]) Object.assign(shown, { cursor: { line: 1, column: 0 }, topLine: 1 });
  buffer.options.readonly = false;
  const isOpened = openBuffer(ctx, { ...request, isReload: true }, () => {
    resumeUndo();
    others.forEach((other, index) => {
      if (!other.isValid || other.buffer !== buffer) return;
      other.cursor = views[index].cursor;
      other.topLine = Math.min(views[index].topLine, buffer.text.lineCount);
      clampCursor(ctx, other);
    });
  });
  if (!isOpened) readBuffer(ctx, { readOnly: true, isReload: true });
  return true;
}

/** Replaces the text of a buffer by that of its file, and keeps everything else. */
export function reloadBuffer(ctx: Context, buffer: TextBuffer, detectsFormat: boolean): void {
  withBuffer(ctx, buffer, () => {
    const { fileformat, fileencoding } = buffer.options;
    const resumeUndo = suspendUndo(ctx);
    const fileOptions = detectsFormat
      ? {}
      : { fileFormat: fileformat, encoding: fileencoding || undefined, badCharacter: 'keep' };
    try {
      readBuffer(ctx, { isReload: true, fileOptions });
    } finally {
      resumeUndo();
    }
    for (const window of ctx.editor.windows.values()) if (window.buffer === buffer) clampCursor(ctx, window);
    applyModelines(ctx);
  });
}
