import type { Context } from '../context.ts';
import { notBuilt } from '../errors.ts';
import type { Window } from '../window.ts';

export interface CloseRequest {
  /** Unload the buffer if no other window shows it, without asking about changes. 'bufhidden' applies either way. */
  readonly unload?: boolean;
}

/** Closes a window of any tab page. Throws for the last one. Returns false if an autocommand kept it open. */
export function closeWindow(_ctx: Context, _window: Window, _request: CloseRequest = {}): boolean {
  throw notBuilt('closing windows');
}
