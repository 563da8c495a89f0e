// The widths of the columns to the left of the text.
import { clamp } from '../../text/position.ts';
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import { extmarksOf } from '../decorations/extmarks.ts';
import type { Window } from '../window.ts';
import { layoutSourcesOf } from './layout-sources.ts';
import { parseColumnCount } from './option-values.ts';

export const signCells = 2;

/** The size of a window's own grid, where a UI has chosen one that differs from its place in the layout. */
export const requestedSizeOf = attached((_window: Window) => ({ width: 0, height: 0 }));

export function innerWidth(window: Window): number {
  return requestedSizeOf(window).width || window.width;
}

export function innerHeight(window: Window): number {
  return requestedSizeOf(window).height || window.height;
}

const signLoadOf = attached((_buffer: TextBuffer) => ({ version: -1, tick: -1, most: 0 }));

/** The greatest number of signs with text that any one line has. */
function mostSignsInLine(buffer: TextBuffer): number {
  const marks = extmarksOf(buffer);
  const load = signLoadOf(buffer);
  if (load.version === marks.version && load.tick === buffer.changedTick) return load.most;
  let most = 0;
  let lastLines: number[] = [];
  marks.tree.visit(1, buffer.text.lineCount, false, ({ mark, start, end }) => {
    if (mark.isInvalid || mark.decoration?.sign?.text === undefined) return;
    lastLines = lastLines.filter((last) => last >= start.line);
    most = Math.max(most, lastLines.push(Math.max(start.line, end?.line ?? 0)));
  });
  return Object.assign(load, { version: marks.version, tick: buffer.changedTick, most }).most;
}

/** Whether signs take the place of line numbers. */
export function showsSignsAsNumbers({ options }: Window): boolean {
  return options.signcolumn === 'number' && (options.number || options.relativenumber);
}

/** How many signs fit side by side. */
export function signSlots(window: Window): number {
  const { signcolumn } = window.options;
  if (signcolumn === 'auto') return extmarksOf(window.buffer).counts.signText === 0 ? 0 : 1;
  const [least, most] = parseColumnCount(signcolumn === 'number' && !showsSignsAsNumbers(window) ? 'auto' : signcolumn);
  if (least === most || extmarksOf(window.buffer).counts.signText === 0) return least;
  return most === 1 ? 1 : clamp(mostSignsInLine(window.buffer), least, most);
}

export function foldColumnWidth(ctx: Context, window: Window): number {
  if (window.options.foldcolumn === '0') return 0;
  const [least, most] = parseColumnCount(window.options.foldcolumn);
  return least === most ? most : Math.min(most, layoutSourcesOf(ctx.editor).foldDepth?.(ctx, window) ?? 0);
}

/** The cells that 'statuscolumn' has been found to need besides folds and signs. Drawing keeps it up to date. */
export const statusColumnOf = attached((_window: Window) => ({ settings: '', cells: 0 }));

/** The number that decides how wide line numbers are. */
export function largestLineNumber(window: Window): number {
  return window.options.number || !window.options.relativenumber ? window.buffer.text.lineCount : innerHeight(window);
}

/** The number column with the blank after it; 0 if there is none. */
export function numberColumnWidth(window: Window): number {
  const { options } = window;
  const hasNumbers = options.number || options.relativenumber;
  if (options.statuscolumn !== '') return Math.max(statusColumnOf(window).cells, hasNumbers ? options.numberwidth : 0);
  if (!hasNumbers) return 0;
  const hasSigns = options.signcolumn === 'number' && extmarksOf(window.buffer).counts.signText > 0;
  return Math.max(String(largestLineNumber(window)).length, options.numberwidth - 1, hasSigns ? signCells : 0) + 1;
}

/** The cells that the fold, sign and number columns take before the text. */
export function textOffset(ctx: Context, window: Window): number {
  const typeColumn = window === window.tabPage.seat.commandWindow ? 1 : 0;
  return typeColumn + foldColumnWidth(ctx, window) + signSlots(window) * signCells + numberColumnWidth(window);
}

/** The cells for text in the first row of a wrapped line, and in each later row. */
export function rowWidths(ctx: Context, window: Window): { readonly first: number; readonly later: number } {
  const first = innerWidth(window) - textOffset(ctx, window);
  return { first, later: first + (ctx.options.cpoptions.includes('n') ? numberColumnWidth(window) : 0) };
}
