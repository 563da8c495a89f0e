// Finding the partner of a bracket (`:help %`).
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength } from '../../text/characters.ts';
import type { Position } from '../../text/position.ts';
import { codePointLength } from '../../text/utf8.ts';
import type { Direction } from '../target.ts';

export interface BracketPair {
  readonly open: ByteString;
  readonly close: ByteString;
}

export interface BracketSearch extends BracketPair {
  readonly direction: Direction;
  /** Stop at the opening bracket going forward, or the closing one going back, and not the other way round. */
  readonly isReversed?: boolean;
  /** Only brackets after a backslash count, rather than only those without. */
  readonly isEscaped?: boolean;
  /** Brackets inside strings count too. By default that depends on the `%` flag of 'cpoptions'. */
  readonly ignoresQuotes?: boolean;
  /** Give up after this many lines. */
  readonly maxLines?: number;
}

/** The pairs of 'matchpairs'. */
export function matchPairsOf(buffer: TextBuffer): BracketPair[] {
  const value = buffer.options.matchpairs;
  const pairs: BracketPair[] = [];
  for (let index = 0; index < value.length;) {
    const colon = index + codePointLength(value, index);
    const end = colon + 1 + codePointLength(value, colon + 1);
    pairs.push({ open: value.slice(index, colon), close: value.slice(colon + 1, end) });
    index = end + 1;
  }
  return pairs;
}

export function isEscapedAt(text: ByteString, column: number): boolean {
  let start = column;
  while (text[start - 1] === '\\') start--;
  return (column - start) % 2 === 1;
}

/** The search for the partner of the first bracket at or after `from` in its line, and where that bracket is. */
export function bracketFrom(buffer: TextBuffer, from: Position): [Position, BracketSearch] | undefined {
  const text = buffer.text.line(from.line);
  const pairs = matchPairsOf(buffer);
  for (let column = from.column; column < text.length; column += characterLength(text, column)) {
    for (const pair of pairs) {
      const direction = text.startsWith(pair.open, column) ? 1 : text.startsWith(pair.close, column) ? -1 : 0;
      if (direction === 0) continue;
      return [
        { line: from.line, column },
        { ...pair, direction, isEscaped: isEscapedAt(text, column) },
      ];
    }
  }
  return undefined;
}

/** Whether the double quotes of a line pair up. Those after a backslash, and `'"'`, do not count. */
function hasPairedQuotes(text: ByteString): boolean {
  return !text.includes('"') || text.replace(/\\[^]|'"'|[^"]/g, '').length % 2 === 0;
}

/** Where the `;` comment of a line of Lisp starts, or the `//` comment of any other line. */
export function lineCommentColumn(text: ByteString, isLisp: boolean): number | undefined {
  const tokens = isLisp ? /#\\[^]|"(?:\\[^]|[^"\\])*"?|(;)/g : /"(?:\\[^]|[^"\\])*"?|'\\?[^]'|\*\/(?=\/\*)|(\/\/)/g;
  for (const match of text.matchAll(tokens)) if (match[1]) return match.index;
  return undefined;
}

/** The far quote of a character constant, `'x'` or `'\x'`, whose near quote is at `column`; or else `column`. */
function skipCharacterConstant(text: ByteString, column: number, direction: Direction): number {
  if (direction > 0 && text[column + 1] === '\\' && text[column + 3] === "'") return column + 3;
  if (text[column + 2 * direction] === "'") return column + 2 * direction;
  return direction < 0 && text[column - 2] === '\\' && text[column - 3] === "'" ? column - 3 : column;
}

/** Counts brackets line by line, and passes over those in strings. */
class BracketScan {
  private depth = 0;
  private isInString = false;
  /** The search began inside a string that goes on over several lines. Then brackets in strings count. */
  private beganInString: boolean | undefined;
  private readonly wanted: ByteString;
  private readonly nesting: ByteString;
  private readonly heedsQuotes: boolean;
  private readonly heedsEscapes: boolean;
  private readonly isLisp: boolean;

  constructor(
    private readonly ctx: Context,
    private readonly search: BracketSearch,
  ) {
    const wantsClose = search.direction > 0 !== Boolean(search.isReversed);
    [this.wanted, this.nesting] = wantsClose ? [search.close, search.open] : [search.open, search.close];
    this.heedsQuotes = !(search.ignoresQuotes ?? ctx.options.cpoptions.includes('%'));
    this.heedsEscapes = !ctx.options.cpoptions.includes('M');
    this.isLisp = ctx.buffer.options.lisp;
  }

  /** Scans `line` from `from` on, and gives the column of the bracket that is looked for. */
  scanLine(line: number, text: ByteString, from: number): number | undefined {
    const { direction } = this.search;
    const tracksStrings = this.heedsQuotes && this.prepareStrings(line, text, from);
    if (direction < 0 && from >= text.length && !text.endsWith('\\')) this.endString();
    for (let column = Math.min(from, text.length - (direction < 0 ? 1 : 0)); column >= 0; column += direction) {
      const byte = text[column];
      if (byte === undefined) break;
      if (byte === '"' && tracksStrings && !isEscapedAt(text, column)) {
        this.isInString = !this.isInString;
        this.beganInString = false;
      } else if (byte === "'" && this.heedsQuotes && this.wanted !== "'") {
        column = skipCharacterConstant(text, column, direction);
      } else if (byte === this.wanted[0] || byte === this.nesting[0]) {
        if (this.countsAt(text, column) && this.count(text, column)) return column;
      }
    }
    if (direction > 0 && !text.endsWith('\\')) this.endString();
    return undefined;
  }

  private endString(): void {
    this.isInString = false;
    this.beganInString = false;
  }

  /** Tells whether the quotes of a line can be trusted. An odd number can only if a backslash continues the string. */
  private prepareStrings(line: number, text: ByteString, from: number): boolean {
    const isFirstLine = this.beganInString === undefined;
    this.beganInString ??= false;
    if (hasPairedQuotes(text)) return true;
    const isBackward = this.search.direction < 0;
    const goesOn = text.endsWith('\\');
    const isContinued = line > 1 && this.ctx.buffer.text.line(line - 1).endsWith('\\');
    if (!isFirstLine) this.isInString = isBackward ? goesOn : isContinued;
    else {
      this.isInString = goesOn || (isContinued && hasPairedQuotes(text.slice(0, from + 1)));
      this.beganInString = this.isInString;
    }
    return goesOn || isContinued;
  }

  private countsAt(text: ByteString, column: number): boolean {
    if (this.isInString && !this.beganInString) return false;
    if (this.isLisp && column > 1 && text.startsWith('#\\', column - 2)) return false;
    return !this.heedsEscapes || isEscapedAt(text, column) === Boolean(this.search.isEscaped);
  }

  /** Tells whether this is the bracket that is looked for. */
  private count(text: ByteString, column: number): boolean {
    if (text.startsWith(this.nesting, column)) this.depth++;
    else if (text.startsWith(this.wanted, column)) return this.depth-- === 0;
    return false;
  }
}

/** The first bracket beyond `from` that has no partner on the way there. */
export function findUnmatched(ctx: Context, from: Position, search: BracketSearch): Position | undefined {
  const { text, options } = ctx.buffer;
  const { direction, maxLines = Infinity } = search;
  const scan = new BracketScan(ctx, search);
  for (let { line } = from; line >= 1 && line <= text.lineCount; line += direction) {
    ctx.editor.interrupt.poll();
    if (Math.abs(line - from.line) > maxLines) break;
    const isFirst = line === from.line;
    let content = text.line(line);
    const comment = options.lisp ? lineCommentColumn(content, true) : undefined;
    const isInComment = isFirst && comment !== undefined && from.column > comment;
    if (!isInComment) content = content.slice(0, comment);
    const start = isFirst ? from.column + direction : direction > 0 ? 0 : content.length;
    const column = start < 0 ? undefined : scan.scanLine(line, content, start);
    if (isInComment && (column === undefined || column < comment)) return undefined;
    if (column !== undefined) return { line, column };
  }
  return undefined;
}
