// A whole window: its text, its bar and the border of a float.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { type BorderLabel, type BorderWidths, borderWidths, type FloatConfig } from '../../editor/float-config.ts';
import { cursorCell } from '../../editor/geometry/columns.ts';
import { innerHeight, innerWidth, textOffset } from '../../editor/geometry/gutter.ts';
import { View, viewOf } from '../../editor/geometry/view.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { toGroupId } from '../../editor/highlights/groups.ts';
import { type Palette, paletteOf, windowBackground } from '../../editor/highlights/palette.ts';
import type { Window } from '../../editor/window.ts';
import type { ByteString } from '../../text/bytes.ts';
import { isSpecialKey, splitKeys } from '../../text/keys.ts';
import { clamp, type Position } from '../../text/position.ts';
import { stringWidth } from '../../text/width.ts';
import { forEachCell, Row } from '../cells.ts';
import { overlaysOf } from '../overlays.ts';
import { statusLineOf, windowBarOf } from '../status/bars.ts';
import { hasExtension } from '../ui/ui.ts';
import { textAreaOf } from './text-area.ts';

export const baseGrid = 1;
export const messageGrid = 3;

const firstWindowId = 1000;

/** The popup menu takes the next number when it is first shown: the one that the window with this id would have had. */
const menuSlotOf = attached((_editor: Editor) => ({ windowId: Infinity }));

/** Grids are numbered in the order in which windows are opened. */
function gridNumber(windowId: number): number {
  return windowId === firstWindowId ? baseGrid + 1 : windowId - firstWindowId + messageGrid;
}

export function menuGridOf(editor: Editor): number {
  const slot = menuSlotOf(editor);
  return gridNumber((slot.windowId = Math.min(slot.windowId, editor.nextId.window)));
}

export function windowGridOf({ id, tabPage }: Window): number {
  return gridNumber(id) + Number(id >= menuSlotOf(tabPage.seat.context.editor).windowId);
}

export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** A feature that lays out a float and draws around its text by itself, in the place of a border. */
export interface Dressing {
  /** Called before the window is drawn. */
  prepare(): void;
  margins(): BorderWidths;
  /** Some of its cells show what lies behind. */
  hasHoles(): boolean;
  dress(rows: readonly Row[]): Row[];
}

export const dressingOf = attached((_window: Window) => ({ current: undefined as Dressing | undefined }));

/** The cells of a window's grid that lie around its text. */
export function marginsOf(window: Window): BorderWidths {
  const border = dressingOf(window).current?.margins() ?? borderWidths(window.float);
  return window.hasWindowBar ? { ...border, top: border.top + 1 } : border;
}

/** Where a virtual column of `line` is, from the first row of text and the window's first column. It may lie outside. */
export function cellOfColumn(view: View, line: number, cell: number): Cell {
  const { ctx, window, format } = view;
  const first = view.first(line);
  const gutter = textOffset(ctx, window);
  const top = first === window.topLine ? window.topFill - view.skippedRows : view.rowOfLine(first) + view.fill(first);
  if (view.isFolded(line)) return { row: top, column: gutter };
  if (!format.wraps) return { row: top, column: gutter + cell - window.leftColumn };
  const part = format.rowOf(cell);
  const start = part === 0 ? gutter : innerWidth(window) - format.laterWidth;
  return { row: top + part, column: start + cell - format.rowStart(part) };
}

/** Where the cursor is shown, from the first row of text and the window's first column, as if it ran left to right. */
export function cursorInText(ctx: Context, window: Window, position: Position = window.cursor): Cell {
  const view = viewOf(ctx, window);
  const cell = cursorCell(ctx, window, position);
  const place = cellOfColumn(view, position.line, cell);
  const drawn =
    window.options.conceallevel > 0 || window.options.arabic ? textAreaOf(window).rows[place.row] : undefined;
  const above = drawn && drawn.part > 0 ? textAreaOf(window).rows[place.row - 1]?.jumps?.at(-1) : undefined;
  // Just after hidden text, the cursor is shown where that begins.
  if (above?.hides && above.cell === cell) return { row: place.row - 1, column: above.column };
  let { column } = place;
  if (drawn?.jumps && drawn.line === position.line) {
    const next = drawn.jumps.findIndex((jump) => jump.cell > cell);
    const from = drawn.jumps[(next < 0 ? drawn.jumps.length : next) - 1] ?? {
      column: drawn.textStart,
      cell: drawn.firstCell,
    };
    column = Math.min(from.column + cell - from.cell, drawn.jumps[next]?.column ?? Infinity);
  }
  return {
    row: clamp(place.row, 0, Math.max(0, view.rows - 1)),
    column: clamp(column, 0, Math.max(0, innerWidth(window) - 1)),
  };
}

/** A cell of the text as a cell of the window's grid. */
export function toGridCell(window: Window, { row, column }: Cell): Cell {
  const { top, left } = marginsOf(window);
  return { row: row + top, column: left + (window.options.rightleft ? innerWidth(window) - 1 - column : column) };
}

export function cursorInGrid(ctx: Context, window: Window): Cell {
  const position = (window === ctx.window && overlaysOf(ctx.seat).shownMatch) || window.cursor;
  const cell = toGridCell(window, cursorInText(ctx, window, position));
  if (!window.options.rightleft) return cell;
  const isOnWide =
    textAreaOf(window).rows[cell.row - marginsOf(window).top]?.row.texts[cell.column - marginsOf(window).left] === '';
  return isOnWide ? { ...cell, column: cell.column - 1 } : cell;
}

function drawLabel(
  ctx: Context,
  row: Row,
  label: BorderLabel,
  span: readonly number[],
  styleOf: (ids: number[]) => number,
): void {
  const rules = widthRulesOf(ctx);
  const [start, end] = span;
  const spare = end - start - stringWidth(label.chunks.map(({ text }) => text).join(''), rules);
  let column = start + (label.position === 'right' || spare < 0 ? spare : label.position === 'center' ? spare >> 1 : 0);
  for (const { text, highlight } of label.chunks) {
    const style = styleOf([highlight ?? []].flat().map((group) => toGroupId(ctx, group)));
    forEachCell(text, rules, (cell, width) => {
      // A label that is too long loses its start.
      if (column > start || (column === start && spare >= 0)) row.put(column, cell, style, width);
      else if (column + width > start) row.fill(start, column + width, '<', style);
      column += width;
    });
  }
}

/** Puts `rows`, which are `width` wide, into a border. */
export function framed(
  ctx: Context,
  rows: readonly Row[],
  width: number,
  config: Pick<FloatConfig, 'border' | 'title' | 'footer'>,
  look: { readonly palette: Palette; readonly blend: number; readonly group: string },
): Row[] {
  const { border = [], title, footer } = config;
  const { palette, blend } = look;
  const [top, right, bottom, left] = [1, 3, 5, 7].map((side) => (border[side]?.character ? 1 : 0));
  const styleOf = (ids: readonly number[], fallback: string): number =>
    palette.styles.withBlend(ids.length > 0 ? palette.stack(ids) : palette.named(fallback), blend);
  const styles = border.map(({ highlight }) => styleOf(highlight ? [toGroupId(ctx, highlight)] : [], look.group));
  const withSides = (row: Row, first: number, last: number): Row => {
    if (left) row.put(0, border[first].character || ' ', styles[first]);
    if (right) row.put(row.width - 1, border[last].character || ' ', styles[last]);
    return row;
  };
  const edge = (corners: readonly number[], label: BorderLabel | undefined, group: string): Row => {
    const row = withSides(
      Row.filled(left + width + right, border[corners[1]].character, styles[corners[1]]),
      corners[0],
      corners[2],
    );
    if (!left && corners[0] === 6 && border[6].character) row.put(0, border[6].character, styles[6]);
    if (label) drawLabel(ctx, row, label, [left, left + width], (ids) => styleOf(ids, group));
    return row;
  };
  // Where an edge is missing, its corner moves into the next edge.
  const middle = rows.map((inner, at) => {
    const row = Row.filled(left + width + right);
    row.paste(left, inner);
    return withSides(row, 7, at === 0 && !top && border[2].character ? 2 : 3);
  });
  return [
    ...(top ? [edge([0, 1, 2], title, 'FloatTitle')] : []),
    ...middle,
    ...(bottom ? [edge([6, 5, 4], footer, 'FloatFooter')] : []),
  ];
}

/** In Insert mode, the last typed key of a mapping that is not yet complete. */
function halfMappedCharacter({ seat }: Context): ByteString | undefined {
  const isInserting = seat.mode === 'insert' || seat.mode === 'replace' || seat.mode === 'virtualReplace';
  const key = isInserting && seat.partialMapping !== '' ? splitKeys(seat.partialMapping).at(-1) : undefined;
  return key !== undefined && key >= ' ' && !isSpecialKey(key) ? key : undefined;
}

/** The rows of a window's grid. Its text area must be up to date. */
export function windowRows(ctx: Context, window: Window): Row[] {
  const rows = textAreaOf(window).rows.map(({ row }) => row);
  const pendingCharacter =
    ctx.seat.mode === 'commandLine' && hasExtension(ctx.seat, 'cmdline')
      ? undefined
      : overlaysOf(ctx.seat).pendingCharacter;
  const pending = window === ctx.window ? (pendingCharacter ?? halfMappedCharacter(ctx)) : undefined;
  const palette = paletteOf(ctx, window);
  if (pending && rows.length > 0) {
    const { row, column } = cursorInText(ctx, window);
    const style = palette.styles.combine(
      windowBackground(ctx, window),
      pendingCharacter ? palette.named('SpecialKey') : 0,
    );
    rows[row] = rows[row].copy();
    rows[row].write(
      window.options.rightleft ? rows[row].width - 1 - column : column,
      pending,
      style,
      widthRulesOf(ctx),
    );
  }
  if (window.hasWindowBar && innerHeight(window) > 0) rows.unshift(windowBarOf(ctx, window).row);
  if (window.float && window.hasStatusLine) rows.push(statusLineOf(ctx, window, innerWidth(window)).row);
  if (!window.float?.border) return dressingOf(window).current?.dress(rows) ?? rows;
  const look = { palette, blend: window.options.winblend, group: 'FloatBorder' };
  return framed(ctx, rows, innerWidth(window), window.float, look);
}
