// Finds the tags for a name or a pattern, best first (`:help tag-priority`).
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { reportError } from '../../editor/messages.ts';
import { compilePattern, hasUpperCase, testString } from '../../editor/patterns/patterns.ts';
import { isSameFile } from '../../host/disk.ts';
import { absolutePath } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { foldCase } from '../../text/letter-case.ts';
import { trace } from '../../vimscript/runtime/verbose.ts';
import { languageOfTagsFile, tagFiles } from './locations.ts';
import { askTagFunction } from './tag-function.ts';
import { parseTag, pathOfTag, type Tag } from './tag.ts';
import { nameInLine, TagsFile, type TagsLine } from './tags-file.ts';

export interface TagQuery {
  readonly text: ByteString;
  readonly isPattern: boolean;
  /** Case is ignored whatever 'tagcase' says. */
  readonly ignoresCase?: boolean;
  /** The file whose own tags come first. */
  readonly origin?: ByteString;
  /** For 'tagfunc': `c` for a name from under the cursor, `i` for Insert mode completion. */
  readonly flags?: string;
  readonly userData?: ByteString;
  /** It is an error if there is no tags file. */
  readonly needsFile?: boolean;
}

export interface TagMatch extends Tag {
  /** Lower is better: a sum of the ranks below. */
  readonly priority: number;
}

/** In bytes. A file that does not say that it is sorted is read whole up to this size. */
const smallFile = 1 << 16;

export const Rank = { ownStatic: 0, own: 1, other: 2, otherStatic: 3, otherCase: 4, byPattern: 8 } as const;

export function tagsIgnoreCase({ buffer, options }: Context, text: ByteString): boolean {
  const { tagcase } = buffer.options;
  if (tagcase === 'followscs') return options.ignorecase && !(options.smartcase && hasUpperCase(text));
  return tagcase === 'followic' ? options.ignorecase : tagcase === 'smart' ? !hasUpperCase(text) : tagcase === 'ignore';
}

interface NameTest {
  /** How every match begins, as far as that is known. */
  readonly prefix: ByteString;
  readonly ignoresCase: boolean;
  /** The rank of a name, or `undefined` if it does not match. */
  readonly rank: (name: ByteString) => number | undefined;
}

function nameTest(ctx: Context, { text, isPattern, ignoresCase: isForced }: TagQuery): NameTest {
  const length = ctx.options.taglength || Infinity;
  const ignoresCase = isForced || tagsIgnoreCase(ctx, text);
  const [wanted, folded] = [text.slice(0, length), foldCase(text.slice(0, length))];
  const byName = (name: ByteString): number | undefined => {
    const head = name.slice(0, length);
    return head === wanted ? 0 : ignoresCase && foldCase(head) === folded ? Rank.otherCase : undefined;
  };
  if (!isPattern) return { prefix: wanted, ignoresCase, rank: byName };
  const [loose, strict] = [ignoresCase, false].map((ignoreCase) =>
    compilePattern(ctx, text, { ignoreCase, magic: ctx.options.magic }),
  );
  const isBranched = /\\[|cv]/.test(text);
  return {
    prefix: isBranched ? '' : (/^(?:\^|\\<)(\w+)(?![*]|\\[?={@])/.exec(text)?.[1] ?? '').slice(0, length),
    ignoresCase,
    rank: (name) =>
      byName(name) ??
      (testString(ctx, loose, name)
        ? Rank.byPattern + (testString(ctx, strict, name) ? 0 : Rank.otherCase)
        : undefined),
  };
}

function searchFile(ctx: Context, path: ByteString, test: NameTest): TagMatch[] {
  const collect = (lines: Iterable<TagsLine>): TagMatch[] => {
    const found = new Map<ByteString, TagMatch>();
    for (const { text, offset } of lines) {
      const name = nameInLine(text);
      const priority = test.rank(name);
      if (priority === undefined && name !== text) continue;
      const tag = parseTag(text, path);
      if (!tag) throw new VimError(`E431: Format error in tags file "${path}"`, `Before byte ${offset + text.length}`);
      found.set(text, { ...tag, priority: priority ?? 0 });
    }
    return [...found.values()];
  };
  let matches: TagMatch[] = [];
  trace(ctx, 5, () => `Searching tags file ${path}`);
  TagsFile.read(ctx, path, (file) => {
    const isOrdered = file.order === 'folded' || (file.order !== 'unsorted' && !test.ignoresCase);
    const halves = isOrdered && ctx.options.tagbsearch && test.prefix !== '';
    if (halves) matches = collect(file.linesStartingWith(test.prefix));
    if (!halves || (file.order === 'unknown' && (matches.length === 0 || file.size < smallFile)))
      matches = collect(file.lines());
    if (file.isMisordered) reportError(ctx, `E432: Tags file not sorted: ${path}`);
  });
  return matches;
}

/** Lower is better: the language of the current help file if it `prefersCurrent`, then 'helplang', then English. */
export function languageRank(ctx: Context, language: ByteString, prefersCurrent: boolean): number {
  const [, extension] = (prefersCurrent && /\.(..)x$|\.txt$/.exec(ctx.buffer.name)) || ['', ''];
  const order = [extension ?? 'en', ...ctx.options.helplang.toLowerCase().split(','), 'en'];
  return order.includes(language) ? order.indexOf(language) : order.length;
}

export function findTags(ctx: Context, query: TagQuery): TagMatch[] {
  const asked = askTagFunction(ctx, query);
  if (asked) return asked.map((tag) => ({ ...tag, priority: Rank.other }));
  const { process } = ctx.editor;
  const { origin } = query;
  const files = tagFiles(ctx);
  const [, name = query.text, language] = (ctx.buffer.isHelp && /^(.+)@([a-z]{2})$/.exec(query.text)) || [];
  let test: NameTest;
  try {
    test = nameTest(ctx, { ...query, text: name });
  } catch (error) {
    // A pattern that is not valid matches no tag.
    if (error instanceof VimError) return [];
    throw error;
  }
  if (files.length === 0 && query.needsFile) reportError(ctx, 'E433: No tags file');
  const owned = new Map<ByteString, boolean>();
  const placeRank = (tag: Tag): number => {
    const key = `${tag.source}\t${tag.file}`;
    if (origin && !owned.has(key)) {
      const path = pathOfTag(ctx, tag);
      owned.set(
        key,
        isSameFile(process, path, origin) || absolutePath(process, path) === absolutePath(process, origin),
      );
    }
    if (owned.get(key)) return tag.isStatic ? Rank.ownStatic : Rank.own;
    return tag.isStatic ? Rank.otherStatic : Rank.other;
  };
  const rankOfFile = (path: ByteString): number => languageRank(ctx, languageOfTagsFile(path), true);
  return files
    .filter((path) => language === undefined || languageOfTagsFile(path) === language)
    .sort((left, right) => (ctx.buffer.isHelp ? rankOfFile(left) - rankOfFile(right) : 0))
    .flatMap((path) => searchFile(ctx, path, test))
    .map((tag) => ({ ...tag, priority: tag.priority + placeRank(tag) }))
    .sort((left, right) => left.priority - right.priority);
}
