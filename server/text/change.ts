import type { ByteString } from './bytes.ts';
import { comparePositions, type Position } from './position.ts';

/**
 * One exact replacement: the text from `start` to `oldEnd` became the text from `start` to `newEnd`. Ends are
 * exclusive. Whole lines end at column 0 of the next line, even where that is one past the last.
 */
export interface Splice {
  readonly start: Position;
  readonly oldEnd: Position;
  readonly newEnd: Position;
  /** Lengths of the old and new text, with one byte for each line break. */
  readonly oldBytes: number;
  readonly newBytes: number;
  /** The text is moved, as by `:move`: what the previous splice removed is inserted here, with the marks in it. */
  readonly moved?: boolean;
  /** The splice that this one takes back, by which extmarks find the places they had. */
  readonly undoes?: Splice;
  /** The byte offset of `start`, where the text around the change does not tell it. */
  readonly offset?: number;
}

/** An edit as a value: `lines` take the place of `removed` whole lines, from `line` on. */
export interface Change {
  /** Counted from 1; one past the last line to append. */
  readonly line: number;
  readonly removed: number;
  readonly lines: readonly ByteString[];
  /**
   * What changed inside those lines, in order, each in the coordinates that the previous one left. Extmarks follow
   * these. By default the lines are replaced whole.
   */
  readonly splices?: readonly Splice[];
  /**
   * Where one of Vim's own marks goes, or `undefined` if it is deleted. It is asked about marks in the removed lines
   * only. By default a mark stays put while its line number is among the new lines.
   */
  readonly moveMark?: (mark: Position) => Position | undefined;
  /** The places that `'.` and the change list are told of, in order. By default the start of the first splice. */
  readonly noted?: readonly Position[];
  /** What `on_bytes` is told, where Neovim reports something else than `splices`. Called only if someone listens. */
  readonly reported?: (change: AppliedChange) => readonly Splice[];
  /** `on_bytes` comes after `on_lines`, not before it. For `undo` it always does, after the step's last change. */
  readonly reportsBytesLast?: boolean;
  /** Vim counts `b:changedtick` up once for each of its inner steps, and clients see that. By default 1. */
  readonly ticks?: number;
  /** `undo` is not recorded again. `load` (reading or unloading a file) also leaves 'modified' alone. */
  readonly origin?: 'undo' | 'load';
}

/** A change that has happened, with all that its followers need. */
export interface AppliedChange extends Change {
  readonly oldLines: readonly ByteString[];
  readonly splices: readonly Splice[];
}

/** The place reached by writing `lines`, joined by line breaks, at `start`. */
export function endOfText(start: Position, lines: readonly ByteString[]): Position {
  const lastLength = lines[lines.length - 1].length;
  return { line: start.line + lines.length - 1, column: lines.length === 1 ? start.column + lastLength : lastLength };
}

/** In one line, `oldBytes` at `start` became `newBytes`. */
export function spliceInLine(start: Position, oldBytes: number, newBytes: number): Splice {
  const { line, column } = start;
  const [oldEnd, newEnd] = [
    { line, column: column + oldBytes },
    { line, column: column + newBytes },
  ];
  return { start, oldEnd, newEnd, oldBytes, newBytes };
}

/** For `Change.reported`: another change reports this one's bytes. */
export function noSplices(): readonly Splice[] {
  return [];
}

/** Where a mark of Vim's own kind is after `change`, or `undefined` if it went with its line. */
export function followChange(mark: Position, change: Change): Position | undefined {
  if (mark.line < change.line) return mark;
  if (mark.line >= change.line + change.removed) {
    const shift = change.lines.length - change.removed;
    return shift === 0 ? mark : { ...mark, line: mark.line + shift };
  }
  if (change.moveMark) return change.moveMark(mark);
  return mark.line < change.line + change.lines.length ? mark : undefined;
}

/** The splices that take `splices` back. */
export function invertSplices(splices: readonly Splice[]): Splice[] {
  return splices.toReversed().map(
    (splice, index, reversed) =>
      splice.undoes ?? {
        start: splice.start,
        oldEnd: splice.newEnd,
        newEnd: splice.oldEnd,
        oldBytes: splice.newBytes,
        newBytes: splice.oldBytes,
        moved: reversed[index - 1]?.moved,
        undoes: splice,
        offset: splice.offset,
      },
  );
}

/** Where a cursor is after `splice`. In Insert mode it stands between characters; any other stands on one. */
export function cursorAfterText(cursor: Position, { start, oldEnd, newEnd }: Splice, isInserting: boolean): Position {
  const at = { line: cursor.line, column: cursor.column };
  if (comparePositions(at, start) < 0) return cursor;
  if (cursor.line > oldEnd.line) return { ...cursor, line: cursor.line + newEnd.line - oldEnd.line };
  if (comparePositions(at, oldEnd) >= Number(isInserting)) {
    return { ...cursor, line: newEnd.line, column: cursor.column + newEnd.column - oldEnd.column };
  }
  // It was in the replaced text, and stays within the new.
  if (cursor.line < newEnd.line) return cursor;
  if (cursor.offset) return { ...cursor, line: newEnd.line };
  if (cursor.line === newEnd.line && cursor.column < newEnd.column) return cursor;
  const lowest = newEnd.line === start.line ? start.column : 0;
  return { line: newEnd.line, column: Math.max(lowest, newEnd.column - Number(!isInserting)) };
}
