// Keys and the mouse reach popups before they reach the editor.
import { attached } from '../../editor/attached.ts';
import { toNumber } from '../../editor/coercion.ts';
import { Context } from '../../editor/context.ts';
import { reportingErrors } from '../../editor/messages.ts';
import type { Key } from '../../editor/mode.ts';
import { Seat } from '../../editor/seat.ts';
import { mouseActionOf } from '../../modes/mouse/events.ts';
import { screenCellOfMouse } from '../../modes/mouse/place.ts';
import { Keys } from '../../text/key-names.ts';
import { clamp } from '../../text/position.ts';
import { outerSize, type Popup, popupAt, popupsOf, visiblePopups } from './popup.ts';

/** A filter that fails this often in a row loses its popup. */
const mostFailures = 3;
const wheelLines = 3;

/** The popup that the mouse is moving or resizing, and where the mouse was last. */
const gripOf = attached((_seat: Seat) => ({
  current: undefined as { popup: Popup; resizes: boolean; row: number; column: number } | undefined,
}));

function filteringPopups(ctx: Context): Popup[] {
  const { mode, selection } = ctx.seat;
  const letters: Record<string, string> = { normal: 'n', operatorPending: 'o', commandLine: 'c', terminal: 't' };
  const flags = selection ? (selection.isSelectMode ? 'avs' : 'avx') : `a${letters[mode] ?? 'i'}`;
  const isInMode = ({ options }: Popup): boolean => [...flags].some((flag) => options.filtermode.includes(flag));
  const { all, isFiltering } = popupsOf(ctx.seat);
  if (all.length === 0 || isFiltering) return [];
  return visiblePopups(ctx).filter((popup) => popup.options.filter !== undefined && isInMode(popup));
}

function runFilter(ctx: Context, popup: Popup, key: Key): boolean {
  if (key === Keys.interrupt) {
    popup.close(-1);
    return true;
  }
  const popups = popupsOf(ctx.seat);
  let isTaken = false;
  popups.isFiltering = true;
  try {
    const worked = reportingErrors(ctx, () => {
      isTaken = toNumber(ctx.ports.script.call(ctx, popup.options.filter ?? '', [popup.window.id, key])) !== 0;
    });
    popup.failures = worked ? 0 : popup.failures + 1;
    if (popup.failures >= mostFailures) popup.close(-1);
  } finally {
    popups.isFiltering = false;
  }
  return isTaken;
}

function scroll({ box, options, window }: Popup, lines: number): void {
  if (!box.hasScrollBar) return;
  options.firstline = clamp(window.topLine + lines, 1, Math.max(1, window.buffer.text.lineCount - box.height + 1));
}

function press(ctx: Context, popup: Popup, row: number, column: number): void {
  const { box, options } = popup;
  const { width, height } = outerSize(box);
  const [top, right, bottom, left] = options.border;
  const [down, across] = [row - box.row, column - box.column];
  const isOnButton = options.close === 'button' && down === 0 && across === width - 1;
  if (isOnButton || options.close === 'click') return popup.close(-2);
  const isOnBorder = down < top || down >= height - bottom || across < left || across >= width - right;
  const resizes = options.resize && isOnBorder && down === height - 1 && across === width - 1;
  if (!isOnBorder && box.hasScrollBar && across === width - right - 1) scroll(popup, down < height / 2 ? -1 : 1);
  else if (resizes || options.dragall || (options.drag && isOnBorder))
    gripOf(ctx.seat).current = { popup, resizes, row, column };
}

function drag({ options, box }: Popup, resizes: boolean, rows: number, columns: number): void {
  const [down, across] = resizes ? [0, 0] : [rows, columns];
  Object.assign(options, {
    pos: 'topleft',
    line: Math.max(1, box.row + 1 + down),
    col: Math.max(1, box.column + 1 + across),
  });
  if (!resizes) return;
  options.minheight = options.maxheight = Math.max(1, box.height + rows);
  options.minwidth = options.maxwidth = Math.max(1, box.width + columns);
}

function takesMouseKey(ctx: Context, key: Key): boolean {
  const action = mouseActionOf(key);
  if (!action) return false;
  const { row, column } = screenCellOfMouse(ctx);
  for (const popup of popupsOf(ctx.seat).all) {
    const [line, first, last] = popup.options.mousemoved;
    if (line > 0 && (row + 1 !== line || column + 1 < first || column + 1 > last)) popup.close(-2);
  }
  const grip = gripOf(ctx.seat);
  const held = grip.current;
  if (action.kind !== 'Drag') grip.current = undefined;
  else if (held?.popup.window.isValid) {
    drag(held.popup, held.resizes, row - held.row, column - held.column);
    held.popup.arrange();
    Object.assign(held, { row, column });
    return true;
  }
  const popup = popupAt(ctx, row, column);
  if (!popup || action.kind === 'Move') return held !== undefined;
  if (action.kind === 'Wheel')
    scroll(popup, { Up: -wheelLines, Down: wheelLines, Left: 0, Right: 0 }[action.direction]);
  else if (action.kind === 'Mouse' && action.button === 'Left') press(ctx, popup, row, column);
  return true;
}

export const keyFilter = {
  blocksMappings: (ctx: Context): boolean => filteringPopups(ctx).some(({ options }) => !options.mapping),
  takes(ctx: Context, key: Key): boolean {
    if (popupsOf(ctx.seat).all.length === 0 || key === Keys.event || key === Keys.ignore) return false;
    return filteringPopups(ctx).some((popup) => runFilter(ctx, popup, key)) || takesMouseKey(ctx, key);
  },
};
