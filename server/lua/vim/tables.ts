// The table helpers of `vim`. Those that call back for each item are in `scripts/collections.lua`, so that they can yield.
import type { Interpreter } from '../bridge/interpreter.ts';
import type { Library } from '../library/arguments.ts';
import { toText } from '../library/base.ts';
import { sortValues } from '../library/table.ts';
import { countStep, Frame, stack } from '../runtime/call-stack.ts';
import { callForValue, isCallable } from '../runtime/calls.ts';
import { libraryError } from '../runtime/errors.ts';
import { areEqual, lessThan, readIndex, writeIndex } from '../runtime/operations.ts';
import { LuaTable, TableCursor } from '../runtime/table.ts';
import { isTruthy, type LuaValue, none, type Results, typeOf, Userdata } from '../runtime/values.ts';
import { expectNumber, expectTable } from './validate.ts';

export function isList(lua: Interpreter, value: LuaValue): boolean {
  if (!(value instanceof LuaTable) || value.hasFields) return false;
  return value.length === 0 ? value.metatable !== lua.dictionaryMark : !value.array.includes(undefined);
}

function isArray(lua: Interpreter, value: LuaValue): boolean {
  if (!(value instanceof LuaTable)) return false;
  return value.isEmpty
    ? value.metatable !== lua.dictionaryMark
    : value.entries().every(([key]) => Number.isInteger(key));
}

function deepCopy(lua: Interpreter, value: LuaValue, copies: Map<LuaTable, LuaTable> | undefined): LuaValue {
  if (value instanceof Userdata && value !== lua.nil)
    throw libraryError(`Cannot deepcopy object of type ${typeOf(value)}`);
  if (!(value instanceof LuaTable)) return value;
  let copy = copies?.get(value);
  if (copy) return copy;
  countStep();
  copies?.set(value, (copy = new LuaTable()));
  copy ??= new LuaTable();
  for (const [key, entry] of value.entries()) copy.set(deepCopy(lua, key, copies), deepCopy(lua, entry, copies));
  copy.metatable = value.metatable;
  return copy;
}

/** `assumed` holds the pairs that are being compared further out, which ends cycles. */
function deepEqual(left: LuaValue, right: LuaValue, assumed = new Map<LuaTable, Set<LuaTable>>()): boolean {
  if (areEqual(left, right)) return true;
  if (!(left instanceof LuaTable) || !(right instanceof LuaTable)) return false;
  const partners = assumed.get(left) ?? new Set();
  if (partners.has(right)) return true;
  assumed.set(left, partners.add(right));
  return (
    left.entries().every(([key, value]) => deepEqual(value, readIndex(right, key), assumed)) &&
    right.entries().every(([key]) => readIndex(left, key) !== undefined)
  );
}

function merge(lua: Interpreter, behavior: LuaValue, isDeep: boolean, sources: readonly LuaValue[]): LuaTable {
  const canMerge = (value: LuaValue): boolean => value instanceof LuaTable && (value.isEmpty || !isList(lua, value));
  const [head] = sources;
  const merged =
    head instanceof LuaTable && head.metatable === lua.dictionaryMark ? lua.emptyDictionary() : new LuaTable();
  for (const source of sources) {
    for (const [key, value] of expectTable('after the second argument', source).entries()) {
      const previous = merged.get(key);
      if (isDeep && canMerge(value) && canMerge(previous))
        merged.set(key, merge(lua, behavior, true, [previous, value]));
      else if (typeof behavior === 'function') merged.set(key, callForValue(behavior, key, previous, value));
      else if (previous === undefined || behavior === 'force') merged.set(key, value);
      else if (behavior === 'error') throw libraryError(`key found in more than one map: ${toText(key)}`);
    }
  }
  return merged;
}

function extend(lua: Interpreter, isDeep: boolean, [behavior, ...sources]: readonly LuaValue[]): LuaTable {
  if (behavior !== 'error' && behavior !== 'keep' && behavior !== 'force' && typeof behavior !== 'function') {
    throw libraryError(`invalid "behavior": ${toText(behavior)}`);
  }
  if (sources.length < 2)
    throw libraryError(`wrong number of arguments (given ${sources.length + 1}, expected at least 3)`);
  return merge(lua, behavior, isDeep, sources);
}

function appendRange(target: LuaTable, source: LuaTable, start: LuaValue, finish: LuaValue): LuaTable {
  const last = expectNumber('finish', finish ?? source.length);
  for (let index = expectNumber('start', start ?? 1); index <= last; index++, countStep()) {
    target.set(target.length + 1, readIndex(source, index));
  }
  return target;
}

function getNested(table: LuaValue, ...keys: LuaValue[]): LuaValue {
  if (keys.length === 0) return undefined;
  return keys.reduce(
    (value, key, index) => (index === 0 || value instanceof LuaTable ? readIndex(value, key) : undefined),
    table,
  );
}

function sortedPairs(value: LuaValue): Results {
  const table = expectTable('t', value);
  const keys = table.entries().map(([key]) => key);
  const frame = new Frame(stack.top, undefined);
  sortValues(keys, (left, right) => lessThan(left, right, frame, 0) === true);
  let index = 0;
  return [() => (index < keys.length ? [keys[index], readIndex(table, keys[index++])] : none), table];
}

function defaultTable(create: LuaValue): LuaTable {
  const find = (table: LuaValue, key: LuaValue): LuaValue => {
    const value = create === undefined ? defaultTable(undefined) : callForValue(create, key);
    writeIndex(table, key, value);
    return value;
  };
  return LuaTable.of({}, LuaTable.of({ __index: find }));
}

function flatten(list: LuaTable): LuaValue[] {
  return list.array.flatMap((item) => (item instanceof LuaTable ? flatten(item) : isTruthy(item) ? [item] : []));
}

function addReverseLookup(value: LuaValue): LuaTable {
  const table = expectTable('o', value);
  for (const [key, entry] of table.entries()) {
    if (isTruthy(table.get(entry))) {
      throw libraryError(
        `The reverse lookup found an existing value for "${toText(entry)}" while processing key "${toText(key)}"`,
      );
    }
    table.set(entry, key);
  }
  return table;
}

export function tableMembers(lua: Interpreter): Library {
  return {
    empty_dict: () => lua.emptyDictionary(),
    is_callable: isCallable,
    islist: (value) => isList(lua, value),
    tbl_islist: (value) => isList(lua, value),
    isarray: (value) => isArray(lua, value),
    deepcopy: (value, isUnshared) => deepCopy(lua, value, isTruthy(isUnshared) ? undefined : new Map()),
    deep_equal: (left, right) => deepEqual(left, right),
    tbl_extend: (...values) => extend(lua, false, values),
    tbl_deep_extend: (...values) => extend(lua, true, values),
    tbl_keys: (table) =>
      new LuaTable(
        expectTable('t', table)
          .entries()
          .map(([key]) => key),
      ),
    tbl_values: (table) =>
      new LuaTable(
        expectTable('t', table)
          .entries()
          .map(([, value]) => value),
      ),
    tbl_count: (table) => expectTable('t', table).entries().length,
    tbl_isempty: (table) => !new TableCursor(expectTable('t', table)).advance(),
    tbl_get: getNested,
    tbl_flatten: (list) => new LuaTable(flatten(expectTable('t', list))),
    tbl_add_reverse_lookup: addReverseLookup,
    list_contains: (list, value) => expectTable('t', list).array.some((item) => areEqual(item, value)),
    list_extend: (target, source, start, finish) =>
      appendRange(expectTable('dst', target), expectTable('src', source), start, finish),
    list_slice: (list, start, finish) => appendRange(new LuaTable(), expectTable('list', list), start, finish),
    spairs: sortedPairs,
    defaulttable: defaultTable,
  };
}
