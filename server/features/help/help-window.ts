// The window that help is shown in.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import { enterWindow } from '../../editor/windows/current.ts';
import { resizeWindow } from '../../editor/windows/layout.ts';
import { splitWindow } from '../../editor/windows/split.ts';
import { closeWindowSafely } from '../../files/buffers/closing.ts';

/** Help is written for this many columns. */
const helpWidth = 80;

/** The windows as they were before the help window was opened. */
interface Snapshot {
  readonly current: Window;
  readonly sizes: ReadonlyMap<Window, Pick<Window, 'width' | 'height'>>;
}

const snapshotsOf = attached((_tabPage: TabPage): { last?: Snapshot } => ({}));

function isHelpWindow({ buffer, float }: Window): boolean {
  return buffer.isHelp && (!float || (float.focusable && !float.hidden));
}

export function findHelpWindow(ctx: Context): Window | undefined {
  return [ctx.window, ...ctx.tabPage.windows].find(isHelpWindow);
}

export function splitForHelp(ctx: Context): void {
  const { split, vertical } = ctx.execution.modifiers;
  const isNarrow = !split && !vertical && ctx.window.width < Math.min(helpWidth, ctx.seat.columns);
  splitWindow(ctx, { side: isNarrow ? 'topleft' : undefined });
  if (ctx.window.height < ctx.options.helpheight) resizeWindow(ctx, ctx.window, 'height', ctx.options.helpheight);
}

/** Tells whether a window had to be made. */
export function enterHelpWindow(ctx: Context): boolean {
  const { tab } = ctx.execution.modifiers;
  const known = tab === undefined ? findHelpWindow(ctx) : undefined;
  if (known) return (enterWindow(ctx, known), false);
  const { window: current, tabPage } = ctx;
  const sizes = new Map(tabPage.windows.map((window) => [window, { width: window.width, height: window.height }]));
  splitForHelp(ctx);
  snapshotsOf(tabPage).last = { current, sizes };
  return true;
}

/** If the other windows are still the same, they get back their sizes and the cursor. */
export function closeHelpWindow(ctx: Context): void {
  const { tabPage } = ctx;
  const window = tabPage.windows.find(isHelpWindow);
  if (!window) return;
  const { last } = snapshotsOf(tabPage);
  const others = tabPage.windows.filter((other) => other !== window);
  const isSame = last?.sizes.size === others.length && others.every((other) => last.sizes.has(other));
  snapshotsOf(tabPage).last = undefined;
  if (isSame && ctx.window === window) enterWindow(ctx, last.current);
  if (!closeWindowSafely(ctx, window, false) || !isSame) return;
  for (const [other, size] of last.sizes) {
    for (const axis of ['height', 'width'] as const)
      if (other.isValid && !other.float && other[axis] !== size[axis]) resizeWindow(ctx, other, axis, size[axis]);
  }
}
