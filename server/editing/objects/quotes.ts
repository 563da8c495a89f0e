// `i"`, `a'` and their like. They work within one line.
import type { ByteString } from '../../text/bytes.ts';
import { characterLength, previousCharacterStart } from '../../text/characters.ts';
import { isBlank } from '../walker.ts';
import { isSelectionExclusive, type TextObject } from './request.ts';

/** The columns of an opening and a closing quote. */
type Quotes = readonly [open: number, close: number];

class QuotedLine {
  constructor(
    readonly text: ByteString,
    readonly quote: ByteString,
    private readonly escapes: ByteString,
  ) {}

  isQuote(column: number): boolean {
    return this.text[column] === this.quote;
  }

  /** The quote that closes a string whose contents begin at `from`. */
  private closingFrom(from: number): number | undefined {
    for (let column = from; column < this.text.length; column++) {
      if (this.escapes.includes(this.text[column])) column++;
      else if (this.isQuote(column)) return column;
    }
    return undefined;
  }

  /** The last quote before `from` that is not escaped. */
  private quoteBefore(from: number, heedsEscapes = true): number | undefined {
    for (let column = from - 1; column >= 0; column--) {
      let start = column;
      while (heedsEscapes && start > 0 && this.escapes.includes(this.text[start - 1])) start--;
      if (this.isQuote(column) && (column - start) % 2 === 0) return column;
    }
    return undefined;
  }

  private quoteFrom(from: number): number | undefined {
    const column = this.text.indexOf(this.quote, from);
    return column < 0 ? undefined : column;
  }

  private openedAt(open: number | undefined): Quotes | undefined {
    const close = open === undefined ? undefined : this.closingFrom(open + 1);
    return open === undefined || close === undefined ? undefined : [open, close];
  }

  /** The string that holds `column`, with quotes paired from the start of the line. */
  private pairedAt(column: number): Quotes | undefined {
    let quotes = this.openedAt(this.quoteFrom(0));
    while (quotes && quotes[1] < column) quotes = this.openedAt(this.quoteFrom(quotes[1] + 1));
    return quotes && quotes[0] <= column ? quotes : undefined;
  }

  /** The string for a cursor without a selection: between the nearest quotes, or else the next one. */
  around(column: number): Quotes | undefined {
    if (this.isQuote(column)) return this.pairedAt(column);
    return this.openedAt(this.quoteBefore(column) ?? this.quoteFrom(0));
  }

  /** The string that a selection grows into, when it is extended from `column` to the right. */
  after(column: number): Quotes | undefined {
    if (!this.isQuote(column)) {
      const next = this.quoteFrom(column);
      return next === undefined ? undefined : this.pairedAt(next);
    }
    const next = this.quoteFrom(column + 1);
    return next === undefined ? undefined : (this.openedAt(next) ?? [column, next]);
  }

  before(column: number): Quotes | undefined {
    const previous = this.quoteBefore(column, false);
    if (!this.isQuote(column)) return this.pairedAt(previous ?? 0);
    if (previous === undefined) return undefined;
    const open = this.quoteBefore(previous);
    return open === undefined ? [previous, column] : [open, previous];
  }

  /** With the blanks after the string, or if there are none, those before it. */
  withBlanks([open, close]: Quotes): Quotes {
    let [start, end] = [open, close];
    while (isBlank(this.text[end + 1])) end++;
    while (end === close && isBlank(this.text[start - 1])) start--;
    return [start, end];
  }
}

/** The columns of the anchor and the cursor of a selection that takes in both. */
interface Ends {
  readonly anchor: number;
  readonly cursor: number;
}

function selectQuoted(line: QuotedLine, ends: Ends, isAround: boolean, count: number): Ends | undefined {
  const { text } = line;
  const [low, high] = [Math.min(ends.anchor, ends.cursor), Math.max(ends.anchor, ends.cursor)];
  const isForward = ends.anchor <= ends.cursor;
  const quotes = low === high ? line.around(low) : isForward ? line.after(high) : line.before(low);
  if (!quotes) return undefined;
  const isInsideQuotes = low < high && line.isQuote(low - 1) && line.isQuote(high + 1);
  const holdsQuote = low < high && text.slice(low, high + 1).includes(line.quote);
  let [start, end] = isAround ? line.withBlanks(quotes) : quotes;
  if (!isAround && count < 2 && !isInsideQuotes) [start, end] = [start + 1, previousCharacterStart(text, end)];
  const isAtQuote = line.isQuote(ends.anchor) || line.isQuote(ends.anchor + (isForward ? -1 : 1));
  const movesAnchor = low === high || (isForward ? !holdsQuote && (isInsideQuotes || !isAtQuote) : isInsideQuotes);
  if (isForward) return { anchor: movesAnchor ? start : ends.anchor, cursor: end };
  return { anchor: movesAnchor || (!holdsQuote && !isAtQuote) ? end : ends.anchor, cursor: start };
}

export function quoteObject(quote: string): TextObject {
  return (ctx, { count, isAround, selection }) => {
    const { line, column } = ctx.window.cursor;
    const text = ctx.buffer.text.line(line);
    const quoted = new QuotedLine(text, quote, ctx.buffer.options.quoteescape);
    const at = (place: number): { line: number; column: number } => ({ line, column: place });
    if (!selection) {
      const quotes = quoted.around(column);
      if (!quotes) return undefined;
      const [start, end] = isAround ? quoted.withBlanks(quotes) : quotes;
      if (isAround || count > 1) return { start: at(start), position: at(end), kind: 'inclusive' };
      return { start: at(start + 1), position: at(end), kind: 'exclusive' };
    }
    if (selection.anchor.line !== line) return undefined;
    const isExclusive = isSelectionExclusive(ctx);
    const isForward = selection.anchor.column <= column;
    const [low, high] = isForward ? [selection.anchor.column, column] : [column, selection.anchor.column];
    const inclusive = { anchor: low, cursor: Math.max(low, previousCharacterStart(text, high)) };
    const ends = selectQuoted(
      quoted,
      isExclusive ? inclusive : { anchor: selection.anchor.column, cursor: column },
      isAround,
      count,
    );
    if (!ends) return undefined;
    const end = isExclusive ? ends.cursor + characterLength(text, ends.cursor) : ends.cursor;
    const [anchor, cursor] = isExclusive && !isForward ? [end, ends.anchor] : [ends.anchor, end];
    const selectionKind = selection.kind === 'line' ? 'character' : undefined;
    return { start: at(anchor), position: at(cursor), kind: 'inclusive', selectionKind };
  };
}
