// Finding where the statements of C-like source begin, going back from a line.
import { type ByteString, skipBlanks, trimBlanks } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';
import type { CSource } from './c-source.ts';

/** A walk that stays inside one block: after the line `floor`, which holds its opening brace. */
export class Statements {
  constructor(
    private readonly source: CSource,
    private readonly floor: number,
    private readonly isHeaderWord: (code: ByteString) => boolean,
  ) {}

  /** The code of a line, without a label or a `}` before it. */
  head(line: number): ByteString {
    const { code } = this.source.at(line);
    return trimBlanks(code.slice(this.source.label(line)?.end)).replace(/^\}[ \t]*/, '');
  }

  /** The nearest earlier line with code. One that holds only a jump label is passed over. */
  previous(line: number): number | undefined {
    const found = this.source.previous(line, this.floor);
    return found && this.source.label(found)?.kind === 'jump' && this.head(found) === '' ? this.previous(found) : found;
  }

  /** Whether a statement, or the label or brace before one, ends with this line. */
  isComplete(line: number): boolean {
    const code = this.source.code(line);
    return /[;{}]$/.test(code) || (this.source.label(line) !== undefined && this.head(line) === '');
  }

  /** Whether an `if (…)`, an `else` or the like ends with this line, so that its body comes next. */
  isHeader(line: number): boolean {
    if (this.isComplete(line)) return false;
    const first = this.groupStart(line);
    return this.isHeaderWord(this.head(first)) && /(\)|\belse|\bdo)$/.test(this.source.code(line));
  }

  /** As `firstLineOfGroup`, but `} else` starts a part of its own. */
  groupStart(line: number, end?: number): number {
    const isElse = /^\}[ \t]*else\b/.test(this.source.code(line)) && end === undefined;
    return isElse && !this.source.code(line).endsWith('}') ? line : this.source.firstLineOfGroup(line, end);
  }

  /** The first line of the simple statement, header or block that goes on in `line`. */
  start(line: number, end?: number): number {
    for (let first = this.groupStart(line, end); ;) {
      const previous = this.previous(first);
      if (!previous || this.source.label(first) || this.isComplete(previous) || this.isHeader(previous)) return first;
      first = this.groupStart(previous);
    }
  }

  /** Whether the line starts a `while (…);`. */
  endsLoop(line: number): boolean {
    return /^while\b.*\)[ \t]*;$/s.test(this.source.codeOfGroup(line));
  }

  /** The first line of the `if` or `do` that the `else` or `while` in `line` belongs to. */
  partner(line: number, word: 'if' | 'do'): number | undefined {
    const isOpener = (first: number): boolean => new RegExp(`^(else[ \\t]+)?${word}\\b`).test(this.head(first));
    for (let last = this.previous(line); last;) {
      const inner = this.start(last);
      const loop = this.endsLoop(inner) ? this.partner(inner, 'do') : undefined;
      const first = loop ?? inner;
      if (isOpener(first) && !loop) return first;
      const header = this.ownerOf(first);
      if (!header) return undefined;
      last = header;
    }
    return undefined;
  }

  /** The last line of the header whose body starts in `first`. For an `else`, that of the header before its `if`. */
  private ownerOf(first: number): number | undefined {
    const opener = /^else\b/.test(this.head(first)) ? this.partner(first, 'if') : first;
    if (opener !== first) return opener && this.ownerOf(opener);
    const previous = this.previous(first);
    return previous && this.isHeader(previous) ? previous : undefined;
  }

  /** The first line of the whole statement that ends in `line`, with all headers before it. */
  outermostStart(line: number): number {
    let first = this.start(line);
    first = (this.endsLoop(first) ? this.partner(first, 'do') : undefined) ?? first;
    for (let header = this.ownerOf(first); header; header = this.ownerOf(first)) first = this.start(header);
    return first;
  }

  /** The screen column of the code in a line, after any label. */
  column(line: number): number {
    const end = this.source.label(line)?.end;
    const hasCode = end !== undefined && end < this.source.at(line).code.length;
    return hasCode ? this.source.cell({ line, column: end }) : this.source.indent(line);
  }

  isFirstInLine({ line, column }: Position): boolean {
    return skipBlanks(this.source.at(line).code) === column;
  }
}
