// The one door for change: every edit of a buffer's text goes through `applyChange`.
import type { ByteString } from '../text/bytes.ts';
import { type AppliedChange, type Change, endOfText, type Splice } from '../text/change.ts';
import { byteCountOf } from '../text/line-chunk.ts';
import type { Position } from '../text/position.ts';
import { attached } from './attached.ts';
import type { TextBuffer } from './buffer.ts';
import type { Context } from './context.ts';
import { VimError } from './errors.ts';
import type { LinesChanged } from './signals.ts';

const batchOf = attached((_buffer: TextBuffer) => ({ depth: 0, lines: undefined as LinesChanged | undefined }));

/** Throws the error that a change of `buffer` would meet. */
export function checkModifiable(ctx: Context, buffer: TextBuffer): void {
  if (!buffer.options.modifiable) throw new VimError("E21: Cannot make changes, 'modifiable' is off");
  if (ctx.execution.sandbox > 0) throw new VimError('E48: Not allowed in sandbox');
  if (ctx.execution.textLock > 0) throw new VimError('E565: Not allowed to change text or change window');
}

/** Changes the text and tells every follower. Removing all lines leaves one empty line, and sets `isEmpty`. */
export function applyChange(ctx: Context, buffer: TextBuffer, change: Change): AppliedChange {
  const { signals } = ctx.editor;
  const { line, removed, origin } = change;
  if (origin !== 'load') {
    checkModifiable(ctx, buffer);
    signals.textChanging.emit(ctx, buffer, origin === 'undo');
  }
  const empties = change.lines.length === 0 && removed === buffer.text.lineCount;
  const lines = empties ? [''] : change.lines;
  const oldLines = buffer.text.lines(line, line + removed - 1);
  const removedBytes = byteCountOf(oldLines);
  const applied: AppliedChange = {
    line,
    removed,
    lines,
    oldLines,
    splices: change.splices ?? [wholeLineSplice(line, removed, removedBytes, lines)],
    moveMark: empties ? () => undefined : change.moveMark,
    noted: change.noted,
    reported: change.reported,
    reportsBytesLast: change.reportsBytesLast,
    origin,
  };
  buffer.text.splice(line, removed, lines);
  buffer.isEmpty = empties;
  signals.textChanged.emit(ctx, buffer, applied);
  if (origin === undefined) buffer.options.modified = true;
  signals.textSettled.emit(ctx, buffer, applied);

  const changed = { line, removed, added: lines.length, removedBytes };
  const batch = batchOf(buffer);
  if (change.ticks) buffer.changedTick += change.ticks - 1;
  if (batch.depth === 0) announce(ctx, buffer, changed);
  else batch.lines = batch.lines ? mergeChanged(buffer, batch.lines, changed, oldLines) : changed;
  return applied;
}

/** Makes the changes of `action` count as one for `b:changedtick` and for attached clients. */
export function batchChanges<Result>(ctx: Context, buffer: TextBuffer, action: () => Result): Result {
  const batch = batchOf(buffer);
  batch.depth++;
  try {
    return action();
  } finally {
    const { lines } = batch;
    if (--batch.depth === 0 && lines) {
      batch.lines = undefined;
      announce(ctx, buffer, lines);
    }
  }
}

/** Replaces `count` whole lines from `first` on. With a count of 0 it inserts before `first`. */
export function replaceLines(
  ctx: Context,
  buffer: TextBuffer,
  first: number,
  count: number,
  lines: readonly ByteString[],
): void {
  applyChange(ctx, buffer, { line: first, removed: count, lines });
}

/** Replaces the text from `start` up to `end` by `text`, whose items are joined by line breaks. Returns its end. */
export function replaceText(
  ctx: Context,
  buffer: TextBuffer,
  start: Position,
  end: Position,
  text: readonly ByteString[],
): Position {
  const change = textChange(buffer, start, end, text);
  applyChange(ctx, buffer, change);
  return change.splices[0].newEnd;
}

/** The change that `replaceText` applies, for callers that add their own `moveMark`. */
export function textChange(
  buffer: TextBuffer,
  start: Position,
  end: Position,
  text: readonly ByteString[],
): Change & { readonly splices: readonly Splice[] } {
  const added = text.length === 0 ? [''] : text;
  const lines = added.slice();
  lines[0] = buffer.text.line(start.line).slice(0, start.column) + lines[0];
  lines[lines.length - 1] += buffer.text.line(end.line).slice(end.column);
  const lineBytes = start.line === end.line ? 0 : buffer.text.offsetOf(end.line) - buffer.text.offsetOf(start.line);
  const splice = {
    start,
    oldEnd: end,
    newEnd: endOfText(start, added),
    oldBytes: lineBytes + end.column - start.column,
    newBytes: byteCountOf(added) - 1,
  };
  return { line: start.line, removed: end.line - start.line + 1, lines, splices: [splice] };
}

function wholeLineSplice(line: number, removed: number, oldBytes: number, lines: readonly ByteString[]): Splice {
  return {
    start: { line, column: 0 },
    oldEnd: { line: line + removed, column: 0 },
    newEnd: { line: line + lines.length, column: 0 },
    oldBytes,
    newBytes: byteCountOf(lines),
  };
}

function announce(ctx: Context, buffer: TextBuffer, lines: LinesChanged): void {
  buffer.changedTick++;
  ctx.editor.signals.linesChanged.emit(ctx, buffer, lines);
}

/** One record that covers `earlier` and the change `later`, which has just removed `oldLines`. */
function mergeChanged(
  buffer: TextBuffer,
  earlier: LinesChanged,
  later: LinesChanged,
  oldLines: readonly ByteString[],
): LinesChanged {
  // Lines are numbered as they were between the two changes. Those that `earlier` did not write are original text.
  const earlierEnd = earlier.line + earlier.added;
  const laterEnd = later.line + later.removed;
  const line = Math.min(earlier.line, later.line);
  const end = Math.max(earlierEnd, laterEnd);
  const shift = later.added - later.removed;
  const lengthOf = (at: number): number =>
    (at >= later.line && at < laterEnd ? oldLines[at - later.line] : buffer.text.line(at < laterEnd ? at : at + shift))
      .length + 1;
  let { removedBytes } = earlier;
  for (let at = line; at < earlier.line; at++) removedBytes += lengthOf(at);
  for (let at = earlierEnd; at < end; at++) removedBytes += lengthOf(at);
  return { line, removed: end - line - earlier.added + earlier.removed, added: end - line + shift, removedBytes };
}
