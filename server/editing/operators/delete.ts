import type { Context } from '../../editor/context.ts';
import { moveToFirstNonBlank } from '../../editor/cursor.ts';
import { applyChange, checkModifiable, replaceLines, textChange } from '../../editor/edit.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { storeDelete } from '../../editor/registers/store.ts';
import { reserveUndo } from '../../editor/undo/undo.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { characterLength } from '../../text/characters.ts';
import type { Position } from '../../text/position.ts';
import { codePointStart } from '../../text/utf8.ts';
import { blockCuts } from '../block.ts';
import { asOneChange, editLine, editLines, makeReal, spaces } from '../edits.ts';
import { type BlockColumns, endColumnOf, isEmptyRegion, lineCountOf, linesOf, type Region } from '../region.ts';
import { reportLineCountChange } from '../report.ts';
import { announceYank, asYanked, markYankedRegion, regionContent } from './yank.ts';

/** `:help d-special` */
function leavesOnlyBlanks(ctx: Context, region: Region): boolean {
  const { kind, start, end } = region;
  if (kind !== 'character' || region.isVisual || region.isForced || start.line === end.line) return false;
  const { text } = ctx.buffer;
  const lastLine = text.line(end.line);
  const endsLine = skipBlanks(lastLine, endColumnOf(text, region)) === lastLine.length;
  return endsLine && skipBlanks(text.line(start.line)) >= start.column;
}

export function widenedForDelete(ctx: Context, region: Region): Region {
  return leavesOnlyBlanks(ctx, region) ? { ...region, kind: 'line' } : region;
}

/** Removes the text from `start` up to `end`. The marks of the last line join the first; those in between go. */
export function deleteText(ctx: Context, start: Position, end: Position): void {
  const moveMark = (mark: Position): Position | undefined => {
    if (mark.line === start.line) return mark;
    return mark.line === end.line ? { line: start.line, column: mark.column + start.column } : undefined;
  };
  const change = textChange(ctx.buffer, start, end, ['']);
  const noted = [start, { line: start.line + 1, column: 0 }];
  // Vim cuts the first line, deletes those between, cuts the last, and joins in two steps.
  const ticks = 3 + Number(end.line > start.line + 1) + Number(end.column > 0);
  applyChange(
    ctx,
    ctx.buffer,
    end.line > start.line ? { moveMark, noted, ticks, reportsBytesLast: true, ...change } : change,
  );
}

/** Returns the place for the cursor. */
function deleteBlock(ctx: Context, region: Region, columns: BlockColumns): Position {
  let cursor = region.start;
  reserveUndo(ctx, ctx.buffer, linesOf(region));
  editLines(
    ctx,
    linesOf(region),
    (_text, line) => {
      const [left, right] = blockCuts(ctx, line, columns);
      if (right.to <= left.from) return undefined;
      if (line === cursor.line) cursor = { line, column: left.from + left.before };
      return { from: left.from, to: right.to, text: spaces(left.before + right.after) };
    },
    region.start,
  );
  return cursor;
}

/** Breaks into spaces the tabs of which the region takes only some cells. */
function withRealEnds(ctx: Context, region: Region): Region {
  const { text } = ctx.buffer;
  let { start, end } = region;
  const isTab = (position: Position): boolean => text.line(position.line)[position.column] === '\t';
  if (isTab(start)) {
    const { length } = text.line(start.line);
    const real = makeReal(ctx, start);
    if (end.line === start.line) {
      const shift = end.column === start.column ? (end.offset ?? 0) : text.line(start.line).length - length;
      end = { line: end.line, column: end.column + shift, offset: end.column === start.column ? 0 : end.offset };
    }
    start = real;
  }
  if (isTab(end) && (end.offset ? end.line === start.line && start !== region.start : region.isInclusive)) {
    end = makeReal(ctx, end);
  }
  return { ...region, start, end };
}

function deleteCharacters(ctx: Context, given: Region): Position {
  reserveUndo(ctx, ctx.buffer, linesOf(given));
  const region = given.isVirtual ? withRealEnds(ctx, given) : given;
  const { text } = ctx.buffer;
  const { line, offset } = region.start;
  const column = Math.min(region.start.column, text.line(line).length);
  const end = { line: region.end.line, column: endColumnOf(text, region) };
  // Some cells of a character are enough to delete it.
  if (end.line === line && end.column === column && (region.end.offset ?? 0) !== (offset ?? 0)) {
    end.column += characterLength(text.line(line), column);
  }
  const isOneCharacter = end.line === line && end.column === column + characterLength(text.line(line), column);
  // With 'delcombine', `x` takes a character apart from its last composing character on.
  const takesApart = ctx.options.delcombine && isOneCharacter && end.column > column && !region.isVisual;
  const from = takesApart ? codePointStart(text.line(line), end.column - 1) : column;
  if (end.line > line || end.column > column) deleteText(ctx, { line, column: from }, end);
  return offset && column === text.line(line).length ? region.start : { line, column };
}

/** For `c`: leaves one line, which keeps its indent with 'autoindent'. */
function emptyLines(ctx: Context, { start, end }: Region): Position {
  const { buffer } = ctx;
  const text = buffer.text.line(start.line);
  const column = buffer.options.autoindent ? skipBlanks(text) : 0;
  if (end.line > start.line) {
    // Undo comes back to the second line, as in Neovim.
    ctx.window.cursor = { line: start.line + 1, column: start.column };
    replaceLines(ctx, buffer, start.line + 1, end.line - start.line, []);
  }
  editLine(ctx, start.line, { from: column, to: text.length, text: '' });
  return { line: start.line, column };
}

/** Removes the text, and leaves the cursor where it was. That may be just after the end of the line. */
function removeRegion(ctx: Context, region: Region, isChange: boolean): void {
  const { window, buffer } = ctx;
  const { kind, columns } = region;
  let { start } = region;
  if (columns) window.cursor = deleteBlock(ctx, region, columns);
  else if (kind === 'character') window.cursor = start = asOneChange(ctx, () => deleteCharacters(ctx, region));
  else if (isChange) window.cursor = emptyLines(ctx, region);
  else {
    replaceLines(ctx, buffer, start.line, lineCountOf(region), []);
    moveToFirstNonBlank(ctx, start.line);
  }
  setChangeMarks(ctx, start, columns ? { line: region.end.line, column: start.column } : start);
}

/** Deletes into `register`. Returns false if there was nothing to delete. */
export function deleteRegion(
  ctx: Context,
  region: Region,
  register: ByteString | undefined,
  isChange = false,
): boolean {
  const { buffer } = ctx;
  if (buffer.isEmpty) return false;
  if (isEmptyRegion(region)) {
    reserveUndo(ctx, buffer, linesOf(region));
    return false;
  }
  checkModifiable(ctx, buffer);
  if (!isChange && region.kind !== 'line' && lineCountOf(region) === 1 && buffer.text.line(region.start.line) === '') {
    if (region.isVirtual) setChangeMarks(ctx, region.start, region.start);
    return false;
  }
  if (register !== '_') {
    const yanked = asYanked(ctx, region);
    const content = storeDelete(ctx, register, regionContent(ctx, yanked), Boolean(region.isBigDelete));
    markYankedRegion(ctx, yanked);
    announceYank(ctx, { operator: isChange ? 'c' : 'd', register, region, content });
  }
  const { lineCount } = buffer.text;
  removeRegion(ctx, region, isChange);
  reportLineCountChange(ctx, buffer.text.lineCount - lineCount);
  return true;
}
