// Other processes, as Linux's /proc describes them.
import type { ByteString } from '../text/bytes.ts';
import { listDirectory, readSmallFile } from './disk.ts';
import type { Place } from './process-state.ts';

export interface ProcessEntry {
  readonly pid: number;
  readonly ppid: number;
  readonly name: ByteString;
}

export function describeProcess(process: Place, pid: number): ProcessEntry | undefined {
  // The name may hold anything, parentheses too.
  const fields = /^\d+ \((.*)\) \S (\d+) /s.exec(readSmallFile(process, `/proc/${pid}/stat`) ?? '');
  return fields ? { pid, name: fields[1], ppid: Number(fields[2]) } : undefined;
}

export function childProcesses(process: Place, parent: number): number[] {
  const pids = (listDirectory(process, '/proc') ?? []).filter((name) => /^\d+$/.test(name)).map(Number);
  return pids.filter((pid) => describeProcess(process, pid)?.ppid === parent).sort((left, right) => left - right);
}
