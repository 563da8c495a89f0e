import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import type { ByteString } from '../../text/bytes.ts';
import { splitKeys } from '../../text/keys.ts';
import { receiveKeys } from './arrival.ts';
import { executeTypeahead } from './driver.ts';
import { inputOf } from './queue.ts';
import { feedKeys } from './typeahead.ts';

/** `feedkeys()`, with its letters for `flags`. */
export function feedWithFlags(ctx: Context, keys: ByteString, flags: ByteString): void {
  if (ctx.execution.sandbox > 0) throw new VimError('E48: Not allowed in sandbox');
  const remap = flags.lastIndexOf('n') <= flags.lastIndexOf('m');
  if (flags.includes('L')) receiveKeys(ctx, splitKeys(keys));
  else feedKeys(ctx, keys, { remap, typed: flags.includes('t'), atEnd: !flags.includes('i') });
  if (!flags.includes('x')) return;
  const input = inputOf(ctx.seat);
  if (flags.includes('L')) {
    ctx.editor.interrupt.clear();
    input.pending.takeFrom(input.arrived);
  }
  executeTypeahead(ctx, flags.includes('!'));
}
