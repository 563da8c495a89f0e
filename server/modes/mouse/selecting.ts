// Placing the cursor and selecting text with the mouse.
import { CharacterClass, classifierFor } from '../../editing/character-class.ts';
import { findMatchingItem } from '../../editing/motions/code.ts';
import { startSelection } from '../../editing/selection.ts';
import type { Context } from '../../editor/context.ts';
import { positionAtColumn } from '../../editor/cursor.ts';
import { cursorCell } from '../../editor/geometry/columns.ts';
import { innerHeight } from '../../editor/geometry/gutter.ts';
import { pinView, scrollToCursor } from '../../editor/geometry/viewport.ts';
import type { RegionKind, Selection } from '../../editor/seat.ts';
import { textAt } from '../../screen/hit-test.ts';
import { characterLength, previousCharacterStart } from '../../text/characters.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import { scrollWindow } from '../scroll/paging.ts';
import { cellInWindow } from './place.ts';

/** Where the cursor of the current window would be under the mouse. Outside the window, it is the nearest row. */
export function placeUnderMouse(ctx: Context): { position: Position; cell: number } {
  const { window } = ctx;
  const { row, column } = cellInWindow(ctx, window);
  const lastRow = innerHeight(window) - Number(window.hasWindowBar) - 1;
  const { position, cell } = textAt(ctx, window, Math.max(0, Math.min(row, lastRow)), Math.max(0, column));
  return { position: positionAtColumn(ctx, window, position.line, cell), cell };
}

/** With `scrolls`, a mouse above or below the window scrolls it first. */
export function moveCursorToMouse(ctx: Context, scrolls = false): void {
  const { window } = ctx;
  const { row } = cellInWindow(ctx, window);
  const beyond = row < 0 ? row : Math.max(0, row + 1 - innerHeight(window) + Number(window.hasWindowBar));
  if (scrolls && beyond !== 0) scrollWindow(ctx, window, beyond);
  const { position, cell } = placeUnderMouse(ctx);
  window.cursor = position;
  window.wantedColumn = cell;
  if (scrolls) pinView(window);
  else scrollToCursor(ctx, window);
}

export function selectionOf(ctx: Context, kind: RegionKind = 'character'): Selection {
  return ctx.seat.selection ?? startSelection(ctx, kind, ctx.options.selectmode.includes('mouse'));
}

/** The first and last character of the run around `position`: a word, blanks, an operator, or one other character. */
export function wordAround(ctx: Context, { line, column }: Position): [first: Position, last: Position] {
  const text = ctx.buffer.text.line(line);
  const classOf = classifierFor(ctx.buffer);
  const kindAt = (index: number): number | string => {
    const kind = classOf(text, index);
    return kind !== CharacterClass.punctuation || '-+*/%<>&|^!='.includes(text[index]) ? kind : text[index];
  };
  let [first, last] = [column, column];
  while (first > 0 && kindAt(previousCharacterStart(text, first)) === kindAt(column))
    first = previousCharacterStart(text, first);
  for (let next; (next = last + characterLength(text, last)) < text.length && kindAt(next) === kindAt(column);)
    last = next;
  if (ctx.options.selection === 'exclusive') last += characterLength(text, last);
  return [
    { line, column: first },
    { line, column: last },
  ];
}

/** A double click takes a word, or from a bracket to its partner. */
export function selectWord(ctx: Context, selection: Selection): void {
  const { window } = ctx;
  const { cursor } = window;
  const text = ctx.buffer.text.line(cursor.line);
  const partner = /[()[\]{}#]/.test(text.charAt(cursor.column)) ? findMatchingItem(ctx, cursor) : undefined;
  if (partner?.kind === 'line') selection.kind = 'line';
  [selection.anchor, window.cursor] = partner ? [cursor, partner.position] : wordAround(ctx, cursor);
  window.wantedColumn = undefined;
}

/** Dragging after a double click takes whole words, and always the word at `origin`. */
export function extendByWords(ctx: Context, selection: Selection, origin: Position): void {
  const { window } = ctx;
  const isBackward = comparePositions(window.cursor, origin) < 0;
  selection.anchor = wordAround(ctx, origin)[Number(isBackward)];
  window.cursor = wordAround(ctx, window.cursor)[Number(!isBackward)];
  window.wantedColumn = undefined;
}

/** Moves the end of the selection that is nearer to the mouse. */
export function extendSelection(ctx: Context, selection: Selection): void {
  const [start, end] = [selection.anchor, ctx.window.cursor].sort(comparePositions);
  const { position } = placeUnderMouse(ctx);
  const distance = (to: Position): number =>
    start.line === end.line || position.line - start.line === end.line - position.line
      ? Math.abs(position.line - to.line) * 0x10000 + Math.abs(position.column - to.column)
      : Math.abs(position.line - to.line);
  selection.anchor = distance(start) < distance(end) ? end : start;
  moveCursorToMouse(ctx);
}

export function isMouseInSelection(ctx: Context, { kind, anchor }: Selection): boolean {
  const { window } = ctx;
  const [start, end] = [anchor, window.cursor].sort(comparePositions);
  const { position, cell } = placeUnderMouse(ctx);
  if (kind === 'character') return comparePositions(start, position) <= 0 && comparePositions(position, end) <= 0;
  const cells = [start, end].map((corner) => cursorCell(ctx, window, corner));
  const isBetween = kind === 'line' || (cell >= Math.min(...cells) && cell <= Math.max(...cells));
  return isBetween && position.line >= start.line && position.line <= end.line;
}
