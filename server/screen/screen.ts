// Draws the frames of a seat.
import { attached } from '../editor/attached.ts';
import type { Context } from '../editor/context.ts';
import { innerWidth } from '../editor/geometry/gutter.ts';
import { fillCharacter } from '../editor/geometry/option-values.ts';
import { scrollToCursor } from '../editor/geometry/viewport.ts';
import { widthRulesOf } from '../editor/geometry/width-rules.ts';
import { paletteOf } from '../editor/highlights/palette.ts';
import type { Seat } from '../editor/seat.ts';
import type { Window } from '../editor/window.ts';
import { Row } from './cells.ts';
import { drawChrome } from './chrome.ts';
import { messageZIndex, placeFloat, stackedFloats } from './floats.ts';
import type { Frame, FrameCursor, Layer, Patch, RaisedLayer, SplitLayer } from './frame.ts';
import { drawWildMenu } from './menus/wild-menu.ts';
import { drawPopupMenu } from './menus/popup-menu.ts';
import { messageAreaOf } from './messages/area.ts';
import { type MessagePicture, messagePictureOf } from './messages/picture.ts';
import { hasExtension } from './ui/ui.ts';
import { cursorInGrid, dressingOf, marginsOf, messageGrid, windowGridOf, windowRows } from './window/picture.ts';
import { ProviderRound } from './window/providers.ts';
import { textAreaOf } from './window/text-area.ts';

/** The part of a frame that stays as it is while a command runs, or while messages cover it. */
interface Windows {
  readonly chrome: readonly Patch[];
  readonly splits: readonly SplitLayer[];
  readonly floats: readonly RaisedLayer[];
  readonly external: readonly SplitLayer[];
}

export const screenOf = attached((_seat: Seat) => ({
  windows: undefined as Windows | undefined,
  frame: undefined as Frame | undefined,
  /** Set while windows are drawn, during which scripts run that must not start another frame. */
  isDrawing: false,
  /** A command has ended since they were drawn, with more keys waiting. */
  isOverdue: false,
  hidesCursor: false,
  /** The window whose cursor `nvim__redraw` asked to show, until windows are next drawn. */
  cursorWindow: undefined as Window | undefined,
}));

function layerOf(ctx: Context, window: Window): SplitLayer {
  const { left, right } = marginsOf(window);
  const width = innerWidth(window) + left + right;
  const rows = windowRows(ctx, window);
  return { window, grid: windowGridOf(window), rows, width, row: window.row, column: window.column };
}

function drawFloats(ctx: Context, windows: readonly Window[]): RaisedLayer[] {
  const layers = new Map<Window, RaisedLayer | undefined>();
  const place = (window: Window): void => {
    const { float } = window;
    if (!float || layers.has(window)) return;
    layers.set(window, undefined);
    if (float.parent && windows.includes(float.parent)) place(float.parent);
    const { rows, width } = layerOf(ctx, window);
    layers.set(window, placeFloat(ctx, window, float, rows, width));
  };
  for (const window of windows) place(window);
  return windows.flatMap((window) => layers.get(window) ?? []);
}

function wantsFloatStatusLine(ctx: Context, { options }: Window): boolean {
  const { laststatus } = ctx.options;
  return (laststatus === 1 || laststatus === 2) && Object.hasOwn(options, 'statusline') && options.statusline !== '';
}

function drawWindows(ctx: Context): Windows {
  screenOf(ctx.seat).isOverdue = false;
  const providers = new ProviderRound(ctx);
  const shown = (): Window[] => ctx.tabPage.windows.filter(({ float }) => !float?.hidden || ctx.seat.hasWindowGrids);
  try {
    for (const window of shown()) {
      if (!window.isValid) continue;
      dressingOf(window).current?.prepare();
      if (window.float) window.hasStatusLine = wantsFloatStatusLine(ctx, window);
      scrollToCursor(ctx, window);
      textAreaOf(window).update(ctx, providers);
    }
  } finally {
    providers.finish();
  }
  const layersOf = (isWanted: (window: Window) => boolean): SplitLayer[] =>
    shown()
      .filter(isWanted)
      .map((window) => layerOf(ctx, window));
  return {
    splits: layersOf(({ float }) => !float),
    floats: drawFloats(ctx, stackedFloats(ctx)),
    external: layersOf(({ float }) => float !== undefined && (float.external || float.hidden)),
    chrome: drawChrome(ctx),
  };
}

function messageLayer(ctx: Context, { rows }: MessagePicture): RaisedLayer {
  const { columns: width, rows: height } = ctx.seat;
  const palette = paletteOf(ctx);
  return {
    grid: messageGrid,
    rows,
    width,
    row: height - rows.length,
    column: 0,
    zIndex: messageZIndex,
    isGlass: ['MsgArea', 'MsgSeparator'].some((name) => palette.styles.get(palette.named(name)).blend > 0),
  };
}

function separatorAbove(ctx: Context, layer: Layer): Patch {
  const character = fillCharacter(ctx.window.options.fillchars, 'msgsep', widthRulesOf(ctx));
  return {
    row: layer.row - 1,
    column: 0,
    rows: [Row.filled(layer.width, character, paletteOf(ctx).named('MsgSeparator'))],
  };
}

function windowCursor(ctx: Context, windows: Windows, previous: FrameCursor | undefined, fallback: Layer): FrameCursor {
  const window = screenOf(ctx.seat).cursorWindow ?? ctx.window;
  const layer = [...windows.splits, ...windows.floats, ...windows.external].find((each) => each.window === window);
  if (!layer || window.float?.hidden)
    return { ...(previous ?? { layer: fallback, row: 0, column: 0 }), isCovered: false };
  const cell = cursorInGrid(ctx, window);
  const [row, column] = [layer.row + cell.row, layer.column + cell.column];
  const zIndex = window.float?.zIndex ?? 0;
  const covers = (float: RaisedLayer): boolean =>
    float.zIndex >= zIndex + 50 &&
    row >= float.row &&
    row < float.row + float.rows.length &&
    column >= float.column &&
    column < float.column + float.width;
  return { layer, ...cell, isCovered: windows.floats.some(covers) };
}

/** Draws the windows for the next frame, even if messages cover them. */
export function drawBehindMessages(ctx: Context): void {
  const screen = screenOf(ctx.seat);
  if (screen.isDrawing) return;
  screen.isDrawing = true;
  try {
    screen.windows = drawWindows(ctx);
  } finally {
    screen.isDrawing = false;
  }
}

/** Without `withWindows`, only the message area, menus and the cursor are brought up to date. */
export function drawFrame(ctx: Context, withWindows: boolean): Frame {
  const { seat } = ctx;
  const screen = screenOf(seat);
  const isResized = screen.frame?.width !== seat.columns || screen.frame.height !== seat.rows;
  screen.isDrawing = true;
  try {
    const isCovered = messageAreaOf(seat).isScrolled;
    const isEarly = ctx.editor.phase === 'starting' && !withWindows;
    // An editor that starts in Ex mode shows no window until it leaves that.
    const isUnseen = seat.isExMode && ctx.editor.purpose === 'server' && !screen.windows?.splits.length;
    if (isUnseen || ((isCovered || isEarly) && isResized))
      screen.windows = { chrome: [], splits: [], floats: [], external: [] };
    else if (!screen.windows || isResized || (withWindows && !isCovered)) screen.windows = drawWindows(ctx);
    const { windows } = screen;
    const picture = hasExtension(seat, 'messages') ? undefined : messagePictureOf(ctx);
    const messages = messageLayer(ctx, picture ?? { rows: [], isScrolled: false, cursor: undefined });
    const menu = drawPopupMenu(ctx);
    const wildMenu = drawWildMenu(ctx, messages);
    const raised = [...(picture ? [messages] : []), ...windows.floats, ...(menu ? [menu] : [])];
    const cursor = picture?.cursor
      ? { layer: messages, ...picture.cursor, isCovered: false }
      : windowCursor(ctx, windows, screen.frame?.cursor, messages);
    return (screen.frame = {
      width: seat.columns,
      height: seat.rows,
      chrome: wildMenu ? [...windows.chrome, wildMenu] : windows.chrome,
      splits: windows.splits,
      external: windows.external,
      raised: raised.sort((left, right) => left.zIndex - right.zIndex),
      separator: picture?.isScrolled ? (wildMenu ?? separatorAbove(ctx, messages)) : undefined,
      cursor,
    });
  } finally {
    screen.isDrawing = false;
  }
}
