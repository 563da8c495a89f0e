import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { reportError } from '../../editor/messages.ts';
import { changeDirectory, directoryRecord, type DirectoryScope } from '../../editor/windows/directories.ts';
import { checkBuffersUnlocked } from '../../editor/windows/locks.ts';
import { homeDirectory } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { findDirectory } from './find.ts';

/** Does `:cd`, `:tcd` or `:lcd`: `name` may be `-`, empty, or a directory in 'cdpath'. */
export function goToDirectory(ctx: Context, name: ByteString, scope: DirectoryScope): void {
  checkBuffersUnlocked(ctx);
  const wanted = name === '-' ? directoryRecord(ctx, scope).previous : name || homeDirectory(ctx.editor.process);
  if (wanted === undefined) throw new VimError('E186: No previous directory');
  const found = findDirectory(ctx, wanted);
  if (changeDirectory(ctx, found ?? wanted, scope, wanted)) return;
  reportError(ctx, `E344: Can't find directory "${wanted}" in cdpath`);
  throw new VimError('E472: Command failed');
}
