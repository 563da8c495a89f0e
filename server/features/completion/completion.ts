// One completion under way: the text that the user has typed, and the candidate that is selected.
import { attached } from '../../editor/attached.ts';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import type { Seat } from '../../editor/seat.ts';
import { withEvent } from '../../editor/vim-variables.ts';
import type { Window } from '../../editor/window.ts';
import type { Insertion } from '../../modes/insert/insertion.ts';
import { insertSuffixOf, noteMode } from '../../modes/normal/mode-name.ts';
import { overlaysOf } from '../../screen/overlays.ts';
import type { ByteString } from '../../text/bytes.ts';
import { type Candidate, CandidateList, type CompletionManner, sharedLength } from './candidates.ts';
import { itemToDict } from './item.ts';
import type { CompletionKind } from './kinds.ts';
import { showCompletion } from './menu.ts';
import { hasCompleteOption } from './settings.ts';
import type { Source } from './source.ts';
import { CompletedText } from './text.ts';
import { keywordStart } from './words.ts';

export type DoneReason = 'accept' | 'cancel' | 'discard';

class CompletionState {
  active: Completion | undefined;
  /** After CTRL-X, before a kind is chosen; `scroll` while CTRL-E and CTRL-Y scroll. */
  prefix: 'ctrl_x' | 'scroll' | undefined;
  /** The completion that CTRL-X has just ended, and how often that key has been typed since. */
  previous: Completion | undefined;
  prefixCount = 0;
}

export const completionStateOf = attached((_seat: Seat) => new CompletionState());

export class Completion {
  readonly ctx: Context;
  readonly text: CompletedText;
  readonly list: CandidateList;
  /** Where the completed word begins. Candidates of functions may begin elsewhere. */
  column = 0;
  /** The line before the cursor, without any candidate: as the user typed it, or with the longest common text. */
  typed: ByteString;
  /** The candidates that go with `typed`. */
  shown: Candidate[] = [];
  selected: Candidate | undefined;
  /** The selected item is in the text. */
  isInserted = false;
  /** <Enter> accepts the selection, and starts no new line. */
  enterAccepts = false;
  /** The menu waits for 'autocompletedelay'. */
  isDelayed = false;
  /** What stands in the line when no candidate is selected. */
  private home: ByteString;
  /** The length of the line that the candidates were found for. */
  private foundLength = 0;
  /** The selection from before the typed text ceased to match anything. */
  private hiddenChoice: Candidate | undefined;
  private readonly window: Window;
  private readonly buffer: TextBuffer;

  constructor(
    insertion: Insertion,
    readonly kind: CompletionKind,
    private readonly sources: readonly Source[],
    readonly manner: CompletionManner,
  ) {
    const ctx = (this.ctx = insertion.ctx);
    [this.window, this.buffer] = [ctx.window, ctx.buffer];
    this.list = new CandidateList(ctx, kind, sources, manner);
    this.text = new CompletedText(insertion);
    this.home = this.typed = this.text.value;
  }

  get leader(): ByteString {
    return this.typed.slice(this.column);
  }

  /** A script has taken the cursor away from the completed text. */
  get isLeft(): boolean {
    const { window, buffer } = this.ctx;
    const { line, column } = window.cursor;
    if (window !== this.window || buffer !== this.buffer) return true;
    return (
      line < this.text.line ||
      (line === this.text.line && column < Math.min(this.column, this.selected?.column ?? Infinity))
    );
  }

  get isWaiting(): boolean {
    return this.kind.name !== 'keyword' && this.sources.some((source) => source.isWaiting);
  }

  get wantsMenu(): boolean {
    return Boolean(this.manner.isAutomatic) || this.has('menu') || this.has('menuone');
  }

  get isMenuShown(): boolean {
    const least = this.manner.isAutomatic || this.has('menuone') ? 1 : 2;
    return this.wantsMenu && !this.isDelayed && this.shown.length > 0 && this.list.items.length >= least;
  }

  private has(option: string): boolean {
    return hasCompleteOption(this.ctx, option);
  }

  /** What is suggested after the cursor: the selected candidate, or what all have in common. */
  private get suggestion(): 'selected' | 'common' | undefined {
    const { options, buffer } = this.ctx;
    if (this.has('fuzzy')) return undefined;
    if (!this.manner.isAutomatic) return this.has('preinsert') && this.has('menuone') ? 'selected' : undefined;
    if (this.has('preinsert')) return options.ignorecase && !buffer.options.infercase ? undefined : 'selected';
    return this.has('longest') ? 'common' : undefined;
  }

  private get selectsNothing(): boolean {
    return this.manner.isAutomatic ? this.suggestion !== 'selected' : this.has('noselect');
  }

  /** Gives false if no source takes part. */
  private locate(): boolean {
    const { ctx, kind, manner, list } = this;
    const [first] = list.locate();
    this.home = this.typed = this.text.value;
    const isGeneral = kind.name === 'keyword' && !manner.adding;
    this.column = isGeneral ? keywordStart(ctx, this.typed, this.typed.length) : (first ?? this.column);
    return isGeneral || first !== undefined;
  }

  /** A function that is the only source sees the line without the text that it completes. */
  private gather(): void {
    const { kind, sources, text, typed } = this;
    const hides = kind.name !== 'keyword' && kind.name !== 'eval' && sources[0].isScript;
    this.foundLength = typed.length;
    if (hides) text.write(typed.slice(0, this.column));
    try {
      this.list.gather(typed);
    } finally {
      if (hides && !this.isLeft) text.write(typed);
    }
  }

  /** Finds the candidates, and selects or inserts one as 'completeopt' says. */
  open(): void {
    const { ctx, manner, kind } = this;
    const isLocated = this.locate();
    if (!isLocated && !this.isWaiting) return;
    completionStateOf(ctx.seat).active = this;
    insertSuffixOf(ctx.seat).letter = 'c';
    if (!isLocated) return noteMode(ctx);
    this.gather();
    this.shown = this.list.matching(this.typed, false);
    const first = this.shown.at(manner.direction > 0 ? 0 : -1);
    if (this.has('longest') && !manner.isAutomatic && kind.name !== 'thesaurus' && first) this.insertCommonText();
    else if (this.selectsNothing) this.select(undefined, false);
    else this.select(first, !this.has('noinsert') && this.suggestion === undefined);
    this.enterAccepts &&= this.selected !== undefined;
    noteMode(ctx);
  }

  /** The text that `items` all begin with. */
  private commonText(items: readonly Candidate[]): ByteString {
    const { word } = items[0];
    return word.slice(
      0,
      items.reduce((least, item) => Math.min(least, sharedLength(word, item.word, item.ignoresCase)), Infinity),
    );
  }

  private insertCommonText(): void {
    const { shown, leader, typed } = this;
    const sharing = this.has('fuzzy') ? shown.filter(({ word }) => word.startsWith(leader)) : shown;
    if (sharing.length > 0) {
      const common = typed.slice(0, sharing[0].column) + this.commonText(sharing);
      if (common.length >= typed.length) this.text.write((this.typed = common));
    }
    this.select(undefined, false);
  }

  private suggest(): void {
    const { ctx, suggestion, selected, typed, text } = this;
    if (suggestion === undefined || this.isInserted) return;
    const restOf = ({ column }: Candidate, word: ByteString): ByteString =>
      word.slice(typed.length - column).replace(/\n.*/s, '');
    if (suggestion === 'selected') return text.preinsert(selected ? restOf(selected, selected.word) : '');
    text.preinsert('');
    const fitting = this.shown.filter(({ word, column }) => word.startsWith(typed.slice(column)));
    const near = fitting.filter(({ distance }) => distance !== undefined);
    const rests = [fitting, near].map((items) =>
      items.length > 0 && !selected ? restOf(items[0], this.commonText(items)) : '',
    );
    const rest = rests.find((each) => each !== '') ?? '';
    // What already follows the cursor is not suggested again.
    const following = /^\w+/.exec(cursorLineText(ctx.window).slice(ctx.window.cursor.column))?.[0] ?? '';
    text.preinsert(following !== '' && rest.endsWith(following) ? rest.slice(0, -following.length) : rest);
  }

  /** Without an item, the text goes back to what was typed. The mode's line tells of it if it `isNoted`. */
  select(item: Candidate | undefined, inserts: boolean, isNoted = true): void {
    const { ctx, typed } = this;
    this.selected = item;
    this.isInserted = inserts && item !== undefined;
    if (inserts)
      this.text.write(item ? typed.slice(0, item.column) + item.word : this.selectsNothing ? typed : this.home);
    if (inserts && this.list.items.length > 0) ctx.editor.vimVariables.set('completed_item', itemToDict(item).freeze());
    this.suggest();
    this.enterAccepts = !inserts && this.isMenuShown && this.text.preinserted === '';
    showCompletion(this, isNoted);
  }

  /** Goes through the candidates and the typed text, round and round. A longer step stops at the end of the list. */
  move(distance: number, inserts: boolean): void {
    const { shown, selected } = this;
    const { length } = shown;
    const from = selected ? shown.indexOf(selected) : distance > 0 ? -1 : length;
    const isAtEnd = from === (distance > 0 ? length - 1 : 0);
    const index = isAtEnd ? -1 : Math.max(Math.min(from + distance, length - 1), 0);
    this.isDelayed = false;
    this.hiddenChoice = undefined;
    this.select(shown[index], inserts && (this.suggestion !== 'selected' || !shown[index]));
  }

  /** The user has typed or erased a character, and `typed` is now the line before the cursor. */
  retype(typed: ByteString): void {
    const { list, kind } = this;
    const isErased = typed.length < this.text.value.length;
    const isRefreshed = list.wantsRefresh;
    const isReplaced = isRefreshed && kind.name !== 'keyword';
    const startsAnew = isReplaced || (isErased && typed.length <= this.foundLength);
    this.text.write(typed);
    this.home = this.typed = typed;
    if (startsAnew) {
      if (!this.locate()) return this.finish('discard');
      this.gather();
    } else if (isRefreshed) {
      list.locate(true);
      list.gather(typed, true);
    }
    if (this.has('fuzzy')) list.sortByScore(typed);
    this.shown = list.matching(typed, !isReplaced);
    const staysAtText = this.selectsNothing || isRefreshed || (this.has('noinsert') && !this.manner.isAutomatic);
    const first = this.shown.at(this.manner.direction > 0 ? 0 : -1);
    const item = startsAnew ? (staysAtText ? undefined : first) : this.followingItem(isErased);
    this.hiddenChoice = item || startsAnew ? undefined : (this.selected ?? this.hiddenChoice);
    this.select(item, false, startsAnew);
    this.enterAccepts &&= item !== undefined && !isRefreshed;
  }

  /** What is selected once the list has been narrowed or widened. */
  private followingItem(isErased: boolean): Candidate | undefined {
    const { shown, selectsNothing } = this;
    const earlier = this.selected ?? this.hiddenChoice;
    if (this.manner.isAutomatic && selectsNothing) return undefined;
    if (!earlier) return this.suggestion === 'selected' ? shown[0] : undefined;
    const prefersBest = this.has('fuzzy') && !this.has('nosort') && !isErased && !selectsNothing;
    return (
      (prefersBest ? undefined : shown.find(({ word }) => word === earlier.word)) ??
      shown.at(this.manner.direction < 0 && !prefersBest ? -1 : 0)
    );
  }

  /** CTRL-Y while the common text is suggested takes only that, and the completion goes on. */
  takeSuggestion(): boolean {
    const { preinserted } = this.text;
    if (this.suggestion !== 'common' || preinserted === '') return false;
    this.retype(this.typed + preinserted);
    return true;
  }

  finish(reason: DoneReason): void {
    const { ctx, text } = this;
    const state = completionStateOf(ctx.seat);
    if (state.active !== this) return;
    const item = reason === 'accept' ? this.selected : undefined;
    try {
      if (!this.isLeft) {
        if (reason === 'cancel' || item) text.write(item ? this.typed.slice(0, item.column) + item.word : this.typed);
        text.preinsert('');
        text.commit();
      }
      const completed = item ?? (this.isInserted && reason === 'discard' ? this.selected : undefined);
      if (this.list.items.length > 0) ctx.editor.vimVariables.set('completed_item', itemToDict(completed).freeze());
      fireEvent(ctx, 'CompleteDonePre');
    } finally {
      state.active = undefined;
      insertSuffixOf(ctx.seat).letter = '';
      Object.assign(overlaysOf(ctx.seat), { popupMenu: undefined, subMode: undefined });
    }
    const fields = { reason, complete_word: item?.word ?? '', complete_type: this.kind.name };
    withEvent(ctx, fields, () => fireEvent(ctx, 'CompleteDone'));
    noteMode(ctx);
  }
}
