// Between ordinary JS values and the exact ones of the wire.
import { Float, Handle, type WireValue } from '../../protocol/values.ts';
import type { Argument, Value } from './index.js';

const nonAscii = /[^\x00-\x7f]/;

export function toBytes(text: string): string {
  return nonAscii.test(text) ? Buffer.from(text, 'utf8').toString('latin1') : text;
}

/** Each invalid byte becomes U+FFFD. */
export function toText(bytes: string): string {
  return nonAscii.test(bytes) ? Buffer.from(bytes, 'latin1').toString('utf8') : bytes;
}

export function toWire(value: Argument | undefined): WireValue {
  if (value === null || value === undefined) return null;
  if (typeof value === 'string') return toBytes(value);
  if (typeof value === 'number') return Number.isSafeInteger(value) ? value : new Float(value);
  if (typeof value === 'bigint' && value !== BigInt.asIntN(64, value))
    throw new RangeError(`${value} does not fit in 64 bits`);
  if (typeof value === 'boolean' || typeof value === 'bigint' || value instanceof Float || value instanceof Handle)
    return value;
  if (value instanceof Uint8Array) return Buffer.from(value).toString('latin1');
  if (Array.isArray(value)) return Array.from(value, toWire);
  const type = Object.prototype.toString.call(value).slice('[object '.length, -1);
  if (type !== 'Object') throw new TypeError(`A ${type} cannot be sent to the editor`);
  const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
  return new Map(entries.map(([key, entry]) => [toBytes(key), toWire(entry)]));
}

export function fromWire(value: WireValue): Value {
  if (typeof value === 'string') return toText(value);
  if (value instanceof Float) return value.value;
  if (value instanceof Handle) return value.id;
  if (Array.isArray(value)) return value.map(fromWire);
  if (!(value instanceof Map)) return value as Value;
  // Unlike an assignment, this makes `__proto__` an ordinary key.
  return Object.fromEntries([...value].map(([key, entry]) => [toText(key), fromWire(entry)]));
}
