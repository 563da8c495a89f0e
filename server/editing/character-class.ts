// Words are runs of characters of one class (`:help word`).
import type { TextBuffer } from '../editor/buffer.ts';
import type { Context } from '../editor/context.ts';
import { keywordsOf } from '../editor/patterns/keywords.ts';
import { wordClassOf } from '../regex/character-set.ts';
import type { ByteString } from '../text/bytes.ts';
import { characterLength, previousCharacterStart } from '../text/characters.ts';
import { codePointAt } from '../text/utf8.ts';

/** As `charclass()` gives them. Scripts that are written without spaces have higher numbers of their own. */
export const CharacterClass = { blank: 0, punctuation: 1, keyword: 2, emoji: 3 } as const;

/** Gives the class of the character at `index`. The end of the text is blank. */
export type Classifier = (text: ByteString, index: number) => number;

/** The classes under the buffer's 'iskeyword'. For a WORD, all that is not blank is one class. */
export function classifierFor(buffer: TextBuffer, isBigWord = false): Classifier {
  const keywords = keywordsOf(buffer);
  return (text, index) => {
    const found = text[index] === '\0' ? CharacterClass.punctuation : wordClassOf(codePointAt(text, index), keywords);
    return isBigWord ? Math.min(found, CharacterClass.punctuation) : found;
  };
}

export interface WordAtCursor {
  readonly text: ByteString;
  /** Where it starts in the line. */
  readonly column: number;
  readonly isKeyword: boolean;
}

/** `keyword` finds nothing else; `word` falls back on other non-blank text, as `*` does; `bigWord` is `<cWORD>`. */
export type WordKind = 'keyword' | 'word' | 'bigWord';

/** The word under or after the cursor, in its line. */
export function wordUnderCursor(ctx: Context, kind: WordKind = 'word'): WordAtCursor | undefined {
  const { line, column } = ctx.window.cursor;
  return wordAt(ctx.buffer, ctx.buffer.text.line(line), column, kind);
}

export function wordAt(buffer: TextBuffer, text: ByteString, column: number, kind: WordKind): WordAtCursor | undefined {
  const classOf = classifierFor(buffer, kind === 'bigWord');
  const runFrom = (lowestClass: number): WordAtCursor | undefined => {
    let start = column;
    while (start < text.length && classOf(text, start) < lowestClass) start += characterLength(text, start);
    if (start >= text.length) return undefined;
    const wanted = classOf(text, start);
    let end = start;
    while (end < text.length && classOf(text, end) === wanted) end += characterLength(text, end);
    while (start > 0 && classOf(text, previousCharacterStart(text, start)) === wanted) {
      start = previousCharacterStart(text, start);
    }
    return { text: text.slice(start, end), column: start, isKeyword: wanted >= CharacterClass.keyword };
  };
  return runFrom(CharacterClass.keyword) ?? (kind === 'keyword' ? undefined : runFrom(CharacterClass.punctuation));
}
