// Putting in place of a selection (`:help put-Visual-mode`).
import type { Context } from '../../editor/context.ts';
import { moveCursor } from '../../editor/cursor.ts';
import { applyChange, replaceLines, textChange } from '../../editor/edit.ts';
import { marksOf } from '../../editor/marks/buffer-marks.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { reserveUndo } from '../../editor/undo/undo.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import { cutAt } from '../block.ts';
import { repeatText } from '../edits.ts';
import { type BlockColumns, linesOf, type Region } from '../region.ts';
import { positionAfter } from '../walker.ts';
import { putContent, type PutRequest } from './put.ts';

/** One line of characters goes into each line that reaches the block. */
function putInEachLine(ctx: Context, region: Region, columns: BlockColumns, request: PutRequest): void {
  const text = repeatText(request.content.lines[0], request.count);
  const start = ctx.window.cursor;
  reserveUndo(ctx, ctx.buffer, { first: start.line + 1, last: start.line });
  reserveUndo(ctx, ctx.buffer, linesOf(region));
  const noted = [{ line: region.end.line, column: start.column }];
  for (let { line } = region.start; line <= region.end.line && text !== ''; line++) {
    ctx.editor.interrupt.poll();
    const cut = line === start.line ? { from: start.column, missing: 0 } : cutAt(ctx, line, columns.left);
    if (cut.missing > 0) continue;
    const at = { line, column: cut.from };
    applyChange(ctx, ctx.buffer, { noted, reportsBytesLast: true, ...textChange(ctx.buffer, at, at, [text]) });
  }
  const end = { line: start.line, column: start.column + text.length };
  const last = { line: start.line, column: start.column + previousCharacterStart(text, text.length) };
  setChangeMarks(ctx, start, last);
  moveCursor(ctx, request.cursor === 'after' ? end : last);
}

/** `region` has just been deleted, and the cursor is where it began. `request.isAfter` tells `p` from `P`. */
export function putInPlaceOf(ctx: Context, region: Region, request: PutRequest): void {
  const { buffer, window } = ctx;
  const { content } = request;
  const { cursor } = window;
  const wasEmptied = buffer.isEmpty;
  if (region.kind === 'line') {
    const isAfter = cursor.line < region.start.line;
    putContent(ctx, { ...request, content: { ...content, kind: 'line' }, isAfter });
  } else if (region.columns && content.kind === 'character' && content.lines.length === 1) {
    putInEachLine(ctx, region, region.columns, request);
  } else if (content.kind !== 'line') putContent(ctx, { ...request, isAfter: false });
  else if (region.kind === 'character') putContent(ctx, { ...request, isAfter: true, splitsLine: true });
  else {
    if (request.isAfter) moveCursor(ctx, marksOf(buffer).visual?.cursor ?? cursor);
    putContent(ctx, request);
  }
  selectPutText(ctx);
  const { lineCount } = buffer.text;
  if (wasEmptied && lineCount > 1 && buffer.text.line(lineCount) === '') {
    const isBeyond = window.cursor.line === lineCount;
    replaceLines(ctx, buffer, lineCount, 1, []);
    if (isBeyond) moveCursor(ctx, { line: lineCount - 1, column: Infinity });
  }
}

/** Makes `gv` select the new text. */
function selectPutText(ctx: Context): void {
  const marks = marksOf(ctx.buffer);
  const { visual, changeStart, changeEnd } = marks;
  if (!visual || !changeStart || !changeEnd || changeEnd.line > ctx.buffer.text.lineCount) return;
  const cursor = ctx.options.selection === 'exclusive' ? positionAfter(ctx.buffer.text, changeEnd) : changeEnd;
  marks.visual = { ...visual, anchor: changeStart, cursor };
}
