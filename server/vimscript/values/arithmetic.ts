// The operators `+ - * / % .`. Numbers have 64 bits and wrap around.
import { Float, narrowInteger } from '../../../protocol/values.ts';
import { largestNumber, smallestNumber, toExactNumber, toText } from '../../editor/coercion.ts';
import { VimError } from '../../editor/errors.ts';
import { VimBlob, VimList, type VimNumber, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { BinaryOperator } from '../syntax/tree.ts';
import { isNull, longestList, outOfMemory } from './types.ts';

const safe = Number.MAX_SAFE_INTEGER;

export function wrap(value: bigint): VimNumber {
  return narrowInteger(BigInt.asIntN(64, value));
}

function calculate(
  left: VimValue,
  right: VimValue,
  onFloats: (left: number, right: number) => number,
  onNumbers: (left: bigint, right: bigint) => bigint,
): VimValue {
  const first = left instanceof Float ? left.value : toExactNumber(left);
  const second = right instanceof Float ? right.value : toExactNumber(right);
  if (left instanceof Float || right instanceof Float) return new Float(onFloats(Number(first), Number(second)));
  return wrap(onNumbers(BigInt(first), BigInt(second)));
}

function addOthers(left: VimValue, right: VimValue): VimValue {
  if (left instanceof VimList && right instanceof VimList) {
    if (isNull(left) && isNull(right)) return left;
    const length = left.items.length + right.items.length;
    if (length > longestList) throw outOfMemory(length * 8);
    return new VimList(left.items.concat(right.items));
  }
  if (left instanceof VimBlob && right instanceof VimBlob) {
    return new VimBlob(new Uint8Array(Buffer.concat([left.bytes, right.bytes])));
  }
  return calculate(
    left,
    right,
    (a, b) => a + b,
    (a, b) => a + b,
  );
}

export function add(left: VimValue, right: VimValue): VimValue {
  if (typeof left === 'number' && typeof right === 'number') {
    const sum = left + right;
    if (sum <= safe && sum >= -safe) return sum;
  }
  return addOthers(left, right);
}

export function subtract(left: VimValue, right: VimValue): VimValue {
  if (typeof left === 'number' && typeof right === 'number') {
    const difference = left - right;
    if (difference <= safe && difference >= -safe) return difference;
  }
  return calculate(
    left,
    right,
    (a, b) => a - b,
    (a, b) => a - b,
  );
}

// Below, adding 0 turns JavaScript's -0 into 0.

export function multiply(left: VimValue, right: VimValue): VimValue {
  if (typeof left === 'number' && typeof right === 'number') {
    const product = left * right;
    if (product <= safe && product >= -safe) return product + 0;
  }
  return calculate(
    left,
    right,
    (a, b) => a * b,
    (a, b) => a * b,
  );
}

function divideNumbers(left: bigint, right: bigint): bigint {
  if (right === 0n) return left === 0n ? smallestNumber : left > 0n ? largestNumber : -largestNumber;
  return left === smallestNumber && right === -1n ? largestNumber : left / right;
}

export function divide(left: VimValue, right: VimValue): VimValue {
  if (typeof left === 'number' && typeof right === 'number' && right !== 0) return (left - (left % right)) / right + 0;
  return calculate(left, right, (a, b) => a / b, divideNumbers);
}

function refuseFloats(): never {
  throw new VimError("E804: Cannot use '%' with Float");
}

export function remainder(left: VimValue, right: VimValue): VimValue {
  if (typeof left === 'number' && typeof right === 'number' && right !== 0) return (left % right) + 0;
  return calculate(left, right, refuseFloats, (a, b) => (b === 0n ? 0n : a % b));
}

export function concatenate(left: VimValue, right: VimValue): ByteString {
  return toText(left) + toText(right);
}

export const binaryOperations: Readonly<Record<BinaryOperator, (left: VimValue, right: VimValue) => VimValue>> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '%': remainder,
  '.': concatenate,
};

export function applyUnary(operator: '!' | '-' | '+', value: VimValue): VimValue {
  if (operator === '!') return (value instanceof Float ? value.value : toExactNumber(value)) === 0 ? 1 : 0;
  if (value instanceof Float) return operator === '-' ? new Float(-value.value) : value;
  return operator === '-' ? subtract(0, value) : toExactNumber(value);
}

function isScalar(value: VimValue): boolean {
  return typeof value === 'number' || typeof value === 'string' || typeof value === 'bigint' || value instanceof Float;
}

export function wrongOperandType(operator: BinaryOperator): VimError {
  return new VimError(`E734: Wrong variable type for ${operator}=`);
}

/** The value after `:let x {operator}= right`. A List or Blob is changed in place. */
export function combine(operator: BinaryOperator, left: VimValue, right: VimValue): VimValue {
  if (isScalar(left) && (isScalar(right) || ((right === null || typeof right === 'boolean') && operator === '.'))) {
    const hasFloat = left instanceof Float || right instanceof Float;
    if (!hasFloat || (operator !== '.' && operator !== '%')) return binaryOperations[operator](left, right);
  } else if (operator === '+' && left instanceof VimList && right instanceof VimList) {
    if (left.items.length + right.items.length > longestList) throw outOfMemory(left.items.length * 16);
    left.splice(left.items.length, 0, right.items);
    return left;
  } else if (operator === '+' && left instanceof VimBlob && right instanceof VimBlob) {
    left.append(right.bytes);
    return left;
  }
  throw wrongOperandType(operator);
}
