import type { Context } from '../../editor/context.ts';
import { cursorCell } from '../../editor/geometry/columns.ts';
import { foldColumnWidth, innerWidth, numberColumnWidth, signSlots, textOffset } from '../../editor/geometry/gutter.ts';
import { concealsCursorLine } from '../../editor/geometry/layout-sources.ts';
import { fillCharacter, type FillName, listCharactersOf } from '../../editor/geometry/option-values.ts';
import { View, viewOf } from '../../editor/geometry/view.ts';
import { defaultColors, type Palette, paletteOf, windowBackground } from '../../editor/highlights/palette.ts';
import type { Window } from '../../editor/window.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { WidthRules } from '../../text/width.ts';
import type { Row } from '../cells.ts';
import { type Area, areaOf } from './area.ts';
import { PatternHighlights, searchLightOf, type SearchLight } from './pattern-highlights.ts';
import type { ProviderRound } from './providers.ts';
import { drawingSourcesOf, type HighlightSource } from './sources.ts';

/** What a click on a cell of a status line, tab line or status column does. */
export type ClickAction =
  | { readonly kind: 'switchTab' | 'closeTab'; readonly number: number }
  | { readonly kind: 'call'; readonly number: number; readonly functionName: ByteString };

/** Where concealed text makes virtual columns jump: from `column` on, they count from `cell`. */
export interface Jump {
  readonly column: number;
  readonly cell: number;
  /** The cell before is not shown at all. */
  readonly hides?: boolean;
}

/** A drawn row of a window's text area. */
export interface TextRow {
  readonly row: Row;
  /** Its line, or the line below a filler row; one past the last at the end of the buffer. */
  readonly line: number;
  /** Which row of that line it is, from 0; negative for filler rows. */
  readonly part: number;
  /** The first column of text, and its virtual column. */
  readonly textStart: number;
  readonly firstCell: number;
  readonly jumps?: readonly Jump[];
  readonly clicks?: readonly (ClickAction | undefined)[];
  /** The marks that UIs watch, with their columns. */
  readonly watched?: readonly { readonly namespace: number; readonly id: number; readonly column: number }[];
}

function colorColumnsOf({ options, buffer }: Window): number[] {
  if (options.colorcolumn === '' || buffer.program) return [];
  const { textwidth } = buffer.options;
  return options.colorcolumn
    .split(',')
    .map((item) => (/^[+-]/.test(item) ? textwidth && textwidth + Number(item) : Number(item)) - 1);
}

/** All that stays the same while the lines of one window are drawn. */
export class Scene {
  readonly view: View;
  readonly rules: WidthRules;
  readonly width: number;
  readonly gutter: { readonly folds: number; readonly signs: number; readonly numbers: number; readonly total: number };
  readonly list: ReturnType<typeof listCharactersOf>;
  readonly area: Area | undefined;
  readonly light: SearchLight | undefined;
  readonly sources: readonly HighlightSource[];
  readonly colorColumns: readonly number[];
  /** The first line of the cursor's fold. */
  readonly cursorLine: number;
  readonly cursorCell: number;
  /** No line but the cursor's looks different when the cursor moves. */
  readonly hasIndependentLines: boolean;
  palette: Palette;
  background: number;
  private patternHighlights: PatternHighlights | undefined;

  constructor(
    readonly ctx: Context,
    readonly window: Window,
    readonly providers: ProviderRound,
  ) {
    this.view = viewOf(ctx, window);
    this.rules = this.view.format.rules;
    this.width = innerWidth(window);
    const [folds, signs, numbers] = [foldColumnWidth(ctx, window), signSlots(window), numberColumnWidth(window)];
    this.gutter = { folds, signs, numbers, total: textOffset(ctx, window) };
    this.list = listCharactersOf(window);
    this.area = areaOf(ctx, window);
    this.light = searchLightOf(ctx);
    this.sources = drawingSourcesOf(ctx.editor).highlights.filter((each) => each.version(ctx, window) !== undefined);
    this.colorColumns = colorColumnsOf(window);
    this.cursorLine = this.view.first(window.cursor.line);
    this.cursorCell = cursorCell(ctx, window);
    this.hasIndependentLines =
      !this.area && !this.light && !window.folding && !window.options.relativenumber && !window.options.conceallevel;
    this.palette = paletteOf(ctx, window);
    this.background = windowBackground(ctx, window);
  }

  get patterns(): PatternHighlights {
    return (this.patternHighlights ??= new PatternHighlights(this.ctx, this.window, this.light));
  }

  /** A provider may have defined groups or switched the namespace. */
  refreshPalette(): void {
    const palette = paletteOf(this.ctx, this.window);
    if (palette === this.palette) return;
    this.palette = palette;
    this.background = windowBackground(this.ctx, this.window);
  }

  combine(base: number, top: number): number {
    return this.palette.styles.combine(base, top);
  }

  fill(name: FillName): ByteString {
    return fillCharacter(this.window.options.fillchars, name, this.rules);
  }

  /** Which parts of `line` 'cursorline' marks. */
  cursorLineParts(line: number): { readonly number: boolean; readonly text: 'line' | 'row' | undefined } {
    const { cursorline, cursorlineopt } = this.window.options;
    if (!cursorline || line !== this.cursorLine) return { number: false, text: undefined };
    const text = cursorlineopt.includes('screenline') ? 'row' : /both|line/.test(cursorlineopt) ? 'line' : undefined;
    return { number: /both|number/.test(cursorlineopt), text };
  }

  get normalBackground(): number {
    const own = this.palette.styles.get(this.background).background;
    return own >= 0 ? own : defaultColors(this.ctx).background;
  }

  get isSelecting(): boolean {
    return this.window === this.ctx.window && this.ctx.seat.selection !== undefined;
  }

  /** Whether text that is marked as concealed is hidden in `line`. */
  conceals(line: number): boolean {
    const { ctx, window, area } = this;
    if (window.options.conceallevel === 0) return false;
    const isSelected = area !== undefined && area.kind !== 'match' && line >= area.first && line <= area.last;
    if (isSelected && !window.options.concealcursor.includes('v')) return false;
    return window !== ctx.window || line !== window.cursor.line || concealsCursorLine(ctx, window);
  }

  /** Gives a row the window's background, and its direction. */
  finish(row: Row): Row {
    const { background } = this;
    if (background !== 0) row.styles.forEach((style, at) => (row.styles[at] = this.combine(background, style)));
    if (this.window.options.rightleft) row.mirror();
    return row;
  }
}
