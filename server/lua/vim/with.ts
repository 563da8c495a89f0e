// `vim._with`: runs a function with another buffer or window, options, environment or command modifiers.
// It is not in the help, but Neovim's runtime files and many plugins call it.
import { withBuffer, withWindow } from '../../editor/windows/current.ts';
import { withModifiers } from '../../ex/line/modifiers.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { apiFunction } from '../bridge/api.ts';
import { libraryOf } from '../library/arguments.ts';
import { call } from '../runtime/calls.ts';
import { libraryError } from '../runtime/errors.ts';
import { readIndex, writeIndex } from '../runtime/operations.ts';
import { LuaTable } from '../runtime/table.ts';
import { first, type LuaValue, type Results } from '../runtime/values.ts';
import { expectTable, validate } from './validate.ts';

const flags = [
  'hide',
  'keepalt',
  'keepjumps',
  'keepmarks',
  'keeppatterns',
  'lockmarks',
  'noautocmd',
  'sandbox',
  'silent',
  'unsilent',
];
/** In the order in which they are applied. */
const settings = ['o', 'wo', 'bo', 'go', 'env'];

/** The accessors that setting `name` through `scope` changes, the global one last. */
function affectedScopes(lua: Interpreter, scope: string, name: LuaValue): string[] {
  if (scope !== 'o' && scope !== 'wo') return [scope];
  const owner = readIndex(first(apiFunction(lua, 'nvim_get_option_info2')(name, new LuaTable())), 'scope');
  return owner === 'global' ? ['go'] : [owner === 'buf' ? 'bo' : 'wo', 'go'];
}

function withSettings(lua: Interpreter, context: LuaTable, action: () => Results): Results {
  const changes = settings.flatMap((scope) => {
    const values = context.get(scope);
    return values instanceof LuaTable ? values.entries().map(([name, value]) => ({ scope, name, value })) : [];
  });
  const saved = changes
    .flatMap(({ scope, name }) => affectedScopes(lua, scope, name).map((affected) => ({ scope: affected, name })))
    .map(({ scope, name }) => ({ scope, name, value: readIndex(lua.vim.get(scope), name) }))
    .sort((left, right) => settings.indexOf(left.scope) - settings.indexOf(right.scope));
  const apply = ({ scope, name, value }: (typeof changes)[number]): void => writeIndex(lua.vim.get(scope), name, value);
  try {
    changes.forEach(apply);
    return action();
  } finally {
    saved.forEach(apply);
  }
}

function withPlace(lua: Interpreter, context: LuaTable, action: () => Results): Results {
  const { ctx } = lua;
  const [bufferId, windowId] = [context.get('buf'), context.get('win')];
  const buffer = bufferId === 0 ? ctx.buffer : ctx.editor.buffers.get(bufferId as number);
  const window = windowId === 0 ? ctx.window : ctx.findWindow(windowId as number);
  if (bufferId !== undefined && !buffer) throw libraryError(`Invalid buffer id: ${bufferId}`);
  if (windowId !== undefined && !window) throw libraryError(`Invalid window id: ${windowId}`);
  if (buffer && window && window.buffer !== buffer) throw libraryError('Can not set both `buf` and `win` context.');
  return window ? withWindow(ctx, window, action) : buffer ? withBuffer(ctx, buffer, action) : action();
}

function runWith(lua: Interpreter, given: LuaValue, action: LuaValue): Results {
  const context = expectTable('context', given);
  validate('f', action, 'function', undefined, undefined);
  const check = (type: string) => (key: string) => validate(`context.${key}`, context.get(key), type, true, undefined);
  [...flags, 'emsg_silent'].forEach(check('boolean'));
  settings.forEach(check('table'));
  ['buf', 'win'].forEach(check('number'));
  const modifiers = {
    ...Object.fromEntries(flags.filter((flag) => context.get(flag) === true).map((flag) => [flag, true])),
    ...(context.get('emsg_silent') === true && { silentErrors: true }),
  };
  return withModifiers(lua.ctx, modifiers, () =>
    withPlace(lua, context, () => withSettings(lua, context, () => call(action))),
  );
}

export function withModule(lua: Interpreter): LuaTable {
  return libraryOf({ _with: (context, action) => runWith(lua, context, action) });
}
