import type { Context } from '../../../editor/context.ts';
import { clampCursor, wantedColumnOf } from '../../../editor/cursor.ts';
import { characterSpan, cursorCell, positionSpan, spanAtCell } from '../../../editor/geometry/columns.ts';
import { innerWidth, textOffset } from '../../../editor/geometry/gutter.ts';
import { viewOf } from '../../../editor/geometry/view.ts';
import { scrollToCursor } from '../../../editor/geometry/viewport.ts';
import { VimError } from '../../../editor/errors.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import type { Window } from '../../../editor/window.ts';
import { cellOfColumn, cursorInText, marginsOf } from '../../../screen/window/picture.ts';
import { previousCharacterStart } from '../../../text/characters.ts';
import { clamp, type Position } from '../../../text/position.ts';
import { optional, requireNumber, toBoolean, toDict, toNumber } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { isNull } from '../../values/types.ts';
import { toPosition } from '../text/positions.ts';
import { findWindow, findWindowById } from '../workspace/handles.ts';

/** From 1; `[0, 0]` for a place that is not in the window's buffer. */
function virtualColumns(ctx: Context, window: Window | undefined, place: VimValue): [number, number] {
  const position = window && toPosition(ctx, place, { window });
  if (!window || !position || (position.buffer ?? window.buffer) !== window.buffer) return [0, 0];
  if (position.line < 1 || position.line > window.buffer.text.lineCount) return [0, 0];
  const { first, last } = positionSpan(ctx, window, position);
  return [first + 1, last + 1];
}

function screenPosition(ctx: Context, window: Window, position: Position): Record<string, number> {
  const view = viewOf(ctx, window);
  const { first, last } = characterSpan(ctx, window, position);
  const { row, column } = cellOfColumn(view, position.line, first);
  const isShown = position.line >= window.topLine && row >= 0 && row < view.rows && column < innerWidth(window);
  if (!isShown || (!view.format.wraps && column < textOffset(ctx, window)))
    return { row: 0, col: 0, endcol: 0, curscol: 0 };
  const { top, left } = marginsOf(window);
  const col = window.column + left + column + 1;
  const [end, cursor] = view.isFolded(position.line) ? [first, first] : [last, cursorCell(ctx, window, position)];
  return { row: window.row + top + row + 1, col, endcol: col + end - first, curscol: col + cursor - first };
}

function restoreView(ctx: Context, saved: VimDict): void {
  const { window } = ctx;
  if (isNull(saved)) throw new VimError('E1297: Non-NULL Dictionary required for argument 1');
  const read = (key: string, fallback: number): number => optional(saved.get(key), toNumber, fallback);
  const { line, column, offset = 0 } = window.cursor;
  window.cursor = {
    line: read('lnum', line),
    column: Math.max(0, read('col', column)),
    offset: read('coladd', offset) || undefined,
  };
  if (saved.get('curswant') !== undefined) window.wantedColumn = read('curswant', 0);
  clampCursor(ctx, window);
  window.topLine = clamp(read('topline', window.topLine), 1, window.buffer.text.lineCount);
  window.topFill = Math.max(0, read('topfill', window.topFill));
  window.leftColumn = Math.max(0, read('leftcol', window.leftColumn));
  window.skipColumn = Math.max(0, read('skipcol', window.skipColumn));
}

export const viewBuiltins = [
  defineBuiltin({
    signature: 'virtcol(position, asList?, window?)',
    doc: 'The last virtual column of the character at a position, or its first and last.',
    run: (ctx, [place, asList, id]) => {
      const columns = virtualColumns(ctx, id === undefined ? ctx.window : findWindowById(ctx, id), place);
      return optional(asList, toBoolean, false) ? new VimList(columns) : columns[1];
    },
  }),
  defineBuiltin({
    signature: 'virtcol2col(window, line, column)',
    doc: 'The byte column of the character at a virtual column.',
    failure: () => -1,
    run: (ctx, values) => {
      const [line, cell] = values.slice(1).map((value, index) => requireNumber(value, index + 2));
      const window = findWindow(ctx, requireNumber(values[0], 1));
      if (!window || line < 0 || line > window.buffer.text.lineCount || cell < 0) return -1;
      const text = window.buffer.text.line(Math.max(1, line));
      const { column } = spanAtCell(ctx, window, Math.max(1, line), Math.max(0, cell - 1));
      return text === '' ? 0 : (column < text.length ? column : previousCharacterStart(text, column)) + 1;
    },
  }),
  defineBuiltin({
    signature: 'screenpos(window, line, column)',
    doc: 'Where a place in the text of a window is on the screen; zeros if it is not in view.',
    failure: () => new VimDict(),
    run: (ctx, [id, lineValue, column]) => {
      const window = findWindow(ctx, id);
      const line = toNumber(lineValue);
      if (!window) return new VimDict();
      if (line > window.buffer.text.lineCount) throw new VimError(`E966: Invalid line number: ${line}`);
      if (line < 1) return VimDict.of({ row: 0, col: 0, endcol: 0, curscol: 0 });
      return VimDict.of(screenPosition(ctx, window, { line, column: Math.max(0, toNumber(column) - 1) }));
    },
  }),
  defineBuiltin({
    signature: 'winline()',
    doc: "The cursor's row in its window, from 1.",
    run: (ctx) => (scrollToCursor(ctx, ctx.window), cursorInText(ctx, ctx.window).row + 1),
  }),
  defineBuiltin({
    signature: 'wincol()',
    doc: "The cursor's column in its window, from 1.",
    run: (ctx) => (scrollToCursor(ctx, ctx.window), cursorInText(ctx, ctx.window).column + 1),
  }),
  defineBuiltin({
    signature: 'winsaveview()',
    doc: 'The cursor and scroll position of the current window, for `winrestview()`.',
    run: (ctx) => {
      const { cursor, topLine, topFill, leftColumn, skipColumn } = ctx.window;
      return VimDict.of({
        lnum: cursor.line,
        col: cursor.column,
        coladd: cursor.offset ?? 0,
        curswant: wantedColumnOf(ctx, ctx.window),
        topline: topLine,
        topfill: topFill,
        leftcol: leftColumn,
        skipcol: skipColumn,
      });
    },
  }),
  defineBuiltin({
    signature: 'winrestview(view)',
    doc: 'Restores what `winsaveview()` gave, or some of it.',
    run: (ctx, [view]) => restoreView(ctx, toDict(view, 1)),
  }),
];
