// `p` and its kin.
import { formatAutomatically } from '../../../editing/format/paragraphs.ts';
import { putInPlaceOf } from '../../../editing/operators/put-over.ts';
import { contentToPut, putContent, type PutRequest } from '../../../editing/operators/put.ts';
import { checkResultSize } from '../../../editing/edits.ts';
import { stepRight } from '../../../editing/motions/columns.ts';
import { selectedRegion } from '../../../editing/selection.ts';
import type { Context } from '../../../editor/context.ts';
import { moveCursor } from '../../../editor/cursor.ts';
import { checkModifiable } from '../../../editor/edit.ts';
import type { Mode } from '../../../editor/mode.ts';
import { Keys } from '../../../text/keys.ts';
import { feedKeys } from '../../input/typeahead.ts';
import { lastInsertedKeys } from '../../insert/copying.ts';
import { insertText } from '../../insert/insert-mode.ts';
import { defineNormal, type Invocation, type NormalCommand } from '../declaration.ts';
import { runAction } from '../run-action.ts';
import { plainInvocation } from '../state.ts';
import { deleteOperator } from './operator-keys.ts';

type PutManner = Omit<PutRequest, 'content' | 'count'>;

/** `p` keeps the selected text in the unnamed register, and `P` does not. */
function* deleteSelection(ctx: Context, keepsText: boolean): Mode<void> {
  const { execution } = ctx;
  const invocation = { ...plainInvocation('d'), register: keepsText ? undefined : '_' };
  execution.silence++;
  try {
    yield* runAction(ctx, { binding: deleteOperator, invocation });
  } finally {
    execution.silence--;
  }
}

/** The `.` register is typed rather than put. */
function* putLastInserted(ctx: Context, { times }: Invocation, { isAfter, cursor }: PutManner): Mode<void> {
  const keys = lastInsertedKeys(ctx);
  const { selection } = ctx.seat;
  const { window } = ctx;
  checkResultSize(keys.length * times);
  if (selection) return feedKeys(ctx, `c${keys.repeat(times)}${Keys.escape}${cursor ? 'l' : ''}`, { remap: false });
  if (isAfter) window.cursor = stepRight(ctx, window.cursor, true) ?? window.cursor;
  yield* insertText(ctx, { keys: keys.repeat(times) });
  if (cursor) moveCursor(ctx, stepRight(ctx, window.cursor, false) ?? window.cursor);
}

function* put(ctx: Context, invocation: Invocation, manner: PutManner): Mode<void> {
  const { register, times: count, keys } = invocation;
  if (register === '.') return yield* putLastInserted(ctx, invocation, manner);
  const { selection } = ctx.seat;
  checkModifiable(ctx, ctx.buffer);
  if (selection) {
    const content = contentToPut(ctx, register);
    const region = selectedRegion(ctx, selection, true);
    yield* deleteSelection(ctx, keys !== 'P');
    putInPlaceOf(ctx, region, { ...manner, content, count });
  } else putContent(ctx, { ...manner, content: contentToPut(ctx, register), count });
  formatAutomatically(ctx, true);
}

function putKey(keys: string | readonly string[], doc: string, manner: PutManner): NormalCommand {
  return defineNormal({ keys, doc, isRepeatable: true, run: (ctx, invocation) => put(ctx, invocation, manner) });
}

export const putKeys: readonly NormalCommand[] = [
  putKey('p', 'Put text after the cursor.', { isAfter: true }),
  putKey('P', 'Put text before the cursor.', { isAfter: false }),
  putKey('gp', 'Put text after the cursor, and go past it.', { isAfter: true, cursor: 'after' }),
  putKey('gP', 'Put text before the cursor, and go past it.', { isAfter: false, cursor: 'after' }),
  putKey(']p', 'Put text after the cursor, at the indent of its line.', { isAfter: true, fitsIndent: true }),
  putKey(['[p', '[P', ']P'], 'Put text before the cursor, at the indent of its line.', {
    isAfter: false,
    fitsIndent: true,
  }),
  putKey('zp', 'Put text after the cursor, without padding a block.', { isAfter: true, trimsBlock: true }),
  putKey('zP', 'Put text before the cursor, without padding a block.', { isAfter: false, trimsBlock: true }),
];
