// Strings and buffer lines as the matcher sees them, with the answers to its position atoms.
import type { Subject } from '../../regex/subject.ts';
import type { PositionAtom } from '../../regex/syntax-tree.ts';
import type { ByteString } from '../../text/bytes.ts';
import { comparePositions, maxColumn, type Position } from '../../text/position.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import { characterSpan, displayWidth } from '../geometry/columns.ts';
import { marksOf } from '../marks/buffer-marks.ts';
import { getMark } from '../marks/marks.ts';
import type { Window } from '../window.ts';

export interface BufferMatchOptions {
  /** Whose cursor and virtual columns count. The current window by default. */
  readonly window?: Window;
  /** On the clock of `performance.now()`. After it, the answer is "no match". */
  readonly deadline?: number;
  /** The texts of `\z1` to `\z9`. */
  readonly external?: readonly (ByteString | undefined)[];
}

/** Answers `\%c` and `\%v` for the place `column` in `line`. */
function isAtColumn(ctx: Context, window: Window, atom: PositionAtom, line: ByteString, column: number): boolean {
  if (atom.subject === 'column') return Math.sign(column + 1 - atom.value) === atom.relation;
  if (atom.subject !== 'virtualColumn') return false;
  return Math.sign(displayWidth(ctx, window, line.slice(0, column)) + 1 - atom.value) === atom.relation;
}

export class StringSubject implements Subject {
  constructor(
    private readonly ctx: Context,
    readonly text: ByteString,
  ) {}

  extend(): void {
    // A string has no further lines.
  }

  isTextStart(offset: number): boolean {
    return offset === 0;
  }

  isTextEnd(offset: number): boolean {
    return offset === this.text.length;
  }

  isAt(atom: PositionAtom, offset: number): boolean {
    return isAtColumn(this.ctx, this.ctx.window, atom, this.text, offset);
  }

  shouldContinue(): boolean {
    this.ctx.editor.interrupt.check();
    return true;
  }
}

export class BufferSubject implements Subject {
  text: ByteString;
  readonly external: BufferMatchOptions['external'];
  /** The offset of each line in `text`. A multi-line subject has one more entry, for the end. */
  private readonly lineStarts = [0];

  constructor(
    private readonly ctx: Context,
    private readonly buffer: TextBuffer,
    private readonly firstLine: number,
    private readonly options: BufferMatchOptions,
    /** Without it, the subject is the first line alone, with no line break. */
    private readonly lineCount?: number,
  ) {
    this.external = options.external;
    this.text = lineCount === undefined ? buffer.text.line(firstLine) : '';
    if (lineCount !== undefined) this.addLines(lineCount);
  }

  offsetOf(line: number): number {
    return this.lineStarts[line - this.firstLine];
  }

  positionOf(offset: number): Position {
    let low = 0;
    for (let high = this.lineStarts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStarts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: this.firstLine + low, column: offset - this.lineStarts[low] };
  }

  /** Doubles the number of lines, so that copying the text stays linear. */
  extend(): void {
    if (this.lineCount !== undefined) this.addLines(this.lineStarts.length);
  }

  isTextStart(offset: number): boolean {
    return offset === 0 && this.firstLine === 1;
  }

  isTextEnd(offset: number): boolean {
    const { line, column } = this.positionOf(offset);
    return line === this.buffer.text.lineCount && column === this.buffer.text.line(line).length;
  }

  isAt(atom: PositionAtom, offset: number): boolean {
    const position = this.positionOf(offset);
    const window = this.options.window ?? this.ctx.window;
    switch (atom.subject) {
      case 'cursor':
        return position.line === window.cursor.line && position.column === window.cursor.column;
      case 'line':
        return Math.sign(position.line - atom.value) === atom.relation;
      case 'visualArea':
        return this.buffer === this.ctx.buffer && this.isInVisualArea(window, position);
      case 'mark': {
        const mark = getMark(this.ctx, atom.mark, this.buffer);
        if (mark?.buffer !== this.buffer) return false;
        const { line, column } = mark.position;
        const markColumn = column >= maxColumn - 1 ? this.lineText(line).length : column;
        return Math.sign(comparePositions(position, { line, column: markColumn })) === atom.relation;
      }
      default:
        return isAtColumn(this.ctx, window, atom, this.lineText(position.line), position.column);
    }
  }

  shouldContinue(): boolean {
    this.ctx.editor.interrupt.check();
    return performance.now() < (this.options.deadline ?? Infinity);
  }

  private lineText(line: number): ByteString {
    return line <= this.buffer.text.lineCount ? this.buffer.text.line(line) : '';
  }

  private addLines(count: number): void {
    const first = this.firstLine + this.lineStarts.length - 1;
    const lines = this.buffer.text.lines(first, Math.min(first + count - 1, this.buffer.text.lineCount));
    if (lines.length === 0) return;
    let end = this.text.length;
    for (const line of lines) this.lineStarts.push((end += line.length + 1));
    this.text += `${lines.join('\n')}\n`;
  }

  private isInVisualArea(window: Window, position: Position): boolean {
    const { ctx } = this;
    const { selection } = ctx.seat;
    const area = selection
      ? { ...selection, cursor: ctx.window.cursor, wantedColumn: ctx.window.wantedColumn }
      : marksOf(this.buffer).visual;
    if (!area) return false;
    const [top, bottom] = [area.anchor, area.cursor].sort(comparePositions);
    if (position.line < top.line || position.line > bottom.line) return false;
    if (area.kind === 'line') return true;
    const isExclusive = ctx.options.selection === 'exclusive';
    if (area.kind === 'character') {
      if (position.line === top.line && position.column < top.column) return false;
      return position.line < bottom.line || position.column < bottom.column + Number(!isExclusive);
    }
    const lastLine = this.buffer.text.lineCount;
    const spans = [top, bottom].map(({ line, column }) =>
      characterSpan(ctx, window, { line: Math.min(line, lastLine), column }),
    );
    const cell = displayWidth(ctx, window, this.lineText(position.line).slice(0, position.column));
    const right = area.wantedColumn === maxColumn ? Infinity : Math.max(spans[0].last, spans[1].last);
    return cell >= Math.min(spans[0].first, spans[1].first) && cell <= right - Number(isExclusive);
  }
}
