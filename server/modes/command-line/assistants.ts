import type { Context } from '../../editor/context.ts';
import { Completer } from '../completion/completer.ts';
import { Colouring } from './colouring.ts';
import { IncrementalSearch } from './incremental-search.ts';
import type { CommandLine, LineAssistant } from './line.ts';
import { CommandPreview } from './preview.ts';
import { Recall } from './recall.ts';

/** In the order in which they are offered keys, and updated. */
export function assistantsFor(ctx: Context, line: CommandLine): LineAssistant[] {
  const preview = line.type === ':' ? new CommandPreview(ctx, line) : undefined;
  const search = new IncrementalSearch(ctx, line, () => !!preview?.isShown);
  return [
    ...(preview ? [preview] : []),
    search,
    new Completer(ctx, line),
    new Recall(ctx, line),
    new Colouring(ctx, line),
  ];
}
