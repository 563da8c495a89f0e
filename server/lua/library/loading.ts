// `load` and its relatives, `require`, and the `package` table.
import * as fs from 'node:fs';
import { mayAccess, systemPath } from '../../host/disk.ts';
import type { ByteString } from '../../text/bytes.ts';
import { compileChunk, instantiate } from '../compiler/compile.ts';
import { stack } from '../runtime/call-stack.ts';
import { call, callForValue } from '../runtime/calls.ts';
import { asLuaError, libraryError, LuaError } from '../runtime/errors.ts';
import { readIndex } from '../runtime/operations.ts';
import type { LuaState } from '../runtime/state.ts';
import { LuaTable } from '../runtime/table.ts';
import {
  asString,
  isTruthy,
  type LuaFunction,
  type LuaValue,
  none,
  type Results,
  Userdata,
} from '../runtime/values.ts';
import { checkFunction, checkString, checkTable, type Library, libraryOf } from './arguments.ts';
import { describeSystemError } from './system-errors.ts';

const defaultPath =
  './?.lua;/usr/local/share/lua/5.1/?.lua;/usr/local/share/lua/5.1/?/init.lua;/usr/share/lua/5.1/?.lua;/usr/share/lua/5.1/?/init.lua';
const defaultNativePath = './?.so;/usr/local/lib/lua/5.1/?.so';
const noNativeModules = 'vimd cannot load Lua modules written in C';

/** Throws a `LuaError`. */
export function loadText(state: LuaState, source: ByteString, name: ByteString): LuaFunction {
  return instantiate(compileChunk(source, name), state.globals);
}

/** Reads standard input if there is no path. Throws a `LuaError`. */
export function loadFile(state: LuaState, path: ByteString | undefined): LuaFunction {
  let source: ByteString;
  try {
    source = fs.readFileSync(path === undefined ? 0 : systemPath(state.process, path), 'latin1');
  } catch (error) {
    const { code, text } = describeSystemError(error);
    throw new LuaError(`cannot ${code === 'EISDIR' ? 'read' : 'open'} ${path ?? 'stdin'}: ${text}`);
  }
  return loadText(state, source, path === undefined ? '=stdin' : `@${path}`);
}

function loadResults(load: () => LuaFunction, environment: LuaValue): Results {
  try {
    const loaded = load();
    if (loaded.closure && environment instanceof LuaTable) loaded.closure.environment = environment;
    return loaded;
  } catch (error) {
    return [undefined, asLuaError(error).value];
  }
}

function readPieces(reader: LuaFunction): ByteString {
  let source = '';
  for (let piece; (piece = callForValue(reader)) !== undefined && piece !== ''; source += asString(piece)) {
    if (asString(piece) === undefined) throw libraryError('reader function must return a string');
  }
  return source;
}

function load(state: LuaState, [chunk, name, mode, environment]: readonly LuaValue[]): Results {
  const text = asString(chunk);
  const reader = text === undefined ? checkFunction(chunk, 1) : undefined;
  return loadResults(() => {
    const source = reader ? readPieces(reader) : (text ?? '');
    if (!checkString(mode, 3, 'bt').includes(source.startsWith('\x1b') ? 'b' : 't')) {
      throw new LuaError('attempt to load chunk with wrong mode');
    }
    return loadText(state, source, checkString(name, 2, text ?? '=(load)'));
  }, environment);
}

/** The first readable file, or else the complaints about all that were tried. */
function searchPath(state: LuaState, name: ByteString, path: ByteString): { found?: ByteString; tried: ByteString } {
  const candidates = path.split(';').flatMap((template) => (template ? [template.split('?').join(name)] : []));
  const found = candidates.find((candidate) => mayAccess(state.process, candidate, 'read'));
  return { found, tried: candidates.map((candidate) => `\n\tno file '${candidate}'`).join('') };
}

function loadersOf(state: LuaState, packageTable: LuaTable): LuaFunction[] {
  const fileLoader = (field: string, loadModule: (path: ByteString) => LuaFunction): LuaFunction => {
    return (nameArgument) => {
      const name = checkString(nameArgument, 1);
      const path = packageTable.get(field);
      if (typeof path !== 'string') throw libraryError(`'package.${field}' must be a string`);
      const { found, tried } = searchPath(state, name.replaceAll('.', '/'), path);
      try {
        return found === undefined ? tried : loadModule(found);
      } catch (error) {
        throw new LuaError(`error loading module '${name}' from file '${found}':\n\t${asLuaError(error).value}`);
      }
    };
  };
  return [
    (name) => readIndex(packageTable.get('preload'), name) ?? `\n\tno field package.preload['${checkString(name, 1)}']`,
    fileLoader('path', (path) => loadFile(state, path)),
    fileLoader('cpath', () => {
      throw new LuaError(noNativeModules);
    }),
  ];
}

function findLoader(packageTable: LuaTable, name: ByteString): LuaFunction {
  const loaders = packageTable.get('loaders');
  if (!(loaders instanceof LuaTable)) throw libraryError("'package.loaders' must be a table");
  let complaints = '';
  for (let index = 1; loaders.get(index) !== undefined; index++) {
    const found = callForValue(loaders.get(index), name);
    if (typeof found === 'function') return found;
    complaints += asString(found) ?? '';
  }
  throw libraryError(`module '${name}' not found:${complaints}`);
}

function requireFrom({ loaded }: LuaState, packageTable: LuaTable): LuaFunction {
  const beingLoaded = new Userdata();
  return (nameArgument) => {
    const name = checkString(nameArgument, 1);
    const known = readIndex(loaded, name);
    if (known === beingLoaded) throw libraryError(`loop or previous error loading module '${name}'`);
    if (isTruthy(known)) return known;
    const loader = findLoader(packageTable, name);
    loaded.set(name, beingLoaded);
    const module = callForValue(loader, name) ?? loaded.get(name);
    loaded.set(name, module === beingLoaded ? true : module);
    return loaded.get(name);
  };
}

function defineModule(state: LuaState, [nameArgument, ...options]: readonly LuaValue[]): Results {
  const name = checkString(nameArgument, 1);
  let module = state.loaded.get(name);
  if (!(module instanceof LuaTable)) {
    module = name.split('.').reduce((outer, part) => {
      const inner = outer.get(part) ?? new LuaTable();
      if (!(inner instanceof LuaTable)) throw libraryError(`name conflict for module '${name}'`);
      outer.set(part, inner);
      return inner;
    }, state.globals);
    state.loaded.set(name, module);
  }
  if (module.get('_NAME') === undefined)
    libraryOf({ _M: module, _NAME: name, _PACKAGE: name.replace(/[^.]*$/, '') }, module);
  if (!stack.top.closure) throw libraryError('no calling Lua function');
  stack.top.closure.environment = module;
  for (const option of options) call(option, module);
  return none;
}

export function loadingLibrary(state: LuaState): Library {
  const pathFrom = (variable: string, fallback: ByteString): ByteString =>
    state.process.environment.get(variable)?.replace(';;', `;${fallback};`) ?? fallback;
  const optionalPath = (path: LuaValue): ByteString | undefined =>
    path === undefined ? undefined : checkString(path, 1);
  const packageTable = libraryOf({
    loaded: state.loaded,
    preload: new LuaTable(),
    path: pathFrom('LUA_PATH', defaultPath),
    cpath: pathFrom('LUA_CPATH', defaultNativePath),
    config: '/\n;\n?\n!\n-\n',
    loadlib: () => [undefined, noNativeModules, 'absent'],
    searchpath: (name, path, separator, replacement) => {
      const from = checkString(separator, 3, '.');
      const file =
        from === ''
          ? checkString(name, 1)
          : checkString(name, 1)
              .split(from)
              .join(checkString(replacement, 4, '/'));
      const { found, tried } = searchPath(state, file, checkString(path, 2));
      return found ?? [undefined, tried];
    },
    seeall: (module) => void (checkTable(module, 1).metatable ??= new LuaTable()).set('__index', state.globals),
  });
  const loaders = new LuaTable(loadersOf(state, packageTable));
  libraryOf({ loaders, searchers: loaders }, packageTable);
  return {
    package: packageTable,
    require: requireFrom(state, packageTable),
    module: (...values) => defineModule(state, values),
    load: (...values) => load(state, values),
    loadstring: (...values) => load(state, values),
    loadfile: (path, _mode, environment) => loadResults(() => loadFile(state, optionalPath(path)), environment),
    dofile: (path) => call(loadFile(state, optionalPath(path))),
  };
}
