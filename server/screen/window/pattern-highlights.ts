import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { longLine } from '../../editor/geometry/checkpoints.ts';
import { findHighlightGroup } from '../../editor/highlights/groups.ts';
import { compilePattern, matchInBuffer, type Pattern, searchIgnoresCase } from '../../editor/patterns/patterns.ts';
import type { Window } from '../../editor/window.ts';
import { highlightedPattern } from '../../editing/search/last-pattern.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength, characterStart } from '../../text/characters.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import { overlaysOf } from '../overlays.ts';
import { type Match, matchesOf } from './matches.ts';
import type { LineCanvas, Span } from './sources.ts';

/** The pattern that 'hlsearch' lights, and in which lines. */
export interface SearchLight {
  readonly source: ByteString;
  readonly magic: boolean;
  readonly ignoreCase: boolean;
  readonly first: number;
  readonly last: number;
}

export function searchLightOf(ctx: Context): SearchLight | undefined {
  const { options } = ctx;
  const preview = overlaysOf(ctx.seat).searchPreview;
  if (preview) {
    const { pattern: source, first, last } = preview;
    if (source === '' || !options.hlsearch) return undefined;
    return { source, magic: options.magic, ignoreCase: searchIgnoresCase(ctx, source), first, last };
  }
  const saved = highlightedPattern(ctx);
  if (!saved) return undefined;
  const ignoreCase = saved.usesSmartCase ? searchIgnoresCase(ctx, saved.source) : options.ignorecase;
  return { source: saved.source, magic: saved.isMagic, ignoreCase, first: 1, last: Infinity };
}

/** Whether what a pattern matches can change when the cursor, a mark or the selection moves. */
export function followsCursor(source: ByteString | undefined): boolean {
  return source !== undefined && /%(#(?!=)|V|[<>]?[.'])/.test(source);
}

interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** Finds the matches of one pattern line by line. A pattern that fails, or runs out of time, finds nothing more. */
class Scanner {
  private pattern: Pattern | undefined;
  private readonly crossesLines: boolean;
  /** For a pattern that crosses lines: where the search goes on, and the matches that may reach the next line. */
  private next: Position;
  private open: Range[] = [];

  constructor(
    private readonly ctx: Context,
    private readonly window: Window,
    { source, magic, ignoreCase }: Omit<SearchLight, 'first' | 'last'>,
    private readonly deadline: number,
  ) {
    this.pattern = this.guarded(() => compilePattern(ctx, source, { magic, ignoreCase }));
    this.crossesLines = /\\n|\\_|\n/.test(source);
    this.next = { line: window.topLine, column: 0 };
  }

  rangesIn({ line, text, from, to }: LineCanvas): readonly Range[] {
    if (!this.crossesLines) {
      this.next = { line, column: characterStart(text, Math.max(0, from - longLine)) };
      this.open = [];
    }
    while (this.pattern && this.next.line <= line) this.scanLine(this.next.line === line ? to : Infinity);
    this.open = this.open.filter(({ end }) => end.line >= line);
    return this.open;
  }

  private scanLine(lastColumn: number): void {
    const { ctx, window, pattern } = this;
    const { line } = this.next;
    const text = window.buffer.text.line(line);
    const overlaps = !ctx.options.cpoptions.includes('c');
    while (pattern && this.next.line === line && this.next.column <= Math.min(text.length, lastColumn)) {
      const { column } = this.next;
      const match = this.guarded(() => matchInBuffer(ctx, pattern, window.buffer, line, column, { window }));
      if (!match) break;
      this.open.push(match);
      const { start, end } = match;
      const stepsOn = start.line === line && (overlaps ? end.line === line : comparePositions(end, start) <= 0);
      const stepped = Math.max(start.column, column) + (characterLength(text, start.column) || 1);
      this.next = stepsOn || comparePositions(end, this.next) <= 0 ? { line, column: stepped } : end;
    }
    if (this.next.line === line) this.next = { line: line + 1, column: 0 };
    if (performance.now() > this.deadline) this.pattern = undefined;
  }

  private guarded<Result>(action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof VimError)) throw error;
      return (this.pattern = undefined);
    }
  }
}

/** The bytes of `line` that a match covers. An empty match takes one character. */
function bytesIn(line: number, { start, end }: Range): { start: number; end: number } {
  const first = start.line < line ? 0 : start.line === line ? start.column : Infinity;
  const last = end.line > line ? Infinity : end.column;
  return { start: first, end: start.line === line ? Math.max(last, first + 1) : last };
}

/** The spans of 'hlsearch' and of a window's matches, during one drawing of that window. Only the top one shows. */
export class PatternHighlights {
  private readonly search: Scanner | undefined;
  private readonly matches: readonly (readonly [Match, Scanner | undefined])[];

  constructor(
    private readonly ctx: Context,
    window: Window,
    private readonly light: SearchLight | undefined,
  ) {
    const deadline = performance.now() + (ctx.options.redrawtime || Infinity);
    this.search = light && new Scanner(ctx, window, light, deadline);
    this.matches = matchesOf(window).list.map((match) => {
      const source = match.pattern;
      return [
        match,
        source ? new Scanner(ctx, window, { source, magic: true, ignoreCase: false }, deadline) : undefined,
      ];
    });
  }

  spansFor(canvas: LineCanvas): Span[] {
    const { line, palette, window } = canvas;
    const spans: Span[] = [];
    for (const [match, scanner] of this.matches) {
      const places = (match.places ?? []).filter((place) => place.line === line);
      const ranges = [
        ...(scanner?.rangesIn(canvas) ?? []).map((range) => bytesIn(line, range)),
        ...places.map(({ column, length }) =>
          column === 0
            ? { start: 0, end: Math.max(1, canvas.text.length) }
            : { start: column - 1, end: Math.min(Math.max(1, canvas.text.length), column - 1 + Math.max(1, length)) },
        ),
      ];
      if (ranges.length === 0) continue;
      const conceal = match.group === findHighlightGroup(this.ctx, 'Conceal') ? (match.conceal ?? '') : undefined;
      const style = palette.group(match.group);
      for (const range of ranges) spans.push({ ...range, style, priority: match.priority, conceal, region: range });
    }
    if (this.search && this.light && line >= this.light.first && line <= this.light.last) {
      for (const range of this.search.rangesIn(canvas)) {
        const { cursor } = window;
        const holdsCursor = comparePositions(range.start, cursor) <= 0 && comparePositions(cursor, range.end) < 0;
        const style =
          (holdsCursor && palette.group(findHighlightGroup(this.ctx, 'CurSearch'))) || palette.named('Search');
        spans.push({ ...bytesIn(line, range), style, priority: 0 });
      }
    }
    return spans;
  }
}
