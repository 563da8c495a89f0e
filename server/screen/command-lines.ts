// Opening and closing a command line, which the message area and UIs must hear of even if no frame comes between.
import type { Context } from '../editor/context.ts';
import { messageAreaOf } from './messages/area.ts';
import { drawCommandLine, retireCommandLine, shownCommandLine } from './messages/command-line.ts';
import { type CommandLineView, overlaysOf } from './overlays.ts';
import { editorRevisionsOf } from './revisions.ts';
import { drawBehindMessages, screenOf } from './screen.ts';
import { hasDefaultStatusLine } from './status/bars.ts';
import { isScreenInUse, uisOf } from './ui/ui.ts';
import { hideCommandLine } from './ui/widget-events.ts';

export function openCommandLine(ctx: Context, view: CommandLineView): void {
  overlaysOf(ctx.seat).commandLines.push(view);
}

/**
 * When a whole line comes at once, no frame is drawn before its output covers the windows. They must still show what
 * the commands before it did, and the user's status lines must show the mode.
 */
export function drawBeforeCommandLine(ctx: Context): void {
  if (uisOf(ctx.seat).length === 0 || !shownCommandLine(ctx) || !ctx.ports.input.wasKeyTyped(ctx)) return;
  if (overlaysOf(ctx.seat).commandLines.length > 1) return;
  const isCustom = !hasDefaultStatusLine(ctx.window) || ctx.window.options.winbar !== '' || ctx.options.tabline !== '';
  if (isCustom) editorRevisionsOf(ctx.editor).status++;
  if (isCustom || (screenOf(ctx.seat).isOverdue && !ctx.options.lazyredraw)) drawBehindMessages(ctx);
}

/** The line gives way to the command-line window. What it showed stays in the last row. */
export function suspendCommandLine(ctx: Context, view: CommandLineView): void {
  if (isScreenInUse(ctx.seat) && shownCommandLine(ctx) === view) drawCommandLine(ctx, view);
  view.isHidden = true;
}

/** Closes the innermost command line. Its text stays on the screen, unless it was cancelled. */
export function closeCommandLine(ctx: Context, isCancelled: boolean): void {
  const { commandLines } = overlaysOf(ctx.seat);
  const view = commandLines[commandLines.length - 1];
  if (isScreenInUse(ctx.seat) && shownCommandLine(ctx)) retireCommandLine(ctx, view, isCancelled);
  hideCommandLine(ctx, view, isCancelled);
  commandLines.pop();
}

/** From now until the command ends, each message goes below the one before. */
export function beginEnteredCommand(ctx: Context, isTyped: boolean): void {
  const area = messageAreaOf(ctx.seat);
  if (!area.accumulates && !area.isScrolled) area.moveTo(area.homeRow);
  area.accumulates = true;
  area.followsCommandLine = !ctx.ports.input.wasKeySilent(ctx);
  area.isCommandTyped = isTyped;
}
