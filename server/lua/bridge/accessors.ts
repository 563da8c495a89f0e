// Variables, options and the environment as tables: `vim.g`, `vim.bo`, `vim.env` and the rest.
import { ApiError } from '../../editor/api-values.ts';
import { deleteEntryForApi, setEntryForApi } from '../../editor/checked-entries.ts';
import type { Context } from '../../editor/context.ts';
import type { VimDict } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { checkString, type Library } from '../library/arguments.ts';
import { libraryError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import { type LuaValue, none, type Results } from '../runtime/values.ts';
import { apiFunction } from './api.ts';
import type { Interpreter } from './interpreter.ts';
import { fromVim, toVim } from './vim-values.ts';
import { callVimscript } from './vimscript.ts';

function accessor(get: (key: LuaValue) => Results, set: (key: LuaValue, value: LuaValue) => unknown): LuaTable {
  return LuaTable.of(
    {},
    LuaTable.of({ __index: (_, key) => get(key), __newindex: (_, key, value) => (set(key, value), none) }),
  );
}

type Scope = 'g' | 'v' | 'b' | 'w' | 't';

/** `handle` 0 means the current one. */
function variablesOf(ctx: Context, scope: Scope, handle: number): VimDict {
  const { editor } = ctx;
  if (scope === 'g' || scope === 'v') return scope === 'g' ? editor.variables : editor.vimVariables;
  const [kind, current, all] = {
    b: ['buffer', ctx.buffer, editor.buffers] as const,
    w: ['window', ctx.window, editor.windows] as const,
    t: ['tabpage', ctx.tabPage, editor.tabPages] as const,
  }[scope];
  const owner = handle === 0 ? current : all.get(handle);
  if (!owner) throw new ApiError('validation', `scoped variable: Invalid ${kind} id: ${handle}`);
  return owner.variables;
}

function getVariable(lua: Interpreter, scope: Scope, handle: number, name: ByteString): LuaValue {
  const { ctx } = lua;
  const variables = variablesOf(ctx, scope, handle);
  if (scope === 'g' && name.includes('#') && !variables.entries.has(name)) {
    ctx.ports.script.sourceRuntime(ctx, `autoload/${name.replace(/#[^#]*$/, '').replaceAll('#', '/')}.vim`, false);
  }
  const value = variables.get(name);
  return value === undefined ? undefined : fromVim(lua, value);
}

function setVariable(lua: Interpreter, scope: Scope, handle: number, name: ByteString, value: LuaValue): void {
  const { ctx } = lua;
  const variables = variablesOf(ctx, scope, handle);
  if (value !== undefined) setEntryForApi(ctx, variables, name, toVim(lua, value));
  else if (variables.entries.has(name)) deleteEntryForApi(ctx, variables, name);
}

function variableTable(lua: Interpreter, scope: Scope, handle?: number): LuaTable {
  const takesHandle = handle === undefined && 'bwt'.includes(scope);
  return accessor(
    (key) =>
      takesHandle && typeof key === 'number'
        ? variableTable(lua, scope, key)
        : getVariable(lua, scope, handle ?? 0, checkString(key, 2)),
    (key, value) => setVariable(lua, scope, handle ?? 0, checkString(key, 2), value),
  );
}

/** `narrow` gives the table for a numeric index, where one is allowed. */
function optionTable(lua: Interpreter, target: Library, narrow?: (handle: number) => LuaTable): LuaTable {
  const options = LuaTable.of(target);
  return accessor(
    (key) =>
      narrow && typeof key === 'number' ? narrow(key) : apiFunction(lua, 'nvim_get_option_value')(key, options),
    (key, value) => apiFunction(lua, 'nvim_set_option_value')(key, value, options),
  );
}

function windowOptionTable(lua: Interpreter, window: number): LuaTable {
  return optionTable(lua, { win: window }, (buffer) => {
    if (buffer !== 0) throw libraryError('only bufnr=0 is supported');
    return optionTable(lua, { win: window, scope: 'local' });
  });
}

export function accessorMembers(lua: Interpreter): Library {
  return {
    ...Object.fromEntries((['g', 'v', 'b', 'w', 't'] as const).map((scope) => [scope, variableTable(lua, scope)])),
    o: optionTable(lua, {}),
    go: optionTable(lua, { scope: 'global' }),
    bo: optionTable(lua, { buf: 0 }, (buffer) => optionTable(lua, { buf: buffer })),
    wo: optionTable(lua, { win: 0 }, (window) => windowOptionTable(lua, window)),
    env: accessor(
      (name) => lua.process.environment.get(checkString(name, 2)),
      (name, value) => callVimscript(lua, 'setenv', [name, value]),
    ),
  };
}
