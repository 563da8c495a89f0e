// Showing messages again.
import type { Context } from '../../editor/context.ts';
import { isCapturingMessages, isFilteredOut, showMessage, textOfMessage } from '../../editor/messages.ts';
import { sendHistory } from '../ui/message-events.ts';
import { hasExtension } from '../ui/ui.ts';
import { messageAreaOf } from './area.ts';
import { messageHistoryOf } from './history.ts';

/** `:messages`, or with a count, the last so many. */
export function showHistory(ctx: Context, count = Infinity): void {
  const { execution, seat } = ctx;
  const history = messageHistoryOf(seat);
  const { entries, lastOutput } = history;
  const shown = entries
    .slice(Math.max(0, entries.length - count))
    .filter(({ chunks }) => !isFilteredOut(ctx, textOfMessage(chunks)));
  const isExternal = hasExtension(seat, 'messages');
  if (isExternal && execution.silence === 0 && !isCapturingMessages(ctx)) sendHistory(ctx, shown, false);
  if (shown.length > 1) messageAreaOf(seat).accumulates = true;
  execution.silence += Number(isExternal);
  try {
    for (const { chunks } of shown) showMessage(ctx, chunks, { kind: 'list_cmd' });
  } finally {
    execution.silence -= Number(isExternal);
    history.lastOutput = lastOutput;
  }
}

/** `g<` */
export function showLastOutput(ctx: Context): void {
  if (hasExtension(ctx.seat, 'messages')) return sendHistory(ctx, messageHistoryOf(ctx.seat).lastOutput, true);
  const area = messageAreaOf(ctx.seat);
  if (area.recalled.length === 0) return ctx.ports.display.ringBell(ctx, 'mess');
  area.clear();
  area.lines = area.recalled.map((row) => row.copy());
  area.moveTo(area.lines.length - 1);
  area.hasOutput = area.lines[area.row].texts.some((text) => text !== ' ');
  area.needsPrompt = true;
}
