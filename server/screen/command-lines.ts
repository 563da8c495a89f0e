// Opening and closing a command line, which the message area and UIs must hear of even if no frame comes between.
import type { Context } from '../editor/context.ts';
import { messageAreaOf } from './messages/area.ts';
import { retireCommandLine, shownCommandLine } from './messages/command-line.ts';
import { type CommandLineView, overlaysOf } from './overlays.ts';
import { isScreenInUse } from './ui/ui.ts';
import { hideCommandLine } from './ui/widget-events.ts';

export function openCommandLine(ctx: Context, view: CommandLineView): void {
  overlaysOf(ctx.seat).commandLines.push(view);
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
  area.isCommandTyped = isTyped;
}
