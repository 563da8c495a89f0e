import { toNumber } from '../editor/coercion.ts';
import type { Context } from '../editor/context.ts';
import { reportingErrors } from '../editor/messages.ts';
import { optionNote } from '../editor/options/access.ts';
import type { VimValue } from '../editor/values.ts';
import { withVimVariables } from '../editor/vim-variables.ts';

/** The value of an expression option, with some `v:` variables set; -1 after an error, which only 'debug' shows. */
export function evaluateNumberOption(
  ctx: Context,
  name: 'indentexpr' | 'formatexpr',
  variables: Readonly<Record<string, VimValue>>,
): number {
  const { execution } = ctx;
  const silence = Number(!/msg|throw/.test(ctx.options.debug));
  const evaluate = (): VimValue => ctx.ports.script.evaluate(ctx, ctx.buffer.options[name], optionNote(ctx, name));
  let result = -1;
  execution.errorSilence += silence;
  try {
    reportingErrors(ctx, () => (result = toNumber(withVimVariables(ctx, variables, evaluate))));
  } finally {
    execution.errorSilence -= silence;
  }
  return result;
}
