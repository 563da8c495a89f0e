// `getregion()` and `getregionpos()`
import { blockCuts, columnsBetween } from '../../../editing/block.ts';
import { regionContent } from '../../../editing/operators/yank.ts';
import { endColumnOf, type Region } from '../../../editing/region.ts';
import { withoutLastCell } from '../../../editing/selection.ts';
import type { TextBuffer } from '../../../editor/buffer.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { characterSpan, isVirtualEditActive } from '../../../editor/geometry/columns.ts';
import { parseRegisterType } from '../../../editor/registers/content.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { withBuffer } from '../../../editor/windows/current.ts';
import { nulsToNewlines } from '../../../text/bytes.ts';
import { characterStart } from '../../../text/characters.ts';
import { comparePositions, maxColumn, type Position } from '../../../text/position.ts';
import { optional, toBoolean, toDict, toList, toText } from '../../arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';
import { type ListedPosition, readPositionList } from './positions.ts';

/** A column from 1, and an offset in cells. */
type Edge = readonly [column: number, offset: number];

function checkedPosition(buffer: TextBuffer, { line, column: given, offset }: ListedPosition): Position {
  if (line < 1 || line > buffer.text.lineCount) throw new VimError(`E966: Invalid line number: ${line}`);
  const text = buffer.text.line(line);
  const column = given === maxColumn ? text.length + 1 : given;
  if (column < 1 || column > text.length + 1) throw new VimError(`E964: Invalid column number: ${column}`);
  return { line, column: characterStart(text, column - 1), offset };
}

function regionBetween(ctx: Context, ends: Position[], options: VimDict): Region {
  const type = optional(options.get('type'), toText, 'v');
  const shape = /^(v|V|\x16([1-9]\d*)?)$/.test(type) ? parseRegisterType(type) : undefined;
  if (!shape) throw new VimError(`E475: Invalid value for argument type: ${type}`);
  const isExclusive = optional(options.get('exclusive'), toBoolean, ctx.options.selection === 'exclusive');
  const isVirtual = isVirtualEditActive(ctx, ctx.window);
  const [start, last] = ends.sort(comparePositions);
  const region = { kind: shape.kind, start, end: last, isInclusive: true, isVirtual };
  if (shape.kind === 'block') {
    const columns = columnsBetween(ctx, start, last, { isExclusive });
    return { ...region, columns: shape.width ? { ...columns, right: columns.left + shape.width - 1 } : columns };
  }
  if (shape.kind === 'line' || !isExclusive || comparePositions(start, last) === 0) return region;
  const end = withoutLastCell(ctx, last, isVirtual);
  return { ...region, end, isInclusive: end.line === last.line };
}

/** Runs `describe` with the region's buffer current. Positions in two buffers give an empty List. */
function withRegion(
  ctx: Context,
  [first, second, third]: readonly VimValue[],
  describe: (region: Region, options: VimDict) => VimValue[],
): VimList {
  const lists = [toList(first, 1), toList(second, 2)];
  const options = third === undefined ? new VimDict() : toDict(third, 3);
  const [from, to] = lists.map(({ items }) => readPositionList(ctx, items, false));
  if (!from || !to || (from.bufferId || ctx.buffer.id) !== (to.bufferId || ctx.buffer.id)) return new VimList();
  const buffer = ctx.editor.buffers.get(from.bufferId || ctx.buffer.id);
  if (!buffer?.isLoaded) throw new VimError('E681: Buffer is not loaded');
  const ends = [from, to].map((end) => checkedPosition(buffer, end));
  const run = (): VimList => new VimList(describe(regionBetween(ctx, ends, options), options));
  return buffer === ctx.buffer ? run() : withBuffer(ctx, buffer, run);
}

function blockEdges(ctx: Context, region: Region, line: number): [Edge, Edge] | undefined {
  if (!region.columns) return undefined;
  const [left, right] = blockCuts(ctx, line, region.columns);
  const start: Edge = [left.from + 1, left.before + left.missing];
  const isShort = left.missing > 0 || (right.missing > 0 && (region.isVirtual || left.from === right.from));
  if (right.before > 0 || isShort) return [start, [right.from + 1, right.before + right.missing]];
  return [start, [right.from, 0]];
}

function characterEdges(ctx: Context, region: Region, line: number): [Edge, Edge] {
  const { start, end, isVirtual, isInclusive } = region;
  const text = ctx.buffer.text.line(line);
  const first: Edge = line === start.line ? [start.column + 1, isVirtual ? (start.offset ?? 0) : 0] : [1, 0];
  if (line < end.line) return [first, [text.length, 0]];
  const span = characterSpan(ctx, ctx.window, end, 'unbroken');
  const offset = (end.offset ?? 0) + Number(isInclusive);
  const isCut =
    isVirtual && (end.column >= text.length || (text[end.column] < '\x80' && offset <= span.last - span.first));
  return [first, isCut ? [end.column + 1, offset] : [endColumnOf(ctx.buffer.text, region), 0]];
}

function segmentOf(ctx: Context, region: Region, line: number, mayPassEnd: boolean): VimList {
  const text = ctx.buffer.text.line(line);
  const whole: [Edge, Edge] = [
    [1, 0],
    [maxColumn, 0],
  ];
  let [start, end] =
    blockEdges(ctx, region, line) ?? (region.kind === 'line' ? whole : characterEdges(ctx, region, line));
  if (start[0] > text.length && !mayPassEnd) start = [0, 0];
  if (end[0] > text.length && !mayPassEnd) end = [start[0] === 0 ? 0 : text.length, 0];
  const item = ([column, offset]: Edge): VimList =>
    new VimList([ctx.buffer.id, line, Math.min(column, text.length + 1), offset]);
  return new VimList([item(start), item(end[0] < start[0] ? start : end)]);
}

export const regionBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    signature: 'getregion(pos1, pos2, opts?)',
    doc: 'The text between two positions, as a List of lines.',
    failure: () => new VimList(),
    run: (ctx, values) => withRegion(ctx, values, (region) => regionContent(ctx, region).lines.map(nulsToNewlines)),
  }),
  defineBuiltin({
    signature: 'getregionpos(pos1, pos2, opts?)',
    doc: 'Where the text between two positions starts and ends in each line.',
    failure: () => new VimList(),
    run: (ctx, values) =>
      withRegion(ctx, values, (region, options) => {
        const mayPassEnd = optional(options.get('eol'), toBoolean, false);
        const { length } = ctx.buffer.text.lines(region.start.line, region.end.line);
        return Array.from({ length }, (_item, index) => segmentOf(ctx, region, region.start.line + index, mayPassEnd));
      }),
  }),
];
