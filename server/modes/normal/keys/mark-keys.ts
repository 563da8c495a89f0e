// Marks, the jump list and the change list.
import type { Direction, Target } from '../../../editing/target.ts';
import type { Context } from '../../../editor/context.ts';
import { clampPosition, firstNonBlank, moveCursor } from '../../../editor/cursor.ts';
import { VimError } from '../../../editor/errors.ts';
import { marksOf } from '../../../editor/marks/buffer-marks.ts';
import { filterJumps, jumpListOf, pushJump, tidyJumpList } from '../../../editor/marks/jump-list.ts';
import { restoreMarkView } from '../../../editor/marks/mark-view.ts';
import { getMark, type Mark, requireMark } from '../../../editor/marks/marks.ts';
import { placeMark } from '../../../editor/marks/user-marks.ts';
import { showBuffer } from '../../../files/buffers/edit.ts';
import { clamp, comparePositions, type Position } from '../../../text/position.ts';
import { defineMotion, defineNormal, type KeyBinding, type Motion, type Outcome } from '../declaration.ts';
import { moveToTarget } from '../run-action.ts';
import { normalStateOf } from '../state.ts';

/** Shows the mark's buffer, and with 'jumpoptions' `view` scrolls as it was. Gives the place for the cursor. */
function visit(ctx: Context, { buffer, position }: Mark, scrolls = true): Position | undefined {
  if (!buffer.isValid) throw new VimError(`E92: Buffer ${buffer.id} not found`);
  if (buffer !== ctx.buffer) showBuffer(ctx, buffer);
  if (buffer !== ctx.buffer) return undefined;
  const { line, column, offset } = position;
  if (scrolls) restoreMarkView(ctx, position);
  return { line, column, offset };
}

function markTarget(ctx: Context, position: Position, isLinewise: boolean, isJump: boolean): Target {
  if (isLinewise) {
    return {
      position: firstNonBlank(ctx.buffer, clampPosition(ctx.buffer, position, true).line),
      kind: 'line',
      isJump,
    };
  }
  const { cursor } = ctx.window;
  moveCursor(ctx, position);
  const target = { position: ctx.window.cursor, kind: 'exclusive', isJump, isBigDelete: true } as const;
  ctx.window.cursor = cursor;
  return target;
}

function markMotion(keys: string, doc: string): Motion {
  return defineMotion({
    keys,
    doc,
    argument: 'key',
    opensFolds: 'mark',
    find(ctx, { argument, operator }) {
      if (!getMark(ctx, argument)) {
        moveToTarget(ctx, { position: ctx.window.cursor, kind: 'exclusive' });
        if (keys === '`') normalStateOf(ctx.seat).commandsDeletingBig = 2;
      }
      const mark = requireMark(ctx, argument);
      const isElsewhere = mark.buffer !== ctx.buffer;
      const position = isElsewhere && operator ? undefined : visit(ctx, mark, !operator);
      if (position && position.line > ctx.buffer.text.lineCount)
        throw new VimError('E19: Mark has invalid line number');
      return position && markTarget(ctx, position, keys.endsWith("'"), keys.length === 1);
    },
  });
}

function nextMarkMotion(keys: string, doc: string, direction: Direction): Motion {
  const isLinewise = keys.endsWith("'");
  return defineMotion({
    keys,
    doc,
    opensFolds: 'mark',
    find(ctx, { times }) {
      const named = [...marksOf(ctx.buffer).named].filter(([name]) => name >= 'a');
      const marks = named.map(([, position]) => position).sort((a, b) => direction * comparePositions(a, b));
      let position = ctx.window.cursor;
      for (let left = Math.min(times, marks.length); left > 0; left--) {
        const from = position;
        const isBeyond = (mark: Position): boolean =>
          direction * (isLinewise ? mark.line - from.line : comparePositions(mark, from)) > 0;
        position = marks.find(isBeyond) ?? from;
      }
      return { ...markTarget(ctx, position, isLinewise, true), isBigDelete: false };
    },
  });
}

function walkJumps(ctx: Context, distance: number): Outcome {
  const { window } = ctx;
  filterJumps(jumpListOf(window), (jump) => jump.buffer.isValid);
  const list = tidyJumpList(ctx, window);
  if (list.index + distance < 0 || list.index + distance >= list.jumps.length) return false;
  if (list.index === list.jumps.length) {
    pushJump(ctx);
    list.index = list.jumps.length - 1;
    if (list.index + distance < 0) return false;
  }
  const jump = list.jumps[(list.index += distance)];
  const { modifiers } = ctx.execution;
  ctx.execution.modifiers = { ...modifiers, keepjumps: true };
  try {
    const position = visit(ctx, jump);
    if (position) moveCursor(ctx, position);
  } finally {
    ctx.execution.modifiers = modifiers;
  }
}

function walkChanges(ctx: Context, distance: number): void {
  const { changes } = marksOf(ctx.buffer);
  const list = jumpListOf(ctx.window);
  if (changes.length === 0) throw new VimError('E664: Changelist is empty');
  const from = Math.min(list.changeIndexes.get(ctx.buffer) ?? changes.length, changes.length);
  if (distance < 0 && from === 0) throw new VimError('E662: At start of changelist');
  if (distance > 0 && from === changes.length - 1) throw new VimError('E663: At end of changelist');
  const index = clamp(from + distance, 0, changes.length - 1);
  list.changeIndexes.set(ctx.buffer, index);
  if (changes[index].line > ctx.buffer.text.lineCount) throw new VimError('E19: Mark has invalid line number');
  const position = visit(ctx, { buffer: ctx.buffer, position: changes[index] });
  if (position) moveCursor(ctx, position);
}

export const markKeys: readonly KeyBinding[] = [
  defineNormal({
    keys: 'm',
    doc: 'Set a mark at the cursor.',
    argument: 'key',
    run: (ctx, { argument }) => placeMark(ctx, argument, ctx.window.cursor),
  }),
  markMotion("'", 'Go to the line of a mark.'),
  markMotion('`', 'Go to a mark.'),
  markMotion("g'", 'Go to the line of a mark, and leave the jump list alone.'),
  markMotion('g`', 'Go to a mark, and leave the jump list alone.'),
  nextMarkMotion("]'", 'Go to the next line with a lowercase mark.', 1),
  nextMarkMotion("['", 'Go to the previous line with a lowercase mark.', -1),
  nextMarkMotion(']`', 'Go to the next lowercase mark.', 1),
  nextMarkMotion('[`', 'Go to the previous lowercase mark.', -1),
  defineNormal({
    keys: '<C-O>',
    doc: 'Go to an older place in the jump list.',
    modes: ['normal'],
    opensFolds: 'mark',
    run: (ctx, { times }) => walkJumps(ctx, -times),
  }),
  defineNormal({
    keys: '<Tab>',
    doc: 'Go to a newer place in the jump list.',
    modes: ['normal'],
    opensFolds: 'mark',
    run: (ctx, { times }) => walkJumps(ctx, times),
  }),
  defineNormal({
    keys: 'g;',
    doc: 'Go to an older place in the change list.',
    modes: ['normal'],
    opensFolds: 'mark',
    run: (ctx, { times }) => walkChanges(ctx, -times),
  }),
  defineNormal({
    keys: 'g,',
    doc: 'Go to a newer place in the change list.',
    modes: ['normal'],
    opensFolds: 'mark',
    run: (ctx, { times }) => walkChanges(ctx, times),
  }),
];
