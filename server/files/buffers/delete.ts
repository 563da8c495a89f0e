// `:bunload`, `:bdelete` and `:bwipeout`: first the windows go or get another buffer, and then the buffer.
import type { TextBuffer } from '../../editor/buffer.ts';
import { isChanged } from '../../editor/buffers/kinds.ts';
import { allBuffers, createBuffer, windowsShowing } from '../../editor/buffers/list.ts';
import { checkNotHeld, discardBuffer, type Fate } from '../../editor/buffers/release.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { filterJumps, type Jump, jumpListOf } from '../../editor/marks/jump-list.ts';
import type { Window } from '../../editor/window.ts';
import { closeWindow, isLastInTabPage, isLastWindow } from '../../editor/windows/close.ts';
import { withWindow } from '../../editor/windows/current.ts';
import { askToSave, settleProgram } from './abandon.ts';
import { editFile, enteringOf, replaceBuffer } from './edit.ts';
import { wantsConfirmation } from './save.ts';

/** Returns false if there was nothing to do, or if the user declined. */
export function deleteBuffer(ctx: Context, buffer: TextBuffer, fate: Exclude<Fate, 'hide'>, force: boolean): boolean {
  checkNotHeld(buffer);
  if (fate !== 'wipe' && !buffer.isLoaded && !buffer.options.buflisted) return false;
  if (!force && buffer.program?.isRunning && buffer.program.isJob) {
    if (!settleProgram(ctx, buffer) || !buffer.isValid) return false;
  } else if (!force && isChanged(buffer)) {
    if (!wantsConfirmation(ctx) || !ctx.options.write)
      throw new VimError(`E89: No write since last change for buffer ${buffer.id} (add ! to override)`);
    askToSave(ctx, buffer);
    if (!buffer.isValid || isChanged(buffer)) return false;
  }
  moveOtherSeatsOff(ctx, buffer);
  const isOnlyListed = !allBuffers(ctx.editor).some((other) => other !== buffer && other.options.buflisted);
  if (buffer === ctx.buffer && isOnlyListed) {
    replaceByNewBuffer(ctx, fate);
    return true;
  }
  if (ctx.options.jumpoptions.includes('clean')) filterJumps(jumpListOf(ctx.window), (jump) => jump.buffer !== buffer);
  // Only one tab page goes with the current window. In the next, the last window gets another buffer.
  const { tabPage } = ctx;
  for (let closed; ctx.tabPage === tabPage && ctx.window !== closed;)
    closeIfShowing(ctx, (closed = ctx.window), buffer);
  const windows = [ctx.tabPage, ...ctx.seat.tabPages].flatMap((each) => each.windows);
  for (const window of [...windows.filter(({ float }) => float), ...windows])
    if (window !== ctx.window || !isLastInTabPage(window)) closeIfShowing(ctx, window, buffer);
  const [last] = windowsShowing(ctx.editor, buffer).filter(({ isTemporary }) => !isTemporary);
  if (last) withWindowUnlessCurrent(ctx, last, () => leaveDeletedBuffer(ctx, fate));
  else if (buffer.isValid) discardBuffer(ctx, buffer, fate);
  return true;
}

/** Other people keep their windows, which get another buffer. */
function moveOtherSeatsOff(ctx: Context, buffer: TextBuffer): void {
  for (const window of windowsShowing(ctx.editor, buffer)) {
    const { context } = window.tabPage.seat;
    if (context.seat === ctx.seat || !window.isValid) continue;
    const leave = (): void => {
      const next = successorBuffer(context);
      if (next?.options.buflisted) replaceBuffer(context, next, 'hide');
      else replaceBuffer(context, createBuffer(context, { listed: true }), 'hide');
    };
    ctx.editor.seating.enter(context, () => withWindowUnlessCurrent(context, window, leave));
  }
}

function withWindowUnlessCurrent(ctx: Context, window: Window, action: () => void): void {
  if (window === ctx.window) action();
  else withWindow(ctx, window, action);
}

function closeIfShowing(ctx: Context, window: Window, buffer: TextBuffer): void {
  if (window.isValid && window.buffer === buffer && !isLastWindow(window)) closeWindow(ctx, window);
}

function leaveDeletedBuffer(ctx: Context, fate: Fate): void {
  const next = successorBuffer(ctx);
  if (!next) return replaceByNewBuffer(ctx, fate);
  const list = jumpListOf(ctx.window);
  const jump = ctx.options.jumpoptions.includes('clean') && jumpsBackward(ctx).find(({ buffer }) => buffer === next);
  const jumps = [...list.jumps];
  replaceBuffer(ctx, next, fate);
  // Going to the buffer of a jump is a step along the list, and no jump of its own.
  if (jump) Object.assign(list, { jumps, index: jumps.indexOf(jump) });
}

/** The jumps from where the list stands to its start, and then on from its end. */
function jumpsBackward(ctx: Context): Jump[] {
  const { jumps, index } = jumpListOf(ctx.window);
  const end = index + Number(ctx.options.jumpoptions.includes('clean'));
  return [...jumps.slice(end), ...jumps.slice(0, end)].reverse();
}

function replaceByNewBuffer(ctx: Context, fate: Fate): void {
  if (fate === 'unload') throw new VimError('E90: Cannot unload last buffer');
  const { buffer, window } = ctx;
  // The current window stays, unless it floats and all windows below show the buffer.
  const isKept = (): boolean =>
    !ctx.window.float || ctx.tabPage.layout.windows().some((other) => other.buffer !== buffer);
  if (!isKept()) closeIfShowing(ctx, window, buffer);
  for (const other of windowsShowing(ctx.editor, buffer)) if (other !== ctx.window) closeIfShowing(ctx, other, buffer);
  editFile(ctx, '', { force: true });
  if (buffer.isValid && windowsShowing(ctx.editor, buffer).length === 0) discardBuffer(ctx, buffer, fate);
}

/** The buffer to show in place of the current one: the last one jumped from, or else a neighbour in the list. */
function successorBuffer(ctx: Context): TextBuffer | undefined {
  const { buffer } = ctx;
  const others = allBuffers(ctx.editor).filter(
    (other) => other !== buffer && !other.isClosing && other.options.buftype !== 'quickfix',
  );
  const awaited = others.find((other) => other === enteringOf(ctx.editor).buffer);
  if (awaited) return awaited;
  const jumped = jumpsBackward(ctx)
    .map((jump) => jump.buffer)
    .filter((other) => others.includes(other));
  const neighbours = [
    ...others.filter(({ id }) => id > buffer.id),
    ...others.filter(({ id }) => id < buffer.id).reverse(),
  ];
  const listed = [...jumped, ...neighbours.filter(({ isHelp }) => isHelp === buffer.isHelp)].filter(
    ({ options }) => options.buflisted,
  );
  return (
    listed.find(({ isLoaded }) => isLoaded) ??
    listed[0] ??
    others.find(({ options }) => options.buflisted) ??
    neighbours[0]
  );
}
