// Entering, running and leaving Insert, Replace and Virtual Replace mode.
import type { LineStart } from '../../editing/format/open-line.ts';
import { stepLeft } from '../../editing/motions/columns.ts';
import { revealCursor } from '../../editing/reveal.ts';
import { fireEvent, hasAutocommands } from '../../editor/autocommands/fire.ts';
import { warnOfReadOnly } from '../../editor/buffers/read-only.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor, cursorLineText, wantedColumnOf } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { cursorCell, isVirtualEditActive } from '../../editor/geometry/columns.ts';
import { marksOf, withView } from '../../editor/marks/buffer-marks.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { type Key, type KeyRequest, type Mode } from '../../editor/mode.ts';
import { makeRoomForMode } from '../../screen/messages/picture.ts';
import { overlaysOf } from '../../screen/overlays.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength } from '../../text/characters.ts';
import { Keys } from '../../text/keys.ts';
import { applyBackspaceDigraph, resetBackspaceDigraph } from '../input/digraphs.ts';
import { reportKeyError } from '../input/key-errors.ts';
import { scrollBetweenKeys } from '../input/scrolling.ts';
import { feedKeys, isScripted } from '../input/typeahead.ts';
import { keyIndexOf } from '../normal/bindings.ts';
import type { Invocation } from '../normal/declaration.ts';
import { noteMode } from '../normal/mode-name.ts';
import { normalStateOf, plainInvocation, rememberAction, type Repeatable } from '../normal/state.ts';
import { announceCursor, announceText, seenTicksOf } from '../normal/watch.ts';
import { handleKey, insertAssistantsOf, prepareRepeats } from './dispatch.ts';
import { currentInsertionOf, Insertion, type InsertKind } from './insertion.ts';
import { currentTerminalEntry } from '../../editor/terminal-entry.ts';

export interface InsertRequest {
  readonly kind?: InsertKind;
  /** The command that starts the mode. The keys that are typed become part of what `.` repeats for it. */
  readonly invocation?: Invocation;
  /** How often the text is inserted. */
  readonly times?: number;
  /** What the line was given automatically. With `opensLine`, each repetition gets a line of its own. */
  readonly lineStart?: Pick<LineStart, 'isAutomatic' | 'closing' | 'brace'>;
  readonly opensLine?: boolean;
  /** A run of keys to type in place of the user. */
  readonly keys?: ByteString;
  /** The mode serves another command, such as `r`, so no event tells of it. */
  readonly isQuiet?: boolean;
}

const modeLetters = { insert: 'i', replace: 'r', virtualReplace: 'v' };

/** What is typed after a move of the cursor is repeated as an `i` command of its own. */
function newRecord(ctx: Context): Repeatable | undefined {
  const binding = keyIndexOf(ctx.editor).normal.bindings.get('i');
  if (binding?.role !== 'command') return undefined;
  return rememberAction(ctx, { binding, invocation: plainInvocation('i') });
}

/** The cursor goes back to where it was, unless an autocommand sets `v:char`. */
function announceEntry(ctx: Context, kind: InsertKind): void {
  const { vimVariables } = ctx.editor;
  vimVariables.set('insertmode', modeLetters[kind]);
  if (!hasAutocommands(ctx, 'InsertEnter')) return;
  const { window } = ctx;
  const { cursor } = window;
  vimVariables.set('char', '');
  fireEvent(ctx, 'InsertEnter');
  if (ctx.window === window && vimVariables.get('char') === '' && cursor.line <= ctx.buffer.text.lineCount) {
    window.cursor = cursor;
  }
}

function enter(ctx: Context, kind: InsertKind, isQuiet = false): Insertion {
  const { seat, execution } = ctx;
  if (execution.sandbox > 0) throw new VimError('E48: Not allowed in sandbox');
  if (execution.textLock > 0) throw new VimError('E565: Not allowed to change text or change window');
  const isResumed = seat.suspendedInsert !== undefined;
  if (!isQuiet) announceEntry(ctx, kind);
  const state = normalStateOf(seat);
  seat.mode = kind;
  seat.suspendedInsert = undefined;
  seat.pendingKeys = '';
  state.isInsertRequested = state.isStopRequested = false;
  clampCursor(ctx);
  if (!isResumed) ctx.window.wantedColumn = undefined;
  const insertion = new Insertion(ctx, () => newRecord(ctx));
  if (kind === 'virtualReplace') insertion.replacingKind = kind;
  resetBackspaceDigraph(ctx);
  warnOfReadOnly(ctx, ctx.buffer);
  revealCursor(ctx);
  return insertion;
}

/** TextChangedI tells only of the changes of Insert mode, and of the `o` or `c` that starts it. */
function ignoreEarlierChanges({ buffer }: Context): void {
  const seen = seenTicksOf(buffer);
  seen.TextChangedI = seen.TextChangedP = buffer.changedTick;
}

/** Feeds the typed keys again if the count asks for that. */
function repeatsText(insertion: Insertion): boolean {
  const { ctx } = insertion;
  if (insertion.ending !== 'escape' || insertion.isBroken || insertion.repeats === 0) return false;
  insertion.isRepeating = true;
  if (!prepareRepeats(insertion)) return false;
  insertion.repeats--;
  insertion.ending = undefined;
  if (ctx.options.cpoptions.includes('X')) ctx.seat.mode = 'insert';
  feedKeys(ctx, insertion.repeatPrefix + insertion.keys + Keys.escape, { remap: false });
  return true;
}

/** Whether the next key has to come from the user. */
function isWaiting(ctx: Context): boolean {
  return !isScripted(ctx) && !ctx.ports.input.hasPendingKeys(ctx);
}

function* readKeys(insertion: Insertion): Mode<void> {
  const { ctx } = insertion;
  const state = normalStateOf(ctx.seat);
  if (!isScripted(ctx)) makeRoomForMode(ctx);
  const isClaimed = (key: Key): boolean =>
    insertAssistantsOf(ctx.editor).some(({ claimsKey }) => claimsKey?.(ctx, key));
  const keyRequest: KeyRequest = { mappings: 'insert', isAtRest: true, isClaimed };
  while (!insertion.ending || repeatsText(insertion)) {
    ctx.editor.interrupt.poll();
    if (isWaiting(ctx)) {
      announceCursor(ctx, 'CursorMovedI');
      announceText(ctx, overlaysOf(ctx.seat).popupMenu ? 'TextChangedP' : 'TextChangedI');
      yield* ctx.ports.display.finishCommand(ctx);
    }
    const key = state.isStopRequested ? Keys.event : yield keyRequest;
    if (key !== Keys.event) overlaysOf(ctx.seat).shownMatch = undefined;
    clampCursor(ctx);
    insertion.refresh();
    try {
      yield* handleKey(insertion, key === Keys.event ? key : applyBackspaceDigraph(ctx, key));
    } catch (error) {
      reportKeyError(ctx, error);
    }
    if (state.isStopRequested) Object.assign(insertion, { ending: 'escape', repeats: 0 });
    else if (ctx.buffer.program && !insertion.ending) {
      // The buffer has become a terminal, so Terminal mode takes over.
      insertion.ending = 'stay';
      state.isInsertRequested = true;
    }
    state.isStopRequested = false;
  }
}

/** The cursor goes back onto the text: always on leaving, and for CTRL-O only from the end of the line. */
function stepBack(insertion: Insertion): void {
  const { ctx, ending } = insertion;
  const { window } = ctx;
  const { line, column, offset } = window.cursor;
  const isAtEnd = column >= cursorLineText(window).length;
  const isSuspended = ending === 'suspend' || ending === 'stay';
  if (ending === 'suspend' && isAtEnd && !isVirtualEditActive(ctx, window))
    normalStateOf(ctx.seat).interruptedAtEndOf = line;
  if (
    ending === 'stay' ||
    (isSuspended && (!isAtEnd || ctx.seat.selection || isVirtualEditActive(ctx, window))) ||
    insertion.isReversed
  )
    return;
  const previous = stepLeft(ctx, window.cursor) ?? { line, column, offset };
  window.cursor = window.options.virtualedit.includes('all') ? previous : { line, column: previous.column };
}

function leave(insertion: Insertion, isQuiet: boolean): void {
  const { ctx, ending, kind } = insertion;
  const { seat } = ctx;
  const state = normalStateOf(seat);
  const isSuspended = ending === 'suspend' || ending === 'stay';
  for (const { leaving } of insertAssistantsOf(ctx.editor)) leaving?.(insertion);
  const { window, buffer } = ctx;
  const end = window.cursor;
  if (isScripted(ctx)) scrollBetweenKeys(ctx);
  const wantedColumn = isSuspended || insertion.isUntouched ? wantedColumnOf(ctx, window) : undefined;
  state.interrupted = isSuspended && !insertion.isBroken ? insertion.record : undefined;
  state.interruptedAtEndOf = undefined;
  insertion.closeStretch(end, ending !== 'stay');
  window.wantedColumn = isSuspended || window.cursor.column !== end.column ? wantedColumn : undefined;
  if (!isQuiet) fireEvent(ctx, 'InsertLeavePre');
  if (!ctx.execution.modifiers.keepjumps) marksOf(ctx.buffer).named.set('^', withView(ctx.window, ctx.window.cursor));
  clampCursor(ctx);
  stepBack(insertion);
  seat.mode = 'normal';
  seat.suspendedInsert = isSuspended ? kind : undefined;
  const seen = seenTicksOf(buffer);
  if (seen.TextChangedI === buffer.changedTick && isWaiting(ctx)) seen.TextChanged = buffer.changedTick;
  noteMode(ctx);
  if (!isQuiet && ending !== 'interrupt') fireEvent(ctx, 'InsertLeave');
}

function* run(insertion: Insertion, isQuiet: boolean): Mode<Insertion> {
  const { ctx } = insertion;
  const current = currentInsertionOf(ctx.seat);
  const outer = current.insertion;
  current.insertion = insertion;
  try {
    if (!isQuiet) noteMode(ctx);
    for (const { entering } of insertAssistantsOf(ctx.editor)) entering?.(insertion);
    yield* readKeys(insertion);
  } finally {
    current.insertion = outer;
    if (!insertion.ending) {
      insertion.closeStretch(ctx.window.cursor, true);
      ctx.seat.mode = 'normal';
    }
  }
  leave(insertion, isQuiet);
  normalStateOf(ctx.seat).hasJustSuspended = ctx.seat.suspendedInsert !== undefined;
  return insertion;
}

/** Runs Insert mode from the cursor, until it is left for good or for one command. */
export function* insertText(ctx: Context, request: InsertRequest): Mode<Insertion> {
  const { kind = 'insert', invocation, times = 1, lineStart, isQuiet = false } = request;
  const { repeatable } = normalStateOf(ctx.seat);
  const { suspendedInsert } = ctx.seat;
  const isNested =
    suspendedInsert !== undefined && (isQuiet || !ctx.ports.input.wasKeyTyped(ctx) || invocation?.isRepeat);
  const insertion = enter(ctx, kind, isQuiet);
  if (!lineStart) ignoreEarlierChanges(ctx);
  if (invocation) insertion.record = repeatable;
  insertion.repeats = times - 1;
  if (lineStart) insertion.adoptLineStart(lineStart);
  if (request.opensLine) {
    insertion.repeatPrefix = '\n';
    insertion.start = { line: insertion.start.line, column: 0 };
  }
  setChangeMarks(ctx, insertion.start, insertion.start);
  const keys = request.keys ?? invocation?.replayedKeys;
  if (keys !== undefined) feedKeys(ctx, keys + Keys.escape, { remap: false });
  yield* run(insertion, isQuiet);
  if (isNested) ctx.seat.suspendedInsert ??= suspendedInsert;
  return insertion;
}

/** Goes on with Insert mode after CTRL-O, or starts it for `:startinsert`. */
export function* resumeInsert(ctx: Context): Mode<void> {
  const { window, seat } = ctx;
  const terminal = currentTerminalEntry(ctx);
  if (terminal) return yield* terminal.enter(ctx);
  const state = normalStateOf(seat);
  const { line, column } = window.cursor;
  const text = cursorLineText(window);
  const wantsEnd = state.interruptedAtEndOf === line || wantedColumnOf(ctx, window) > cursorCell(ctx, window);
  if (wantsEnd && column + characterLength(text, column) === text.length) window.cursor = { line, column: text.length };
  const kind = seat.suspendedInsert ?? 'insert';
  const insertion = enter(ctx, kind);
  ignoreEarlierChanges(ctx);
  insertion.isBroken = true;
  yield* run(insertion, false);
}
