import type { Splice } from './change.ts';
import { comparePositions, type Position } from './position.ts';

/** A point or a range that follows the text. Its fields other than the gravities belong to the tree. */
export class Mark {
  parent: this | undefined = undefined;
  left: this | undefined = undefined;
  right: this | undefined = undefined;
  /** The heap order that keeps the tree balanced. */
  rank = 0;
  /** The line of the start, less that of the parent: one addition moves a whole subtree. */
  lineOffset = 0;
  column = 0;
  /** The line of the end, less that of the start. */
  lineSpan = 0;
  /** -1 for a point. */
  endColumn = -1;
  /** The last line that any mark of the subtree touches, less the line of this one. */
  reach = 0;

  /** An edge with right gravity ends up after text that is inserted at it. */
  constructor(
    readonly rightGravity: boolean,
    readonly endRightGravity: boolean,
  ) {}
}

/** A mark, with where it is now. */
export interface Placed<Item> {
  readonly mark: Item;
  readonly start: Position;
  /** Exclusive. It may lie before `start`, which makes the range empty. */
  readonly end: Position | undefined;
}

/** Where an edge of a mark is after `splice`. */
export function followSplice(position: Position, rightGravity: boolean, splice: Splice): Position {
  const { start, oldEnd, newEnd } = splice;
  if (comparePositions(position, start) < 0) return position;
  if (comparePositions(position, oldEnd) <= 0) return rightGravity ? newEnd : start;
  if (position.line === oldEnd.line)
    return { line: newEnd.line, column: position.column + newEnd.column - oldEnd.column };
  return { line: position.line + newEnd.line - oldEnd.line, column: position.column };
}

/**
 * Marks in the order of their starts: a treap in which lines are relative, and each node knows how far its subtree
 * reaches. Inserting, removing, and shifting all later lines take logarithmic time; a query adds the size of its result.
 * At one position, marks with left gravity come first, and then older ones.
 */
export class MarkTree<Item extends Mark> {
  private root: Item | undefined;
  private seed = 0x2545f491;
  /** Marks that end on a line before their start. No query by line finds those ends, so each splice visits them. */
  private readonly backward = new Set<Item>();

  get isEmpty(): boolean {
    return this.root === undefined;
  }

  insert(mark: Item, start: Position, end?: Position): void {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) | 0;
    mark.rank = this.seed >>> 2;
    mark.column = start.column;
    mark.lineSpan = end ? end.line - start.line : 0;
    mark.endColumn = end ? end.column : -1;
    mark.reach = Math.max(0, mark.lineSpan);
    if (mark.lineSpan < 0) this.backward.add(mark);

    let parent: Item | undefined;
    let line = 0;
    let goesLeft = false;
    for (let node = this.root; node; node = goesLeft ? node.left : node.right) {
      parent = node;
      line += node.lineOffset;
      node.reach = Math.max(node.reach, start.line + mark.reach - line);
      goesLeft =
        (start.line - line || start.column - node.column || Number(mark.rightGravity) - Number(node.rightGravity)) < 0;
    }
    mark.lineOffset = start.line - line;
    mark.parent = parent;
    if (!parent) this.root = mark;
    else if (goesLeft) parent.left = mark;
    else parent.right = mark;
    while (mark.parent && mark.parent.rank < mark.rank) this.rotateUp(mark, mark.parent);
  }

  remove(mark: Item): void {
    for (let child = higherChild(mark); child; child = higherChild(mark)) this.rotateUp(child, mark);
    this.replace(mark, undefined);
    for (let node = mark.parent; node; node = node.parent) updateReach(node);
    mark.parent = undefined;
    if (mark.lineSpan < 0) this.backward.delete(mark);
  }

  move(mark: Item, start: Position, end: Position | undefined): void {
    this.remove(mark);
    this.insert(mark, start, end);
  }

  locate(mark: Item): Placed<Item> {
    let line = 0;
    for (let node: Item | undefined = mark; node; node = node.parent) line += node.lineOffset;
    return placed(mark, line);
  }

  /** The marks that start in the lines from `first` to `last`. */
  startingIn(first: number, last: number): Placed<Item>[] {
    const found: Placed<Item>[] = [];
    this.visit(first, last, false, (each) => void found.push(each));
    return found;
  }

  /** The marks that start, end or pass through the lines from `first` to `last`. */
  touching(first: number, last: number): Placed<Item>[] {
    const found: Placed<Item>[] = [];
    this.visit(first, last, true, (each) => void found.push(each));
    return found;
  }

  /** Calls `visitor` in order, until it returns true. It must not change the tree. */
  visit(first: number, last: number, withRanges: boolean, visitor: (found: Placed<Item>) => boolean | void): void {
    const walk = (node: Item | undefined, base: number): boolean => {
      if (!node) return false;
      const line = base + node.lineOffset;
      if (line + node.reach < first) return false;
      if ((withRanges || line >= first) && walk(node.left, line)) return true;
      if (line > last) return false;
      const isInside = line >= first || (withRanges && line + node.lineSpan >= first);
      return (isInside && visitor(placed(node, line)) === true) || walk(node.right, line);
    };
    walk(this.root, 0);
  }

  /** Moves all marks as the text moved. */
  splice(splice: Splice): void {
    const affected = this.touching(splice.start.line, splice.oldEnd.line).filter(({ mark }) => mark.lineSpan >= 0);
    for (const mark of this.backward) affected.push(this.locate(mark));
    const moves: Placed<Item>[] = [];
    for (const { mark, start, end } of affected) {
      const newStart = followSplice(start, mark.rightGravity, splice);
      const newEnd = end && followSplice(end, mark.endRightGravity, splice);
      if (newStart === start && newEnd === end) continue;
      this.remove(mark);
      moves.push({ mark, start: newStart, end: newEnd });
    }
    const shift = splice.newEnd.line - splice.oldEnd.line;
    if (shift !== 0) shiftLines(this.root, 0, splice.oldEnd.line, shift);
    for (const { mark, start, end } of moves) this.insert(mark, start, end);
  }

  private rotateUp(node: Item, parent: Item): void {
    const isLeft = parent.left === node;
    const inner = isLeft ? node.right : node.left;
    const offset = node.lineOffset;
    this.replace(parent, node);
    if (isLeft) [parent.left, node.right] = [inner, parent];
    else [parent.right, node.left] = [inner, parent];
    parent.parent = node;
    node.lineOffset += parent.lineOffset;
    parent.lineOffset = -offset;
    if (inner) {
      inner.parent = parent;
      inner.lineOffset += offset;
    }
    updateReach(parent);
    updateReach(node);
  }

  private replace(old: Item, node: Item | undefined): void {
    const { parent } = old;
    if (node) node.parent = parent;
    if (!parent) this.root = node;
    else if (parent.left === old) parent.left = node;
    else parent.right = node;
  }
}

function placed<Item extends Mark>(mark: Item, line: number): Placed<Item> {
  const end = mark.endColumn < 0 ? undefined : { line: line + mark.lineSpan, column: mark.endColumn };
  return { mark, start: { line, column: mark.column }, end };
}

function higherChild<Item extends Mark>({ left, right }: Item): Item | undefined {
  return left && right ? (left.rank > right.rank ? left : right) : (left ?? right);
}

function updateReach(node: Mark): void {
  const { left, right } = node;
  node.reach = Math.max(
    0,
    node.lineSpan,
    left ? left.lineOffset + left.reach : 0,
    right ? right.lineOffset + right.reach : 0,
  );
}

/** Adds `shift` to the line of every mark that starts below line `after`. */
function shiftLines(node: Mark | undefined, base: number, after: number, shift: number): void {
  if (!node) return;
  const line = base + node.lineOffset;
  if (line > after) {
    node.lineOffset += shift;
    if (node.left) node.left.lineOffset -= shift;
    shiftLines(node.left, line + shift, after, shift);
  } else {
    shiftLines(node.right, line, after, shift);
  }
  updateReach(node);
}
