// Byte columns and virtual columns. A virtual column counts the cells before a place in its line, from 0.
import type { ByteString } from '../../text/bytes.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import { isPrintableAt } from '../../text/width.ts';
import type { Context } from '../context.ts';
import { extmarksOf } from '../decorations/extmarks.ts';
import type { Window } from '../window.ts';
import { longLine } from './checkpoints.ts';
import { LineFormat, type Measure } from './line-format.ts';
import { LineWalker } from './line-walker.ts';
import { listCharactersOf } from './option-values.ts';
import { widthRulesOf } from './width-rules.ts';

export type { Measure };

/** The cells of one character. The end of a line counts as a character of one cell. */
export interface CellSpan {
  /** The byte column at which the character begins. */
  readonly column: number;
  /** The virtual columns of its first and last cell. */
  readonly first: number;
  readonly last: number;
}

/** Whether, up to and with byte `index`, each byte of the line is simply one cell. Most lines are like that. */
function isPlainUpTo(window: Window, text: ByteString, index: number): boolean {
  const { options } = window;
  if (options.linebreak || options.breakindent || options.showbreak !== '') return false;
  const end = Math.min(index + 2, text.length);
  return end <= longLine && !/[^ -~]/.test(text.slice(0, end)) && extmarksOf(window.buffer).counts.inlineText === 0;
}

function findSpan(ctx: Context, window: Window, line: number, index: number, cell: number, measure: Measure): CellSpan {
  const text = window.buffer.text.line(line);
  const column = Math.max(0, Math.min(index, cell, text.length));
  if (isPlainUpTo(window, text, column)) return { column, first: column, last: column };
  const walker = LineWalker.forLine(new LineFormat(ctx, window, measure), line).seek(index, cell);
  if (walker.isAtEnd) return { column: walker.index, first: walker.column, last: walker.next };
  return { column: walker.index, first: walker.first, last: walker.next - 1 };
}

/** The cells of the character at `position`, whose `offset` is ignored. */
export function characterSpan(ctx: Context, window: Window, position: Position, measure: Measure = 'screen'): CellSpan {
  return findSpan(ctx, window, position.line, position.column, Infinity, measure);
}

/** Like `characterSpan`, but with 'virtualedit' active, a place in a tab or past the end is one cell of its own. */
export function positionSpan(ctx: Context, window: Window, position: Position, measure: Measure = 'screen'): CellSpan {
  const span = characterSpan(ctx, window, position, measure);
  if (!isVirtualEditActive(ctx, window)) return span;
  const text = window.buffer.text.line(position.line);
  const offset = position.offset ?? 0;
  const isWhole = span.column < text.length && isPrintableAt(text, span.column, widthRulesOf(ctx));
  if (isWhole && span.last > span.first && offset <= span.last - span.first) return span;
  return { column: span.column, first: span.first + offset, last: span.first + offset };
}

/** The character that covers virtual column `cell`, or the end of the line if it is shorter. */
export function spanAtCell(
  ctx: Context,
  window: Window,
  line: number,
  cell: number,
  measure: Measure = 'screen',
): CellSpan {
  return findSpan(ctx, window, line, Infinity, cell, measure);
}

/** In Normal mode the cursor stands on the last cell of a tab, unless a selection starts or stops short of it there. */
function standsAtTabEnd(ctx: Context, window: Window, position: Position): boolean {
  const { mode, selection } = ctx.seat;
  if ((mode !== 'normal' && mode !== 'operatorPending') || window.options.list) return false;
  return (
    !selection ||
    (ctx.options.selection !== 'exclusive' &&
      (position === selection.anchor || comparePositions(position, selection.anchor) > 0))
  );
}

/** The virtual column in which the cursor is shown at `position`: in Normal mode, the last cell of a tab. */
export function cursorCell(ctx: Context, window: Window, position: Position = window.cursor): number {
  if (isVirtualEditActive(ctx, window)) return positionSpan(ctx, window, position).first;
  const text = window.buffer.text.line(position.line);
  if (isPlainUpTo(window, text, position.column)) return Math.min(position.column, text.length);
  const walker = LineWalker.forLine(new LineFormat(ctx, window), position.line).seek(position.column);
  if (text[walker.index] === '\t' && standsAtTabEnd(ctx, window, position)) return walker.next - 1;
  const isNormal = ctx.seat.mode === 'normal' || ctx.seat.mode === 'operatorPending';
  const hasEndMark = listCharactersOf(window).eol !== undefined;
  if (isNormal)
    return !walker.isAtEnd ? walker.ownFirst : hasEndMark || walker.inlineCells() > 0 ? walker.first : walker.column;
  const cell = walker.advance(walker.column, walker.inlineCells(true));
  return walker.isAtEnd && !hasEndMark && walker.inlineCells() === walker.inlineCells(true)
    ? cell
    : Math.max(walker.first, walker.pastPrefix(cell));
}

/** The cells of a whole line. */
export function lineWidth(ctx: Context, window: Window, line: number, measure: Measure = 'screen'): number {
  return spanAtCell(ctx, window, line, Infinity, measure).last;
}

/** The cells that `text` would take in the window if it began at virtual column `firstCell`: `strdisplaywidth()`. */
export function displayWidth(
  ctx: Context,
  window: Window,
  text: ByteString,
  firstCell = 0,
  measure: Measure = 'screen',
): number {
  const walker = new LineWalker(new LineFormat(ctx, window, measure), text);
  walker.moveTo(0, firstCell);
  return walker.seek(Infinity).next - firstCell;
}

/** Whether 'virtualedit' lets the cursor of `window` go where there is no character, in the present mode. */
export function isVirtualEditActive(ctx: Context, window: Window): boolean {
  const { virtualedit } = window.options;
  const { selection, mode } = ctx.seat;
  if (mode === 'terminal') return true;
  if (virtualedit === '') return false;
  const values = virtualedit.split(',');
  return (
    values.includes('all') ||
    (values.includes('block') && selection?.kind === 'block') ||
    (values.includes('insert') && (mode === 'insert' || mode === 'replace' || mode === 'virtualReplace'))
  );
}
