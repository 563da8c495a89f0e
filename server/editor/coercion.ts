// How a value of one type stands in for another, with the errors for those that cannot.
import { Float, narrowInteger } from '../../protocol/values.ts';
import type { ByteString } from '../text/bytes.ts';
import { VimError } from './errors.ts';
import { Funcref, VimBlob, VimDict, VimList, type VimNumber, type VimValue } from './values.ts';

export const largestNumber = 2n ** 63n - 1n;
export const smallestNumber = -(2n ** 63n);

/** Keeps a whole number within 64 bits by clamping it. */
export function saturate(value: bigint): VimNumber {
  return value > largestNumber ? largestNumber : value < smallestNumber ? smallestNumber : narrowInteger(value);
}

/** The number that `text` starts with, in any of the bases that literals have; 0 if there is none. */
export function parseNumber(text: ByteString): VimNumber {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  const match = /^(-?)(?:(0[xX][\da-fA-F]+|0[bB][01]+|0[oO][0-7]+)|0([0-7]+)(?!\d)|(\d+))/.exec(text);
  if (!match) return 0;
  const [, sign, prefixed, octal, decimal] = match;
  const digits = prefixed ?? decimal ?? `0o${octal}`;
  const magnitude = Number(digits);
  if (Number.isSafeInteger(magnitude)) return sign ? 0 - magnitude : magnitude;
  return saturate(sign ? -BigInt(digits) : BigInt(digits));
}

/** A value as a Number, with all 64 bits. */
export function toExactNumber(value: VimValue): VimNumber {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'string') return parseNumber(value);
  if (typeof value === 'boolean' || value === null) return value ? 1 : 0;
  if (value instanceof Float) throw new VimError('E805: Using a Float as a Number');
  if (value instanceof VimList) throw new VimError('E745: Using a List as a Number');
  if (value instanceof VimDict) throw new VimError('E728: Using a Dictionary as a Number');
  if (value instanceof VimBlob) throw new VimError('E974: Using a Blob as a Number');
  throw new VimError('E703: Using a Funcref as a Number');
}

/** A value as a Number. One beyond the safe range is rounded: no line, column or count is that large. */
export function toNumber(value: VimValue): number {
  return typeof value === 'number' ? value : Number(toExactNumber(value));
}

/** Whether a value is true as a condition. */
export function toBoolean(value: VimValue): boolean {
  return (typeof value === 'number' ? value : toExactNumber(value)) !== 0;
}

export function toText(value: VimValue): ByteString {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint') return `${value}`;
  if (typeof value === 'boolean' || value === null) return `v:${value}`;
  if (value instanceof Float) return formatFloat(value.value);
  if (value instanceof Funcref) throw new VimError('E729: Using a Funcref as a String');
  if (value instanceof VimList) throw new VimError('E730: Using a List as a String');
  if (value instanceof VimDict) throw new VimError('E731: Using a Dictionary as a String');
  throw new VimError('E976: Using a Blob as a String');
}

/** As `printf('%g')` does: six decimals at most, and an exponent for very small and very large values. */
export function formatFloat(value: number): ByteString {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value < 0 ? '-inf' : 'inf';
  const size = Math.abs(value);
  const text = size === 0 || (size >= 0.001 && size < 1e7) ? value.toFixed(6) : value.toExponential(6);
  return (Object.is(value, -0) ? '-' : '') + text.replace(/(\.\d+?)0*(?:(e)\+?|$)/, '$1$2');
}
