// `printf()`
import { Float } from '../../../../protocol/values.ts';
import { formatFloat } from '../../../editor/coercion.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { widthRulesOf } from '../../../editor/geometry/width-rules.ts';
import type { VimValue } from '../../../editor/values.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { charactersOf } from '../../../text/characters.ts';
import { stringWidth } from '../../../text/width.ts';
import { isNumber, toExactNumber, toNumber } from '../../arguments.ts';
import { displayText } from '../../values/format.ts';
import { identityOf } from '../../values/identity.ts';

const widestField = 1024 * 1024;
const conversionPattern =
  /%(?:(\d+)\$)?([-+ #0']*)(?:\*(?:(\d+)\$)?()|(\d+))?(?:\.(?:\*(?:(\d+)\$)?()|(\d*)))?(ll|[hlz])?([^]?)/g;

interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly type: string;
}

const typeNames: readonly (readonly [RegExp, string])[] = [
  [/[di]/, 'int'],
  [/[uoxX]/, 'unsigned int'],
  [/[bB]/, 'unsigned long long int'],
  [/[sS]/, 'string'],
  [/[feEgGF]/, 'float'],
  [/c/, 'char'],
  [/p/, 'pointer'],
];

function typeName(size: string | undefined, type: string): string {
  const name =
    typeNames.find(([letters]) => letters.test(type.replace(/[DUO]/, (letter) => letter.toLowerCase())))?.[1] ??
    'unknown';
  const length = size === 'll' ? 'long long ' : size === 'l' || /[DUO]/.test(type) ? 'long ' : '';
  return /[bB]/.test(type) ? name : name.replace(/\bint$/, `${length}int`);
}

/** Checks a format that numbers its arguments with `$`: all must do so, leave none out, and agree on their types. */
function checkPositions(format: ByteString, count: number): void {
  const types = new Map<number, string>();
  const use = (digits: string | undefined, type: string, isWidth: boolean): void => {
    if (digits === undefined)
      throw new VimError(`E1500: Cannot mix positional and non-positional arguments: ${format}`);
    if (digits.startsWith('0')) throw new VimError(`E1505: Invalid format specifier: ${format}`);
    if (Number(digits) > widestField)
      throw new VimError(`E1510: Value too large: ${format.slice(format.indexOf(digits))}`);
    const known = types.get(Number(digits)) ?? type;
    if (known.replace('*', '') !== type.replace('*', '')) {
      const [earlier, later] = [known.replace('*', ''), type.replace('*', '')];
      throw new VimError(
        isWidth || known.startsWith('*')
          ? `E1502: Positional argument ${digits} used as field width reused as different type: ${earlier}/${later}`
          : `E1504: Positional argument ${digits} type used inconsistently: ${later}/${earlier}`,
      );
    }
    types.set(Number(digits), type);
  };
  for (const match of format.matchAll(conversionPattern)) {
    const [, position, , widthPosition, widthStar, , precisionPosition, precisionStar, , size, type] = match;
    if (/[$\d]/.test(type)) throw new VimError(`E1505: Invalid format specifier: ${format}`);
    if (typeName(size, type) === 'unknown' && position === undefined) continue;
    if (widthStar !== undefined) use(widthPosition, '*int', true);
    if (precisionStar !== undefined) use(precisionPosition, '*int', true);
    use(position, typeName(size, type), false);
  }
  for (let position = 1; position <= Math.max(...types.keys()); position++) {
    if (!types.has(position))
      throw new VimError(`E1501: format argument ${position} unused in $-style format: ${format}`);
    if (position > count) throw new VimError(`E1503: Positional argument ${position} out of bounds: ${format}`);
  }
}

function pad(
  { flags, width }: Conversion,
  prefix: string,
  body: ByteString,
  allowsZeros: boolean,
  size = body.length,
): ByteString {
  const missing = Math.max(0, width - prefix.length - size);
  if (flags.includes('-')) return prefix + body + ' '.repeat(missing);
  return allowsZeros && flags.includes('0') ? prefix + '0'.repeat(missing) + body : ' '.repeat(missing) + prefix + body;
}

function signFor(flags: string, isNegative: boolean): string {
  return isNegative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
}

const radixes: Readonly<Record<string, number | undefined>> = { d: 10, i: 10, u: 10, o: 8, x: 16, b: 2 };

function formatInteger(conversion: Conversion, value: VimValue, radix: number, isShort: boolean): ByteString {
  const { flags, precision, type } = conversion;
  const isSigned = /[diD]/.test(type);
  let number = toExactNumber(value);
  if (isShort || (!isSigned && number < 0))
    number = BigInt[isSigned ? 'asIntN' : 'asUintN'](isShort ? 16 : 64, BigInt(number));
  const isZero = Number(number) === 0;
  let digits =
    precision === 0 && isZero ? '' : (number < 0 ? -number : number).toString(radix).padStart(precision ?? 0, '0');
  let prefix = isSigned ? signFor(flags, number < 0) : '';
  if (flags.includes('#') && radix === 8 && !digits.startsWith('0')) digits = `0${digits}`;
  if (flags.includes('#') && (radix === 16 || radix === 2) && !isZero) prefix = `0${type}`;
  return pad(conversion, prefix, type === 'X' ? digits.toUpperCase() : digits, precision === undefined);
}

/** As C's `%f`: exact for any size and precision, with a tie going to the even digit. */
function toFixed(size: number, precision: number): string {
  let fraction = size;
  let shift = 0n;
  for (; !Number.isInteger(fraction); shift++) fraction *= 2;
  const scaled = BigInt(fraction) * 10n ** BigInt(precision);
  let whole = scaled >> shift;
  const doubledRest = (scaled - (whole << shift)) * 2n;
  if (doubledRest > 1n << shift || (doubledRest === 1n << shift && whole % 2n === 1n)) whole++;
  const digits = whole.toString().padStart(precision + 1, '0');
  return precision === 0 ? digits : `${digits.slice(0, -precision)}.${digits.slice(-precision)}`;
}

function floatDigits(size: number, { precision, type }: Conversion): string {
  const kind = type.toLowerCase();
  if (kind === 'g' && precision === undefined) return formatFloat(size);
  const isFixed = kind === 'f' || (kind === 'g' && (size === 0 || (size >= 0.001 && size < 1e7)));
  const wanted = precision ?? 6;
  if (isFixed) return toFixed(size, Math.min(wanted, 340 - (size > 1 ? Math.trunc(Math.log10(size)) : 0)));
  const zeros = '0'.repeat(Math.max(0, Math.min(wanted, 340) - 100));
  return size
    .toExponential(Math.min(wanted, 100))
    .replace(/e([-+])(\d+)$/, (_all, sign: string, power: string) =>
      kind === 'g' ? `${zeros}e${sign.replace('+', '')}${power}` : `${zeros}e${sign}${power.padStart(2, '0')}`,
    );
}

function formatReal(conversion: Conversion, value: VimValue): ByteString {
  if (!(value instanceof Float) && !isNumber(value)) throw new VimError('E807: Expected Float argument for printf()');
  const number = value instanceof Float ? value.value : Number(value);
  const size = Math.abs(number);
  const isFinite = Number.isFinite(size) && !(/f/i.test(conversion.type) && size > 1e307);
  const text = isFinite ? floatDigits(size, conversion) : Number.isNaN(size) ? 'nan' : 'inf';
  const sign = Number.isNaN(size) ? '' : signFor(conversion.flags, number < 0 || Object.is(number, -0));
  return pad(conversion, sign, /[FEG]/.test(conversion.type) ? text.toUpperCase() : text, isFinite);
}

function formatCells(ctx: Context, conversion: Conversion, text: ByteString): ByteString {
  const rules = widthRulesOf(ctx);
  let kept = '';
  let cells = 0;
  for (const character of charactersOf(text)) {
    const width = character < '\x80' ? 1 : stringWidth(character, rules);
    if (cells + width > (conversion.precision ?? Infinity)) break;
    kept += character;
    cells += width;
  }
  return pad(conversion, '', kept, true, cells);
}

function formatOne(ctx: Context, conversion: Conversion, take: () => VimValue, isShort: boolean): ByteString {
  const { type, precision } = conversion;
  const radix = radixes[type === 'I' ? type : type.toLowerCase()];
  if (radix) return formatInteger(conversion, take(), radix, isShort);
  if (type === 's') return pad(conversion, '', displayText(take()).slice(0, precision), true);
  if (type === 'S') return formatCells(ctx, conversion, displayText(take()));
  if (/[feg]/i.test(type)) return formatReal(conversion, take());
  if (type === 'c') return pad(conversion, '', String.fromCharCode(toNumber(take()) & 0xff), true);
  if (type === 'p') return pad(conversion, '', identityOf(ctx, take()), false);
  return type === '%' ? pad(conversion, '', '%', true) : type;
}

/** Does the most usual formats, those with nothing but a bare `%s` or `%d` for each value. */
function formatPlainly(format: ByteString, values: readonly VimValue[]): ByteString | undefined {
  let text = '';
  let copied = 0;
  for (const value of values) {
    const index = format.indexOf('%', copied);
    const type = index < 0 ? '' : format[index + 1];
    if (type !== 's' && (type !== 'd' || typeof value !== 'number')) return undefined;
    text += format.slice(copied, index) + displayText(value);
    copied = index + 2;
  }
  return format.includes('%', copied) ? undefined : text + format.slice(copied);
}

export function formatValues(ctx: Context, format: ByteString, values: readonly VimValue[]): ByteString {
  const plain = formatPlainly(format, values);
  if (plain !== undefined) return plain;
  const isPositional = /%[-+ #0'*.\d]*\$/.test(format.replaceAll('%%', ''));
  if (isPositional) checkPositions(format, values.length);
  let used = 0;
  const take = (position: string | undefined): VimValue => {
    used = position === undefined ? used + 1 : Math.max(used, Number(position));
    const value = values[Number(position ?? used) - 1];
    if (value === undefined) throw new VimError('E766: Insufficient arguments for printf()');
    return value;
  };
  const limited = (size: number, written: string): number => {
    if (Math.abs(size) > widestField) throw new VimError(`E1510: Value too large: ${written}`);
    return size;
  };
  const text = format.replace(conversionPattern, (...groups: string[]) => {
    const [
      ,
      position,
      flags,
      widthPosition,
      widthStar,
      widthDigits,
      precisionPosition,
      precisionStar,
      precisionDigits,
      size,
      type,
    ] = groups;
    const width = widthStar === undefined ? Number(widthDigits ?? 0) : toNumber(take(widthPosition));
    const given = precisionStar === undefined ? Number(precisionDigits ?? -1) : toNumber(take(precisionPosition));
    const conversion = {
      flags: width < 0 ? `${flags}-` : flags,
      width: Math.abs(limited(width, widthDigits ?? `${width}`)),
      precision: given < 0 ? undefined : limited(given, precisionDigits ?? `${given}`),
      type,
    };
    return formatOne(ctx, conversion, () => take(position), size === 'h');
  });
  if (used < values.length) throw new VimError('E767: Too many arguments to printf()');
  return text.split('\0', 1)[0];
}
