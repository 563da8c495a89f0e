// Builtins that take Strings apart or change them, byte by byte.
import { createHash } from 'node:crypto';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { reportError } from '../../../editor/messages.ts';
import { VimBlob, type VimValue } from '../../../editor/values.ts';
import { type ByteString, toNodeBuffer } from '../../../text/bytes.ts';
import { characterLength, charactersOf } from '../../../text/characters.ts';
import { lowerCase, upperCase } from '../../../text/letter-case.ts';
import { clamp } from '../../../text/position.ts';
import { codePointAt, codePointsOf } from '../../../text/utf8.ts';
import { invalidArgument, optional, requireText, toBoolean, toList, toNumber, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { displayText, selfReferenceError, stringify } from '../../values/format.ts';
import { formatValues } from './printf.ts';
import { emptyText, minusOne } from './results.ts';

/** As `string()`, which reports a container that holds itself. */
export function stringifyReporting(ctx: Context, value: VimValue): ByteString {
  let isCircular = false;
  const text = stringify(value, () => (isCircular = true));
  if (isCircular) reportError(ctx, selfReferenceError);
  return text;
}

function bytePart([value, startValue, lengthValue, inCharacters]: readonly VimValue[]): ByteString {
  const text = toText(value);
  const given = toNumber(startValue);
  const start = clamp(given, 0, text.length);
  if (lengthValue === undefined) return text.slice(start);
  const length = Math.max(0, toNumber(lengthValue) + Math.min(given, 0));
  if (!optional(inCharacters, toBoolean, false)) return text.slice(start, start + length);
  let end = start;
  for (let count = 0; count < length && end < text.length; count++) end += characterLength(text, end);
  return text.slice(start, end);
}

function escapeCharacters(text: ByteString, special: ByteString): ByteString {
  let result = '';
  for (let index = 0; index < text.length;) {
    const length = characterLength(text, index);
    if (length === 1 && special.includes(text[index])) result += '\\';
    result += text.slice(index, (index += length));
  }
  return result;
}

function translate(text: ByteString, from: ByteString, to: ByteString): ByteString {
  const sources = charactersOf(from);
  const targets = charactersOf(to);
  if (sources.length !== targets.length && text !== '') throw invalidArgument(from);
  return charactersOf(text)
    .map((character) => targets[sources.indexOf(character)] ?? character)
    .join('');
}

function trim([value, maskValue = '', directionValue = 0]: readonly VimValue[]): ByteString {
  const text = toText(value);
  const mask = codePointsOf(requireText(maskValue, 2));
  const direction = toNumber(directionValue);
  if (direction < 0 || direction > 2) throw invalidArgument(toText(directionValue));
  const characters = charactersOf(text);
  const isKept = (character: ByteString): boolean => {
    const codePoint = codePointAt(character, 0);
    return mask.length > 0 ? !mask.includes(codePoint) : codePoint > 0x20 && codePoint !== 0xa0;
  };
  const first = direction === 2 ? 0 : characters.findIndex(isKept);
  const last = direction === 1 ? characters.length : characters.findLastIndex(isKept);
  return first < 0 ? '' : characters.slice(first, last + 1).join('');
}

export const stringBuiltins = [
  defineBuiltin({
    signature: 'strlen(text)',
    doc: 'The number of bytes in a String.',
    run: (_ctx, [text]) => toText(text).length,
  }),
  defineBuiltin({
    signature: 'strpart(text, start, length?, inCharacters?)',
    doc: 'The part of a String that starts at a byte index.',
    failure: emptyText,
    run: (_ctx, values) => bytePart(values),
  }),
  defineBuiltin({
    signature: 'stridx(text, part, start?)',
    doc: 'The byte index of the first occurrence of a part, or -1.',
    failure: minusOne,
    run: (_ctx, [value, part, startValue]) => {
      const text = toText(value);
      const start = optional(startValue, toNumber, 0);
      return startValue !== undefined && start >= text.length ? -1 : text.indexOf(toText(part), start);
    },
  }),
  defineBuiltin({
    signature: 'strridx(text, part, start?)',
    doc: 'The byte index of the last occurrence of a part, or -1.',
    failure: minusOne,
    run: (_ctx, [text, part, startValue]) => {
      const start = optional(startValue, toNumber, Infinity);
      return start < 0 ? -1 : toText(text).lastIndexOf(toText(part), start);
    },
  }),
  defineBuiltin({
    signature: 'tolower(text)',
    doc: 'A String in lower case.',
    failure: emptyText,
    run: (_ctx, [text]) => lowerCase(toText(text)),
  }),
  defineBuiltin({
    signature: 'toupper(text)',
    doc: 'A String in upper case.',
    failure: emptyText,
    run: (_ctx, [text]) => upperCase(toText(text)),
  }),
  defineBuiltin({
    signature: 'tr(text, from, to)',
    doc: 'A String with each character of `from` replaced by its counterpart in `to`.',
    failure: emptyText,
    run: (_ctx, [text, from, to]) => translate(toText(text), toText(from), toText(to)),
  }),
  defineBuiltin({
    signature: 'trim(text, characters?, side?)',
    doc: 'A String without white space, or the given characters, at its ends.',
    failure: emptyText,
    run: (_ctx, values) => trim(values),
  }),
  defineBuiltin({
    signature: 'escape(text, characters)',
    doc: 'A String with a backslash before each of the given characters.',
    failure: emptyText,
    run: (_ctx, [text, characters]) => escapeCharacters(toText(text), toText(characters)),
  }),
  defineBuiltin({
    signature: 'join(list, separator?)',
    doc: 'The items of a List as one String.',
    failure: emptyText,
    run: (_ctx, [list, separator = ' ']) => toList(list).items.map(displayText).join(toText(separator)),
  }),
  defineBuiltin({
    signature: 'string(value)',
    doc: 'The text from which eval() makes the value again.',
    run: (ctx, [value]) => stringifyReporting(ctx, value),
  }),
  defineBuiltin({
    signature: 'printf(format, ...)',
    doc: 'The format with each % item replaced by a value.',
    base: 2,
    failure: emptyText,
    run: (ctx, values) => formatValues(ctx, toText(values[0]), values.slice(1)),
  }),
  defineBuiltin({
    signature: 'sha256(data)',
    doc: 'The SHA-256 sum of a String or Blob, in hexadecimal.',
    failure: emptyText,
    run: (_ctx, [data]) =>
      createHash('sha256')
        .update(data instanceof VimBlob ? data.bytes : toNodeBuffer(toText(data)))
        .digest('hex'),
  }),
  defineBuiltin({
    signature: 'gettext(text)',
    doc: 'The translation of a message. vimd has none, so it is the message itself.',
    run: (_ctx, [text]) => {
      if (requireText(text, 1) === '') throw new VimError('E1175: Non-empty string required for argument 1');
      return text;
    },
  }),
];
