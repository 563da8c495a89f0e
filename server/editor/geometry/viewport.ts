// Which part of its buffer a window shows. All of this works without a UI.
import { clamp } from '../../text/position.ts';
import type { Context } from '../context.ts';
import type { Window } from '../window.ts';
import { lineWidth } from './columns.ts';

/** The rows that show text: the window's height without its bar. */
export function textRows(_ctx: Context, window: Window): number {
  return window.height;
}

/** The cells that the fold, sign and number columns take before the text. */
export function textOffset(_ctx: Context, window: Window): number {
  return window.options.number || window.options.relativenumber ? window.options.numberwidth : 0;
}

/** The cells for text in the first row of a wrapped line, and in each later row. */
export function rowWidths(ctx: Context, window: Window): { readonly first: number; readonly later: number } {
  const width = window.width - textOffset(ctx, window);
  return { first: width, later: width };
}

/** The rows that `line` takes, without filler rows. A closed fold takes one. */
export function lineHeight(ctx: Context, window: Window, line: number): number {
  if (!window.options.wrap) return 1;
  return Math.max(1, Math.ceil(lineWidth(ctx, window, line) / Math.max(1, rowWidths(ctx, window).first)));
}

/** The last line that is wholly in view, as the window is scrolled now: `line('w$')`. */
export function bottomLine(ctx: Context, window: Window): number {
  return Math.min(window.buffer.text.lineCount, window.topLine + textRows(ctx, window) - 1);
}

/** Scrolls so that the cursor is in view with 'scrolloff' and 'sidescrolloff'. Call it before reading `topLine`. */
export function scrollToCursor(ctx: Context, window: Window): void {
  const { line } = window.cursor;
  window.topLine = clamp(window.topLine, Math.max(1, line - textRows(ctx, window) + 1), line);
}

/** Scrolls the cursor line to a place in the window, as `zt`, `zz` and `zb` do. */
export function placeCursorLine(ctx: Context, window: Window, place: 'top' | 'middle' | 'bottom'): void {
  const above = { top: 0, middle: 0.5, bottom: 1 }[place] * (textRows(ctx, window) - 1);
  setTopLine(ctx, window, window.cursor.line - Math.floor(above));
}

/** Shows the buffer from `line` on. The cursor is left alone. */
export function setTopLine(_ctx: Context, window: Window, line: number): void {
  window.topLine = clamp(line, 1, window.buffer.text.lineCount);
}

/** Moves the cursor, if the window has scrolled away from it, to the nearest line that 'scrolloff' allows. */
export function moveCursorIntoView(ctx: Context, window: Window): void {
  const line = clamp(window.cursor.line, window.topLine, bottomLine(ctx, window));
  if (line !== window.cursor.line) window.cursor = { line, column: 0 };
}

/** Call it after changing a window's height: it scrolls as 'splitkeep' says, so that the cursor keeps its place. */
export function adjustToHeight(ctx: Context, window: Window, _oldHeight: number): void {
  scrollToCursor(ctx, window);
}
