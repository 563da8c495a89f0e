// Gives the text of a terminal buffer the colours and attributes of its cells.
import type { Context } from '../../editor/context.ts';
import { noColor } from '../../editor/highlights/colors.ts';
import { styleTableOf } from '../../editor/highlights/style-table.ts';
import { attributeBit, type AttributeName, plainStyle, type Style } from '../../editor/highlights/style.ts';
import { type HighlightSource, SpanLayer } from '../../screen/window/sources.ts';
import type { Cell } from './emulator.ts';
import { type Terminal, terminalsOf } from './terminal.ts';

const basicColors = [
  ...[0x000000, 0xe00000, 0x00e000, 0xe0e000, 0x0000e0, 0xe000e0, 0x00e0e0, 0xe0e0e0],
  ...[0x808080, 0xff4040, 0x40ff40, 0xffff40, 0x4040ff, 0xff40ff, 0x40ffff, 0xffffff],
];

/** 16 named colours, a cube of 6 by 6 by 6, and 24 greys. */
function paletteColor(terminal: Terminal, index: number): number {
  if (index < 16) return terminal.colors[index] ?? basicColors[index];
  if (index >= 232) return Math.floor(((index - 232) * 255) / 23) * 0x010101;
  return [36, 6, 1].reduce((color, unit) => (color << 8) + (Math.floor((index - 16) / unit) % 6) * 0x33, 0);
}

function attributesOf(cell: Cell): number {
  const flags: [AttributeName, number][] = [
    ['bold', cell.isBold()],
    ['italic', cell.isItalic()],
    ['underline', cell.isUnderline()],
    ['reverse', cell.isInverse()],
    ['strikethrough', cell.isStrikethrough()],
    ['dim', cell.isDim()],
    ['blink', cell.isBlink()],
    ['conceal', cell.isInvisible()],
    ['overline', cell.isOverline()],
  ];
  return flags.reduce((bits, [name, isSet]) => (isSet ? bits | attributeBit(name) : bits), 0);
}

function styleOf(terminal: Terminal, cell: Cell): Style {
  const rgb = (color: number, isIndex: boolean): number =>
    color < 0 ? noColor : isIndex ? paletteColor(terminal, color) : color;
  const attributes = attributesOf(cell);
  return {
    ...plainStyle,
    attributes,
    terminalAttributes: attributes,
    foreground: rgb(cell.getFgColor(), cell.isFgPalette()),
    background: rgb(cell.getBgColor(), cell.isBgPalette()),
    terminalForeground: cell.isFgPalette() ? cell.getFgColor() : noColor,
    terminalBackground: cell.isBgPalette() ? cell.getBgColor() : noColor,
  };
}

const terminalOf = (ctx: Context, { buffer }: Context['window']): Terminal | undefined =>
  terminalsOf(ctx.editor).get(buffer);

export const terminalHighlights: HighlightSource = {
  version: (ctx, window) => terminalOf(ctx, window)?.version,
  paint: (ctx, { window, line, text, spans }) => {
    const terminal = terminalOf(ctx, window);
    let start = 0;
    terminal?.emulator.visitCells(line, (cell, bytes) => {
      const [previous, end] = [spans.at(-1), start + bytes];
      const style =
        cell.isAttributeDefault() || start > text.length
          ? 0
          : styleTableOf(ctx.editor).intern(styleOf(terminal, cell), { kind: 'term' });
      const extendsPrevious =
        previous?.priority === SpanLayer.terminal && previous.style === style && previous.end === start;
      // A colour in the first cell after the text comes from erasing the rest of the row.
      if (style !== 0)
        spans.splice(spans.length - Number(extendsPrevious), 1, {
          start: extendsPrevious ? previous.start : start,
          end,
          style,
          priority: SpanLayer.terminal,
          fillsRow: end > text.length,
        });
      start = end;
    });
  },
};
