// Where the parts of a syntax item begin and end, given its patterns' matches and offsets.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { type BufferMatch, matchInBuffer } from '../../editor/patterns/patterns.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength, previousCharacterStart } from '../../text/characters.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import type { OffsetName, SyntaxItem, SyntaxPattern } from './rules.ts';
import { stopwatchOf } from './timing.ts';

/** All places are exclusive. */
export interface Ending {
  /** Where the item stops holding other items. */
  readonly stop: Position;
  readonly highlightStop: Position;
  /** The end of a region that has a `matchgroup`, which lies beyond `stop`. */
  readonly tail?: { readonly group: number; readonly stop: Position; readonly highlightStop: Position };
  readonly takesLineEnd: boolean;
}

export function earlier(left: Position, right: Position): Position {
  return comparePositions(left, right) <= 0 ? left : right;
}

export function later(left: Position, right: Position): Position {
  return comparePositions(left, right) >= 0 ? left : right;
}

/**
 * `ms` and `hs` name the first character of something, `me` and `he` its last, and `rs` and `re` a boundary. In a match
 * item, all that count from the start name a boundary.
 */
const inclusiveShifts: Readonly<Record<OffsetName, Readonly<Record<'s' | 'e', number>>>> = {
  ms: { s: 0, e: -1 },
  hs: { s: 0, e: -1 },
  me: { s: 1, e: 0 },
  he: { s: 1, e: 0 },
  rs: { s: 0, e: 0 },
  re: { s: 0, e: 0 },
};

export class Extents {
  constructor(
    private readonly ctx: Context,
    private readonly buffer: TextBuffer,
    private readonly deadline: number | undefined,
    private readonly stopwatch = stopwatchOf(ctx.editor),
  ) {}

  /** The first match in `line` whose leading context ends at or after `column`. */
  match(
    pattern: SyntaxPattern,
    line: number,
    column: number,
    external?: readonly (ByteString | undefined)[],
  ): BufferMatch | undefined {
    const from = Math.max(0, column - pattern.leadingContext);
    const attempt = (): BufferMatch | undefined =>
      matchInBuffer(this.ctx, pattern.compiled, this.buffer, line, from, { external, deadline: this.deadline });
    return this.stopwatch.isOn ? this.stopwatch.measure(pattern, attempt) : attempt();
  }

  /** The place that an offset names, or `otherwise` if the pattern does not have it. */
  place(pattern: SyntaxPattern, name: OffsetName, match: BufferMatch, otherwise: Position): Position {
    const offset = pattern.offsets[name];
    if (!offset) return otherwise;
    const { line, column: origin } = offset.from === 's' ? match.start : match.end;
    const text = line > this.buffer.text.lineCount ? '' : this.buffer.text.line(line);
    let column = origin;
    const shift = pattern.role === 'match' && offset.from === 's' ? 0 : inclusiveShifts[name][offset.from];
    for (let left = offset.distance + shift; left !== 0; left -= Math.sign(left)) {
      column = left > 0 ? column + characterLength(text, column) : previousCharacterStart(text, column);
    }
    return { line, column };
  }

  ofMatch(pattern: SyntaxPattern, match: BufferMatch): Ending {
    const stop = this.place(pattern, 'me', match, match.end);
    return {
      stop,
      highlightStop: earlier(this.place(pattern, 'he', match, match.end), stop),
      takesLineEnd: pattern.takesLineEnd,
    };
  }

  /** The end of a region in the line of `from`, if it has one there. */
  ofRegion(
    item: SyntaxItem,
    from: Position,
    external: readonly (ByteString | undefined)[] | undefined,
  ): Ending | undefined {
    const { line } = from;
    if (line > this.buffer.text.lineCount) return undefined;
    const { length } = this.buffer.text.line(line);
    const skip = item.patterns.find(({ role }) => role === 'skip');
    for (let { column } = from; column <= length;) {
      let best: readonly [SyntaxPattern, BufferMatch] | undefined;
      for (const pattern of item.patterns) {
        const match = pattern.role === 'end' ? this.match(pattern, line, column, external) : undefined;
        if (match && (!best || match.start.column <= best[1].start.column)) best = [pattern, match];
      }
      if (!best) return undefined;
      const skipped = skip && this.match(skip, line, column, external);
      if (!skip || !skipped || skipped.start.column > best[1].start.column) return this.endingAt(item, ...best, from);
      const next = this.place(skip, 'me', skipped, skipped.end);
      if (next.line > line || next.column >= length) return undefined;
      column = Math.max(column + 1, next.column);
    }
    return undefined;
  }

  private endingAt(item: SyntaxItem, pattern: SyntaxPattern, match: BufferMatch, from: Position): Ending {
    const { takesLineEnd, matchGroup } = pattern;
    const stop = later(from, this.place(pattern, 'me', match, match.end));
    const highlightStop = earlier(later(from, this.place(pattern, 'he', match, match.end)), stop);
    if (matchGroup === 0 || matchGroup === item.group) return { stop, highlightStop, takesLineEnd };
    const bodyStop = earlier(later(from, this.place(pattern, 're', match, match.start)), stop);
    return { stop: bodyStop, highlightStop: bodyStop, takesLineEnd, tail: { group: matchGroup, stop, highlightStop } };
  }
}
