// What a mapping or abbreviation puts in the typeahead.
import type { Callback } from '../../editor/api-values.ts';
import { attached } from '../../editor/attached.ts';
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { withVimVariables } from '../../editor/vim-variables.ts';
import type { ByteString } from '../../text/bytes.ts';
import { joinKeys, Keys, splitKeys, unescapeKeys } from '../../text/keys.ts';
import { inputOf } from '../input/queue.ts';
import type { MappingAction } from './mapping.ts';
import { translateKeys } from './notation.ts';

/** Functions travel through the typeahead, and `.`, by number. One gets its number when it is first used. */
const numberedOf = attached((_editor: Editor) => ({
  callbacks: [] as WeakRef<Callback>[],
  numbers: new WeakMap<Callback, number>(),
}));

function numberOf(ctx: Context, callback: Callback): number {
  const { callbacks, numbers } = numberedOf(ctx.editor);
  if (!numbers.has(callback)) numbers.set(callback, callbacks.push(new WeakRef(callback)) - 1);
  return numbers.get(callback) ?? -1;
}

/** Calls the function whose number followed `Keys.callback`, if its mapping still exists. */
export function callNumbered(ctx: Context, number: ByteString): void {
  numberedOf(ctx.editor).callbacks[Number(number)]?.deref()?.call(ctx, []);
}

function evaluate(ctx: Context, action: MappingAction): ByteString {
  if (!action.callback) return toText(ctx.ports.script.evaluate(ctx, unescapeKeys(action.rhs)));
  const result = action.callback.call(ctx, []);
  return typeof result === 'string' ? result : '';
}

/** An expression may not change text, and the cursor is put back afterwards. */
function evaluateLocked(ctx: Context, action: MappingAction): ByteString {
  const { window, execution } = ctx;
  const { cursor, wantedColumn } = window;
  const input = inputOf(ctx.seat);
  execution.textLock++;
  input.expressionDepth++;
  try {
    return evaluate(ctx, action);
  } finally {
    execution.textLock--;
    input.expressionDepth--;
    Object.assign(window, { cursor, wantedColumn });
  }
}

/** The run of keys that takes the place of a left-hand side. `character` is `v:char`, for an abbreviation. */
export function keysOfMapping(ctx: Context, action: MappingAction, character = ''): ByteString {
  if (!action.isExpression) return action.callback ? `${Keys.callback}${numberOf(ctx, action.callback)}\r` : action.rhs;
  const result = withVimVariables(ctx, { char: character }, () => evaluateLocked(ctx, action));
  return action.replacesKeyCodes ? translateKeys(ctx, result) : joinKeys(splitKeys(result));
}
