// Calls: from compiled code, from built-in functions, and in tail position.
import { calleeName, countStep, Frame, stack } from './call-stack.ts';
import { resumableOf } from './closure.ts';
import { asLuaError, LuaError, operationError } from './errors.ts';
import type { LuaTable } from './table.ts';
import { all, first, type LuaFunction, type LuaValue, type Results, type Resumable, typeOf } from './values.ts';

export function metatableOf(value: LuaValue): LuaTable | undefined {
  if (typeof value === 'object') return value.metatable;
  const { typeMetatables } = stack.realm;
  return typeof value === 'string' ? typeMetatables.string : typeMetatables[typeOf(value)];
}

export function metamethodOf(value: LuaValue, event: string): LuaValue {
  return metatableOf(value)?.get(event);
}

export function isCallable(value: LuaValue): boolean {
  return typeof value === 'function' || typeof metamethodOf(value, '__call') === 'function';
}

/** Runs `callee` inside a coroutine. */
export function* resume(callee: LuaFunction, values: readonly LuaValue[]): ReturnType<Resumable> {
  const resumable = resumableOf(callee);
  return resumable ? yield* resumable(...values) : callee(...values);
}

function viaCallMetamethod(callee: LuaValue, frame: Frame): LuaFunction {
  const handler = metamethodOf(callee, '__call');
  if (typeof handler === 'function') {
    const bound: LuaFunction = (...values) => handler(callee, ...values);
    bound.resumable = (...values) => resume(handler, [callee, ...values]);
    return bound;
  }
  const name = frame.currentSite?.node.kind === 'call' ? calleeName(frame) : undefined;
  const type = `a ${typeOf(callee)} value`;
  throw operationError(`attempt to call ${name ? `${name.kind} '${name.name}' (${type})` : type}`, frame, frame.site);
}

/** Notes that `frame` is calling at `site`, and gives the function to call. */
export function prepareCall(callee: LuaValue, frame: Frame, site: number): LuaFunction {
  frame.site = site;
  stack.top = frame;
  return typeof callee === 'function' ? callee : viaCallMetamethod(callee, frame);
}

/** Calls from a built-in function. */
export function call(callee: LuaValue, ...values: LuaValue[]): Results {
  const { top } = stack;
  const results = prepareCall(callee, new Frame(top, undefined), values.length)(...values);
  stack.top = top;
  return results;
}

/** As `call`, for one result. */
export function callForValue(callee: LuaValue, ...values: LuaValue[]): LuaValue {
  return first(call(callee, ...values));
}

/** Calls from a built-in function, and gives any Lua error in the place of the results. */
export function protectedCall(callee: LuaValue, values: readonly LuaValue[]): readonly LuaValue[] | LuaError {
  const { top } = stack;
  try {
    return all(prepareCall(callee, new Frame(top, undefined), values.length)(...values));
  } catch (error) {
    return asLuaError(error);
  } finally {
    stack.top = top;
  }
}

// JavaScript has no tail calls. Most run as ordinary calls. Every hundredth one below a frame starts a loop, to which
// the tail calls after it return, so a chain of any length takes bounded stack.
const tailCallsBeforeLoop = 100;

class TailCall extends Array<LuaValue> {
  callee: LuaFunction = () => undefined;
}

function isTailCall(results: Results): results is TailCall {
  return results instanceof TailCall;
}

function pendingTailCall(callee: LuaFunction, values: readonly LuaValue[]): TailCall {
  const pending = new TailCall();
  pending.callee = callee;
  for (const value of values) pending.push(value);
  return pending;
}

/** As `prepareCall`, but the callee takes the place of `frame`. */
export function prepareTailCall(callee: LuaValue, frame: Frame, site: number): LuaFunction {
  frame.site = site;
  const target = typeof callee === 'function' ? callee : viaCallMetamethod(callee, frame);
  const caller = (stack.top = frame.parent ?? frame);
  return ++caller.tailCalls < tailCallsBeforeLoop ? target : viaLoop(target, caller);
}

function viaLoop(target: LuaFunction, caller: Frame): LuaFunction {
  if (caller.tailCalls > tailCallsBeforeLoop) return (...values) => pendingTailCall(target, values);
  const loop: LuaFunction = (...values) => {
    try {
      let results = target(...values);
      for (; isTailCall(results); countStep()) results = results.callee(...results);
      return results;
    } finally {
      caller.tailCalls = 0;
    }
  };
  loop.resumable = function* (...values) {
    try {
      let results = yield* resume(target, values);
      for (; isTailCall(results); countStep()) results = yield* resume(results.callee, results);
      return results;
    } finally {
      caller.tailCalls = 0;
    }
  };
  return loop;
}
