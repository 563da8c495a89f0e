// Between Lua's values and those of the API.
import { Float, Handle } from '../../../protocol/values.ts';
import { ApiError, type ApiValue, asApiDict, Callback, isApiArray } from '../../editor/api-values.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { withTilde } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { LuaError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import { type LuaValue, typeOf } from '../runtime/values.ts';
import type { Interpreter } from './interpreter.ts';
import { isIntegral, shapeOf, typedFloat } from './table-shape.ts';

const maxDepth = 2000;

/** A Lua value in the editor's hands: a function, or anything else that must come back to Lua uncopied. */
export class LuaCallback extends Callback {
  private readonly number: number;

  constructor(
    private readonly lua: Interpreter,
    readonly value: LuaValue,
  ) {
    super();
    this.number = ++lua.callbackCount;
  }

  call(ctx: Context, values: readonly ApiValue[], errorPrefix = 'Lua callback: '): ApiValue {
    const { lua } = this;
    const [result] = lua.run(
      ctx,
      this.value,
      values.map((value) => fromApi(lua, value)),
      errorPrefix,
    );
    try {
      return toApi(lua, result);
    } catch (error) {
      // Many callbacks return something by accident, and their callers only ask whether it is true.
      if (error instanceof ApiError) return true;
      throw error instanceof LuaError ? new VimError(errorPrefix + lua.errorText(error)) : error;
    }
  }

  override callForCaller(ctx: Context): ApiValue {
    const outcome = this.lua.attempt(ctx, this.value, []);
    if (outcome instanceof LuaError) throw new ApiError('exception', `Lua: ${this.lua.describeError(outcome)}`);
    return new LuaCallback(this.lua, outcome[0]);
  }

  describe(): ByteString {
    const prototype = typeof this.value === 'function' ? this.value.closure?.prototype : undefined;
    if (!prototype?.chunk.name.startsWith('@')) return `<Lua ${this.number}>`;
    return `<Lua ${this.number}: ${withTilde(this.lua.process, prototype.chunk.name.slice(1))}:${prototype.node.line}>`;
  }
}

/** The arrays that `map` makes change their hidden kind once V8 optimizes it, which deoptimizes all code that gets them. */
function mapPacked<Item, Result>(items: readonly Item[], convert: (item: Item) => Result): Result[] {
  const results: Result[] = [];
  for (let index = 0; index < items.length; index++) results.push(convert(items[index]));
  return results;
}

export function integerOf(number: number): number | bigint {
  return Number.isSafeInteger(number) ? number + 0 : BigInt(number);
}

/** Throws an `ApiError` for a value that the API does not have. */
export function toApi(lua: Interpreter, value: LuaValue, depth = 0): ApiValue {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return isIntegral(value) ? integerOf(value) : new Float(value);
  if (typeof value === 'function') return new LuaCallback(lua, value);
  if (value === undefined || value === lua.nil) return null;
  if (!(value instanceof LuaTable)) {
    throw new ApiError(
      'validation',
      typeOf(value) === 'userdata' ? 'Cannot convert userdata' : 'Cannot convert given Lua type',
    );
  }
  if (depth > maxDepth) throw new ApiError('exception', 'Lua failed to grow stack');
  const shape = shapeOf(lua, value);
  if (!shape) throw new ApiError('validation', 'Cannot convert given Lua table');
  if (shape.kind === 'float') return new Float(shape.value);
  if (shape.kind === 'list') return mapPacked(shape.items, (item) => toApi(lua, item, depth + 1));
  const entries = new Map<ByteString, ApiValue>();
  for (const [key, entry] of shape.entries) entries.set(key, toApi(lua, entry, depth + 1));
  return entries;
}

/** A callback of our own, such as that of a default mapping, which plugins read and map again. */
function asFunction(lua: Interpreter, callback: Callback): LuaValue {
  return (...values) =>
    fromApi(
      lua,
      callback.call(
        lua.ctx,
        values.map((value) => toApi(lua, value)),
      ),
      true,
    );
}

/** With `isLegacy`, as the API's older methods give their results: nil is nil, and a float is a typed table. */
export function fromApi(lua: Interpreter, value: ApiValue, isLegacy = false): LuaValue {
  if (typeof value !== 'object') return typeof value === 'bigint' ? Number(value) : value;
  if (value === null) return isLegacy ? undefined : lua.nil;
  if (isApiArray(value)) return LuaTable.ofList(mapPacked(value, (item) => fromApi(lua, item, isLegacy)));
  if (value instanceof Handle) return value.id;
  if (value instanceof Float) return isLegacy ? typedFloat(value.value) : value.value;
  if (value instanceof Callback) return value instanceof LuaCallback ? value.value : asFunction(lua, value);
  const entries = asApiDict(value);
  if (!entries?.size) return lua.emptyDictionary();
  const table = new LuaTable();
  for (const [key, entry] of entries) table.setField(key, fromApi(lua, entry, isLegacy));
  return table;
}
