// A character is what the cursor steps over: a grapheme cluster, such as a letter with its accents or a joined emoji.
import type { ByteString } from './bytes.ts';
import { codePointAt, codePointLength, codePointStart, isInvalidByte } from './utf8.ts';

const zeroWidthJoiner = 0x200d;
const extending = /[\p{Grapheme_Extend}\p{Emoji_Modifier}\p{Mc}\u200d\u0e33\u0eb3]/u;
const pictographic = /\p{Extended_Pictographic}/u;

/** Whether the code point attaches to the one before it. */
export function isComposing(codePoint: number): boolean {
  if (codePoint < 0x300 || (codePoint >= 0x4e00 && codePoint <= 0x9fff)) return false;
  return codePoint <= 0x10ffff && extending.test(String.fromCodePoint(codePoint));
}

export function isPictographic(codePoint: number): boolean {
  if (codePoint < 0x203c || (codePoint > 0x3299 && codePoint < 0x1f000))
    return codePoint === 0xa9 || codePoint === 0xae;
  return codePoint <= 0x10ffff && pictographic.test(String.fromCodePoint(codePoint));
}

export function isRegionalIndicator(codePoint: number): boolean {
  return codePoint >= 0x1f1e6 && codePoint <= 0x1f1ff;
}

/** Whether two Hangul letters belong to one syllable: a lead, then a vowel, then a tail. */
function continuesSyllable(previous: number, next: number): boolean {
  if (next < 0x1160 || next > 0x11ff) return false;
  if (previous >= 0xac00 && previous <= 0xd7a3) return next >= 0x11a8 || (previous - 0xac00) % 28 === 0;
  return next < 0x11a8 ? previous >= 0x1100 && previous < 0x11a8 : previous >= 0x1160 && previous <= 0x11ff;
}

/** Bytes in the character at `index`; 0 at the end of the text. */
export function characterLength(text: ByteString, index: number): number {
  if (index >= text.length) return 0;
  const firstByte = text.charCodeAt(index);
  if (firstByte < 0x80 && (index + 1 === text.length || text.charCodeAt(index + 1) < 0x80)) return 1;
  if (isInvalidByte(text, index)) return 1;

  const base = codePointAt(text, index);
  const baseEnd = index + codePointLength(text, index);
  let previous = base;
  let end = baseEnd;
  while (end < text.length && codePointLength(text, end) > 1) {
    const next = codePointAt(text, end);
    const joins =
      isComposing(next) ||
      continuesSyllable(previous, next) ||
      (previous === zeroWidthJoiner && isPictographic(next) && isPictographic(base)) ||
      (end === baseEnd && isRegionalIndicator(base) && isRegionalIndicator(next));
    if (!joins) break;
    previous = next;
    end += codePointLength(text, end);
  }
  return end - index;
}

/** Where the character that holds the byte at `index` begins. */
export function characterStart(text: ByteString, index: number): number {
  if (index >= text.length || text.charCodeAt(index) < 0x80) return index;
  // Go back to a code point that cannot continue a character, then walk forward.
  let start = codePointStart(text, index);
  while (start > 0 && mayContinueCharacter(codePointAt(text, start))) start = codePointStart(text, start - 1);
  for (;;) {
    const end = start + characterLength(text, start);
    if (end > index) return start;
    start = end;
  }
}

function mayContinueCharacter(codePoint: number): boolean {
  return (
    isComposing(codePoint) ||
    isPictographic(codePoint) ||
    isRegionalIndicator(codePoint) ||
    (codePoint >= 0x1160 && codePoint <= 0x11ff)
  );
}

/** Where the character before `index` begins; 0 at the start of the text. */
export function previousCharacterStart(text: ByteString, index: number): number {
  return index <= 0 ? 0 : characterStart(text, index - 1);
}

export function characterAt(text: ByteString, index: number): ByteString {
  return text.slice(index, index + characterLength(text, index));
}

export function charactersOf(text: ByteString): ByteString[] {
  const characters: ByteString[] = [];
  for (let index = 0; index < text.length;) {
    const character = characterAt(text, index);
    characters.push(character);
    index += character.length;
  }
  return characters;
}
