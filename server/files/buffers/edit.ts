// Showing another buffer in the current window.
import { attached } from '../../editor/attached.ts';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { hasNoText, isChanged, mayHide } from '../../editor/buffers/kinds.ts';
import { announceBuffer, isShownElsewhere, setListed } from '../../editor/buffers/list.ts';
import {
  announceRelease,
  dropLocalState,
  dropText,
  type Fate,
  finishRelease,
  fireClosingEvent,
  holding,
} from '../../editor/buffers/release.ts';
import { lastView, rememberView, restoreWindowOptions } from '../../editor/buffers/views.ts';
import type { Context } from '../../editor/context.ts';
import { firstNonBlank, moveCursor, moveToFirstNonBlank } from '../../editor/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { placeCursorLine, scrollToCursor } from '../../editor/geometry/viewport.ts';
import { pushJump, resetContextMark } from '../../editor/marks/jump-list.ts';
import { applyModelines } from '../../editor/options/modelines.ts';
import { resetBufferValues, settleBufferValues } from '../../editor/options/storage.ts';
import { followFileDirectory } from '../../editor/windows/directories.ts';
import { refitWindows } from '../../editor/windows/layout.ts';
import {
  checkBufferNotFixed,
  checkBufferUnlocked,
  checkMayLeave,
  checkTextUnlocked,
  withLock,
} from '../../editor/windows/locks.ts';
import { wantsWindowBar } from '../../editor/windows/sizing.ts';
import type { ByteString } from '../../text/bytes.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import { mayLeaveBuffer, settleChanges, unwrittenError } from './abandon.ts';
import { openBuffer, reopenBuffer } from './load.ts';
import { bufferForFile, findFileBuffer, nameBuffer } from './names.ts';
import { checkFile } from './outside-changes.ts';
import type { ReadRequest } from './read.ts';
import { isShortened, showFileInfo } from './reports.ts';

export { loadBuffer } from './load.ts';

export interface EditRequest extends ReadRequest {
  /** As `:buffer`: with 'startofline' the cursor goes to column 0, not to the first non-blank. */
  readonly isSwitch?: boolean;
  /** Drop the changes of the buffer that is left, and overrule 'winfixbuf', as `!` does. */
  readonly force?: boolean;
  /** Where the cursor goes. By default to where it last was in that file. */
  readonly line?: number;
  /** An ex command to run afterwards: `+cmd`. */
  readonly command?: ByteString;
  /** If the file is the current one, it is not read again. */
  readonly keepsText?: boolean;
  /** 'autowrite' applies, as it does for `:next`. */
  readonly autowrites?: boolean;
  /** It becomes a help buffer, which is not listed. */
  readonly isHelp?: boolean;
}

/** The buffer that a command is going to, while BufLeave runs. It takes the place of one that is deleted then. */
export const enteringOf = attached((_editor: Editor): { buffer?: TextBuffer } => ({}));

const firstPosition: Position = { line: 1, column: 0 };

/** Edits a file in the current window, as `:edit` does; '' makes a new buffer. False if an autocommand prevented it. */
export function editFile(ctx: Context, path: ByteString, request: EditRequest = {}): boolean {
  const known = findFileBuffer(ctx, path);
  if (known) return editBuffer(ctx, known, request);
  if (!mayLeave(ctx, request)) return false;
  if (isReusable(ctx) && recycleBuffer(ctx, path, !request.isHelp)) return enterRecycled(ctx, request);
  return switchToEdit(ctx, bufferForFile(ctx, path, { listed: !request.isHelp }), request);
}

/** As `editFile`, for a file that has a buffer. */
export function editBuffer(ctx: Context, buffer: TextBuffer, request: EditRequest = {}): boolean {
  if (buffer !== ctx.buffer) return mayLeave(ctx, request) && switchToEdit(ctx, buffer, request);
  const { window } = ctx;
  const { cursor, topLine } = window;
  if (!request.isHelp) setListed(ctx, buffer, true);
  if (buffer.isLoaded && (request.keepsText || buffer.options.buftype === 'terminal'))
    return arrive(ctx, request, cursor);
  if (buffer.options.buftype === 'prompt') throw new VimError('cannot :edit a prompt buffer');
  if (!settleChanges(ctx, buffer, request)) return false;
  if (buffer.name === '') throw new VimError('E32: No file name');
  ctx.editor.signals.leavingView.emit(ctx);
  rememberView(ctx, ctx.window);
  followFileDirectory(ctx);
  if (!reopenBuffer(ctx, request)) return false;
  if (window.topLine === 1) window.topLine = Math.min(topLine, window.buffer.text.lineCount);
  return finishArrival(ctx, { ...request, keepsText: true }, cursor);
}

function mayLeave(ctx: Context, request: EditRequest): boolean {
  checkMayLeave(ctx);
  checkBufferNotFixed(ctx, request.force);
  return mayLeaveBuffer(ctx, ctx.window, request);
}

/** A blank buffer without a name is not worth keeping: the next file takes its number. */
export function isReusable(ctx: Context): boolean {
  const { buffer } = ctx;
  const isPlain = !/^(quickfix|terminal)$/.test(buffer.options.buftype) && buffer.holds === 0;
  return (
    buffer.name === '' &&
    isPlain &&
    hasNoText(buffer) &&
    !isChanged(buffer) &&
    !isShownElsewhere(ctx.editor, buffer, ctx.window)
  );
}

/** Turns the current buffer, which is reusable, into one for `path` that is not loaded. False if it is gone. */
export function recycleBuffer(ctx: Context, path: ByteString, isListed = true): boolean {
  const { buffer, window } = ctx;
  const undo = buffer.variables.get('undo_ftplugin');
  if (typeof undo === 'string')
    holding(window, () => holding(buffer, () => withLock(ctx, 'split', () => ctx.ports.script.execute(ctx, undo))));
  if (ctx.buffer !== buffer) return false;
  holding(window, () => {
    if (buffer.isLoaded) fireClosingEvent(ctx, 'BufUnload', buffer);
    if (buffer.options.buflisted) fireClosingEvent(ctx, 'BufDelete', buffer);
    fireClosingEvent(ctx, 'BufWipeout', buffer);
  });
  if (ctx.buffer !== buffer) return false;
  dropText(ctx, buffer);
  dropLocalState(ctx, buffer, true);
  resetBufferValues(ctx, buffer);
  buffer.hasOwnOptions = true;
  buffer.options.buflisted = isListed;
  Object.assign(window, { cursor: firstPosition, topLine: 1 });
  nameBuffer(ctx, buffer, path);
  announceBuffer(ctx, buffer);
  return ctx.buffer === buffer;
}

function enterRecycled(ctx: Context, request: EditRequest): boolean {
  ctx.editor.signals.leavingView.emit(ctx);
  ctx.editor.signals.bufferShown.emit(ctx, ctx.window);
  return arrive(ctx, request, firstPosition);
}

function switchToEdit(ctx: Context, buffer: TextBuffer, request: EditRequest): boolean {
  if (buffer.isValid && !request.isHelp && !buffer.isHelp) setListed(ctx, buffer, true);
  if (!buffer.isValid) return false;
  const { cursor } = lastView(buffer, ctx.window) ?? { cursor: firstPosition };
  const hides = mayHide(ctx, ctx.buffer) || ctx.buffer.program?.isRunning;
  return switchBuffer(ctx, buffer, hides ? 'hide' : 'unload') && arrive(ctx, request, cursor);
}

/** Puts `target` into the current window, with the events of leaving. Nothing is read or entered yet. */
export function switchBuffer(ctx: Context, target: TextBuffer, fate: Fate): boolean {
  const { window, buffer } = ctx;
  const { signals } = ctx.editor;
  const checkTarget = (): void => {
    if (!target.isValid) throw new VimError(`E143: Autocommands unexpectedly deleted new buffer ${target.shortName}`);
  };
  checkTarget();
  if (target.isClosing) throw new VimError('E1546: Cannot switch to a closing buffer');
  if (target === buffer) return true;
  signals.leavingView.emit(ctx);
  pushJump(ctx);
  if (!ctx.execution.modifiers.keepalt) window.alternate = buffer;
  const entering = enteringOf(ctx.editor);
  const outer = entering.buffer;
  entering.buffer = target;
  try {
    fireEvent(ctx, 'BufLeave');
  } finally {
    entering.buffer = outer;
  }
  checkTarget();
  if (ctx.buffer === target) return true;

  // BufLeave may have gone to another window. That one gets the buffer.
  const taker = ctx.window;
  const left = taker.buffer;
  const outcome = holding(taker, () =>
    holding(target, () => announceRelease(ctx, left, taker, left === buffer ? fate : 'hide')),
  );
  Object.assign(taker, {
    buffer: target,
    cursor: firstPosition,
    wantedColumn: undefined,
    topLine: 1,
    topFill: 0,
    leftColumn: 0,
    skipColumn: 0,
  });
  ctx.seat.tabPage = taker.tabPage;
  taker.tabPage.window = taker;
  settleBufferValues(ctx, target);
  restoreWindowOptions(ctx, taker);
  if (taker.hasWindowBar !== wantsWindowBar(taker)) refitWindows(ctx);
  signals.bufferShown.emit(ctx, taker);
  finishRelease(ctx, left, outcome);
  return true;
}

/** `:help help-buffer-options` */
function prepareHelp(ctx: Context): void {
  const { buffer, window } = ctx;
  const hidden = { list: false, number: false, relativenumber: false, foldenable: false, spell: false };
  const unbound = { scrollbind: false, cursorbind: false, diff: false, arabic: false, rightleft: false };
  buffer.isHelp = true;
  Object.assign(window.options, hidden, unbound, { foldmethod: 'manual' });
  Object.assign(buffer.options, { buftype: 'help', iskeyword: '!-~,^*,^|,^",192-255', tabstop: 8 });
  Object.assign(buffer.options, { modifiable: false, readonly: true, binary: false });
  setListed(ctx, buffer, false);
}

/** Reads or enters the buffer that the current window has just taken up. */
function arrive(ctx: Context, request: EditRequest, remembered: Position): boolean {
  const { buffer } = ctx;
  const wasLoaded = buffer.isLoaded;
  if (request.isHelp || (buffer.isHelp && !wasLoaded)) prepareHelp(ctx);
  followFileDirectory(ctx);
  if (!request.isSwitch) resetContextMark(ctx.window);
  const { cursor } = ctx.window;
  if (wasLoaded) {
    if (request.readOnly) buffer.options.readonly = true;
    checkFile(ctx, buffer);
    applyModelines(ctx, 'window');
    fireEvent(ctx, 'BufEnter');
    fireEvent(ctx, 'BufWinEnter');
  } else if (!openBuffer(ctx, request)) {
    return turnBack(ctx);
  }
  finishArrival(ctx, request, remembered, cursor);
  const isQuiet =
    isShortened(ctx, 'F') || (request.isSwitch && ctx.execution.silence > 0) || request.command !== undefined;
  if (wasLoaded && !isQuiet) showFileInfo(ctx);
  return true;
}

/** After the user has declined to open a file, the window goes back to its previous buffer, or to a new one. */
function turnBack(ctx: Context): false {
  const { alternate } = ctx.window;
  const isUsable = alternate?.isValid && alternate !== ctx.buffer;
  replaceBuffer(ctx, isUsable && alternate.isLoaded ? alternate : bufferForFile(ctx, '', { listed: true }), 'hide');
  return false;
}

/** Places the cursor, unless an autocommand has moved it from `start`, and runs the `+cmd`. */
function finishArrival(ctx: Context, request: EditRequest, remembered: Position, start = firstPosition): boolean {
  const { window, buffer } = ctx;
  const { cursor, topLine } = window;
  const isMoved =
    comparePositions(cursor, start) !== 0 &&
    comparePositions(cursor, firstNonBlank(buffer, Math.min(start.line, buffer.text.lineCount))) !== 0;
  const { line = ctx.seat.isExMode && remembered === firstPosition ? Infinity : undefined } = request;
  if (!isMoved) {
    const isFirstVisit = remembered === firstPosition && request.isSwitch === undefined;
    const target = Math.min(line ?? remembered.line, buffer.text.lineCount);
    if (ctx.options.startofline && request.isSwitch) moveCursor(ctx, { line: target, column: 0 });
    else if (ctx.options.startofline || (isFirstVisit && line === undefined)) moveToFirstNonBlank(ctx, target);
    else moveCursor(ctx, { line: target, column: line === undefined ? remembered.column : 0 });
    if (isFirstVisit && request.command !== undefined) window.wantedColumn = 0;
  }
  buffer.lastUsed = Math.floor(Date.now() / 1000);
  if (topLine === 1 && !request.keepsText) showCursorLine(ctx);
  if (request.command !== undefined) ctx.ports.script.execute(ctx, request.command);
  return true;
}

function showCursorLine(ctx: Context): void {
  const { window } = ctx;
  if (window.cursor.line === 1) return;
  const topOffset = ctx.options.jumpoptions.includes('view') ? lastView(window.buffer, window)?.topOffset : undefined;
  if (topOffset === undefined) return placeCursorLine(ctx, window, 'halfway');
  window.topLine = Math.max(1, window.cursor.line - topOffset);
  scrollToCursor(ctx, window);
}

/** Shows `buffer` in the current window, as `:buffer` does, loading it if need be. With `force`, changes are hidden. */
export function showBuffer(ctx: Context, buffer: TextBuffer, request: Pick<EditRequest, 'force' | 'line'> = {}): void {
  if (buffer === ctx.buffer) return;
  if (ctx.execution.textLock > 0) checkTextUnlocked(ctx);
  checkBufferUnlocked(ctx);
  checkBufferNotFixed(ctx, request.force);
  if (buffer.isClosing) throw new VimError('E1546: Cannot switch to a closing buffer');
  if (!mayLeaveBuffer(ctx, ctx.window, { force: request.force, autowrites: true })) throw unwrittenError();
  replaceBuffer(
    ctx,
    buffer,
    mayHide(ctx, ctx.buffer) || isChanged(ctx.buffer) || ctx.buffer.program?.isRunning ? 'hide' : 'unload',
    request.line,
  );
}

/** Shows `buffer` in the current window without any check. The one that is left meets `fate`. */
export function replaceBuffer(ctx: Context, buffer: TextBuffer, fate: Fate, line?: number): void {
  const { cursor } = lastView(buffer, ctx.window) ?? { cursor: firstPosition };
  if (switchBuffer(ctx, buffer, fate)) arrive(ctx, { isSwitch: buffer.isLoaded, line }, cursor);
}
