// Finds the syntax items of one line, given those that are open at its start.
import type { BufferMatch } from '../../editor/patterns/patterns.ts';
import type { CharacterSet } from '../../regex/character-set.ts';
import { firstExternalGroup } from '../../regex/syntax-tree.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength, previousCharacterStart } from '../../text/characters.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import { earlier, type Ending, type Extents, type External, later } from './extents.ts';
import { blankState, Frame, type LineState, type Run } from './frame.ts';
import type { Candidates, Opener, SyntaxItem, SyntaxPattern, SyntaxRules } from './rules.ts';
import type { Line } from './searcher.ts';

/** A place at which an item can start. */
interface Opening {
  readonly item: SyntaxItem;
  readonly start: number;
  /** Where its pattern began to match, after any leading context. */
  readonly origin: number;
  /** `undefined` for a keyword. */
  readonly pattern: SyntaxPattern | undefined;
  readonly match: BufferMatch | undefined;
  /** `undefined` for a region whose end has not been looked for. */
  readonly ending: Ending | undefined;
  readonly external: External | undefined;
}

/** An opener that may still match in this line, and its next opening as far as that is known. */
interface Prospect {
  readonly opener: Opener;
  /** `null` once there is none. */
  opening: Opening | null | undefined;
}

const longestKeyword = 80;
const noProspects: Prospect[] = [];

export class LineParser {
  readonly runs: Run[] = [];
  private readonly text: ByteString;
  private frame: Frame | undefined;
  private follows: SyntaxItem | undefined;
  private column = 0;
  /** Where an item last started or ended. No match is taken that begins before it, whatever its offsets say. */
  private searchStart = 0;
  private serial = 0;
  private readonly prospects = new Map<Candidates, Prospect[]>();
  /** The items that have started at `column`, which may not do so again. */
  private started: SyntaxItem[] = [];
  /** An item has taken the end of the line, so the region around it goes on. */
  private isContinued = false;
  /** The best match of the last search. As in Vim, it may start inside a keyword that came before it. */
  private pending: Opening | undefined;

  constructor(
    private readonly rules: SyntaxRules,
    private readonly extents: Extents,
    private readonly keywords: CharacterSet,
    private readonly line: Line,
  ) {
    this.text = line.text;
  }

  private get here(): Position {
    return { line: this.line.number, column: this.column };
  }

  /** `lastColumn` is where 'synmaxcol' cuts the line off. */
  parse(state: LineState, lastColumn: number, firstColumn = 0): LineState {
    const { text } = this;
    this.searchStart = this.column = firstColumn;
    this.follows = state.follows;
    this.frame = this.withEndsFrom(state.frame, true);
    for (const limit = Math.min(text.length, lastColumn); ;) {
      if (this.started.length > 0) this.started = [];
      this.closeEnded();
      const next = this.openAll();
      const { frame } = this;
      this.runs.push({ start: this.column, frame });
      // An item that is empty has kept others from starting in this column.
      if (this.started.length > 0) this.closeEnded();
      if (this.column >= limit) break;
      if (frame !== this.frame) this.searchStart = this.column += characterLength(text, this.column);
      else this.column = Math.max(this.column + 1, Math.min(next, this.nextStop(), limit));
    }
    if (text.length > lastColumn) return blankState;
    while (!this.isContinued && this.frame?.item.traits.oneline && this.frame.isRegion && !this.frame.ending)
      this.frame = this.frame.parent;
    const traits = this.follows?.traits;
    const isCarried = traits?.skipempty || (traits?.skipnl && (text !== '' || !state.follows));
    return this.frame || isCarried ? { frame: this.frame, follows: isCarried ? this.follows : undefined } : blankState;
  }

  /** Looks for the end of the innermost region from here on, and with `alsoKept` for those of `keepend` regions. */
  private withEndsFrom(frame: Frame | undefined, alsoKept: boolean, isInnermost = true): Frame | undefined {
    if (!frame) return undefined;
    const { item, ending } = frame;
    const parent = alsoKept && frame.keeper ? this.withEndsFrom(frame.parent, true, false) : frame.parent;
    // An end pattern that matched in an earlier line may reach into this one.
    const endsLater = this.runs.length === 0 && ending !== undefined && ending.stop.line >= this.line.number;
    const isStale = frame.isRegion && !endsLater && (item.traits.keepend ? alsoKept : isInnermost);
    // As in Vim, an item that comes from an earlier line is highlighted from the start of this one.
    const isLate =
      this.runs.length === 0 && (isInnermost || item.traits.keepend) && frame.highlightStart.line >= this.line.number;
    const fresh = isStale ? this.extents.ofRegion(item, this.here, frame.external) : ending;
    return frame.with(parent, fresh, isLate ? this.here : frame.highlightStart);
  }

  /** The frame that ends first: the innermost, or a `keepend` one around it. */
  private firstToEnd(): Frame | undefined {
    let first = this.frame?.ending && this.frame;
    for (let keeper = this.frame?.keeper; keeper; keeper = keeper.keeper) {
      if (keeper.ending && (!first?.ending || comparePositions(keeper.ending.stop, first.ending.stop) < 0))
        first = keeper;
    }
    return first;
  }

  private nextStop(): number {
    const stop = this.firstToEnd()?.ending?.stop;
    if (!stop || stop.line > this.line.number) return Infinity;
    return stop.line < this.line.number ? 0 : stop.column;
  }

  private closeEnded(): void {
    while (!this.isContinued && this.nextStop() <= this.column) {
      const { item, parent, role, ending, external } = this.firstToEnd() as Frame & { ending: Ending };
      const { tail, takesLineEnd } = ending;
      this.searchStart = this.column;
      this.pending = undefined;
      if (tail && comparePositions(tail.stop, this.here) > 0) {
        const rest = { stop: tail.stop, highlightStop: tail.highlightStop, takesLineEnd, tail: undefined };
        this.frame = new Frame(parent, item, 'tail', tail.group, this.here, rest, external, ++this.serial);
        continue;
      }
      if (role !== 'head') this.follows = item.nextGroups && item;
      this.frame = role === 'head' ? parent : this.withEndsFrom(parent, item.traits.extend);
      this.isContinued = takesLineEnd && this.column >= this.text.length && this.mayBeContinued();
    }
  }

  private mayBeContinued(): boolean {
    for (let { frame } = this; frame; frame = frame.parent) if (frame.item.traits.keepend) return false;
    return this.frame?.isRegion ?? false;
  }

  /** Opens the items that start here, one inside the other. Returns the column at which the next may start. */
  private openAll(): number {
    const { column, text } = this;
    // At the end of a line, only an item that was found from further back can start.
    const isAtEnd = column > 0 && column >= text.length;
    while (!this.isContinued && !(isAtEnd && this.searchStart >= column)) {
      const next = this.nextOpening();
      if (typeof next === 'number') return next;
      if (next.start !== column) return next.start;
      this.open(next);
    }
    return Infinity;
  }

  /** The next opening, or the column at which to ask again. */
  private nextOpening(): Opening | number {
    const { rules, frame, follows, column, text, pending } = this;
    if (follows) {
      this.searchStart = column;
      const next = this.firstOpening(rules.candidates(follows.nextGroups, undefined), column);
      this.pending = undefined;
      if (next?.start === column) return next;
      if (column === text.length) return Infinity;
      if (follows.traits.skipwhite && (text[column] === ' ' || text[column] === '\t')) return column + 1;
      this.follows = undefined;
    }
    if (frame?.item.patterns.length === 0) return pending && pending.start >= column ? pending : Infinity;
    const candidates = rules.candidates(frame?.contains, frame?.container);
    return this.firstOpening(candidates, Math.min(this.nextStop(), text.length)) ?? Infinity;
  }

  private prospectsOf(candidates: Candidates): Prospect[] {
    let prospects = this.prospects.get(candidates);
    if (prospects) return prospects;
    this.prospects.set(candidates, (prospects = []));
    for (const opener of candidates.openers) {
      if (this.extents.mayMatch(opener.pattern)) prospects.push({ opener, opening: undefined });
    }
    return prospects;
  }

  /** Keywords are looked for only up to `reach`. */
  private firstOpening(candidates: Candidates, reach: number): Opening | undefined {
    const { column, searchStart } = this;
    let best: Opening | undefined;
    for (const prospect of candidates.openers.length > 0 ? this.prospectsOf(candidates) : noProspects) {
      let { opening } = prospect;
      if (opening === undefined || (opening && (opening.start < column || opening.origin < searchStart)))
        opening = prospect.opening = this.findOpening(prospect.opener, column) ?? null;
      if (opening?.start === column && this.started.includes(opening.item))
        opening = this.findOpening(prospect.opener, column + 1);
      if (!opening || (best && opening.start >= best.start)) continue;
      best = opening;
      if (best.start === column) break;
    }
    const keyword = candidates.hasKeywords && this.findKeyword(candidates, Math.min(best?.start ?? Infinity, reach));
    this.pending =
      keyword && best && keyword.start > searchStart && best.start > keyword.start && this.rules.hasContainedIn
        ? best
        : undefined;
    return keyword || best;
  }

  private findOpening({ item, pattern }: Opener, first: number): Opening | undefined {
    const { extents, text } = this;
    const { number } = this.line;
    for (let column = first; column <= text.length;) {
      const match = extents.match(pattern, number, column, undefined);
      if (!match) return undefined;
      const start = extents.place(pattern.offsets.ms, match, match.start);
      if (start.line > number) return undefined;
      const origin = match.origin + pattern.leadingContext;
      if (start.column >= first) {
        const external = pattern.hasExternalGroups
          ? Array.from({ length: 9 }, (_, index) => match.group(firstExternalGroup + index))
          : undefined;
        const mustEnd = pattern.role === 'match' || item.traits.oneline;
        let ending = pattern.role === 'match' ? extents.ofMatch(pattern, match) : undefined;
        if (mustEnd) ending ??= extents.ofRegion(item, match.end, external);
        if (!mustEnd || (ending && comparePositions(ending.stop, start) >= 0))
          return { item, start: start.column, origin, pattern, match, ending, external };
      }
      column = Math.max(column, origin) + Math.max(1, characterLength(text, match.origin));
    }
    return undefined;
  }

  private wordEnd(start: number): number {
    const { text, keywords } = this;
    let end = start;
    if (this.line.bytes) while (end < text.length && keywords.table[text.charCodeAt(end)] === 1) end++;
    else while (keywords.hasAt(text, end)) end += characterLength(text, end);
    return end;
  }

  private findKeyword(candidates: Candidates, last: number): Opening | undefined {
    const { text, column } = this;
    const isPlain = this.line.bytes !== undefined;
    let isInWord = column > 0 && this.keywords.hasAt(text, isPlain ? column - 1 : previousCharacterStart(text, column));
    for (let start = column; start <= last && start < text.length; isInWord = false) {
      const end = this.wordEnd(start);
      const isWord = end > start && !isInWord && end - start <= longestKeyword;
      const item = isWord && this.rules.keywordItem(text.slice(start, end), candidates);
      if (item) {
        const stop = { line: this.line.number, column: end };
        const ending = { stop, highlightStop: stop, takesLineEnd: false, tail: undefined };
        return { item, start, origin: start, pattern: undefined, match: undefined, ending, external: undefined };
      }
      start = end + (isPlain ? 1 : Math.max(1, characterLength(text, end)));
    }
    return undefined;
  }

  private open({ item, pattern, match, ending: known, external }: Opening): void {
    const { here: start, extents } = this;
    this.searchStart = this.column;
    this.started.push(item);
    // An empty match that names a `nextgroup` only says what is to be tried here.
    const isEmpty = pattern?.role === 'match' && known !== undefined && comparePositions(known.stop, start) <= 0;
    this.follows = isEmpty && item.nextGroups ? item : undefined;
    if (pattern) this.pending = undefined;
    if (this.follows) return;
    const ending = known ?? (match && extents.ofRegion(item, match.end, external));
    const highlightStart = pattern && match ? later(start, extents.place(pattern.offsets.hs, match, start)) : start;
    this.frame = new Frame(this.frame, item, 'body', item.group, highlightStart, ending, external, ++this.serial);
    if (!pattern?.matchGroup || !match) return;
    const wanted = extents.place(pattern.offsets.rs, match, match.end);
    const stop = ending ? earlier(wanted, ending.stop) : wanted;
    const headEnding = { stop, highlightStop: stop, takesLineEnd: false, tail: undefined };
    this.frame = new Frame(
      this.frame,
      item,
      'head',
      pattern.matchGroup,
      highlightStart,
      headEnding,
      external,
      ++this.serial,
    );
  }
}
