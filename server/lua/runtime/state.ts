import type { OutputSink } from '../../files/processes.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Interrupt } from '../../host/interrupt.ts';
import type { ProcessState } from '../../host/process-state.ts';
import { Frame, type Realm, stack } from './call-stack.ts';
import { protectedCall } from './calls.ts';
import { Collector } from './collector.ts';
import type { Coroutine, Scheduler } from './coroutine.ts';
import type { LuaError } from './errors.ts';
import { LuaTable } from './table.ts';
import type { LuaValue } from './values.ts';

/** One interpreter. */
export abstract class LuaState implements Realm, Scheduler {
  globals = new LuaTable();
  /** `package.loaded` */
  readonly loaded = new LuaTable();
  readonly registry = LuaTable.of({ _LOADED: this.loaded });
  readonly typeMetatables: Realm['typeMetatables'] = {};
  readonly collector = new Collector();
  running: Coroutine | undefined = undefined;

  constructor(
    readonly process: ProcessState,
    readonly interrupt: Interrupt,
  ) {}

  /** Runs a command of `/bin/sh` to its end, and gives its exit status. Its output goes to `sink`. */
  abstract runShell(command: ByteString, input: ByteString, sink: OutputSink): number;

  /** The way in from the host. Gives the results, or the error. */
  enter(callee: LuaValue, values: readonly LuaValue[]): readonly LuaValue[] | LuaError {
    const { top, realm } = stack;
    if (realm !== this) stack.top = new Frame(undefined, undefined);
    stack.realm = this;
    try {
      return protectedCall(callee, values);
    } finally {
      stack.top = top;
      stack.realm = realm;
    }
  }
}
