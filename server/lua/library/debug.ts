import { notBuilt } from '../../editor/errors.ts';
import { calleeName, Frame, frameAt, stack, traceback } from '../runtime/call-stack.ts';
import { metatableOf } from '../runtime/calls.ts';
import { Cell, type Closure } from '../runtime/closure.ts';
import { Coroutine } from '../runtime/coroutine.ts';
import { argumentError } from '../runtime/errors.ts';
import type { LuaState } from '../runtime/state.ts';
import { LuaTable } from '../runtime/table.ts';
import { asString, type LuaValue, none, type Results, typeOf } from '../runtime/values.ts';
import { checkFunction, checkInteger, checkString, checkTable, type Library, libraryOf } from './arguments.ts';

/** Takes a leading coroutine off `values`, and gives the way to its frames. Level 0 is the function that is running. */
function levelsOf(
  state: LuaState,
  values: LuaValue[],
): { frame: (level: number) => Frame | undefined; isOwn: boolean } {
  const thread = values[0] instanceof Coroutine ? (values.shift() as Coroutine) : undefined;
  const isOwn = !thread || thread === state.running;
  const top = isOwn ? new Frame(stack.top, undefined) : thread.frame;
  return { frame: (level) => (top && level >= 0 ? frameAt(level + 1, top) : undefined), isOwn };
}

function sourceFields(closure: Closure | undefined): Library {
  if (!closure) return { source: '=[C]', short_src: '[C]', what: 'C', linedefined: -1, lastlinedefined: -1 };
  const { chunk, node } = closure.prototype;
  const what = node.line === 0 ? 'main' : 'Lua';
  return {
    source: chunk.name,
    short_src: chunk.shortName,
    what,
    linedefined: node.line,
    lastlinedefined: node.lastLine,
  };
}

function getInfo(state: LuaState, values: LuaValue[]): LuaValue {
  const levels = levelsOf(state, values);
  const [target, letters] = values;
  if (typeof target !== 'function' && typeof target !== 'number') throw argumentError(1, 'function or level expected');
  const frame = typeof target === 'number' ? levels.frame(target) : undefined;
  if (typeof target === 'number' && !frame) return undefined;
  const closure = typeof target === 'function' ? target.closure : frame?.closure;
  const node = closure?.prototype.node;
  const name = calleeName(frame?.parent);
  const groups: Readonly<Record<string, Library>> = {
    S: sourceFields(closure),
    l: { currentline: frame?.currentSite?.node.line ?? -1 },
    n: { name: name?.name, namewhat: name?.kind ?? '' },
    u: { nups: node?.upvalues.length ?? 0, nparams: node?.parameters.length ?? 0, isvararg: node?.isVariadic ?? true },
    f: { func: typeof target === 'function' ? target : closure?.function },
    L: {},
  };
  const info = new LuaTable();
  for (const letter of checkString(letters, 2, 'flnSu')) {
    if (!(letter in groups)) throw argumentError(2, 'invalid option');
    libraryOf(groups[letter], info);
  }
  return info;
}

function getTraceback(state: LuaState, values: LuaValue[]): LuaValue {
  const levels = levelsOf(state, values);
  const message = asString(values[0]);
  if (message === undefined && values.length > 0) return values[0];
  const trace = traceback(levels.frame(checkInteger(values[1], 2, Number(levels.isOwn))));
  return message === undefined ? trace : `${message}\n${trace}`;
}

/** Gives the upvalue's name and value; with a `replacement`, sets it and gives the name. */
function accessUpvalue(target: LuaValue, position: LuaValue, replacement?: readonly [LuaValue]): Results {
  const { closure } = checkFunction(target, 1);
  const index = checkInteger(position, 2) - 1;
  const name = closure?.prototype.node.upvalues[index]?.name;
  if (!closure || name === undefined) return none;
  const upvalue = closure.upvalues[index];
  if (!replacement) return [name, upvalue instanceof Cell ? upvalue.value : upvalue];
  if (upvalue instanceof Cell) upvalue.value = replacement[0];
  else closure.upvalues[index] = replacement[0];
  return name;
}

export function debugLibrary(state: LuaState): Library {
  const refuse = (feature: string) => (): never => {
    throw notBuilt(feature);
  };
  return {
    getinfo: (...values) => getInfo(state, values),
    traceback: (...values) => getTraceback(state, values),
    getupvalue: (target, position) => accessUpvalue(target, position),
    setupvalue: (target, position, value) => accessUpvalue(target, position, [value]),
    getmetatable: metatableOf,
    setmetatable: (value, given) => {
      const metatable = given === undefined ? undefined : checkTable(given, 2);
      if (typeof value === 'object') value.metatable = metatable;
      else state.typeMetatables[typeOf(value)] = metatable;
      return true;
    },
    getregistry: () => state.registry,
    getfenv: (value) => (typeof value === 'function' ? (value.closure?.environment ?? state.globals) : undefined),
    setfenv: (value, environment) => {
      const { closure } = checkFunction(value, 1);
      if (closure) closure.environment = checkTable(environment, 2);
      return value;
    },
    getlocal: (target, position) =>
      typeof target === 'function'
        ? target.closure?.prototype.node.parameters[checkInteger(position, 2) - 1]?.name
        : refuse('debug.getlocal() on a running function')(),
    setlocal: refuse('debug.setlocal()'),
    gethook: () => [undefined, '', 0],
    sethook: (hook) => (hook === undefined ? none : refuse('debug.sethook()')()),
  };
}
