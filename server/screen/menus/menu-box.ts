// Where the popup menu goes, and how large it is.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { BorderCell } from '../../editor/float-config.ts';
import { characterSpan } from '../../editor/geometry/columns.ts';
import { innerHeight, innerWidth } from '../../editor/geometry/gutter.ts';
import { viewOf } from '../../editor/geometry/view.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { type Window } from '../../editor/window.ts';
import { borderStyleCells } from '../../editor/windows/borders.ts';
import { commandLineRow } from '../../editor/windows/layout.ts';
import type { ByteString } from '../../text/bytes.ts';
import { clamp } from '../../text/position.ts';
import { printedWidth } from '../../text/width.ts';
import { messageAreaOf } from '../messages/area.ts';
import { overlaysOf, type PopupMenuItem, type PopupMenuView } from '../overlays.ts';
import { uisWith } from '../ui/ui.ts';
import { baseGrid, type Cell, cellOfColumn, cursorInText, toGridCell, windowGridOf } from '../window/picture.ts';

const usualHeight = 10;

export type Part = 'abbr' | 'kind' | 'menu';

export interface MenuBox extends Cell {
  /** Without the blank column before the items, and without the scroll bar. */
  readonly width: number;
  readonly height: number;
  readonly isAbove: boolean;
  readonly hasScrollBar: boolean;
  /** What 'pumborder' adds to the width, and to the height. */
  readonly borderCells: number;
}

/** `first` is the first item in view. */
export const menuStateOf = attached((_menu: PopupMenuView) => ({
  first: 0,
  widths: undefined as Record<Part, number> | undefined,
}));

export function textOf(item: PopupMenuItem, part: Part): ByteString {
  return ((part === 'abbr' ? item.text : part === 'kind' ? item.kind : item.extra) ?? '').replaceAll('\t', '  ');
}

/** The cells of each part. A kind or an extra text has a blank before it. */
export function partWidths(ctx: Context, menu: PopupMenuView): Record<Part, number> {
  const rules = widthRulesOf(ctx);
  const widest = (part: Part): number =>
    menu.items.reduce((most, item) => Math.max(most, printedWidth(textOf(item, part), rules)), 0);
  const spaced = (part: Part): number => widest(part) && widest(part) + 1;
  return (menuStateOf(menu).widths ??= { abbr: widest('abbr'), kind: spaced('kind'), menu: spaced('menu') });
}

/** The float in which a script shows the command line, if it has said so. */
function commandLineHost({ tabPage }: Context): Window | undefined {
  return tabPage.windows.find(({ float }) => float?.commandLineOffset !== undefined);
}

/** The cell where the completed word begins: in the current window's grid, or on the screen. */
export function menuAnchor(ctx: Context, { anchor }: PopupMenuView): Cell & { readonly grid: number } {
  const { window, seat } = ctx;
  if (anchor.kind === 'screen') return { ...anchor, grid: baseGrid };
  if (anchor.kind === 'cursorLine') {
    const { line } = window.cursor;
    const start = cellOfColumn(
      viewOf(ctx, window),
      line,
      characterSpan(ctx, window, { line, column: anchor.column }).first,
    );
    return {
      ...toGridCell(window, { row: start.row, column: Math.max(0, start.column) }),
      grid: windowGridOf(window),
    };
  }
  const view = overlaysOf(seat).commandLines.at(-1);
  const host = commandLineHost(ctx);
  if (host) {
    const typed = printedWidth((view?.firstCharacter ?? '') + view?.text.slice(0, anchor.column), widthRulesOf(ctx));
    return { row: host.row, column: host.column + (host.float?.commandLineOffset ?? 0) + typed, grid: baseGrid };
  }
  const before = view
    ? view.firstCharacter + view.prompt + ' '.repeat(view.indent) + view.text.slice(0, anchor.column)
    : '';
  const area = messageAreaOf(seat);
  const row = Math.min(seat.rows - 1, seat.rows - Math.max(area.restingHeight, area.lines.length) + area.homeRow);
  return { row, column: printedWidth(before, widthRulesOf(ctx)) % seat.columns, grid: baseGrid };
}

/** The height includes the border. */
function chooseRows(
  ctx: Context,
  menu: PopupMenuView,
  at: number,
  border: number,
): Pick<MenuBox, 'row' | 'height' | 'isAbove'> {
  const { window, seat } = ctx;
  const { kind } = menu.anchor;
  const wanted = Math.min(menu.items.length, ctx.options.pumheight || Infinity) + border;
  const isHostedHigh = commandLineHost(ctx) !== undefined && at < seat.rows >> 1;
  if (kind === 'commandLine' && isHostedHigh)
    return { row: at + 1, height: Math.min(wanted, seat.rows - at - 2), isAbove: false };
  if (kind === 'commandLine') return { row: Math.max(0, at - wanted), height: Math.min(wanted, at), isAbove: true };
  if (kind === 'screen') {
    const isAbove = seat.rows - at - 1 < wanted && at > seat.rows - at - 1;
    const height = Math.min(wanted, isAbove ? at : seat.rows - at - 1);
    return { row: isAbove ? at - height : at + 1, height, isAbove };
  }
  const view = viewOf(ctx, window);
  const preview = ctx.tabPage.windows.find((each) => each.options.previewwindow && !each.float);
  const top = preview && preview.row < window.row ? preview.row + preview.height : 0;
  const bottom =
    preview && preview.row > window.row
      ? preview.row
      : Math.max(commandLineRow(seat), window.row + innerHeight(window));
  const rowInLine =
    view.cursorRowInLine() -
    (cursorInText(ctx, window).row + toGridCell(window, { row: window.row, column: 0 }).row - at);
  if (at + 2 >= bottom - Math.min(wanted, usualHeight) && at - top > (bottom - top) >> 1) {
    // Up to two rows of a wrapped line stay in view.
    const end = at - Math.min(2, rowInLine);
    const height = Math.min(wanted, end - (top > 0 && end - top > 1 ? top : Math.min(1, border)));
    return { row: end - height, height, isAbove: true };
  }
  const row = at + clamp(view.height(window.cursor.line) - rowInLine, 1, 3);
  const items = Math.min(wanted - border, bottom - row);
  const touchesBottom = border > 0 && row + items + border >= commandLineRow(seat);
  const height = (touchesBottom ? Math.max(1, items - border) : items) + border;
  return { row, height: Math.min(height, bottom - row), isAbove: false };
}

/** A window's own grid may reach past the screen. */
export function roomWidth({ seat, window }: Context): number {
  return Math.max(seat.columns, seat.mode === 'commandLine' ? 0 : window.column + innerWidth(window));
}

/** Columns count from the side on which the text begins. */
function chooseColumns(
  ctx: Context,
  menu: PopupMenuView,
  at: number,
  extraCells: number,
): Pick<MenuBox, 'column' | 'width'> {
  const { pumwidth, pummaxwidth } = ctx.options;
  const widths = partWidths(ctx, menu);
  const content = widths.abbr + widths.kind + widths.menu;
  const end = roomWidth(ctx) - extraCells;
  const most = pummaxwidth || Infinity;
  if (menu.anchor.kind === 'screen') {
    const column = Math.max(0, Math.min(at, end - content));
    return { column, width: Math.min(content + 1, end - column) };
  }
  const wanted = Math.min(most, Math.max(content + 1, pumwidth));
  const room = end - at;
  if (room >= wanted || room > Math.min(pumwidth, most)) return { column: at, width: Math.min(wanted, room) };
  // It is nudged back until it has its least width.
  const width = Math.min(end, pumwidth + 1);
  return { column: Math.max(0, end - width - Number(isMenuMirrored(ctx, menu))), width };
}

export function menuBorder(ctx: Context): BorderCell[] | undefined {
  const { pumborder } = ctx.options;
  const cells = pumborder === '' || pumborder === 'none' ? undefined : borderStyleCells(pumborder);
  return cells?.map(({ character, highlight }) => ({ character, highlight: highlight?.replace('Float', 'Pmenu') }));
}

export function isMenuMirrored(ctx: Context, menu: PopupMenuView): boolean {
  return ctx.window.options.rightleft && menu.anchor.kind !== 'commandLine';
}

/** `undefined` if there is no room for it. Its column is that of the first letter of the items, less any border. */
export function menuBoxOf(ctx: Context, menu: PopupMenuView): MenuBox | undefined {
  const anchor = menuAnchor(ctx, menu);
  const origin = anchor.grid === baseGrid ? { row: 0, column: 0 } : ctx.window;
  const mirrored = (column: number): number => (isMenuMirrored(ctx, menu) ? roomWidth(ctx) - 1 - column : column);
  const borderCells = !menuBorder(ctx) ? 0 : ctx.options.pumborder === 'shadow' ? 1 : 2;
  const rows = chooseRows(ctx, menu, origin.row + anchor.row, borderCells);
  const height = rows.height - borderCells;
  if (height < 1 || (rows.height === 1 && menu.items.length > 1)) return undefined;
  const hasScrollBar = height < menu.items.length;
  const extraCells = borderCells + Number(hasScrollBar);
  const { column, width } = chooseColumns(ctx, menu, mirrored(origin.column + anchor.column), extraCells);
  return { ...rows, height, width, column: mirrored(column), hasScrollBar, borderCells };
}

/** How many items are in view, for paging. A UI that shows the menu itself may have said so. */
export function menuHeight(ctx: Context): number {
  const menu = overlaysOf(ctx.seat).popupMenu;
  const told = uisWith(ctx.seat, 'popupmenu').flatMap((ui) => ui.menuHeight || []);
  return told.length > 0 ? Math.min(...told) : ((menu && menuBoxOf(ctx, menu)?.height) ?? 0);
}
