import { readIndex } from '../runtime/operations.ts';
import type { LuaState } from '../runtime/state.ts';
import { LuaTable } from '../runtime/table.ts';
import { checkTable, libraryOf } from './arguments.ts';
import { baseLibrary } from './base.ts';
import { coroutineLibrary } from './coroutine.ts';
import { debugLibrary } from './debug.ts';
import { ioLibrary } from './io.ts';
import { loadingLibrary } from './loading.ts';
import { bitLibrary, mathLibrary } from './numbers.ts';
import { osLibrary } from './os.ts';
import { stringLibrary } from './string.ts';
import { tableExtensions, tableLibrary } from './table.ts';

/** A field of the `package` table. */
export function packageField(state: LuaState, name: 'preload' | 'loaders'): LuaTable {
  return checkTable(readIndex(state.loaded.get('package'), name), 1);
}

/** Gives a new interpreter all of Lua's own library but `print`, which is the editor's. */
export function openStandardLibrary(state: LuaState): void {
  const { globals, loaded } = state;
  const modules = {
    string: libraryOf(stringLibrary),
    table: libraryOf(tableLibrary),
    math: libraryOf(mathLibrary()),
    bit: libraryOf(bitLibrary()),
    coroutine: libraryOf(coroutineLibrary(state)),
    os: libraryOf(osLibrary(state)),
    io: libraryOf(ioLibrary(state)),
    debug: libraryOf(debugLibrary(state)),
  };
  libraryOf({ ...baseLibrary(state), ...loadingLibrary(state), ...modules }, globals);
  libraryOf({ ...modules, _G: globals, package: globals.get('package') }, loaded);
  state.typeMetatables.string = LuaTable.of({ __index: modules.string });
  for (const [name, extension] of Object.entries(tableExtensions)) {
    packageField(state, 'preload').set(`table.${name}`, () => (modules.table.set(name, extension), extension));
  }
}
