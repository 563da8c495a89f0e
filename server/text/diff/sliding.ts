// A run of changed lines can often stand in several places. These functions choose the one that reads best.
import type { ByteString } from '../bytes.ts';
import type { Side } from './algorithms.ts';

/** A run of changed items, which may be empty. The n-th runs of the two sides face each other. */
class Run {
  start = 0;
  end = 0;

  constructor(private readonly side: Side) {
    this.absorbBelow();
  }

  get size(): number {
    return this.end - this.start;
  }

  toNext(): boolean {
    if (this.end === this.side.items.length) return false;
    this.start = ++this.end;
    this.absorbBelow();
    return true;
  }

  toPrevious(): void {
    this.end = --this.start;
    this.absorbAbove();
  }

  slideDown(): boolean {
    const { items, changed } = this.side;
    if (items[this.start] !== items[this.end]) return false;
    changed[this.start++] = 0;
    changed[this.end++] = 1;
    this.absorbBelow();
    return true;
  }

  slideUp(): boolean {
    const { items, changed } = this.side;
    if (items[this.start - 1] !== items[this.end - 1]) return false;
    changed[--this.start] = 1;
    changed[--this.end] = 0;
    this.absorbAbove();
    return true;
  }

  private absorbBelow(): void {
    while (this.side.changed[this.end]) this.end++;
  }

  private absorbAbove(): void {
    while (this.side.changed[this.start - 1]) this.start--;
  }
}

/** How bad it is to cut a text above the line `index`: least after a blank line and where the indent is small. */
function costOfCut(lines: readonly ByteString[], index: number): number {
  const isBlank = (line: ByteString | undefined): boolean => line?.trim() === '';
  const following = lines.slice(index, index + 20).find((line) => !isBlank(line)) ?? '';
  const indent = following.replaceAll('\t', ' '.repeat(8)).search(/\S|$/);
  return 4 * indent + (isBlank(lines[index - 1]) || index === 0 ? 0 : isBlank(lines[index]) ? 1 : 2);
}

/** The places further up than this are not weighed. */
const maxLift = 100;

function liftByIndent({ start, end }: Run, room: number, lines: readonly ByteString[]): number {
  const costs = Array.from(
    { length: Math.min(room, maxLift) + 1 },
    (_, lift) => costOfCut(lines, start - lift) + costOfCut(lines, end - lift),
  );
  return costs.indexOf(Math.min(...costs));
}

/** Joins the runs of `side` that can meet. Each then faces a change if it can, and otherwise goes down or by `lines`' indent. */
export function slideRuns(side: Side, other: Side, lines: readonly ByteString[] | undefined): void {
  const [run, facing] = [new Run(side), new Run(other)];
  do {
    if (run.size === 0) continue;
    let [size, highestEnd, facedEnd] = [0, 0, -1];
    while (size !== run.size) {
      size = run.size;
      while (run.slideUp()) facing.toPrevious();
      highestEnd = run.end;
      facedEnd = facing.size > 0 ? run.end : -1;
      while (run.slideDown() && facing.toNext()) if (facing.size > 0) facedEnd = run.end;
    }
    let lift = facedEnd >= 0 ? run.end - facedEnd : lines ? liftByIndent(run, run.end - highestEnd, lines) : 0;
    for (; lift > 0 && run.slideUp(); lift--) facing.toPrevious();
  } while (run.toNext() && facing.toNext());
}
