// An error that a `:try` or an API call is waiting for does not stop the keys of `:normal`: it is thrown after them.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { areErrorsTrapped, reportCaught } from '../../editor/messages.ts';
import type { Seat } from '../../editor/seat.ts';

/** A recursive macro that only an error can end is stopped after so many. */
const mostHeldErrors = 100;

interface Hold {
  /** `errorTraps` where the keys were started. A `:try` inside them gets its errors at once. */
  readonly traps: number;
  readonly errors: VimError[];
}

const holdOf = attached((_seat: Seat): { current?: Hold } => ({}));

/** Runs keys, and then throws the first error that `reportKeyError` has held back. */
export function holdingKeyErrors(ctx: Context, runKeys: () => void): void {
  const state = holdOf(ctx.seat);
  const outer = state.current;
  const hold: Hold = (state.current = { traps: ctx.execution.errorTraps, errors: [] });
  try {
    runKeys();
  } finally {
    state.current = outer;
  }
  if (hold.errors.length > 0) reportCaught(ctx, hold.errors[0]);
}

/** As `reportCaught`, for the error of one key's command. */
export function reportKeyError(ctx: Context, error: unknown): void {
  const hold = holdOf(ctx.seat).current;
  const { errorTraps } = ctx.execution;
  if (!(error instanceof VimError) || hold?.traps !== errorTraps || !(error.thrownAt || areErrorsTrapped(ctx)))
    return reportCaught(ctx, error);
  if (hold.errors.push(error) >= mostHeldErrors || errorTraps === 0) ctx.ports.input.abandonPendingKeys(ctx);
}
