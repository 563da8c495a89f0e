// Arabic letters change their form with their neighbours. The forms are found in Unicode's own decompositions.
import type { ByteString } from '../../text/bytes.ts';
import { characterLength, previousCharacterStart } from '../../text/characters.ts';
import { codePointAt, codePointLength, encodeCodePoint } from '../../text/utf8.ts';

/** A letter's presentation forms: alone and final, then initial and medial if it joins on both sides. */
type Forms = readonly number[];

const tatweel = 0x640;
const lam = 0x644;
/** Lam and one of these alefs are written as one: alone, or in the next code point, final. */
const ligatures = new Map([
  [0x622, 0xfef5],
  [0x623, 0xfef7],
  [0x625, 0xfef9],
  [0x627, 0xfefb],
]);
const presentationBlocks = [
  [0xfe80, 0xfef4],
  [0xfb50, 0xfbb1],
  [0xfbfc, 0xfbff],
];

let formsByLetter: Map<number, number[]> | undefined;

function formsOf(letter: number): Forms {
  if (!formsByLetter) {
    formsByLetter = new Map([[tatweel, [tatweel, tatweel, tatweel, tatweel]]]);
    for (const [first, last] of presentationBlocks) {
      for (let form = first; form <= last; form++) {
        const base = String.fromCharCode(form).normalize('NFKC').charCodeAt(0);
        formsByLetter.set(base, [...(formsByLetter.get(base) ?? []), form]);
      }
    }
  }
  return formsByLetter.get(letter) ?? [];
}

/** The form that the letter at `index` takes, with its accents; '' inside a ligature, `undefined` if it is not Arabic. */
export function shapeArabic(
  text: ByteString,
  index: number,
  length: number,
  isMirrored: boolean,
): ByteString | undefined {
  const letter = codePointAt(text, index);
  const forms = letter >= 0x621 && letter <= 0x6d3 ? formsOf(letter) : [];
  if (forms.length === 0) return undefined;
  const before = index > 0 ? codePointAt(text, previousCharacterStart(text, index)) : 0;
  if (before === lam && ligatures.has(letter)) return '';
  const ligature = letter === lam ? ligatures.get(codePointAt(text, index + length)) : undefined;
  const after = codePointAt(text, index + length + (ligature ? characterLength(text, index + length) : 0));
  // A letter follows the one to its right on the screen, whichever way the window runs.
  const startsLigature = after === lam && ligatures.has(codePointAt(text, index + length + 2));
  const [previous, next] = isMirrored ? [before, after] : [startsLigature ? 0 : after, before];
  const joinsPrevious = forms.length > 1 && formsOf(previous).length > 2;
  const joinsNext = forms.length > 2 && formsOf(next).length > 1;
  const form = ligature ? ligature + Number(joinsPrevious) : forms[(joinsNext ? 2 : 0) + (joinsPrevious ? 1 : 0)];
  return encodeCodePoint(form) + text.slice(index + codePointLength(text, index), index + length);
}

/** A whole text that runs from left to right, with its Arabic letters in their forms. */
export function shapeText(text: ByteString): ByteString {
  if (!/[\xd8-\xdb]/.test(text)) return text;
  let shaped = '';
  for (let index = 0, length; index < text.length; index += length) {
    length = characterLength(text, index);
    shaped += shapeArabic(text, index, length, false) ?? text.slice(index, index + length);
  }
  return shaped;
}
