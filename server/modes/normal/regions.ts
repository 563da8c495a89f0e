// From a motion or a selection to the region that an operator gets.
import { columnsBetween } from '../../editing/block.ts';
import { lineCountOf, type Region } from '../../editing/region.ts';
import { blockRegion, selectedRegion } from '../../editing/selection.ts';
import type { Target } from '../../editing/target.ts';
import type { Context } from '../../editor/context.ts';
import { clampPosition, positionAtColumn } from '../../editor/cursor.ts';
import { cursorCell, isVirtualEditActive, positionSpan } from '../../editor/geometry/columns.ts';
import type { RegionKind } from '../../editor/seat.ts';
import { skipBlanks } from '../../text/bytes.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import { comparePositions, maxColumn, type Position } from '../../text/position.ts';
import { type Extent, normalStateOf } from './state.ts';

/** A closed fold at either end is taken whole. */
function withFolds(ctx: Context, region: Region): Region {
  const { folding } = ctx.window;
  const { start, end } = region;
  const first = folding?.closedAt(start.line)?.first;
  const reachesIn = end.column > 0 || region.isInclusive || region.kind === 'line';
  const last = reachesIn ? folding?.closedAt(end.line)?.last : undefined;
  if (first === undefined && last === undefined) return region;
  return {
    ...region,
    start: first === undefined ? start : { line: first, column: 0 },
    end: last === undefined ? end : { line: last, column: ctx.buffer.text.line(last).length },
  };
}

/** `:help exclusive-linewise` */
function withoutEmptyLastLine(ctx: Context, region: Region): Region {
  const { kind, start, end } = region;
  if (kind !== 'character' || region.isInclusive || end.column > 0 || end.line === start.line) return region;
  const { text } = ctx.buffer;
  const line = end.line - 1;
  if (skipBlanks(text.line(start.line)) >= start.column) {
    return { ...region, kind: 'line', end: { line, column: 0 }, isPulledBack: true };
  }
  const last = text.line(line);
  const column = previousCharacterStart(last, last.length);
  return { ...region, end: { line, column }, isInclusive: last !== '', isPulledBack: true };
}

export function motionRegion(ctx: Context, from: Position, target: Target, forcedKind?: RegionKind): Region {
  const ends = [target.start ?? from, target.position].map((position) => clampPosition(ctx.buffer, position, true));
  const [start, end] = comparePositions(ends[0], ends[1]) <= 0 ? ends : ends.reverse();
  if (forcedKind === 'block') {
    const traits = { isExclusive: ctx.options.selection === 'exclusive', isRagged: target.wantedColumn === maxColumn };
    return { ...blockRegion(ctx, start.line, end.line, columnsBetween(ctx, start, end, traits)), origin: from };
  }
  const plain: Region = {
    kind: forcedKind ?? (target.kind === 'line' ? 'line' : 'character'),
    start,
    end,
    isInclusive: target.kind === (forcedKind === 'character' ? 'exclusive' : 'inclusive'),
    isVirtual: isVirtualEditActive(ctx, ctx.window),
    isBigDelete: target.isBigDelete || normalStateOf(ctx.seat).commandsDeletingBig > 0,
    isForced: forcedKind !== undefined,
    isPulledBack: false,
    origin: from,
  };
  const region =
    plain.kind === 'line' || comparePositions(target.start ?? from, target.position) < 0
      ? withFolds(ctx, plain)
      : plain;
  return target.keepsEnd ? region : withoutEmptyLastLine(ctx, region);
}

/** The size of the selection that gave `region`. */
export function extentOf(ctx: Context, region: Region): Extent {
  const { window, seat } = ctx;
  const { kind, columns } = region;
  const exact = seat.selection && kind === 'character' ? selectedRegion(ctx, seat.selection, false) : region;
  const lineCount = lineCountOf(exact);
  if (window.wantedColumn === maxColumn || kind === 'line') return { kind, lineCount, cells: maxColumn };
  if (columns) return { kind, lineCount, cells: columns.right - columns.left + 1 };
  const { last } = positionSpan(ctx, window, exact.end);
  return { kind, lineCount, cells: lineCount > 1 ? last : last - positionSpan(ctx, window, exact.start).first + 1 };
}

/** Where a selection of that size ends, if it starts at the cursor. Call it with the selection started. */
export function endOfExtent(ctx: Context, { kind, lineCount, cells }: Extent): Position {
  const { window } = ctx;
  const line = Math.min(window.cursor.line + lineCount - 1, ctx.buffer.text.lineCount);
  const isWidth = cells < maxColumn && (kind === 'block' || lineCount === 1);
  return positionAtColumn(ctx, window, line, isWidth ? cursorCell(ctx, window) + cells - 1 : cells);
}

/** For `.` after an operator in Visual mode: as much text again, from the cursor. */
export function extentRegion(ctx: Context, extent: Extent): Region {
  const { window, seat, options } = ctx;
  const { kind, cells } = extent;
  const { cursor } = window;
  const { selection: selectionOption } = options;
  const selection = (seat.selection = { kind, anchor: cursor, isSelectMode: false });
  try {
    const end = endOfExtent(ctx, extent);
    if (kind === 'block' && cells < maxColumn) {
      const left = positionSpan(ctx, window, cursor, 'unbroken').first;
      const columns = { left, right: left + cells - 1, isRagged: false };
      return { ...blockRegion(ctx, cursor.line, end.line, columns), isVisual: true };
    }
    window.cursor = kind === 'line' ? { line: end.line, column: cursor.column } : end;
    window.wantedColumn = cells === maxColumn ? maxColumn : undefined;
    // The extent has been measured without the end that 'selection' leaves out.
    if (selectionOption === 'exclusive') options.selection = 'inclusive';
    const region = selectedRegion(ctx, selection, true);
    return kind === 'line' ? { ...region, start: cursor } : region;
  } finally {
    options.selection = selectionOption;
    seat.selection = undefined;
  }
}
