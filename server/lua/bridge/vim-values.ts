// Between Lua's values and Vimscript's. Containers are copied, and keep their cycles.
import { Float } from '../../../protocol/values.ts';
import { VimError } from '../../editor/errors.ts';
import { Funcref, VimBlob, VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { type ByteString, fromNodeBuffer, newlinesToNuls, toNodeBuffer } from '../../text/bytes.ts';
import { LuaTable } from '../runtime/table.ts';
import type { LuaValue } from '../runtime/values.ts';
import { fromApi, integerOf, LuaCallback } from './api-values.ts';
import type { Interpreter } from './interpreter.ts';
import { isIntegral, shapeOf } from './table-shape.ts';

function specialTypes(lua: Interpreter): VimDict | undefined {
  const types = lua.ctx.editor.vimVariables.get('msgpack_types');
  return types instanceof VimDict ? types : undefined;
}

export function toFuncref(lua: Interpreter, callee: LuaValue): VimValue {
  return lua.ctx.ports.script.fromApi(lua.ctx, new LuaCallback(lua, callee));
}

/** Throws a `VimError` for a value that Vimscript does not have. */
export function toVim(lua: Interpreter, value: LuaValue, seen?: Map<LuaTable, VimValue>): VimValue {
  if (typeof value === 'string') return value.includes('\0') ? new VimBlob(new Uint8Array(toNodeBuffer(value))) : value;
  if (typeof value === 'number') return isIntegral(value) ? integerOf(value) : new Float(value);
  if (typeof value === 'boolean') return value;
  if (typeof value === 'function') return toFuncref(lua, value);
  if (value === undefined || value === lua.nil) return null;
  if (!(value instanceof LuaTable)) throw new VimError('E5101: Cannot convert given Lua type');
  return seen?.get(value) ?? tableToVim(lua, value, seen ?? new Map());
}

function tableToVim(lua: Interpreter, table: LuaTable, seen: Map<LuaTable, VimValue>): VimValue {
  const shape = shapeOf(lua, table);
  if (!shape) {
    throw new VimError(
      'E5100: Cannot convert given Lua table: table should contain either only integer keys or only string keys',
    );
  }
  if (shape.kind === 'float') return new Float(shape.value);
  if (shape.kind === 'list') {
    const list = new VimList();
    seen.set(table, list);
    list.items = shape.items.map((item) => toVim(lua, item, seen));
    return list;
  }
  const dict = new VimDict();
  seen.set(table, dict);
  if (shape.entries.some(([key]) => key.includes('\0'))) {
    dict.set('_TYPE', specialTypes(lua)?.get('map') ?? null);
    dict.set(
      '_VAL',
      new VimList(shape.entries.map((entry) => new VimList(entry.map((part) => toVim(lua, part, seen))))),
    );
  } else {
    for (const [key, entry] of shape.entries) dict.set(key, toVim(lua, entry, seen));
  }
  return dict;
}

/** The value of a `msgpack-special-dict`, or `undefined` for an ordinary dictionary. */
function fromSpecialDict(lua: Interpreter, dict: VimDict, seen: Map<object, LuaTable>): LuaValue {
  const [type, value] = [dict.get('_TYPE'), dict.get('_VAL')];
  if (dict.entries.size !== 2 || !(type instanceof VimList) || value === undefined) return undefined;
  const name = [...(specialTypes(lua)?.entries ?? [])].find(([, candidate]) => candidate === type)?.[0];
  const items = value instanceof VimList ? value.items : [];
  switch (name) {
    case 'nil':
      return lua.nil;
    case 'boolean':
      return value !== 0;
    case 'float':
    case 'array':
      return fromVim(lua, value, seen);
    case 'integer':
      return Number(items[0]) * (Number(items[1]) * 2 ** 62 + Number(items[2]) * 2 ** 31 + Number(items[3]));
    case 'string':
      return items.map((line) => newlinesToNuls(line as ByteString)).join('\n');
    case 'map': {
      const table = items.length === 0 ? lua.emptyDictionary() : new LuaTable();
      for (const pair of items) {
        const [key, entry] = pair instanceof VimList ? pair.items.map((part) => fromVim(lua, part, seen)) : [];
        if (key !== undefined) table.set(key, entry);
      }
      return table;
    }
    default:
      return undefined;
  }
}

export function fromVim(lua: Interpreter, value: VimValue, seen?: Map<object, LuaTable>): LuaValue {
  if (typeof value !== 'object') return typeof value === 'bigint' ? Number(value) : value;
  if (value === null) return lua.nil;
  if (value instanceof Float) return value.value;
  if (value instanceof VimBlob) return fromNodeBuffer(Buffer.from(value.bytes));
  if (value instanceof Funcref) return fromApi(lua, lua.ctx.ports.script.toApi(lua.ctx, value));
  seen ??= new Map();
  const known = seen.get(value) ?? (value instanceof VimDict ? fromSpecialDict(lua, value, seen) : undefined);
  if (known !== undefined) return known;
  const table = value instanceof VimDict && value.entries.size === 0 ? lua.emptyDictionary() : new LuaTable();
  seen.set(value, table);
  if (value instanceof VimList) table.array = value.items.map((item) => fromVim(lua, item, seen));
  else for (const [key, entry] of value.entries) table.setField(key, fromVim(lua, entry, seen));
  // A container that occurs twice, but not inside itself, becomes two tables.
  seen.delete(value);
  return table;
}
