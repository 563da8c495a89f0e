// `vim.api`. Arguments are converted by the type that the method declares.
import { Float } from '../../../protocol/values.ts';
import { ApiError, type ApiValue } from '../../editor/api-values.ts';
import type { ApiParameter, ApiSignature } from '../../editor/ports/api.ts';
import { libraryError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import { isTruthy, type LuaFunction, type LuaValue, none } from '../runtime/values.ts';
import { fromApi, integerOf, LuaCallback, toApi } from './api-values.ts';
import { luaCaller } from './caller.ts';
import type { Interpreter } from './interpreter.ts';
import { isIntegral, shapeOf } from './table-shape.ts';

/** Methods from this API level on give nil as `vim.NIL` and floats as numbers. */
const firstModernLevel = 11;

const invalid = (message: string): ApiError => new ApiError('validation', message);

function readContainer(lua: Interpreter, value: LuaValue, kind: 'list' | 'dictionary'): ApiValue {
  if (!(value instanceof LuaTable)) throw invalid('Expected Lua table');
  if (kind === 'dictionary' && value.isEmpty) return new Map();
  if (shapeOf(lua, value)?.kind !== kind)
    throw invalid(`Expected ${kind === 'list' ? 'Array' : 'Dict'}-like Lua table`);
  return toApi(lua, value);
}

function readFloat(lua: Interpreter, value: LuaValue): Float {
  if (typeof value === 'number') return new Float(value);
  if (!(value instanceof LuaTable)) throw invalid('Expected Lua number');
  const shape = shapeOf(lua, value);
  if (shape?.kind !== 'float') throw invalid('Expected Float-like Lua table');
  return new Float(shape.value);
}

function readTyped(lua: Interpreter, value: LuaValue, type: string): ApiValue {
  switch (type) {
    case 'String':
      if (typeof value !== 'string') throw invalid('Expected Lua string');
      return value;
    case 'Integer':
    case 'Buffer':
    case 'Window':
    case 'Tabpage':
      if (typeof value !== 'number') throw invalid('Expected Lua number');
      if (type === 'Integer' && !isIntegral(value)) throw invalid('Number is not integral');
      return type === 'Integer' ? integerOf(value) : value | 0;
    case 'Float':
      return readFloat(lua, value);
    case 'LuaRef':
      return new LuaCallback(lua, value);
    case 'Dict':
      return readContainer(lua, value, 'dictionary');
    default:
      return type.startsWith('Array') ? readContainer(lua, value, 'list') : toApi(lua, value);
  }
}

function readNamed(lua: Interpreter, value: LuaValue, name: string, type: string): ApiValue {
  try {
    return readTyped(lua, value, type);
  } catch (error) {
    throw error instanceof ApiError ? invalid(`Invalid '${name}': ${error.message}`) : error;
  }
}

function readArgument(lua: Interpreter, value: LuaValue, { name, type, keys }: ApiParameter): ApiValue {
  if (type === 'Boolean') return isTruthy(value);
  if (typeof value === 'number' && value === (value | 0) && (type === 'Integer' || type === 'Buffer')) return value | 0;
  if (!keys) return readNamed(lua, value, name, type);
  if (!(value instanceof LuaTable)) throw invalid('Expected Lua table');
  const options = new Map<string, ApiValue>();
  for (const [key, entry] of value.entries()) {
    if (typeof key !== 'string' || !Object.hasOwn(keys, key)) throw invalid(`invalid key: ${String(key)}`);
    options.set(key, readNamed(lua, entry, key, keys[key].name));
  }
  return options;
}

function bind(lua: Interpreter, { name, parameters, returnType, isFast, since }: ApiSignature): LuaFunction {
  // A window's place is given as plain numbers, although its method is an old one.
  const isLegacy =
    since === undefined ? name.startsWith('nvim__id') : since < firstModernLevel && name !== 'nvim_win_get_config';
  return (...values) => {
    const { ctx } = lua;
    if (values.length !== parameters.length) {
      throw libraryError(`Expected ${parameters.length} argument${parameters.length === 1 ? '' : 's'}`);
    }
    if (!isFast) lua.refuseInFastContext(name);
    const converted: ApiValue[] = [];
    for (let index = 0; index < values.length; index++)
      converted.push(readArgument(lua, values[index], parameters[index]));
    const result = ctx.ports.api.call(ctx, luaCaller(ctx), name, converted);
    return returnType === 'void' ? none : fromApi(lua, result, isLegacy);
  };
}

/** A method as Lua calls it. Unlike the entry in `vim.api`, it cannot have been replaced by a script. */
export function apiFunction(lua: Interpreter, name: string): LuaFunction {
  const signature = lua.ctx.ports.api.methods().get(name);
  if (!signature) throw libraryError(`Invalid method: ${name}`);
  return bind(lua, signature);
}

export function apiTable(lua: Interpreter): LuaTable {
  const table = new LuaTable();
  for (const [name, signature] of lua.ctx.ports.api.methods()) {
    if (name.startsWith('nvim_') && signature.callers.includes('lua')) table.set(name, bind(lua, signature));
  }
  return table;
}
