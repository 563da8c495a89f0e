// File names: their parts, their absolute and short forms, and `~` and `$NAME` in them.
import type { ByteString } from '../text/bytes.ts';
import { readSmallFile, realPath } from './disk.ts';
import type { Place } from './process-state.ts';

export function isUrl(name: ByteString): boolean {
  return /^[a-z](?:[a-z0-9+.-]*[a-z0-9])?:(?:\/|\\\\)/i.test(name);
}

/** Whether the name does not depend on the current directory. */
export function isAbsolute(name: ByteString): boolean {
  return name.startsWith('/') || name.startsWith('~') || isUrl(name);
}

export function joinPath(folder: ByteString, name: ByteString): ByteString {
  return folder === '' || folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** What follows the last slash. */
export function tailOf(path: ByteString): ByteString {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The path without its last part and the slashes before that, or `.` if nothing is left. */
export function headOf(path: ByteString): ByteString {
  const root = /^\/*/.exec(path)?.[0].length ?? 0;
  let end = path.lastIndexOf('/') + 1;
  while (end > root && path[end - 1] === '/') end--;
  return end === 0 ? '.' : path.slice(0, end);
}

/**
 * The name as a buffer holds it. Links and `..` are resolved in the folder if that exists, but never in the last part.
 * URLs stay as they are.
 */
export function absolutePath(process: Place, name: ByteString): ByteString {
  if (isUrl(name)) return name;
  const cut = /(?:^|\/)\.\.?$/.test(name) ? name.length : name.lastIndexOf('/') + 1;
  const folder = cut === 0 ? process.directory : realPath(process, name.slice(0, cut));
  if (folder === undefined) return name.startsWith('/') ? name : joinPath(process.directory, name);
  return name.endsWith('/') || cut < name.length ? joinPath(folder, name.slice(cut)) : folder;
}

/** `path` relative to `folder`, if it lies below it. */
export function pathBelow(folder: ByteString, path: ByteString): ByteString | undefined {
  const prefix = joinPath(folder, '');
  return path.startsWith(prefix) ? path.slice(prefix.length).replace(/^\/+/, '') : undefined;
}

/** An absolute path as it is shown: relative to the current directory if it lies below that. */
export function shortPath(process: Place, path: ByteString): ByteString {
  return pathBelow(process.directory, path) || path;
}

export function homeDirectory(process: Place): ByteString {
  return process.environment.get('HOME') || '/';
}

/** Writes the home directory as `~`. */
export function withTilde(process: Place, path: ByteString): ByteString {
  const home = homeDirectory(process).replace(/\/+$/, '');
  if (home === '' || !path.startsWith('/')) return path;
  if (path === home || path.startsWith(`${home}/`)) return `~${path.slice(home.length)}`;
  const real = realPath(process, home) ?? home;
  return path === real || path.startsWith(`${real}/`) ? `~${path.slice(real.length)}` : path;
}

/** The users of this machine, with their home directories. */
export function userHomes(process: Place): Map<ByteString, ByteString> {
  const entries = (readSmallFile(process, '/etc/passwd') ?? '').split('\n').map((line) => line.split(':'));
  return new Map(entries.filter((fields) => fields.length > 5).map((fields) => [fields[0], fields[5]]));
}

/**
 * Replaces `$NAME`, `${NAME}`, and a leading `~` or `~user`. What is not set stays as it is. In a list, such as the
 * value of an option, `~` also counts after a comma or a space. `escape` is applied to each replacement.
 */
export function expandVariables(
  process: Place,
  text: ByteString,
  options: { readonly isList?: boolean; readonly escape?: (value: ByteString) => ByteString } = {},
): ByteString {
  if (!text.includes('$') && !text.includes('~')) return text;
  const references = /\\[^]|`=[^`]*`|(?:\$(?:\{([^}]*)\}|(\w+))|(?<=^|[, ])~([\w.-]*)(?=[/, \t\n]|$))(\/?)/g;
  type Name = string | undefined;
  return text.replace(references, (whole, braced: Name, bare: Name, user: Name, slash: string, index: number) => {
    let value: ByteString | undefined;
    if (user === undefined) value = process.environment.get(braced ?? bare ?? '');
    else if (index === 0 || options.isList) value = user === '' ? homeDirectory(process) : userHomes(process).get(user);
    if (!value) return whole;
    return (options.escape?.(value) ?? value) + (value.endsWith('/') ? '' : slash);
  });
}

/** For a name from a file that anyone may have written: editing `term://x` would run `x`, so it becomes a plain path. */
export function disarmedName(name: ByteString): ByteString {
  return name.replace(/^(term:)\/+/i, '$1/');
}
