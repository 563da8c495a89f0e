// Sharing out rows and columns among frames. Nothing here touches a window: `placeWindows` does that afterwards.
import type { Context } from '../context.ts';
import type { Window } from '../window.ts';
import type { Axis, Frame } from './frame.ts';

/** 'winminheight' or 'winminwidth' */
export function leastWindowSize(ctx: Context, axis: Axis): number {
  return axis === 'height' ? ctx.options.winminheight : ctx.options.winminwidth;
}

/** 'winheight' or 'winwidth' */
export function currentWindowSize(ctx: Context, axis: Axis): number {
  return axis === 'height' ? ctx.options.winheight : ctx.options.winwidth;
}

export function wantsWindowBar(window: Window): boolean {
  // A floating window shows no global bar.
  return window.options.winbar !== '' && (!window.float || Object.hasOwn(window.options, 'winbar'));
}

/** The row of the status line or the column of the separator that ends a frame: 1 or 0. */
export function edgeOf(ctx: Context, frame: Frame, axis: Axis): number {
  if (!frame.isAtEnd(axis)) return 1;
  const laststatus = ctx.editor.isAwaitingUi ? 0 : ctx.options.laststatus;
  return Number(axis === 'height' && (laststatus === 2 || laststatus > 3 || (laststatus === 1 && !frame.root.window)));
}

/** A window that is to get more than the least size. */
export interface Favourite {
  readonly window: Window;
  readonly size: number;
}

/** By default the current window needs one row or column, even where others need none. */
export function leastSize(
  ctx: Context,
  frame: Frame,
  axis: Axis,
  favourite: Favourite | null = { window: ctx.window, size: 1 },
): number {
  const least = leastWindowSize(ctx, axis);
  return frame.measure(axis, (window, leaf) => {
    const text = window === favourite?.window ? Math.max(least, favourite.size) : least;
    return text + edgeOf(ctx, leaf, axis) + Number(axis === 'height' && window.hasWindowBar);
  });
}

interface ResizeManner {
  /** The first child gives or takes first, instead of the last. */
  readonly fromStart?: boolean;
  /** Fixed children change only if the others cannot. */
  readonly sparesFixed?: boolean;
}

/** Gives a frame a size, which it passes on to its children. Its siblings are left to the caller. */
export function resizeFrame(ctx: Context, frame: Frame, axis: Axis, size: number, manner: ResizeManner = {}): void {
  frame[axis] = size;
  if (frame.axis !== axis) {
    for (const child of frame.children) resizeFrame(ctx, child, axis, size, manner);
    return;
  }
  const inOrder = manner.fromStart ? frame.children : frame.children.toReversed();
  const isSpared = (child: Frame): boolean => manner.sparesFixed === true && child.isFixed(axis);
  const takers = [...inOrder.filter((child) => !isSpared(child)), ...inOrder.filter(isSpared)];
  const sizes = new Map(takers.map((child) => [child, Math.max(child[axis], leastSize(ctx, child, axis))]));
  let extra = size - [...sizes.values()].reduce((sum, own) => sum + own);
  // On a screen that is too small for the least sizes, the second round goes below them.
  for (const floorOf of [(child: Frame) => leastSize(ctx, child, axis), () => 0]) {
    for (const [child, own] of sizes) {
      const change = Math.max(extra, Math.min(0, floorOf(child) - own));
      sizes.set(child, own + change);
      extra -= change;
    }
  }
  for (const [child, own] of sizes) resizeFrame(ctx, child, axis, own, manner);
}

/** Resizes a frame as far as there is room, at the cost of those after it, and then of those before. */
export function growFrame(ctx: Context, frame: Frame, axis: Axis, wanted: number): void {
  const { parent } = frame;
  if (!parent) return;
  if (parent.axis !== axis) return growFrame(ctx, parent, axis, Math.max(wanted, leastSize(ctx, parent, axis)));
  const others = [...parent.children.slice(frame.index + 1), ...parent.children.slice(0, frame.index).reverse()];
  const needed = others.reduce((sum, other) => sum + leastSize(ctx, other, axis), 0);
  if (wanted + needed > parent[axis]) growFrame(ctx, parent, axis, wanted + needed);
  const size = Math.max(0, Math.min(wanted, parent[axis] - needed));
  let extra = frame[axis] - size;
  resizeFrame(ctx, frame, axis, size);
  for (const other of [...others.filter((one) => !one.isFixed(axis)), ...others.filter((one) => one.isFixed(axis))]) {
    const change = Math.max(extra, leastSize(ctx, other, axis) - other[axis]);
    resizeFrame(ctx, other, axis, other[axis] + change);
    extra -= change;
  }
}

/** Moves the edge after `frame`. The frames on the side that it moves to give way, the nearest first. */
export function moveEdge(ctx: Context, frame: Frame, axis: Axis, distance: number): void {
  const { siblings, index } = frame;
  const [taker, givers] =
    distance > 0 ? [frame, siblings.slice(index + 1)] : [siblings[index + 1], siblings.slice(0, index + 1).reverse()];
  let gained = 0;
  for (const giver of givers) {
    const given = Math.max(0, Math.min(Math.abs(distance) - gained, giver[axis] - leastSize(ctx, giver, axis)));
    resizeFrame(ctx, giver, axis, giver[axis] - given, { fromStart: distance > 0 });
    gained += given;
  }
  resizeFrame(ctx, taker, axis, taker[axis] + gained, { fromStart: distance < 0 });
}

/** Whether to equalize `all` frames, or only those `near` the favourite: the ones that hold it or change size. */
export type Reach = 'all' | 'near';

/** Makes the windows in a frame as equal along `axis` as their fixed and least sizes, and the favourite, allow. */
export function equalizeFrame(
  ctx: Context,
  frame: Frame,
  axis: Axis,
  size: number,
  favourite: Favourite,
  reach: Reach,
): void {
  if (reach === 'near' && frame[axis] === size && !frame.windows().includes(favourite.window)) return;
  frame[axis] = size;
  const sizes = frame.axis === axis ? equalShares(ctx, frame, axis, favourite) : frame.children.map(() => size);
  frame.children.forEach((child, index) => equalizeFrame(ctx, child, axis, sizes[index], favourite, reach));
}

function equalShares(ctx: Context, frame: Frame, axis: Axis, favourite: Favourite): number[] {
  const least = leastWindowSize(ctx, axis);
  const shares = frame.children.map((child) => {
    const isFavoured = child.windows().includes(favourite.window);
    const base = leastSize(ctx, child, axis, null);
    const bonus = isFavoured ? leastSize(ctx, child, axis, favourite) - base : 0;
    return { child, isFavoured, size: base, bonus, weight: child.depth(axis) };
  });
  const favoured = shares.find(({ isFavoured }) => isFavoured);
  let room = frame[axis] - shares.reduce((sum, share) => sum + share.size, 0);
  const grant = (share: (typeof shares)[number], amount: number): void => {
    const granted = Math.max(0, Math.min(amount, room));
    share.size += granted;
    room -= granted;
  };
  if (favoured) grant(favoured, favoured.bonus);
  for (const share of shares.filter(({ child }) => child.isFixed(axis))) {
    grant(share, share.child[axis] - share.size);
    share.weight = 0;
  }
  let weights = shares.reduce((sum, share) => sum + share.weight, 0);
  if (favoured && favoured.weight > 0) {
    // The favourite's even share is rounded up, and counts only if the others then get more than it asks for.
    const othersGetMore = weights === 1 || Math.ceil(room / (weights - 1)) > favourite.size;
    if (othersGetMore) grant(favoured, Math.ceil((room + favourite.size - least) / weights) - (favourite.size - least));
    favoured.weight--;
    weights--;
  }
  for (const share of shares.filter(({ weight }) => weight > 0)) {
    grant(share, Math.floor((share.weight * room + (weights >> 1)) / weights));
    weights -= share.weight;
  }
  shares[shares.length - 1].size += room;
  return shares.map(({ size }) => Math.max(0, size));
}
