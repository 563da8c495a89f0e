// The types of API parameters and results. Each one checks, converts and describes its values.
import { Float, Handle, HandleKind } from '../protocol/values.ts';
import {
  type ApiDict,
  type ApiRecord,
  type ApiValue,
  asApiDict,
  Callback,
  isApiArray,
} from '../server/editor/api-values.ts';
import type { TextBuffer } from '../server/editor/buffer.ts';
import type { Context } from '../server/editor/context.ts';
import type { TabPage } from '../server/editor/tab-page.ts';
import type { Window } from '../server/editor/window.ts';
import type { ByteString } from '../server/text/bytes.ts';
import { expected, typeName, validationError } from './errors.ts';

export interface ParameterType<Value> {
  /** As the API metadata names it. */
  readonly name: string;
  /** For a dictionary with fixed keys, their types. */
  readonly keys?: Readonly<Record<string, ParameterType<unknown>>>;
  /** Returns `undefined` for a value of another type. Throws if the type is right but the value is not. */
  readonly read: (value: ApiValue, ctx: Context, isKey?: boolean) => Value | undefined;
}

export interface ResultType<Value> {
  readonly name: string;
  readonly write: (value: Value) => ApiValue;
}

export type ApiType<Value, Result = Value> = ParameterType<Value> & ResultType<Result>;

/** The value that a parameter type gives. */
export type ValueOf<Type> = Type extends ParameterType<infer Value> ? Value : never;

function plain<Value extends Result, Result extends ApiValue = Value>(
  name: string,
  read: (value: ApiValue, ctx: Context) => Value | undefined,
): ApiType<Value, Result> {
  return { name, read, write: (value) => value };
}

function readInteger(value: ApiValue): number | undefined {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint') return Number(value);
  return value instanceof Handle ? value.id : undefined;
}

function readBoolean(value: ApiValue, ctx: Context): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (typeof value === 'number' && value >= 0) return value !== 0;
  return value === null && ctx.execution.caller.kind === 'lua' ? false : undefined;
}

/** An empty array passes too, since Lua and some clients cannot tell it from an empty map. */
function readDict(value: ApiValue): ApiDict | undefined {
  return isApiArray(value) && value.length === 0 ? new Map() : asApiDict(value);
}

/** A handle or its number; 0 means the current one. */
function handle<Target extends { readonly id: number }>(
  name: string,
  kind: HandleKind,
  find: (ctx: Context, id: number) => Target | undefined,
): ApiType<Target> & { readonly id: ApiType<number> } {
  const readId = (value: ApiValue, ctx: Context, isKey = false): number | undefined =>
    (value instanceof Handle && value.kind !== kind) ||
    (!isKey && ctx.execution.caller.kind === 'channel' && typeof value === 'number' && value < 0)
      ? undefined
      : readInteger(value);
  return {
    name,
    read: (value, ctx, isKey) => {
      const id = readId(value, ctx, isKey);
      if (id === undefined) return undefined;
      const target = find(ctx, id);
      if (!target) throw validationError(`Invalid ${name.toLowerCase()} id: ${id}`);
      return target;
    },
    write: (target) => new Handle(kind, target.id),
    id: { name, read: readId, write: (id) => new Handle(kind, id) },
  };
}

function arrayOf<Value, Result>(
  item: ApiType<Value, Result>,
  length?: number,
): ApiType<readonly ApiValue[], readonly Result[]> {
  return {
    name: `ArrayOf(${item.name}${length === undefined ? '' : `, ${length}`})`,
    // Each method words its own error for a wrong item, so items are left as they came.
    read: (value) => (isApiArray(value) ? value : undefined),
    write: (values) => values.map(item.write),
  };
}

/** Reads `value`, or throws the usual error about the argument or key `name`. */
export function readAs<Value>(ctx: Context, type: ParameterType<Value>, name: string, value: ApiValue): Value {
  const result = type.read(value, ctx, true);
  if (result !== undefined) return result;
  if (type.name !== 'Boolean')
    throw expected(name, type.name === 'LuaRef' ? 'Function' : type.name.replace(/Of\(.*/, ''), typeName(value));
  throw ctx.execution.caller.kind === 'lua'
    ? validationError(`Invalid '${name}': not a boolean`)
    : expected(name, 'boolean');
}

/** A dictionary with fixed keys, all optional. Any other key is refused. */
function options<Keys extends Readonly<Record<string, ParameterType<unknown>>>>(
  keys: Keys,
): ParameterType<{ readonly [Name in keyof Keys]?: ValueOf<Keys[Name]> }> {
  return {
    name: 'Dict',
    keys,
    read: (value, ctx) => {
      const dict = readDict(value);
      if (!dict) return undefined;
      const result: Record<string, unknown> = {};
      for (const [key, entry] of dict) {
        if (!Object.hasOwn(keys, key)) {
          throw validationError(ctx.execution.caller.kind === 'lua' ? `invalid key: ${key}` : `Invalid key: '${key}'`);
        }
        if (keys[key].name === 'LuaRef' && ctx.execution.caller.kind === 'channel')
          throw validationError(`Invalid key: '${key}' is only allowed from Lua`);
        result[key] = readAs(ctx, keys[key], key, entry);
      }
      return result as { [Name in keyof Keys]?: ValueOf<Keys[Name]> };
    },
  };
}

export const t = {
  void: { name: 'void', write: () => null } as ResultType<void>,
  boolean: plain<boolean>('Boolean', readBoolean),
  /** Integers beyond the safe range are rounded: no line, column or count is that large. */
  integer: plain<number>('Integer', readInteger),
  float: {
    name: 'Float',
    read: (value) => (value instanceof Float ? value.value : readInteger(value)),
    write: (value) => new Float(value),
  } as ApiType<number>,
  string: plain<ByteString>('String', (value) => (typeof value === 'string' ? value : undefined)),
  object: plain<ApiValue>('Object', (value) => value),
  array: plain<readonly ApiValue[]>('Array', (value) => (isApiArray(value) ? value : undefined)),
  dict: plain<ApiDict, ApiDict | ApiRecord>('Dict', readDict),
  callback: plain<Callback>('LuaRef', (value) => (value instanceof Callback ? value : undefined)),
  /** `t.buffer.id` and its like give the bare number, without looking it up. */
  buffer: handle<TextBuffer>('Buffer', HandleKind.buffer, (ctx, id) =>
    id === 0 ? ctx.buffer : ctx.editor.buffers.get(id),
  ),
  window: handle<Window>('Window', HandleKind.window, (ctx, id) => (id === 0 ? ctx.window : ctx.findWindow(id))),
  tabPage: handle<TabPage>('Tabpage', HandleKind.tabPage, (ctx, id) => (id === 0 ? ctx.tabPage : ctx.findTabPage(id))),
  arrayOf,
  options,
};
