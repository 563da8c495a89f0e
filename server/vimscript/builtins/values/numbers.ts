// Builtins on Numbers and Floats.
import { randomInt } from 'node:crypto';
import { Float } from '../../../../protocol/values.ts';
import { attached } from '../../../editor/attached.ts';
import { largestNumber, saturate } from '../../../editor/coercion.ts';
import type { Editor } from '../../../editor/editor.ts';
import { VimError } from '../../../editor/errors.ts';
import { VimDict, VimList, type VimNumber, type VimValue } from '../../../editor/values.ts';
import type { ByteString } from '../../../text/bytes.ts';
import {
  invalidArgument,
  isNumber,
  optional,
  toBoolean,
  toExactNumber,
  toFloat,
  toNumber,
  toText,
} from '../../arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';
import { subtract, wrap } from '../../values/arithmetic.ts';
import { emptyList, minusOne, zeroFloat } from './results.ts';

function floatFunction(signature: string, doc: string, compute: (...values: number[]) => number): BuiltinDeclaration {
  return defineBuiltin({
    signature,
    doc,
    failure: zeroFloat,
    run: (_ctx, values) => new Float(compute(...values.map(toFloat))),
  });
}

function bitwise(
  name: string,
  doc: string,
  combine: (left: bigint, right: bigint) => bigint,
  small: (left: number, right: number) => number,
): BuiltinDeclaration {
  return defineBuiltin({
    signature: `${name}(left, right)`,
    doc,
    failure: minusOne,
    run: (_ctx, values) => {
      const left = toExactNumber(values[0]);
      const right = toExactNumber(values[1]);
      const areSmall =
        typeof left === 'number' && typeof right === 'number' && (left | 0) === left && (right | 0) === right;
      return areSmall ? small(left, right) : wrap(combine(BigInt(left), BigInt(right)));
    },
  });
}

function extreme(
  name: string,
  doc: string,
  isBetter: (candidate: VimNumber, best: VimNumber) => boolean,
): BuiltinDeclaration {
  return defineBuiltin({
    signature: `${name}(container)`,
    doc,
    run: (_ctx, [container]) => {
      const items =
        container instanceof VimDict ? container.entries.values() : container instanceof VimList && container.items;
      if (!items) throw new VimError(`E712: Argument of ${name}() must be a List or Dictionary`);
      let best: VimNumber | undefined;
      for (const item of items) {
        const number = toExactNumber(item);
        if (best === undefined || isBetter(number, best)) best = number;
      }
      return best ?? 0;
    },
  });
}

/** The number that `text` starts with, as C's `strtod` reads it. */
export function parseFloatPrefix(text: ByteString): number {
  const [, sign, special, hexadecimal, decimal] =
    /^[ \t]*([-+]?)[ \t]*(?:(inf|nan)|(0x[\da-f]+)|((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?))?/i.exec(text) ?? [];
  const size = special ? (special.toLowerCase() === 'inf' ? Infinity : NaN) : Number(hexadecimal ?? decimal ?? 0);
  return sign === '-' ? -size : size;
}

const digitPatterns: Readonly<Record<number, readonly [RegExp, string] | undefined>> = {
  2: [/^(?:0b(?=[01]))?([01]*)/i, '0b'],
  8: [/^(?:0o(?=[0-7]))?([0-7]*)/i, '0o'],
  10: [/^(\d*)/, ''],
  16: [/^(?:0x(?=[\da-f]))?([\da-f]*)/i, '0x'],
};

function textToNumber([value, base = 10, quoted = 0]: readonly VimValue[]): VimNumber {
  const form = digitPatterns[toNumber(base)];
  if (!form) throw invalidArgument();
  const [, sign, rest = ''] = /^[ \t]*([-+]?)[ \t]*(.*)/s.exec(toText(value)) ?? [];
  const digits = form[0].exec(toBoolean(quoted) ? rest.replace(/(?<=\w)'(?=\w)/g, '') : rest)?.[1];
  if (!digits) return 0;
  const size = digits.length < 13 ? Number(form[1] + digits) : BigInt(form[1] + digits);
  return typeof size === 'number' ? (sign === '-' ? 0 - size : size) : saturate(sign === '-' ? -size : size);
}

/** Spreads one seed over the four words of the generator, with SplitMix32. */
function seedFrom(seed: number): number[] {
  let counter = seed;
  return [0, 1, 2, 3].map(() => {
    let word = (counter = (counter + 0x9e3779b9) | 0);
    word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
    return (word ^ (word >>> 16)) >>> 0;
  });
}

/** One step of xoshiro128**. */
function nextRandom(words: number[]): number {
  const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));
  const result = Math.imul(rotate(Math.imul(words[1], 5), 7), 9) >>> 0;
  const shifted = words[1] << 9;
  words[2] ^= words[0];
  words[3] ^= words[1];
  words[1] ^= words[2];
  words[0] ^= words[3];
  words[2] ^= shifted;
  words[3] = rotate(words[3], 11);
  return result;
}

const randomStateOf = attached((_editor: Editor) => seedFrom(randomInt(2 ** 32)));

function randomFrom(seed: VimValue): number {
  if (!(seed instanceof VimList) || seed.items.length !== 4 || !seed.items.every(isNumber))
    throw invalidArgument(toText(seed));
  const words = seed.items.map(toNumber);
  const result = nextRandom(words);
  seed.items = words.map((word) => word >>> 0);
  return result;
}

export const numberBuiltins = [
  floatFunction('acos(x)', 'The arc cosine, in radians.', Math.acos),
  floatFunction('asin(x)', 'The arc sine, in radians.', Math.asin),
  floatFunction('atan(x)', 'The arc tangent, in radians.', Math.atan),
  floatFunction('atan2(y, x)', 'The angle of the point (x, y), in radians.', Math.atan2),
  floatFunction('ceil(x)', 'The nearest whole value that is not less.', Math.ceil),
  floatFunction('cos(x)', 'The cosine of an angle in radians.', Math.cos),
  floatFunction('cosh(x)', 'The hyperbolic cosine.', Math.cosh),
  floatFunction('exp(x)', 'e to the power x.', Math.exp),
  floatFunction('floor(x)', 'The nearest whole value that is not greater.', Math.floor),
  floatFunction('fmod(x, y)', 'The remainder of x / y, with the sign of x.', (x, y) => x % y),
  floatFunction('log(x)', 'The natural logarithm.', Math.log),
  floatFunction('log10(x)', 'The logarithm to base 10.', Math.log10),
  floatFunction('pow(x, y)', 'x to the power y.', (x, y) =>
    x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y,
  ),
  floatFunction(
    'round(x)',
    'The nearest whole value; a half goes away from zero.',
    (x) => Math.sign(x) * Math.round(Math.abs(x)),
  ),
  floatFunction('sin(x)', 'The sine of an angle in radians.', Math.sin),
  floatFunction('sinh(x)', 'The hyperbolic sine.', Math.sinh),
  floatFunction('sqrt(x)', 'The square root.', Math.sqrt),
  floatFunction('tan(x)', 'The tangent of an angle in radians.', Math.tan),
  floatFunction('tanh(x)', 'The hyperbolic tangent.', Math.tanh),
  floatFunction('trunc(x)', 'The value without its fraction.', Math.trunc),
  bitwise(
    'and',
    'The bits that both Numbers have.',
    (a, b) => a & b,
    (a, b) => a & b,
  ),
  bitwise(
    'or',
    'The bits that either Number has.',
    (a, b) => a | b,
    (a, b) => a | b,
  ),
  bitwise(
    'xor',
    'The bits that just one of two Numbers has.',
    (a, b) => a ^ b,
    (a, b) => a ^ b,
  ),
  extreme('max', 'The largest Number in a List or Dictionary.', (candidate, best) => candidate > best),
  extreme('min', 'The smallest Number in a List or Dictionary.', (candidate, best) => candidate < best),
  defineBuiltin({
    signature: 'invert(number)',
    doc: 'The Number with every bit flipped.',
    run: (_ctx, [number]) => subtract(-1, toExactNumber(number)),
  }),
  defineBuiltin({
    signature: 'abs(x)',
    doc: 'The absolute value of a Number or Float.',
    failure: minusOne,
    run: (_ctx, [value]) => {
      if (value instanceof Float) return new Float(Math.abs(value.value));
      const number = toExactNumber(value);
      return number < 0 ? subtract(0, number) : number;
    },
  }),
  defineBuiltin({
    signature: 'float2nr(x)',
    doc: 'A Float as a Number, without its fraction.',
    run: (_ctx, [value]) => {
      const whole = Math.trunc(toFloat(value));
      if (Number.isNaN(whole)) return -largestNumber - 1n;
      return Math.abs(whole) >= 2 ** 63 ? largestNumber * BigInt(Math.sign(whole)) : saturate(BigInt(whole));
    },
  }),
  defineBuiltin({
    signature: 'isinf(x)',
    doc: '1 for positive infinity, -1 for negative infinity, otherwise 0.',
    run: (_ctx, [value]) => (value instanceof Float && Math.abs(value.value) === Infinity ? Math.sign(value.value) : 0),
  }),
  defineBuiltin({
    signature: 'isnan(x)',
    doc: 'Whether the value is the Float that is not a number.',
    run: (_ctx, [value]) => Number(value instanceof Float && Number.isNaN(value.value)),
  }),
  defineBuiltin({
    signature: 'str2float(text, quoted?)',
    doc: 'The Float that a String starts with.',
    failure: zeroFloat,
    run: (_ctx, [text, quoted]) =>
      new Float(
        parseFloatPrefix(
          optional(quoted, toBoolean, false) ? toText(text).replace(/(?<=\d)'(?=\d)/g, '') : toText(text),
        ),
      ),
  }),
  defineBuiltin({
    signature: 'str2nr(text, base?, quoted?)',
    doc: 'The Number that a String starts with, in base 2, 8, 10 or 16.',
    run: (_ctx, values) => textToNumber(values),
  }),
  defineBuiltin({
    signature: 'rand(seed?)',
    doc: 'A pseudo-random Number of 32 bits. It advances the seed.',
    failure: minusOne,
    run: (ctx, [seed]) => (seed === undefined ? nextRandom(randomStateOf(ctx.editor)) : randomFrom(seed)),
  }),
  defineBuiltin({
    signature: 'srand(number?)',
    doc: 'A seed for rand().',
    failure: emptyList,
    run: (_ctx, [number]) => new VimList(seedFrom(optional(number, toNumber, randomInt(2 ** 32)) | 0)),
  }),
];
