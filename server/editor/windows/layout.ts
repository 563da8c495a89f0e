// Where windows stand on the screen. Each window's `row`, `column`, `width` and `height` are always up to date.
import { borderWidths } from '../float-config.ts';
import { clamp } from '../../text/position.ts';
import { attached } from '../attached.ts';
import { fireEvent } from '../autocommands/fire.ts';
import type { Context } from '../context.ts';
import { SpecialScript } from '../execution.ts';
import { notesOf } from '../options/storage.ts';
import type { Seat } from '../seat.ts';
import type { WindowBox } from '../signals.ts';
import type { TabPage } from '../tab-page.ts';
import type { Window } from '../window.ts';
import { floatBox } from './float-box.ts';
import type { Axis, Frame } from './frame.ts';
import {
  currentWindowSize,
  edgeOf,
  equalizeFrame,
  growFrame,
  leastSize,
  leastWindowSize,
  moveEdge,
  type Reach,
  resizeFrame,
  wantsWindowBar,
} from './sizing.ts';

/** Resizing a window makes the command line higher, but never lower than it was last set. */
export const commandLineOf = attached((_seat: Seat) => ({ leastHeight: 1 }));

/** 1 while the tab line is shown. */
export function tabLineHeight(seat: Seat): number {
  const { showtabline } = seat.context.options;
  return !seat.hasExternalTabLine && (showtabline > 1 || (showtabline === 1 && seat.tabPages.length > 1)) ? 1 : 0;
}

/** 1 while there is one status line for all windows, just above the command line. */
export function globalStatusLineHeight(seat: Seat): number {
  return seat.context.options.laststatus === 3 ? 1 : 0;
}

/** The first row of the command line, from 0. */
export function commandLineRow(seat: Seat): number {
  return seat.rows - seat.context.options.cmdheight;
}

/** The rows that the windows of a tab page need, with the tab line and the global status line. */
export function leastRows(ctx: Context, tabPage: TabPage): number {
  return leastSize(ctx, tabPage.layout, 'height') + tabLineHeight(ctx.seat) + globalStatusLineHeight(ctx.seat);
}

/** Gives the seat's screen a new size, sets 'lines' and 'columns', fits the windows and fires VimResized. */
export function resizeScreen(ctx: Context, columns: number, rows: number): void {
  const { seat, options } = ctx;
  const oldSize = { columns: seat.columns, rows: seat.rows };
  options.columns = seat.columns = clamp(columns, 12, 10000);
  options.lines = seat.rows = clamp(
    rows,
    Math.max(2, leastRows(ctx, ctx.tabPage) + Math.min(1, options.cmdheight)),
    1000,
  );
  if (options.window === oldSize.rows - 1 || options.window >= seat.rows) options.window = seat.rows - 1;
  refitWindows(ctx);
  const hasChanged = oldSize.columns !== seat.columns || oldSize.rows !== seat.rows;
  if (hasChanged && ctx.editor.phase !== 'starting') fireEvent(ctx, 'VimResized');
}

/** Fits the windows of the current tab page again, after the room for them or what they need has changed. */
export function refitWindows(ctx: Context): void {
  const { seat, tabPage, options } = ctx;
  for (const window of tabPage.windows)
    window.hasWindowBar = wantsWindowBar(window) && !(window.float && window.float.height < 2);
  options.cmdheight = Math.min(
    options.cmdheight,
    Math.max(Math.min(1, options.cmdheight), seat.rows - leastRows(ctx, tabPage)),
  );
  const height = commandLineRow(seat) - tabLineHeight(seat) - globalStatusLineHeight(seat);
  resizeFrame(ctx, tabPage.layout, 'height', Math.max(0, height), { sparesFixed: true });
  resizeFrame(ctx, tabPage.layout, 'width', seat.columns, { sparesFixed: true });
  placeWindows(ctx, tabPage);
}

/** Gives the windows their order, places and sizes, after the frames or the floats have changed. */
export function placeWindows(ctx: Context, tabPage: TabPage): void {
  followFrames(ctx, tabPage);
  ctx.editor.signals.windowsPlaced.emit(ctx);
}

/** As `placeWindows`, when another window is about to become current. */
export function followFrames(ctx: Context, tabPage: TabPage): void {
  const floats = tabPage.windows.filter(({ float }) => float);
  tabPage.windows = [...tabPage.layout.windows(), ...floats];
  const before = tabPage.windows.map(({ row, column, width, height }): WindowBox => ({ row, column, width, height }));
  placeFrame(ctx, tabPage.layout, tabLineHeight(tabPage.seat), 0);
  for (const window of floats) Object.assign(window, floatBox(ctx, window));
  tabPage.windows.forEach((window, index) => {
    const { width, height } = before[index];
    if (window.height !== height) resetScroll(window);
    if (window.height !== height || window.width !== width)
      ctx.editor.signals.windowResized.emit(ctx, window, before[index]);
  });
}

function resetScroll({ options, height, hasWindowBar }: Window): void {
  options.scroll = Math.max(1, (height - Number(hasWindowBar)) >> 1);
  notesOf(options).set('scroll', { origin: { scriptId: SpecialScript.windowLayout, line: 0 } });
}

function placeFrame(ctx: Context, frame: Frame, row: number, column: number): void {
  const { window } = frame;
  if (window) {
    const below = edgeOf(ctx, frame, 'height');
    window.row = row;
    window.column = column;
    window.hasSeparator = edgeOf(ctx, frame, 'width') > 0;
    window.hasRule = below > 0 && ctx.options.laststatus === 3;
    window.hasStatusLine = below > 0 && !window.hasRule;
    window.height = Math.max(0, frame.height - below);
    window.width = Math.max(0, frame.width - Number(window.hasSeparator));
  }
  for (const child of frame.children) {
    placeFrame(ctx, child, row, column);
    if (frame.axis === 'height') row += child.height;
    else column += child.width;
  }
}

/** Gives a window a height or width, as far as there is room. */
export function resizeWindow(ctx: Context, window: Window, axis: Axis, wanted: number): void {
  const least =
    window === ctx.window ? Math.max(1, leastWindowSize(ctx, axis)) : axis === 'height' ? ctx.options.winminheight : 0;
  const size = Math.max(wanted, least + Number(axis === 'height' && window.hasWindowBar));
  const { frame, float } = window;
  const { top, bottom } = borderWidths(float);
  const isLimited = axis === 'height' && float && !float.external;
  const room = isLimited ? (float.zIndex < 200 ? commandLineRow(ctx.seat) : ctx.seat.rows) - top - bottom : Infinity;
  if (float) float[axis] = Math.max(1, ctx.seat.hasWindowGrids ? size : Math.min(size, room));
  if (frame) resizeSplit(ctx, frame, axis, size + edgeOf(ctx, frame, axis));
  placeWindows(ctx, window.tabPage);
}

function resizeSplit(ctx: Context, frame: Frame, axis: Axis, size: number): void {
  const { root } = frame;
  const spansLayout = frame === root || (frame.parent === root && root.axis !== axis);
  if (spansLayout && axis === 'height') return resizeLayout(ctx, root, size);
  growFrame(ctx, frame, axis, size);
  if (axis === 'width' || frame[axis] >= size || root.axis === axis) return;
  resizeLayout(ctx, root, root.height + size - frame[axis]);
  growFrame(ctx, frame, axis, size);
}

/** Trades rows between the windows and the command line. */
function resizeLayout(
  ctx: Context,
  root: Frame,
  wanted: number,
  leastHeight = commandLineOf(ctx.seat).leastHeight,
): void {
  if (root !== ctx.tabPage.layout) return;
  const rows = root.height + ctx.options.cmdheight;
  const height = clamp(wanted, leastSize(ctx, root, 'height'), rows - leastHeight);
  ctx.options.cmdheight = Math.max(0, rows - height);
  resizeFrame(ctx, root, 'height', height);
  ctx.editor.signals.optionChanged.emit(ctx, 'cmdheight');
}

/** Gives the current window its 'winheight' and 'winwidth'. */
export function growCurrentWindow(ctx: Context, exempt?: Axis): void {
  const { window } = ctx;
  for (const axis of ['height', 'width'] as const) {
    const size = axis === exempt || window.frame?.isFixed(axis) ? 1 : currentWindowSize(ctx, axis);
    if ((window.frame || (window.float && axis === 'height')) && window[axis] < size)
      resizeWindow(ctx, window, axis, size);
  }
}

/** The axes along which 'equalalways' works. */
export function equalizedAxes(ctx: Context): Axis[] {
  const { equalalways, eadirection } = ctx.options;
  if (!equalalways) return [];
  return eadirection === 'both' ? ['height', 'width'] : [eadirection === 'ver' ? 'height' : 'width'];
}

/** Makes the windows equal along `axes`, except that the current one gets its 'winheight' and 'winwidth'. */
export function equalizeWindows(
  ctx: Context,
  axes: readonly Axis[],
  reach: Reach = 'all',
  tabPage = ctx.tabPage,
): void {
  const { layout, window } = tabPage;
  for (const axis of axes)
    equalizeFrame(ctx, layout, axis, layout[axis], { window, size: currentWindowSize(ctx, axis) }, reach);
  placeWindows(ctx, tabPage);
}

/** Moves the status line below `window` down by `rows`, or up, as far as there is room. */
export function dragStatusLine(ctx: Context, window: Window, rows: number): void {
  const { frame } = window;
  if (frame?.isAtEnd('height')) {
    const leastHeight = Math.min(1, commandLineOf(ctx.seat).leastHeight);
    resizeLayout(ctx, frame.root, frame.root.height + rows, leastHeight);
    commandLineOf(ctx.seat).leastHeight = Math.min(commandLineOf(ctx.seat).leastHeight, ctx.options.cmdheight);
  }
  dragEdge(ctx, window, 'height', rows);
}

/** Moves the separator to the right of `window` by `columns`, as far as there is room. */
export function dragSeparator(ctx: Context, window: Window, columns: number): void {
  dragEdge(ctx, window, 'width', columns);
}

function dragEdge(ctx: Context, window: Window, axis: Axis, distance: number): void {
  let { frame } = window;
  while (frame && (frame.parent?.axis !== axis || frame.siblings.at(-1) === frame)) frame = frame.parent;
  if (frame) moveEdge(ctx, frame, axis, distance);
  placeWindows(ctx, window.tabPage);
}
