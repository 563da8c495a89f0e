// What a buffer remembers of the windows that have shown it: where the cursor was, and their local options.
import { type Change, followChange } from '../../text/change.ts';
import type { Position } from '../../text/position.ts';
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import { copyWindowValues, snapshotWindowValues } from '../options/storage.ts';
import type { WindowOptions } from '../options/values.ts';
import type { Window } from '../window.ts';
import { applyMinimalStyle } from '../windows/minimal-style.ts';
import { windowsShowing } from './list.ts';

interface View {
  readonly windowId: number;
  cursor: Position;
  /** How far the top line was above the cursor. */
  readonly topOffset?: number;
  readonly options?: WindowOptions;
}

/** The latest first. */
const historyOf = attached((_buffer: TextBuffer) => ({ views: [] as View[] }));

function remember(ctx: Context, buffer: TextBuffer, view: View): void {
  const history = historyOf(buffer);
  // Of the windows that are closed, only the last one matters.
  const lastClosed = history.views.find(({ windowId }) => !ctx.editor.windows.has(windowId));
  const isKept = (old: View): boolean =>
    old.windowId !== view.windowId && (old === lastClosed || ctx.editor.windows.has(old.windowId));
  history.views = [view, ...history.views.filter(isKept)];
}

/** Notes how `window` shows its buffer. */
export function rememberView(ctx: Context, window: Window): void {
  if (window.isTemporary) return;
  const { id, cursor, topLine } = window;
  const options = window.isMinimal ? undefined : snapshotWindowValues(ctx.editor, window);
  remember(ctx, window.buffer, { windowId: id, cursor, topOffset: cursor.line - topLine, options });
}

/** Says where the cursor goes when `buffer` is shown next, as `:badd +line` does. */
export function rememberLine(ctx: Context, buffer: TextBuffer, line: number): void {
  remember(ctx, buffer, { windowId: 0, cursor: { line, column: 0 }, options: historyOf(buffer).views[0]?.options });
}

/** The view that `window` had of `buffer`, or else the latest of any window. */
export function lastView(buffer: TextBuffer, window: Window): Pick<View, 'cursor' | 'topOffset'> | undefined {
  const { views } = historyOf(buffer);
  return views.find(({ windowId }) => windowId === window.id) ?? views[0];
}

/** Gives `window` the local options that go with the buffer which it has just taken up. */
export function restoreWindowOptions(ctx: Context, window: Window): void {
  const views = historyOf(window.buffer).views.filter(({ options }) => options);
  const own = views.find(({ windowId }) => windowId === window.id);
  const other = windowsShowing(ctx.editor, window.buffer).find(
    (found) => found !== window && !found.isMinimal && !found.isTemporary,
  );
  copyWindowValues(own?.options ?? other?.options ?? views[0]?.options ?? window.sharedOptions, window.options);
  if (window.isMinimal) applyMinimalStyle(window);
  if (ctx.options.foldlevelstart >= 0) window.options.foldlevel = ctx.options.foldlevelstart;
}

export function forgetViews(buffer: TextBuffer, kept: 'cursors' | 'nothing'): void {
  const history = historyOf(buffer);
  history.views = kept === 'nothing' ? [] : history.views.map((view) => ({ ...view, options: undefined }));
}

/** The remembered cursors, for code that moves them itself. */
export function viewsOf(buffer: TextBuffer): readonly Pick<View, 'cursor'>[] {
  return historyOf(buffer).views;
}

/** Keeps the remembered cursors on their lines. One whose line is deleted goes to the line before. */
export function followChangeInViews(buffer: TextBuffer, change: Change): void {
  if (change.lines.length === change.removed) return;
  for (const view of historyOf(buffer).views) {
    view.cursor = followChange(view.cursor, { ...change, moveMark: undefined }) ?? {
      line: Math.max(1, change.line - 1),
      column: 0,
    };
  }
}
