// Picks the candidates that fit the word being completed.
import type { Context } from '../../editor/context.ts';
import { compilePattern, searchIgnoresCase, testString } from '../../editor/patterns/patterns.ts';
import type { ByteString } from '../../text/bytes.ts';
import { fuzzyMatch } from '../../text/fuzzy.ts';
import { type CompletionQuery, type CompletionSite, sourceOf } from './source.ts';

export function isFuzzy(ctx: Context, lead: ByteString): boolean {
  return lead !== '' && ctx.options.wildoptions.includes('fuzzy');
}

/** A word with `*` and `?` as a pattern. */
export function leadPattern(lead: ByteString): ByteString {
  return lead.replace(/[*?~]|\\$/g, (wildcard) => ({ '*': '.*', '?': '.' })[wildcard] ?? `\\${wildcard}`);
}

/** The items that fit, best first. An item may have several names, of which the best counts. */
export function rankFuzzily<Item>(
  items: readonly Item[],
  lead: ByteString,
  namesOf: (item: Item) => ByteString[],
): Item[] {
  const scoreOf = (item: Item): number =>
    Math.max(...namesOf(item).map((name) => fuzzyMatch(lead, name, true)?.score ?? -Infinity));
  return items
    .map((item) => ({ item, score: scoreOf(item) }))
    .filter(({ score }) => score > -Infinity)
    .sort((left, right) => right.score - left.score)
    .map(({ item }) => item);
}

export function leadTest(ctx: Context, lead: ByteString, ignoresCase?: boolean): (candidate: ByteString) => boolean {
  const pattern = compilePattern(ctx, `^${leadPattern(lead).replace(/^s:/, '<SNR>\\d\\+_')}`, {
    ignoreCase: ignoresCase ?? searchIgnoresCase(ctx, lead),
  });
  return (candidate) => testString(ctx, pattern, candidate);
}

/** The matches, not yet escaped. */
export function findCompletions(ctx: Context, site: CompletionSite, query: CompletionQuery): readonly ByteString[] {
  const source = sourceOf(ctx, site);
  if (!source) return [];
  const candidates = source.candidates(ctx, query);
  if (source.isSelective) return candidates;
  const { lead } = query;
  const distinct = source.keepsOrder ? candidates : [...new Set(candidates)].sort();
  const matches = isFuzzy(ctx, lead)
    ? rankFuzzily(distinct, lead, (name) => [name])
    : distinct.filter(leadTest(ctx, lead, source.ignoresCase));
  const isScriptLocal = (name: ByteString): number => Number(name.startsWith('<SNR>'));
  return matches.toSorted((left, right) => isScriptLocal(left) - isScriptLocal(right));
}
