import type { WireMap, WireValue } from '../../../protocol/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';

export const EntryType = {
  ...{ header: 1, pattern: 2, replacement: 3, history: 4, register: 5, variable: 6 },
  ...{ globalMark: 7, jump: 8, bufferList: 9, localMark: 10, change: 11 },
} as const;

/** Follows the value of a variable that is a Blob, and not a String: `v:t_blob`. */
export const blobMark = 10;

export interface Entry {
  readonly type: number;
  /** In seconds since 1970. */
  readonly timestamp: number;
  /** `data` as msgpack. It is written back as it came, with any keys that we do not know. */
  readonly bytes: ByteString;
  readonly data: WireValue;
}

export function fieldsOf({ data }: Pick<Entry, 'data'>): WireMap {
  return data instanceof Map ? data : new Map();
}

export function itemsOf({ data }: Entry): readonly WireValue[] {
  return Array.isArray(data) ? data : [];
}

/** Of a register or mark. */
export function nameOf(entry: Entry): ByteString {
  return String.fromCharCode(Number(fieldsOf(entry).get('n') ?? 0x22));
}

export function fileOf(entry: Pick<Entry, 'data'>): ByteString {
  return String(fieldsOf(entry).get('f') ?? '');
}

export function positionOf(entry: Pick<Entry, 'data'>): Position {
  const fields = fieldsOf(entry);
  return { line: Number(fields.get('l') ?? 1), column: Number(fields.get('c') ?? 0) };
}

/** Entries with the same key stand for the same thing, and only the newest of them counts. */
export function keyOf(entry: Entry): string {
  const { type } = entry;
  const place = (): string => `${Object.values(positionOf(entry)).join(' ')} ${fileOf(entry)}`;
  switch (type) {
    case EntryType.pattern:
      return `${type} ${fieldsOf(entry).get('ss') === true}`;
    case EntryType.history:
      return `${type} ${itemsOf(entry).slice(0, 2).join(' ')}`;
    case EntryType.variable:
      return `${type} ${String(itemsOf(entry)[0])}`;
    case EntryType.register:
      return `${type} ${nameOf(entry)}`;
    case EntryType.globalMark:
      // The numbered marks are a list of the last places, whatever numbers they had.
      return `${type} ${/\d/.test(nameOf(entry)) ? place() : nameOf(entry)}`;
    case EntryType.localMark:
      return `${type} ${nameOf(entry)} ${fileOf(entry)}`;
    case EntryType.jump:
    case EntryType.change:
      return `${type} ${place()}`;
  }
  return type > EntryType.change ? `${type} ${entry.timestamp} ${entry.bytes}` : `${type}`;
}
