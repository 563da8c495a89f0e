// Gives the text of a terminal buffer the colours and attributes of its cells.
import type { Context } from '../../editor/context.ts';
import { noColor } from '../../editor/highlights/colors.ts';
import { styleTableOf } from '../../editor/highlights/style-table.ts';
import { attributeBit, plainStyle, type Style } from '../../editor/highlights/style.ts';
import { type HighlightSource, SpanLayer } from '../../screen/window/sources.ts';
import { type Cell, defaultColor, directColor } from './emulator.ts';
import { type Terminal, terminalsOf } from './terminal.ts';

const basicColors = [
  ...[0x000000, 0xe00000, 0x00e000, 0xe0e000, 0x0000e0, 0xe000e0, 0x00e0e0, 0xe0e0e0],
  ...[0x808080, 0xff4040, 0x40ff40, 0xffff40, 0x4040ff, 0xff40ff, 0x40ffff, 0xffffff],
];

/** Direct, or one of 16 named colours, a cube of 6 by 6 by 6, and 24 greys. Vim and Neovim differ in their steps. */
export function rgbOf(terminal: Terminal, color: number): number {
  if (color === defaultColor) return noColor;
  if (color >= directColor) return color - directColor;
  if (color < 16) return terminal.colors[color] ?? basicColors[color];
  if (color >= 232)
    return (terminal.dialect ? 8 + (color - 232) * 10 : Math.floor(((color - 232) * 255) / 23)) * 0x010101;
  const level = (step: number): number => (terminal.dialect ? step && 55 + step * 40 : step * 0x33);
  return [36, 6, 1].reduce((rgb, unit) => (rgb << 8) + level(Math.floor((color - 16) / unit) % 6), 0);
}

function styleOf(terminal: Terminal, { attributes, foreground, background, url }: Cell): Style {
  const indexOf = (color: number): number => (color < directColor ? color : noColor);
  // A UI that has a palette of its own may use that, unless the user has chosen the colour.
  const isIndexed = (color: number): boolean => indexOf(color) !== noColor && terminal.colors[color] === undefined;
  return {
    ...plainStyle,
    attributes:
      attributes |
      (isIndexed(foreground) ? attributeBit('fg_indexed') : 0) |
      (isIndexed(background) ? attributeBit('bg_indexed') : 0),
    terminalAttributes: attributes,
    foreground: rgbOf(terminal, foreground),
    background: rgbOf(terminal, background),
    terminalForeground: indexOf(foreground),
    terminalBackground: indexOf(background),
    ...(url === undefined ? {} : { url }),
  };
}

function looksSame(left: Cell, right: Cell): boolean {
  return (
    left.attributes === right.attributes &&
    left.foreground === right.foreground &&
    left.background === right.background &&
    left.url === right.url
  );
}

const plainCell: Cell = { text: '', width: 1, attributes: 0, foreground: defaultColor, background: defaultColor };

const terminalOf = (ctx: Context, { buffer }: Context['window']): Terminal | undefined =>
  terminalsOf(ctx.editor).get(buffer);

export const terminalHighlights: HighlightSource = {
  version: (ctx, window) => terminalOf(ctx, window)?.version,
  paint: (ctx, { window, line, text, spans }) => {
    const terminal = terminalOf(ctx, window);
    const cells = terminal?.emulator.cells(line, text.length + 1) ?? [];
    let [start, end] = [0, 0];
    for (const [index, cell] of cells.entries()) {
      end += cell.text.length || 1;
      if (index + 1 < cells.length && looksSame(cell, cells[index + 1])) continue;
      if (terminal && !looksSame(cell, plainCell) && start <= text.length) {
        const style = styleTableOf(ctx.editor).intern(styleOf(terminal, cell), { kind: 'term' });
        // A colour in the first cell after the text comes from erasing the rest of the row.
        spans.push({ start, end, style, priority: SpanLayer.terminal, fillsRow: end > text.length });
      }
      start = end;
    }
  },
};
