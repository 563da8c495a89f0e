import type { Context } from '../../editor/context.ts';
import { addToHistory } from '../../editor/history.ts';
import type { ByteString } from '../../text/bytes.ts';
import { maxColumn } from '../../text/position.ts';
import { compileSaved, findMatch } from './find.ts';
import { noOffset, type PatternSlot, requirePattern } from './last-pattern.ts';
import { notFound, rememberSearch } from './search-command.ts';

/**
 * The line of the next match after `line`, or before it, for a range. `pattern` is the text between the delimiters, ''
 * for the last pattern, or the slot that `\/`, `\?` or `\&` names. Throws if there is no match.
 */
export function searchForAddress(
  ctx: Context,
  pattern: ByteString | { readonly slot: PatternSlot },
  line: number,
  isForward: boolean,
): number {
  const isWritten = typeof pattern === 'string';
  const isNew = isWritten && pattern !== '';
  const saved = isNew
    ? { source: pattern, isMagic: ctx.options.magic, usesSmartCase: true }
    : requirePattern(ctx, isWritten ? undefined : pattern.slot);
  if (isNew) addToHistory(ctx, 'search', pattern, { mayBeMapped: true });
  if (isWritten) rememberSearch(ctx, { pattern: saved, offset: noOffset, isForward }, isNew);
  const found = findMatch(ctx, compileSaved(ctx, saved), { line, column: isForward ? maxColumn : 0 }, { isForward });
  if (!found) throw notFound(ctx, saved, isForward);
  return found.position.line;
}
