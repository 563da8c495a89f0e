import type { Context } from '../../editor/context.ts';
import type { CommandLine, LineAssistant } from './line.ts';
import { Recall } from './recall.ts';

/** In the order in which they are offered keys. */
export function assistantsFor(ctx: Context, line: CommandLine): LineAssistant[] {
  return [new Recall(ctx, line)];
}
