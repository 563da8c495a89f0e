// `vim.uv.spawn`
import { startProcess } from '../../files/processes.ts';
import type { SpawnedProcess } from '../../host/exchange.ts';
import type { ByteString } from '../../text/bytes.ts';
import { runFast } from '../bridge/events.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { checkString, checkTable, type Library } from '../library/arguments.ts';
import { LuaTable } from '../runtime/table.ts';
import { asString, isTruthy, type LuaValue, type Results } from '../runtime/values.ts';
import { checkHandle, HandleKind, UvHandle } from './handle.ts';
import { failure, orFailure } from './results.ts';
import { checkStream } from './streams.ts';
import { sendSignal, signalNumber } from './system.ts';

class ProcessHandle extends UvHandle {
  hasExited = false;
  readonly pid: number;

  constructor(lua: Interpreter, kind: HandleKind, { resource, pid }: SpawnedProcess, onExit: LuaValue) {
    super(lua, kind);
    this.pid = pid;
    const { host } = lua.ctx.editor;
    host.watch(resource, (event) => {
      if (event.kind !== 'exited') return;
      this.hasExited = true;
      host.close(resource);
      if (onExit !== undefined && !this.isClosing) runFast(lua, onExit, [event.code, event.signal]);
    });
  }

  get isActive(): boolean {
    return !this.hasExited && !this.isClosing;
  }

  protected release(): void {
    // Closing the handle leaves the process running.
  }
}

function stringsOf(list: LuaValue): ByteString[] {
  return checkTable(list ?? new LuaTable(), 2).array.map((item) => checkString(item, 2));
}

function spawn(lua: Interpreter, kind: HandleKind, program: ByteString, options: LuaTable, onExit: LuaValue): Results {
  const stdio = checkTable(options.get('stdio') ?? new LuaTable(), 2);
  const ends = [1, 2, 3].map((index) => stdio.get(index));
  const [input, output, errors] = ends.map((end) => (typeof end === 'object' ? checkStream(end) : undefined));
  const variables = stringsOf(options.get('env')).map(
    (entry) => /^([^=]*)=?(.*)/s.exec(entry)?.slice(1) as [string, string],
  );
  const child = startProcess(lua.ctx, [program, ...stringsOf(options.get('args'))], {
    pipes: ends.map((end) => (typeof end === 'number' ? end : isTruthy(end))),
    directory: asString(options.get('cwd')),
    environment: options.get('env') === undefined ? undefined : new Map(variables),
    isDetached: isTruthy(options.get('detached')),
  });
  for (const [stream, resource, direction] of [
    [input, child.input, 'write'],
    [output, child.output, 'read'],
    [errors, child.errors ?? child.output, 'read'],
  ] as const) {
    if (stream) stream.attach(resource, direction);
    else lua.ctx.editor.host.close(resource);
  }
  return [new ProcessHandle(lua, kind, child, onExit), child.pid];
}

export function processFunctions(lua: Interpreter): Library {
  const own = (value: LuaValue): ProcessHandle => checkHandle(value, ProcessHandle, 'process');
  const kind = new HandleKind('process', {
    get_pid: (handle) => own(handle).pid,
    kill: (handle, signal) =>
      own(handle).hasExited
        ? failure('ESRCH', 'no such process')
        : sendSignal(own(handle).pid, signalNumber(signal, 2)),
  });
  return {
    ...kind.functions,
    spawn: (program, options, onExit) =>
      orFailure(() => spawn(lua, kind, checkString(program, 1), checkTable(options, 2), onExit)),
  };
}
