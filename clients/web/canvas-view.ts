// Draws the screen model on a canvas, a row at a time, and only the rows that have changed.
import type { WireMap } from '../../protocol/values.ts';
import { toText } from '../node/values.ts';
import type { Cell, ScreenModel } from '../screen/screen-model.ts';
import { type Font, measureFont } from './font.ts';
import { drawBox, drawLines } from './strokes.ts';

/** A style with its colours resolved to CSS. */
export interface Look {
  readonly foreground: string;
  readonly background: string;
  readonly special: string;
  readonly font: string;
  readonly style: WireMap;
}

const [white, black] = [0xffffff, 0];

export class CanvasView {
  font: Font;
  private readonly pen: CanvasRenderingContext2D;
  private readonly looks = new Map<number, Look>();
  private shown: (readonly Cell[] | undefined)[] = [];
  private revision = -1;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly model: ScreenModel,
  ) {
    this.pen = canvas.getContext('2d', { alpha: false }) as CanvasRenderingContext2D;
    this.font = measureFont(this.pen, '', 0);
  }

  /** The columns and rows that fit. */
  get gridSize(): [number, number] {
    const { canvas, font } = this;
    return [Math.floor(canvas.width / font.cellWidth) || 1, Math.floor(canvas.height / font.cellHeight) || 1];
  }

  /** Takes a size in device pixels, and the font of the options and the pixel ratio as they are now. */
  fit(width = this.canvas.width, height = this.canvas.height): void {
    const { options } = this.model;
    Object.assign(this.canvas, { width, height });
    this.font = measureFont(
      this.pen,
      toText(String(options.get('guifont') ?? '')),
      Number(options.get('linespace') ?? 0),
    );
    this.revision = -1;
  }

  /** The cell under a point of the viewport. */
  cellAt({ clientX, clientY }: MouseEvent): { row: number; column: number } {
    const { left, top } = this.canvas.getBoundingClientRect();
    const { ratio, cellWidth, cellHeight } = this.font;
    const [columns, rows] = this.gridSize;
    const index = (offset: number, size: number, count: number): number =>
      Math.min(Math.max(Math.floor((offset * ratio) / size), 0), count - 1);
    return { row: index(clientY - top, cellHeight, rows), column: index(clientX - left, cellWidth, columns) };
  }

  draw(cursor: 'solid' | 'hollow' | 'hidden'): void {
    const { model, pen, canvas } = this;
    if (this.revision !== model.revision) {
      [this.shown, this.revision] = [[], model.revision];
      this.looks.clear();
      pen.fillStyle = this.lookOf(0).background;
      pen.fillRect(0, 0, canvas.width, canvas.height);
    }
    for (const [row, cells] of model.rows.entries()) {
      if (cells.some((cell, column) => cell !== this.shown[row]?.[column])) this.drawRow(row, cells);
    }
    if (cursor !== 'hidden') this.drawCursor(cursor === 'hollow');
  }

  lookOf(id: number): Look {
    let look = this.looks.get(id);
    if (look) return look;
    const style = this.model.styles.get(id)?.rgb ?? new Map();
    const color = (name: string, ...fallbacks: number[]): string => {
      const value = [Number(style.get(name) ?? -1), ...fallbacks].find((each) => each >= 0) ?? 0;
      return `#${value.toString(16).padStart(6, '0')}`;
    };
    const defaults = this.model.defaults.rgb;
    const colors = [color('foreground', defaults.foreground, white), color('background', defaults.background, black)];
    const [foreground, background] = style.get('reverse') || style.get('standout') ? colors.reverse() : colors;
    const variant = ['italic', 'bold'].filter((name) => style.get(name)).join(' ');
    const font = `${variant} ${this.font.size}px ${this.font.families}`;
    look = { foreground, background, special: style.has('special') ? color('special') : foreground, font, style };
    this.looks.set(id, look);
    return look;
  }

  private drawRow(row: number, cells: readonly Cell[]): void {
    const { pen } = this;
    const { cellWidth, cellHeight } = this.font;
    this.shown[row] = cells.slice();
    this.within(0, row * cellHeight, this.canvas.width, cellHeight, this.lookOf(0).background, () => {
      // Backgrounds come first, since a glyph may reach into the next cell.
      for (const [column, { style }] of cells.entries()) {
        if (style === 0) continue;
        pen.fillStyle = this.lookOf(style).background;
        pen.fillRect(column * cellWidth, row * cellHeight, cellWidth, cellHeight);
      }
      for (const [column, { style }] of cells.entries()) this.drawCell(row, column, this.lookOf(style));
    });
  }

  private drawCell(row: number, column: number, look: Look): void {
    const { pen, font } = this;
    const [x, y] = [column * font.cellWidth, row * font.cellHeight];
    const text = toText(this.model.rows[row][column].text);
    pen.globalAlpha = look.style.get('dim') ? 0.6 : 1;
    pen.fillStyle = look.foreground;
    if (text !== ' ' && text !== '' && !look.style.get('conceal') && !drawBox(pen, font, text, x, y)) {
      pen.font = look.font;
      // A glyph from a fallback font is squeezed into its cells.
      pen.fillText(text, x, y + font.baseline, this.widthAt(row, column) + 1);
    }
    if (look.style.size === 0) return;
    pen.fillStyle = look.special;
    drawLines(pen, font, look.style, x, y);
  }

  private widthAt(row: number, column: number): number {
    return this.font.cellWidth * (this.model.rows[row][column + 1]?.text === '' ? 2 : 1);
  }

  private drawCursor(isHollow: boolean): void {
    const { model, font, pen } = this;
    const { row, column } = model.cursor;
    const cell = model.rows[row]?.[column];
    if (!cell) return;
    this.shown[row] = undefined;
    const under = this.lookOf(cell.style);
    const own = Number(model.cursorShape?.get('attr_id') ?? 0);
    const { foreground, background } = own
      ? this.lookOf(own)
      : { foreground: under.background, background: under.foreground };
    const [x, y, width, height] = [
      column * font.cellWidth,
      row * font.cellHeight,
      this.widthAt(row, column),
      font.cellHeight,
    ];
    if (isHollow) {
      Object.assign(pen, { strokeStyle: background, lineWidth: font.stroke });
      return pen.strokeRect(x + font.stroke / 2, y + font.stroke / 2, width - font.stroke, height - font.stroke);
    }
    const shape = model.cursorShape?.get('cursor_shape');
    const share = Number(model.cursorShape?.get('cell_percentage') || 100) / 100;
    const partWidth = shape === 'vertical' ? Math.max(font.stroke, Math.round(font.cellWidth * share)) : width;
    const partHeight = shape === 'horizontal' ? Math.ceil(height * share) : height;
    this.within(x, y + height - partHeight, partWidth, partHeight, background, () =>
      this.drawCell(row, column, { ...under, foreground }),
    );
  }

  /** Fills a rectangle, and keeps what `paint` draws inside it. */
  private within(x: number, y: number, width: number, height: number, color: string, paint: () => void): void {
    const { pen } = this;
    pen.save();
    pen.beginPath();
    pen.rect(x, y, width, height);
    pen.clip();
    pen.fillStyle = color;
    pen.fill();
    paint();
    pen.restore();
  }
}
