// Putting a window into the tree of frames, and taking it out.
import type { Context } from '../context.ts';
import { VimError } from '../errors.ts';
import type { TabPage } from '../tab-page.ts';
import type { Window } from '../window.ts';
import { type Axis, Frame } from './frame.ts';
import { equalizedAxes, followFrames } from './layout.ts';
import {
  currentWindowSize,
  edgeOf,
  equalizeFrame,
  growFrame,
  leastSize,
  leastWindowSize,
  resizeFrame,
  wantsWindowBar,
} from './sizing.ts';

export interface Placement {
  readonly tabPage: TabPage;
  /** The window to divide. Without one, the new window spans the tab page. */
  readonly beside?: Window;
  /** Without `beside`, the part of the layout that it spans. */
  readonly within?: Frame;
  /** `height` for one above the other. */
  readonly axis: Axis;
  readonly isAfter: boolean;
  readonly size?: number;
}

/** What the windows in line with the new one can spare, after the status line or separator between them. */
function spareRoom(ctx: Context, { tabPage, beside, axis }: Placement): number {
  const frame = beside?.frame ?? tabPage.layout;
  const spareIn = (one: Frame): number => one[axis] - leastSize(ctx, one, axis, null);
  const gainsStatusLine = axis === 'height' && ctx.options.laststatus === 1 && tabPage.layout.window !== undefined;
  let room = spareIn(frame) - 1 - Number(gainsStatusLine);
  for (let inner = frame; inner.parent && ctx.options.equalalways; inner = inner.parent) {
    if (inner.parent.axis !== axis) continue;
    for (const other of inner.parent.children) if (other !== inner) room += spareIn(other);
  }
  return room;
}

function leastNewSize(ctx: Context, axis: Axis, hasWindowBar: boolean): number {
  return Math.max(1, leastWindowSize(ctx, axis)) + Number(axis === 'height' && hasWindowBar);
}

export function checkRoom(ctx: Context, placement: Placement): void {
  const least = leastNewSize(ctx, placement.axis, (placement.beside ?? ctx.window).hasWindowBar);
  if (spareRoom(ctx, placement) < least) throw new VimError('E36: Not enough room');
}

/** Gives a window that has no frame its place. */
export function insertWindow(ctx: Context, window: Window, placement: Placement): void {
  const { tabPage, beside, axis, isAfter } = placement;
  const root = placement.within?.root === tabPage.layout ? placement.within : tabPage.layout;
  const splitWindows = root.windows();
  const donor = beside?.frame ?? root;
  const room = spareRoom(ctx, placement);
  const measured = (beside ?? (isAfter ? splitWindows[splitWindows.length - 1] : splitWindows[0])).frame as Frame;
  const gainsStatusLine = axis === 'height' && ctx.options.laststatus === 1 && root.window !== undefined;
  const oldSize = measured[axis] - edgeOf(ctx, measured, axis) - Number(gainsStatusLine);
  window.hasWindowBar = wantsWindowBar(window);
  const size = Math.max(Math.min(placement.size || oldSize >> 1, room), leastNewSize(ctx, axis, window.hasWindowBar));
  if (beside && measured.isFixed(axis)) growFrame(ctx, measured, axis, measured[axis] + size + 1);

  const rest = oldSize - size - 1;
  const isUneven = measured.siblings.some(
    (other) => other !== measured && (other.window?.[axis] ?? 0) > Math.min(size, rest),
  );
  const frame = Frame.around(window);
  const isWholeLine = !beside && root.axis === axis;
  const total = donor[axis];
  if (isWholeLine) resizeFrame(ctx, root, axis, total - size - 1, { fromStart: !isAfter, sparesFixed: true });
  (isWholeLine ? root.children[isAfter ? root.children.length - 1 : 0] : donor).addBeside(frame, axis, isAfter);
  tabPage.layout = frame.root;
  frame[axis] = size + edgeOf(ctx, frame, axis);
  if (isWholeLine) {
    const neighbour = frame.siblings[frame.index + (isAfter ? -1 : 1)];
    resizeFrame(ctx, neighbour, axis, neighbour[axis] + size + 1 - frame[axis]);
    root[axis] = total;
  } else {
    resizeFrame(ctx, donor, axis, total - frame[axis], { fromStart: !isAfter, sparesFixed: true });
  }

  if ((isUneven && !placement.size && equalizedAxes(ctx).includes(axis)) || rest < leastWindowSize(ctx, axis)) {
    equalizeFrame(
      ctx,
      tabPage.layout,
      axis,
      tabPage.layout[axis],
      { window, size: currentWindowSize(ctx, axis) },
      'near',
    );
    const wanted = size + edgeOf(ctx, frame, axis);
    if (placement.size && frame[axis] < wanted) growFrame(ctx, frame, axis, wanted);
  }
  resizeFrame(ctx, tabPage.layout, 'height', tabPage.layout.height);
  followFrames(ctx, tabPage);
}

/** The sibling that gets the room of a frame: the one from which it would have been split. */
function heirOf(ctx: Context, frame: Frame): Frame {
  const { siblings, index } = frame;
  const axis = frame.parent?.axis as Axis;
  const prefersBefore = axis === 'height' ? ctx.options.splitbelow : ctx.options.splitright;
  const [first, second] = prefersBefore
    ? [siblings[index - 1], siblings[index + 1]]
    : [siblings[index + 1], siblings[index - 1]];
  return !first || (second && first.isFixed(axis) && !second.isFixed(axis)) ? second : first;
}

/** The window that becomes current when `window` goes. It must not be the only split window. */
export function successorOf(ctx: Context, window: Window): Window {
  const { frame, tabPage } = window;
  if (frame) return takerOf(ctx, frame).windows()[0];
  const previous = tabPage.previousWindow;
  const isUsable =
    previous && previous !== window && (!previous.float || (previous.float.focusable && !previous.float.hidden));
  return isUsable ? previous : tabPage.windows[0];
}

/** The heir, or if its size is fixed, the nearest sibling whose size is not. */
function takerOf(ctx: Context, frame: Frame): Frame {
  const heir = heirOf(ctx, frame);
  const axis = frame.parent?.axis as Axis;
  const distance = (other: Frame): number => Math.abs(other.index - frame.index);
  const free = frame.siblings.filter((other) => other !== frame && !other.isFixed(axis));
  return heir.isFixed(axis) ? (free.sort((left, right) => distance(left) - distance(right))[0] ?? heir) : heir;
}

/** Takes a split window out of the tree, and returns the axis along which its room was given away. */
export function extractWindow(ctx: Context, window: Window): Axis {
  const frame = window.frame as Frame;
  const axis = frame.parent?.axis as Axis;
  const taker = takerOf(ctx, frame);
  resizeFrame(ctx, taker, axis, taker[axis] + frame[axis], { fromStart: taker.index > frame.index });
  window.tabPage.layout = frame.remove();
  window.frame = undefined;
  return axis;
}
