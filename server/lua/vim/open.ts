// Makes an editor's interpreter, with the table `vim`.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { notBuilt } from '../../editor/errors.ts';
import { accessorMembers } from '../bridge/accessors.ts';
import { eventMembers, print, printText } from '../bridge/events.ts';
import { Interpreter } from '../bridge/interpreter.ts';
import { typeKey, typeNumbers, valueKey } from '../bridge/table-shape.ts';
import { vimscriptMembers } from '../bridge/vimscript.ts';
import { checkString, libraryOf } from '../library/arguments.ts';
import { loadFile } from '../library/loading.ts';
import { openStandardLibrary, packageField } from '../library/standard.ts';
import { callForValue } from '../runtime/calls.ts';
import { readIndex, writeIndex } from '../runtime/operations.ts';
import { LuaTable } from '../runtime/table.ts';
import type { LuaFunction, LuaValue } from '../runtime/values.ts';
import { runDebugPrompt } from './debug-prompt.ts';
import { inspect } from './inspect.ts';
import { createModule, luaModulesOf, memberNamesOf } from './modules.ts';
import { stringMembers } from './strings.ts';
import { tableMembers } from './tables.ts';
import { validate } from './validate.ts';

const formerNames: ReadonlyMap<LuaValue, string> = new Map([
  ['loop', 'uv'],
  ['highlight', 'hl'],
]);
/** Neovim's modules. One that no feature has added is an error to use, and not just nil. */
const knownModules = /^(?:diagnostic|filetype|health|lsp|net|pack|provider|secure|snippet|spell|treesitter)$/;

function findMember(lua: Interpreter, require: LuaValue, key: LuaValue): LuaValue {
  const name = formerNames.get(key) ?? key;
  const module = luaModulesOf(lua.ctx.editor).find((candidate) => memberNamesOf(candidate).includes(name as string));
  if (!module && typeof key === 'string' && knownModules.test(key)) throw notBuilt(`vim.${key}`);
  if (!module) return undefined;
  const loaded = callForValue(require, module.name);
  lua.vim.set(key, module.members ? readIndex(loaded, name) : loaded);
  return lua.vim.get(key);
}

/** Finds `lua/name.lua` or `lua/name/init.lua` in 'runtimepath'. */
function runtimePathLoader(lua: Interpreter): LuaFunction {
  return (name) => {
    const { ctx } = lua;
    const path = `lua/${checkString(name, 1)
      .replaceAll('.', '/')
      .replace(/[\\ *?[{$`]/g, '\\$&')}`;
    const [found] = ctx.ports.script.findRuntimeFiles(ctx, `${path}.lua ${path}/init.lua`, false);
    return found === undefined ? undefined : loadFile(lua, found);
  };
}

function typeTable(): LuaTable {
  const types = libraryOf(typeNumbers);
  for (const [name, number] of Object.entries(typeNumbers)) types.set(number, name);
  return types;
}

function open(ctx: Context): Interpreter {
  const lua = new Interpreter(ctx);
  const { vim, globals } = lua;
  openStandardLibrary(lua);
  const require = globals.get('require');
  for (const members of [
    stringMembers,
    tableMembers(lua),
    vimscriptMembers(lua),
    accessorMembers(lua),
    eventMembers(lua),
  ]) {
    libraryOf(members, vim);
  }
  libraryOf(
    {
      ...{
        validate,
        NIL: lua.nil,
        _empty_dict_mt: lua.dictionaryMark,
        type_idx: typeKey,
        val_idx: valueKey,
        types: typeTable(),
      },
      _submodules: libraryOf(
        Object.fromEntries(
          luaModulesOf(ctx.editor)
            .flatMap(memberNamesOf)
            .map((name) => [name, true]),
        ),
      ),
      log: LuaTable.of({ levels: libraryOf({ TRACE: 0, DEBUG: 1, INFO: 2, WARN: 3, ERROR: 4, OFF: 5 }) }),
      print: (...values) => {
        printText(lua, values.map((value) => (typeof value === 'string' ? value : inspect(lua, value))).join('\n'));
        return values;
      },
    },
    vim,
  );
  vim.metatable = LuaTable.of({ __index: (_vim, key) => findMember(lua, require, key) });
  libraryOf({ vim, print: (...values) => print(lua, values) }, globals);
  writeIndex(globals.get('debug'), 'debug', () => runDebugPrompt(lua));
  lua.loaded.set('vim', vim);
  const preload = packageField(lua, 'preload');
  for (const module of luaModulesOf(ctx.editor)) preload.set(module.name, () => createModule(lua, module));
  packageField(lua, 'loaders').array.splice(1, 0, runtimePathLoader(lua));
  ctx.editor.signals.idle.listen(() => lua.collector.collectIfGrown());
  return lua;
}

const slotOf = attached((_editor: Editor): { lua?: Interpreter } => ({}));

/** The editor's interpreter, which is made on first use. */
export function luaOf(ctx: Context): Interpreter {
  return (slotOf(ctx.editor).lua ??= open(ctx));
}

/** Tells without starting Lua. */
export function hasLoaded(ctx: Context, moduleName: string): boolean {
  return slotOf(ctx.editor).lua?.loaded.get(moduleName) !== undefined;
}
