// Letting go of a buffer, in two steps. First the autocommands run, while everything is still in place. Then, with no
// window showing the buffer any more, its text or the buffer itself goes. So no window ever shows a buffer that is gone.
import { LineTree } from '../../text/line-tree.ts';
import type { EventName } from '../autocommands/events.ts';
import { completing, fireEvent } from '../autocommands/fire.ts';
import { autocommandsOf } from '../autocommands/store.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import { VimError } from '../errors.ts';
import { setMark } from '../marks/marks.ts';
import { showMessage } from '../messages.ts';
import type { Window } from '../window.ts';
import { FileState } from './file-state.ts';
import { isShownElsewhere } from './list.ts';
import { forgetViews, rememberView } from './views.ts';

/** What becomes of a buffer that no window shows, from the mildest on. */
const fates = ['hide', 'unload', 'delete', 'wipe'] as const;
export type Fate = (typeof fates)[number];

function reaches(fate: Fate, least: Fate): boolean {
  return fates.indexOf(fate) >= fates.indexOf(least);
}

/** `wanted`, or worse if the buffer's own state asks for that. */
function fateOf(buffer: TextBuffer, wanted: Fate): Fate {
  const own = fates.find((fate) => fate === buffer.options.bufhidden && !buffer.program?.isRunning) ?? 'hide';
  const fate = reaches(own, wanted) ? own : wanted;
  if (buffer.options.buftype === 'terminal' && fate !== 'hide') return 'wipe';
  return fate === 'unload' && buffer.name === '' ? 'delete' : fate;
}

/** Runs `action` while the window cannot be closed, or the buffer not unloaded. */
export function holding<Result>(held: TextBuffer | Window, action: () => Result): Result {
  held.holds++;
  try {
    return action();
  } finally {
    held.holds--;
  }
}

export function checkNotHeld(buffer: TextBuffer): void {
  if (buffer.holds > 0)
    throw new VimError(`E937: Attempt to delete a buffer that is in use: ${buffer.shortName || '[No Name]'}`);
}

/** Fires an event of closing, during which the buffer can be neither deleted nor shown anew. */
export function fireClosingEvent(ctx: Context, event: EventName, buffer: TextBuffer): void {
  whileClosing(buffer, () => fireEvent(ctx, event, { buffer, file: buffer.shortName }));
}

export function whileClosing(buffer: TextBuffer, action: () => void): void {
  const { isClosing } = buffer;
  buffer.isClosing = true;
  try {
    holding(buffer, action);
  } finally {
    buffer.isClosing = isClosing;
  }
}

/**
 * The first step. `window` is about to stop showing the buffer; without one, the buffer is already hidden. Returns the
 * fate for `finishRelease`.
 */
export function announceRelease(ctx: Context, buffer: TextBuffer, window: Window | undefined, wanted: Fate): Fate {
  // An autocommand is leaving a buffer that is on its way out, or that a command is at work on.
  const fate = buffer.holds > 0 ? 'hide' : fateOf(buffer, wanted);
  if (window) {
    rememberView(ctx, window);
    ctx.editor.signals.bufferLeaving.emit(ctx, window);
  }
  if (buffer.isClosing || isShownElsewhere(ctx.editor, buffer, window)) return 'hide';
  if (window) {
    setMark(ctx, '"', window.cursor, buffer);
    fireClosingEvent(ctx, 'BufWinLeave', buffer);
    if (fate === 'hide') fireClosingEvent(ctx, 'BufHidden', buffer);
  }
  if (reaches(fate, 'unload') && buffer.program) whileClosing(buffer, () => buffer.program?.announceEnd?.());
  if (reaches(fate, 'unload') && buffer.isLoaded) fireClosingEvent(ctx, 'BufUnload', buffer);
  if (reaches(fate, 'delete') && buffer.options.buflisted) fireClosingEvent(ctx, 'BufDelete', buffer);
  if (fate === 'wipe') fireClosingEvent(ctx, 'BufWipeout', buffer);
  return fate;
}

/** The second step. It does nothing if a window shows the buffer after all. */
export function finishRelease(ctx: Context, buffer: TextBuffer, fate: Fate): void {
  if (fate === 'hide' || !buffer.isValid || isShownElsewhere(ctx.editor, buffer, undefined)) return;
  dropText(ctx, buffer);
  if (fate === 'unload') return;
  buffer.options.buflisted = false;
  dropLocalState(ctx, buffer, fate === 'wipe');
  if (fate !== 'wipe') return;
  buffer.isValid = false;
  ctx.editor.buffers.delete(buffer.id);
  for (const window of ctx.editor.windows.values()) if (window.alternate === buffer) window.alternate = undefined;
}

/** Unloads, deletes or wipes out a buffer that no window shows. */
export function discardBuffer(ctx: Context, buffer: TextBuffer, fate: Fate): void {
  completing(ctx, () => finishRelease(ctx, buffer, announceRelease(ctx, buffer, undefined, fate)));
}

export function dropText(ctx: Context, buffer: TextBuffer): void {
  if (!buffer.isLoaded) return;
  whileClosing(buffer, () => ctx.editor.signals.bufferUnloading.emit(ctx, buffer));
  clearText(buffer);
}

/** As `dropText`, without telling anyone: for a buffer that is about to be read again. */
export function clearText(buffer: TextBuffer): void {
  buffer.text = new LineTree();
  buffer.isEmpty = true;
  buffer.isLoaded = buffer.options.modified = buffer.file.hasReadError = false;
  buffer.changedTick++;
}

/** Forgets all that was set for the buffer alone. */
export function dropLocalState(ctx: Context, buffer: TextBuffer, isWiped: boolean): void {
  holding(buffer, () => ctx.editor.signals.bufferDeleted.emit(ctx, buffer, isWiped));
  for (const key of [...buffer.variables.entries.keys()]) if (key !== 'changedtick') buffer.variables.delete(key);
  Object.assign(buffer.options, { buftype: '', bufhidden: '', filetype: '', syntax: '', readonly: false });
  buffer.hasOwnOptions = buffer.isHelp = false;
  buffer.file = Object.assign(new FileState(), { identity: buffer.file.identity });
  forgetViews(buffer, isWiped ? 'nothing' : 'cursors');
  if (!isWiped) return;
  for (const { event } of autocommandsOf(ctx.editor).remove(({ pattern }) => pattern.bufferId === buffer.id)) {
    if (ctx.options.verbose >= 6)
      showMessage(ctx, `auto-removing autocommand: ${event} <buffer=${buffer.id}>`, { kind: 'verbose' });
  }
}
