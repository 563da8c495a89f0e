// `p` and its kin.
import { repeatText } from '../../../editing/edits.ts';
import { formatAutomatically } from '../../../editing/format/paragraphs.ts';
import { putInPlaceOf } from '../../../editing/operators/put-over.ts';
import { checkPutSize, contentToPut, putContent, type PutRequest } from '../../../editing/operators/put.ts';
import { lineCountOf } from '../../../editing/region.ts';
import { selectedRegion } from '../../../editing/selection.ts';
import type { Context } from '../../../editor/context.ts';
import { cursorLineText } from '../../../editor/cursor.ts';
import { checkModifiable } from '../../../editor/edit.ts';
import type { Mode } from '../../../editor/mode.ts';
import { reserveUndo } from '../../../editor/undo/undo.ts';
import { characterLength } from '../../../text/characters.ts';
import { Keys } from '../../../text/keys.ts';
import { feedKeys } from '../../input/typeahead.ts';
import { lastInsertedKeys } from '../../insert/copying.ts';
import { defineNormal, type Invocation, type NormalCommand } from '../declaration.ts';
import { runAction } from '../run-action.ts';
import { plainInvocation } from '../state.ts';
import { deleteOperator } from './operator-keys.ts';
import { putInTerminal } from '../../../editor/terminal-entry.ts';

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

/** The `.` register is typed rather than put. Over whole lines, each copy gets a line without an indent. */
function typeLastInserted(ctx: Context, { times }: Invocation, { isAfter, cursor }: PutManner): void {
  const { selection } = ctx.seat;
  const { line, column } = ctx.window.cursor;
  const text = lastInsertedKeys(ctx);
  const isLinewise = selection?.kind === 'line';
  const keys = repeatText(text + (isLinewise ? '\n \x15' : ''), times - 1) + text;
  const hasTail =
    column + (isAfter || selection ? characterLength(cursorLineText(ctx.window), column) : 0) <
    cursorLineText(ctx.window).length;
  const mayGoRight = hasTail || ctx.window.options.virtualedit !== '';
  const move = isLinewise ? (cursor ? 'j0' : "g'[") : cursor && mayGoRight ? 'l' : '';
  if (isAfter && !selection) reserveUndo(ctx, ctx.buffer, { first: line + 1, last: line });
  feedKeys(ctx, (selection ? 'c' : isAfter ? 'a' : 'i') + keys + Keys.escape + move, { remap: false });
}

function* put(ctx: Context, invocation: Invocation, manner: PutManner): Mode<void> {
  const { register, times: count, keys } = invocation;
  if (register === '.') return typeLastInserted(ctx, invocation, manner);
  const { selection } = ctx.seat;
  if (ctx.buffer.program && !selection) return void putInTerminal(ctx, contentToPut(ctx, register), count);
  checkModifiable(ctx, ctx.buffer);
  if (selection) {
    const content = contentToPut(ctx, register);
    const region = selectedRegion(ctx, selection, true);
    if (count > 1) checkPutSize(content, count, region.columns ? lineCountOf(region) : 1);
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
