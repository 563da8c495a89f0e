// Turns the screen model into escape sequences for an xterm-like terminal, sending only what has changed.
import type { WireMap } from '../../protocol/values.ts';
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

const resetCursorColor = '\x1b]112\x07';
const endLink = '\x1b]8;;\x1b\\';
const printable = (text: string): string => text.replace(/[\x00-\x1f\x7f]|\xc2[\x80-\x9f]/g, '');
/** What ends the link that a pen has started. */
const unlink = (pen: string): string => (pen.endsWith('m') || pen === '' ? '' : endLink);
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
    this.forgetCells();
    this.settings.clear();
  }

  forgetCells(): void {
    this.revision = -1;
  }

  /** What takes back the cursor's colour, if one was set. */
  undoSettings(): string {
    return this.settings.get('color')?.startsWith('\x1b]12') ? resetCursorColor : '';
  }

  frame(): string {
    const { model } = this;
    // The terminal may be larger than the screen, if another UI is smaller.
    const isResized = this.shown.length !== model.rows.length || this.shown[0]?.length !== model.rows[0]?.length;
    if (this.revision !== model.revision) {
      [this.shown, this.revision] = [[], model.revision];
      this.pens.clear();
    }
    const cells =
      (isResized ? '\x1b[0m\x1b[2J' : '') + model.rows.map((row, index) => this.paintRow(index, row)).join('');
    const cursor =
      moveTo(model.cursor.row, model.cursor.column) +
      (model.isBusy || this.cursorStyle?.get('blend') === 100 ? '' : '\x1b[?25h');
    // The terminal shows the frame at once, if it knows how.
    return `\x1b[?2026h\x1b[?25l${cells}${this.changedSettings()}${cursor}\x1b[?2026l`;
  }

  private get cursorStyle(): WireMap | undefined {
    const id = Number(this.model.cursorShape?.get('attr_id'));
    return id > 0 ? this.model.styles.get(id)?.rgb : undefined;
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
      if (pen !== this.penOf(style)) output += unlink(pen) + (pen = this.penOf(style));
      if (this.isErasable(cells, column)) return `${output}\x1b[K`;
      output += text;
      // Terminals disagree about the widths of some characters, so the next cell is addressed afresh.
      isPlaced = text.length === 1;
    }
    return output + unlink(pen);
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
    const { indexed, rgb } = this.model.styles.get(id) ?? {};
    const color = (base: number, name: 'foreground' | 'background'): string[] => {
      // Text of a terminal buffer keeps the palette of the real terminal.
      const keepsIndex = rgb?.get(base === 30 ? 'fg_indexed' : 'bg_indexed') && indexed?.has(name);
      if (keepsIndex) return colorCodes(base, Number(indexed?.get(name)), false);
      return colorCodes(base, Number(style?.get(name) ?? this.model.defaults[kind][name]), isRgb);
    };
    const codes = [
      '0',
      ...attributeCodes.filter(([name]) => style?.get(name)).map(([, code]) => code),
      ...color(30, 'foreground'),
      ...color(40, 'background'),
      ...colorCodes(50, isRgb ? Number(style?.get('special') ?? -1) : -1, true),
    ];
    const url = rgb?.get('url') as string | undefined;
    const link = url ? `\x1b]8;id=${id};${printable(url)}\x1b\\` : '';
    this.pens.set(id, (pen = `\x1b[${codes.join(';')}m${link}`));
    return pen;
  }

  private changedSettings(): string {
    const { cursorShape, usesMouse, options, title } = this.model;
    const steadyShape = { horizontal: 4, vertical: 6 }[String(cursorShape?.get('cursor_shape'))] ?? 2;
    const blinks = Boolean(cursorShape?.get('blinkon') && cursorShape.get('blinkoff'));
    const color = options.get('termguicolors')
      ? (this.cursorStyle?.get('background') as number | undefined)
      : undefined;
    const wanted = {
      color: color === undefined ? this.undoSettings() : `\x1b]12;#${color.toString(16).padStart(6, '0')}\x07`,
      shape: `\x1b[${cursorShape ? steadyShape - Number(blinks) : 0} q`,
      mouse: usesMouse ? `\x1b[?${options.get('mousemoveevent') ? 1003 : 1002};1006h` : '\x1b[?1002;1003;1006l',
      title: title && `\x1b]2;${printable(title)}\x07`,
    };
    const changed = Object.entries(wanted).filter(([name, sequence]) => this.settings.get(name) !== sequence);
    for (const [name, sequence] of changed) this.settings.set(name, sequence);
    return changed.map(([, sequence]) => sequence).join('');
  }
}
