// One turn of Normal, Visual or Select mode.
import { widenSelectionToFolds } from '../../editing/selection.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor, wantedColumnOf } from '../../editor/cursor.ts';
import { settleContextMark } from '../../editor/marks/jump-list.ts';
import type { Mode } from '../../editor/mode.ts';
import type { ModesPort } from '../../editor/ports/modes.ts';
import { defaultRegisterName } from '../../editor/registers/store.ts';
import { followBoundWindows } from '../../screen/scroll-bind.ts';
import { isScripted } from '../input/typeahead.ts';
import { resumeInsert } from '../insert/insert-mode.ts';
import { modeName, noteMode } from './mode-name.ts';
import { publishCount, readAction } from './read-action.ts';
import { failCommand, runAction } from './run-action.ts';
import { normalStateOf, saveRepeat } from './state.ts';
import { announceCursor, announceText } from './watch.ts';
import { currentTerminalEntry } from '../../editor/terminal-entry.ts';

function keepCursorOnText(ctx: Context): void {
  if (ctx.window.cursor !== normalStateOf(ctx.seat).unclampedCursor) clampCursor(ctx);
}

function prepare(ctx: Context): void {
  const { vimVariables } = ctx.editor;
  keepCursorOnText(ctx);
  wantedColumnOf(ctx, ctx.window);
  noteMode(ctx);
  if (!isScripted(ctx)) {
    widenSelectionToFolds(ctx);
    announceCursor(ctx, 'CursorMoved');
    announceText(ctx, 'TextChanged');
  }
  vimVariables.set('prevcount', vimVariables.get('count') ?? 0);
  publishCount(ctx, undefined);
}

function finish(ctx: Context): void {
  const { seat } = ctx;
  const state = normalStateOf(seat);
  seat.mode = 'normal';
  seat.pendingKeys = '';
  state.forcedKind = undefined;
  if (state.commandsDeletingBig > 0) state.commandsDeletingBig--;
  if (state.commandsUntilSelect > 0 && --state.commandsUntilSelect === 0 && seat.selection) {
    seat.selection.isSelectMode = true;
    state.selectRegister = undefined;
  }
  ctx.editor.vimVariables.set('register', defaultRegisterName(ctx));
  keepCursorOnText(ctx);
  settleContextMark(ctx.window);
}

function* normalCommand(ctx: Context): Mode<void> {
  const { seat } = ctx;
  const state = normalStateOf(seat);
  const terminal = currentTerminalEntry(ctx);
  if (terminal?.claimsKeys(ctx)) return yield* terminal.enter(ctx);
  prepare(ctx);
  if (!state.isInsertRequested || !seat.suspendedInsert || seat.selection) {
    const action = yield* readAction(ctx);
    if (action === 'event') return;
    try {
      if (action === 'unknown' || (action !== 'cancelled' && (yield* runAction(ctx, action)) === false))
        failCommand(ctx);
    } catch (error) {
      state.isInsertRequested = seat.suspendedInsert !== undefined;
      throw error;
    } finally {
      finish(ctx);
    }
    if (ctx.window.options.cursorbind) followBoundWindows(ctx);
  }
  if (!state.hasJustSuspended && seat.suspendedInsert && !seat.selection) yield* resumeInsert(ctx);
  noteMode(ctx);
}

/** A failure while the keys are read must not leave an operator pending. */
function* guardedCommand(ctx: Context): Mode<void> {
  try {
    yield* normalCommand(ctx);
  } finally {
    ctx.seat.mode = 'normal';
    ctx.seat.pendingKeys = '';
    normalStateOf(ctx.seat).hasJustSuspended = false;
  }
}

export const modesPort: ModesPort = { normalCommand: guardedCommand, modeName, noteMode, saveRepeat };
