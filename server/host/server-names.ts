// The names under which this user's servers are found. Each is a symbolic link, made atomically, to "pid address".
import { mkdirSync, symlinkSync, unlinkSync } from 'node:fs';
import { asciiUpperCase, type ByteString, toNodeBuffer } from '../text/bytes.ts';
import { attempt, exists, linkTarget, listDirectory, succeeds, systemPath } from './disk.ts';
import type { Place, ProcessState } from './process-state.ts';
import { privateFolder, runtimeFolder } from './standard-paths.ts';

function registryFolder(process: Place): ByteString | undefined {
  const runtime = process.environment.get('XDG_RUNTIME_DIR');
  const parent = runtime || privateFolder(process, 'vimd');
  return parent && `${parent}/vimd-servers`;
}

/** Case is ignored, and a name cannot lead out of the folder. */
function canonical(name: ByteString): ByteString {
  return asciiUpperCase(name).replace(/^\.|\//g, '_');
}

/** The addresses of the live servers, by name. The names of dead ones are cleared. */
export function namedServers(process: Place): Map<ByteString, ByteString> {
  const folder = registryFolder(process);
  const servers = new Map<ByteString, ByteString>();
  for (const name of (folder && listDirectory(process, folder)) || []) {
    const [, pid, address] = /^([1-9]\d*) (.+)/s.exec(linkTarget(process, `${folder}/${name}`) ?? '') ?? [];
    const isAlive = address && succeeds(() => globalThis.process.kill(Number(pid), 0));
    if (isAlive && (!address.startsWith('/') || exists(process, address))) servers.set(name, address);
    else forgetName(process, name);
  }
  return servers;
}

/** The server of that name, or else the first that has it with a number. */
export function findNamedServer(process: Place, name: ByteString): ByteString | undefined {
  const servers = namedServers(process);
  const wanted = canonical(name);
  const numbered = [...servers.keys()].find(
    (each) => each.startsWith(wanted) && /^\d+$/.test(each.slice(wanted.length)),
  );
  return servers.get(wanted) ?? (numbered && !/\d$/.test(wanted) ? servers.get(numbered) : undefined);
}

/** Gives the name that was taken, which has a number after it if `name` is in use. */
export function registerName(process: Place, name: ByteString, address: ByteString): ByteString | undefined {
  const folder = registryFolder(process);
  if (folder === undefined) return undefined;
  attempt(() => mkdirSync(systemPath(process, folder), 0o700));
  const target = toNodeBuffer(`${globalThis.process.pid} ${address}`);
  // Others may be registering at this moment, so a few more numbers are tried than are known to be taken.
  const tries = namedServers(process).size + 16;
  for (let number = 0; number < tries; number++) {
    const candidate = canonical(name) + (number || '');
    if (succeeds(() => symlinkSync(target, systemPath(process, `${folder}/${candidate}`)))) return candidate;
  }
  return undefined;
}

export function forgetName(process: Place, name: ByteString): void {
  attempt(() => unlinkSync(systemPath(process, `${registryFolder(process)}/${name}`)));
}

/** The sockets that this user's editors have made for themselves, in the runtime folder or their temporary ones. */
export function defaultSockets(process: ProcessState): ByteString[] {
  const own = runtimeFolder(process);
  const entriesOf = (folder: ByteString): ByteString[] =>
    (listDirectory(process, folder) ?? []).map((name) => `${folder}/${name}`);
  const folders = process.environment.get('XDG_RUNTIME_DIR') ? [own] : entriesOf(own.replace(/\/[^/]*$/, ''));
  return folders.flatMap(entriesOf).filter((path) => {
    const [, pid] = /\/nvim\.([1-9]\d*)[^/]*$/.exec(path) ?? [];
    return pid !== undefined && succeeds(() => globalThis.process.kill(Number(pid), 0));
  });
}
