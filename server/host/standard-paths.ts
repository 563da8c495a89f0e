// Where configuration, data and temporary files live (`:help standard-path`).
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { userInfo } from 'node:os';
import { type ByteString, encodeUtf8, fromNodeBuffer } from '../text/bytes.ts';
import { attempt, isDirectory, linkStatusOf, systemPath } from './disk.ts';
import { homeDirectory, joinPath } from './paths.ts';
import type { Place, ProcessState } from './process-state.ts';

const userFolders = {
  config: ['XDG_CONFIG_HOME', '.config'],
  data: ['XDG_DATA_HOME', '.local/share'],
  state: ['XDG_STATE_HOME', '.local/state'],
  cache: ['XDG_CACHE_HOME', '.cache'],
} as const;

const systemFolders = {
  config: ['XDG_CONFIG_DIRS', '/etc/xdg'],
  data: ['XDG_DATA_DIRS', '/usr/local/share:/usr/share'],
} as const;

export function applicationName(process: Place): ByteString {
  return process.environment.get('NVIM_APPNAME') || 'nvim';
}

export function userFolder(process: Place, kind: keyof typeof userFolders): ByteString {
  const [variable, fallback] = userFolders[kind];
  const base = process.environment.get(variable) || joinPath(homeDirectory(process), fallback);
  return joinPath(base, applicationName(process));
}

export function sharedFolders(process: Place, kind: keyof typeof systemFolders): ByteString[] {
  const [variable, fallback] = systemFolders[kind];
  const bases = new Set((process.environment.get(variable) ?? fallback).split(':').filter((base) => base !== ''));
  return [...bases].map((base) => joinPath(base, applicationName(process)));
}

/**
 * This user's folder among the temporary files, which nobody else can enter, or `undefined` if someone else holds its
 * name.
 */
export function privateFolder(
  process: Place,
  label: ByteString,
  onFault?: (fault: string) => void,
): ByteString | undefined {
  const user = attempt(() => encodeUtf8(userInfo().username)) ?? `${globalThis.process.getuid?.()}`;
  const path = joinPath(systemTemporaryFolder(process), `${label}.${user}`);
  attempt(() => mkdirSync(systemPath(process, path), 0o700));
  const status = linkStatusOf(process, path);
  const isOurs = status?.isDirectory() && status.uid === globalThis.process.getuid?.() && (status.mode & 0o77) === 0;
  if (!isOurs) onFault?.(`${status?.isDirectory() ? 'has invalid permissions' : 'not a directory'}: ${path}`);
  return isOurs ? path : undefined;
}

function systemTemporaryFolder(process: Place): ByteString {
  const candidates = [process.environment.get('TMPDIR'), '/tmp', homeDirectory(process)];
  const folder = candidates.find((path) => path && isDirectory(process, path)) ?? '.';
  return folder.startsWith('/') ? folder : joinPath(process.directory, folder);
}

/** The editor's own temporary folder. It is made on first use, and again if it has been deleted. */
export function temporaryFolder(process: ProcessState): ByteString {
  if (process.temporary && isDirectory(process, process.temporary.folder)) return process.temporary.folder;
  const label = applicationName(process).replaceAll('/', '-');
  if (process.temporary) process.log('warn', `tempdir disappeared: ${process.temporary.folder}`);
  const parent = privateFolder(process, label, (fault) => process.log('warn', `tempdir root ${fault}`));
  const prefix = parent === undefined ? joinPath(systemTemporaryFolder(process), `${label}.`) : `${parent}/`;
  const folder = fromNodeBuffer(mkdtempSync(systemPath(process, prefix) as string, 'buffer'));
  process.temporary = { folder, count: process.temporary?.count ?? 0 };
  return folder;
}

/** A name for a temporary file that has not been used before. */
export function temporaryName(process: ProcessState): ByteString {
  const folder = temporaryFolder(process);
  const count = process.temporary?.count ?? 0;
  process.temporary = { folder, count: count + 1 };
  return `${folder}/${count}`;
}

export function removeTemporaryFolder(process: ProcessState): void {
  const { temporary } = process;
  if (temporary) attempt(() => rmSync(systemPath(process, temporary.folder), { recursive: true, force: true }));
}

/** Where sockets go. */
export function runtimeFolder(process: ProcessState): ByteString {
  return process.environment.get('XDG_RUNTIME_DIR')?.replace(/(?<=.)\/+$/, '') || temporaryFolder(process);
}
