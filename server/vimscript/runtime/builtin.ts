// Builtins and API methods, as functions that scripts call.
import { ApiError } from '../../editor/api-values.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { reportCaught } from '../../editor/messages.ts';
import type { ApiSignature } from '../../editor/ports/api.ts';
import type { Callable, VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { BuiltinDeclaration } from '../declaration.ts';
import { fromApi, toApi } from '../values/api-conversion.ts';
import { scriptStateOf } from './state.ts';

export function argumentCountError(name: ByteString, isTooMany: boolean): VimError {
  return new VimError(`${isTooMany ? 'E118: Too many' : 'E119: Not enough'} arguments for function: ${name}`);
}

/** JavaScript's own limits, met by a script, are errors of that script. */
export function asScriptError(error: unknown): unknown {
  if (!(error instanceof RangeError)) return error;
  if (error.message.includes('call stack')) return new VimError('E169: Command too recursive');
  return /Invalid (string|array|typed array) length|size exceeded|allocation failed/.test(error.message)
    ? new VimError('E342: Out of memory!')
    : error;
}

export class Builtin implements Callable {
  readonly fewest: number;
  readonly most: number;

  constructor(
    readonly name: ByteString,
    readonly declaration: BuiltinDeclaration,
  ) {
    const parameters: string[] = declaration.signature.slice(name.length).match(/[^(), ][^(),]*/g) ?? [];
    this.fewest = parameters.filter((parameter) => !/\?$|\.\.\./.test(parameter)).length;
    this.most = parameters.some((parameter) => parameter.includes('...')) ? 20 : parameters.length;
  }

  checkCount(count: number): void {
    if (count < this.fewest || count > this.most) throw argumentCountError(this.name, count > this.most);
  }

  /** The arguments of a `->` call. */
  withBase(base: VimValue, values: VimValue[]): VimValue[] {
    const position = this.declaration.base ?? 1;
    if (position === 0 || this.most === 0) throw new VimError(`E276: Cannot use function as a method: ${this.name}`);
    if (values.length < position - 1) throw argumentCountError(this.name, false);
    values.splice(position - 1, 0, base);
    return values;
  }

  invoke(ctx: Context, values: VimValue[]): VimValue {
    const { declaration } = this;
    this.checkCount(values.length);
    if (ctx.execution.isFastContext && !declaration.isFast) {
      throw new VimError(`E5560: Vimscript function "${this.name}" must not be called in a fast event context`);
    }
    try {
      if (declaration.isUnsafe && ctx.execution.sandbox > 0) throw new VimError('E48: Not allowed in sandbox');
      const result = declaration.run(ctx, values);
      return result === undefined ? 0 : result;
    } catch (error) {
      return this.fail(ctx, error);
    }
  }

  /** Shows the error of a call and gives the result that stands in, unless something waits for the error. */
  fail(ctx: Context, error: unknown): VimValue {
    reportCaught(ctx, asScriptError(error));
    return this.declaration.failure ? this.declaration.failure() : 0;
  }
}

function declareMethod({ name, parameters, isFast }: ApiSignature): BuiltinDeclaration {
  return {
    signature: `${name}(${parameters.map((parameter) => parameter.name).join(', ')})`,
    doc: 'A method of the API.',
    base: 0,
    isUnsafe: true,
    isFast,
    run: (ctx, values) => {
      try {
        return fromApi(
          ctx,
          ctx.ports.api.call(
            ctx,
            { kind: 'vimscript' },
            name,
            values.map((value) => toApi(value)),
          ),
        );
      } catch (error) {
        throw error instanceof ApiError ? new VimError(`E5555: API call: ${error.message}`) : error;
      }
    },
  };
}

/** Every builtin by name, the API methods included. */
export function builtinsOf(ctx: Context): ReadonlyMap<string, Builtin> {
  const state = scriptStateOf(ctx.editor);
  if (state.builtins) return state.builtins;
  const methods = [...ctx.ports.api.methods().values()].filter(
    ({ name, callers }) => /^(nvim|vimd)_/.test(name) && callers.includes('vimscript'),
  );
  const builtins = (state.builtins = new Map<string, Builtin>());
  for (const declaration of [...state.declarations, ...methods.map(declareMethod)]) {
    const name = declaration.signature.slice(0, declaration.signature.indexOf('('));
    builtins.set(name, new Builtin(name, declaration));
  }
  return builtins;
}
