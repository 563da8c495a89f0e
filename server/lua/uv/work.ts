// `vim.uv.new_work`. There are no threads: the work runs in a later turn of the loop, cut off from its upvalues.
import { runFast } from '../bridge/events.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { dumpFunction } from '../compiler/compile.ts';
import { checkFunction, checkString, type Library } from '../library/arguments.ts';
import { call } from '../runtime/calls.ts';
import { typeError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import { all, type LuaFunction, type LuaValue, none, type Results, Userdata } from '../runtime/values.ts';
import { callSoon, checkCallback } from './handle.ts';

class Work extends Userdata {
  constructor(
    metatable: LuaTable,
    readonly task: LuaFunction,
    readonly onDone: LuaValue,
  ) {
    super(metatable);
  }
}

export function workFunctions(lua: Interpreter): Library {
  const queue = (work: LuaValue, ...values: LuaValue[]): Results => {
    if (!(work instanceof Work)) throw typeError(1, 'luv_work_ctx', work);
    let results = none;
    callSoon(lua, () => {
      runFast(lua, () => (results = all(work.task(...values))), none);
      return call(work.onDone, ...results);
    });
    return true;
  };
  const metatable = LuaTable.of({ __index: LuaTable.of({ queue }) });
  return {
    queue_work: queue,
    new_work: (task, onDone) => {
      const closure = typeof task === 'string' ? undefined : checkFunction(task, 1).closure;
      const code = closure ? dumpFunction(closure.prototype) : checkString(task, 1);
      return new Work(metatable, lua.compile(code, '=pool'), checkCallback(onDone, 2));
    },
  };
}
