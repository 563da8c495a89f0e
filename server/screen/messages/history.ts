import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { cachedParser } from '../../editor/geometry/option-values.ts';
import type { Message } from '../../editor/messages.ts';
import type { Seat } from '../../editor/seat.ts';

/** 'messagesopt' */
export const parseMessageOptions = cachedParser((value) => ({
  history: Number(/history:(\d+)/.exec(value)?.[1] ?? 0),
  /** How long to pause in the place of the hit-enter prompt, in milliseconds. */
  wait: value.includes('hit-enter') ? undefined : Number(/wait:(\d+)/.exec(value)?.[1] ?? 0),
  showsProgress: /progress:c/.test(value),
}));

export const messageHistoryOf = attached((_seat: Seat) => ({
  /** For `:messages`, oldest first. */
  entries: [] as Message[],
  /** For `g<`: all that the last command with any output said. */
  lastOutput: [] as Message[],
  /** That command has ended. */
  isOutputComplete: false,
  nextId: 1,
}));

const mostLastOutput = 10000;

export function trimHistory(ctx: Context, count = parseMessageOptions(ctx.options.messagesopt).history): void {
  const { entries } = messageHistoryOf(ctx.seat);
  if (entries.length > count) entries.splice(0, entries.length - count);
}

export function recordMessage(ctx: Context, message: Message): void {
  const history = messageHistoryOf(ctx.seat);
  if (message.chunks.every(({ text }) => text === '')) return;
  if (history.isOutputComplete) Object.assign(history, { lastOutput: [], isOutputComplete: false });
  if (history.lastOutput.length < mostLastOutput && message.kind !== 'search_cmd') history.lastOutput.push(message);
  if (!message.history) return;
  history.entries.push(message);
  trimHistory(ctx);
}
