// The matches of one completion, and which of them stands in the line.
import type { Context } from '../../editor/context.ts';
import { overlaysOf, type PopupMenuView } from '../../screen/overlays.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterAt, charactersOf } from '../../text/characters.ts';
import { fuzzyMatch } from '../../text/fuzzy.ts';
import { foldCase } from '../../text/letter-case.ts';
import type { CommandLine } from '../command-line/line.ts';
import { listMatches } from './listing.ts';
import { findCompletions, isFuzzy } from './matching.ts';
import { type CompletionSite, sourceOf } from './source.ts';

export class MatchSet {
  /** As they go into the line. */
  readonly items: readonly ByteString[];
  /** As menus and lists show them. */
  private readonly labels: readonly ByteString[];
  readonly holdsPaths: boolean;
  private readonly showsTails: boolean;
  /** The word and the line as they were typed. */
  readonly lead: ByteString;
  readonly originalLine: ByteString;
  /** -1 for the typed word. */
  selected = -1;
  menu: 'none' | 'line' | 'popup' = 'none';
  /** The line as this completion left it. */
  private shownLine: ByteString;

  constructor(
    private readonly ctx: Context,
    private readonly line: CommandLine,
    readonly site: CompletionSite,
    prefersRecent: boolean,
  ) {
    const { text, cursor } = line;
    const source = sourceOf(ctx, site);
    this.lead = text.slice(site.start, cursor);
    this.originalLine = this.shownLine = text;
    this.holdsPaths = !!source?.holdsPaths;
    const matches = findCompletions(ctx, site, {
      lead: this.lead,
      line: text,
      cursor,
      usesWildIgnore: true,
      prefersRecent,
    });
    this.items = source?.escape ? matches.map(source.escape) : matches;
    this.showsTails = this.holdsPaths && !/[*?[].*\//.test(this.lead);
    this.labels = this.showsTails ? matches.map((path) => /[^/]*\/?$/.exec(path)?.[0] ?? path) : matches;
  }

  put(text: ByteString): void {
    const { line, site } = this;
    line.replace(Math.min(site.start, line.cursor), line.cursor, text);
    this.shownLine = line.text;
  }

  /** Whether a script has changed the line meanwhile. */
  get isOutdated(): boolean {
    return this.line.text !== this.shownLine;
  }

  /** The `no` or `inv` before an option's name goes with each. */
  putAll(): void {
    const { kind, start } = this.site;
    const prefix = kind === 'option' ? /(?:no|inv|)$/.exec(this.originalLine.slice(0, start))?.[0] : '';
    this.put(this.items.join(` ${prefix}`));
  }

  select(index: number): void {
    const overlays = overlaysOf(this.ctx.seat);
    const view = this.menu === 'popup' ? overlays.popupMenu : this.menu === 'line' ? overlays.wildMenu : undefined;
    this.selected = index;
    if (view) view.selected = index;
    this.put(this.items[index] ?? this.lead);
  }

  /** The typed word comes between the last match and the first. */
  step(distance: 1 | -1): void {
    const places = this.items.length + 1;
    this.select(((this.selected + 1 + distance + places) % places) - 1);
  }

  /** A page stops at the end of the list, and goes on to the typed word only from there. */
  page(direction: 1 | -1): void {
    const { ctx, items, selected } = this;
    const height = Math.min(items.length, ctx.options.pumheight || Infinity, ctx.seat.rows - 1);
    const edge = direction > 0 ? items.length - 1 : 0;
    if (selected < 0 || selected === edge) return this.step(direction);
    this.select(Math.max(0, Math.min(selected + direction * (height > 3 ? height - 2 : height), items.length - 1)));
  }

  /** Puts in what all matches start with, unless that is shorter than the word. Tells whether the line grew. */
  putLongest(): boolean {
    const { options } = this.ctx;
    const ignoresCase =
      (this.holdsPaths || this.site.kind === 'buffer') && (options.fileignorecase || options.wildignorecase);
    const fold = ignoresCase ? foldCase : (text: ByteString) => text;
    let common = '';
    for (const character of charactersOf(this.items[0])) {
      if (!this.items.every((item) => fold(characterAt(item, common.length)) === fold(character))) break;
      common += character;
    }
    const { cursor } = this.line;
    if (common.length >= this.lead.search(/[*?]|$/)) this.put(common);
    this.selected = -1;
    return this.line.cursor !== cursor;
  }

  list(): void {
    listMatches(this.ctx, this.labels, this.holdsPaths);
  }

  private matchedBytes(text: ByteString): number[] {
    const lead = this.holdsPaths ? this.lead.replace(/.*\//s, '') : this.lead;
    if (!isFuzzy(this.ctx, lead) || this.holdsPaths) {
      const start = foldCase(text).indexOf(foldCase(lead));
      return start < 0 ? [] : [...lead].map((_, index) => start + index);
    }
    const characters = charactersOf(text);
    return fuzzyMatch(lead, text)?.positions.map((position) => characters.slice(0, position).join('').length) ?? [];
  }

  /** `select` is for a UI that picks an item of the popup menu. */
  showMenu(select: PopupMenuView['select']): void {
    const { ctx, labels, selected } = this;
    const overlays = overlaysOf(ctx.seat);
    if (this.menu !== 'none' || !ctx.options.wildmenu) return;
    this.menu = ctx.options.wildoptions.includes('pum') ? 'popup' : 'line';
    const folderLength = this.showsTails ? this.items[0].slice(0, -1).lastIndexOf('/') + 1 : 0;
    if (this.menu === 'line') {
      overlays.wildMenu = { items: labels, selected, column: this.site.start + folderLength };
      return;
    }
    const anchor = { kind: 'commandLine', column: this.site.start + folderLength } as const;
    overlays.popupMenu = {
      items: labels.map((text) => ({ text })),
      anchor,
      selected,
      select,
      matchedBytes: (text) => this.matchedBytes(text),
    };
  }

  hideMenu(): void {
    const overlays = overlaysOf(this.ctx.seat);
    if (this.menu === 'popup') overlays.popupMenu = undefined;
    if (this.menu === 'line') overlays.wildMenu = undefined;
    this.menu = 'none';
  }
}
