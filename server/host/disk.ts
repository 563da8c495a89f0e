// The file system, on byte-string paths. A relative path starts at the editor's own directory.
import {
  type Stats,
  accessSync,
  constants,
  lstatSync,
  readFileSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { type ByteString, fromNodeBuffer, isAscii, toNodeBuffer } from '../text/bytes.ts';
import type { Place } from './process-state.ts';

/** `path` as Node's `fs` functions take it, with every byte intact. */
export function systemPath(process: Place, path: ByteString): string | Buffer {
  const absolute = path === '' || path.startsWith('/') ? path : `${process.directory}/${path}`;
  return isAscii(absolute) ? absolute : toNodeBuffer(absolute);
}

/** The code of a failed system call, such as `ENOENT`. Any other error is thrown again. */
export function systemErrorCode(error: unknown): string {
  if (error instanceof Error && 'code' in error && typeof error.code === 'string') return error.code;
  throw error;
}

/** The system's words for a failed call, such as "no such file or directory". */
export function systemErrorText(error: unknown): ByteString {
  const code = systemErrorCode(error);
  return new RegExp(`${code}: ([^,]+)`).exec((error as Error).message)?.[1] ?? code;
}

/** The result of a system call, or `undefined` if it fails. */
export function attempt<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    systemErrorCode(error);
    return undefined;
  }
}

/** Whether a system call works. */
export function succeeds(call: () => void): boolean {
  return attempt(() => (call(), true)) ?? false;
}

export function statusOf(process: Place, path: ByteString): Stats | undefined {
  return attempt(() => statSync(systemPath(process, path), { throwIfNoEntry: false }));
}

/** Does not follow a symbolic link. */
export function linkStatusOf(process: Place, path: ByteString): Stats | undefined {
  return attempt(() => lstatSync(systemPath(process, path), { throwIfNoEntry: false }));
}

export function exists(process: Place, path: ByteString): boolean {
  return statusOf(process, path) !== undefined;
}

export function isDirectory(process: Place, path: ByteString): boolean {
  return statusOf(process, path)?.isDirectory() ?? false;
}

export function mayAccess(process: Place, path: ByteString, use: 'read' | 'write' | 'execute'): boolean {
  const mode = { read: constants.R_OK, write: constants.W_OK, execute: constants.X_OK }[use];
  return succeeds(() => accessSync(systemPath(process, path), mode));
}

export function isSameFile(process: Place, left: ByteString, right: ByteString): boolean {
  const first = statusOf(process, left);
  const second = first && statusOf(process, right);
  return second !== undefined && first?.ino === second.ino && first.dev === second.dev;
}

/** A whole file as one string, so not for buffers, which may outgrow a string. */
export function readSmallFile(process: Place, path: ByteString): ByteString | undefined {
  return attempt(() => readFileSync(systemPath(process, path), 'latin1'));
}

/** The names in a directory, in byte order. */
export function listDirectory(process: Place, path: ByteString): ByteString[] | undefined {
  return attempt(() => readdirSync(systemPath(process, path === '' ? '.' : path), 'latin1').sort());
}

/** The absolute path with no symbolic link in it, if the file exists. */
export function realPath(process: Place, path: ByteString): ByteString | undefined {
  return attempt(() => fromNodeBuffer(realpathSync.native(systemPath(process, path), 'buffer')));
}

export function linkTarget(process: Place, path: ByteString): ByteString | undefined {
  return attempt(() => readlinkSync(systemPath(process, path), 'latin1'));
}

/** The program that a shell would start for `name`. */
export function findProgram(process: Place, name: ByteString): ByteString | undefined {
  const folders = name.includes('/') ? [''] : (process.environment.get('PATH') ?? '').split(':');
  return folders
    .map((folder) => (folder === '' ? name : `${folder.replace(/\/$/, '')}/${name}`))
    .find((path) => statusOf(process, path)?.isFile() && mayAccess(process, path, 'execute'));
}
