// Finding windows by direction, and moving them about in the layout.
import type { Context } from '../context.ts';
import { VimError } from '../errors.ts';
import type { FloatConfig } from '../float-config.ts';
import type { TabPage } from '../tab-page.ts';
import type { Window } from '../window.ts';
import { removeFromTabPage } from './current.ts';
import { across, type Axis, type Frame } from './frame.ts';
import { equalizedAxes, equalizeWindows, placeWindows } from './layout.ts';
import { checkMaySplit } from './locks.ts';
import { checkRoom, extractWindow, insertWindow, type Placement, successorOf } from './placement.ts';
import { wantsWindowBar } from './sizing.ts';

export interface Direction {
  readonly axis: Axis;
  readonly step: 1 | -1;
}

export const directions = {
  h: { axis: 'width', step: -1 },
  j: { axis: 'height', step: 1 },
  k: { axis: 'height', step: -1 },
  l: { axis: 'width', step: 1 },
} as const satisfies Record<string, Direction>;

/** Whether the commands that go through windows stop at it. It has a number only if so, or while it is current. */
export function isFocusable({ float }: Window): boolean {
  return !float || (float.focusable && !float.hidden);
}

/** The windows that have a number, in the order of those. */
export function numberedWindows(tabPage: TabPage): Window[] {
  return tabPage.windows.filter((window) => window === tabPage.window || isFocusable(window));
}

/** 0 for a window that has no number. */
export function windowNumber(window: Window | undefined): number {
  return window ? numberedWindows(window.tabPage).indexOf(window) + 1 : 0;
}

/** The window `count` steps away, or as far as there are any. `cell` is the cursor's place on the screen. */
export function neighbourOf(
  window: Window,
  { axis, step }: Direction,
  count: number,
  cell: { row: number; column: number },
): Window {
  const { tabPage } = window;
  if (!window.frame) return tabPage.previousWindow?.frame ? tabPage.previousWindow : tabPage.windows[0];
  const reaches = (frame: Frame): boolean => {
    const [first] = frame.windows();
    return axis === 'height' ? first.column + frame.width > cell.column : first.row + frame.height > cell.row;
  };
  let found = window.frame;
  for (let left = count; left > 0; left--) {
    let frame: Frame | undefined = found;
    while (frame && (frame.parent?.axis !== axis || !frame.siblings[frame.index + step])) frame = frame.parent;
    if (!frame) break;
    for (found = frame.siblings[frame.index + step]; !found.window;) {
      const { children }: Frame = found;
      const nearest = children[step > 0 && found.axis === axis ? 0 : children.length - 1];
      found = (found.axis === across(axis) ? children.find(reaches) : undefined) ?? nearest;
    }
  }
  return found.window as Window;
}

function splitFrameOf(window: Window): Frame {
  if (!window.frame) throw new VimError('E5602: Cannot exchange or rotate float');
  return window.frame;
}

/** Swaps the current window with the next in its row or column, or with the one at `position`. Returns that one. */
export function exchangeWindow(ctx: Context, position: number | undefined): Window | undefined {
  const frame = splitFrameOf(ctx.window);
  const { siblings, index } = frame;
  const other: Frame | undefined = position ? siblings[position - 1] : (siblings[index + 1] ?? siblings[index - 1]);
  const partner = other?.window;
  if (!partner || other === frame) return undefined;
  const { children } = frame.parent as Frame;
  const otherIndex = other.index;
  [children[index], children[otherIndex]] = [other, frame];
  keepTextSizes(ctx, children);
  return partner;
}

/** After a change of order: the frame that is now last may have lost or gained its separator or status line. */
function keepTextSizes(ctx: Context, line: readonly Frame[]): void {
  const axis = line[0].parent?.axis as Axis;
  const spare = line.reduce((sum, frame) => sum + frame[axis] - (frame.window?.[axis] ?? frame[axis] - 1) - 1, 0);
  for (const frame of line) if (frame.window) frame[axis] = frame.window[axis] + 1;
  line[line.length - 1][axis] += spare;
  placeWindows(ctx, ctx.tabPage);
}

/** Moves each window of the current row or column `steps` places down or right. */
export function rotateWindows(ctx: Context, steps: number): boolean {
  const { parent } = splitFrameOf(ctx.window);
  if (!parent) return false;
  const { children } = parent;
  if (children.some((child) => !child.window)) throw new VimError('E443: Cannot rotate when another window is split');
  children.unshift(...children.splice(-steps % children.length));
  keepTextSizes(ctx, children);
  return true;
}

/** Records a layout, and returns the function that brings it back. */
function checkpoint(ctx: Context, tabPage: TabPage): () => void {
  const { layout, windows } = tabPage;
  const frames = (frame: Frame): Frame[] => [frame, ...frame.children.flatMap(frames)];
  const saved = frames(layout).map((frame) => [frame, { ...frame, children: [...frame.children] }] as const);
  return () => {
    for (const [frame, fields] of saved) {
      Object.assign(frame, fields);
      if (frame.window) frame.window.frame = frame;
    }
    Object.assign(tabPage, { layout, windows });
    placeWindows(ctx, tabPage);
  };
}

/** Gives a window, floating or not, another place among the split windows of any tab page. It fires nothing. */
export function moveWindow(ctx: Context, window: Window, placement: Placement): void {
  checkMaySplit(ctx, window.buffer);
  const { tabPage } = window;
  const restore = checkpoint(ctx, tabPage);
  const heir = successorOf(ctx, window);
  const freed = window.frame && extractWindow(ctx, window);
  if (freed && !placement.beside && equalizedAxes(ctx).includes(freed)) equalizeWindows(ctx, [freed], 'all', tabPage);
  try {
    checkRoom(ctx, placement);
  } catch (error) {
    restore();
    throw error;
  }
  if (placement.tabPage !== tabPage) removeFromTabPage(window, heir);
  window.float = undefined;
  window.tabPage = placement.tabPage;
  placeWindows(ctx, tabPage);
  insertWindow(ctx, window, placement);
}

/** Makes a window float in `tabPage`, or gives a floating one another configuration. It fires nothing. */
export function floatWindow(ctx: Context, window: Window, config: FloatConfig, tabPage = window.tabPage): void {
  const origin = window.tabPage;
  const isListed = window.float !== undefined && tabPage === origin;
  if (tabPage !== origin) removeFromTabPage(window, successorOf(ctx, window));
  if (window.frame) extractWindow(ctx, window);
  if (!isListed) tabPage.windows = [window, ...tabPage.windows.filter((other) => other !== window)];
  Object.assign(window, { tabPage, float: config, hasStatusLine: false, hasSeparator: false, hasRule: false });
  window.hasWindowBar = wantsWindowBar(window) && config.height > 1;
  for (const changed of new Set([origin, tabPage])) placeWindows(ctx, changed);
}
