import type { ByteString } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import type { RegionKind } from '../seat.ts';
import type { Window } from '../window.ts';

/** A place that also remembers how the window was scrolled, for 'jumpoptions' `view`. */
export interface ViewedPosition extends Position {
  /** How many lines were shown above it. */
  readonly topOffset?: number;
  /** How much of the top line 'smoothscroll' had hidden. */
  readonly skipColumn?: number;
}

export function withView(window: Window, { line, column, offset }: Position): ViewedPosition {
  return { line, column, offset, topOffset: line - window.topLine, skipColumn: window.skipColumn };
}

/** A selection that has ended: what `gv` brings back. */
export interface VisualArea {
  readonly kind: RegionKind;
  readonly anchor: Position;
  readonly cursor: Position;
  readonly wantedColumn: number | undefined;
}

/** The marks that belong to one buffer. */
export class BufferMarks {
  /** `a` to `z`, and `"`, `^` and `.`. */
  readonly named = new Map<ByteString, Position>([['"', { line: 1, column: 0 }]]);
  /** `'[` and `']` */
  changeStart: Position | undefined;
  changeEnd: Position | undefined;
  /** `'<` and `'>` */
  visual: VisualArea | undefined;
  /** What `visualmode()` gives. */
  lastVisualKind: RegionKind | undefined;
  /** The change list, oldest first. */
  changes: Position[] = [];
  /** The number of the undo step that added the newest item of `changes`. */
  lastChangeStep = 0;
  /** Places that a running command wants to come back to. */
  readonly tracked = new Set<{ position: Position }>();
}

export const marksOf = attached((_buffer: TextBuffer) => new BufferMarks());
