// The names of highlight groups. An id counts from 1, and 0 means no group.
import { asciiUpperCase, type ByteString } from '../../text/bytes.ts';
import { attached } from '../attached.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import { VimError } from '../errors.ts';

const tableOf = attached((_editor: Editor) => ({ names: [] as ByteString[], ids: new Map<ByteString, number>() }));

/** The id of a group, in any letter case, or 0 if there is no such group. */
export function findHighlightGroup(ctx: Context, name: ByteString): number {
  return tableOf(ctx.editor).ids.get(asciiUpperCase(name)) ?? 0;
}

/** The id of a group, which is made if it is new; 0 for ''. Throws if the name is not allowed. */
export function highlightGroupId(ctx: Context, name: ByteString): number {
  const known = findHighlightGroup(ctx, name);
  if (known > 0 || name === '') return known;
  if (/[^\w.@-]/.test(name)) throw new VimError('E5248: Invalid character in group name');
  const { names, ids } = tableOf(ctx.editor);
  ids.set(asciiUpperCase(name), names.push(name));
  return names.length;
}

/** The name of a group, or '' if no group has this id. */
export function highlightGroupName(ctx: Context, id: number): ByteString {
  return highlightGroupNames(ctx)[id - 1] ?? '';
}

/** Every group's name, in the order of their ids. */
export function highlightGroupNames(ctx: Context): readonly ByteString[] {
  return tableOf(ctx.editor).names;
}
