import type { RegionKind } from '../editor/seat.ts';
import type { Position } from '../text/position.ts';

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
}
