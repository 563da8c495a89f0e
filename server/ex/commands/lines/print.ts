// Showing buffer lines as messages.
import { parseCharacterItems } from '../../../editor/geometry/option-values.ts';
import { BlankMarks } from '../../../screen/window/blank-marks.ts';
import { attached } from '../../../editor/attached.ts';
import type { Context } from '../../../editor/context.ts';
import { moveToLine } from '../../../editor/cursor.ts';
import { VimError } from '../../../editor/errors.ts';
import { cellsToTabStop, tabStopsOf } from '../../../editor/geometry/tab-stops.ts';
import { widthRulesOf } from '../../../editor/geometry/width-rules.ts';
import { pushJump } from '../../../editor/marks/marks.ts';
import { isFilteredOut, type MessageChunk, showMessage } from '../../../editor/messages.ts';
import type { Seat } from '../../../editor/seat.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { characterAt } from '../../../text/characters.ts';
import { characterWidth, escapeAt, isPrintableAt } from '../../../text/width.ts';
import { defineEx, type ExCommand } from '../../declaration.ts';

export interface PrintStyle {
  readonly numbered?: boolean;
  readonly asList?: boolean;
}

/** Ex mode prints the current line after a command, unless the command has printed lines itself. */
export const printingOf = attached((_seat: Seat) => ({ hasPrinted: false }));

function tabText(symbols: readonly ByteString[], cells: number): ByteString {
  const [first, middle, last] = symbols;
  if (last === undefined) return first + middle.repeat(cells - 1);
  return (cells > 1 ? first + middle.repeat(cells - 2) : '') + last;
}

function lineChunks(ctx: Context, text: ByteString, asList: boolean): MessageChunk[] {
  const symbols = asList ? parseCharacterItems(ctx.window.options.listchars) : {};
  const blanks = new BlankMarks(symbols, text);
  const rules = widthRulesOf(ctx);
  const chunks: MessageChunk[] = [];
  const add = (shown: ByteString, highlight?: string): void => {
    const last = chunks.at(-1);
    if (last && last.highlight === highlight) chunks[chunks.length - 1] = { text: last.text + shown, highlight };
    else chunks.push({ text: shown, highlight });
  };
  for (let index = 0, cell = 0; index < text.length;) {
    const character = characterAt(text, index);
    const tab = character === '\t' ? blanks.tabMarksAt(index) : undefined;
    const isWideTab = character === '\t' && (!asList || tab !== undefined);
    const cells = isWideTab ? cellsToTabStop(tabStopsOf(ctx.buffer), cell) : characterWidth(text, index, rules);
    const symbol = blanks.markAt(index, character.length);
    if (tab || symbol) add(tab ? tabText(tab, cells) : (symbol ?? ''), 'Whitespace');
    else if (isWideTab) add(' '.repeat(cells));
    else if (isPrintableAt(text, index, rules)) add(character);
    else add(escapeAt(text, index, rules), 'Whitespace');
    index += character.length;
    cell += cells;
  }
  const end = symbols.eol?.[0];
  if (end) add(end, 'NonText');
  return chunks.length > 0 ? chunks : [{ text: ' ' }];
}

export function printLine(ctx: Context, line: number, style: PrintStyle = {}): void {
  const text = ctx.buffer.text.line(line);
  const { options } = ctx.window;
  printingOf(ctx.seat).hasPrinted = true;
  if (isFilteredOut(ctx, text)) return;
  const chunks = lineChunks(ctx, text, !!style.asList || options.list);
  if (style.numbered || options.number) {
    const width = Math.max(String(ctx.buffer.text.lineCount).length, options.numberwidth - 1);
    chunks.unshift({ text: `${String(line).padStart(width)} `, highlight: 'LineNr' });
  }
  showMessage(ctx, chunks, { kind: 'list_cmd' });
}

/** The `l`, `#` and `p` after a command (`:help ex-flags`), or `undefined` if there are none. Throws on other text. */
export function readPrintFlags(argument: ByteString): PrintStyle | undefined {
  const rest = argument.replace(/^[lp# \t]*/, '');
  if (rest !== '') throw new VimError(`E488: Trailing characters: ${rest}`);
  return argument === '' ? undefined : { numbered: argument.includes('#'), asList: argument.includes('l') };
}

function printRange(ctx: Context, { range, argument }: ExCommand, style: PrintStyle): void {
  const flags = readPrintFlags(argument);
  if (ctx.buffer.isEmpty) throw new VimError('E749: Empty buffer');
  for (let line = range.first; line <= range.last; line++) {
    ctx.editor.interrupt.poll();
    printLine(ctx, line, { numbered: style.numbered || flags?.numbered, asList: style.asList || flags?.asList });
  }
  pushJump(ctx);
  moveToLine(ctx, range.last);
}

const printers: readonly (readonly [name: string, doc: string, style: PrintStyle])[] = [
  ['p[rint]', 'Show lines.', {}],
  ['nu[mber]', 'Show lines with their numbers.', { numbered: true }],
  ['#', 'Show lines with their numbers.', { numbered: true }],
  ['l[ist]', 'Show lines with their tabs and ends made visible.', { asList: true }],
];

/** The lines that `:z` shows around `line`, and where it leaves the cursor. */
function windowOfLines(
  marks: ByteString,
  line: number,
  size: number,
  isAddressed: boolean,
): [first: number, last: number, cursor: number] {
  const half = Math.floor((size + 1) / 2);
  switch (marks[0]) {
    case '-':
      return [line - size * marks.length + 1, line - size * (marks.length - 1), line - size * (marks.length - 1)];
    case '=':
      return [line - half + 1, line + half - 1, line];
    case '^':
      return [line - size * 2, line - size, line - size];
    case '.':
      return [line - half + 1, line + half - 1, line + half - 1];
    default: {
      const first = line + (marks === '' ? Number(!isAddressed) : size * (marks.length - 1) + 1);
      return [first, first + size - 1, first + size - 1];
    }
  }
}

function printWindow(ctx: Context, command: ExCommand): void {
  const [, flags, marks = '', rest] = /^([lp# \t]*)(-+|\++|[=^.])?(.*)/s.exec(command.argument) ?? [];
  if (!/^\d*$/.test(rest.charAt(0))) throw new VimError('E144: Non-numeric argument to :z');
  const { window, buffer } = ctx;
  const { lineCount } = buffer.text;
  const isAlone = ctx.tabPage.windows.length === 1;
  let size = Math.max(1, command.bang ? ctx.seat.rows - 1 : isAlone ? window.options.scroll * 2 : window.height - 3);
  if (rest !== '') ctx.options.window = size = Math.min(parseInt(rest, 10), 2 * lineCount);
  if (rest !== '' && marks === '=') size += 2;
  const { last: line } = command.range;
  const [first, last, cursor] = windowOfLines(marks, line, size, command.addressCount > 0);
  const rule = (): void => showMessage(ctx, '-'.repeat(ctx.seat.columns - 1), { kind: 'list_cmd' });
  for (let at = Math.max(first, 1); at <= Math.min(last, lineCount); at++) {
    if (marks === '=' && at === line) rule();
    printLine(ctx, at, readPrintFlags(flags));
    if (marks === '=' && at === line) rule();
  }
  const target = Math.max(1, Math.min(cursor, lineCount));
  if (target !== window.cursor.line) window.cursor = { line: target, column: 0 };
}

export const printCommands = [
  ...printers.map(([name, doc, style]) =>
    defineEx({
      name,
      doc,
      range: 'current',
      accepts: ['count', 'argument', 'bar'],
      allowedIn: ['sandbox', 'locked'],
      run: (ctx, command) => printRange(ctx, command, style),
    }),
  ),
  defineEx({
    name: 'z',
    doc: 'Show a window of lines around a line.',
    range: 'current',
    accepts: ['bang', 'argument', 'bar'],
    allowedIn: ['locked'],
    run: printWindow,
  }),
  defineEx({
    name: '=',
    doc: 'Show a line number, or the value of a Lua expression.',
    range: 'all',
    accepts: ['argument'],
    allowedIn: ['locked'],
    complete: 'lua',
    argumentEnd: (argument) => (argument[0] === '|' ? 0 : argument.length),
    run(ctx, { range, argument }) {
      if (argument === '') showMessage(ctx, String(range.last));
      else ctx.ports.script.execute(ctx, `lua =${argument}`);
    },
  }),
];
