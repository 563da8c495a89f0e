// One loaded spell file, with what is derived from it.
import type { ByteString } from '../../text/bytes.ts';
import { codePointLength, codePointsOf } from '../../text/utf8.ts';
import { Compounds } from './compounds.ts';
import { compileCondition, type Condition } from './condition.ts';
import type { SoundIndex } from './format/sound-file.ts';
import type { Grammar, SpellFile } from './format/spell-file.ts';
import { PrefixFlag, type WordTree } from './format/word-tree.ts';
import { capitalise, idOf, withCase, WordFlag } from './letters.ts';
import { type SoundFolder, soundFolderFor } from './sounds.ts';

/** How often a COMMON word counts as seen from the start. */
const commonCount = 10;

export class Dictionary implements SpellFile {
  readonly grammar: Grammar;
  readonly folded: WordTree;
  readonly exact: WordTree;
  readonly prefixes: WordTree;
  readonly compounds: Compounds | undefined;
  readonly foldSound: SoundFolder | undefined;
  /** How often each word has been drawn. Such words are suggested sooner. */
  readonly counts: Map<ByteString, number>;
  /** The `.sug` file, and the words by their numbers, from the first suggestion on. */
  sounds: { readonly index: SoundIndex; readonly words: readonly ByteString[] } | undefined;
  private readonly conditions: Condition[] = [];
  /** By code point, the number of its group of similar letters. */
  private readonly groups = new Map<number, number>();

  constructor(
    readonly path: ByteString,
    { grammar, folded, exact, prefixes }: SpellFile,
  ) {
    this.grammar = grammar;
    this.folded = folded;
    this.exact = exact;
    this.prefixes = prefixes;
    this.compounds = grammar.compoundRules === '' ? undefined : new Compounds(grammar);
    this.foldSound = soundFolderFor(grammar);
    this.counts = new Map(grammar.commonWords.map((word) => [word, commonCount]));
    grammar.similar.split('/').forEach((group, index) => {
      for (const codePoint of codePointsOf(group)) this.groups.set(codePoint, index);
    });
  }

  areSimilar(left: number, right: number): boolean {
    const group = this.groups.get(left);
    return group !== undefined && group === this.groups.get(right);
  }

  /** The entry of the prefix that ends in `node` under which it may stand before `word`, whose entry is given. */
  prefixEntry(node: number, word: ByteString, entry: number): number | undefined {
    return this.prefixes.entries(node).find((prefix) => {
      if (((prefix >> 8) & 0xff) !== idOf(entry)) return false;
      if (prefix & PrefixFlag.standsAlone && entry & WordFlag.hasAffix) return false;
      const index = prefix >>> 16;
      this.conditions[index] ??= compileCondition(this.grammar.prefixConditions[index], 'start');
      return this.conditions[index](prefix & PrefixFlag.raisesCase ? capitalise(word) : word);
    });
  }

  /** How a word of the folded tree is written. */
  spelling(word: ByteString, entry: number): ByteString {
    return entry & WordFlag.mixedCase ? (this.exactSpelling(word, 0, 0) ?? word) : withCase(word, entry);
  }

  private exactSpelling(word: ByteString, index: number, node: number): ByteString | undefined {
    if (node < 0) return undefined;
    if (index === word.length) return this.exact.endsWord(node) ? '' : undefined;
    const letter = word.slice(index, index + codePointLength(word, index));
    for (const form of new Set([letter, capitalise(letter)])) {
      const rest = this.exactSpelling(word, index + letter.length, this.exact.descend(node, form));
      if (rest !== undefined) return form + rest;
    }
    return undefined;
  }
}

/** A dictionary as a buffer uses it. */
export interface Language {
  readonly dictionary: Dictionary;
  /** A mask of the regions whose words are good. */
  readonly regions: number;
}
