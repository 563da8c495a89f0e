// Runs modes: the seat's own from the main loop, and others from the pump or from a run of keys.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import type { Key, KeyRequest, Mode } from '../../editor/mode.ts';
import type { InputPort } from '../../editor/ports/input.ts';
import type { Seat } from '../../editor/seat.ts';
import { followBoundWindows } from '../../screen/scroll-bind.ts';
import { Keys } from '../../text/keys.ts';
import { exMode } from '../command-line/ex-mode.ts';
import { activeLine } from '../command-line/line.ts';
import { isInNormalCommand } from '../normal/commands.ts';
import { commandLoop, runUserCommand } from './command-loop.ts';
import { holdingKeyErrors, reportKeyError } from './key-errors.ts';
import { inputOf, type InputState, KeyQueue } from './queue.ts';
import { readKey } from './reader.ts';
import { scrollBetweenKeys, forgetScrolling } from './scrolling.ts';
import { feedKeys, peekKey, putBackKey } from './typeahead.ts';
import { beginWait, endWait } from './waiting.ts';

type Step<Result> = IteratorResult<KeyRequest, Result>;

/** The key that cancels the innermost mode, for when `:normal` has no more. */
function cancellingKey(ctx: Context, input: InputState): Key {
  const closesWindow = ctx.seat.commandWindow !== undefined && input.lastKey === Keys.escape;
  input.lastTraits = { remap: 'none', isTyped: false, isFiller: true };
  if (ctx.seat.isExMode && activeLine(ctx)?.text && !isInNormalCommand(ctx)) return (input.lastKey = Keys.newline);
  return (input.lastKey = ctx.seat.mode === 'commandLine' || closesWindow ? Keys.interrupt : Keys.escape);
}

/** A CTRL-C that finds a mode waiting is a key like any other. */
function acceptInterruptKey(ctx: Context, input: InputState): void {
  if (input.scriptedDepth > 0 || input.arrived.length === 0 || !input.arrived.traitsAt(0).isInterrupt) return;
  ctx.editor.interrupt.clear();
  input.pending.drop(input.pending.length);
}

/** Feeds `mode` until it ends or no key is left for it. */
function feed<Result>(ctx: Context, input: InputState, mode: Mode<Result>, first: Step<Result>): Step<Result> {
  let step = first;
  while (!step.done) {
    let key: Key | undefined;
    try {
      key = readKey(ctx, input, step.value);
    } catch (error) {
      step = mode.throw(error);
      continue;
    }
    if (key === undefined && input.scriptedDepth === 0) break;
    step = mode.next(key ?? cancellingKey(ctx, input));
  }
  return step;
}

/** Goes on with a mode that was waiting, after an event. Returns when it has ended or waits again. */
function resume<Result>(ctx: Context, input: InputState, mode: Mode<Result>, waiting: Step<Result>): Step<Result> {
  let step = waiting;
  do {
    endWait(ctx, input);
    acceptInterruptKey(ctx, input);
    const wakes = !step.done && step.value.isAtRest && step.value.mappings !== undefined && input.partial === 'no';
    step = feed(ctx, input, mode, wakes ? mode.next(Keys.event) : step);
    if (step.done) return step;
    beginWait(ctx, input, step.value);
  } while (input.partial === 'no' && peekKey(ctx) !== undefined);
  return step;
}

function* topLevel(ctx: Context): Mode<void> {
  for (;;) {
    yield* commandLoop(ctx, () => ctx.seat.isExMode);
    yield* runUserCommand(ctx, exMode(ctx));
  }
}

const topLevelOf = attached((_seat: Seat) => ({
  mode: undefined as Mode<void> | undefined,
  step: undefined as Step<void> | undefined,
  isRunning: false,
}));

function processKeys(ctx: Context): void {
  const top = topLevelOf(ctx.seat);
  if (top.isRunning) return;
  const input = inputOf(ctx.seat);
  // All that could be interrupted has returned by now.
  ctx.editor.interrupt.clear();
  top.isRunning = true;
  try {
    const { mode = topLevel(ctx), step = mode.next() } = top;
    top.mode = top.step = undefined;
    top.step = resume(ctx, input, mode, step);
    top.mode = mode;
  } finally {
    top.isRunning = false;
    // After an internal error the next event starts afresh in Normal mode.
    if (!top.mode) {
      ctx.seat.mode = 'normal';
      input.pending.dropUntyped();
    }
  }
}

/** Blocks for one event. An interrupt that no key follows, as from `interrupt()`, is thrown. */
function awaitEvent(ctx: Context, input: InputState): void {
  const { loop, interrupt } = ctx.editor;
  if (!loop.turn(0)) {
    ctx.ports.display.update(ctx);
    loop.turn(interrupt.isRaised ? 50 : Infinity);
  }
  while (interrupt.isRaised && input.arrived.length === 0 && loop.turn(50));
  if (input.arrived.length === 0) interrupt.check();
}

function drive<Result>(ctx: Context, mode: Mode<Result>): Result {
  const input = inputOf(ctx.seat);
  const { awaited, waitDepth } = input;
  const { loop } = ctx.editor;
  loop.depth++;
  try {
    acceptInterruptKey(ctx, input);
    let step = feed(ctx, input, mode, mode.next());
    if (!step.done) beginWait(ctx, input, step.value);
    while (!step.done) {
      try {
        if (input.partial !== 'no' || peekKey(ctx) === undefined) awaitEvent(ctx, input);
      } catch (error) {
        step = mode.throw(error);
      }
      step = resume(ctx, input, mode, step);
    }
    return step.value;
  } finally {
    loop.depth--;
    endWait(ctx, input);
    Object.assign(input, { awaited, waitDepth });
  }
}

function* oneKey(request: KeyRequest): Mode<Key> {
  return yield request;
}

function runCommands(ctx: Context, input: InputState): void {
  forgetScrolling(ctx);
  while (input.pending.length > 0) {
    scrollBetweenKeys(ctx);
    try {
      drive(ctx, ctx.ports.modes.normalCommand(ctx));
    } catch (error) {
      if (!(error instanceof VimError)) input.pending.dropUntyped();
      reportKeyError(ctx, error);
    }
    followBoundWindows(ctx);
  }
}

/** Runs Normal mode commands until the typeahead is used up. With `waits`, an unfinished one waits for the user. */
export function executeTypeahead(ctx: Context, waits = false): void {
  const { seat } = ctx;
  const input = inputOf(seat);
  const { mode, pendingKeys, partialMapping } = seat;
  const { lastTraits, partial } = input;
  Object.assign(seat, { mode: 'normal', pendingKeys: '' });
  input.partial = 'no';
  if (!waits) input.scriptedDepth++;
  try {
    holdingKeyErrors(ctx, () => runCommands(ctx, input));
  } finally {
    if (!waits) input.scriptedDepth--;
    if (input.pending.length === 0) input.executingRegister = '';
    Object.assign(seat, { mode, pendingKeys, partialMapping });
    Object.assign(input, { lastTraits, partial });
  }
}

export const inputPort: InputPort = {
  processKeys,
  drive,
  putBackKey,
  waitForKey: (ctx, request = { isText: true }) => drive(ctx, oneKey(request)),
  executeKeys(ctx, keys, options) {
    const input = inputOf(ctx.seat);
    const { pending, executingRegister } = input;
    const { suspendedInsert } = ctx.seat;
    input.pending = new KeyQueue();
    ctx.seat.suspendedInsert = undefined;
    try {
      feedKeys(ctx, keys, options);
      executeTypeahead(ctx);
    } finally {
      Object.assign(input, { pending, executingRegister });
      ctx.seat.suspendedInsert = suspendedInsert;
    }
  },
  insertKeys: feedKeys,
  abandonPendingKeys: (ctx) => inputOf(ctx.seat).pending.dropUntyped(),
  hasPendingKeys: (ctx) => peekKey(ctx) !== undefined,
  wasKeyTyped: (ctx) => inputOf(ctx.seat).lastTraits.isTyped,
  wasKeySilent: (ctx) => !!inputOf(ctx.seat).lastTraits.isSilent,
};
