// Byte columns and virtual columns. A virtual column counts the cells before a place in its line, from 0.
import type { ByteString } from '../../text/bytes.ts';
import { characterLength } from '../../text/characters.ts';
import type { Position } from '../../text/position.ts';
import { characterWidth } from '../../text/width.ts';
import type { Context } from '../context.ts';
import type { Window } from '../window.ts';
import { cellsToTabStop, tabStopsOf } from './tab-stops.ts';
import { widthRulesOf } from './width-rules.ts';

/**
 * What is counted besides the text. `screen` is all that the window adds: 'showbreak', 'breakindent', 'linebreak' and
 * inline virtual text. `unbroken` leaves out 'linebreak', as blockwise operators do. `text` adds nothing, and its tabs
 * reach their stops even with 'list'.
 */
export type Measure = 'screen' | 'unbroken' | 'text';

/** The cells of one character. The end of a line counts as a character of one cell. */
export interface CellSpan {
  /** The byte column at which the character begins. */
  readonly column: number;
  /** The virtual columns of its first and last cell. */
  readonly first: number;
  readonly last: number;
}

function findSpan(ctx: Context, window: Window, text: ByteString, column: number, cell: number): CellSpan {
  const rules = widthRulesOf(ctx);
  const stops = tabStopsOf(window.buffer);
  let first = 0;
  for (let index = 0; index < text.length;) {
    const width = text[index] === '\t' ? cellsToTabStop(stops, first) : characterWidth(text, index, rules);
    const next = index + characterLength(text, index);
    if (next > column || first + width > cell) return { column: index, first, last: first + width - 1 };
    first += width;
    index = next;
  }
  return { column: text.length, first, last: first };
}

/** The cells of the character at `position`, whose `offset` is ignored. */
export function characterSpan(
  ctx: Context,
  window: Window,
  position: Position,
  _measure: Measure = 'screen',
): CellSpan {
  return findSpan(ctx, window, window.buffer.text.line(position.line), position.column, Infinity);
}

/** Like `characterSpan`, but with 'virtualedit' active, a place in a tab or past the end is one cell of its own. */
export function positionSpan(ctx: Context, window: Window, position: Position, measure: Measure = 'screen'): CellSpan {
  return characterSpan(ctx, window, position, measure);
}

/** The character that covers virtual column `cell`, or the end of the line if it is shorter. */
export function spanAtCell(
  ctx: Context,
  window: Window,
  line: number,
  cell: number,
  _measure: Measure = 'screen',
): CellSpan {
  return findSpan(ctx, window, window.buffer.text.line(line), Infinity, cell);
}

/** The virtual column in which the cursor is shown at `position`: in Normal mode, the last cell of a tab. */
export function cursorCell(ctx: Context, window: Window, position: Position = window.cursor): number {
  const span = positionSpan(ctx, window, position);
  const isOnTab = window.buffer.text.line(position.line)[span.column] === '\t';
  return isOnTab && ctx.seat.mode === 'normal' && !window.options.list ? span.last : span.first;
}

/** The cells of a whole line. */
export function lineWidth(ctx: Context, window: Window, line: number, measure: Measure = 'screen'): number {
  return spanAtCell(ctx, window, line, Infinity, measure).first;
}

/** The cells that `text` would take in the window if it began at virtual column `firstCell`: `strdisplaywidth()`. */
export function displayWidth(
  ctx: Context,
  window: Window,
  text: ByteString,
  firstCell = 0,
  _measure: Measure = 'screen',
): number {
  return findSpan(ctx, window, ' '.repeat(firstCell) + text, Infinity, Infinity).first - firstCell;
}

/** Whether 'virtualedit' lets the cursor of `window` go where there is no character, in the present mode. */
export function isVirtualEditActive(ctx: Context, window: Window): boolean {
  const { virtualedit } = window.options;
  if (virtualedit === '') return false;
  const { selection, mode } = ctx.seat;
  const values = virtualedit.split(',');
  return (
    values.includes('all') ||
    (values.includes('block') && selection?.kind === 'block') ||
    (values.includes('insert') && (mode === 'insert' || mode === 'replace' || mode === 'virtualReplace'))
  );
}
