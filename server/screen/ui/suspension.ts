// `:suspend`: the UIs stop themselves, and the editor notices them again when one of them is heard of.
import { attached } from '../../editor/attached.ts';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import type { Seat } from '../../editor/seat.ts';
import { broadcast } from './ui.ts';

const stateOf = attached((_seat: Seat) => ({
  /** Set while the UIs are suspended. */
  stopListening: undefined as (() => void) | undefined,
  typedKeyCount: 0,
}));

export function suspendUis(ctx: Context): void {
  const state = stateOf(ctx.seat);
  state.typedKeyCount = ctx.seat.typedKeyCount;
  if (!state.stopListening) {
    state.stopListening = ctx.editor.signals.idle.listen(() => {
      if (ctx.seat.typedKeyCount !== state.typedKeyCount) resumeUis(ctx);
    });
    fireEvent(ctx, 'VimSuspend');
  }
  broadcast(ctx, 'suspend');
}

export function resumeUis(ctx: Context): void {
  const state = stateOf(ctx.seat);
  if (!state.stopListening) return;
  state.stopListening();
  state.stopListening = undefined;
  fireEvent(ctx, 'VimResume');
}
