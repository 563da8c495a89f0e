import { fireEvent, runningEvent } from '../autocommands/fire.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import { showWarning } from '../messages.ts';
import { withLock } from '../windows/locks.ts';
import { isChanged } from './kinds.ts';

/** Before the first change of a read-only buffer: fires FileChangedRO, and warns unless that made it writable. */
export function warnOfReadOnly(ctx: Context, buffer: TextBuffer): void {
  const { file, options } = buffer;
  if (!options.readonly || file.hasWarnedReadOnly || isChanged(buffer) || runningEvent(ctx)) return;
  withLock(ctx, 'buffer', () => fireEvent(ctx, 'FileChangedRO', { buffer }));
  if (!options.readonly) return;
  file.hasWarnedReadOnly = true;
  showWarning(ctx, 'W10: Warning: Changing a readonly file');
}
