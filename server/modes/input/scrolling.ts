// Windows scroll between the commands of `:normal` too, since `H` or `winline()` may come next.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import { optionCountOf } from '../../editor/geometry/view.ts';
import { scrollToCursor } from '../../editor/geometry/viewport.ts';
import type { Window } from '../../editor/window.ts';

/** The window as it was last scrolled. */
const scrolledOf = attached((_window: Window) => ({ line: 0, topLine: 0, lineCount: 0, height: 0, optionCount: 0 }));

export function forgetScrolling(ctx: Context): void {
  scrolledOf(ctx.window).line = 0;
}

/** Moving and editing within one short line cannot scroll a window whose lines wrap. */
export function scrollBetweenKeys(ctx: Context): void {
  const { window } = ctx;
  const last = scrolledOf(window);
  const { lineCount } = window.buffer.text;
  const optionCount = optionCountOf(ctx.editor).changes;
  const isSettled =
    last.line === window.cursor.line &&
    last.topLine === window.topLine &&
    last.lineCount === lineCount &&
    last.height === window.height &&
    last.optionCount === optionCount;
  if (isSettled && window.options.wrap && !window.folding && cursorLineText(window).length < window.width) return;
  scrollToCursor(ctx, window);
  last.line = window.cursor.line;
  last.topLine = window.topLine;
  last.lineCount = lineCount;
  last.height = window.height;
  last.optionCount = optionCount;
}
