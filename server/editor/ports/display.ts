import type { Context } from '../context.ts';
import type { Message } from '../messages.ts';

export interface DisplayPort {
  /** Puts a message on the screen, or on the standard streams when no UI is attached to a headless editor. */
  showMessage(ctx: Context, message: Message): void;
  /** Draws what has changed, and sends it to the seat's UIs. Called whenever the editor is about to wait. */
  update(ctx: Context): void;
  /** Rings the bell, unless 'belloff' holds `reason`. */
  ringBell(ctx: Context, reason: string): void;
  /** The channels of the seat's UIs. */
  attachedChannels(ctx: Context): number[];
}
