import type { Context } from '../context.ts';
import type { Message } from '../messages.ts';
import type { Mode } from '../mode.ts';

export interface DisplayPort {
  /** Puts a message on the screen, or on the standard streams when no UI is attached to a headless editor. */
  showMessage(ctx: Context, message: Message): void;
  /**
   * Ends a typed command: asks for ENTER if its messages would be lost otherwise, and scrolls the cursor into view. The
   * outermost loop runs it before each Normal mode command, and Insert mode before each key. It seldom yields.
   */
  finishCommand(ctx: Context): Mode<void>;
  /** Draws what has changed, and sends it to the seat's UIs. Called whenever the editor is about to wait. */
  update(ctx: Context): void;
  /** Shows what has been said so far. Windows stay as they are. */
  flush(ctx: Context): void;
  /** Shows what has been said so far, and hides the cursor while `wait` blocks. */
  whileBusy<Result>(ctx: Context, wait: () => Result): Result;
  /** Does `:redraw`, or `:redraw!` with `clears`: windows are drawn even in the middle of a command. */
  redraw(ctx: Context, clears?: boolean): void;
  /** Rings the bell, unless 'belloff' holds `reason`. */
  ringBell(ctx: Context, reason: string): void;
  /** Whether UIs show messages themselves (`ext_messages`). */
  hasExternalMessages(ctx: Context): boolean;
  /** The channels of the seat's UIs. */
  attachedChannels(ctx: Context): number[];
}
