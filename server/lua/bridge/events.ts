// Waiting, scheduling, printing and RPC.
import { attached } from '../../editor/attached.ts';
import { VimError } from '../../editor/errors.ts';
import { showCaught, showMessage } from '../../editor/messages.ts';
import type { ByteString } from '../../text/bytes.ts';
import { checkInteger, checkNumber, checkString, type Library } from '../library/arguments.ts';
import { call, isCallable, protectedCall } from '../runtime/calls.ts';
import { libraryError, LuaError } from '../runtime/errors.ts';
import { all, asString, isTruthy, type LuaValue, none, type Results } from '../runtime/values.ts';
import { fromApi, toApi } from './api-values.ts';
import type { Interpreter } from './interpreter.ts';

/** While `holds` is above 0, only fast events run, and scheduled work is kept in `held`. */
const schedulerOf = attached((_lua: Interpreter) => ({ holds: 0, held: [] as (() => void)[] }));

/** Runs `task` from the event loop, once the whole API may be used. */
export function schedule(lua: Interpreter, task: () => void): void {
  const scheduler = schedulerOf(lua);
  lua.ctx.editor.loop.schedule(() => (scheduler.holds > 0 ? void scheduler.held.push(task) : task()));
}

/** Runs `action`, during whose waits nothing that was scheduled runs. */
export function withOnlyFastEvents<Result>(lua: Interpreter, action: () => Result): Result {
  const scheduler = schedulerOf(lua);
  scheduler.holds++;
  try {
    return action();
  } finally {
    if (--scheduler.holds === 0) for (const task of scheduler.held.splice(0)) schedule(lua, task);
  }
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
      let turns = 0;
      loop.waitUntil(() => turns++ > 0, Math.min(pause, Math.ceil(deadline - performance.now())));
    }
    return [true, ...answer.slice(1)];
  };
  return isTruthy(isFastOnly) ? withOnlyFastEvents(lua, pump) : pump();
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
    rpcrequest: (channel, method, ...values) => request(lua, checkInteger(channel, 1), checkString(method, 2), values),
    rpcnotify: (channel, method, ...values) => {
      const { ctx } = lua;
      const converted = values.map((value) => toApi(lua, value));
      if (ctx.ports.channels.notify(ctx, checkInteger(channel, 1), checkString(method, 2), converted)) return none;
      throw new LuaError(`Invalid channel: ${channel}`);
    },
  };
}
