// Moving through the undo tree: by steps, by their numbers, by time and by writes.
import type { ByteString } from '../../text/bytes.ts';
import { clamp } from '../../text/position.ts';
import type { Context } from '../context.ts';
import { moveCursor } from '../cursor.ts';
import { checkModifiable, replaceLines } from '../edit.ts';
import { VimError } from '../errors.ts';
import { showMessage } from '../messages.ts';
import { type LineTally, redoOneStep, undoOneStep } from './replay.ts';
import { type UndoStep, type UndoTree, undoTreeOf } from './tree.ts';

/** As undo messages and `:undolist` give a time, which is in seconds since 1970. */
export function describeTime(time: number): ByteString {
  const age = Math.floor(Date.now() / 1000) - time;
  if (age < 100) return `${age} second${age === 1 ? '' : 's'} ago`;
  const date = new Date(time * 1000);
  const padded = (parts: number[]): string[] => parts.map((part) => String(part).padStart(2, '0'));
  const clock = padded([date.getHours(), date.getMinutes(), date.getSeconds()]).join(':');
  const day = padded([date.getFullYear(), date.getMonth() + 1, date.getDate()]).join('/');
  return age < 12 * 60 * 60 ? clock : `${day} ${clock}`;
}

function describeTally({ added, removed }: LineTally): ByteString {
  const growth = added - removed;
  if (growth === 0) return `${added} change${added === 1 ? '' : 's'}`;
  if (growth > 0) return `${growth} more line${growth === 1 ? '' : 's'}`;
  return growth === -1 ? '1 line less' : `${-growth} fewer lines`;
}

function report(ctx: Context, tally: LineTally, side: 'before' | 'after', step: UndoStep | undefined): void {
  if (ctx.execution.isInGlobal) return;
  const lines = { ...tally, added: tally.added - Number(ctx.buffer.isEmpty) };
  const text = `${describeTally(lines)}; ${side} #${step?.sequence ?? 0}  ${step ? describeTime(step.time) : ''}`;
  showMessage(ctx, text, { kind: 'undo', history: true, isStatus: true });
}

function beginTravel(ctx: Context): UndoTree {
  const tree = undoTreeOf(ctx.buffer);
  checkModifiable(ctx, ctx.buffer);
  tree.isOpen = false;
  tree.lineBackup = undefined;
  return tree;
}

/** `u` and CTRL-R. Returns false if there were fewer steps than `count`. */
export function undoOrRedo(ctx: Context, wantsUndo: boolean, count: number): boolean {
  const { buffer } = ctx;
  const steps = undoTreeOf(buffer).isOpen && wantsUndo ? 1 : count;
  const tree = beginTravel(ctx);
  // With the `u` flag of 'cpoptions', `u` takes back an undo, and CTRL-R goes on in the same direction.
  // With one level of undo, as in Vi, `u` does so too.
  const toggles =
    ctx.options.cpoptions.includes('u') || (buffer.options.undolevels === 0 && wantsUndo && !tree.current.parent);
  const isUndo = toggles ? tree.wasUndoing !== wantsUndo : wantsUndo;
  tree.wasUndoing = isUndo;
  const tally = { added: 0, removed: 0 };
  let done = 0;
  for (; done < steps && (isUndo ? tree.current.parent : tree.current.children[0]); done++) {
    if (isUndo) undoOneStep(ctx, buffer, tally);
    else redoOneStep(ctx, buffer, tree.current.children[0], tally);
  }
  if (done === 0)
    showMessage(ctx, `Already at ${isUndo ? 'oldest' : 'newest'} change`, { kind: 'undo', history: true });
  else report(ctx, tally, isUndo ? 'before' : 'after', isUndo ? tree.current.children[0] : tree.current);
  return done === steps;
}

/** Goes to the text that `target` leads to, through whatever branches. */
function travelTo(ctx: Context, target: UndoStep, isAbsolute: boolean): void {
  const { buffer } = ctx;
  const tree = beginTravel(ctx);
  const path: UndoStep[] = [];
  for (let step: UndoStep | undefined = target; step; step = step.parent) path.push(step);
  const onPath = new Set(path);
  const tally = { added: 0, removed: 0 };
  while (!onPath.has(tree.current)) undoOneStep(ctx, buffer, tally);
  const downward = path.slice(0, path.indexOf(tree.current)).reverse();
  for (const step of downward) redoOneStep(ctx, buffer, step, tally);
  const showsUndone = downward.length === 0 && target.children.length > 0 && !(isAbsolute && target.parent);
  report(ctx, tally, showsUndone ? 'before' : 'after', showsUndone ? target.children[0] : target);
}

/** `:undo {sequence}` */
export function travelToNumber(ctx: Context, sequence: number): void {
  const steps = undoTreeOf(ctx.buffer).stepsFrom();
  const target = steps.find((step) => step.sequence === sequence);
  if (!target) throw new VimError(`E830: Undo number ${sequence} not found`);
  travelTo(ctx, target, true);
}

export type TravelUnit = 'steps' | 'seconds' | 'writes';

/** `steps` are in the order of their numbers. */
function stepByWrites(tree: UndoTree, steps: readonly UndoStep[], distance: number): UndoStep {
  const hasUnsavedChanges = tree.current.saveNumber === 0 && tree.current !== tree.root;
  const wanted = tree.currentSave + distance + Number(distance < 0 && hasUnsavedChanges);
  if (wanted <= 0) return tree.root;
  const written = steps.filter((step) => step.saveNumber > 0).sort((a, b) => a.saveNumber - b.saveNumber);
  if (distance < 0) return written.findLast((step) => step.saveNumber <= wanted) ?? tree.root;
  return written.find((step) => step.saveNumber >= wanted) ?? steps[steps.length - 1];
}

function stepByTime(tree: UndoTree, steps: readonly UndoStep[], distance: number): UndoStep {
  const wanted = tree.time + distance;
  const { sequence } = tree.current;
  if (distance > 0)
    return steps.find((step) => step.sequence > sequence && step.time >= wanted) ?? steps[steps.length - 1];
  return steps.findLast((step) => step.sequence < sequence && step.parent && step.time <= wanted) ?? tree.root;
}

/** `g-`, `g+`, `:earlier` and `:later`. A negative distance goes back. */
export function travelBy(ctx: Context, distance: number, unit: TravelUnit): void {
  const tree = undoTreeOf(ctx.buffer);
  const steps = tree.stepsFrom().sort((left, right) => left.sequence - right.sequence);
  let target = steps[clamp(steps.indexOf(tree.current) + distance, 0, steps.length - 1)];
  if (unit !== 'steps' && distance !== 0)
    target = (unit === 'writes' ? stepByWrites : stepByTime)(tree, steps, distance);
  travelTo(ctx, target, false);
}

/** `U`: swaps the line that was changed last with what it was before. Returns false if there is none. */
export function restoreLine(ctx: Context): boolean {
  const { buffer, window } = ctx;
  const tree = undoTreeOf(buffer);
  const backup = tree.lineBackup;
  if (!backup || backup.line > buffer.text.lineCount) return false;
  const { line } = backup;
  const column = window.cursor.line === line ? window.cursor.column : backup.column;
  const text = buffer.text.line(line);
  replaceLines(ctx, buffer, line, 1, [backup.text]);
  tree.lineBackup = { line, text, column };
  moveCursor(ctx, { line, column: backup.column });
  return true;
}
