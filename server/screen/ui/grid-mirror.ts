// Works out the events that turn a UI's copy of a grid into the next picture.
import type { Row } from '../cells.ts';

/** Ends are exclusive. */
export interface Region {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

/** The two grid protocols. */
export interface GridWriter {
  resize(grid: number, width: number, height: number): void;
  clear(grid: number): void;
  /** Moves the region's rows up by `count`, or down. Those that come in are then sent whole. */
  scroll(grid: number, region: Region, count: number): void;
  /** Sends the cells of a row from `from` up to `to`. */
  write(grid: number, at: number, row: Row, from: number, to: number): void;
  moveCursor(grid: number, row: number, column: number): void;
}

/** The style of a cell whose content the UI does not know. */
const unknown = -1;

/** The shift that saves sending the most rows, if it saves at least two. */
function findShift(old: readonly Row[], rows: readonly Row[], { top, bottom, left, right }: Region): number {
  const isAt = (to: number, from: number): boolean =>
    from >= top && from < bottom && rows[to].equals(old[from], left, right);
  const probes = [top, (top + bottom) >> 1, bottom - 1];
  let best = { shift: 0, saved: 1 };
  for (const probe of probes) {
    let from = old.indexOf(rows[probe], top);
    for (let distance = 1; from < 0 && distance < bottom - top; distance++) {
      from = isAt(probe, probe + distance) ? probe + distance : isAt(probe, probe - distance) ? probe - distance : -1;
    }
    const shift = from - probe;
    if (from < 0 || shift === 0 || shift === best.shift) continue;
    let saved = 0;
    for (let at = top; at < bottom; at++) saved += Number(isAt(at, at + shift)) - Number(isAt(at, at));
    if (saved > best.saved) best = { shift, saved };
  }
  return best.shift;
}

export class GridMirror {
  private rows: Row[] = [];
  private width = -1;

  constructor(
    private readonly writer: GridWriter,
    private readonly grid: number,
  ) {}

  hasSize(width: number, height: number): boolean {
    return width === this.width && height === this.rows.length;
  }

  forget(): void {
    this.width = -1;
  }

  /** With a `blank` row the UI's copy is cleared. Without one it counts as unknown. */
  resize(width: number, height: number, blank?: Row): void {
    this.width = width;
    this.writer.resize(this.grid, width, height);
    if (blank) this.writer.clear(this.grid);
    this.rows = new Array<Row>(height);
    if (blank) this.rows.fill(blank);
  }

  /** `rows` may be fewer than the grid has. Text is looked for at other heights within each of `regions`. */
  update(rows: readonly Row[], regions: readonly Region[]): void {
    for (const region of regions) this.scroll(rows, region);
    let follows = false;
    for (let at = 0; at < rows.length; at++) {
      if (rows[at] === this.rows[at] && !follows) continue;
      follows = this.send(at, rows[at], follows);
      this.rows[at] = rows[at];
    }
  }

  /** Returns whether it sent the end of a row that wraps. The next row must then be sent from its start. */
  private send(at: number, row: Row, follows: boolean): boolean {
    const old: Row | undefined = this.rows[at];
    const { texts, styles } = row;
    let from = 0;
    let to = texts.length;
    if (old) {
      while (from < to && old.texts[from] === texts[from] && old.styles[from] === styles[from]) from++;
      while (to > from && old.texts[to - 1] === texts[to - 1] && old.styles[to - 1] === styles[to - 1]) to--;
    }
    if (from === to && !follows && (old?.wraps === row.wraps || row.width === 0)) return false;
    if (from === to) [from, to] = follows ? [0, 1] : [row.width - 1, row.width];
    if (follows) from = 0;
    if (row.wraps) to = row.width;
    this.writer.write(this.grid, at, row, row.texts[from] === '' ? from - 1 : from, row.texts[to] === '' ? to + 1 : to);
    return row.wraps;
  }

  private scroll(rows: readonly Row[], region: Region): void {
    const old = this.rows;
    const { left, right } = region;
    let { top, bottom } = region;
    if (bottom > rows.length || right > this.width || old[top] === undefined || old[bottom - 1] === undefined) return;
    while (top < bottom && rows[top].equals(old[top], left, right)) top++;
    while (bottom > top && rows[bottom - 1].equals(old[bottom - 1], left, right)) bottom--;
    const shift = bottom - top > 2 ? findShift(old, rows, { top, bottom, left, right }) : 0;
    if (shift === 0) return;
    this.writer.scroll(this.grid, { top, bottom, left, right }, shift);
    this.rows = old.map((row, at) => {
      if (at < top || at >= bottom) return row;
      const source = at + shift >= top && at + shift < bottom ? old[at + shift] : undefined;
      if (source && right - left === this.width) return source;
      const moved = row.copy();
      for (let column = left; column < right; column++) {
        moved.texts[column] = source?.texts[column] ?? ' ';
        moved.styles[column] = source?.styles[column] ?? unknown;
      }
      return moved;
    });
  }
}
