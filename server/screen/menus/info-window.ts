// The floating window beside the popup menu that describes the selected item: `popup` in 'completeopt'.
import { attached } from '../../editor/attached.ts';
import { withoutAutocommands } from '../../editor/autocommands/fire.ts';
import { createBuffer } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import { applyChange } from '../../editor/edit.ts';
import { plainFloat } from '../../editor/float-config.ts';
import { lineWidth } from '../../editor/geometry/columns.ts';
import type { Seat } from '../../editor/seat.ts';
import type { Window } from '../../editor/window.ts';
import { closeWindow } from '../../editor/windows/close.ts';
import { withWindow } from '../../editor/windows/current.ts';
import { floatWindow } from '../../editor/windows/rearrange.ts';
import { openFloat } from '../../editor/windows/split.ts';
import { replaceBuffer } from '../../files/buffers/edit.ts';
import type { ByteString } from '../../text/bytes.ts';
import { overlaysOf } from '../overlays.ts';
import { menuGridOf } from '../window/picture.ts';
import { plainWindowOptions } from '../window/plain-options.ts';
import { menuBoxOf } from './menu-box.ts';

/** With less room than this on both sides of the menu, the window is hidden. */
const leastRoom = 10;

const slotOf = attached((_seat: Seat) => ({ window: undefined as Window | undefined }));

export function infoWindowOf(ctx: Context): Window | undefined {
  const { window } = slotOf(ctx.seat);
  return window?.isValid ? window : undefined;
}

function openInfoWindow(ctx: Context): Window {
  return withoutAutocommands(ctx, () => {
    const buffer = createBuffer(ctx, { listed: false, scratch: true });
    const window = openFloat(ctx, { ...plainFloat(1, 1), focusable: false, hidden: true }, ctx.tabPage);
    withWindow(ctx, window, () => replaceBuffer(ctx, buffer, 'hide', 1));
    Object.assign(buffer.options, { bufhidden: 'wipe', modifiable: false });
    Object.assign(window.options, plainWindowOptions, { wrap: true });
    return (slotOf(ctx.seat).window = window);
  });
}

function placeBesideMenu(ctx: Context, window: Window): void {
  const menu = overlaysOf(ctx.seat).popupMenu;
  const box = menu && menuBoxOf(ctx, menu);
  if (!box || !window.float) return;
  const { lineCount } = window.buffer.text;
  const widths = Array.from({ length: lineCount }, (_line, index) => lineWidth(ctx, window, index + 1, 'text'));
  const wanted = widths.reduce((most, width) => Math.max(most, width), 1);
  const rightColumn = box.column + box.width + Math.max(box.borderCells, Number(box.hasScrollBar));
  const [right, left] = [ctx.seat.columns - rightColumn - 1, box.column - 2];
  const isRight = right > wanted || (left <= wanted && right > left);
  const width = Math.max(1, Math.min(wanted, isRight ? right : left));
  const rows = widths.reduce((sum, cells) => sum + Math.max(1, Math.ceil(cells / width)), 0);
  const place = {
    row: box.row,
    column: isRight ? rightColumn : box.column - width - 1,
    width,
    height: Math.min(rows, ctx.seat.rows),
  };
  floatWindow(ctx, window, { ...window.float, ...place, hidden: Math.max(left, right) < leastRoom });
}

/** Runs `action` even in a CompleteChanged autocommand, where the user's windows and text are locked. */
function unlocked<Result>({ execution }: Context, action: () => Result): Result {
  const { textLock } = execution;
  execution.textLock = 0;
  try {
    return action();
  } finally {
    execution.textLock = textLock;
  }
}

/** Shows `text` beside the open popup menu. Empty text hides the window. */
export function showMenuInfo(ctx: Context, text: ByteString): Window | undefined {
  const window = infoWindowOf(ctx) ?? (text === '' ? undefined : unlocked(ctx, () => openInfoWindow(ctx)));
  // The menu's grid is numbered when it opens, after any window that opens with it.
  menuGridOf(ctx.editor);
  if (!window?.float) return undefined;
  if (text === '') return void floatWindow(ctx, window, { ...window.float, hidden: true });
  const { buffer } = window;
  applyChange(ctx, buffer, {
    line: 1,
    removed: buffer.text.lineCount,
    lines: text.replace(/\n$/, '').split('\n'),
    origin: 'load',
  });
  Object.assign(window, { topLine: 1, cursor: { line: 1, column: 0 } });
  placeBesideMenu(ctx, window);
  return window;
}

export function closeMenuInfo(ctx: Context): void {
  const window = infoWindowOf(ctx);
  if (window) withoutAutocommands(ctx, () => closeWindow(ctx, window, { force: true }));
}
