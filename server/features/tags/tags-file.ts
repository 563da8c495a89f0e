// Reads a tags file piece by piece, so that a sorted one of any size is searched by halving.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { Context } from '../../editor/context.ts';
import { type Converter, converterFor, isUtf8Name } from '../../files/buffers/encodings.ts';
import { attempt, statusOf, systemPath } from '../../host/disk.ts';
import { asciiUpperCase, type ByteString, encodeUtf8, toNodeBuffer } from '../../text/bytes.ts';

/** What the header says. Without one, a file is presumed sorted until that finds nothing. */
export type SortOrder = 'unsorted' | 'sorted' | 'folded' | 'unknown';

export interface TagsLine {
  readonly text: ByteString;
  /** In bytes from the start of the file. */
  readonly offset: number;
}

const headerStart = '!_TAG_';
const [smallestRead, largestRead] = [1 << 10, 1 << 20];

export const nameInLine = (text: ByteString): ByteString => text.slice(0, text.search(/\t|$/));

export class TagsFile {
  order: SortOrder = 'unknown';
  /** Set when halving has met lines that are out of order. */
  isMisordered = false;
  private converter: Converter | undefined;

  private constructor(
    private readonly ctx: Context,
    private readonly descriptor: number,
  ) {
    for (const { text } of this.allLinesFrom(0)) {
      if (!text.startsWith(headerStart)) break;
      const [name, value = ''] = text.split('\t');
      if (name === '!_TAG_FILE_SORTED') this.order = value === '1' ? 'sorted' : value === '2' ? 'folded' : 'unsorted';
      if (name === '!_TAG_FILE_ENCODING' && !isUtf8Name(value)) this.converter = converterFor(value);
    }
  }

  /** Does nothing for what is no regular file: opening a pipe could wait for ever. */
  static read(ctx: Context, path: ByteString, action: (file: TagsFile) => void): void {
    const { process } = ctx.editor;
    const descriptor = statusOf(process, path)?.isFile()
      ? attempt(() => openSync(systemPath(process, path), 'r'))
      : undefined;
    if (descriptor === undefined) return;
    try {
      action(new TagsFile(ctx, descriptor));
    } finally {
      closeSync(descriptor);
    }
  }

  get size(): number {
    return fstatSync(this.descriptor).size;
  }

  /** The lines that begin at or after `start`. */
  private *allLinesFrom(start: number): Generator<TagsLine> {
    let offset = Math.max(0, start - 1);
    let isPartial = start > 0;
    let pending = '';
    for (let size = smallestRead, isLast = false; !isLast; size = Math.min(size * 4, largestRead)) {
      this.ctx.editor.interrupt.poll();
      const bytes = Buffer.allocUnsafe(size);
      const count = readSync(this.descriptor, bytes, 0, size, offset + pending.length);
      const lines = (pending + bytes.toString('latin1', 0, count)).split('\n');
      isLast = count === 0;
      pending = isLast ? '' : (lines.pop() ?? '');
      for (const line of lines) {
        const text = line.endsWith('\r') ? line.slice(0, -1) : line;
        if (!isPartial && /[^ \t]/.test(text)) yield { text: this.decode(text), offset };
        isPartial = false;
        offset += line.length + 1;
      }
    }
  }

  private decode(text: ByteString): ByteString {
    return this.converter ? encodeUtf8(this.converter.decode(toNodeBuffer(text))) : text;
  }

  *lines(start = 0): Generator<TagsLine> {
    for (const line of this.allLinesFrom(start)) if (!line.text.startsWith(headerStart)) yield line;
  }

  /** The lines whose names begin with `prefix`, if the file is in order. */
  *linesStartingWith(prefix: ByteString): Generator<TagsLine> {
    const keyOf = (text: ByteString): ByteString => {
      const head = nameInLine(text).slice(0, prefix.length);
      return this.order === 'folded' ? asciiUpperCase(head) : head;
    };
    const wanted = keyOf(prefix);
    let [low, high] = [0, this.size];
    let [lowest, highest] = ['', '\xff'];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      const [line] = this.allLinesFrom(middle);
      const key = line && line.offset < high ? keyOf(line.text) : undefined;
      if (key !== undefined && (key.charAt(0) < lowest || key.charAt(0) > highest)) this.isMisordered = true;
      if (key !== undefined && key < wanted) [low, lowest] = [line.offset + 1, key.charAt(0)];
      else [high, highest] = [middle, key?.charAt(0) ?? highest];
    }
    for (const line of this.lines(low)) {
      if (keyOf(line.text) !== wanted) return;
      yield line;
    }
  }
}
