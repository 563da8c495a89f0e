// Calling a function or lambda that a script has defined.
import { saveSearchMemory } from '../../editing/search/last-pattern.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { noModifiers, type ScriptOrigin } from '../../editor/execution.ts';
import { showCaught } from '../../editor/messages.ts';
import { type Callable, type VimDict, VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { LineRange } from '../../text/position.ts';
import type { FunctionSyntax } from '../syntax/tree.ts';
import { argumentCountError } from './builtin.ts';
import { Frame, Layout } from './frame.ts';
import type { ScriptState } from './state.ts';
import { traceCall, Verbosity } from './verbose.ts';

/** What all functions that are made from one definition share. */
export class FunctionCode {
  /** The parameters take the first slots. */
  readonly layout = new Layout();
  readonly parameterCount: number;
  readonly requiredCount: number;
  readonly needsSelf: boolean;
  readonly continuesAfterError: boolean;

  constructor(
    readonly syntax: FunctionSyntax,
    readonly isLambda: boolean,
    /** Runs the body in a frame whose given arguments are in place. */
    readonly run: (frame: Frame) => VimValue,
  ) {
    for (const name of syntax.parameters) this.layout.slotOf(isLambda ? name : `a:${name}`);
    this.parameterCount = syntax.parameters.length;
    this.requiredCount = this.parameterCount - syntax.defaults.length;
    this.needsSelf = syntax.attributes.has('dict');
    this.continuesAfterError = !isLambda && !syntax.attributes.has('abort');
  }
}

/** Call it before anything that may change the last search pattern or what `.` repeats: a function leaves both alone. */
export function preserveUserState({ ctx, state }: Frame): void {
  if (state.functionDepth === 0 || state.restoreUserState) return;
  const restorers = [saveSearchMemory(ctx), ctx.ports.modes.saveRepeat(ctx)];
  state.restoreUserState = () => restorers.forEach((restore) => restore());
}

export class UserFunction implements Callable {
  /** How many of its calls are under way. */
  activeCalls = 0;
  isDeleted = false;
  private readonly state: ScriptState;
  private readonly scriptVariables: VimDict | undefined;
  private readonly isSandboxed: boolean;

  constructor(
    readonly name: ByteString,
    readonly code: FunctionCode,
    readonly origin: ScriptOrigin,
    definer: Frame,
    /** The call whose variables it sees. */
    private readonly enclosing: Frame | undefined,
  ) {
    if (enclosing) enclosing.isCaptured = true;
    this.state = definer.state;
    this.scriptVariables = definer.scriptVariables;
    this.isSandboxed = definer.ctx.execution.sandbox > 0;
  }

  checkCount(count: number): void {
    const { code } = this;
    if (count < code.requiredCount) throw argumentCountError(this.name, false);
    if (count > code.parameterCount && !code.syntax.takesMore) throw argumentCountError(this.name, true);
  }

  private prepare(ctx: Context, values: VimValue[], self: VimDict | undefined): Frame {
    const { code } = this;
    const { layout, parameterCount } = code;
    if (this.isDeleted) throw new VimError(`E933: Function was deleted: ${this.name}`);
    if (values.length !== parameterCount) this.checkCount(values.length);
    if (code.needsSelf && !self) throw new VimError(`E725: Calling dict function without Dictionary: ${this.name}`);
    if (this.state.functionDepth >= ctx.options.maxfuncdepth) {
      throw new VimError("E132: Function call depth is higher than 'maxfuncdepth'");
    }
    const frame = new Frame(ctx, this.state, 'function', this.name, this.origin, this.scriptVariables);
    const slots = (frame.slots = new Array<VimValue | undefined>(layout.slots.size));
    for (let index = Math.min(values.length, parameterCount) - 1; index >= 0; index--) slots[index] = values[index];
    if (values.length > parameterCount) frame.extras = { more: new VimList(values.slice(parameterCount)) };
    if (self && code.needsSelf) slots[layout.slotOf('self')] = self;
    frame.callable = this;
    frame.layout = layout;
    frame.enclosing = this.enclosing;
    frame.cursorLine = ctx.window.cursor.line;
    frame.continuesAfterError = code.continuesAfterError;
    return frame;
  }

  invoke(ctx: Context, values: VimValue[], self?: VimDict, range?: LineRange): VimValue {
    const frame = this.prepare(ctx, values, self);
    if (range) (frame.extras ??= {}).range = range;
    const { state } = this;
    const { execution } = ctx;
    const { source, modifiers, hasFailed } = execution;
    ctx.editor.interrupt.poll();
    execution.source = frame;
    execution.modifiers = noModifiers;
    execution.hasFailed = false;
    if (this.isSandboxed) execution.sandbox++;
    state.functionDepth++;
    this.activeCalls++;
    try {
      return ctx.options.verbose < Verbosity.calls ? this.code.run(frame) : traceCall(frame, values, this.code.run);
    } finally {
      execution.source = source;
      execution.modifiers = modifiers;
      execution.hasFailed ||= hasFailed;
      this.activeCalls--;
      if (this.isSandboxed) execution.sandbox--;
      this.leave(frame);
    }
  }

  /**
   * A quicker way to make many calls with two arguments, as `map()` and `sort()` do, if it is a lambda that takes just
   * those. The calls share one frame for as long as nothing else holds on to it.
   */
  pairCaller(ctx: Context): ((first: VimValue, second: VimValue) => VimValue) | undefined {
    const { code, state } = this;
    if (!code.isLambda || code.parameterCount !== 2 || this.isSandboxed || ctx.execution.modifiers !== noModifiers)
      return undefined;
    const { execution } = ctx;
    let frame: Frame | undefined;
    return (first, second) => {
      if (!frame || frame.isCaptured || frame.extras) frame = this.prepare(ctx, [first, second], undefined);
      for (let slot = frame.slots.length - 1; slot > 1; slot--) frame.slots[slot] = undefined;
      frame.slots[0] = first;
      frame.slots[1] = second;
      execution.source = frame;
      state.functionDepth++;
      try {
        return code.run(frame);
      } finally {
        execution.source = frame.parent;
        this.leave(frame);
      }
    };
  }

  private leave(frame: Frame): void {
    const { state } = this;
    if (--state.functionDepth === 0 && state.restoreUserState) {
      state.restoreUserState();
      state.restoreUserState = undefined;
    }
    if (frame.extras?.deferred) this.runDeferred(frame, frame.extras.deferred);
  }

  /** Every action runs. Their errors and exceptions are shown, and affect nothing else. */
  private runDeferred(frame: Frame, actions: (() => void)[]): void {
    const { ctx } = frame;
    const { source, hasFailed, errorTraps, sandbox } = ctx.execution;
    Object.assign(ctx.execution, { source: frame, errorTraps: 0, sandbox: sandbox + Number(this.isSandboxed) });
    try {
      actions.pop()?.();
    } catch (error) {
      if (!(error instanceof VimError)) throw error;
      showCaught(ctx, error);
    } finally {
      Object.assign(ctx.execution, { source, hasFailed, errorTraps, sandbox });
      if (actions.length > 0) this.runDeferred(frame, actions);
    }
  }
}
