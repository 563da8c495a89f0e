import type { ApiValue } from '../api-values.ts';
import type { Context } from '../context.ts';
import type { Caller } from '../execution.ts';

export interface ApiSignature {
  readonly name: string;
  /** Types have the names of the API metadata, such as `ArrayOf(String)`. */
  readonly parameters: readonly { readonly name: string; readonly type: string }[];
  readonly returnType: string;
  /** It may run at any time, even in a `vim.uv` callback. */
  readonly isFast: boolean;
  readonly callers: readonly Caller['kind'][];
}

export interface ApiPort {
  /** Every method, by name. */
  methods(): ReadonlyMap<string, ApiSignature>;
  /** Checks the arguments and runs a method. Editor errors come out as an `ApiError`. */
  call(ctx: Context, caller: Caller, name: string, values: readonly ApiValue[]): ApiValue;
}
