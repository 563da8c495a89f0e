import type { RegionKind } from '../editor/seat.ts';
import { characterLength } from '../text/characters.ts';
import type { LineText } from '../text/line-tree.ts';
import type { LineRange, Position } from '../text/position.ts';
import { positionBefore } from './walker.ts';

/** The screen columns of a block, from 0, both included. */
export interface BlockColumns {
  readonly left: number;
  readonly right: number;
  /** After `$`: each line is taken to its end. */
  readonly isRagged: boolean;
}

/** The text that an operator works on. */
export interface Region {
  readonly kind: RegionKind;
  readonly start: Position;
  /** The start of a character, never before `start`. */
  readonly end: Position;
  /** Whether a characterwise region takes in the character at `end`. */
  readonly isInclusive: boolean;
  /** Set for a block. */
  readonly columns?: BlockColumns;
  /** It was selected in Visual mode. */
  readonly isVisual?: boolean;
  /** 'virtualedit' applies, so that offsets count. */
  readonly isVirtual?: boolean;
  /** A delete goes to register 1, even within one line. */
  readonly isBigDelete?: boolean;
  /** The kind was chosen with `v`, `V` or CTRL-V after the operator. */
  readonly isForced?: boolean;
  /** The motion ended in column 0 of the next line, and was moved back (`:help exclusive-linewise`). */
  readonly isPulledBack?: boolean;
  /** Where the cursor was when the operator was given. */
  readonly origin?: Position;
}

export function linesOf(region: Region): LineRange {
  return { first: region.start.line, last: region.end.line };
}

export function lineCountOf(region: Region): number {
  return region.end.line - region.start.line + 1;
}

export function wholeLines({ first, last }: LineRange): Region {
  return { kind: 'line', start: { line: first, column: 0 }, end: { line: last, column: 0 }, isInclusive: false };
}

/** Whether there is no text in it, as for `d0` in the first column. */
export function isEmptyRegion({ kind, start, end, isInclusive, isVirtual }: Region): boolean {
  const isSameCell = !isVirtual || (start.offset ?? 0) === (end.offset ?? 0);
  return kind !== 'line' && !isInclusive && start.line === end.line && start.column === end.column && isSameCell;
}

/** The column just after a characterwise region, in its last line. */
export function endColumnOf(text: LineText, { end, isInclusive }: Region): number {
  const line = text.line(end.line);
  return Math.min(end.column + (isInclusive ? characterLength(line, end.column) : 0), line.length);
}

/** The place for `']`: the last byte of a characterwise region. Just before an exclusive end, unless `keepsEnd`. */
export function lastByteOf(text: LineText, region: Region, keepsEnd = false): Position {
  const { end } = region;
  if (region.isInclusive || keepsEnd) {
    const length = region.isInclusive ? characterLength(text.line(end.line), end.column) : 0;
    return length > 1 ? { line: end.line, column: end.column + length - 1 } : end;
  }
  return positionBefore(text, end);
}
