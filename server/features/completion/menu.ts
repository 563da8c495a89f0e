// What the screen shows of a completion: the popup menu, and the line that names the mode.
import { attached } from '../../editor/attached.ts';
import { fireEvent, hasAutocommands } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { VimDict } from '../../editor/values.ts';
import { withEvent } from '../../editor/vim-variables.ts';
import { overlaysOf, type PopupMenuView } from '../../screen/overlays.ts';
import type { ByteString } from '../../text/bytes.ts';
import { charactersOf } from '../../text/characters.ts';
import { fuzzyMatch } from '../../text/fuzzy.ts';
import { type Candidate, type CandidateList, type CompletionManner, sharedLength } from './candidates.ts';
import { showInfo } from './details.ts';
import { itemForMenu, itemToDict } from './item.ts';
import type { CompletionKind } from './kinds.ts';
import { hasCompleteOption } from './settings.ts';

/** The side of a completion that its menu sees. */
interface Completion {
  readonly ctx: Context;
  readonly kind: CompletionKind;
  readonly manner: CompletionManner;
  readonly list: CandidateList;
  readonly column: number;
  readonly leader: ByteString;
  readonly shown: readonly Candidate[];
  readonly selected: Candidate | undefined;
  readonly isMenuShown: boolean;
  select(item: Candidate | undefined, inserts: boolean): void;
  finish(reason: 'accept' | 'discard'): void;
}

/** The candidates that a menu was made from. */
const listedOf = attached((_menu: PopupMenuView): { shown?: readonly Candidate[] } => ({}));

function noteOf({ list: { items }, selected, manner, leader }: Completion): {
  note: ByteString;
  noteHighlight?: ByteString;
} {
  if (items.length === 0) {
    const note = manner.adding && leader.length > 1 ? 'Hit end of paragraph' : 'Pattern not found';
    return { note, noteHighlight: 'ErrorMsg' };
  }
  if (!selected) return { note: 'Back at original', noteHighlight: 'WarningMsg' };
  if (selected.nextLineAt !== undefined) return { note: 'Word from other line' };
  if (items.length === 1) return { note: 'The only match' };
  const index = items.indexOf(selected);
  const number = manner.direction < 0 && selected.source.isDirected ? items.length - index : index + 1;
  return { note: `match ${number} of ${items.length}`, noteHighlight: 'Question' };
}

function matchedBytes({ ctx, leader }: Completion, text: ByteString): number[] {
  if (!hasCompleteOption(ctx, 'fuzzy'))
    return sharedLength(text, leader, true) < leader.length ? [] : Array.from(leader, (_byte, index) => index);
  const characters = charactersOf(text);
  return (fuzzyMatch(leader, text)?.positions ?? []).map((index) => characters.slice(0, index).join('').length);
}

function announceChange({ ctx, selected }: Completion): void {
  if (!hasAutocommands(ctx, 'CompleteChanged')) return;
  const place = ctx.ports.script.call(ctx, 'pum_getpos', []);
  const fields = {
    ...Object.fromEntries(place instanceof VimDict ? place.entries : []),
    completed_item: itemToDict(selected),
  };
  ctx.execution.textLock++;
  try {
    withEvent(ctx, fields, () => fireEvent(ctx, 'CompleteChanged'));
  } finally {
    ctx.execution.textLock--;
  }
}

function menuFor(completion: Completion): PopupMenuView {
  const { ctx, shown, column } = completion;
  const menu: PopupMenuView = {
    items: shown.map((item) => itemForMenu(ctx, item)),
    anchor: { kind: 'cursorLine', column },
    selected: -1,
    matchedBytes: (text) => matchedBytes(completion, text),
    select: (index, inserts, finishes) => {
      if (index >= -1 && index < shown.length) completion.select(shown[index], inserts || finishes);
      if (finishes) completion.finish(index < 0 ? 'discard' : 'accept');
    },
  };
  listedOf(menu).shown = shown;
  return menu;
}

export function showCompletion(completion: Completion, isNoted: boolean): void {
  const { ctx, kind, shown, selected, manner } = completion;
  const overlays = overlaysOf(ctx.seat);
  const text = (manner.adding ? 'Adding ' : '') + kind.title;
  if (isNoted) overlays.subMode = kind.title === '' || manner.isAutomatic ? undefined : { text, ...noteOf(completion) };
  if (!completion.isMenuShown) {
    const wasShown = overlays.popupMenu !== undefined;
    overlays.popupMenu = undefined;
    return wasShown ? announceChange(completion) : undefined;
  }
  if (!overlays.popupMenu || listedOf(overlays.popupMenu).shown !== shown) overlays.popupMenu = menuFor(completion);
  overlays.popupMenu.selected = selected ? shown.indexOf(selected) : -1;
  showInfo(ctx, selected?.info ?? '');
  announceChange(completion);
}
