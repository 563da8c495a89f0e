// The syntax items of a buffer, as `:syntax` defines them.
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Pattern } from '../../editor/patterns/patterns.ts';
import type { Window } from '../../editor/window.ts';
import type { ByteString } from '../../text/bytes.ts';
import { foldCase } from '../../text/letter-case.ts';

/** In the order in which they are listed. */
export const itemFlags = [
  ...['display', 'contained', 'oneline', 'keepend', 'extend', 'excludenl', 'transparent', 'fold', 'conceal'],
  ...['concealends', 'skipnl', 'skipwhite', 'skipempty'],
] as const;
export type ItemFlag = (typeof itemFlags)[number];

/** The value of `contains=` and its like. With a `base`, the members are those left out of it. */
export interface GroupList {
  readonly base?: 'ALLBUT' | 'TOP' | 'CONTAINED';
  /** The ids of groups, and the names of clusters. */
  readonly members: readonly (number | ByteString)[];
  /** A base covers only the items of one file: see `SyntaxItem.inclusion`. */
  readonly inclusion: number;
}

export type OffsetName = 'ms' | 'me' | 'hs' | 'he' | 'rs' | 're';

/** In characters, from the start or the end of a match. */
export interface Offset {
  readonly from: 's' | 'e';
  readonly distance: number;
  /** The same as a distance to the boundary between two characters. */
  readonly steps: number;
}

export interface SyntaxPattern {
  /** Its number among the patterns of its rules. */
  readonly serial: number;
  readonly role: 'match' | 'start' | 'skip' | 'end';
  readonly source: ByteString;
  readonly compiled: Pattern;
  readonly offsets: Readonly<Partial<Record<OffsetName, Offset>>>;
  readonly leadingContext: number;
  readonly hasExternalGroups: boolean;
  /** The `matchgroup`, or 0. */
  readonly matchGroup: number;
  /** It has a `$` and no `excludenl`: at the end of a line it carries the item around it into the next. */
  readonly takesLineEnd: boolean;
}

export interface SyntaxItem {
  readonly group: number;
  readonly traits: Readonly<Record<ItemFlag, boolean>>;
  readonly contains?: GroupList;
  readonly containedIn?: GroupList;
  readonly nextGroups?: GroupList;
  readonly concealCharacter?: ByteString;
  /** 0, or the number of the `:syntax include` that brought it. */
  readonly inclusion: number;
  /** It has `contained` only because it was included. */
  readonly isTopOfInclusion: boolean;
  /** None for keywords. */
  readonly patterns: readonly SyntaxPattern[];
  /** Those of `patterns` that have these roles. */
  readonly skip: SyntaxPattern | undefined;
  readonly ends: readonly SyntaxPattern[];
  /** For an item of `:syntax sync`: the region that is open after its match, or where the search began. 0 for none. */
  readonly syncTarget: { readonly place: 'grouphere' | 'groupthere'; readonly group: number } | undefined;
  readonly words: readonly ByteString[];
  readonly ignoresCase: boolean;
}

/** An item with one of the patterns that start it. */
export interface Opener {
  readonly item: SyntaxItem;
  readonly pattern: SyntaxPattern;
}

/** What may start in one place. */
export interface Candidates {
  /** The last defined first. */
  readonly openers: readonly Opener[];
  readonly admits: (item: SyntaxItem) => boolean;
  readonly hasKeywords: boolean;
}

export interface SyncSettings {
  minLines: number;
  maxLines: number;
  lineBreaks: number;
  /** With `ccomment`, the group of the region for comments. */
  commentGroup?: number;
  /** A line that matches goes on in the next. */
  continuation?: Pattern;
  items: SyntaxItem[];
}

export function defaultSync(): SyncSettings {
  return { minLines: 0, maxLines: 0, lineBreaks: 0, items: [] };
}

/** What a list names, with its clusters opened. Those that start with `ALLBUT` or the like stay as they are. */
interface Members {
  readonly groups: ReadonlySet<number>;
  readonly based: readonly GroupList[];
}

interface Index {
  /** By word; those that ignore case by their folded word. The last defined comes first. */
  readonly keywords: readonly [exact: Map<ByteString, SyntaxItem[]>, folded: Map<ByteString, SyntaxItem[]>];
  readonly members: Map<GroupList, Members>;
  readonly hasContainedIn: boolean;
  readonly candidates: Map<GroupList | undefined, Map<SyntaxItem | undefined, Candidates>>;
}

export class SyntaxRules {
  items: SyntaxItem[] = [];
  /** By their names in lower case. */
  readonly clusters = new Map<ByteString, { readonly name: ByteString; list: GroupList }>();
  readonly settings = { case: 'match', conceal: 'off', foldlevel: 'start', spell: 'default' };
  keywordCharacters = '';
  sync = defaultSync();
  /** While `:syntax include` runs. */
  including: { readonly number: number; readonly cluster: ByteString | undefined } | undefined;
  lastInclusion = 0;
  patternCount = 0;
  /** Goes up with every change. */
  version = 0;
  private cachedIndex: Index | undefined;

  /** Call it after any change. */
  touch(): void {
    this.version++;
    this.cachedIndex = undefined;
  }

  clear(): void {
    this.items = [];
    this.patternCount = 0;
    this.clusters.clear();
    Object.assign(this.settings, { case: 'match', conceal: 'off', foldlevel: 'start', spell: 'default' });
    this.keywordCharacters = '';
    this.sync = defaultSync();
    this.touch();
  }

  private get index(): Index {
    if (this.cachedIndex) return this.cachedIndex;
    const keywords: Index['keywords'] = [new Map(), new Map()];
    for (const item of this.items) {
      const table = keywords[Number(item.ignoresCase)];
      for (const word of item.ignoresCase ? item.words.map(foldCase) : item.words)
        table.set(word, [item, ...(table.get(word) ?? [])]);
    }
    const hasContainedIn = this.items.some((item) => item.containedIn);
    return (this.cachedIndex = { keywords, hasContainedIn, members: new Map(), candidates: new Map() });
  }

  get hasContainedIn(): boolean {
    return this.index.hasContainedIn;
  }

  keywordItem(word: ByteString, { admits }: Candidates): SyntaxItem | undefined {
    const [exact, folded] = this.index.keywords;
    return exact.get(word)?.find(admits) ?? (folded.size > 0 ? folded.get(foldCase(word))?.find(admits) : undefined);
  }

  private membersOf(list: GroupList): Members {
    const known = this.index.members.get(list);
    if (known) return known;
    const [groups, based, members] = [new Set<number>(), new Set<GroupList>(), new Set(list.members)];
    for (const member of members) {
      const inner = typeof member === 'number' ? void groups.add(member) : this.clusters.get(member)?.list;
      if (inner?.base) based.add(inner);
      else for (const each of inner?.members ?? []) members.add(each);
    }
    this.index.members.set(list, { groups, based: [...based] });
    return this.membersOf(list);
  }

  /** `outer` are the lists on the way here, so that clusters may name each other. */
  private lists(list: GroupList, item: SyntaxItem, outer?: readonly GroupList[]): boolean {
    if (outer?.includes(list)) return false;
    const { groups, based } = this.membersOf(list);
    const isNamed = groups.has(item.group) || based.some((inner) => this.lists(inner, item, [...(outer ?? []), list]));
    if (!list.base) return isNamed;
    const isTop = !item.traits.contained || item.isTopOfInclusion;
    return !isNamed && item.inclusion === list.inclusion && (list.base === 'ALLBUT' || isTop === (list.base === 'TOP'));
  }

  /** Whether `list` takes in a cluster that stands for no items, as `@Spell` does. */
  listsCluster(list: GroupList | undefined, name: ByteString): boolean {
    if (!list) return false;
    const members = new Set(list.members);
    for (const member of members) {
      if (typeof member === 'string')
        for (const inner of this.clusters.get(member)?.list.members ?? []) members.add(inner);
    }
    return list.base ? list.base !== 'CONTAINED' && !members.has(name) : members.has(name);
  }

  /** What `list` admits, or without one the top level; and what asks to be contained in `container`. */
  candidates(list: GroupList | undefined, container: SyntaxItem | undefined): Candidates {
    const byContainer = this.index.candidates.get(list) ?? new Map<SyntaxItem | undefined, Candidates>();
    let found = byContainer.get(container);
    if (found) return found;
    const admitted = new Set(
      this.items.filter(
        (item) =>
          (list ? this.lists(list, item) : !item.traits.contained) ||
          (container !== undefined && item.containedIn !== undefined && this.lists(item.containedIn, container)),
      ),
    );
    const openers = [...admitted].flatMap((item) =>
      item.patterns.filter(({ role }) => role === 'match' || role === 'start').map((pattern) => ({ item, pattern })),
    );
    found = {
      openers: openers.reverse(),
      admits: (item) => admitted.has(item),
      hasKeywords: [...admitted].some(({ words }) => words.length > 0),
    };
    this.index.candidates.set(list, byContainer.set(container, found));
    return found;
  }
}

const bufferRulesOf = attached((_buffer: TextBuffer) => new SyntaxRules());
/** Set by `:ownsyntax`. */
export const ownRulesOf = attached((_window: Window): { rules?: SyntaxRules } => ({}));

export function rulesOf(window: Window): SyntaxRules {
  return ownRulesOf(window).rules ?? bufferRulesOf(window.buffer);
}

export function clearBufferRules(buffer: TextBuffer): void {
  bufferRulesOf(buffer).clear();
}
