import { clamp } from '../../text/position.ts';
import { isPlainAscii } from '../../text/width.ts';
import { attached } from '../attached.ts';
import type { Context } from '../context.ts';
import { extmarksOf } from '../decorations/extmarks.ts';
import { Editor } from '../editor.ts';
import type { Window } from '../window.ts';
import { cursorCell } from './columns.ts';
import { innerHeight, innerWidth, textOffset } from './gutter.ts';
import { diffFillAbove, isLineConcealed, mayHaveFill, virtualRowsAbove } from './layout-sources.ts';
import { LineFormat } from './line-format.ts';
import { LineWalker } from './line-walker.ts';
import { listCharactersOf } from './option-values.ts';
import { isSameStamp, type Stamp } from './stamps.ts';
import { widthRulesOf } from './width-rules.ts';

/** The rows that show text: the window's height without its bar. */
export function textRows(_ctx: Context, window: Window): number {
  return Math.max(0, innerHeight(window) - (window.hasWindowBar ? 1 : 0));
}

/** Where the lines that fit in a window end. */
export interface ViewEnd {
  /** The first line that is not wholly shown; it may be one past the last. */
  readonly line: number;
  /** The rows that are left for it, its filler rows included. */
  readonly spareRows: number;
}

const mostKnownHeights = 1000;

/** Measures a window's lines in rows. It holds the settings of one moment: ask `viewOf` anew for each job. */
export class View {
  readonly format: LineFormat;
  readonly rows: number;
  readonly lineCount: number;
  readonly hasFill: boolean;
  /** 'smoothscroll' applies: the top line may be partly scrolled away. */
  readonly isSmooth: boolean;
  private readonly endCells: number;
  private readonly addsCells: boolean;
  private readonly concealsLines: boolean;
  /** The rows of unfolded lines, for one version of the text. */
  private readonly heights = new Map<number, number>();
  private textVersion = 0;

  constructor(
    readonly ctx: Context,
    readonly window: Window,
  ) {
    const { options, buffer } = window;
    this.format = new LineFormat(ctx, window);
    this.rows = textRows(ctx, window);
    this.lineCount = buffer.text.lineCount;
    this.hasFill = mayHaveFill(window);
    this.isSmooth = options.smoothscroll && this.format.wraps;
    this.endCells = listCharactersOf(window).eol ? 1 : 0;
    this.addsCells = extmarksOf(buffer).counts.inlineText > 0;
    this.concealsLines = extmarksOf(buffer).counts.concealedLines > 0;
  }

  get scrollOff(): number {
    const { window, ctx } = this;
    const isTerminal = ctx.seat.mode === 'terminal' && window.buffer.options.buftype === 'terminal';
    return isTerminal ? 0 : window.options.scrolloff < 0 ? ctx.options.scrolloff : window.options.scrolloff;
  }

  /** The rows of the top line that are scrolled away. */
  get skippedRows(): number {
    return this.format.rowOf(this.window.skipColumn);
  }

  /** The first line of the closed fold around `line`, or `line` itself. */
  first(line: number): number {
    return this.window.folding?.closedAt(line)?.first ?? line;
  }

  last(line: number): number {
    return this.window.folding?.closedAt(line)?.last ?? line;
  }

  isFolded(line: number): boolean {
    return this.window.folding?.closedAt(line) !== undefined;
  }

  isConcealed(line: number): boolean {
    return this.concealsLines && isLineConcealed(this.ctx, this.window, line);
  }

  /** The filler rows above `line`, which may be one past the last. */
  fill(line: number): number {
    const { ctx, window } = this;
    return this.hasFill ? virtualRowsAbove(ctx, window, line).length + diffFillAbove(ctx, window, line) : 0;
  }

  /** A quick look that settles most lines: no byte takes more cells than a tab, and few take more than one. */
  private surelyFitsOneRow(line: number): boolean {
    const text = this.window.buffer.text.line(line);
    let room = this.format.firstWidth - this.endCells - text.length;
    if (room < 0 || this.addsCells) return false;
    if (isPlainAscii(text)) return true;
    const widestByte = Math.max(4, ...(this.format.tabStops ?? []));
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < 0x20 || code >= 0x7f) room -= code === 9 ? widestByte : 3;
    }
    return room >= 0;
  }

  /** The cells of a line, with the `eol` mark of 'listchars'. Counting stops soon after `limit`. */
  private cells(line: number, limit = Infinity): number {
    const walker = LineWalker.forLine(this.format, line).seek(Infinity, limit);
    return walker.advance(walker.next, this.endCells);
  }

  /** The rows of a line or closed fold, without filler rows, but no more than `limit`. */
  height(line: number, limit = Infinity): number {
    if (this.concealsLines && this.isConcealed(line)) return 0;
    if (!this.format.wraps || (this.window.folding && this.isFolded(line))) return 1;
    const { heights, format } = this;
    if (this.textVersion !== this.window.buffer.text.version) this.forgetChangedHeights();
    let height = heights.get(line);
    if (height === 1) return 1;
    if (height === undefined) {
      height = this.surelyFitsOneRow(line) ? 1 : format.rowOf(this.cells(line, format.rowStart(limit)) - 1) + 1;
      if (heights.size >= mostKnownHeights) heights.clear();
      if (height < limit) heights.set(line, height);
    }
    return Math.min(Math.max(1, limit), height);
  }

  private forgetChangedHeights(): void {
    const { version, lastEditedLine, versionBeforeLine } = this.window.buffer.text;
    if (this.textVersion >= versionBeforeLine && lastEditedLine > 0) this.heights.delete(lastEditedLine);
    else this.heights.clear();
    this.textVersion = version;
  }

  /** As `height`, but a line that is taller than the window counts as filling it. */
  fittedHeight(line: number): number {
    return this.height(line, this.rows);
  }

  /** The rows that a line takes, with its filler rows, as the window is scrolled now; at most one more than fit. */
  shownHeight(line: number): number {
    const { topLine, topFill } = this.window;
    if (line !== topLine) return (this.hasFill ? this.fill(line) : 0) + this.height(line, this.rows + 1);
    const skipped = this.skippedRows;
    return topFill + Math.max(0, this.height(line, skipped + this.rows + 1) - skipped);
  }

  /** The row, from the window's first, in which the filler rows of `line` begin. Counting stops past `limit`. */
  rowOfLine(line: number, limit = this.rows): number {
    let row = 0;
    const target = this.first(line);
    for (let at = this.window.topLine; at < target && row <= limit; at = this.last(at) + 1) row += this.shownHeight(at);
    return row;
  }

  /** The row of its own line, from 0, that the cursor is in. */
  cursorRowInLine(): number {
    const { ctx, window, format } = this;
    if (!format.wraps || this.isFolded(window.cursor.line)) return 0;
    return format.rowOf(cursorCell(ctx, window));
  }

  /** The cursor's row, from the window's first. It may lie outside the window. */
  cursorRow(): number {
    const { cursor, topLine, topFill } = this.window;
    const line = this.first(cursor.line);
    const above = line === topLine ? topFill - this.skippedRows : this.rowOfLine(line) + this.fill(line);
    return above + this.cursorRowInLine();
  }

  end(): ViewEnd {
    let line = clamp(this.window.topLine, 1, this.lineCount);
    let spareRows = this.rows;
    for (; line <= this.lineCount; line = this.last(line) + 1) {
      // A top line that is taller than the window counts as shown.
      const height =
        line === this.window.topLine ? Math.min(this.shownHeight(line), this.rows) : this.shownHeight(line);
      if (height > spareRows || this.rows === 0) break;
      spareRows -= height;
    }
    return { line, spareRows };
  }

  /** Shows the text from `line` on, with `fill` filler rows above it and `skippedRows` of it scrolled away. */
  setTop(line: number, fill = 0, skippedRows = 0): void {
    const { window } = this;
    window.topLine = this.first(clamp(line, 1, this.lineCount));
    // Filler rows never push the line itself out of the window.
    window.topFill = fill > 0 ? clamp(this.rows - this.fittedHeight(window.topLine), 0, fill) : 0;
    window.skipColumn = this.format.wraps ? this.format.rowStart(skippedRows) : 0;
  }

  /** The cells of the first row that `<<<` covers, if the top line is partly scrolled away. */
  markerCells(gutterCells: number): number {
    if (this.format.showBreak !== '') return 0;
    return listCharactersOf(this.window).precedes ? 1 : Math.max(0, 3 - gutterCells);
  }
}

export const optionCountOf = attached((_editor: Editor) => ({ changes: 0 }));
const lastViewOf = attached((_window: Window) => ({ stamp: [] as Stamp, view: undefined as View | undefined }));

/** The same object is returned while the window's size and settings, and the number of its lines, stay the same. */
export function viewOf(ctx: Context, window: Window): View {
  const { options, buffer } = window;
  const last = lastViewOf(window);
  const stamp = [
    ctx,
    buffer.text,
    buffer.text.lineCount,
    extmarksOf(buffer).shapeVersion,
    innerWidth(window),
    textRows(ctx, window),
    textOffset(ctx, window),
    widthRulesOf(ctx),
    optionCountOf(ctx.editor).changes,
    // Commands also assign these directly, which is not counted.
    options.wrap,
    options.linebreak,
    options.list,
    options.diff,
    buffer.options.tabstop,
  ];
  if (last.view && isSameStamp(last.stamp, stamp)) return last.view;
  last.stamp = stamp;
  return (last.view = new View(ctx, window));
}

/** The upper end of a run of rows, which grows by one line, fold or filler row at a time. */
export class UpperEdge {
  constructor(
    private readonly view: View,
    public line: number,
    /** How many of the filler rows above `line` are inside. */
    public fill = 0,
  ) {}

  /** Takes in the next piece and returns its rows; infinitely many at the start of the buffer. */
  grow(fitsWindow = true): number {
    const { view } = this;
    if (this.fill < view.fill(this.line)) {
      this.fill++;
      return 1;
    }
    if (this.line <= 1) return Infinity;
    this.line = view.first(this.line - 1);
    this.fill = 0;
    return fitsWindow ? view.fittedHeight(this.line) : view.height(this.line);
  }
}

/** The lower end of a run of rows. */
export class LowerEdge {
  /** How many of the filler rows below `line` are inside. */
  fill = 0;

  constructor(
    private readonly view: View,
    public line: number,
  ) {}

  get isAtEnd(): boolean {
    return this.line >= this.view.lineCount;
  }

  /** Takes in the next piece and returns its rows. There must be one. */
  grow(): number {
    const { view } = this;
    if (this.fill < view.fill(this.line + 1)) {
      this.fill++;
      return 1;
    }
    const height = view.fittedHeight(this.line + 1);
    this.line = view.last(this.line + 1);
    this.fill = 0;
    return height;
  }
}
