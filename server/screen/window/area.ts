// The area that stands out in a window: the Visual selection, or the match that a search is showing.
import type { Context } from '../../editor/context.ts';
import { characterSpan, isVirtualEditActive, positionSpan } from '../../editor/geometry/columns.ts';
import type { Selection } from '../../editor/seat.ts';
import type { Window } from '../../editor/window.ts';
import { comparePositions, maxColumn, type Position } from '../../text/position.ts';
import { overlaysOf } from '../overlays.ts';

/** Virtual columns; `to` is exclusive. */
export interface CellRange {
  readonly from: number;
  readonly to: number;
}

export interface Area {
  readonly kind: 'selection' | 'block' | 'match';
  readonly first: number;
  readonly last: number;
  /** It can reach past the end of a line, with 'virtualedit'. */
  readonly isVirtual: boolean;
  cellsIn(line: number): CellRange | undefined;
}

function blockCells(ctx: Context, window: Window, top: Position, bottom: Position): CellRange {
  const [upper, lower] = [top, bottom].map((corner) => positionSpan(ctx, window, corner));
  const from = Math.min(upper.first, lower.first);
  if (ctx.window.wantedColumn === maxColumn) {
    if (!isVirtualEditActive(ctx, window)) return { from, to: Infinity };
    let to = 0;
    for (let line = Math.max(top.line, window.topLine); line <= Math.min(bottom.line, window.topLine + 999); line++) {
      to = Math.max(to, characterSpan(ctx, window, { line, column: maxColumn }).last + 1);
    }
    return { from, to };
  }
  const stopsShort = ctx.options.selection === 'exclusive' && lower.first > upper.last;
  return { from, to: stopsShort ? lower.first : Math.max(upper.last, lower.last) + 1 };
}

function selectedArea(ctx: Context, window: Window, { anchor, kind }: Selection): Area {
  const { lineCount } = window.buffer.text;
  const [top, bottom] = [anchor, ctx.window.cursor]
    .map((corner) => (corner.line > lineCount ? { line: lineCount, column: maxColumn } : corner))
    .sort(comparePositions);
  const block = kind === 'block' ? blockCells(ctx, window, top, bottom) : undefined;
  const cellsIn = (line: number): CellRange | undefined => {
    if (line < top.line || line > bottom.line) return undefined;
    if (block) return block;
    if (kind === 'line') return { from: 0, to: Infinity };
    const from = line === top.line ? positionSpan(ctx, window, top).first : 0;
    if (line < bottom.line) return { from, to: Infinity };
    const { first, last } = positionSpan(ctx, window, bottom);
    return { from, to: ctx.options.selection === 'exclusive' ? first : last + 1 };
  };
  const isVirtual = isVirtualEditActive(ctx, window);
  return { kind: block ? 'block' : 'selection', first: top.line, last: bottom.line, isVirtual, cellsIn };
}

export function areaOf(ctx: Context, window: Window): Area | undefined {
  const { selection } = ctx.seat;
  if (selection && window.buffer === ctx.buffer) return selectedArea(ctx, window, selection);
  const match = overlaysOf(ctx.seat).currentMatch;
  if (!match || window !== ctx.window) return undefined;
  const { start, end } = match;
  const cellsIn = (line: number): CellRange | undefined => {
    if (line < start.line || line > end.line) return undefined;
    const from = line === start.line ? characterSpan(ctx, window, start).first : 0;
    const to = line === end.line ? characterSpan(ctx, window, end).first : Infinity;
    return { from, to: Math.max(to, from + 1) };
  };
  return { kind: 'match', first: start.line, last: end.line, isVirtual: false, cellsIn };
}
