// A frame is everything that is on a seat's screen at one moment. Each UI is sent how it differs from its last one.
import type { Window } from '../editor/window.ts';
import type { Row } from './cells.ts';
import type { Cell } from './window/picture.ts';

/** Rows at a place on the screen. */
export interface Patch extends Cell {
  readonly rows: readonly Row[];
}

/** A patch that is a grid of its own for UIs with `ext_multigrid`. */
export interface Layer extends Patch {
  readonly grid: number;
  readonly width: number;
}

export interface SplitLayer extends Layer {
  readonly window: Window;
}

/** A float, the popup menu or the message area. */
export interface RaisedLayer extends Layer {
  readonly window?: Window;
  readonly zIndex: number;
  /** Cells whose style has `blend` let what is behind them through. */
  readonly isGlass: boolean;
  /** What it is placed by, for UIs that place it themselves. */
  readonly anchor?: { readonly corner: string; readonly grid: number; readonly row: number; readonly column: number };
}

export interface FrameCursor extends Cell {
  /** The layer whose rows and columns are meant. */
  readonly layer: Layer;
  /** A float covers it. */
  readonly isCovered: boolean;
}

export interface Frame {
  readonly width: number;
  readonly height: number;
  /** The tab line, status lines and separators. */
  readonly chrome: readonly Patch[];
  readonly splits: readonly SplitLayer[];
  /** From the back to the front. */
  readonly raised: readonly RaisedLayer[];
  /** Windows that a UI shows outside the screen, and hidden ones. */
  readonly external: readonly SplitLayer[];
  /** Drawn above the message area while it is scrolled. */
  readonly separator: Patch | undefined;
  readonly cursor: FrameCursor;
}
