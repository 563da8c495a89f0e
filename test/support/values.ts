// Ordinary JS values to wire values and back, so that tests can write and compare plain literals.
import { Float, Handle } from '../../protocol/values.ts';
import { decodeUtf8, encodeUtf8 } from '../../server/text/bytes.ts';

/** A Buffer is sent as the bytes it holds; a number that is not whole, as a float. */
export function toWire(value) {
  if (typeof value === 'string') return encodeUtf8(value);
  if (typeof value === 'number') return Number.isInteger(value) ? value : new Float(value);
  if (Buffer.isBuffer(value)) return value.toString('latin1');
  if (Array.isArray(value)) return value.map(toWire);
  if (value?.constructor !== Object) return value ?? null;
  return new Map(Object.entries(value).map(([key, entry]) => [encodeUtf8(key), toWire(entry)]));
}

/** Handles become their numbers. */
export function fromWire(value) {
  if (typeof value === 'string') return decodeUtf8(value);
  if (value instanceof Float) return value.value;
  if (value instanceof Handle) return value.id;
  if (Array.isArray(value)) return value.map(fromWire);
  if (value instanceof Map)
    return Object.fromEntries([...value].map(([key, entry]) => [decodeUtf8(key), fromWire(entry)]));
  return value;
}
