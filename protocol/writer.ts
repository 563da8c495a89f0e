import { Float, Handle, type WireRecord, type WireValue } from './values.ts';

const initialSize = 16 * 1024;
/** Below this length, copying a string char by char beats a call into Node. */
const shortString = 24;

/** Writes msgpack, always in the shortest form. Text goes in and comes out as byte strings. */
export class MessagePackWriter {
  private bytes = Buffer.allocUnsafe(initialSize);
  /** Setting it back drops what was written since. */
  length = 0;

  /** `substitute` gives the wire form of any object that has none. */
  constructor(private readonly substitute?: (value: object) => WireValue) {}

  /** Everything written so far. The writer starts afresh. */
  take(): string {
    const text = this.bytes.toString('latin1', 0, this.length);
    this.length = 0;
    if (this.bytes.length > 64 * initialSize) this.bytes = Buffer.allocUnsafe(initialSize);
    return text;
  }

  value(value: WireValue): void {
    if (typeof value === 'string') this.string(value);
    else if (typeof value === 'number' || typeof value === 'bigint') this.integer(value);
    else if (typeof value === 'boolean') this.head(value ? 0xc3 : 0xc2);
    else if (value === null) this.head(0xc0);
    else if (Array.isArray(value)) this.array(value as readonly WireValue[]);
    else if (value instanceof Float) this.float(value.value);
    else if (value instanceof Handle) this.handle(value);
    else if (value instanceof Map) this.map(value.size, value as Map<string, WireValue>);
    else if (this.substitute && Object.getPrototypeOf(value) !== Object.prototype) this.value(this.substitute(value));
    else this.record(value as WireRecord);
  }

  integer(value: number | bigint): void {
    if (value >= 2 ** 32 || value < -(2 ** 31)) {
      this.head(value < 0 ? 0xd3 : 0xcf);
      this.length = this.bytes.writeBigUInt64BE(BigInt.asUintN(64, BigInt(value)), this.length);
      return;
    }
    const small = Number(value);
    if (small >= -32 && small < 128) this.head(small & 0xff);
    else if (small >= 0) this.sized(small, 0xcc, 0xcd, 0xce);
    else if (small >= -0x80) this.head(0xd0, 1, small & 0xff);
    else if (small >= -0x8000) this.head(0xd1, 2, small & 0xffff);
    else this.head(0xd2, 4, small >>> 0);
  }

  float(value: number): void {
    this.head(0xcb);
    this.length = this.bytes.writeDoubleBE(value, this.length);
  }

  string(text: string): void {
    if (text.length < 32) this.head(0xa0 | text.length);
    else this.sized(text.length, 0xd9, 0xda, 0xdb);
    this.raw(text);
  }

  binary(bytes: string): void {
    this.sized(bytes.length, 0xc4, 0xc5, 0xc6);
    this.raw(bytes);
  }

  extension(type: number, bytes: string): void {
    const fixed = [1, 2, 4, 8, 16].indexOf(bytes.length);
    if (fixed >= 0) this.head(0xd4 + fixed);
    else this.sized(bytes.length, 0xc7, 0xc8, 0xc9);
    this.head(type & 0xff);
    this.raw(bytes);
  }

  arrayHeader(count: number): void {
    if (count < 16) this.head(0x90 | count);
    else this.sized(count, undefined, 0xdc, 0xdd);
  }

  mapHeader(count: number): void {
    if (count < 16) this.head(0x80 | count);
    else this.sized(count, undefined, 0xde, 0xdf);
  }

  /** Bytes that are msgpack already. */
  raw(text: string): void {
    this.reserve(text.length);
    if (text.length >= shortString) this.bytes.write(text, this.length, 'latin1');
    else for (let index = 0; index < text.length; index++) this.bytes[this.length + index] = text.charCodeAt(index);
    this.length += text.length;
  }

  private array(items: readonly WireValue[]): void {
    this.arrayHeader(items.length);
    for (const item of items) this.value(item ?? null);
  }

  private map(count: number, entries: Iterable<readonly [string, WireValue | undefined]>): void {
    this.mapHeader(count);
    for (const [key, entry] of entries) {
      this.string(key);
      this.value(entry ?? null);
    }
  }

  private record(record: WireRecord): void {
    const entries = Object.entries(record).filter(([, entry]) => entry !== undefined);
    this.map(entries.length, entries);
  }

  private handle({ kind, id }: Handle): void {
    const start = this.length;
    this.integer(id);
    const payload = this.bytes.toString('latin1', start, this.length);
    this.length = start;
    this.extension(kind, payload);
  }

  private sized(size: number, oneByte: number | undefined, twoBytes: number, fourBytes: number): void {
    if (size < 0x100 && oneByte !== undefined) this.head(oneByte, 1, size);
    else if (size < 0x10000) this.head(twoBytes, 2, size);
    else this.head(fourBytes, 4, size);
  }

  /** A type byte and a big-endian number of `width` bytes. It leaves room for eight bytes after the type. */
  private head(type: number, width = 0, number = 0): void {
    this.reserve(9);
    this.bytes[this.length++] = type;
    for (let shift = width * 8 - 8; shift >= 0; shift -= 8) this.bytes[this.length++] = number >>> shift;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(Math.max(this.length + count, this.bytes.length * 2));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}

export function encode(value: WireValue): string {
  const writer = new MessagePackWriter();
  writer.value(value);
  return writer.take();
}
