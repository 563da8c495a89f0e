import { Float, Handle, type HandleKind, narrowInteger, type WireValue } from './values.ts';

export class MessagePackError extends Error {
  constructor(
    readonly reason: 'truncated' | 'invalid',
    message: string,
  ) {
    super(message);
  }
}

type Scalar = null | boolean | number | bigint | string | Float;

/** Reads msgpack from a byte string. A subclass says what the containers become. */
export abstract class MessagePackReader<Value> {
  constructor(
    protected readonly text: string,
    public position = 0,
  ) {}

  get isAtEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** Each calls `read()` for the items, keys and values that follow. */
  protected abstract array(count: number): Value;
  protected abstract map(count: number): Value;
  protected abstract binary(bytes: string): Value;
  protected abstract extension(type: number, bytes: string): Value;

  read(): Value | Scalar {
    const type = this.unsigned(1);
    if (type < 0x80) return type;
    if (type < 0x90) return this.map(type & 0x0f);
    if (type < 0xa0) return this.array(type & 0x0f);
    if (type < 0xc0) return this.bytes(type & 0x1f);
    if (type >= 0xe0) return type - 0x100;
    if (type === 0xc0) return null;
    if (type === 0xc1) throw new MessagePackError('invalid', 'The byte 0xc1 is not msgpack');
    if (type <= 0xc3) return type === 0xc3;
    if (type <= 0xc6) return this.binary(this.bytes(this.unsigned(1 << (type - 0xc4))));
    if (type <= 0xc9) return this.readExtension(this.unsigned(1 << (type - 0xc7)));
    if (type === 0xca) return new Float(this.buffer(4).readFloatBE());
    if (type === 0xcb) return new Float(this.buffer(8).readDoubleBE());
    if (type <= 0xce) return this.unsigned(1 << (type - 0xcc));
    if (type === 0xcf) return narrowInteger(this.buffer(8).readBigUInt64BE());
    if (type <= 0xd2) return this.signed(1 << (type - 0xd0));
    if (type === 0xd3) return narrowInteger(this.buffer(8).readBigInt64BE());
    if (type <= 0xd8) return this.readExtension(1 << (type - 0xd4));
    if (type <= 0xdb) return this.bytes(this.unsigned(1 << (type - 0xd9)));
    return type <= 0xdd ? this.array(this.unsigned(2 << (type - 0xdc))) : this.map(this.unsigned(2 << (type - 0xde)));
  }

  private readExtension(length: number): Value {
    return this.extension(this.signed(1), this.bytes(length));
  }

  private skip(count: number): number {
    const start = this.position;
    if (start + count > this.text.length) throw new MessagePackError('truncated', 'The msgpack data is incomplete');
    this.position += count;
    return start;
  }

  private unsigned(width: number): number {
    let value = 0;
    for (let index = this.skip(width); index < this.position; index++)
      value = value * 256 + this.text.charCodeAt(index);
    return value;
  }

  private signed(width: number): number {
    const unused = 32 - width * 8;
    return (this.unsigned(width) << unused) >> unused;
  }

  private bytes(length: number): string {
    return this.text.slice(this.skip(length), this.position);
  }

  private buffer(length: number): Buffer {
    return Buffer.from(this.bytes(length), 'latin1');
  }
}

/** Reads the values of the RPC protocol: binary data is a string too, and the ext types are handles. */
export class WireReader extends MessagePackReader<WireValue> {
  protected array(count: number): WireValue {
    const items: WireValue[] = [];
    while (items.length < count) items.push(this.read());
    return items;
  }

  protected map(count: number): WireValue {
    const entries = new Map<string, WireValue>();
    for (let index = 0; index < count; index++) {
      const key = this.read();
      if (typeof key !== 'string') throw new MessagePackError('invalid', 'The key of a map must be a string');
      entries.set(key, this.read());
    }
    return entries;
  }

  protected binary(bytes: string): WireValue {
    return bytes;
  }

  protected extension(type: number, bytes: string): WireValue {
    if (type < 0 || type > 2) return null;
    const id = new WireReader(bytes).read();
    return typeof id === 'number' ? new Handle(type as HandleKind, id) : null;
  }
}

export function decode(text: string): WireValue {
  return new WireReader(text).read();
}
