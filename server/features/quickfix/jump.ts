// Going to an entry: finding it a window, and a place in its file.
import { revealCursor } from '../../editing/reveal.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { moveCursor, moveToFirstNonBlank } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { spanAtCell } from '../../editor/geometry/columns.ts';
import { pushJump } from '../../editor/marks/jump-list.ts';
import { reportingErrors, showMessage } from '../../editor/messages.ts';
import { compilePattern, findMatchingLine, matchInBuffer } from '../../editor/patterns/patterns.ts';
import type { Window } from '../../editor/window.ts';
import { enterWindow } from '../../editor/windows/current.ts';
import { checkBufferNotFixed, checkTextUnlocked } from '../../editor/windows/locks.ts';
import { openTabPage, splitWindow } from '../../editor/windows/split.ts';
import { editBuffer } from '../../files/buffers/edit.ts';
import { splitForHelp } from '../help/help-window.ts';
import { listWindowOf, showCurrentEntry, showsStack } from './list-window.ts';
import {
  bufferOf,
  checkListAlive,
  type Entry,
  helpType,
  isListWindow,
  listChanged,
  type ListStack,
  locationsOf,
  requireEntries,
} from './lists.ts';
import { kindText, oneLine } from './wording.ts';

export interface JumpRequest {
  readonly force?: boolean;
  /** The file opens in a new window. */
  readonly splits?: boolean;
}

const isNormal = (window: Window): boolean => window.buffer.options.buftype === '';

/** From a list window: the window in which `buffer` is to be edited, if there is one (`:help quickfix-window`). */
function fileWindow(ctx: Context, stack: ListStack, buffer: TextBuffer): Window | undefined {
  const { windows, previousWindow } = ctx.tabPage;
  const { switchbuf } = ctx.options;
  const here = windows.indexOf(ctx.window);
  const around = [...windows.slice(0, here).reverse(), ...windows.slice(here + 1).reverse()];
  // For the quickfix list, the search ends at another window that shows it.
  const end = stack.isLocation ? -1 : around.findIndex((window) => showsStack(window, stack));
  const nearestFirst = end < 0 ? around : around.slice(0, end);
  const elsewhere = switchbuf.includes('usetab') ? ctx.seat.tabPages.flatMap((tabPage) => tabPage.windows) : [];
  const owner = stack.isLocation
    ? windows.find((window) => locationsOf(window).own === stack && !isListWindow(window))
    : undefined;
  const showing = owner ?? [...nearestFirst, ...elsewhere].find((window) => window.buffer === buffer);
  if (showing || !windows.some(isNormal)) return showing;
  if (stack.isLocation) return nearestFirst.find(isNormal);
  const isLastUsable = switchbuf.includes('uselast') && previousWindow?.isValid && !previousWindow.options.winfixbuf;
  if (isLastUsable) return previousWindow;
  const isFree = (window: Window): boolean => !window.options.previewwindow && !window.options.winfixbuf;
  return nearestFirst.find((window) => isNormal(window) && isFree(window)) ?? windows[here - 1] ?? windows[here + 1];
}

function enterFileWindow(ctx: Context, stack: ListStack, buffer: TextBuffer, splits: boolean): void {
  const window = splits ? undefined : fileWindow(ctx, stack, buffer);
  if (window) enterWindow(ctx, window);
  else splitWindow(ctx, { side: 'aboveleft' });
  if (stack.isLocation && !splits && !(window && locationsOf(window).own)) locationsOf(ctx.window).own = stack;
  if (window && window.buffer !== buffer) applySwitchBuffer(ctx, buffer);
}

function applySwitchBuffer(ctx: Context, buffer: TextBuffer): void {
  const { switchbuf } = ctx.options;
  const tabPages = switchbuf.includes('usetab')
    ? [ctx.tabPage, ...ctx.seat.tabPages]
    : switchbuf.includes('useopen')
      ? [ctx.tabPage]
      : [];
  const showing = tabPages.flatMap((tabPage) => tabPage.windows).find((window) => window.buffer === buffer);
  if (showing) return enterWindow(ctx, showing);
  if (ctx.buffer.isEmpty) return;
  if (switchbuf.includes('newtab')) openTabPage(ctx);
  else if (switchbuf.includes('split')) splitWindow(ctx, { vertical: switchbuf.includes('vsplit') });
}

function enterHelpWindow(ctx: Context, stack: ListStack, splits: boolean): void {
  const window =
    splits || ctx.execution.modifiers.tab !== undefined
      ? undefined
      : [ctx.window, ...ctx.tabPage.windows].find((each) => each.buffer.isHelp);
  if (window) return enterWindow(ctx, window);
  splitForHelp(ctx);
  if (stack.isLocation && !splits) locationsOf(ctx.window).own = stack;
}

/** A window with 'winfixbuf' keeps its buffer. The quickfix list then uses another window; a location list cannot. */
function leaveFixedWindow(ctx: Context, stack: ListStack): void {
  if (stack.isLocation) return checkBufferNotFixed(ctx, false);
  const { previousWindow } = ctx.tabPage;
  if (previousWindow?.isValid && !previousWindow.options.winfixbuf && !isListWindow(previousWindow))
    enterWindow(ctx, previousWindow);
  else reportingErrors(ctx, () => splitWindow(ctx));
}

function placeCursor(ctx: Context, { pattern, line, column, isVirtual }: Entry): void {
  const { buffer, window } = ctx;
  if (pattern !== '') {
    const compiled = compilePattern(ctx, pattern, { ignoreCase: ctx.options.ignorecase });
    const found = findMatchingLine(ctx, compiled, buffer, 1, buffer.text.lineCount);
    const match = found && matchInBuffer(ctx, compiled, buffer, found);
    return match ? moveCursor(ctx, match.start) : undefined;
  }
  const target = line > 0 ? Math.min(line, buffer.text.lineCount) : window.cursor.line;
  if (column <= 0) moveToFirstNonBlank(ctx, target);
  else
    moveCursor(ctx, {
      line: target,
      column: isVirtual ? spanAtCell(ctx, window, target, column - 1).column : column - 1,
    });
}

function openEntry(ctx: Context, stack: ListStack, entry: Entry, { force, splits = false }: JumpRequest): boolean {
  const list = requireEntries(stack);
  const { changedTick } = list;
  const checkUnchanged = (): void => {
    checkListAlive(ctx, stack, list);
    if (list.changedTick !== changedTick || stack.current !== list) throw listChanged(stack);
  };
  const buffer = bufferOf(entry);
  if (entry.buffer && !buffer) throw new VimError(`E92: Buffer ${entry.buffer.id} not found`);
  if (!buffer) return !isListWindow(ctx.window);
  if (entry.type === helpType) enterHelpWindow(ctx, stack, splits);
  else if (isListWindow(ctx.window)) enterFileWindow(ctx, stack, buffer, splits);
  else if (ctx.buffer !== buffer) applySwitchBuffer(ctx, buffer);
  checkUnchanged();
  if (ctx.buffer === buffer) return (pushJump(ctx), true);
  if (ctx.window.options.winfixbuf && !force) leaveFixedWindow(ctx, stack);
  checkUnchanged();
  const { window } = ctx;
  const isOpened = editBuffer(ctx, buffer, {
    force,
    keepsText: true,
    autowrites: true,
    isHelp: entry.type === helpType,
  });
  if (stack.isLocation && !window.isValid) throw new VimError('E924: Current window was closed');
  checkUnchanged();
  return isOpened;
}

/** Makes the entry at `index` of the stack's current list the current one, and goes there. */
export function jumpTo(ctx: Context, stack: ListStack, index: number, request: JumpRequest = {}): void {
  const list = requireEntries(stack);
  if (ctx.execution.textLock > 0) checkTextUnlocked(ctx);
  const [entry, previous] = [list.entries[index], list.index];
  list.index = index;
  showCurrentEntry(ctx, stack);
  const isListShown = listWindowOf(ctx, stack) !== undefined;
  try {
    if (!openEntry(ctx, stack, entry, request)) return;
  } catch (error) {
    // A file that cannot be left keeps the list where it was.
    if (ctx.buffer !== entry.buffer) list.index = Math.min(previous, list.entries.length - 1);
    throw error;
  }
  placeCursor(ctx, entry);
  revealCursor(ctx, 'quickfix');
  if (isListShown) return;
  const head = `(${index + 1} of ${list.entries.length})${entry.isOutdated ? ' (line deleted)' : ''}${kindText(entry)}`;
  showMessage(ctx, `${head}: ${oneLine(entry.text)}`, { kind: 'quickfix', history: true, isStatus: true });
}
