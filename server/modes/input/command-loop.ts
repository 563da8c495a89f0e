import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import type { Mode } from '../../editor/mode.ts';
import { Interrupted } from '../../host/interrupt.ts';
import { reportKeyError } from './key-errors.ts';
import { inputOf } from './queue.ts';

/** Ends an interrupt that has stopped a command: all keys that were waiting go, and so does the CTRL-C. */
export function settleInterrupt(ctx: Context): void {
  const input = inputOf(ctx.seat);
  ctx.editor.interrupt.clear();
  input.pending.drop(input.pending.length);
  if (input.arrived.length > 0 && input.arrived.traitsAt(0).isInterrupt) input.arrived.drop(1);
  else input.isInterruptSpent = !input.lastTraits.isInterrupt;
}

/** Runs a command that the user gave. Its error is reported, and an interrupt goes no further. */
export function* runUserCommand(ctx: Context, command: Mode<void>): Mode<void> {
  try {
    yield* command;
  } catch (error) {
    if (error instanceof Interrupted && inputOf(ctx.seat).scriptedDepth === 0) settleInterrupt(ctx);
    else if (error instanceof VimError) reportKeyError(ctx, error);
    else throw error;
  }
}

/** Runs Normal mode commands for the user until `isOver`. */
export function* commandLoop(ctx: Context, isOver: () => boolean): Mode<void> {
  while (!isOver()) {
    if (inputOf(ctx.seat).scriptedDepth === 0) yield* runUserCommand(ctx, ctx.ports.display.finishCommand(ctx));
    if (!isOver()) yield* runUserCommand(ctx, ctx.ports.modes.normalCommand(ctx));
  }
}
