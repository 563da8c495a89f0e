// Sets the lines of the buffer on pages.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { cellsToTabStop, tabStopsOf } from '../../editor/geometry/tab-stops.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { mixColors, noColor } from '../../editor/highlights/colors.ts';
import { styleOf } from '../../editor/highlights/definition.ts';
import { groupTableOf } from '../../editor/highlights/group-table.ts';
import { resolveGroup } from '../../editor/highlights/resolve.ts';
import { attributeBit } from '../../editor/highlights/style.ts';
import { formatStatus, textOfFormatted } from '../../screen/status/format.ts';
import { type ByteString, decodeUtf8 } from '../../text/bytes.ts';
import { charactersOf } from '../../text/characters.ts';
import type { LineRange } from '../../text/position.ts';
import { characterWidth, escapeAt, isPrintableAt } from '../../text/width.ts';
import { analysisOf } from '../syntax/analysis.ts';
import type { PageSettings } from './settings.ts';

/** Colours are `0xrrggbb`. */
export interface Ink {
  readonly color: number;
  readonly background?: number;
  readonly isBold?: boolean;
  readonly isItalic?: boolean;
  readonly isUnderlined?: boolean;
}

/** One character, as Unicode. The second half of a wide one is a blank. */
export interface Cell {
  readonly text: string;
  readonly ink: Ink;
}

export type Page = (readonly Cell[])[];

const [black, white] = [0, 0xffffff];
const [plainInk, headerInk, numberInk] = [{ color: black }, { color: black, isBold: true }, { color: 0x707070 }];
const numberWidth = 8;
const formFeed = '\f';

/** The paper is white, so white text becomes black, and the colours for a dark screen are darkened. */
function inkOf(ctx: Context, group: number): Ink {
  const table = groupTableOf(ctx.editor);
  const { foreground, background, attributes } = styleOf(resolveGroup(table, group).definition, table.normal);
  const isDark = ctx.options.background === 'dark';
  const isDefault = foreground === noColor || foreground === white || foreground === table.normal.foreground?.value;
  return {
    color: isDefault ? black : isDark ? mixColors(50, foreground, black) : foreground,
    background: isDark || background === noColor ? undefined : background,
    isBold: (attributes & attributeBit('bold')) !== 0,
    isItalic: (attributes & attributeBit('italic')) !== 0,
    isUnderlined: (attributes & (attributeBit('underline') | attributeBit('undercurl'))) !== 0,
  };
}

export class Typesetter {
  private readonly pages: Page[] = [];
  private readonly inks = new Map<number, Ink>([[0, plainInk]]);
  private readonly textColumns: number;

  constructor(
    private readonly ctx: Context,
    private readonly settings: PageSettings,
  ) {
    this.textColumns = settings.columns - (settings.hasNumbers ? numberWidth : 0);
    if (this.textColumns < 1 || settings.rows <= settings.headerRows)
      throw new VimError('E474: Invalid argument: the margins leave no room for text');
  }

  set({ first, last }: LineRange): Page[] {
    const { settings, textColumns } = this;
    for (let line = first; line <= last; line++) {
      this.ctx.editor.interrupt.poll();
      let number = `${String(line).padStart(numberWidth - 2)}  `;
      for (const [index, part] of this.cellsOf(this.ctx.buffer.text.line(line), this.inksOf(line)).entries()) {
        if (index > 0) this.turnPage();
        for (let start = 0; start === 0 || (settings.wraps && start < part.length); start += textColumns) {
          const [margin] = settings.hasNumbers ? this.cellsOf(number, () => numberInk) : [[]];
          this.addRow([...margin, ...part.slice(start, start + textColumns)]);
          number = ' '.repeat(numberWidth);
        }
      }
    }
    return this.pages;
  }

  /** Gives the ink at each column of a line, which must be asked for in order. */
  private inksOf(line: number): (column: number) => Ink {
    const { ctx, inks } = this;
    const runs = (this.settings.hasSyntax && analysisOf(ctx.window)?.runsOf(ctx, line)) || [];
    let index = -1;
    return (column) => {
      while (runs[index + 1]?.start <= column) index++;
      const group = runs[index]?.frame?.highlighting({ line, column })?.shownGroup ?? 0;
      const ink = inks.get(group) ?? inkOf(ctx, group);
      inks.set(group, ink);
      return ink;
    };
  }

  /** Several parts if form feeds divide the text. */
  private cellsOf(text: ByteString, inkAt: (column: number) => Ink): Cell[][] {
    const rules = widthRulesOf(this.ctx);
    const stops = tabStopsOf(this.ctx.buffer);
    const parts: Cell[][] = [[]];
    let column = 0;
    for (const character of charactersOf(text)) {
      const cells = parts[parts.length - 1];
      const ink = inkAt(column);
      column += character.length;
      let shown: string[] = [];
      if (character === formFeed && this.settings.feedsForms) parts.push([]);
      else if (character === '\t') shown = [...' '.repeat(cellsToTabStop(stops, cells.length))];
      else if (!isPrintableAt(character, 0, rules)) shown = [...escapeAt(character, 0, rules)];
      else shown = [decodeUtf8(character), ' '].slice(0, characterWidth(character, 0, rules));
      for (const each of shown) cells.push({ text: each, ink });
    }
    return parts;
  }

  private addRow(row: readonly Cell[]): void {
    if ((this.pages.at(-1)?.length ?? Infinity) >= this.settings.rows) this.turnPage();
    this.pages[this.pages.length - 1].push(row);
  }

  private turnPage(): void {
    const { ctx, settings } = this;
    const number = `${this.pages.length + 1}`;
    const format = (ctx.options.printheader || '%=Page %N').replace(/%%|%(-?\d*)N/g, (item, width?: string) =>
      width === undefined ? item : `%${width}{${number}}`,
    );
    const page: Page = Array.from({ length: settings.headerRows }, () => []);
    this.pages.push(page);
    if (settings.headerRows === 0) return;
    const header = formatStatus(ctx, format, { window: ctx.window, width: settings.columns, fill: ' ' });
    [page[0]] = this.cellsOf(textOfFormatted(header), () => headerInk);
  }
}
