// `vim.uv.new_signal`
import { constants } from 'node:os';
import { runFast } from '../bridge/events.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import type { Library } from '../library/arguments.ts';
import type { LuaValue, Results } from '../runtime/values.ts';
import { checkCallback, checkHandle, HandleKind, UvHandle } from './handle.ts';
import { failure, orFailure } from './results.ts';
import { signalNumber } from './system.ts';

class SignalWatcher extends UvHandle {
  private resource: number | undefined = undefined;

  get isActive(): boolean {
    return this.resource !== undefined;
  }

  start(signal: number, callback: LuaValue, isOnce: boolean): Results {
    const name = Object.entries(constants.signals).find(([, number]) => number === signal)?.[0];
    if (name === undefined || this.isClosing) return failure('EINVAL', 'invalid argument');
    const { host } = this.lua.ctx.editor;
    this.release();
    this.resource = host.call('watchSignal', name as NodeJS.Signals);
    host.watch(this.resource, () => {
      if (isOnce) this.release();
      runFast(this.lua, callback, [name.toLowerCase()]);
    });
    return 0;
  }

  release(): void {
    if (this.resource !== undefined) this.lua.ctx.editor.host.close(this.resource);
    this.resource = undefined;
  }
}

export function signalFunctions(lua: Interpreter): Library {
  const own = (value: LuaValue): SignalWatcher => checkHandle(value, SignalWatcher, 'signal');
  const starter = (isOnce: boolean) => (handle: LuaValue, signal: LuaValue, callback: LuaValue) =>
    orFailure(() => own(handle).start(signalNumber(signal, 2), checkCallback(callback, 3), isOnce));
  const kind = new HandleKind('signal', {
    start: starter(false),
    start_oneshot: starter(true),
    stop: (handle) => (own(handle).release(), 0),
  });
  return { ...kind.functions, new_signal: () => new SignalWatcher(lua, kind) };
}
