// The keys that start, steer and end a completion (`:help popupmenu-keys`).
import { triggersIndent } from '../../editing/indent/keys.ts';
import { indentsAsCode } from '../../editing/indent/methods.ts';
import type { Direction } from '../../editing/target.ts';
import type { Context } from '../../editor/context.ts';
import type { Key } from '../../editor/mode.ts';
import { keywordsOf } from '../../editor/patterns/keywords.ts';
import { peekKey } from '../../modes/input/typeahead.ts';
import type { InsertAssistant } from '../../modes/insert/dispatch.ts';
import { mayErase } from '../../modes/insert/erasing.ts';
import { reindentLine } from '../../modes/insert/indenting.ts';
import type { Insertion } from '../../modes/insert/insertion.ts';
import { formatWhileTyping, makeRoomFor, textForCharacter } from '../../modes/insert/typing.ts';
import { mouseActionOf } from '../../modes/mouse/events.ts';
import { insertSuffixOf, noteMode } from '../../modes/normal/mode-name.ts';
import { scrollWindow } from '../../modes/scroll/paging.ts';
import { fileNameSet } from '../../regex/character-set.ts';
import { menuHeight } from '../../screen/menus/menu-box.ts';
import { overlaysOf } from '../../screen/overlays.ts';
import { characterAt, previousCharacterStart } from '../../text/characters.ts';
import { isSpecialKey, keyNamed, Keys } from '../../text/keys.ts';
import { type Completion, completionStateOf, type DoneReason } from './completion.ts';
import { completionKinds, keywordKind } from './kinds.ts';
import { textBeforeCursor } from './sources.ts';
import { offerAutomatically, startAfterPrefix, startCompletion } from './starting.ts';
import { keywordStart } from './words.ts';

const control = (letter: string): Key => String.fromCharCode(letter.charCodeAt(0) & 0x1f);
const [next, previous, prefixKey, accept, cancel, register, stop] = [...'NPXYERZ'].map(control);

/** These run scripts or do nothing, and so leave a completion as it is. */
const neutralKeys: readonly Key[] = [Keys.event, Keys.ignore, Keys.nop, Keys.command, Keys.callback];
const erasingKeys: readonly Key[] = [Keys.backspace, '\b', control('W'), control('U')];

const prefixTitles = {
  ctrl_x: '^X mode (^]^D^E^F^I^K^L^N^O^P^Rs^U^V^Y)',
  scroll: '(insert) Scroll (^E/^Y)',
};

function setPrefix(ctx: Context, prefix: 'ctrl_x' | 'scroll' | undefined): void {
  completionStateOf(ctx.seat).prefix = prefix;
  overlaysOf(ctx.seat).subMode = prefix && { text: prefixTitles[prefix] };
  insertSuffixOf(ctx.seat).letter = prefix === 'ctrl_x' ? 'x' : '';
  if (prefix) noteMode(ctx);
}

/** Ends a completion, whose text then counts as typed: the line may be broken, and indented again. */
function end(insertion: Insertion, completion: Completion, reason: DoneReason): void {
  const { ctx } = insertion;
  const { isLeft, isInserted, selected } = completion;
  completion.finish(reason);
  if (isLeft) return;
  const isLine = completion.kind.name === 'whole_line';
  const isCompleted = reason !== 'cancel' && selected !== undefined && (isInserted || reason === 'accept');
  if (isCompleted && !isLine) makeRoomFor(insertion, '');
  if (isCompleted) formatWhileTyping(insertion);
  if (!insertion.mayReindent || !indentsAsCode(ctx)) return;
  const typed = textBeforeCursor(ctx);
  const completedFrom = keywordStart(ctx, typed, typed.length);
  if ((isLine && isCompleted) || triggersIndent(ctx, { completedFrom }, 'after', false)) reindentLine(insertion);
}

/** The key after CTRL-X. */
function chooseKind(insertion: Insertion, key: Key): boolean {
  const { ctx } = insertion;
  const state = completionStateOf(ctx.seat);
  const { prefix } = state;
  if (neutralKeys.includes(key) || (key === register && (prefix === 'scroll' || peekKey(ctx) === '='))) return false;
  if (key === accept || key === cancel) {
    const { cursor } = ctx.window;
    setPrefix(ctx, 'scroll');
    if (key === accept || cursor.line > ctx.window.topLine) scrollWindow(ctx, ctx.window, key === cancel ? 1 : -1);
    ctx.window.cursor = cursor;
    return true;
  }
  setPrefix(ctx, key === prefixKey ? 'ctrl_x' : undefined);
  const kind = prefix === 'ctrl_x' ? completionKinds.find(({ keys }) => keys.includes(key)) : undefined;
  if (key === prefixKey) state.prefixCount++;
  if (kind) startAfterPrefix(insertion, kind, key === previous || kind.searchesBackward ? -1 : 1);
  noteMode(ctx);
  return (
    kind !== undefined || key === prefixKey || (key === stop && prefix === 'ctrl_x') || startsGeneral(insertion, key)
  );
}

function startsGeneral(insertion: Insertion, key: Key): boolean {
  if ((key !== next && key !== previous) || insertion.ctx.buffer.options.complete === '') return false;
  startCompletion(insertion, keywordKind, { direction: key === next ? 1 : -1 });
  return true;
}

function directionOf({ kind }: Completion, key: Key): Direction | undefined {
  if (key === next || key === previous) return key === next ? 1 : -1;
  if (!kind.keys.includes(key) || key === '\t' || key === register || key === 's') return undefined;
  return kind.name === 'whole_line' ? -1 : 1;
}

/** How far a cursor key moves in the menu. */
function menuDistance(completion: Completion, key: Key): number | undefined {
  if (!completion.isMenuShown || !isSpecialKey(key)) return undefined;
  const height = menuHeight(completion.ctx);
  const page = height > 3 ? height - 2 : Math.max(1, height);
  const distances: Record<string, number | undefined> = {
    [Keys.down]: 1,
    [Keys.up]: -1,
    [Keys.pageDown]: page,
    [Keys.pageUp]: -page,
    [keyNamed('<S-Down>')]: page,
    [keyNamed('<S-Up>')]: -page,
  };
  return distances[key];
}

/** Whether a typed character narrows the list, rather than ends the completion. */
function narrows({ ctx, kind, manner, leader }: Completion, key: Key): boolean {
  if (isSpecialKey(key) || key < ' ' || key === '\x7f' || (manner.isAutomatic && leader === '')) return false;
  if (kind.name === 'whole_line') return true;
  if (kind.name === 'files') return key !== '/' && fileNameSet(ctx.options.isfname).hasAt(key, 0);
  return kind.name === 'cmdline' || kind.name === 'omni' ? key !== ' ' : keywordsOf(ctx.buffer).hasAt(key, 0);
}

/** Erasing the whole word ends the completion, and so does any erasing in a list that cannot be found again. */
function erase(insertion: Insertion, completion: Completion): boolean {
  const { kind, column, text } = completion;
  const { value } = text;
  const length = previousCharacterStart(value, value.length);
  const isGone = value.length <= column || (length === column && kind.name !== 'omni') || value.includes('\n');
  if (isGone || kind.name === 'eval' || !mayErase(insertion)) return false;
  completion.retype(value.slice(0, length));
  return true;
}

/** CTRL-L */
function takeOneCharacter(completion: Completion): void {
  const { selected, shown, text } = completion;
  const { value } = text;
  const nearestFirst = completion.manner.direction < 0 ? shown.toReversed() : shown;
  const item = selected ?? nearestFirst.find(({ word, column }) => word.startsWith(value.slice(column))) ?? shown.at(0);
  const character = item ? characterAt(item.word, value.length - item.column) : '';
  if (character !== '') completion.retype(value + character);
}

/** The keys that work while there is a menu, or could be one. */
function editInMenu(insertion: Insertion, completion: Completion, key: Key): boolean {
  const { ctx, isInserted, kind, text } = completion;
  if (key === Keys.backspace || key === '\b') return erase(insertion, completion);
  if (isInserted) return false;
  if (key === control('L') && (kind.name !== 'whole_line' || completion.isMenuShown)) takeOneCharacter(completion);
  else if (narrows(completion, key)) completion.retype(text.value + textForCharacter(ctx, key));
  else if (completion.enterAccepts && (key === Keys.enter || key === Keys.newline))
    end(insertion, completion, 'accept');
  else return false;
  return true;
}

function steer(insertion: Insertion, completion: Completion, key: Key): boolean {
  const hasItems = completion.list.items.length > 0;
  if (hasItems && completion.wantsMenu && editInMenu(insertion, completion, key)) return true;
  const [direction, distance] = [directionOf(completion, key), menuDistance(completion, key)];
  if (direction) completion.move(direction, true);
  else if (distance) completion.move(distance, false);
  else if (key === cancel) end(insertion, completion, 'cancel');
  else if (key === accept && completion.takeSuggestion()) return true;
  else if (key === accept) {
    const { isMenuShown } = completion;
    end(insertion, completion, 'accept');
    return isMenuShown;
  } else return false;
  return true;
}

function takeKey(insertion: Insertion, key: Key): boolean {
  const { ctx } = insertion;
  const state = completionStateOf(ctx.seat);
  if (state.prefix === 'ctrl_x' && state.active) {
    // CTRL-X CTRL-V goes on with a completion of the command line.
    setPrefix(ctx, undefined);
    insertSuffixOf(ctx.seat).letter = 'c';
    if (directionOf(state.active, key) === undefined && !neutralKeys.includes(key)) {
      end(insertion, state.active, 'discard');
      setPrefix(ctx, 'ctrl_x');
    }
  }
  if (state.prefix) return chooseKind(insertion, key);
  const { active } = state;
  if (active) {
    const isNeutral =
      neutralKeys.includes(key) || key === register || /Wheel|Move/.test(mouseActionOf(key)?.kind ?? '');
    if (key === register && !active.isLeft) active.text.preinsert('');
    if (!active.isLeft && (isNeutral || steer(insertion, active, key))) return !isNeutral;
    if (key !== prefixKey || active.kind.name !== 'cmdline') end(insertion, active, 'discard');
  }
  if (key !== prefixKey) return startsGeneral(insertion, key);
  Object.assign(state, { previous: active, prefixCount: 1 });
  setPrefix(ctx, 'ctrl_x');
  return true;
}

export const completionAssistant: InsertAssistant = {
  takeKey,
  entering: offerAutomatically,
  afterKey(insertion, key) {
    if (erasingKeys.includes(key) || (!isSpecialKey(key) && key >= ' ')) offerAutomatically(insertion);
  },
  claimsKey(ctx, key) {
    const { prefix, active } = completionStateOf(ctx.seat);
    if (prefix === 'scroll') return key === accept || key === cancel;
    if (prefix)
      return [accept, cancel, prefixKey, stop].includes(key) || completionKinds.some(({ keys }) => keys.includes(key));
    if (active && (key === next || key === previous) && active.kind === keywordKind) return !active.manner.isAutomatic;
    return active !== undefined && active.kind.keys.length > 0 && directionOf(active, key) !== undefined;
  },
  leaving({ ctx }) {
    const state = completionStateOf(ctx.seat);
    state.active?.finish('discard');
    if (state.prefix) setPrefix(ctx, undefined);
  },
};
