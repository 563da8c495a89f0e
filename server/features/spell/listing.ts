// Lists the words of a buffer's languages, for `:spelldump` and completion.
import type { Context } from '../../editor/context.ts';
import { searchIgnoresCase } from '../../editor/patterns/patterns.ts';
import type { ByteString } from '../../text/bytes.ts';
import { codePointsOf } from '../../text/utf8.ts';
import type { Dictionary } from './dictionary.ts';
import { PrefixFlag } from './format/word-tree.ts';
import { spellerOf } from './languages.ts';
import { capitalise, caseOf, foldWord, idOf, regionsOf, withCase, WordFlag } from './letters.ts';
import type { Speller } from './speller.ts';

/** Visits each word that stands by itself, as it is written. `start` is folded, and may rule words out early. */
function forEachWord(
  ctx: Context,
  dictionary: Dictionary,
  visit: (word: ByteString, entry: number) => void,
  start = '',
): void {
  const { folded, exact } = dictionary;
  const prefixes: [ByteString, number][] = [];
  dictionary.prefixes.forEachWord((prefix, node) => {
    ctx.editor.interrupt.poll();
    prefixes.push([prefix, node]);
  });
  for (const tree of [folded, exact]) {
    const visitEntries = (word: ByteString, node: number): void => {
      ctx.editor.interrupt.poll();
      tree.entries(node).forEach((entry, index) => {
        if (entry & WordFlag.compoundOnly || (tree === folded && entry & WordFlag.mixedCase)) return;
        if (idOf(entry) === 0 || index === 0) visit(withCase(word, entry), entry);
        for (const [prefix, end] of idOf(entry) === 0 ? [] : prefixes) {
          const flags = dictionary.prefixEntry(end, word, entry);
          if (flags === undefined) continue;
          const whole = prefix + (flags & PrefixFlag.raisesCase ? capitalise(word) : word);
          visit(withCase(whole, entry), flags & PrefixFlag.rare ? entry | WordFlag.rare : entry);
        }
      });
    };
    tree.forEachWord(visitEntries, tree === folded && prefixes.length === 0 ? start : '');
  }
}

function marksOf(entry: number, showsRegions: boolean): ByteString {
  const regions = showsRegions && entry & WordFlag.hasRegions ? regionsOf(entry) : 0;
  const marks = [
    entry & WordFlag.fixedCase ? '=' : '',
    entry & WordFlag.banned ? '!' : entry & WordFlag.rare ? '?' : '',
    ...[...'12345678'].filter((_, index) => regions & (1 << index)),
  ].join('');
  return marks && `/${marks}`;
}

/** In the format of a word list. */
export function dumpWords(ctx: Context, { languages }: Speller, showsCounts: boolean): ByteString[] {
  const names = new Set(languages.map(({ dictionary }) => dictionary.grammar.regions).filter(Boolean));
  const showsRegions = names.size === 1;
  const lines = showsRegions ? [`/regions=${[...names][0]}`] : [];
  for (const { dictionary, regions } of languages) {
    lines.push(`# file: ${dictionary.path}`);
    forEachWord(ctx, dictionary, (word, entry) => {
      const count = showsCounts && dictionary.counts.get(word);
      if (showsRegions || regionsOf(entry) & regions)
        lines.push(`${word}${marksOf(entry, showsRegions)}${count ? `\t${count}` : ''}`);
    });
  }
  return lines;
}

/** The good words that start with `typed`. Where case matters, they take on its capitals. */
export function wordsStartingWith(ctx: Context, typed: ByteString): ByteString[] {
  const ignoresCase = searchIgnoresCase(ctx, typed);
  const words: ByteString[] = [];
  const start = foldWord(typed);
  const written =
    caseOf(typed) === WordFlag.allCapitals && codePointsOf(typed).length === 1 ? WordFlag.capitalised : caseOf(typed);
  for (const { dictionary, regions } of spellerOf(ctx, ctx.buffer).languages) {
    const visit = (word: ByteString, entry: number): void => {
      if (entry & WordFlag.banned || !(regionsOf(entry) & regions) || !foldWord(word).startsWith(start)) return;
      const form = ignoresCase || entry & WordFlag.fixedCase ? word : withCase(word, written);
      if (ignoresCase || form.startsWith(typed)) words.push(form);
    };
    forEachWord(ctx, dictionary, visit, start);
  }
  return words;
}
