// Code points in byte strings. A byte that starts no complete sequence counts as one code point with its own value.
import type { ByteString } from './bytes.ts';

/** How many bytes a sequence with this first byte should have. Like Vim, we accept the old five- and six-byte forms. */
export function sequenceLength(firstByte: number): number {
  if (firstByte < 0xc0 || firstByte > 0xfd) return 1;
  return Math.clz32(~firstByte << 24);
}

/** Bytes in the code point at `index`; 0 at the end of the text. */
export function codePointLength(text: ByteString, index: number): number {
  if (index >= text.length) return 0;
  const first = text.charCodeAt(index);
  if (first < 0xc0) return 1;
  const length = sequenceLength(first);
  for (let offset = 1; offset < length; offset++) {
    if ((text.charCodeAt(index + offset) & 0xc0) !== 0x80) return 1;
  }
  return length;
}

/** The code point at `index`; 0 at the end of the text. */
export function codePointAt(text: ByteString, index: number): number {
  if (index >= text.length) return 0;
  const first = text.charCodeAt(index);
  if (first < 0xc0) return first;
  const length = codePointLength(text, index);
  if (length === 1) return first;
  let codePoint = first & (0x7f >> length);
  for (let offset = 1; offset < length; offset++)
    codePoint = (codePoint << 6) | (text.charCodeAt(index + offset) & 0x3f);
  return codePoint;
}

/** Where the code point that holds the byte at `index` begins. */
export function codePointStart(text: ByteString, index: number): number {
  let start = index;
  while (start > 0 && index - start < 5 && (text.charCodeAt(start) & 0xc0) === 0x80) start--;
  return start + codePointLength(text, start) > index ? start : index;
}

export function isInvalidByte(text: ByteString, index: number): boolean {
  return text.charCodeAt(index) >= 0x80 && codePointLength(text, index) === 1;
}

export function encodeCodePoint(codePoint: number): ByteString {
  if (codePoint < 0x80) return String.fromCharCode(codePoint & 0xff);
  let tail = '';
  let rest = codePoint;
  do {
    tail = String.fromCharCode(0x80 | (rest & 0x3f)) + tail;
    rest >>>= 6;
  } while (rest > 0x3f >> tail.length);
  return String.fromCharCode(((0xff80 >> tail.length) & 0xff) | rest) + tail;
}

export function codePointsOf(text: ByteString): number[] {
  const codePoints: number[] = [];
  for (let index = 0; index < text.length; index += codePointLength(text, index)) {
    codePoints.push(codePointAt(text, index));
  }
  return codePoints;
}
