// What a UI knows of the screen, kept up to date from the events of `ext_linegrid`. Text is byte strings.
import type { WireMap, WireValue } from '../../protocol/values.ts';

export interface Cell {
  /** Empty in the right half of a wide character. */
  readonly text: string;
  readonly style: number;
}

export interface Style {
  readonly rgb: WireMap;
  readonly indexed: WireMap;
}

export interface Colors {
  /** -1 where the terminal's own colour applies. */
  readonly foreground: number;
  readonly background: number;
}

const blank: Cell = { text: ' ', style: 0 };

export class ScreenModel {
  rows: Cell[][] = [];
  cursor = { row: 0, column: 0 };
  readonly styles = new Map<number, Style>();
  defaults: { rgb: Colors; indexed: Colors } = {
    rgb: { foreground: -1, background: -1 },
    indexed: { foreground: -1, background: -1 },
  };
  readonly options = new Map<string, WireValue>();
  title = '';
  isBusy = false;
  usesMouse = false;
  /** Goes up when cells that have not changed must be drawn again. */
  revision = 0;
  private modes: readonly WireMap[] = [];
  private modeIndex = 0;

  /** How the cursor looks in the present mode, unless 'guicursor' leaves that to the terminal. */
  get cursorShape(): WireMap | undefined {
    return this.modes.at(this.modeIndex);
  }

  /** Events that it does not know are ignored, as the protocol asks. */
  apply(name: string, values: readonly WireValue[]): void {
    const [first, second, third, fourth, fifth] = values as readonly number[];
    switch (name) {
      case 'grid_resize':
        this.revision++;
        return this.resize(second, third);
      case 'grid_clear':
        this.revision++;
        return this.rows.forEach((row) => row.fill(blank));
      case 'grid_line':
        return this.write(second, third, values[3] as WireValue[][]);
      case 'grid_scroll':
        return this.scroll(values.slice(1) as number[]);
      case 'grid_cursor_goto':
        return void (this.cursor = { row: second, column: third });
      case 'hl_attr_define':
        if (this.styles.has(first)) this.revision++;
        return void this.styles.set(first, { rgb: values[1] as WireMap, indexed: values[2] as WireMap });
      case 'default_colors_set':
        this.revision++;
        // Here, and only here, 0 means that there is no indexed colour, and the others are one too high.
        return void (this.defaults = {
          rgb: { foreground: first, background: second },
          indexed: { foreground: fourth - 1, background: fifth - 1 },
        });
      case 'mode_info_set':
        return void (this.modes = values[0] ? (values[1] as WireMap[]) : []);
      case 'mode_change':
        return void (this.modeIndex = second);
      case 'option_set':
        if (values[0] === 'termguicolors') this.revision++;
        return void this.options.set(values[0] as string, values[1]);
      case 'set_title':
        return void (this.title = values[0] as string);
    }
    if (name.startsWith('busy_')) this.isBusy = name === 'busy_start';
    if (name.startsWith('mouse_')) this.usesMouse = name === 'mouse_on';
  }

  private resize(width: number, height: number): void {
    this.rows = Array.from({ length: height }, (_row, row) =>
      Array.from({ length: width }, (_cell, column) => this.rows[row]?.[column] ?? blank),
    );
  }

  private write(row: number, start: number, runs: readonly WireValue[][]): void {
    let [column, style] = [start, 0];
    for (const [text, given, repeat = 1] of runs as [string, number?, number?][]) {
      style = given ?? style;
      this.rows[row]?.fill({ text, style }, column, (column += repeat));
    }
  }

  private scroll([top, bottom, left, right, distance]: readonly number[]): void {
    const before = this.rows.map((row) => row.slice(left, right));
    for (let row = Math.max(top, top - distance); row < Math.min(bottom, bottom - distance); row++) {
      this.rows[row].splice(left, right - left, ...before[row + distance]);
    }
  }
}
