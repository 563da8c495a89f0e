// Changing which window is current, for good or for a while.
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import type { TabPage } from '../tab-page.ts';
import type { Window } from '../window.ts';

/** Makes `window` current, in whatever tab page, with all autocommands. They may leave another window current. */
export function enterWindow(ctx: Context, window: Window): void {
  enterTabPage(ctx, window.tabPage);
  window.tabPage.window = window;
}

export function enterTabPage(ctx: Context, tabPage: TabPage): void {
  ctx.seat.tabPage = tabPage;
}

/** Runs `action` with `window` current. The switch itself fires nothing, and is always taken back. */
export function withWindow<Result>(ctx: Context, window: Window, action: () => Result): Result {
  const before = ctx.window;
  enterWindow(ctx, window);
  try {
    return action();
  } finally {
    enterWindow(ctx, before);
  }
}

/** Runs `action` with `buffer` current: in a window of this tab page that shows it, or else in a hidden one. */
export function withBuffer<Result>(ctx: Context, buffer: TextBuffer, action: () => Result): Result {
  const { window } = ctx;
  const before = window.buffer;
  window.buffer = buffer;
  try {
    return action();
  } finally {
    window.buffer = before;
  }
}
