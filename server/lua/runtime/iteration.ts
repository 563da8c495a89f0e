// The functions behind `pairs` and `ipairs`, which a `for` loop recognises and replaces by a cursor.
import { LuaError, typeError } from './errors.ts';
import { ListCursor, LuaTable, TableCursor } from './table.ts';
import { type LuaFunction, type LuaValue, none } from './values.ts';

export const nextEntry: LuaFunction = (table, key) => {
  if (!(table instanceof LuaTable)) throw typeError(1, 'table', table);
  const cursor = TableCursor.after(table, key);
  if (!cursor) throw new LuaError("invalid key to 'next'");
  return cursor.advance() ? [cursor.key, cursor.value] : undefined;
};

export const nextItem: LuaFunction = (table, index) => {
  if (!(table instanceof LuaTable)) throw typeError(1, 'table', table);
  if (typeof index !== 'number') throw typeError(2, 'number', index);
  const value = table.get(index + 1);
  return value === undefined ? none : [index + 1, value];
};

export function cursorFor(step: LuaValue, table: LuaValue, control: LuaValue): TableCursor | undefined {
  if (!(table instanceof LuaTable)) return undefined;
  if (step === nextItem && control === 0) return new ListCursor(table);
  return step === nextEntry && control === undefined ? new TableCursor(table) : undefined;
}
