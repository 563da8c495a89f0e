import type { ApiValue } from '../api-values.ts';
import type { Context } from '../context.ts';
import type { Caller } from '../execution.ts';

export interface ApiParameter {
  readonly name: string;
  /** As the API metadata names it, such as `ArrayOf(String)`. */
  readonly type: string;
  /** For a dictionary with fixed keys, their types. */
  readonly keys?: Readonly<Record<string, { readonly name: string }>>;
}

export interface ApiSignature {
  readonly name: string;
  readonly parameters: readonly ApiParameter[];
  readonly since: number | undefined;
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
