// Timers, and `wait()`.
import { attached } from '../../../editor/attached.ts';
import type { Context } from '../../../editor/context.ts';
import type { Editor } from '../../../editor/editor.ts';
import { VimError } from '../../../editor/errors.ts';
import { reportCaught, showCaught } from '../../../editor/messages.ts';
import { Funcref, VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import type { Timer } from '../../../host/event-loop.ts';
import { isNumber, optional, requireNumber, toBoolean, toDict, toNumber, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { toCallbackFuncref } from '../../runtime/functions.ts';
import { emptyList, minusOne } from '../values/results.ts';

/** A timer whose callback fails this often is stopped. */
const mostFailures = 3;

interface ScriptTimer {
  readonly id: number;
  readonly milliseconds: number;
  readonly callback: Funcref;
  /** Below 0 for no end. */
  remaining: number;
  failures: number;
  /** Absent while it is paused or its callback runs. */
  pending: Timer | undefined;
  isPaused: boolean;
}

const timersOf = attached((_editor: Editor) => ({ all: new Map<number, ScriptTimer>(), lastId: 0 }));

function stop(ctx: Context, timer: ScriptTimer | undefined): void {
  timer?.pending?.cancel();
  timersOf(ctx.editor).all.delete(timer?.id ?? 0);
}

function arm(ctx: Context, timer: ScriptTimer): void {
  timer.pending?.cancel();
  timer.pending = timer.isPaused ? undefined : ctx.editor.loop.setTimer(timer.milliseconds, () => fire(ctx, timer));
}

function fire(ctx: Context, timer: ScriptTimer): void {
  const { errorCount } = ctx.execution;
  timer.pending = undefined;
  if (timer.remaining > 0) timer.remaining--;
  try {
    ctx.ports.script.call(ctx, timer.callback, [timer.id]);
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    showCaught(ctx, error);
  } finally {
    if (ctx.execution.errorCount > errorCount) timer.failures++;
    if (timer.remaining === 0 || timer.failures >= mostFailures) stop(ctx, timer);
    else if (timersOf(ctx.editor).all.has(timer.id)) arm(ctx, timer);
  }
}

function start(ctx: Context, [time, callee, options]: readonly VimValue[]): number {
  const repeat = options === undefined ? 1 : optional(toDict(options, 3).get('repeat'), toNumber, 1);
  if (callee === '') throw new VimError('E921: Invalid callback argument');
  const callback = toCallbackFuncref(ctx, callee);
  const timers = timersOf(ctx.editor);
  const milliseconds = toNumber(time);
  const timer = {
    id: ++timers.lastId,
    milliseconds,
    callback,
    remaining: repeat || 1,
    failures: 0,
    pending: undefined,
    isPaused: false,
  };
  timers.all.set(timer.id, timer);
  arm(ctx, timer);
  return timer.id;
}

function describe({ id, milliseconds, remaining, isPaused, callback }: ScriptTimer): VimDict {
  return VimDict.of({ id, time: milliseconds, paused: Number(isPaused), repeat: Math.max(remaining, -1), callback });
}

function wait(ctx: Context, [timeout, condition, interval = 200]: readonly VimValue[]): number {
  if (!isNumber(timeout)) throw new VimError('E475: Invalid value for argument 1');
  if (!isNumber(interval) || interval <= 0) throw new VimError('E475: Invalid value for argument 3');
  const { loop, interrupt } = ctx.editor;
  const { script, display } = ctx.ports;
  const deadline = timeout < 0 ? Infinity : performance.now() + Number(timeout);
  const countErrors = (): number => ctx.execution.errorCount + ctx.execution.silencedErrorCount;
  const errorCount = countErrors();
  const holds = (): boolean =>
    toBoolean(
      condition instanceof Funcref ? script.call(ctx, condition, []) : script.evaluate(ctx, toText(condition)),
    ) || countErrors() > errorCount;
  try {
    for (;;) {
      const result = loop.waitUntil(holds, Math.min(Number(interval), deadline - performance.now()), () =>
        display.update(ctx),
      );
      if (result === 'done') return countErrors() > errorCount ? -3 : 0;
      if (result === 'interrupted') return interrupt.clear() ?? -2;
      if (performance.now() >= deadline) return -1;
    }
  } catch (error) {
    reportCaught(ctx, error);
    return -3;
  }
}

export const timerBuiltins = [
  defineBuiltin({
    signature: 'timer_start(milliseconds, callback, options?)',
    doc: 'Has a function called after a time, once or repeatedly. Gives the id of the timer.',
    isUnsafe: true,
    failure: minusOne,
    run: start,
  }),
  defineBuiltin({
    signature: 'timer_stop(id)',
    doc: 'Stops a timer.',
    run: (ctx, [id]) => stop(ctx, timersOf(ctx.editor).all.get(requireNumber(id, 1))),
  }),
  defineBuiltin({
    signature: 'timer_stopall()',
    doc: 'Stops all timers.',
    base: 0,
    run: (ctx) => timersOf(ctx.editor).all.forEach((timer) => stop(ctx, timer)),
  }),
  defineBuiltin({
    signature: 'timer_pause(id, pauses)',
    doc: 'Pauses a timer, or starts its time afresh.',
    run: (ctx, [id, pauses]) => {
      if (!isNumber(id)) throw new VimError('E39: Number expected');
      const timer = timersOf(ctx.editor).all.get(Number(id));
      if (!timer || timer.isPaused === toBoolean(pauses)) return;
      timer.isPaused = !timer.isPaused;
      arm(ctx, timer);
    },
  }),
  defineBuiltin({
    signature: 'timer_info(id?)',
    doc: 'The state of one timer, or of all.',
    failure: emptyList,
    run: (ctx, [id]) => {
      const wanted = optional(id, (value) => requireNumber(value, 1), undefined);
      const timers = [...timersOf(ctx.editor).all.values()];
      return new VimList(timers.filter((timer) => wanted === undefined || timer.id === wanted).map(describe));
    },
  }),
  defineBuiltin({
    signature: 'wait(timeout, condition, interval?)',
    doc: 'Waits until a condition holds: 0 if it does, -1 on timeout, -2 on CTRL-C, -3 on an error.',
    base: 0,
    failure: minusOne,
    run: wait,
  }),
];
