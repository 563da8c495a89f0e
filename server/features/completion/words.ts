// Finding candidates in text: the words and lines of buffers and files.
import { CharacterClass, type Classifier, classifierFor } from '../../editing/character-class.ts';
import type { Direction } from '../../editing/target.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { searchIgnoresCase } from '../../editor/patterns/patterns.ts';
import { expandWildcards } from '../../files/glob.ts';
import { readSmallFile } from '../../host/disk.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { characterLength, charactersOf, previousCharacterStart } from '../../text/characters.ts';
import { fuzzyMatch } from '../../text/fuzzy.ts';
import { foldCase, lowerCase, upperCase } from '../../text/letter-case.ts';
import type { CompletionItem } from './item.ts';

/** What is being completed. */
export interface Query {
  /** The text before the cursor that candidates take the place of, and its column. */
  readonly base: ByteString;
  readonly column: number;
  readonly direction: Direction;
  /** `base` is a finished completion, which is to be lengthened by what follows it elsewhere. */
  readonly isAdding?: boolean;
}

export function hasCompleteOption(ctx: Context, name: string): boolean {
  return ctx.buffer.options.completeopt.split(',').includes(name);
}

/** Where the keyword before `column` starts. */
export function keywordStart(ctx: Context, text: ByteString, column: number): number {
  const classOf = classifierFor(ctx.buffer);
  const classBefore = (index: number): number => classOf(text, previousCharacterStart(text, index));
  const word = classBefore(column);
  let start = column;
  while (start > 0 && word >= CharacterClass.keyword && classBefore(start) === word)
    start = previousCharacterStart(text, start);
  return start;
}

export class WordFinder {
  private readonly classOf: Classifier;
  private readonly ignoresCase: boolean;
  private readonly isFuzzy: boolean;
  private readonly wanted: ByteString;

  constructor(
    private readonly ctx: Context,
    readonly query: Query,
  ) {
    const { base, isAdding } = query;
    this.classOf = classifierFor(ctx.buffer);
    this.ignoresCase = ctx.buffer.options.infercase ? ctx.options.ignorecase : searchIgnoresCase(ctx, base);
    this.isFuzzy = hasCompleteOption(ctx, 'fuzzy') && base !== '' && !isAdding;
    this.wanted = this.ignoresCase ? foldCase(base) : base;
  }

  matches(text: ByteString): boolean {
    if (this.isFuzzy) return fuzzyMatch(this.query.base, text) !== undefined;
    return (this.ignoresCase ? foldCase(text.slice(0, this.wanted.length * 2)) : text).startsWith(this.wanted);
  }

  /** With 'infercase', the word takes on the case of what was typed. */
  item(found: ByteString, file?: ByteString): CompletionItem {
    const { base } = this.query;
    let word = found;
    if (this.ignoresCase && this.ctx.buffer.options.infercase && !this.isFuzzy && this.matches(found)) {
      const [head, tail] = [found.slice(0, base.length), found.slice(base.length)];
      const isLowered = [...charactersOf(base)].some(
        (typed, index) => typed !== upperCase(typed) && charactersOf(head)[index] !== typed,
      );
      const isRaised = base.length > 1 && base === upperCase(base) && head.slice(1) !== base.slice(1);
      word = base + (isLowered ? lowerCase(tail) : isRaised ? upperCase(tail) : tail);
    }
    return { word, file, ignoresCase: this.ignoresCase };
  }

  private endOfRun(text: ByteString, start: number): number {
    const run = this.classOf(text, start);
    let end = start;
    while (end < text.length && this.classOf(text, end) === run) end += characterLength(text, end);
    return end;
  }

  /** The keywords of a line, with their columns. */
  *keywords(text: ByteString): Generator<[column: number, word: ByteString]> {
    for (let start = 0; start < text.length;) {
      const end = this.endOfRun(text, start);
      if (this.classOf(text, start) >= CharacterClass.keyword) yield [start, text.slice(start, end)];
      start = end;
    }
  }

  /** The candidates in a line, with their columns. `next` is the line after it. */
  wordsIn(text: ByteString, next = ''): [column: number, word: ByteString][] {
    const { base, isAdding } = this.query;
    if (!this.ignoresCase && !this.isFuzzy && !text.includes(base)) return [];
    const keywords = [...this.keywords(text)];
    if (!isAdding) return keywords.filter(([, word]) => characterLength(word, 0) < word.length && this.matches(word));
    return keywords.flatMap(([column]): [number, ByteString][] => {
      if (!this.matches(text.slice(column))) return [];
      const following = keywords.find(([start, word]) => start + word.length > column + base.length);
      const [first] = following ? [] : this.keywords(next);
      if (following) return [[column, text.slice(column, following[0] + following[1].length)]];
      return first ? [[column, `${text.slice(column)} ${next.slice(skipBlanks(next), first[0])}${first[1]}`]] : [];
    });
  }

  /** The lines of a buffer in the order of the search. The current one is searched from the cursor round to it. */
  private *lineNumbers(buffer: TextBuffer): Generator<number> {
    const { lineCount } = buffer.text;
    const { direction } = this.query;
    const isCurrent = buffer === this.ctx.buffer;
    const from = isCurrent ? this.ctx.window.cursor.line : direction > 0 ? 1 : lineCount;
    for (let step = 0; step < lineCount + Number(isCurrent); step++) {
      this.ctx.editor.interrupt.poll();
      yield ((from - 1 + direction * step + lineCount) % lineCount) + 1;
    }
  }

  *wordsOfBuffer(buffer: TextBuffer, file?: ByteString): Generator<CompletionItem> {
    const { text } = buffer;
    const { column, direction, isAdding } = this.query;
    let visits = 0;
    for (const line of this.lineNumbers(buffer)) {
      let words = this.wordsIn(text.line(line), isAdding && line < text.lineCount ? text.line(line + 1) : '');
      if (buffer === this.ctx.buffer && line === this.ctx.window.cursor.line) {
        const side = visits++ === 0 ? direction : -direction;
        words = words.filter(([start]) => (start - column) * side > 0);
      }
      for (const [, word] of direction > 0 ? words : words.reverse()) yield this.item(word, file);
    }
  }

  /** Lines that start with the base, without their indent; or when adding, the lines after those that equal it. */
  *linesOfBuffer(buffer: TextBuffer, file?: ByteString): Generator<CompletionItem> {
    const { text } = buffer;
    const { base, isAdding } = this.query;
    const unindented = (line: number): ByteString => text.line(line).slice(skipBlanks(text.line(line)));
    for (const line of this.lineNumbers(buffer)) {
      if (buffer === this.ctx.buffer && line === this.ctx.window.cursor.line) continue;
      if (!isAdding && unindented(line) !== '' && this.matches(unindented(line)))
        yield this.item(unindented(line), file);
      if (isAdding && unindented(line) === base && line < text.lineCount)
        yield { word: `${base}\n${text.line(line + 1)}`, file };
    }
  }

  /** `patterns` is a list with commas. A thesaurus also gives the other words of a line that has a match. */
  *wordsOfFiles(patterns: ByteString, isThesaurus: boolean): Generator<CompletionItem> {
    const { ctx } = this;
    for (const file of patterns
      .split(',')
      .flatMap((pattern) => (pattern === '' ? [] : expandWildcards(ctx, pattern)))) {
      for (const line of readSmallFile(ctx.editor.process, file)?.split('\n') ?? []) {
        ctx.editor.interrupt.poll();
        const found = this.wordsIn(line);
        const words = isThesaurus && found.length > 0 ? [found[0], ...this.keywords(line)] : found;
        for (const [, word] of words) yield this.item(word, file);
      }
    }
  }
}
