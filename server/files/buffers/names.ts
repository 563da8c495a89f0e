// Buffers by the names of their files.
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import {
  addBuffer,
  allBuffers,
  announceBuffer,
  setListed,
  specialName,
  windowsShowing,
} from '../../editor/buffers/list.ts';
import { buffersMatching } from '../../editor/buffers/name-pattern.ts';
import { discardBuffer } from '../../editor/buffers/release.ts';
import { rememberLine } from '../../editor/buffers/views.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { followFileDirectory } from '../../editor/windows/directories.ts';
import { checkBufferUnlocked } from '../../editor/windows/locks.ts';
import { statusOf } from '../../host/disk.ts';
import { absolutePath, isUrl, tailOf, withTilde } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { foldCase } from '../../text/letter-case.ts';

/** What a file is known by under any of its names. */
export function fileIdentity(ctx: Context, path: ByteString): string | undefined {
  const status = path === '' || isUrl(path) ? undefined : statusOf(ctx.editor.process, path);
  return status && `${status.dev}:${status.ino}`;
}

/** The buffer of the file at `path`, which may be relative. */
export function findFileBuffer(ctx: Context, path: ByteString): TextBuffer | undefined {
  if (path === '') return undefined;
  const fold = ctx.options.fileignorecase ? foldCase : (name: ByteString) => name;
  const name = fold(absolutePath(ctx.editor.process, path));
  const buffers = allBuffers(ctx.editor);
  const named = buffers.findLast((buffer) => fold(buffer.name) === name);
  const identity = named ? undefined : fileIdentity(ctx, path);
  if (identity === undefined) return named;
  // An inode may have been given to another file since the buffer last looked.
  return buffers.find(({ file, name }) => file.identity === identity && fileIdentity(ctx, name) === identity);
}

/** Gives a buffer a name, or with '' none, and tells nobody. */
export function nameBuffer(ctx: Context, buffer: TextBuffer, path: ByteString): void {
  buffer.name = path === '' ? '' : absolutePath(ctx.editor.process, path);
  buffer.shortName = path;
  buffer.file.identity = fileIdentity(ctx, path);
  ctx.editor.signals.bufferRenamed.emit(ctx, buffer);
}

/** The buffer of the file at `path`. If there is none, one is added, not loaded. An autocommand may have wiped it out. */
export function bufferForFile(ctx: Context, path: ByteString, traits: { readonly listed: boolean }): TextBuffer {
  const known = findFileBuffer(ctx, path);
  if (known && traits.listed) setListed(ctx, known, true);
  if (known) return known;
  const buffer = addBuffer(ctx, traits.listed);
  nameBuffer(ctx, buffer, path);
  announceBuffer(ctx, buffer);
  return buffer;
}

/** Makes the file at `path` the alternate one, unless `:keepalt` is in force, and returns its buffer. */
export function setAlternateFile(ctx: Context, path: ByteString, line?: number): TextBuffer {
  const buffer = bufferForFile(ctx, path, { listed: false });
  if (line !== undefined) rememberLine(ctx, buffer, line);
  if (buffer.isValid && !ctx.execution.modifiers.keepalt) ctx.window.alternate = buffer;
  return buffer;
}

/** Gives the current buffer another name, as `:file` does. The old name becomes the alternate file. */
export function renameBuffer(ctx: Context, path: ByteString): void {
  const { buffer } = ctx;
  checkBufferUnlocked(ctx);
  fireEvent(ctx, 'BufFilePre');
  if (ctx.buffer !== buffer) return;
  const other = findFileBuffer(ctx, path);
  if (other && other !== buffer) {
    if (other.isLoaded || windowsShowing(ctx.editor, other).length > 0)
      throw new VimError('E95: Buffer with this name already exists');
    discardBuffer(ctx, other, 'wipe');
  }
  const { name, shortName } = buffer;
  nameBuffer(ctx, buffer, path);
  buffer.file.isNotEdited = true;
  buffer.file.stamp = undefined;
  if (name !== '' && name !== buffer.name) setAlternateFile(ctx, shortName, ctx.window.cursor.line);
  fireEvent(ctx, 'BufFilePost');
  followFileDirectory(ctx);
}

/** The one buffer whose name matches a file pattern, as for `:buffer`. Throws E93 or E94. */
export function findBufferByPattern(
  ctx: Context,
  pattern: ByteString,
  scope: { readonly unlisted: boolean },
): TextBuffer {
  const [buffer, other] = buffersMatching(ctx, pattern, scope.unlisted);
  if (other) throw new VimError(`E93: More than one match for ${pattern}`);
  if (!buffer) throw new VimError(`E94: No matching buffer for ${pattern}`);
  return buffer;
}

/** The name as status lines and `:ls` show it: short, with `~` for the home folder, or a label such as `[No Name]`. */
export function displayName(ctx: Context, buffer: TextBuffer): ByteString {
  return (
    specialName(ctx, buffer) ??
    (buffer.isHelp ? tailOf(buffer.shortName) : withTilde(ctx.editor.process, buffer.shortName))
  );
}
