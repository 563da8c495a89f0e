// The values of 'iskeyword', 'isident', 'isfname' and 'isprint' (`:help 'isfname'`).
import type { ByteString } from '../text/bytes.ts';
import { isLowerCase, isUpperCase } from '../text/letter-case.ts';
import { codePointAt, codePointLength } from '../text/utf8.ts';
import { unicodeWordClass, WordClass } from './word-class.ts';

/** An option lists the members up to 255. Beyond that, each kind of set has a fixed rule. */
export class CharacterSet {
  constructor(
    /** One entry for each of the first 256 code points: 1 for a member. */
    readonly table: Uint8Array,
    private readonly hasWide: (codePoint: number) => boolean,
  ) {}

  has(codePoint: number): boolean {
    return codePoint < 256 ? this.table[codePoint] === 1 : this.hasWide(codePoint);
  }

  /** Whether the character that starts at `index` is a member. False at the end of the text. */
  hasAt(text: ByteString, index: number): boolean {
    return index < text.length && this.has(codePointAt(text, index));
  }
}

/** The `WordClass` of a code point, where `keywords` comes from `keywordSet`. */
export function wordClassOf(codePoint: number, keywords: CharacterSet): number {
  if (codePoint >= 256) return unicodeWordClass(codePoint);
  if (codePoint === 0x20 || codePoint === 0x09 || codePoint === 0 || codePoint === 0xa0) return WordClass.blank;
  return keywords.table[codePoint] === 1 ? WordClass.word : WordClass.punctuation;
}

/** Applies the parts of `value` to `table` from left to right, and tells whether all were valid. */
function applyParts(value: ByteString, table: Uint8Array): boolean {
  let index = 0;
  const readBound = (): number => {
    const digits = /^\d+/.exec(value.slice(index))?.[0];
    const bound = digits ? Number(digits) : codePointAt(value, index);
    index += digits ? digits.length : codePointLength(value, index);
    return bound;
  };
  while (index < value.length) {
    const isExcluded = value[index] === '^' && index + 1 < value.length;
    if (isExcluded) index++;
    const first = readBound();
    const isRange = value[index] === '-' && index + 1 < value.length;
    if (isRange) index++;
    const last = isRange ? readBound() : first;
    if (first <= 0 || last < first || last > 255) return false;
    if (first === 0x40 && !isRange) {
      for (let letter = 1; letter < 256; letter++) {
        if (isLowerCase(letter) || isUpperCase(letter)) table[letter] = Number(!isExcluded);
      }
    } else {
      table.fill(Number(!isExcluded), first, last + 1);
    }
    if (index === value.length) return true;
    if (value[index++] !== ',') return false;
    while (value[index] === ' ') index++;
    if (index === value.length) return false;
  }
  return true;
}

export function isValidCharacterSet(value: ByteString): boolean {
  return applyParts(value, new Uint8Array(256));
}

/** Makes a function that gives the same object for the same option value, so sets can be compared by identity. */
function setsOfKind(
  hasWide: (codePoint: number) => boolean,
  adjust?: { readonly before?: (table: Uint8Array) => void; readonly after?: (table: Uint8Array) => void },
): (value: ByteString) => CharacterSet {
  const sets = new Map<ByteString, CharacterSet>();
  return (value) => {
    let set = sets.get(value);
    if (set) return set;
    const table = new Uint8Array(256);
    adjust?.before?.(table);
    applyParts(value, table);
    adjust?.after?.(table);
    if (sets.size > 256) sets.clear();
    sets.set(value, (set = new CharacterSet(table, hasWide)));
    return set;
  };
}

const unprintable = /[\u070f\u200b-\u200f\u202a-\u202e\u2060-\u206f\ud800-\udfff\ufeff\ufff9-\ufffb\ufffe\uffff]/;

function isWidePrintable(codePoint: number): boolean {
  if (codePoint >= 0x180b && codePoint <= 0x180e) return false;
  return codePoint > 0xffff || !unprintable.test(String.fromCharCode(codePoint));
}

const isWideKeyword = (codePoint: number): boolean => unicodeWordClass(codePoint) >= WordClass.word;

export const keywordSet = setsOfKind(isWideKeyword);
/** With 'lisp' on, "-" is a keyword character unless 'iskeyword' excludes it. */
export const lispKeywordSet = setsOfKind(isWideKeyword, { before: (table) => (table[0x2d] = 1) });
export const identifierSet = setsOfKind(() => false);
export const fileNameSet = setsOfKind(() => true, { before: (table) => table.fill(1, 0xa0) });
export const printableSet = setsOfKind(isWidePrintable, {
  before: (table) => table.fill(1, 0xa0),
  after: (table) => table.fill(1, 0x20, 0x7f),
});
