// What the file handles of the `io` library read from and write to.
import * as fs from 'node:fs';
import { type ByteString, toNodeBuffer } from '../../text/bytes.ts';
import type { LuaTable } from '../runtime/table.ts';
import { asNumber, Userdata } from '../runtime/values.ts';

export interface Device {
  /** Some bytes from `position` on, or '' at the end. */
  read(position: number): ByteString;
  /** Gives the position after the text. */
  write(text: ByteString, position: number): number;
  /** Throws if the device cannot seek. */
  size(): number;
  close(): void;
}

function systemError(code: string, text: string): Error {
  return Object.assign(new Error(`${code}: ${text}`), { code });
}

/** A device that is no file: what `parts` leaves out fails as it does on a pipe. */
export function streamDevice(parts: Partial<Device>): Device {
  const refuse = (): never => {
    throw systemError('EBADF', 'bad file descriptor');
  };
  const size = (): never => {
    throw systemError('ESPIPE', 'illegal seek');
  };
  return { read: refuse, write: refuse, size, close: () => undefined, ...parts };
}

export function descriptorDevice(
  descriptor: number,
  isAppending: boolean,
  canSeek = fs.fstatSync(descriptor).isFile(),
): Device {
  const size = (): number => fs.fstatSync(descriptor).size;
  return {
    size,
    read: (position) => {
      const buffer = Buffer.allocUnsafe(65_536);
      return buffer.toString('latin1', 0, fs.readSync(descriptor, buffer, 0, buffer.length, canSeek ? position : null));
    },
    write: (text, position) => {
      const bytes = toNodeBuffer(text);
      for (let done = 0; done < bytes.length;) {
        done += fs.writeSync(
          descriptor,
          bytes,
          done,
          bytes.length - done,
          canSeek && !isAppending ? position + done : null,
        );
      }
      return isAppending ? size() : position + bytes.length;
    },
    close: () => fs.closeSync(descriptor),
  };
}

/** Reading is buffered. Writing is not, so a file that is never closed loses nothing. */
export class LuaFile extends Userdata {
  isClosed = false;
  private position = 0;
  /** The bytes from `position` on that were read ahead. */
  private ahead: ByteString = '';

  constructor(
    metatable: LuaTable,
    readonly device: Device,
  ) {
    super(metatable);
  }

  write(text: ByteString): void {
    this.ahead = '';
    this.position = this.device.write(text, this.position);
  }

  seek(origin: 'set' | 'cur' | 'end', offset: number): number {
    const position = { set: 0, cur: this.position, end: this.device.size() }[origin] + offset;
    if (position < 0) throw systemError('EINVAL', 'invalid argument');
    this.ahead = '';
    return (this.position = position);
  }

  /** `undefined` at the end of the file. */
  readBytes(count: number): ByteString | undefined {
    while (this.ahead.length < Math.max(count, 1) && this.fill() !== '');
    return this.ahead === '' ? undefined : this.take(count);
  }

  readLine(keepsEnd: boolean): ByteString | undefined {
    for (let added = this.ahead; !added.includes('\n');)
      if ((added = this.fill()) === '') return this.readBytes(this.ahead.length);
    const line = this.take(this.ahead.indexOf('\n') + 1);
    return keepsEnd ? line : line.slice(0, -1);
  }

  readNumber(): number | undefined {
    while (!/\S\s/.test(this.ahead) && this.fill() !== '');
    const text = /^\s*(?:[-+]?(?:0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?))?/i.exec(this.ahead)?.[0] ?? '';
    return asNumber(this.take(text.length));
  }

  private fill(): ByteString {
    const added = this.device.read(this.position + this.ahead.length);
    this.ahead += added;
    return added;
  }

  private take(count: number): ByteString {
    const text = this.ahead.slice(0, count);
    this.ahead = this.ahead.slice(count);
    this.position += text.length;
    return text;
  }
}
