import { CharacterClass, classifierFor } from '../../editing/character-class.ts';
import type { Context } from '../../editor/context.ts';
import { reportingErrors } from '../../editor/messages.ts';
import type { Key } from '../../editor/mode.ts';
import type { ByteString } from '../../text/bytes.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import { isSpecialKey, Keys, splitKeys } from '../../text/keys.ts';
import { inputOf } from '../input/queue.ts';
import { keysOfMapping } from './expansion.ts';
import { modeBits } from './mapping.ts';
import { globalTablesOf, localTablesOf } from './table.ts';

const controlBracket = '\x1d';

/** The place where a key that may end an abbreviation was typed. */
export interface AbbreviationSite {
  readonly mode: 'insert' | 'commandLine';
  /** The line, and the cursor's byte index in it. */
  readonly text: ByteString;
  readonly cursor: number;
  /** The abbreviation may not begin before this index: where the insertion started. */
  readonly start: number;
}

export function isKeywordAt(ctx: Context, text: ByteString, index: number): boolean {
  return classifierFor(ctx.buffer)(text, index) >= CharacterClass.keyword;
}

/** Where the word that ends at the cursor begins, by the rules of `:help abbreviations`, and its characters. */
function wordBefore(ctx: Context, { text, cursor, start }: AbbreviationSite): { column: number; length: number } {
  let column = previousCharacterStart(text, cursor);
  let length = 1;
  const endsInKeyword = isKeywordAt(ctx, text, column);
  const isKeywordRun = column > start && isKeywordAt(ctx, text, previousCharacterStart(text, column));
  while (column > start) {
    const previous = previousCharacterStart(text, column);
    if (/[ \t]/.test(text[previous]) || (endsInKeyword && isKeywordAt(ctx, text, previous) !== isKeywordRun)) break;
    column = previous;
    length++;
  }
  return { column, length };
}

/**
 * Call it before handling a key that is no keyword character, and for Escape, Enter, Tab, CTRL-O and CTRL-]. If an
 * abbreviation ends at the cursor, it puts backspaces, the expansion and `trigger` in the typeahead and returns true:
 * the caller then drops the key.
 */
export function expandAbbreviation(ctx: Context, site: AbbreviationSite, trigger: Key): boolean {
  const tables = [localTablesOf(ctx.buffer).abbreviations, globalTablesOf(ctx.editor).abbreviations];
  if ((tables[0].isEmpty && tables[1].isEmpty) || ctx.options.paste || site.cursor <= site.start) return false;
  const { pending, lastTraits } = inputOf(ctx.seat);
  const isRefused = lastTraits.remap === 'none' || lastTraits.remap === 'script';
  if (lastTraits.isFromAbbreviation || (isRefused && trigger !== controlBracket)) return false;

  const { column, length } = wordBefore(ctx, site);
  const lhs = splitKeys(site.text.slice(column, site.cursor));
  const abbreviation = tables.flatMap((table) => table.find(lhs, modeBits[site.mode])).at(0);
  if (!abbreviation) return false;

  const { action } = abbreviation;
  const traits = { remap: 'none', isTyped: false, isSilent: action.isSilent, isFromAbbreviation: true } as const;
  if (trigger !== controlBracket) pending.prepend([trigger], traits);
  reportingErrors(ctx, () => {
    const keys = splitKeys(keysOfMapping(ctx, action, isSpecialKey(trigger) ? '' : trigger));
    pending.prepend(keys, { ...traits, remap: action.remap });
  });
  pending.prepend(new Array<Key>(length).fill(Keys.backspace), traits);
  return true;
}
