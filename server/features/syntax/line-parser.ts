// Finds the syntax items of one line, given those that are open at its start.
import type { BufferMatch } from '../../editor/patterns/patterns.ts';
import type { CharacterSet } from '../../regex/character-set.ts';
import { firstExternalGroup } from '../../regex/syntax-tree.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength, previousCharacterStart } from '../../text/characters.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import { earlier, type Ending, type Extents, later } from './extents.ts';
import type { Candidates, GroupList, SyntaxItem, SyntaxPattern, SyntaxRules } from './rules.ts';

/** An item that is open. Frames never change, so a line's state is just its innermost one. */
export interface Frame {
  readonly parent: Frame | undefined;
  readonly item: SyntaxItem;
  /** The item's group, or its `matchgroup` in a region's start or end. */
  readonly group: number;
  /** The group that shows: for a transparent item, that of the item around it. */
  readonly shownGroup: number;
  readonly role: 'body' | 'head' | 'tail';
  /** What may start inside, and the item whose name `containedin` must give. No list means the top level. */
  readonly contains: GroupList | undefined;
  readonly container: SyntaxItem | undefined;
  readonly start: Position;
  readonly highlightStart: Position;
  /** Left out for a region that does not end in the current line. */
  readonly ending: Ending | undefined;
  readonly external?: readonly (ByteString | undefined)[];
  /** The same for all versions of one frame; it counts the items of a line from 1. */
  readonly serial: number;
}

export interface LineState {
  readonly frame: Frame | undefined;
  /** An item has ended, and its `nextgroup` is still to be tried. */
  readonly follows: SyntaxItem | undefined;
}

/** From `start` to the next run, `frame` is the innermost item. */
export interface Run {
  readonly start: number;
  readonly frame: Frame | undefined;
}

interface Opening {
  readonly item: SyntaxItem;
  readonly start: number;
  /** Where its pattern began to match, after any leading context. */
  readonly origin: number;
  /** Left out for a keyword. */
  readonly found?: {
    readonly pattern: SyntaxPattern;
    readonly match: BufferMatch;
    readonly ending: Ending | undefined;
    readonly external?: Frame['external'];
  };
  readonly wordEnd?: number;
}

const nothing: GroupList = { members: [], inclusion: 0 };
const longestKeyword = 80;

function isRegion({ item, role }: Frame): boolean {
  return role === 'body' && item.patterns.length > 1;
}

export class LineParser {
  readonly runs: Run[] = [];
  private frame: Frame | undefined;
  private follows: SyntaxItem | undefined;
  private column = 0;
  /** Where an item last started or ended. No match is taken that begins before it, whatever its offsets say. */
  private searchStart = 0;
  private serial = 0;
  /** The next opening of each pattern, as far as it is known; `null` for none in this line. */
  private readonly openings = new Map<SyntaxPattern, Opening | null>();
  /** The items that have started at `column`, which may not do so again. */
  private readonly started = new Set<SyntaxItem>();
  /** An item has taken the end of the line, so the region around it goes on. */
  private isContinued = false;

  constructor(
    private readonly rules: SyntaxRules,
    private readonly extents: Extents,
    private readonly keywords: CharacterSet,
    private readonly line: number,
    private readonly text: ByteString,
  ) {}

  private get here(): Position {
    return { line: this.line, column: this.column };
  }

  /** `lastColumn` is where 'synmaxcol' cuts the line off. */
  parse(state: LineState, lastColumn: number): LineState {
    this.follows = state.follows;
    this.frame = this.withEndsFrom(state.frame, true);
    for (const limit = Math.min(this.text.length, lastColumn); ;) {
      this.closeEnded();
      const next = this.openAll();
      this.runs.push({ start: this.column, frame: this.frame });
      // An item that is empty has kept others from starting in this column.
      const { frame } = this;
      this.closeEnded();
      if (this.column >= limit) break;
      if (frame !== this.frame) {
        this.searchStart = this.column += characterLength(this.text, this.column);
      } else this.column = Math.max(this.column + 1, Math.min(next, this.nextStop(), limit));
      this.started.clear();
    }
    if (this.text.length > lastColumn) return { frame: undefined, follows: undefined };
    while (!this.isContinued && this.frame?.item.flags.has('oneline') && isRegion(this.frame) && !this.frame.ending)
      this.frame = this.frame.parent;
    const flags = this.follows?.flags;
    const isCarried = flags?.has('skipempty') || (flags?.has('skipnl') && (this.text !== '' || !state.follows));
    return { frame: this.frame, follows: isCarried ? this.follows : undefined };
  }

  /** Looks for the end of the innermost region from here on, and with `alsoKept` for those of `keepend` regions. */
  private withEndsFrom(frame: Frame | undefined, alsoKept: boolean, isInnermost = true): Frame | undefined {
    if (!frame) return undefined;
    const isKept = frame.item.flags.has('keepend');
    const parent =
      alsoKept && !frame.item.flags.has('extend') ? this.withEndsFrom(frame.parent, true, false) : frame.parent;
    const endsLater = this.runs.length === 0 && frame.ending && frame.ending.stop.line >= this.line;
    const isStale = isRegion(frame) && !endsLater && (isKept ? alsoKept : isInnermost);
    if (isStale) return { ...frame, parent, ending: this.extents.ofRegion(frame.item, this.here, frame.external) };
    return parent === frame.parent ? frame : { ...frame, parent };
  }

  /** The frame that ends first: the innermost, or a `keepend` one around it. */
  private firstToEnd(): Frame | undefined {
    let first = this.frame?.ending && this.frame;
    for (let frame = this.frame; frame?.parent && !frame.item.flags.has('extend'); frame = frame.parent) {
      const { ending, item } = frame.parent;
      if (!ending || !item.flags.has('keepend')) continue;
      if (!first?.ending || comparePositions(ending.stop, first.ending.stop) < 0) first = frame.parent;
    }
    return first;
  }

  private nextStop(): number {
    const stop = this.firstToEnd()?.ending?.stop;
    return stop?.line === this.line ? stop.column : Infinity;
  }

  private closeEnded(): void {
    for (
      let frame;
      !this.isContinued && (frame = this.firstToEnd())?.ending && comparePositions(frame.ending.stop, this.here) <= 0;
    ) {
      const { tail, takesLineEnd } = frame.ending;
      const { item, parent } = frame;
      if (tail && comparePositions(tail.stop, this.here) > 0) {
        const ending = { stop: tail.stop, highlightStop: tail.highlightStop, takesLineEnd };
        this.frame = {
          ...frame,
          role: 'tail',
          group: tail.group,
          shownGroup: tail.group,
          contains: nothing,
          container: undefined,
          highlightStart: this.here,
          ending,
          serial: ++this.serial,
        };
        continue;
      }
      this.searchStart = this.column;
      if (frame.role !== 'head') this.follows = item.nextGroups && item;
      this.frame = frame.role === 'head' ? parent : this.withEndsFrom(parent, item.flags.has('extend'));
      this.isContinued =
        takesLineEnd &&
        this.column >= this.text.length &&
        !!this.frame &&
        isRegion(this.frame) &&
        !this.isInKeptRegion();
    }
  }

  private isInKeptRegion(): boolean {
    for (let frame = this.frame; frame; frame = frame.parent) if (frame.item.flags.has('keepend')) return true;
    return false;
  }

  /** Opens the items that start here, one inside the other. Returns the column at which the next may start. */
  private openAll(): number {
    const { column, text } = this;
    // At the end of a line, only an item that was found from further back can start.
    const isAtEnd = column > 0 && column >= text.length;
    while (!this.isContinued && !(isAtEnd && this.searchStart >= column)) {
      const next = this.openNext();
      if (next !== column) return next;
    }
    return Infinity;
  }

  /** Opens an item if one starts here. Returns the column at which one does, or may. */
  private openNext(): number {
    const { rules, frame, follows, column, text } = this;
    if (follows) {
      this.searchStart = column;
      const next = this.firstOpening(rules.candidates(follows.nextGroups, undefined), column);
      if (next?.start === column) return this.open(next);
      if (column === text.length) return Infinity;
      if (follows.flags.has('skipwhite') && (text[column] === ' ' || text[column] === '\t')) return column + 1;
      this.follows = undefined;
    }
    const next = this.firstOpening(
      rules.candidates(frame?.contains, frame?.container),
      Math.min(this.nextStop(), text.length),
    );
    return next?.start === column ? this.open(next) : (next?.start ?? Infinity);
  }

  /** Keywords are looked for only up to `reach`. */
  private firstOpening(candidates: Candidates, reach: number): Opening | undefined {
    let best: Opening | undefined;
    for (const [item, pattern] of candidates.openers) {
      let opening = this.openings.get(pattern);
      if (opening === undefined || (opening && (opening.start < this.column || opening.origin < this.searchStart))) {
        this.openings.set(pattern, (opening = this.findOpening(item, pattern, this.column)));
      }
      if (opening?.start === this.column && this.started.has(item))
        opening = this.findOpening(item, pattern, this.column + 1);
      if (opening && (!best || opening.start < best.start)) best = opening;
      if (best?.start === this.column) break;
    }
    return (candidates.hasKeywords && this.findKeyword(candidates, Math.min(best?.start ?? Infinity, reach))) || best;
  }

  private findOpening(item: SyntaxItem, pattern: SyntaxPattern, first: number): Opening | null {
    const { extents, line, text } = this;
    for (let column = first; column <= text.length;) {
      const match = extents.match(pattern, line, column);
      if (!match) return null;
      const start = extents.place(pattern, 'ms', match, match.start);
      if (start.line > line) return null;
      const origin = match.origin + pattern.leadingContext;
      column = Math.max(column, origin) + Math.max(1, characterLength(text, match.origin));
      if (start.column < first) continue;
      if (pattern.role === 'match') {
        const ending = extents.ofMatch(pattern, match);
        if (comparePositions(ending.stop, start) >= 0)
          return { item, start: start.column, origin, found: { pattern, match, ending } };
        continue;
      }
      const external = pattern.source.includes('\\z(')
        ? Array.from({ length: 9 }, (_, index) => match.group(firstExternalGroup + index))
        : undefined;
      const ending = item.flags.has('oneline') ? extents.ofRegion(item, match.end, external) : undefined;
      if (ending || !item.flags.has('oneline'))
        return { item, start: start.column, origin, found: { pattern, match, ending, external } };
    }
    return null;
  }

  private findKeyword(candidates: Candidates, last: number): Opening | undefined {
    const { text, keywords } = this;
    let isInWord = this.column > 0 && keywords.hasAt(text, previousCharacterStart(text, this.column));
    for (let start = this.column; start <= last && start < text.length; isInWord = false) {
      let end = start;
      while (keywords.hasAt(text, end)) end += characterLength(text, end);
      const item =
        end > start &&
        !isInWord &&
        end - start <= longestKeyword &&
        this.rules.keywordItem(text.slice(start, end), candidates);
      if (item) return { item, start, origin: start, wordEnd: end };
      start = end + Math.max(1, characterLength(text, end));
    }
    return undefined;
  }

  private open({ item, found, wordEnd = 0 }: Opening): number {
    const { frame: parent, here: start, extents } = this;
    this.searchStart = this.column;
    this.started.add(item);
    if (item.nextGroups && found?.pattern.role === 'match' && found.ending && comparePositions(found.ending.stop, start) <= 0) {
      this.follows = item;
      return this.column;
    }
    const isTransparent = item.flags.has('transparent');
    const inherits = isTransparent && !item.contains && found !== undefined;
    const wordStop = { line: this.line, column: wordEnd };
    const isOpenRegion = found?.pattern.role === 'start' && !found.ending;
    const body: Frame = {
      parent,
      item,
      group: item.group,
      shownGroup: isTransparent ? (parent?.shownGroup ?? 0) : item.group,
      role: 'body',
      contains: inherits ? parent?.contains : (item.contains ?? nothing),
      container: inherits ? parent?.container : found && item,
      start,
      highlightStart: found ? later(start, extents.place(found.pattern, 'hs', found.match, start)) : start,
      ending: isOpenRegion
        ? extents.ofRegion(item, found.match.end, found.external)
        : (found?.ending ?? { stop: wordStop, highlightStop: wordStop, takesLineEnd: false }),
      external: found?.external,
      serial: ++this.serial,
    };
    this.frame = body;
    this.follows = undefined;
    if (found?.pattern.matchGroup) {
      const { pattern, match } = found;
      const wanted = extents.place(pattern, 'rs', match, match.end);
      const stop = body.ending ? earlier(wanted, body.ending.stop) : wanted;
      const ending = { stop, highlightStop: stop, takesLineEnd: false };
      const group = pattern.matchGroup;
      this.frame = {
        ...body,
        parent: body,
        role: 'head',
        group,
        shownGroup: group,
        contains: nothing,
        container: undefined,
        ending,
        serial: ++this.serial,
      };
    }
    return this.column;
  }
}
