// The journal on disk. After a line that names the format come frames:
//
//     length: 4 bytes | checksum: 4 bytes | kind: 1 byte | content: length - 1 bytes
//
// Numbers are little-endian, and the checksum is FNV-1a over kind and content. The kinds:
//   H  the header, as JSON; always the first frame
//   T  whole lines of text; together these frames are the text that the changes start from
//   F  that text is the file as the header describes it; for files too large to copy
//   U  that text has no unsaved changes: it was copied by `:preserve`
//   C  changes, each as "line removed added\n" followed by the added lines
// A journal with nothing after its header belongs to a buffer without changes.
import { type ByteString, toNodeBuffer } from '../../text/bytes.ts';
import type { Change } from '../../text/change.ts';

export const formatVersion = 1;
const signature = 'vimd journal ';
const frameHead = 8;

export interface Header {
  /** The buffer's full name, or ''. */
  readonly file: ByteString;
  readonly pid: number;
  readonly host: ByteString;
  readonly user: ByteString;
  /** Of the file, as the buffer last read or wrote it; 0 if there was none. */
  readonly modifiedMs: number;
  readonly size: number;
  readonly inode: number;
  readonly fileFormat: ByteString;
  readonly encoding: ByteString;
}

export type LineChange = Pick<Change, 'line' | 'removed' | 'lines'>;

export interface JournalContent {
  readonly header: Header;
  /** What the changes start from: blocks of lines, or the file. `undefined` if there is only the header. */
  readonly start: ByteString[] | 'file' | undefined;
  readonly changes: LineChange[];
  /** It holds text that is not in the file. */
  readonly isDirty: boolean;
  /** The end is cut off or damaged, and was left out. */
  readonly isTorn: boolean;
}

function checksum(bytes: Buffer): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < bytes.length; index++) hash = Math.imul(hash ^ bytes[index], 0x01000193);
  return hash >>> 0;
}

export function frameOf(kind: 'H' | 'T' | 'F' | 'U' | 'C', content: ByteString): Buffer {
  const frame = toNodeBuffer('\0'.repeat(frameHead) + kind + content);
  frame.writeUInt32LE(frame.length - frameHead, 0);
  frame.writeUInt32LE(checksum(frame.subarray(frameHead)), 4);
  return frame;
}

export function openingOf(header: Header): Buffer {
  return Buffer.concat([toNodeBuffer(`${signature}${formatVersion}\n`), frameOf('H', JSON.stringify(header))]);
}

export function changesFrame(changes: readonly LineChange[]): Buffer {
  let content = '';
  for (const { line, removed, lines } of changes)
    content += `${line} ${removed} ${lines.length}\n${lines.join('\n')}${lines.length > 0 ? '\n' : ''}`;
  return frameOf('C', content);
}

function* changesIn(content: ByteString): Generator<LineChange> {
  const rows = content.split('\n');
  for (let index = 0; index < rows.length - 1;) {
    const [line, removed, added] = rows[index++].split(' ').map(Number);
    yield { line, removed, lines: rows.slice(index, (index += added)) };
  }
}

/** `undefined` for anything but a journal of a version that is known. */
export function parseJournal(bytes: Buffer): JournalContent | undefined {
  const first = `${signature}${formatVersion}\n`;
  if (bytes.toString('latin1', 0, first.length) !== first) return undefined;
  let header: Header | undefined;
  let start: JournalContent['start'];
  const changes: LineChange[] = [];
  let isStartSaved = false;
  let offset = first.length;
  while (offset + frameHead < bytes.length) {
    const end = offset + frameHead + bytes.readUInt32LE(offset);
    const body = bytes.subarray(offset + frameHead, end);
    if (end > bytes.length || body.length === 0 || checksum(body) !== bytes.readUInt32LE(offset + 4)) break;
    const kind = String.fromCharCode(body[0]);
    const content = body.toString('latin1', 1);
    if (kind === 'H') header = JSON.parse(content) as Header;
    else if (kind === 'U') isStartSaved = true;
    else if (kind === 'F') start = 'file';
    else if (kind === 'T') (start = Array.isArray(start) ? start : []).push(content);
    else for (const change of changesIn(content)) changes.push(change);
    offset = end;
  }
  const isDirty = changes.length > 0 || (start !== undefined && !isStartSaved);
  return header && { header, start, changes, isDirty, isTorn: offset < bytes.length };
}
