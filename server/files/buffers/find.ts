import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { optionNote } from '../../editor/options/access.ts';
import { VimList, type VimValue } from '../../editor/values.ts';
import { withVimVariables } from '../../editor/vim-variables.ts';
import type { ByteString } from '../../text/bytes.ts';
import { firstMatches, type PathSearch, searchPath } from '../path-search.ts';

/** The file that `:find` edits: the `count`th match in 'path', or of what 'findfunc' gives. */
export function findEditedFile(ctx: Context, name: ByteString, count: number): ByteString {
  const note = optionNote(ctx, 'findfunc');
  const found =
    note.callee === undefined
      ? firstMatches(searchPath(ctx, name, bufferSearch(ctx)), count)
      : askFunction(ctx, note.callee, name);
  return pick(found, name, count);
}

function pick(found: readonly ByteString[], name: ByteString, count: number): ByteString {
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

/** The directory that `:cd` goes to, by 'cdpath'. */
export function findDirectory(ctx: Context, name: ByteString): ByteString | undefined {
  const origin = /^\.\.?(\/|$)/.test(name) ? undefined : ctx.buffer.name;
  return firstMatches(searchPath(ctx, name, { path: ctx.options.cdpath, kind: 'folder', origin }), 1)[0];
}

/** A search by the options of the current buffer. */
export function bufferSearch({ buffer }: Context): PathSearch {
  return { path: buffer.options.path, suffixes: buffer.options.suffixesadd, origin: buffer.name };
}

/** The file that `gf` edits. A name that is not found is tried again as 'includeexpr' changes it. */
export function findIncludedFile(ctx: Context, written: ByteString, count: number): ByteString {
  const matches = (name: ByteString): ByteString[] => firstMatches(searchPath(ctx, name, bufferSearch(ctx)), count);
  const { includeexpr } = ctx.buffer.options;
  const name = written.replace(/^file:\/(?!\/)/, '/');
  let found = matches(name);
  if (found.length === 0 && includeexpr !== '') {
    const changed = withVimVariables(ctx, { fname: name }, () =>
      ctx.ports.script.evaluate(ctx, includeexpr, optionNote(ctx, 'includeexpr')),
    );
    found = matches(toText(changed));
  }
  if (found.length === 0) throw new VimError(`E447: Can't find file "${name}" in path`);
  return pick(found, name, count);
}
