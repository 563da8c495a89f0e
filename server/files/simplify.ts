// Shorter names for the same file. Relative names stay relative, and keep a leading `./` and a trailing slash.
import { VimError } from '../editor/errors.ts';
import { isSameFile, linkStatusOf, linkTarget } from '../host/disk.ts';
import type { Place } from '../host/process-state.ts';
import type { ByteString } from '../text/bytes.ts';

const maxLinks = 100;

export function simplifyPath(process: Place, path: ByteString): ByteString {
  // POSIX leaves the meaning of exactly two leading slashes open.
  const root = /^\/\/(?!\/)|^\//.exec(path)?.[0] ?? '';
  const parts: ByteString[] = [];
  for (const part of path.split('/')) {
    if (part === '' || part === '.' || (part === '..' && root !== '' && parts.length === 0)) continue;
    if (part === '..' && mayStepBack(process, root, parts)) parts.pop();
    else parts.push(part);
  }
  if (parts.length === 0) return root || (path === '' ? '' : path.endsWith('/') ? './' : '.');
  const lead = /^(?:[^/]+\/\.\.\/)*\.\//.test(path) && parts[0] !== '..' ? './' : root;
  return lead + parts.join('/') + (path.endsWith('/') ? '/' : '');
}

/** Whether `folder/..` is the folder before it, which it is not for a link to somewhere else, or for a file. */
function mayStepBack(process: Place, root: ByteString, parts: readonly ByteString[]): boolean {
  if (parts.length === 0 || parts.at(-1) === '..') return false;
  const path = root + parts.join('/');
  return !linkStatusOf(process, path) || isSameFile(process, `${path}/..`, root + parts.slice(0, -1).join('/') || '.');
}

export function resolveLinks(process: Place, path: ByteString): ByteString {
  const pending = path.split('/');
  let done: ByteString[] = [];
  for (let links = 0; pending.length > 0;) {
    const [part] = pending.splice(0, 1);
    const target = part === '' ? undefined : linkTarget(process, [...done, part].join('/'));
    if (target === undefined) done.push(part);
    else if (++links > maxLinks) throw new VimError('E655: Too many symbolic links (cycle?)');
    else pending.unshift(...target.replace(/(?<=.)\/+$/, '').split('/'));
    if (target?.startsWith('/')) done = [];
  }
  const resolved = simplifyPath(process, done.join('/'));
  return path.startsWith('./') ? resolved : resolved.replace(/^\.\/(?=.)/, '');
}
