// Neovim's ShaDa file format (`:help shada-format`), which both editors read and write.
import { MessagePackError, WireReader } from '../../../protocol/reader.ts';
import type { WireRecord, WireValue } from '../../../protocol/values.ts';
import { MessagePackWriter } from '../../../protocol/writer.ts';
import { VimError } from '../../editor/errors.ts';
import type { ByteString } from '../../text/bytes.ts';
import { faultOf } from './validation.ts';
import { type Entry, EntryType } from './entry.ts';

/** The file is not ShaDa at all, or is cut short, so it must not be overwritten. */
export class NotShada extends VimError {}

/** Keys are strings, and all other text is binary. */
class ShadaWriter extends MessagePackWriter {
  override value(value: WireValue): void {
    if (typeof value === 'string') this.binary(value);
    else super.value(value);
  }
}

/** An entry that was not read from a file. Keys whose value is `undefined` are left out. */
export function newEntry(type: number, data: WireRecord | readonly WireValue[]): Entry {
  const writer = new ShadaWriter();
  writer.value(data);
  const bytes = writer.take();
  return { type, timestamp: Math.floor(Date.now() / 1000), bytes, data: new WireReader(bytes).read() };
}

export function encodeEntries(entries: Iterable<Entry>): ByteString {
  const writer = new MessagePackWriter();
  for (const { type, timestamp, bytes } of entries) {
    for (const number of [type, timestamp, bytes.length]) writer.integer(number);
    writer.raw(bytes);
  }
  return writer.take();
}

function readCount(text: ByteString, reader: WireReader): number {
  const failure = `E576: Error while reading ShaDa file: expected positive integer at position ${reader.position}`;
  if (reader.isAtEnd) throw new NotShada(`${failure}, but got nothing`);
  if (!/[\x00-\x7f\xcc-\xcf]/.test(text[reader.position])) throw new NotShada(failure);
  return Number(reader.read());
}

function readData(bytes: ByteString, position: number): WireValue {
  const reader = new WireReader(bytes);
  try {
    const data = reader.read();
    if (reader.isAtEnd) return data;
  } catch (error) {
    if (error instanceof MessagePackError || error instanceof RangeError) return null;
    throw error;
  }
  throw new NotShada(`E576: Failed to parse ShaDa file: extra bytes in msgpack string at position ${position}`);
}

/** An entry with wrong contents is passed to `onFault` and left out. Throws `NotShada` where reading cannot go on. */
export function* decodeEntries(text: ByteString, onFault: (message: ByteString) => void): Generator<Entry> {
  const failure = 'E576: Error while reading ShaDa file:';
  for (const reader = new WireReader(text); !reader.isAtEnd;) {
    const start = reader.position;
    const [type, timestamp, length] = [0, 1, 2].map(() => {
      try {
        return readCount(text, reader);
      } catch (error) {
        throw error instanceof MessagePackError ? new NotShada(`${failure} the file ends inside a number`) : error;
      }
    });
    if (length > 2 ** 62)
      throw new NotShada(`${failure} there is an item at position ${start} that is stated to be too long`);
    if (type === 0)
      throw new NotShada(
        `${failure} there is an item at position ${start} that must not be there: Missing items are for internal uses only`,
      );
    const bytes = text.slice(reader.position, reader.position + length);
    if (bytes.length < length)
      throw new NotShada(`${failure} last entry specified that it occupies ${length} bytes, but file ended earlier`);
    const entry = {
      type,
      timestamp,
      bytes,
      data: type > EntryType.change && start > 0 ? null : readData(bytes, reader.position),
    };
    reader.position += length;
    const fault = faultOf(entry, start);
    if (fault) onFault(`E575: Error while reading ShaDa file: ${fault}`);
    else yield entry;
  }
}
