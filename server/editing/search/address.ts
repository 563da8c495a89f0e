import type { Context } from '../../editor/context.ts';
import { notBuilt } from '../../editor/errors.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { PatternSlot } from './last-pattern.ts';

/**
 * The line of the next match after `line`, or before it, for a range. `pattern` is the text between the delimiters, ''
 * for the last pattern, or the slot that `\/`, `\?` or `\&` names. Throws if there is no match.
 */
export function searchForAddress(
  _ctx: Context,
  _pattern: ByteString | { readonly slot: PatternSlot },
  _line: number,
  _isForward: boolean,
): number {
  throw notBuilt('searching');
}
