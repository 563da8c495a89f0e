// The history of one buffer: a tree of steps, each leading from its parent's text to its own.
import type { ByteString } from '../../text/bytes.ts';
import type { Splice } from '../../text/change.ts';
import type { Position } from '../../text/position.ts';
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import type { VisualArea } from '../marks/buffer-marks.ts';

/** Putting `lines` in the place of `count` lines from `line` on takes an edit back. Doing so gives the reverse entry. */
export interface UndoEntry {
  readonly line: number;
  count: number;
  readonly lines: readonly ByteString[];
  /** The edits that are taken back, in the order in which they were made. */
  readonly splices: Splice[];
}

/** What is restored with the text. Like the entries, it is swapped for the present state at each undo and redo. */
export interface StepState {
  isModified: boolean;
  readonly isEmpty: boolean;
  readonly marks: ReadonlyMap<ByteString, Position> | undefined;
  readonly visual: VisualArea | undefined;
}

export class UndoStep {
  /** The branch that redo follows comes first. */
  readonly children: UndoStep[] = [];
  /** In the order in which they were recorded. They are applied from the last to the first. */
  entries: UndoEntry[] = [];
  /** The step read the file again. Clients are told to do the same when it is undone or redone. */
  isReload = false;
  /** In seconds since 1970. */
  time = Math.floor(Date.now() / 1000);
  /** The number of the last write of the text that this step leads to, or 0. */
  saveNumber = 0;

  constructor(
    /** Counts the steps of the buffer, from 1. */
    public sequence: number,
    public parent: UndoStep | undefined,
    /** The cursor before the step. */
    public cursor: Position | undefined,
    public state: StepState,
  ) {}
}

function newRoot(): UndoStep {
  return new UndoStep(0, undefined, undefined, {
    isModified: false,
    isEmpty: true,
    marks: undefined,
    visual: undefined,
  });
}

export class UndoTree {
  /** Stands for the oldest text that can be reached. It has no entries. */
  root = newRoot();
  /** The step whose text the buffer holds. */
  current = this.root;
  /** Whether the next change joins `current`. */
  isOpen = false;
  /** The id of the seat that began `current`. Another seat's change never joins it. */
  author = 1;
  /** It records a preview, and so keeps every step. */
  isTrial = false;
  /** The direction of the last `u` or CTRL-R since a change. */
  wasUndoing = false;
  stepCount = 0;
  lastSequence = 0;
  /** What `changenr()` gives. */
  sequence = 0;
  lastSave = 0;
  /** The number of the last write at or before the present text. */
  currentSave = 0;
  /** The time of the step that was last made, undone or redone. */
  time = 0;
  /** For `U`: the line that was last changed, as it was before. */
  lineBackup: { readonly line: number; readonly text: ByteString; readonly column: number } | undefined;

  addStep(cursor: Position | undefined, state: StepState): UndoStep {
    const step = new UndoStep(++this.lastSequence, this.current, cursor, state);
    this.current.children.unshift(step);
    this.current = step;
    this.sequence = step.sequence;
    this.time = step.time + 1;
    this.stepCount++;
    this.isOpen = true;
    this.wasUndoing = false;
    return step;
  }

  /** Forgets the oldest steps, and the oldest branches first, until at most `limit` are left. */
  trim(limit: number): void {
    while (this.stepCount > limit) {
      const { root } = this;
      const oldest = root.children[root.children.length - 1];
      if (root.children.length > 1 || root === this.current) {
        this.remove(oldest);
        continue;
      }
      this.root = Object.assign(oldest, { parent: undefined, entries: [], sequence: 0 });
      this.stepCount--;
    }
  }

  /** Forgets a step that is not on the way to `current`, and all that follow from it. */
  remove(step: UndoStep): void {
    step.parent?.children.splice(step.parent.children.indexOf(step), 1);
    this.stepCount -= this.stepsFrom(step).length;
  }

  clear(): void {
    this.current = this.root = newRoot();
    this.stepCount = 0;
    this.isOpen = false;
  }

  /** `top` and all steps that follow from it. */
  stepsFrom(top: UndoStep = this.root): UndoStep[] {
    const steps = [top];
    for (const step of steps) steps.push(...step.children);
    return steps;
  }
}

const historyOf = attached((_buffer: TextBuffer) => ({ tree: new UndoTree() }));

export function undoTreeOf(buffer: TextBuffer): UndoTree {
  return historyOf(buffer).tree;
}

/** Gives the buffer another history, which must lead to the text that it holds. */
export function setUndoTree(buffer: TextBuffer, tree: UndoTree): void {
  historyOf(buffer).tree = tree;
}
