// What is at a cell of the screen, for the mouse.
import type { Context } from '../editor/context.ts';
import { borderWidths } from '../editor/float-config.ts';
import { spanAtCell } from '../editor/geometry/columns.ts';
import { foldColumnWidth, innerHeight, innerWidth, textOffset } from '../editor/geometry/gutter.ts';
import { fillCharacter } from '../editor/geometry/option-values.ts';
import { viewOf } from '../editor/geometry/view.ts';
import { widthRulesOf } from '../editor/geometry/width-rules.ts';
import type { Window } from '../editor/window.ts';
import { commandLineRow, globalStatusLineHeight, tabLineHeight } from '../editor/windows/layout.ts';
import { type ByteString } from '../text/bytes.ts';
import type { Position } from '../text/position.ts';
import { stackedFloats } from './floats.ts';
import { type Layer } from './frame.ts';
import { menuBoxOf, menuStateOf } from './menus/menu-box.ts';
import { overlaysOf } from './overlays.ts';
import { screenOf } from './screen.ts';
import { statusLineOf, windowBarOf } from './status/bars.ts';
import { tabLineOf } from './status/tab-line.ts';
import { baseGrid, type Cell, marginsOf, messageGrid, windowGridOf } from './window/picture.ts';
import type { ClickAction } from './window/scene.ts';
import { textAreaOf } from './window/text-area.ts';

export type { ClickAction };

/** A place in a window's text. */
export interface TextHit {
  /** The character there, or the end of a shorter line. */
  readonly position: Position;
  /** The virtual column that was hit, even past the end of the line. */
  readonly cell: number;
  readonly isBelowText: boolean;
}

export type HitArea =
  | 'text'
  | 'foldColumn'
  | 'statusColumn'
  | 'windowBar'
  | 'statusLine'
  | 'separator'
  | 'border'
  | 'tabLine'
  | 'commandLine'
  | 'popupMenu';

/** In a window, `row` and `column` count from its first row of text and its first column; otherwise from the screen's. */
export interface Hit extends Cell {
  readonly area: HitArea;
  readonly window?: Window;
  readonly action?: ClickAction;
  /** In the fold column, the character that is shown. */
  readonly mark?: ByteString;
  /** In the popup menu, the index of the item. */
  readonly item?: number;
}

/** The text at a cell, counted from the window's first row of text and first column. Rows may lie outside the window. */
export function textAt(ctx: Context, window: Window, row: number, column: number): TextHit {
  const view = viewOf(ctx, window);
  const { format } = view;
  const fromLeft = window.options.rightleft ? innerWidth(window) - 1 - column : column;
  let line = window.topLine;
  let part = Math.max(0, row) + view.skippedRows - window.topFill;
  for (let height = view.height(line, part + 1); part >= height; height = view.height(line, part + 1)) {
    if (view.last(line) >= view.lineCount) {
      part = 0;
      break;
    }
    line = view.last(line) + 1;
    part -= height + view.fill(line);
  }
  const isBelowText = view.last(line) >= view.lineCount && row >= view.rowOfLine(line) + view.shownHeight(line);
  const textStart = part > 0 ? innerWidth(window) - format.laterWidth : textOffset(ctx, window);
  let cell = (format.wraps ? format.rowStart(part) : window.leftColumn) + Math.max(0, fromLeft - textStart);
  const drawn = textAreaOf(window).rows[row];
  const jump = drawn?.line === line ? drawn.jumps?.findLast((each) => each.column <= fromLeft) : undefined;
  if (jump) cell = Math.min(jump.cell + fromLeft - jump.column, format.rowStart(part + 1) - 1);
  return { position: { line, column: spanAtCell(ctx, window, line, cell).column }, cell, isBelowText };
}

/** `row` and `column` count from the corner of the window's grid. */
function hitInWindow(ctx: Context, window: Window, gridRow: number, gridColumn: number): Hit {
  const { top, left } = marginsOf(window);
  const place = { window, row: gridRow - top, column: gridColumn - left };
  const { row, column } = place;
  const textRows = innerHeight(window) - Number(window.hasWindowBar);
  const isBeside = column < 0 || column >= innerWidth(window);
  if (window.float && (isBeside || row >= textRows || gridRow < borderWidths(window.float).top))
    return { ...place, area: 'border' };
  if (row >= textRows && (window.hasStatusLine || window.hasRule) && !isBeside) {
    return {
      ...place,
      area: 'statusLine',
      action: window.hasStatusLine ? statusLineOf(ctx, window, window.width).clicks[column] : undefined,
    };
  }
  if (isBeside) return { ...place, area: 'separator' };
  if (row < 0) return { ...place, area: 'windowBar', action: windowBarOf(ctx, window).clicks[column] };
  const fromLeft = window.options.rightleft ? innerWidth(window) - 1 - column : column;
  const drawn = textAreaOf(window).rows[row];
  const mark = drawn?.row.texts[column];
  if (window.options.statuscolumn !== '' && fromLeft < textOffset(ctx, window)) {
    const action = drawn?.clicks?.[fromLeft];
    const marks = (['foldopen', 'foldclose'] as const).map((name) =>
      fillCharacter(window.options.fillchars, name, widthRulesOf(ctx)),
    );
    return {
      ...place,
      area: !action && marks.includes(mark) ? 'foldColumn' : 'statusColumn',
      action,
      mark,
    };
  }
  return { ...place, mark, area: fromLeft < foldColumnWidth(ctx, window) ? 'foldColumn' : 'text' };
}

function covers(window: Window, row: number, column: number): boolean {
  const { top, right, bottom, left } = borderWidths(window.float);
  const height = window.height + top + bottom + Number(window.hasStatusLine || window.hasRule);
  const width = window.width + left + right + Number(window.hasSeparator);
  return row >= window.row && row < window.row + height && column >= window.column && column < window.column + width;
}

/** The popup menu as it was last drawn, if it lies in `grid` or that is the screen. */
export function menuLayerOf(ctx: Context, grid: number): Layer | undefined {
  const layer = screenOf(ctx.seat).frame?.raised.find((each) => !each.window && each.anchor);
  return grid <= baseGrid || grid === layer?.grid ? layer : undefined;
}

function hitInMenu(ctx: Context, grid: number, row: number, column: number): Hit | undefined {
  const menu = overlaysOf(ctx.seat).popupMenu;
  const layer = menuLayerOf(ctx, grid);
  if (!menu || !layer) return undefined;
  const [inRow, inColumn] = grid === layer.grid ? [row, column] : [row - layer.row, column - layer.column];
  if (inRow < 0 || inRow >= layer.rows.length || inColumn < 0 || inColumn >= layer.width) return undefined;
  return {
    area: 'popupMenu',
    row,
    column,
    item: menuStateOf(menu).first + inRow - Number(menuBoxOf(ctx, menu)?.borderCells === 2),
  };
}

/** `grid` is 0 or 1 for the screen; with 1, as `ext_multigrid` UIs send it, floats are not looked at. */
export function hitTest(ctx: Context, grid: number, row: number, column: number): Hit | undefined {
  const { seat, tabPage } = ctx;
  const inMenu = hitInMenu(ctx, grid, row, column);
  if (inMenu) return inMenu;
  const menu = grid > baseGrid ? menuLayerOf(ctx, grid) : undefined;
  if (menu) return hitTest(ctx, 0, menu.row + row, menu.column + column);
  if (grid === messageGrid) return { area: 'commandLine', row: commandLineRow(seat) + row, column };
  if (grid > baseGrid) {
    const window = tabPage.windows.find((each) => windowGridOf(each) === grid);
    return window && window.float?.mouse !== false ? hitInWindow(ctx, window, row, column) : undefined;
  }
  const floats = grid === 0 ? stackedFloats(ctx).filter((window) => window.float?.mouse) : [];
  const window = [...floats.toReversed(), ...tabPage.windows.filter((each) => !each.float)].find((each) =>
    covers(each, row, column),
  );
  if (window) return hitInWindow(ctx, window, row - window.row, column - window.column);
  if (row < tabLineHeight(seat)) return { area: 'tabLine', row, column, action: tabLineOf(ctx).clicks[column] };
  if (row >= commandLineRow(seat) || globalStatusLineHeight(seat) === 0) return { area: 'commandLine', row, column };
  const above = tabPage.windows.find((each) => !each.float && covers(each, row - 1, column)) ?? ctx.window;
  const action = statusLineOf(ctx, ctx.window, seat.columns).clicks[column];
  return { area: 'statusLine', window: above, row: row - above.row, column: column - above.column, action };
}
