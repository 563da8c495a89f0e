// `vim.mpack`
import { MessagePackError, MessagePackReader } from '../../../protocol/reader.ts';
import { Float } from '../../../protocol/values.ts';
import { MessagePackWriter } from '../../../protocol/writer.ts';
import type { ByteString } from '../../text/bytes.ts';
import { integerOf } from '../bridge/api-values.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { isIntegral } from '../bridge/table-shape.ts';
import { checkString, libraryOf } from '../library/arguments.ts';
import { countStep } from '../runtime/call-stack.ts';
import { libraryError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import { type LuaValue, typeOf } from '../runtime/values.ts';
import { isList } from '../vim/tables.ts';

class LuaReader extends MessagePackReader<LuaValue> {
  constructor(
    private readonly lua: Interpreter,
    text: ByteString,
  ) {
    super(text);
  }

  value(): LuaValue {
    const value = this.read();
    if (value instanceof Float) return value.value;
    return value === null ? this.lua.nil : typeof value === 'bigint' ? Number(value) : value;
  }

  protected array(count: number): LuaValue {
    const table = new LuaTable();
    while (table.length < count) table.push(this.value());
    return table;
  }

  protected map(count: number): LuaValue {
    const table = count === 0 ? this.lua.emptyDictionary() : new LuaTable();
    for (let index = 0; index < count; index++) table.set(this.value(), this.value());
    return table;
  }

  protected binary(bytes: string): LuaValue {
    return bytes;
  }

  protected extension(_type: number, bytes: string): LuaValue {
    return bytes;
  }
}

function decode(lua: Interpreter, text: ByteString): LuaValue {
  const reader = new LuaReader(lua, text);
  try {
    const value = reader.value();
    if (!reader.isAtEnd) throw libraryError('trailing data in msgpack string');
    return value;
  } catch (error) {
    if (!(error instanceof MessagePackError)) throw error;
    throw libraryError(`${error.reason === 'truncated' ? 'incomplete' : 'invalid'} msgpack string`);
  }
}

/** A table inside itself is written as nil. */
function write(lua: Interpreter, writer: MessagePackWriter, value: LuaValue, open: Set<LuaTable>): void {
  if (typeof value === 'string' || typeof value === 'boolean') return writer.value(value);
  if (typeof value === 'number') return isIntegral(value) ? writer.integer(integerOf(value)) : writer.float(value);
  if (value === undefined || value === lua.nil || (value instanceof LuaTable && open.has(value)))
    return writer.value(null);
  if (!(value instanceof LuaTable)) throw libraryError(`can't serialize object of type ${typeOf(value)}`);
  countStep();
  const entries = isList(lua, value) ? undefined : value.entries();
  if (entries) writer.mapHeader(entries.length);
  else writer.arrayHeader(value.length);
  open.add(value);
  for (const part of entries?.flat() ?? value.array) write(lua, writer, part, open);
  open.delete(value);
}

export function mpackModule(lua: Interpreter): LuaTable {
  return libraryOf({
    NIL: lua.nil,
    decode: (text) => decode(lua, checkString(text, 1)),
    encode: (value) => {
      const writer = new MessagePackWriter();
      write(lua, writer, value, new Set());
      return writer.take();
    },
  });
}
