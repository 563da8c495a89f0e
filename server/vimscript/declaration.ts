import type { Context } from '../editor/context.ts';
import type { VimValue } from '../editor/values.ts';

export interface BuiltinDeclaration {
  /** The name and parameters, with `?` after an optional one and `...` for any number more: `get(list, index, default?)`. */
  readonly signature: string;
  readonly doc: string;
  /** Which argument, from 1, the base of a `->` call becomes. The first by default; 0 if it is no method. */
  readonly base?: number;
  /** The result when `run` throws an error that is only shown, after which the expression goes on. 0 by default. */
  readonly failure?: () => VimValue;
  /** It is refused in the sandbox. */
  readonly isUnsafe?: boolean;
  /** It may run at any time, even in a `vim.uv` callback. */
  readonly isFast?: boolean;
  /** The number of `values` has been checked. Returning nothing gives 0. */
  readonly run: (ctx: Context, values: readonly VimValue[]) => VimValue | void;
}

export function defineBuiltin(declaration: BuiltinDeclaration): BuiltinDeclaration {
  return declaration;
}
