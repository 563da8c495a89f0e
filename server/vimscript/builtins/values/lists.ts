// Builtins that build and change Lists, and the Blobs and Strings that some of them also take.
import { checkLock } from '../../../editor/checked-entries.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { VimBlob, VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { charactersOf } from '../../../text/characters.ts';
import { invalidArgument, optional, requireBlob, toList, toNumber, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { toByte } from '../../runtime/assign.ts';
import { blobIndexError, itemIndex } from '../../values/subscripts.ts';
import { isNull, longestList, outOfMemory } from '../../values/types.ts';
import { removeKey } from './dictionaries.ts';
import { emptyList, one } from './results.ts';

/** The most bytes that a String can hold. */
const longestText = 0x1fffffe8;

function checkLength(length: number): number {
  if (length > longestList) throw outOfMemory(length * 8);
  return length;
}

function range([firstValue, lastValue, strideValue = 1]: readonly VimValue[]): VimList {
  const first = lastValue === undefined ? 0 : toNumber(firstValue);
  const last = lastValue === undefined ? toNumber(firstValue) - 1 : toNumber(lastValue);
  const stride = toNumber(strideValue);
  if (stride === 0) throw new VimError('E726: Stride is zero');
  if (stride > 0 ? last + 1 < first : last - 1 > first) throw new VimError('E727: Start past end');
  const count = checkLength(Math.max(0, Math.floor((last - first) / stride) + 1));
  const items = new Array<VimValue>(count);
  for (let index = 0; index < count; index++) items[index] = first + index * stride;
  return new VimList(items);
}

function repeat(value: VimValue, count: number): VimValue {
  if (value instanceof VimList) {
    const { items } = value;
    return new VimList(
      Array.from({ length: checkLength(items.length * count) }, (_item, index) => items[index % items.length]),
    );
  }
  const unit = value instanceof VimBlob ? value.bytes : toText(value);
  if (unit.length * count > longestText) throw outOfMemory(unit.length * count);
  if (typeof unit === 'string') return unit === '' ? '' : unit.repeat(count);
  return new VimBlob(new Uint8Array(unit.length === 0 ? [] : Buffer.alloc(unit.length * count, unit)));
}

/** The place before which an item is inserted, which may be the end. */
export function insertionIndex(list: VimList, index: number): number {
  return index === list.items.length ? index : itemIndex(list, index);
}

function insert([container, item, indexValue = 0]: readonly VimValue[]): VimValue {
  if (container instanceof VimList) {
    checkLock(container.lock, 'insert() argument');
    container.splice(insertionIndex(container, toNumber(indexValue)), 0, [item]);
    return container;
  }
  if (!(container instanceof VimBlob)) throw new VimError('E899: Argument of insert() must be a List or Blob');
  if (isNull(container)) return 0;
  checkLock(container.lock, 'insert() argument');
  const index = toNumber(indexValue);
  if (index < 0 || index > container.bytes.length) throw invalidArgument(toText(indexValue));
  const byte = toNumber(item);
  if (byte < 0 || byte > 255) throw invalidArgument(toText(item));
  container.append([byte]);
  container.bytes.copyWithin(index + 1, index)[index] = byte;
  return container;
}

function removeBytes(blob: VimBlob, firstValue: VimValue, lastValue: VimValue | undefined): VimValue {
  const { bytes } = blob;
  const placeOf = (value: VimValue, lowest: number): number => {
    const index = toNumber(value) + (toNumber(value) < 0 ? bytes.length : 0);
    if (index < lowest || index >= bytes.length) throw blobIndexError(index);
    return index;
  };
  const first = placeOf(firstValue, 0);
  const end = (lastValue === undefined ? first : placeOf(lastValue, first)) + 1;
  const removed = bytes.slice(first, end);
  blob.bytes = bytes.copyWithin(first, end).subarray(0, bytes.length - removed.length);
  return lastValue === undefined ? removed[0] : new VimBlob(removed);
}

function remove(ctx: Context, [container, firstValue, lastValue]: readonly VimValue[]): VimValue {
  if (container instanceof VimDict) {
    if (lastValue !== undefined) throw new VimError('E118: Too many arguments for function: remove()');
    return isNull(container) ? 0 : removeKey(ctx, container, toText(firstValue));
  }
  if (!(container instanceof VimList || container instanceof VimBlob)) {
    throw new VimError('E896: Argument of remove() must be a List, Dictionary or Blob');
  }
  if (!(container instanceof VimBlob && isNull(container))) checkLock(container.lock, 'remove() argument');
  if (container instanceof VimBlob) return removeBytes(container, firstValue, lastValue);
  const first = itemIndex(container, toNumber(firstValue));
  if (lastValue === undefined) return container.splice(first, 1)[0];
  const last = itemIndex(container, toNumber(lastValue));
  if (last < first) throw new VimError('E16: Invalid range');
  return new VimList(container.splice(first, last - first + 1));
}

function reverse(value: VimValue): VimValue {
  if (typeof value === 'string') return charactersOf(value).reverse().join('');
  if (value instanceof VimBlob) value.bytes.reverse();
  else if (value instanceof VimList) {
    checkLock(value.lock, 'reverse() argument');
    value.items.reverse();
    value.lockedItems &&= value.items.map((_item, index) => value.lockedItems?.[index]).reverse();
  } else throw new VimError('E1252: String, List or Blob required for argument 1');
  return value;
}

function flattened(ctx: Context, name: string, [list, depthValue]: readonly VimValue[]): [VimList, VimValue[]] {
  if (!(list instanceof VimList)) throw new VimError(`E686: Argument of ${name}() must be a List`);
  const deepest = optional(depthValue, toNumber, Infinity);
  if (deepest < 0) throw new VimError('E900: maxdepth must be non-negative number');
  const result: VimValue[] = [];
  const visit = (items: readonly VimValue[], depth: number): void => {
    ctx.editor.interrupt.poll();
    checkLength(result.length);
    for (const item of items) {
      if (item instanceof VimList && depth < deepest) visit(item === list ? result.slice() : item.items, depth + 1);
      else result.push(item);
    }
  };
  visit(list.items, 0);
  return [list, result];
}

function slice([value, startValue, endValue]: readonly VimValue[]): VimValue {
  const start = toNumber(startValue);
  const end = optional(endValue, toNumber, undefined);
  if (value instanceof VimList) return new VimList(value.items.slice(start, end));
  if (value instanceof VimBlob) return new VimBlob(value.bytes.slice(start, end));
  return typeof value === 'object' || typeof value === 'boolean'
    ? 0
    : charactersOf(toText(value)).slice(start, end).join('');
}

export const listBuiltins = [
  defineBuiltin({
    signature: 'add(container, item)',
    doc: 'Appends an item to a List or a byte to a Blob, and gives that.',
    failure: one,
    run: (_ctx, [container, item]) => {
      if (!(container instanceof VimList || container instanceof VimBlob))
        throw new VimError('E897: List or Blob required');
      if (container instanceof VimBlob && isNull(container)) return 1;
      if (container.lock) checkLock(container.lock, 'add() argument');
      if (container instanceof VimList) container.items.push(item);
      else container.append([toNumber(item)]);
      return container;
    },
  }),
  defineBuiltin({
    signature: 'insert(container, item, index?)',
    doc: 'Inserts an item into a List or Blob, at its start by default, and gives that.',
    run: (_ctx, values) => insert(values),
  }),
  defineBuiltin({
    signature: 'remove(container, first, last?)',
    doc: 'Takes items out of a List or Blob, or a key out of a Dictionary, and gives them.',
    run: remove,
  }),
  defineBuiltin({
    signature: 'range(first, last?, stride?)',
    doc: 'A List of evenly spaced Numbers; with one argument, that many from 0.',
    failure: emptyList,
    run: (_ctx, values) => range(values),
  }),
  defineBuiltin({
    signature: 'repeat(value, count)',
    doc: 'A String, List or Blob so many times over.',
    failure: () => '',
    run: (_ctx, [value, count]) => repeat(value, Math.max(0, toNumber(count))),
  }),
  defineBuiltin({
    signature: 'reverse(value)',
    doc: 'Reverses a List or Blob in place, or gives a String backwards.',
    run: (_ctx, [value]) => reverse(value),
  }),
  defineBuiltin({
    signature: 'slice(value, start, end?)',
    doc: 'A part of a List, Blob or String, without the item at `end`. A String counts in characters.',
    run: (_ctx, values) => slice(values),
  }),
  defineBuiltin({
    signature: 'flatten(list, depth?)',
    doc: 'Replaces the Lists in a List by their items.',
    run: (ctx, values) => {
      const [list, items] = flattened(ctx, 'flatten', values);
      checkLock(list.lock, 'flatten() argument');
      list.splice(0, list.items.length, items);
      return list;
    },
  }),
  defineBuiltin({
    signature: 'flattennew(list, depth?)',
    doc: 'As flatten(), on a copy.',
    run: (ctx, values) => new VimList(flattened(ctx, 'flatten', values)[1]),
  }),
  defineBuiltin({
    signature: 'blob2list(blob)',
    doc: 'The bytes of a Blob as a List of Numbers.',
    failure: emptyList,
    run: (_ctx, [blob]) => new VimList([...requireBlob(blob, 1).bytes]),
  }),
  defineBuiltin({
    signature: 'list2blob(list)',
    doc: 'A List of Numbers as a Blob.',
    failure: () => new VimBlob(),
    run: (_ctx, [list]) => new VimBlob(Uint8Array.from(toList(list, 1).items, toByte)),
  }),
];
