// Finding candidates in text: the words and lines of buffers and files.
import { CharacterClass, type Classifier, classifierFor } from '../../editing/character-class.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { searchIgnoresCase } from '../../editor/patterns/patterns.ts';
import { readSmallFile } from '../../host/disk.ts';
import { type ByteString, isAscii, skipBlanks } from '../../text/bytes.ts';
import { characterLength, charactersOf, previousCharacterStart } from '../../text/characters.ts';
import { fuzzyMatch } from '../../text/fuzzy.ts';
import { foldCase, lowerCase, upperCase } from '../../text/letter-case.ts';
import type { CompletionItem } from './item.ts';
import { hasCompleteOption } from './settings.ts';
import type { Query } from './source.ts';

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

/** `found` with the case of `typed` (`:help 'infercase'`). */
function inferCase(typed: ByteString, found: ByteString): ByteString {
  const [wanted, letters] = [charactersOf(typed), charactersOf(found)];
  const isLower = (letter = ''): boolean => letter !== upperCase(letter);
  const isUpper = (letter = ''): boolean => letter !== lowerCase(letter);
  const head = letters.slice(0, wanted.length);
  const rest = letters.slice(wanted.length).join('');
  const followsLetter = (index: number): boolean => isLower(wanted[index - 1]) || isUpper(wanted[index - 1]);
  const isLowered = head.some((letter, index) => isLower(wanted[index]) && isUpper(letter));
  const isRaised =
    !wanted.some((letter) => isLower(letter)) &&
    head.some((letter, index) => followsLetter(index) && isUpper(wanted[index]) && isLower(letter));
  const adopted = head.map((letter, index) =>
    isLower(wanted[index]) ? lowerCase(letter) : isUpper(wanted[index]) ? upperCase(letter) : letter,
  );
  return adopted.join('') + (isLowered ? lowerCase(rest) : isRaised ? upperCase(rest) : rest);
}

/** A candidate in a line. */
interface Found {
  readonly column: number;
  readonly word: ByteString;
  readonly nextLineAt?: number;
}

export class WordFinder {
  private readonly classOf: Classifier;
  private readonly ignoresCase: boolean;
  private readonly isFuzzy: boolean;
  private readonly wanted: ByteString;

  constructor(
    readonly ctx: Context,
    readonly query: Query,
  ) {
    const { base, adding } = query;
    this.classOf = classifierFor(ctx.buffer);
    this.ignoresCase = ctx.buffer.options.infercase ? ctx.options.ignorecase : searchIgnoresCase(ctx, base);
    this.isFuzzy = hasCompleteOption(ctx, 'fuzzy') && base !== '' && !adding;
    this.wanted = this.ignoresCase ? foldCase(base) : base;
  }

  /** Polls for an interrupt too. */
  get isOutOfTime(): boolean {
    this.ctx.editor.interrupt.poll();
    return this.query.deadline < Infinity && performance.now() > this.query.deadline;
  }

  matches(text: ByteString): boolean {
    if (this.isFuzzy) return fuzzyMatch(this.query.base, text) !== undefined;
    return (this.ignoresCase ? foldCase(text.slice(0, this.wanted.length * 3)) : text).startsWith(this.wanted);
  }

  item(found: ByteString, details: Partial<CompletionItem> = {}): CompletionItem {
    const { options, buffer } = this.ctx;
    const word = options.ignorecase && buffer.options.infercase ? inferCase(this.query.base, found) : found;
    return { word, ignoresCase: options.ignorecase, ...details };
  }

  private isKeywordAt(text: ByteString, index: number): boolean {
    return index < text.length && this.classOf(text, index) >= CharacterClass.keyword;
  }

  private endOfRun(text: ByteString, start: number): number {
    const run = this.classOf(text, start);
    let end = start;
    while (end < text.length && this.classOf(text, end) === run) end += characterLength(text, end);
    return end;
  }

  /** The end of the first keyword from `start` on, or of the text. */
  private endOfNextKeyword(text: ByteString, start: number): number {
    let index = start;
    while (index < text.length && !this.isKeywordAt(text, index)) index += characterLength(text, index);
    return index < text.length ? this.endOfRun(text, index) : index;
  }

  keywords(text: ByteString): Found[] {
    const found: Found[] = [];
    for (let column = 0; column < text.length;) {
      const end = this.endOfRun(text, column);
      if (this.isKeywordAt(text, column)) found.push({ column, word: text.slice(column, end) });
      column = end;
    }
    return found;
  }

  /** The base, which is at `column`, with the word after it. That may be the first of the line `next`. */
  lengthened(text: ByteString, column: number, next: ByteString | undefined): Found[] {
    const { base } = this.query;
    const from = column + base.length;
    if (!this.matches(text.slice(column, from)) || this.isKeywordAt(text, from)) return [];
    const head = text.slice(column, this.endOfNextKeyword(text, from));
    const start = skipBlanks(next ?? '');
    if (from < text.length) return [{ column, word: head }];
    if (next === undefined || start === next.length) return [];
    const isSentenceEnd = this.ctx.options.joinspaces && /[.?!] ?$/.test(head);
    const gap =
      next[start] === ')' || head.endsWith('\t') ? '' : (head.endsWith(' ') ? '' : ' ') + (isSentenceEnd ? ' ' : '');
    const word = head + gap + next.slice(start, this.endOfNextKeyword(next, start));
    return [{ column, word, nextLineAt: head.length + gap.length }];
  }

  /** The candidates in a line. `next` is the line after it. */
  wordsIn(text: ByteString, next?: ByteString): Found[] {
    const { base, adding } = this.query;
    const isAbsent = this.ignoresCase
      ? isAscii(text) && !text.toLowerCase().includes(this.wanted)
      : !text.includes(base);
    if (isAbsent && !this.isFuzzy) return [];
    if (!adding) {
      const isLongEnough = (word: ByteString): boolean => this.isFuzzy || characterLength(word, 0) < word.length;
      return this.keywords(text).filter(({ word }) => isLongEnough(word) && this.matches(word));
    }
    if (adding === 'lineStart') return this.lengthened(text, skipBlanks(text), next);
    const starts = this.isKeywordAt(base, 0) ? this.keywords(text).map(({ column }) => column) : [...text].keys();
    return [...starts].flatMap((column) => this.lengthened(text, column, next));
  }

  /** The lines of a buffer in the order of the search. The current one is searched from the cursor round to it. */
  private *lineNumbers(buffer: TextBuffer): Generator<number> {
    const { lineCount } = buffer.text;
    const { direction } = this.query;
    const isCurrent = buffer === this.ctx.buffer;
    const from = isCurrent ? this.ctx.window.cursor.line : direction > 0 ? 1 : lineCount;
    for (let step = 0; step < lineCount + Number(isCurrent) && !this.isOutOfTime; step++)
      yield ((from - 1 + direction * step + lineCount) % lineCount) + 1;
  }

  *wordsOfBuffer(buffer: TextBuffer, file?: ByteString): Generator<CompletionItem> {
    const { text } = buffer;
    const { base, column, direction, adding } = this.query;
    const home = buffer === this.ctx.buffer ? this.ctx.window.cursor.line : undefined;
    let visits = 0;
    for (const line of this.lineNumbers(buffer)) {
      // The typed text is no part of the word that follows it, which is the first one ahead.
      const own = text.line(line);
      const searched = line === home && !adding ? own.slice(0, column) + own.slice(column + base.length) : own;
      let words = this.wordsIn(searched, adding && line < text.lineCount ? text.line(line + 1) : undefined);
      if (line === home) {
        const side = visits++ === 0 ? direction : -direction;
        const origin = adding ? column : column - 0.5;
        words = words.filter((found) => (found.column - origin) * side > 0);
      }
      const distance = home && Math.abs(line - home);
      for (const { word, nextLineAt } of direction > 0 ? words : words.reverse())
        yield this.item(word, { file, distance, nextLineAt });
    }
  }

  /** Lines that start with the base, without their indent; or the lines after those that equal `above`. */
  *linesOfBuffer(buffer: TextBuffer, file?: ByteString, above?: ByteString): Generator<CompletionItem> {
    const { text } = buffer;
    const unindented = (line: number): ByteString => text.line(line).slice(skipBlanks(text.line(line)));
    const home = buffer === this.ctx.buffer ? this.ctx.window.cursor.line : undefined;
    for (const line of this.lineNumbers(buffer)) {
      if (line === home || (above !== undefined && (line === 1 || unindented(line - 1) !== above))) continue;
      const word = above !== undefined && this.ctx.options.paste ? text.line(line) : unindented(line);
      if (word !== '' && this.matches(word)) yield this.item(word, { file, distance: home && Math.abs(line - home) });
    }
  }

  private *linesIn(file: ByteString): Generator<ByteString> {
    for (const line of readSmallFile(this.ctx.editor.process, file)?.split(/\r?\n/) ?? []) {
      if (this.isOutOfTime) return;
      yield line;
    }
  }

  *linesOfFile(file: ByteString): Generator<CompletionItem> {
    for (const line of this.linesIn(file)) {
      const word = line.slice(skipBlanks(line));
      if (word !== '' && this.matches(word)) yield this.item(word, { file });
    }
  }

  /** A thesaurus also gives the other words of a line that has a match. */
  *wordsOfFile(file: ByteString, isThesaurus = false): Generator<CompletionItem> {
    for (const line of this.linesIn(file)) {
      const found = this.wordsIn(line);
      const words = isThesaurus && found.length > 0 ? [found[0], ...this.keywords(line)] : found;
      for (const { word } of words) yield this.item(word, { file });
    }
  }
}
