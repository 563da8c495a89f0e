// Changing the argument list, and going through it.
import { attached } from '../../editor/attached.ts';
import {
  type ArgumentEntry,
  type ArgumentList,
  argumentName,
  globalArgumentsOf,
} from '../../editor/buffers/argument-list.ts';
import { holding } from '../../editor/buffers/release.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { checkBufferNotFixed } from '../../editor/windows/locks.ts';
import { splitWindow } from '../../editor/windows/split.ts';
import type { ByteString } from '../../text/bytes.ts';
import { mayLeaveBuffer } from './abandon.ts';
import { editBuffer, editFile, type EditRequest, isReusable, recycleBuffer } from './edit.ts';
import { bufferForFile, findFileBuffer } from './names.ts';

const stateOf = attached((_editor: Editor) => ({ isLocked: false, lastId: 0 }));

export function checkArgumentsUnlocked(ctx: Context): void {
  if (stateOf(ctx.editor).isLocked) throw new VimError('E1156: Cannot change the argument list recursively');
}

/** Autocommands that `action` fires cannot change any argument list. */
export function withArgumentsLocked<Result>(ctx: Context, action: () => Result): Result {
  checkArgumentsUnlocked(ctx);
  const state = stateOf(ctx.editor);
  state.isLocked = true;
  try {
    return action();
  } finally {
    state.isLocked = false;
  }
}

/** Gives each file a buffer. With `reuses`, the first may take a blank current one. */
export function argumentEntries(ctx: Context, paths: readonly ByteString[], reuses = false): ArgumentEntry[] {
  return holding(ctx.window, () =>
    withArgumentsLocked(ctx, () =>
      paths.map((name) => {
        if (reuses && isReusable(ctx) && !findFileBuffer(ctx, name)) recycleBuffer(ctx, name);
        return { name, bufferId: bufferForFile(ctx, name, { listed: true }).id };
      }),
    ),
  );
}

/** Replaces the current window's argument list, without editing anything. */
export function setArguments(ctx: Context, paths: readonly ByteString[], reuses = true): void {
  const { argumentList } = ctx.window;
  argumentList.entries = argumentEntries(ctx, paths, reuses);
  argumentList.hasReachedLast = false;
}

export function newLocalArguments(ctx: Context, entries: readonly ArgumentEntry[]): ArgumentList {
  return { id: ++stateOf(ctx.editor).lastId, entries: [...entries] };
}

/** Edits the argument at `index`, from 0. Returns false if that was declined. */
export function editArgument(
  ctx: Context,
  index: number,
  request: EditRequest & { readonly splits?: boolean },
): boolean {
  const { entries } = ctx.window.argumentList;
  if (index < 0 || index >= entries.length) {
    if (entries.length <= 1) throw new VimError('E163: There is only one file to edit');
    throw new VimError(index < 0 ? 'E164: Cannot go before first file' : 'E165: Cannot go beyond last file');
  }
  const entry = entries[index];
  const buffer = ctx.editor.buffers.get(entry.bufferId);
  if (request.splits || ctx.execution.modifiers.tab !== undefined) {
    Object.assign(splitWindow(ctx).options, { scrollbind: false, cursorbind: false });
  } else if (buffer !== ctx.buffer) {
    checkBufferNotFixed(ctx, request.force);
    if (!mayLeaveBuffer(ctx, ctx.window, { force: request.force, autowrites: true })) return false;
  }
  const { window } = ctx;
  window.argumentIndex = index;
  if (index === entries.length - 1 && window.argumentList === globalArgumentsOf(ctx.editor))
    window.argumentList.hasReachedLast = true;
  const edit = { ...request, autowrites: true, keepsText: request.splits && buffer === ctx.buffer };
  return buffer?.isValid && buffer.name !== ''
    ? editBuffer(ctx, buffer, edit)
    : editFile(ctx, argumentName(ctx.editor, entry), edit);
}
