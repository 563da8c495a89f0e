// Finding files in 'runtimepath' and in packages.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { expandWildcards } from '../../files/glob.ts';
import { exists, isDirectory } from '../../host/disk.ts';
import { joinPath } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { escapeWildcards, hasWildcards } from '../../text/file-pattern.ts';
import { trace } from '../runtime/verbose.ts';
import { sourceFile } from './source.ts';

/** Cuts 'runtimepath' or 'packpath' into its items. */
export function splitFolderList(list: ByteString): ByteString[] {
  return list === ''
    ? []
    : list
        .replace(/(?<!\\),$/, '')
        .split(/(?<!\\),/)
        .map((item) => item.replaceAll('\\,', ','));
}

export function isAfterFolder(folder: ByteString): boolean {
  return /(^|\/)after\/*$/.test(folder);
}

export function matchingFolders(ctx: Context, pattern: ByteString): ByteString[] {
  if (hasWildcards(pattern) || /[$~]/.test(pattern))
    return expandWildcards(ctx, pattern, { all: true, kind: 'folders' });
  return pattern === '' || isDirectory(ctx.editor.process, pattern) ? [pattern] : [];
}

/** The folders of the packages called `name`, a pattern, under one item of 'packpath'. */
export function packagesIn(
  ctx: Context,
  root: ByteString,
  kind: 'start' | 'opt',
  name: ByteString = '*',
): ByteString[] {
  return [`pack/*/${kind}`, kind].flatMap((folder) => matchingFolders(ctx, joinPath(root, `${folder}/${name}`)));
}

export function packageFolders(ctx: Context, kind: 'start' | 'opt', name?: ByteString): ByteString[] {
  return splitFolderList(ctx.options.packpath).flatMap((root) => packagesIn(ctx, root, kind, name));
}

/** 'runtimepath' with each start package after the item of 'packpath' that holds it, and their `after` folders late. */
function buildSearchPath(ctx: Context): ByteString[] {
  const items = splitFolderList(ctx.options.runtimepath);
  const roots = new Set(splitFolderList(ctx.options.packpath));
  const firstAfter = items.findIndex(isAfterFolder);
  const early = firstAfter < 0 ? items : items.slice(0, firstAfter);
  const packages: ByteString[] = [];
  const takePackages = (root: ByteString): ByteString[] => {
    const found = roots.delete(root) ? packagesIn(ctx, root, 'start') : [];
    packages.push(...found);
    return found;
  };
  const folders = early.flatMap((item) => [...matchingFolders(ctx, item), ...takePackages(item)]);
  folders.push(...[...roots].flatMap(takePackages));
  folders.push(
    ...packages.map((folder) => joinPath(folder, 'after')).filter((folder) => isDirectory(ctx.editor.process, folder)),
  );
  folders.push(...items.slice(early.length).flatMap((item) => matchingFolders(ctx, item)));
  return [...new Set(folders)];
}

const searchPathOf = attached((_editor: Editor) => ({ options: '', folders: [] as readonly ByteString[] }));

/** The existing folders in which runtime files are looked for. They are found anew when one of the options is set. */
export function runtimeFolders(ctx: Context): readonly ByteString[] {
  const cache = searchPathOf(ctx.editor);
  const options = `${ctx.options.runtimepath}\n${ctx.options.packpath}`;
  if (cache.options !== options) Object.assign(cache, { options, folders: buildSearchPath(ctx) });
  return cache.folders;
}

export function forgetRuntimeFolders(editor: Editor): void {
  searchPathOf(editor).options = '';
}

/** The files that `pattern` matches below `folder`. Vimscript comes before Lua. */
export function filesIn(ctx: Context, folder: ByteString, pattern: ByteString): ByteString[] {
  const path = joinPath(folder, pattern);
  if (!hasWildcards(pattern) && !pattern.includes('\\')) return exists(ctx.editor.process, path) ? [path] : [];
  const files = expandWildcards(ctx, joinPath(escapeWildcards(folder), pattern), { all: true });
  return [...files.filter((file) => !file.endsWith('.lua')), ...files.filter((file) => file.endsWith('.lua'))];
}

/** Hands over the matches of blank-separated `patterns` one at a time, so that a search can stop at the first. */
export function* filesInFolders(
  ctx: Context,
  folders: readonly ByteString[],
  patterns: ByteString,
): Generator<ByteString> {
  const words = patterns.match(/(?:\\[ \t]|[^ \t])+/g) ?? [];
  for (const folder of folders) {
    for (const pattern of words) {
      trace(ctx, 11, () => `Searching for "${joinPath(folder, pattern)}"`);
      yield* filesIn(ctx, folder, pattern);
    }
  }
}

export function findRuntimeFiles(ctx: Context, patterns: ByteString, all: boolean): ByteString[] {
  const found = filesInFolders(ctx, runtimeFolders(ctx), patterns);
  if (all) return [...found];
  const first = found.next();
  return first.done ? [] : [first.value];
}

/** Sources the first match of `patterns` below `folders`, or `all` matches. Tells whether there was any. */
export function sourceInFolders(
  ctx: Context,
  folders: readonly ByteString[],
  patterns: ByteString,
  all: boolean,
): boolean {
  let isFound = false;
  for (const path of filesInFolders(ctx, folders, patterns)) {
    if (isDirectory(ctx.editor.process, path)) continue;
    isFound = true;
    sourceFile(ctx, path);
    if (!all) break;
  }
  return isFound;
}

export function sourceRuntime(ctx: Context, patterns: ByteString, all: boolean): boolean {
  const isFound = sourceInFolders(ctx, runtimeFolders(ctx), patterns, all);
  if (!isFound) trace(ctx, 2, () => `not found in runtime path: "${patterns}"`);
  return isFound;
}
