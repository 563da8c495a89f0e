// Before a buffer loses its changes: writing them by 'autowrite', asking by 'confirm', or refusing.
import type { TextBuffer } from '../../editor/buffer.ts';
import { isChanged, isNeverWritten, mayHide } from '../../editor/buffers/kinds.ts';
import { allBuffers, isShownElsewhere, specialName } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { reportingErrors } from '../../editor/messages.ts';
import type { Window } from '../../editor/window.ts';
import { withBuffer } from '../../editor/windows/current.ts';
import { saveBuffer, wantsConfirmation, writeCurrentBuffer } from './save.ts';
import { writeBuffer } from './write.ts';

export interface Abandonment {
  readonly force?: boolean;
  /** 'autowrite' is enough to write it, and not only 'autowriteall'. */
  readonly autowrites?: boolean;
  /** The question also offers to save or discard all buffers. */
  readonly isOneOfMany?: boolean;
  /** The command takes no `!`, or it is not the way out. */
  readonly error?: string;
}

/** Writes a changed buffer if it can be done without a question. */
export function autowrite(ctx: Context, buffer: TextBuffer, force = false): boolean {
  const { autowrite, autowriteall, write } = ctx.options;
  if (!(autowrite || autowriteall) || !write || isNeverWritten(buffer) || buffer.name === '') return false;
  if (buffer.options.readonly && !force) return false;
  reportingErrors(ctx, () => writeBuffer(ctx, buffer, { force }));
  return !isChanged(buffer);
}

/** For `:make`, `:!` and their like. */
export function autowriteAll(ctx: Context): void {
  for (const buffer of allBuffers(ctx.editor)) if (isChanged(buffer)) autowrite(ctx, buffer);
}

export function askToSave(ctx: Context, buffer: TextBuffer, isOneOfMany = false): void {
  const changed = allBuffers(ctx.editor).filter(isChanged);
  const choices =
    isOneOfMany && changed.length > 1 ? '&Yes\n&No\nSave &All\n&Discard All\n&Cancel' : '&Yes\n&No\n&Cancel';
  const answer = ctx.ports.commandLine.confirm(ctx, `Save changes to "${buffer.shortName || 'Untitled'}"?`, choices, 1);
  const choice = choices.split('\n')[answer - 1];
  const chosen = choice?.endsWith('All') ? changed : [buffer];
  for (const one of chosen.filter(({ isValid }) => isValid)) {
    if (choice === '&No' || choice === '&Discard All') discardChanges(one);
    else if (choice === '&Yes' && one.name === '')
      withBuffer(ctx, one, () => writeCurrentBuffer(ctx, { path: 'Untitled' }));
    else if (choice === '&Yes' || (choice === 'Save &All' && one.name !== '' && !one.options.readonly))
      saveBuffer(ctx, one);
  }
}

function discardChanges(buffer: TextBuffer): void {
  buffer.options.modified = false;
  buffer.file.format = undefined;
}

/** Whether the buffer's text may be dropped now. It throws, unless the user was asked and declined. */
export function settleChanges(ctx: Context, buffer: TextBuffer, request: Abandonment = {}): boolean {
  if (request.force || !isChanged(buffer)) return true;
  if (buffer.program?.isGuarded) return settleProgram(ctx, buffer);
  if ((request.autowrites || ctx.options.autowriteall) && autowrite(ctx, buffer)) return true;
  if (!wantsConfirmation(ctx) || !ctx.options.write)
    throw request.error ? new VimError(request.error) : unwrittenError();
  askToSave(ctx, buffer, request.isOneOfMany);
  return !isChanged(buffer);
}

/** As `settleChanges`, for a terminal whose program would be killed. */
export function settleProgram(ctx: Context, buffer: TextBuffer): boolean {
  const { program } = buffer;
  program?.stopIfAllowed?.();
  if (!program?.isRunning) return true;
  if (wantsConfirmation(ctx))
    return ctx.ports.commandLine.confirm(ctx, `Close "${buffer.shortName || '?'}"?`, '&Yes\n&No\n&Cancel', 1) === 1;
  throw program.isGuarded
    ? runningError()
    : new VimError(`E89: ${buffer.shortName || '[No Name]'} will be killed (add ! to override)`);
}

export function runningError(): VimError {
  return new VimError('E948: Job still running (add ! to end the job)');
}

/** Whether the buffer would be unloaded if `window` stopped showing it. */
export function wouldUnload(ctx: Context, window: Window): boolean {
  return !mayHide(ctx, window.buffer) && !isShownElsewhere(ctx.editor, window.buffer, window);
}

/** As `settleChanges`, for a window that is about to stop showing its buffer. */
export function mayLeaveBuffer(ctx: Context, window: Window, request: Abandonment = {}): boolean {
  return !wouldUnload(ctx, window) || settleChanges(ctx, window.buffer, request);
}

export function unsavedError(ctx: Context, buffer: TextBuffer): VimError {
  if (buffer.program?.isGuarded) return new VimError(`E947: Job still running in buffer "${buffer.shortName}"`);
  return new VimError(`E162: No write since last change for buffer "${specialName(ctx, buffer) ?? buffer.shortName}"`);
}

export function unwrittenError(): VimError {
  return new VimError('E37: No write since last change (add ! to override)');
}
