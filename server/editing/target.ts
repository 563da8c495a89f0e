import type { RegionKind } from '../editor/seat.ts';
import type { Position } from '../text/position.ts';

/** Where a motion or a text object goes. */
export interface Target {
  readonly position: Position;
  /** How an operator takes the text up to there (`:help exclusive`, `:help linewise`). */
  readonly kind: 'exclusive' | 'inclusive' | 'line';
  /** For a text object: the other end, in place of the cursor or of the anchor of the selection. */
  readonly start?: Position;
  /** For a text object: what kind the selection becomes. */
  readonly selectionKind?: RegionKind;
  /** The column that later vertical motions aim for. By default that of `position`. */
  readonly wantedColumn?: number;
  /** The old place goes into the jump list. */
  readonly isJump?: boolean;
  /** The places for the jump list, if that is not just where the cursor was. */
  readonly jumpOrigins?: readonly Position[];
  /** A delete goes to register 1, even within one line. */
  readonly isBigDelete?: boolean;
  /** An exclusive end in column 0 does not move back to the line before. */
  readonly keepsEnd?: boolean;
  /** The cursor gets there, but the motion counts as failed. */
  readonly fallsShort?: boolean;
}

export type Direction = 1 | -1;
