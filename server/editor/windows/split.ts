import type { Context } from '../context.ts';
import { notBuilt } from '../errors.ts';
import type { Modifiers } from '../execution.ts';
import type { Window } from '../window.ts';

export interface SplitRequest {
  /** Rows, or columns if it is vertical. Half of the window by default. */
  readonly size?: number;
  readonly vertical?: boolean;
  readonly side?: Modifiers['split'];
  /** Stay in the current window. */
  readonly stay?: boolean;
}

/**
 * Splits the current window and enters the new one, which shows the same buffer. What the request leaves out comes
 * from the command modifiers, `:tab` included. Throws if there is no room.
 */
export function splitWindow(_ctx: Context, _request: SplitRequest = {}): Window {
  throw notBuilt('splitting');
}

/** Opens a tab page on the current buffer after tab page `after`, the current one by default, and enters it. */
export function openTabPage(_ctx: Context, _after?: number): Window {
  throw notBuilt('tab pages');
}
