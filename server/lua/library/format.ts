// `string.format`.
import type { ByteString } from '../../text/bytes.ts';
import { argumentError, libraryError } from '../runtime/errors.ts';
import {
  addressOf,
  asString,
  formatExponential,
  formatFixed,
  formatGeneral,
  type LuaValue,
} from '../runtime/values.ts';
import { checkAny, checkNumber, checkString } from './arguments.ts';
import { toText } from './base.ts';

interface Directive {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly letter: string;
}

const parsedFormats = new Map<ByteString, readonly (ByteString | Directive)[]>();

function parseFormat(format: ByteString): (ByteString | Directive)[] {
  return [...format.matchAll(/[^%]+|%([-+ #0]*)(\d{0,2})(?:\.(\d{0,2}))?([^]?)/g)].map(
    ([text, flags, width, precision, letter]) => {
      if (letter === undefined || text === '%%') return text === '%%' ? '%' : text;
      if (!/[cdiuoxXeEfFgGaAqsp]/.test(letter)) throw libraryError(`invalid option '${text}' to 'format'`);
      return {
        flags,
        width: Number(width),
        precision: precision === undefined ? undefined : Number(precision),
        letter,
      };
    },
  );
}

export function quoteString(text: ByteString): ByteString {
  const escaped = text.replace(/["\\\0-\x1f\x7f]/g, (byte, index: number) => {
    if ('"\\\n'.includes(byte)) return `\\${byte}`;
    return `\\${String(byte.charCodeAt(0)).padStart(/\d/.test(text[index + 1] ?? '') ? 3 : 0, '0')}`;
  });
  return `"${escaped}"`;
}

function formatHexadecimalFloat(magnitude: number, precision: number | undefined): string {
  const exponent = magnitude === 0 ? 0 : Math.max(Math.floor(Math.log2(magnitude)), -1022);
  const scale = 16 ** Math.min(precision ?? 13, 13);
  const [whole, fraction = ''] = (Math.round((magnitude / 2 ** exponent) * scale) / scale).toString(16).split('.');
  const digits = fraction.padEnd(precision ?? 0, '0');
  return `0x${whole}${digits && '.'}${digits}p${exponent < 0 ? '' : '+'}${exponent}`;
}

function formatMagnitude(magnitude: number, { flags, precision, letter }: Directive): string {
  if (!Number.isFinite(magnitude)) return Number.isNaN(magnitude) ? 'nan' : 'inf';
  switch (letter.toLowerCase()) {
    case 'e':
      return formatExponential(magnitude, precision ?? 6);
    case 'f':
      return formatFixed(magnitude, precision ?? 6) + (precision === 0 && flags.includes('#') ? '.' : '');
    case 'g':
      return formatGeneral(magnitude, (precision ?? 6) || 1, flags.includes('#'));
    default:
      return formatHexadecimalFloat(magnitude, precision);
  }
}

/** Gives the sign or base prefix, and the digits. */
function formatNumeric(number: number, directive: Directive): [prefix: string, digits: string] {
  const { flags, precision, letter } = directive;
  const plus = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  if (!'diuoxX'.includes(letter)) {
    return [number < 0 || Object.is(number, -0) ? '-' : plus, formatMagnitude(Math.abs(number), directive)];
  }
  const isSigned = letter === 'd' || letter === 'i';
  let integer: number | bigint = Math.trunc(number);
  if (!Number.isSafeInteger(integer) || (integer < 0 && !isSigned)) {
    const wide = integer >= -(2 ** 63) && integer < 2 ** (isSigned ? 63 : 64) ? BigInt(integer) : -(2n ** 63n);
    integer = isSigned ? wide : BigInt.asUintN(64, wide);
  }
  const radix = letter === 'o' ? 8 : letter === 'x' || letter === 'X' ? 16 : 10;
  const digits = (integer < 0 ? -integer : integer).toString(radix).padStart(precision ?? 0, '0');
  if (isSigned) return [integer < 0 ? '-' : plus, digits];
  return [flags.includes('#') && integer > 0 && radix !== 10 ? (radix === 8 ? '0' : '0x') : '', digits];
}

function formatValue(directive: Directive, value: LuaValue, position: number): ByteString {
  const { flags, width, precision, letter } = directive;
  if (letter === 's' || letter === 'q') {
    const text = asString(value) ?? asString(toText(value));
    if (text === undefined) throw argumentError(position, "'__tostring' must return a string");
    return letter === 'q' ? quoteString(text) : text.slice(0, precision);
  }
  if (letter === 'p') return typeof value === 'object' || typeof value === 'function' ? addressOf(value) : 'NULL';
  const number = checkNumber(value, position);
  if (letter === 'c') return String.fromCharCode(number & 0xff);
  const [prefix, digits] = formatNumeric(number, directive);
  const hasZeros =
    flags.includes('0') &&
    !flags.includes('-') &&
    Number.isFinite(number) &&
    !('diuoxX'.includes(letter) && precision !== undefined);
  const text = prefix + (hasZeros ? digits.padStart(width - prefix.length, '0') : digits);
  return letter < 'a' ? text.toUpperCase() : text;
}

export function format(...values: LuaValue[]): ByteString {
  const source = checkString(values[0], 1);
  let parts = parsedFormats.get(source);
  if (!parts) {
    if (parsedFormats.size >= 1024) parsedFormats.clear();
    parsedFormats.set(source, (parts = parseFormat(source)));
  }
  let result = '';
  let position = 1;
  for (const part of parts) {
    if (typeof part === 'string') {
      result += part;
    } else {
      const text = formatValue(part, checkAny(values, ++position), position);
      result +=
        part.width === 0 ? text : part.flags.includes('-') ? text.padEnd(part.width) : text.padStart(part.width);
    }
  }
  return result;
}
