import type { ByteString } from '../../text/bytes.ts';
import { characterLength } from '../../text/characters.ts';
import { characterWidth } from '../../text/width.ts';
import { checkpointsOf, longLine } from './checkpoints.ts';
import { inlineTextsOf, type InlineText, noInlineTexts } from './layout-sources.ts';
import type { LineFormat } from './line-format.ts';
import { cellsToTabStop } from './tab-stops.ts';

const tab = 9;
const checkpointBytes = 1024;

/**
 * Steps through a line one character at a time, and knows the virtual columns of each. The end of the line is a last
 * step with no bytes. A step covers, in this order:
 *
 *     column        first                            next
 *     | row prefix  | inline text | character | 'linebreak' padding |
 *
 * Row prefixes also fall inside it, wherever it crosses into a new row.
 */
export class LineWalker {
  /** The byte at which the character begins, and its length. */
  index = 0;
  length = 0;
  column = 0;
  first = 0;
  next = 0;
  /** Where the character itself begins, after any inline text. */
  ownFirst = 0;
  /** The cells of the character itself. */
  width = 0;
  /** The step's inline texts are `inlineTexts` from `inlineFrom` up to `inlineTo`. */
  inlineFrom = 0;
  inlineTo = 0;
  /** The blanks of 'breakindent'. */
  readonly indent: number;
  /** The cells before the text in each later row. */
  readonly prefixWidth: number;
  /** 'linebreak' ignores the blanks that a line begins with, which end here. */
  private readonly firstWord: number = 0;

  constructor(
    readonly format: LineFormat,
    readonly text: ByteString,
    readonly inlineTexts: readonly InlineText[] = noInlineTexts,
    /** The number of the line, if `text` is one of the window's buffer. */
    private readonly line?: number,
  ) {
    this.indent = format.breakIndentOf(text);
    this.prefixWidth = Math.min(this.indent + format.showBreakWidth, format.laterWidth - 1);
    while (this.firstWord < text.length && format.breakAt.includes(text[this.firstWord])) this.firstWord++;
    this.measure();
  }

  static forLine(format: LineFormat, line: number): LineWalker {
    const { ctx, window } = format;
    const inlineTexts = format.measure === 'text' ? noInlineTexts : inlineTextsOf(ctx, window, line);
    return new LineWalker(format, window.buffer.text.line(line), inlineTexts, line);
  }

  get isAtEnd(): boolean {
    return this.length === 0;
  }

  /** The cells of the step's inline texts; with `onlyLeft`, of those that the cursor of Insert mode comes after. */
  inlineCells(onlyLeft = false): number {
    let cells = 0;
    for (let at = this.inlineFrom; at < this.inlineTo; at++) {
      if (!onlyLeft || this.inlineTexts[at].staysLeft) cells += this.inlineTexts[at].cells;
    }
    return cells;
  }

  step(): void {
    this.moveTo(this.index + this.length, this.next);
  }

  /** Goes on from the character at byte `index`, as if its step began at virtual column `column`. */
  moveTo(index: number, column: number): void {
    this.index = index;
    this.column = column;
    const { inlineTexts } = this;
    while (this.inlineFrom < inlineTexts.length && inlineTexts[this.inlineFrom].column < index) this.inlineFrom++;
    this.measure();
  }

  /** Goes forward to the step that holds byte `index` or virtual column `cell`, whichever comes first. */
  seek(index: number, cell = Infinity): this {
    if (this.line === undefined || this.text.length < longLine) return this.walk(index, cell);
    const points = checkpointsOf(this, this.line);
    const known = points.lastBefore(index, cell);
    if (points.indexes[known] > this.index) this.moveTo(points.indexes[known], points.columns[known]);
    for (let stop = points.end + checkpointBytes; stop < index; stop = points.end + checkpointBytes) {
      if (this.index > stop) break;
      this.walk(stop, cell);
      if (this.isAtEnd || this.next > cell || this.index <= points.end) break;
      points.add(this.index, this.column);
    }
    return this.walk(index, cell);
  }

  /** The virtual column that is reached by putting `cells` cells from `column` on, with the prefixes between them. */
  advance(column: number, cells: number): number {
    const { prefixWidth, format } = this;
    if (prefixWidth === 0 || cells === 0) return column + cells;
    const end = this.pastPrefix(column) + cells;
    const overflow = end - format.rowStart(format.rowOf(column) + 1);
    return overflow <= 0 ? end : end + Math.ceil(overflow / (format.laterWidth - prefixWidth)) * prefixWidth;
  }

  /** `column`, or where the text of its row begins if it is the row's first. */
  pastPrefix(column: number): number {
    const { prefixWidth, format } = this;
    if (prefixWidth === 0 || column < format.firstWidth) return column;
    return (column - format.firstWidth) % format.laterWidth === 0 ? column + prefixWidth : column;
  }

  private walk(index: number, cell: number): this {
    while (this.length > 0 && this.index + this.length <= index && this.next <= cell) {
      if (this.format.breakAt === '' && this.prefixWidth === 0) this.skipPlainText(index, cell);
      else this.step();
    }
    return this;
  }

  /** Takes one step, and then passes printable ASCII in a tight loop. */
  private skipPlainText(index: number, cell: number): void {
    const { text } = this;
    const from = this.index + this.length;
    const inlineAt = this.inlineTo < this.inlineTexts.length ? this.inlineTexts[this.inlineTo].column : Infinity;
    const limit = Math.min(text.length, index, from + cell - this.next, inlineAt);
    let at = from;
    while (at < limit && (text.charCodeAt(at) - 0x20) >>> 0 < 0x5f) at++;
    // The last letter may carry accents.
    if (at > from && at < text.length && text.charCodeAt(at) >= 0xcc) at--;
    this.moveTo(at, this.next + at - from);
  }

  private widthAt(index: number, column: number): number {
    const { tabStops, rules } = this.format;
    const isTab = tabStops !== undefined && this.text.charCodeAt(index) === tab;
    return isTab ? cellsToTabStop(tabStops, column) : characterWidth(this.text, index, rules);
  }

  private measure(): void {
    const { text, index, column, format, inlineTexts } = this;
    this.length = characterLength(text, index);
    const end = this.length === 0 ? Infinity : index + this.length;
    this.inlineTo = this.inlineFrom;
    while (this.inlineTo < inlineTexts.length && inlineTexts[this.inlineTo].column < end) this.inlineTo++;
    const inlineCells = this.inlineTo === this.inlineFrom ? 0 : this.inlineCells();
    this.width = this.length === 0 ? 0 : this.widthAt(index, column + inlineCells);

    let start = this.advance(column, inlineCells);
    const isWide = this.width === 2 && text.charCodeAt(index) >= 0x80;
    if (isWide && format.rowOf(start) !== format.rowOf(start + 1)) start++;
    this.ownFirst = this.pastPrefix(start);
    this.first = inlineCells === 0 ? this.ownFirst : this.pastPrefix(column);
    this.next = this.advance(start, this.width);
    if (format.breakAt !== '' && this.endsRowEarly()) this.next = format.rowStart(format.rowOf(this.next - 1) + 1);
  }

  /** Whether this is the last blank before a word that, with the blanks after it, does not fit in the row. */
  private endsRowEarly(): boolean {
    const { text, index, format } = this;
    const isBreak = (at: number): boolean => at < text.length && format.breakAt.includes(text[at]);
    if (index < this.firstWord || !isBreak(index) || isBreak(index + 1)) return false;
    const rowEnd = format.rowStart(format.rowOf(this.next - 1) + 1);
    let column = this.next;
    let wasBreak = false;
    for (let at = index + this.length; at < text.length; at += characterLength(text, at)) {
      if (wasBreak && !isBreak(at)) return false;
      wasBreak = isBreak(at);
      column += this.widthAt(at, column - 1);
      if (column > rowEnd) return true;
    }
    return false;
  }
}
