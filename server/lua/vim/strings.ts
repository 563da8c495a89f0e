// The string helpers of `vim`.
import { asciiLowerCase, type ByteString } from '../../text/bytes.ts';
import { type PositionEncoding, positionEncodings, unitsAt, unitsBefore } from '../../text/units.ts';
import { codePointLength, codePointStart } from '../../text/utf8.ts';
import { checkInteger, checkString, type Library } from '../library/arguments.ts';
import { stringLibrary } from '../library/string.ts';
import { call } from '../runtime/calls.ts';
import { argumentError, libraryError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import { all, isTruthy, type LuaValue, type Results } from '../runtime/values.ts';
import { expectNumber, expectOptions, expectString } from './validate.ts';

function splitAtPattern(text: ByteString, separator: ByteString): ByteString[] {
  const parts: ByteString[] = [];
  for (let start = 0; ;) {
    const [first, last] = all(call(stringLibrary.find, text, separator, start + 1));
    if (typeof first !== 'number' || typeof last !== 'number') return [...parts, text.slice(start)];
    if (last <= start) throw libraryError('Infinite loop detected');
    parts.push(text.slice(start, first - 1));
    start = last;
  }
}

function split(subject: LuaValue, by: LuaValue, given: LuaValue): ByteString[] {
  const [text, separator] = [expectString('s', subject), expectString('sep', by)];
  const options = typeof given === 'boolean' ? LuaTable.of({ plain: given }) : expectOptions('opts', given);
  const isPlain = isTruthy(options.get('plain')) || !/[$^*+?.([%-]/.test(separator);
  const parts = isPlain ? text.split(separator) : splitAtPattern(text, separator);
  if (!isTruthy(options.get('trimempty'))) return parts;
  return parts.slice(Math.max(parts.findIndex(Boolean), 0), parts.findLastIndex(Boolean) + 1);
}

function trim(text: ByteString): ByteString {
  const isSpace = (index: number): boolean => text[index] === ' ' || (text[index] >= '\t' && text[index] <= '\r');
  let [start, end] = [0, text.length];
  while (start < end && isSpace(start)) start++;
  while (end > start && isSpace(end - 1)) end--;
  return text.slice(start, end);
}

/** How many units of `encoding` the code point at `offset` takes. */
function checkEncoding(encoding: LuaValue): asserts encoding is PositionEncoding {
  if (positionEncodings.includes(encoding as PositionEncoding)) return;
  throw libraryError(`encoding: expected ?, got ${encoding}. Info: invalid encoding`);
}

function checkRange(isInRange: boolean, isStrict: LuaValue): void {
  if (!isInRange && isStrict !== false) throw libraryError('index out of range');
}

function byteIndex(subject: LuaValue, encoding: LuaValue, position: LuaValue, isStrict?: LuaValue): number {
  // The deprecated form is (text, index, use_utf16).
  if (typeof encoding === 'number') return byteIndex(subject, isTruthy(position) ? 'utf-16' : 'utf-32', encoding);
  const [text, index] = [expectString('s', subject), expectNumber('index', position)];
  if (index === 0) return 0;
  checkEncoding(encoding);
  let offset = 0;
  let units = 0;
  for (; units < index && offset < text.length; offset += encoding === 'utf-8' ? 1 : codePointLength(text, offset)) {
    units += unitsAt(text, offset, encoding);
  }
  checkRange(index >= 0 && units >= index, isStrict);
  return offset;
}

function utfIndex(subject: LuaValue, encoding: LuaValue, position: LuaValue, isStrict?: LuaValue): Results {
  // The deprecated form is (text, index), and gives both counts.
  if (typeof encoding !== 'string')
    return ['utf-32', 'utf-16'].map((each) => utfIndex(subject, each, encoding) as number);
  const text = expectString('s', subject);
  const index = expectNumber('index', position ?? text.length);
  if (index === 0) return 0;
  checkEncoding(encoding);
  checkRange(index >= 0 && index <= text.length, isStrict);
  return unitsBefore(text, Math.min(index, text.length), encoding);
}

/** The distances from a byte to the first and the last byte of its code point. */
function codePointBounds(subject: LuaValue, position: LuaValue): [toStart: number, toEnd: number] {
  const text = checkString(subject, 1);
  const offset = checkInteger(position, 2) - 1;
  if (offset < 0 || offset >= text.length) throw argumentError(2, 'index out of range');
  const start = codePointStart(text, offset);
  return [start - offset, start + codePointLength(text, start) - 1 - offset];
}

function codePointPositions(text: ByteString): LuaTable {
  const positions = new LuaTable();
  for (let offset = 0; offset < text.length && text[offset] !== '\0'; offset += codePointLength(text, offset))
    positions.push(offset + 1);
  return positions;
}

export const stringMembers: Library = {
  split: (text, separator, options) => new LuaTable(split(text, separator, options)),
  gsplit: (text, separator, options) => {
    const parts = split(text, separator, options).values();
    return () => parts.next().value;
  },
  trim: (text) => trim(expectString('s', text)),
  pesc: (text) => expectString('s', text).replace(/[$^*+?.()[\]%-]/g, '%$&'),
  startswith: (text, prefix) => expectString('s', text).startsWith(expectString('prefix', prefix)),
  endswith: (text, suffix) => expectString('s', text).endsWith(expectString('suffix', suffix)),
  stricmp: (first, second) => {
    const [left, right] = [checkString(first, 1), checkString(second, 2)].map(asciiLowerCase);
    return left === right ? 0 : left < right ? -1 : 1;
  },
  str_byteindex: byteIndex,
  str_utfindex: utfIndex,
  str_utf_start: (text, index) => codePointBounds(text, index)[0],
  str_utf_end: (text, index) => codePointBounds(text, index)[1],
  str_utf_pos: (text) => codePointPositions(checkString(text, 1)),
};
