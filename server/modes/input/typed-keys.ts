import type { Context } from '../../editor/context.ts';
import type { Key } from '../../editor/mode.ts';
import { closeUndoStepForTypedKey } from '../../editor/undo/undo.ts';
import { encodeKey } from '../../text/keys.ts';
import type { InputState } from './queue.ts';
import { transcriptOf } from './transcript.ts';

/** Does what follows from the user having typed `key`, whether or not it is mapped. */
export function noteTypedKey(ctx: Context, input: InputState, key: Key): void {
  closeUndoStepForTypedKey(ctx);
  ctx.seat.typedKeyCount++;
  transcriptOf(ctx.seat).write?.(encodeKey(key));
  if (input.observer) input.unreported += encodeKey(key);
  if (input.recording === undefined) return;
  input.recording += encodeKey(key);
  input.lastRecordedLength += encodeKey(key).length;
}
