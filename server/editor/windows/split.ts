// Opening windows and tab pages.
import type { ByteString } from '../../text/bytes.ts';
import { completing, fireEvent } from '../autocommands/fire.ts';
import { rememberView } from '../buffers/views.ts';
import type { Context } from '../context.ts';
import { VimError } from '../errors.ts';
import type { Modifiers } from '../execution.ts';
import type { FloatConfig } from '../float-config.ts';
import { copyWindowValues } from '../options/storage.ts';
import { TabPage } from '../tab-page.ts';
import { Window } from '../window.ts';
import { enterWindow, leaveTabPage, settleIn, switchTabPage } from './current.ts';
import { checkLayoutUnlocked, checkMaySplit, commandWindowError, withLock } from './locks.ts';
import { checkRoom, insertWindow, type Placement } from './placement.ts';
import { floatWindow } from './rearrange.ts';
import { takeSnapshot } from './snapshot.ts';

export interface SplitRequest {
  /** Rows, or columns if it is vertical. Half of the window by default. */
  readonly size?: number;
  readonly vertical?: boolean;
  readonly side?: Modifiers['split'];
  /** Stay in the current window. WinNew is then left to the caller. */
  readonly stay?: boolean;
}

/** A window that shows what `source` shows. It is in no layout yet. */
export function copyWindow(ctx: Context, source: Window, tabPage: TabPage): Window {
  const window = new Window(ctx.editor, tabPage, source.buffer);
  const { cursor, wantedColumn, topLine, topFill, leftColumn, skipColumn, row, column, width, height } = source;
  Object.assign(window, { cursor, wantedColumn, topLine, topFill, leftColumn, skipColumn, row, column, width, height });
  const { alternate, argumentList, argumentIndex } = source;
  Object.assign(window, { alternate, argumentList, argumentIndex });
  Object.assign(window.directory, source.directory);
  copyWindowValues(source.options, window.options);
  copyWindowValues(source.sharedOptions, window.sharedOptions);
  window.options.scroll = Math.max(1, height >> 1);
  ctx.editor.signals.windowOpened.emit(ctx, window, source);
  return window;
}

/** Where a split of the current window goes. What the request leaves out comes from the modifiers and the options. */
export function placementFor(ctx: Context, request: SplitRequest): Placement {
  const { tabPage, window, options } = ctx;
  const { modifiers } = ctx.execution;
  const vertical = request.vertical ?? modifiers.vertical;
  const side = request.side ?? modifiers.split;
  const isAfter = side
    ? side === 'belowright' || side === 'botright'
    : vertical
      ? options.splitright
      : options.splitbelow;
  const beside =
    side === 'topleft' || side === 'botright' ? undefined : window.frame ? window : tabPage.layout.windows().at(-1);
  return { tabPage, beside, axis: vertical ? 'width' : 'height', isAfter, size: request.size };
}

/**
 * Splits the current window and enters the new one, which shows the same buffer. What the request leaves out comes
 * from the command modifiers, `:tab` included. Throws if there is no room.
 */
export function splitWindow(ctx: Context, request: SplitRequest = {}): Window {
  const { modifiers } = ctx.execution;
  if (modifiers.tab !== undefined && !request.stay) {
    ctx.execution.modifiers = { ...modifiers, tab: undefined };
    const window = openTabPage(ctx, modifiers.tab);
    fireEvent(ctx, 'TabNewEntered');
    return window;
  }
  return completing(ctx, () => {
    const window = splitAt(ctx, () => placementFor(ctx, request));
    if (!request.stay)
      enterWindow(ctx, window, { isNew: true, sized: request.size ? window.frame?.parent?.axis : undefined });
    return window;
  });
}

/** Adds a copy of the current window to the layout. `place` is asked after WinNewPre. */
export function splitAt(ctx: Context, place: () => Placement): Window {
  checkMaySplit(ctx, ctx.buffer);
  withLock(ctx, 'layout', () => fireEvent(ctx, 'WinNewPre', { buffer: null }));
  const placement = place();
  checkRoom(ctx, placement);
  const window = copyWindow(ctx, ctx.window, placement.tabPage);
  takeSnapshot(window, placement.tabPage);
  insertWindow(ctx, window, placement);
  return window;
}

/** Adds a floating window that shows the current buffer. It fires nothing. */
export function openFloat(ctx: Context, config: FloatConfig, tabPage: TabPage): Window {
  const window = copyWindow(ctx, ctx.window, tabPage);
  for (const name of ['winbar', 'statusline']) Reflect.deleteProperty(window.options, name);
  floatWindow(ctx, window, config);
  return window;
}

/**
 * Opens a tab page on the current buffer after tab page `after`, the current one by default, and enters it. `file` is
 * what TabNew matches. TabNewEntered is left to the caller.
 */
export function openTabPage(ctx: Context, after?: number, file?: ByteString): Window {
  if (ctx.seat.commandWindow) throw commandWindowError();
  checkLayoutUnlocked(ctx, 'tab');
  if (ctx.buffer.isClosing) checkMaySplit(ctx, ctx.buffer);
  if (!leaveTabPage(ctx, ctx.buffer)) throw new VimError('E855: Autocommands caused command to abort');
  const tabPage = addTabPage(ctx, after);
  const { window } = tabPage;
  switchTabPage(ctx, tabPage);
  settleIn(ctx, { isNew: true });
  fireEvent(ctx, 'WinNew');
  fireEvent(ctx, 'WinEnter');
  fireEvent(ctx, 'TabNew', { match: file });
  fireEvent(ctx, 'TabEnter');
  return window;
}

/** Adds a tab page on the current buffer, without entering it or firing anything. */
export function addTabPage(ctx: Context, after?: number): TabPage {
  const { seat, window: source } = ctx;
  rememberView(ctx, source);
  const tabPage = new TabPage(ctx.editor, seat, (owner) => copyWindow(ctx, source, owner));
  tabPage.commandHeight = ctx.options.cmdheight;
  Object.assign(tabPage.directory, ctx.tabPage.directory);
  Object.assign(tabPage.layout, { height: ctx.tabPage.layout.height, width: seat.columns });
  seat.tabPages.splice(after ?? seat.tabPages.indexOf(ctx.tabPage) + 1, 0, tabPage);
  return tabPage;
}
