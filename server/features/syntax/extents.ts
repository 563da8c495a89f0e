// Where the parts of a syntax item begin and end, given its patterns' matches and offsets.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { type BufferMatch, type BufferMatchOptions } from '../../editor/patterns/patterns.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength, previousCharacterStart } from '../../text/characters.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import type { Offset, SyntaxItem, SyntaxPattern } from './rules.ts';
import { Line, Searcher } from './searcher.ts';
import { type Stopwatch, stopwatchOf } from './timing.ts';

/** All places are exclusive. */
export interface Ending {
  /** Where the item stops holding other items. */
  readonly stop: Position;
  readonly highlightStop: Position;
  /** The end of a region that has a `matchgroup`, which lies beyond `stop`. */
  readonly tail: { readonly group: number; readonly stop: Position; readonly highlightStop: Position } | undefined;
  readonly takesLineEnd: boolean;
}

export function earlier(left: Position, right: Position): Position {
  return comparePositions(left, right) <= 0 ? left : right;
}

export function later(left: Position, right: Position): Position {
  return comparePositions(left, right) >= 0 ? left : right;
}

export type External = readonly (ByteString | undefined)[];

/** It lasts as long as the rules, and the options that their patterns depend on, stay the same. */
export class Extents {
  private options: BufferMatchOptions = {};
  private readonly searchers: (Searcher | undefined)[] = [];
  private readonly stopwatch: Stopwatch;
  private line: Line;

  constructor(
    private ctx: Context,
    private readonly buffer: TextBuffer,
  ) {
    this.stopwatch = stopwatchOf(ctx.editor);
    this.line = new Line(buffer, 1);
  }

  /** Call it before each line. At `deadline`, a value of `performance.now()`, slow patterns give up. */
  startLine(ctx: Context, number: number, deadline: number | undefined): Line {
    this.ctx = ctx;
    this.options = { deadline };
    return (this.line = new Line(this.buffer, number));
  }

  private searcherOf({ serial, compiled }: SyntaxPattern): Searcher {
    return (this.searchers[serial] ??= new Searcher(compiled, this.buffer));
  }

  /** False if the pattern is sure not to match in the current line. */
  mayMatch(pattern: SyntaxPattern): boolean {
    return this.stopwatch.isOn || this.searcherOf(pattern).mayMatch(this.line);
  }

  /** The first match in a line whose leading context ends at or after `column`. */
  match(
    pattern: SyntaxPattern,
    number: number,
    column: number,
    external: External | undefined,
  ): BufferMatch | undefined {
    const { ctx, stopwatch } = this;
    const line = number === this.line.number ? this.line : new Line(this.buffer, number);
    const from = Math.max(0, column - pattern.leadingContext);
    const options = external ? { external, deadline: this.options.deadline } : this.options;
    const searcher = this.searcherOf(pattern);
    if (stopwatch.isOn) return stopwatch.measure(pattern, searcher.match.bind(searcher, ctx, line, from, options));
    return searcher.match(ctx, line, from, options);
  }

  /** The place that an offset names, or `otherwise` if there is none. */
  place(offset: Offset | undefined, match: BufferMatch, otherwise: Position): Position {
    if (!offset) return otherwise;
    const { line, column: origin } = offset.from === 's' ? match.start : match.end;
    const text = line > this.buffer.text.lineCount ? '' : this.buffer.text.line(line);
    let column = origin;
    for (let left = offset.steps; left !== 0; left -= Math.sign(left)) {
      column = left > 0 ? column + characterLength(text, column) : previousCharacterStart(text, column);
    }
    return { line, column };
  }

  ofMatch(pattern: SyntaxPattern, match: BufferMatch): Ending {
    const stop = this.place(pattern.offsets.me, match, match.end);
    return {
      stop,
      highlightStop: earlier(this.place(pattern.offsets.he, match, match.end), stop),
      takesLineEnd: pattern.takesLineEnd,
      tail: undefined,
    };
  }

  /** The end of a region in the line of `from`, if it has one there. */
  ofRegion(item: SyntaxItem, from: Position, external: External | undefined): Ending | undefined {
    const { line } = from;
    if (line > this.buffer.text.lineCount) return undefined;
    const { length } = line === this.line.number ? this.line.text : this.buffer.text.line(line);
    const { skip } = item;
    for (let { column } = from; column <= length;) {
      let end: SyntaxPattern | undefined;
      let best: BufferMatch | undefined;
      for (const pattern of item.ends) {
        const match = this.match(pattern, line, column, external);
        if (!match || (best && match.start.column > best.start.column)) continue;
        end = pattern;
        best = match;
      }
      if (!end || !best) return undefined;
      const skipped = skip && this.match(skip, line, column, external);
      if (!skip || !skipped || skipped.start.column > best.start.column) return this.endingAt(item, end, best, from);
      const next = this.place(skip.offsets.me, skipped, skipped.end);
      if (next.line > line || next.column >= length) return undefined;
      column = Math.max(column + 1, next.column);
    }
    return undefined;
  }

  private endingAt(item: SyntaxItem, pattern: SyntaxPattern, match: BufferMatch, from: Position): Ending {
    const { takesLineEnd, matchGroup } = pattern;
    const stop = later(from, this.place(pattern.offsets.me, match, match.end));
    const highlightStop = earlier(later(from, this.place(pattern.offsets.he, match, match.end)), stop);
    if (matchGroup === 0 || matchGroup === item.group) return { stop, highlightStop, takesLineEnd, tail: undefined };
    const bodyStop = earlier(later(from, this.place(pattern.offsets.re, match, match.start)), stop);
    return { stop: bodyStop, highlightStop: bodyStop, takesLineEnd, tail: { group: matchGroup, stop, highlightStop } };
  }
}
