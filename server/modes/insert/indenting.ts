// The keys of Insert mode that make blanks: <Tab>, CTRL-T and CTRL-D.
import { editLine, spaces } from '../../editing/edits.ts';
import {
  blanksBetween,
  indentText,
  indentWidth,
  previousStop,
  shiftedIndent,
  shiftWidth,
} from '../../editing/indent/indent.ts';
import { indenterOf } from '../../editing/indent/methods.ts';
import { isBlank } from '../../editing/walker.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import { characterSpan, spanAtCell } from '../../editor/geometry/columns.ts';
import { cellsToTabStop, type TabStops, tabStopsOf } from '../../editor/geometry/tab-stops.ts';
import { skipBlanks } from '../../text/bytes.ts';
import { charactersOf } from '../../text/characters.ts';
import type { Insertion } from './insertion.ts';
import { eraseCharacter, rewriteBeforeCursor, writeCharacter } from './overtype.ts';

/** With `heedsList`, a tab is as wide as 'list' shows it. */
function cellAt(ctx: Context, column: number, heedsList = ctx.options.cpoptions.includes('L')): number {
  const measure = heedsList && ctx.window.options.list ? 'unbroken' : 'text';
  return characterSpan(ctx, ctx.window, { line: ctx.window.cursor.line, column }, measure).first;
}

/** The stops of <Tab> and <BS>, where those are not simply one tab character. */
export function softStops(insertion: Insertion): TabStops | undefined {
  const { buffer, options } = insertion.ctx;
  const { softtabstop, varsofttabstop } = buffer.options;
  if (options.smarttab && insertion.isInIndent) return [shiftWidth(buffer)];
  if (varsofttabstop !== '' && varsofttabstop !== '0') return varsofttabstop.split(',').map(Number);
  return softtabstop === 0 ? undefined : [softtabstop < 0 ? shiftWidth(buffer) : softtabstop];
}

/** Where the blanks just before the cursor begin. */
function startOfBlanks(ctx: Context, lowest = 0): number {
  const text = cursorLineText(ctx.window);
  let { column } = ctx.window.cursor;
  while (column > lowest && isBlank(text[column - 1])) column--;
  return column;
}

/** Turns the blanks before the cursor into as many tabs as fit. */
function packBlanks(insertion: Insertion): void {
  const { ctx, start } = insertion;
  const { line, column } = ctx.window.cursor;
  let from = startOfBlanks(ctx, insertion.kind !== 'insert' && line === start.line ? start.column : 0);
  let packed = blanksBetween(ctx.buffer, cellAt(ctx, from), cellAt(ctx, column));
  const text = cursorLineText(ctx.window);
  for (; packed !== '' && packed[0] === text[from] && from < column; from++) packed = packed.slice(1);
  if (from === column) return;
  rewriteBeforeCursor(insertion, from, packed);
  if (line === start.line && from < start.column) insertion.start = { line, column: from };
}

/** Returns false if a plain tab character is all that is needed. */
export function typeSoftTab(insertion: Insertion): boolean {
  const { ctx } = insertion;
  const { expandtab, softtabstop, varsofttabstop } = ctx.buffer.options;
  const [hard, soft] = [tabStopsOf(ctx.buffer), softStops(insertion)];
  const isSoft = softtabstop !== 0 || varsofttabstop !== '' || (soft !== undefined && soft.join() !== hard.join());
  if (!expandtab && !isSoft) return false;
  insertion.beginInsert();
  insertion.touch();
  insertion.remember('\t');
  const count = cellsToTabStop(soft ?? hard, cellAt(ctx, ctx.window.cursor.column));
  for (let index = 0; index < count; index++) writeCharacter(insertion, ' ', index > 0);
  if (!expandtab) packBlanks(insertion);
  return true;
}

/** <BS> over blanks, back to the previous one of `stops`. */
export function eraseToStop(insertion: Insertion, stops: TabStops): void {
  const { ctx } = insertion;
  const { window } = ctx;
  const goal = Math.max(
    previousStop(stops, cellAt(ctx, window.cursor.column, true)),
    cellAt(ctx, startOfBlanks(ctx), true),
  );
  if (insertion.kind === 'insert') {
    const { line, column } = window.cursor;
    let from = column - 1;
    while (cellAt(ctx, from, true) > goal) from--;
    editLine(ctx, line, { from, to: column, text: '' });
    window.cursor = { line, column: from };
  } else {
    do eraseCharacter(insertion);
    while (cellAt(ctx, window.cursor.column, true) > goal);
  }
  const missing = goal - cellAt(ctx, window.cursor.column, true);
  for (let left = missing; left > 0; left--) writeCharacter(insertion, ' ', true);
}

/** Gives the cursor's line an indent of `width`. A cursor inside the indent keeps its distance from the text. */
export function changeIndent(insertion: Insertion, width: number): void {
  const { ctx, start } = insertion;
  const { buffer, window } = ctx;
  const { line, column } = window.cursor;
  const text = cursorLineText(window);
  const oldEnd = skipBlanks(text);
  const indent = indentText(buffer, width, text);
  const cell = Math.max(width - indentWidth(buffer, text) + cellAt(ctx, column), 0);
  const isRewritten = insertion.kind !== 'insert' && column > oldEnd;
  if (!isRewritten) window.cursor = { line, column: oldEnd };
  // An indent that lies before all that was typed over is nothing for <BS> to take back.
  const isBeforeTyped =
    insertion.kind === 'replace' && insertion.overtyped.length <= charactersOf(text.slice(oldEnd, column)).length;
  if (indent !== text.slice(0, oldEnd) && isRewritten && isBeforeTyped)
    editLine(ctx, line, { from: 0, to: oldEnd, text: indent });
  else if (indent !== text.slice(0, oldEnd))
    rewriteBeforeCursor(insertion, 0, indent + (isRewritten ? text.slice(oldEnd, column) : ''));
  if (column >= oldEnd) window.cursor = { line, column: column - oldEnd + indent.length };
  else {
    const span = spanAtCell(ctx, window, line, cell, 'text');
    window.cursor = { line, column: span.column };
    if (span.first < cell) rewriteBeforeCursor(insertion, span.column, spaces(cell - span.first));
  }
  const follow = (old: number): number => (column <= oldEnd ? 0 : Math.max(old + indent.length - oldEnd, 0));
  if (line === start.line && start.column > 0) insertion.start = { line, column: follow(start.column) };
  insertion.automaticEnd = follow(insertion.automaticEnd);
}

/** CTRL-T and CTRL-D. After `0` or `^`, CTRL-D removes that character and the whole indent. */
export function shiftIndent(insertion: Insertion, key: string, steps: 1 | -1): void {
  const { ctx, previousKey } = insertion;
  insertion.beginEdit();
  insertion.remember(key);
  const clears = steps < 0 && (previousKey === '0' || previousKey === '^') && ctx.window.cursor.column > 0;
  if (clears) eraseCharacter(insertion);
  const width = indentWidth(ctx.buffer, cursorLineText(ctx.window));
  if (clears && previousKey === '^') insertion.savedIndent = width;
  changeIndent(insertion, clears ? 0 : shiftedIndent(ctx.buffer, width, steps, true));
  const text = cursorLineText(ctx.window);
  if (skipBlanks(text) < text.length) insertion.touch();
  insertion.brace = undefined;
  insertion.mayReindent = false;
}

/** Indents the cursor's line by 'indentexpr' or the rules of its language. */
export function reindentLine(insertion: Insertion): void {
  const { ctx } = insertion;
  insertion.beginEdit();
  const width = indenterOf(ctx)?.(ctx, ctx.window.cursor.line) ?? -1;
  if (width < 0) return;
  changeIndent(insertion, width);
  const text = cursorLineText(ctx.window);
  if (skipBlanks(text) === text.length) insertion.isUntouched = true;
}
