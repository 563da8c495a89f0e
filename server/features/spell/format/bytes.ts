// Reading and writing the big-endian numbers and counted strings of spell files.
import { VimError } from '../../../editor/errors.ts';
import type { ByteString } from '../../../text/bytes.ts';

export const truncated = (): VimError => new VimError('E758: Truncated spell file');
export const malformed = (): VimError => new VimError('E759: Format error in spell file');

/** Damage for which Neovim refuses a file without raising an error. It is shown as a warning. */
export class QuietDamage extends VimError {}

export class ByteReader {
  position = 0;

  constructor(private readonly data: ByteString) {}

  get remaining(): number {
    return this.data.length - this.position;
  }

  number(size: number, failure = truncated): number {
    if (size > this.remaining) throw failure();
    let value = 0;
    while (size-- > 0) value = value * 256 + this.data.charCodeAt(this.position++);
    return value;
  }

  text(length: number, failure = (): VimError => new QuietDamage(truncated().message)): ByteString {
    if (length > this.remaining) throw failure();
    return this.data.slice(this.position, (this.position += length));
  }

  /** Text without NULs. */
  plain(length: number, failure?: () => VimError): ByteString {
    const text = this.text(length, failure);
    if (text.includes('\0')) throw malformed();
    return text;
  }

  /** Text without NULs after its length, which takes `size` bytes. */
  counted(size: number): ByteString {
    return this.plain(this.number(size));
  }

  /** Text that ends in a NUL. */
  terminated(longest = Infinity): ByteString {
    const end = this.data.indexOf('\0', this.position);
    if ((end < 0 ? this.data.length : end) - this.position > longest) throw malformed();
    if (end < 0) throw truncated();
    return this.text(end + 1 - this.position).slice(0, -1);
  }
}

export function packNumber(value: number, size: number): ByteString {
  let bytes = '';
  for (let rest = value; bytes.length < size; rest = Math.floor(rest / 256))
    bytes = String.fromCharCode(rest % 256) + bytes;
  return bytes;
}

export const packCounted = (text: ByteString, size: number): ByteString => packNumber(text.length, size) + text;
