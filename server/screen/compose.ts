// Flattens a frame into the rows of one grid.
import type { Context } from '../editor/context.ts';
import { defaultColors } from '../editor/highlights/palette.ts';
import { styleTableOf } from '../editor/highlights/style-table.ts';
import { Row } from './cells.ts';
import type { Frame, Patch } from './frame.ts';

/** A cell with a Braille blank hides what is behind it no more than a space does. */
const blanks = [' ', '\xe2\xa0\x80'];

/** Rows that are copied when they are first written to, so that those taken over whole keep their identity. */
class Canvas {
  readonly rows: Row[];
  private readonly isOwn: boolean[] = [];

  constructor(
    private readonly width: number,
    height: number,
  ) {
    this.rows = new Array<Row>(height).fill(Row.filled(width));
  }

  /** `look` may change each row of the patch before it is laid down. */
  paste({ row: top, column, rows }: Patch, look?: (source: Row, row: number) => Row): void {
    const bottom = Math.min(this.rows.length, top + rows.length);
    for (let at = Math.max(0, top); at < bottom; at++) {
      const source = look ? look(rows[at - top], at) : rows[at - top];
      const isWhole = column === 0 && source.texts.length === this.width;
      if (isWhole || !this.isOwn[at]) this.rows[at] = isWhole ? source : this.rows[at].copy();
      this.isOwn[at] = !isWhole;
      if (!isWhole) this.rows[at].paste(column, source);
    }
  }

  /** The rows as they are now. */
  snapshot(): readonly Row[] {
    this.isOwn.length = 0;
    return [...this.rows];
  }
}

function seenThrough(ctx: Context, front: Row, behind: Row, column: number): Row {
  const styles = styleTableOf(ctx.editor);
  const defaults = defaultColors(ctx);
  const row = front.copy();
  const isClear = (at: number): boolean => blanks.includes(front.texts[at]) && styles.get(front.styles[at]).blend > 0;
  for (let at = Math.max(0, -column); at < Math.min(front.width, behind.width - column); at++) {
    if (styles.get(front.styles[at]).blend <= 0) continue;
    const text = behind.texts[column + at];
    const isHalf = text === '' ? !isClear(at - 1) : behind.texts[column + at + 1] === '' && !isClear(at + 1);
    const showsBehind = isClear(at) && !isHalf;
    row.styles[at] = styles.blend(behind.styles[column + at], front.styles[at], showsBehind, defaults);
    if (showsBehind) row.texts[at] = text;
  }
  return row;
}

/** What is left for the first grid when windows have their own. */
export function composeChrome(frame: Frame): readonly Row[] {
  const canvas = new Canvas(frame.width, frame.height);
  for (const patch of frame.chrome) canvas.paste(patch);
  return canvas.rows;
}

export function composeScreen(ctx: Context, frame: Frame): readonly Row[] {
  const canvas = new Canvas(frame.width, frame.height);
  for (const patch of frame.splits) canvas.paste(patch);
  for (const patch of frame.chrome) canvas.paste(patch);
  // Glass shows the split windows, but no other float.
  const behind = frame.raised.some((layer) => layer.isGlass) ? canvas.snapshot() : [];
  for (const layer of frame.raised) {
    const look = (source: Row, row: number): Row => seenThrough(ctx, source, behind[row], layer.column);
    canvas.paste(layer, layer.isGlass ? look : undefined);
    if (frame.separator && layer.row === frame.separator.row + 1 && !layer.anchor)
      canvas.paste(frame.separator, layer.isGlass ? look : undefined);
  }
  return canvas.rows;
}
