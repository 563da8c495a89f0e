// The parts of `vim` that are made on first use, and that `require` finds whatever 'runtimepath' says.
import { attached } from '../../editor/attached.ts';
import type { Editor } from '../../editor/editor.ts';
import type { BundledScript } from '../../host/bundled-script.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { loadText } from '../library/loading.ts';
import { callForValue } from '../runtime/calls.ts';
import type { LuaValue } from '../runtime/values.ts';

export interface LuaModule {
  /** For `require`. A module named `vim.x` is also the member `x` of `vim`. */
  readonly name: string;
  /** Fields of the module that are members of `vim` themselves. */
  readonly members?: readonly string[];
  /** Makes the module; or else Lua source that returns it. */
  readonly create: ((lua: Interpreter) => LuaValue) | Pick<BundledScript, 'text'>;
}

export const luaModulesOf = attached((_editor: Editor): LuaModule[] => []);

/** Call it from an area's `install`. */
export function addLuaModules(editor: Editor, modules: readonly LuaModule[]): void {
  luaModulesOf(editor).push(...modules);
}

/** Runs bundled Lua source, which gets `values` as `...`, and gives what it returns. */
export function runBundled(
  lua: Interpreter,
  name: string,
  { text }: Pick<BundledScript, 'text'>,
  ...values: LuaValue[]
): LuaValue {
  return callForValue(loadText(lua, text, `@${name.replaceAll('.', '/')}.lua`), ...values);
}

export function createModule(lua: Interpreter, { name, create }: LuaModule): LuaValue {
  return typeof create === 'function' ? create(lua) : runBundled(lua, name, create);
}

/** The names that `vim` has or gets on first use of a module. */
export function memberNamesOf({ name, members }: LuaModule): readonly string[] {
  return members ?? /^vim\.(\w+)$/.exec(name)?.slice(1) ?? [];
}
