// The events that tell of a moved cursor or changed text. They fire when a mode is about to wait for a key.
import { attached } from '../../editor/attached.ts';
import { fireEvent, hasAutocommands } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import type { Seat } from '../../editor/seat.ts';
import type { Window } from '../../editor/window.ts';
import { comparePositions, type Position } from '../../text/position.ts';

const seenCursorOf = attached((seat: Seat): { window: Window; buffer: TextBuffer; cursor: Position } => {
  const { window } = seat.tabPage;
  return { window, buffer: window.buffer, cursor: window.cursor };
});

/** The values of `b:changedtick` that each of the events has told of. */
export const seenTicksOf = attached(({ changedTick }: TextBuffer) => ({
  TextChanged: changedTick,
  TextChangedI: changedTick,
  TextChangedP: changedTick,
  TextChangedT: changedTick,
}));

/** For an event that gets its first autocommand: what has changed until now does not count. */
export function forgetEarlierChanges(ctx: Context, event: string): void {
  const { window, buffer } = ctx;
  if (event.startsWith('CursorMoved')) Object.assign(seenCursorOf(ctx.seat), { window, buffer, cursor: window.cursor });
  if (Object.hasOwn(seenTicksOf(buffer), event)) Object.assign(seenTicksOf(buffer), { [event]: buffer.changedTick });
}

export function announceCursor(ctx: Context, event: 'CursorMoved' | 'CursorMovedI'): void {
  const seen = seenCursorOf(ctx.seat);
  const { window, buffer } = ctx;
  if (seen.window === window && seen.buffer === buffer && comparePositions(seen.cursor, window.cursor) === 0) return;
  if (hasAutocommands(ctx, event)) fireEvent(ctx, event);
  seen.window = ctx.window;
  seen.buffer = ctx.buffer;
  seen.cursor = ctx.window.cursor;
}

export function announceText(ctx: Context, event: keyof ReturnType<typeof seenTicksOf>): void {
  const { buffer } = ctx;
  const seen = seenTicksOf(buffer);
  if (seen[event] === buffer.changedTick) return;
  if (hasAutocommands(ctx, event)) fireEvent(ctx, event);
  seen[event] = buffer.changedTick;
}
