// Where floating windows end up on the screen, and which covers which.
import { attached } from '../editor/attached.ts';
import type { Context } from '../editor/context.ts';
import type { FloatConfig } from '../editor/float-config.ts';
import { characterSpan } from '../editor/geometry/columns.ts';
import { viewOf } from '../editor/geometry/view.ts';
import { type Seat } from '../editor/seat.ts';
import type { TabPage } from '../editor/tab-page.ts';
import type { Window } from '../editor/window.ts';
import { commandLineRow, tabLineHeight } from '../editor/windows/layout.ts';
import { clamp } from '../text/position.ts';
import type { Row } from './cells.ts';
import type { RaisedLayer } from './frame.ts';
import { baseGrid, type Cell, cellOfColumn, dressingOf, marginsOf, windowGridOf } from './window/picture.ts';

export const messageZIndex = 200;

/** From the back to the front. */
const stackOf = attached((_tabPage: TabPage) => ({ windows: [] as Window[] }));

const lastTabPageOf = attached((_seat: Seat): { tabPage?: TabPage } => ({}));

/**
 * The floats that are shown, from the back to the front. Within one `zindex`, the last to appear or be entered is on top.
 * Of those that appear together the oldest is, which plugins rely on when they open a border after its window.
 * That does not hold for a float and its parent, nor when a tab page is entered.
 */
export function stackedFloats(ctx: Context): Window[] {
  const stack = stackOf(ctx.tabPage);
  const shown = ctx.tabPage.windows.filter(({ float }) => float && !float.hidden && !float.external);
  const last = lastTabPageOf(ctx.seat);
  const isEntered = last.tabPage !== undefined && last.tabPage !== ctx.tabPage;
  last.tabPage = ctx.tabPage;
  if (shown.length === 0) return (stack.windows = []);
  const windows = stack.windows.filter((window) => shown.includes(window));
  const add = (window: Window, depth = 0): void => {
    const parent = window.float?.parent;
    if (parent && shown.includes(parent) && depth < shown.length) add(parent, depth + 1);
    if (!windows.includes(window)) windows.push(window);
  };
  for (const window of shown.toSorted((left, right) => (isEntered ? left.id - right.id : right.id - left.id)))
    add(window);
  const rank = (window: Window): number => (window.float?.zIndex ?? 0) * 2 + (window === ctx.window ? 1 : 0);
  return (stack.windows = windows.sort((left, right) => rank(left) - rank(right)));
}

/** The place that the configuration names, in the grid that it counts from. */
function anchorOf(ctx: Context, config: FloatConfig): Cell & { readonly parent?: Window } {
  const { row, column, parent, bufferPosition, relative } = config;
  if (relative === 'tabline') return { row: row + tabLineHeight(ctx.seat), column };
  if (relative === 'laststatus') {
    const { laststatus } = ctx.options;
    const hasStatusLine = laststatus > 1 || ctx.tabPage.windows.some((window) => !window.float && window.hasStatusLine);
    return { row: row + commandLineRow(ctx.seat) - (hasStatusLine ? 1 : 0), column };
  }
  if (relative !== 'win' || !parent?.isValid) return { row, column };
  const { top, left } = marginsOf(parent);
  if (!bufferPosition) return { row: row + top, column: column + left, parent };
  const view = viewOf(ctx, parent);
  const line = clamp(bufferPosition.line, 1, view.lineCount);
  const cell = cellOfColumn(view, line, characterSpan(ctx, parent, { line, column: bufferPosition.column }).first);
  return {
    row: row + top + clamp(line < parent.topLine ? -1 : cell.row, -1, view.rows),
    column: column + left + cell.column,
    parent,
  };
}

/** Sets the float's `row` and `column`. Its parent, if that is a float too, must have been placed. */
export function placeFloat(
  ctx: Context,
  window: Window,
  config: FloatConfig,
  rows: readonly Row[],
  width: number,
): RaisedLayer {
  const { seat } = ctx;
  const { parent, ...anchor } = anchorOf(ctx, config);
  const isEast = config.anchor.endsWith('E');
  const row = Math.trunc(anchor.row) - (config.anchor.startsWith('S') ? rows.length : 0) + (parent?.row ?? 0);
  const column = Math.trunc(anchor.column) - (isEast ? width : 0) + (parent?.column ?? 0);
  const bottom = config.zIndex < messageZIndex ? commandLineRow(seat) : seat.rows;
  window.row = Math.max(0, Math.min(row, bottom - rows.length));
  window.column = config.fixed && !isEast ? column : Math.max(0, Math.min(column, seat.columns - width));
  if (dressingOf(window).current) Object.assign(window, { row, column });
  return {
    window,
    grid: windowGridOf(window),
    rows,
    width,
    row: window.row,
    column: window.column,
    zIndex: config.zIndex,
    isGlass:
      window.options.winblend > 0 ||
      dressingOf(window).current?.hasHoles() === true ||
      (config.border ?? []).some(({ highlight }) => highlight?.includes('Shadow')),
    anchor: { corner: config.anchor, grid: parent ? windowGridOf(parent) : baseGrid, ...anchor },
  };
}
