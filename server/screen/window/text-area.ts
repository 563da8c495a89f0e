import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { extmarksOf } from '../../editor/decorations/extmarks.ts';
import { namespacesOf } from '../../editor/decorations/namespaces.ts';
import { textOffset } from '../../editor/geometry/gutter.ts';
import { virtualRowsAbove } from '../../editor/geometry/layout-sources.ts';
import { isSameStamp, type Stamp } from '../../editor/geometry/stamps.ts';
import { scrollToCursor } from '../../editor/geometry/viewport.ts';
import type { Window } from '../../editor/window.ts';
import type { AppliedChange } from '../../text/change.ts';
import { Row } from '../cells.ts';
import { revisionOf } from '../revisions.ts';
import { relativeNumberOf } from './gutter-drawer.ts';
import { type DrawnLine, LineDrawer } from './line-drawer.ts';
import { matchesOf } from './matches.ts';
import { followsCursor } from './pattern-highlights.ts';
import type { ProviderRound } from './providers.ts';
import { Scene, type TextRow } from './scene.ts';
import { drawingSourcesOf } from './sources.ts';
import { measureStatusColumn } from './status-column.ts';
import { drawFillerRow } from './virtual-text.ts';

interface CachedLine extends DrawnLine {
  /** What it was drawn from, besides the window's stamp. */
  readonly key: string;
}

/** 'statuscolumn' and providers can change the gutter's width while a window is drawn. */
const mostAttempts = 4;

/** What every line of the window depends on. */
function stampOf(scene: Scene): Stamp {
  const { ctx, window, light } = scene;
  const { buffer, options } = window;
  const { list } = matchesOf(window);
  const isCursorBound = followsCursor(light?.source) || list.some((match) => followsCursor(match.pattern));
  return [
    buffer,
    buffer.text,
    extmarksOf(buffer).version,
    ...namespacesOf(ctx.editor).scopes.values(),
    revisionOf(ctx.editor, window, 'text'),
    scene.width,
    scene.gutter.total,
    window.leftColumn,
    scene.palette,
    scene.background,
    scene.rules,
    list,
    light && `${light.first} ${light.last} ${light.ignoreCase} ${light.magic} ${light.source}`,
    options.cursorcolumn && scene.cursorCell,
    isCursorBound && window.cursor,
    isCursorBound && ctx.seat.selection?.anchor,
    drawingSourcesOf(ctx.editor).folds?.version(ctx, window),
    ...scene.sources.map((source) => source.version(ctx, window)),
  ];
}

/** What decides which lines are shown, and their keys. */
function placeStampOf({ ctx, window, view, area }: Scene): Stamp {
  const { topLine, topFill, skipColumn, cursor } = window;
  return [view, topLine, topFill, skipColumn, cursor, ctx.window, ctx.seat.mode, area];
}

/** What one line depends on besides: mostly the cursor and the selection. */
function keyOf(scene: Scene, line: number, start: number): string {
  if (line !== scene.cursorLine && start === 0 && scene.hasIndependentLines) return '';
  const { window, area, view } = scene;
  const { options } = window;
  let key = start > 0 ? `${start}` : '';
  if (options.relativenumber) key += ` r${relativeNumberOf(scene, line) * Math.sign(line - scene.cursorLine)}`;
  if (options.conceallevel > 0) key += scene.conceals(line) ? ' c' : '';
  if (window.folding) key += ` f${view.last(line)}`;
  const isInArea = area !== undefined && line <= area.last && view.last(line) >= area.first;
  if (isInArea) key += ` ${area.kind} ${area.cellsIn(line)?.from} ${area.cellsIn(line)?.to}`;
  const spansLines = scene.light !== undefined && /\\n|\\_/.test(scene.light.source);
  if (line !== scene.cursorLine && !spansLines) return key;
  if (options.cursorline || options.cursorcolumn) key += ` l${scene.isSelecting}`;
  const followsColumn = isInArea || scene.light !== undefined || options.cursorlineopt.includes('screenline');
  return followsColumn ? `${key} ${scene.cursorLine} ${scene.cursorCell}` : key;
}

function reachOf({ window, light, sources }: Scene): 'none' | 'later' | 'all' {
  const patterns = [light?.source, ...matchesOf(window).list.map(({ pattern }) => pattern)];
  if (window.folding || patterns.some((source) => source && /\\n|\\_|\n/.test(source))) return 'all';
  const isChained = sources.some(({ isPerLine }) => !isPerLine) || !extmarksOf(window.buffer).tree.isEmpty;
  return isChained ? 'later' : 'none';
}

/** The rows of a window's text. Lines are kept from frame to frame, and drawn again only when they would differ. */
export class TextArea {
  rows: readonly TextRow[] = [];
  /** The first line that is not wholly shown. */
  endLine = 1;
  /** Goes up whenever a line is drawn. */
  version = 0;
  private topLine = 1;
  private stamp: Stamp = [];
  /** Where the window and its cursor were when the rows were put together; empty once a line is forgotten. */
  private placeStamp: Stamp = [];
  private lines = new Map<number, CachedLine>();
  private endRow: TextRow | undefined;
  /** Which other lines a change can show in. */
  private reach: 'none' | 'later' | 'all' = 'none';

  constructor(private readonly window: Window) {}

  /** Forgets the lines from `first` to `last`. */
  forget(first: number, last: number): void {
    this.placeStamp = [];
    if (first === last) this.lines.delete(first);
    else for (const line of this.lines.keys()) if (line >= first && line <= last) this.lines.delete(line);
  }

  follow({ line, removed, lines }: AppliedChange): void {
    if (this.rows.length === 0) return;
    const isLocal = this.reach === 'none' && removed === lines.length;
    const first = this.reach === 'all' ? 1 : line;
    const last = isLocal ? line + removed - 1 : Infinity;
    if (first <= this.endLine && last >= this.topLine - 1) this.forget(first, last);
  }

  update(ctx: Context, providers: ProviderRound): void {
    const { window } = this;
    let scene = new Scene(ctx, window, providers);
    const isCurrent = isSameStamp(this.stamp, stampOf(scene));
    const [oldPlace, place] = [this.placeStamp, (this.placeStamp = placeStampOf(scene))];
    if (isCurrent && isSameStamp(oldPlace, place)) return;
    // Where no script takes part in drawing, nothing changes meanwhile, and one pass does it.
    const isQuiet = isCurrent && !providers.hasProviders && window.options.statuscolumn === '';
    const { version } = this;
    if (isCurrent && this.assemble(scene, isQuiet)) {
      if (this.version !== version) providers.startWindow(window, scene.view);
      return;
    }
    providers.startWindow(window, scene.view);
    for (let attempt = 1; attempt <= mostAttempts; attempt++) {
      measureStatusColumn(scene);
      if (textOffset(ctx, window) !== scene.gutter.total) scrollToCursor(ctx, window);
      scene = new Scene(ctx, window, providers);
      if (!isSameStamp(this.stamp, stampOf(scene))) this.forgetAll();
      const { statuscolumn } = window.options;
      this.assemble(scene, true);
      // A format that has failed is gone.
      if (window.options.statuscolumn !== statuscolumn) continue;
      this.stamp = stampOf(scene);
      if (textOffset(ctx, window) === scene.gutter.total) break;
    }
    this.reach = reachOf(scene);
    this.version++;
  }

  /** Lines out of view are not kept, since edits to them are not followed. */
  private keepOnly(topLine: number, endLine: number): void {
    if (topLine === this.topLine && endLine === this.endLine) return;
    this.topLine = topLine;
    this.endLine = endLine;
    for (const line of this.lines.keys()) if (line < topLine || line > endLine) this.lines.delete(line);
  }

  private forgetAll(): void {
    this.lines.clear();
    this.endRow = undefined;
  }

  /** Puts the rows together. Without `mayDraw` it gives up, and returns false, at the first line that is not at hand. */
  private assemble(scene: Scene, mayDraw: boolean): boolean {
    const { window } = this;
    const { view } = scene;
    const rows: TextRow[] = [];
    let line = window.topLine;
    for (; rows.length < view.rows && line <= view.lineCount + 1; line = view.last(line) + 1) {
      const isTop = line === window.topLine;
      if (view.hasFill) rows.push(...this.fillerRows(scene, line, isTop).slice(0, view.rows - rows.length));
      const room = view.rows - rows.length;
      if (line > view.lineCount || room === 0) break;
      if (view.isConcealed(line)) continue;
      const offset = window.leftColumn + (isTop ? window.skipColumn : 0);
      const start = offset > 0 && view.format.wraps && view.isFolded(line) ? 0 : offset;
      const key = keyOf(scene, line, start);
      let drawn = this.lines.get(line);
      if (drawn?.key !== key || (drawn.isCut && drawn.rows.length < room)) {
        if (!mayDraw) return false;
        const { rows: lineRows, isCut } = new LineDrawer(scene, line, start, room).draw();
        this.lines.set(line, (drawn = { rows: lineRows, isCut, key }));
        this.version++;
      }
      for (let at = 0; at < drawn.rows.length && at < room; at++) rows.push(drawn.rows[at]);
      if (isTop && window.options.wrap && scene.gutter.total >= scene.width) {
        // With no room for text, the line never ends.
        while (rows.length < view.rows) rows.push(drawFillerRow(scene, line, rows.length, undefined));
      }
      if (isTop || (!drawn.isCut && drawn.rows.length <= room)) continue;
      if (window.buffer.options.buftype !== 'popup') markCutLine(scene, rows, room);
      break;
    }
    this.keepOnly(window.topLine, Math.min(line, view.lineCount + 1));
    while (rows.length < view.rows) rows.push(this.endOfBufferRow(scene));
    if (window.skipColumn > 0 && rows.length > 0) rows[0] = withScrollMarker(scene, rows[0]);
    this.rows = rows;
    return true;
  }

  private fillerRows(scene: Scene, line: number, isTop: boolean): TextRow[] {
    const virtualRows = virtualRowsAbove(scene.ctx, this.window, line);
    const count = scene.view.fill(line);
    const hidden = isTop ? Math.max(0, count - this.window.topFill) : 0;
    const shown = Math.min(count - hidden, scene.view.rows);
    return Array.from({ length: shown }, (_row, at) =>
      drawFillerRow(scene, line, hidden + at - count, virtualRows[hidden + at]),
    );
  }

  private endOfBufferRow(scene: Scene): TextRow {
    const line = scene.view.lineCount + 1;
    if (this.endRow?.line === line) return this.endRow;
    const row = Row.filled(scene.width, ' ', scene.palette.named('EndOfBuffer'));
    row.put(0, scene.fill('eob'), row.styles[0]);
    return (this.endRow = { row: scene.finish(row), line, part: 0, textStart: scene.gutter.total, firstCell: 0 });
  }
}

/** A copy of a finished row with `text` written over it. Columns count in the window's direction. */
function overwritten(scene: Scene, source: TextRow, edit: (row: Row, style: number) => void): TextRow {
  const row = source.row.copy();
  const { rightleft } = scene.window.options;
  if (rightleft) row.mirror();
  edit(row, scene.combine(scene.background, scene.palette.named('NonText')));
  if (rightleft) row.mirror();
  return { ...source, row };
}

/** Shows, as 'display' says, that the line in the last `count` rows does not fit. */
function markCutLine(scene: Scene, rows: TextRow[], count: number): void {
  const { display } = scene.ctx.options;
  const { width } = scene;
  const mark = scene.fill('lastline');
  const isPartlyShown = /lastline|truncate/.test(display);
  for (let at = rows.length - (isPartlyShown ? 1 : count); at < rows.length; at++) {
    const start = isPartlyShown ? 0 : rows[at].textStart;
    rows[at] = overwritten(scene, rows[at], (row, style) => {
      if (isPartlyShown && !display.includes('truncate')) {
        // This mark is at the right even with 'rightleft', and takes in a wide character whole.
        if (scene.window.options.rightleft) return row.fill(0, 3, mark, style);
        return row.fill(width - (row.texts[width - 3] === '' ? 4 : 3), width, mark, style);
      }
      if (start > 0) row.texts.fill(' ', 0, start);
      row.fill(start, width, ' ', style);
      row.fill(start, start + (isPartlyShown ? 3 : 1), mark, style);
    });
  }
}

function withScrollMarker(scene: Scene, first: TextRow): TextRow {
  const { number, relativenumber } = scene.window.options;
  if (scene.view.format.showBreak !== '' || scene.list.precedes) return first;
  return overwritten(scene, first, (row, style) => {
    let start = 0;
    while (number && relativenumber && /\d/.test(row.texts[start] ?? '')) start++;
    row.fill(start, start + 3, '<', style);
  });
}

export const textAreaOf = attached((window: Window) => new TextArea(window));
