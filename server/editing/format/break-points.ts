// Where a line that is too long is broken (`:help fo-table`).
import { type ByteString, encodeUtf8, skipBlanks } from '../../text/bytes.ts';
import { characterAt, characterLength, previousCharacterStart } from '../../text/characters.ts';
import { codePointAt } from '../../text/utf8.ts';
import { isBlank } from '../walker.ts';

export interface BreakSearch {
  /** The line as far as it may be broken. It ends in the character that is being typed, or in the last one. */
  readonly text: ByteString;
  /** The column of the first character that does not fit. */
  readonly limit: number;
  /** A break must lie after this column: the end of the indent or the comment leader. */
  readonly textStart: number;
  /** Blanks that end at or before this column do not count. */
  readonly typedFrom: number;
  /** 'formatoptions' */
  readonly flags: string;
}

/** The rules of CJK typography. */
function mayBreakBetween(before: ByteString, after: ByteString): boolean {
  const neverFirst = encodeUtf8('!%),:;>?]}’”†‡…‰‱‼⁇⁈⁉℃℉、。〉》」』】〕〗〙〛！），．：；？］｝');
  const neverLast = encodeUtf8('(<[`{‘“〈《「『【〔〖〘〚（［｛');
  if (before === after && encodeUtf8('—…').includes(before)) return false;
  return !neverFirst.includes(after) && !neverLast.includes(before);
}

function isBlankBreak({ text, textStart, typedFrom, flags }: BreakSearch, column: number): boolean {
  if (!isBlank(text[column]) || isBlank(text[column - 1])) return false;
  const end = skipBlanks(text, column);
  if (end <= typedFrom || (flags.includes('p') && text[column - 1] === '.' && end - column < 2)) return false;
  const previous = previousCharacterStart(text, column);
  return !flags.includes('1') || (previous > textStart && !isBlank(text[previous - 1]));
}

/** Whether `column` lies between two characters of which one is wide, so that the `m` flag applies. */
function isBesideWide({ text, typedFrom, flags }: BreakSearch, column: number): boolean {
  if (!flags.includes('m') || column < typedFrom || isBlank(text[column]) || isBlank(text[column - 1])) return false;
  return codePointAt(text, column) >= 0x100 || codePointAt(text, previousCharacterStart(text, column)) >= 0x100;
}

function isBreak(search: BreakSearch, column: number): boolean {
  const { text } = search;
  if (column <= search.textStart || column >= text.length) return false;
  if (!isBesideWide(search, column)) return isBlankBreak(search, column);
  return mayBreakBetween(characterAt(text, previousCharacterStart(text, column)), characterAt(text, column));
}

/** The last break that makes the line fit, or else the first one of all. */
export function findBreak(search: BreakSearch): number | undefined {
  const { text, limit, flags } = search;
  if (isBesideWide(search, limit) && !isBreak(search, limit) && !flags.includes(']')) {
    // One punctuation mark may hang in the margin.
    const after = limit + characterLength(text, limit);
    const mayHang = !mayBreakBetween('a', characterAt(text, limit));
    if (mayHang && after >= text.length) return undefined;
    if (mayHang && isBreak(search, after)) return after;
  }
  for (let column = limit; column > search.textStart; column = previousCharacterStart(text, column)) {
    if (isBreak(search, column)) return column;
  }
  for (let column = limit; column < text.length; column += characterLength(text, column)) {
    if (isBreak(search, column)) return column;
  }
  return undefined;
}
