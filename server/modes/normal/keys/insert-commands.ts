// The commands that start Insert mode.
import { makeReal } from '../../../editing/edits.ts';
import { openLine } from '../../../editing/format/open-line.ts';
import { hasFormatFlag } from '../../../editing/format/wrap.ts';
import { stepRight } from '../../../editing/motions/columns.ts';
import type { Context } from '../../../editor/context.ts';
import { clampPosition, cursorLineText } from '../../../editor/cursor.ts';
import { checkModifiable } from '../../../editor/edit.ts';
import { isVirtualEditActive } from '../../../editor/geometry/columns.ts';
import { marksOf } from '../../../editor/marks/buffer-marks.ts';
import { reserveUndo } from '../../../editor/undo/undo.ts';
import { skipBlanks } from '../../../text/bytes.ts';
import type { Position } from '../../../text/position.ts';
import { insertText } from '../../insert/insert-mode.ts';
import type { InsertKind } from '../../insert/insertion.ts';
import { defineNormal, type NormalCommand } from '../declaration.ts';
import { currentTerminalEntry } from '../../../editor/terminal-entry.ts';

function insertCommand(
  keys: string | readonly string[],
  doc: string,
  place: (ctx: Context, cursor: Position) => Position,
  kind: InsertKind = 'insert',
): NormalCommand {
  return defineNormal({
    keys,
    doc,
    modes: ['normal'],
    isRepeatable: true,
    *run(ctx, invocation) {
      const { window } = ctx;
      const terminal = currentTerminalEntry(ctx);
      if (terminal && kind === 'insert') return yield* terminal.enter(ctx);
      checkModifiable(ctx, ctx.buffer);
      window.cursor = place(ctx, window.cursor);
      window.wantedColumn = undefined;
      yield* insertText(ctx, { kind, invocation, times: invocation.times });
    },
  });
}

function lastInsertPosition(ctx: Context, cursor: Position): Position {
  const mark = marksOf(ctx.buffer).named.get('^');
  if (!mark) return cursor;
  const { line, column } = clampPosition(ctx.buffer, mark, true);
  return ctx.window.options.virtualedit === ''
    ? { line, column }
    : { line, column, offset: (mark.offset ?? 0) + mark.column - column };
}

function realCursor(ctx: Context, cursor: Position): Position {
  return cursor.offset && isVirtualEditActive(ctx, ctx.window) ? makeReal(ctx, cursor) : cursor;
}

function openCommand(keys: string, doc: string, place: 'above' | 'below'): NormalCommand {
  return defineNormal({
    keys,
    doc,
    modes: ['normal'],
    isRepeatable: true,
    *run(ctx, invocation) {
      const { window, buffer } = ctx;
      const fold = window.folding?.closedAt(window.cursor.line);
      const line = (place === 'above' ? fold?.first : fold?.last) ?? window.cursor.line;
      const first = place === 'above' ? line : line + 1;
      reserveUndo(ctx, buffer, { first, last: first - 1 });
      window.cursor = clampPosition(buffer, { line, column: window.cursor.column }, true);
      const lineStart = openLine(ctx, { place, continuesComment: hasFormatFlag(ctx, 'o') });
      window.wantedColumn = undefined;
      yield* insertText(ctx, { invocation, times: invocation.times, lineStart, opensLine: true });
    },
  });
}

export const insertCommands: readonly NormalCommand[] = [
  insertCommand(['i', '<Insert>'], 'Insert before the cursor.', (_ctx, cursor) => cursor),
  insertCommand('a', 'Insert after the cursor.', (ctx, cursor) => stepRight(ctx, cursor, true) ?? cursor),
  insertCommand('I', 'Insert before the first non-blank.', (ctx, { line }) => ({
    line,
    column: skipBlanks(cursorLineText(ctx.window)),
  })),
  insertCommand('gI', 'Insert in the first column.', (_ctx, { line }) => ({ line, column: 0 })),
  insertCommand('A', 'Insert at the end of the line.', (ctx, { line }) => ({
    line,
    column: cursorLineText(ctx.window).length,
  })),
  insertCommand('gi', 'Insert where Insert mode was last left.', lastInsertPosition),
  insertCommand('R', 'Type over the text.', realCursor, 'replace'),
  insertCommand('gR', 'Type over the cells of the screen.', realCursor, 'virtualReplace'),
  openCommand('o', 'Insert in a new line below.', 'below'),
  openCommand('O', 'Insert in a new line above.', 'above'),
];
