import type { ApiValue } from '../server/editor/api-values.ts';
import type { Context } from '../server/editor/context.ts';
import type { Caller } from '../server/editor/execution.ts';
import type { ParameterType, ResultType } from './types.ts';

type Parameters = Readonly<Record<string, ParameterType<unknown>>>;
type ArgumentsOf<Declared extends Parameters> = {
  readonly [Name in keyof Declared]: Declared[Name] extends ParameterType<infer Value> ? Value : never;
};

interface MethodTraits {
  readonly name: string;
  /** The API level that brought the method. Methods without one are left out of Neovim's metadata. */
  readonly since?: number;
  readonly deprecatedSince?: number;
  readonly doc: string;
  /** It may run at any time, even in a `vim.uv` callback. */
  readonly fast?: boolean;
  /** Who may call it. Everyone by default. */
  readonly callers?: readonly Caller['kind'][];
  /** It is refused under the text lock; with `windows`, in the command-line window too. */
  readonly changes?: 'text' | 'windows';
  /** Errors of the code that it runs are shown and do not fail the call, as with keys fed to the editor. */
  readonly showsErrors?: boolean;
}

export interface ApiMethod extends MethodTraits {
  readonly params: Parameters;
  /** Set for an old name. */
  readonly aliasOf?: string;
  readonly parameterNames: readonly string[];
  readonly returnType: string;
  /** Takes arguments that `params` has read. */
  readonly invoke: (ctx: Context, values: Readonly<Record<string, unknown>>) => ApiValue;
}

/** Declares an API method. Validation, metadata, docs and the Vimscript and Lua bindings all derive from this. */
export function defineApi<Declared extends Parameters, Result>(
  declaration: MethodTraits & {
    /** In order, under the names that Neovim's metadata gives them. */
    readonly params: Declared;
    readonly returns: ResultType<Result>;
    readonly run: (ctx: Context, values: ArgumentsOf<Declared>) => NoInfer<Result>;
  },
): ApiMethod {
  const { returns, run } = declaration;
  return {
    ...declaration,
    parameterNames: Object.keys(declaration.params),
    returnType: returns.name,
    invoke: (ctx, values) => returns.write(run(ctx, values as ArgumentsOf<Declared>)),
  };
}
