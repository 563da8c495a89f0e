// Sends the grids of a frame, and where windows are.
import { Float, Handle, HandleKind } from '../../../protocol/values.ts';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { View, viewOf } from '../../editor/geometry/view.ts';
import { styleTableOf } from '../../editor/highlights/style-table.ts';
import type { Window } from '../../editor/window.ts';
import { Row } from '../cells.ts';
import { composeChrome, composeScreen } from '../compose.ts';
import type { Frame, Layer, RaisedLayer } from '../frame.ts';
import { baseGrid, marginsOf, messageGrid, windowGridOf } from '../window/picture.ts';
import type { TextRow } from '../window/scene.ts';
import { textAreaOf } from '../window/text-area.ts';
import { GridMirror, type GridWriter, type Region } from './grid-mirror.ts';
import { cellWriter, lineGridWriter } from './grid-writers.ts';
import type { Knowledge, Ui } from './ui.ts';

interface KnownGrid {
  readonly mirror: GridMirror;
  readonly window: Window | undefined;
  isShown: boolean;
}

const gridsOf = attached((_knowledge: Knowledge) => ({
  writer: undefined as GridWriter | undefined,
  known: new Map<number, KnownGrid>(),
  /** Where each window was scrolled to when the UI last heard of it. */
  tops: new WeakMap<Window, { readonly line: number; readonly rows: number }>(),
  /** The rows of each window whose watched marks the UI has heard of. */
  watchedRows: new WeakMap<Window, readonly TextRow[]>(),
}));

function handleOf(window: Window | undefined): Handle {
  return new Handle(HandleKind.window, window?.id ?? -1);
}

function regionOf({ row, column, rows, width }: Layer): Region {
  return { top: row, bottom: row + rows.length, left: column, right: column + width };
}

/** The rows between two tops of a window; an estimate where they are more than a screen apart. */
function rowsBetween(view: View, from: number, to: number): number {
  const [first, last] = from < to ? [from, to] : [to, from];
  let [line, rows] = [first, 0];
  for (; line < last && line <= view.lineCount && line - first <= view.rows * 2; line = view.last(line) + 1) {
    rows += view.height(line) + view.fill(view.last(line) + 1);
  }
  return (rows + Math.max(0, last - line)) * Math.sign(to - from);
}

function presentViewport(ctx: Context, ui: Ui, window: Window): void {
  const grid = windowGridOf(window);
  const { cursor, topLine, topFill, skipColumn, buffer } = window;
  const { endLine, rows, version } = textAreaOf(window);
  const { lineCount } = buffer.text;
  const bottom = endLine > lineCount && rows.at(-1)?.line !== endLine ? lineCount : endLine;
  if (
    ui.knowledge.learns(`view ${grid}`, [topLine, topFill, skipColumn, bottom, cursor.line, cursor.column, lineCount])
  ) {
    const view = viewOf(ctx, window);
    const { tops } = gridsOf(ui.knowledge);
    const top = { line: topLine, rows: view.skippedRows - topFill };
    const old = tops.get(window) ?? { line: 1, rows: 0 };
    tops.set(window, top);
    const delta = rowsBetween(view, old.line, topLine) + top.rows - old.rows;
    ui.emit(
      'win_viewport',
      grid,
      handleOf(window),
      topLine - 1,
      bottom,
      cursor.line - 1,
      cursor.column,
      lineCount,
      delta,
    );
  }
  if (!ui.knowledge.learns(`marks ${grid}`, [version, rows.length])) return;
  const { watchedRows } = gridsOf(ui.knowledge);
  const known = watchedRows.get(window) ?? [];
  watchedRows.set(window, rows);
  const placesIn = (row: TextRow): string => JSON.stringify(row.watched);
  if (!rows.some((row) => row.watched)) return;
  const isSame = (row: TextRow, at: number): boolean =>
    known.length === rows.length && known[at].row.equals(row.row) && placesIn(known[at]) === placesIn(row);
  const changedLines = new Set(rows.filter((row, at) => !isSame(row, at)).map(({ line }) => line));
  for (const [at, row] of rows.entries()) {
    if (!row.watched || !changedLines.has(row.line)) continue;
    for (const { namespace, id, column } of row.watched)
      ui.emit('win_extmark', grid, handleOf(window), namespace, id, at, column);
  }
}

class GridPresenter {
  private readonly writer: GridWriter;
  private readonly known: Map<number, KnownGrid>;
  private readonly shown = new Set([baseGrid]);

  constructor(
    private readonly ctx: Context,
    private readonly ui: Ui,
    private readonly frame: Frame,
  ) {
    const grids = gridsOf(ui.knowledge);
    this.writer = grids.writer ??= (ui.extensions.has('linegrid') ? lineGridWriter : cellWriter)(
      ui,
      styleTableOf(ctx.editor),
    );
    this.known = grids.known;
  }

  presentComposed(): void {
    const { frame } = this;
    const { layer, row, column } = frame.cursor;
    this.presentBase(composeScreen(this.ctx, frame), frame.splits.map(regionOf));
    this.presentCursor(
      baseGrid,
      Math.min(layer.row + row, frame.height - 1),
      Math.min(layer.column + column, frame.width - 1),
    );
  }

  presentSeparately(): void {
    const { frame, ui } = this;
    this.presentBase(composeChrome(frame), []);
    for (const layer of frame.splits) {
      const { grid, window, row, column } = layer;
      this.presentLayer(layer, window);
      const place = [row, column, window.width, window.height];
      if (ui.knowledge.learns(`place ${grid}`, place)) ui.emit('win_pos', grid, handleOf(window), ...place);
    }
    for (const layer of frame.external) {
      this.presentLayer(layer, layer.window);
      const isHidden = layer.window.float?.hidden;
      if (!ui.knowledge.learns(`place ${layer.grid}`, [isHidden])) continue;
      if (isHidden) ui.emit('win_hide', layer.grid);
      else ui.emit('win_external_pos', layer.grid, handleOf(layer.window));
    }
    for (const [index, layer] of frame.raised.entries()) this.presentRaised(layer, index + 1);
    this.retireGrids();
    this.presentCursor(frame.cursor.layer.grid, frame.cursor.row, frame.cursor.column);
  }

  private mirrorOf(grid: number, window?: Window): GridMirror {
    const known = this.known.get(grid) ?? { mirror: new GridMirror(this.writer, grid), window, isShown: true };
    known.isShown = true;
    this.known.set(grid, known);
    this.shown.add(grid);
    return known.mirror;
  }

  private presentBase(rows: readonly Row[], regions: readonly Region[]): void {
    const { width, height } = this.frame;
    const mirror = this.mirrorOf(baseGrid);
    if (!mirror.hasSize(width, height)) {
      mirror.resize(width, height, Row.filled(width));
      this.ui.knowledge.forget('cursor');
    }
    mirror.update(rows, regions);
  }

  private presentLayer(layer: Layer, window: Window | undefined, height = layer.rows.length): void {
    const { ui } = this;
    const { grid, width, rows } = layer;
    const mirror = this.mirrorOf(grid, window);
    if (!mirror.hasSize(width, height)) {
      mirror.resize(width, height, grid === messageGrid ? Row.filled(width) : undefined);
      ui.knowledge.forget('cursor');
    }
    const { top, bottom, left, right } = window ? marginsOf(window) : { top: 0, bottom: 0, left: 0, right: 0 };
    mirror.update(rows, [{ top, bottom: rows.length - bottom, left, right: width - right }]);
    if (!window || !ui.knowledge.learns(`margins ${grid}`, [top, bottom, left, right])) return;
    ui.emit('win_viewport_margins', grid, handleOf(window), top, bottom, left, right);
  }

  private presentRaised(layer: RaisedLayer, order: number): void {
    const { ui, frame } = this;
    const { grid, window, anchor, zIndex, row, column } = layer;
    this.presentLayer(layer, window, anchor ? undefined : frame.height);
    if (!anchor) {
      const separator = frame.separator?.rows[0].texts[0];
      return ui.tell(
        `place ${grid}`,
        'msg_set_pos',
        grid,
        row,
        separator !== undefined,
        separator ?? ' ',
        zIndex,
        order,
      );
    }
    const rest = [window?.float?.mouse ?? false, zIndex, order, row, column];
    if (!ui.knowledge.learns(`place ${grid}`, [...Object.values(anchor), ...rest])) return;
    const place = [anchor.corner, anchor.grid, new Float(anchor.row), new Float(anchor.column)];
    ui.emit('win_float_pos', grid, handleOf(window), ...place, ...rest);
  }

  /** The grid of a window that still exists is only hidden. */
  private retireGrids(): void {
    const { ui } = this;
    for (const [grid, known] of this.known) {
      if (this.shown.has(grid)) continue;
      ui.knowledge.forget(`place ${grid}`);
      if (known.window?.isValid) {
        if (known.isShown) ui.emit('win_hide', grid);
        known.isShown = false;
        continue;
      }
      if (grid !== messageGrid) ui.emit('win_close', grid);
      ui.emit('grid_destroy', grid);
      for (const key of ['view', 'marks', 'margins']) ui.knowledge.forget(`${key} ${grid}`);
      this.known.delete(grid);
    }
  }

  private presentCursor(grid: number, row: number, column: number): void {
    if (!this.shown.has(grid) || row < 0 || column < 0) return;
    if (this.ui.knowledge.learns('cursor', [grid, row, column])) this.writer.moveCursor(grid, row, column);
  }
}

export function presentGrids(ctx: Context, ui: Ui, frame: Frame, isSeparate: boolean): void {
  const presenter = new GridPresenter(ctx, ui, frame);
  if (isSeparate) presenter.presentSeparately();
  else presenter.presentComposed();
  for (const layers of [frame.splits, frame.raised, frame.external]) {
    for (const { window } of layers) if (window?.isValid) presentViewport(ctx, ui, window);
  }
}

/** Makes the next frame send every cell again. */
export function forgetCells(ui: Ui): void {
  for (const { mirror } of gridsOf(ui.knowledge).known.values()) mirror.forget();
}
