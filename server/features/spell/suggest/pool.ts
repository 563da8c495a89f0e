// The best suggestions found so far for one bad word.
import type { ByteString } from '../../../text/bytes.ts';
import { codePointStart } from '../../../text/utf8.ts';
import { foldWord } from '../letters.ts';
import { Cost } from './costs.ts';

export interface Suggestion {
  readonly word: ByteString;
  /** How many bytes of the text it replaces. */
  readonly length: number;
  /** The start of `word`, up to the last difference from the text. It breaks ties. */
  readonly change: ByteString;
  /** Lower is better. */
  score: number;
  /** Set once the sound is part of the score. */
  soundScore?: number;
  /** It is listed for its sound, under 'spellsuggest' "double". */
  isBySound?: boolean;
}

export function compareSuggestions(left: Suggestion, right: Suggestion): number {
  const order = left.score - right.score || (left.soundScore ?? 0) - (right.soundScore ?? 0);
  if (order !== 0) return order;
  const [first, second] = [foldWord(left.change), foldWord(right.change)];
  return Number(first > second) - Number(first < second);
}

const slack = 50;

export class Pool {
  /** Nothing worse is wanted. It falls as the pool fills. */
  limit: number = Cost.limit;
  private found = new Map<string, Suggestion>();

  /** `text` starts with the bad word. */
  constructor(
    private readonly text: ByteString,
    private readonly size: number,
  ) {}

  /** The end that `word` shares with the text is left out, so that one change has one form. */
  add(word: ByteString, length: number, score: number, soundScore?: number): void {
    const { text } = this;
    let [end, textEnd] = [word.length, length];
    while (end > 0 && textEnd > 0 && word[end - 1] === text[textEnd - 1]) [end, textEnd] = [end - 1, textEnd - 1];
    if (end === 0 && textEnd === 0) return;
    const shared = word.length - (end < word.length && codePointStart(word, end) < end ? word.length : end);
    const change = word.slice(0, word.length - shared);
    const suggestion = { word: change, change, length: length - shared, score, soundScore };
    const key = `${textEnd} ${word.slice(0, end)}`;
    if ((this.found.get(key)?.score ?? Infinity) > score) this.found.set(key, suggestion);
    if (this.found.size <= this.size + slack) return;
    const best = [...this.found].sort(([, left], [, right]) => compareSuggestions(left, right)).slice(0, this.size);
    this.found = new Map(best);
    this.limit = Math.min(this.limit, best[best.length - 1][1].score);
  }

  get isFull(): boolean {
    return this.found.size >= this.size;
  }

  get suggestions(): Suggestion[] {
    return [...this.found.values()];
  }
}
