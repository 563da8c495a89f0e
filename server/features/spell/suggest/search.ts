// Walks a language's tree along a bad word, and tries every cheap slip on the way.
import type { ByteString } from '../../../text/bytes.ts';
import { isComposing } from '../../../text/characters.ts';
import { foldCodePoint, isUpperCase } from '../../../text/letter-case.ts';
import { codePointAt, codePointLength, codePointsOf, encodeCodePoint, sequenceLength } from '../../../text/utf8.ts';
import type { Chain } from '../compounds.ts';
import type { Dictionary, Language } from '../dictionary.ts';
import { PrefixFlag, type WordTree } from '../format/word-tree.ts';
import { allowsCase, caseOf, isLetter, longestWord, regionsOf, withCase, WordFlag } from '../letters.ts';
import type { Speller } from '../speller.ts';
import { Cost, familiarity } from './costs.ts';
import type { Pool } from './pool.ts';

export interface Problem {
  /** From the start of the bad word on. A suggestion may take in more than that word. */
  readonly text: ByteString;
  readonly length: number;
  readonly wantsCapital: boolean;
  readonly speller: Speller;
  /** Asked now and then. It may throw, for CTRL-C. */
  readonly isOutOfTime: () => boolean;
}

/** The word that is being walked, and what has been settled before it. */
interface Part {
  readonly tree: WordTree;
  /** The suggestion so far, as it is written. */
  readonly before: ByteString;
  /** Where the word starts in the bad letters, and in the good ones. */
  readonly badStart: number;
  readonly goodStart: number;
  /** The flags for the case that the word is to get. */
  readonly wantedCase: number;
  readonly chain?: Chain;
  readonly prefix?: { readonly node: number; readonly end: number };
}

const stepsPerCheck = 4096;

/** The case that the writer seems to have meant. */
export function intendedCase(word: ByteString): number {
  const written = caseOf(word);
  const letters = codePointsOf(word).filter((each) => isLetter(each));
  if (written === WordFlag.allCapitals && letters.length === 1) return WordFlag.capitalised;
  if (written !== WordFlag.mixedCase) return written;
  const capitals = letters.filter(isUpperCase).length;
  if (capitals > 2 && capitals > letters.length - capitals) return written | WordFlag.allCapitals;
  return isUpperCase(letters[0]) ? written | WordFlag.capitalised : written;
}

export function wantedCaseOf({ text, length, wantsCapital }: Problem): number {
  return intendedCase(text.slice(0, length)) | (wantsCapital ? WordFlag.capitalised : 0);
}

export class SlipSearch {
  private readonly dictionary: Dictionary;
  /** The folded code points of the text, and the byte at which each starts. */
  private readonly bad: number[] = [];
  private readonly offsets: number[] = [];
  private readonly good: number[] = [];
  /** By the index of a bad letter, the listed replacements that fit there. */
  private readonly replacements: (readonly [length: number, letters: readonly number[]])[][];
  private steps = 0;
  private isStopped = false;

  constructor(
    private readonly problem: Problem,
    private readonly language: Language,
    private readonly pool: Pool,
    listed: Dictionary['grammar']['replacements'],
  ) {
    const { text } = problem;
    this.dictionary = language.dictionary;
    let offset = 0;
    for (; offset < Math.min(text.length, longestWord); offset += codePointLength(text, offset)) {
      this.bad.push(foldCodePoint(codePointAt(text, offset)));
      this.offsets.push(offset);
    }
    this.offsets.push(offset);
    const pairs = listed.map((pair) => pair.map(codePointsOf));
    this.replacements = this.bad.map((_, index) =>
      pairs
        .filter(([from]) => from.every((letter, at) => this.bad[index + at] === letter))
        .map(([from, to]) => [from.length, to] as const),
    );
  }

  run(): void {
    this.startWord({ before: '', badStart: 0, goodStart: 0, wantedCase: wantedCaseOf(this.problem) }, 0);
  }

  private startWord(part: Omit<Part, 'tree'>, cost: number): void {
    const { folded, prefixes } = this.dictionary;
    for (const tree of prefixes.isEmpty || part.chain ? [folded] : [prefixes, folded])
      this.walk({ ...part, tree }, 0, part.badStart, part.goodStart, cost, false);
  }

  private after(tree: WordTree, node: number, letter: number): number {
    if (node < 0) return node;
    return letter < 0x80 ? tree.child(node, letter) : tree.descend(node, encodeCodePoint(letter));
  }

  /** Goes on as if the next `count` bad letters were `letters`. */
  private assume(
    part: Part,
    node: number,
    index: number,
    size: number,
    cost: number,
    count: number,
    letters: readonly number[],
  ): void {
    let next = node;
    for (let at = 0; at < letters.length && next >= 0; at++) {
      this.good[size + at] = letters[at];
      next = this.after(part.tree, next, letters[at]);
    }
    if (next >= 0) this.walk(part, next, index + count, size + letters.length, cost, false);
  }

  /** `index` bad letters have become `size` good ones, which lead to `node`. */
  private walk(part: Part, node: number, index: number, size: number, cost: number, hasJustRemoved: boolean): void {
    if (++this.steps % stepsPerCheck === 0) this.isStopped ||= this.problem.isOutOfTime();
    if (this.isStopped || cost > this.pool.limit || size > longestWord) return;
    const { bad, good, pool } = this;
    const { tree } = part;
    if (tree.endsWord(node)) this.endWord(part, node, index, size, cost);
    const letter = index < bad.length ? bad[index] : 0;
    const same = this.after(tree, node, letter);
    good[size] = letter;
    if (same >= 0) this.walk(part, same, index + 1, size + 1, cost, false);
    // A cheaper kind of slip is tried only where its ordinary kind would be.
    if (cost + Cost.replace < pool.limit) this.tryOtherLetters(part, node, index, size, cost, hasJustRemoved);
    if (letter === 0) return;
    const removal = isComposing(letter)
      ? Cost.removeAccent
      : letter === bad[index + 1]
        ? Cost.removeDouble
        : Cost.remove;
    if (cost + Cost.remove < pool.limit) this.walk(part, node, index + 1, size, cost + removal, true);
    if (cost + Cost.listedReplacement >= pool.limit) return;
    for (const [count, letters] of this.replacements[index])
      this.assume(part, node, index, size, cost + Cost.listedReplacement, count, letters);
    this.trySwaps(part, node, index, size, cost);
  }

  /** Each letter that the tree has here, in place of the bad one and before it. */
  private tryOtherLetters(
    part: Part,
    node: number,
    index: number,
    size: number,
    cost: number,
    hasJustRemoved: boolean,
  ): void {
    const { bad, good, pool, dictionary } = this;
    const { labels, links } = part.tree;
    const letter = index < bad.length ? bad[index] : 0;
    const attempt = (other: number, next: number): void => {
      if (other === letter) return;
      const replacing = cost + (dictionary.areSimilar(letter, other) ? Cost.similarLetter : Cost.replace);
      good[size] = other;
      if (letter !== 0 && cost + Cost.replace < pool.limit)
        this.walk(part, next, index + 1, size + 1, replacing, false);
      // Neovim charges more for a wide letter after the end of the text.
      const adding =
        cost +
        (other >= 0x80 && letter === 0 ? Cost.remove : 0) +
        (isComposing(other) ? Cost.addAccent : size > 0 && good[size - 1] === other ? Cost.addDouble : Cost.add);
      good[size] = other;
      if (!hasJustRemoved && cost + Cost.add < pool.limit) this.walk(part, next, index, size + 1, adding, false);
    };
    const visit = (from: number, bytes: ByteString): void => {
      for (let slot = from + 1; slot <= from + labels[from]; slot++) {
        if (labels[slot] === 0) continue;
        if (bytes === '' && labels[slot] < 0x80) attempt(labels[slot], links[slot]);
        else {
          const longer = bytes + String.fromCharCode(labels[slot]);
          if (longer.length < sequenceLength(longer.charCodeAt(0))) visit(links[slot], longer);
          else attempt(codePointAt(longer, 0), links[slot]);
        }
      }
    };
    visit(node, '');
  }

  private trySwaps(part: Part, node: number, index: number, size: number, cost: number): void {
    const { bad, pool } = this;
    const [first, second, third] = [bad[index], bad[index + 1], bad[index + 2]];
    if (cost + Cost.swap >= pool.limit || !this.isInWord(index) || !this.isInWord(index + 1)) return;
    if (first !== second) this.assume(part, node, index, size, cost + Cost.swap, 2, [second, first]);
    if (cost + Cost.swapAcross >= pool.limit || !this.isInWord(index + 2) || first === third) return;
    for (const letters of [
      [third, second, first],
      [second, third, first],
      [third, first, second],
    ])
      this.assume(part, node, index, size, cost + Cost.swapAcross, 3, letters);
  }

  private isInWord(index: number): boolean {
    return index < this.bad.length && this.problem.speller.continuesWord(this.problem.text, this.offsets[index]);
  }

  private goodText(from: number, to: number): ByteString {
    return this.good.slice(from, to).map(encodeCodePoint).join('');
  }

  private endWord(part: Part, node: number, index: number, size: number, cost: number): void {
    const { dictionary } = this;
    const { tree, prefix } = part;
    if (tree === dictionary.prefixes) {
      return this.walk({ ...part, tree: dictionary.folded, prefix: { node, end: size } }, 0, index, size, cost, false);
    }
    const mayJoin = (dictionary.compounds && !dictionary.grammar.avoidsCompounding) || dictionary.grammar.hasNoBreaks;
    if (
      size === part.goodStart ||
      (!mayJoin && this.isInWord(index) && cost + Cost.split - Cost.mostFamiliar > this.pool.limit)
    )
      return;
    const entries = tree.entries(node);
    const word = this.goodText(part.goodStart, size);
    const stem = prefix && this.goodText(prefix.end, size);
    const prefixFlags = prefix
      ? entries.map((each) => dictionary.prefixEntry(prefix.node, stem ?? '', each)).find((each) => each !== undefined)
      : 0;
    if (prefixFlags === undefined) return;
    const letters = this.good.slice(0, size);
    for (const entry of entries) {
      if (entry & (WordFlag.notSuggested | WordFlag.banned)) continue;
      this.useEntry(part, word, entry | (prefixFlags & PrefixFlag.rare ? WordFlag.rare : 0), index, size, cost);
      Object.assign(this.good, letters);
    }
  }

  private useEntry(part: Part, word: ByteString, entry: number, index: number, size: number, cost: number): void {
    const { dictionary, problem, pool } = this;
    const { compounds, grammar } = dictionary;
    const chain = compounds?.extend(part.chain ?? compounds.empty, word, entry);
    if (part.chain && !chain) return;
    const wanted = part.chain ? part.wantedCase & ~WordFlag.capitalised : part.wantedCase;
    const flags = entry | (wanted & ~WordFlag.mixedCase);
    const written = entry & WordFlag.mixedCase ? dictionary.spelling(word, entry) : withCase(word, flags);
    const sofar = part.before + written;
    const isWhole = part.chain ? chain && compounds?.isComplete(chain) : !(entry & WordFlag.compoundOnly);
    const isAtEnd = !this.isInWord(index);
    const miscased = allowsCase(caseOf(written), part.wantedCase) || part.chain ? 0 : Cost.wrongCase;
    if (isAtEnd && isWhole) {
      const total =
        cost +
        (regionsOf(entry) & this.language.regions ? 0 : Cost.otherRegion) +
        (entry & WordFlag.rare ? Cost.rare : 0) +
        miscased;
      const bonus =
        part.before === '' || part.chain ? familiarity(dictionary, sofar) : familiarity(dictionary, written) / 2;
      if (total - bonus <= pool.limit) pool.add(sofar, this.offsets[index], Math.max(0, total - bonus));
    }
    const next = { badStart: index, goodStart: size, wantedCase: this.caseFrom(index) };
    if (isWhole && this.offsets[index] < problem.length && !grammar.hasNoBreaks)
      this.split(next, sofar, written, cost + miscased);
    if (isAtEnd && isWhole) return;
    if (grammar.hasNoBreaks && isWhole) this.startWord({ ...next, before: sofar }, cost);
    else if (chain && compounds?.mayGoOn(chain, entry) && !grammar.avoidsCompounding)
      this.startWord({ ...next, before: sofar, chain }, cost);
  }

  private caseFrom(index: number): number {
    return intendedCase(this.problem.text.slice(this.offsets[index], this.problem.length));
  }

  /** Starts a new word after a space, or after the character that parts the words in the text already. */
  private split(next: Omit<Part, 'tree' | 'before'>, sofar: ByteString, last: ByteString, cost: number): void {
    const { dictionary, bad } = this;
    const index = next.badStart;
    const price = dictionary.grammar.avoidsSplitting ? Cost.unwantedSplit : Cost.split;
    const total = cost + price - familiarity(dictionary, last) / 2;
    if (isLetter(bad[index])) {
      if (total < this.pool.limit) this.startWord({ ...next, before: `${sofar} ` }, total);
    } else if (index < bad.length) {
      const [gap, charged] = this.isInWord(index)
        ? [' ', total - Cost.split + Cost.replace]
        : [encodeCodePoint(bad[index]), cost];
      const after = { ...next, badStart: index + 1, wantedCase: this.caseFrom(index + 1), before: sofar + gap };
      if (total < this.pool.limit) this.startWord(after, charged);
    }
  }
}
