import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { lineHeight } from '../../editor/geometry/viewport.ts';
import type { Folding, Window } from '../../editor/window.ts';
import type { AppliedChange } from '../../text/change.ts';
import type { LineRange } from '../../text/position.ts';
import { applyVerdict, buildFolds, foldJudgesOf, type Verdict } from './levels.ts';
import { carryStates, type Fold, foldsAt, insertLines, moveLinesDown, removeLines } from './tree.ts';

/** The folds of one window. Computed ones catch up with the text when they are next read. */
export class WindowFolds implements Folding {
  /** Goes up whenever a fold is made, moved, opened or closed. */
  version = 0;
  private tree: Fold[] = [];
  /** One for each line, under a method that computes folds. */
  private verdicts: (Verdict | undefined)[] | undefined;
  /** The lines whose verdicts are missing. */
  private stale: LineRange | undefined;
  /** Set while verdicts are worked out or rows are counted, when all folds count as open. */
  private isBusy = false;

  constructor(private readonly window: Window) {}

  get folds(): Fold[] {
    if (!this.isBusy && this.window.options.foldmethod !== 'manual') this.catchUp();
    return this.tree;
  }

  /** Call it after changing `folds`. */
  touch(): void {
    this.version++;
    this.window.folding = this.tree.length > 0 || this.window.options.foldmethod !== 'manual' ? this : undefined;
  }

  replace(folds: Fold[]): void {
    this.tree = folds;
    this.recompute();
  }

  recompute(): void {
    this.verdicts = undefined;
    this.touch();
  }

  /** Whether a fold at `depth` is closed, however small it is. */
  isClosed(fold: Fold, depth: number): boolean {
    return fold.isClosed ?? depth > this.window.options.foldlevel;
  }

  /** The folds that hold `line` down to the first that is shown closed, and whether there is such a one. */
  shownAt(line: number): { readonly path: Fold[]; readonly isClosed: boolean } {
    const { options, buffer } = this.window;
    const path = this.isBusy || !options.foldenable || buffer.program ? [] : foldsAt(this.folds, line);
    const index = path.findIndex((fold, at) => this.isClosed(fold, at + 1));
    const isClosed = index >= 0 && !this.isSmall(path[index]);
    return { path: isClosed ? path.slice(0, index + 1) : path, isClosed };
  }

  closedAt(line: number): LineRange | undefined {
    const { path, isClosed } = this.shownAt(line);
    const fold = isClosed ? path.at(-1) : undefined;
    return fold && { first: fold.first, last: Math.min(fold.last, this.window.buffer.text.lineCount) };
  }

  /** As `foldlevel()`. While 'foldexpr' runs, only lines that it has passed have a level. */
  levelAt(line: number): number {
    if (!this.isBusy) return foldsAt(this.folds, line).length;
    const verdicts = this.verdicts ?? [];
    let start = line - 1;
    while (start > 0 && typeof verdicts[start] === 'string') start--;
    const known = verdicts.slice(start, line);
    if (known.length === 0 || known.includes(undefined)) return -1;
    return (known as Verdict[]).reduce((levels, verdict) => applyVerdict(verdict, levels.after), applyVerdict(0, 0))
      .level;
  }

  follow(change: AppliedChange, isInserting: boolean): void {
    const { line, removed, lines, splices } = change;
    const moved = splices.findIndex((splice) => splice.moved);
    if (moved > 0)
      this.moveLines(
        { first: splices[moved - 1].start.line, last: splices[moved - 1].oldEnd.line - 1 },
        splices[moved].start.line,
      );
    else if (this.window.buffer.isEmpty) this.tree = [];
    // A change without splices is half of a move, and the other half tells all.
    else if (lines.length > removed && splices.length > 0)
      insertLines(this.tree, line + removed, lines.length - removed, isInserting && removed > 0);
    else if (lines.length < removed && (splices.length > 0 || lines.length > 0))
      removeLines(this.tree, { first: line + lines.length, last: line + removed - 1 });
    if (moved > 0 || lines.length !== removed) this.touch();
    if (!this.verdicts) return;
    if (lines.length !== removed)
      this.verdicts = this.verdicts
        .slice(0, line - 1)
        .concat(new Array<undefined>(lines.length), this.verdicts.slice(line - 1 + removed));
    else this.verdicts.fill(undefined, line - 1, line - 1 + removed);
    const { first = line, last = 0 } = this.stale ?? {};
    this.stale = {
      first: Math.min(first, line),
      last: Math.max(last >= line ? last + lines.length - removed : last, line + lines.length - 1),
    };
  }

  private moveLines(range: LineRange, target: number): void {
    this.tree =
      target > range.first
        ? moveLinesDown(this.tree, range, target + range.last - range.first)
        : moveLinesDown(this.tree, { first: target, last: range.first - 1 }, range.last);
  }

  private get ctx(): Context {
    return this.window.tabPage.seat.context;
  }

  private isSmall({ first, last }: Fold): boolean {
    const { foldminlines } = this.window.options;
    if (last - first >= foldminlines) return false;
    return this.whileBusy(() => {
      let rows = 0;
      for (let line = first; line <= Math.min(last, this.window.buffer.text.lineCount); line++)
        rows += lineHeight(this.ctx, this.window, line);
      return rows <= foldminlines;
    });
  }

  private catchUp(): void {
    const { ctx, window } = this;
    const { lineCount } = window.buffer.text;
    const { foldmethod } = window.options;
    // Text that is being typed is often unbalanced, and would make folds jump.
    const waits = ctx.seat.mode === 'insert' && foldmethod !== 'indent';
    if (this.verdicts && (!this.stale || waits)) return;
    const { first, last } = this.verdicts && this.stale ? this.stale : { first: 1, last: lineCount };
    const editedLine = this.verdicts ? window.cursor.line : 0;
    const verdicts = (this.verdicts ??= new Array<undefined>(lineCount));
    this.stale = undefined;
    const judge = foldJudgesOf(ctx.editor)[foldmethod];
    const changes = (line: number): boolean => {
      ctx.editor.interrupt.poll();
      return verdicts[line - 1] !== (verdicts[line - 1] = judge?.(ctx, window, line) ?? 0);
    };
    // A verdict may depend on other lines, so the work goes on in both directions until one stays the same.
    this.whileBusy(() => {
      for (let line = Math.min(first - 1, lineCount); line >= 1 && changes(line);) line--;
      for (let line = first; line <= lineCount && (changes(line) || line <= last);) line++;
    });
    const folds = buildFolds(verdicts as Verdict[]);
    carryStates(this.tree, folds, editedLine);
    this.tree = folds;
    this.version++;
  }

  private whileBusy<Result>(action: () => Result): Result {
    this.isBusy = true;
    try {
      return action();
    } catch (error) {
      this.verdicts = undefined;
      throw error;
    } finally {
      this.isBusy = false;
    }
  }
}

export const foldsOf = attached((window: Window) => new WindowFolds(window));

export function recomputeFolds(window: Window): void {
  foldsOf(window).recompute();
}
