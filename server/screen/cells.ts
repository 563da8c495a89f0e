import type { ByteString } from '../text/bytes.ts';
import { characterLength, isComposing } from '../text/characters.ts';
import { codePointAt, codePointLength, codePointStart } from '../text/utf8.ts';
import { characterWidth, escapeAt, isPrintableAt, type WidthRules } from '../text/width.ts';

/** UIs need not take more bytes in one cell. Accents beyond that are dropped. */
const longestCell = 31;

/** What a cell holds for the printable character at `index`. An accent without a letter is put on a blank. */
export function cellText(text: ByteString, index: number, length: number): ByteString {
  if (length === 1) return text[index];
  const base = isComposing(codePointAt(text, index)) ? ' ' : '';
  const room = longestCell - base.length;
  return base + text.slice(index, length > room ? codePointStart(text, index + room) : index + length);
}

/** Calls `visit` for each printable character of `text`, and for each letter of an escape such as `^A`. */
export function forEachCell(
  text: ByteString,
  rules: WidthRules,
  visit: (cell: ByteString, width: number, isEscape: boolean) => void,
): void {
  for (let index = 0; index < text.length;) {
    if (isPrintableAt(text, index, rules)) {
      const length = characterLength(text, index);
      visit(cellText(text, index, length), characterWidth(text, index, rules), false);
      index += length;
    } else {
      for (const letter of escapeAt(text, index, rules)) visit(letter, 1, true);
      index += codePointLength(text, index);
    }
  }
}

/**
 * One row of cells. A wide character is followed by a cell whose text is ''. Once a row is part of a frame it is not
 * changed, so a row that is the same object as in the last frame needs no comparing.
 */
export class Row {
  /** Its line goes on in the next row. */
  wraps = false;

  constructor(
    readonly texts: ByteString[],
    /** Numbers from the style table. */
    readonly styles: number[],
  ) {}

  static filled(width: number, text: ByteString = ' ', style = 0): Row {
    const cells = Math.max(0, width);
    return new Row(new Array<ByteString>(cells).fill(text), new Array<number>(cells).fill(style));
  }

  get width(): number {
    return this.texts.length;
  }

  copy(): Row {
    const row = new Row(this.texts.slice(), this.styles.slice());
    row.wraps = this.wraps;
    return row;
  }

  /** Sets one character. What is left of a wide character that it covers in part becomes a blank. */
  put(column: number, text: ByteString, style: number, width = 1): void {
    const { texts, styles } = this;
    if (column < 0 || column + width > texts.length) return;
    this.cutAt(column);
    this.cutAt(column + width);
    texts[column] = text;
    styles[column] = style;
    if (width < 2) return;
    texts[column + 1] = '';
    styles[column + 1] = style;
  }

  fill(from: number, to: number, text: ByteString, style: number): void {
    if (from >= to) return;
    this.cutAt(from);
    this.cutAt(to);
    this.texts.fill(text, Math.max(0, from), to);
    this.styles.fill(style, Math.max(0, from), to);
  }

  /** Writes as much of `text` as fits before `limit`, and returns the column after it. */
  write(column: number, text: ByteString, style: number, rules: WidthRules, limit = this.width): number {
    if (!/[^ -~]/.test(text)) return this.writePlain(column, text, style, limit);
    let at = column;
    forEachCell(text, rules, (cell, width) => {
      if (at + width <= limit) this.put(at, cell, style, width);
      else if (at < limit) this.put(at, '>', style);
      at += width;
    });
    return Math.min(at, Math.max(limit, column));
  }

  private writePlain(column: number, text: ByteString, style: number, limit: number): number {
    const end = Math.min(column + text.length, Math.max(limit, column));
    this.fill(column, end, ' ', style);
    for (let at = Math.max(0, column); at < end && at < this.width; at++) this.texts[at] = text[at - column];
    return end;
  }

  /** Lays `source` over this row from `column` on, as far as it fits. */
  paste(column: number, source: Row): void {
    const from = Math.max(0, column);
    const to = Math.min(this.width, column + source.width);
    if (from >= to) return;
    this.cutAt(from);
    this.cutAt(to);
    for (let at = from; at < to; at++) {
      this.texts[at] = source.texts[at - column];
      this.styles[at] = source.styles[at - column];
    }
    if (this.texts[from] === '') this.texts[from] = ' ';
    if (source.texts[to - column] === '') this.texts[to - 1] = ' ';
  }

  /** Turns it around, for 'rightleft'. */
  mirror(): void {
    const { texts } = this;
    texts.reverse();
    this.styles.reverse();
    for (let at = 0; at + 1 < texts.length; at++) {
      if (texts[at] !== '') continue;
      texts[at] = texts[at + 1];
      texts[++at] = '';
    }
  }

  /** Whether both look the same in the columns from `from` up to `to`. */
  equals(other: Row, from = 0, to = this.width): boolean {
    if (other === this) return true;
    for (let at = from; at < to; at++) {
      if (this.texts[at] !== other.texts[at] || this.styles[at] !== other.styles[at]) return false;
    }
    return true;
  }

  private cutAt(column: number): void {
    if (column > 0 && this.texts[column] === '') this.texts[column - 1] = this.texts[column] = ' ';
  }
}
