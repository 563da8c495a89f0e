// Arguments that name a buffer, a window or a tab page.
import type { TextBuffer } from '../../../editor/buffer.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import type { TabPage } from '../../../editor/tab-page.ts';
import type { VimValue } from '../../../editor/values.ts';
import type { Window } from '../../../editor/window.ts';

/** A `{buf}` argument, as `bufname()` reads it. */
export function findBuffer(ctx: Context, value: VimValue): TextBuffer | undefined {
  return typeof value === 'number' ? ctx.editor.buffers.get(value) : ctx.buffer;
}

/** Like `findBuffer`, but throws E158. */
export function requireBuffer(ctx: Context, value: VimValue): TextBuffer {
  const buffer = findBuffer(ctx, value);
  if (!buffer) throw new VimError(`E158: Invalid buffer name: ${String(value)}`);
  return buffer;
}

/** A window's number in `tabPage`, 0 for the current one, or a window ID, which is looked for in all tab pages. */
export function findWindow(ctx: Context, value: VimValue, tabPage: TabPage = ctx.tabPage): Window | undefined {
  return value === 0 ? tabPage.window : (findWindowById(ctx, value) ?? tabPage.windows[Number(value) - 1]);
}

/** A `{winid}` argument. */
export function findWindowById(ctx: Context, value: VimValue): Window | undefined {
  return ctx.editor.windows.get(Number(value));
}

/** A tab page's number; 0 for the current one. */
export function findTabPage(ctx: Context, value: VimValue): TabPage | undefined {
  return value === 0 ? ctx.tabPage : ctx.seat.tabPages[Number(value) - 1];
}
