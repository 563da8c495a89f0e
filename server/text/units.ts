// Offsets in a text, counted in the code units of one of Unicode's encodings.
import type { ByteString } from './bytes.ts';
import { codePointAt, codePointLength } from './utf8.ts';

export const positionEncodings = ['utf-8', 'utf-16', 'utf-32'] as const;
export type PositionEncoding = (typeof positionEncodings)[number];

export function unitsAt(text: ByteString, offset: number, encoding: PositionEncoding): number {
  return encoding === 'utf-16' && codePointAt(text, offset) > 0xffff ? 2 : 1;
}

/** A code point that starts before the byte `end` counts whole. */
export function unitsBefore(text: ByteString, end: number, encoding: PositionEncoding): number {
  if (encoding === 'utf-8') return end;
  let units = 0;
  for (let offset = 0; offset < end; offset += codePointLength(text, offset)) units += unitsAt(text, offset, encoding);
  return units;
}
