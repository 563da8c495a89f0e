// Sources of file names.
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { trappingErrors } from '../../editor/messages.ts';
import { VimList } from '../../editor/values.ts';
import { expandWildcards, hasLowPriority, type WildcardOptions } from '../../files/glob.ts';
import { mayAccess } from '../../host/disk.ts';
import { absolutePath, headOf, pathBelow, tailOf, userHomes, withTilde } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { escapeFileName, escapeWildcards, splitFilePatterns } from '../../text/file-pattern.ts';
import { type CompletionQuery, type CompletionSite, type CompletionSource, lastWordStart } from './source.ts';
import { firstMatches, searchPath } from '../../files/path-search.ts';

/** `%`, `#` or `<cfile>` at the start, with their modifiers, as what they stand for. */
function expandSpecial(ctx: Context, special: ByteString): ByteString {
  try {
    return trappingErrors(ctx, () => toText(ctx.ports.script.call(ctx, 'expand', [special])));
  } catch (error) {
    if (error instanceof VimError) return '';
    throw error;
  }
}

function patternFor(ctx: Context, lead: ByteString): ByteString {
  const pattern = lead.replace(
    /^(?:%|#\d*|<\w+>)(?::[phtre~.])*/,
    (special) => escapeWildcards(expandSpecial(ctx, special)) || special,
  );
  if (pattern.endsWith('$')) return pattern.slice(0, -1);
  return /(?<!\\)\*$|`|\$[^/]*$/.test(pattern) ? pattern : `${pattern}*`;
}

function filesFor(
  ctx: Context,
  { lead, usesWildIgnore }: CompletionQuery,
  kind?: WildcardOptions['kind'],
  folder = '',
): ByteString[] {
  const ignoreCase = ctx.options.wildignorecase || ctx.options.fileignorecase;
  const options = { kind, markFolders: true, ignoreCase, all: !usesWildIgnore };
  const found = expandWildcards(ctx, escapeWildcards(folder) + patternFor(ctx, lead), options);
  if (found.length === 0 && /^[%#][^/]*$/.test(lead)) return [expandSpecial(ctx, lead)].filter((name) => name !== '');
  return found
    .map((name) => (lead.startsWith('~/') ? withTilde(ctx.editor.process, name) : name.slice(folder.length)))
    .sort((left, right) => Number(hasLowPriority(ctx, left)) - Number(hasLowPriority(ctx, right)));
}

function isExplicit(lead: ByteString): boolean {
  return /^(?:[/~$]|\.\.?(?:\/|$))/.test(lead);
}

/** The names below the folders of a list such as 'path', relative to the folder that each is in. */
function filesInPath(ctx: Context, query: CompletionQuery, path: ByteString, kind?: 'folders'): ByteString[] {
  if (isExplicit(query.lead)) return filesFor(ctx, query, kind);
  const folders = path.split(',').flatMap((item) => {
    if (item === '' || (item === '.' && (kind || ctx.buffer.name === ''))) return [''];
    const pattern = item
      .replace(/^\.(?=\/|$)/, () => escapeWildcards(kind ? '.' : headOf(ctx.buffer.name)))
      .replace(/(?<=[^*/])$/, '/');
    const own = pattern.endsWith('**') ? [pattern.slice(0, -2)] : [];
    return [...own, ...expandWildcards(ctx, pattern, { kind: 'folders', markFolders: true })];
  });
  const found = folders.flatMap((folder) => filesFor(ctx, query, kind, folder).map((name) => ({ name, folder })));
  if (kind) return [...new Set(found.map(({ name }) => name))].sort();
  const files = new Map(found.map(({ name, folder }) => [absolutePath(ctx.editor.process, folder + name), name]));
  const namesakes = new Map<ByteString, ByteString[]>();
  for (const [file, name] of files) namesakes.set(name, [...(namesakes.get(name) ?? []), file]);
  const names = [...namesakes].flatMap(([name, alike]) =>
    alike.length === 1 ? name : alike.map((file) => distinctName(ctx, file, alike, path)),
  );
  return names.sort();
}

/** The shortest end of `file` that none of its namesakes has and by which 'path' finds it, or else its whole path. */
function distinctName(ctx: Context, file: ByteString, namesakes: readonly ByteString[], path: ByteString): ByteString {
  const { process } = ctx.editor;
  if (headOf(file) === process.directory) return `./${tailOf(file)}`;
  const parts = file.split('/');
  const ends = parts.slice(1).map((_part, count) => parts.slice(-count - 1).join('/'));
  const end = ends.find(
    (each) => each !== '' && namesakes.every((other) => other === file || !other.endsWith(`/${each}`)),
  );
  const [reached] = firstMatches(searchPath(ctx, end ?? '', { path, origin: ctx.buffer.name }), 1);
  if (end && reached && absolutePath(process, reached) === file.replace(/\/$/, '')) return end;
  const relative = pathBelow(process.directory, file);
  return relative ? `./${relative}` : file;
}

function findableFiles(ctx: Context, query: CompletionQuery): ByteString[] {
  const { findfunc, path } = ctx.buffer.options;
  if (findfunc === '') return filesInPath(ctx, query, path);
  const { script } = ctx.ports;
  const callee = /^(?:\{|func(?:tion|ref)\()/.test(findfunc) ? script.evaluate(ctx, findfunc) : findfunc;
  const result = script.call(ctx, callee, [query.lead, true]);
  return result instanceof VimList ? result.items.filter((item) => typeof item === 'string') : [];
}

function shellCommands(ctx: Context, query: CompletionQuery): ByteString[] {
  const { process } = ctx.editor;
  const runnable = (folder: ByteString, kind?: 'files'): ByteString[] =>
    filesFor(ctx, query, kind, folder).filter(
      (name) => name.endsWith('/') || mayAccess(process, folder + name, 'execute'),
    );
  if (query.lead.includes('/')) return runnable('');
  const folders = (process.environment.get('PATH') ?? '').split(':').filter((folder) => folder !== '');
  return [
    ...new Set([...folders.flatMap((folder) => runnable(`${folder}/`, 'files')), ...filesFor(ctx, query, 'folders')]),
  ];
}

/** A variable or a user's name may stand at the end of a path. */
export function locatePath(kind: string, text: ByteString, argumentStart: number): CompletionSite {
  const start = lastWordStart(text, argumentStart);
  const word = text.slice(start);
  if (/^\$\w*$/.test(word)) return { kind: 'environment', start: start + 1 };
  return /^~\w+$/.test(word) ? { kind: 'user', start: start + 1 } : { kind, start };
}

function pathSource(kind: string, candidates: CompletionSource['candidates']): CompletionSource {
  return {
    candidates,
    isSelective: true,
    holdsPaths: true,
    escape: (name) => (/^~(?!\/)/.test(name) ? '\\' : '') + escapeFileName(name),
    locate: (_ctx, text, start) => locatePath(kind, text, start),
  };
}

/** The first word of a shell command is a program, and the others are files. */
function locateInShellCommand(_ctx: Context, text: ByteString, start: number): CompletionSite {
  const site = locatePath('file', text, start);
  const isFirst = /(?:^|[|;&])[ \t]*$/.test(text.slice(start, site.start).replace(/\+\+\S+/g, ''));
  return site.kind === 'file' && isFirst ? { ...site, kind: 'shellcmd' } : site;
}

function hasStockRuntime({ options, editor }: Context): boolean {
  return options.runtimepath.split(',').includes(editor.process.environment.get('VIMRUNTIME') ?? '');
}

/** The names of runtime files, without their folders and endings. `extra` are built in, as part of `$VIMRUNTIME`. */
function runtimeNames(patterns: string, extra = ''): CompletionSource {
  return {
    candidates: (ctx) => [
      ...[
        ...ctx.ports.script.findRuntimeFiles(ctx, patterns, true),
        ...(patterns.startsWith('colors/') ? ctx.ports.script.findOptionalFiles(ctx, patterns) : []),
      ].map((path) => tailOf(path).replace(/\.(?:vim|lua)$/, '')),
      ...(hasStockRuntime(ctx) ? extra.split(' ').filter((name) => name !== '') : []),
    ],
  };
}

function belowEach(ctx: Context, folders: ByteString, pattern: ByteString, query: CompletionQuery): ByteString[] {
  return splitFilePatterns(folders)
    .flatMap((folder) => expandWildcards(ctx, `${folder}/${pattern}`, { kind: 'folders', markFolders: true }))
    .flatMap((folder) => filesFor(ctx, query, undefined, folder));
}

function runtimePaths(ctx: Context, query: CompletionQuery): ByteString[] {
  const where = /\b(START|OPT|PACK|ALL)[ \t]/.exec(query.line)?.[1];
  const { runtimepath, packpath } = ctx.options;
  const names = [
    ...(where === undefined || where === 'ALL' ? belowEach(ctx, runtimepath, '', query) : []),
    ...(where && where !== 'OPT' ? belowEach(ctx, packpath, 'pack/*/start/*', query) : []),
    ...(where && where !== 'START' ? belowEach(ctx, packpath, 'pack/*/opt/*', query) : []),
  ].filter((name) => /\/$|\.(?:vim|lua)$/.test(name));
  const isFirst = /^(?:(?:.*[\s:|])?ru\w*!?)?\s*$/.test(query.line.slice(0, query.cursor - query.lead.length));
  const words = isFirst && !where ? ['START', 'OPT', 'PACK', 'ALL'].filter((word) => word.startsWith(query.lead)) : [];
  return [...[...new Set(names)].sort(), ...words];
}

export const pathSources: Readonly<Record<string, CompletionSource>> = {
  file: pathSource('file', filesFor),
  dir: pathSource('dir', (ctx, query) => filesFor(ctx, query, 'folders')),
  file_in_path: pathSource('file_in_path', findableFiles),
  dir_in_path: pathSource('dir_in_path', (ctx, query) => filesInPath(ctx, query, ctx.options.cdpath, 'folders')),
  shellcmd: pathSource('shellcmd', shellCommands),
  shellcmdline: { candidates: () => [], locate: locateInShellCommand },
  user: { candidates: (ctx) => [...userHomes(ctx.editor.process).keys()] },
  color: runtimeNames('colors/*.{vim,lua}', 'default vim'),
  compiler: runtimeNames('compiler/*.{vim,lua}'),
  filetype: runtimeNames('{syntax,indent,ftplugin}/*.{vim,lua}'),
  syntax: runtimeNames('syntax/*.{vim,lua}'),
  keymap: runtimeNames('keymap/*.vim'),
  runtime: { candidates: runtimePaths, isSelective: true },
  packadd: {
    candidates: (ctx, query) =>
      belowEach(ctx, ctx.options.packpath, 'pack/*/opt', { ...query, lead: '' }).map((name) => name.replace(/\/$/, '')),
  },
};
