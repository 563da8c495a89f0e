// Putting new content into a file so that, whatever fails and whenever, the old or the new content is whole: in the
// file, or in a backup that the error names.
import fs from 'node:fs';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { itemsOf } from '../../editor/options/items.ts';
import {
  attempt,
  exists,
  isDirectory,
  linkStatusOf,
  realPath,
  statusOf,
  succeeds,
  systemErrorText,
  systemPath,
} from '../../host/disk.ts';
import { headOf, joinPath, tailOf } from '../../host/paths.ts';
import { temporaryName } from '../../host/standard-paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { matchesFilePatterns } from '../glob.ts';

export interface StoreRequest {
  /** Absolute. */
  readonly path: ByteString;
  /** Whose options apply. */
  readonly buffer: TextBuffer;
  readonly content: () => Iterable<Buffer>;
  readonly append?: boolean;
  readonly force?: boolean;
}

const permissionBits = 0o7777;
const ownerMayWrite = 0o200;

/** Returns the number of bytes written. */
export function storeFile(ctx: Context, request: StoreRequest): number {
  const { process } = ctx.editor;
  const { path, buffer, append } = request;
  const status = statusOf(process, path);
  if (!status && append && !request.force)
    throw new VimError("E212: Can't open file for writing: no such file or directory");
  if (!status?.isFile()) {
    const written = writeInto(ctx, path, request, append ? 'a' : 'w');
    if (!status) keepOriginal(ctx, path, undefined);
    return written;
  }
  const { backup, writebackup, backupskip } = ctx.options;
  const isSkipped = matchesFilePatterns(ctx, backupskip, path);
  if (backup && !isSkipped) makeBackup(ctx, request, status);
  if (!isSkipped) keepOriginal(ctx, path, status);

  const manner = itemsOf(buffer.options.backupcopy);
  const isLink = linkStatusOf(process, path)?.isSymbolicLink() ?? false;
  const target = isLink && !manner.includes('breaksymlink') ? (realPath(process, path) ?? path) : path;
  const breaksLink =
    (isLink && manner.includes('breaksymlink')) || (status.nlink > 1 && manner.includes('breakhardlink'));
  const mayReplace =
    (backup || writebackup) && !isSkipped && (manner.includes('no') || (manner.includes('auto') && status.nlink === 1));
  const replaced = !append && (mayReplace || breaksLink) ? replaceFile(ctx, target, request, status) : undefined;
  return replaced ?? overwriteFile(ctx, request, status);
}

function writeAll(descriptor: number, { content, buffer }: StoreRequest): number {
  let total = 0;
  for (const piece of content()) {
    for (let done = 0; done < piece.length;) done += fs.writeSync(descriptor, piece, done);
    total += piece.length;
  }
  if (buffer.options.fsync && fs.fstatSync(descriptor).isFile()) fs.fsyncSync(descriptor);
  return total;
}

function openForWriting(ctx: Context, path: ByteString, flags: string): number {
  try {
    return fs.openSync(systemPath(ctx.editor.process, path), flags, 0o666);
  } catch (error) {
    throw new VimError(`E212: Can't open file for writing: ${systemErrorText(error)}`);
  }
}

function finishWriting(descriptor: number, request: StoreRequest): number {
  try {
    return writeAll(descriptor, request);
  } catch (error) {
    throw new VimError(`E514: Write error (file system full?): ${systemErrorText(error)}`);
  } finally {
    attempt(() => fs.closeSync(descriptor));
  }
}

function writeInto(ctx: Context, path: ByteString, request: StoreRequest, flags: string): number {
  return finishWriting(openForWriting(ctx, path, flags), request);
}

/** Writes a new file and renames it over the old one. Gives `undefined` if that could not keep its owner or place. */
function replaceFile(ctx: Context, path: ByteString, request: StoreRequest, status: fs.Stats): number | undefined {
  const { process } = ctx.editor;
  const draft = systemPath(process, joinPath(headOf(path), `.vimd-${Math.random().toString(36).slice(2)}.tmp`));
  const descriptor = attempt(() => fs.openSync(draft, 'wx', 0o600));
  if (descriptor === undefined) return undefined;
  try {
    const isAlike = succeeds(() => {
      fs.fchownSync(descriptor, status.uid, status.gid);
      fs.fchmodSync(descriptor, status.mode & permissionBits);
    });
    if (!isAlike) return void attempt(() => fs.closeSync(descriptor));
    const written = finishWriting(descriptor, request);
    // A file that is a mount point cannot be replaced.
    return succeeds(() => fs.renameSync(draft, systemPath(process, path))) ? written : undefined;
  } finally {
    attempt(() => fs.unlinkSync(draft));
  }
}

/** Writes into the file itself, which keeps its links, with a copy of the old content at hand. */
function overwriteFile(ctx: Context, request: StoreRequest, status: fs.Stats): number {
  const { process } = ctx.editor;
  const { path, append, force } = request;
  const file = systemPath(process, path);
  const spare = append || status.size === 0 ? undefined : makeSpareCopy(ctx, request, status);
  if (spare !== undefined && path === request.buffer.name)
    ctx.editor.signals.fileOverwriting.emit(ctx, request.buffer, spare);
  const isLocked = force && (status.mode & ownerMayWrite) === 0;
  if (isLocked) attempt(() => fs.chmodSync(file, (status.mode & permissionBits) | ownerMayWrite));
  let isSpareNeeded = false;
  try {
    const descriptor = openForWriting(ctx, path, append ? 'a' : 'w');
    try {
      return finishWriting(descriptor, request);
    } catch (error) {
      const putBack = (): void =>
        spare === undefined
          ? fs.truncateSync(file, append ? status.size : 0)
          : fs.copyFileSync(systemPath(process, spare), file);
      isSpareNeeded = !succeeds(putBack) && spare !== undefined;
      throw isSpareNeeded && error instanceof VimError
        ? new VimError(`${error.message}; the old content is in "${spare}"`)
        : error;
    }
  } finally {
    if (isLocked && !ctx.options.cpoptions.includes('W'))
      attempt(() => fs.chmodSync(file, status.mode & permissionBits));
    if (spare !== undefined && !isSpareNeeded) attempt(() => fs.unlinkSync(systemPath(process, spare)));
  }
}

function copyFile(ctx: Context, from: ByteString, to: ByteString, status: fs.Stats): boolean {
  const { process } = ctx.editor;
  const copy = systemPath(process, to);
  attempt(() => fs.unlinkSync(copy));
  if (!succeeds(() => fs.copyFileSync(systemPath(process, from), copy, fs.constants.COPYFILE_EXCL))) return false;
  attempt(() => fs.utimesSync(copy, status.atime, status.mtime));
  return true;
}

/** The names for a backup, one for each folder of 'backupdir'. The last folder is made if none exists. */
function* backupNames(ctx: Context, path: ByteString): Generator<ByteString> {
  const { process } = ctx.editor;
  const folders = itemsOf(ctx.options.backupdir).map((item) => item.trimStart().replaceAll('\\,', ','));
  for (const [index, item] of folders.entries()) {
    const folder = /^\.(\/|$)/.test(item) ? joinPath(headOf(path), item) : item;
    if (index === folders.length - 1)
      attempt(() => fs.mkdirSync(systemPath(process, folder), { recursive: true, mode: 0o755 }));
    const name = item.endsWith('//') ? path.replaceAll('/', '%') : tailOf(path);
    if (isDirectory(process, folder)) yield joinPath(folder, name + (ctx.options.backupext || '.bak'));
  }
}

function makeBackup(ctx: Context, { path, force }: StoreRequest, status: fs.Stats): void {
  for (const name of backupNames(ctx, path)) if (copyFile(ctx, path, name, status)) return;
  if (!force) throw new VimError('E509: Cannot create backup file (add ! to override)');
}

/** It takes the name of a backup where it can, since that outlasts the editor, but never replaces one. */
function makeSpareCopy(ctx: Context, { path, force }: StoreRequest, status: fs.Stats): ByteString | undefined {
  const { process } = ctx.editor;
  const isWanted = ctx.options.writebackup && !matchesFilePatterns(ctx, ctx.options.backupskip, path);
  for (const name of isWanted ? backupNames(ctx, path) : [])
    if (!exists(process, name) && copyFile(ctx, path, name, status)) return name;
  const name = attempt(() => temporaryName(process));
  if (name !== undefined && copyFile(ctx, path, name, status)) return name;
  if (!force) throw new VimError('E509: Cannot create backup file (add ! to override)');
  return undefined;
}

/** 'patchmode': the first version is kept, or an empty file if there was none. */
function keepOriginal(ctx: Context, path: ByteString, status: fs.Stats | undefined): void {
  const { process } = ctx.editor;
  const name = path + ctx.options.patchmode;
  if (name === path || exists(process, name)) return;
  const isKept = status
    ? copyFile(ctx, path, name, status)
    : succeeds(() => fs.writeFileSync(systemPath(process, name), ''));
  if (!isKept)
    throw new VimError(
      status ? "E205: Patchmode: can't save original file" : "E206: Patchmode: can't touch empty original file",
    );
}
