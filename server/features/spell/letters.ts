// What spelling takes for a letter, which does not depend on 'iskeyword', and how words are capitalised.
import type { ByteString } from '../../text/bytes.ts';
import { foldCodePoint, isLowerCase, isUpperCase, mapCodePoints, upperCase } from '../../text/letter-case.ts';
import { codePointAt, codePointLength } from '../../text/utf8.ts';

/** In bytes. Neovim reads no file with a longer word. */
export const longestWord = 253;

/** The low 16 bits of a word's entry in a tree. The next 8 are its regions, the top 8 a prefix or compound id. */
export const WordFlag = {
  hasRegions: 0x01,
  capitalised: 0x02,
  allCapitals: 0x04,
  rare: 0x08,
  banned: 0x10,
  hasId: 0x20,
  fixedCase: 0x40,
  mixedCase: 0x80,
  hasAffix: 0x100,
  compoundOnly: 0x200,
  notSuggested: 0x400,
  compoundRoot: 0x800,
  noCompoundBefore: 0x1000,
  noCompoundAfter: 0x2000,
} as const;

export const allRegions = 0xff;
export const regionsOf = (entry: number): number => (entry & WordFlag.hasRegions ? (entry >> 16) & 0xff : allRegions);
export const idOf = (entry: number): number => entry >>> 24;

const letter = /[\p{L}\p{M}\p{Nd}]/u;
const eastAsian = /[\p{sc=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}]/u;

export function isLetter(codePoint: number, skipsEastAsian = false): boolean {
  if (codePoint < 0x80) return ((codePoint | 0x20) - 0x61) >>> 0 < 26 || (codePoint - 0x30) >>> 0 < 10;
  if (codePoint < 0x100) return isUpperCase(codePoint) || isLowerCase(codePoint) || codePoint === 0xdf;
  if (codePoint > 0x10ffff || (codePoint >= 0x2070 && codePoint < 0x20a0)) return false;
  const character = String.fromCodePoint(codePoint);
  return letter.test(character) && !(skipsEastAsian && eastAsian.test(character));
}

export const foldWord = (word: ByteString): ByteString => mapCodePoints(word, foldCodePoint);

/** One of the three flags for case, or 0 for lower case. A single capital counts as all capitals. */
export function caseOf(text: ByteString, start = 0, end = text.length): number {
  let [letters, capitals, startsWithCapital] = [0, 0, false];
  for (let index = start; index < end; index += codePointLength(text, index)) {
    const codePoint = codePointAt(text, index);
    if (!isLetter(codePoint) || (codePoint >= 0x300 && codePoint < 0x370)) continue;
    if (isUpperCase(codePoint)) {
      capitals++;
      startsWithCapital ||= letters === 0;
    }
    letters++;
  }
  if (capitals === 0) return 0;
  if (capitals === letters) return WordFlag.allCapitals;
  return capitals === 1 && startsWithCapital ? WordFlag.capitalised : WordFlag.mixedCase;
}

/** Whether a word of the folded tree may be written in the case `written`. */
export function allowsCase(entry: number, written: number): boolean {
  if (written === WordFlag.allCapitals && !(entry & WordFlag.fixedCase)) return true;
  if (entry & (WordFlag.allCapitals | WordFlag.mixedCase)) return false;
  return !(entry & WordFlag.capitalised) || (written & WordFlag.capitalised) !== 0;
}

export function capitalise(word: ByteString): ByteString {
  const length = codePointLength(word, 0);
  return upperCase(word.slice(0, length)) + word.slice(length);
}

export function withCase(word: ByteString, flags: number): ByteString {
  if (flags & WordFlag.allCapitals) return upperCase(word).replaceAll('\xc3\x9f', 'SS');
  return flags & WordFlag.capitalised ? capitalise(word) : word;
}
