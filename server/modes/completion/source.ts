// Where the command line's completion gets its candidates. Any area can add a source.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import type { ByteString } from '../../text/bytes.ts';

/** A place in a line where something can be completed. */
export interface CompletionSite {
  /** As `getcmdcompltype()` gives it. It names the source, unless `source` is set. */
  readonly kind: string;
  /** The index at which the word begins. It ends at the cursor. */
  readonly start: number;
  readonly source?: CompletionSource;
}

export interface CompletionQuery {
  /** The word so far. */
  readonly lead: ByteString;
  /** The whole line, and the cursor's index in it. */
  readonly line: ByteString;
  readonly cursor: number;
  /** Leave out the files of 'wildignore'. */
  readonly usesWildIgnore: boolean;
  /** Put the buffers used last first. */
  readonly prefersRecent?: boolean;
}

export interface CompletionSource {
  readonly candidates: (ctx: Context, query: CompletionQuery) => readonly ByteString[];
  /** It has picked and ordered the candidates itself. By default they are matched against the word, and sorted. */
  readonly isSelective?: boolean;
  readonly keepsOrder?: boolean;
  readonly ignoresCase?: boolean;
  /** The candidates are paths: the menu shows their last parts, and can go up and down folders. */
  readonly holdsPaths?: boolean;
  /** Makes a candidate fit to stand in the line. */
  readonly escape?: (candidate: ByteString) => ByteString;
  /**
   * For an argument with a grammar: finds the site in the text from `start` to the end of `text`, which is the cursor.
   * By default it is the last word.
   */
  readonly locate?: (ctx: Context, text: ByteString, start: number) => CompletionSite | undefined;
}

const sourcesOf = attached((_editor: Editor): Readonly<Record<string, CompletionSource>>[] => []);

/** From an area's `install`. The keys are names of `:help :command-complete`. Later sources replace earlier ones. */
export function addCompletionSources(ctx: Context, sources: Readonly<Record<string, CompletionSource>>): void {
  sourcesOf(ctx.editor).push(sources);
}

export function findSource(ctx: Context, kind: string): CompletionSource | undefined {
  return sourcesOf(ctx.editor).findLast((sources) => Object.hasOwn(sources, kind))?.[kind];
}

export function sourceOf(ctx: Context, site: CompletionSite): CompletionSource | undefined {
  return site.source ?? findSource(ctx, site.kind);
}

/** A source of fixed words, divided by spaces. */
export function wordSource(words: string): CompletionSource {
  return { candidates: () => words.split(' ').filter((word) => word !== '') };
}

/** Where the last word of `text` begins. A backslash keeps a blank inside a word. */
export function lastWordStart(text: ByteString, start: number): number {
  let wordStart = start;
  for (let index = start; index < text.length; index++) {
    if (text[index] === '\\') index++;
    else if (text[index] === ' ' || text[index] === '\t') wordStart = index + 1;
  }
  return wordStart;
}

/** The site for an argument that is completed as `kind`. */
export function locateKind(ctx: Context, kind: string, text: ByteString, start: number): CompletionSite | undefined {
  const locate = findSource(ctx, kind)?.locate;
  return locate ? locate(ctx, text, start) : { kind, start: lastWordStart(text, start) };
}
