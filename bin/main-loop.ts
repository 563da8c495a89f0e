// The outermost loop: an event, the keys that it left, and a frame.
import { ApiError } from '../server/editor/api-values.ts';
import type { Context } from '../server/editor/context.ts';
import type { Editor } from '../server/editor/editor.ts';
import { EditorExit, VimError } from '../server/editor/errors.ts';
import { showCaught } from '../server/editor/messages.ts';
import type { Seat } from '../server/editor/seat.ts';
import { runAtSeat } from '../server/editor/seating.ts';
import { closeUndoStepForTypedKey } from '../server/editor/undo/undo.ts';
import { closeSeat, interruptSeat } from '../server/features/seats/seats.ts';
import type { Task } from '../server/host/event-loop.ts';
import { Interrupted } from '../server/host/interrupt.ts';
import { encodeUtf8 } from '../server/text/bytes.ts';

/** While events keep coming, frames are still drawn this often. */
const frameIntervalMs = 30;
const sliceMs = 3;
const pauseBetweenSlicesMs = 7;
/** While events are waiting, a slice is put off for at most this long. */
const onlookerPatienceMs = 100;

/** Runs a task as if nothing else were running. Only an exit gets out of it. */
export function runTask(ctx: Context, task: Task): void {
  runAtSeat(ctx, () => {
    try {
      task();
    } catch (error) {
      if (error instanceof EditorExit) throw error;
      if (!(error instanceof Interrupted)) showCaught(ctx, asEditorError(ctx, error));
    }
  });
}

function asEditorError(ctx: Context, error: unknown): VimError {
  if (error instanceof VimError) return error;
  if (error instanceof ApiError) return new VimError(error.message);
  ctx.editor.process.log('error', 'Internal error', error);
  return new VimError(`E685: Internal error: ${encodeUtf8(String(error))}`);
}

/**
 * The seats that an event was for are drawn at once. What it changed for the others is drawn in short slices, in turn,
 * so that a key's delay does not grow with the number of seats.
 */
export class MainLoop {
  private readonly editor: Editor;
  private nextFrameAt = 0;
  private nextSliceAt = 0;
  /** How many seats, from the index `nextOnlooker` on, have not been drawn since the last event. */
  private staleCount = 0;
  private nextOnlooker = 0;

  constructor({ editor }: Context) {
    const { loop, seating, seats } = (this.editor = editor);
    loop.runTask = (task) => runTask(seating.active.context, task);
    loop.bind = (task) => {
      const { context } = seating.active;
      return () => (context.seat === seating.active ? task() : runTask(context, task));
    };
    loop.afterNestedTurn = () => void (seats.length > 1 && this.serveOthers());
  }

  get hasStaleSeats(): boolean {
    return this.staleCount > 0;
  }

  /** Waits at most `timeoutMs` for something to happen, and deals with it. */
  step(timeoutMs: number): void {
    const untilSlice = this.hasStaleSeats ? this.nextSliceAt - performance.now() : Infinity;
    if (this.editor.loop.turn(Math.min(timeoutMs, untilSlice))) this.settle();
    else this.drawOnlookers();
  }

  settle(): void {
    const { seats, seating, interrupt, host } = this.editor;
    const touched = seats.length === 1 ? seats : [...seating.touched].filter((seat) => seats.includes(seat));
    const isInBurst = host.hasBacklog && performance.now() < this.nextFrameAt;
    for (const seat of touched)
      if (!isInBurst || seat.context.ports.input.hasPendingKeys(seat.context)) processKeys(seat);
    // Whatever CTRL-C was meant to stop has ended by now.
    interrupt.clear();
    if (isInBurst && performance.now() < this.nextFrameAt) return;
    for (const seat of touched) finishTurn(seat);
    seating.touched.clear();
    this.nextFrameAt = performance.now() + frameIntervalMs;
    this.staleCount = seats.length > 1 || touched.length > 1 ? seats.length : 0;
    if (performance.now() > this.nextSliceAt + onlookerPatienceMs) this.drawOnlookers();
  }

  private drawOnlookers(): void {
    if (!this.hasStaleSeats || performance.now() < this.nextSliceAt) return;
    const { seats, seating } = this.editor;
    const end = performance.now() + sliceMs;
    for (; this.staleCount > 0 && performance.now() < end; this.staleCount--) {
      const seat = seats[this.nextOnlooker++ % seats.length];
      const wasTouched = seating.touched.has(seat);
      finishTurn(seat);
      if (!wasTouched) seating.touched.delete(seat);
    }
    this.nextSliceAt = performance.now() + (this.hasStaleSeats ? pauseBetweenSlicesMs : 0);
  }

  /** While one seat's script waits, the other seats go on, unless that script has locked the text. */
  private serveOthers(): void {
    const { seats, seating } = this.editor;
    const { active } = seating;
    if (active.isClosing) return interruptSeat(active.context);
    if (active.context.execution.textLock > 0) return;
    const others = seats.filter((seat) => !seating.isWaiting(seat));
    for (const seat of others) processKeys(seat);
    for (const seat of others) if (seats.includes(seat)) finishTurn(seat);
  }
}

function processKeys({ context }: Seat): void {
  runTask(context, () => context.ports.input.processKeys(context));
}

/** The seat has no keys left: it is drawn, or closed if it has quit. */
function finishTurn(seat: Seat): void {
  const { context } = seat;
  const { input, display } = context.ports;
  runTask(context, () => {
    // What each event changed is undone by itself, as what each typed command did is.
    closeUndoStepForTypedKey(context);
    context.editor.signals.idle.emit(context);
    if (input.hasPendingKeys(context)) input.processKeys(context);
  });
  runTask(context, () => (seat.isClosing ? closeSeat(context) : display.update(context)));
}
