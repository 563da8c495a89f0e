// The popup menu: where it goes, and its rows.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { characterSpan } from '../../editor/geometry/columns.ts';
import { fillCharacter } from '../../editor/geometry/option-values.ts';
import { View } from '../../editor/geometry/view.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { paletteOf } from '../../editor/highlights/palette.ts';
import { commandLineRow } from '../../editor/windows/layout.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength } from '../../text/characters.ts';
import { clamp } from '../../text/position.ts';
import { printedWidth } from '../../text/width.ts';
import { Row } from '../cells.ts';
import type { Layer, RaisedLayer } from '../frame.ts';
import { messageAreaOf } from '../messages/area.ts';
import { overlaysOf, type PopupMenuItem, type PopupMenuView } from '../overlays.ts';
import { hasExtension } from '../ui/ui.ts';
import {
  baseGrid,
  type Cell,
  cellOfColumn,
  cursorInText,
  menuGridOf,
  toGridCell,
  windowGridOf,
} from '../window/picture.ts';

const usualHeight = 10;

type Part = 'abbr' | 'kind' | 'menu';

export interface MenuBox extends Cell {
  /** Without the blank column before the items, and without the scroll bar. */
  readonly width: number;
  readonly height: number;
  readonly isAbove: boolean;
}

/** `first` is the first item in view. */
export const menuStateOf = attached((_menu: PopupMenuView) => ({
  first: 0,
  widths: undefined as Record<Part, number> | undefined,
  box: undefined as MenuBox | undefined,
}));

function textOf(item: PopupMenuItem, part: Part): ByteString {
  return ((part === 'abbr' ? item.text : part === 'kind' ? item.kind : item.extra) ?? '').replaceAll('\t', '  ');
}

/** The cells of each part. A kind or an extra text has a blank before it. */
function partWidths(ctx: Context, menu: PopupMenuView): Record<Part, number> {
  const rules = widthRulesOf(ctx);
  const widest = (part: Part): number =>
    menu.items.reduce((most, item) => Math.max(most, printedWidth(textOf(item, part), rules)), 0);
  const spaced = (part: Part): number => widest(part) && widest(part) + 1;
  return (menuStateOf(menu).widths ??= { abbr: widest('abbr'), kind: spaced('kind'), menu: spaced('menu') });
}

/** The cell where the completed word begins: in the current window's grid, or on the screen. */
export function menuAnchor(
  ctx: Context,
  { anchor }: PopupMenuView,
  messageRow: number,
): Cell & { readonly grid: number } {
  const { window, seat } = ctx;
  if (anchor.kind === 'screen') return { ...anchor, grid: baseGrid };
  if (anchor.kind === 'cursorLine') {
    const { line } = window.cursor;
    const start = cellOfColumn(
      new View(ctx, window),
      line,
      characterSpan(ctx, window, { line, column: anchor.column }).first,
    );
    return {
      ...toGridCell(window, { row: start.row, column: Math.max(0, start.column) }),
      grid: windowGridOf(window),
    };
  }
  const view = overlaysOf(seat).commandLines.at(-1);
  const before = view
    ? view.firstCharacter + view.prompt + ' '.repeat(view.indent) + view.text.slice(0, anchor.column)
    : '';
  const row = messageRow + Math.min(messageAreaOf(seat).homeRow, seat.rows - 1 - messageRow);
  return { row, column: printedWidth(before, widthRulesOf(ctx)) % seat.columns, grid: baseGrid };
}

function chooseRows(ctx: Context, menu: PopupMenuView, at: number): Pick<MenuBox, 'row' | 'height' | 'isAbove'> {
  const { window, seat } = ctx;
  const { kind } = menu.anchor;
  const wanted = Math.min(menu.items.length, ctx.options.pumheight || Infinity);
  if (kind === 'commandLine') return { row: Math.max(0, at - wanted), height: Math.min(wanted, at), isAbove: true };
  if (kind === 'screen') {
    const isAbove = seat.rows - at - 1 < wanted && at > seat.rows - at - 1;
    const height = Math.min(wanted, isAbove ? at : seat.rows - at - 1);
    return { row: isAbove ? at - height : at + 1, height, isAbove };
  }
  const view = new View(ctx, window);
  const preview = ctx.tabPage.windows.find((each) => each.options.previewwindow && !each.float);
  const top = preview && preview.row < window.row ? preview.row + preview.height + 1 : 0;
  const bottom =
    preview && preview.row > window.row ? preview.row : Math.max(commandLineRow(seat), window.row + window.height);
  const rowInLine =
    view.cursorRowInLine() -
    (cursorInText(ctx, window).row + toGridCell(window, { row: window.row, column: 0 }).row - at);
  if (at + 2 >= bottom - Math.min(wanted, usualHeight) && at - top > (bottom - top) >> 1) {
    // Up to two rows of a wrapped line stay in view.
    const end = at - Math.min(2, rowInLine);
    const height = Math.min(wanted, end - (top > 0 && end - top > 1 ? top : 0));
    return { row: end - height, height, isAbove: true };
  }
  const row = at + clamp(view.height(window.cursor.line) - rowInLine, 1, 3);
  return { row, height: Math.min(wanted, bottom - row), isAbove: false };
}

/** Columns count from the side on which the text begins. */
function chooseColumns(
  ctx: Context,
  menu: PopupMenuView,
  at: number,
  hasScrollBar: boolean,
): Pick<MenuBox, 'column' | 'width'> {
  const { pumwidth, pummaxwidth } = ctx.options;
  const widths = partWidths(ctx, menu);
  const content = widths.abbr + widths.kind + widths.menu;
  const end = ctx.seat.columns - (hasScrollBar ? 1 : 0);
  const most = pummaxwidth || Infinity;
  if (menu.anchor.kind === 'screen') {
    const width = Math.min(end, Math.max(content, 20) + 1);
    return { column: Math.min(at, end - width), width };
  }
  const wanted = Math.min(most, Math.max(content + 1, pumwidth));
  const room = end - at;
  if (room >= Math.min(wanted, pumwidth, most) || room >= Math.min(content, most))
    return { column: at, width: Math.min(wanted, room) };
  const width = Math.min(end, most, Math.max(pumwidth, Math.min(content, pumwidth)));
  return { column: end - width, width };
}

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
    isCut ||= text !== '' && start + printedWidth(text, rules) > width;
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
  const { height, width } = box;
  const count = menu.items.length;
  const first = scrollToSelection(menu, height);
  const thumbRows = Math.max(1, Math.floor((height * height) / count));
  const thumbTop = Math.floor((first * (height - thumbRows) + ((count - height) >> 1)) / (count - height));
  return Array.from({ length: height }, (_row, at) => {
    const item = drawItem(ctx, menu, first + at, width);
    const plain = palette.styles.combine(
      palette.named('Pmenu'),
      first + at === menu.selected ? palette.named('PmenuSel') : 0,
    );
    const row = Row.filled(margin + width + (height < count ? 1 : 0), ' ', plain);
    row.paste(margin, item);
    row.put(
      margin + width,
      ' ',
      palette.named(at >= thumbTop && at < thumbTop + thumbRows ? 'PmenuThumb' : 'PmenuSbar'),
    );
    row.styles.forEach((style, column) => (row.styles[column] = palette.styles.withBlend(style, ctx.options.pumblend)));
    return row;
  });
}

export function drawPopupMenu(ctx: Context, messages: Layer): RaisedLayer | undefined {
  const { seat, window } = ctx;
  const menu = overlaysOf(seat).popupMenu;
  const isForCommandLine = menu?.anchor.kind === 'commandLine';
  if (!menu || hasExtension(seat, 'popupmenu') || (isForCommandLine && hasExtension(seat, 'wildmenu')))
    return undefined;
  const anchor = menuAnchor(ctx, menu, messages.row);
  const origin = anchor.grid === baseGrid ? { row: 0, column: 0 } : window;
  const isMirrored = window.options.rightleft && !isForCommandLine;
  const mirrored = (column: number): number => (isMirrored ? seat.columns - 1 - column : column);
  const vertical = chooseRows(ctx, menu, origin.row + anchor.row);
  if (vertical.height < 1 || (vertical.height === 1 && menu.items.length > 1 && ctx.options.pumheight !== 1))
    return undefined;
  const horizontal = chooseColumns(
    ctx,
    menu,
    mirrored(origin.column + anchor.column),
    vertical.height < menu.items.length,
  );
  const box = (menuStateOf(menu).box = { ...vertical, ...horizontal, column: mirrored(horizontal.column) });
  const margin = horizontal.column > 0 ? 1 : 0;
  const rows = drawRows(ctx, menu, box, margin);
  const { width } = rows[0];
  if (isMirrored) for (const row of rows) row.mirror();
  const column = isMirrored ? box.column + margin + 1 - width : box.column - margin;
  const corner = box.isAbove ? 'SW' : 'NW';
  return {
    grid: menuGridOf(ctx.editor),
    rows,
    width,
    row: box.row,
    column,
    zIndex: isForCommandLine ? 250 : 100,
    isGlass: ctx.options.pumblend > 0,
    anchor: {
      corner,
      grid: anchor.grid,
      row: box.row + (box.isAbove ? box.height : 0) - origin.row,
      column: column - origin.column,
    },
  };
}
