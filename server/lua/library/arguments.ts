// Checks for the arguments of built-in functions. `position` counts from 1.
import type { ByteString } from '../../text/bytes.ts';
import { argumentError, typeError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import { asNumber, asString, type LuaFunction, type LuaValue } from '../runtime/values.ts';

export type Library = Readonly<Record<string, LuaValue>>;

/** Adds many names to a table. Unlike `LuaTable.of`, it makes no shared layouts for them. */
export function libraryOf(members: Library, table = new LuaTable()): LuaTable {
  for (const name of Object.keys(members)) table.set(name, members[name]);
  return table;
}

export function checkNumber(value: LuaValue, position: number, fallback?: number): number {
  if (typeof value === 'number') return value;
  const number = value === undefined ? fallback : asNumber(value);
  if (number === undefined) throw typeError(position, 'number', value);
  return number;
}

export function checkInteger(value: LuaValue, position: number, fallback?: number): number {
  return Math.trunc(checkNumber(value, position, fallback)) || 0;
}

export function checkString(value: LuaValue, position: number, fallback?: ByteString): ByteString {
  if (typeof value === 'string') return value;
  const text = value === undefined ? fallback : asString(value);
  if (text === undefined) throw typeError(position, 'string', value);
  return text;
}

export function checkTable(value: LuaValue, position: number): LuaTable {
  if (value instanceof LuaTable) return value;
  throw typeError(position, 'table', value);
}

export function checkFunction(value: LuaValue, position: number): LuaFunction {
  if (typeof value === 'function') return value;
  throw typeError(position, 'function', value);
}

/** For an argument that may be nil but must be there. */
export function checkAny(values: readonly LuaValue[], position: number): LuaValue {
  if (values.length < position) throw argumentError(position, 'value expected');
  return values[position - 1];
}

export function checkOption<Option extends string>(
  value: LuaValue,
  position: number,
  options: readonly Option[],
  fallback?: Option,
): Option {
  const option = checkString(value, position, fallback) as Option;
  if (!options.includes(option)) throw argumentError(position, `invalid option '${option}'`);
  return option;
}
