// Cuts a byte stream into whole msgpack-RPC messages, without decoding them or trusting the sizes they claim.

export const maxFrameBytes = 256 * 1024 * 1024;
export const maxFrameDepth = 1000;

export class FrameError extends Error {}

/** For the types 0xc0 to 0xdf: the bytes of the size that follows the type. */
const sizeWidths = [0, 0, 0, 0, 1, 2, 4, 1, 2, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 2, 4, 2, 4];
/** For the same types: the bytes that follow whatever the size is. */
const fixedWidths = [0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 4, 8, 1, 2, 4, 8, 1, 2, 4, 8, 2, 3, 5, 9, 17, 0, 0, 0, 0, 0, 0, 0];

export class FrameSplitter {
  /** The start of a message that is not complete yet. */
  private pending = '';
  /** For each open container, how many values it still lacks. */
  private readonly open: number[] = [];
  /** The bytes of the current message so far, with any that a string has announced. */
  private frameBytes = 0;
  /** Bytes of a string or number still to pass. */
  private payloadLeft = 0;
  /** A size that is being read: its value's type, the bytes still to come, and the number so far. */
  private type = 0;
  private sizeLeft = 0;
  private size = 0;
  /** Set once the stream is found to be broken. Messages before the fault are still given out. */
  error: FrameError | undefined;

  /** Takes the next bytes, and returns all messages that they complete, as one byte string. */
  push(chunk: Buffer): string {
    let complete = 0;
    for (let index = 0; index < chunk.length && !this.error;) {
      if (this.payloadLeft > 0) {
        const passed = Math.min(this.payloadLeft, chunk.length - index);
        this.payloadLeft -= passed;
        index += passed;
      } else {
        this.takeByte(chunk[index++]);
      }
      if (this.open.length === 0 && this.payloadLeft === 0 && this.sizeLeft === 0 && !this.error) {
        complete = index;
        this.frameBytes = 0;
      }
    }
    const frames = complete > 0 ? this.pending + chunk.toString('latin1', 0, complete) : '';
    this.pending = this.error ? '' : (complete > 0 ? '' : this.pending) + chunk.toString('latin1', complete);
    return frames;
  }

  private takeByte(byte: number): void {
    const isFirst = this.frameBytes++ === 0;
    if (this.sizeLeft > 0) {
      this.size = this.size * 256 + byte;
      if (--this.sizeLeft === 0) this.takeSized(this.type, this.size);
    } else if (isFirst && byte !== 0x93 && byte !== 0x94 && byte !== 0xdc && byte !== 0xdd) {
      this.error = new FrameError('A message must be an array of 3 or 4 items');
    } else if (byte < 0x80 || byte >= 0xe0) {
      this.takeValue(0, 0);
    } else if (byte < 0xc0) {
      this.takeValue(byte < 0xa0 ? 0 : byte & 0x1f, byte < 0x90 ? (byte & 0x0f) * 2 : byte < 0xa0 ? byte & 0x0f : 0);
    } else if (byte === 0xc1) {
      this.error = new FrameError('The data is not msgpack');
    } else {
      [this.type, this.size, this.sizeLeft] = [byte, 0, sizeWidths[byte - 0xc0]];
      if (this.sizeLeft === 0) this.takeSized(byte, 0);
    }
  }

  private takeSized(type: number, size: number): void {
    if (type < 0xdc) this.takeValue(size + fixedWidths[type - 0xc0], 0);
    else if (this.open.length > 0 || size === 3 || size === 4) this.takeValue(0, type < 0xde ? size : size * 2);
    else this.error = new FrameError('A message must be an array of 3 or 4 items');
  }

  private takeValue(payload: number, children: number): void {
    const { open } = this;
    this.payloadLeft = payload;
    this.frameBytes += payload;
    if (open.length > 0) open[open.length - 1]--;
    if (children > 0) open.push(children);
    else while (open.length > 0 && open[open.length - 1] === 0) open.pop();
    // Each value that a container announces takes a byte at least.
    if (this.frameBytes + children > maxFrameBytes) this.error = new FrameError('A message may not exceed 256 MB');
    else if (open.length > maxFrameDepth) this.error = new FrameError('A message may not nest more than 1,000 deep');
  }
}
