import type { ByteString } from './bytes.ts';

/**
 * A run of lines: a leaf of the line tree. Loaded text stays one string, in which each line ends in "\n", until the
 * first edit turns it into an array of lines.
 */
export class LineChunk {
  /**
   * Where each line starts, and one entry for the end; `content` starts at the first entry. Built on first use, for
   * unedited text only.
   */
  private starts: Uint32Array | undefined;

  private constructor(
    private content: ByteString | ByteString[],
    public lineCount: number,
    /** Includes one byte for the end of each line. */
    public byteCount: number,
  ) {}

  /** `text` holds one or more lines, each ending in "\n". */
  static ofText(text: ByteString): LineChunk {
    let lineCount = 0;
    for (let index = text.indexOf('\n'); index >= 0; index = text.indexOf('\n', index + 1)) lineCount++;
    return new LineChunk(text, lineCount, text.length);
  }

  /** Takes `lines` over. */
  static ofLines(lines: ByteString[]): LineChunk {
    return new LineChunk(lines, lines.length, byteCountOf(lines));
  }

  line(index: number): ByteString {
    if (typeof this.content !== 'string') return this.content[index];
    const starts = this.starts ?? this.findStarts(this.content);
    return this.content.slice(starts[index] - starts[0], starts[index + 1] - starts[0] - 1);
  }

  /** All lines as one string, each ending in "\n". */
  text(): ByteString {
    return typeof this.content === 'string' ? this.content : `${this.content.join('\n')}\n`;
  }

  bytesBefore(index: number): number {
    if (typeof this.content === 'string') {
      const starts = this.starts ?? this.findStarts(this.content);
      return starts[index] - starts[0];
    }
    let bytes = index;
    for (let line = 0; line < index; line++) bytes += this.content[line].length;
    return bytes;
  }

  get isEdited(): boolean {
    return typeof this.content !== 'string';
  }

  /** The lines from index `from` up to `to` of a chunk that is not edited. No text is copied. */
  part(from: number, to: number): LineChunk {
    const text = this.text().slice(this.bytesBefore(from), this.bytesBefore(to));
    const part = new LineChunk(text, to - from, text.length);
    part.starts = this.starts?.subarray(from, to + 1);
    return part;
  }

  /** The lines as the chunk's own array. */
  editableLines(): ByteString[] {
    if (typeof this.content === 'string') {
      this.content = this.content.slice(0, -1).split('\n');
      this.starts = undefined;
    }
    return this.content;
  }

  /** `added` must be short enough to pass as arguments. */
  splice(index: number, count: number, added: readonly ByteString[]): void {
    const lines = this.editableLines();
    if (count === 1 && added.length === 1) {
      this.byteCount += added[0].length - lines[index].length;
      lines[index] = added[0];
      return;
    }
    this.byteCount += byteCountOf(added) - byteCountOf(lines.splice(index, count, ...added));
    this.lineCount = lines.length;
  }

  private findStarts(text: ByteString): Uint32Array {
    const starts = new Uint32Array(this.lineCount + 1);
    for (let line = 0; line < this.lineCount; line++) starts[line + 1] = text.indexOf('\n', starts[line]) + 1;
    return (this.starts = starts);
  }
}

/** Includes one byte for the end of each line. */
export function byteCountOf(lines: readonly ByteString[]): number {
  let bytes = lines.length;
  for (const line of lines) bytes += line.length;
  return bytes;
}
