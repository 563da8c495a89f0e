// One run of `:substitute` over a range.
import { matchesToReplace, replacedEnd, Rewriter } from '../../../editing/search/replace.ts';
import { toText } from '../../../editor/coercion.ts';
import type { Context } from '../../../editor/context.ts';
import { batchChanges } from '../../../editor/edit.ts';
import { pushJump } from '../../../editor/marks/marks.ts';
import { reportCaught } from '../../../editor/messages.ts';
import { type BufferMatch, findMatchingLine, type Pattern } from '../../../editor/patterns/patterns.ts';
import { withSubmatches } from '../../../editor/submatch.ts';
import { VimList, type VimValue } from '../../../editor/values.ts';
import { compileReplacement, type Replacement } from '../../../regex/replacement.ts';
import type { ByteString } from '../../../text/bytes.ts';
import type { Splice } from '../../../text/change.ts';
import type { LineRange, Position } from '../../../text/position.ts';
import { askAboutMatch } from './substitute-confirm.ts';
import type { SubstituteFlags } from './substitute-syntax.ts';

/** Neighbouring lines go into one change, up to this many. */
const linesPerChange = 2048;

/** Follows a substitution that is only previewed. */
export interface SubstitutionWatcher {
  /** Gets each new text, or each match while no replacement has been typed. */
  readonly onText: (start: Position, end: Position) => void;
  /** Tells whether matches from this line on are of any use. */
  readonly wantsLine: (line: number) => boolean;
  readonly deadline: number;
}

export interface SubstitutionRequest {
  readonly pattern: Pattern;
  /** With `~` expanded. `undefined` to leave the text alone. */
  readonly replacement: ByteString | undefined;
  readonly isMagic: boolean;
  readonly range: LineRange;
  readonly flags: SubstituteFlags;
  readonly watcher?: SubstitutionWatcher;
}

function textOfResult(value: VimValue): ByteString {
  const text = value instanceof VimList ? value.items.map((item) => `${toText(item)}\n`).join('') : toText(value);
  return text.replaceAll('\r', '\n');
}

/** The expression runs with the cursor at the match. It may not change the text, nor do anything at all if it only counts. */
function evaluator(ctx: Context, expression: ByteString, isSandboxed: boolean): (match: BufferMatch) => ByteString {
  return (match) => {
    ctx.window.cursor = match.start;
    ctx.execution.textLock++;
    try {
      return withSubmatches(ctx, match, true, () =>
        textOfResult(ctx.ports.script.evaluate(ctx, expression, { sandbox: isSandboxed })),
      );
    } catch (error) {
      reportCaught(ctx, error);
      return '';
    } finally {
      ctx.execution.textLock--;
    }
  };
}

/** Where a later place of the old text is, once the text up to `oldEnd` has been replaced. */
function shifted(position: Position, oldEnd: Position, newEnd: Position): Position {
  const line = position.line - oldEnd.line + newEnd.line;
  return {
    line,
    column: position.line === oldEnd.line ? position.column - oldEnd.column + newEnd.column : position.column,
  };
}

export class Substitution {
  hasMatched = false;
  substitutions = 0;
  lines = 0;
  /** The last line of the range, as lines come and go. */
  lastLine: number;
  /** The line in which the last new text ends. */
  lastChangedLine = 0;
  /** The user is still being asked. */
  confirms: boolean;
  private isOver = false;
  private readonly rewriter: Rewriter;
  private readonly textFor: Replacement | ((match: BufferMatch) => ByteString);
  private readonly isExpression: boolean;
  private readonly changesLines: boolean;

  constructor(
    private readonly ctx: Context,
    private readonly request: SubstitutionRequest,
  ) {
    const { replacement = '', flags, isMagic } = request;
    this.lastLine = request.range.last;
    this.confirms = flags.confirms && !request.watcher;
    this.rewriter = new Rewriter(ctx);
    this.isExpression = replacement.startsWith('\\=');
    this.changesLines = request.pattern.isMultiLine || /\\r|\r/.test(replacement);
    this.textFor = this.isExpression
      ? evaluator(ctx, replacement.slice(2), flags.onlyCounts)
      : compileReplacement(replacement, { magic: isMagic, forBuffer: true });
  }

  run(): void {
    const work = (): void => {
      try {
        this.scan();
      } finally {
        this.rewriter.flush();
      }
    };
    if (this.confirms) work();
    else batchChanges(this.ctx, this.ctx.buffer, work);
  }

  private scan(): void {
    const { ctx, rewriter } = this;
    const { buffer } = ctx;
    const { pattern, flags, watcher, replacement } = this.request;
    const changes = replacement !== undefined && !flags.onlyCounts;
    const options = { deadline: watcher?.deadline };
    // After two matching lines in a row the next one probably matches too, and searching for it would match it twice.
    let isDense = false;
    for (let next = this.request.range.first; next <= this.lastLine && !this.isOver;) {
      const last = Math.min(this.lastLine, buffer.text.lineCount);
      ctx.editor.interrupt.poll();
      const line: number | undefined =
        isDense && next <= last ? next : findMatchingLine(ctx, pattern, buffer, next, last, options);
      if (line === undefined || watcher?.wantsLine(line) === false) return;
      const matches = matchesToReplace(ctx, pattern, line, {
        isGlobal: flags.isGlobal,
        lastJoinedLine: changes ? this.lastLine : 0,
      });
      isDense = line === next && matches.length > 0 && !watcher;
      next = line + 1;
      if (matches.length === 0) continue;
      if (!this.hasMatched) this.begin(matches[0]);
      const { lineCount } = buffer.text;
      const before = this.substitutions;
      if (line > rewriter.lastLine + 1 || rewriter.size >= linesPerChange) rewriter.flush();
      next = (!changes ? this.count(matches) : this.confirms ? this.ask(matches) : this.replace(matches)) + 1;
      this.lastLine += buffer.text.lineCount - lineCount;
      if (this.substitutions > before) this.lines++;
    }
  }

  /** Undo brings the cursor back to the first match. */
  private begin({ start }: BufferMatch): void {
    this.hasMatched = true;
    if (!this.ctx.execution.isInGlobal && !this.request.watcher) pushJump(this.ctx);
    this.ctx.window.cursor = { line: start.line, column: 0 };
  }

  /** This and the next two return the last line that they have dealt with. */
  private count(matches: readonly BufferMatch[]): number {
    for (const match of matches) {
      if (this.isExpression) this.textFor(match);
      this.request.watcher?.onText(match.start, match.end);
    }
    this.substitutions += matches.length;
    return (this.lastChangedLine = matches[matches.length - 1].start.line);
  }

  private replaceOne(match: BufferMatch, start: Position, end: Position): Splice {
    const text = this.textFor(match);
    if (this.isExpression) this.ctx.window.cursor = { line: start.line, column: 0 };
    const splice = this.rewriter.replace(start, end, text);
    this.substitutions++;
    this.lastChangedLine = splice.newEnd.line;
    return splice;
  }

  private replace(matches: readonly BufferMatch[]): number {
    const { rewriter, request, changesLines } = this;
    const { text } = this.ctx.buffer;
    if (changesLines) rewriter.flush();
    for (const match of matches) {
      const { start, newEnd } = this.replaceOne(match, match.start, replacedEnd(text, match));
      request.watcher?.onText(start, newEnd);
    }
    // Expressions and patterns may look at the lines before, which must be up to date then.
    if (this.isExpression || changesLines || !rewriter.keepsLineCount) rewriter.flush();
    return this.lastChangedLine;
  }

  private ask(matches: readonly BufferMatch[]): number {
    const { ctx } = this;
    const ends = matches.map((match) => replacedEnd(ctx.buffer.text, match));
    let translate = (position: Position): Position => position;
    let line = matches[0].start.line;
    for (const [index, match] of matches.entries()) {
      const [start, end] = [translate(match.start), translate(ends[index])];
      const answer = this.confirms ? askAboutMatch(ctx, start, end, this.request.replacement ?? '') : 'y';
      this.confirms &&= answer !== 'a';
      this.isOver = answer === 'q' || answer === 'l';
      line = start.line;
      if (answer !== 'n' && answer !== 'q') {
        const { newEnd } = this.replaceOne(match, start, end);
        this.rewriter.flush();
        translate = (position) => shifted(position, ends[index], newEnd);
        line = newEnd.line;
      }
      if (this.isOver || (answer === 'n' && end.line > start.line)) break;
    }
    return line;
  }
}
