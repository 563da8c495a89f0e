// Which words of a language may be joined into one.
import type { ByteString } from '../../text/bytes.ts';
import { codePointLength, codePointsOf } from '../../text/utf8.ts';
import type { Grammar } from './format/spell-file.ts';
import { idOf, WordFlag } from './letters.ts';

interface Step {
  /** The ids that it takes; none in the step that ends a rule. */
  readonly ids: ByteString;
  readonly isOptional: boolean;
  readonly repeats: boolean;
}

/** The words of a compound so far. */
export interface Chain {
  /** The steps of the rules that may come next. */
  readonly steps: readonly number[];
  readonly wordCount: number;
  /** Folded. */
  readonly text: ByteString;
}

export class Compounds {
  private readonly steps: Step[] = [];
  readonly empty: Chain;

  constructor(private readonly grammar: Grammar) {
    const starts = grammar.compoundRules.split('/').map((rule) => {
      const start = this.steps.length;
      for (const [, set, single, count] of rule.matchAll(/(?:\[([^\]]+)\]|(.))([*+?]?)/gs)) {
        this.steps.push({ ids: set ?? single, isOptional: /[*?]/.test(count), repeats: /[*+]/.test(count) });
      }
      this.steps.push({ ids: '', isOptional: false, repeats: false });
      return start;
    });
    this.empty = { steps: this.withSkips(starts), wordCount: 0, text: '' };
  }

  private withSkips(steps: readonly number[]): number[] {
    const reached = new Set(steps);
    for (const step of reached) if (this.steps[step].isOptional) reached.add(step + 1);
    return [...reached];
  }

  /** The chain with one more word, which is folded, if the rules let that come next. */
  extend(chain: Chain, word: ByteString, entry: number): Chain | undefined {
    const { compoundMinLength, compoundBans } = this.grammar;
    if (idOf(entry) === 0 || (chain.wordCount > 0 && entry & WordFlag.noCompoundBefore)) return undefined;
    const id = String.fromCharCode(idOf(entry));
    const taken = chain.steps.filter((step) => this.steps[step].ids.includes(id));
    if (taken.length === 0 || codePointsOf(word).length < compoundMinLength) return undefined;
    if (compoundBans.some(([end, start]) => chain.text.endsWith(end) && word.startsWith(start))) return undefined;
    return {
      steps: this.withSkips(taken.flatMap((step) => (this.steps[step].repeats ? [step, step + 1] : [step + 1]))),
      wordCount: chain.wordCount + (entry & WordFlag.compoundRoot ? 2 : 1),
      text: chain.text + word,
    };
  }

  /** Whether another word may follow the one whose entry is given. */
  mayGoOn(chain: Chain, entry: number): boolean {
    if (entry & WordFlag.noCompoundAfter || !this.isShortEnough(chain, 1)) return false;
    return chain.steps.some((step) => this.steps[step].ids !== '');
  }

  isComplete(chain: Chain): boolean {
    return chain.steps.some((step) => this.steps[step].ids === '') && this.isShortEnough(chain, 0);
  }

  /** With limits on both words and syllables, it is enough to meet that on syllables or stay under that on words. */
  private isShortEnough({ wordCount, text }: Chain, moreWords: number): boolean {
    const { compoundMaxWords, compoundMaxSyllables, syllables } = this.grammar;
    const hasFewWords = compoundMaxWords < 2 || wordCount + moreWords <= compoundMaxWords;
    if (compoundMaxSyllables === 0 || compoundMaxSyllables > 253 || syllables === '') return hasFewWords;
    return wordCount + moreWords < compoundMaxWords || this.countSyllables(text) <= compoundMaxSyllables;
  }

  private countSyllables(text: ByteString): number {
    const [vowels, ...sequences] = this.grammar.syllables.split('/');
    let [count, isInRun] = [0, false];
    for (let index = text.lastIndexOf(' ') + 1; index < text.length;) {
      const longest = Math.max(0, ...sequences.map((each) => (text.startsWith(each, index) ? each.length : 0)));
      const length = longest || codePointLength(text, index);
      const isVowel: boolean = longest === 0 && vowels.includes(text.slice(index, index + length));
      if (longest > 0 || (isVowel && !isInRun)) count++;
      isInRun = isVowel;
      index += length;
    }
    return count;
  }
}
