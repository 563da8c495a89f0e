// Child processes, on pipes or on a pseudo-terminal. Each leads its own process group, so that all of it can be stopped.
import { spawn as spawnWithTerminal } from '@lydell/node-pty';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readSync } from 'node:fs';
import { constants } from 'node:os';
import { PassThrough, type Readable, Writable } from 'node:stream';
import { decodeUtf8 } from '../../text/bytes.ts';
import { attempt, succeeds } from '../disk.ts';
import type { SpawnedProcess, SpawnRequest } from '../exchange.ts';
import type { Resource, Resources } from './resources.ts';
import { Stream } from './stream.ts';
import { watchSuspension } from './suspension.ts';

/** How long a process gets between being asked to stop and being killed. */
const killDelayMs = 2000;
/** After an exit, how long its pipes must be silent before they count as ended. A grandchild may hold them open. */
const quietMs = 30;
/** Enough to empty a pty. A grandchild may go on filling it. */
const maxLastReads = 64;

/** A request may have to wait while the core shows this much, which can be a thousand lines. */
const terminalPieceBytes = 2048;

class Child implements Resource {
  private readonly exited: Promise<void>;
  private hasExited = false;

  constructor(
    private readonly pid: number,
    private readonly request: SpawnRequest,
    exit: Promise<unknown>,
    readonly resize?: (width: number, height: number) => void,
  ) {
    this.exited = exit.then(() => void (this.hasExited = true));
  }

  signal(signal: string | number): void {
    if (!this.hasExited) succeeds(() => process.kill(this.pid, signal));
  }

  stop(): Promise<void> {
    if (this.hasExited) return this.exited;
    const signalGroup = (name: string): boolean =>
      succeeds(() => process.kill(-this.pid, name)) || succeeds(() => process.kill(this.pid, name));
    signalGroup(this.request.terminal ? 'SIGHUP' : 'SIGTERM');
    const later = this.request.terminal ? ['SIGTERM', 'SIGKILL'] : ['SIGKILL'];
    const timers = later.map((name, index) => setTimeout(() => signalGroup(name), (index + 1) * killDelayMs));
    return this.exited.then(() => timers.forEach(clearTimeout));
  }

  close(): Promise<void> | void {
    if (!this.request.isDetached) return this.stop();
  }
}

export function spawnProcess(resources: Resources, request: SpawnRequest): Promise<SpawnedProcess> {
  return request.terminal ? spawnOnTerminal(resources, request, request.terminal) : spawnOnPipes(resources, request);
}

function settingsOf({ words, directory, environment }: SpawnRequest): {
  words: string[];
  cwd: string;
  env: Record<string, string>;
} {
  const env = Object.fromEntries([...environment].map((entry) => entry.map(decodeUtf8)));
  return { words: words.map(decodeUtf8), cwd: decodeUtf8(directory), env };
}

async function spawnOnPipes(resources: Resources, request: SpawnRequest): Promise<SpawnedProcess> {
  const { words, ...settings } = settingsOf(request);
  const stdio = request.pipes.map((pipe) => (typeof pipe === 'number' ? pipe : pipe ? 'pipe' : 'ignore'));
  const child = spawn(decodeUtf8(request.program), words.slice(1), {
    ...settings,
    argv0: words[0],
    stdio,
    detached: true,
  });
  await once(child, 'spawn');
  const exit = once(child, 'exit') as Promise<[number | null, NodeJS.Signals | null]>;
  const reading = (pipe: Readable | null, isRpc: boolean): number =>
    resources.add((id) => new Stream(resources, id, pipe ?? undefined, undefined, isRpc));
  const input = resources.add(
    (id) => new Stream(resources, id, undefined, child.stdin ?? undefined, request.isRpc ?? false),
  );
  const [output, errors] = [reading(child.stdout, request.isRpc ?? false), reading(child.stderr, false)];
  const resource = resources.add(() => new Child(child.pid ?? 0, request, exit));
  void exit.then(async ([code, signal]) => {
    await Promise.all([child.stdout, child.stderr].map((pipe) => pipe && drain(pipe)));
    resources.emit({ kind: 'exited', resource, code: code ?? 0, signal: signal ? constants.signals[signal] : 0 });
  });
  return { resource, pid: child.pid ?? 0, input, output, errors };
}

function drain(pipe: Readable): Promise<void> {
  return new Promise((resolve) => {
    if (pipe.closed) return resolve();
    const timer = setTimeout(() => (pipe.isPaused() ? timer.refresh() : setImmediate(() => pipe.destroy())), quietMs);
    pipe.on('data', () => timer.refresh());
    pipe.on('close', () => (clearTimeout(timer), resolve()));
  });
}

/**
 * The library destroys its stream soon after the process has ended, and libuv ends it at the hang-up, even if output
 * is still waiting in the stream or in the pty. This hands that output over first.
 */
function keepLastOutput(terminal: unknown, receive: (bytes: Buffer) => void): void {
  const { _socket: stream, fd } = terminal as { readonly _socket: Readable; readonly fd: number };
  const destroy = stream.destroy.bind(stream);
  stream.destroy = (error) => {
    // Reading emits `data`.
    while (!stream.destroyed && stream.read() !== null);
    for (let left = stream.destroyed ? 0 : maxLastReads; left > 0; left--) {
      const piece = Buffer.allocUnsafe(4096);
      const length = attempt(() => readSync(fd, piece));
      if (!length) break;
      receive(piece.subarray(0, length));
    }
    return destroy(error);
  };
}

async function spawnOnTerminal(
  resources: Resources,
  request: SpawnRequest,
  { width, height }: NonNullable<SpawnRequest['terminal']>,
): Promise<SpawnedProcess> {
  const { words, ...settings } = settingsOf(request);
  // With no encoding, it takes and gives Buffers, whatever its types say.
  const terminal = spawnWithTerminal(decodeUtf8(request.program), words.slice(1), {
    ...settings,
    name: settings.env.TERM,
    cols: width,
    rows: height,
    encoding: null,
  });
  const exit = new Promise<{ exitCode: number; signal?: number }>((resolve) => terminal.onExit(resolve));
  const received = new PassThrough().on('drain', () => terminal.resume());
  terminal.onData((data) => {
    for (let at = 0; at < data.length; at += terminalPieceBytes)
      if (!received.write(data.slice(at, at + terminalPieceBytes))) terminal.pause();
  });
  keepLastOutput(terminal, (bytes) => received.write(bytes));
  const typed = new Writable({ write: (chunk: string, _encoding, done) => (terminal.write(chunk), done()) });
  const input = resources.add((id) => new Stream(resources, id, undefined, typed, false));
  const output = resources.add((id) => new Stream(resources, id, received, undefined, false, 'terminal'));
  const resize = (columns: number, rows: number): void => {
    try {
      terminal.resize(columns, rows);
    } catch {
      // The process has just ended.
    }
  };
  const resource = resources.add(() => new Child(terminal.pid, request, exit, resize));
  const endWatch = watchSuspension(terminal.pid, (isSuspended) =>
    resources.emit({ kind: 'suspension', resource, isSuspended }),
  );
  void exit.then(async ({ exitCode, signal = 0 }) => {
    endWatch();
    typed.destroy();
    if (!received.closed) await once(received.end(), 'close');
    resources.emit({ kind: 'exited', resource, code: exitCode, signal });
  });
  return { resource, pid: terminal.pid, input, output, terminalName: (terminal as { ptsName?: string }).ptsName ?? '' };
}
