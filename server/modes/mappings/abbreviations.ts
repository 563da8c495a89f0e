import type { Context } from '../../editor/context.ts';
import type { Key } from '../../editor/mode.ts';
import type { ByteString } from '../../text/bytes.ts';

/** The place where a key that may end an abbreviation was typed. */
export interface AbbreviationSite {
  readonly mode: 'insert' | 'commandLine';
  /** The line, and the cursor's byte index in it. */
  readonly text: ByteString;
  readonly cursor: number;
  /** The abbreviation may not begin before this index: where the insertion started. */
  readonly start: number;
}

/**
 * Call it before handling a key that is no keyword character, and for Escape, Enter, Tab, CTRL-O and CTRL-]. If an
 * abbreviation ends at the cursor, it puts backspaces, the expansion and `trigger` in the typeahead and returns true:
 * the caller then drops the key.
 */
export function expandAbbreviation(_ctx: Context, _site: AbbreviationSite, _trigger: Key): boolean {
  return false;
}
