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

function chooseRows(ctx: Context, options: PopupOptions, rows: number, extra: number): { row: number; height: number } {
  const { line, pos, posinvert, minheight, maxheight } = options;
  const screen = ctx.seat.rows;
  const height = Math.min(Math.max(rows, minheight), maxheight || Infinity);
  const fitting = (room: number): number => clamp(room - extra, 1, height);
  if (pos === 'center' || line === 0)
    return { row: Math.max(0, (screen - fitting(screen) - extra) >> 1), height: fitting(screen) };
  const [roomAbove, roomBelow] = [Math.min(line, screen), screen - Math.min(line, screen) + 1];
  const isTooTall = (room: number): boolean => height + extra > room;
  if (pos.startsWith('bot')) {
    const flips = isTooTall(roomAbove) && posinvert && line * 2 < screen;
    return flips
      ? { row: line + 1, height: fitting(screen - line - 1) }
      : { row: Math.max(0, line - fitting(line) - extra), height: fitting(line) };
  }
  const flips = isTooTall(roomBelow + 1) && posinvert && line * 2 > screen;
  if (!flips) return { row: screen - roomBelow, height: fitting(roomBelow) };
  return { row: Math.max(0, line - 2 - fitting(line - 2) - extra), height: fitting(line - 2) };
}

export function layOut(ctx: Context, window: Window, options: PopupOptions): PopupBox {
  const { col, pos, maxwidth, minwidth, title, padding } = options;
  const { columns } = ctx.seat;
  const margins = marginsOf(options);
  const [top, right, bottom, left] = margins;
  const isCentred = pos === 'center' || col === 0;
  const isFromLeft = !isCentred && pos.endsWith('left');
  let column = isFromLeft ? clamp(col - 1, 0, columns - 1) : 0;
  const limitAt = (start: number): number => Math.max(1, Math.min(columns - start - left, maxwidth || Infinity));
  const text = measureText(ctx, window, options, limitAt(column));
  const titleWidth = title === '' ? 0 : stringWidth(title, widthRulesOf(ctx)) + 2 - padding[1] - padding[3];
  const wanted = Math.min(Math.max(text.width, 1), maxwidth || Infinity);
  // Text that does not wrap pulls the popup to the left, to be seen whole.
  if (isFromLeft && !options.wrap && !options.fixed) column = clamp(columns - left - wanted, 0, column);
  let width = Math.min(Math.max(Math.min(wanted, limitAt(column)), minwidth, titleWidth), columns - column - left);
  const { row, height } = chooseRows(ctx, options, text.rows, top + bottom);
  const hasScrollBar = options.scrollbar && (text.isCut || text.rows > height);
  const around = left + right + Number(hasScrollBar);
  if (hasScrollBar && width + around > columns - column && width > right + 1)
    width = Math.max(1, Math.min(width, columns - column - around));
  if (!isFromLeft)
    column = Math.max(0, isCentred ? (columns - width - around) >> 1 : Math.min(col, columns) - width - around);
  return { row, column, width: Math.max(1, width), height, margins, hasScrollBar };
}
