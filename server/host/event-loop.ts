import type { Interrupt } from './interrupt.ts';

export type Task = () => void;

/** Where outside events come from. */
export interface EventSource {
  /** Blocks for at most `timeoutMs`, and returns the work for one event if there is any. */
  next(timeoutMs: number): Task | undefined;
}

export interface Timer {
  cancel(): void;
}

export type WaitResult = 'done' | 'timeout' | 'interrupted';

interface PendingTimer {
  /** On the clock of `performance.now()`. */
  readonly dueAt: number;
  readonly task: Task;
}

/** The pump: the core's only way to wait. It runs timers and outside events meanwhile, and it nests. */
export class EventLoop {
  /** Sorted by `dueAt`, and by age among equals. */
  private readonly timers: PendingTimer[] = [];
  private readonly scheduled: Task[] = [];
  /** How many waits are under way, the outermost included. */
  depth = 0;
  /** Runs each task. The editor replaces it, to keep a task's errors away from the code that is waiting. */
  runTask = (task: Task): void => task();
  /** Ties a task for later to whoever is asking for it now. */
  bind = (task: Task): Task => task;
  /** Called after each turn of a wait in which something ran. */
  afterNestedTurn = (): void => {};

  constructor(
    private readonly source: EventSource,
    private readonly interrupt: Interrupt,
  ) {}

  /** Runs `task` at the next turn of the loop, before any timer or outside event. */
  schedule(task: Task): void {
    this.scheduled.push(this.bind(task));
  }

  /** Runs `task` once, in the first turn after `delayMs`. */
  setTimer(delayMs: number, task: Task): Timer {
    const timer = { dueAt: performance.now() + delayMs, task: this.bind(task) };
    this.timers.splice(this.timers.findLastIndex((other) => other.dueAt <= timer.dueAt) + 1, 0, timer);
    return {
      cancel: () => {
        const index = this.timers.indexOf(timer);
        if (index >= 0) this.timers.splice(index, 1);
      },
    };
  }

  /**
   * Runs events until `isDone`, which is asked before each, the time is up, or CTRL-C is pressed. An interrupt is left
   * raised. `onIdle` is called whenever the loop is about to block.
   */
  waitUntil(isDone: () => boolean, timeoutMs = Infinity, onIdle?: () => void): WaitResult {
    const deadline = performance.now() + timeoutMs;
    this.depth++;
    try {
      for (let isLate = false; ; isLate = performance.now() >= deadline) {
        if (isDone()) return 'done';
        if (this.interrupt.isRaised) return 'interrupted';
        if (isLate) return 'timeout';
        if (this.turn(0, isDone)) continue;
        onIdle?.();
        if (!isDone()) this.turn(deadline - performance.now(), isDone);
      }
    } finally {
      this.depth--;
    }
  }

  /**
   * Runs the scheduled tasks, the timers that are due and one outside event, so that no kind starves another. It
   * blocks for at most `timeoutMs` if nothing is ready, and tells whether anything ran.
   */
  turn(timeoutMs: number, isDone?: () => boolean): boolean {
    const hasRun = this.runReady(timeoutMs, isDone);
    if (hasRun && this.depth > 0) this.afterNestedTurn();
    return hasRun;
  }

  private runReady(timeoutMs: number, isDone?: () => boolean): boolean {
    const ranOwnTasks = this.runOwnTasks();
    if (ranOwnTasks && isDone?.()) return true;
    const untilTimer = this.timers.length > 0 ? this.timers[0].dueAt - performance.now() : Infinity;
    const task = this.source.next(ranOwnTasks ? 0 : Math.max(0, Math.min(timeoutMs, untilTimer)));
    if (task) this.runTask(task);
    return task !== undefined || ranOwnTasks || this.runOwnTasks();
  }

  private runOwnTasks(): boolean {
    if (this.timers.length > 0) {
      const now = performance.now();
      // A due timer stays in the list until it runs, so that an earlier one can still cancel it.
      if (this.scheduled.length === 0 && this.timers[0].dueAt <= now) {
        this.runTask(this.timers.splice(0, 1)[0].task);
        return true;
      }
    }
    const count = this.scheduled.length;
    for (let index = 0; index < count && this.scheduled.length > 0; index++)
      this.runTask(this.scheduled.splice(0, 1)[0]);
    return count > 0;
  }
}
