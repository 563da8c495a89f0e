// The size and place of a popup, from its options and its text.
import type { Context } from '../../editor/context.ts';
import { lineWidth } from '../../editor/geometry/columns.ts';
import { textOffset } from '../../editor/geometry/gutter.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import type { Window } from '../../editor/window.ts';
import { clamp } from '../../text/position.ts';
import { stringWidth } from '../../text/width.ts';
import type { PopupOptions, Sides } from './options.ts';

export interface PopupBox {
  /** The top left cell of the border, from 0. */
  readonly row: number;
  readonly column: number;
  /** Of the text alone. */
  readonly width: number;
  readonly height: number;
  /** Border and padding together; the scroll bar is not counted. */
  readonly margins: Sides;
  readonly hasScrollBar: boolean;
}

function marginsOf({ border, padding, title }: PopupOptions): Sides {
  const [top, right, bottom, left] = border.map((cells, side) => cells + padding[side]);
  return [title === '' ? top : Math.max(1, top), right, bottom, left];
}

/** The widest line and the rows of the lines that can be in view, where no row is wider than `limit`. */
function measureText(
  ctx: Context,
  window: Window,
  options: PopupOptions,
  limit: number,
): { width: number; rows: number; isCut: boolean } {
  const { lineCount } = window.buffer.text;
  const mostRows = options.maxheight || ctx.seat.rows;
  const gutter = textOffset(ctx, window);
  let [line, width, rows] = [window.topLine, 0, 0];
  for (; line <= lineCount && rows < mostRows; line++) {
    const cells = lineWidth(ctx, window, line, 'text');
    width = Math.max(width, cells + gutter);
    rows += options.wrap ? Math.max(1, Math.ceil(cells / Math.max(1, limit - gutter))) : 1;
  }
  return { width, rows, isCut: line <= lineCount || window.topLine > 1 };
}

/** Only with a border above or below is the text made shorter so that all of the popup fits. */
function hasEdge({ border }: PopupOptions): boolean {
  return border[0] + border[2] > 0;
}

function chooseRows(ctx: Context, options: PopupOptions, rows: number, extra: number): { row: number; height: number } {
  const { line, pos, posinvert, minheight, maxheight } = options;
  const screen = ctx.seat.rows;
  const height = Math.min(Math.max(rows, minheight), maxheight || Infinity);
  const fitting = (room: number): number => clamp(room - extra, 1, height);
  if (pos === 'center' || line === 0)
    return { row: Math.max(0, (screen - height - extra) >> 1), height: Math.min(height, screen) };
  const [roomAbove, roomBelow] = [Math.min(line, screen), screen - Math.min(line, screen) + 1];
  const isTooTall = (room: number): boolean => height + extra > room;
  if (pos.startsWith('bot')) {
    const flips = isTooTall(roomAbove) && ((posinvert && line * 2 < screen) || line - extra <= 1);
    return flips
      ? { row: line + 1, height: fitting(screen - line - 1) }
      : { row: clamp(line - fitting(line) - extra, 0, screen - 1), height: fitting(line) };
  }
  const flips = (isTooTall(roomBelow) && posinvert && hasEdge(options) && line * 2 > screen) || line + extra > screen;
  if (!flips) return { row: screen - roomBelow, height: fitting(roomBelow + (hasEdge(options) ? 0 : extra)) };
  return { row: clamp(line - 2 - fitting(line - 2) - extra, 0, screen - 1), height: fitting(line - 2) };
}

export function layOut(ctx: Context, window: Window, options: PopupOptions): PopupBox {
  const { col, pos, maxwidth, minwidth, title } = options;
  const { columns } = ctx.seat;
  const margins = marginsOf(options);
  const [top, right, bottom, left] = margins;
  const isCentred = pos === 'center' || col === 0;
  const isFromLeft = !isCentred && pos.endsWith('left');
  let column = isFromLeft ? clamp(col - 1, 0, columns - 1) : 0;
  const limitAt = (start: number): number => Math.max(1, Math.min(columns - start - left, maxwidth || Infinity));
  const text = measureText(ctx, window, options, limitAt(column));
  const wanted = Math.min(Math.max(text.width, 1), maxwidth || Infinity);
  // Text that does not wrap pulls the popup to the left, to be seen whole.
  if (isFromLeft && !options.wrap && !options.fixed) column = clamp(columns - left - wanted, 0, column);
  const room = columns - column - left;
  const { row, height } = chooseRows(ctx, options, text.rows, top + bottom);
  const isLimited = options.maxheight > 0 || hasEdge(options);
  const hasScrollBar = options.scrollbar && (text.isCut || (isLimited && text.rows > height));
  const rightCells = right + Number(hasScrollBar);
  let width = Math.min(wanted, limitAt(column));
  const givesWay = options.wrap || right > 0 ? options.padding[1] + 1 : 0;
  if (hasScrollBar && width + givesWay > room && width > givesWay) width -= givesWay;
  const titleWidth = title === '' ? 0 : stringWidth(title, widthRulesOf(ctx)) + 2 - left - right;
  width = Math.min(Math.max(width, minwidth, titleWidth), limitAt(column));

  const outerWidth = left + width + rightCells;
  if (isCentred) column = (columns - outerWidth) >> 1;
  else column = isFromLeft ? Math.min(column, columns - outerWidth) : col - outerWidth;
  return { row, column: Math.max(0, column), width, height, margins, hasScrollBar };
}
