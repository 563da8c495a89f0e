// Runs one syntax pattern on line after line. Most lines are ruled out by the bytes that they hold.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import {
  type BufferMatch,
  type BufferMatchOptions,
  matchInBuffer,
  optionSetsOf,
  type Pattern,
  PlacedMatch,
} from '../../editor/patterns/patterns.ts';
import { anyByte, firstBytes, requiredText } from '../../regex/analysis.ts';
import type { NativeMatcher } from '../../regex/native.ts';
import type { ByteString } from '../../text/bytes.ts';

const lineBreak = 10;
/** Longer lines are left to the general matcher, which knows what is safe for them. */
const longestPlainLine = 10_000;

/** A set of ASCII bytes, in four words of 32 bits. */
type ByteSet = [number, number, number, number];

function byteSetOf(text: ByteString): ByteSet | undefined {
  const set: ByteSet = [0, 0, 0, 0];
  for (let index = 0; index < text.length; index++) {
    const byte = text.charCodeAt(index);
    if (byte >= 0x80) return undefined;
    set[byte >> 5] |= 1 << (byte & 31);
  }
  return set;
}

/** A line that is being parsed. What is known about it is kept under this object's identity. */
export class Line {
  readonly text: ByteString;
  /** `undefined` unless it is short and ASCII. */
  readonly bytes: ByteSet | undefined;

  constructor(
    readonly buffer: TextBuffer,
    readonly number: number,
  ) {
    this.text = buffer.text.line(number);
    this.bytes = this.text.length > longestPlainLine ? undefined : byteSetOf(this.text);
    if (this.bytes) this.bytes[0] |= 1 << lineBreak;
  }
}

/** It lasts as long as the options that patterns depend on, such as 'iskeyword', stay the same. */
export class Searcher {
  private readonly native: NativeMatcher | undefined;
  /** A match starts with one of these, and its line has all of `required`. */
  private readonly first: ByteSet;
  private readonly required: ByteSet;
  private lastLine: Line | undefined;
  private lastColumn = 0;
  private lastMatch: BufferMatch | undefined;

  constructor(
    private readonly pattern: Pattern,
    buffer: TextBuffer,
  ) {
    const engine = pattern.engine(true, optionSetsOf, buffer);
    const first = firstBytes(pattern.parsed.root, anyByte, engine.pattern.maskOf);
    const word = (index: bigint): number => Number(BigInt.asIntN(32, first >> (32n * index)));
    this.native = engine.native;
    this.first = [word(0n), word(1n), word(2n), word(3n)];
    this.required = byteSetOf(requiredText(pattern.parsed)) ?? [0, 0, 0, 0];
  }

  mayMatch({ bytes }: Line): boolean {
    if (!bytes) return true;
    const { first, required } = this;
    if (!((bytes[0] & first[0]) | (bytes[1] & first[1]) | (bytes[2] & first[2]) | (bytes[3] & first[3]))) return false;
    return !(
      (required[0] & ~bytes[0]) |
      (required[1] & ~bytes[1]) |
      (required[2] & ~bytes[2]) |
      (required[3] & ~bytes[3])
    );
  }

  /** The first match that begins at or after `column`. */
  match(ctx: Context, line: Line, column: number, options: BufferMatchOptions): BufferMatch | undefined {
    const { lastMatch, native } = this;
    const isKnown = line === this.lastLine && column >= this.lastColumn && (!lastMatch || lastMatch.origin >= column);
    if (isKnown && !options.external) return lastMatch;
    if (!this.mayMatch(line)) return undefined;
    const { number, text } = line;
    if (native && line.bytes && text.length <= native.maxLineLength) {
      const match = native.match(text, column);
      this.lastMatch =
        match &&
        new PlacedMatch(
          match,
          { line: number, column: match.start },
          { line: number, column: match.end },
          match.origin,
        );
    } else this.lastMatch = matchInBuffer(ctx, this.pattern, line.buffer, number, column, options);
    this.lastLine = options.external ? undefined : line;
    this.lastColumn = column;
    return this.lastMatch;
  }
}
