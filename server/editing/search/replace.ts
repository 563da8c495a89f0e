// Replacing the matches of a pattern in the current buffer.
import type { Context } from '../../editor/context.ts';
import { applyChange } from '../../editor/edit.ts';
import { type BufferMatch, matchInBuffer, type Pattern } from '../../editor/patterns/patterns.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Splice } from '../../text/change.ts';
import { characterLength } from '../../text/characters.ts';
import { byteCountOf } from '../../text/line-chunk.ts';
import type { LineText } from '../../text/line-tree.ts';
import type { Position } from '../../text/position.ts';
import { checkResultSize } from '../edits.ts';

export interface MatchRules {
  /** All matches of a line, not only the first. */
  readonly isGlobal: boolean;
  /** After a match that joins lines, matching goes on in the joined line if that is no later than this one. */
  readonly lastJoinedLine: number;
}

/** The matches that a substitution meets from the start of `line` on, until the line that it makes has ended. */
export function matchesToReplace(ctx: Context, pattern: Pattern, firstLine: number, rules: MatchRules): BufferMatch[] {
  const { buffer } = ctx;
  const matches: BufferMatch[] = [];
  let line = firstLine;
  let previousEnd = -1;
  for (let column = 0; ;) {
    ctx.editor.interrupt.poll();
    const match = matchInBuffer(ctx, pattern, buffer, line, column);
    if (!match || match.start.line > buffer.text.lineCount) return matches;
    const text = buffer.text.line(line);
    // An empty match just after another is no new one.
    if (match.end.line === line && match.end.column === previousEnd && column === previousEnd) {
      if (column >= text.length) return matches;
      column += characterLength(text, column);
    } else {
      matches.push(match);
      const joins = match.end.line > match.start.line;
      if (joins ? match.end.line > rules.lastJoinedLine : !rules.isGlobal) return matches;
      line = match.end.line;
      column = previousEnd = match.end.column;
    }
    if (column >= buffer.text.line(line).length && !pattern.isMultiLine) return matches;
  }
}

/** A match of the last line break ends past the buffer, where nothing can be replaced. */
export function replacedEnd(text: LineText, { end }: BufferMatch): Position {
  return end.line > text.lineCount ? { line: text.lineCount, column: text.line(text.lineCount).length } : end;
}

/**
 * Collects replacements, from left to right, into one change. Their places are those of the buffer as it is, which
 * stays untouched until `flush`.
 */
export class Rewriter {
  private firstLine = 0;
  private lines: ByteString[] = [];
  private splices: Splice[] = [];
  /** The start of the line that is being made. */
  private head: ByteString = '';
  /** How far the old text has been used up. */
  private line = 0;
  private column = 0;

  constructor(private readonly ctx: Context) {}

  /** The last old line of the collected change, or 0. */
  get lastLine(): number {
    return this.line;
  }

  get size(): number {
    return this.lines.length;
  }

  /** Whether the collected change has as many new lines as old ones. */
  get keepsLineCount(): boolean {
    return this.lines.length === this.line - this.firstLine;
  }

  /** "\n" in `text` breaks the line. Returns the splice, whose places are those after the replacements before it. */
  replace(start: Position, end: Position, text: ByteString): Splice {
    const old = this.ctx.buffer.text;
    if (this.line === 0) this.firstLine = this.line = start.line;
    for (; this.line < start.line; this.line++, this.column = 0, this.head = '') {
      this.lines.push(this.head + old.line(this.line).slice(this.column));
    }
    this.head += old.line(this.line).slice(this.column, start.column);
    const from = { line: this.firstLine + this.lines.length, column: this.head.length };
    checkResultSize(this.head.length + text.length);
    this.head += text;
    if (text.includes('\n')) {
      const made = this.head.split('\n');
      this.head = made.pop() ?? '';
      for (const line of made) this.lines.push(line);
    }
    const joined = end.line - start.line;
    const splice = {
      start: from,
      oldEnd: { line: from.line + joined, column: joined > 0 ? end.column : from.column + end.column - start.column },
      newEnd: { line: this.firstLine + this.lines.length, column: this.head.length },
      oldBytes: (joined > 0 ? old.offsetOf(end.line) - old.offsetOf(start.line) : 0) + end.column - start.column,
      newBytes: text.length,
    };
    this.splices.push(splice);
    this.line = end.line;
    this.column = end.column;
    return splice;
  }

  /** Applies what has been collected. */
  flush(): void {
    const { ctx, firstLine, lines, splices, line } = this;
    if (line === 0) return;
    lines.push(this.head + ctx.buffer.text.line(line).slice(this.column));
    const isWorthPacking = lines.length > 100 && byteCountOf(lines) < 1 << 24;
    this.lines = [];
    this.splices = [];
    this.head = '';
    this.line = this.column = 0;
    applyChange(ctx, ctx.buffer, {
      line: firstLine,
      removed: line - firstLine + 1,
      // Each line is a tree of its pieces. Slices of one string take far less memory, and less of the collector's time.
      lines: isWorthPacking ? lines.join('\n').split('\n') : lines,
      splices,
      noted: [{ line: firstLine, column: 0 }],
    });
  }
}
