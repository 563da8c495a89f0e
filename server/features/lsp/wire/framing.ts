// Cuts the bytes from a language server into messages.
import { RAL } from 'vscode-jsonrpc/node';
import { type ByteString, fromNodeBuffer, toNodeBuffer } from '../../../text/bytes.ts';

/** So much without a header, or in one message, is not a server speaking the protocol. */
const maxHeaderBytes = 1 << 20;
const maxBodyBytes = 1 << 29;

export class FramingError extends Error {}

function contentLength(headers: ReadonlyMap<string, string>): number {
  // A line that a server prints by mistake ends in LF alone, and so is glued to the next field.
  const text = [...headers].map(([name, value]) => `${name}: ${value} \r\n`).join('');
  const value = /^content-length:(.*)/im.exec(text)?.[1].trim();
  if (value === undefined) throw new FramingError(`Content-Length not found in header: ${text}`);
  if (!/^\d+$/.test(value)) throw new FramingError(`value of Content-Length is not number: ${value}`);
  if (Number(value) > maxBodyBytes) throw new FramingError(`message is too long: ${value} bytes`);
  return Number(value);
}

export class MessageReader {
  private readonly buffer = RAL().messageBuffer.create('utf-8');
  private length: number | undefined;
  /** The bytes that came while a header was awaited. */
  private headerBytes = 0;

  append(bytes: ByteString): void {
    if (this.length === undefined) this.headerBytes += bytes.length;
    this.buffer.append(toNodeBuffer(bytes));
  }

  /** The next body, once all of it is there. Throws a `FramingError`. */
  next(): ByteString | undefined {
    this.length ??= this.readLength();
    const body = this.length === undefined ? undefined : this.buffer.tryReadBody(this.length);
    if (body) this.length = undefined;
    return body && fromNodeBuffer(Buffer.from(body.buffer, body.byteOffset, body.length));
  }

  private readLength(): number | undefined {
    let headers: Map<string, string> | undefined;
    try {
      headers = this.buffer.tryReadHeaders();
    } catch (error) {
      throw new FramingError((error as Error).message);
    }
    if (headers) this.headerBytes = 0;
    if (this.headerBytes > maxHeaderBytes) throw new FramingError('header is too long');
    return headers && contentLength(headers);
  }
}
