// Commands that change only the blanks of lines: `:retab`, `:left`, `:center` and `:right`.
import { checkResultSize, editLines, type LineEdit } from '../../../editing/edits.ts';
import { blanksBetween, indentEdit } from '../../../editing/indent/indent.ts';
import type { Context } from '../../../editor/context.ts';
import { moveToFirstNonBlank, moveToWantedColumn, wantedColumnOf } from '../../../editor/cursor.ts';
import { VimError } from '../../../editor/errors.ts';
import { displayWidth } from '../../../editor/geometry/columns.ts';
import { setOption } from '../../../editor/options/access.ts';
import { type ByteString, trimBlanks } from '../../../text/bytes.ts';
import { maxColumn } from '../../../text/position.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../declaration.ts';

/** A run of blanks: its bytes, and the cells that it covers. */
interface BlankRun {
  readonly line: number;
  readonly column: number;
  readonly text: ByteString;
  readonly from: number;
  readonly to: number;
}

function widthFrom(ctx: Context, text: ByteString, firstCell: number): number {
  const { options } = ctx.window;
  const { list } = options;
  options.list = false;
  try {
    return displayWidth(ctx, ctx.window, text, firstCell);
  } finally {
    options.list = list;
  }
}

function readTabStops(text: ByteString): number[] {
  if (text === '' || text === '0') return [];
  if (/(?:^|,)(?:-\d|0+(?!\d))/.test(text)) throw new VimError('E487: Argument must be positive');
  const stops = text.split(',').map(Number);
  if (!/^\d+(?:,\d+)*$/.test(text) || stops.some((stop) => stop > 9999))
    throw new VimError(`E475: Invalid argument: ${text}`);
  return stops;
}

function blankRuns(ctx: Context, { range, bang }: ExCommand, isIndentOnly: boolean): BlankRun[] {
  const runs: BlankRun[] = [];
  for (let line = range.first; line <= range.last; line++) {
    ctx.editor.interrupt.poll();
    const whole = ctx.buffer.text.line(line);
    let [end, to] = [0, 0];
    for (const { 0: text, index: column } of whole.matchAll(isIndentOnly ? /^[ \t]+/g : /[ \t]+/g)) {
      const from = to + widthFrom(ctx, whole.slice(end, column), to);
      [end, to] = [column + text.length, from + widthFrom(ctx, text, from)];
      if (to >= maxColumn) throw new VimError('E1240: Resulting text too long');
      if (text.includes('\t') || (bang && text.length > 1)) runs.push({ line, column, text, from, to });
    }
  }
  return runs;
}

function retab(ctx: Context, command: ExCommand): void {
  const { buffer, window } = ctx;
  const written = command.argument.replace(/^-indentonly(?:[ \t]+|$)/, '');
  const stops = readTabStops(written);
  const runs = blankRuns(ctx, command, written !== command.argument);
  wantedColumnOf(ctx, window);
  if (stops.length > 1 || (stops.length > 0 && buffer.options.vartabstop !== ''))
    setOption(ctx, 'vartabstop', written, { scope: 'local' });
  else if (stops.length > 0) buffer.options.tabstop = stops[0];
  // Each line is replaced whole, as Neovim tells its clients. Later runs go first, so that columns stay right.
  const rewritten = new Map<number, ByteString>();
  let [first, last] = [0, 0];
  for (const run of runs.toReversed()) {
    const text = blanksBetween(buffer, run.from, run.to);
    if (text === run.text || (!run.text.includes('\t') && text.length >= run.text.length)) continue;
    const old = rewritten.get(run.line) ?? buffer.text.line(run.line);
    checkResultSize(old.length + text.length);
    rewritten.set(run.line, old.slice(0, run.column) + text + old.slice(run.column + run.text.length));
    [first, last] = [run.line, last || run.line];
  }
  if (first > 0)
    editLines(ctx, { first, last }, (old, line) => {
      const text = rewritten.get(line);
      return text === undefined ? undefined : { from: 0, to: old.length, text };
    });
  moveToWantedColumn(ctx, window.cursor.line);
}

type Alignment = 'left' | 'center' | 'right';

function aligned(ctx: Context, line: ByteString, alignment: Alignment, width: number): LineEdit | undefined {
  const text = trimBlanks(line);
  if (alignment === 'left') return indentEdit(ctx.buffer, line, width);
  if (text === '') return undefined;
  const indentCells = widthFrom(ctx, /^[ \t]*/.exec(line)?.[0] ?? '', 0);
  let indent = Math.max(0, width - widthFrom(ctx, text, indentCells));
  if (alignment === 'center') return indentEdit(ctx.buffer, line, indent >> 1);
  // Tabs in the text make its width depend on where it starts.
  const fits = (start: number): boolean => start + widthFrom(ctx, text, start) <= width;
  if (text.includes('\t')) {
    while (indent > 0 && !fits(indent)) indent--;
    while (fits(indent + 1)) indent++;
  }
  return indentEdit(ctx.buffer, line, indent);
}

function declareAlignment(name: string, doc: string, written: Alignment): ExDeclaration {
  return defineEx({
    name,
    doc,
    range: 'current',
    accepts: ['argument', 'bar'],
    modifiesText: true,
    allowedIn: ['locked'],
    run(ctx, { range, argument }) {
      const { window, buffer } = ctx;
      const { textwidth, wrapmargin } = buffer.options;
      const alignment =
        window.options.rightleft && written !== 'center' ? (written === 'left' ? 'right' : 'left') : written;
      const given = Math.max(0, parseInt(argument, 10) || 0);
      const margin = wrapmargin > 0 ? Math.max(0, window.width - wrapmargin) : 0;
      const width = alignment === 'left' ? given : given || textwidth || margin || 80;
      checkResultSize(width * (range.last - range.first + 1));
      editLines(ctx, range, (line) => aligned(ctx, line, alignment, width));
      moveToFirstNonBlank(ctx, window.cursor.line);
    },
  });
}

export const blankCommands = [
  defineEx({
    name: 'ret[ab]',
    doc: "Rewrite runs of blanks for 'expandtab' and a new tab stop.",
    range: 'all',
    accepts: ['bang', 'argument', 'bar'],
    modifiesText: true,
    allowedIn: ['locked'],
    complete: 'retab',
    run: retab,
  }),
  declareAlignment('le[ft]', 'Give lines an indent.', 'left'),
  declareAlignment('ce[nter]', 'Centre lines in a width.', 'center'),
  declareAlignment('ri[ght]', 'Make lines end at a column.', 'right'),
];
