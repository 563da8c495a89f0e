// Where cursors go when a client, and not the user, edits the text under them.
import type { TextBuffer } from '../../server/editor/buffer.ts';
import { windowsShowing } from '../../server/editor/buffers/list.ts';
import type { Context } from '../../server/editor/context.ts';
import { clampPosition, mayPassLineEnd } from '../../server/editor/cursor.ts';
import { applyChange } from '../../server/editor/edit.ts';
import { keepTopLine } from '../../server/editor/geometry/viewport.ts';
import type { Selection } from '../../server/editor/seat.ts';
import type { Window } from '../../server/editor/window.ts';
import type { Change } from '../../server/text/change.ts';
import type { Position } from '../../server/text/position.ts';

/** A cursor in Insert mode stands between characters; any other stands on one. */
type Follow = (cursor: Position, isInserting: boolean) => Position;

/** Applies `change`, and moves the cursor of each window on the buffer, and the other end of any selection, by `follow`. */
export function keepingCursors(ctx: Context, buffer: TextBuffer, change: Change, follow: Follow): void {
  const windows = windowsShowing(ctx.editor, buffer);
  const before = windows.map((window) => ({ cursor: window.cursor, anchor: selectionIn(window)?.anchor }));
  const applied = applyChange(ctx, buffer, change);
  // Other windows keep showing the same text by themselves. Here that goes for the current one too.
  if (ctx.buffer === buffer && change.lines.length !== change.removed) keepTopLine(ctx.window, applied);
  windows.forEach((window, index) => {
    if (window.buffer !== buffer) return;
    const { cursor, anchor } = before[index];
    const { seat } = window.tabPage;
    const isInserting = seat.context.window === window && seat.mode !== 'normal';
    window.cursor = settle(seat.context, window, follow(cursor, isInserting));
    if (window.cursor.column !== cursor.column && window.cursor.line === cursor.line) window.wantedColumn = undefined;
    const selection = selectionIn(window);
    if (selection && anchor) selection.anchor = clampPosition(buffer, follow(anchor, false), true);
  });
}

function selectionIn(window: Window): Selection | undefined {
  const { seat } = window.tabPage;
  return seat.context.window === window ? seat.selection : undefined;
}

function settle(ctx: Context, window: Window, cursor: Position): Position {
  if (!cursor.offset)
    return clampPosition(window.buffer, cursor, mayPassLineEnd(ctx, window) && !isOnlyVirtual(ctx, window));
  // Beyond the end of its line, a cursor keeps its screen column.
  const { line } = clampPosition(window.buffer, cursor, true);
  const wanted = cursor.column + cursor.offset;
  const column = Math.min(wanted, window.buffer.text.line(line).length);
  return { line, column, offset: wanted - column };
}

/** Under 'virtualedit' a cursor may pass the end of a line, but an edit does not leave it there. */
function isOnlyVirtual(ctx: Context, window: Window): boolean {
  return window.options.virtualedit.includes('all') && ctx.seat.mode === 'normal';
}

export function cursorAfterLines(cursor: Position, { line, removed, lines }: Change): Position {
  return cursor.line < line + removed ? cursor : { ...cursor, line: cursor.line + lines.length - removed };
}
