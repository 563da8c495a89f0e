// One completion under way: its candidates, the one that is selected, and the text and the menu that show them.
import type { Direction } from '../../editing/target.ts';
import { attached } from '../../editor/attached.ts';
import { fireEvent, hasAutocommands } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { replaceText } from '../../editor/edit.ts';
import type { Seat } from '../../editor/seat.ts';
import { VimDict } from '../../editor/values.ts';
import { withEvent } from '../../editor/vim-variables.ts';
import type { Window } from '../../editor/window.ts';
import type { Insertion } from '../../modes/insert/insertion.ts';
import { eraseCharacter, writeCharacter } from '../../modes/insert/overtype.ts';
import { quoteText } from '../../modes/insert/typing.ts';
import { insertSuffixOf, noteMode } from '../../modes/normal/mode-name.ts';
import { overlaysOf } from '../../screen/overlays.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterStart, charactersOf } from '../../text/characters.ts';
import { fuzzyMatch } from '../../text/fuzzy.ts';
import { Keys } from '../../text/keys.ts';
import { foldCase } from '../../text/letter-case.ts';
import type { Position } from '../../text/position.ts';
import { showInfo } from './details.ts';
import { type CompletionItem, itemForMenu, itemToDict, withoutRepeats } from './item.ts';
import type { CompletionKind, Search } from './kinds.ts';
import { hasCompleteOption } from './words.ts';

export type DoneReason = 'accept' | 'cancel' | 'discard';

class CompletionState {
  active: Completion | undefined;
  /** After CTRL-X, before a kind is chosen; `scroll` while CTRL-E and CTRL-Y scroll. */
  prefix: 'ctrl_x' | 'scroll' | undefined;
  /** The completion that CTRL-X has just ended, which its kind may lengthen. */
  previous: Completion | undefined;
}

export const completionStateOf = attached((_seat: Seat) => new CompletionState());

/** The bytes that both start with, in whole characters. */
function sharedLength(left: ByteString, right: ByteString, ignoresCase = false): number {
  const [first, second] = ignoresCase ? [foldCase(left), foldCase(right)] : [left, right];
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  return characterStart(left, length);
}

export interface CompletionManner {
  readonly direction: Direction;
  readonly isAdding?: boolean;
  /** 'autocomplete' started it. */
  readonly isAutomatic?: boolean;
}

export class Completion {
  readonly ctx: Context;
  readonly window: Window;
  readonly start: Position;
  /** The text when the completion began. */
  readonly original: ByteString;
  /** What the user has typed of it since, which narrows the list. */
  leader: ByteString;
  items: CompletionItem[] = [];
  /** The items that go with the leader. */
  shown: CompletionItem[] = [];
  selected: CompletionItem | undefined;
  /** The selected item is in the text. */
  isInserted = false;
  /** The last move went through the menu, and left the text alone. */
  wasSteeredInMenu = false;
  /** The text that `items` were found for. */
  private base = '';

  constructor(
    private readonly insertion: Insertion,
    readonly kind: Pick<CompletionKind, 'name' | 'title' | 'keys' | 'isDirected'>,
    private readonly search: Search,
    readonly manner: CompletionManner,
  ) {
    this.ctx = insertion.ctx;
    this.window = this.ctx.window;
    this.start = { line: this.ctx.window.cursor.line, column: search.column };
    this.leader = this.original = this.text;
  }

  /** From the start of the completion up to the cursor. */
  get text(): ByteString {
    const { start, ctx } = this;
    const { line, column } = ctx.window.cursor;
    const lines = ctx.buffer.text.lines(Math.min(start.line, line), line);
    lines[lines.length - 1] = lines[lines.length - 1].slice(0, column);
    return lines.join('\n').slice(start.column);
  }

  get isMenuShown(): boolean {
    const { ctx } = this;
    const isAlone = hasCompleteOption(ctx, 'menuone') || this.manner.isAutomatic;
    return this.shown.length > 0 && (isAlone || (hasCompleteOption(ctx, 'menu') && this.items.length > 1));
  }

  private write(text: ByteString): void {
    const { ctx, insertion, start, text: old } = this;
    if (text === old) return;
    insertion.beginInsert();
    insertion.touch();
    const kept = old.includes('\n') ? 0 : sharedLength(old, text);
    const from = { line: start.line, column: start.column + kept };
    if (insertion.kind === 'insert' || (old + text).includes('\n')) {
      ctx.window.cursor = replaceText(ctx, ctx.buffer, from, ctx.window.cursor, text.slice(kept).split('\n'));
    } else {
      while (ctx.window.cursor.column > from.column) eraseCharacter(insertion);
      for (const character of charactersOf(text.slice(kept))) writeCharacter(insertion, character);
    }
    ctx.window.wantedColumn = undefined;
  }

  private gather(): void {
    const { direction, isAdding } = this.manner;
    this.base = this.leader;
    const found = withoutRepeats(this.search.find({ base: this.base, column: this.start.column, direction, isAdding }));
    this.items = found.filter(({ word }) => word !== this.base || !this.kind.isDirected);
    if (direction < 0 && this.kind.isDirected) this.items.reverse();
  }

  private narrow(): void {
    const { ctx, leader, items } = this;
    if (hasCompleteOption(ctx, 'fuzzy') && leader !== '' && this.kind.name !== 'thesaurus') {
      const scores = new Map(items.map((item) => [item, fuzzyMatch(leader, item.word)?.score]));
      this.shown = items.filter((item) => item.alwaysMatches || scores.get(item) !== undefined);
      if (!hasCompleteOption(ctx, 'nosort')) this.shown.sort((a, b) => (scores.get(b) ?? 0) - (scores.get(a) ?? 0));
    } else {
      const fits = ({ word, ignoresCase, alwaysMatches }: CompletionItem): boolean =>
        alwaysMatches || sharedLength(word, leader, ignoresCase) >= leader.length;
      this.shown = leader === this.base ? items : items.filter(fits);
    }
  }

  /** Finds the candidates, and selects or inserts one as 'completeopt' says. */
  open(): void {
    const { ctx, manner, kind } = this;
    completionStateOf(ctx.seat).active = this;
    insertSuffixOf(ctx.seat).letter = 'c';
    this.gather();
    this.narrow();
    const isLongest = hasCompleteOption(ctx, 'longest') && kind.name !== 'eval' && kind.name !== 'thesaurus';
    if (isLongest && this.shown.length > 0 && !manner.isAutomatic) this.setLeader(this.commonStart());
    else if (!hasCompleteOption(ctx, 'noselect') && !manner.isAutomatic) {
      this.select(this.shown.at(manner.direction > 0 ? 0 : -1), !hasCompleteOption(ctx, 'noinsert'));
    } else this.show();
    noteMode(ctx);
  }

  private commonStart(): ByteString {
    const [{ word }] = this.shown;
    const length = Math.min(...this.shown.map((other) => sharedLength(word, other.word, other.ignoresCase)));
    return length < this.leader.length ? this.leader : word.slice(0, length);
  }

  /** Without an item, the text goes back to the leader. */
  select(item: CompletionItem | undefined, inserts: boolean): void {
    this.selected = item;
    this.isInserted = inserts && item !== undefined;
    if (inserts) {
      this.write(item?.word ?? this.leader);
      this.ctx.editor.vimVariables.set('completed_item', itemToDict(item).freeze());
    }
    this.show();
  }

  /** Goes through the candidates and the typed text, round and round. A longer step stops at the end of the list. */
  move(distance: number, inserts: boolean): void {
    const { shown, selected } = this;
    const { length } = shown;
    const from = selected ? shown.indexOf(selected) : distance > 0 ? -1 : length;
    const isAtEnd = from === (distance > 0 ? length - 1 : 0);
    const index = isAtEnd ? -1 : Math.max(Math.min(from + (selected ? distance : Math.sign(distance)), length - 1), 0);
    this.wasSteeredInMenu = !inserts;
    this.select(shown[index], inserts);
  }

  /** The user has typed or erased a character. */
  setLeader(leader: ByteString): void {
    const { ctx, selected } = this;
    this.write(leader);
    this.leader = leader;
    this.wasSteeredInMenu = false;
    if (this.search.wantsRefresh?.() || !leader.startsWith(this.base)) this.gather();
    this.narrow();
    const preselects = hasCompleteOption(ctx, 'noinsert') && !hasCompleteOption(ctx, 'noselect');
    const kept = selected && this.shown.includes(selected) ? selected : undefined;
    this.select(
      this.manner.isAutomatic ? undefined : (kept ?? (selected || preselects ? this.shown[0] : undefined)),
      false,
    );
  }

  private note(): { readonly note: ByteString; readonly noteHighlight?: ByteString } {
    const { items, selected } = this;
    if (items.length === 0) return { note: 'Pattern not found', noteHighlight: 'ErrorMsg' };
    if (!selected) return { note: 'Back at original', noteHighlight: 'WarningMsg' };
    if (items.length === 1) return { note: 'The only match' };
    const index = items.indexOf(selected);
    const number = this.manner.direction < 0 && this.kind.isDirected ? items.length - index : index + 1;
    return { note: `match ${number} of ${items.length}`, noteHighlight: 'Question' };
  }

  private menuItems: readonly CompletionItem[] | undefined;

  private show(): void {
    const { ctx, kind, shown, selected } = this;
    const overlays = overlaysOf(ctx.seat);
    const isQuiet = kind.title === '' || this.manner.isAutomatic;
    overlays.subMode = isQuiet
      ? undefined
      : { text: (this.manner.isAdding ? 'Adding ' : '') + kind.title, ...this.note() };
    if (!this.isMenuShown) return void (overlays.popupMenu = undefined);
    if (!overlays.popupMenu || this.menuItems !== shown) {
      this.menuItems = shown;
      overlays.popupMenu = {
        items: shown.map((item) => itemForMenu(ctx, item)),
        anchor: { kind: 'cursorLine', column: this.start.column },
        selected: -1,
        matchedBytes: (text) => this.matchedBytes(text),
        select: (index, inserts, finishes) => {
          if (index >= -1 && index < shown.length) this.select(shown[index], inserts);
          if (finishes) this.finish(index < 0 ? 'discard' : 'accept');
        },
      };
    }
    overlays.popupMenu.selected = selected ? shown.indexOf(selected) : -1;
    showInfo(ctx, selected?.info ?? '');
    this.announceChange();
  }

  private matchedBytes(text: ByteString): number[] {
    const { ctx, leader } = this;
    if (!hasCompleteOption(ctx, 'fuzzy')) {
      return sharedLength(text, leader, true) < leader.length ? [] : Array.from(leader, (_byte, index) => index);
    }
    const characters = charactersOf(text);
    return (fuzzyMatch(leader, text)?.positions ?? []).map((index) => characters.slice(0, index).join('').length);
  }

  private announceChange(): void {
    const { ctx } = this;
    if (!hasAutocommands(ctx, 'CompleteChanged')) return;
    const place = ctx.ports.script.call(ctx, 'pum_getpos', []);
    const fields = {
      ...Object.fromEntries(place instanceof VimDict ? place.entries : []),
      completed_item: itemToDict(this.selected),
    };
    ctx.execution.textLock++;
    try {
      withEvent(ctx, fields, () => fireEvent(ctx, 'CompleteChanged'));
    } finally {
      ctx.execution.textLock--;
    }
  }

  /** Ends the completion. For `.` it counts as erasing what differs and typing the rest. */
  finish(reason: DoneReason): void {
    const { ctx, original } = this;
    const state = completionStateOf(ctx.seat);
    if (state.active !== this) return;
    if (reason !== 'discard') this.select(reason === 'accept' ? this.selected : undefined, true);
    const item = this.isInserted ? this.selected : undefined;
    const { text } = this;
    const kept = sharedLength(original, text);
    const typed = text.slice(kept).split('\n').map(quoteText).join('\n');
    this.insertion.remember(Keys.backspace.repeat(charactersOf(original.slice(kept)).length) + typed);
    ctx.editor.vimVariables.set('completed_item', itemToDict(item).freeze());
    try {
      fireEvent(ctx, 'CompleteDonePre');
    } finally {
      state.active = undefined;
      insertSuffixOf(ctx.seat).letter = '';
      Object.assign(overlaysOf(ctx.seat), { popupMenu: undefined, subMode: undefined });
    }
    const fields = {
      reason,
      complete_word: reason === 'accept' ? (item?.word ?? '') : '',
      complete_type: this.kind.name,
    };
    withEvent(ctx, fields, () => fireEvent(ctx, 'CompleteDone'));
    noteMode(ctx);
  }
}
