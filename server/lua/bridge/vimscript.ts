// `vim.fn`, `vim.call` and `vim.cmd`.
import { VimError } from '../../editor/errors.ts';
import { trappingErrors } from '../../editor/messages.ts';
import type { VimValue } from '../../editor/values.ts';
import { Interrupted } from '../../host/interrupt.ts';
import type { ByteString } from '../../text/bytes.ts';
import { builtinsOf } from '../../vimscript/runtime/builtin.ts';
import { checkString, type Library } from '../library/arguments.ts';
import { isCallable } from '../runtime/calls.ts';
import { libraryError, LuaError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import type { LuaFunction, LuaValue } from '../runtime/values.ts';
import { apiFunction } from './api.ts';
import { luaCaller } from './caller.ts';
import type { Interpreter } from './interpreter.ts';
import { fromVim, toFuncref, toVim } from './vim-values.ts';

/** CTRL-C is an answer to these, so scripts may catch it. Anywhere else it stops Lua for good. */
const prompts = /^(?:getchar|getcharstr|input|inputdialog|inputlist|inputsecret|confirm)$/;
const maxArguments = 20;

function readArgument(lua: Interpreter, value: LuaValue, position: number): VimValue {
  try {
    return value instanceof LuaTable && isCallable(value) && value.metatable
      ? toFuncref(lua, value)
      : toVim(lua, value);
  } catch (error) {
    throw error instanceof VimError ? libraryError(`${error.message}\nerror converting argument ${position}`) : error;
  }
}

export function callVimscript(lua: Interpreter, name: ByteString, values: readonly LuaValue[]): LuaValue {
  const { ctx } = lua;
  const { execution, editor } = ctx;
  if (execution.isFastContext && !builtinsOf(ctx).get(name)?.declaration.isFast) {
    lua.refuseInFastContext(`Vimscript function "${name}"`);
  }
  if (values.length > maxArguments) throw libraryError('Function called with too many arguments');
  const converted = values.map((value, index) => readArgument(lua, value, index + 1));
  const { caller } = execution;
  execution.caller = luaCaller(ctx);
  try {
    const result = trappingErrors(ctx, () => ctx.ports.script.call(ctx, name, converted));
    if (editor.interrupt.isRaised && prompts.test(name)) throw new Interrupted();
    return fromVim(lua, result);
  } catch (error) {
    if (error instanceof VimError) throw new LuaError(error.exceptionValue);
    if (!(error instanceof Interrupted) || !prompts.test(name)) throw error;
    editor.interrupt.clear();
    throw new LuaError(error.message);
  } finally {
    execution.caller = caller;
  }
}

/** A table whose members are made by `create` when they are first asked for. */
export function tableOnDemand(create: (name: ByteString) => LuaValue, metamethods: Library = {}): LuaTable {
  const table = new LuaTable();
  const find: LuaFunction = (_table, key) => {
    const name = checkString(key, 2);
    table.set(name, create(name));
    return table.get(name);
  };
  table.metatable = LuaTable.of({ ...metamethods, __index: find });
  return table;
}

function functionTable(lua: Interpreter): LuaTable {
  return tableOnDemand((name) => {
    if (!name.startsWith('nvim_') || !lua.ctx.ports.api.methods().has(name))
      return (...values) => callVimscript(lua, name, values);
    return () => {
      throw libraryError(`Tried to call API function with vim.fn: use vim.api.${name} instead`);
    };
  });
}

/** `vim.cmd.write('a')`, `vim.cmd.write{'a', bang = true}` and `vim.cmd.write{args = {'a'}}` as `nvim_cmd` takes them. */
function commandDescription(name: ByteString, values: LuaValue[]): LuaTable {
  const [given] = values;
  if (values.length !== 1 || !(given instanceof LuaTable))
    return LuaTable.of({ cmd: name, args: LuaTable.ofList(values) });
  const description = new LuaTable();
  for (const [key, value] of given.entries()) if (typeof key === 'string') description.setField(key, value);
  if (given.length > 0 && given.get('args') === undefined) description.setField('args', new LuaTable([...given.array]));
  description.setField('cmd', name);
  return description;
}

function commandTable(lua: Interpreter): LuaTable {
  const run = (command: LuaValue): LuaValue => {
    if (command instanceof LuaTable) return apiFunction(lua, 'nvim_cmd')(command, new LuaTable()) as LuaValue;
    apiFunction(lua, 'nvim_exec2')(command, new LuaTable());
    return '';
  };
  return tableOnDemand(
    (name) =>
      (...values) =>
        run(commandDescription(name, values)),
    { __call: (_table, command) => run(command) },
  );
}

export function vimscriptMembers(lua: Interpreter): Library {
  return {
    fn: functionTable(lua),
    cmd: commandTable(lua),
    call: (name, ...values) => callVimscript(lua, checkString(name, 1), values),
    funcref:
      (name) =>
      (...values) =>
        callVimscript(lua, checkString(name, 1), values),
  };
}
