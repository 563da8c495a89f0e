// The `math` and `bit` libraries.
import { argumentError } from '../runtime/errors.ts';
import { power } from '../runtime/operations.ts';
import { type LuaFunction, none } from '../runtime/values.ts';
import { checkInteger, checkNumber, type Library } from './arguments.ts';

function unary(calculate: (number: number) => number): LuaFunction {
  return (value) => calculate(checkNumber(value, 1));
}

function binary(calculate: (left: number, right: number) => number): LuaFunction {
  return (left, right) => calculate(checkNumber(left, 1), checkNumber(right, 2));
}

function folding(combine: (left: number, right: number) => number, read = (number: number) => number): LuaFunction {
  return (...values) => {
    let result = read(checkNumber(values[0], 1));
    for (let index = 1; index < values.length; index++)
      result = combine(result, read(checkNumber(values[index], index + 1)));
    return result;
  };
}

function scaleByPowerOfTwo(number: number, exponent: number): number {
  const half = Math.trunc(exponent / 2);
  return number * 2 ** half * 2 ** (Math.trunc(exponent) - half);
}

function splitExponent(number: number): number[] {
  if (number === 0 || !Number.isFinite(number)) return [number, 0];
  let exponent = Math.floor(Math.log2(Math.abs(number))) + 1;
  if (Math.abs(scaleByPowerOfTwo(number, -exponent)) < 0.5) exponent--;
  return [scaleByPowerOfTwo(number, -exponent), exponent];
}

/** Mulberry32: small, and the same for the same seed. */
function randomFunctions(): Library {
  let seed = 0;
  const next = (): number => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (mixed ^ (mixed >>> 14)) >>> 0;
  };
  return {
    random: (from, to) => {
      const fraction = (next() * 2 ** 21 + (next() >>> 11)) / 2 ** 53;
      if (from === undefined) return fraction;
      const [low, high] = to === undefined ? [1, checkNumber(from, 1)] : [checkNumber(from, 1), checkNumber(to, 2)];
      return Math.floor(fraction * (high - low + 1)) + low;
    },
    randomseed: (value) => {
      const [low, high] = new Int32Array(Float64Array.of(checkNumber(value, 1)).buffer);
      seed = low ^ high;
      return none;
    },
  };
}

export function mathLibrary(): Library {
  const plain = ['acos', 'asin', 'atan', 'cos', 'cosh', 'exp', 'log10', 'sin', 'sinh', 'tan', 'tanh'] as const;
  return {
    ...Object.fromEntries(plain.map((name) => [name, unary(Math[name])])),
    ...randomFunctions(),
    // The common ones have code of their own, which lets V8 inline them.
    abs: (value) => Math.abs(checkNumber(value, 1)),
    ceil: (value) => Math.ceil(checkNumber(value, 1)),
    floor: (value) => Math.floor(checkNumber(value, 1)),
    sqrt: (value) => Math.sqrt(checkNumber(value, 1)),
    pi: Math.PI,
    huge: Infinity,
    deg: unary((radians) => radians * (180 / Math.PI)),
    rad: unary((degrees) => degrees * (Math.PI / 180)),
    atan2: binary(Math.atan2),
    fmod: binary((left, right) => left % right),
    pow: binary(power),
    ldexp: binary(scaleByPowerOfTwo),
    min: folding(Math.min),
    max: folding(Math.max),
    frexp: (value) => splitExponent(checkNumber(value, 1)),
    log: (value, base) => {
      const number = checkNumber(value, 1);
      return base === undefined ? Math.log(number) : Math.log2(number) / Math.log2(checkNumber(base, 2));
    },
    modf: (value) => {
      const number = checkNumber(value, 1);
      return [Math.trunc(number), Math.abs(number) === Infinity ? 0 : number % 1];
    },
  };
}

/** Rounds half to even, then wraps to a signed 32-bit number. */
function toBits(number: number): number {
  const rounded = Math.round(number);
  return (rounded - number === 0.5 ? rounded - (rounded & 1) : rounded) | 0;
}

function bitwise(calculate: (bits: number, count: number) => number): LuaFunction {
  return (value, count) => calculate(toBits(checkNumber(value, 1)), toBits(checkNumber(count, 2)));
}

export function bitLibrary(): Library {
  return {
    tobit: unary(toBits),
    bnot: unary((number) => ~toBits(number)),
    band: folding((left, right) => left & right, toBits),
    bor: folding((left, right) => left | right, toBits),
    bxor: folding((left, right) => left ^ right, toBits),
    lshift: bitwise((bits, count) => bits << count),
    rshift: bitwise((bits, count) => (bits >>> count) | 0),
    arshift: bitwise((bits, count) => bits >> count),
    rol: bitwise((bits, count) => (bits << count) | (bits >>> -count)),
    ror: bitwise((bits, count) => (bits >>> count) | (bits << -count)),
    bswap: unary((number) =>
      Buffer.from(Int32Array.of(toBits(number)).buffer)
        .swap32()
        .readInt32LE(),
    ),
    tohex: (value, length) => {
      const count = checkInteger(length, 2, 8);
      if (Math.abs(count) > 254) throw argumentError(2, 'number has too many digits');
      const digits = (toBits(checkNumber(value, 1)) >>> 0).toString(16).padStart(Math.abs(count), '0');
      const text = digits.slice(digits.length - Math.abs(count));
      return count < 0 ? text.toUpperCase() : text;
    },
  };
}
