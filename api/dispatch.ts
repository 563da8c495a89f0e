// Finds a method, checks its arguments and runs it, for channels, Vimscript and Lua alike.
import { ApiError, type ApiValue } from '../server/editor/api-values.ts';
import type { Context } from '../server/editor/context.ts';
import { VimError } from '../server/editor/errors.ts';
import type { Caller } from '../server/editor/execution.ts';
import { trappingErrors } from '../server/editor/messages.ts';
import type { ApiPort, ApiSignature } from '../server/editor/ports/api.ts';
import { describeThrowPoint } from '../server/editor/sources.ts';
import type { ApiMethod } from './declaration.ts';
import { exception, validationError } from './errors.ts';
import type { ParameterType } from './types.ts';

/** Bytes. Each level of nested calls adds its place to the error, and each place names all levels above it. */
const longestPlace = 1024;
const everyone = ['channel', 'vimscript', 'lua'] as const;

export class ApiTable implements ApiPort {
  private readonly byName: ReadonlyMap<string, ApiMethod>;
  private signatures: Map<string, ApiSignature> | undefined;

  constructor(methods: readonly ApiMethod[]) {
    this.byName = new Map(methods.map((method) => [method.name, method]));
  }

  methods(): ReadonlyMap<string, ApiSignature> {
    return (this.signatures ??= new Map([...this.byName].map(([name, method]) => [name, signatureOf(method)])));
  }

  call(ctx: Context, caller: Caller, name: string, values: readonly ApiValue[]): ApiValue {
    const method = this.byName.get(name);
    if (!method || method.callers?.includes(caller.kind) === false) {
      throw exception(`Invalid method: ${name === '' ? '<empty>' : name}`);
    }
    const { execution } = ctx;
    const outerCaller = execution.caller;
    execution.caller = caller;
    try {
      checkLocks(ctx, method);
      const parsed = readArguments(ctx, method, values);
      return method.showsErrors ? method.invoke(ctx, parsed) : trappingErrors(ctx, () => method.invoke(ctx, parsed));
    } catch (error) {
      throw error instanceof VimError ? exception(wordingOf(error, method)) : error;
    } finally {
      execution.caller = outerCaller;
    }
  }
}

function wordingOf(error: VimError, method: ApiMethod): string {
  if (method.showsErrors) return error.message;
  const place = describeThrowPoint(error.thrownAt ?? []).slice(0, longestPlace);
  return place === '' ? error.exceptionValue : `${place}: ${error.exceptionValue}`;
}

function signatureOf({ name, params, returnType, fast, callers, since }: ApiMethod): ApiSignature {
  const parameters = Object.entries(params).map(([parameter, type]) => ({
    name: parameter,
    type: type.name,
    keys: type.keys,
  }));
  return { name, parameters, since, returnType, isFast: fast ?? false, callers: callers ?? everyone };
}

function checkLocks(ctx: Context, { changes }: ApiMethod): void {
  if (changes === undefined) return;
  if (changes === 'windows' && ctx.seat.commandWindow) {
    throw exception('E11: Invalid in command-line window; <CR> executes, CTRL-C quits');
  }
  if (ctx.execution.textLock > 0) throw exception('E565: Not allowed to change text or change window');
}

function readArguments(ctx: Context, method: ApiMethod, values: readonly ApiValue[]): Record<string, unknown> {
  const isFromLua = ctx.execution.caller.kind === 'lua';
  const { parameterNames: names } = method;
  if (values.length !== names.length) {
    if (isFromLua) throw validationError(`Expected ${names.length} argument${names.length === 1 ? '' : 's'}`);
    throw exception(`Wrong number of arguments: expecting ${names.length} but got ${values.length}`);
  }
  const parsed: Record<string, unknown> = {};
  for (let index = 0; index < names.length; index++) {
    const type = method.params[names[index]];
    const value = type.read(values[index], ctx);
    if (value === undefined) throw isFromLua ? wrongLuaType(names[index], type) : wrongType(method, index, type);
    parsed[names[index]] = value;
  }
  return parsed;
}

function wrongType(method: ApiMethod, index: number, type: ParameterType<unknown>): ApiError {
  return exception(`Wrong type for argument ${index + 1} when calling ${method.name}, expecting ${type.name}`);
}

function wrongLuaType(name: string, type: ParameterType<unknown>): ApiError {
  const luaTypes: Readonly<Record<string, string>> = { String: 'string', Boolean: 'boolean', LuaRef: 'function' };
  const luaType = /^(?:Array|Dict)/.test(type.name) ? 'table' : (luaTypes[type.name] ?? 'number');
  return new ApiError('validation', `Invalid '${name}': Expected Lua ${luaType}`);
}
