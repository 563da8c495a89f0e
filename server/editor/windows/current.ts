// Changing which window is current, for good or for a while.
import { attached } from '../attached.ts';
import { completing, fireEvent } from '../autocommands/fire.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import { clampCursor } from '../cursor.ts';
import type { Editor } from '../editor.ts';
import { plainFloat } from '../float-config.ts';
import { copyWindowValues, settleBufferValues } from '../options/storage.ts';
import type { TabPage } from '../tab-page.ts';
import { Window } from '../window.ts';
import { followFileDirectory, followWindowDirectory, returnToDirectory } from './directories.ts';
import type { Axis } from './frame.ts';
import { growCurrentWindow, refitWindows } from './layout.ts';

/** How a window that was just made is entered. */
export interface Arrival {
  readonly isNew?: boolean;
  /** It was given a size along this axis, which 'winheight' or 'winwidth' must not change. */
  readonly sized?: Axis;
}

/** Makes `window` current, in whatever tab page, with all autocommands. They may leave another window current. */
export function enterWindow(ctx: Context, window: Window, arrival: Arrival = {}): void {
  completing(ctx, () => {
    enterTabPage(ctx, window.tabPage);
    enterInTabPage(ctx, window, arrival);
  });
}

function enterInTabPage(ctx: Context, window: Window, arrival: Arrival): void {
  const isReachable = (): boolean => window.isValid && window.tabPage === ctx.tabPage;
  if (window === ctx.window || !isReachable()) return;
  const isOtherBuffer = window.buffer !== ctx.buffer;
  if (isOtherBuffer) {
    ctx.editor.signals.leavingView.emit(ctx);
    fireEvent(ctx, 'BufLeave');
  }
  if (isReachable()) fireEvent(ctx, 'WinLeave');
  if (!isReachable()) return;
  if (window !== ctx.window) ctx.tabPage.previousWindow = ctx.window;
  ctx.tabPage.window = window;
  settleIn(ctx, arrival);
  if (arrival.isNew) fireEvent(ctx, 'WinNew');
  fireEvent(ctx, 'WinEnter');
  if (isOtherBuffer) fireEvent(ctx, 'BufEnter');
  growCurrentWindow(ctx, ctx.window === window ? arrival.sized : undefined);
}

/** What a window needs once it is current, before anyone is told. */
export function settleIn(ctx: Context, arrival: Arrival = {}): void {
  settleBufferValues(ctx, ctx.buffer);
  clampCursor(ctx);
  if (!arrival.isNew) ctx.buffer.lastUsed = Math.floor(Date.now() / 1000);
  followWindowDirectory(ctx);
  followFileDirectory(ctx);
  ctx.editor.signals.windowEntered.emit(ctx);
}

/** Fires the events of leaving the current tab page for a window that shows `next`. False if they went elsewhere. */
export function leaveTabPage(ctx: Context, next: TextBuffer): boolean {
  const { tabPage } = ctx;
  ctx.editor.signals.leavingView.emit(ctx);
  if (next !== ctx.buffer) fireEvent(ctx, 'BufLeave');
  if (ctx.tabPage === tabPage) fireEvent(ctx, 'WinLeave');
  if (ctx.tabPage === tabPage) fireEvent(ctx, 'TabLeave');
  return ctx.tabPage === tabPage;
}

/** Makes a tab page current without any event. */
export function switchTabPage(ctx: Context, tabPage: TabPage): void {
  const { seat } = ctx;
  const left = seat.tabPage;
  left.commandHeight = ctx.options.cmdheight;
  ctx.options.cmdheight = tabPage.commandHeight;
  seat.previousTabPage = left;
  seat.tabPage = tabPage;
  // An external window is in no tab page for the user, so it comes along.
  for (const window of left.windows.filter(({ float }) => float?.external)) {
    removeFromTabPage(window);
    window.tabPage = tabPage;
    tabPage.windows.push(window);
  }
  refitWindows(ctx);
}

/** Fires the events of having arrived in the current tab page from a window that showed `left`. */
export function arriveInTabPage(ctx: Context, left: TextBuffer): void {
  settleIn(ctx);
  fireEvent(ctx, 'WinEnter');
  growCurrentWindow(ctx);
  fireEvent(ctx, 'TabEnter');
  if (ctx.buffer !== left) fireEvent(ctx, 'BufEnter');
}

export function enterTabPage(ctx: Context, tabPage: TabPage): void {
  if (tabPage === ctx.tabPage || tabPage.seat !== ctx.seat) return;
  completing(ctx, () => {
    if (!leaveTabPage(ctx, tabPage.window.buffer) || !tabPage.isValid) return;
    const left = ctx.buffer;
    switchTabPage(ctx, tabPage);
    arriveInTabPage(ctx, left);
  });
}

/** Takes a window off its tab page's list. If it was the current one there, `heir` or the first one becomes that. */
export function removeFromTabPage(window: Window, heir?: Window): void {
  const { tabPage } = window;
  tabPage.windows = tabPage.windows.filter((other) => other !== window);
  if (tabPage.previousWindow === window) tabPage.previousWindow = undefined;
  if (tabPage.window === window) tabPage.window = heir ?? tabPage.windows[0] ?? window;
}

/** Runs `action` with `window` current. The switch itself fires nothing, and is always taken back. */
export function withWindow<Result>(ctx: Context, window: Window, action: () => Result): Result {
  const { seat, window: origin } = ctx;
  const { tabPage } = window;
  const { window: displaced } = tabPage;
  const { selection } = seat;
  const { directory } = ctx.editor.process;
  if (window !== origin) seat.selection = undefined;
  seat.tabPage = tabPage;
  tabPage.window = window;
  try {
    return action();
  } finally {
    if (displaced.isValid && displaced.tabPage === tabPage) tabPage.window = displaced;
    if (origin.isValid) {
      seat.tabPage = origin.tabPage;
      origin.tabPage.window = origin;
      if (window !== origin) seat.selection = selection;
    }
    if (window !== origin) returnToDirectory(ctx, directory);
  }
}

/** As `withWindow`, for code of the user's, which may leave the cursor anywhere. */
export function visitWindow<Result>(ctx: Context, window: Window, action: () => Result): Result {
  try {
    return withWindow(ctx, window, () => {
      clampCursor(ctx);
      return action();
    });
  } finally {
    clampCursor(ctx);
  }
}

/** Temporary windows are used again, so that they take few handles. */
const spareWindowsOf = attached((_editor: Editor): Window[] => []);

/** Runs `action` with `buffer` current: in a window of this tab page that shows it, or else in a hidden one. */
export function withBuffer<Result>(ctx: Context, buffer: TextBuffer, action: () => Result): Result {
  const shown = buffer === ctx.buffer ? ctx.window : ctx.tabPage.windows.find((window) => window.buffer === buffer);
  const { tabPage } = ctx;
  const { previousWindow } = tabPage;
  const window = shown ?? borrowWindow(ctx, buffer);
  try {
    return withWindow(ctx, window, action);
  } finally {
    if (!shown) returnWindow(ctx, window);
    if (previousWindow?.isValid && previousWindow.tabPage === tabPage) tabPage.previousWindow = previousWindow;
  }
}

function borrowWindow(ctx: Context, buffer: TextBuffer): Window {
  const { editor, tabPage, seat } = ctx;
  const window = spareWindowsOf(editor).pop() ?? new Window(editor, tabPage, buffer);
  const size = { width: seat.columns, height: 5 };
  Object.assign(window, size, { tabPage, buffer, isValid: true, isTemporary: true, hasStatusLine: false });
  Object.assign(window, { cursor: { line: 1, column: 0 }, wantedColumn: undefined, topLine: 1, alternate: undefined });
  window.float = { ...plainFloat(size.width, size.height), focusable: false, mouse: false, hidden: true };
  window.argumentList = ctx.window.argumentList;
  window.directory.path = ctx.window.directory.path;
  copyWindowValues(ctx.window.sharedOptions, window.options);
  copyWindowValues(ctx.window.sharedOptions, window.sharedOptions);
  if (!buffer.hasOwnOptions) settleBufferValues(ctx, buffer);
  editor.windows.set(window.id, window);
  tabPage.windows = [...tabPage.windows, window];
  return window;
}

function returnWindow(ctx: Context, window: Window): void {
  removeFromTabPage(window);
  window.isValid = false;
  window.variables.entries.clear();
  ctx.editor.windows.delete(window.id);
  spareWindowsOf(ctx.editor).push(window);
}
