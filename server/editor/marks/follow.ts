// Keeps marks, jumps and cursors on their lines while the text changes, and notes where it changed.
import { type AppliedChange, cursorAfterText, followChange } from '../../text/change.ts';
import type { Position } from '../../text/position.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import { clampPosition } from '../cursor.ts';
import { undoTreeOf } from '../undo/tree.ts';
import type { Window } from '../window.ts';
import { type BufferMarks, marksOf, withView } from './buffer-marks.ts';
import { isInBuffer, jumpListOf } from './jump-list.ts';
import { fileMarksOf } from './marks.ts';

const maxChanges = 100;

/** Makes `position` follow the edits of `buffer`, until the returned function is asked where it is. */
export function trackPosition(buffer: TextBuffer, position: Position): () => Position {
  const { tracked } = marksOf(buffer);
  const entry = { position };
  tracked.add(entry);
  return () => {
    tracked.delete(entry);
    return entry.position;
  };
}

/** For a place that outlives its line: it goes to where the deleted lines were. */
function survive(position: Position, change: AppliedChange): Position {
  const { line, removed, lines, moveMark } = change;
  const { column } = position;
  const moved = followChange(position, change) ?? moveMark?.({ line: line + removed - 1, column });
  return moved ?? { line: moveMark ? line : line + lines.length, column };
}

function moveBufferMarks(ctx: Context, buffer: TextBuffer, change: AppliedChange): void {
  const marks = marksOf(buffer);
  for (const [name, position] of marks.named) {
    const moved = followChange(position, change);
    if (!moved) marks.named.delete(name);
    else if (moved !== position) marks.named.set(name, moved);
  }
  const fileMarks = fileMarksOf(ctx.editor);
  for (const [name, mark] of fileMarks) {
    if (isInBuffer(mark, buffer)) fileMarks.set(name, { buffer, position: survive(mark.position, change) });
  }
  const { changes, visual } = marks;
  for (let index = 0; index < changes.length; index++) changes[index] = survive(changes[index], change);
  if (visual)
    marks.visual = { ...visual, anchor: survive(visual.anchor, change), cursor: survive(visual.cursor, change) };
  for (const entry of marks.tracked) entry.position = survive(entry.position, change);
}

function moveJumps(window: Window, buffer: TextBuffer, change: AppliedChange): void {
  const list = jumpListOf(window);
  for (const jump of list.jumps) if (isInBuffer(jump, buffer)) jump.position = survive(jump.position, change);
  if (window.buffer !== buffer) return;
  list.context &&= followChange(list.context, change);
  list.earlierContext &&= followChange(list.earlierContext, change);
}

/** Someone else's cursor and selection stay on their characters, even within a line. */
function moveOtherSeat(window: Window, { splices, line, removed, lines }: AppliedChange): void {
  const { selection, mode, context } = window.tabPage.seat;
  const isElsewhere =
    window.cursor.line < line - 1 || (window.cursor.line > line + removed && removed === lines.length);
  if (isElsewhere && !selection) return;
  const isCurrent = context.window === window;
  const isInserting = isCurrent && mode !== 'normal';
  const follow = (start: Position): Position => {
    const moved = splices.reduce((position, splice) => cursorAfterText(position, splice, isInserting), start);
    return clampPosition(window.buffer, moved, isInserting || selection !== undefined);
  };
  window.cursor = follow(window.cursor);
  if (selection && isCurrent) selection.anchor = follow(selection.anchor);
}

/** The command that makes a change places its own cursor, which is only kept on a line that exists. */
function moveCursors(ctx: Context, window: Window, change: AppliedChange, shifts: boolean): void {
  const { buffer, cursor } = window;
  const { lineCount } = buffer.text;
  if (window.tabPage.seat !== ctx.seat) return moveOtherSeat(window, change);
  if (window === ctx.window) {
    if (cursor.line > lineCount) window.cursor = { line: lineCount, column: cursor.column };
  } else {
    const moved = shifts ? followChange(cursor, change) : cursor;
    window.cursor = clampPosition(buffer, moved ?? { line: change.line + change.lines.length - 1, column: 0 }, true);
  }
  const { seat } = window.tabPage;
  const { selection } = seat;
  if (selection && seat.tabPage.window === window && (window !== ctx.window || selection.anchor.line > lineCount)) {
    selection.anchor = clampPosition(buffer, survive(selection.anchor, change), true);
  }
}

/** Sets `'.`. The change list gets one item for each undo step, unless that is close to the item before. */
function noteChange(ctx: Context, buffer: TextBuffer, marks: BufferMarks, position: Position): void {
  const { changes } = marks;
  const step = undoTreeOf(buffer).lastSequence;
  const newest = changes.at(-1);
  const isNear =
    newest?.line === position.line && Math.abs(newest.column - position.column) <= (buffer.options.textwidth || 79);
  marks.named.set('.', position);
  if (!newest || (marks.lastChangeStep !== step && !isNear)) {
    marks.lastChangeStep = step;
    if (changes.push(position) > maxChanges) changes.shift();
  } else changes[changes.length - 1] = position;
  jumpListOf(ctx.window).changeIndexes.delete(buffer);
}

export function followEdit(ctx: Context, buffer: TextBuffer, change: AppliedChange): void {
  const { modifiers } = ctx.execution;
  const shifts = change.lines.length !== change.removed || change.moveMark !== undefined;
  const movesMarks = shifts && !modifiers.lockmarks && (change.origin !== 'load' || buffer.program !== undefined);
  // The line that stands in an emptied buffer is not one that was added.
  if (movesMarks) moveBufferMarks(ctx, buffer, buffer.isEmpty ? { ...change, lines: [] } : change);
  for (const window of ctx.editor.windows.values()) {
    if (movesMarks) moveJumps(window, buffer, change);
    if (window.buffer === buffer) moveCursors(ctx, window, change, shifts);
  }
  if (change.origin === 'load' || modifiers.keepjumps) return;
  const start = change.origin === 'undo' ? undefined : change.splices[0]?.start;
  for (const position of change.noted ?? [start ?? { line: change.line, column: 0 }]) {
    noteChange(ctx, buffer, marksOf(buffer), withView(ctx.window, position));
  }
}
