// Extmarks follow edits, travel with moved text, and go back to their places on undo.
import type { AppliedChange, Splice } from '../../text/change.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import { type Extmark, type Extmarks, extmarksOf } from './extmarks.ts';

/** The edges that a mark had in some removed text. */
interface Covered {
  readonly mark: Extmark;
  readonly start: Position | undefined;
  readonly end: Position | undefined;
  /** The removal made it invalid. */
  readonly wasInvalidated: boolean;
}

/** Each entry lives as long as the undo history holds its splice. */
const coveredBy = attached((_buffer: TextBuffer) => new WeakMap<Splice, readonly Covered[]>());

export function followEdit(buffer: TextBuffer, change: AppliedChange): void {
  const marks = extmarksOf(buffer);
  if (marks.tree.isEmpty) return;
  const { splices } = change;
  for (let index = 0; index < splices.length; index++) {
    const splice = splices[index];
    if (splices[index + 1]?.moved) {
      moveText(marks, splice, splices[++index]);
    } else if (splice.undoes) {
      removeText(marks, splice);
      restore(marks, coveredBy(buffer).get(splice.undoes) ?? []);
    } else {
      const covered = removeText(marks, splice);
      if (covered.length > 0) coveredBy(buffer).set(splice, covered);
    }
  }
}

function removeText(marks: Extmarks, splice: Splice): Covered[] {
  const covered: Covered[] = [];
  const inside = (edge: Position | undefined): Position | undefined =>
    edge && comparePositions(edge, splice.start) >= 0 && comparePositions(edge, splice.oldEnd) <= 0 ? edge : undefined;
  const touched =
    comparePositions(splice.start, splice.oldEnd) < 0 ? marks.tree.touching(splice.start.line, splice.oldEnd.line) : [];
  for (const placed of touched) {
    const { mark } = placed;
    const [start, end] = [inside(placed.start), inside(placed.end)];
    if (!start && !end) continue;
    // A point stands for its line, so it goes only with the line break.
    const isGone =
      start && (placed.end ? end && comparePositions(start, splice.oldEnd) < 0 : start.line < splice.oldEnd.line);
    const wasInvalidated = Boolean(isGone) && mark.invalidates && !mark.isInvalid;
    if (mark.restoresOnUndo) covered.push({ mark, start, end, wasInvalidated });
    if (wasInvalidated && mark.restoresOnUndo) marks.setInvalid(mark, true);
    else if (wasInvalidated) marks.remove(mark);
  }
  marks.tree.splice(splice);
  return covered;
}

function restore(marks: Extmarks, covered: readonly Covered[]): void {
  for (const { start, end, wasInvalidated, ...old } of covered) {
    // It may have been set anew since.
    const mark = marks.get(old.mark.namespace, old.mark.id);
    if (!mark) continue;
    const now = marks.tree.locate(mark);
    marks.tree.move(mark, start ?? now.start, now.end && (end ?? now.end));
    if (wasInvalidated) marks.setInvalid(mark, false);
  }
}

function moveText(marks: Extmarks, removal: Splice, insertion: Splice): void {
  // An edge at either end of the text goes with the character that it leans to.
  const carried = (edge: Position | undefined, leansRight: boolean): Position | undefined => {
    const lean = leansRight ? 1 : -1;
    if (
      !edge ||
      (comparePositions(edge, removal.start) || lean) < 0 ||
      (comparePositions(edge, removal.oldEnd) || lean) > 0
    )
      return undefined;
    const lines = edge.line - removal.start.line;
    const column = lines === 0 ? edge.column - removal.start.column + insertion.start.column : edge.column;
    return { line: insertion.start.line + lines, column };
  };
  const travellers = marks.tree.touching(removal.start.line, removal.oldEnd.line).map(({ mark, start, end }) => ({
    mark,
    start: carried(start, mark.rightGravity),
    end: carried(end, mark.endRightGravity),
    wasInvalidated: false,
  }));
  marks.tree.splice(removal);
  marks.tree.splice(insertion);
  restore(marks, travellers);
}
