import type { Context } from '../../editor/context.ts';
import type { Selection } from '../../editor/seat.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import type { Target } from '../target.ts';

/** What a text object is asked to select, from the cursor (`:help text-objects`). */
export interface ObjectRequest {
  readonly count: number;
  /** `a` rather than `i`. */
  readonly isAround: boolean;
  /** In Visual mode. The target is then the very place for the cursor, whatever 'selection' is. */
  readonly selection: Selection | undefined;
}

export type TextObject = (ctx: Context, request: ObjectRequest) => Target | undefined;

export function isSelectionExclusive(ctx: Context): boolean {
  return ctx.options.selection === 'exclusive';
}

/** The ends of the selection in the order of the text. Without one, both are the cursor. */
export function selectedSpan(ctx: Context, selection: Selection | undefined): [Position, Position] {
  const { cursor } = ctx.window;
  const anchor = selection?.anchor ?? cursor;
  return comparePositions(anchor, cursor) < 0 ? [anchor, cursor] : [cursor, anchor];
}
