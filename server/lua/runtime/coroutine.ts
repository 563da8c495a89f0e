import { Frame, stack } from './call-stack.ts';
import { resumableOf } from './closure.ts';
import { asLuaError, LuaError } from './errors.ts';
import { all, type LuaFunction, type LuaValue, type Resumable, Userdata } from './values.ts';

/** Which coroutine of an interpreter is running, if any. */
export interface Scheduler {
  running: Coroutine | undefined;
}

export class Coroutine extends Userdata {
  status: 'suspended' | 'running' | 'normal' | 'dead' = 'suspended';
  /** The innermost function of a coroutine that is not running. An error leaves it in place, for a traceback. */
  frame: Frame | undefined = undefined;
  private generator: ReturnType<Resumable> | undefined = undefined;

  constructor(private readonly body: LuaFunction) {
    super();
  }

  override get typeName(): string {
    return 'thread';
  }

  /** Gives the values that it yields or returns, or its error. */
  resume(scheduler: Scheduler, values: readonly LuaValue[]): readonly LuaValue[] | LuaError {
    if (this.status !== 'suspended') {
      return new LuaError(`cannot resume ${this.status === 'dead' ? 'dead' : 'running'} coroutine`);
    }
    const { top } = stack;
    const outer = scheduler.running;
    if (outer) outer.status = 'normal';
    scheduler.running = this;
    this.status = 'running';
    try {
      return this.step(values);
    } catch (error) {
      this.status = 'dead';
      const failure = asLuaError(error);
      this.frame = failure.frame;
      return failure;
    } finally {
      stack.top = top;
      scheduler.running = outer;
      if (outer) outer.status = 'running';
    }
  }

  private step(values: readonly LuaValue[]): readonly LuaValue[] {
    stack.top = this.frame?.parent ?? new Frame(undefined, undefined);
    this.generator ??= resumableOf(this.body)?.(...values);
    const step = this.generator?.next(values) ?? { done: true, value: this.body(...values) };
    this.status = step.done ? 'dead' : 'suspended';
    this.frame = step.done ? undefined : new Frame(stack.top, undefined);
    return all(step.value);
  }
}
