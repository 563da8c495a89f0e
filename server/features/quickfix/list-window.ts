// The window that shows a list (`:help quickfix-window`).
import { type EventName } from '../../editor/autocommands/events.ts';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { addBuffer, announceBuffer } from '../../editor/buffers/list.ts';
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { applyChange } from '../../editor/edit.ts';
import { reportingErrors } from '../../editor/messages.ts';
import { optionNote, setOption } from '../../editor/options/access.ts';
import type { AllOptions } from '../../editor/options/values.ts';
import { clearUndo } from '../../editor/undo/undo.ts';
import { VimDict, VimList } from '../../editor/values.ts';
import type { Window } from '../../editor/window.ts';
import { closeWindow } from '../../editor/windows/close.ts';
import { enterWindow, withBuffer } from '../../editor/windows/current.ts';
import { resizeWindow } from '../../editor/windows/layout.ts';
import { checkBufferUnlocked, withLock } from '../../editor/windows/locks.ts';
import { splitWindow } from '../../editor/windows/split.ts';
import { editBuffer } from '../../files/buffers/edit.ts';
import { type ByteString, newlinesToNuls } from '../../text/bytes.ts';
import { type AppliedChange, endOfText, type Splice } from '../../text/change.ts';
import { byteCountOf } from '../../text/line-chunk.ts';
import { type EntryList, isListWindow, type ListStack, locationsOf, quickfixOf } from './lists.ts';
import { windowLine } from './wording.ts';

const defaultHeight = 10;

export function showsStack(window: Window, stack: ListStack): boolean {
  return isListWindow(window) && locationsOf(window).shown === (stack.isLocation ? stack : undefined);
}

export function listWindowOf(ctx: Context, stack: ListStack): Window | undefined {
  return ctx.tabPage.windows.find((window) => showsStack(window, stack));
}

export function ownerOf(ctx: Context, stack: ListStack): Window | undefined {
  return [ctx.window, ...ctx.seat.tabPages.flatMap(({ windows }) => windows)].find(
    (window) => locationsOf(window).own === stack && !isListWindow(window),
  );
}

/** What 'quickfixtextfunc' makes of the entries from `first` on. An empty item leaves that entry its usual text. */
function customLines(ctx: Context, stack: ListStack, list: EntryList, first: number): ByteString[] {
  const callee =
    list.textFunction ?? (ctx.options.quickfixtextfunc === '' ? undefined : optionNote(ctx, 'quickfixtextfunc').callee);
  const state = quickfixOf(ctx.editor);
  if (callee === undefined || state.isWording || first >= list.entries.length) return [];
  const request = {
    quickfix: Number(!stack.isLocation),
    winid: ownerOf(ctx, stack)?.id ?? 0,
    id: list.id,
    start_idx: first + 1,
    end_idx: list.entries.length,
  };
  const lines: ByteString[] = [];
  ctx.execution.textLock++;
  state.isWording = true;
  try {
    reportingErrors(ctx, () => {
      const result = ctx.ports.script.call(ctx, callee, [VimDict.of(request)]);
      for (const item of result instanceof VimList ? result.items : []) lines.push(newlinesToNuls(toText(item)));
    });
  } finally {
    ctx.execution.textLock--;
    state.isWording = false;
  }
  return lines;
}

/** As Neovim measures a refill: added entries start at the end of the line before, and no last break is counted. */
function reportedSplice({ text }: TextBuffer, { line, lines, oldLines }: AppliedChange): Splice {
  const start = line > 1 ? { line: line - 1, column: text.line(line - 1).length } : { line, column: 0 };
  return {
    start,
    oldEnd: oldLines.length > 1 ? { line: oldLines.length, column: 0 } : start,
    newEnd: endOfText({ line, column: 0 }, lines),
    oldBytes: Math.max(byteCountOf(oldLines) - 1, 0),
    newBytes: byteCountOf(lines) - 1,
  };
}

/** The first `kept` lines are right already. */
function fill(ctx: Context, stack: ListStack, buffer: TextBuffer, kept: number): void {
  const list = stack.current;
  const custom = list ? customLines(ctx, stack, list, kept) : [];
  const lines = list?.entries.slice(kept).map((entry, index) => custom[index] || windowLine(ctx, entry)) ?? [];
  if (lines.length > 0 || (kept === 0 && !buffer.isEmpty))
    applyChange(ctx, buffer, {
      line: kept + 1,
      removed: buffer.text.lineCount - kept,
      lines,
      origin: 'load',
      reported: (change) => [reportedSplice(buffer, change)],
    });
  if (kept > 0) return;
  clearUndo(buffer);
  withBuffer(ctx, buffer, () =>
    withLock(ctx, 'buffer', () => {
      setOption(ctx, 'filetype', 'qf', { scope: 'local' });
      buffer.options.modifiable = false;
      for (const event of ['BufReadPost', 'BufWinEnter'] as const) fireEvent(ctx, event, { match: 'quickfix' });
    }),
  );
}

export function showCurrentEntry(ctx: Context, stack: ListStack): void {
  const window = listWindowOf(ctx, stack);
  if (window)
    window.cursor = { line: Math.min((stack.current?.index ?? 0) + 1, window.buffer.text.lineCount), column: 0 };
}

/** After the stack has changed. `kept` says how many entries are as they were, if some were only added. */
export function refreshListWindow(ctx: Context, stack: ListStack, kept = 0): void {
  const { buffer } = stack;
  if (!buffer?.isValid || !buffer.isLoaded) return;
  for (const window of ctx.editor.windows.values()) {
    if (showsStack(window, stack) && stack.current) window.variables.set('quickfix_title', stack.current.title);
  }
  fill(ctx, stack, buffer, kept <= buffer.text.lineCount ? kept : 0);
  if (kept === 0) showCurrentEntry(ctx, stack);
}

/** Runs `action` as if 'eventignore' held one more event. */
export function ignoringEvent<Result>({ options }: Context, event: EventName, action: () => Result): Result {
  const { eventignore } = options;
  const added = (options.eventignore = eventignore === '' ? event : `${eventignore},${event}`);
  try {
    return action();
  } finally {
    if (options.eventignore === added) options.eventignore = eventignore;
  }
}

function makeListWindow(ctx: Context, stack: ListStack, height: number): void {
  const previous = ctx.window;
  const { split, vertical } = ctx.execution.modifiers;
  const window = splitWindow(ctx, {
    size: height,
    side: split ?? (stack.isLocation || vertical ? 'belowright' : 'botright'),
  });
  Object.assign(locationsOf(window), { own: undefined, shown: stack.isLocation ? stack : undefined });
  const isNew = !stack.buffer?.isValid;
  const buffer = (stack.buffer = isNew || !stack.buffer ? addBuffer(ctx, true) : stack.buffer);
  buffer.isLocationList = stack.isLocation;
  if (isNew) announceBuffer(ctx, buffer);
  if (!ignoringEvent(ctx, 'BufWinEnter', () => editBuffer(ctx, buffer, { force: true, keepsText: true }))) return;
  const settings: Partial<AllOptions> = {
    swapfile: false,
    buftype: 'quickfix',
    bufhidden: 'hide',
    foldmethod: 'manual',
  };
  for (const [name, value] of Object.entries(settings))
    setOption(ctx, name as keyof AllOptions, value, { scope: 'local' });
  Object.assign(window.options, { winfixheight: true, diff: false, scrollbind: false, cursorbind: false });
  if (previous.isValid && previous.tabPage === window.tabPage) window.tabPage.previousWindow = previous;
}

export function openListWindow(ctx: Context, stack: ListStack, height?: number): void {
  const existing = ctx.execution.modifiers.tab === undefined ? listWindowOf(ctx, stack) : undefined;
  if (existing) enterWindow(ctx, existing);
  else makeListWindow(ctx, stack, height ?? defaultHeight);
  const axis = ctx.execution.modifiers.vertical ? 'width' : 'height';
  // A window of full height could only trade rows with the command line.
  if (
    existing?.frame &&
    height !== undefined &&
    (axis === 'width' || existing.frame.height < existing.frame.root.height)
  )
    resizeWindow(ctx, existing, axis, height);
  refreshListWindow(ctx, stack);
}

export function closeListWindow(ctx: Context, stack: ListStack): void {
  checkBufferUnlocked(ctx);
  const window = listWindowOf(ctx, stack);
  if (window) closeWindow(ctx, window);
}
