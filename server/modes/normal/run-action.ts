// The one executor of Vim's grammar: a motion finds a region, and an operator consumes it.
import { isEmptyRegion, type Region } from '../../editing/region.ts';
import { revealCursor } from '../../editing/reveal.ts';
import { endSelection, selectedRegion } from '../../editing/selection.ts';
import type { Target } from '../../editing/target.ts';
import { isSamePlace } from '../../editing/walker.ts';
import { inputStart, isPromptBuffer } from '../../editor/buffers/prompt.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor, cursorLineText, positionAtColumn, wantedColumnOf } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { positionSpan } from '../../editor/geometry/columns.ts';
import { marksOf } from '../../editor/marks/buffer-marks.ts';
import { pushJump } from '../../editor/marks/jump-list.ts';
import type { Mode } from '../../editor/mode.ts';
import type { Selection } from '../../editor/seat.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import type { Invocation, Motion, NormalCommand, Operator, Outcome } from './declaration.ts';
import { noteMode } from './mode-name.ts';
import { operatorName } from './read-action.ts';
import { extentOf, extentRegion, motionRegion } from './regions.ts';
import { type Action, normalStateOf, type OperatorMotion, rememberAction } from './state.ts';

/** Tells the generator of a command that needs more keys from the result of one that does not. */
export function isMode<Result>(value: Result | Mode<Result>): value is Mode<Result> {
  return typeof value === 'object' && value !== null && 'next' in value;
}

/** After a command that failed: rings the bell, and drops the rest of the mapping or macro. */
export function failCommand(ctx: Context): void {
  if (ctx.execution.errorSilence > 0) return;
  ctx.ports.input.abandonPendingKeys(ctx);
  ctx.ports.display.ringBell(ctx, 'error');
}

function revealAfter(ctx: Context, { opensFolds }: Motion | NormalCommand): void {
  if (opensFolds && ctx.window.folding && ctx.ports.input.wasKeyTyped(ctx)) revealCursor(ctx, opensFolds);
}

/** In Visual mode, a motion that leaves the cursor on its tab aims for the last cell of it, as Normal mode does. */
function wantedColumnAfter(ctx: Context, target: Target): number | undefined {
  const { window, seat } = ctx;
  if (target.wantedColumn !== undefined || !seat.selection) return target.wantedColumn;
  const staysOnTab =
    comparePositions(window.cursor, target.position) === 0 && cursorLineText(window)[window.cursor.column] === '\t';
  return staysOnTab ? positionSpan(ctx, window, window.cursor).last : undefined;
}

/** Whether the action would change a prompt buffer before its input. Insert mode moves there by itself. */
function changesOutput({ buffer, window: { cursor } }: Context, { binding, invocation: { keys } }: Action): boolean {
  if (binding.role === 'motion' || /^([aAiIR]|g[iIR])$/.test(keys)) return false;
  if (binding.role === 'operator' ? binding.isReadOnly : !binding.isRepeatable) return false;
  const start = inputStart(buffer);
  return /^([oO]|[g[\]]?[pP])$/.test(keys) ? cursor.line < start.line : comparePositions(cursor, start) < 0;
}

/** Takes the cursor, and for a text object the selection, to a target. */
export function moveToTarget(ctx: Context, target: Target): void {
  const { window } = ctx;
  const { selection } = ctx.seat;
  if (selection) {
    selection.anchor = target.start ?? selection.anchor;
    selection.kind = target.selectionKind ?? selection.kind;
  }
  window.wantedColumn = wantedColumnAfter(ctx, target);
  window.cursor = target.position;
  clampCursor(ctx);
}

function* findTarget(ctx: Context, motion: Motion, invocation: Invocation): Mode<Target | undefined> {
  const { window } = ctx;
  const { cursor, buffer } = window;
  const found = motion.find(ctx, invocation);
  const target = isMode(found) ? yield* found : found;
  if (target?.isJump && ctx.buffer === buffer)
    for (const origin of target.jumpOrigins ?? [cursor]) pushJump(ctx, window, origin);
  return target;
}

function* runMotion(ctx: Context, motion: Motion, invocation: Invocation): Mode<Outcome> {
  const target = yield* findTarget(ctx, motion, invocation);
  if (!target) return false;
  const staysAtMark = motion.opensFolds === 'mark' && isSamePlace(ctx.window.cursor, target.position);
  moveToTarget(ctx, target);
  if (!staysAtMark) revealAfter(ctx, motion);
  return !target.fallsShort;
}

/** Ends Visual mode, and gives what was selected. */
function takeSelection(ctx: Context, operator: Operator, selection: Selection): Region {
  const state = normalStateOf(ctx.seat);
  const origin = ctx.window.cursor;
  const { kind } = selection;
  const isSelectedAsLines = selection.isSelectMode && kind === 'line' && operatorName(operator) === 'c';
  const shape = { ...selection, kind: operator.reshape?.(ctx, kind) ?? kind };
  const region = isSelectedAsLines ? linesAsCharacters(ctx, shape) : selectedRegion(ctx, shape, !operator.isLinewise);
  state.lastExtent = extentOf(ctx, region);
  state.mayReselect &&= !/^(?:[dcrIA]|g?<C-[AX]>)$/.test(operatorName(operator));
  if (state.leavesLinewiseArea && !operator.reshape) selection.kind = 'line';
  state.leavesLinewiseArea = false;
  endSelection(ctx);
  return { origin, ...region };
}

/** Typing over whole lines in Select mode takes their characters, with the last line break. */
function linesAsCharacters(ctx: Context, selection: Selection): Region {
  const region = selectedRegion(ctx, selection, false);
  const { line } = region.end;
  const { text } = ctx.buffer;
  const takesBreak = line < text.lineCount && ctx.options.selection !== 'old';
  const end: Position = takesBreak ? { line: line + 1, column: 0 } : { line, column: text.line(line).length };
  return { ...region, kind: 'character', start: { line: region.start.line, column: 0 }, end, isInclusive: false };
}

function* findRegion(ctx: Context, operator: Operator, over: OperatorMotion): Mode<Region | undefined> {
  const { seat, window } = ctx;
  const { cursor, wantedColumn } = window;
  const { motion, invocation, forcedKind } = over;
  seat.mode = 'operatorPending';
  normalStateOf(seat).forcedKind = forcedKind;
  noteMode(ctx);
  const target = yield* findTarget(ctx, motion, invocation);
  seat.mode = 'normal';
  if (!target || target.fallsShort) {
    if (target) moveToTarget(ctx, target);
    return undefined;
  }
  if (cursor.line > ctx.buffer.text.lineCount) return undefined;
  if (seat.selection) {
    seat.selection.kind = forcedKind ?? seat.selection.kind;
    window.wantedColumn ??= wantedColumn;
    return takeSelection(ctx, operator, seat.selection);
  }
  window.wantedColumn = target.wantedColumn ?? wantedColumn;
  if (forcedKind === 'block') {
    const area = {
      kind: forcedKind,
      anchor: target.start ?? cursor,
      cursor: target.position,
      wantedColumn: target.wantedColumn,
    };
    Object.assign(marksOf(ctx.buffer), { visual: area, lastVisualKind: forcedKind });
  }
  return motionRegion(ctx, cursor, target, forcedKind);
}

function* runOperator(ctx: Context, operator: Operator, action: Action): Mode<Outcome> {
  const { over, invocation } = action;
  const { selection } = ctx.seat;
  let { extent } = action;
  ctx.editor.vimVariables.set('operator', operatorName(operator));
  const keptColumn = wantedColumnOf(ctx, ctx.window);
  let region: Region | undefined;
  if (over) region = yield* findRegion(ctx, operator, over);
  else if (extent) region = extentRegion(ctx, extent);
  else if (selection) {
    region = takeSelection(ctx, operator, selection);
    extent = normalStateOf(ctx.seat).lastExtent;
  }
  if (!region) return false;
  region = operator.widen?.(ctx, region) ?? region;
  const { cpoptions, startofline } = ctx.options;
  if (!operator.isReadOnly || (cpoptions.includes('y') && operatorName(operator) === 'y')) {
    rememberAction(ctx, { binding: operator, invocation, over, extent });
  }
  const { window } = ctx;
  const wantedColumn = wantedColumnOf(ctx, window);
  window.cursor = region.start;
  if (operator.needsText && cpoptions.includes('E') && isEmptyRegion(region)) return false;
  if (!over) noteMode(ctx);
  const times = over && region.isVisual ? over.invocation.times : invocation.times;
  const applied = operator.apply(ctx, region, times === invocation.times ? invocation : { ...invocation, times });
  const outcome = isMode(applied) ? yield* applied : applied;
  if (window.wantedColumn === wantedColumn) window.wantedColumn = undefined;
  if (operator.keepsColumn && !startofline && region.kind === 'line' && !region.isPulledBack && window.isValid) {
    window.cursor = positionAtColumn(ctx, window, window.cursor.line, keptColumn);
  }
  return outcome;
}

function* runCommand(ctx: Context, command: NormalCommand, action: Action): Mode<Outcome> {
  if (command.leavesWindow && ctx.seat.commandWindow) {
    throw new VimError('E11: Invalid in command-line window; <CR> executes, CTRL-C quits');
  }
  const state = normalStateOf(ctx.seat);
  const { repeatable, earlierRepeatable } = state;
  if (command.isRepeatable) rememberAction(ctx, action);
  const result = command.run(ctx, action.invocation);
  const outcome = isMode(result) ? yield* result : result;
  if (outcome === false && command.isRepeatable) Object.assign(state, { repeatable, earlierRepeatable });
  if (outcome !== false) revealAfter(ctx, command);
  return outcome;
}

export function* runAction(ctx: Context, action: Action): Mode<Outcome> {
  const { binding } = action;
  if (isPromptBuffer(ctx.buffer) && changesOutput(ctx, action)) return false;
  if (binding.role === 'motion') return yield* runMotion(ctx, binding, action.invocation);
  return yield* binding.role === 'operator' ? runOperator(ctx, binding, action) : runCommand(ctx, binding, action);
}
