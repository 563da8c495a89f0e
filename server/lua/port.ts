// The ways in which the rest of the editor runs Lua.
import { ApiError, type ApiValue } from '../editor/api-values.ts';
import type { Context } from '../editor/context.ts';
import { VimError } from '../editor/errors.ts';
import type { LuaPort } from '../editor/ports/lua.ts';
import type { VimValue } from '../editor/values.ts';
import type { ByteString } from '../text/bytes.ts';
import { fromApi, toApi } from './bridge/api-values.ts';
import { fromVim, toVim } from './bridge/vim-values.ts';
import { loadFile } from './library/loading.ts';
import { LuaError } from './runtime/errors.ts';
import { LuaTable } from './runtime/table.ts';
import type { LuaValue } from './runtime/values.ts';
import { luaOf } from './vim/open.ts';

export function runChunk(
  ctx: Context,
  code: ByteString,
  name: ByteString,
  values: readonly LuaValue[] = [],
): readonly LuaValue[] {
  const lua = luaOf(ctx);
  return lua.run(
    ctx,
    lua.loading('E5107: Lua: ', () => lua.compile(code, name)),
    values,
    'E5108: Lua: ',
  );
}

/** Runs a chunk for Vimscript, and gives its first result. */
export function evaluateChunk(ctx: Context, code: ByteString, name: ByteString, values: readonly VimValue[]): VimValue {
  const lua = luaOf(ctx);
  return toVim(
    lua,
    runChunk(
      ctx,
      code,
      name,
      values.map((value) => fromVim(lua, value)),
    )[0],
  );
}

/** Runs a chunk for `nvim_exec_lua`, and gives its first result. Throws an `ApiError`. */
export function executeForApi(ctx: Context, code: ByteString, values: readonly ApiValue[]): ApiValue {
  const lua = luaOf(ctx);
  let kind: ApiError['kind'] = 'validation';
  try {
    const chunk = lua.loading('Lua: ', () => lua.compile(code, '<nvim>'));
    kind = 'exception';
    return toApi(
      lua,
      lua.run(
        ctx,
        chunk,
        values.map((value) => fromApi(lua, value)),
        'Lua: ',
      )[0],
    );
  } catch (error) {
    throw error instanceof VimError ? new ApiError(kind, error.message) : error;
  }
}

/** For a default mapping: runs `code` as a Lua callback is run, and gives its first result. */
export function luaAction(code: ByteString): (ctx: Context) => ApiValue {
  return (ctx) => toApi(luaOf(ctx), runChunk(ctx, code, '=default mapping')[0]);
}

/** For completion: the strings in the list that `code` returns. There are none if it fails. */
export function stringsFromLua(ctx: Context, code: ByteString, ...values: LuaValue[]): ByteString[] {
  const lua = luaOf(ctx);
  const outcome = lua.attempt(ctx, lua.compile(code, '=completion'), values);
  const list = outcome instanceof LuaError ? undefined : outcome[0];
  return list instanceof LuaTable ? list.array.filter((item) => typeof item === 'string') : [];
}

/** Reads standard input if there is no path. */
function runFile(ctx: Context, path: ByteString | undefined): void {
  const lua = luaOf(ctx);
  lua.run(
    ctx,
    lua.loading('E5112: Lua chunk: ', () => loadFile(lua, path)),
    [],
    'E5113: Lua chunk: ',
  );
}

export const luaPort: LuaPort = {
  sourceFile: runFile,
  execute: (ctx, code, name) => void runChunk(ctx, code, name),
  callFunction: (ctx, name, values) => evaluateChunk(ctx, `return ${name}(...)`, 'v:lua', values),
  hasFunction: (ctx, name) => {
    const lua = luaOf(ctx);
    const outcome = lua.attempt(ctx, () => lua.compile(`return ${name}`, 'v:lua')(), []);
    return !(outcome instanceof LuaError) && typeof outcome[0] === 'function';
  },
  runMainScript: (ctx, path, scriptArguments) => {
    const table = new LuaTable([...scriptArguments]);
    table.set(0, path);
    luaOf(ctx).globals.set('arg', table);
    runFile(ctx, path === '-' ? undefined : path);
  },
};
