// The names of highlight groups. An id counts from 1, and 0 means no group.
import type { ByteString } from '../../text/bytes.ts';
import type { Context } from '../context.ts';
import { VimError } from '../errors.ts';
import { groupTableOf } from './group-table.ts';

const longestName = 200;
const mostGroups = 20000;

/** The id of a group, in any letter case, or 0 if there is no such group. A capture name, `@a.b`, always has one. */
export function findHighlightGroup(ctx: Context, name: ByteString): number {
  const table = groupTableOf(ctx.editor);
  return name.startsWith('@') && isValidGroupName(name) ? table.ensure(name) : table.find(name);
}

export function isValidGroupName(name: ByteString): boolean {
  return name.length <= longestName && /^[\w.@-]+$/.test(name);
}

/** The id of a group, which is made if it is new; 0 for ''. Throws if the name is not allowed. */
export function highlightGroupId(ctx: Context, name: ByteString): number {
  const table = groupTableOf(ctx.editor);
  const known = table.find(name);
  if (known > 0 || name === '') return known;
  if (name.length > longestName) throw new VimError('E1249: Highlight group name too long');
  if (/[\0-\x1f\x7f]/.test(name)) throw new VimError('E669: Unprintable character in group name');
  if (!isValidGroupName(name)) throw new VimError('E5248: Invalid character in group name');
  if (table.groups.length >= mostGroups) throw new VimError('E849: Too many highlight and syntax groups');
  return table.ensure(name);
}

/** The id for a name or an id; 0 if it is left out or is no valid name. */
export function toGroupId(ctx: Context, group: ByteString | number | undefined): number {
  if (typeof group !== 'string') return group ?? 0;
  const table = groupTableOf(ctx.editor);
  return table.find(group) || (isValidGroupName(group) ? table.ensure(group) : 0);
}

/** The name of a group, or '' if no group has this id. */
export function highlightGroupName(ctx: Context, id: number): ByteString {
  const table = groupTableOf(ctx.editor);
  return table.has(id) ? table.get(id).name : '';
}

/** Every group's name, in the order of their ids. */
export function highlightGroupNames(ctx: Context): readonly ByteString[] {
  return groupTableOf(ctx.editor).groups.map(({ name }) => name);
}
