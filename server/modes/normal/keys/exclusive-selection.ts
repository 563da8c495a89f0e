// With an exclusive 'selection', an inclusive motion goes one character further, so that its goal is selected.
import type { Target } from '../../../editing/target.ts';
import { positionAfter, positionBefore } from '../../../editing/walker.ts';
import type { Context } from '../../../editor/context.ts';
import { comparePositions, type Position } from '../../../text/position.ts';
import { normalStateOf } from '../state.ts';

export function pastGoal(ctx: Context, target: Target): Target {
  const { selection } = ctx.seat;
  if (!selection || ctx.options.selection !== 'exclusive' || target.kind !== 'inclusive') return target;
  const { line, column } = target.position;
  if (comparePositions(selection.anchor, target.position) >= 0 || column >= ctx.buffer.text.line(line).length)
    return target;
  normalStateOf(ctx.seat).isPastGoal = true;
  return { ...target, position: positionAfter(ctx.buffer.text, target.position), kind: 'exclusive' };
}

/** Where the next such motion starts from: the last goal, rather than the cursor just after it. */
export function beforeGoal(ctx: Context): Position {
  const { selection } = ctx.seat;
  const { cursor } = ctx.window;
  if (selection?.kind !== 'character' || ctx.options.selection !== 'exclusive') return cursor;
  const isPast = normalStateOf(ctx.seat).isPastGoal && comparePositions(selection.anchor, cursor) < 0;
  return isPast ? positionBefore(ctx.buffer.text, cursor) : cursor;
}
