// Noticing that a file has changed on disk: `:checktime`, 'autoread' and FileChangedShell.
import { fireEvent, isFiring } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { FileStamp } from '../../editor/buffers/file-state.ts';
import { isChanged } from '../../editor/buffers/kinds.ts';
import { allBuffers, windowsShowing } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { showMessage } from '../../editor/messages.ts';
import { withLock } from '../../editor/windows/locks.ts';
import { statusOf } from '../../host/disk.ts';
import { withTilde } from '../../host/paths.ts';
import { reloadBuffer } from './load.ts';
import { stampOf } from './read.ts';

/** As `v:fcs_reason` has them, and a file that has appeared. */
const warnings = {
  deleted: (name: string) => `E211: File "${name}" no longer available`,
  conflict: (name: string) => `W12: Warning: File "${name}" has changed and the buffer was changed in Vim as well`,
  changed: (name: string) => `W11: Warning: File "${name}" has changed since editing started`,
  mode: (name: string) => `W16: Warning: Mode of file "${name}" has changed since editing started`,
  created: (name: string) => `W13: Warning: File "${name}" has been created after editing started`,
};
type Reason = keyof typeof warnings;

function reasonFor(
  buffer: TextBuffer,
  before: FileStamp | null | undefined,
  now: FileStamp | undefined,
): Reason | undefined {
  if (before === undefined) return now && buffer.file.isNew ? 'created' : undefined;
  if (!now) return before ? 'deleted' : undefined;
  const isSameText = before?.modifiedMs === now.modifiedMs && before.size === now.size;
  if (isSameText && before.mode === now.mode) return undefined;
  return isChanged(buffer) ? 'conflict' : isSameText ? 'mode' : 'changed';
}

/** Checks the buffers that are shown in a window. */
export function checkAllFiles(ctx: Context): void {
  for (const buffer of allBuffers(ctx.editor))
    if (windowsShowing(ctx.editor, buffer).length > 0) checkFile(ctx, buffer);
}

export function checkFile(ctx: Context, buffer: TextBuffer, autoread = buffer.options.autoread): void {
  const { file, options } = buffer;
  if (
    !buffer.isLoaded ||
    buffer.name === '' ||
    options.buftype !== '' ||
    file.isNotEdited ||
    isFiring(ctx, 'FileChangedShell')
  )
    return;
  const status = statusOf(ctx.editor.process, buffer.name);
  const reason = reasonFor(buffer, file.noticedStamp, status && stampOf(status));
  if (!reason || status?.isDirectory()) return;
  file.noticedStamp = status ? stampOf(status) : null;
  const rereads = autoread && !isChanged(buffer) && status && reason !== 'created';
  const choice = rereads ? 'reload' : chooseAction(ctx, buffer, reason);
  if (status && (choice === 'reload' || choice === 'edit')) reloadBuffer(ctx, buffer, choice === 'edit');
  if (choice !== '' && buffer.isValid) fireEvent(ctx, 'FileChangedShellPost', { buffer, file: buffer.shortName });
}

/** Asks the autocommands, and then the user. Gives '' if the autocommands have dealt with it. */
function chooseAction(ctx: Context, buffer: TextBuffer, reason: Reason): string {
  const { vimVariables } = ctx.editor;
  vimVariables.set('fcs_reason', reason);
  vimVariables.set('fcs_choice', '');
  if (
    reason !== 'created' &&
    withLock(ctx, 'buffers', () => fireEvent(ctx, 'FileChangedShell', { buffer, file: buffer.shortName }))
  ) {
    if (!buffer.isValid) throw new VimError('E246: FileChangedShell autocommand deleted buffer');
    const choice = String(vimVariables.get('fcs_choice'));
    if (choice !== 'ask') return choice === 'edit' || (choice === 'reload' && reason !== 'deleted') ? choice : '';
  }
  const warning = warnings[reason](withTilde(ctx.editor.process, buffer.shortName));
  vimVariables.set('warningmsg', warning);
  if (reason === 'deleted') {
    showMessage(ctx, [{ text: warning, highlight: 'ErrorMsg' }], { kind: 'wmsg', history: true });
    return 'keep';
  }
  const hint = reason === 'created' ? '' : `\nSee ":help ${warning.slice(0, 3)}" for more info.`;
  const answer = ctx.ports.commandLine.confirm(ctx, warning + hint, '&OK\n&Load File\nLoad File &and Options', 1);
  return ['keep', 'keep', 'reload', 'edit'][answer];
}
