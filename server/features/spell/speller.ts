// Judges words by the languages of a buffer.
import type { ByteString } from '../../text/bytes.ts';
import { characterLength } from '../../text/characters.ts';
import { foldCodePoint, isUpperCase } from '../../text/letter-case.ts';
import { codePointAt, codePointLength, codePointsOf, encodeCodePoint } from '../../text/utf8.ts';
import type { Chain } from './compounds.ts';
import type { Dictionary, Language } from './dictionary.ts';
import { PrefixFlag, type WordTree } from './format/word-tree.ts';
import { allowsCase, caseOf, foldWord, isLetter, regionsOf, WordFlag } from './letters.ts';

/** Where dictionaries disagree, the earlier of these counts. */
const verdicts = ['banned', 'rare', 'good', 'local', 'bad'] as const;
export type Verdict = (typeof verdicts)[number];

export interface Judgement {
  readonly verdict: Verdict;
  readonly end: number;
  /** The one that knows the word. */
  readonly dictionary?: Dictionary;
}

/** A place in the text at which a word of a tree ends. */
interface Stop {
  readonly node: number;
  readonly end: number;
}

/** How many parts of compounds are tried for one word. Without a limit, some word lists would take for ever. */
const mostAttempts = 5000;
const numberPattern = /0[xX][\da-fA-F]*|0[bB][01]*|\d+/y;

function better(left: Judgement | undefined, right: Judgement | undefined): Judgement | undefined {
  if (!left || !right) return left ?? right;
  const order = verdicts.indexOf(right.verdict) - verdicts.indexOf(left.verdict);
  return order < 0 || (order === 0 && right.end > left.end) ? right : left;
}

/** Longest first. A space in a word stands for any run of blanks. */
function stopsOf(tree: WordTree, text: ByteString, start: number, folds: boolean): Stop[] {
  const stops: Stop[] = [];
  for (let node = 0, index = start; node >= 0;) {
    if (tree.endsWord(node)) stops.unshift({ node, end: index });
    if (index >= text.length) break;
    const byte = text.charCodeAt(index);
    if (byte === 0x20 || byte === 9) {
      node = tree.child(node, 0x20);
      while (text[index] === ' ' || text[index] === '\t') index++;
    } else if (byte < 0x80 || !folds) {
      node = tree.child(node, folds && byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte);
      index++;
    } else {
      node = tree.descend(node, encodeCodePoint(foldCodePoint(codePointAt(text, index))));
      index += codePointLength(text, index);
    }
  }
  return stops;
}

/** The search for the word that starts at one place, in one language. */
class Lookup {
  private attempts = 0;

  constructor(
    private readonly language: Language,
    private readonly text: ByteString,
    private readonly start: number,
    private readonly endsWord: (index: number) => boolean,
  ) {}

  /** The best reading of the text from `from` on, which follows the words of `chain` if that is given. */
  from(from: number, chain?: Chain): Judgement | undefined {
    const { folded, exact, prefixes } = this.language.dictionary;
    if (++this.attempts > mostAttempts) return undefined;
    let best = better(this.inTree(folded, from, chain), this.inTree(exact, from, chain));
    if (chain) return best;
    for (const prefix of stopsOf(prefixes, this.text, from, true))
      best = better(best, this.inTree(folded, from, chain, prefix));
    return best;
  }

  private inTree(tree: WordTree, from: number, chain: Chain | undefined, prefix?: Stop): Judgement | undefined {
    const { dictionary } = this.language;
    const isFolded = tree === dictionary.folded;
    let best: Judgement | undefined;
    for (const { node, end } of stopsOf(tree, this.text, prefix?.end ?? from, isFolded)) {
      if (end === from || !(dictionary.compounds || this.endsWord(end))) continue;
      const entries = tree.entries(node);
      const stem = prefix && this.text.slice(prefix.end, end);
      const prefixFlags = prefix
        ? entries
            .map((each) => dictionary.prefixEntry(prefix.node, stem ?? '', each))
            .find((each) => each !== undefined)
        : 0;
      if (prefixFlags === undefined) continue;
      const written = caseOf(this.text, prefix && prefixFlags & PrefixFlag.raisesCase ? prefix.end : from, end);
      for (const entry of entries) {
        if (isFolded && !this.fitsCase(entry, written, from, end)) continue;
        const found = this.complete(entry | (prefixFlags & PrefixFlag.rare ? WordFlag.rare : 0), from, end, chain);
        best = better(best, found);
        if (found?.verdict === 'good') return best;
      }
    }
    return best;
  }

  /** Inside a compound, a capital may only follow a character such as a dash. */
  private fitsCase(entry: number, written: number, from: number, end: number): boolean {
    if (written === WordFlag.mixedCase || !allowsCase(entry, written)) return false;
    if (from === this.start) return true;
    const whole = caseOf(this.text, this.start, end);
    if (whole !== WordFlag.mixedCase || written === 0) return true;
    if (written === WordFlag.allCapitals) return (entry & WordFlag.fixedCase) !== 0 || end - from > 1;
    return !isLetter(this.text.charCodeAt(from - 1)) && this.text.charCodeAt(from - 1) < 0x80;
  }

  /** The word from `from` to `end` has `entry`. It must end the text's word, or lead on to the rest of a compound. */
  private complete(entry: number, from: number, end: number, before: Chain | undefined): Judgement | undefined {
    const { dictionary, regions } = this.language;
    const { compounds } = dictionary;
    const isLast = this.endsWord(end);
    if (before || !isLast || entry & WordFlag.compoundOnly) {
      const chain = compounds?.extend(before ?? compounds.empty, foldWord(this.text.slice(from, end)), entry);
      if (!compounds || !chain) return undefined;
      if (!isLast || !before) return compounds.mayGoOn(chain, entry) ? this.from(end, chain) : undefined;
      if (!compounds.isComplete(chain)) return undefined;
    }
    const here = entry & WordFlag.rare ? 'rare' : 'good';
    const isHere = !(entry & WordFlag.hasRegions) || regionsOf(entry) & regions;
    return { verdict: entry & WordFlag.banned ? 'banned' : isHere ? here : 'local', end, dictionary };
  }
}

export class Speller {
  private readonly midWord: ReadonlySet<number>;
  /** Words follow each other without spaces, as in Thai. */
  readonly hasNoBreaks: boolean;

  constructor(
    readonly languages: readonly Language[],
    private readonly skipsEastAsian: boolean,
  ) {
    const grammars = languages.map(({ dictionary }) => dictionary.grammar);
    this.midWord = new Set(grammars.flatMap(({ midWord }) => codePointsOf(midWord)));
    this.hasNoBreaks = grammars.some(({ hasNoBreaks }) => hasNoBreaks);
  }

  hasLetterAt(text: ByteString, index: number): boolean {
    return index < text.length && isLetter(codePointAt(text, index), this.skipsEastAsian);
  }

  /** A letter, or a character such as an apostrophe that has a letter after it. */
  continuesWord(text: ByteString, index: number): boolean {
    if (index >= text.length) return false;
    const isMidWord = this.midWord.has(codePointAt(text, index));
    return this.hasLetterAt(text, isMidWord ? index + codePointLength(text, index) : index);
  }

  wordEnd(text: ByteString, start: number, splitsCamelCase = false): number {
    let end = start;
    do end += characterLength(text, end);
    while (this.continuesWord(text, end) && !(splitsCamelCase && startsHump(text, start, end)));
    return end;
  }

  private lookUp(text: ByteString, start: number, hump: number): Judgement | undefined {
    const endsWord = (index: number): boolean => this.hasNoBreaks || index === hump || !this.continuesWord(text, index);
    let best: Judgement | undefined;
    for (const language of this.languages) best = better(best, new Lookup(language, text, start, endsWord).from(start));
    return best;
  }

  /** Without spaces, the longest word is taken that another good one follows. */
  private lookUpUnbroken(text: ByteString, start: number): Judgement | undefined {
    const longest = this.lookUp(text, start, -1);
    for (let found = longest; found; found = this.lookUp(text.slice(0, found.end - 1), start, -1)) {
      if (!this.continuesWord(text, found.end) || this.lookUp(text, found.end, -1)) return found;
    }
    return longest;
  }

  /** Judges the word, number or other character that starts at `start`. */
  judge(text: ByteString, start: number, splitsCamelCase = false): Judgement {
    if (text.charCodeAt(start) <= 0x20) return { verdict: 'good', end: start + 1 };
    numberPattern.lastIndex = start;
    const numberEnd = text[start] <= '9' && numberPattern.test(text) ? numberPattern.lastIndex : start;
    const isWord = this.hasLetterAt(text, start);
    let end = isWord ? this.wordEnd(text, start, splitsCamelCase) : start + characterLength(text, start);
    const found = this.hasNoBreaks ? this.lookUpUnbroken(text, start) : this.lookUp(text, start, isWord ? end : -1);
    if (found && (numberEnd === start || found.verdict !== 'banned')) return found;
    if (!isWord || numberEnd > start) return { verdict: 'good', end: numberEnd > start ? numberEnd : end };
    for (let index = start; this.hasNoBreaks && index < end; index += characterLength(text, index)) {
      if (index > start && this.lookUp(text, index, -1)) end = index;
    }
    return { verdict: 'bad', end };
  }
}

/** Whether a part of a camel-cased word starts at `index`: as in `oneTwo`, `XMLTwo` or `one2`. */
function startsHump(text: ByteString, start: number, index: number): boolean {
  const kindAt = (at: number): string =>
    /\d/.test(text[at] ?? '') ? 'digit' : isUpperCase(codePointAt(text, at)) ? 'capital' : 'other';
  let previous = index - 1;
  while (previous > start && (text.charCodeAt(previous) & 0xc0) === 0x80) previous--;
  const [before, here] = [kindAt(previous), kindAt(index)];
  if (before !== here) return !(before === 'capital' && here === 'other');
  const next = index + codePointLength(text, index);
  return here === 'capital' && isLetter(codePointAt(text, next)) && kindAt(next) === 'other';
}
