// Starting, reshaping and ending Visual and Select mode.
import { lineAtDistance, lineTarget } from '../../../editing/motions/lines.ts';
import { stepRight } from '../../../editing/motions/columns.ts';
import { currentVisualArea, endSelection, restoreSelection, startSelection } from '../../../editing/selection.ts';
import type { Context } from '../../../editor/context.ts';
import { positionAtColumn } from '../../../editor/cursor.ts';
import { positionSpan } from '../../../editor/geometry/columns.ts';
import { marksOf } from '../../../editor/marks/buffer-marks.ts';
import type { Mode } from '../../../editor/mode.ts';
import { isYankRegisterName } from '../../../editor/registers/registers.ts';
import type { RegionKind, Selection } from '../../../editor/seat.ts';
import { Keys } from '../../../text/keys.ts';
import { comparePositions, maxColumn } from '../../../text/position.ts';
import { hasUntypedKeys } from '../../input/typeahead.ts';
import { defineMotion, defineNormal, type KeyBinding, type NormalCommand, type Outcome } from '../declaration.ts';
import { endOfExtent } from '../regions.ts';
import { moveToTarget } from '../run-action.ts';
import { type Extent, normalStateOf } from '../state.ts';

/** 'selectmode' `cmd` applies only to a key that the user typed. */
function startsSelectMode(ctx: Context): boolean {
  return ctx.options.selectmode.includes('cmd') && !hasUntypedKeys(ctx);
}

function begin(ctx: Context, kind: RegionKind, isSelectMode: boolean): void {
  startSelection(ctx, kind, isSelectMode);
  Object.assign(normalStateOf(ctx.seat), { mayReselect: true, selectRegister: undefined, isPastGoal: false });
}

/** `1v`: as much as the last operator worked on, `count` times. */
function selectExtent(ctx: Context, { kind, lineCount, cells }: Extent, count: number): void {
  const { window } = ctx;
  const isOneRow = kind === 'character' && lineCount === 1;
  const isWidth = cells < maxColumn && (isOneRow || kind === 'block');
  const width = isWidth ? cells * count + Number(ctx.options.selection === 'exclusive') : cells;
  window.cursor = endOfExtent(ctx, { kind, lineCount: isOneRow ? 1 : lineCount * count, cells: width });
  window.wantedColumn = cells === maxColumn && kind !== 'line' ? maxColumn : undefined;
}

/** `3v` and `3V`, when nothing has been selected before. */
function selectCount(ctx: Context, kind: RegionKind, count: number): void {
  const { window } = ctx;
  if (kind === 'line') {
    return moveToTarget(
      ctx,
      lineTarget(ctx, lineAtDistance(window, window.cursor.line, count - 1) ?? window.cursor.line),
    );
  }
  for (let left = count - Number(ctx.options.selection !== 'exclusive'); left > 0; left--) {
    const next = stepRight(ctx, window.cursor, ctx.options.selection !== 'old');
    if (!next) break;
    moveToTarget(ctx, { position: next, kind: 'exclusive' });
  }
}

function selectionKey(
  keys: string | readonly string[],
  doc: string,
  kind: RegionKind,
  isSelect = false,
): NormalCommand {
  return defineNormal({
    keys,
    doc,
    run(ctx, { count }) {
      const { selection } = ctx.seat;
      if (selection?.kind === kind) return endSelection(ctx);
      if (selection) return void (selection.kind = kind);
      const extent = count === undefined ? undefined : normalStateOf(ctx.seat).lastExtent;
      begin(ctx, extent?.kind ?? kind, isSelect || startsSelectMode(ctx));
      if (count === undefined) return;
      if (!extent) return selectCount(ctx, kind, count);
      const { column } = ctx.window.cursor;
      selectExtent(ctx, extent, count);
      if (extent.kind === 'line') ctx.window.cursor = { line: ctx.window.cursor.line, column };
    },
  });
}

function reselect(ctx: Context, isSelectMode: boolean): Outcome {
  const marks = marksOf(ctx.buffer);
  const { visual } = marks;
  const { selection } = ctx.seat;
  if (!visual || visual.anchor.line === 0 || visual.cursor.line === 0) return false;
  if (visual.anchor.line > ctx.buffer.text.lineCount) return false;
  if (selection) {
    marks.visual = currentVisualArea(ctx, selection);
    marks.lastVisualKind = selection.kind;
  }
  begin(ctx, visual.kind, isSelectMode);
  restoreSelection(ctx, visual, isSelectMode);
}

function swapEnds(ctx: Context, selection: Selection): void {
  const { window } = ctx;
  [window.cursor, selection.anchor] = [selection.anchor, window.cursor];
  window.wantedColumn = undefined;
}

/** In a block, the cursor and the anchor stay in their lines and change sides. */
function swapSides(ctx: Context, selection: Selection): void {
  const { window } = ctx;
  const { cursor } = window;
  const [own, other] = [cursor, selection.anchor].map((corner) => positionSpan(ctx, window, corner));
  const [left, right] = [Math.min(own.first, other.first), Math.max(own.last, other.last)];
  // With an exclusive 'selection', the lower corner lies just outside the block.
  const rightOf = (line: number, otherLine: number): number =>
    right + Number(ctx.options.selection === 'exclusive' && line >= otherLine);
  const { line } = selection.anchor;
  const goesRight =
    comparePositions(positionAtColumn(ctx, window, cursor.line, rightOf(cursor.line, line)), cursor) !== 0;
  selection.anchor = positionAtColumn(ctx, window, line, goesRight ? left : rightOf(line, cursor.line));
  window.wantedColumn = goesRight ? rightOf(cursor.line, line) : left;
  window.cursor = positionAtColumn(ctx, window, cursor.line, window.wantedColumn);
}

function inVisual(keys: string, doc: string, run: (ctx: Context, selection: Selection) => Outcome): NormalCommand {
  return defineNormal({
    keys,
    doc,
    modes: ['visual'],
    run: (ctx) => ctx.seat.selection && run(ctx, ctx.seat.selection),
  });
}

export const visualKeys: readonly KeyBinding[] = [
  selectionKey('v', 'Select characters, or stop doing so.', 'character'),
  selectionKey('V', 'Select lines, or stop doing so.', 'line'),
  selectionKey(['<C-V>', '<C-Q>'], 'Select a block, or stop doing so.', 'block'),
  selectionKey('gh', 'Start Select mode.', 'character', true),
  selectionKey('gH', 'Start Select mode on lines.', 'line', true),
  selectionKey('g<C-H>', 'Start Select mode on a block.', 'block', true),
  selectionKey('g<BS>', 'Start Select mode on a block.', 'block', true),
  defineNormal({
    keys: 'gv',
    doc: 'Select the previous area again.',
    run: (ctx) => reselect(ctx, startsSelectMode(ctx)),
  }),
  defineMotion({
    keys: 'gv',
    doc: 'Work on the previous Visual area.',
    modes: ['operatorPending'],
    find: (ctx) => (reselect(ctx, false) === false ? undefined : { position: ctx.window.cursor, kind: 'inclusive' }),
  }),
  defineNormal({
    keys: 'gV',
    doc: 'Do not go back to Select mode after this mapping.',
    run: (ctx) => void (normalStateOf(ctx.seat).mayReselect = false),
  }),
  defineNormal({
    keys: Keys.reselect,
    doc: 'Go back to Select mode after a mapping.',
    run(ctx) {
      if (ctx.seat.selection) ctx.seat.selection.isSelectMode = true;
      else if (normalStateOf(ctx.seat).mayReselect) reselect(ctx, true);
    },
  }),
  inVisual('o', 'Go to the other end of the selection.', swapEnds),
  inVisual('O', 'Go to the other side of a block.', (ctx, selection) =>
    (selection.kind === 'block' ? swapSides : swapEnds)(ctx, selection),
  ),
  inVisual('<C-G>', 'Switch between Visual and Select mode.', (_ctx, selection) => {
    selection.isSelectMode = !selection.isSelectMode;
  }),
  inVisual('<C-O>', 'In Select mode, give one command of Visual mode.', (ctx, selection) => {
    if (!selection.isSelectMode) return false;
    selection.isSelectMode = false;
    normalStateOf(ctx.seat).commandsUntilSelect = 2;
  }),
  defineNormal({
    keys: '<C-R>',
    doc: 'In Select mode, choose the register for the text that is typed over.',
    modes: ['visual'],
    *run(ctx): Mode<Outcome> {
      if (!ctx.seat.selection?.isSelectMode) return false;
      const name = yield {};
      normalStateOf(ctx.seat).selectRegister = name !== '"' && isYankRegisterName(name) ? name : undefined;
    },
  }),
];
