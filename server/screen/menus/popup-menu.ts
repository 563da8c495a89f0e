// The rows of the popup menu.
import type { Context } from '../../editor/context.ts';
import { fillCharacter } from '../../editor/geometry/option-values.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { paletteOf } from '../../editor/highlights/palette.ts';
import { characterLength } from '../../text/characters.ts';
import { clamp } from '../../text/position.ts';
import { printedWidth } from '../../text/width.ts';
import { Row } from '../cells.ts';
import type { RaisedLayer } from '../frame.ts';
import { overlaysOf, type PopupMenuView } from '../overlays.ts';
import { hasExtension } from '../ui/ui.ts';
import { baseGrid, framed, menuGridOf, windowGridOf } from '../window/picture.ts';
import {
  isMenuMirrored,
  menuBorder,
  type MenuBox,
  menuBoxOf,
  menuStateOf,
  type Part,
  partWidths,
  roomWidth,
  textOf,
} from './menu-box.ts';

/** Keeps the selected item in view, with up to three others on each side. */
function scrollToSelection(menu: PopupMenuView, height: number): number {
  const state = menuStateOf(menu);
  const { selected, items } = menu;
  let { first } = state;
  if (selected >= 0) {
    const page = height - 2;
    if (first > selected - 4) first = first > selected - 2 ? Math.min(Math.max(0, first - page), selected) : first;
    else if (first < selected - height + 3) first = Math.max(first + page, selected - height + 1);
    const context = height > 2 ? Math.min(3, height >> 1) : 0;
    first = first > selected - context ? selected - context : Math.max(first, selected + context - height + 1);
  }
  return (state.first = clamp(first, 0, items.length - height));
}

function drawItem(ctx: Context, menu: PopupMenuView, index: number, width: number): Row {
  const rules = widthRulesOf(ctx);
  const palette = paletteOf(ctx, ctx.window);
  const item = menu.items[index];
  const isSelected = index === menu.selected;
  const styleOf = (name: string): number =>
    palette.styles.combine(palette.named('Pmenu'), palette.named(name + (isSelected ? 'Sel' : '')));
  const row = Row.filled(width, ' ', styleOf('Pmenu'));
  const widths = partWidths(ctx, menu);
  const parts = (ctx.options.completeitemalign.split(',') as Part[]).filter((part) => widths[part] > 0);
  let start = 0;
  let isCut = false;
  for (const [at, part] of parts.entries()) {
    const text = textOf(item, part);
    const base = styleOf({ abbr: 'Pmenu', kind: 'PmenuKind', menu: 'PmenuExtra' }[part]);
    const own = palette.group((part === 'abbr' ? item.textHighlight : part === 'kind' ? item.kindHighlight : 0) ?? 0);
    const next = start + widths[part] + (part === 'abbr' ? 1 : 0);
    const matched = part === 'abbr' ? (menu.matchedBytes?.(text) ?? []) : [];
    const matchStyle = palette.styles.combine(
      base,
      palette.styles.combine(palette.named('PmenuMatch'), styleOf('PmenuMatch')),
    );
    row.fill(start, at === parts.length - 1 ? width : next, ' ', base);
    let column = start;
    for (let byte = 0; byte < text.length; byte += characterLength(text, byte)) {
      const style = palette.styles.combine(matched.includes(byte) ? matchStyle : base, own);
      column = row.write(column, text.slice(byte, byte + characterLength(text, byte)), style, rules);
    }
    const gap = at + 1 < parts.length && textOf(item, parts[at + 1]) !== '' ? 2 : 0;
    isCut ||= text !== '' && start < width - 1 && start + printedWidth(text, rules) + gap > width;
    if (parts.slice(at + 1).every((later) => textOf(item, later) === '')) {
      row.fill(column, width, ' ', base);
      break;
    }
    start = next;
  }
  const name = ctx.window.options.rightleft ? 'truncrl' : 'trunc';
  if (isCut) row.put(width - 1, fillCharacter(ctx.window.options.fillchars, name, rules), styleOf('Pmenu'));
  return row;
}

function drawRows(ctx: Context, menu: PopupMenuView, box: MenuBox, margin: number): Row[] {
  const palette = paletteOf(ctx, ctx.window);
  const { height, width, hasScrollBar } = box;
  const { pumblend: blend } = ctx.options;
  const count = menu.items.length;
  const first = scrollToSelection(menu, height);
  const thumbRows = Math.max(1, Math.floor((height * height) / count));
  const thumbTop = Math.floor((first * (height - thumbRows) + ((count - height) >> 1)) / (count - height));
  const isThumb = (at: number): boolean => at >= thumbTop && at < thumbTop + thumbRows;
  // Inside a full border, the thumb runs on the border itself.
  const hasOwnBar = hasScrollBar && box.borderCells < 2;
  const rows = Array.from({ length: height }, (_row, at) => {
    const item = drawItem(ctx, menu, first + at, width);
    const plain = palette.styles.combine(
      palette.named('Pmenu'),
      first + at === menu.selected ? palette.named('PmenuSel') : 0,
    );
    const row = Row.filled(margin + width + Number(hasOwnBar), ' ', plain);
    row.paste(margin, item);
    row.put(margin + width, ' ', palette.named(isThumb(at) ? 'PmenuThumb' : 'PmenuSbar'));
    row.styles.forEach((style, column) => (row.styles[column] = palette.styles.withBlend(style, blend)));
    if (isMenuMirrored(ctx, menu)) row.mirror();
    return row;
  });
  const border = menuBorder(ctx);
  if (!border) return rows;
  const withBorder = framed(ctx, rows, rows[0].width, { border }, { palette, blend, group: 'PmenuBorder' });
  for (let at = 0; hasScrollBar && !hasOwnBar && at < height; at++) {
    const row = withBorder[at + 1];
    if (isThumb(at)) row.put(isMenuMirrored(ctx, menu) ? 0 : row.width - 1, ' ', palette.named('PmenuThumb'));
  }
  return withBorder;
}

export function drawPopupMenu(ctx: Context): RaisedLayer | undefined {
  const { seat, window } = ctx;
  const menu = overlaysOf(seat).popupMenu;
  const isForCommandLine = menu?.anchor.kind === 'commandLine';
  if (!menu || hasExtension(seat, 'popupmenu') || (isForCommandLine && hasExtension(seat, 'wildmenu')))
    return undefined;
  const box = menuBoxOf(ctx, menu);
  if (!box) return undefined;
  const isMirrored = isMenuMirrored(ctx, menu);
  const margin = (isMirrored ? box.column < roomWidth(ctx) - 1 : box.column > 0) ? 1 : 0;
  const rows = drawRows(ctx, menu, box, margin);
  const { width } = rows[0];
  const column = isMirrored ? box.column + margin + 1 - width : box.column - margin;
  const parent = menu.anchor.kind === 'screen' ? menu.anchor.window : isForCommandLine ? undefined : window;
  const grid = parent ? windowGridOf(parent) : baseGrid;
  const origin = parent ?? { row: 0, column: 0 };
  const anchorRow = box.row + (box.isAbove ? box.height : 0) - origin.row;
  return {
    grid: menuGridOf(ctx.editor),
    rows,
    width,
    row: box.row,
    column,
    zIndex: menu.anchor.kind === 'cursorLine' ? 100 : 250,
    isGlass: ctx.options.pumblend > 0 || ctx.options.pumborder === 'shadow',
    anchor: { corner: box.isAbove ? 'SW' : 'NW', grid, row: anchorRow, column: column - origin.column },
  };
}
