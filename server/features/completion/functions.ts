// Candidates from a script's function (`:help complete-functions`).
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { optionNote } from '../../editor/options/access.ts';
import type { Seat } from '../../editor/seat.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { toNumber } from '../../vimscript/arguments.ts';
import { type CompletionItem, itemFromValue } from './item.ts';

export type FunctionOption = 'completefunc' | 'omnifunc' | 'thesaurusfunc';

/** What `complete_add()` has been given during the running call. */
export const addedItemsOf = attached((_seat: Seat): { items?: CompletionItem[] } => ({}));

export class CompletionFunction {
  /** It asked to be called again whenever the text before the cursor changes. */
  wantsRefresh = false;

  constructor(
    private readonly ctx: Context,
    private readonly callee: VimValue,
  ) {}

  static ofOption(ctx: Context, name: FunctionOption): CompletionFunction {
    if (ctx.buffer.options[name] === '') throw new VimError(`E764: Option '${name}' is not set`);
    return new CompletionFunction(ctx, optionNote(ctx, name).callee ?? ctx.buffer.options[name]);
  }

  private call(findsStart: boolean, base: ByteString): VimValue {
    const { ctx } = this;
    const { window, execution } = ctx;
    const { cursor } = window;
    execution.textLock++;
    try {
      return ctx.ports.script.call(ctx, this.callee, [Number(findsStart), base]);
    } finally {
      execution.textLock--;
      window.cursor = cursor;
      clampCursor(ctx);
    }
  }

  /** The column at which the completed text begins, or `undefined` if the function declines. */
  findStart(): number | undefined {
    const { column } = this.ctx.window.cursor;
    const start = toNumber(this.call(true, ''));
    return start === -2 || start === -3 ? undefined : start < 0 ? column : Math.min(start, column);
  }

  items(base: ByteString): CompletionItem[] {
    const added = addedItemsOf(this.ctx.seat);
    const items: CompletionItem[] = (added.items = []);
    try {
      const result = this.call(false, base);
      const words = result instanceof VimDict ? result.get('words') : result;
      this.wantsRefresh = result instanceof VimDict && result.get('refresh') === 'always';
      return words instanceof VimList
        ? [...items, ...words.items.flatMap((value) => itemFromValue(value) ?? [])]
        : items;
    } finally {
      added.items = undefined;
    }
  }
}
