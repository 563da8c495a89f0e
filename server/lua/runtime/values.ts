// Lua's values. Nil is `undefined`, and strings are the editor's byte strings.
import { attached } from '../../editor/attached.ts';
import type { ByteString } from '../../text/bytes.ts';
import { parseNumeral } from '../syntax/numeral.ts';
import type { Closure } from './closure.ts';
import { LuaTable } from './table.ts';

export type LuaValue = undefined | boolean | number | ByteString | LuaTable | LuaFunction | Userdata;

/** What a call gives: one value as it is, any other number of them as an array, which nobody may change. */
export type Results = LuaValue | readonly LuaValue[];

/** The form of a function that runs inside a coroutine. It yields the values of each `coroutine.yield`. */
export type Resumable = (...values: LuaValue[]) => Generator<readonly LuaValue[], Results, readonly LuaValue[]>;

export interface LuaFunction {
  (...values: LuaValue[]): Results;
  /** Set if it was compiled from Lua. */
  closure?: Closure;
  /** A built-in function has one only if it lets yields through. */
  resumable?: Resumable;
}

export const none: readonly LuaValue[] = [];

/** The base of all values that belong to the host, coroutines included. */
export class Userdata {
  constructor(public metatable: LuaTable | undefined = undefined) {}

  get typeName(): string {
    return 'userdata';
  }
}

export const isMany = Array.isArray as (results: Results) => results is readonly LuaValue[];

export function first(results: Results): LuaValue {
  return isMany(results) ? results[0] : results;
}

export function all(results: Results): readonly LuaValue[] {
  return isMany(results) ? results : [results];
}

export function isTruthy(value: LuaValue): boolean {
  return value !== undefined && value !== false;
}

export function typeOf(value: LuaValue): string {
  if (typeof value !== 'object') return value === undefined ? 'nil' : typeof value;
  return value instanceof LuaTable ? 'table' : value.typeName;
}

/** As C's `%g` with this many significant digits. With `keepsZeros`, as `%#g`. */
export function formatGeneral(number: number, digits: number, keepsZeros = false): string {
  const scientific = formatExponential(number, digits - 1);
  const exponent = Number(scientific.slice(scientific.indexOf('e') + 1));
  const text = exponent < -4 || exponent >= digits ? scientific : formatFixed(number, digits - 1 - exponent);
  return keepsZeros || !text.includes('.') ? text : text.replace(/\.?0*(?=e|$)/, '');
}

/** As C's `%e`. */
export function formatExponential(number: number, decimals: number): string {
  return number.toExponential(decimals).replace(/e([-+])(\d)$/, 'e$10$2');
}

/** As C's `%f`. */
export function formatFixed(number: number, decimals: number): string {
  if (Math.abs(number) < 1e21) return number.toFixed(Math.min(decimals, 100));
  return `${BigInt(number)}${decimals > 0 ? `.${'0'.repeat(decimals)}` : ''}`;
}

export function formatNumber(number: number): ByteString {
  if (Number.isInteger(number) && Math.abs(number) < 1e14) return Object.is(number, -0) ? '-0' : `${number}`;
  if (Number.isNaN(number)) return 'nan';
  return Number.isFinite(number) ? formatGeneral(number, 14) : number > 0 ? 'inf' : '-inf';
}

/** A number, or a string that reads as one. */
export function asNumber(value: LuaValue): number | undefined {
  if (typeof value !== 'string') return typeof value === 'number' ? value : undefined;
  const [, sign, digits] = /^[ \t-\r]*([-+]?)([\w.+-]+)[ \t-\r]*$/.exec(value) ?? [];
  if (digits === undefined) return undefined;
  const number =
    parseNumeral(digits) ?? (/^inf(inity)?$/i.test(digits) ? Infinity : /^nan$/i.test(digits) ? NaN : undefined);
  return number !== undefined && sign === '-' ? -number : number;
}

/** A string, or a number as one. */
export function asString(value: LuaValue): ByteString | undefined {
  if (typeof value === 'string') return value;
  return typeof value === 'number' ? formatNumber(value) : undefined;
}

const addresses = { next: 0x7f0000001000 };
const addressBox = attached((_value: object) => ({ address: (addresses.next += 0x40) }));

/** A made-up address, which tells objects apart when they are printed. */
export function addressOf(value: object): ByteString {
  return `0x${addressBox(value).address.toString(16)}`;
}

/** What `tostring` gives without a metamethod. */
export function describeValue(value: LuaValue): ByteString {
  if (typeof value === 'object' || typeof value === 'function') return `${typeOf(value)}: ${addressOf(value)}`;
  return asString(value) ?? String(value ?? 'nil');
}
