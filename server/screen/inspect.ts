// Reading the screen, for scripts.
import type { Context } from '../editor/context.ts';
import type { ByteString } from '../text/bytes.ts';
import { composeScreen } from './compose.ts';
import type { Frame } from './frame.ts';
import { messageAreaOf } from './messages/area.ts';
import { writeMessage } from './messages/show.ts';
import { drawFrame, screenOf } from './screen.ts';
import { audienceOf, isScreenInUse } from './ui/ui.ts';

export interface ShownCell {
  readonly text: ByteString;
  readonly style: number;
}

/** The windows as they were last drawn, with the messages and the cursor as they are now. */
export function currentFrame(ctx: Context): Frame | undefined {
  const { isDrawing, isOverdue, frame } = screenOf(ctx.seat);
  const audience = audienceOf(ctx.seat);
  const message = isScreenInUse(ctx.seat) ? undefined : audience.unseenMessage;
  audience.isWatched = true;
  if (message && !isDrawing) writeMessage(ctx, message);
  for (const message of messageAreaOf(ctx.seat).unwritten.splice(0)) writeMessage(ctx, message);
  return isDrawing ? frame : drawFrame(ctx, isOverdue);
}

/** `row` and `column` count from 0. */
export function shownCell(ctx: Context, row: number, column: number): ShownCell | undefined {
  const frame = currentFrame(ctx);
  const found = frame && composeScreen(ctx, frame)[row];
  return found && column >= 0 && column < found.width
    ? { text: found.texts[column], style: found.styles[column] }
    : undefined;
}
