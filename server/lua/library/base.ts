// The basic functions, but for those that load code.
import type { ByteString } from '../../text/bytes.ts';
import { Frame, frameAt, positionOf, stack } from '../runtime/call-stack.ts';
import { callForValue, metamethodOf, metatableOf, prepareCall, protectedCall, resume } from '../runtime/calls.ts';
import { argumentError, asLuaError, libraryError, LuaError, typeError } from '../runtime/errors.ts';
import { nextEntry, nextItem } from '../runtime/iteration.ts';
import type { LuaState } from '../runtime/state.ts';
import { LuaTable } from '../runtime/table.ts';
import {
  all,
  asNumber,
  asString,
  describeValue,
  isTruthy,
  type LuaFunction,
  type LuaValue,
  none,
  type Results,
  type Resumable,
  typeOf,
  Userdata,
} from '../runtime/values.ts';
import {
  checkAny,
  checkFunction,
  checkInteger,
  checkOption,
  checkString,
  checkTable,
  type Library,
} from './arguments.ts';

/** Results are passed on as JavaScript arguments, of which there cannot be many more. */
const maxResults = 100_000;

/** `tostring`. A metamethod may give something that is no string. */
export function toText(value: LuaValue): LuaValue {
  const handler = metamethodOf(value, '__tostring');
  return handler === undefined ? describeValue(value) : callForValue(handler, value);
}

export function unpack(list: LuaValue, from: LuaValue, to: LuaValue): Results {
  const table = checkTable(list, 1);
  const [start, end] = [checkInteger(from, 2, 1), checkInteger(to, 3, table.length)];
  if (end - start >= maxResults) throw libraryError('too many results to unpack');
  const values: LuaValue[] = [];
  for (let index = start; index <= end; index++) values.push(table.get(index));
  return values;
}

function toNumber(...values: LuaValue[]): LuaValue {
  const value = checkAny(values, 1);
  const base = checkInteger(values[1], 2, 10);
  if (base === 10) return asNumber(value);
  if (base < 2 || base > 36) throw argumentError(2, 'base out of range');
  const form = base === 16 ? /^\s*([-+]?)(?:0x)?(\w+)\s*$/i : /^\s*([-+]?)(\w+)\s*$/;
  const [, sign, digits] = form.exec(checkString(value, 1)) ?? [];
  if (!digits || ![...digits].every((digit) => parseInt(digit, 36) < base)) return undefined;
  return parseInt(sign + digits, base);
}

function select(...values: LuaValue[]): Results {
  if (values[0] === '#') return values.length - 1;
  const index = checkInteger(values[0], 1);
  if (index === 0 || index <= -values.length) throw argumentError(1, 'index out of range');
  return values.slice(index);
}

function* protectedResume(
  callee: LuaValue,
  values: readonly LuaValue[],
): Generator<readonly LuaValue[], readonly LuaValue[] | LuaError, readonly LuaValue[]> {
  try {
    return all(yield* resume(prepareCall(callee, new Frame(stack.top, undefined), values.length), values));
  } catch (error) {
    return asLuaError(error);
  }
}

/** Runs the handler of `xpcall` as if the stack were still what it was at the error. */
function handle(handler: LuaValue, error: LuaError): LuaValue {
  stack.top = error.frame.closure ? error.frame : (error.frame.parent ?? error.frame);
  const outcome = protectedCall(handler, [error.value]);
  return outcome instanceof LuaError ? 'error in error handling' : outcome[0];
}

/** Makes `pcall` or `xpcall`, which takes `ownCount` arguments for itself. */
function protector(ownCount: number, describe: (error: LuaError, own: readonly LuaValue[]) => LuaValue): LuaFunction {
  const check = (values: readonly LuaValue[]): void => {
    checkAny(values, 1);
    if (ownCount === 2) checkFunction(values[1], 2);
  };
  const finish = (outcome: readonly LuaValue[] | LuaError, values: readonly LuaValue[]): Results =>
    outcome instanceof LuaError ? [false, describe(outcome, values)] : [true, ...outcome];
  const plain: LuaFunction = (...values) => (
    check(values),
    finish(protectedCall(values[0], values.slice(ownCount)), values)
  );
  plain.resumable = function* (...values): ReturnType<Resumable> {
    check(values);
    return finish(yield* protectedResume(values[0], values.slice(ownCount)), values);
  };
  return plain;
}

function raise(value: LuaValue, levelArgument: LuaValue): never {
  const level = checkInteger(levelArgument, 2, 1);
  const text = asString(value);
  throw new LuaError(text === undefined || level <= 0 ? value : positionOf(frameAt(level)) + text);
}

function assert(...values: LuaValue[]): Results {
  if (isTruthy(checkAny(values, 1))) return values;
  throw values[1] === undefined ? libraryError('assertion failed!') : new LuaError(asPositioned(values[1]));
}

/** LuaJIT adds the position to a message of `assert` too. */
function asPositioned(message: LuaValue): LuaValue {
  const text = asString(message);
  return text === undefined ? message : positionOf(frameAt(1)) + text;
}

export function setMetatable(state: LuaState, target: LuaValue, metatable: LuaValue): LuaValue {
  const table = checkTable(target, 1);
  if (metatable !== undefined && !(metatable instanceof LuaTable)) throw argumentError(2, 'nil or table expected');
  if (table.metatable?.get('__metatable') !== undefined) throw libraryError('cannot change a protected metatable');
  if (metatable?.get('__mode') !== undefined) state.collector.watchTable(table);
  table.metatable = metatable;
  return table;
}

/** The function that the first argument of `getfenv` or `setfenv` means; `undefined` for a built-in one. */
function closureFor(target: LuaValue): LuaFunction['closure'] {
  if (typeof target === 'function') return target.closure;
  const level = checkInteger(target, 1, 1);
  const frame = frameAt(level);
  if (level < 0 || !frame) throw argumentError(1, 'invalid level');
  return level === 0 ? undefined : frame.closure;
}

function setEnvironment(state: LuaState, target: LuaValue, environment: LuaValue): Results {
  const table = checkTable(environment, 2);
  if (target === 0) return ((state.globals = table), none);
  const closure = closureFor(target);
  if (!closure) throw libraryError("'setfenv' cannot change environment of given object");
  closure.environment = table;
  return closure.function;
}

function collectGarbage(state: LuaState, option: LuaValue): LuaValue {
  const options = ['collect', 'step', 'count', 'stop', 'restart', 'isrunning', 'setpause', 'setstepmul'];
  const chosen = checkOption(option, 1, options, 'collect');
  if (chosen === 'count') return process.memoryUsage().heapUsed / 1024;
  if (chosen === 'collect' || chosen === 'step') state.collector.collect();
  return chosen === 'step' || chosen === 'isrunning' ? true : chosen.startsWith('set') ? 200 : 0;
}

function newProxy(state: LuaState, model: LuaValue): LuaValue {
  if (isTruthy(model) && model !== true && !(model instanceof Userdata))
    throw argumentError(1, 'boolean or proxy expected');
  const proxy = new Userdata(model === true ? new LuaTable() : model instanceof Userdata ? model.metatable : undefined);
  state.collector.watchProxy(proxy);
  return proxy;
}

function rawSet(table: LuaValue, key: LuaValue, value: LuaValue): LuaValue {
  if (key === undefined || Number.isNaN(key)) throw new LuaError(`table index is ${key === undefined ? 'nil' : 'NaN'}`);
  checkTable(table, 1).set(key, value);
  return table;
}

function rawLength(value: LuaValue): number {
  if (typeof value === 'string' || value instanceof LuaTable) return value.length;
  throw typeError(1, 'table', value);
}

export function baseLibrary(state: LuaState): Library {
  return {
    _G: state.globals,
    _VERSION: 'Lua 5.1' satisfies ByteString,
    ...{ assert, error: raise, select, unpack, next: nextEntry, tonumber: toNumber, rawset: rawSet, rawlen: rawLength },
    type: (...values) => typeOf(checkAny(values, 1)),
    tostring: (...values) => toText(checkAny(values, 1)),
    pairs: (table) => [nextEntry, checkTable(table, 1), undefined],
    ipairs: (table) => [nextItem, checkTable(table, 1), 0],
    rawget: (table, key) => checkTable(table, 1).get(key),
    rawequal: (left, right) => left === right,
    pcall: protector(1, (error) => error.value),
    xpcall: protector(2, (error, [, handler]) => handle(handler, error)),
    getmetatable: (value) => metamethodOf(value, '__metatable') ?? metatableOf(value),
    setmetatable: (table, metatable) => setMetatable(state, table, metatable),
    getfenv: (target) => closureFor(target)?.environment ?? state.globals,
    setfenv: (target, environment) => setEnvironment(state, target, environment),
    collectgarbage: (option) => collectGarbage(state, option),
    gcinfo: () => Math.floor(process.memoryUsage().heapUsed / 1024),
    newproxy: (model) => newProxy(state, model),
  };
}
