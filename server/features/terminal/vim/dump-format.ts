// Vim's screen dumps. Each row is a line, and each cell in it is
//
//     | text [ + or * ] [ attributes foreground background, or & ]
//
// `>` stands for `|` at the cursor, and `*` marks a wide cell. A colour is `#rrggbb` with its index, or `&` for that of
// the cell before. The looks are left out where they do not change, and `@N` repeats the last cell N times.
import type { ByteString } from '../../../text/bytes.ts';

/** `index` is 0 for the default colour, 1 to 16 for the named ones, and 255 for any other. */
export interface DumpColor {
  readonly rgb: number;
  readonly index: number;
}

export interface DumpCell {
  readonly text: ByteString;
  readonly width: number;
  /** A sum of `dumpAttributes`. */
  readonly attributes: number;
  readonly foreground: DumpColor;
  readonly background: DumpColor;
}

export interface Dump {
  readonly rows: readonly (readonly DumpCell[])[];
  /** From 0; `index` counts cells, of which a wide one is one. */
  readonly cursor?: { readonly row: number; readonly index: number };
}

export const dumpAttributes = { reverse: 1, bold: 2, italic: 4, underline: 8, strike: 1024 } as const;

const black: DumpColor = { rgb: 0, index: 0 };
const beforeFirst: DumpCell = { text: '', width: 0, attributes: 0, foreground: black, background: black };
const longestRow = 10_000;

export const hexOf = (rgb: number): string => `#${rgb.toString(16).padStart(6, '0')}`;
export const isSameColor = (left: DumpColor, right: DumpColor): boolean =>
  left.rgb === right.rgb && left.index === right.index;

function changeOfLooks(cell: DumpCell, before: DumpCell): string {
  const colors = (['foreground', 'background'] as const)
    .map((side) => (isSameColor(cell[side], before[side]) ? '&' : hexOf(cell[side].rgb) + cell[side].index))
    .join('');
  const isSame = colors === '&&' && cell.attributes === before.attributes;
  if (isSame && cell.width === before.width) return '';
  return (cell.width === 1 ? '+' : '*') + (isSame ? '&' : cell.attributes + colors);
}

export function formatDump({ rows, cursor }: Dump): ByteString {
  let before = beforeFirst;
  const formatRow = (cells: readonly DumpCell[], row: number): ByteString => {
    let line = '';
    let repeats = 0;
    const flush = (): string => (repeats > 0 ? `@${repeats}` : '');
    for (const [index, cell] of cells.entries()) {
      const looks = changeOfLooks(cell, before);
      const hasCursor = cursor?.row === row && cursor.index === index;
      const isRepeat = looks === '' && cell.text === before.text && !hasCursor;
      if (!isRepeat) line += `${flush()}${hasCursor ? '>' : '|'}${cell.text}${looks}`;
      repeats = isRepeat ? repeats + 1 : 0;
      before = cell;
    }
    return `${line}${flush()}\n`;
  };
  return rows.map(formatRow).join('');
}

const colorPattern = String.raw`(&|#[\da-f]{6}\d+)`;
const item = new RegExp(
  String.raw`@(\d+)|([|>])([^][\x80-\xff]*)(?:([+*])(?:&|(\d+)${colorPattern}${colorPattern}))?`,
  'g',
);

/** What is no part of the format is skipped. */
export function parseDump(text: ByteString): Dump {
  let cell = beforeFirst;
  let cursor: Dump['cursor'];
  const colorOf = (written: string | undefined, before: DumpColor): DumpColor =>
    written?.[0] === '#' ? { rgb: parseInt(written.slice(1, 7), 16), index: Number(written.slice(7)) } : before;
  const parseRow = (line: ByteString, row: number): DumpCell[] => {
    const cells: DumpCell[] = [];
    for (const [, repeats, mark, characters, width, attributes, foreground, background] of line.matchAll(item)) {
      if (mark === '>') cursor = { row, index: cells.length };
      if (mark)
        cell = {
          text: characters,
          width: width ? 1 + Number(width === '*') : cell.width || 1,
          attributes: attributes ? Number(attributes) : cell.attributes,
          foreground: colorOf(foreground, cell.foreground),
          background: colorOf(background, cell.background),
        };
      for (let left = mark ? 1 : Number(repeats); left > 0 && cells.length < longestRow; left--) cells.push(cell);
    }
    return cells;
  };
  const rows = text
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .map(parseRow);
  return { rows, cursor };
}
