import { asciiLowerCase, asciiUpperCase, type ByteString, isAscii } from '../../text/bytes.ts';
import { dumpFunction } from '../compiler/compile.ts';
import { callForValue } from '../runtime/calls.ts';
import { argumentError, libraryError } from '../runtime/errors.ts';
import { readIndex } from '../runtime/operations.ts';
import { LuaTable } from '../runtime/table.ts';
import { asString, isTruthy, type LuaFunction, type LuaValue, none, type Results, typeOf } from '../runtime/values.ts';
import { checkFunction, checkInteger, checkString, type Library } from './arguments.ts';
import { format } from './format.ts';
import { type LuaPattern, patternOf } from './patterns.ts';

const patternSpecials = /[$^*+?.([%-]/;

/** The offset, from 0, of a position that counts from 1 or from the end. */
function startOffset(position: number, text: ByteString): number {
  return Math.max(position < 0 ? text.length + position : position - 1, 0);
}

function substring(text: ByteString, from: number, to: number): ByteString {
  return text.slice(startOffset(from, text), to < 0 ? Math.max(text.length + to + 1, 0) : to);
}

function capturesOf(pattern: LuaPattern): Results {
  return pattern.captureCount > 1 ? pattern.captures() : pattern.capture(0);
}

function find(subject: LuaValue, wanted: LuaValue, init: LuaValue, isPlain: LuaValue): Results {
  const text = checkString(subject, 1);
  const source = checkString(wanted, 2);
  const from = Math.min(startOffset(checkInteger(init, 3, 1), text), text.length);
  if (isTruthy(isPlain) || !patternSpecials.test(source)) {
    const start = text.indexOf(source, from);
    return start < 0 ? undefined : [start + 1, start + source.length];
  }
  const pattern = patternOf(source);
  return pattern.search(text, from) ? pattern.captures([pattern.start + 1, pattern.end]) : undefined;
}

function match(subject: LuaValue, source: LuaValue, init: LuaValue): Results {
  const text = checkString(subject, 1);
  const pattern = patternOf(checkString(source, 2));
  const from = Math.min(startOffset(checkInteger(init, 3, 1), text), text.length);
  return pattern.search(text, from) ? capturesOf(pattern) : undefined;
}

function gmatch(subject: LuaValue, wanted: LuaValue): LuaFunction {
  const text = checkString(subject, 1);
  const source = checkString(wanted, 2);
  const pattern = patternOf(source[0] === '^' ? `%${source}` : source);
  let from = 0;
  return () => {
    if (!pattern.search(text, from)) return none;
    from = pattern.end + Number(pattern.end === pattern.start);
    return capturesOf(pattern);
  };
}

/** Gives the text for the match that `pattern` has just found. */
function replacerFor(replacement: LuaValue, pattern: LuaPattern, text: ByteString): () => ByteString {
  const template = asString(replacement);
  if (template !== undefined) {
    if (!template.includes('%')) return () => template;
    const parts = template.split(/%([^]?)/);
    const expand = (part: ByteString, index: number): ByteString | number => {
      if (index % 2 === 0 || part < '0' || part > '9') return part;
      return part === '0' ? text.slice(pattern.start, pattern.end) : pattern.capture(Number(part) - 1);
    };
    return () => parts.reduce((result, part, index) => result + expand(part, index), '');
  }
  if (typeof replacement !== 'function' && !(replacement instanceof LuaTable)) {
    throw argumentError(3, 'string/function/table expected');
  }
  return () => {
    const whole = text.slice(pattern.start, pattern.end);
    const captures = pattern.captureCount === 0 ? [whole] : pattern.captures();
    const value =
      replacement instanceof LuaTable ? readIndex(replacement, captures[0]) : callForValue(replacement, ...captures);
    const result = isTruthy(value) ? asString(value) : whole;
    if (result === undefined) throw libraryError(`invalid replacement value (a ${typeOf(value)})`);
    return result;
  };
}

function gsub(subject: LuaValue, source: LuaValue, replacement: LuaValue, limit: LuaValue): Results {
  const text = checkString(subject, 1);
  const pattern = patternOf(checkString(source, 2));
  const replace = replacerFor(replacement, pattern, text);
  const maxCount = Math.min(checkInteger(limit, 4, Infinity), pattern.isAnchored ? 1 : Infinity);
  let result = '';
  let copied = 0;
  let count = 0;
  for (let from = 0; count < maxCount && pattern.search(text, from); count++) {
    const { start, end } = pattern;
    result += text.slice(copied, start) + replace();
    copied = end;
    from = end + Number(end === start);
  }
  return [result + text.slice(copied), count];
}

function bytes(subject: LuaValue, from: LuaValue, to: LuaValue): Results {
  const text = checkString(subject, 1);
  const start = checkInteger(from, 2, 1);
  if (to === undefined && start >= 1 && start <= text.length) return text.charCodeAt(start - 1);
  const part = substring(text, start, checkInteger(to, 3, start));
  if (part.length > 100_000) throw libraryError('string slice too long');
  return Array.from(part, (byte) => byte.charCodeAt(0));
}

function characters(...codes: LuaValue[]): ByteString {
  let text = '';
  for (let index = 0; index < codes.length; index++) {
    const code = checkInteger(codes[index], index + 1);
    if (code < 0 || code > 255) throw argumentError(index + 1, 'invalid value');
    text += String.fromCharCode(code);
  }
  return text;
}

function repeat(subject: LuaValue, times: LuaValue, separator: LuaValue): ByteString {
  const [text, count, between] = [checkString(subject, 1), checkInteger(times, 2), checkString(separator, 3, '')];
  return count <= 0 ? '' : (text + between).repeat(count - 1) + text;
}

function dump(value: LuaValue): ByteString {
  const { closure } = checkFunction(value, 1);
  if (!closure) throw libraryError('unable to dump given function');
  return dumpFunction(closure.prototype);
}

function changeCase(text: ByteString, toUpper: boolean): ByteString {
  if (isAscii(text)) return toUpper ? text.toUpperCase() : text.toLowerCase();
  return toUpper ? asciiUpperCase(text) : asciiLowerCase(text);
}

export const stringLibrary: Library = {
  ...{ find, match, gmatch, gsub, format, dump, byte: bytes, char: characters, rep: repeat },
  len: (text) => checkString(text, 1).length,
  sub: (text, from, to) => substring(checkString(text, 1), checkInteger(from, 2), checkInteger(to, 3, -1)),
  lower: (text) => changeCase(checkString(text, 1), false),
  upper: (text) => changeCase(checkString(text, 1), true),
  reverse: (text) => Buffer.from(checkString(text, 1), 'latin1').reverse().toString('latin1'),
};
