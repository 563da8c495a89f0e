// Taking a dump of a terminal's screen, and showing one or the difference of two.
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { attributeBit } from '../../../editor/highlights/style.ts';
import type { VimDict } from '../../../editor/values.ts';
import { enterWindow } from '../../../editor/windows/current.ts';
import { windowsShowing } from '../../../editor/buffers/list.ts';
import { readSmallFile } from '../../../host/disk.ts';
import { tailOf } from '../../../host/paths.ts';
import { addDefaultMappings } from '../../../modes/mappings/defaults.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { invalidArgument } from '../../../vimscript/arguments.ts';
import { requireBuffer } from '../../../vimscript/builtins/workspace/handles.ts';
import { rgbOf } from '../colors.ts';
import { defaultColor } from '../emulator.ts';
import { makeTerminal } from '../open.ts';
import type { Terminal } from '../terminal.ts';
import { VimDialect } from './dialect.ts';
import { type Dump, dumpAttributes, type DumpCell, type DumpColor, isSameColor, parseDump } from './dump-format.ts';
import { labelBuffer, openTerminalBuffer, Settings, windowSettings } from './window.ts';

const attributeParts = [
  ['reverse', dumpAttributes.reverse, 7],
  ['bold', dumpAttributes.bold, 1],
  ['italic', dumpAttributes.italic, 3],
  ['underline', dumpAttributes.underline, 4],
  ['strikethrough', dumpAttributes.strike, 9],
] as const;

/** `row` counts from 0, on the screen. */
export function screenCells(ctx: Context, terminal: Terminal, row: number): DumpCell[] {
  const ink = ctx.options.background === 'dark' ? 0xffffff : 0;
  const colorOf = (color: number, fallback: number): DumpColor =>
    color === defaultColor
      ? { rgb: fallback, index: 0 }
      : { rgb: rgbOf(terminal, color), index: color < 16 ? color + 1 : 255 };
  return terminal.emulator.cells(terminal.emulator.scrollbackLines + row + 1).map((cell) => ({
    text: cell.text,
    width: cell.width,
    attributes: attributeParts.reduce(
      (sum, [name, bit]) => (cell.attributes & attributeBit(name) ? sum + bit : sum),
      0,
    ),
    foreground: colorOf(cell.foreground, ink),
    background: colorOf(cell.background, 0xffffff - ink),
  }));
}

/** The cells that start before `column`, which counts from 0. */
function cellsBefore(cells: readonly DumpCell[], column: number): DumpCell[] {
  let end = 0;
  return cells.filter(({ width }) => (end += width) - width < column);
}

export function takeDump(ctx: Context, terminal: Terminal, maxRows: number, maxColumns: number): Dump {
  const { cursor, height, scrollbackLines } = terminal.emulator;
  const rows = Array.from({ length: Math.min(height, maxRows) }, (_, row) =>
    cellsBefore(screenCells(ctx, terminal, row), maxColumns).map((cell) => ({ ...cell, text: cell.text || ' ' })),
  );
  const row = cursor.line - scrollbackLines - 1;
  return {
    rows,
    cursor: cursor.isHidden ? undefined : { row, index: cellsBefore(rows[row] ?? [], cursor.cell).length },
  };
}

/** The cells as a program would draw them. */
function drawRow(cells: readonly DumpCell[]): ByteString {
  const select = (base: number, { rgb, index }: DumpColor): string =>
    index === 0
      ? ''
      : index <= 16
        ? `;${base};5;${index - 1}`
        : `;${base};2;${rgb >> 16};${(rgb >> 8) & 255};${rgb & 255}`;
  const draw = ({ text, attributes, foreground, background }: DumpCell): ByteString => {
    const codes = attributeParts.map(([, bit, code]) => (attributes & bit ? `;${code}` : '')).join('');
    return `\x1b[0${codes}${select(38, foreground)}${select(48, background)}m${text.replace(/^[\0-\x1f\x7f]|\xc2[\x80-\x9f]/g, '?')}`;
  };
  return `${cells.map(draw).join('')}\x1b[m`;
}

function differenceOf(first: DumpCell | undefined, second: DumpCell | undefined): string {
  if (!first || !second) return first ? '-' : '+';
  if (first.text !== second.text) return 'X';
  if (first.width !== second.width) return 'w';
  if (!isSameColor(first.foreground, second.foreground)) return 'f';
  if (!isSameColor(first.background, second.background)) return 'b';
  return first.attributes === second.attributes ? ' ' : 'a';
}

function differenceRows(first: Dump, second: Dump): ByteString[] {
  return Array.from({ length: Math.max(first.rows.length, second.rows.length) }, (_, row) => {
    const [left = [], right = []] = [first.rows[row], second.rows[row]];
    const marks = Array.from({ length: Math.max(left.length, right.length) }, (_mark, index) => {
      const [inFirst, inSecond] = [first, second].map(({ cursor }) => cursor?.row === row && cursor.index === index);
      const mark = differenceOf(left[index], right[index]);
      return (mark === ' ' && inFirst !== inSecond ? (inFirst ? '>' : '<') : mark).repeat(
        (left[index] ?? right[index]).width,
      );
    });
    return marks.join('');
  });
}

function ruleWith(name: ByteString, width: number): ByteString {
  const label = name.length + 8 > width ? tailOf(name) : name;
  const before = Math.max(0, Math.floor((width - label.length) / 2) - 1);
  return `${'='.repeat(before)} ${label} `.padEnd(width, '=');
}

function readDump(ctx: Context, path: ByteString): Dump {
  const text = readSmallFile(ctx.editor.process, path);
  if (text === undefined) throw new VimError(`E485: Can't read file ${path}`);
  return parseDump(text);
}

/** Shows one dump, or two with their difference between them. Gives the buffer's number. */
export function showDumps(ctx: Context, paths: readonly ByteString[], options: VimDict): number {
  const settings = new Settings(options, [...windowSettings, 'bufnr']);
  const dumps = paths.map((path) => ({ path, ...readDump(ctx, path) }));
  const widths = dumps.flatMap(({ rows }) => rows.map((cells) => cells.reduce((sum, cell) => sum + cell.width, 0)));
  const width = widths.reduce((most, each) => Math.max(most, each), 2);
  const reused = options.entries.has('bufnr') ? requireBuffer(ctx, settings.number('bufnr')) : undefined;
  const [window] = reused?.program?.isGuarded && !reused.program.isJob ? windowsShowing(ctx.editor, reused) : [];
  if (reused && !window) throw invalidArgument('bufnr');
  if (window) enterWindow(ctx, window);
  const buffer = reused ?? openTerminalBuffer(ctx, settings);
  if (!buffer?.isValid) return 0;

  const show = (): void => {
    const [top, bottom] = dumps;
    const rest = bottom && [
      ruleWith(top.path, width),
      ...differenceRows(top, bottom),
      ruleWith(bottom.path, width),
      ...bottom.rows.map(drawRow),
    ];
    const rows = [...top.rows.map(drawRow), ...(rest ?? [])];
    const { cursor } = ctx.window;
    const backend = { channel: 0, isJob: false, write: () => {}, resize: () => {}, close: () => {} };
    const terminal = makeTerminal(ctx, buffer, backend, { width, height: rows.length }, new VimDialect(ctx, buffer));
    terminal.emulator.write(`\x1b[?7l${rows.join('\r\n')}`);
    terminal.status = 0;
    terminal.refresh();
    Object.assign(ctx.window, { cursor, topLine: 1 });
  };
  labelBuffer(ctx, buffer, settings.text('term_name') || `dump diff ${paths[0]}`);
  show();
  buffer.options.modifiable = ctx.window.options.wrap = false;
  const swap = { modes: 'n', lhs: 's', rhs: () => (dumps.reverse(), show()), description: 'Swap the two dumps' };
  addDefaultMappings(ctx, [swap], buffer);
  return buffer.id;
}
