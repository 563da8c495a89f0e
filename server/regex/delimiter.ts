// Finds where a pattern ends inside a command, without parsing it.
import type { ByteString } from '../text/bytes.ts';

const bracketItem = /\[(?::[a-z]+:|=[^\x80-\xbf][\x80-\xbf]*=|\.[^\x80-\xbf][\x80-\xbf]*\.)\]/y;

/** The whole `[:name:]`, `[=x=]` or `[.x.]` at `index`, if there is one. */
export function bracketItemAt(source: ByteString, index: number): ByteString | undefined {
  bracketItem.lastIndex = index;
  return bracketItem.exec(source)?.[0];
}

/** The index of the `]` that closes a collection whose content starts at `start`, or the length of `source`. */
export function findCollectionEnd(source: ByteString, start: number): number {
  let index = source[start] === '^' ? start + 1 : start;
  if (source[index] === ']' || source[index] === '-') index++;
  while (index < source.length && source[index] !== ']') {
    if (source[index] === '-') index += source[index + 1] === ']' ? 1 : 2;
    else if (source[index] === '\\' && ']^-n\\rtebdoxuU'.includes(source[index + 1])) index += 2;
    else index += bracketItemAt(source, index)?.length ?? 1;
  }
  return Math.min(index, source.length);
}

export interface DelimitedPattern {
  /** Between `?` delimiters, each `\?` has become `?`. */
  readonly pattern: ByteString;
  /** The index of the closing delimiter, or the length of the text if it has none. */
  readonly end: number;
}

/** Reads the pattern that starts at `start`, which is just after the opening delimiter. */
export function readDelimitedPattern(
  text: ByteString,
  start: number,
  delimiter: ByteString,
  magic = true,
): DelimitedPattern {
  let pattern = '';
  let index = start;
  let isMagic = magic;
  while (index < text.length && text[index] !== delimiter) {
    let end = index + 1;
    if (isMagic ? text[index] === '[' : text.startsWith('\\[', index)) {
      end = findCollectionEnd(text, index + (isMagic ? 1 : 2)) + 1;
    } else if (text[index] === '\\') {
      const escaped = text[end++];
      if (escaped === 'v' || escaped === 'V') isMagic = escaped === 'v';
      if (escaped === '?' && delimiter === '?') index++;
    }
    pattern += text.slice(index, end);
    index = end;
  }
  return { pattern, end: Math.min(index, text.length) };
}

/** The index of the delimiter that closes the pattern starting at `start`, or the length of `text`. */
export function findPatternEnd(text: ByteString, start: number, delimiter: ByteString, magic = true): number {
  return readDelimitedPattern(text, start, delimiter, magic).end;
}
