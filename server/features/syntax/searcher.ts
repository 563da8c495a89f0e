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
import { requiredBytes, startsAtLineStart } from '../../regex/analysis.ts';
import type { NativeMatcher } from '../../regex/native.ts';
import type { ByteString } from '../../text/bytes.ts';

const lineBreak = 10;
/** Longer lines are left to the general matcher, which knows what is safe for them. */
const longestPlainLine = 10_000;

/** A set of ASCII bytes, in four words of 32 bits. */
type ByteSet = Int32Array;

function byteSetOf(text: ByteString): ByteSet | undefined {
  const set = new Int32Array(4);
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
  /** Sets of four words each. A line with a match has a byte of every one. */
  private readonly required: Int32Array;
  private readonly isAnchored: boolean;
  private lastLine: Line | undefined;
  private lastColumn = 0;
  private lastMatch: BufferMatch | undefined;

  constructor(
    private readonly pattern: Pattern,
    buffer: TextBuffer,
  ) {
    const engine = pattern.engine(true, optionSetsOf, buffer);
    const { root, ignoresMarks } = pattern.parsed;
    const masks = ignoresMarks ? [] : requiredBytes(root, engine.pattern.maskOf);
    const words = masks.flatMap((mask) => [0n, 32n, 64n, 96n].map((shift) => Number(BigInt.asIntN(32, mask >> shift))));
    this.native = engine.native;
    this.required = Int32Array.from(words);
    this.isAnchored = startsAtLineStart(root);
  }

  mayMatch({ bytes }: Line): boolean {
    const { required } = this;
    for (let at = 0; bytes && at < required.length; at += 4) {
      const shared =
        (bytes[0] & required[at]) |
        (bytes[1] & required[at + 1]) |
        (bytes[2] & required[at + 2]) |
        (bytes[3] & required[at + 3]);
      if (shared === 0) return false;
    }
    return true;
  }

  /** The first match that begins at or after `column`. */
  match(ctx: Context, line: Line, column: number, options: BufferMatchOptions): BufferMatch | undefined {
    const { lastMatch, native } = this;
    const isKnown = line === this.lastLine && column >= this.lastColumn && (!lastMatch || lastMatch.origin >= column);
    if (isKnown && !options.external) return lastMatch;
    if ((this.isAnchored && column > 0) || !this.mayMatch(line)) return undefined;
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
