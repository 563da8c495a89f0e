// Candidates from a script's function (`:help complete-functions`).
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { reportCaught } from '../../editor/messages.ts';
import { optionNote } from '../../editor/options/access.ts';
import type { OptionNote } from '../../editor/options/storage.ts';
import type { Seat } from '../../editor/seat.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { toNumber } from '../../vimscript/arguments.ts';
import { type CompletionItem, itemFromValue } from './item.ts';
import type { Query, Source } from './source.ts';

export type FunctionOption = 'completefunc' | 'omnifunc' | 'thesaurusfunc';

/** While a function looks for candidates: those that `complete_add()` has been given, and when it should stop. */
export const runningSearchOf = attached((_seat: Seat): { items?: CompletionItem[]; deadline?: number } => ({}));

export class FunctionSource implements Source {
  readonly isScript = true;
  isWaiting = false;
  private refreshes = false;

  constructor(
    private readonly ctx: Context,
    private readonly callee: VimValue,
    private readonly note: OptionNote,
    readonly limit?: number,
  ) {}

  static ofOption(ctx: Context, name: FunctionOption, limit?: number): FunctionSource {
    if (ctx.buffer.options[name] === '') throw new VimError(`E764: Option '${name}' is not set`);
    const note = optionNote(ctx, name);
    return new FunctionSource(ctx, note.callee ?? ctx.buffer.options[name], note, limit);
  }

  /** An error is shown, and gives `undefined`. */
  private call(findsStart: boolean, base: ByteString): VimValue | undefined {
    const { ctx } = this;
    const { window, execution, seat } = ctx;
    const { cursor } = window;
    const { mode } = seat;
    execution.textLock++;
    try {
      return ctx.ports.script.call(ctx, this.callee, [Number(findsStart), base], this.note);
    } catch (error) {
      return void reportCaught(ctx, error);
    } finally {
      execution.textLock--;
      seat.mode = mode;
      window.cursor = cursor;
      clampCursor(ctx);
    }
  }

  wantsRefresh(): boolean {
    return this.refreshes;
  }

  locate(): number | undefined {
    const { column } = this.ctx.window.cursor;
    const start = toNumber(this.call(true, '') ?? -1);
    this.isWaiting = start === -2;
    if (start === -3) this.refreshes = false;
    return start === -2 || start === -3 ? undefined : start < 0 ? column : Math.min(start, column);
  }

  find({ base, deadline }: Query): CompletionItem[] {
    const search = runningSearchOf(this.ctx.seat);
    const items: CompletionItem[] = [];
    Object.assign(search, { items, deadline });
    try {
      const result = this.call(false, base);
      const words = result instanceof VimDict ? result.get('words') : result;
      this.refreshes = result instanceof VimDict && result.get('refresh') === 'always';
      return words instanceof VimList
        ? items.concat(words.items.flatMap((value) => itemFromValue(value) ?? []))
        : items;
    } finally {
      search.items = search.deadline = undefined;
    }
  }
}
