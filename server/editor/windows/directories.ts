// The current directory: that of the current window, or else of its tab page, or else the global one.
import { isDirectory, realPath } from '../../host/disk.ts';
import { absolutePath, headOf, isUrl, shortPath } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { attached } from '../attached.ts';
import { fireEvent, hasAutocommands, isFiring, withoutAutocommands } from '../autocommands/fire.ts';
import { hasNoFile } from '../buffers/kinds.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import type { LocalDirectory, TabPage } from '../tab-page.ts';
import { withEvent } from '../vim-variables.ts';
import type { Window } from '../window.ts';

export type DirectoryScope = 'window' | 'tabpage' | 'global';

/** `path` is set only while a local directory is in effect. Otherwise the process has the global one. */
const globalDirectoryOf = attached((_editor: Editor): LocalDirectory => ({}));

export function directoryRecord(ctx: Context, scope: DirectoryScope): LocalDirectory {
  if (scope === 'global') return globalDirectoryOf(ctx.editor);
  return (scope === 'window' ? ctx.window : ctx.tabPage).directory;
}

export function currentDirectoryScope(ctx: Context): DirectoryScope {
  return ctx.window.directory.path ? 'window' : ctx.tabPage.directory.path ? 'tabpage' : 'global';
}

/** The directory that is in effect for a window, for a tab page, or with neither, globally. */
export function directoryFor(ctx: Context, tabPage?: TabPage, window?: Window): ByteString {
  return (
    window?.directory.path ??
    tabPage?.directory.path ??
    globalDirectoryOf(ctx.editor).path ??
    ctx.editor.process.directory
  );
}

interface Cause {
  readonly scope: DirectoryScope;
  /** What the patterns of autocommands match. */
  readonly match: ByteString;
  readonly isWindowChange: boolean;
}

function fireChange(ctx: Context, event: 'DirChangedPre' | 'DirChanged', path: ByteString, cause: Cause): void {
  if (!hasAutocommands(ctx, event) || isFiring(ctx, 'DirChanged') || isFiring(ctx, 'DirChangedPre')) return;
  const fields = {
    [event === 'DirChanged' ? 'cwd' : 'directory']: path,
    scope: cause.scope,
    changed_window: cause.isWindowChange,
  };
  withEvent(ctx, fields, () => fireEvent(ctx, event, { match: cause.match, file: path }));
}

/** Whether 'autochdir' was the last to choose the directory. */
export const automaticOf = attached((_editor: Editor) => ({ isInEffect: false }));

function moveTo(ctx: Context, path: ByteString): void {
  automaticOf(ctx.editor).isInEffect = false;
  const { process } = ctx.editor;
  const isSame = process.directory === path;
  process.directory = path;
  if (!isSame || !ctx.options.cpoptions.includes('~')) shortenBufferNames(ctx);
}

/** Writes the names of files relative to the current directory, where they lie below it. */
export function shortenBufferNames(ctx: Context): void {
  for (const buffer of ctx.editor.buffers.values()) {
    if (buffer.name !== '' && !hasNoFile(buffer) && !isUrl(buffer.name))
      buffer.shortName = shortPath(ctx.editor.process, buffer.name);
  }
}

/** Does `:cd`, `:tcd` or `:lcd`. Returns false if `name` is no directory. */
export function changeDirectory(ctx: Context, name: ByteString, scope: DirectoryScope, shownName = name): boolean {
  const { process } = ctx.editor;
  const before = process.directory;
  const cause = { scope, match: scope, isWindowChange: false };
  const path = isDirectory(process, name) ? realPath(process, name) : undefined;
  if (shownName !== before) fireChange(ctx, 'DirChangedPre', shownName, cause);
  if (path === undefined) return false;
  const global = globalDirectoryOf(ctx.editor);
  ctx.window.directory.path = undefined;
  if (scope !== 'window') ctx.tabPage.directory.path = undefined;
  if (scope !== 'global') global.path ??= before;
  Object.assign(directoryRecord(ctx, scope), { path: scope === 'global' ? undefined : path, previous: before });
  moveTo(ctx, path);
  if (shownName !== before) fireChange(ctx, 'DirChanged', path, cause);
  return true;
}

/** After another window has become current. */
export function followWindowDirectory(ctx: Context): void {
  const global = globalDirectoryOf(ctx.editor);
  const { directory } = ctx.editor.process;
  const path = directoryFor(ctx, ctx.tabPage, ctx.window);
  const scope = currentDirectoryScope(ctx);
  global.path = scope === 'global' ? undefined : (global.path ?? directory);
  if (scope !== 'global') automaticOf(ctx.editor).isInEffect = false;
  if (path === directory || !isDirectory(ctx.editor.process, path)) return;
  const cause = { scope, match: scope, isWindowChange: true };
  if (!ctx.options.autochdir) fireChange(ctx, 'DirChangedPre', path, cause);
  moveTo(ctx, path);
  if (!ctx.options.autochdir) fireChange(ctx, 'DirChanged', path, cause);
}

/** 'autochdir' */
export function followFileDirectory(ctx: Context): void {
  const isReady = ctx.editor.phase !== 'starting' || ctx.buffer.file.wasEverLoaded;
  const { process } = ctx.editor;
  if (!ctx.options.autochdir || ctx.buffer.name === '' || !isReady) return;
  const path = absolutePath(process, headOf(ctx.buffer.name));
  if (!isDirectory(process, path)) return;
  automaticOf(ctx.editor).isInEffect = true;
  if (path === process.directory) return;
  const cause: Cause = { scope: 'window', match: 'auto', isWindowChange: false };
  fireChange(ctx, 'DirChangedPre', path, cause);
  moveTo(ctx, path);
  automaticOf(ctx.editor).isInEffect = true;
  fireChange(ctx, 'DirChanged', path, cause);
}

/** After code has run in another window: puts back a directory that 'autochdir' or an `:lcd` there has changed. */
export function returnToDirectory(ctx: Context, directory: ByteString): void {
  if (ctx.editor.process.directory === directory) return;
  if (ctx.options.autochdir) moveTo(ctx, directory);
  else withoutAutocommands(ctx, () => followWindowDirectory(ctx));
}
