import type { ByteString } from '../text/bytes.ts';

/**
 * What a process would own. A worker cannot change directory, and two editors may share a process, so each editor
 * keeps its own copy and resolves every path against it.
 */
export interface ProcessState {
  /** The current directory, absolute. */
  directory: ByteString;
  readonly environment: Map<ByteString, ByteString>;
  /** The command line, the program first. */
  readonly arguments: readonly ByteString[];
  /** The folder for temporary files, once it is made, and how many names have been given out in it. */
  temporary?: { readonly folder: ByteString; readonly count: number };
  /** Writes to the process's own standard output or error. */
  write(stream: 'stdout' | 'stderr', text: ByteString): void;
  log(level: 'error' | 'warn' | 'info', message: string, error?: unknown): void;
}

/** As much as it takes to find files. */
export type Place = Pick<ProcessState, 'directory' | 'environment'>;
