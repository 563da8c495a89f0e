import type { Context } from '../context.ts';
import { setTopLine } from '../geometry/viewport.ts';
import type { ViewedPosition } from './buffer-marks.ts';

/** With 'jumpoptions' `view`, scrolls the current window as it was when `position` was noted. */
export function restoreMarkView(ctx: Context, { line, topOffset = -1, skipColumn = 0 }: ViewedPosition): void {
  if (topOffset < 0 || topOffset >= line || !ctx.options.jumpoptions.includes('view')) return;
  const { window } = ctx;
  setTopLine(ctx, window, Math.min(line - topOffset, ctx.buffer.text.lineCount));
  if (window.options.smoothscroll) window.skipColumn = skipColumn;
}
