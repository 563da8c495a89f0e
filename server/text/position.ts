/** A place in a buffer. Positions are values: replace them, never change them. */
export interface Position {
  /** Counted from 1. */
  readonly line: number;
  /** In bytes, counted from 0. */
  readonly column: number;
  /** With 'virtualedit', screen cells beyond the start of that character or the end of the line. */
  readonly offset?: number;
}

/** The lines from `first` to `last`, both included, counted from 1. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

/** A column beyond the end of every line: `v:maxcol`. */
export const maxColumn = 0x7fffffff;

export function comparePositions(left: Position, right: Position): number {
  return left.line - right.line || left.column - right.column || (left.offset ?? 0) - (right.offset ?? 0);
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(value, highest));
}
