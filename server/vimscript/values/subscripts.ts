// Reading `value[index]` and `value[first : last]`.
import { Float } from '../../../protocol/values.ts';
import { toNumber, toText } from '../../editor/coercion.ts';
import { VimError } from '../../editor/errors.ts';
import { Funcref, VimBlob, VimDict, VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';

export function listIndexError(index: number): VimError {
  return new VimError(`E684: List index out of range: ${index}`);
}

export function blobIndexError(index: number): VimError {
  return new VimError(`E979: Blob index out of range: ${index}`);
}

export function missingKey(key: ByteString): VimError {
  return new VimError(`E716: Key not present in Dictionary: "${key}"`);
}

/** The place of an item that must exist, where a negative index counts from the end. */
export function itemIndex({ items }: VimList, index: number): number {
  const place = index < 0 ? index + items.length : index;
  if (place < 0 || place >= items.length) throw listIndexError(index);
  return place;
}

/** A subscript must be something that could be a key, even where it is used as a number. */
export function toIndex(value: VimValue): number {
  if (typeof value === 'object' && !(value instanceof Float)) toText(value);
  return toNumber(value);
}

function checkIndexable(value: VimValue): void {
  if (value instanceof Funcref) throw new VimError('E695: Cannot index a Funcref');
  if (value instanceof Float) throw new VimError('E806: Using a Float as a String');
  if (value === null || typeof value === 'boolean') throw new VimError('E909: Cannot index a special variable');
}

export function entryOf(dict: VimDict, key: ByteString): VimValue {
  const value = dict.entries.get(key);
  if (value === undefined) throw missingKey(key);
  return value;
}

export function subscript(value: VimValue, index: VimValue): VimValue {
  if (value instanceof VimDict) return entryOf(value, toText(index));
  if (value instanceof VimList) return value.items[itemIndex(value, toIndex(index))];
  if (typeof value === 'string') return value.charAt(toIndex(index));
  if (value instanceof VimBlob) {
    const byte = value.bytes.at(toIndex(index));
    if (byte === undefined) throw blobIndexError(toIndex(index));
    return byte;
  }
  checkIndexable(value);
  return toText(value).charAt(toIndex(index));
}

/** `last` is included. Both count from the end if they are negative. */
export function slice(value: VimValue, first: VimValue = 0, last: VimValue = -1): VimValue {
  checkIndexable(value);
  if (value instanceof VimDict) throw new VimError('E719: Cannot slice a Dictionary');
  const start = toIndex(first);
  const end = toIndex(last) === -1 ? undefined : toIndex(last) + 1;
  if (value instanceof VimList) return new VimList(start < -value.items.length ? [] : value.items.slice(start, end));
  return value instanceof VimBlob ? new VimBlob(value.bytes.slice(start, end)) : toText(value).slice(start, end);
}
