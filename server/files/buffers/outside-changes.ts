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
import { readSmallFile, statusOf } from '../../host/disk.ts';
import { withTilde } from '../../host/paths.ts';
import { fromNodeBuffer } from '../../text/bytes.ts';
import { encodeLines } from './encoding.ts';
import { reloadBuffer } from './load.ts';
import { stampOf } from './read.ts';

/** As `v:fcs_reason` has them, and a file that has appeared. */
const warnings = {
  deleted: (name: string) => `E211: File "${name}" no longer available`,
  conflict: (name: string) => `W12: Warning: File "${name}" has changed and the buffer was changed in Vim as well`,
  changed: (name: string) => `W11: Warning: File "${name}" has changed since editing started`,
  mode: (name: string) => `W16: Warning: Mode of file "${name}" has changed since editing started`,
  time: () => '',
  created: (name: string) => `W13: Warning: File "${name}" has been created after editing started`,
};
type Reason = keyof typeof warnings;

/** Whether the file holds just what the buffer would write. A large one is not compared. */
function hasSameText(ctx: Context, buffer: TextBuffer, { size }: FileStamp): boolean {
  if (size > largestCompared || size !== buffer.file.stamp?.size) return false;
  const { format } = buffer.file;
  if (!format) return false;
  const written = Buffer.concat([...encodeLines(buffer, { first: 1, last: buffer.text.lineCount }, format)()]);
  return readSmallFile(ctx.editor.process, buffer.name) === fromNodeBuffer(written);
}

const largestCompared = 16 << 20;

function reasonFor(
  ctx: Context,
  buffer: TextBuffer,
  before: FileStamp | null | undefined,
  now: FileStamp | undefined,
): Reason | undefined {
  if (before === undefined) return now && buffer.file.isNew ? 'created' : undefined;
  if (!now) return before ? 'deleted' : undefined;
  const isSameText = before?.modifiedMs === now.modifiedMs && before.size === now.size;
  if (isSameText && before.mode === now.mode) return undefined;
  if (isChanged(buffer)) return 'conflict';
  if (!isSameText && !hasSameText(ctx, buffer, now)) return 'changed';
  return before?.mode === now.mode ? 'time' : 'mode';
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
  const reason = reasonFor(ctx, buffer, file.noticedStamp, status && stampOf(status));
  if (!reason || status?.isDirectory()) return;
  file.noticedStamp = status ? stampOf(status) : null;
  if (reason === 'time') file.stamp = file.noticedStamp ?? undefined;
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
  if (reason === 'time') return 'keep';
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

/** After something that may have changed files, once the running command is over. */
export function checkFilesSoon(ctx: Context): void {
  ctx.editor.loop.setTimer(0, () => ctx.editor.loop.depth <= 1 && ctx.seat.mode === 'normal' && checkAllFiles(ctx));
}
