// Draws a frame and sends it to the UIs.
import { attached } from '../editor/attached.ts';
import type { Context } from '../editor/context.ts';
import { styleTableOf } from '../editor/highlights/style-table.ts';
import { reportCaught } from '../editor/messages.ts';
import type { Seat } from '../editor/seat.ts';
import type { Frame } from './frame.ts';
import { messageAreaOf } from './messages/area.ts';
import { editorRevisionsOf } from './revisions.ts';
import { drawFrame, screenOf } from './screen.ts';
import { drawingErrorsOf } from './status/format.ts';
import { presentMode, presentSettings } from './ui/global-events.ts';
import { forgetCells, presentGrids } from './ui/grid-events.ts';
import { presentIndicators, releaseListing } from './ui/message-events.ts';
import { presentStyles } from './ui/style-events.ts';
import { audienceOf, type Extension, hasExtension, Knowledge, type Ui } from './ui/ui.ts';
import { presentCommandLines, presentMenus, presentTabLine } from './ui/widget-events.ts';

/** How long to wait before looking again whether a slow UI has caught up. */
const retryMs = 20;

const retryOf = attached((_seat: Seat) => ({ isPlanned: false }));

/** Numbers all styles anew, and so draws and sends everything again. */
export function restartStyles(ctx: Context): void {
  styleTableOf(ctx.editor).reset();
  editorRevisionsOf(ctx.editor).text++;
  for (const seat of ctx.editor.seats) {
    messageAreaOf(seat).clear();
    screenOf(seat).windows = undefined;
    for (const ui of audienceOf(seat).uis) ui.knowledge = new Knowledge();
  }
}

function present(ctx: Context, ui: Ui, frame: Frame): void {
  const shows = (extension: Extension): boolean => ui.hears(extension) && hasExtension(ctx.seat, extension);
  if (ui.channel !== undefined) {
    presentSettings(ctx, ui);
    presentStyles(ctx, ui);
    presentGrids(ctx, ui, frame, shows('multigrid') && ui.extensions.has('multigrid'));
    presentMode(ctx, ui, frame);
  }
  if (shows('tabline')) presentTabLine(ctx, ui);
  if (shows('messages')) presentIndicators(ctx, ui);
  if (shows('cmdline')) presentCommandLines(ctx, ui);
  if (shows('popupmenu') || shows('wildmenu')) {
    presentMenus(ctx, ui);
  }
  ui.flush(ctx);
}

/** A UI that is behind in reading skips frames. The next one that it gets holds all that it missed. */
function isBehind(ctx: Context, ui: Ui): boolean {
  if (ui.channel === undefined || !ctx.ports.channels.isCongested(ctx, ui.channel)) return false;
  const retry = retryOf(ctx.seat);
  if (!retry.isPlanned) ctx.editor.loop.setTimer(retryMs, () => (retry.isPlanned = false));
  return (retry.isPlanned = true);
}

function pauseDrawing(ctx: Context, delayMs: number): void {
  const screen = screenOf(ctx.seat);
  screen.isDrawing = true;
  try {
    ctx.editor.loop.waitUntil(() => false, delayMs);
  } finally {
    screen.isDrawing = false;
  }
}

/** Without `withWindows`, windows stay as they were last drawn. */
export function refresh(ctx: Context, withWindows: boolean): void {
  const { seat } = ctx;
  if (screenOf(seat).isDrawing) return;
  messageAreaOf(seat).fitScreen();
  if (withWindows && styleTableOf(ctx.editor).isCrowded) restartStyles(ctx);
  const frame = drawFrame(ctx, withWindows);
  releaseListing(ctx);
  const { uis, scripts } = audienceOf(seat);
  const { redrawdebug, writedelay } = ctx.options;
  if (redrawdebug.includes('nodelta')) uis.forEach(forgetCells);
  for (const ui of [...uis, ...scripts.values()]) if (!isBehind(ctx, ui)) present(ctx, ui, frame);
  if (writedelay > 0 && redrawdebug.includes('flush')) pauseDrawing(ctx, writedelay);
  const errors = drawingErrorsOf(seat).splice(0);
  // Another turn of the loop shows them.
  if (errors.length > 0) ctx.editor.loop.schedule(() => undefined);
  for (const error of errors) reportCaught(ctx, error);
}
