import { countStep, Frame, stack } from '../runtime/call-stack.ts';
import { callForValue, prepareCall } from '../runtime/calls.ts';
import { libraryError } from '../runtime/errors.ts';
import { lessThan } from '../runtime/operations.ts';
import { LuaTable } from '../runtime/table.ts';
import { asString, first, isTruthy, type LuaValue, none, type Results, typeOf } from '../runtime/values.ts';
import { checkFunction, checkInteger, checkString, checkTable, type Library } from './arguments.ts';
import { unpack } from './base.ts';

function insert(...values: LuaValue[]): Results {
  const table = checkTable(values[0], 1);
  if (values.length !== 2 && values.length !== 3) throw libraryError("wrong number of arguments to 'insert'");
  const { length } = table;
  const position = values.length === 2 ? length + 1 : checkInteger(values[1], 2);
  const value = values[values.length - 1];
  if (position >= 1 && position <= length) {
    const last = table.array.pop();
    table.array.splice(position - 1, 0, value);
    table.push(last);
    return none;
  }
  for (let index = length + 1; index > position; index--, countStep()) table.set(index, table.get(index - 1));
  table.set(position, value);
  return none;
}

function remove(list: LuaValue, at: LuaValue): Results {
  const table = checkTable(list, 1);
  const { array } = table;
  const position = checkInteger(at, 2, array.length);
  if (position < 1 || position > array.length) return none;
  if (position < array.length) return position === 1 ? array.shift() : array.splice(position - 1, 1)[0];
  const last = array[position - 1];
  table.set(position, undefined);
  return last;
}

function concat(list: LuaValue, separator: LuaValue, from: LuaValue, to: LuaValue): LuaValue {
  const table = checkTable(list, 1);
  const between = checkString(separator, 2, '');
  const parts: string[] = [];
  for (let index = checkInteger(from, 3, 1), last = checkInteger(to, 4, table.length); index <= last; index++) {
    const value = table.get(index);
    const text = asString(value);
    if (text === undefined)
      throw libraryError(`invalid value (${typeOf(value)}) at index ${index} in table for 'concat'`);
    parts.push(text);
  }
  return parts.join(between);
}

/** A stable merge sort. `Array.sort` needs a three-way answer, which would take two calls of `isLess`. */
export function sortValues(items: LuaValue[], isLess: (left: LuaValue, right: LuaValue) => boolean): void {
  const spare = items.slice(0, (items.length >> 1) + 1);
  const sortRange = (start: number, end: number): void => {
    if (end - start < 2) return;
    const middle = (start + end) >> 1;
    sortRange(start, middle);
    sortRange(middle, end);
    countStep();
    const count = middle - start;
    for (let index = 0; index < count; index++) spare[index] = items[start + index];
    for (let left = 0, right = middle, next = start; left < count;) {
      items[next++] = right < end && isLess(items[right], spare[left]) ? items[right++] : spare[left++];
    }
  };
  sortRange(0, items.length);
}

function sort(list: LuaValue, order: LuaValue): Results {
  const table = checkTable(list, 1);
  const compare = order === undefined ? undefined : checkFunction(order, 2);
  const frame = new Frame(stack.top, undefined);
  // Sort a copy, so that an error in a comparison loses no item.
  const items = table.array.slice();
  if (compare) sortValues(items, (left, right) => isTruthy(first(prepareCall(compare, frame, 2)(left, right))));
  else sortValues(items, (left, right) => lessThan(left, right, frame, 0) === true);
  table.array = LuaTable.ofList(items).array;
  return none;
}

function move(source: LuaValue, from: LuaValue, to: LuaValue, start: LuaValue, destination: LuaValue): LuaValue {
  const table = checkTable(source, 1);
  const [firstIndex, lastIndex, targetIndex] = [checkInteger(from, 2), checkInteger(to, 3), checkInteger(start, 4)];
  const target = destination === undefined ? table : checkTable(destination, 5);
  const count = lastIndex - firstIndex + 1;
  const goesDown = target === table && targetIndex > firstIndex && targetIndex <= lastIndex;
  for (let step = 0; step < count; step++, countStep()) {
    const offset = goesDown ? count - 1 - step : step;
    target.set(targetIndex + offset, table.get(firstIndex + offset));
  }
  return target;
}

function forEach(entries: readonly (readonly LuaValue[])[], visit: LuaValue): Results {
  for (const [key, value] of entries) {
    const result = callForValue(checkFunction(visit, 2), key, value);
    if (result !== undefined) return result;
  }
  return none;
}

export function largestIndex(table: LuaTable): number {
  const isLive = (slot: number): boolean => table.values[slot] !== undefined;
  return table.layout.keys.reduce<number>(
    (largest, key, slot) => (typeof key === 'number' && isLive(slot) ? Math.max(largest, key) : largest),
    table.length,
  );
}

export const tableLibrary: Library = {
  ...{ insert, remove, concat, sort, move, unpack },
  getn: (table) => checkTable(table, 1).length,
  maxn: (table) => largestIndex(checkTable(table, 1)),
  foreach: (table, visit) => forEach(checkTable(table, 1).entries(), visit),
  foreachi: (table, visit) =>
    forEach(
      checkTable(table, 1).array.map((value, index) => [index + 1, value]),
      visit,
    ),
  pack: (...values) => {
    const { length } = values;
    const table = LuaTable.ofList(values);
    table.setField('n', length);
    return table;
  },
};

/** LuaJIT's extensions, which must be required. */
export const tableExtensions: Library = {
  new: () => new LuaTable(),
  clear: (table) => (checkTable(table, 1).clear(), none),
};
