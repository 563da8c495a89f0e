// The kinds of completion, each with the key that starts it after CTRL-X.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import type { Key } from '../../editor/mode.ts';
import { spellingSource } from '../spell/completion.ts';
import { type FunctionOption, FunctionSource } from './functions.ts';
import type { Source } from './source.ts';
import {
  atKeyword,
  commandLineSource,
  currentBufferSource,
  fileNameSource,
  type Finder,
  generalSources,
  inFiles,
  inIncludes,
  inRegisters,
  inTags,
  lineSource,
} from './sources.ts';

export interface CompletionKind {
  /** As `complete_info()` gives it. */
  readonly name: string;
  readonly title: string;
  /** The first of these also goes to the next candidate. */
  readonly keys: readonly Key[];
  readonly searchesBackward?: boolean;
  /** Using it again lengthens the text that it has completed. */
  readonly mayAdd?: boolean;
  /** Its order stands, even with `fuzzy`. */
  readonly keepsOrder?: boolean;
  readonly sources: (ctx: Context) => readonly Source[];
}

const byOption = (name: FunctionOption) => (ctx: Context) => [FunctionSource.ofOption(ctx, name)];
const byFinder = (find: Finder) => (ctx: Context) => [atKeyword(ctx, find)];

function byFiles(name: 'dictionary' | 'thesaurus'): CompletionKind['sources'] {
  return (ctx) => {
    const { options } = ctx.buffer;
    if (name === 'thesaurus' && options.thesaurusfunc !== '') return byOption('thesaurusfunc')(ctx);
    const usesSpelling = name === 'dictionary' && ctx.window.options.spell;
    if (options[name] === '' && !usesSpelling) throw new VimError(`'${name}' option is empty`);
    return [atKeyword(ctx, inFiles(options[name], name === 'thesaurus'))];
  };
}

/** CTRL-N and CTRL-P by themselves. */
export const keywordKind: CompletionKind = {
  name: 'keyword',
  title: 'Keyword completion (^N^P)',
  keys: [],
  mayAdd: true,
  sources: generalSources,
};

export const localKeywordKind: CompletionKind = {
  ...keywordKind,
  title: 'Keyword Local completion (^N^P)',
  keys: ['\x0e', '\x10'],
  sources: (ctx) => [currentBufferSource(ctx)],
};

export const completionKinds: readonly CompletionKind[] = [
  localKeywordKind,
  {
    name: 'whole_line',
    title: 'Whole line completion (^L^N^P)',
    keys: ['\x0c'],
    searchesBackward: true,
    mayAdd: true,
    sources: (ctx) => [lineSource(ctx)],
  },
  { name: 'files', title: 'File name completion (^F^N^P)', keys: ['\x06'], sources: (ctx) => [fileNameSource(ctx)] },
  { name: 'tags', title: 'Tag completion (^]^N^P)', keys: ['\x1d'], sources: byFinder(inTags) },
  {
    name: 'path_patterns',
    title: 'Path pattern completion (^N^P)',
    keys: ['\t'],
    mayAdd: true,
    sources: byFinder(inIncludes(false)),
  },
  {
    name: 'path_defines',
    title: 'Definition completion (^D^N^P)',
    keys: ['\x04'],
    mayAdd: true,
    sources: byFinder(inIncludes(true)),
  },
  { name: 'dictionary', title: 'Dictionary completion (^K^N^P)', keys: ['\x0b'], sources: byFiles('dictionary') },
  {
    name: 'thesaurus',
    title: 'Thesaurus completion (^T^N^P)',
    keys: ['\x14'],
    keepsOrder: true,
    sources: byFiles('thesaurus'),
  },
  {
    name: 'cmdline',
    title: 'Command-line completion (^V^N^P)',
    keys: ['\x16', '\x11'],
    sources: (ctx) => [commandLineSource(ctx)],
  },
  { name: 'function', title: 'User defined completion (^U^N^P)', keys: ['\x15'], sources: byOption('completefunc') },
  { name: 'omni', title: 'Omni completion (^O^N^P)', keys: ['\x0f'], sources: byOption('omnifunc') },
  {
    name: 'spell',
    title: 'Spelling suggestion (^S^N^P)',
    keys: ['\x13', 's'],
    keepsOrder: true,
    sources: (ctx) => [spellingSource(ctx)],
  },
  {
    name: 'register',
    title: 'Register completion (^N^P)',
    keys: ['\x12'],
    mayAdd: true,
    sources: byFinder(inRegisters),
  },
];
