// 'splitkeep': what stays in place when the height of a window changes.
import { attached } from '../attached.ts';
import type { Context } from '../context.ts';
import { scrollRows } from '../geometry/placement.ts';
import { viewOf } from '../geometry/view.ts';
import { adjustToHeight, bottomLine, moveCursorIntoView, pinView } from '../geometry/viewport.ts';
import { pushJump } from '../marks/jump-list.ts';
import type { WindowBox } from '../signals.ts';
import type { Window } from '../window.ts';

export function keepText(ctx: Context, window: Window, before: WindowBox): void {
  const { splitkeep } = ctx.options;
  if (window.float || splitkeep === 'cursor') return adjustToHeight(ctx, window, before.height);
  const fitsWhole = window.topLine === 1 && window.buffer.text.lineCount < Math.min(window.height, before.height);
  if (splitkeep === 'screen' && window.row !== before.row && !fitsWhole)
    scrollRows(viewOf(ctx, window), window.row - before.row);
  pinView(window);
  // Opening and closing the command-line window moves no cursor.
  keptOf(window).isCursorDue = window.height < before.height && !ctx.seat.commandWindow;
}

/** The cursor of a window is moved into view only once that is current. */
const keptOf = attached((_window: Window) => ({ isCursorDue: false }));

export function bringCursorIntoKeptText(ctx: Context): void {
  const { window } = ctx;
  if (!keptOf(window).isCursorDue) return;
  keptOf(window).isCursorDue = false;
  if (
    window.cursor.line >= window.topLine &&
    window.cursor.line <= bottomLine(ctx, window) &&
    window.options.scrolloff === 0
  )
    return;
  const { cursor } = window;
  moveCursorIntoView(ctx, window);
  if (window.cursor.line !== cursor.line) pushJump(ctx, window, cursor);
  pinView(window);
}
