// The places that candidates come from, apart from functions.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { trappingErrors } from '../../editor/messages.ts';
import { optionNote } from '../../editor/options/access.ts';
import { registersOf } from '../../editor/registers/registers.ts';
import { VimList, type VimValue } from '../../editor/values.ts';
import { expandWildcards } from '../../files/glob.ts';
import { tailOf, withTilde } from '../../host/paths.ts';
import { locateInCommand } from '../../modes/completion/locate.ts';
import { fileNameSet } from '../../regex/character-set.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import { escapeWildcards } from '../../text/file-pattern.ts';
import { fuzzyMatch } from '../../text/fuzzy.ts';
import { toText } from '../../vimscript/arguments.ts';
import { wordsStartingWith } from '../spell/listing.ts';
import { definedNameStart } from '../tags/include-search.ts';
import { linesWithIncludes } from '../tags/includes.ts';
import { textOfAddress } from '../tags/listing.ts';
import { findTags, type TagMatch } from '../tags/lookup.ts';
import { FunctionSource } from './functions.ts';
import type { CompletionItem } from './item.ts';
import { hasCompleteOption, listedSources } from './settings.ts';
import type { Source } from './source.ts';
import { keywordStart, WordFinder } from './words.ts';

export type Finder = (finder: WordFinder) => Iterable<CompletionItem>;

export function textBeforeCursor(ctx: Context): ByteString {
  return cursorLineText(ctx.window).slice(0, ctx.window.cursor.column);
}

/** A source that completes the keyword before the cursor. */
export function atKeyword(ctx: Context, find: Finder, traits: Pick<Source, 'isDirected' | 'limit'> = {}): Source {
  return {
    ...traits,
    locate: () => keywordStart(ctx, cursorLineText(ctx.window), ctx.window.cursor.column),
    find: (query) => (query.isAutomatic && query.base === '' ? [] : find(new WordFinder(ctx, query))),
  };
}

/** The List that a builtin gives. */
function callBuiltin(ctx: Context, name: string, ...values: VimValue[]): ByteString[] {
  const result = ctx.ports.script.call(ctx, name, values);
  return result instanceof VimList ? result.items.map(toText) : [];
}

export const inTags: Finder = function* (finder) {
  const { ctx, query } = finder;
  const text =
    query.base === ''
      ? '\\<\\k\\k'
      : `${/^\w/.test(query.base) ? '\\<' : ''}${query.base.replace(/[\\.*~[^$]/g, '\\$&')}`;
  let tags: TagMatch[] = [];
  ctx.execution.textLock++;
  try {
    tags = trappingErrors(ctx, () => findTags(ctx, { text, isPattern: true, flags: 'ci', origin: ctx.buffer.name }));
  } catch (error) {
    // Tags are a source by default, and a broken one must not spoil the others.
    if (!(error instanceof VimError)) throw error;
  } finally {
    ctx.execution.textLock--;
  }
  const ignoresCase = ctx.options.ignorecase;
  for (const tag of tags) {
    yield { word: tag.name, ignoresCase };
    const context = ctx.options.showfulltag && /^[/?]/.test(tag.address) ? textOfAddress(tag) : '';
    if (context !== '') yield { word: context, ignoresCase };
  }
};

/** The words, or only the names of macros, in the current buffer and the files that it includes. */
export function inIncludes(onlyMacros: boolean): Finder {
  return function* (finder) {
    const { ctx, query } = finder;
    let waiting: ((next: ByteString | undefined) => CompletionItem[]) | undefined;
    for (const { files, line, text, inclusion } of linesWithIncludes(ctx, {
      first: 1,
      last: ctx.buffer.text.lineCount,
    })) {
      if (finder.isOutOfTime) return;
      yield* waiting?.(line > 1 ? text : undefined) ?? [];
      const start = inclusion ? undefined : onlyMacros ? definedNameStart(ctx, text) : 0;
      const isHome = files.length === 0 && line === ctx.window.cursor.line;
      waiting = (next) =>
        (start === undefined ? [] : finder.wordsIn(text, next))
          .filter(({ column }) => !(isHome && column === query.column))
          .filter(({ column }) => !onlyMacros || (query.adding ? column >= (start ?? 0) : column === start))
          .map(({ word, nextLineAt }) => finder.item(word, { file: files.at(-1), nextLineAt }));
    }
    yield* waiting?.(undefined) ?? [];
  };
}

export const inRegisters: Finder = function* (finder) {
  const registers = [...registersOf(finder.ctx.editor).stored].sort(([left], [right]) => (left < right ? -1 : 1));
  for (const line of registers.flatMap(([, { lines }]) => lines)) {
    const words = finder.query.adding ? [line] : finder.keywords(line).map(({ word }) => word);
    for (const word of words) if (word !== '' && finder.matches(word)) yield finder.item(word);
  }
};

/** `list` holds file patterns with commas between. In a list of dictionaries, `spell` stands for the spelling's words. */
export function inFiles(list: ByteString, isThesaurus: boolean): Finder {
  return function* (finder) {
    const { ctx, query } = finder;
    const patterns =
      list === '' && !isThesaurus && ctx.window.options.spell ? ['spell'] : (list.match(/(?:\\,|[^,])+/g) ?? []);
    for (const pattern of patterns.map((item) => item.trimStart().replaceAll('\\,', ','))) {
      if (pattern === 'spell' && !isThesaurus) {
        for (const word of wordsStartingWith(ctx, query.base)) {
          if (finder.isOutOfTime) return;
          yield finder.item(word);
        }
      } else if (!pattern.includes('`')) {
        for (const file of expandWildcards(ctx, pattern)) yield* finder.wordsOfFile(file, isThesaurus);
      }
    }
  };
}

const inBufferNames: Finder = (finder) =>
  [...finder.ctx.editor.buffers.values()]
    .filter(({ options, name }) => options.buflisted && name !== '' && finder.matches(tailOf(name)))
    .map(({ name }) => ({ word: tailOf(name), ignoresCase: finder.ctx.options.ignorecase }));

/** The buffers that a flag of 'complete' names. Those of `w` begin with the next window. */
function buffersFor(ctx: Context, flag: string): TextBuffer[] {
  if (flag === '.') return [ctx.buffer];
  const following = <Item>(items: readonly Item[], current: Item): Item[] => {
    const index = items.indexOf(current);
    return [...items.slice(index + 1), ...items.slice(0, index)];
  };
  if (flag === 'w') {
    const windows = following(ctx.tabPage.windows, ctx.window).filter(({ float }) => float?.focusable !== false);
    return windows.map(({ buffer }) => buffer).filter((buffer) => buffer !== ctx.buffer);
  }
  return following([...ctx.editor.buffers.values()], ctx.buffer).filter(
    ({ options, isLoaded }) => flag === (options.buflisted ? (isLoaded ? 'b' : 'u') : 'U'),
  );
}

function labelOf(ctx: Context, buffer: TextBuffer): ByteString | undefined {
  return buffer === ctx.buffer || buffer.name === '' ? undefined : buffer.shortName;
}

function inBuffers(flag: string): Finder {
  return function* (finder) {
    const { ctx, query } = finder;
    for (const buffer of buffersFor(ctx, flag)) {
      if (buffer.isLoaded) yield* finder.wordsOfBuffer(buffer, labelOf(ctx, buffer));
      else yield* inOrder(query.direction, finder.wordsOfFile(buffer.shortName));
    }
  };
}

/** What is found from the top down keeps that order in the list, even among candidates that are listed in reverse. */
function inOrder(direction: number, items: Iterable<CompletionItem>): CompletionItem[] {
  return direction > 0 ? [...items] : [...items].reverse();
}

export function currentBufferSource(ctx: Context): Source {
  return atKeyword(ctx, inBuffers('.'), { isDirected: true });
}

function functionNamed(ctx: Context, source: ByteString, limit: number): Source[] {
  const option = source === 'o' ? 'omnifunc' : source === 'F' ? 'completefunc' : undefined;
  if (option) return ctx.buffer.options[option] === '' ? [] : [FunctionSource.ofOption(ctx, option, limit)];
  const [name, note] = [source.slice(1), optionNote(ctx, 'complete')];
  return [new FunctionSource(ctx, /[({]/.test(name) ? ctx.ports.script.evaluate(ctx, name, note) : name, note, limit)];
}

/** The sources that 'complete' lists. */
export function generalSources(ctx: Context): Source[] {
  const { dictionary, thesaurus } = ctx.buffer.options;
  return listedSources(ctx).flatMap(({ source, limit }) => {
    const [flag, argument] = [source[0], source.slice(1)];
    if (flag === 'F' || flag === 'o') return functionNamed(ctx, source, limit);
    const finders: Record<string, Finder | undefined> = {
      k: inFiles(argument || dictionary, false),
      s: inFiles(argument || thesaurus, true),
      i: inIncludes(false),
      d: inIncludes(true),
      t: inTags,
      ']': inTags,
      f: inBufferNames,
    };
    return atKeyword(ctx, finders[flag] ?? inBuffers(flag), { limit, isDirected: !finders[flag] });
  });
}

/** With `above`, the lines that follow such a line elsewhere. */
export function lineSource(ctx: Context, above?: ByteString): Source {
  return {
    isDirected: true,
    locate: () => skipBlanks(textBeforeCursor(ctx)),
    *find(query) {
      const finder = new WordFinder(ctx, query);
      for (const buffer of new Set(listedSources(ctx).flatMap(({ source }) => buffersFor(ctx, source[0])))) {
        if (buffer.isLoaded) yield* finder.linesOfBuffer(buffer, labelOf(ctx, buffer), above);
        else if (above === undefined) yield* inOrder(query.direction, finder.linesOfFile(buffer.shortName));
      }
    },
  };
}

export function fileNameSource(ctx: Context): Source {
  const { process } = ctx.editor;
  return {
    locate() {
      const typed = textBeforeCursor(ctx);
      const characters = fileNameSet(ctx.options.isfname);
      let column = typed.length;
      while (column > 0 && characters.hasAt(typed, previousCharacterStart(typed, column)))
        column = previousCharacterStart(typed, column);
      return column;
    },
    find({ base }) {
      const isFuzzy = hasCompleteOption(ctx, 'fuzzy');
      const stem = isFuzzy ? base.slice(0, base.lastIndexOf('/') + 1) : base;
      const pattern = `${escapeWildcards(stem).replaceAll('`', '\\`')}*`;
      return expandWildcards(ctx, pattern, { markFolders: true })
        .map((name) => (base.startsWith('~/') ? withTilde(process, name) : name))
        .filter((name) => stem === base || fuzzyMatch(base.slice(stem.length), name.slice(stem.length)))
        .map((word) => ({ word, ignoresCase: ctx.options.fileignorecase || ctx.options.wildignorecase }));
    },
  };
}

export function commandLineSource(ctx: Context): Source {
  let typed = '';
  return {
    locate: () => locateInCommand(ctx, (typed = textBeforeCursor(ctx)), 0)?.start ?? typed.length,
    find: ({ base, column }) =>
      callBuiltin(ctx, 'getcompletion', typed.slice(0, column) + base, 'cmdline').map((word) => ({ word })),
  };
}
