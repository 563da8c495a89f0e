// The operators, their short forms, and their other names in Visual mode.
import { formatAutomatically } from '../../../editing/format/paragraphs.ts';
import { hasFormatFlag } from '../../../editing/format/wrap.ts';
import { indentCursorLine } from '../../../editing/indent/methods.ts';
import { indentsSmartly } from '../../../editing/indent/smart.ts';
import { stepRight } from '../../../editing/motions/columns.ts';
import { deleteRegion, widenedForDelete } from '../../../editing/operators/delete.ts';
import { incrementRegion } from '../../../editing/operators/increment.ts';
import { joinCommand } from '../../../editing/operators/join.ts';
import { type Conversion, conversions, convertRegion } from '../../../editing/operators/letters.ts';
import { shiftRegion } from '../../../editing/operators/shift.ts';
import { yankRegion } from '../../../editing/operators/yank.ts';
import type { Region } from '../../../editing/region.ts';
import type { Context } from '../../../editor/context.ts';
import { clampCursor, clampPosition, mayPassLineEnd, moveToLine } from '../../../editor/cursor.ts';
import { checkModifiable } from '../../../editor/edit.ts';
import { positionSpan } from '../../../editor/geometry/columns.ts';
import type { Mode } from '../../../editor/mode.ts';
import { isYankRegisterName } from '../../../editor/registers/registers.ts';
import type { RegionKind } from '../../../editor/seat.ts';
import { maxColumn } from '../../../text/position.ts';
import { insertText } from '../../insert/insert-mode.ts';
import {
  defineOperator,
  defineShorthand,
  type Invocation,
  type KeyBinding,
  type Operator,
  type Outcome,
} from '../declaration.ts';
import { normalStateOf } from '../state.ts';
import { insertInBlock, insertInDeletedBlock } from './block-insert.ts';
import { leftByH, rightByL, toLineEnd } from './column-motions.ts';
import { currentLines } from './line-motions.ts';

function isWritable({ register }: Invocation): boolean {
  return register === undefined || isYankRegisterName(register);
}

export const deleteOperator = defineOperator({
  keys: 'd',
  doc: 'Delete text.',
  keepsColumn: true,
  needsText: true,
  widen: widenedForDelete,
  apply(ctx, region, invocation) {
    if (!isWritable(invocation)) return false;
    const hasDeleted = deleteRegion(ctx, region, invocation.register);
    if (hasDeleted && hasFormatFlag(ctx, 'a')) {
      clampCursor(ctx);
      formatAutomatically(ctx, true);
    }
    return hasDeleted || !ctx.options.cpoptions.includes('E');
  },
});

function* change(ctx: Context, region: Region, invocation: Invocation): Mode<Outcome> {
  if (!isWritable(invocation)) return false;
  checkModifiable(ctx, ctx.buffer);
  const hasDeleted = deleteRegion(ctx, region, invocation.register, true);
  if (region.columns) return yield* insertInDeletedBlock(ctx, region, region.columns, invocation);
  const isLinewise = region.kind === 'line';
  if (isLinewise) indentCursorLine(ctx);
  const isAutomatic = isLinewise && ((hasDeleted && ctx.buffer.options.autoindent) || ctx.window.cursor.column > 0);
  const brace = isLinewise && indentsSmartly(ctx) ? 'none' : undefined;
  yield* insertText(ctx, { invocation, lineStart: { isAutomatic, brace } });
}

const changeOperator = defineOperator({ keys: 'c', doc: 'Delete text and insert.', needsText: true, apply: change });

function yankOperator(keys: string, doc: string, trimsBlock: boolean): Operator {
  return defineOperator({
    keys,
    doc,
    name: 'y',
    isReadOnly: true,
    needsText: true,
    apply(ctx, region, invocation) {
      if (!isWritable(invocation)) return false;
      yankRegion(ctx, region, invocation.register, trimsBlock);
    },
  });
}

const yank = yankOperator('y', 'Copy text into a register.', false);

function shiftOperator(keys: string, doc: string, direction: 1 | -1): Operator {
  return defineOperator({
    keys,
    doc,
    isLinewise: true,
    keepsColumn: true,
    apply(ctx, region, { times }) {
      shiftRegion(ctx, region, direction * times);
      if (!region.columns) moveToLine(ctx, region.start.line);
      formatAutomatically(ctx, true);
    },
  });
}

function caseOperator(keys: string, doc: string, convert: Conversion): Operator {
  return defineOperator({ keys, doc, needsText: true, apply: (ctx, region) => convertRegion(ctx, region, convert) });
}

const toggleCase = caseOperator('g~', 'Switch the case of letters.', conversions.toggle);
const toLower = caseOperator('gu', 'Make letters lowercase.', conversions.lower);
const toUpper = caseOperator('gU', 'Make letters uppercase.', conversions.upper);

/** Other keys for an operator in Visual mode. */
function inVisual(operator: Operator, keys: string | readonly string[], reshape?: Operator['reshape']): Operator {
  return { ...operator, keys, name: operator.name ?? String(operator.keys), modes: ['visual'], reshape };
}

function linesOrBlock(_ctx: Context, kind: RegionKind): RegionKind {
  return kind === 'block' ? kind : 'line';
}

function linesOrRestOfBlock(ctx: Context, kind: RegionKind): RegionKind {
  if (kind === 'block') ctx.window.wantedColumn = maxColumn;
  return linesOrBlock(ctx, kind);
}

function visualOperator(keys: string, doc: string, apply: Operator['apply'], isLinewise = false): Operator {
  return defineOperator({ keys, doc, modes: ['visual'], isLinewise, needsText: !isLinewise, apply });
}

function joinSelection(addsSpaces: boolean): Operator['apply'] {
  return (ctx, { start, end }) => {
    const last = Math.max(end.line, start.line + 1);
    if (last > ctx.buffer.text.lineCount) return false;
    joinCommand(ctx, { first: start.line, last }, addsSpaces);
    formatAutomatically(ctx, true);
  };
}

function incrementSelection(sign: 1 | -1, isProgressive: boolean): Operator['apply'] {
  return (ctx, region, { times }) => incrementRegion(ctx, region, sign * times, isProgressive);
}

/** Outside a block, `A` goes after the later end of the selection, unless that end is the first or the last cell. */
function insertAtSelection(keys: string, doc: string, appends: boolean): Operator {
  function* apply(ctx: Context, region: Region, invocation: Invocation): Mode<void> {
    const { window, buffer } = ctx;
    const { start, end, columns } = region;
    checkModifiable(ctx, buffer);
    if (columns) return yield* insertInBlock(ctx, region, columns, invocation, appends);
    normalStateOf(ctx.seat).leavesLinewiseArea = invocation.isRepeat;
    const isPastText = region.isVirtual && end.line > start.line && end.column >= buffer.text.line(end.line).length;
    if (appends && isPastText && window.wantedColumn !== maxColumn && end.line < buffer.text.lineCount) {
      window.cursor = { line: end.line + 1, column: 0 };
    } else if (appends) {
      const firstCell = start.line === end.line ? positionSpan(ctx, window, start).first : 0;
      const isAfter = window.wantedColumn !== maxColumn && positionSpan(ctx, window, end).last !== firstCell;
      const last = clampPosition(buffer, end, mayPassLineEnd(ctx));
      window.cursor = isAfter ? (stepRight(ctx, last, true) ?? last) : last;
    }
    yield* insertText(ctx, { invocation, times: invocation.times });
  }
  return { ...visualOperator(keys, doc, apply), reshape: linesOrBlock };
}

export const operatorKeys: readonly KeyBinding[] = [
  deleteOperator,
  changeOperator,
  yank,
  yankOperator('zy', 'Copy text, without the trailing blanks of a block.', true),
  shiftOperator('>', 'Shift lines to the right.', 1),
  shiftOperator('<', 'Shift lines to the left.', -1),
  toggleCase,
  toLower,
  toUpper,
  caseOperator('g?', 'Encode letters with Rot13.', conversions.rot13),
  defineShorthand({ keys: ['x', '<Del>'], doc: 'Delete characters.', operator: deleteOperator, motion: rightByL }),
  defineShorthand({ keys: 'X', doc: 'Delete characters to the left.', operator: deleteOperator, motion: leftByH }),
  defineShorthand({ keys: 'D', doc: 'Delete to the end of the line.', operator: deleteOperator, motion: toLineEnd }),
  defineShorthand({ keys: 'C', doc: 'Change to the end of the line.', operator: changeOperator, motion: toLineEnd }),
  defineShorthand({ keys: 's', doc: 'Change characters.', operator: changeOperator, motion: rightByL }),
  defineShorthand({ keys: 'S', doc: 'Change lines.', operator: changeOperator, motion: currentLines }),
  defineShorthand({ keys: 'Y', doc: 'Copy lines.', operator: yank, motion: currentLines }),
  inVisual(deleteOperator, ['x', '<Del>']),
  inVisual(deleteOperator, 'X', linesOrBlock),
  inVisual(deleteOperator, 'D', linesOrRestOfBlock),
  inVisual(changeOperator, 's'),
  inVisual(changeOperator, 'C', linesOrRestOfBlock),
  inVisual(changeOperator, ['S', 'R'], () => 'line'),
  inVisual(yank, 'Y', linesOrBlock),
  inVisual(toggleCase, '~'),
  inVisual(toLower, 'u'),
  inVisual(toUpper, 'U'),
  visualOperator('J', 'Join the selected lines.', joinSelection(true), true),
  visualOperator('gJ', 'Join the selected lines, and leave their blanks alone.', joinSelection(false), true),
  visualOperator('<C-A>', 'Add to a number in each selected line.', incrementSelection(1, false)),
  visualOperator('<C-X>', 'Subtract from a number in each selected line.', incrementSelection(-1, false)),
  visualOperator('g<C-A>', 'Add more in each selected line than in the one before.', incrementSelection(1, true)),
  visualOperator('g<C-X>', 'Subtract more in each selected line than in the one before.', incrementSelection(-1, true)),
  insertAtSelection('I', 'Insert before the selection, in each line of a block.', false),
  insertAtSelection('A', 'Insert after the selection, in each line of a block.', true),
];
