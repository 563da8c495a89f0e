// `f`, `F`, `t` and `T`, and the memory behind `;` and `,`.
import { attached } from '../../editor/attached.ts';
import type { Editor } from '../../editor/editor.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength, previousCharacterStart } from '../../text/characters.ts';

export interface CharacterSearch {
  character: ByteString;
  isForward: boolean;
  /** Stop just before the character, as `t` does. */
  isUntil: boolean;
}

export const lastCharacterSearchOf = attached((_editor: Editor): CharacterSearch => {
  return { character: '', isForward: true, isUntil: true };
});

/** The column that the search leads to. With `skipsAdjacent` a match right beside `from` does not count. */
export function findCharacter(
  text: ByteString,
  from: number,
  { character, isForward, isUntil }: CharacterSearch,
  count: number,
  skipsAdjacent: boolean,
): number | undefined {
  if (character === '') return undefined;
  let left = count;
  for (let column = from, isAdjacent = true; isForward || column > 0; isAdjacent = false) {
    const previous = column;
    column = isForward ? column + characterLength(text, column) : previousCharacterStart(text, column);
    if (column >= text.length) break;
    if (!text.startsWith(character, column) || (isAdjacent && skipsAdjacent)) continue;
    if (--left === 0) return isUntil ? previous : column;
  }
  return undefined;
}
