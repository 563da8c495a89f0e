// `vim.fs`. The functions that walk directories are in `scripts/file-search.lua`.
import * as fs from 'node:fs';
import { linkStatusOf, systemPath } from '../../host/disk.ts';
import { homeDirectory } from '../../host/paths.ts';
import type { ProcessState } from '../../host/process-state.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { checkString, libraryOf } from '../library/arguments.ts';
import { libraryError } from '../runtime/errors.ts';
import type { LuaTable } from '../runtime/table.ts';
import { isTruthy, type LuaValue, none, type Results } from '../runtime/values.ts';
import fileSearch from '../scripts/file-search.lua';
import { describeFailure } from '../uv/results.ts';
import { runBundled } from './modules.ts';
import { expectOptions, expectString } from './validate.ts';

/** A drive, a share or a device, above which `..` cannot lead. */
const windowsRoot =
  /^(?:[A-Za-z]:|\/\/[.?]\/+UNC\/+[^/]+\/+[^/]+(?=\/)|\/\/[.?]\/+(?!UNC\/)[^/]+(?=\/)|\/\/(?![.?]\/)[^/]+\/+[^/]+(?=\/))/;

function expandHome(process: ProcessState, path: ByteString): ByteString {
  return path.startsWith('~') ? homeDirectory(process).replace(/\/$/, '') + path.slice(1) : path;
}

function resolveDots(path: ByteString): ByteString {
  const isAbsolute = path.startsWith('/');
  const parts: ByteString[] = [];
  for (const part of path.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.' && (part !== '..' || !isAbsolute)) parts.push(part);
  }
  return (isAbsolute ? '/' : '') + parts.join('/');
}

function normalizeWindows(path: ByteString): ByteString {
  const root = windowsRoot.exec(path)?.[0];
  if (root === undefined) return /^\/\/(?!\/)/.test(path) ? path : resolveDots(path) || '.';
  return (
    (root[0] === '/' ? `/${root.replace(/\/+/g, '/')}` : root.toUpperCase()) + resolveDots(path.slice(root.length))
  );
}

function normalize(process: ProcessState, original: ByteString, options: LuaTable): ByteString {
  if (original === '') return '';
  let path = expandHome(process, original);
  if (options.get('expand_env') !== false)
    path = path.replace(/\$(\w+)/g, (text, name: string) => process.environment.get(name) ?? text);
  if (isTruthy(options.get('win'))) return normalizeWindows(path.replaceAll('\\', '/'));
  // POSIX lets exactly two leading slashes mean something of their own.
  return (/^\/\/(?!\/)/.test(path) ? '/' : '') + (resolveDots(path) || '.');
}

function join(parts: readonly ByteString[]): ByteString {
  return parts.filter(Boolean).join('/').replace(/\/\/+/g, '/');
}

function absolute(process: ProcessState, original: ByteString): ByteString {
  const path = expandHome(process, original);
  return path.startsWith('/') ? path : join([process.directory, path === '.' ? '' : path]);
}

function relative(process: ProcessState, from: ByteString, to: ByteString): LuaValue {
  const [base, target] = [from, to].map((path) =>
    normalize(process, absolute(process, path), expectOptions('opts', undefined)),
  );
  const prefix = base === '/' ? base : `${base}/`;
  return base === target ? '.' : target.startsWith(prefix) ? target.slice(prefix.length) : undefined;
}

function remove(process: ProcessState, path: ByteString, options: LuaTable): Results {
  const [recursive, force] = ['recursive', 'force'].map((name) => isTruthy(options.get(name)));
  if (!recursive && linkStatusOf(process, path)?.isDirectory()) throw libraryError(`${path} is a directory`);
  try {
    fs.rmSync(systemPath(process, path), { recursive, force });
  } catch (error) {
    throw libraryError(describeFailure(error, path));
  }
  return none;
}

function directoryOf(path: ByteString): ByteString {
  const slash = path.lastIndexOf('/');
  return slash < 0 ? '.' : path.slice(0, slash) || '/';
}

export function fsModule(lua: Interpreter): LuaTable {
  const { process } = lua;
  const module = libraryOf({
    normalize: (path, options) => normalize(process, expectString('path', path), expectOptions('opts', options)),
    abspath: (path) => absolute(process, expectString('path', path)),
    relpath: (base, target) => relative(process, expectString('base', base), expectString('target', target)),
    joinpath: (...parts) => join(parts.map((part, index) => checkString(part ?? '', index + 1))),
    dirname: (path) => (path === undefined ? undefined : directoryOf(expectString('file', path))),
    basename: (path) => (path === undefined ? undefined : expectString('file', path).split('/').at(-1)),
    ext: (path) => /[^/]\.([^./]*)$/.exec(expectString('file', path))?.[1] ?? '',
    rm: (path, options) => remove(process, expectString('path', path), expectOptions('opts', options)),
  });
  runBundled(lua, 'vim.fs', fileSearch, module);
  return module;
}
