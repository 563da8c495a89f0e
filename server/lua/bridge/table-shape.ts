// What a Lua table stands for outside Lua (`:help lua-table-ambiguous`).
import type { ByteString } from '../../text/bytes.ts';
import { LuaTable } from '../runtime/table.ts';
import type { LuaValue } from '../runtime/values.ts';
import type { Interpreter } from './interpreter.ts';

/** `vim.type_idx` and `vim.val_idx` */
export const typeKey = true;
export const valueKey = false;
/** `vim.types` */
export const typeNumbers = { float: 3, array: 5, dictionary: 6 } as const;

/** A sparse table becomes a list with every hole filled, so its size must be bounded. */
const maxSparseLength = 10_000_000;

export type TableShape =
  | { readonly kind: 'list'; readonly items: readonly LuaValue[] }
  | { readonly kind: 'dictionary'; readonly entries: readonly (readonly [ByteString, LuaValue])[] }
  | { readonly kind: 'float'; readonly value: number };

export function typedFloat(value: number): LuaTable {
  const table = new LuaTable();
  table.set(typeKey, typeNumbers.float);
  table.set(valueKey, value);
  return table;
}

function typedShape(table: LuaTable, entries: (readonly [ByteString, LuaValue])[]): TableShape | undefined {
  const type = table.get(typeKey);
  const value = table.get(valueKey);
  if (type === typeNumbers.dictionary) return { kind: 'dictionary', entries };
  if (type === typeNumbers.float) return typeof value === 'number' ? { kind: 'float', value } : undefined;
  const hole = table.array.indexOf(undefined);
  return type === typeNumbers.array
    ? { kind: 'list', items: hole < 0 ? table.array : table.array.slice(0, hole) }
    : undefined;
}

/** `undefined` if the keys are of mixed kinds. */
export function shapeOf(lua: Interpreter, table: LuaTable): TableShape | undefined {
  const entries: (readonly [ByteString, LuaValue])[] = [];
  let length = table.length;
  let hasOtherKeys = false;
  for (let slot = 0; slot < table.values.length; slot++) {
    const key = table.layout.keys[slot];
    if (table.values[slot] === undefined) continue;
    if (typeof key === 'string') entries.push([key, table.values[slot]]);
    else if (typeof key === 'number' && Number.isInteger(key) && key > 0 && key <= maxSparseLength)
      length = Math.max(length, key);
    else hasOtherKeys = true;
  }
  if (hasOtherKeys) return typedShape(table, entries);
  if (length === 0 && (entries.length > 0 || table.metatable === lua.dictionaryMark))
    return { kind: 'dictionary', entries };
  if (entries.length > 0) return undefined;
  return {
    kind: 'list',
    items: length === table.length ? table.array : Array.from({ length }, (_, index) => table.get(index + 1)),
  };
}

/** The form that a Lua number takes where integers and floats differ. */
export function isIntegral(number: number): boolean {
  return Number.isInteger(number) && number >= -(2 ** 63) && number < 2 ** 63;
}
