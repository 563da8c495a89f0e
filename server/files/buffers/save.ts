// `:write` and its relatives: whether a file may be written, before `write.ts` does it.
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { hasNoFile, isChanged, isNeverWritten } from '../../editor/buffers/kinds.ts';
import { allBuffers, setListed } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { reportingErrors } from '../../editor/messages.ts';
import { followFileDirectory } from '../../editor/windows/directories.ts';
import { realPath, statusOf } from '../../host/disk.ts';
import type { ByteString } from '../../text/bytes.ts';
import { findFileBuffer, setAlternateFile } from './names.ts';
import { detectFileType, isReadOnlyFile, writeBuffer, type WriteRequest } from './write.ts';

export function wantsConfirmation(ctx: Context): boolean {
  return ctx.options.confirm || ctx.execution.modifiers.confirm === true;
}

/** Throws `error`, unless `:confirm` is in force: then it asks, and tells whether to go on. */
function refuseOrAsk(ctx: Context, error: ByteString, question: ByteString): boolean {
  if (!wantsConfirmation(ctx)) throw new VimError(error);
  return ctx.ports.commandLine.confirm(ctx, question, '&Yes\n&No', 2) === 1;
}

function checkWritingAllowed(ctx: Context): void {
  if (!ctx.options.write) throw new VimError("E142: File not written: Writing is disabled by 'write' option");
}

/** Gives the `force` to write with, or `undefined` if the user declines. */
function overcomeReadOnly(ctx: Context, buffer: TextBuffer, force: boolean): boolean | undefined {
  const name = buffer.shortName;
  if (force || !(buffer.options.readonly || isReadOnlyFile(ctx, buffer.name))) return force;
  const agrees = buffer.options.readonly
    ? refuseOrAsk(
        ctx,
        "E45: 'readonly' option is set (add ! to override)",
        `'readonly' option is set for "${name}".\nDo you wish to write anyway?`,
      )
    : refuseOrAsk(
        ctx,
        `E505: "${name}" is read-only (add ! to override)`,
        `File permissions of "${name}" are read-only.\nIt may still be possible to write it.\nDo you wish to try?`,
      );
  return agrees || undefined;
}

/** Whether the user wants a file replaced that does not hold an earlier state of this buffer. */
function mayReplace(ctx: Context, path: ByteString, { force, append }: WriteRequest): boolean {
  const status = statusOf(ctx.editor.process, path);
  if (!status || force || append || ctx.options.writeany) return true;
  if (status.isDirectory()) throw new VimError(`E17: "${realPath(ctx.editor.process, path) ?? path}" is a directory`);
  return refuseOrAsk(ctx, 'E13: File exists (add ! to override)', `Overwrite existing file "${path}"?`);
}

/** Writes a buffer to its own file, as `:write` does. Returns false if the user or an autocommand declined. */
export function saveBuffer(ctx: Context, buffer: TextBuffer, request: WriteRequest = {}): boolean {
  checkWritingAllowed(ctx);
  if (isNeverWritten(buffer)) throw new VimError("E382: Cannot write, 'buftype' option is set");
  if (buffer.name === '') throw new VimError('E32: No file name');
  const force = overcomeReadOnly(ctx, buffer, request.force ?? false);
  if (force === undefined) return false;
  const { range, append } = request;
  const isPartial =
    range && (range.first > 1 || range.last < buffer.text.lineCount) && !append && !force && !ctx.options.writeany;
  if (isPartial && !refuseOrAsk(ctx, 'E140: Use ! to write partial buffer', 'Write partial file?')) return false;
  const { isNew, isNotEdited, hasReadError } = buffer.file;
  const isForeign =
    !hasNoFile(buffer) && (isNotEdited || hasReadError || (isNew && !ctx.options.cpoptions.includes('O')));
  if (isForeign && !mayReplace(ctx, buffer.shortName, { force, append })) return false;
  return writeBuffer(ctx, buffer, { ...request, path: undefined, force });
}

function checkNotLoaded(other: TextBuffer | undefined): void {
  if (other?.isLoaded) throw new VimError('E139: File is loaded in another buffer');
}

/** Does `:write`, with or without the name of a file. */
export function writeCurrentBuffer(ctx: Context, request: WriteRequest): boolean {
  const { buffer } = ctx;
  const { path } = request;
  if (!path || findFileBuffer(ctx, path) === buffer) return saveBuffer(ctx, buffer, request);
  checkWritingAllowed(ctx);
  checkNotLoaded(ctx.options.cpoptions.includes('A') ? setAlternateFile(ctx, path) : findFileBuffer(ctx, path));
  const wasUnnamed = buffer.name === '';
  if (!mayReplace(ctx, path, request) || !writeBuffer(ctx, buffer, request)) return false;
  if (wasUnnamed) followFileDirectory(ctx);
  return true;
}

/** Does `:saveas`: the current buffer takes the new name, and the alternate one the old. */
export function saveUnderName(ctx: Context, path: ByteString, request: WriteRequest): void {
  const { buffer } = ctx;
  if (findFileBuffer(ctx, path) === buffer) return void saveBuffer(ctx, buffer, request);
  checkWritingAllowed(ctx);
  const other = setAlternateFile(ctx, path);
  checkNotLoaded(other);
  if (!mayReplace(ctx, path, request)) return;
  for (const renamed of [buffer, other]) fireEvent(ctx, 'BufFilePre', { buffer: renamed });
  if (ctx.buffer !== buffer || !other.isValid) return;
  [buffer.name, other.name, buffer.shortName, other.shortName] = [
    other.name,
    buffer.name,
    other.shortName,
    buffer.shortName,
  ];
  [buffer.file.identity, other.file.identity, buffer.file.stamp] = [
    other.file.identity,
    buffer.file.identity,
    undefined,
  ];
  ctx.editor.signals.bufferRenamed.emit(ctx, buffer);
  for (const renamed of [buffer, other]) fireEvent(ctx, 'BufFilePost', { buffer: renamed });
  setListed(ctx, other, true);
  if (ctx.buffer !== buffer) return;
  if (buffer.options.filetype === '') detectFileType(ctx);
  if (writeBuffer(ctx, buffer, request)) buffer.options.readonly = false;
  followFileDirectory(ctx);
}

/** Does `:wall`. It goes on after an error, and tells whether everything was written. */
export function saveAllBuffers(ctx: Context, request: WriteRequest): boolean {
  let isComplete = true;
  for (const buffer of allBuffers(ctx.editor)) {
    if (!buffer.isValid || !isChanged(buffer) || isNeverWritten(buffer)) continue;
    checkWritingAllowed(ctx);
    const isDone = reportingErrors(ctx, () => {
      if (buffer.name === '') throw new VimError(`E141: No file name for buffer ${buffer.id}`);
      if (!saveBuffer(ctx, buffer, request)) isComplete = false;
    });
    isComplete &&= isDone;
  }
  return isComplete;
}
