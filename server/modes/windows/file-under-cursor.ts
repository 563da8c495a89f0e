// `gf` and its relatives: editing the file whose name is in the text.
import { endSelection, selectedRegion } from '../../editing/selection.ts';
import type { Context } from '../../editor/context.ts';
import { moveToLine } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { pushJump } from '../../editor/marks/jump-list.ts';
import { checkBufferNotFixed, checkMayLeave } from '../../editor/windows/locks.ts';
import { openTabPage, splitWindow } from '../../editor/windows/split.ts';
import { switchWindowFor } from '../../ex/commands/workspace/buffers.ts';
import { editInNewWindow } from '../../ex/commands/workspace/editing-files.ts';
import { goToWindow, type WindowKey } from '../../ex/commands/workspace/window-keys.ts';
import { fileNameUnderCursor } from '../../ex/line/special-names.ts';
import { editFile } from '../../files/buffers/edit.ts';
import { findIncludedFile } from '../../files/buffers/find.ts';
import { findFileBuffer } from '../../files/buffers/names.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength } from '../../text/characters.ts';
import { defineNormal, type KeyBinding } from '../normal/declaration.ts';

interface NamedFile {
  readonly path: ByteString;
  /** The number that follows the name, as in `main.c:12` or `"main.c", line 12`. */
  readonly line: number | undefined;
}

function nameInText(ctx: Context): { text: ByteString; end: number } | undefined {
  const { selection } = ctx.seat;
  if (!selection) return fileNameUnderCursor(ctx);
  const { start, end, isInclusive } = selectedRegion(ctx, selection, false);
  const line = ctx.buffer.text.line(start.line);
  endSelection(ctx);
  if (start.line !== end.line) return undefined;
  const after =
    selection.kind === 'line' ? line.length : end.column + (isInclusive ? characterLength(line, end.column) : 0);
  return { text: line.slice(selection.kind === 'line' ? 0 : start.column, after), end: after };
}

/** Gives `undefined` for a selection of several lines. */
function namedFile(ctx: Context, count: number): NamedFile | undefined {
  const isSelected = ctx.seat.selection !== undefined;
  const name = nameInText(ctx);
  if (!name?.text && isSelected) return undefined;
  if (!name) throw new VimError('E446: No file name under cursor');
  const digits = /^(?: line |[^\w\x80-\xff]*)(\d+)/.exec(
    ctx.buffer.text.line(ctx.window.cursor.line).slice(name.end),
  )?.[1];
  return { path: findIncludedFile(ctx, name.text, count), line: digits === undefined ? undefined : Number(digits) };
}

function goToFile(ctx: Context, count: number, usesLine: boolean): boolean {
  checkMayLeave(ctx);
  checkBufferNotFixed(ctx, false);
  const file = namedFile(ctx, count);
  if (!file) return false;
  pushJump(ctx);
  return editFile(ctx, file.path, { autowrites: true, keepsText: true, line: usesLine ? file.line : undefined });
}

function openFile(ctx: Context, count: number, usesLine: boolean, inTabPage: boolean): boolean {
  const file = namedFile(ctx, count);
  if (!file) return false;
  const request = { line: usesLine ? file.line : undefined };
  const buffer = findFileBuffer(ctx, file.path);
  const open =
    buffer && !inTabPage && ctx.execution.modifiers.tab === undefined ? switchWindowFor(ctx, buffer) : undefined;
  pushJump(ctx);
  if (!open) editInNewWindow(ctx, file.path, request, () => (inTabPage ? openTabPage(ctx) : splitWindow(ctx)));
  else if (goToWindow(ctx, open) && request.line !== undefined)
    moveToLine(ctx, Math.min(request.line, ctx.buffer.text.lineCount));
  return true;
}

export const fileKeys: readonly KeyBinding[] = [
  defineNormal({
    keys: ['gf', '[f', ']f'],
    doc: 'Edits the file that is named under the cursor.',
    run: (ctx, { times }) => goToFile(ctx, times, false),
  }),
  defineNormal({
    keys: 'gF',
    doc: 'Edits the file that is named under the cursor, at the line that follows its name.',
    run: (ctx, { times }) => goToFile(ctx, times, true),
  }),
];

export const fileWindowKeys: readonly WindowKey[] = [
  {
    keys: ['f', '<C-F>'],
    doc: 'Opens a window on the file that is named under the cursor.',
    run: (ctx, count = 1) => openFile(ctx, count, false, false),
  },
  {
    keys: ['F'],
    doc: 'As `CTRL-W f`, at the line that follows the name.',
    run: (ctx, count = 1) => openFile(ctx, count, true, false),
  },
  {
    keys: ['gf'],
    doc: 'Opens a tab page on the file that is named under the cursor.',
    run: (ctx, count = 1) => openFile(ctx, count, false, true),
  },
  {
    keys: ['gF'],
    doc: 'As `CTRL-W gf`, at the line that follows the name.',
    run: (ctx, count = 1) => openFile(ctx, count, true, true),
  },
];
