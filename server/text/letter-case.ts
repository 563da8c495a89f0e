// Simple case mappings: one code point always maps to one code point.
import { type ByteString, isAscii } from './bytes.ts';
import { codePointAt, codePointLength, encodeCodePoint, isInvalidByte } from './utf8.ts';

const dottedCapitalI = 0x130;
const dotlessSmallI = 0x131;
const sharpS = 0xdf;

function mapCodePoint(codePoint: number, map: (text: string) => string): number {
  if (codePoint > 0x10ffff) return codePoint;
  const mapped = [...map(String.fromCodePoint(codePoint))];
  return mapped.length === 1 ? (mapped[0].codePointAt(0) ?? codePoint) : codePoint;
}

export function lowerCodePoint(codePoint: number): number {
  if (codePoint < 0x80) return codePoint >= 0x41 && codePoint <= 0x5a ? codePoint + 0x20 : codePoint;
  return codePoint === dottedCapitalI ? 0x69 : mapCodePoint(codePoint, (text) => text.toLowerCase());
}

export function upperCodePoint(codePoint: number): number {
  if (codePoint < 0x80) return codePoint >= 0x61 && codePoint <= 0x7a ? codePoint - 0x20 : codePoint;
  return codePoint === sharpS ? 0x1e9e : mapCodePoint(codePoint, (text) => text.toUpperCase());
}

/** The form under which code points compare equal when case is ignored. */
export function foldCodePoint(codePoint: number): number {
  if (codePoint < 0x80) return lowerCodePoint(codePoint);
  if (codePoint === dottedCapitalI || codePoint === dotlessSmallI) return codePoint;
  return lowerCodePoint(upperCodePoint(codePoint));
}

export function isUpperCase(codePoint: number): boolean {
  return lowerCodePoint(codePoint) !== codePoint;
}

export function isLowerCase(codePoint: number): boolean {
  return upperCodePoint(codePoint) !== codePoint;
}

/** Applies `map` to each code point, and keeps invalid bytes as they are. */
export function mapCodePoints(text: ByteString, map: (codePoint: number) => number): ByteString {
  let result = '';
  for (let index = 0; index < text.length; index += codePointLength(text, index)) {
    result += isInvalidByte(text, index) ? text[index] : encodeCodePoint(map(codePointAt(text, index)));
  }
  return result;
}

export function lowerCase(text: ByteString): ByteString {
  return isAscii(text) ? text.toLowerCase() : mapCodePoints(text, lowerCodePoint);
}

export function upperCase(text: ByteString): ByteString {
  return isAscii(text) ? text.toUpperCase() : mapCodePoints(text, upperCodePoint);
}

export function foldCase(text: ByteString): ByteString {
  return isAscii(text) ? text.toLowerCase() : mapCodePoints(text, foldCodePoint);
}
