// Waiting, scheduling, printing and RPC.
import { attached } from '../../editor/attached.ts';
import { VimError } from '../../editor/errors.ts';
import { showCaught, showMessage } from '../../editor/messages.ts';
import type { EventLoop } from '../../host/event-loop.ts';
import type { ByteString } from '../../text/bytes.ts';
import { checkInteger, checkNumber, checkString, type Library } from '../library/arguments.ts';
import { call, isCallable, protectedCall } from '../runtime/calls.ts';
import { libraryError, LuaError } from '../runtime/errors.ts';
import { all, asString, isTruthy, type LuaValue, none, type Results } from '../runtime/values.ts';
import { fromApi, toApi } from './api-values.ts';
import type { Interpreter } from './interpreter.ts';

/** While `holds` is above 0, only fast events run, and scheduled work is kept in `held`. */
const schedulerOf = attached((_lua: Interpreter) => ({
  isHolding: false,
  waiting: [] as (() => void)[],
  turnsMissed: 0,
}));

function runNext(lua: Interpreter): void {
  const scheduler = schedulerOf(lua);
  if (scheduler.isHolding) scheduler.turnsMissed++;
  else scheduler.waiting.shift()?.();
}

/** Runs `task` from the event loop, once the whole API may be used. */
export function schedule(lua: Interpreter, task: () => void): void {
  schedulerOf(lua).waiting.push(task);
  lua.ctx.editor.loop.schedule(() => runNext(lua));
}

function setHolding(lua: Interpreter, isHolding: boolean): void {
  const scheduler = schedulerOf(lua);
  scheduler.isHolding = isHolding;
  for (; !isHolding && scheduler.turnsMissed > 0; scheduler.turnsMissed--)
    lua.ctx.editor.loop.schedule(() => runNext(lua));
}

function withHolding<Result>(lua: Interpreter, isHolding: boolean, action: () => Result): Result {
  const wasHolding = schedulerOf(lua).isHolding;
  setHolding(lua, isHolding);
  try {
    return action();
  } finally {
    setHolding(lua, wasHolding);
  }
}

/** Runs `action`, during whose waits nothing that was scheduled runs, unless a `vim.wait` inside asks for it. */
export function withOnlyFastEvents<Result>(lua: Interpreter, action: () => Result): Result {
  return withHolding(lua, true, action);
}

/** Calls a `vim.uv` callback, which may use only the fast part of the API. Its error is shown later. */
export function runFast(lua: Interpreter, callee: LuaValue, values: readonly LuaValue[]): void {
  const { ctx } = lua;
  const { execution } = ctx;
  const { isFastContext } = execution;
  execution.isFastContext = true;
  try {
    const outcome = withOnlyFastEvents(lua, () => lua.attempt(ctx, callee, values));
    const failure =
      outcome instanceof LuaError ? new VimError(`Lua callback:\n${lua.describeError(outcome)}`) : undefined;
    if (failure) schedule(lua, () => showCaught(ctx, failure));
  } finally {
    execution.isFastContext = isFastContext;
  }
}

export function scheduleCall(lua: Interpreter, callee: LuaValue, values: readonly LuaValue[] = []): void {
  const { ctx } = lua;
  schedule(lua, () => lua.run(ctx, callee, values, 'vim.schedule callback: '));
}

/** Returns after one turn of the loop that ran something, or else one that blocked. */
function waitForEvent(loop: EventLoop, timeoutMs: number): void {
  let checks = 0;
  loop.waitUntil(
    () => checks++ > 0,
    timeoutMs,
    () => (checks = 0),
  );
}

function wait(lua: Interpreter, [time, condition, interval, isFastOnly]: readonly LuaValue[]): Results {
  lua.refuseInFastContext('vim.wait');
  const timeout = checkNumber(time, 1);
  const pause = checkInteger(interval, 3, 200);
  if (!(timeout >= 0)) throw libraryError('timeout must be >= 0');
  if (condition !== undefined && !isCallable(condition)) throw new LuaError('vim.wait: callback must be callable');
  if (pause < 0) throw libraryError('interval must be >= 0');
  const { ctx } = lua;
  const { loop, interrupt } = ctx.editor;
  const deadline = performance.now() + timeout;
  let answer = none;
  const isDone = (): boolean => condition !== undefined && isTruthy((answer = all(call(condition)))[0]);
  const pump = (): Results => {
    for (let isLate = false; !isDone(); isLate = performance.now() >= deadline) {
      if (interrupt.isRaised) return (interrupt.clear(), [false, -2]);
      if (isLate) return [false, -1];
      waitForEvent(loop, Math.min(pause, Math.ceil(deadline - performance.now())));
    }
    return [true, ...answer.slice(1)];
  };
  if (timeout > 0 && !isTruthy(isFastOnly)) ctx.ports.display.flush(ctx);
  return withHolding(lua, isTruthy(isFastOnly), pump);
}

export function printText(lua: Interpreter, text: ByteString): void {
  const { ctx } = lua;
  const show = (): void => showMessage(ctx, text.replaceAll('\0', '^@'), { kind: 'lua_print', history: true });
  if (ctx.execution.isFastContext) schedule(lua, show);
  else show();
}

export function print(lua: Interpreter, values: readonly LuaValue[]): Results {
  const texts = values.map((value, index) => {
    const outcome = protectedCall(lua.globals.get('tostring'), [value]);
    const text = outcome instanceof LuaError ? undefined : asString(outcome[0]);
    if (text !== undefined) return text;
    const reason =
      outcome instanceof LuaError
        ? lua.errorText(outcome)
        : '<Unknown error: lua_tolstring returned NULL for tostring result>';
    throw new LuaError(`E5114: Converting print argument #${index + 1}: ${reason}`);
  });
  printText(lua, texts.join(' '));
  return none;
}

function request(lua: Interpreter, channel: number, method: ByteString, values: readonly LuaValue[]): LuaValue {
  const { ctx } = lua;
  lua.refuseInFastContext('rpcrequest');
  try {
    return fromApi(
      lua,
      ctx.ports.channels.request(
        ctx,
        channel,
        method,
        values.map((value) => toApi(lua, value)),
      ),
    );
  } catch (error) {
    // The first line only says which request failed.
    throw error instanceof VimError ? new LuaError(error.message.replace(/^Invoking .*\n/, '')) : error;
  }
}

export function eventMembers(lua: Interpreter): Library {
  return {
    in_fast_event: () => lua.ctx.execution.isFastContext,
    is_thread: () => false,
    wait: (...values) => wait(lua, values),
    schedule: (callee) => {
      if (typeof callee !== 'function') throw new LuaError('vim.schedule: expected function');
      scheduleCall(lua, callee);
      return [undefined, undefined];
    },
    schedule_wrap:
      (callee) =>
      (...values) => (scheduleCall(lua, callee, values), none),
    rpcrequest: (channel, method, ...values) =>
      withOnlyFastEvents(lua, () => request(lua, checkInteger(channel, 1), checkString(method, 2), values)),
    rpcnotify: (channel, method, ...values) => {
      const { ctx } = lua;
      const converted = values.map((value) => toApi(lua, value));
      if (ctx.ports.channels.notify(ctx, checkInteger(channel, 1), checkString(method, 2), converted)) return none;
      throw new LuaError(`Invalid channel: ${channel}`);
    },
  };
}
