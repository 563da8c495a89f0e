// The values that API methods take and return, whether the caller is a channel, Vimscript or Lua.
import type { Float, Handle } from '../../protocol/values.ts';
import type { ByteString } from '../text/bytes.ts';
import type { Context } from './context.ts';

/** A wire value, or a function. Arguments never hold an `ApiRecord`. */
export type ApiValue =
  null | boolean | number | bigint | ByteString | Float | Handle | Callback | readonly ApiValue[] | ApiDict | ApiRecord;

export type ApiDict = ReadonlyMap<ByteString, ApiValue>;

/** A shorter way to write a result whose keys are fixed. A key whose value is `undefined` is left out. */
export interface ApiRecord {
  readonly [key: string]: ApiValue | undefined;
}

/** A Lua or Vimscript function that was handed to the editor. */
export abstract class Callback {
  /**
   * Returns the function's first result. If the function fails, throws a `VimError`; for a Lua function, its text starts
   * with `errorPrefix`, by default "Lua callback: ".
   */
  abstract call(ctx: Context, values: readonly ApiValue[], errorPrefix?: string): ApiValue;

  /** For `nvim_buf_call` and its like, which hand the result straight back: a Lua value is not copied on the way. */
  callForCaller(ctx: Context): ApiValue {
    return this.call(ctx, []);
  }

  /** As listings show it, such as `<Lua 12: init.lua:3>`. */
  abstract describe(): ByteString;
}

/** A failure in the API's own words. `validation` blames the arguments. */
export class ApiError extends Error {
  constructor(
    readonly kind: 'exception' | 'validation',
    message: ByteString,
  ) {
    super(message);
  }
}

export function isApiArray(value: ApiValue | undefined): value is readonly ApiValue[] {
  return Array.isArray(value);
}

/** The entries of either form of dictionary, or `undefined` for any other value. */
export function asApiDict(value: ApiValue | undefined): ApiDict | undefined {
  if (value instanceof Map) return value as ApiDict;
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype)
    return undefined;
  return new Map(Object.entries(value).filter(([, entry]) => entry !== undefined));
}
