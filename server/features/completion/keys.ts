// The keys that start, steer and end a completion (`:help popupmenu-keys`).
import { mouseActionOf } from '../../modes/mouse/events.ts';
import { menuHeight } from '../../screen/menus/menu-box.ts';
import type { Direction } from '../../editing/target.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import type { Key } from '../../editor/mode.ts';
import { keywordsOf } from '../../editor/patterns/keywords.ts';
import type { InsertAssistant } from '../../modes/insert/dispatch.ts';
import type { Insertion } from '../../modes/insert/insertion.ts';
import { textForCharacter } from '../../modes/insert/typing.ts';
import { insertSuffixOf, noteMode } from '../../modes/normal/mode-name.ts';
import { scrollWindow } from '../../modes/scroll/paging.ts';
import { overlaysOf } from '../../screen/overlays.ts';
import { characterAt, previousCharacterStart } from '../../text/characters.ts';
import { isSpecialKey, Keys } from '../../text/keys.ts';
import { Completion, type CompletionManner, completionStateOf } from './completion.ts';
import { type CompletionKind, completionKinds, keywordKind } from './kinds.ts';

const control = (letter: string): Key => String.fromCharCode(letter.charCodeAt(0) & 0x1f);
const [next, previous, prefixKey, accept, cancel] = [...'NPXYE'].map(control);

/** These run scripts or do nothing, and so leave a completion as it is. */
const neutralKeys: readonly Key[] = [Keys.event, Keys.ignore, Keys.nop, Keys.command, Keys.callback, control('R')];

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

function begin(insertion: Insertion, kind: CompletionKind, manner: CompletionManner, earlier?: Completion): void {
  const { ctx } = insertion;
  const search = kind.begin(ctx);
  if (!search) return;
  const isAdding = kind.mayAdd && earlier?.kind.name === kind.name && earlier.text !== '';
  const isInLine = earlier?.start.line === ctx.window.cursor.line;
  const column = isAdding && isInLine ? earlier.start.column : search.column;
  const completion = new Completion(insertion, kind, { ...search, column }, { ...manner, isAdding });
  try {
    completion.open();
  } catch (error) {
    completion.finish('discard');
    throw error;
  }
  if (completion.items.length > 0) return;
  if (manner.isAutomatic) completion.finish('discard');
  else ctx.ports.display.ringBell(ctx, 'complete');
}

/** The key after CTRL-X. */
function chooseKind(insertion: Insertion, key: Key): boolean {
  const { ctx } = insertion;
  const state = completionStateOf(ctx.seat);
  const { prefix, previous: earlier } = state;
  if (neutralKeys.includes(key) && key !== control('R')) return false;
  state.previous = undefined;
  if (key === accept || key === cancel) {
    const { cursor } = ctx.window;
    setPrefix(ctx, 'scroll');
    if (key === accept || cursor.line > ctx.window.topLine) scrollWindow(ctx, ctx.window, key === cancel ? 1 : -1);
    ctx.window.cursor = cursor;
    return true;
  }
  setPrefix(ctx, key === prefixKey ? 'ctrl_x' : undefined);
  const kind = prefix === 'ctrl_x' ? completionKinds.find(({ keys }) => keys.includes(key)) : undefined;
  if (kind) begin(insertion, kind, { direction: key === previous || kind.searchesBackward ? -1 : 1 }, earlier);
  else noteMode(ctx);
  return kind !== undefined || key === prefixKey || key === control('Z');
}

function directionOf({ kind }: Completion, key: Key): Direction | undefined {
  if (key === next || key === previous) return key === next ? 1 : -1;
  if (key !== kind.keys[0] || key === '\t' || key === control('R')) return undefined;
  return kind.name === 'whole_line' ? -1 : 1;
}

/** How far a cursor key moves in the menu. */
function menuDistance(completion: Completion, key: Key): number | undefined {
  const height = menuHeight(completion.ctx);
  const page = height > 3 ? height - 2 : Math.max(1, height);
  const distances: Record<string, number | undefined> = {
    [Keys.down]: 1,
    [Keys.up]: -1,
    [Keys.pageDown]: page,
    [Keys.pageUp]: -page,
  };
  return completion.isMenuShown ? distances[key] : undefined;
}

/** Whether a typed character narrows the list, rather than ends the completion. */
function narrows({ ctx, kind, isInserted, items }: Completion, key: Key): boolean {
  if (isInserted || items.length === 0 || isSpecialKey(key) || key < ' ') return false;
  if (kind.name === 'whole_line') return true;
  return ['files', 'cmdline', 'omni'].includes(kind.name)
    ? key !== ' ' && key !== '/'
    : keywordsOf(ctx.buffer).hasAt(key, 0);
}

/** Erasing what was there before the completion ends it, unless its candidates can be found again. */
function erase(completion: Completion): boolean {
  const { text, original, kind, items } = completion;
  const shorter = text.slice(0, previousCharacterStart(text, text.length));
  const isFixed = kind.name === 'eval' && shorter.length < original.length;
  if (text === '' || items.length === 0 || isFixed || (shorter === '' && kind.name !== 'omni' && kind.name !== 'eval'))
    return false;
  completion.setLeader(shorter);
  return true;
}

function steer(completion: Completion, key: Key): boolean {
  const { ctx, selected, isInserted, leader } = completion;
  const [direction, distance] = [directionOf(completion, key), menuDistance(completion, key)];
  const isEnter = key === Keys.enter || key === Keys.newline;
  if (direction) completion.move(direction, true);
  else if (distance) completion.move(distance, false);
  else if (key === Keys.backspace || key === '\b') return erase(completion);
  else if (narrows(completion, key)) completion.setLeader(leader + textForCharacter(ctx, key));
  else if (key === control('L') && !isInserted && completion.shown.length > 0) {
    completion.setLeader(leader + characterAt((selected ?? completion.shown[0]).word, leader.length));
  } else if (key === cancel && completion.items.length > 0) completion.finish('cancel');
  else if (key === accept && completion.items.length > 0) completion.finish('accept');
  else if (isEnter && (selected || completion.wasSteeredInMenu) && !isInserted && completion.isMenuShown)
    completion.finish('accept');
  else if (key === control('Z')) completion.finish('discard');
  else return false;
  return true;
}

function takeKey(insertion: Insertion, key: Key): boolean {
  const { ctx } = insertion;
  const state = completionStateOf(ctx.seat);
  const { active } = state;
  if (state.prefix) return chooseKind(insertion, key);
  if (active) {
    const { line, column } = ctx.window.cursor;
    const isLeft = line < active.start.line || (line === active.start.line && column < active.start.column);
    const isNeutral = neutralKeys.includes(key) || /Wheel|Move/.test(mouseActionOf(key)?.kind ?? '');
    if (!isLeft && active.window === ctx.window && (isNeutral || steer(active, key))) return !isNeutral;
    active.finish('discard');
  }
  if (key === prefixKey) {
    state.previous = active;
    setPrefix(ctx, 'ctrl_x');
  } else if (key === next || key === previous) begin(insertion, keywordKind, { direction: key === next ? 1 : -1 });
  else return false;
  return true;
}

/** 'autocomplete' */
function offerAutomatically(insertion: Insertion, key: Key): void {
  const { ctx } = insertion;
  if (!ctx.buffer.options.autocomplete || insertion.ending || completionStateOf(ctx.seat).active) return;
  const isTyping = key === Keys.backspace || (!isSpecialKey(key) && key > ' ');
  const [text, { column }] = [cursorLineText(ctx.window), ctx.window.cursor];
  const isAfterText = column > 0 && text[column - 1] > ' ';
  const hasFunction = /(^|,)[oF]/.test(ctx.buffer.options.complete);
  const isAfterWord = hasFunction || keywordsOf(ctx.buffer).hasAt(text, previousCharacterStart(text, column));
  if (isTyping && isAfterText && isAfterWord && !ctx.ports.input.hasPendingKeys(ctx)) {
    begin(insertion, keywordKind, { direction: 1, isAutomatic: true });
  }
}

export const completionAssistant: InsertAssistant = {
  takeKey,
  afterKey: offerAutomatically,
  claimsKey(ctx, key) {
    const { prefix, active } = completionStateOf(ctx.seat);
    if (prefix) return key === accept || key === cancel || completionKinds.some(({ keys }) => keys.includes(key));
    return active !== undefined && active.kind.keys.length > 0 && directionOf(active, key) !== undefined;
  },
  leaving({ ctx }) {
    const state = completionStateOf(ctx.seat);
    state.active?.finish('discard');
    if (state.prefix) setPrefix(ctx, undefined);
  },
};
