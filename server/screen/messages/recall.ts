// Showing messages again.
import type { Context } from '../../editor/context.ts';
import { isCapturingMessages, isFilteredOut, type Message, showMessage, textOfMessage } from '../../editor/messages.ts';
import { sendHistory } from '../ui/message-events.ts';
import { hasExtension } from '../ui/ui.ts';
import { messageAreaOf } from './area.ts';
import { messageHistoryOf } from './history.ts';

function replay(ctx: Context, messages: readonly Message[], isLastOutput: boolean): void {
  const history = messageHistoryOf(ctx.seat);
  const { lastOutput } = history;
  const { execution } = ctx;
  const isExternal = hasExtension(ctx.seat, 'messages');
  if (isExternal && execution.silence === 0 && !isCapturingMessages(ctx)) sendHistory(ctx, messages, isLastOutput);
  history.lastOutput = [];
  if (messages.length > 1) messageAreaOf(ctx.seat).accumulates = true;
  execution.silence += Number(isExternal);
  try {
    for (const { chunks, append } of messages)
      showMessage(ctx, chunks, { kind: 'list_cmd', append: isLastOutput && append });
  } finally {
    execution.silence -= Number(isExternal);
    if (isLastOutput || isExternal) history.lastOutput = lastOutput;
  }
}

/** `:messages`, or with a count, the last so many. */
export function showHistory(ctx: Context, count = Infinity): void {
  const { entries } = messageHistoryOf(ctx.seat);
  const shown = entries.slice(Math.max(0, entries.length - count));
  replay(
    ctx,
    shown.filter(({ chunks }) => !isFilteredOut(ctx, textOfMessage(chunks))),
    false,
  );
}

/** `g<` */
export function showLastOutput(ctx: Context): void {
  const { lastOutput } = messageHistoryOf(ctx.seat);
  if (
    lastOutput.length < 2 &&
    !hasExtension(ctx.seat, 'messages') &&
    !lastOutput.some(({ chunks }) => textOfMessage(chunks).includes('\n'))
  ) {
    return ctx.ports.display.ringBell(ctx, 'mess');
  }
  replay(ctx, lastOutput, true);
}
