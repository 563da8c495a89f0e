import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { optionNote } from '../../editor/options/access.ts';
import { VimList, type VimValue } from '../../editor/values.ts';
import { exists, isDirectory } from '../../host/disk.ts';
import { joinPath } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';

/** The file that `:find` edits: the `count`th match in 'path', or of what 'findfunc' gives. */
export function findEditedFile(ctx: Context, name: ByteString, count: number): ByteString {
  const note = optionNote(ctx, 'findfunc');
  const found =
    note.callee === undefined
      ? findInPath(ctx, name, ctx.buffer.options.path, 'file', count)
      : askFunction(ctx, note.callee, name);
  if (found.length >= count) return found[count - 1];
  throw new VimError(
    found.length === 0 ? `E345: Can't find file "${name}" in path` : `E347: No more file "${name}" found in path`,
  );
}

function askFunction(ctx: Context, callee: VimValue, name: ByteString): ByteString[] {
  ctx.execution.textLock++;
  try {
    const result = ctx.ports.script.call(ctx, callee, [name, false]);
    if (!(result instanceof VimList)) throw new VimError("E1514: 'findfunc' did not return a List type");
    return result.items.filter((item) => typeof item === 'string');
  } finally {
    ctx.execution.textLock--;
  }
}

function findInPath(
  ctx: Context,
  name: ByteString,
  path: ByteString,
  kind: 'file' | 'folder',
  _count: number,
): ByteString[] {
  const names = path.split(',').map((folder) => (folder === '' ? name : joinPath(folder, name)));
  return names.filter(
    (one) => exists(ctx.editor.process, one) && isDirectory(ctx.editor.process, one) === (kind === 'folder'),
  );
}

/** The directory that `:cd` goes to, by 'cdpath'. */
export function findDirectory(ctx: Context, name: ByteString): ByteString | undefined {
  return findInPath(ctx, name, /^(\/|\.\.?(\/|$))/.test(name) ? '' : ctx.options.cdpath, 'folder', 1)[0];
}
