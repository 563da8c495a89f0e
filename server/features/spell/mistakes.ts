// Finds the mistakes in text: bad words, and sentences that start without a capital.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { compilePattern, matchString } from '../../editor/patterns/patterns.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import { isUpperCase } from '../../text/letter-case.ts';
import { codePointAt } from '../../text/utf8.ts';
import type { Speller } from './speller.ts';

export interface Mistake {
  readonly start: number;
  /** Past the end of the line, for a phrase that goes on in the next. */
  readonly end: number;
  /** As `spellbadword()` names it. */
  readonly kind: 'bad' | 'rare' | 'local' | 'caps';
}

export interface Scan {
  readonly from?: number;
  readonly to?: number;
  /** Whether the text at a column is to be checked. By default all is. */
  readonly isChecked?: (column: number) => boolean;
  /** Good words are counted, for the order of suggestions. */
  readonly counts?: boolean;
}

/** In bytes, how much of the neighbouring lines a phrase may take in. */
const reach = 150;
const commentLeader = /^[*#/"\t ]*/;

export class Proofreader {
  private readonly splitsCamelCase: boolean;

  constructor(
    private readonly ctx: Context,
    private readonly buffer: TextBuffer,
    readonly speller: Speller,
  ) {
    this.splitsCamelCase = buffer.options.spelloptions.includes('camel');
  }

  /** Whether a sentence ends just before `column`. `line` is 0 for text that is not the buffer's. */
  wantsCapital(text: ByteString, column: number, line: number): boolean {
    const { ctx, buffer, speller } = this;
    if (buffer.options.spellcapcheck === '') return false;
    let before = text.slice(Math.max(0, column - reach), column);
    if (line > 0 && /^[ \t]*$/.test(before)) {
      const above = line > 1 ? buffer.text.line(line - 1).slice(-reach) : '';
      if (/^[ \t]*$/.test(above)) return true;
      before = `${above} `;
    }
    const pattern = compilePattern(ctx, buffer.options.spellcapcheck, { magic: true });
    for (let start = before.length; start > 0;) {
      start = previousCharacterStart(before, start);
      if (speller.hasLetterAt(before, start)) break;
      if (matchString(ctx, pattern, before, start)?.end === before.length) return true;
    }
    return false;
  }

  /** Where a sentence starts if the one before it ends with the mark at `column`. */
  private sentenceStartAfter(text: ByteString, column: number): number {
    const { ctx } = this;
    const { spellcapcheck } = this.buffer.options;
    const pattern = spellcapcheck === '' ? undefined : compilePattern(ctx, spellcapcheck, { magic: true });
    const match = pattern && matchString(ctx, pattern, text.slice(column, column + reach));
    return match && match.start === 0 ? column + match.end : -1;
  }

  /** `text` may go on after `scan.to`, for phrases. */
  *inText(text: ByteString, line: number, { from = 0, to = text.length, isChecked, counts }: Scan): Generator<Mistake> {
    const { speller } = this;
    const indent = skipBlanks(text);
    let sentenceStart = line > 0 && this.wantsCapital(text, indent, line) ? indent : -1;
    for (let start = from; start < to;) {
      this.ctx.editor.interrupt.poll();
      const { verdict, end, dictionary } = speller.judge(text, start, this.splitsCamelCase);
      const isWord = speller.hasLetterAt(text, start);
      if (!isWord && !dictionary && text[start] > ' ') sentenceStart = this.sentenceStartAfter(text, start);
      if ((dictionary || verdict !== 'good') && (!isChecked || isChecked(start))) {
        if (verdict !== 'good') yield { start, end, kind: verdict === 'banned' ? 'bad' : verdict };
        else if (isWord && start === sentenceStart && !isUpperCase(codePointAt(text, start)))
          yield { start, end: Math.min(end, speller.wordEnd(text, start, this.splitsCamelCase)), kind: 'caps' };
        const word = counts && verdict === 'good' && text.slice(start, end);
        if (word) dictionary?.counts.set(word, (dictionary.counts.get(word) ?? 0) + 1);
      }
      start = end;
    }
  }

  /** The line with the start of the next, in which blanks take the place of a comment's leader. */
  private joined(line: number): ByteString {
    const { text } = this.buffer;
    const next = line < text.lineCount ? text.line(line + 1).slice(0, reach) : '';
    return `${text.line(line)} ${next.replace(commentLeader, (leader) => ' '.repeat(leader.length))}`;
  }

  /** A column a little before `column` at which no word is cut. */
  private runUp(text: ByteString, column: number): number {
    if (column <= reach) return 0;
    const blank = text.slice(Math.max(0, column - 10 * reach), column - reach).lastIndexOf(' ');
    return blank < 0 ? previousCharacterStart(text, column - reach) : Math.max(0, column - 10 * reach) + blank;
  }

  /** How much of a line belongs to a phrase that began in the line above, and what is wrong with that. */
  private carriedInto(line: number): { readonly end: number; readonly kind?: Mistake['kind'] } {
    if (line === 1) return { end: 0 };
    const [text, { length }] = [this.joined(line - 1), this.buffer.text.line(line - 1)];
    for (let start = this.runUp(text, length); start < length;) {
      const { verdict, end } = this.speller.judge(text, start, this.splitsCamelCase);
      const kind = verdict === 'banned' ? 'bad' : verdict === 'good' ? undefined : verdict;
      if (end > length + 1) return { end: end - length - 1, kind };
      start = end;
    }
    return { end: 0 };
  }

  /** With `showsRest`, the part of a wrong phrase that began in the line above is one of them. */
  *inLine(line: number, scan: Scan, showsRest = false): Generator<Mistake> {
    const text = this.buffer.text.line(line);
    if (text === '') return;
    const { end, kind } = this.carriedInto(line);
    const start = commentLeader.exec(text)?.[0].length ?? 0;
    if (kind && showsRest && scan.isChecked?.(start) !== false) yield { start, end, kind };
    const [from, to] = [Math.max(end, this.runUp(text, scan.from ?? 0)), Math.min(scan.to ?? Infinity, text.length)];
    yield* this.inText(to < text.length - reach ? text : this.joined(line), line, { ...scan, from, to });
  }
}
