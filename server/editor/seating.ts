// Which seat the running code is for, and the state that follows it.
import type { Context } from './context.ts';
import type { Editor } from './editor.ts';
import { Execution } from './execution.ts';
import type { Seat } from './seat.ts';

export class Seating {
  /** Code has run for these since they were last drawn. */
  readonly touched = new Set<Seat>();
  /** `--seats`: every UI that attaches gets a seat of its own. */
  isPerUi = false;
  private entered: Seat | undefined;

  constructor(private readonly editor: Editor) {}

  get active(): Seat {
    return this.entered ?? this.editor.seats[0];
  }

  /** Whether code of the seat is waiting in the pump, as for `input()` or `:sleep`. */
  isWaiting(seat: Seat): boolean {
    return (seat === this.active ? this.editor.loop.depth : seat.parked.loopDepth) > 0;
  }

  /** Runs `action` for the seat of `ctx`: the options of the screen, the depth of the pump and CTRL-C are that seat's. */
  enter<Result>({ seat }: Context, action: () => Result): Result {
    const outer = this.active;
    this.touched.add(seat);
    if (seat === outer) return action();
    const { interrupt } = this.editor;
    const isGuest = this.isWaiting(outer);
    const wasInterrupted = interrupt.isRaised;
    if (isGuest) interrupt.clear();
    this.activate(seat);
    try {
      return action();
    } finally {
      this.activate(outer);
      if (isGuest && wasInterrupted) interrupt.raise();
      else if (isGuest) interrupt.clear();
    }
  }

  private activate(seat: Seat): void {
    const { loop, options } = this.editor;
    this.active.parked = { loopDepth: loop.depth, cmdheight: options.cmdheight, window: options.window };
    this.entered = seat;
    ({ loopDepth: loop.depth, cmdheight: options.cmdheight, window: options.window } = seat.parked);
    options.columns = seat.columns;
    options.lines = seat.rows;
  }
}

/** Runs `task` for the seat of `ctx`, as if nothing else were running. */
export function runAtSeat(ctx: Context, task: () => void): void {
  const outer = ctx.execution;
  ctx.execution = new Execution();
  // An event that arrives during a wait is as locked as the code that waits.
  ctx.execution.textLock = outer.textLock;
  try {
    ctx.editor.seating.enter(ctx, task);
  } finally {
    ctx.execution = outer;
  }
}
