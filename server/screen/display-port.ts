import { attached } from '../editor/attached.ts';
import type { Context } from '../editor/context.ts';
import { scrollToCursor } from '../editor/geometry/viewport.ts';
import { showPlacedWarning } from '../editor/messages.ts';
import type { Mode } from '../editor/mode.ts';
import type { DisplayPort } from '../editor/ports/display.ts';
import type { Seat } from '../editor/seat.ts';
import { messageAreaOf } from './messages/area.ts';
import { reviveCommandLine, shownCommandLine } from './messages/command-line.ts';
import { messageHistoryOf } from './messages/history.ts';
import { makeRoomForMode } from './messages/picture.ts';
import { awaitEnter } from './messages/prompts.ts';
import { showMessage, writeMessage } from './messages/show.ts';
import { overlaysOf } from './overlays.ts';
import { refresh } from './refresh.ts';
import { editorRevisionsOf } from './revisions.ts';
import { drawBehindMessages, screenOf } from './screen.ts';
import { followBoundWindows } from './scroll-bind.ts';
import { forgetCells } from './ui/grid-events.ts';
import { releaseListing } from './ui/message-events.ts';
import { audienceOf, broadcast, hasExtension, isScreenInUse, uisOf, uisWith } from './ui/ui.ts';
import { forgetCommandLines } from './ui/widget-events.ts';

/** The bell rings at most this often in half a second. */
const mostBells = 3;

const bellsOf = attached((_seat: Seat) => ({ since: -Infinity, count: 0 }));

function* settleMessages(ctx: Context): Mode<void> {
  const { seat } = ctx;
  const area = messageAreaOf(seat);
  const { kept } = area;
  const wasCovering = area.isScrolled || area.needsPrompt;
  if (area.needsPrompt && area.lines.length > 1)
    area.recalled = [...area.commandRows, ...area.lines.map((row) => row.copy())];
  if (area.needsPrompt && uisOf(seat).length > 0) yield* awaitEnter(ctx);
  const isOverdue = area.restingHeight === 0 && area.lines.length > 0 && area.writtenAtKey !== seat.typedKeyCount;
  if (!area.isHeld && (area.isScrolled || area.needsPrompt || isOverdue)) area.clear();
  area.accumulates = area.isHeld;
  area.kept = area.pageEnd = undefined;
  if (kept && wasCovering && !area.isHeld) {
    writeMessage(ctx, kept);
    if (area.needsPrompt) area.clear();
  }
  if (!area.isHeld) area.moveTo((area.homeRow = 0));
  area.holdsCursor = false;
  makeRoomForMode(ctx);
}

function* finishCommand(ctx: Context): Mode<void> {
  const { seat } = ctx;
  scrollToCursor(ctx, ctx.window);
  // In Normal mode only a command moves bound cursors, and no event does.
  followBoundWindows(ctx, seat.mode !== 'normal');
  releaseListing(ctx);
  messageHistoryOf(seat).isOutputComplete = true;
  messageAreaOf(seat).isCommandTyped = false;
  if (isScreenInUse(seat)) yield* settleMessages(ctx);
  const area = messageAreaOf(seat);
  area.followsCommandLine = area.isMuted = false;
  screenOf(seat).isOverdue = !area.isHeld;
}

/** Windows are left alone while a script waits, unless it shows something in them. */
function update(ctx: Context): void {
  const { seat, editor } = ctx;
  const { uis, scripts } = audienceOf(seat);
  if (uis.length === 0 && scripts.size === 0) return;
  const { currentMatch, popupMenu, holdsWindows } = overlaysOf(seat);
  const isAtRest = editor.loop.depth === 0 && editor.phase !== 'starting' && seat.prompt === undefined;
  if (isAtRest) {
    if (seat.mode !== 'commandLine') screenOf(seat).cursorWindow = undefined;
    messageAreaOf(seat).holdsCursor = false;
  }
  refresh(ctx, !holdsWindows && (isAtRest || currentMatch !== undefined || popupMenu !== undefined));
}

/** The next frame draws and sends everything anew, without messages. */
export function clearScreen(ctx: Context): void {
  messageAreaOf(ctx.seat).clear();
  editorRevisionsOf(ctx.editor).text++;
  releaseListing(ctx);
  for (const ui of uisWith(ctx.seat, 'messages')) ui.emit('msg_clear');
  for (const ui of uisOf(ctx.seat)) forgetCells(ui);
  for (const ui of uisWith(ctx.seat, 'cmdline')) forgetCommandLines(ctx, ui);
  ctx.editor.signals.screenCleared.emit(ctx);
}

/** Draws the windows in the middle of a command, unless messages have scrolled over them. */
export function redrawUnlessCovered(ctx: Context): void {
  audienceOf(ctx.seat).isWatched = true;
  refresh(ctx, true);
}

function redraw(ctx: Context, clears = false): void {
  if (screenOf(ctx.seat).isDrawing) return;
  const area = messageAreaOf(ctx.seat);
  if (!clears && area.isScrolled && shownCommandLine(ctx)?.prompt) {
    // A question stays, with all that was said before it.
    drawBehindMessages(ctx);
    return redrawUnlessCovered(ctx);
  }
  if (clears) clearScreen(ctx);
  else if (area.isScrolled) area.clear();
  area.needsPrompt = area.holdsCursor = false;
  area.moveTo(area.homeRow);
  area.unwritten = [];
  reviveCommandLine(ctx);
  redrawUnlessCovered(ctx);
}

function whileBusy<Result>(ctx: Context, wait: () => Result): Result {
  const screen = screenOf(ctx.seat);
  const { hidesCursor } = screen;
  screen.hidesCursor = true;
  try {
    update(ctx);
    return wait();
  } finally {
    screen.hidesCursor = hidesCursor;
  }
}

/** For a pause: the cursor goes back to its window, or with `isHidden`, is not shown meanwhile. */
export function withRestingCursor(ctx: Context, isHidden: boolean, pause: () => void): void {
  const screen = screenOf(ctx.seat);
  const { hidesCursor } = screen;
  messageAreaOf(ctx.seat).holdsCursor = false;
  screen.hidesCursor = isHidden;
  try {
    pause();
  } finally {
    screen.hidesCursor = hidesCursor;
  }
}

function ringBell(ctx: Context, reason: string): void {
  ctx.execution.bellCount++;
  const { belloff, visualbell, debug } = ctx.options;
  if (debug.includes('beep')) showPlacedWarning(ctx, 'Beep!');
  if (ctx.execution.errorSilence > 0 || belloff.split(',').some((item) => item === 'all' || item === reason)) return;
  const bells = bellsOf(ctx.seat);
  if (performance.now() - bells.since > 500) Object.assign(bells, { since: performance.now(), count: 0 });
  if (++bells.count <= mostBells) broadcast(ctx, visualbell ? 'visual_bell' : 'bell');
}

export const displayPort: DisplayPort = {
  showMessage,
  finishCommand,
  update,
  flush: (ctx) => void (isScreenInUse(ctx.seat) && refresh(ctx, false)),
  redraw,
  whileBusy,
  ringBell,
  hasExternalMessages: (ctx) => hasExtension(ctx.seat, 'messages'),
  attachedChannels: (ctx) => uisOf(ctx.seat).flatMap(({ channel }) => channel ?? []),
};
