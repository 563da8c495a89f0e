// Reading the arguments of builtins. A `position` counts from 1, as the messages do.
import { Float } from '../../protocol/values.ts';
import { VimError } from '../editor/errors.ts';
import { VimBlob, VimDict, VimList, type VimNumber, type VimValue } from '../editor/values.ts';
import type { ByteString } from '../text/bytes.ts';
import { typeNumber } from './values/types.ts';

export { toBoolean, toExactNumber, toNumber, toText } from '../editor/coercion.ts';

export function isNumber(value: VimValue | undefined): value is VimNumber {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** `E474: Invalid argument`, or `E475: Invalid argument: detail`. */
export function invalidArgument(detail?: ByteString): VimError {
  return new VimError(detail === undefined ? 'E474: Invalid argument' : `E475: Invalid argument: ${detail}`);
}

/** Fails with E1211 if `position` is given, and otherwise with E714. */
export function toList(value: VimValue, position?: number): VimList {
  if (value instanceof VimList) return value;
  throw new VimError(position ? `E1211: List required for argument ${position}` : 'E714: List required');
}

/** Fails with E1206 if `position` is given, and otherwise with E715. */
export function toDict(value: VimValue, position?: number): VimDict {
  if (value instanceof VimDict) return value;
  throw new VimError(position ? `E1206: Dictionary required for argument ${position}` : 'E715: Dictionary required');
}

export function toFloat(value: VimValue): number {
  if (value instanceof Float) return value.value;
  if (isNumber(value)) return Number(value);
  throw new VimError('E808: Number or Float required');
}

/** For an argument that must be a String, with no conversion. */
export function requireText(value: VimValue, position: number): ByteString {
  if (typeof value === 'string') return value;
  throw new VimError(`E1174: String required for argument ${position}`);
}

export function requireNumber(value: VimValue, position: number): number {
  if (isNumber(value)) return Number(value);
  throw new VimError(`E1210: Number required for argument ${position}`);
}

/** A Boolean, 0 or 1. */
export function requireBoolean(value: VimValue, position: number): boolean {
  if (typeof value === 'boolean' || value === 0 || value === 1) return Boolean(value);
  throw new VimError(`E1212: Bool required for argument ${position}`);
}

const neitherNumberNorText: Readonly<Record<number, readonly [number, string]>> = {
  2: [703, 'Funcref'],
  3: [745, 'List'],
  4: [728, 'Dictionary'],
  5: [805, 'Float'],
  6: [5299, 'Boolean'],
  10: [974, 'Blob'],
};

export function requireNumberOrText(value: VimValue): VimNumber | ByteString {
  if (typeof value === 'string' || isNumber(value)) return value;
  if (value === null) throw new VimError('E5300: Expected a Number or a String');
  const [number, name] = neitherNumberNorText[typeNumber(value)];
  throw new VimError(`E${number}: Expected a Number or a String, ${name} found`);
}

/** `:help non-zero-arg` */
export function isNonZero(value: VimValue | undefined): boolean {
  return typeof value !== 'object' && Boolean(value);
}

export function requireBlob(value: VimValue, position: number): VimBlob {
  if (value instanceof VimBlob) return value;
  throw new VimError(`E1238: Blob required for argument ${position}`);
}

/** Reads an argument or dictionary entry that may be absent: `optional(values[1], toNumber, 0)`. */
export function optional<Result>(
  value: VimValue | undefined,
  read: (value: VimValue) => Result,
  fallback: Result,
): Result {
  return value === undefined ? fallback : read(value);
}
