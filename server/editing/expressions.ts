import { toNumber } from '../editor/coercion.ts';
import type { Context } from '../editor/context.ts';
import { reportingErrors } from '../editor/messages.ts';
import { optionNote } from '../editor/options/access.ts';
import type { VimValue } from '../editor/values.ts';
import { withVimVariables } from '../editor/vim-variables.ts';

/** The value of an expression option, with some `v:` variables set. An error is reported, and gives `undefined`. */
export function evaluateNumberOption(
  ctx: Context,
  name: 'indentexpr' | 'formatexpr',
  variables: Readonly<Record<string, VimValue>>,
): number | undefined {
  let result: number | undefined;
  reportingErrors(ctx, () => {
    result = withVimVariables(ctx, variables, () =>
      toNumber(ctx.ports.script.evaluate(ctx, ctx.buffer.options[name], optionNote(ctx, name))),
    );
  });
  return result;
}
