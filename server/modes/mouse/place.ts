// Where the mouse is, as the editor sees it.
import type { Context } from '../../editor/context.ts';
import type { Window } from '../../editor/window.ts';
import { type Hit, hitTest, menuLayerOf, textAt, type TextHit } from '../../screen/hit-test.ts';
import { baseGrid, type Cell, marginsOf } from '../../screen/window/picture.ts';
import { inputOf } from '../input/queue.ts';

/** What is under the mouse, as of the last mouse key that was read. */
export function hitUnderMouse(ctx: Context): Hit | undefined {
  const { grid, row, column } = inputOf(ctx.seat).mouse;
  return hitTest(ctx, grid, row, column);
}

/** On the whole screen, even if the event named a window's grid. */
export function screenCellOfMouse(ctx: Context): Cell {
  const { grid, row, column } = inputOf(ctx.seat).mouse;
  const origin = grid > baseGrid ? (menuLayerOf(ctx, grid) ?? hitUnderMouse(ctx)?.window) : undefined;
  return { row: row + (origin?.row ?? 0), column: column + (origin?.column ?? 0) };
}

/** Counted from the window's first row of text and its first column. It may lie outside. */
export function cellInWindow(ctx: Context, window: Window): Cell {
  const { row, column } = screenCellOfMouse(ctx);
  const { top, left } = marginsOf(window);
  return { row: row - window.row - top, column: column - window.column - left };
}

export function isInText(hit: Hit | undefined): hit is Hit & { readonly window: Window } {
  return hit?.window !== undefined && (hit.area === 'text' || hit.area === 'foldColumn' || hit.area === 'statusColumn');
}

export function textUnderMouse(ctx: Context): (TextHit & { readonly window: Window }) | undefined {
  const hit = hitUnderMouse(ctx);
  return isInText(hit) ? { ...textAt(ctx, hit.window, hit.row, hit.column), window: hit.window } : undefined;
}
