import { type ApiValue, isApiArray } from '../../server/editor/api-values.ts';
import type { TextBuffer } from '../../server/editor/buffer.ts';
import type { Context } from '../../server/editor/context.ts';
import type { Decoration } from '../../server/editor/decorations/decoration.ts';
import { ephemeralMarksOf, Extmark, extmarksOf, type PlacedExtmark } from '../../server/editor/decorations/extmarks.ts';
import { comparePositions, maxColumn, type Position } from '../../server/text/position.ts';
import { type ApiMethod, defineApi } from '../declaration.ts';
import { exception, expected, outOfRange, validationError } from '../errors.ts';
import { t, type ValueOf } from '../types.ts';
import { extmarkOptions, readDecoration } from './decoration-options.ts';
import { describeExtmark } from './details.ts';
import { checkNamespace } from './namespaces.ts';

type Options = ValueOf<typeof extmarkOptions>;

/** A mark may stand at the start of the line after the last. Strictly, a place beyond that is an error. */
function placeIn(
  buffer: TextBuffer,
  row: number,
  column: number,
  names: readonly [string, string],
  isStrict: boolean,
): Position {
  const { lineCount } = buffer.text;
  if (row < 0 || (isStrict && row > lineCount)) throw outOfRange(names[0]);
  const line = Math.min(row, lineCount) + 1;
  const length = line > lineCount ? 0 : buffer.text.line(line).length;
  if (column < -1 || (isStrict && column > length)) throw outOfRange(names[1]);
  return { line, column: column === -1 ? length : Math.min(column, length) };
}

function endOf(buffer: TextBuffer, start: Position, options: Options, isStrict: boolean): Position | undefined {
  if (options.end_line !== undefined && options.end_row !== undefined)
    throw validationError('cannot use both end_row and end_line');
  const row = options.end_row ?? options.end_line;
  if (row === undefined && options.end_col === undefined) {
    if (options.end_right_gravity !== undefined)
      throw validationError('cannot set end_right_gravity without end_row or end_col');
    return undefined;
  }
  if (options.end_col === -1 && isStrict) throw outOfRange('end_col');
  return placeIn(buffer, row ?? start.line - 1, options.end_col ?? 0, ['end_row', 'end_col'], isStrict);
}

function setExtmark(
  ctx: Context,
  buffer: TextBuffer,
  namespace: number,
  [row, column]: readonly number[],
  options: Options,
): number {
  checkNamespace(ctx, namespace);
  if (options.id !== undefined && options.id <= 0) throw expected('id', 'positive Integer');
  const decoration = readDecoration(ctx, options);
  const isStrict = options.strict !== false && !options.ephemeral;
  const start = placeIn(buffer, row, column, ['line', 'col'], isStrict);
  const end = endOf(buffer, start, options, isStrict);
  const settings = {
    id: options.id,
    decoration,
    rightGravity: options.right_gravity,
    endRightGravity: options.end_right_gravity,
    invalidates: options.invalidate,
    restoresOnUndo: options.undo_restore,
  };
  if (!options.ephemeral) return extmarksOf(buffer).set(namespace, start, end, settings).id;
  const { collect } = ephemeralMarksOf(ctx.editor);
  if (!collect) throw exception('cannot set emphemeral mark outside of a decoration provider');
  collect(buffer, { mark: new Extmark(namespace, 0, 0, settings), start, end });
  return 0;
}

/** One end of a query: a position, the id of a mark, 0 for the start of the buffer or -1 for its end. */
function readBound(buffer: TextBuffer, namespace: number, bound: ApiValue): Position {
  if (bound === 0 || bound === -1) return readBound(buffer, namespace, [bound, bound]);
  if (typeof bound === 'number') {
    const marks = extmarksOf(buffer);
    const mark = marks.get(namespace, bound);
    if (!mark) throw validationError(`Invalid mark id${bound > 0 ? ' (not found)' : ''}: ${bound}`);
    return marks.tree.locate(mark).start;
  }
  if (!isApiArray(bound)) throw expected('mark position', 'mark id Integer or 2-item Array');
  const [row, column] = bound;
  if (bound.length !== 2 || typeof row !== 'number' || typeof column !== 'number')
    throw expected('mark position', '2 Integer items');
  return { line: row < 0 ? maxColumn : row + 1, column: column < 0 ? maxColumn : column };
}

const decorationKinds: Readonly<Record<string, (decoration: Decoration) => unknown>> = {
  sign: (decoration) => decoration.sign,
  virt_text: (decoration) => decoration.virtualText?.chunks.length,
  virt_lines: (decoration) => decoration.virtualLines,
  highlight: (decoration) =>
    decoration.highlights ?? (decoration.conceal !== undefined || decoration.spell !== undefined),
};

const detailOptions = { details: t.boolean, hl_name: t.boolean };
const queryOptions = t.options({ ...detailOptions, limit: t.integer, overlap: t.boolean, type: t.string });

function findExtmarks(
  buffer: TextBuffer,
  namespace: number,
  bounds: Position[],
  options: ValueOf<typeof queryOptions>,
): PlacedExtmark[] {
  const isReversed = comparePositions(bounds[0], bounds[1]) > 0;
  const [from, to] = isReversed ? bounds.toReversed() : bounds;
  const limit = options.limit === undefined || options.limit < 0 ? Infinity : options.limit;
  const hasKind =
    options.type !== undefined && Object.hasOwn(decorationKinds, options.type) && decorationKinds[options.type];
  const found: PlacedExtmark[] = [];
  extmarksOf(buffer).tree.visit(from.line, to.line, options.overlap ?? false, (placed) => {
    const { mark, start, end } = placed;
    const reachesIn =
      comparePositions(start, from) >= 0 || (options.overlap && end && comparePositions(end, from) >= 0);
    const isWanted =
      (namespace === -1 || mark.namespace === namespace) && (!hasKind || (mark.decoration && hasKind(mark.decoration)));
    if (reachesIn && isWanted && comparePositions(start, to) <= 0) found.push(placed);
    return !isReversed && found.length >= limit;
  });
  return (isReversed ? found.reverse() : found).slice(0, limit);
}

function positionEntry(
  ctx: Context,
  placed: PlacedExtmark,
  options: { details?: boolean; hl_name?: boolean },
): ApiValue[] {
  const entry = [placed.start.line - 1, placed.start.column];
  return options.details ? [...entry, describeExtmark(ctx, placed, options.hl_name ?? true)] : entry;
}

const target = { buf: t.buffer, ns_id: t.integer };

export const extmarkMethods: readonly ApiMethod[] = [
  defineApi({
    name: 'nvim_buf_set_extmark',
    since: 7,
    doc: 'Make or move a mark that follows the text, and may decorate it. Gives its id.',
    params: { ...target, line: t.integer, col: t.integer, opts: extmarkOptions },
    returns: t.integer,
    run: (ctx, { buf, ns_id, line, col, opts }) => setExtmark(ctx, buf, ns_id, [line, col], opts),
  }),
  defineApi({
    name: 'nvim_buf_del_extmark',
    since: 7,
    doc: 'Remove an extmark, and tell whether it was there.',
    params: { ...target, id: t.integer },
    returns: t.boolean,
    run: (ctx, { buf, ns_id, id }) => {
      checkNamespace(ctx, ns_id);
      const mark = extmarksOf(buf).get(ns_id, id);
      if (mark) extmarksOf(buf).remove(mark);
      return mark !== undefined;
    },
  }),
  defineApi({
    name: 'nvim_buf_get_extmark_by_id',
    since: 7,
    doc: 'Where an extmark is, as `[row, col]` with details on request; empty if there is no such mark.',
    params: { ...target, id: t.integer, opts: t.options(detailOptions) },
    returns: t.array,
    run: (ctx, { buf, ns_id, id, opts }) => {
      checkNamespace(ctx, ns_id);
      const mark = extmarksOf(buf).get(ns_id, id);
      return mark ? positionEntry(ctx, extmarksOf(buf).tree.locate(mark), opts) : [];
    },
  }),
  defineApi({
    name: 'nvim_buf_get_extmarks',
    since: 7,
    doc: 'The extmarks between two places, both included, as `[id, row, col]`. Namespace -1 means all.',
    params: { ...target, start: t.object, end: t.object, opts: queryOptions },
    returns: { name: 'ArrayOf(Dict)', write: t.array.write },
    run: (ctx, { buf, ns_id, start, end, opts }) => {
      if (ns_id !== -1) checkNamespace(ctx, ns_id);
      const bounds = [readBound(buf, ns_id, start), readBound(buf, ns_id, end)];
      return findExtmarks(buf, ns_id, bounds, opts).map((placed) => [
        placed.mark.id,
        ...positionEntry(ctx, placed, opts),
      ]);
    },
  }),
];
