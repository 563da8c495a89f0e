// The list of a completion: gathering it from the sources, and picking what goes with the text that was typed.
import type { Direction } from '../../editing/target.ts';
import type { Context } from '../../editor/context.ts';
import { searchIgnoresCase } from '../../editor/patterns/patterns.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterStart } from '../../text/characters.ts';
import { fuzzyMatch } from '../../text/fuzzy.ts';
import { foldCase } from '../../text/letter-case.ts';
import type { CompletionItem } from './item.ts';
import type { CompletionKind } from './kinds.ts';
import { hasCompleteOption } from './settings.ts';
import type { Adding, Source } from './source.ts';
import { keywordStart } from './words.ts';

export interface Candidate extends CompletionItem {
  /** It takes the place of the text from here to the cursor. */
  readonly column: number;
  readonly source: Source;
}

export interface CompletionManner {
  readonly direction: Direction;
  readonly adding?: Adding;
  /** Where the text begins that is being lengthened. */
  readonly column?: number;
  /** 'autocomplete' started it. */
  readonly isAutomatic?: boolean;
}

/** The bytes that both start with, in whole characters. */
export function sharedLength(left: ByteString, right: ByteString, ignoresCase = false): number {
  const [first, second] = ignoresCase ? [foldCase(left), foldCase(right)] : [left, right];
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  return length >= left.length ? left.length : characterStart(left, length);
}

const leastSourceMs = 5;
const automaticScriptMs = 300;

export class CandidateList {
  /** In the order of the menu. */
  items: Candidate[] = [];
  private readonly found = new Map<Source, readonly Candidate[]>();
  private readonly columns = new Map<Source, number | undefined>();

  constructor(
    private readonly ctx: Context,
    private readonly kind: CompletionKind,
    private readonly sources: readonly Source[],
    private readonly manner: CompletionManner,
  ) {}

  get wantsRefresh(): boolean {
    return this.sources.some((source) => source.wantsRefresh?.());
  }

  private get prefersNearest(): boolean {
    const { ctx, manner } = this;
    return hasCompleteOption(ctx, 'nearest') || (Boolean(manner.isAutomatic) && !hasCompleteOption(ctx, 'preinsert'));
  }

  /** The sources to ask: all of them, or those that want to be asked at each change. */
  private asked(isRefresh: boolean): readonly Source[] {
    return isRefresh ? this.sources.filter((source) => source.wantsRefresh?.()) : this.sources;
  }

  /** Asks the sources where their text begins. Gives the columns of those that take part. */
  locate(isRefresh = false): number[] {
    const { adding, column } = this.manner;
    for (const source of this.asked(isRefresh))
      this.columns.set(source, adding && source.isScript ? undefined : (column ?? source.locate()));
    return [...this.columns.values()].filter((each) => each !== undefined);
  }

  /** `typed` is the line before the cursor. A source that runs out of time leaves the next one half as much. */
  gather(typed: ByteString, isRefresh = false): void {
    const { ctx, manner, kind } = this;
    const { adding, isAutomatic } = manner;
    const { autocompletetimeout, completetimeout } = ctx.options;
    let allowance = isAutomatic ? Math.max(80, autocompletetimeout) : kind.name === 'keyword' ? completetimeout : 0;
    if (allowance <= 0) allowance = Infinity;
    // What a function of 'complete' finds takes the place of the keyword at least.
    const latest = kind.name === 'keyword' && !adding ? keywordStart(ctx, typed, typed.length) : Infinity;
    for (const source of this.asked(isRefresh)) {
      const column = this.columns.get(source);
      this.found.delete(source);
      if (column === undefined) continue;
      const direction = this.prefersNearest && isAutomatic && source === this.sources[0] ? -1 : manner.direction;
      const deadline = performance.now() + (isAutomatic && source.isScript ? automaticScriptMs : allowance);
      const items = [...source.find({ base: typed.slice(column), column, direction, adding, isAutomatic, deadline })];
      this.found.set(
        source,
        items.map((item) => ({ column: Math.min(column, latest), source, ...item })),
      );
      if (performance.now() > deadline) allowance = Math.max(leastSourceMs, allowance / 2);
    }
    this.arrange(typed);
  }

  private arrange(typed: ByteString): void {
    const { ctx, manner, kind } = this;
    const distances = new Map<ByteString, number | undefined>();
    const isNew = ({ word, mayRepeat, distance }: Candidate): boolean => {
      const isFirst = !distances.has(word);
      distances.set(
        word,
        distance === undefined ? distances.get(word) : Math.min(distance, distances.get(word) ?? distance),
      );
      return isFirst || Boolean(mayRepeat);
    };
    const groups = this.sources.map((source) => {
      const items = (this.found.get(source) ?? []).filter(isNew);
      return manner.direction < 0 && source.isDirected ? items.reverse() : items;
    });
    this.items = (manner.direction < 0 ? groups.reverse() : groups).flat();
    if (hasCompleteOption(ctx, 'fuzzy')) {
      if (!kind.keepsOrder && kind.name !== 'eval') this.sortByScore(typed);
    } else if (this.prefersNearest) {
      const near = this.items.filter(({ distance }) => distance !== undefined);
      near.sort((left, right) => (distances.get(right.word) ?? 0) - (distances.get(left.word) ?? 0) || -1);
      this.items = this.items.map((item) => (item.distance === undefined ? item : (near.pop() ?? item)));
    }
  }

  sortByScore(typed: ByteString): void {
    if (hasCompleteOption(this.ctx, 'nosort') || this.kind.name === 'thesaurus') return;
    const scoreOf = ({ word, column }: Candidate): number =>
      column >= typed.length ? 0 : (fuzzyMatch(typed.slice(column), word)?.score ?? -Number.MAX_VALUE);
    const scores = new Map(this.items.map((item) => [item, scoreOf(item)]));
    this.items = this.items.toSorted(
      (left, right) => Math.sign((scores.get(right) ?? 0) - (scores.get(left) ?? 0)) || 0,
    );
  }

  private fits({ word, column, ignoresCase, alwaysMatches }: Candidate, typed: ByteString): boolean {
    const { ctx, kind } = this;
    const leader = typed.slice(column);
    if (alwaysMatches || leader === '') return true;
    if (hasCompleteOption(ctx, 'fuzzy') && kind.name !== 'thesaurus') return fuzzyMatch(leader, word) !== undefined;
    const isExact =
      kind.name === 'keyword' &&
      !ctx.buffer.options.infercase &&
      ctx.options.smartcase &&
      !searchIgnoresCase(ctx, leader);
    return sharedLength(leader, word, ignoresCase && !isExact) === leader.length;
  }

  /** Until the user has changed the text, what a source has found counts as matching, unless it is one of several. */
  matching(typed: ByteString, isChanged: boolean): Candidate[] {
    const counts = new Map<Source, number>();
    return this.items.filter((item) => {
      const { source } = item;
      if ((isChanged || (this.kind.name === 'keyword' && source.isScript)) && !this.fits(item, typed)) return false;
      counts.set(source, (counts.get(source) ?? 0) + 1);
      return this.manner.direction < 0 || (counts.get(source) ?? 0) <= (source.limit ?? Infinity);
    });
  }
}
