// Builtins that count in characters, code points or UTF-16 units.
import { VimError } from '../../../editor/errors.ts';
import { keywordsOf } from '../../../editor/patterns/keywords.ts';
import { VimList, type VimValue } from '../../../editor/values.ts';
import { converterFor } from '../../../files/buffers/encodings.ts';
import { wordClassOf } from '../../../regex/character-set.ts';
import { type ByteString, fromNodeBuffer, isAscii, toNodeBuffer } from '../../../text/bytes.ts';
import { characterLength } from '../../../text/characters.ts';
import { codePointAt, codePointLength, codePointsOf, encodeCodePoint } from '../../../text/utf8.ts';
import { invalidArgument, requireBoolean, requireNumber, requireText, toNumber, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { emptyList, emptyText, minusOne } from './results.ts';

/** The length of one step through a text: a code point, or a character with all that composes it. */
type Stride = (text: ByteString, index: number) => number;
/** How much one step counts. */
type Measure = (text: ByteString, index: number, length: number) => number;

const inBytes: Measure = (_text, _index, length) => length;
const inSteps: Measure = () => 1;
const inUtf16: Measure = (text, index) => (codePointAt(text, index) > 0xffff ? 2 : 1);

function strideFor(separatesComposing: boolean): Stride {
  return separatesComposing ? codePointLength : characterLength;
}

/** Converts an offset from one measure to another, rounding down to a step. Gives -1 beyond the end of the text. */
function convert(text: ByteString, offset: number, stride: Stride, from: Measure, to: Measure): number {
  let passed = 0;
  let result = 0;
  for (let index = 0; index < text.length && offset >= 0;) {
    const length = stride(text, index);
    passed += from(text, index, length);
    if (passed > offset) return result;
    result += to(text, index, length);
    index += length;
  }
  return passed === offset ? result : -1;
}

function measure(text: ByteString, stride: Stride, unit: Measure = inSteps): number {
  return isAscii(text) ? text.length : convert(text, text.length, stride, inBytes, unit);
}

/** An optional argument that must be 0 or 1. */
function toFlag(value: VimValue | undefined): boolean {
  const number = value === undefined ? 0 : toNumber(value);
  if (number < 0 || number > 1) throw new VimError(`E1023: Using a Number as a Bool: ${number}`);
  return number === 1;
}

function byteIndex([text, offset, isUtf16]: readonly VimValue[], stride: Stride): number {
  return convert(toText(text), toNumber(offset), stride, toFlag(isUtf16) ? inUtf16 : inSteps, inBytes);
}

function convertChecked(
  [text, offset, composing = 0, other = 0]: readonly VimValue[],
  otherMeasure: Measure,
  to: Measure,
): number {
  const source = requireText(text, 1);
  const index = requireNumber(offset, 2);
  return convert(
    source,
    index,
    strideFor(requireBoolean(composing, 3)),
    requireBoolean(other, 4) ? otherMeasure : inBytes,
    to,
  );
}

function characterPart([value, startValue, lengthValue, skipsComposing]: readonly VimValue[]): ByteString {
  const text = toText(value);
  const stride = strideFor(!toFlag(skipsComposing));
  const start = toNumber(startValue);
  const end = lengthValue === undefined ? Infinity : start + toNumber(lengthValue);
  const byteAt = (offset: number): number => {
    const index = convert(text, Math.max(offset, 0), stride, inSteps, inBytes);
    return index < 0 ? text.length : index;
  };
  return text.slice(byteAt(start), byteAt(end));
}

function toCharacter(value: VimValue): ByteString {
  const codePoint = toNumber(value);
  if (codePoint < 0) throw new VimError('E5070: Character number must not be less than zero');
  if (codePoint > 0x7fffffff)
    throw new VimError('E5071: Character number must not be greater than INT_MAX (2147483647)');
  return codePoint === 0 ? '' : encodeCodePoint(codePoint);
}

/** Gives the text as it is if an encoding is unknown. */
function convertEncoding(text: ByteString, from: ByteString, to: ByteString): ByteString {
  const [source, target] = [from, to].map(converterFor);
  if (!source || !target || from === to) return text;
  const decoded = source.decode(toNodeBuffer(text));
  return fromNodeBuffer(
    target.encode(/^(latin1|iso-8859-1)$/i.test(to) ? decoded.replace(/[^\0-\xff]/gu, '\xbf') : decoded),
  ).split('\0', 1)[0];
}

export const characterBuiltins = [
  defineBuiltin({
    signature: 'iconv(text, from, to)',
    doc: 'A String converted from one encoding to another.',
    isFast: true,
    failure: emptyText,
    run: (_ctx, [text, from, to]) => convertEncoding(toText(text), toText(from), toText(to)),
  }),
  defineBuiltin({
    signature: 'strchars(text, skipsComposing?)',
    doc: 'The number of code points in a String, or of whole characters.',
    run: (_ctx, [text, skipsComposing]) => measure(toText(text), strideFor(!toFlag(skipsComposing))),
  }),
  defineBuiltin({
    signature: 'strcharlen(text)',
    doc: 'The number of characters in a String, each with what composes it.',
    run: (_ctx, [text]) => measure(toText(text), characterLength),
  }),
  defineBuiltin({
    signature: 'strutf16len(text, countsComposing?)',
    doc: 'The number of UTF-16 units in a String.',
    failure: minusOne,
    run: (_ctx, [text, countsComposing = 0]) =>
      measure(requireText(text, 1), strideFor(requireBoolean(countsComposing, 2)), inUtf16),
  }),
  defineBuiltin({
    signature: 'byteidx(text, index, isUtf16?)',
    doc: 'The byte index of a character, or -1.',
    failure: minusOne,
    run: (_ctx, values) => byteIndex(values, characterLength),
  }),
  defineBuiltin({
    signature: 'byteidxcomp(text, index, isUtf16?)',
    doc: 'The byte index of a code point, or -1.',
    failure: minusOne,
    run: (_ctx, values) => byteIndex(values, codePointLength),
  }),
  defineBuiltin({
    signature: 'charidx(text, index, countsComposing?, isUtf16?)',
    doc: 'The index of the character that holds a byte or UTF-16 unit, or -1.',
    failure: minusOne,
    run: (_ctx, values) => convertChecked(values, inUtf16, inSteps),
  }),
  defineBuiltin({
    signature: 'utf16idx(text, index, countsComposing?, isCharacter?)',
    doc: 'The UTF-16 index of a byte or character, or -1.',
    failure: minusOne,
    run: (_ctx, values) => convertChecked(values, inSteps, inUtf16),
  }),
  defineBuiltin({
    signature: 'strcharpart(text, start, length?, skipsComposing?)',
    doc: 'A part of a String, counted in characters.',
    failure: emptyText,
    run: (_ctx, values) => characterPart(values),
  }),
  defineBuiltin({
    signature: 'strgetchar(text, index)',
    doc: 'The code point at an index of code points, or -1.',
    failure: minusOne,
    run: (_ctx, [value, offset]) => {
      const text = toText(value);
      const index = convert(text, toNumber(offset), codePointLength, inSteps, inBytes);
      return index < 0 || index === text.length ? -1 : codePointAt(text, index);
    },
  }),
  defineBuiltin({
    signature: 'char2nr(text, utf8?)',
    doc: 'The first code point of a String.',
    run: (_ctx, [text, utf8 = 0]) => {
      toNumber(utf8);
      return codePointAt(toText(text), 0);
    },
  }),
  defineBuiltin({
    signature: 'nr2char(codePoint, utf8?)',
    doc: 'The String of one code point.',
    failure: emptyText,
    run: (_ctx, [codePoint, utf8 = 0]) => {
      toNumber(utf8);
      return toCharacter(codePoint);
    },
  }),
  defineBuiltin({
    signature: 'str2list(text, utf8?)',
    doc: 'The code points of a String.',
    failure: emptyList,
    run: (_ctx, [text]) => new VimList(codePointsOf(toText(text))),
  }),
  defineBuiltin({
    signature: 'list2str(list, utf8?)',
    doc: 'The String of a List of code points.',
    failure: emptyText,
    run: (_ctx, [list]) => {
      if (!(list instanceof VimList)) throw invalidArgument();
      return list.items
        .map((item) => encodeCodePoint(toNumber(item) | 0))
        .join('')
        .split('\0', 1)[0];
    },
  }),
  defineBuiltin({
    signature: 'charclass(text)',
    doc: 'The class of the first character: 0 blank, 1 punctuation, 2 word, 3 emoji, or that of its script.',
    run: (ctx, [text]) => wordClassOf(codePointAt(requireText(text, 1), 0), keywordsOf(ctx.buffer)),
  }),
];
