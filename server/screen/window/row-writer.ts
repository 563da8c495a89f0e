import type { LineWalker } from '../../editor/geometry/line-walker.ts';
import type { ByteString } from '../../text/bytes.ts';
import { forEachCell, Row } from '../cells.ts';
import type { LinePaint } from './line-paint.ts';
import { type Jump, type Scene, type TextRow } from './scene.ts';
import { drawColumns, type DrawnGutter } from './status-column.ts';
import { drawFloatingTexts, type ReachedMark } from './virtual-text.ts';

/**
 * Takes the cells of one line in order, and cuts them into rows: it drops what is scrolled away, starts each row with
 * its gutter and prefix, and lays the highlights of whole rows and columns under the cells.
 */
export class RowWriter {
  readonly rows: TextRow[] = [];
  /** The virtual column of the next cell. */
  cell: number;
  /** No more cells can be shown. */
  isFull = false;
  /** The style of 'cursorline' in this row, if it lies over the text's own styles; otherwise it lies under all. */
  overStyle = 0;
  /** The next cell is selected or matched, which 'colorcolumn' and 'cursorcolumn' do not disturb. */
  isHighlighted = false;
  private underStyle = 0;
  private row: Row | undefined;
  private column = 0;
  private gutter: DrawnGutter = { textStart: 0 };
  private textEnd: number | undefined;
  private part: number;
  private firstCell: number;
  /** The virtual column that begins the next row. */
  private rowEnd: number;
  private jumps: Jump[] | undefined;
  private marks: ReachedMark[] = [];
  private readonly hasColumns: boolean;

  /** It writes at most `room` rows, from virtual column `start` on. */
  constructor(
    private readonly scene: Scene,
    private readonly paint: LinePaint,
    private readonly walker: LineWalker,
    private readonly start: number,
    private readonly room: number,
  ) {
    this.cell = walker.column;
    this.part = walker.format.rowOf(start) - 1;
    this.firstCell = this.rowEnd = start;
    this.hasColumns = scene.colorColumns.length > 0 || scene.window.options.cursorcolumn;
    if (start === 0 || !walker.format.wraps) this.startRow();
  }

  /** The cells that concealing has taken out of this row so far. */
  get hiddenCells(): number {
    return Math.max(0, this.cell - this.firstCell - (this.column - this.gutter.textStart));
  }

  /** Whether another cell would fit without starting a row. */
  get hasRoomInRow(): boolean {
    return this.row !== undefined && this.column < this.row.width;
  }

  /** Starts a row if the next cell needs one. Call it before asking for `cell` or `overStyle`. */
  prepare(): void {
    if (this.cell >= this.rowEnd && !this.isFull) this.startRow();
  }

  put(text: ByteString, style: number): void {
    this.prepare();
    if (this.isFull) return;
    if (this.cell < this.start) this.cell = this.walker.advance(this.cell, 1);
    else this.write(text, style);
  }

  /** Puts the printable ASCII from byte `from` on, as far as `limit` and the row go. Returns the byte after it. */
  putPlainRun(text: ByteString, from: number, limit: number, style: number): number {
    const { row } = this;
    if (!row || this.hasColumns || this.cell < this.start) return from;
    const most = Math.min(limit, from + row.width - this.column, from + this.rowEnd - this.cell);
    const { texts } = row;
    const offset = this.column - from;
    let end = from;
    // A letter that is followed by more than ASCII may carry accents.
    for (; end < most && (text.charCodeAt(end) - 0x20) >>> 0 < 0x5f && !(text.charCodeAt(end + 1) >= 0x80); end++) {
      texts[offset + end] = text[end];
    }
    row.styles.fill(this.underStyle === 0 ? style : this.withUnderlay(style), this.column, offset + end);
    this.column += end - from;
    this.cell += end - from;
    return end;
  }

  /** A character of two cells. Where only one is left, a mark stands for it or sends it to the next row. */
  putWide(text: ByteString, style: number): void {
    this.prepare();
    const marker = this.scene.palette.named('NonText');
    const { format } = this.walker;
    if (format.wraps ? format.rowOf(this.cell) !== format.rowOf(this.cell + 1) : this.column === this.scene.width - 1) {
      this.put('>', marker);
      if (this.row && this.cell > this.start) this.row.styles[this.column - 1] = marker;
      this.prepare();
    }
    if (this.cell < this.start || this.scene.width - this.column < 2) {
      this.put('<', marker);
      this.put('<', marker);
    } else if (this.row && !this.isFull) {
      this.write(text, style);
      this.write('', style);
      this.row.styles[this.column - 1] = this.row.styles[this.column - 2];
    }
  }

  /** Passes the virtual columns up to `end` without showing anything. */
  hideUpTo(end: number): void {
    const hides = this.cell < end;
    while (this.cell < end && !this.isFull) {
      this.prepare();
      this.cell = Math.max(this.cell, Math.min(end, this.rowEnd));
    }
    if (this.cell > this.firstCell) (this.jumps ??= []).push({ column: this.column, cell: this.cell, hides });
  }

  /** Shows a cell that takes no virtual column. */
  putExtra(text: ByteString, style: number): void {
    if (!this.hasRoomInRow || this.cell < this.start) return;
    this.write(text, style);
    (this.jumps ??= []).push({ column: this.column, cell: --this.cell });
  }

  /** Notes that the next cell is the place of a mark, or for `cellsBack` above 0, that it was passed. */
  reach(placed: ReachedMark['placed'], isCovered: boolean, cellsBack = 0): void {
    const scrolledAway = Math.max(0, this.start - this.cell) + cellsBack;
    this.marks.push({ placed, column: (this.row ? this.column : this.scene.gutter.total) - scrolledAway, isCovered });
  }

  /** What is put from now on is filler, and text after the line may lie over it. */
  keepEnd(): void {
    this.textEnd = this.column;
  }

  /** Ends the line. The rest of its row gets `style`, and with `filler`, that character. */
  finish(style: number, showsEnd: boolean, filler: ByteString = ' '): TextRow[] {
    if (!this.row && !this.isFull) this.startRow();
    const endColumn = this.cell < this.start ? this.column : (this.textEnd ?? this.column) + (showsEnd ? 0 : 1);
    this.endRow(style, this.isFull && this.walker.format.wraps ? undefined : endColumn, filler);
    return this.rows;
  }

  /** Puts a mark in the first or last text cell of the row, for text that is out of view on that side. */
  markEdge(side: 'first' | 'last', text: ByteString, style: number): void {
    const row = side === 'first' ? (this.rows[0]?.row ?? this.row) : this.row;
    if (!row || this.gutter.textStart >= row.width) return;
    const isDone = row !== this.row;
    const column = side === 'last' ? row.width - 1 : isDone ? this.rows[0].textStart : this.gutter.textStart;
    const isMirrored = isDone && this.scene.window.options.rightleft;
    const shown = this.scene.combine(isDone ? this.scene.background : this.underStyle, style);
    if (side === 'first' && !isMirrored && row.texts[column + 1] === '') row.put(column + 1, '<', shown);
    row.put(isMirrored ? row.width - 1 - column : column, text, shown);
  }

  private write(text: ByteString, style: number): void {
    const row = this.row as Row;
    this.cell++;
    if (this.column >= row.width) return void (this.isFull = !this.walker.format.wraps);
    row.texts[this.column] = text;
    row.styles[this.column] = this.underStyle === 0 && !this.hasColumns ? style : this.withUnderlay(style);
    this.column++;
  }

  /** Of 'cursorcolumn' or 'colorcolumn', for the next cell. */
  private columnStyle(): number {
    const { scene } = this;
    const cell = this.firstCell + this.column - this.gutter.textStart;
    const { line } = this.paint;
    const isCursorColumn = scene.window.options.cursorcolumn && cell === scene.cursorCell && line !== scene.cursorLine;
    const name = isCursorColumn ? 'CursorColumn' : scene.colorColumns.includes(cell) ? 'ColorColumn' : undefined;
    return name && !this.isHighlighted && !scene.view.isFolded(line) ? scene.palette.named(name) : 0;
  }

  private withUnderlay(style: number): number {
    const { scene } = this;
    const laid = this.hasColumns ? scene.combine(this.columnStyle(), style) : style;
    const { background } = scene.palette.styles.get(laid);
    // Text that only repeats the colour of Normal does not hide the cursor line.
    const isPlain = background >= 0 && this.underStyle !== 0 && background === scene.normalBackground;
    return isPlain ? scene.combine(laid, this.underStyle) : scene.combine(this.underStyle, laid);
  }

  private startRow(): void {
    const { scene, walker, paint } = this;
    const { format } = walker;
    if (this.row) this.row.wraps = true;
    if (this.rows.length + (this.row ? 1 : 0) >= this.room) return void (this.isFull = true);
    const isCutOff = !this.row && this.start > 0 && format.wraps;
    if (this.row) this.endRow(scene.combine(paint.lineStyle, this.overStyle), undefined, ' ');
    this.part++;
    this.firstCell = format.wraps ? format.rowStart(this.part) : this.start;
    this.rowEnd = format.rowStart(this.part + 1);
    this.row = Row.filled(scene.width);
    this.gutter = drawColumns(scene, this.row, { line: paint.line, part: this.part, signs: paint.signs, isCutOff });
    this.column = this.gutter.textStart;
    this.chooseRowStyles();
    if (this.part > 0) this.writePrefix();
  }

  private chooseRowStyles(): void {
    const { scene, paint } = this;
    const { text } = scene.cursorLineParts(paint.line);
    const isMarked = text === 'line' || (text === 'row' && this.walker.format.rowOf(scene.cursorCell) === this.part);
    const cursorStyle = isMarked && !scene.isSelecting ? scene.palette.named('CursorLine') : 0;
    const { foreground, terminalForeground } = scene.palette.styles.get(cursorStyle);
    const liesOver = foreground >= 0 || terminalForeground >= 0;
    this.overStyle = liesOver ? cursorStyle : 0;
    this.underStyle = liesOver ? 0 : cursorStyle;
  }

  private writePrefix(): void {
    const { scene, walker } = this;
    const row = this.row as Row;
    const end = this.column + walker.prefixWidth;
    const isWholeLine = scene.cursorLineParts(this.paint.line).text === 'line';
    const base = isWholeLine ? scene.combine(this.underStyle, this.overStyle) : 0;
    const style = scene.combine(base, scene.palette.named('NonText'));
    const marksFirst = scene.window.options.breakindentopt.includes('sbr');
    let column = marksFirst ? this.column : this.column + walker.indent;
    row.fill(this.column, end, ' ', this.paint.lineStyle);
    forEachCell(walker.format.showBreak, scene.rules, (cell, width) => {
      if (column + width <= end) row.put(column, cell, style, width);
      column += width;
    });
    for (; this.hasColumns && this.column < Math.min(end, row.width); this.column++) {
      row.styles[this.column] = scene.combine(this.columnStyle(), row.styles[this.column]);
    }
    this.column = end;
    this.cell = this.firstCell + walker.prefixWidth;
  }

  /** `endColumn` is given in the line's last row. */
  private endRow(style: number, endColumn: number | undefined, filler: ByteString): void {
    const { scene, row, gutter, marks, firstCell, jumps, part } = this;
    if (!row) return;
    // What concealing leaves empty at the end of an earlier row has no virtual columns.
    this.isHighlighted = endColumn === undefined;
    const isPlain = style === 0 && this.underStyle === 0 && !this.hasColumns && filler === ' ';
    for (; !isPlain && this.column < row.width; this.column++) {
      row.texts[this.column] = filler;
      row.styles[this.column] = this.withUnderlay(style);
    }
    const watched = marks.length > 0 ? this.drawMarks(row, endColumn) : undefined;
    const { textStart, clicks } = gutter;
    this.rows.push({
      row: scene.finish(row),
      line: this.paint.line,
      part,
      textStart,
      firstCell,
      jumps,
      clicks,
      watched,
    });
    this.jumps = undefined;
    this.isHighlighted = false;
  }

  /** Text for the line's end waits for the last row, and some text is repeated in every row. */
  private drawMarks(row: Row, endColumn: number | undefined): TextRow['watched'] {
    const order = this.paint.floatingMarks;
    const waits = ({ placed }: ReachedMark): boolean =>
      (placed.mark.decoration.virtualText?.position ?? 'eol').startsWith('eol');
    const marks = this.marks.sort((left, right) => order.indexOf(left.placed) - order.indexOf(right.placed));
    this.marks = marks.filter((mark) => waits(mark) || mark.placed.mark.decoration.virtualText?.repeatsOnWrap);
    const shown = endColumn === undefined ? marks.filter((mark) => !waits(mark)) : marks;
    return drawFloatingTexts(this.scene, row, shown, this.gutter.textStart, endColumn ?? row.width);
  }
}
