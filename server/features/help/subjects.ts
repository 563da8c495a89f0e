// From what is typed after `:help` to the tags that it may mean, best first (`:help {subject}`).
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { type Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { compilePattern, matchString } from '../../editor/patterns/patterns.ts';
import { statusOf } from '../../host/disk.ts';
import { asciiLowerCase, type ByteString } from '../../text/bytes.ts';
import { helpTagFiles, languageOfTagsFile } from '../tags/locations.ts';
import { languageRank, Rank, type TagMatch } from '../tags/lookup.ts';
import { parseTag } from '../tags/tag.ts';
import { nameInLine, TagsFile } from '../tags/tags-file.ts';

const mostMatches = 300;

interface HelpLine {
  readonly name: ByteString;
  readonly lowerName: ByteString;
  readonly text: ByteString;
  readonly source: ByteString;
}

/** Where a subject is found in a tag's name, and whether in the same case. */
type Finder = (line: HelpLine) => { readonly start: number; readonly isSameCase: boolean } | undefined;

export function splitLanguage(subject: ByteString): [subject: ByteString, language: ByteString | undefined] {
  const match = /^(.*)@([a-zA-Z]{2})$/s.exec(subject);
  return match ? [match[1], match[2].toLowerCase()] : [subject, undefined];
}

/** Takes off the quotes and arguments that surround a name in running text. */
function withoutDecoration(subject: ByteString): ByteString {
  return subject
    .replace(/^`(.+)`[.,]?$/, '$1')
    .replace(/^\(?('[a-z]{2,}').+/, '$1')
    .replace(/^(\{.+\})\.$/, '$1')
    .replace(/(?<=\w\()[{[].*/, '');
}

/** Writes control characters, `^X`, `|` and `"` as the names of tags have them. */
function inTagSpelling(subject: ByteString): ByteString {
  const controlKey = /\^([a-zA-Z?@[\\\]^{])|[^ -\xff]/g;
  return subject
    .replace(/^\\(?:.$|[%_z@].|\|)/, '/$&')
    .replace(controlKey, (whole, letter: string | undefined, index: number, text: string) => {
      const key = letter?.toUpperCase() ?? String.fromCharCode(whole.charCodeAt(0) + 0x40);
      const next = text.charAt(index + whole.length);
      const needsJoint = key !== '{' && next !== '' && next !== '_';
      return `\0CTRL-${key}${needsJoint ? '_' : ''}`;
    })
    .replace(/^\0|(?<=_)\0/g, '')
    .replaceAll('\0', '_')
    .replaceAll('|', 'bar')
    .replaceAll('"', 'quote');
}

function textFinder(wanted: ByteString): Finder {
  const folded = asciiLowerCase(wanted);
  return ({ name, lowerName }) => {
    const start = lowerName.indexOf(folded);
    return start < 0 ? undefined : { start, isSameCase: name.includes(wanted) };
  };
}

function wildcardFinder(ctx: Context, subject: ByteString): Finder {
  const source = subject.replace(/\\.|[*?.$~]/gs, (item) =>
    item === '*' ? '.*' : item === '?' ? '.' : item.length === 1 ? `\\${item}` : item,
  );
  const [loose, strict] = [true, false].map((ignoreCase) => compilePattern(ctx, source, { ignoreCase }));
  return ({ name }) => {
    const match = matchString(ctx, loose, name);
    return match && { start: match.start, isSameCase: matchString(ctx, strict, name) !== undefined };
  };
}

/** Lower is better: the same case, at the start of the tag or at least of a word, and then the shortest tag. */
function scoreOf(name: ByteString, start: number, isSameCase: boolean): number {
  const isInWord = start > 0 && /^[a-zA-Z\d]{2}/.test(name.slice(start - 1));
  const place = isInWord ? start + 10000 : start > 2 ? start * 200 : start;
  const letters = name.replace(/[^a-zA-Z\d]/g, '').length;
  return place + (isSameCase ? 0 : 5000) + (/^\+./.test(name) ? 100 : 0) + letters * 100 + name.length;
}

const readFilesOf = attached((_editor: Editor) => new Map<ByteString, { stamp: string; lines: HelpLine[] }>());

/** A tags file is read again only once it has changed. */
function linesOf(ctx: Context, source: ByteString): readonly HelpLine[] {
  const status = statusOf(ctx.editor.process, source);
  const stamp = `${status?.ino} ${status?.size} ${status?.ctimeMs}`;
  const known = readFilesOf(ctx.editor).get(source);
  if (known?.stamp === stamp) return known.lines;
  const lines: HelpLine[] = [];
  TagsFile.read(ctx, source, (file) => {
    for (const { text } of file.lines()) {
      const name = nameInLine(text);
      lines.push({ name, lowerName: asciiLowerCase(name), text, source });
    }
  });
  readFilesOf(ctx.editor).set(source, { stamp, lines });
  return lines;
}

/** All help tags there are, read once for any number of questions. */
export class HelpIndex {
  private readonly lines: readonly HelpLine[];

  constructor(
    private readonly ctx: Context,
    language: ByteString | undefined,
    /** The language of the current help file comes before those of 'helplang'. */
    private readonly prefersCurrent = false,
  ) {
    const sources = helpTagFiles(ctx).filter((path) => language === undefined || languageOfTagsFile(path) === language);
    this.lines = new Array<HelpLine>().concat(...sources.map((source) => linesOf(ctx, source)));
  }

  has(name: ByteString): boolean {
    return this.lines.some((line) => line.name === name);
  }

  /** A subject that is a tag is taken literally, even if it looks like a pattern. */
  find(typed: ByteString): TagMatch[] {
    const subject = this.has(typed) ? typed : inTagSpelling(withoutDecoration(typed));
    const exact = [subject, subject.replaceAll('*', 'star')].find((name) => this.has(name));
    const hasWildcards = exact === undefined && /[*?]|\[.-.\]|^\^$/.test(subject);
    const found = hasWildcards ? [] : this.ranked(textFinder(exact ?? subject));
    if (found.length > 0 || !(hasWildcards || subject.includes('\\'))) return found;
    try {
      return this.ranked(wildcardFinder(this.ctx, subject));
    } catch (error) {
      if (error instanceof VimError) return [];
      throw error;
    }
  }

  private ranked(finder: Finder): TagMatch[] {
    const scored: { line: HelpLine; score: number }[] = [];
    for (const line of this.lines) {
      const found = finder(line);
      if (!found) continue;
      const language = languageRank(this.ctx, languageOfTagsFile(line.source), this.prefersCurrent);
      scored.push({ line, score: scoreOf(line.name, found.start, found.isSameCase) + language });
    }
    return scored
      .sort(
        (left, right) =>
          left.score - right.score ||
          Number(left.line.name > right.line.name) - Number(left.line.name < right.line.name),
      )
      .slice(0, mostMatches)
      .flatMap(({ line }) => parseTag(line.text, line.source) ?? [])
      .map((tag) => ({ ...tag, priority: Rank.other }));
  }
}

/** A name has its language after it where that is needed to tell it from another, and is not the first choice. */
export function completeSubject(ctx: Context, lead: ByteString): ByteString[] {
  const [subject, wanted] = splitLanguage(lead);
  const matches = new HelpIndex(ctx, wanted).find(subject || 'help');
  const preferred = ctx.options.helplang.slice(0, 2);
  const translated = new Set(
    matches.filter(({ source }) => languageOfTagsFile(source) !== 'en').map((tag) => tag.name),
  );
  const names = matches.map(({ name, source }) => {
    const language = languageOfTagsFile(source);
    return translated.has(name) && (language !== preferred || language === 'en') ? `${name}@${language}` : name;
  });
  return [...new Set(names)];
}
