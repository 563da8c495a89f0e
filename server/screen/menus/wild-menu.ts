// The matches of command-line completion, in one row above the command line.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { paletteOf } from '../../editor/highlights/palette.ts';
import { printedWidth } from '../../text/width.ts';
import { Row } from '../cells.ts';
import type { Layer, Patch } from '../frame.ts';
import { overlaysOf, type WildMenuView } from '../overlays.ts';
import { statusLook } from '../status/bars.ts';
import { hasExtension } from '../ui/ui.ts';

const gap = 2;

const pageOf = attached((_menu: WildMenuView) => ({ first: 0 }));

/** Turns the page when the selection leaves it: forward so that it comes first, back so that it comes last. */
function firstShown(menu: WildMenuView, widths: readonly number[], columns: number): number {
  const page = pageOf(menu);
  const selected = Math.max(0, menu.selected);
  const needed = (first: number): number =>
    widths.slice(first, selected + 1).reduce((sum, width) => sum + width + gap, first > 0 ? gap : 0);
  const goesBack = selected < page.first;
  if (!goesBack && needed(page.first) <= columns) return page.first;
  page.first = selected;
  const fitsToEnd = widths.slice(selected).reduce((sum, width) => sum + width + gap, gap) < columns;
  let used = widths[selected] + 2 * gap + (selected < widths.length - 1 && !goesBack ? needed(selected) : 0);
  while ((goesBack || fitsToEnd) && page.first > 0 && (used += widths[page.first - 1] + gap) < columns) page.first--;
  return page.first;
}

export function drawWildMenu(ctx: Context, messages: Layer): Patch | undefined {
  const { seat } = ctx;
  const menu = overlaysOf(seat).wildMenu;
  if (!menu || hasExtension(seat, 'wildmenu') || hasExtension(seat, 'popupmenu')) return undefined;
  const rules = widthRulesOf(ctx);
  const { fill, base } = statusLook(ctx, ctx.window);
  const row = Row.filled(seat.columns, fill, base);
  const widths = menu.items.map((item) => printedWidth(item, rules));
  let index = firstShown(menu, widths, seat.columns);
  let column = index > 0 ? row.write(0, '< ', base, rules) : 0;
  for (; index < widths.length && column + widths[index] + gap < seat.columns; index++) {
    column = row.write(
      column,
      menu.items[index],
      index === menu.selected ? paletteOf(ctx).named('WildMenu') : base,
      rules,
    );
    column = row.write(column, ' '.repeat(gap), base, rules);
  }
  if (index < widths.length) row.put(column, '>', base);
  return { row: messages.row - 1, column: 0, rows: [row] };
}
