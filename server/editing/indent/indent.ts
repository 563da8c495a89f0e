// Measuring and making indents. Widths are in screen cells.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { cellsToTabStop, type TabStops, tabStopsOf } from '../../editor/geometry/tab-stops.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { checkResultSize, editLine, type LineEdit, spaces } from '../edits.ts';

/** The width of the blanks that `text` starts with. */
export function indentWidth(buffer: TextBuffer, text: ByteString): number {
  const stops = tabStopsOf(buffer);
  let width = 0;
  for (let index = 0, end = skipBlanks(text); index < end; index++) {
    width += text[index] === '\t' ? cellsToTabStop(stops, width) : 1;
  }
  return width;
}

export function indentOfLine(buffer: TextBuffer, line: number): number {
  return indentWidth(buffer, buffer.text.line(line));
}

/** The last stop before `cell`, or 0. */
export function previousStop(stops: TabStops, cell: number): number {
  let stop = 0;
  for (const width of stops.slice(0, -1)) {
    if (stop + width >= cell) return stop;
    stop += width;
  }
  return Math.max(cell - 1 - ((cell - 1 - stop) % stops[stops.length - 1]), 0);
}

/** 'shiftwidth', or if that is 0, the width of a tab that starts at the stop before `cell`. */
export function shiftWidth(buffer: TextBuffer, cell = 0): number {
  const stops = tabStopsOf(buffer);
  return buffer.options.shiftwidth || cellsToTabStop(stops, previousStop(stops, cell + 1));
}

/** The indent after `steps` shifts. With `rounds` it ends on a multiple of 'shiftwidth'. */
export function shiftedIndent(buffer: TextBuffer, width: number, steps: number, rounds: boolean): number {
  const stops = buffer.options.shiftwidth > 0 ? [buffer.options.shiftwidth] : tabStopsOf(buffer);
  const stopBelow = previousStop(stops, width + 1);
  const isPastStop = stopBelow < width;
  let stop = stopBelow;
  let left = Math.abs(steps) - Number(rounds && steps < 0 && isPastStop);
  if (stops.length === 1) stop += Math.sign(steps) * left * stops[0];
  else {
    checkResultSize(left);
    for (; left > 0 && stop >= 0; left--) {
      if (steps > 0) stop += cellsToTabStop(stops, stop);
      else stop = stop > 0 ? previousStop(stops, stop) : -width;
    }
  }
  return Math.max(rounds ? stop : stop + width - stopBelow, 0);
}

/** The blanks that lead from one screen column to another, with as many tabs as fit unless 'expandtab' is on. */
export function blanksBetween(
  buffer: TextBuffer,
  from: number,
  to: number,
  usesTabs = !buffer.options.expandtab,
): ByteString {
  if (!usesTabs) return spaces(to - from);
  const stops = tabStopsOf(buffer);
  const lastWidth = stops[stops.length - 1];
  let [cell, tabs] = [from, 0];
  for (; tabs < stops.length && cell + cellsToTabStop(stops, cell) <= to; tabs++) cell += cellsToTabStop(stops, cell);
  const more = tabs === stops.length ? Math.floor((to - cell) / lastWidth) : 0;
  checkResultSize(more);
  return '\t'.repeat(tabs + more) + spaces(to - cell - more * lastWidth);
}

/** An indent of `width` that starts with as much as fits of the indent of `model`. */
export function copiedIndent(buffer: TextBuffer, width: number, model: ByteString): ByteString {
  let kept = model.slice(0, skipBlanks(model));
  while (indentWidth(buffer, kept) > width) kept = kept.slice(0, -1);
  return kept + blanksBetween(buffer, indentWidth(buffer, kept), width);
}

/** The indent of `width` for the line `text`, under 'preserveindent'. */
export function indentText(buffer: TextBuffer, width: number, text: ByteString): ByteString {
  return buffer.options.preserveindent ? copiedIndent(buffer, width, text) : blanksBetween(buffer, 0, width);
}

/** The edit that gives the line `text` an indent of `width`, if it needs one. */
export function indentEdit(buffer: TextBuffer, text: ByteString, width: number): LineEdit | undefined {
  const indent = indentText(buffer, width, text);
  const to = skipBlanks(text);
  return indent === text.slice(0, to) ? undefined : { from: 0, to, text: indent };
}

/** Gives a line an indent of `width`. If the cursor is in that line, it stays on its text. */
export function setIndent(ctx: Context, line: number, width: number): void {
  const { window, buffer } = ctx;
  const edit = indentEdit(buffer, buffer.text.line(line), width);
  if (!edit) return;
  editLine(ctx, line, edit);
  const { column } = window.cursor;
  if (window.cursor.line !== line) return;
  const { length } = edit.text;
  window.cursor = { line, column: column >= edit.to ? column + length - edit.to : Math.min(column, length) };
}

/** Whether lines that start with `#` are preprocessor lines, which shifting leaves alone. */
export function keepsHashInMargin({ options }: TextBuffer): boolean {
  if (!options.cindent) return options.smartindent;
  return /(^|,)0?#(,|$)/.test(options.cinkeys) && !/(^|,)#0*[1-9]/.test(options.cinoptions);
}
