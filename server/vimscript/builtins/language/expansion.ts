// `expand()` and `expandcmd()`.
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { reportCaught } from '../../../editor/messages.ts';
import { VimList, type VimValue } from '../../../editor/values.ts';
import { expandFileName, expandSpecialNames } from '../../../ex/line/file-argument.ts';
import { expandSpecialName } from '../../../ex/line/special-names.ts';
import { expandWildcards, matchesFilePatterns } from '../../../files/glob.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { optional, toBoolean, toDict, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { emptyText } from '../values/results.ts';

/** The result of `action`, or `undefined` if it fails. The error is reported only if it `isShown`. */
function quietly<Result>(ctx: Context, isShown: boolean, action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (isShown || !(error instanceof VimError) || error.thrownAt) reportCaught(ctx, error);
    return undefined;
  }
}

function expand(ctx: Context, [value, all = 0, asList = 0]: readonly VimValue[]): VimValue {
  const text = toText(value);
  let names: ByteString[];
  if (/^[%#<]/.test(text)) {
    const name = quietly(ctx, ctx.options.verbose > 0 && text[0] === '<', () => expandSpecialName(ctx, text, 0));
    names = name ? [name.value] : [];
  } else {
    const options = { keepMissing: true, all: toBoolean(all), ignoreCase: ctx.options.wildignorecase };
    names = text === '' ? [] : expandWildcards(ctx, text, options);
    if (!options.all) names = names.filter((name) => !matchesFilePatterns(ctx, ctx.options.wildignore, name));
  }
  return toBoolean(asList) ? new VimList(names) : names.join('\n');
}

export const expansionBuiltins = [
  defineBuiltin({
    signature: 'expand(text, all?, asList?)',
    doc: 'What %, #, <cword> and their like stand for, or the files that wildcards match.',
    failure: emptyText,
    run: expand,
  }),
  defineBuiltin({
    signature: 'expandcmd(text, options?)',
    doc: 'Text with special names and environment variables expanded, as in the argument of :edit.',
    failure: emptyText,
    run: (ctx, [value, options]) => {
      const text = toText(value);
      const isShown = options !== undefined && optional(toDict(options, 2).get('errmsg'), toBoolean, false);
      return quietly(ctx, isShown, () => expandFileName(ctx, expandSpecialNames(ctx, text, 'editor'))) ?? text;
    },
  }),
];
