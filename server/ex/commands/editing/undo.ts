import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { showListing, showMessage } from '../../../editor/messages.ts';
import { describeTime, travelBy, travelToNumber, type TravelUnit, undoOrRedo } from '../../../editor/undo/travel.ts';
import { type UndoStep, undoTreeOf } from '../../../editor/undo/tree.ts';
import { joinUndoStep, undoAndForget } from '../../../editor/undo/undo.ts';
import { defineEx, type ExDeclaration } from '../../declaration.ts';

const secondsPerUnit: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400 };

/** The step, and those that lead to it, down to the root. */
function ancestry(step: UndoStep): UndoStep[] {
  const steps = [];
  for (let each: UndoStep | undefined = step; each; each = each.parent) steps.push(each);
  return steps;
}

/** `:undo!` */
function forgetSteps(ctx: Context, sequence: number | undefined): void {
  const { buffer } = ctx;
  const { current } = undoTreeOf(buffer);
  const count = sequence === undefined ? 1 : ancestry(current).findIndex((step) => step.sequence === sequence);
  if (count <= 0) throw new VimError('E5767: Cannot use :undo! to redo or move to a different undo branch');
  for (let left = count; left > 0; left--) undoAndForget(ctx, buffer);
}

function listLeaves(ctx: Context): void {
  const steps = undoTreeOf(ctx.buffer).stepsFrom();
  const leaves = steps
    .filter((step) => step.parent && step.children.length === 0)
    .sort((a, b) => a.sequence - b.sequence);
  if (leaves.length === 0) return showMessage(ctx, 'Nothing to undo', { history: true });
  const rows = leaves.map((step) => {
    const row = `${String(step.sequence).padStart(6)} ${String(ancestry(step).length - 1).padStart(7)}  ${describeTime(step.time)}`;
    return step.saveNumber > 0 ? `${row.padEnd(33)}  ${String(step.saveNumber).padStart(3)}` : row;
  });
  showListing(ctx, [[{ text: 'number changes  when               saved', highlight: 'Title' }], ...rows]);
}

function travelCommand(name: string, doc: string, direction: 1 | -1): ExDeclaration {
  return defineEx({
    name,
    doc,
    accepts: ['argument', 'oneWord', 'bar'],
    allowedIn: ['locked'],
    run(ctx, { argument }) {
      const [, count, letter] = /^(\d+)([smhdf]?)$/.exec(argument || '1') ?? [];
      if (count === undefined) throw new VimError(`E475: Invalid argument: ${argument}`);
      const unit: TravelUnit = letter === '' ? 'steps' : letter === 'f' ? 'writes' : 'seconds';
      travelBy(ctx, direction * Number(count) * (secondsPerUnit[letter] ?? 1), unit);
    },
  });
}

export const undoCommands: readonly ExDeclaration[] = [
  defineEx({
    name: 'u[ndo]',
    doc: 'Undo a change, or go to the text after a numbered one. With `!`, forget what is undone.',
    range: 'current',
    addresses: 'other',
    accepts: ['bang', 'count', 'zero', 'bar'],
    allowedIn: ['locked'],
    run(ctx, { bang, range, addressCount }) {
      if (bang) forgetSteps(ctx, addressCount > 0 ? range.last : undefined);
      else if (addressCount > 0) travelToNumber(ctx, range.last);
      else undoOrRedo(ctx, true, 1);
    },
  }),
  defineEx({
    name: 'red[o]',
    doc: 'Redo a change.',
    accepts: ['bar'],
    allowedIn: ['locked'],
    run: (ctx) => void undoOrRedo(ctx, false, 1),
  }),
  defineEx({
    name: 'undoj[oin]',
    doc: 'Make the next change part of the last undo step.',
    accepts: ['bar'],
    allowedIn: ['locked'],
    run(ctx) {
      const tree = undoTreeOf(ctx.buffer);
      if (tree.current.children.length > 0) throw new VimError('E790: undojoin is not allowed after undo');
      joinUndoStep(ctx.buffer);
    },
  }),
  defineEx({
    name: 'undol[ist]',
    doc: 'List the ends of the branches of the undo tree.',
    accepts: ['bar'],
    allowedIn: ['locked'],
    run: listLeaves,
  }),
  travelCommand('ea[rlier]', 'Go back through the states of the text, by steps, time or writes.', -1),
  travelCommand('lat[er]', 'Go forward through the states of the text, by steps, time or writes.', 1),
];
