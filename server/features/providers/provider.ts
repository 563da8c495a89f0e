// The contract of a provider (`:help dev-provider`): `g:loaded_{name}_provider` is 2, and `provider#{name}#Call()` serves.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { autoload } from '../../vimscript/runtime/autoload.ts';
import { findFunction } from '../../vimscript/runtime/functions.ts';

const working = 2;

export const statusVariable = (name: string): string => `loaded_${name}_provider`;

export function setProviderStatus(ctx: Context, name: string, isWorking: boolean): void {
  ctx.editor.variables.set(statusVariable(name), isWorking ? working : 0);
}

export function hasProvider(ctx: Context, name: string): boolean {
  if (ctx.execution.isFastContext)
    throw new VimError('E5560: Vimscript function must not be called in a fast event context');
  const [variable, entry] = [statusVariable(name), `provider#${name}#Call`];
  const { variables } = ctx.editor;
  if (variables.get(variable) === undefined) autoload(ctx, entry);
  const status = variables.get(variable);
  const hasEntry = findFunction(ctx, entry) !== undefined;
  if (status === undefined && hasEntry && ctx.options.loadplugins)
    throw new VimError(`provider: ${name}: missing required variable g:${variable}`);
  if (status === working && !hasEntry)
    throw new VimError(`provider: ${name}: g:${variable}=2 but ${entry} is not defined`);
  return status === working;
}

export function callProvider(ctx: Context, name: string, method: ByteString, values: VimValue[]): VimValue {
  if (!hasProvider(ctx, name)) throw new VimError(`E319: No "${name}" provider found. Run ":checkhealth vim.provider"`);
  return ctx.ports.script.call(ctx, `provider#${name}#Call`, [method, new VimList(values)]);
}
