// Questions about files.
import type { Stats } from 'node:fs';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { showMessage } from '../../../editor/messages.ts';
import { VimList, type VimValue } from '../../../editor/values.ts';
import { expandWildcards } from '../../../files/glob.ts';
import { findProgram, isDirectory, linkStatusOf, listDirectory, mayAccess, statusOf } from '../../../host/disk.ts';
import { absolutePath, joinPath } from '../../../host/paths.ts';
import type { ProcessState } from '../../../host/process-state.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { optional, requireText, toBoolean, toNumber, toText } from '../../arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';
import { scriptStateOf } from '../../runtime/state.ts';

function question(
  name: string,
  doc: string,
  answer: (process: ProcessState, path: ByteString) => VimValue,
): BuiltinDeclaration {
  return defineBuiltin({
    signature: `${name}(name)`,
    doc,
    isFast: true,
    run: (ctx, [path]) => answer(ctx.editor.process, toText(path)),
  });
}

function isReadable(process: ProcessState, path: ByteString): number {
  return Number(!isDirectory(process, path) && mayAccess(process, path, 'read'));
}

function kindOf(status: Stats): string {
  const kinds = {
    file: status.isFile(),
    dir: status.isDirectory(),
    link: status.isSymbolicLink(),
    bdev: status.isBlockDevice(),
    cdev: status.isCharacterDevice(),
    socket: status.isSocket(),
    fifo: status.isFIFO(),
  };
  return Object.entries(kinds).find(([, holds]) => holds)?.[0] ?? 'other';
}

/** The last three arguments of `glob()` and `globpath()` are alike. */
function glob(ctx: Context, patterns: readonly ByteString[], flags: readonly VimValue[]): VimValue {
  const [all, asList, brokenLinks] = flags.map((flag) => toBoolean(flag));
  const options = { all, brokenLinks, ignoreCase: ctx.options.wildignorecase };
  const names = patterns.flatMap((pattern) => (pattern === '' ? [] : expandWildcards(ctx, pattern, options)));
  return asList ? new VimList(names) : names.join('\n');
}

function filterNames(ctx: Context, names: readonly ByteString[], test: VimValue): ByteString[] {
  const { script } = ctx.ports;
  const kept: ByteString[] = [];
  for (const name of names) {
    const verdict = scriptStateOf(ctx.editor).withItem(name, () =>
      toNumber(typeof test === 'string' ? script.evaluate(ctx, test) : script.call(ctx, test, [name])),
    );
    if (verdict < 0) break;
    if (verdict > 0) kept.push(name);
  }
  return kept;
}

export const fileStatusBuiltins: readonly BuiltinDeclaration[] = [
  question('filereadable', 'Whether a file exists and can be read.', isReadable),
  question('file_readable', 'The old name of filereadable().', isReadable),
  question(
    'filewritable',
    '1 for a file that can be written, 2 for such a folder, and otherwise 0.',
    (process, path) => (mayAccess(process, path, 'write') ? 1 + Number(isDirectory(process, path)) : 0),
  ),
  question('isdirectory', 'Whether a folder exists.', (process, path) => Number(isDirectory(process, path))),
  question('getfsize', 'The size of a file in bytes: 0 for a folder, -1 if it is missing.', (process, path) =>
    isDirectory(process, path) ? 0 : (statusOf(process, path)?.size ?? -1),
  ),
  question('getftime', 'When a file was last changed, in seconds since 1970; -1 if it is missing.', (process, path) =>
    Math.floor((statusOf(process, path)?.mtimeMs ?? -1000) / 1000),
  ),
  question('getftype', 'What kind of thing a name stands for, such as `file`, `dir` or `link`.', (process, path) => {
    const status = linkStatusOf(process, path);
    return status ? kindOf(status) : '';
  }),
  question('getfperm', 'The permissions of a file, in the form `rw-r--r--`.', (process, path) => {
    const mode = statusOf(process, path)?.mode;
    return mode === undefined
      ? ''
      : 'rwxrwxrwx'.replace(/./g, (letter, index: number) => (mode & (0o400 >> index) ? letter : '-'));
  }),
  defineBuiltin({
    signature: 'executable(name)',
    doc: 'Whether a program of this name can be started.',
    isFast: true,
    run: (ctx, [name]) => Number(findProgram(ctx.editor.process, requireText(name, 1)) !== undefined),
  }),
  defineBuiltin({
    signature: 'exepath(name)',
    doc: 'The full path of a program, or an empty string.',
    failure: () => '',
    run: (ctx, [name]) => {
      if (requireText(name, 1) === '') throw new VimError('E1175: Non-empty string required for argument 1');
      const path = findProgram(ctx.editor.process, toText(name));
      return path === undefined || path.startsWith('/') ? (path ?? '') : absolutePath(ctx.editor.process, path);
    },
  }),
  defineBuiltin({
    signature: 'readdir(folder, filter?)',
    doc: 'The names in a folder, sorted. The filter gives 1 to keep a name, 0 to skip it and -1 to stop.',
    failure: () => new VimList(),
    run: (ctx, [folder, filter]) => {
      const names = listDirectory(ctx.editor.process, toText(folder));
      if (!names) showMessage(ctx, `E484: Can't open file ${toText(folder)}`, { history: true });
      return new VimList(!names || filter === undefined ? names : filterNames(ctx, names, filter));
    },
  }),
  defineBuiltin({
    signature: 'glob(pattern, all?, asList?, brokenLinks?)',
    doc: 'The names that a pattern with wildcards matches.',
    failure: () => '',
    run: (ctx, [pattern, ...flags]) => glob(ctx, [toText(pattern)], flags),
  }),
  defineBuiltin({
    signature: 'globpath(folders, pattern, all?, asList?, brokenLinks?)',
    doc: 'As glob(), in each of a list of folders.',
    base: 2,
    failure: () => '',
    run: (ctx, [list, pattern, ...flags]) => {
      const folders = optional(list, toText, '')
        .split(/(?<!\\), */)
        .map((folder) => folder.replaceAll('\\,', ','));
      if (folders.at(-1) === '') folders.pop();
      return glob(
        ctx,
        folders.map((folder) => joinPath(folder, toText(pattern))),
        flags,
      );
    },
  }),
];
