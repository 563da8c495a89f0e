// Arguments that name a buffer, a window or a tab page.
import type { TextBuffer } from '../../../editor/buffer.ts';
import { hasNoFile } from '../../../editor/buffers/kinds.ts';
import { allBuffers } from '../../../editor/buffers/list.ts';
import { buffersMatching } from '../../../editor/buffers/name-pattern.ts';
import { toNumber, toText } from '../../../editor/coercion.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import type { TabPage } from '../../../editor/tab-page.ts';
import type { VimValue } from '../../../editor/values.ts';
import type { Window } from '../../../editor/window.ts';
import { findFileBuffer } from '../../../files/buffers/names.ts';
import { requireNumberOrText } from '../../arguments.ts';

const firstWindowId = 1000;

/** A `{buf}` argument, as `bufname()` reads it. */
export function findBuffer(ctx: Context, value: VimValue): TextBuffer | undefined {
  if (typeof value === 'number') return value === 0 ? ctx.window.alternate : ctx.editor.buffers.get(value);
  if (typeof value !== 'string') return void requireNumberOrText(value);
  if (value === '') return ctx.buffer;
  if (value === '$') return allBuffers(ctx.editor).at(-1);
  const found = buffersMatching(ctx, value, true);
  return found.length === 1 ? found[0] : findBufferByExactName(ctx, value);
}

/** As `bufexists()` reads its argument: a number, or a whole name. */
export function findBufferByExactName(ctx: Context, value: VimValue): TextBuffer | undefined {
  if (typeof value === 'number') return findBuffer(ctx, value);
  if (typeof value !== 'string' || value === '') return undefined;
  return (
    findFileBuffer(ctx, value) ??
    allBuffers(ctx.editor).find((buffer) => buffer.shortName === value && hasNoFile(buffer))
  );
}

/** Like `findBuffer`, but throws E158. */
export function requireBuffer(ctx: Context, value: VimValue): TextBuffer {
  const buffer = findBuffer(ctx, value);
  if (!buffer) throw new VimError(`E158: Invalid buffer name: ${toText(value)}`);
  return buffer;
}

/** A window's number in `tabPage`, 0 for the current one, or a window ID, which is looked for in all tab pages. */
export function findWindow(ctx: Context, value: VimValue, tabPage: TabPage = ctx.tabPage): Window | undefined {
  const number = toNumber(value);
  if (number >= firstWindowId) return ctx.findWindow(number);
  return number === 0 ? tabPage.window : tabPage.windows[number - 1];
}

/** A `{winid}` argument. */
export function findWindowById(ctx: Context, value: VimValue): Window | undefined {
  return ctx.findWindow(toNumber(value));
}

/** A tab page's number; 0 for the current one. */
export function findTabPage(ctx: Context, value: VimValue): TabPage | undefined {
  const number = toNumber(value);
  return number === 0 ? ctx.tabPage : ctx.seat.tabPages[number - 1];
}

/** Optional `{winnr}` and `{tabnr}` arguments. */
export function findTabWindow(ctx: Context, window: VimValue = 0, tab: VimValue = 0): Window | undefined {
  const tabPage = findTabPage(ctx, tab);
  const found = tabPage && findWindow(ctx, window, tabPage);
  return found?.tabPage === tabPage ? found : undefined;
}
