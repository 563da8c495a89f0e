// Timers, the handles that run once in each turn of the loop, and the loop itself.
import { writeSync } from 'node:fs';
import type { Timer } from '../../host/event-loop.ts';
import { runFast, withOnlyFastEvents } from '../bridge/events.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { checkNumber, checkOption, type Library } from '../library/arguments.ts';
import { call } from '../runtime/calls.ts';
import { addressOf, type LuaValue, none, type Results } from '../runtime/values.ts';
import { callSoon, checkCallback, checkHandle, HandleKind, loopOf, UvHandle } from './handle.ts';
import { failure } from './results.ts';

/** In milliseconds, on the clock of `hrtime`. */
export const now = (): number => Number(process.hrtime.bigint() / 1_000_000n);

/** Runs `action` after a delay, and then every `interval` milliseconds if that is set. */
export class TimedHandle extends UvHandle {
  interval: number | undefined = undefined;
  dueAt = 0;
  action: (() => void) | undefined = undefined;
  private timer: Timer | undefined = undefined;

  get isActive(): boolean {
    return this.timer !== undefined;
  }

  start(delay: number): Results {
    if (this.isClosing || !this.action) return failure('EINVAL', 'invalid argument');
    this.release();
    this.dueAt = now() + delay;
    this.timer = this.lua.ctx.editor.loop.setTimer(delay, () => {
      this.timer = undefined;
      if (this.interval !== undefined) this.start(this.interval);
      this.action?.();
    });
    return 0;
  }

  release(): void {
    this.timer?.cancel();
    this.timer = undefined;
  }
}

class AsyncHandle extends UvHandle {
  /** The values of the last `send` that has not been delivered. */
  private waiting: readonly LuaValue[] | undefined = undefined;

  constructor(
    lua: Interpreter,
    kind: HandleKind,
    private readonly callback: LuaValue,
  ) {
    super(lua, kind);
  }

  get isActive(): boolean {
    return !this.isClosing;
  }

  send(values: readonly LuaValue[]): void {
    const deliver = (): Results => {
      const { waiting } = this;
      this.waiting = undefined;
      return waiting && call(this.callback, ...waiting);
    };
    if (!this.waiting) callSoon(this.lua, deliver);
    this.waiting = values;
  }

  protected release(): void {
    this.waiting = undefined;
  }
}

function timerFunctions(lua: Interpreter): Library {
  const timer = (value: LuaValue): TimedHandle => checkHandle(value, TimedHandle, 'timer');
  const kind = new HandleKind('timer', {
    start: (handle, delay, interval, callback) => {
      timer(handle).interval = checkNumber(interval, 3) || undefined;
      timer(handle).action = runFast.bind(undefined, lua, checkCallback(callback, 4), []);
      return timer(handle).start(checkNumber(delay, 2));
    },
    stop: (handle) => (timer(handle).release(), 0),
    again: (handle) => {
      const { interval, action } = timer(handle);
      return interval === undefined && action ? 0 : timer(handle).start(interval ?? 0);
    },
    set_repeat: (handle, interval) => ((timer(handle).interval = checkNumber(interval, 2) || undefined), none),
    get_repeat: (handle) => timer(handle).interval ?? 0,
    get_due_in: (handle) => Math.max(timer(handle).dueAt - now(), 0),
  });
  return { ...kind.functions, new_timer: () => new TimedHandle(lua, kind) };
}

/** libuv runs `prepare` and `check` only when its loop wakes up. Ours has no such hook, so they run every millisecond. */
function turnFunctions(lua: Interpreter, name: 'idle' | 'prepare' | 'check'): Library {
  const own = (value: LuaValue): TimedHandle => checkHandle(value, TimedHandle, name);
  const kind = new HandleKind(name, {
    start: (handle, callback) => {
      own(handle).interval = name === 'idle' ? 0 : 1;
      own(handle).action = runFast.bind(undefined, lua, checkCallback(callback, 2), []);
      return own(handle).start(0);
    },
    stop: (handle) => (own(handle).release(), 0),
  });
  return { ...kind.functions, [`new_${name}`]: () => new TimedHandle(lua, kind) };
}

function isAlive(lua: Interpreter): boolean {
  const { handles, pending } = loopOf(lua);
  return pending > 0 || [...handles].some((handle) => handle.isActive && handle.isReferenced);
}

function runLoop(lua: Interpreter, mode: 'default' | 'once' | 'nowait'): boolean {
  const { loop, interrupt } = lua.ctx.editor;
  const state = loopOf(lua);
  const outerMode = state.mode;
  state.mode = mode;
  withOnlyFastEvents(lua, () => {
    if (mode === 'default') loop.waitUntil(() => state.isStopped || !isAlive(lua));
    else loop.turn(mode === 'once' && isAlive(lua) ? Infinity : 0);
  });
  state.isStopped = false;
  state.mode = outerMode;
  interrupt.check();
  return isAlive(lua);
}

function printHandles(lua: Interpreter, isWanted: (handle: UvHandle) => boolean): Results {
  for (const handle of [...loopOf(lua).handles].filter(isWanted)) {
    const flags = `${handle.isReferenced ? 'R' : '-'}${handle.isActive ? 'A' : '-'}-`;
    writeSync(2, `[${flags}] ${handle.kind.name.padEnd(8)} ${addressOf(handle)}\n`);
  }
  return none;
}

function sleep(lua: Interpreter, duration: number): Results {
  const nothing = new Int32Array(new SharedArrayBuffer(4));
  for (const end = performance.now() + duration; performance.now() < end; lua.interrupt.check()) {
    Atomics.wait(nothing, 0, 0, Math.min(end - performance.now(), 50));
  }
  return none;
}

export function loopFunctions(lua: Interpreter): Library {
  const asyncKind = new HandleKind('async', {
    send: (handle, ...values) => (checkHandle(handle, AsyncHandle, 'async').send(values), 0),
  });
  return {
    ...timerFunctions(lua),
    ...turnFunctions(lua, 'idle'),
    ...turnFunctions(lua, 'prepare'),
    ...turnFunctions(lua, 'check'),
    ...asyncKind.functions,
    new_async: (callback) => new AsyncHandle(lua, asyncKind, checkCallback(callback, 1)),
    run: (mode) => runLoop(lua, checkOption(mode, 1, ['default', 'once', 'nowait'], 'default')),
    stop: () => ((loopOf(lua).isStopped = true), none),
    loop_mode: () => loopOf(lua).mode,
    print_all_handles: () => printHandles(lua, () => true),
    print_active_handles: () => printHandles(lua, (handle) => handle.isActive),
    loop_alive: () => isAlive(lua),
    walk: (visit) => ([...loopOf(lua).handles].forEach((handle) => call(visit, handle)), none),
    sleep: (duration) => sleep(lua, checkNumber(duration, 1)),
    now,
    // `now` always reads the clock, so there is nothing to bring up to date.
    update_time: () => none,
    hrtime: () => Number(process.hrtime.bigint()),
  };
}
