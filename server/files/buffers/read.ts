// Reading a file: as the text of a buffer, or into it.
import fs from 'node:fs';
import type { EventName } from '../../editor/autocommands/events.ts';
import { fireEvent, hasAutocommandsFor } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { FileStamp } from '../../editor/buffers/file-state.ts';
import { rememberFileFormat } from '../../editor/buffers/kinds.ts';
import type { Context } from '../../editor/context.ts';
import { moveToFirstNonBlank } from '../../editor/cursor.ts';
import { replaceLines } from '../../editor/edit.ts';
import { VimError } from '../../editor/errors.ts';
import { marksOf } from '../../editor/marks/buffer-marks.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { setBinary } from '../../editor/options/effects.ts';
import { canonicalEncodingName } from '../../editor/options/encoding-names.ts';
import { itemsOf } from '../../editor/options/items.ts';
import { clearUndo } from '../../editor/undo/undo.ts';
import { exists, isDirectory, mayAccess, statusOf, systemErrorCode, systemPath } from '../../host/disk.ts';
import { headOf } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { LineTree } from '../../text/line-tree.ts';
import { type ByteSource, type DecodedText, type DecodeRequest, decodeText } from './decoding.ts';
import { isUtf8Name } from './encodings.ts';
import { commandDetails, type FileOptions } from './file-options.ts';
import { fileIdentity } from './names.ts';
import { isShortened, readOnlyNote, reportFile, sizeText } from './reports.ts';
import { convertByUser } from './user-conversion.ts';

export interface ReadRequest {
  readonly force?: boolean;
  readonly fileOptions?: FileOptions;
  /** As `:view`. */
  readonly readOnly?: boolean;
  /** Standard input, to be read in place of the file. */
  readonly input?: Buffer;
  /** The buffer stays loaded, and only its text is replaced. */
  readonly isReload?: boolean;
}

const pieceBytes = 2 * 1024 * 1024;

export function stampOf({ mtimeMs, size, mode }: fs.Stats): FileStamp {
  return { modifiedMs: mtimeMs, size, mode };
}

function bytesSource(bytes: Buffer): ByteSource {
  return (offset) => [bytes.subarray(offset)];
}

function fileSource(ctx: Context, descriptor: number): ByteSource {
  const status = fs.fstatSync(descriptor);
  // A pipe can be read only once.
  if (!status.isFile() || status.size < pieceBytes) return bytesSource(fs.readFileSync(descriptor));
  const piece = Buffer.allocUnsafeSlow(pieceBytes);
  return function* (offset) {
    for (let position = offset; ;) {
      ctx.editor.interrupt.check();
      const length = fs.readSync(descriptor, piece, 0, pieceBytes, position);
      if (length === 0) return;
      position += length;
      yield piece.subarray(0, length);
    }
  };
}

function decodeRequest(ctx: Context, { options, isHelp }: TextBuffer, given: FileOptions): DecodeRequest {
  const isBinary = given.binary ?? options.binary;
  const encodings = isHelp ? ['utf-8', 'latin1'] : itemsOf(ctx.options.fileencodings);
  const formats = isBinary ? ['unix'] : itemsOf(ctx.options.fileformats);
  const only = given.encoding ?? (encodings.length === 0 ? ctx.options.fileencoding : undefined);
  return {
    encodings: only === undefined ? encodings : [only],
    isForced: only !== undefined,
    badCharacter: given.badCharacter ?? (only === '' ? 'keep' : undefined),
    formats: given.fileFormat ? [given.fileFormat] : formats.length > 0 ? formats : [options.fileformat],
    isBinary: isBinary && given.encoding === undefined,
  };
}

/** Gives the code of the system's error if the file cannot be read. */
export function readText(ctx: Context, path: ByteString, request: DecodeRequest): DecodedText | string {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(systemPath(ctx.editor.process, path), 'r');
    const convert: DecodeRequest['convert'] = (pieces, encoding) => convertByUser(ctx, pieces, encoding, 'utf-8');
    return decodeText(fileSource(ctx, descriptor), { ...request, convert });
  } catch (error) {
    return systemErrorCode(error);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function adoptFormat(buffer: TextBuffer, text: DecodedText): void {
  const { format, encoding, hasMark, hasFinalEnding, hasEndOfFileMark } = text;
  Object.assign(buffer.options, {
    fileformat: format,
    fileencoding: encoding,
    bomb: hasMark,
    endofline: hasFinalEnding,
    endoffile: hasEndOfFileMark,
  });
}

function reportRead(ctx: Context, path: ByteString, text: DecodedText, lineCount: number, isReadOnly: boolean): void {
  const isConverted = !isUtf8Name(text.encoding);
  const notes = [
    isReadOnly && readOnlyNote(ctx),
    !text.hasFinalEnding && 'noeol',
    text.lacksCarriageReturns && 'CR missing',
    isConverted ? 'converted' : text.isUnconverted === true && 'NOT converted',
    text.badLine !== undefined && `${isConverted ? 'CONVERSION ERROR' : 'ILLEGAL BYTE'} in line ${text.badLine}`,
    text.format !== 'unix' && text.format,
  ];
  reportFile(ctx, path, notes, sizeText(ctx, lineCount, text.byteCount));
}

/** Fires an event that comes before reading, and makes sure that the text will go where it was meant to. */
function fireBeforeReading(ctx: Context, event: EventName, details: Parameters<typeof fireEvent>[2]): void {
  const { buffer } = ctx;
  const { name } = buffer;
  fireEvent(ctx, event, details);
  if (ctx.buffer === buffer && buffer.name === name) return;
  ctx.buffer.options.readonly = true;
  throw new VimError('E201: *ReadPre autocommands must not change current buffer');
}

/** Fills the current buffer from its file, with the autocommands of reading. */
export function readBuffer(ctx: Context, request: ReadRequest): void {
  const { buffer } = ctx;
  const { file, options } = buffer;
  const { fileOptions = {}, input } = request;
  Object.assign(file, {
    isNew: false,
    isNotEdited: false,
    wasModifiedSet: false,
    wasEverLoaded: true,
    hasWarnedReadOnly: false,
  });
  buffer.isLoaded = true;
  if (request.readOnly) options.readonly = true;
  if (fileOptions.binary !== undefined) setBinary(ctx, buffer, fileOptions.binary);
  if (fileOptions.fileFormat) options.fileformat = fileOptions.fileFormat;
  if (fileOptions.encoding) options.fileencoding = canonicalEncodingName(fileOptions.encoding);
  try {
    if (input) readInput(ctx, input, request);
    else if (buffer.name !== '') readOwnFile(ctx, request);
    else ctx.editor.signals.bufferRead.emit(ctx, buffer, false);
  } finally {
    if (!file.wasModifiedSet) options.modified = input !== undefined && !buffer.isEmpty && !options.readonly;
    rememberFileFormat(buffer);
    buffer.changedTick++;
  }
}

function readInput(ctx: Context, input: Buffer, request: ReadRequest): void {
  fireBeforeReading(ctx, 'StdinReadPre', {});
  installText(ctx, decodeText(bytesSource(input), decodeRequest(ctx, ctx.buffer, {})), request);
  fireEvent(ctx, 'StdinReadPost');
}

function readOwnFile(ctx: Context, request: ReadRequest): void {
  const { process } = ctx.editor;
  const { buffer } = ctx;
  const { file, options, name, shortName } = buffer;
  const details = { file: shortName, command: commandDetails(request.force, request.fileOptions) };
  const report = (notes: string[], rest?: string): void =>
    void (isShortened(ctx, 'F') || ctx.execution.silence > 0 || reportFile(ctx, shortName, notes, rest));
  setChangeMarks(ctx, { line: 1, column: 0 }, { line: 1, column: 0 });
  if (hasAutocommandsFor(ctx, 'BufReadCmd', name, buffer))
    ctx.editor.signals.bufferRead.emit(ctx, buffer, request.isReload ?? false);
  if (fireEvent(ctx, 'BufReadCmd', details)) {
    clearUndo(buffer);
    return;
  }
  if (/^(nofile|quickfix|terminal|prompt)$/.test(options.buftype)) return;
  const status = statusOf(process, name);
  if (status?.isDirectory()) return report([], 'is a directory');
  if (status && !status.isFile() && !status.isFIFO() && !status.isSocket() && !name.startsWith('/dev/'))
    return report([], 'is not a file');
  file.stamp = file.noticedStamp = status && stampOf(status);
  file.identity = fileIdentity(ctx, name);
  if (!status) {
    file.isNew = true;
    report([isDirectory(process, headOf(name)) ? 'New' : 'New DIRECTORY']);
    ctx.editor.signals.bufferRead.emit(ctx, buffer, request.isReload ?? false);
    return void fireEvent(ctx, 'BufNewFile', details);
  }
  if ((status.mode & 0o222) === 0 || !mayAccess(process, name, 'write')) options.readonly = true;
  if (!mayAccess(process, name, 'read')) return report(['Permission Denied']);

  // Until the text is in, writing the buffer would wipe the file out.
  file.hasReadError = true;
  fireBeforeReading(ctx, 'BufReadPre', details);
  const text = readText(ctx, name, decodeRequest(ctx, buffer, request.fileOptions ?? {}));
  if (typeof text === 'string') {
    options.readonly = true;
    if (!exists(process, name)) throw new VimError('E200: *ReadPre autocommands made the file unreadable');
    return reportFile(ctx, shortName, ['READ ERRORS']);
  }
  file.hasReadError = false;
  if (text.isLossy) options.readonly = true;
  installText(ctx, text, request);
  if (!isShortened(ctx, 'F'))
    reportRead(ctx, shortName, text, buffer.isEmpty ? 0 : buffer.text.lineCount, options.readonly);
  let hasNewType = false;
  const stopListening = ctx.editor.signals.filetypeSet.listen(() => (hasNewType = true));
  try {
    fireEvent(ctx, 'BufReadPost', details);
  } finally {
    stopListening();
  }
  // A type that was set by hand has outlasted the buffer's syntax and settings.
  if (!hasNewType && ctx.buffer === buffer && options.filetype !== '')
    fireEvent(ctx, 'FileType', { match: options.filetype, file: shortName, force: true });
}

function installText(ctx: Context, text: DecodedText, { isReload = false }: ReadRequest): void {
  const { buffer } = ctx;
  buffer.text = new LineTree(text.blocks);
  buffer.isEmpty = text.blocks.length === 0;
  adoptFormat(buffer, text);
  rememberFileFormat(buffer);
  for (const window of ctx.editor.windows.values()) {
    if (window.buffer !== buffer) continue;
    const { lineCount } = buffer.text;
    if (window.cursor.line > lineCount) window.cursor = { line: lineCount, column: 0 };
    window.topLine = Math.min(window.topLine, lineCount);
  }
  setChangeMarks(ctx, { line: 1, column: 0 }, { line: buffer.text.lineCount, column: 0 });
  ctx.editor.signals.bufferRead.emit(ctx, buffer, isReload);
}

/** Does `:read`: puts the lines of a file below line `after` of the current buffer. */
export function insertFile(ctx: Context, path: ByteString, after: number, request: ReadRequest): void {
  const { buffer } = ctx;
  const { fileOptions = {} } = request;
  const details = { buffer: null, match: path, command: commandDetails(request.force, fileOptions) };
  if (!ctx.execution.modifiers.lockmarks) marksOf(buffer).changeStart = { line: Math.max(1, after), column: 0 };
  if (fireEvent(ctx, 'FileReadCmd', details)) return;
  const cannotOpen = new VimError(`E484: Can't open file ${path}`);
  if (isDirectory(ctx.editor.process, path) || !mayAccess(ctx.editor.process, path, 'read')) throw cannotOpen;
  fireBeforeReading(ctx, 'FileReadPre', details);
  const text = readText(ctx, path, decodeRequest(ctx, buffer, fileOptions));
  if (typeof text === 'string') throw new VimError('E200: *ReadPre autocommands made the file unreadable');
  const lines = text.blocks.flatMap((block) => block.slice(0, -1).split('\n'));
  const first = Math.min(after, buffer.text.lineCount) + 1;
  if (fileOptions.edit) adoptFormat(buffer, text);
  if (lines.length > 0) replaceLines(ctx, buffer, first, 0, lines);
  if (!text.hasFinalEnding) buffer.file.unendedLine = { line: first + lines.length - 1, tick: buffer.changedTick };
  reportRead(ctx, path, text, lines.length, false);
  moveToFirstNonBlank(ctx, Math.min(ctx.seat.isExMode ? first + lines.length - 1 : first, buffer.text.lineCount));
  setChangeMarks(ctx, { line: first, column: 0 }, { line: first + lines.length - 1, column: 0 });
  fireEvent(ctx, 'FileReadPost', details);
}
