// Looking for a file in 'path', 'cdpath' or 'tags' (`:help file-searching`).
import type { Context } from '../editor/context.ts';
import { VimError } from '../editor/errors.ts';
import { isDirectory, listDirectory, realPath, statusOf } from '../host/disk.ts';
import {
  absolutePath,
  expandVariables,
  headOf,
  isAbsolute,
  isUrl,
  joinPath,
  pathBelow,
  shortPath,
} from '../host/paths.ts';
import type { ByteString } from '../text/bytes.ts';
import { escapeWildcards } from '../text/file-pattern.ts';
import { expandWildcards } from './glob.ts';
import { simplifyPath } from './simplify.ts';

export interface PathSearch {
  /** Folders with commas or spaces between them. */
  readonly path: ByteString;
  /** Either by default. */
  readonly kind?: 'file' | 'folder';
  /** Endings to try after the bare name, with commas between them. */
  readonly suffixes?: ByteString;
  /** The file whose folder `.` stands for. */
  readonly origin?: ByteString;
}

const defaultDepth = 30;
const greatestDepth = 100;
const longestPath = 4096;

/** The items of a 'path', without their backslashes. */
export function pathItems(path: ByteString): ByteString[] {
  const items = [...path.matchAll(/((?:\\[ ,]|[^ ,])*)(?:,[ ]*| +|$)/g)].filter(([whole]) => whole !== '');
  return items.map(([, item]) => item.replace(/\\([ ,])/g, '$1'));
}

/** The matches in order, each file once, named relative to the current directory where they lie below it. */
export function* searchPath(ctx: Context, given: ByteString, search: PathSearch): Generator<ByteString> {
  const { process } = ctx.editor;
  const name = expandVariables(process, given);
  if (name === '') return;
  if (isUrl(name)) return yield name;
  const suffixes = ['', ...pathItems(search.suffixes ?? '')];
  const seen = new Set<string>();
  const isNew = (path: ByteString): boolean => {
    const status = statusOf(process, path);
    if (!status || (search.kind && status.isDirectory() !== (search.kind === 'folder'))) return false;
    return seen.size < seen.add(`${status.dev}:${status.ino}`).size;
  };
  if (isAbsolute(name) || /^\.\.?(\/|$)/.test(name)) {
    const bases = isAbsolute(name) || !search.origin ? [name] : [joinPath(headOf(search.origin), name), name];
    const found = bases.flatMap((base) => suffixes.map((suffix) => base + suffix)).find(isNew);
    if (found !== undefined) yield found === name ? name : shortPath(process, simplifyPath(process, found));
    return;
  }
  for (const item of pathItems(search.path)) {
    for (const folder of foldersOf(ctx, item, search.origin)) {
      for (const path of suffixes.map((suffix) => joinPath(folder, name + suffix))) {
        if (isNew(path)) yield shortPath(process, path);
      }
    }
  }
}

/** The absolute folders that one item stands for: downward through its wildcards, and then upward after a `;`. */
export function* foldersOf(ctx: Context, item: ByteString, origin: ByteString | undefined): Generator<ByteString> {
  const { process } = ctx.editor;
  const [pattern, ...stops] = item
    .split(/(?<!\\);/)
    .map((part) => expandVariables(process, part.replaceAll('\\;', ';')));
  if (pattern.length >= longestPath) throw new VimError('E854: Path too long for completion');
  const parts = pattern.split('/').filter((part) => part !== '' && part !== '.');
  const isBesideOrigin = /^\.(\/|$)/.test(pattern) && origin && !isUrl(origin) && !ctx.options.cpoptions.includes('d');
  let start = isBesideOrigin ? headOf(absolutePath(process, origin)) : process.directory;
  if (isAbsolute(pattern)) {
    const wild = parts.findIndex((part) => part.includes('*'));
    start = simplifyPath(process, `/${parts.splice(0, wild < 0 ? parts.length : wild).join('/')}`);
  }
  const limits = stops
    .filter(Boolean)
    .map((stop) =>
      simplifyPath(process, isAbsolute(stop) ? stop : joinPath(process.directory, stop)).replace(/(?<=.)\/$/, ''),
    );
  for (let folder = start; isDirectory(process, folder); folder = headOf(folder)) {
    yield* descend(ctx, folder, parts, new Set());
    const isAtLimit = limits.some((limit) => limit === folder || pathBelow(folder, limit) !== undefined);
    if (stops.length === 0 || isAtLimit || folder === '/') return;
  }
}

/** `visited` holds the real folders that a `**` has been through, so that a loop of links ends. */
function* descend(
  ctx: Context,
  folder: ByteString,
  parts: readonly ByteString[],
  visited: Set<string>,
): Generator<ByteString> {
  const { process } = ctx.editor;
  const [part, ...rest] = parts;
  ctx.editor.interrupt.poll();
  if (parts.length === 0) return yield folder;
  if (!part.startsWith('**')) {
    const pattern = joinPath(escapeWildcards(folder), part);
    const next = part.includes('*')
      ? expandWildcards(ctx, pattern, { all: true, kind: 'folders' })
      : [part === '..' ? headOf(folder) : joinPath(folder, part)];
    for (const below of next) yield* descend(ctx, below, rest, visited);
    return;
  }
  if (!/^\*\*(-?\d+)?$/.test(part))
    throw new VimError("E343: Invalid path: '**[number]' must be at the end of the path or be followed by '/'.");
  const depth = part === '**' || part[2] === '-' ? defaultDepth : Math.min(Number(part.slice(2)), greatestDepth);
  if (visited.size === visited.add(`${rest.length}:${realPath(process, folder)}`).size) return;
  yield* descend(ctx, folder, rest, visited);
  for (const name of depth > 0 ? (listDirectory(process, folder) ?? []) : []) {
    const below = joinPath(folder, name);
    if (!name.startsWith('.') && isDirectory(process, below))
      yield* descend(ctx, below, [`**${depth - 1}`, ...rest], visited);
  }
}

/** The first `count` matches, or fewer. */
export function firstMatches(matches: Iterable<ByteString>, count: number): ByteString[] {
  const found: ByteString[] = [];
  for (const match of matches) if (found.push(match) >= count) break;
  return found;
}
