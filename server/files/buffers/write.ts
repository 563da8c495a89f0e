// Writing the lines of a buffer to a file, with the autocommands of writing.
import fs from 'node:fs';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import { autocommandsOf } from '../../editor/autocommands/store.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { type FileFormat } from '../../editor/buffers/file-state.ts';
import { hasNoFile, isChanged, isUnended, rememberFileFormat } from '../../editor/buffers/kinds.ts';
import { announceBuffer } from '../../editor/buffers/list.ts';
import { discardBuffer, holding } from '../../editor/buffers/release.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { marksOf } from '../../editor/marks/buffer-marks.ts';
import { showMessage } from '../../editor/messages.ts';
import { canonicalEncodingName } from '../../editor/options/encoding-names.ts';
import { applyModelines } from '../../editor/options/modelines.ts';
import { withBuffer } from '../../editor/windows/current.ts';
import { mayAccess, statusOf, systemErrorText, systemPath } from '../../host/disk.ts';
import { absolutePath, headOf } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { LineRange } from '../../text/position.ts';
import { encodeLines } from './encoding.ts';
import { converterFor, isUtf8Name } from './encodings.ts';
import { commandDetails, type FileOptions } from './file-options.ts';
import { fileIdentity, findFileBuffer, nameBuffer } from './names.ts';
import { stampOf } from './read.ts';
import { isShortened, quotedName, reportFile, sizeText } from './reports.ts';
import { storeFile } from './storing.ts';
import { convertByUser } from './user-conversion.ts';

export interface WriteRequest {
  /** The buffer's own file by default. */
  readonly path?: ByteString;
  /** All lines by default. */
  readonly range?: LineRange;
  readonly append?: boolean;
  readonly force?: boolean;
  readonly fileOptions?: FileOptions;
}

/** Writes without asking whether the file may be overwritten. Returns false if the user or an autocommand declined. */
export function writeBuffer(ctx: Context, buffer: TextBuffer, request: WriteRequest = {}): boolean {
  const { append, force, fileOptions } = request;
  const path = request.path ?? buffer.shortName;
  if (path === '' || (fileOptions?.createFolders && path.endsWith('/'))) throw new VimError('E32: No file name');
  const { first, last } = request.range ?? { first: 1, last: buffer.text.lineCount };
  const isWhole = first === 1 && last === buffer.text.lineCount;
  if (buffer.name === '' && isWhole && !buffer.options.buftype && ctx.options.cpoptions.includes(append ? 'P' : 'F')) {
    withBuffer(ctx, buffer, () => nameUnnamedBuffer(ctx, path));
  }
  const isOwnFile = request.path === undefined || findFileBuffer(ctx, path) === buffer;
  const kind = append ? 'FileAppend' : isWhole ? 'BufWrite' : 'FileWrite';
  const fire = (stage: 'Cmd' | 'Pre' | 'Post'): boolean =>
    withBuffer(ctx, buffer, () =>
      fireEvent(ctx, `${kind}${stage}`, {
        match: isOwnFile ? buffer.shortName : path,
        command: commandDetails(force, fileOptions),
      }),
    );

  const marks = marksOf(buffer);
  const { changeStart, changeEnd } = marks;
  const { lineCount } = buffer.text;
  const wasChanged = isChanged(buffer);
  Object.assign(marks, { changeStart: { line: first, column: 0 }, changeEnd: { line: last, column: 0 } });
  const isDelegated = fire('Cmd');
  if (!isDelegated && isOwnFile && hasNoFile(buffer))
    throw new VimError(`E676: No matching autocommands for buftype=${buffer.options.buftype} buffer`);
  if (!isDelegated) fire('Pre');
  if (ctx.execution.modifiers.lockmarks) Object.assign(marks, { changeStart, changeEnd });
  if (isDelegated) return finishDelegated(ctx, buffer, isOwnFile && !append, wasChanged);
  if (!buffer.isLoaded) throw new VimError('E203: Autocommands deleted or unloaded buffer to be written');

  const range = { first, last: last + buffer.text.lineCount - lineCount };
  if (range.last < first) throw new VimError('E204: Autocommand changed number of lines in unexpected way');
  if (!writeRange(ctx, buffer, range, { ...request, path: isOwnFile ? buffer.shortName : path }, isOwnFile))
    return false;
  if (isWhole && !append && (isOwnFile || ctx.options.cpoptions.includes('+'))) markSaved(ctx, buffer);
  const { modified } = buffer.options;
  buffer.file.wasModifiedSet = false;
  fire('Post');
  // These autocommands are meant to take back what those before the write did.
  if (kind !== 'FileWrite' && !buffer.file.wasModifiedSet && buffer.isLoaded) buffer.options.modified &&= modified;
  return true;
}

function finishDelegated(ctx: Context, buffer: TextBuffer, isOwnFile: boolean, wasChanged: boolean): boolean {
  if (wasChanged && !isChanged(buffer) && buffer.isLoaded) ctx.editor.signals.bufferSaved.emit(ctx, buffer);
  if (!isOwnFile) return true;
  buffer.file.isNew = buffer.file.isNotEdited = false;
  return !isChanged(buffer);
}

function markSaved(ctx: Context, buffer: TextBuffer): void {
  if (isChanged(buffer)) buffer.changedTick++;
  buffer.options.modified = false;
  rememberFileFormat(buffer);
  ctx.editor.signals.bufferSaved.emit(ctx, buffer);
}

/** A buffer without a name takes that of the first file which it is written to or read from. */
export function nameUnnamedBuffer(ctx: Context, path: ByteString): void {
  const { buffer } = ctx;
  if (buffer.options.buflisted) fireEvent(ctx, 'BufDelete');
  fireEvent(ctx, 'BufWipeout');
  if (ctx.buffer !== buffer) throw new VimError('E812: Autocommands changed buffer or buffer name');
  const other = findFileBuffer(ctx, path);
  if (other && !other.isLoaded) discardBuffer(ctx, other, 'wipe');
  nameBuffer(ctx, buffer, path);
  buffer.file.isNotEdited = true;
  announceBuffer(ctx, buffer);
  if (buffer.options.filetype === '') detectFileType(ctx);
}

/** After the current buffer has got a name. */
export function detectFileType(ctx: Context): void {
  const group = autocommandsOf(ctx.editor).findGroup('filetypedetect');
  if (group !== undefined) fireEvent(ctx, 'BufReadPost', { group, force: true });
  applyModelines(ctx);
}

function formatFor(
  ctx: Context,
  buffer: TextBuffer,
  range: LineRange,
  { append, force, fileOptions = {} }: WriteRequest,
): FileFormat {
  const { options } = buffer;
  const isBinary = fileOptions.binary ?? options.binary;
  const encoding = canonicalEncodingName(fileOptions.encoding ?? options.fileencoding);
  const keepsEnd = (isBinary || !options.fixendofline) && range.last === buffer.text.lineCount;
  const isUnconverted = !isUtf8Name(encoding) && force && !converterFor(encoding) && ctx.options.charconvert === '';
  return {
    fileformat: fileOptions.fileFormat ?? (isBinary ? 'unix' : options.fileformat),
    fileencoding: isUnconverted ? '' : encoding,
    bomb: options.bomb && !isBinary && !append,
    endofline: !isUnended(buffer, range.last, isBinary),
    endoffile: keepsEnd && !options.fixendofline && options.endoffile,
  };
}

function contentOf(ctx: Context, buffer: TextBuffer, range: LineRange, format: FileFormat): () => Iterable<Buffer> {
  const { fileencoding } = format;
  if (ctx.options.charconvert === '' || isUtf8Name(fileencoding) || converterFor(fileencoding))
    return encodeLines(buffer, range, format);
  const bytes = convertByUser(
    ctx,
    encodeLines(buffer, range, { ...format, fileencoding: '' })(),
    'utf-8',
    fileencoding,
  );
  if (!bytes) throw new VimError("E513: Write error, conversion failed (make 'fenc' empty to override)");
  return () => [bytes];
}

/** Asks before writing over what someone else has written. */
function mayOverwriteChanges(ctx: Context, buffer: TextBuffer, status: fs.Stats): boolean {
  const { stamp } = buffer.file;
  if (!stamp || !status.isFile() || stamp.modifiedMs === status.mtimeMs) return true;
  showMessage(ctx, [{ text: 'WARNING: The file has been changed since reading it!!!', highlight: 'ErrorMsg' }], {
    kind: 'wmsg',
    history: true,
  });
  return ctx.ports.commandLine.askForKey(ctx, 'Do you really want to write to it (y/n)?') === 'y';
}

function writeRange(
  ctx: Context,
  buffer: TextBuffer,
  range: LineRange,
  request: WriteRequest & { path: ByteString },
  isOwnFile: boolean,
): boolean {
  const { process } = ctx.editor;
  const { path, append, force } = request;
  const fullPath = isOwnFile ? buffer.name : absolutePath(process, path);
  const status = statusOf(process, fullPath);
  if (status?.isDirectory()) throw new VimError(`E502: ${quotedName(ctx, path)} is a directory`);
  if (status && isReadOnlyFile(ctx, fullPath)) {
    if (ctx.options.cpoptions.includes('W'))
      throw new VimError(`E504: ${quotedName(ctx, path)} is read-only (cannot override: "W" in 'cpoptions')`);
    if (!force) throw new VimError(`E505: ${quotedName(ctx, path)} is read-only (add ! to override)`);
  }
  if (status && isOwnFile && !force && !mayOverwriteChanges(ctx, buffer, status)) return false;
  if (request.fileOptions?.createFolders) createFolder(ctx, headOf(fullPath));

  const format = formatFor(ctx, buffer, range, request);
  const bytes = storeFile(ctx, {
    path: fullPath,
    buffer,
    content: holding(buffer, () => contentOf(ctx, buffer, range, format)),
    append,
    force,
  });
  if (isOwnFile) noteWritten(ctx, buffer, request);
  if (isShortened(ctx, 'W')) return true;
  const notes = [
    !isUtf8Name(format.fileencoding) && 'converted',
    status ? !status.isFile() && 'Device' : 'New',
    !format.endofline && 'noeol',
    format.fileformat !== 'unix' && format.fileformat,
  ];
  const verb = isShortened(ctx, 'w') ? (append ? '[a]' : '[w]') : append ? 'appended' : 'written';
  reportFile(
    ctx,
    path,
    notes,
    `${sizeText(ctx, buffer.isEmpty ? 0 : range.last - range.first + 1, bytes)} ${verb}`,
    'bufwrite',
  );
  return true;
}

function noteWritten(ctx: Context, { file, options, name }: TextBuffer, { append, force }: WriteRequest): void {
  const status = statusOf(ctx.editor.process, name);
  file.stamp = file.noticedStamp = status && stampOf(status);
  file.identity = fileIdentity(ctx, name);
  file.isNew = false;
  if (!append) file.isNotEdited = file.hasReadError = false;
  if (force && !ctx.options.cpoptions.includes('Z')) options.readonly = false;
}

export function isReadOnlyFile(ctx: Context, path: ByteString): boolean {
  const status = statusOf(ctx.editor.process, path);
  return status !== undefined && ((status.mode & 0o222) === 0 || !mayAccess(ctx.editor.process, path, 'write'));
}

function createFolder(ctx: Context, path: ByteString): void {
  try {
    fs.mkdirSync(systemPath(ctx.editor.process, path), { recursive: true, mode: 0o755 });
  } catch (error) {
    throw new VimError(`E739: Cannot create directory ${path}: ${systemErrorText(error)}`);
  }
}
