// Turns the screen model into escape sequences for an xterm-like terminal, sending only what has changed.
import type { Cell, ScreenModel } from '../screen/screen-model.ts';

const attributeCodes = Object.entries({
  ...{ bold: '1', dim: '2', italic: '3', underline: '4', blink: '5', reverse: '7', standout: '7', conceal: '8' },
  ...{
    strikethrough: '9',
    overline: '53',
    underdouble: '4:2',
    undercurl: '4:3',
    underdotted: '4:4',
    underdashed: '4:5',
  },
});

/** `base` is 30 for the text, 40 for the background and 50 for underlines. */
function colorCodes(base: number, color: number, isRgb: boolean): string[] {
  if (color < 0) return [];
  if (isRgb) return [`${base + 8};2;${color >> 16};${(color >> 8) & 0xff};${color & 0xff}`];
  return [color < 8 ? `${base + color}` : color < 16 ? `${base + 52 + color}` : `${base + 8};5;${color}`];
}

const moveTo = (row: number, column: number): string => `\x1b[${row + 1};${column + 1}H`;

export class Painter {
  private shown: Cell[][] = [];
  private revision = -1;
  private readonly pens = new Map<number, string>();
  /** The last sequence that was sent for each setting of the terminal. */
  private readonly settings = new Map<string, string>();

  constructor(private readonly model: ScreenModel) {}

  /** After something else has used the terminal. */
  forget(): void {
    this.revision = -1;
    this.settings.clear();
  }

  frame(): string {
    const { model } = this;
    if (this.revision !== model.revision) {
      [this.shown, this.revision] = [[], model.revision];
      this.pens.clear();
    }
    const cells = model.rows.map((row, index) => this.paintRow(index, row)).join('');
    const cursor = moveTo(model.cursor.row, model.cursor.column) + (model.isBusy ? '' : '\x1b[?25h');
    // The terminal shows the frame at once, if it knows how.
    return `\x1b[?2026h\x1b[?25l${cells}${this.changedSettings()}${cursor}\x1b[?2026l`;
  }

  private paintRow(row: number, cells: readonly Cell[]): string {
    const old = this.shown[row] ?? [];
    const differs = (cell: Cell, column: number): boolean =>
      cell.text !== old[column]?.text || cell.style !== old[column].style;
    const [first, last] = [cells.findIndex(differs), cells.findLastIndex(differs)];
    this.shown[row] = cells.slice();
    let [output, pen, isPlaced] = ['', '', false];
    for (let column = first - Number(cells[first]?.text === ''); first >= 0 && column <= last; column++) {
      const { text, style } = cells[column];
      if (text === '') continue;
      if (!isPlaced) output += moveTo(row, column);
      if (pen !== this.penOf(style)) output += pen = this.penOf(style);
      if (this.isErasable(cells, column)) return `${output}\x1b[K`;
      output += text;
      // Terminals disagree about the widths of some characters, so the next cell is addressed afresh.
      isPlaced = text.length === 1;
    }
    return output;
  }

  /** Whether the rest of the row is blank in the default style, from a cell that starts such a run. */
  private isErasable(cells: readonly Cell[], start: number): boolean {
    const isBlank = (cell: Cell | undefined): boolean => cell?.text === ' ' && cell.style === 0;
    return isBlank(cells[start]) && !isBlank(cells[start - 1]) && cells.slice(start).every(isBlank);
  }

  private penOf(id: number): string {
    let pen = this.pens.get(id);
    if (pen !== undefined) return pen;
    const isRgb = this.model.options.get('termguicolors') === true;
    const kind = isRgb ? 'rgb' : 'indexed';
    const style = this.model.styles.get(id)?.[kind];
    const color = (name: 'foreground' | 'background'): number =>
      Number(style?.get(name) ?? this.model.defaults[kind][name]);
    const codes = [
      '0',
      ...attributeCodes.filter(([name]) => style?.get(name)).map(([, code]) => code),
      ...colorCodes(30, color('foreground'), isRgb),
      ...colorCodes(40, color('background'), isRgb),
      ...colorCodes(50, isRgb ? Number(style?.get('special') ?? -1) : -1, true),
    ];
    this.pens.set(id, (pen = `\x1b[${codes.join(';')}m`));
    return pen;
  }

  private changedSettings(): string {
    const { cursorShape, usesMouse, options, title } = this.model;
    const steadyShape = { horizontal: 4, vertical: 6 }[String(cursorShape?.get('cursor_shape'))] ?? 2;
    const blinks = Boolean(cursorShape?.get('blinkon') && cursorShape.get('blinkoff'));
    const wanted = {
      shape: `\x1b[${cursorShape ? steadyShape - Number(blinks) : 0} q`,
      mouse: usesMouse ? `\x1b[?${options.get('mousemoveevent') ? 1003 : 1002};1006h` : '\x1b[?1002;1003;1006l',
      title: title && `\x1b]2;${title.replace(/[\x00-\x1f\x7f]|\xc2[\x80-\x9f]/g, '')}\x07`,
    };
    const changed = Object.entries(wanted).filter(([name, sequence]) => this.settings.get(name) !== sequence);
    for (const [name, sequence] of changed) this.settings.set(name, sequence);
    return changed.map(([, sequence]) => sequence).join('');
  }
}
