// `vim.validate`, and the same checks for the functions of `vim` that are written in TypeScript.
import type { ByteString } from '../../text/bytes.ts';
import { toText } from '../library/base.ts';
import { call, isCallable } from '../runtime/calls.ts';
import { libraryError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import { all, isTruthy, type LuaValue, none, type Results, typeOf } from '../runtime/values.ts';

const typeAliases: Readonly<Record<string, string>> = {
  ...{ b: 'boolean', c: 'callable', f: 'function', n: 'number', s: 'string', t: 'table' },
};

function mismatch(name: string, expected: string, value: LuaValue): never {
  throw libraryError(`${name}: expected ${expected}, got ${typeOf(value)}`);
}

export function expectString(name: string, value: LuaValue): ByteString {
  return typeof value === 'string' ? value : mismatch(name, 'string', value);
}

export function expectNumber(name: string, value: LuaValue): number {
  return typeof value === 'number' ? value : mismatch(name, 'number', value);
}

export function expectTable(name: string, value: LuaValue): LuaTable {
  return value instanceof LuaTable ? value : mismatch(name, 'table', value);
}

export function expectCallable(name: string, value: LuaValue): LuaValue {
  return isCallable(value) ? value : mismatch(name, 'callable', value);
}

/** An empty table stands in for nil. */
export function expectOptions(name: string, value: LuaValue): LuaTable {
  return value === undefined ? new LuaTable() : expectTable(name, value);
}

function check(name: LuaValue, value: LuaValue, validator: LuaValue, message: LuaValue, allowsAliases: boolean): void {
  if (isCallable(validator)) {
    const [isValid, information] = all(call(validator, value));
    if (isTruthy(isValid)) return;
    const detail = isTruthy(information) ? `. Info: ${toText(information)}` : '';
    throw libraryError(`${name}: expected ${message ?? '?'}, got ${toText(value)}${detail}`);
  }
  const types = (validator instanceof LuaTable ? validator.array : [validator]).map((type) => {
    if (typeof type !== 'string') throw libraryError(`invalid validator: ${toText(type)}`);
    return allowsAliases && Object.hasOwn(typeAliases, type) ? typeAliases[type] : type;
  });
  if (types.includes(typeOf(value)) || (types.includes('callable') && isCallable(value))) return;
  mismatch(String(name), typeof message === 'string' ? message : types.join('|'), value);
}

/** The deprecated form: a table of specifications, checked in the order of their names. */
function validateAll(specifications: LuaTable): void {
  const entries = specifications.entries().sort(([left], [right]) => (String(left) < String(right) ? -1 : 1));
  for (const [name, entry] of entries) {
    const specification = expectTable(`opt[${name}]`, entry);
    const [value, validator, extra] = [1, 2, 3].map((index) => specification.get(index));
    if (value !== undefined || extra !== true)
      check(name, value, validator, typeof extra === 'string' ? extra : undefined, true);
  }
}

export function validate(
  name: LuaValue,
  value: LuaValue,
  validator: LuaValue,
  isOptional: LuaValue,
  message: LuaValue,
): Results {
  if (validator === undefined) {
    if (!(name instanceof LuaTable)) throw libraryError('invalid arguments');
    validateAll(name);
  } else if (validator !== typeOf(value) && !(value === undefined && isOptional === true)) {
    check(name, value, validator, typeof isOptional === 'string' ? isOptional : message, false);
  }
  return none;
}
