import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { clamp } from '../../text/position.ts';
import { printedWidth, type WidthRules } from '../../text/width.ts';
import type { Context } from '../context.ts';
import type { Window } from '../window.ts';
import { rowWidths } from './gutter.ts';
import { layoutSourcesOf } from './layout-sources.ts';
import { listCharactersOf, parseBreakIndentOptions } from './option-values.ts';
import { cellsToTabStop, type TabStops, tabStopsOf } from './tab-stops.ts';
import { widthRulesOf } from './width-rules.ts';

/**
 * What is counted besides the text. `screen` is all that the window adds: 'showbreak', 'breakindent', 'linebreak' and
 * inline virtual text. `unbroken` leaves out 'linebreak', as blockwise operators do. `text` adds nothing, and its tabs
 * reach their stops even with 'list'.
 */
export type Measure = 'screen' | 'unbroken' | 'text';

/**
 * The settings that turn a window's lines into cells. A wrapped line is one run of virtual columns that is cut into
 * rows: the marks at the start of a later row, and the cells left empty at the end of one, have columns too.
 */
export class LineFormat {
  readonly rules: WidthRules;
  /** Missing where a tab is shown as `^I`. */
  readonly tabStops: TabStops | undefined;
  /** The cells in the first row and in each later one; infinite if lines do not wrap. */
  readonly firstWidth: number = Infinity;
  readonly laterWidth: number = Infinity;
  readonly showBreak: ByteString = '';
  readonly showBreakWidth: number = 0;
  /** The characters after which a row may end early; '' without 'linebreak'. */
  readonly breakAt: ByteString = '';

  constructor(
    readonly ctx: Context,
    readonly window: Window,
    readonly measure: Measure = 'screen',
  ) {
    const { options } = window;
    this.rules = widthRulesOf(ctx);
    const expandsTabs = measure === 'text' || !options.list || listCharactersOf(window).tab !== undefined;
    this.tabStops = expandsTabs ? tabStopsOf(window.buffer) : undefined;
    if (measure === 'text' || !options.wrap) return;
    const { first, later } = rowWidths(ctx, window);
    if (first <= 0) return;
    this.firstWidth = first;
    this.laterWidth = later;
    this.showBreak = options.showbreak === 'NONE' ? '' : options.showbreak;
    this.showBreakWidth = printedWidth(this.showBreak, this.rules);
    if (measure === 'screen' && options.linebreak) this.breakAt = ctx.options.breakat;
  }

  get wraps(): boolean {
    return this.firstWidth !== Infinity;
  }

  /** The row of its line, from 0, that holds a virtual column. */
  rowOf(column: number): number {
    return column < this.firstWidth ? 0 : 1 + Math.floor((column - this.firstWidth) / this.laterWidth);
  }

  /** The first virtual column of a row. */
  rowStart(row: number): number {
    return row <= 0 ? 0 : row === 1 ? this.firstWidth : this.firstWidth + (row - 1) * this.laterWidth;
  }

  /** The blank cells that 'breakindent' puts before each later row of this text. */
  breakIndentOf(text: ByteString): number {
    const { options } = this.window;
    if (!options.breakindent || !this.wraps) return 0;
    const settings = parseBreakIndentOptions(options.breakindentopt);
    let indent = settings.column;
    if (indent === 0) {
      const { listHeaderEnd } = layoutSourcesOf(this.ctx.editor);
      const listLength = (settings.list === 0 ? undefined : listHeaderEnd?.(this.ctx, this.window, text)) ?? -1;
      indent = this.cellsBefore(text, listLength >= 0 && settings.list < 0 ? listLength : skipBlanks(text));
      indent += settings.shift + (listLength >= 0 ? Math.max(0, settings.list) : 0);
    }
    indent += this.laterWidth - this.firstWidth - (settings.sbr ? this.showBreakWidth : 0);
    return clamp(indent, 0, Math.max(0, this.laterWidth - settings.min));
  }

  private cellsBefore(text: ByteString, end: number): number {
    let cells = 0;
    for (const [index, part] of text.slice(0, end).split('\t').entries()) {
      if (index > 0) cells += this.tabStops ? cellsToTabStop(this.tabStops, cells) : printedWidth('\t', this.rules);
      cells += printedWidth(part, this.rules);
    }
    return cells;
  }
}
