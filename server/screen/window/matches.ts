// The patterns and places that `:match` and `matchadd()` highlight in a window.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { highlightGroupId } from '../../editor/highlights/groups.ts';
import { compilePattern } from '../../editor/patterns/patterns.ts';
import type { Window } from '../../editor/window.ts';
import type { ByteString } from '../../text/bytes.ts';

export interface MatchPlace {
  readonly line: number;
  /** From 1; 0 for the whole line. */
  readonly column: number;
  readonly length: number;
}

export interface Match {
  readonly id: number;
  readonly group: number;
  /** 'hlsearch' has 0. */
  readonly priority: number;
  readonly pattern?: ByteString;
  readonly places?: readonly MatchPlace[];
  /** For the Conceal group, the character that stands for the text. */
  readonly conceal?: ByteString;
}

/** `list` is replaced, never changed, and is sorted by priority. */
export const matchesOf = attached((_window: Window) => ({ list: [] as readonly Match[], nextId: 1000 }));

/** An `id` of -1 picks a free one. Returns the id. */
export function addMatch(ctx: Context, window: Window, groupName: ByteString, match: Omit<Match, 'group'>): number {
  const matches = matchesOf(window);
  if (match.id < -1 || match.id === 0) {
    throw new VimError(`E799: Invalid ID: ${match.id} (must be greater than or equal to 1)`);
  }
  if (matches.list.some(({ id }) => id === match.id)) throw new VimError(`E801: ID already taken: ${match.id}`);
  const group = highlightGroupId(ctx, groupName);
  if (match.pattern !== undefined) compilePattern(ctx, match.pattern, { magic: true });
  const id = match.id === -1 ? matches.nextId++ : match.id;
  // Leave room above a chosen id, for its owner to choose more.
  if (match.id !== -1) matches.nextId = Math.max(matches.nextId, id + 100);
  matches.list = [...matches.list, { ...match, id, group }].sort((left, right) => left.priority - right.priority);
  return id;
}

/** Returns whether there was such a match. */
export function deleteMatch(window: Window, id: number): boolean {
  const matches = matchesOf(window);
  const rest = matches.list.filter((match) => match.id !== id);
  if (rest.length === matches.list.length) return false;
  matches.list = rest;
  return true;
}
