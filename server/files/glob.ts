// Expands wildcards in file names (`:help wildcard`).
import type { Context } from '../editor/context.ts';
import { VimError } from '../editor/errors.ts';
import { compilePattern, testString } from '../editor/patterns/patterns.ts';
import { VimList } from '../editor/values.ts';
import { exists, isDirectory, linkStatusOf, listDirectory, realPath } from '../host/disk.ts';
import { absolutePath, expandVariables, joinPath, tailOf } from '../host/paths.ts';
import type { ByteString } from '../text/bytes.ts';
import {
  escapeWildcards,
  hasWildcards,
  splitFilePatterns,
  translateFilePattern,
  unescapeFileName,
} from '../text/file-pattern.ts';
import { toText } from '../editor/coercion.ts';
import { shellOutput } from './processes.ts';

export interface WildcardOptions {
  /** A pattern that matches nothing gives itself, without its backslashes. */
  readonly keepMissing?: boolean;
  /** Do not apply 'wildignore' and 'suffixes'. */
  readonly all?: boolean;
  readonly kind?: 'files' | 'folders';
  /** End the name of each folder with a slash. */
  readonly markFolders?: boolean;
  /** By default, as 'fileignorecase' says. */
  readonly ignoreCase?: boolean;
  /** Include symbolic links whose target is missing. */
  readonly brokenLinks?: boolean;
}

const maxDepth = 100;

/** The names that `pattern` matches, sorted within each folder. It also expands `~`, `$NAME`, braces and backticks. */
export function expandWildcards(ctx: Context, pattern: ByteString, options: WildcardOptions = {}): ByteString[] {
  const { process } = ctx.editor;
  const expanded = expandVariables(process, pattern, { escape: escapeWildcards });
  const search = new Search(ctx, options);
  let names = /^`[^]*`$/.test(pattern)
    ? expandBackticks(ctx, pattern.slice(1, -1))
    : expandBraces(expanded).flatMap((each) => search.find(each));
  if (names.length === 0 && options.keepMissing) return [unescapeFileName(expanded)];
  if (options.kind) names = names.filter((name) => isDirectory(process, name) === (options.kind === 'folders'));
  if (!options.all)
    names = bySuffix(
      ctx,
      names.filter((name) => !matchesFilePatterns(ctx, ctx.options.wildignore, name)),
    );
  return options.markFolders ? names.map((name) => (isDirectory(process, name) ? joinPath(name, '') : name)) : names;
}

/** Whether a file matches one pattern: by its last part, or if the pattern has a slash, by its whole path. */
export function matchesFilePattern(ctx: Context, pattern: ByteString, path: ByteString): boolean {
  const { source, hasFolder, error } = translateFilePattern(pattern);
  if (error) throw new VimError(error);
  const compiled = compilePattern(ctx, source, { ignoreCase: ctx.options.fileignorecase });
  const names = hasFolder ? [absolutePath(ctx.editor.process, path), path] : [tailOf(path)];
  return names.some((name) => testString(ctx, compiled, name));
}

/** For a list with commas, such as 'wildignore' or 'backupskip'. */
export function matchesFilePatterns(ctx: Context, patterns: ByteString, path: ByteString): boolean {
  return patterns !== '' && splitFilePatterns(patterns).some((pattern) => matchesFilePattern(ctx, pattern, path));
}

/** Whether 'suffixes' puts a file behind others. An empty item stands for names without a dot. */
export function hasLowPriority(ctx: Context, name: ByteString): boolean {
  const { suffixes } = ctx.options;
  return (
    suffixes !== '' &&
    suffixes.split(',').some((suffix) => (suffix === '' ? !tailOf(name).includes('.') : name.endsWith(suffix)))
  );
}

function bySuffix(ctx: Context, names: readonly ByteString[]): ByteString[] {
  return [...names.filter((name) => !hasLowPriority(ctx, name)), ...names.filter((name) => hasLowPriority(ctx, name))];
}

function expandBackticks(ctx: Context, code: ByteString): ByteString[] {
  const value = code.startsWith('=')
    ? ctx.ports.script.evaluate(ctx, code.slice(1))
    : shellOutput(ctx, code, [], false);
  const text = value instanceof VimList ? value.items.map((item) => toText(item)).join('\n') : toText(value);
  return text.split(/[\r\n]+[ \t]*/).filter((name) => name !== '');
}

/** `a{b,c}` becomes `ab` and `ac`. Braces that hold no comma are ordinary characters. */
function expandBraces(pattern: ByteString): ByteString[] {
  const opened: number[][] = [];
  for (const { 0: token, index } of pattern.matchAll(/\\[^]|[{,}]/g)) {
    if (token === '{') opened.push([index]);
    else if (token === ',') opened.at(-1)?.push(index);
    const cuts = token === '}' ? opened.pop() : undefined;
    if (!cuts || cuts.length < 2) continue;
    const choices = cuts.map((cut, at) => pattern.slice(cut + 1, cuts[at + 1] ?? index));
    return [
      ...new Set(
        choices.flatMap((choice) => expandBraces(pattern.slice(0, cuts[0]) + choice + pattern.slice(index + 1))),
      ),
    ];
  }
  return [pattern];
}

/** Slashes sort before every other byte, so a folder's content follows it directly. */
function comparePaths(left: ByteString, right: ByteString): number {
  const [first, second] = [left.replaceAll('/', '\0'), right.replaceAll('/', '\0')];
  return first < second ? -1 : Number(first > second);
}

class Search {
  private found = new Set<ByteString>();

  constructor(
    private readonly ctx: Context,
    private readonly options: WildcardOptions,
  ) {}

  find(pattern: ByteString): ByteString[] {
    this.found = new Set();
    this.descend('', pattern.split('/'), []);
    return [...this.found].sort(comparePaths);
  }

  /** `prefix` is empty or ends in a slash. `trail` holds the real paths of the folders that `**` has entered. */
  private descend(prefix: ByteString, [part, ...rest]: readonly ByteString[], trail: readonly ByteString[]): void {
    const { process, interrupt } = this.ctx.editor;
    interrupt.poll();
    const isLiteral = !hasWildcards(part.replaceAll('{', '')) && !(this.options.ignoreCase && /[a-z]/i.test(part));
    if (isLiteral) return this.accept(prefix + unescapeFileName(part), rest, trail);
    if (part === '**' && rest.some((later) => later !== '')) this.descend(prefix, rest, trail);
    for (const name of this.namesMatching(prefix, part)) {
      this.accept(prefix + name, rest, trail);
      const folder = part.includes('**') && isDirectory(process, prefix + name) && realPath(process, prefix + name);
      if (folder && trail.length < maxDepth && !trail.includes(folder))
        this.descend(`${prefix}${name}/`, ['**', ...rest], [...trail, folder]);
    }
  }

  private accept(path: ByteString, rest: readonly ByteString[], trail: readonly ByteString[]): void {
    const { process } = this.ctx.editor;
    if (rest.length > 0) this.descend(`${path}/`, rest, trail);
    else if (this.options.brokenLinks ? linkStatusOf(process, path) : exists(process, path)) this.found.add(path);
  }

  private namesMatching(folder: ByteString, part: ByteString): ByteString[] {
    const { ctx } = this;
    const names = listDirectory(ctx.editor.process, folder);
    if (!names) return [];
    const { source } = translateFilePattern(
      part.replace(/\\[^]|[{}]/g, (token) => (token.length > 1 ? token : `\\${token}`)),
    );
    const candidates = part.startsWith('.') ? ['.', '..', ...names] : names.filter((name) => !name.startsWith('.'));
    try {
      const pattern = compilePattern(ctx, source, {
        ignoreCase: this.options.ignoreCase || ctx.options.fileignorecase,
      });
      return candidates.filter((name) => testString(ctx, pattern, name));
    } catch (error) {
      // A name such as `[z-a]` is no pattern, but a file may still have it.
      if (error instanceof VimError) return [];
      throw error;
    }
  }
}
