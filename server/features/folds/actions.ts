// Making, deleting, opening and closing the folds of the current window.
import type { Context } from '../../editor/context.ts';
import { clampCursor } from '../../editor/cursor.ts';
import { batchChanges } from '../../editor/edit.ts';
import { VimError } from '../../editor/errors.ts';
import { layoutSourcesOf } from '../../editor/geometry/layout-sources.ts';
import type { Window } from '../../editor/window.ts';
import { withWindow } from '../../editor/windows/current.ts';
import type { LineRange } from '../../text/position.ts';
import { addMarkers, removeMarkers } from './markers.ts';
import { addFold, type Fold, foldsAt, visitFolds } from './tree.ts';
import { foldsOf } from './window-folds.ts';

export function noFold(): VimError {
  return new VimError('E490: No fold found');
}

function usesMarkers(ctx: Context, failure: string): boolean {
  const { foldmethod } = ctx.window.options;
  if (foldmethod !== 'manual' && foldmethod !== 'marker') throw new VimError(`${failure} with current 'foldmethod'`);
  return foldmethod === 'marker';
}

const cannotCreate = 'E350: Cannot create fold';

export function checkFoldsCanBeMade(ctx: Context): void {
  usesMarkers(ctx, cannotCreate);
}

export function createFold(ctx: Context, range: LineRange): void {
  if (usesMarkers(ctx, cannotCreate)) batchChanges(ctx, ctx.buffer, () => addMarkers(ctx, range));
  else addFold(foldsOf(ctx.window).folds, { ...range, children: [], isClosed: true });
  ctx.window.options.foldenable = true;
  foldsOf(ctx.window).touch();
}

/** For each line, the fold that is shown closed there, or else the innermost. */
export function deleteFolds(
  ctx: Context,
  { first, last }: LineRange,
  isRecursive: boolean,
  failure = 'E351: Cannot delete fold',
): boolean {
  const hasMarkers = usesMarkers(ctx, failure);
  const state = foldsOf(ctx.window);
  const targets: { fold: Fold; siblings: Fold[] }[] = [];
  for (let line = first; line <= last; line++) {
    const all = foldsAt(state.folds, line);
    const path = all.slice(0, all.findIndex((fold, at) => state.isClosed(fold, at + 1)) + 1 || undefined);
    const fold = path.at(-1);
    if (fold) targets.push({ fold, siblings: path.at(-2)?.children ?? state.folds });
    line = fold?.last ?? line;
  }
  batchChanges(ctx, ctx.buffer, () => {
    for (const { fold, siblings } of targets) {
      if (hasMarkers) visitFolds([isRecursive ? fold : { ...fold, children: [] }], (each) => removeMarkers(ctx, each));
      siblings.splice(siblings.indexOf(fold), 1, ...(isRecursive ? [] : fold.children));
    }
  });
  state.touch();
  clampCursor(ctx);
  return targets.length > 0;
}

export function eraseFolds(ctx: Context): void {
  if (usesMarkers(ctx, 'E352: Cannot erase folds'))
    batchChanges(ctx, ctx.buffer, () => visitFolds(foldsOf(ctx.window).folds, (fold) => removeMarkers(ctx, fold)));
  foldsOf(ctx.window).replace([]);
  clampCursor(ctx);
}

/** Opens the outermost closed fold at a line, or closes the innermost one that is shown open. Gives the fold. */
function changeOne(ctx: Context, line: number, closes: boolean, isRecursive: boolean): Fold | undefined {
  const state = foldsOf(ctx.window);
  const path = foldsAt(state.folds, line);
  const closed = path.findIndex((fold, at) => state.isClosed(fold, at + 1));
  const openFolds = closed < 0 ? path : path.slice(0, closed);
  const changed = closes ? (isRecursive ? path : openFolds.slice(-1)) : closed < 0 ? [] : [path[closed]];
  for (const fold of changed) fold.isClosed = closes;
  if (!closes && isRecursive) visitFolds(changed, (fold) => (fold.isClosed = false));
  if (closes) ctx.window.options.foldenable = true;
  state.touch();
  return changed.at(0) ?? path.at(closed);
}

/** The other windows of a diff, whose folds open and close with those of the current one. */
export function windowsFoldingAlike({ window, tabPage }: Context): Window[] {
  const isBound = ({ options }: Window): boolean => options.foldmethod === 'diff' && options.scrollbind;
  return isBound(window) ? tabPage.windows.filter((other) => other !== window && isBound(other)) : [];
}

export function changeFolds(ctx: Context, range: LineRange, closes: boolean, isRecursive: boolean): void {
  const { window } = ctx;
  for (const other of windowsFoldingAlike(ctx)) {
    const [first, last] = [range.first, range.last].map(
      (line) => layoutSourcesOf(ctx.editor).matchingLine?.(ctx, window, line, other) ?? line,
    );
    withWindow(ctx, other, () => changeLines(ctx, { first, last }, closes, isRecursive));
  }
  if (!changeLines(ctx, range, closes, isRecursive)) throw noFold();
}

/** Tells whether there is any fold in the lines. */
function changeLines(ctx: Context, { first, last }: LineRange, closes: boolean, isRecursive: boolean): boolean {
  let isFound = false;
  for (let line = first; line <= last; line++) {
    const closedBefore = ctx.window.folding?.closedAt(line)?.last;
    isFound = changeOne(ctx, line, closes, isRecursive) !== undefined || isFound;
    // One level only: what was one fold, or has just become one, is not visited again.
    if (!isRecursive) line = (closes ? ctx.window.folding?.closedAt(line)?.last : closedBefore) ?? line;
  }
  return isFound;
}

export function revealLine(ctx: Context, line: number): void {
  const state = foldsOf(ctx.window);
  if (!ctx.window.options.foldenable) return;
  foldsAt(state.folds, line).forEach((fold, at) => {
    if (!state.isClosed(fold, at + 1)) return;
    fold.isClosed = false;
    state.touch();
  });
}

/** Hands every fold back to 'foldlevel', apart from those at `keptLine`. */
export function forgetStates(ctx: Context, window = ctx.window, keptLine = 0): void {
  const state = foldsOf(window);
  visitFolds(state.folds, (fold) => {
    if (fold.isClosed === undefined || (fold.first <= keptLine && keptLine <= fold.last)) return;
    fold.isClosed = undefined;
    state.touch();
  });
}
