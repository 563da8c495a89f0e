// Two neighbouring characters belong to one word when their classes are equal, and at least `word`.
import { isPictographic, isRegionalIndicator } from '../text/characters.ts';

/** As `charclass()` numbers them. Scripts that are written without spaces have a higher number of their own. */
export const WordClass = { blank: 0, punctuation: 1, word: 2, emoji: 3 } as const;

/** Hexadecimal code points and ranges, by class. Everything else is a word character. */
const rangesByClass: Readonly<Record<number, string>> = {
  [WordClass.blank]: '1680 2000-200b 2028-2029 202f 205f 3000',
  [WordClass.punctuation]:
    '37e 387 55a-55f 589 5be 5c0 5c3 5f3-5f4 60c 61b 61f 66a-66d 6d4 700-70d 964-965 970 df4 e4f e5a-e5b f04-f12 ' +
    'f3a-f3d f85 104a-104f 10fb 1361-1368 166d-166e 169b-169c 16eb-16ed 1735-1736 17d4-17dc 1800-180a 200c-2027 ' +
    '202a-202e 2030-205e 2060-206f 20a0-27ff 2900-2998 29d8-29db 29fc-29fd 2e00-2e7f 3001-3020 fd3e-fd3f fe30-fe6b ' +
    'ff00-ff0f ff1a-ff20 ff3b-ff40 ff5b-ff65 1d000-1d24f 1d400-1d7ff 1f000-1f9ff',
  0x2070: '2070-207f',
  0x2080: '2080-2094',
  0x2800: '2800-28ff',
  0x3040: '3040-309f',
  0x30a0: '30a0-30ff',
  0x4e00: '3300-9fff f900-faff 20000-2a6df 2a700-2b81f 2f800-2fa1f',
  0xac00: 'ac00-d7a3',
};

type ClassRange = readonly [first: number, last: number, wordClass: number];
let sortedRanges: readonly ClassRange[] | undefined;

function readRanges(): ClassRange[] {
  return Object.entries(rangesByClass)
    .flatMap(([wordClass, ranges]) =>
      ranges.split(' ').map((range): ClassRange => {
        const [first, last = first] = range.split('-').map((digits) => parseInt(digits, 16));
        return [first, last, Number(wordClass)];
      }),
    )
    .sort((left, right) => left[0] - right[0]);
}

/** The class of a code point above 255, which no option can change. */
export function unicodeWordClass(codePoint: number): number {
  if (isPictographic(codePoint) || isRegionalIndicator(codePoint)) return WordClass.emoji;
  const ranges = (sortedRanges ??= readRanges());
  for (let low = 0, high = ranges.length - 1; low <= high;) {
    const middle = (low + high) >> 1;
    const [first, last, wordClass] = ranges[middle];
    if (codePoint < first) high = middle - 1;
    else if (codePoint > last) low = middle + 1;
    else return wordClass;
  }
  return WordClass.word;
}
