// The kinds of completion, each with the key that starts it after CTRL-X.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import type { Key } from '../../editor/mode.ts';
import { compilePattern, matchString } from '../../editor/patterns/patterns.ts';
import { registersOf } from '../../editor/registers/registers.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { displayName } from '../../files/buffers/names.ts';
import { expandWildcards } from '../../files/glob.ts';
import { tailOf } from '../../host/paths.ts';
import { locateInCommand } from '../../modes/completion/locate.ts';
import { fileNameSet } from '../../regex/character-set.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import { escapeFileName } from '../../text/file-pattern.ts';
import { toText } from '../../vimscript/arguments.ts';
import { builtinsOf } from '../../vimscript/runtime/builtin.ts';
import { CompletionFunction, type FunctionOption } from './functions.ts';
import type { CompletionItem } from './item.ts';
import { keywordStart, type Query, WordFinder } from './words.ts';

/** One use of a kind: where the completed text begins, and how to find candidates for it. */
export interface Search {
  readonly column: number;
  readonly find: (query: Query) => Iterable<CompletionItem>;
  /** Whether `find` is to be called again whenever the text changes. */
  readonly wantsRefresh?: () => boolean;
}

export interface CompletionKind {
  /** As `complete_info()` gives it. */
  readonly name: string;
  readonly title: string;
  /** The first of these also goes to the next candidate. */
  readonly keys: readonly Key[];
  readonly searchesBackward?: boolean;
  /** Candidates come in the order of a search from the cursor, so going back they are listed from the bottom up. */
  readonly isDirected?: boolean;
  /** Using it again lengthens the text that it has completed. */
  readonly mayAdd?: boolean;
  readonly begin: (ctx: Context) => Search | undefined;
}

type Finder = (ctx: Context, finder: WordFinder) => Iterable<CompletionItem>;

function textBeforeCursor(ctx: Context): ByteString {
  return cursorLineText(ctx.window).slice(0, ctx.window.cursor.column);
}

function atKeyword(find: Finder): (ctx: Context) => Search {
  return (ctx) => ({
    column: keywordStart(ctx, cursorLineText(ctx.window), ctx.window.cursor.column),
    find: (query) => find(ctx, new WordFinder(ctx, query)),
  });
}

function byFunction(callee: CompletionFunction): Search | undefined {
  const column = callee.findStart();
  return column === undefined
    ? undefined
    : { column, find: ({ base }) => callee.items(base), wantsRefresh: () => callee.wantsRefresh };
}

function byOption(name: FunctionOption): CompletionKind['begin'] {
  return (ctx) => byFunction(CompletionFunction.ofOption(ctx, name));
}

function byFiles(name: 'dictionary' | 'thesaurus'): CompletionKind['begin'] {
  return (ctx) => {
    const { options } = ctx.buffer;
    if (name === 'thesaurus' && options.thesaurusfunc !== '') return byOption('thesaurusfunc')(ctx);
    if (options[name] === '') throw new VimError(`'${name}' option is empty`);
    return atKeyword((_ctx, finder) => finder.wordsOfFiles(options[name], name === 'thesaurus'))(ctx);
  };
}

/** The List that a builtin gives. */
function callBuiltin(ctx: Context, name: string, ...values: VimValue[]): VimValue[] {
  const result = ctx.ports.script.call(ctx, name, values);
  return result instanceof VimList ? result.items : [];
}

const findTags: Finder = (ctx, { query }) => {
  if (!builtinsOf(ctx).has('taglist')) return [];
  const tags = callBuiltin(ctx, 'taglist', `^${query.base.replace(/[\\.*~[^$]/g, '\\$&')}`);
  return tags.map((tag) => ({ word: toText((tag instanceof VimDict && tag.get('name')) || '') }));
};

const findDefinitions: Finder = function* (ctx, finder) {
  const { text, options } = ctx.buffer;
  const pattern = compilePattern(ctx, options.define || '^\\s*#\\s*define');
  for (const line of text.lines(1, text.lineCount)) {
    const end = matchString(ctx, pattern, line)?.end;
    const [first] = end === undefined ? [] : finder.keywords(line.slice(end));
    if (first && finder.matches(first[1])) yield finder.item(first[1]);
  }
};

const findInRegisters: Finder = function* (ctx, finder) {
  for (const { lines } of registersOf(ctx.editor).stored.values()) {
    for (const line of lines) {
      const words = finder.query.isAdding ? [line] : [...finder.keywords(line)].map(([, word]) => word);
      for (const word of words) if (finder.matches(word)) yield finder.item(word);
    }
  }
};

/** The buffers that a flag of 'complete' names. */
function buffersFor(ctx: Context, flag: string): TextBuffer[] {
  const others = [...ctx.editor.buffers.values()].filter((buffer) => buffer !== ctx.buffer);
  if (flag === '.') return [ctx.buffer];
  if (flag === 'w')
    return ctx.tabPage.windows
      .filter(({ float }) => float?.focusable !== false)
      .map(({ buffer }) => buffer)
      .filter((buffer) => buffer !== ctx.buffer);
  if (flag === 'U') return others.filter((buffer) => !buffer.options.buflisted);
  return others.filter(({ options, isLoaded }) => options.buflisted && flag === (isLoaded ? 'b' : 'u'));
}

function* findInSource(ctx: Context, finder: WordFinder, source: ByteString): Generator<CompletionItem> {
  const { options } = ctx.buffer;
  const [flag, argument] = [source[0], source.slice(1)];
  for (const buffer of buffersFor(ctx, flag)) {
    const name = buffer === ctx.buffer || buffer.name === '' ? undefined : displayName(ctx, buffer);
    yield* buffer.isLoaded
      ? finder.wordsOfBuffer(buffer, name)
      : finder.wordsOfFiles(escapeFileName(name ?? ''), false);
  }
  if (flag === 'k') yield* finder.wordsOfFiles(argument || options.dictionary, false);
  else if (flag === 's') yield* finder.wordsOfFiles(argument || options.thesaurus, true);
  else if (flag === 'i') yield* finder.wordsOfBuffer(ctx.buffer);
  else if (flag === 'd') yield* findDefinitions(ctx, finder);
  else if (flag === 't' || flag === ']') yield* findTags(ctx, finder);
  else if (flag === 'f') {
    const names = [...ctx.editor.buffers.values()].map(({ name }) => tailOf(name));
    yield* names.filter((name) => name !== '' && finder.matches(name)).map((name) => finder.item(name));
  }
}

function functionOfSource(ctx: Context, source: ByteString): CompletionFunction | undefined {
  const option = source === 'o' ? 'omnifunc' : source === 'F' ? 'completefunc' : undefined;
  if (option) return ctx.buffer.options[option] === '' ? undefined : CompletionFunction.ofOption(ctx, option);
  const name = source.slice(1);
  if (source[0] !== 'F') return undefined;
  return new CompletionFunction(ctx, /[({]/.test(name) ? ctx.ports.script.evaluate(ctx, name) : name);
}

/** The items of 'complete', each with its limit. */
function sourcesOf(ctx: Context): { readonly source: ByteString; readonly limit: number }[] {
  return (ctx.buffer.options.complete.match(/(?:\\,|[^,])+/g) ?? []).map((item) => {
    const [, source, limit] = /^ *(.*?)(?:\^(\d+))?$/s.exec(item.replaceAll('\\,', ',')) ?? [];
    return { source, limit: Number(limit) || Infinity };
  });
}

/** All sources of 'complete'. They may begin in different columns: the leftmost counts, and the others are filled up. */
function fromAllSources(ctx: Context): Search {
  const typed = textBeforeCursor(ctx);
  const parts = sourcesOf(ctx).flatMap(({ source, limit }) => {
    const callee = functionOfSource(ctx, source);
    const search = callee ? byFunction(callee) : atKeyword((_ctx, finder) => findInSource(ctx, finder, source))(ctx);
    return search ? [{ ...search, limit }] : [];
  });
  const column = Math.min(keywordStart(ctx, typed, typed.length), ...parts.map((part) => part.column));
  function* find(query: Query): Generator<CompletionItem> {
    for (const part of parts) {
      const head = query.isAdding ? '' : typed.slice(column, part.column);
      const seen = new Set<ByteString>();
      for (const item of part.find({
        ...query,
        base: query.base.slice(head.length),
        column: query.column + head.length,
      })) {
        if (seen.add(item.word).size > part.limit && query.direction > 0) break;
        yield head === '' ? item : { ...item, word: head + item.word, abbr: item.abbr || item.word };
      }
    }
  }
  return { column, find, wantsRefresh: () => parts.some((part) => part.wantsRefresh?.()) };
}

function wholeLines(ctx: Context): Search {
  function* find(query: Query): Generator<CompletionItem> {
    const finder = new WordFinder(ctx, query);
    for (const buffer of sourcesOf(ctx).flatMap(({ source }) => buffersFor(ctx, source[0]))) {
      if (buffer.isLoaded)
        yield* finder.linesOfBuffer(buffer, buffer === ctx.buffer ? undefined : displayName(ctx, buffer));
    }
  }
  return { column: skipBlanks(textBeforeCursor(ctx)), find };
}

function fileNames(ctx: Context): Search {
  const typed = textBeforeCursor(ctx);
  const characters = fileNameSet(ctx.options.isfname);
  let column = typed.length;
  while (column > 0 && characters.hasAt(typed, previousCharacterStart(typed, column)))
    column = previousCharacterStart(typed, column);
  const find = ({ base }: Query): CompletionItem[] => {
    const [home] = base.startsWith('~/') ? expandWildcards(ctx, '~') : [];
    const names = expandWildcards(ctx, `${base}*`, { markFolders: true });
    return names.map((name) => ({ word: home ? `~${name.slice(home.length)}` : name }));
  };
  return { column, find };
}

function commandLineWords(ctx: Context): Search {
  const typed = textBeforeCursor(ctx);
  const column = locateInCommand(ctx, typed, 0)?.start ?? typed.length;
  const find = ({ base }: Query): CompletionItem[] =>
    callBuiltin(ctx, 'getcompletion', typed.slice(0, column) + base, 'cmdline').map((word) => ({ word: toText(word) }));
  return { column, find };
}

const findSpellings: Finder = (ctx, { query }) =>
  callBuiltin(ctx, 'spellsuggest', query.base).map((word) => ({ word: toText(word), alwaysMatches: true }));
const inBuffer = atKeyword((ctx, finder) => finder.wordsOfBuffer(ctx.buffer));

/** CTRL-N and CTRL-P by themselves. */
export const keywordKind: CompletionKind = {
  name: 'keyword',
  title: 'Keyword completion (^N^P)',
  keys: [],
  isDirected: true,
  mayAdd: true,
  begin: fromAllSources,
};

export const completionKinds: readonly CompletionKind[] = [
  { ...keywordKind, title: 'Keyword Local completion (^N^P)', keys: ['\x0e', '\x10'], begin: inBuffer },
  {
    name: 'whole_line',
    title: 'Whole line completion (^L^N^P)',
    keys: ['\x0c'],
    searchesBackward: true,
    isDirected: true,
    mayAdd: true,
    begin: wholeLines,
  },
  { name: 'files', title: 'File name completion (^F^N^P)', keys: ['\x06'], begin: fileNames },
  { name: 'tags', title: 'Tag completion (^]^N^P)', keys: ['\x1d'], begin: atKeyword(findTags) },
  { name: 'path_patterns', title: 'Path pattern completion (^N^P)', keys: ['\t'], mayAdd: true, begin: inBuffer },
  { name: 'path_defines', title: 'Definition completion (^D^N^P)', keys: ['\x04'], begin: atKeyword(findDefinitions) },
  { name: 'dictionary', title: 'Dictionary completion (^K^N^P)', keys: ['\x0b'], begin: byFiles('dictionary') },
  { name: 'thesaurus', title: 'Thesaurus completion (^T^N^P)', keys: ['\x14'], begin: byFiles('thesaurus') },
  { name: 'cmdline', title: 'Command-line completion (^V^N^P)', keys: ['\x16', '\x11'], begin: commandLineWords },
  { name: 'function', title: 'User defined completion (^U^N^P)', keys: ['\x15'], begin: byOption('completefunc') },
  { name: 'omni', title: 'Omni completion (^O^N^P)', keys: ['\x0f'], begin: byOption('omnifunc') },
  { name: 'spell', title: 'Spelling suggestion (^S^N^P)', keys: ['\x13', 's'], begin: atKeyword(findSpellings) },
  {
    name: 'register',
    title: 'Register completion (^N^P)',
    keys: ['\x12'],
    mayAdd: true,
    begin: atKeyword(findInRegisters),
  },
];
