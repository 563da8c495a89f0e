// Closing windows and tab pages. An autocommand may close others meanwhile, so each step looks at the layout anew.
import { attached } from '../attached.ts';
import { completing, fireEvent, hasAutocommands, isFiring } from '../autocommands/fire.ts';
import { isChanged, mayHide } from '../buffers/kinds.ts';
import { isShownElsewhere } from '../buffers/list.ts';
import { announceRelease, type Fate, finishRelease, holding } from '../buffers/release.ts';
import type { Context } from '../context.ts';
import { VimError } from '../errors.ts';
import type { TabPage } from '../tab-page.ts';
import type { Window } from '../window.ts';
import { arriveInTabPage, leaveTabPage, removeFromTabPage, settleIn, switchTabPage, withWindow } from './current.ts';
import { equalizedAxes, equalizeWindows, growCurrentWindow, placeWindows, refitWindows } from './layout.ts';
import { checkLayoutUnlocked, withLock } from './locks.ts';
import { extractWindow, successorOf } from './placement.ts';
import { restoreSnapshot } from './snapshot.ts';

export interface CloseRequest {
  /** Unload the buffer if no other window shows it, without asking about changes. 'bufhidden' applies either way. */
  readonly unload?: boolean;
  /** The floating windows of a tab page go with its last split window even if they have changes. */
  readonly force?: boolean;
}

/** Whether WinClosed or TabClosedPre has fired, which it does only once. */
const noticeOf = attached((_closing: Window | TabPage) => ({ isGiven: false }));

/** Whether its tab page would go with it. */
export function isLastInTabPage(window: Window): boolean {
  return window.tabPage.layout === window.frame;
}

export function isLastWindow(window: Window): boolean {
  return isLastInTabPage(window) && window.tabPage.seat.tabPages.length === 1;
}

/** Closes a window of any tab page. Throws for the last one. Returns false if an autocommand kept it open. */
export function closeWindow(ctx: Context, window: Window, request: CloseRequest = {}): boolean {
  if (isLastWindow(window)) throw new VimError('E444: Cannot close last window');
  if (window.isTemporary) throw new VimError('E813: Cannot close autocmd window');
  checkLayoutUnlocked(ctx);
  if (window.holds > 0 || (window.buffer.holds > 0 && !isShownElsewhere(ctx.editor, window.buffer, window)))
    return false;
  if (isLastInTabPage(window) && !closeFloats(ctx, window, request)) return !window.isValid;
  const wanted = request.unload ? 'unload' : 'hide';
  return completing(ctx, () => (isLastInTabPage(window) ? closeWithTabPage : closeAmongOthers)(ctx, window, wanted));
}

function closeFloats(ctx: Context, last: Window, request: CloseRequest): boolean {
  const floats = last.tabPage.windows.filter((window) => window !== last);
  if (last.tabPage === ctx.tabPage && floats.some(({ isTemporary }) => isTemporary))
    throw new VimError('E814: Cannot close window, only autocmd window would remain');
  const losesChanges = (window: Window): boolean =>
    isChanged(window.buffer) && !mayHide(ctx, window.buffer) && !isShownElsewhere(ctx.editor, window.buffer, window);
  if (!request.force && floats.some(losesChanges)) throw onlyFloatsError();
  for (const window of floats.reverse()) {
    if (window.isValid && !closeWindow(ctx, window, { unload: !mayHide(ctx, window.buffer) })) return false;
  }
  if (last.isValid && isLastWindow(last)) throw new VimError('E444: Cannot close last window');
  return last.isValid;
}

export function onlyFloatsError(): VimError {
  return new VimError('E5601: Cannot close window, only floating window would remain');
}

function fireClosed(ctx: Context, window: Window): void {
  const notice = noticeOf(window);
  if (notice.isGiven || isFiring(ctx, 'WinClosed')) return;
  notice.isGiven = true;
  fireEvent(ctx, 'WinClosed', { buffer: window.buffer, match: String(window.id) });
}

/** Fires TabClosedPre, with the tab page current. */
export function announceTabClosing(ctx: Context, tabPage: TabPage): void {
  const notice = noticeOf(tabPage);
  if (notice.isGiven || !hasAutocommands(ctx, 'TabClosedPre') || isFiring(ctx, 'TabClosedPre')) return;
  notice.isGiven = true;
  withWindow(ctx, tabPage.window, () =>
    withLock(ctx, 'layout', () => fireEvent(ctx, 'TabClosedPre', { buffer: null })),
  );
}

/** After an attempt to close the tab page has failed, so that the next one is announced again. */
export function withdrawTabClosing(tabPage: TabPage): void {
  noticeOf(tabPage).isGiven = false;
}

function closeAmongOthers(ctx: Context, window: Window, wanted: Fate): boolean {
  if (window === ctx.window) {
    const isOtherBuffer = successorOf(ctx, window).buffer !== window.buffer;
    if (isOtherBuffer) ctx.editor.signals.leavingView.emit(ctx);
    holding(window, () => {
      if (isOtherBuffer) fireEvent(ctx, 'BufLeave');
      if (!isLastWindow(window)) fireEvent(ctx, 'WinLeave');
    });
    if (isLastWindow(window)) return false;
  }
  fireClosed(ctx, window);
  if (!window.isValid) return true;
  const { buffer } = window;
  const fate = holding(window, () => announceRelease(ctx, buffer, window, wanted));
  if (isLastInTabPage(window) && window.tabPage.windows.length > 1) {
    if (!isShownElsewhere(ctx.editor, buffer, window)) throw new VimError('E855: Autocommands caused command to abort');
    if (isLastWindow(window)) return false;
    throw onlyFloatsError();
  }
  if (isLastInTabPage(window)) return !isLastWindow(window) && closeWindow(ctx, window, { unload: wanted !== 'hide' });

  const wasCurrent = window === ctx.window;
  removeWindow(ctx, window);
  finishRelease(ctx, buffer, fate);
  if (!wasCurrent) return true;
  withLock(ctx, 'split', () => {
    settleIn(ctx);
    fireEvent(ctx, 'WinEnter');
    growCurrentWindow(ctx);
    if (ctx.buffer !== buffer) fireEvent(ctx, 'BufEnter');
  });
  return true;
}

/** The cursor does not land in a preview or quickfix window if it can go elsewhere. */
function ordinaryWindowFrom(heir: Window, closed: Window): Window {
  const { windows } = heir.tabPage;
  const index = windows.indexOf(heir);
  const isOrdinary = (window: Window): boolean =>
    window !== closed &&
    !window.options.previewwindow &&
    window.buffer.options.buftype !== 'quickfix' &&
    (!window.float || (window.float.focusable && !window.float.hidden));
  return [...windows.slice(index), ...windows.slice(0, index)].find(isOrdinary) ?? heir;
}

function removeWindow(ctx: Context, window: Window): void {
  const { tabPage } = window;
  const heir = successorOf(ctx, window);
  const siblings = [...(window.frame?.siblings ?? [])];
  const axis = window.frame && extractWindow(ctx, window);
  const origin = axis && restoreSnapshot(window);
  removeFromTabPage(window, origin ?? ordinaryWindowFrom(heir, window));
  forgetWindow(ctx, window);
  placeWindows(ctx, tabPage);
  if (axis && !origin && tabPage === ctx.tabPage && equalizedAxes(ctx).includes(axis))
    equalizeWindows(ctx, [axis], siblings.some((frame) => frame.window === ctx.window) ? 'near' : 'all');
}

export function forgetWindow(ctx: Context, window: Window): void {
  window.isValid = false;
  ctx.editor.windows.delete(window.id);
  ctx.editor.signals.windowClosed.emit(ctx, window);
}

/** The tab page that becomes current when `closing` goes, by 'tabclose'. */
function nextTabPage(ctx: Context, closing: TabPage): TabPage {
  const { tabPages, previousTabPage } = ctx.seat;
  const { tabclose } = ctx.options;
  if (tabclose.includes('uselast') && previousTabPage?.isValid && previousTabPage !== closing) return previousTabPage;
  const index = tabPages.indexOf(closing);
  return tabclose.includes('left')
    ? (tabPages[index - 1] ?? tabPages[1])
    : (tabPages[index + 1] ?? tabPages[index - 1]);
}

function closeWithTabPage(ctx: Context, window: Window, wanted: Fate): boolean {
  const { tabPage, buffer } = window;
  const wasCurrent = tabPage === ctx.tabPage;
  const hasLeft = wasCurrent && leaveTabPage(ctx, nextTabPage(ctx, tabPage).window.buffer);
  if (hasLeft && ctx.seat.tabPages.length > 1) switchTabPage(ctx, nextTabPage(ctx, tabPage));
  if (window.isValid && !isLastWindow(window)) fireClosed(ctx, window);
  if (window.isValid && !isLastWindow(window)) {
    if (isLastInTabPage(window)) announceTabClosing(ctx, tabPage);
    const shown = window.buffer;
    const fate = holding(window, () => announceRelease(ctx, shown, window, wanted));
    const { buffer: last } = window;
    if (!isLastInTabPage(window)) removeWindow(ctx, window);
    else if (tabPage.windows.length > 1) throw onlyFloatsError();
    else if (isLastWindow(window)) return false;
    const number = window.isValid ? removeTabPage(ctx, tabPage) : undefined;
    finishRelease(ctx, shown, fate);
    if (number !== undefined)
      fireEvent(ctx, 'TabClosed', { buffer: last.isValid ? last : undefined, match: String(number) });
  }
  if (wasCurrent && ctx.tabPage !== tabPage) arriveInTabPage(ctx, buffer);
  return !window.isValid;
}

/** Returns the number that the tab page had. */
function removeTabPage(ctx: Context, tabPage: TabPage): number {
  const { seat } = tabPage;
  if (seat.tabPage === tabPage) switchTabPage(seat.context, nextTabPage(seat.context, tabPage));
  const index = seat.tabPages.indexOf(tabPage);
  seat.tabPages.splice(index, 1);
  if (seat.previousTabPage === tabPage) seat.previousTabPage = undefined;
  tabPage.isValid = false;
  ctx.editor.tabPages.delete(tabPage.id);
  forgetWindow(ctx, tabPage.window);
  refitWindows(seat.context);
  return index + 1;
}
