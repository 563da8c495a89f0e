import type { ByteString } from '../../text/bytes.ts';
import { splitFilePatterns } from '../../text/file-pattern.ts';
import type { Context } from '../context.ts';
import { isWatchingWindows, startWatchingWindows } from '../windows/watch.ts';
import type { EventName } from './events.ts';
import { hasAutocommands, runningEvent } from './fire.ts';
import { type AutocommandPattern, checkPattern, parsePattern } from './pattern.ts';
import { type Autocommand, autocommandsOf } from './store.ts';

export type AutocommandTraits = Omit<Autocommand, 'event' | 'pattern' | 'origin'>;

/** The patterns in a list with commas. */
export function parsePatterns(ctx: Context, list: ByteString): AutocommandPattern[] {
  const eventBufferId = runningEvent(ctx)?.bufferId ?? 0;
  return splitFilePatterns(list)
    .filter(Boolean)
    .map((text) => parsePattern(ctx, text, eventBufferId));
}

/** Adds an autocommand for each of the events with each of the patterns. */
export function defineAutocommands(
  ctx: Context,
  events: readonly EventName[],
  patterns: readonly AutocommandPattern[],
  traits: AutocommandTraits,
): void {
  for (const pattern of patterns) checkPattern(ctx, pattern);
  const origin = ctx.ports.script.currentOrigin(ctx);
  if (!isWatchingWindows(ctx) && events.some((event) => event === 'WinScrolled' || event === 'WinResized'))
    startWatchingWindows(ctx);
  for (const event of events) if (!hasAutocommands(ctx, event)) ctx.editor.signals.eventWatched.emit(ctx, event);
  for (const event of events)
    for (const pattern of patterns) autocommandsOf(ctx.editor).add({ ...traits, event, pattern, origin });
}
