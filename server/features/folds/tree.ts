// Folds as a tree of line ranges. Siblings are in order and do not overlap.
import type { LineRange } from '../../text/position.ts';

export interface Fold {
  first: number;
  last: number;
  children: Fold[];
  /** Set once the user has opened or closed it. Otherwise 'foldlevel' decides. */
  isClosed?: boolean;
}

/** The index of the first fold that ends at or after `line`. */
export function indexFrom(folds: readonly Fold[], line: number): number {
  let [low, high] = [0, folds.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (folds[middle].last < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The folds that hold `line`, outermost first. */
export function foldsAt(folds: readonly Fold[], line: number): Fold[] {
  const path: Fold[] = [];
  for (
    let fold = folds[indexFrom(folds, line)];
    fold && fold.first <= line;
    fold = fold.children[indexFrom(fold.children, line)]
  ) {
    path.push(fold);
  }
  return path;
}

export function visitFolds(folds: readonly Fold[], visit: (fold: Fold, depth: number) => void, depth = 1): void {
  for (const fold of folds) {
    visit(fold, depth);
    visitFolds(fold.children, visit, depth + 1);
  }
}

export function depthOf(folds: readonly Fold[]): number {
  return folds.reduce((deepest, fold) => Math.max(deepest, 1 + depthOf(fold.children)), 0);
}

export function cloneFolds(folds: readonly Fold[], shift = 0): Fold[] {
  return folds.map((fold) => ({
    ...fold,
    first: fold.first + shift,
    last: fold.last + shift,
    children: cloneFolds(fold.children, shift),
  }));
}

/** Puts `fold` inside the folds that hold all of it. It grows to take in those that it overlaps, as its children. */
export function addFold(folds: Fold[], fold: Fold): void {
  const start = indexFrom(folds, fold.first);
  const holder = folds.at(start);
  if (holder && holder.first <= fold.first && holder.last >= fold.last) return addFold(holder.children, fold);
  let end = start;
  while (end < folds.length && folds[end].first <= fold.last) end++;
  const taken = folds.splice(start, end - start, fold);
  if (taken.length === 0) return;
  fold.children = taken;
  fold.first = Math.min(fold.first, taken[0].first);
  fold.last = Math.max(fold.last, taken[taken.length - 1].last);
}

/** With `joinsFoldAbove`, lines that are inserted just below a fold become part of it. */
export function insertLines(folds: Fold[], line: number, count: number, joinsFoldAbove: boolean): void {
  for (let index = indexFrom(folds, line - Number(joinsFoldAbove)); index < folds.length; index++) {
    const fold = folds[index];
    if (fold.first >= line) fold.first += count;
    fold.last += count;
    insertLines(fold.children, line, count, joinsFoldAbove);
  }
}

export function removeLines(folds: Fold[], { first, last }: LineRange): void {
  const count = last - first + 1;
  let kept = indexFrom(folds, first);
  for (const fold of folds.slice(kept)) {
    fold.first = fold.first > last ? fold.first - count : Math.min(fold.first, first);
    fold.last = fold.last > last ? fold.last - count : first - 1;
    removeLines(fold.children, { first, last });
    if (fold.first <= fold.last) folds[kept++] = fold;
  }
  folds.length = kept;
}

/** The lines of `range` go below line `below`. A fold stays with its first line, and loses those that part from it. */
export function moveLinesDown(folds: readonly Fold[], range: LineRange, below: number): Fold[] {
  const passed = { first: range.last + 1, last: below };
  const moved = folds.map((fold) => {
    if (fold.last < range.first || fold.first > below) return fold;
    if (fold.first < range.first) {
      if (fold.last > below) fold.children = moveLinesDown(fold.children, range, below);
      else removeLines([fold], range);
      return fold;
    }
    const travels = fold.first <= range.last;
    const lost = travels ? passed : { first: below + 1, last: fold.last };
    if (fold.last >= lost.first) removeLines([fold], lost);
    return cloneFolds([fold], travels ? below - range.last : range.first - range.last - 1)[0];
  });
  return moved.sort((left, right) => left.first - right.first);
}

/**
 * Gives each of `folds` the state of the old fold whose place it takes. A new fold does not close over the text that is
 * being written: inside one that the user has opened, or inside any other at `editedLine`.
 */
export function carryStates(old: readonly Fold[], folds: readonly Fold[], editedLine: number, parent?: Fold): void {
  for (const fold of folds) {
    const index = indexFrom(old, fold.first);
    const previous = old.at(index)?.first !== undefined && old[index].first <= fold.last ? old[index] : undefined;
    const isEdited = parent !== undefined && fold.first <= editedLine && editedLine <= fold.last;
    fold.isClosed = previous ? previous.isClosed : isEdited || parent?.isClosed === false ? false : undefined;
    if (previous || fold.isClosed === false) carryStates(previous?.children ?? [], fold.children, editedLine, fold);
  }
}
