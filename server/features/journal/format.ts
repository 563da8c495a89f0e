// The journal on disk. After a line that names the format come frames:
//
//     length: 4 bytes | checksum: 4 bytes | kind: 1 byte | content: length - 1 bytes
//
// Numbers are little-endian, and the checksum is FNV-1a over kind and content. The kinds:
//   H  the header, as JSON; always the first frame
//   T  whole lines of text; together these frames are the text that the changes start from
//   E  that text is complete; without this frame it does not count
//   F  that text is the file as the header describes it; for files too large to copy
//   U  that text has no unsaved changes: it was copied by `:preserve`
//   C  changes, each as "line removed added\n" followed by the added lines
//   B  the file is being written in place, and this path holds its old content
// A journal with nothing after its header belongs to a buffer without changes.
import { frameChecksum, frameHeadBytes, journalSignature } from '../../host/journal-file.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Change } from '../../text/change.ts';
import { encodeUtf8 } from '../../text/bytes.ts';
import { hostname } from 'node:os';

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
  /** Where the old content of the file was put for a write that never ended. */
  readonly backup?: ByteString;
  /** It holds text that is not in the file. */
  readonly isDirty: boolean;
  /** The end is cut off or damaged, and was left out. */
  readonly isTorn: boolean;
}

export function changesFrame(changes: readonly LineChange[]): ByteString {
  let content = 'C';
  for (const { line, removed, lines } of changes)
    content += `${line} ${removed} ${lines.length}\n${lines.join('\n')}${lines.length > 0 ? '\n' : ''}`;
  return content;
}

function* changesIn(content: ByteString): Generator<LineChange> {
  const rows = content.split('\n');
  for (let index = 0; index < rows.length - 1;) {
    const [line, removed, added] = rows[index++].split(' ').map(Number);
    if (![line - 1, removed, added].every((count) => Number.isInteger(count) && count >= 0)) return;
    yield { line, removed, lines: rows.slice(index, (index += added)) };
  }
}

/** Also stands for the header of a journal that was cut off before it had one. */
function blankHeader(): Header {
  return {
    file: '',
    pid: 0,
    host: encodeUtf8(hostname()),
    user: '',
    modifiedMs: 0,
    size: 0,
    inode: 0,
    fileFormat: 'unix',
    encoding: '',
  };
}

/** The journal may be anyone's, so only values of the right kind are taken. */
function parseHeader(json: ByteString): Header {
  const header = blankHeader();
  try {
    const stored = new Map(Object.entries(Object(JSON.parse(json)) as object));
    for (const [key, blank] of Object.entries(header))
      if (typeof stored.get(key) === typeof blank) Reflect.set(header, key, stored.get(key));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  return /^(unix|dos|mac) [\w-]*$/.test(`${header.fileFormat} ${header.encoding}`)
    ? header
    : { ...header, fileFormat: 'unix', encoding: '' };
}

/** `undefined` for anything but a journal of a version that is known. */
export function parseJournal(bytes: Buffer): JournalContent | undefined {
  if (bytes.toString('latin1', 0, journalSignature.length) !== journalSignature) return undefined;
  let header = blankHeader();
  let backup: ByteString | undefined;
  let start: JournalContent['start'];
  const changes: LineChange[] = [];
  let isStartSaved = false;
  const blocks: ByteString[] = [];
  let offset = journalSignature.length;
  while (offset + frameHeadBytes < bytes.length) {
    const end = offset + frameHeadBytes + bytes.readUInt32LE(offset);
    const body = bytes.subarray(offset + frameHeadBytes, end);
    if (end > bytes.length || body.length === 0 || frameChecksum(body) !== bytes.readUInt32LE(offset + 4)) break;
    const kind = String.fromCharCode(body[0]);
    const content = body.toString('latin1', 1);
    if (kind === 'H') header = parseHeader(content);
    else if (kind === 'B') backup = content;
    else if (kind === 'U') isStartSaved = true;
    else if (kind === 'F') start = 'file';
    else if (kind === 'T') blocks.push(content);
    else if (kind === 'E') start = blocks;
    else for (const change of changesIn(content)) changes.push(change);
    offset = end;
  }
  const isDirty = changes.length > 0 || backup !== undefined || (start !== undefined && !isStartSaved);
  return { header, backup, start, changes, isDirty, isTorn: offset < bytes.length || (blocks.length > 0 && !start) };
}
