// Operators that turn each character into another: changing case, Rot13 and `r`.
import type { Context } from '../../editor/context.ts';
import { replaceText } from '../../editor/edit.ts';
import { characterSpan } from '../../editor/geometry/columns.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { reserveUndo } from '../../editor/undo/undo.ts';
import type { ByteString } from '../../text/bytes.ts';
import { type AppliedChange, type Splice, spliceInLine } from '../../text/change.ts';
import { charactersOf, characterStart } from '../../text/characters.ts';
import {
  isLowerCase,
  lowerCase,
  lowerCodePoint,
  mapCodePoints,
  upperCase,
  upperCodePoint,
} from '../../text/letter-case.ts';
import type { Position } from '../../text/position.ts';
import { characterWidth } from '../../text/width.ts';
import { blockCuts, blockWidth } from '../block.ts';
import { asOneChange, editLine, editLines, type LineEdit, makeReal, repeatText, spaces } from '../edits.ts';
import {
  type BlockColumns,
  endColumnOf,
  isEmptyRegion,
  lastByteOf,
  lineCountOf,
  linesOf,
  type Region,
} from '../region.ts';
import { reportLines } from '../report.ts';

export type Conversion = (text: ByteString) => ByteString;

export const conversions = {
  lower: lowerCase,
  upper: upperCase,
  toggle: (text) => mapCodePoints(text, (code) => (isLowerCase(code) ? upperCodePoint(code) : lowerCodePoint(code))),
  rot13: (text) =>
    text.replace(/[a-z]/gi, (letter) => String.fromCharCode(letter.charCodeAt(0) + (/[a-m]/i.test(letter) ? 13 : -13))),
} satisfies Record<string, Conversion>;

/** The bytes of one line that lie in a region. Of a block, only whole characters do. */
export function bytesInRegion(ctx: Context, region: Region, line: number): [from: number, to: number] {
  const { kind, start, end, columns } = region;
  const { length } = ctx.buffer.text.line(line);
  if (columns) {
    const [left, right] = blockCuts(ctx, line, columns);
    return [left.to, Math.max(left.to, right.from)];
  }
  if (kind === 'line') return [0, length];
  const from = line === start.line ? Math.min(start.column, length) : 0;
  return [from, line === end.line ? Math.max(from, endColumnOf(ctx.buffer.text, region)) : length];
}

/** The places for `'[` and `']`. */
function markedEnds(ctx: Context, region: Region): [Position, Position] {
  const { text } = ctx.buffer;
  const { kind, start, end } = region;
  if (kind !== 'line') return [start, lastByteOf(text, region)];
  return [
    { line: start.line, column: 0 },
    { line: end.line, column: Math.max(text.line(end.line).length - 1, 0) },
  ];
}

/** As in Neovim, an empty region at the start of a line takes in that line, or in the first line one character. */
function convertedPart(ctx: Context, region: Region): Region {
  const { line, column } = region.start;
  if (column > 0 || !isEmptyRegion(region)) return region;
  return line === 1
    ? { ...region, isInclusive: true }
    : { ...region, end: { line, column: ctx.buffer.text.line(line).length } };
}

/** Neovim reports each character of a change by itself. */
function byCharacter(ctx: Context, { line: first, oldLines, splices }: AppliedChange, skipsEqual: boolean): Splice[] {
  return splices.flatMap((splice) => {
    const { line, column: from } = splice.start;
    const before = charactersOf(oldLines[line - first].slice(from, splice.oldEnd.column));
    const after = charactersOf(ctx.buffer.text.line(line).slice(from, splice.newEnd.column));
    if (before.length !== after.length) return [splice];
    let column = from;
    return after.flatMap((character, index) => {
      const start = { line, column };
      column += character.length;
      return skipsEqual && character === before[index]
        ? []
        : [spliceInLine(start, before[index].length, character.length)];
    });
  });
}

export function convertRegion(ctx: Context, given: Region, convert: Conversion): void {
  const ends = markedEnds(ctx, given);
  const region = convertedPart(ctx, given);
  reserveUndo(ctx, ctx.buffer, linesOf(region));
  editLines(
    ctx,
    linesOf(region),
    (text, line) => {
      const [from, to] = bytesInRegion(ctx, region, line);
      const converted = convert(text.slice(from, to));
      return converted === text.slice(from, to) ? undefined : { from, to, text: converted };
    },
    region.columns ? undefined : ends[0],
    (change) => byCharacter(ctx, change, true),
  );
  setChangeMarks(ctx, ...ends);
  reportLines(ctx, lineCountOf(region), 'changed');
}

/** Fills the cells of a block in one line. A line break, given as '', takes none. */
function blockFilling(
  ctx: Context,
  line: number,
  columns: BlockColumns,
  isVirtual: boolean,
  character: ByteString,
): LineEdit | undefined {
  const [left, right] = blockCuts(ctx, line, columns);
  const fillsEmptySpace = isVirtual && !columns.isRagged;
  if (right.to <= left.from && !fillsEmptySpace) return undefined;
  const before = spaces(left.before + left.missing);
  if (character === '') return { from: left.from, to: right.to, text: before };
  const cells = blockWidth(columns) - (fillsEmptySpace ? 0 : right.missing);
  const width = character < '\x80' ? 1 : Math.min(characterWidth(character, 0, widthRulesOf(ctx)), 2);
  const after = spaces(right.missing > 0 ? 0 : right.after + (cells % width));
  return { from: left.from, to: right.to, text: before + repeatText(character, Math.floor(cells / width)) + after };
}

function breakBlockLines(ctx: Context, region: Region, columns: BlockColumns): void {
  for (let { line } = region.end; line >= region.start.line; line--) {
    const edit = blockFilling(ctx, line, columns, Boolean(region.isVirtual), '');
    if (edit) replaceText(ctx, ctx.buffer, { line, column: edit.from }, { line, column: edit.to }, [edit.text, '']);
  }
}

/** Under 'virtualedit', each cell of a tab or of empty space is replaced by itself. */
function withRealCells(ctx: Context, region: Region): Region {
  const { text } = ctx.buffer;
  const { start } = region;
  let end = makeReal(ctx, region.end);
  const { length } = text.line(end.line);
  if (end.column === length && region.isInclusive) editLine(ctx, end.line, { from: length, to: length, text: ' ' });
  const lengthBefore = text.line(end.line).length;
  const isInOneGap = start.line === end.line && start.column === region.end.column;
  const real = isInOneGap ? { line: start.line, column: start.column + (start.offset ?? 0) } : makeReal(ctx, start);
  end = { line: end.line, column: end.column + text.line(end.line).length - lengthBefore };
  return { ...region, start: real, end };
}

/** The characters between two columns. Under 'virtualedit', each cell of a tab counts. */
function replacedCount(ctx: Context, { isVirtual }: Region, line: number, from: number, to: number): number {
  const text = ctx.buffer.text.line(line);
  let count = charactersOf(text.slice(from, to)).length;
  for (
    let column = text.indexOf('\t', from);
    isVirtual && column >= 0 && column < to;
    column = text.indexOf('\t', column + 1)
  ) {
    const { first, last } = characterSpan(ctx, ctx.window, { line, column }, 'unbroken');
    count += last - first;
  }
  return count;
}

/** `v_r`. With `breaksLines`, a block is replaced by line breaks. */
export function replaceRegion(ctx: Context, given: Region, character: ByteString, breaksLines: boolean): void {
  const { columns } = given;
  if (ctx.buffer.isEmpty || isEmptyRegion(given)) return;
  reserveUndo(ctx, ctx.buffer, linesOf(given));
  const isBlankLine = given.kind === 'line' && lineCountOf(given) === 1 && ctx.buffer.text.line(given.end.line) === '';
  const isInCells = given.kind === 'character' || isBlankLine;
  asOneChange(ctx, () => {
    const region = given.isVirtual && isInCells ? withRealCells(ctx, given) : given;
    const [start, end] = markedEnds(ctx, region);
    const before = ctx.buffer.text.line(end.line);
    const { length } = before;
    const hasTab =
      !columns && ctx.buffer.text.line(end.line).includes('\t', start.line === end.line ? start.column : 0);
    if (columns && breaksLines) breakBlockLines(ctx, region, columns);
    else {
      editLines(
        ctx,
        linesOf(region),
        (text, line) => {
          if (columns) return blockFilling(ctx, line, columns, Boolean(region.isVirtual), character);
          const [from, to] = bytesInRegion(ctx, region, line);
          return from < to
            ? { from, to, text: character.repeat(replacedCount(ctx, region, line, from, to)) }
            : undefined;
        },
        start,
        columns ? undefined : (change) => byCharacter(ctx, change, false),
      );
    }
    const growth = columns ? 0 : ctx.buffer.text.line(end.line).length - length;
    ctx.window.cursor = start;
    setChangeMarks(ctx, start, {
      line: end.line,
      column: Math.max(
        (hasTab ? characterStart(before, Math.min(end.column, length - 1)) : Math.min(end.column, length)) + growth,
        0,
      ),
    });
  });
}
