// Child processes, on pipes or on a pseudo-terminal. Each leads its own process group, so that all of it can be stopped.
import { spawn as spawnWithTerminal } from '@lydell/node-pty';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { PassThrough, type Readable, Writable } from 'node:stream';
import { decodeUtf8 } from '../../text/bytes.ts';
import { succeeds } from '../disk.ts';
import type { SpawnedProcess, SpawnRequest } from '../exchange.ts';
import type { Resource, Resources } from './resources.ts';
import { Stream } from './stream.ts';

/** How long a process gets between being asked to stop and being killed. */
const killDelayMs = 2000;
/** After an exit, how long its pipes must be silent before they count as ended. A grandchild may hold them open. */
const quietMs = 30;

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
    const timer = setTimeout(() => signalGroup('SIGKILL'), killDelayMs);
    return this.exited.then(() => clearTimeout(timer));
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
  terminal.onData((data) => received.write(data) || terminal.pause());
  const typed = new Writable({ write: (chunk: string, _encoding, done) => (terminal.write(chunk), done()) });
  const input = resources.add((id) => new Stream(resources, id, undefined, typed, false));
  const output = resources.add((id) => new Stream(resources, id, received, undefined, false));
  const resize = (columns: number, rows: number): void => {
    try {
      terminal.resize(columns, rows);
    } catch {
      // The process has just ended.
    }
  };
  const resource = resources.add(() => new Child(terminal.pid, request, exit, resize));
  void exit.then(async ({ exitCode, signal = 0 }) => {
    typed.destroy();
    if (!received.closed) await once(received.end(), 'close');
    resources.emit({ kind: 'exited', resource, code: exitCode, signal });
  });
  return { resource, pid: terminal.pid, input, output, terminalName: (terminal as { ptsName?: string }).ptsName ?? '' };
}
