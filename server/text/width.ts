// How many screen cells text takes, and what is shown for characters that cannot be printed.
import { eastAsianWidthType } from 'get-east-asian-width';
import type { ByteString } from './bytes.ts';
import { characterLength, isComposing, isPictographic, isRegionalIndicator } from './characters.ts';
import { codePointAt, codePointLength, isInvalidByte } from './utf8.ts';

export type WidthOverride = readonly [first: number, last: number, cells: number];

/** The settings that widths depend on. An editor's come from `widthRulesOf`. */
export interface WidthRules {
  /** 'ambiwidth' is `double`. */
  readonly ambiguousIsWide: boolean;
  /** 'emoji' */
  readonly emojiIsWide: boolean;
  /** 'display' has `uhex`: `<01>` stands for `^A`. */
  readonly showsHex: boolean;
  /** 'isprint', which is asked only about code points below 256 that are not printable ASCII. */
  readonly isPrintable: (codePoint: number) => boolean;
  /** From `setcellwidths()`. */
  readonly overrides: readonly WidthOverride[];
}

export const defaultWidthRules: WidthRules = {
  ambiguousIsWide: false,
  emojiIsWide: true,
  showsHex: false,
  isPrintable: (codePoint) => codePoint >= 0xa0,
  overrides: [],
};

/** Invisible formatting characters, surrogates and non-characters. */
const invisibleRanges = [
  [0x070f, 0x070f],
  [0x180b, 0x180e],
  [0x200b, 0x200f],
  [0x202a, 0x202e],
  [0x2060, 0x206f],
  [0xd800, 0xdfff],
  [0xfeff, 0xfeff],
  [0xfff9, 0xfffb],
  [0xfffe, 0xffff],
];

const emojiPresentation = '\xef\xb8\x8f';
const notPlainAscii = /[^ -~]/;

/** Whether every byte is printable ASCII, and so takes one cell. */
export function isPlainAscii(text: ByteString): boolean {
  return !notPlainAscii.test(text);
}

export function isPrintable(codePoint: number, rules: WidthRules): boolean {
  if (codePoint < 0x100) return (codePoint >= 0x20 && codePoint < 0x7f) || rules.isPrintable(codePoint);
  for (const [first, last] of invisibleRanges) if (codePoint <= last) return codePoint < first;
  return true;
}

/** Whether the character at `index` is shown as itself. A tab is not. */
export function isPrintableAt(text: ByteString, index: number, rules: WidthRules): boolean {
  return !isInvalidByte(text, index) && isPrintable(codePointAt(text, index), rules);
}

/** What stands for the unprintable character at `index`: `^A`, `<80>` or `<200b>`. */
export function escapeAt(text: ByteString, index: number, rules: WidthRules): ByteString {
  const codePoint = codePointAt(text, index);
  // A newline in a string stands for a NUL.
  const code = codePoint === 0x0a ? 0 : codePoint;
  if (code < 0x80 && !rules.showsHex) return `^${String.fromCharCode(code ^ 0x40)}`;
  return `<${code.toString(16).padStart(code > 0xffff ? 6 : code > 0xff ? 4 : 2, '0')}>`;
}

/** The cells of a printable code point. */
export function codePointWidth(codePoint: number, rules: WidthRules): number {
  if (codePoint < 0x80) return 1;
  for (const [first, last, cells] of rules.overrides) if (codePoint >= first && codePoint <= last) return cells;
  if (codePoint > 0x10ffff || (codePoint < 0x1100 && !rules.ambiguousIsWide)) return 1;
  const type = eastAsianWidthType(codePoint);
  if (type === 'wide' || type === 'fullwidth') return isComposing(codePoint) ? 1 : 2;
  if (type === 'ambiguous') return rules.ambiguousIsWide ? 2 : 1;
  const isEmoji = codePoint >= 0x1f000 && (isPictographic(codePoint) || isRegionalIndicator(codePoint));
  return isEmoji && rules.emojiIsWide ? 2 : 1;
}

/** The cells of the character at `index` as it is shown. A tab counts as `^I`. */
export function characterWidth(text: ByteString, index: number, rules: WidthRules): number {
  const first = text.charCodeAt(index);
  if (first >= 0x20 && first < 0x7f) return 1;
  if (!isPrintableAt(text, index, rules)) return escapeAt(text, index, rules).length;
  const codePoint = codePointAt(text, index);
  const width = codePointWidth(codePoint, rules);
  if (width === 2 || !rules.emojiIsWide) return width;
  return text.startsWith(emojiPresentation, index + codePointLength(text, index)) && isPictographic(codePoint) ? 2 : 1;
}

/** As `strwidth()`: a tab, like every other ASCII control character, takes one cell. */
export function stringWidth(text: ByteString, rules: WidthRules): number {
  if (isPlainAscii(text)) return text.length;
  let width = 0;
  for (let index = 0; index < text.length; index += characterLength(text, index)) {
    width += text.charCodeAt(index) < 0x80 ? 1 : characterWidth(text, index, rules);
  }
  return width;
}

/** As `strtrans()`: every unprintable character, tabs too, is written as it is shown. */
export function printableText(text: ByteString, rules: WidthRules): ByteString {
  if (isPlainAscii(text)) return text;
  let result = '';
  for (let index = 0; index < text.length;) {
    const isShown = isPrintableAt(text, index, rules);
    const length = isShown ? characterLength(text, index) : codePointLength(text, index);
    result += isShown ? text.slice(index, index + length) : escapeAt(text, index, rules);
    index += length;
  }
  return result;
}

/** The cells that `printableText` would take. */
export function printedWidth(text: ByteString, rules: WidthRules): number {
  return stringWidth(printableText(text, rules), rules);
}

/** The longest start of `text` that fits in `cells`, measured as by `stringWidth`. */
export function startThatFits(text: ByteString, cells: number, rules: WidthRules): ByteString {
  let index = 0;
  for (let room = cells; index < text.length; index += characterLength(text, index)) {
    room -= text.charCodeAt(index) < 0x80 ? 1 : characterWidth(text, index, rules);
    if (room < 0) break;
  }
  return text.slice(0, index);
}

/** The longest end of `text` that fits in `cells`, measured as by `stringWidth`. */
export function endThatFits(text: ByteString, cells: number, rules: WidthRules): ByteString {
  let index = 0;
  for (let excess = stringWidth(text, rules) - cells; excess > 0 && index < text.length;) {
    excess -= text.charCodeAt(index) < 0x80 ? 1 : characterWidth(text, index, rules);
    index += characterLength(text, index);
  }
  return text.slice(index);
}
