// How features such as syntax, spelling, folds, diff mode and terminals take part in drawing a window.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { VirtualChunk } from '../../editor/decorations/decoration.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Palette } from '../../editor/highlights/palette.ts';
import type { Window } from '../../editor/window.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { LineRange } from '../../text/position.ts';

/** Something that applies to the bytes of a line from `start` up to `end`. An `end` past the text takes in its end. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** A number from the palette. */
  readonly style: number;
  /** Spans are laid over each other, the highest last. See `SpanLayer`. */
  readonly priority: number;
  /** The text is concealed, and this character stands for it; '' for none. */
  readonly conceal?: ByteString;
  /** Concealed spans that follow each other with the same `region` get one character between them. */
  readonly region?: unknown;
  /** Whether the text is checked for spelling, where the span has a say. */
  readonly spell?: boolean;
  /** Where it takes in the line's end, its style fills the rest of the row. */
  readonly fillsRow?: boolean;
}

/** Priorities of spans. Extmarks have theirs, from 0 to 65535, between `syntax` and `spelling`. Only `completion` lies over 'cursorline'. */
export const SpanLayer = {
  terminal: -2,
  syntax: -1,
  spelling: 0x10000,
  diff: 0x10001,
  seats: 0x10010,
  completion: 0x10020,
} as const;

/** One line that is about to be drawn. */
export interface LineCanvas {
  readonly window: Window;
  readonly palette: Palette;
  readonly line: number;
  readonly text: ByteString;
  /** The bytes that can be in view. In a long line, spans outside them are wasted. */
  readonly from: number;
  readonly to: number;
  /** Those of extmarks and of earlier sources are already there. */
  readonly spans: Span[];
  /** A style for the whole line, to the window's edge, that lies over the spans and under matches and the selection. */
  lineStyle: number;
  /** Where these apply, their style takes the place of `lineStyle`. */
  readonly lineSpans: Span[];
}

export interface HighlightSource {
  /**
   * A value that changes whenever lines would be painted differently although their text, and the text before them,
   * is the same; `undefined` while the source has nothing to do in this window.
   */
  version(ctx: Context, window: Window): unknown;
  /** What it paints in a line does not depend on the lines before. */
  readonly isPerLine?: boolean;
  /** Lines of a window come from the top down, but those that have not changed are left out. */
  paint(ctx: Context, canvas: LineCanvas): void;
}

/** How a line stands in the folds of its window. */
export interface FoldMark {
  /** How many folds hold it; for a closed fold, that fold's own depth. */
  readonly level: number;
  /** The depth of the outermost fold that starts in it, or 0. */
  readonly startsFrom: number;
}

export interface FoldSource {
  /** As `HighlightSource.version`: it changes when a fold is made, moved, opened or closed. */
  version(ctx: Context, window: Window): unknown;
  markAt(ctx: Context, window: Window, line: number): FoldMark;
  /** What 'foldtext' gives for a closed fold; `undefined` shows its first line as it is. */
  textOf(ctx: Context, window: Window, fold: LineRange): readonly VirtualChunk[] | undefined;
}

/** Features add to these from their `install`. Highlight sources are asked in order. */
export const drawingSourcesOf = attached((_editor: Editor) => ({
  highlights: [] as HighlightSource[],
  folds: undefined as FoldSource | undefined,
}));

/** Gives the spans that cover a byte, lowest first, for bytes that are asked for in ascending order. */
export class SpanSweep {
  active: Span[] = [];
  /** By their starts. */
  private readonly waiting: readonly Span[];
  private taken = 0;
  /** Left out where no spans overlap, as with syntax alone. */
  private readonly ranks: ReadonlyMap<Span, number> | undefined;
  /** The first byte at which `active` may be different. */
  nextChange = 0;

  /** Of two spans with one priority, the later in `spans` lies on top. */
  constructor(spans: readonly Span[]) {
    const isPlain = spans.every((span, at) => span.start <= span.end && (at === 0 || spans[at - 1].end <= span.start));
    this.ranks = isPlain
      ? undefined
      : new Map(spans.toSorted((left, right) => left.priority - right.priority).map((span, at) => [span, at]));
    this.waiting = isPlain ? spans : spans.toSorted((left, right) => left.start - right.start);
  }

  /** Moves to the character that takes the bytes from `index` up to `end`, and tells whether `active` may differ. */
  moveTo(index: number, end: number): boolean {
    if (end <= this.nextChange) return false;
    const { waiting, ranks } = this;
    const active: Span[] = [];
    for (const span of this.active) if (span.end > index) active.push(span);
    for (; this.taken < waiting.length && waiting[this.taken].start <= index; this.taken++) {
      if (waiting[this.taken].end > index) active.push(waiting[this.taken]);
    }
    if (ranks) active.sort((left, right) => (ranks.get(left) ?? 0) - (ranks.get(right) ?? 0));
    this.active = active;
    this.nextChange = this.taken < waiting.length ? waiting[this.taken].start : Infinity;
    for (const span of active) this.nextChange = Math.min(this.nextChange, span.end);
    return true;
  }
}
