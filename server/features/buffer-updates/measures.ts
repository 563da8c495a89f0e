// A change in the units that buffer callbacks are told.
import { type ByteString, decodeUtf8 } from '../../text/bytes.ts';
import { type AppliedChange, invertSplices, type Splice, spliceInLine } from '../../text/change.ts';
import type { LineText } from '../../text/line-tree.ts';
import { comparePositions, type Position } from '../../text/position.ts';

/** Code points and UTF-16 units, with one of each for the end of every line. */
export function unicodeSizes(lines: readonly ByteString[]): [number, number] {
  const text = decodeUtf8(lines.join(''));
  const pairs = text.match(/[\ud800-\udbff]/g)?.length ?? 0;
  return [text.length - pairs + lines.length, text.length + lines.length];
}

/** Rows from `start`, and a column that is relative only within the same row. */
function extent(start: Position, end: Position): [number, number] {
  return [end.line - start.line, end.line === start.line ? end.column - start.column : end.column];
}

/** One splice for two in the same line, if the second only types into the first or deletes beside it. */
function merged(first: Splice, second: Splice): Splice | undefined {
  const { start, oldBytes, newBytes } = first;
  const places = [first.oldEnd, first.newEnd, second.start, second.oldEnd, second.newEnd];
  if (places.some(({ line }) => line !== start.line)) return undefined;
  const at = second.start.column;
  if (second.oldBytes === 0 && at >= start.column && at <= first.newEnd.column)
    return spliceInLine(start, oldBytes, newBytes + second.newBytes);
  if (second.newBytes > 0) return undefined;
  if (at === first.newEnd.column) return spliceInLine(start, oldBytes + second.oldBytes, newBytes);
  if (second.oldEnd.column === start.column) return spliceInLine(second.start, oldBytes + second.oldBytes, newBytes);
  return undefined;
}

/** Undo and redo report a run of typing or deleting as one splice. */
function mergedForUndo(splices: readonly Splice[]): Splice[] {
  const isUndoing = splices[0]?.undoes !== undefined;
  const runs: Splice[] = [];
  for (const splice of isUndoing ? invertSplices(splices) : splices) {
    const run = runs.length > 0 ? merged(runs[runs.length - 1], splice) : undefined;
    if (run) runs[runs.length - 1] = run;
    else runs.push(splice);
  }
  return isUndoing ? invertSplices(runs) : runs;
}

/** For each splice, the arguments of `on_bytes` from the start row on. `text` is as the whole change left it. */
export function describeSplices(text: LineText, change: AppliedChange): number[][] {
  const oldOffsets = [text.offsetOf(change.line)];
  for (const line of change.oldLines) oldOffsets.push(oldOffsets[oldOffsets.length - 1] + line.length + 1);
  let earliest: Position | undefined;
  const splices =
    change.reported?.(change) ?? (change.origin === 'undo' ? mergedForUndo(change.splices) : change.splices);
  return splices
    .filter(({ oldBytes, newBytes }) => oldBytes + newBytes > 0)
    .map(({ start, oldEnd, newEnd, oldBytes, newBytes, offset }) => {
      // What precedes a splice is still the old text if no splice has touched it, and is otherwise final.
      const isInOldText = !earliest || comparePositions(start, earliest) <= 0;
      if (isInOldText) earliest = start;
      const lineOffset = (isInOldText ? oldOffsets[start.line - change.line] : undefined) ?? text.offsetOf(start.line);
      return [
        start.line - 1,
        start.column,
        offset ?? lineOffset + start.column,
        ...extent(start, oldEnd),
        oldBytes,
        ...extent(start, newEnd),
        newBytes,
      ];
    });
}
