// What the back ends match against, and what they give back.
import type { ByteString } from '../text/bytes.ts';
import type { PositionAtom } from './syntax-tree.ts';

/**
 * A string, or some lines of a buffer. In a buffer, a newline in `text` is a line break; the text of a pattern that
 * cannot take one is a single line without it.
 */
export interface Subject {
  readonly text: ByteString;
  /** The texts of `\z1` to `\z9`. */
  readonly external?: readonly (ByteString | undefined)[];
  /** Appends further lines to `text`, if there are any. Called when the matcher has taken the last line break. */
  extend(): void;
  isTextStart(offset: number): boolean;
  isTextEnd(offset: number): boolean;
  isAt(atom: PositionAtom, offset: number): boolean;
  /** Called now and then during a long match. It may throw, or return false to give up. */
  shouldContinue(): boolean;
}

/** Offsets are into the subject's text. */
export interface Match {
  readonly start: number;
  /** Exclusive, and never before `start`. */
  readonly end: number;
  /** Where the pattern began to match. With `\zs` it lies before `start`. */
  readonly origin: number;
  /** The text of group `index`, where 0 is the whole match; `undefined` if the group took no part. */
  group(index: number): ByteString | undefined;
}
