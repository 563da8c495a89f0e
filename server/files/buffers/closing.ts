// Closing windows and tab pages on the user's behalf, and quitting: with care for unsaved changes.
import { attached } from '../../editor/attached.ts';
import { completing, fireEvent } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { globalArgumentsOf } from '../../editor/buffers/argument-list.ts';
import { exitEditor, quitsSeat, withExitReason } from '../../editor/buffers/exit.ts';
import { isChanged, mayHide } from '../../editor/buffers/kinds.ts';
import { allBuffers, isShownElsewhere, windowsShowing } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { reportCaught } from '../../editor/messages.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import {
  announceTabClosing,
  closeWindow,
  isLastWindow,
  onlyFloatsError,
  withdrawTabClosing,
} from '../../editor/windows/close.ts';
import { enterWindow } from '../../editor/windows/current.ts';
import { checkLayoutUnlocked } from '../../editor/windows/locks.ts';
import {
  askToSave,
  autowrite,
  mayLeaveBuffer,
  settleChanges,
  settleProgram,
  unsavedError,
  unwrittenError,
  wouldUnload,
} from './abandon.ts';
import { replaceBuffer } from './edit.ts';
import { counted } from './reports.ts';
import { wantsConfirmation } from './save.ts';

/** The length of the argument list when the user was last told that files are left in it. */
const warningOf = attached((_editor: Editor) => ({ argumentCount: 0 }));

/** Does `:close`. With `force`, a changed buffer is hidden. Returns whether the window is gone. */
export function closeWindowSafely(ctx: Context, window: Window, force: boolean): boolean {
  if (window.isTemporary) throw new VimError('E813: Cannot close autocmd window');
  const { buffer } = window;
  if (!force && wouldUnload(ctx, window) && isChanged(buffer)) {
    if (buffer.program) return settleProgram(ctx, buffer) && closeWindow(ctx, window, { unload: true });
    if (!wantsConfirmation(ctx) || !ctx.options.write) throw unwrittenError();
    askToSave(ctx, buffer);
    if (isChanged(buffer) || !window.isValid) return !window.isValid;
  }
  return closeWindow(ctx, window, { unload: !isChanged(buffer) && !mayHide(ctx, buffer), force });
}

/** Closes a window if that loses nothing, after 'autowrite' and 'confirm' have had their say. */
export function closeWindowIfSaved(ctx: Context, window: Window, force: boolean): void {
  const { buffer } = window;
  if (!force && wouldUnload(ctx, window) && isChanged(buffer) && !autowrite(ctx, buffer)) {
    if (wantsConfirmation(ctx) && ctx.options.write) askToSave(ctx, buffer);
    if (isChanged(buffer)) return;
  }
  if (window.isValid && !isLastWindow(window))
    closeWindow(ctx, window, { unload: !mayHide(ctx, buffer) && !isChanged(buffer), force });
}

export function closePreviewWindow(ctx: Context, force: boolean): void {
  const window = ctx.tabPage.windows.find(({ options }) => options.previewwindow);
  if (window) closeWindowSafely(ctx, window, force);
}

/** Does `:only`. */
export function closeOtherWindows(ctx: Context, force: boolean): void {
  const { window: kept, tabPage } = ctx;
  if (kept.float) throw onlyFloatsError();
  for (const window of tabPage.windows) {
    if (!window.isValid || window === kept || !kept.isValid || window.isTemporary) continue;
    closeWindowIfSaved(ctx, window, force);
    if (kept.isValid && ctx.tabPage === tabPage) tabPage.window = kept;
  }
  if (tabPage.windows.length > 1) throw new VimError('E445: Other window contains changes');
}

/** Does `:tabclose`. */
export function closeTabPage(ctx: Context, tabPage: TabPage, force: boolean): void {
  checkLayoutUnlocked(ctx);
  try {
    completing(ctx, () => closeWindowsOf(ctx, tabPage, force));
  } finally {
    withdrawTabClosing(tabPage);
  }
}

function closeWindowsOf(ctx: Context, tabPage: TabPage, force: boolean): void {
  announceTabClosing(ctx, tabPage);
  if (tabPage === ctx.tabPage) {
    while (ctx.window.float && ctx.tabPage === tabPage) if (!closeWindowSafely(ctx, ctx.window, force)) return;
    if (tabPage.windows.length > 1) closeOtherWindows(ctx, force);
  }
  while (tabPage.isValid) if (!closeWindowSafely(ctx, tabPage.windows[tabPage.windows.length - 1], force)) return;
}

/** Whether quitting the current window ends the editor: help, preview and floating windows do not keep it going. */
function isLastEditWindow(ctx: Context): boolean {
  const isAside = (window: Window): boolean =>
    (window.buffer.isHelp && !ctx.buffer.isHelp) || window.float !== undefined || window.options.previewwindow;
  const editWindows = ctx.tabPage.windows.filter(
    (window) => !window.isTemporary && (window === ctx.window || !isAside(window)),
  );
  return ctx.seat.tabPages.length === 1 && editWindows.length <= 1;
}

/** Files of the argument list that were never edited hold up quitting, once. */
function mayLeaveArguments(ctx: Context): boolean {
  const { argumentList, argumentIndex } = ctx.window;
  const left = argumentList.entries.length - argumentIndex - 1;
  const warning = warningOf(ctx.editor);
  if (
    left <= 0 ||
    globalArgumentsOf(ctx.editor).hasReachedLast ||
    warning.argumentCount === argumentList.entries.length
  )
    return true;
  const text = `${counted(left, 'more file')} to edit`;
  if (wantsConfirmation(ctx) && ctx.buffer.name !== '')
    return ctx.ports.commandLine.confirm(ctx, `${text}.  Quit anyway?`, '&Yes\n&No', 1) === 1;
  warning.argumentCount = argumentList.entries.length;
  throw new VimError(`E173: ${text}`);
}

/** Whether all buffers, or all hidden ones, are saved. The first that is not is shown. */
export function areAllSaved(ctx: Context, scope: 'all' | 'hidden'): boolean {
  const shown = [ctx.tabPage, ...ctx.seat.tabPages].flatMap(({ windows }) => windows.map(({ buffer }) => buffer));
  for (const buffer of new Set([ctx.buffer, ...shown, ...allBuffers(ctx.editor)])) {
    if (!buffer.isValid || (scope === 'hidden' && isShownElsewhere(ctx.editor, buffer, undefined))) continue;
    try {
      if (settleChanges(ctx, buffer, { isOneOfMany: true, error: 'E37: No write since last change' })) continue;
      return false;
    } catch (error) {
      if (error instanceof VimError) showUnsaved(ctx, buffer);
      if (!buffer.program) reportCaught(ctx, error);
      throw unsavedError(ctx, buffer);
    }
  }
  return true;
}

function showUnsaved(ctx: Context, buffer: TextBuffer): void {
  if (buffer === ctx.buffer) return;
  const [window] = windowsShowing(ctx.editor, buffer).filter(({ tabPage }) => tabPage.seat === ctx.seat);
  if (window) enterWindow(ctx, window);
  else replaceBuffer(ctx, buffer, 'hide');
}

/** Fires QuitPre, and ExitPre if the editor would end. Returns false if they took the window away. */
export function announceQuit(ctx: Context, window: Window, isExit: () => boolean): boolean {
  const isIntact = (): boolean =>
    window.isValid && !(window.buffer.holds > 0 && !isShownElsewhere(ctx.editor, window.buffer, window));
  const endsEditor = (): boolean => isExit() && ctx.editor.seats.length === 1;
  withExitReason(ctx, endsEditor() ? 'quit' : '', () => {
    fireEvent(ctx, 'QuitPre', { buffer: window.buffer });
    if (isIntact() && endsEditor()) fireEvent(ctx, 'ExitPre');
  });
  return isIntact();
}

/** Does `:quit`. */
export function quitWindow(
  ctx: Context,
  window: Window,
  { force, isWritten }: { force: boolean; isWritten?: boolean },
): void {
  if (!announceQuit(ctx, window, () => isLastEditWindow(ctx))) return;
  if (!isWritten && !mayLeaveBuffer(ctx, window, { force })) return;
  if (!isLastEditWindow(ctx) || window !== ctx.window) {
    const hadTabPages = ctx.seat.tabPages.length > 1;
    closeWindow(ctx, window, { unload: (force && !isWritten) || !mayHide(ctx, window.buffer), force });
    // Autocommands may have closed all the others.
    if (!window.isValid || !isLastWindow(window) || hadTabPages) return;
  }
  if (quitsSeat(ctx)) return;
  if ((force || mayLeaveArguments(ctx)) && areAllSaved(ctx, force ? 'hidden' : 'all')) exitEditor(ctx, 0);
}
