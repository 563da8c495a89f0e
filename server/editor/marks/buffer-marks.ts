import type { ByteString } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import type { RegionKind } from '../seat.ts';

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
  readonly named = new Map<ByteString, Position>();
  /** `'[` and `']` */
  changeStart: Position | undefined;
  changeEnd: Position | undefined;
  /** `'<` and `'>` */
  visual: VisualArea | undefined;
  /** What `visualmode()` gives. */
  lastVisualKind: RegionKind | undefined;
  /** The change list, oldest first. */
  changes: Position[] = [];
  /** The undo step that made the newest item of `changes`. */
  lastChangeStep: object | undefined;
}

export const marksOf = attached((_buffer: TextBuffer) => new BufferMarks());
