// The differences between any number of texts, each of which was compared with the first.
import type { Hunk } from './lines.ts';

/** Items that stand beside each other in all the texts: in text `n`, `counts[n]` of them after `starts[n]` others. */
export interface Block {
  readonly starts: readonly number[];
  readonly counts: readonly number[];
}

export function endOf({ starts, counts }: Block, side: number): number {
  return starts[side] + counts[side];
}

/** The block from the start of `first` to the end of `last`. */
export function spanning(first: Block, last: Block): Block {
  return { starts: first.starts, counts: first.starts.map((start, side) => endOf(last, side) - start) };
}

/** `comparisons[n]` holds the hunks between text 0 and text `n + 1`. Hunks that touch in text 0 share a block. */
export function mergeHunks(comparisons: readonly (readonly Hunk[])[]): Block[] {
  const hunks = comparisons
    .flatMap((list, index) => list.map((hunk) => ({ hunk, side: index + 1 })))
    .sort((left, right) => left.hunk.startA - right.hunk.startA);
  /** How far each text is ahead of the first. */
  const leads = new Array<number>(comparisons.length + 1).fill(0);
  const blocks: Block[] = [];
  for (let index = 0; index < hunks.length;) {
    let end = hunks[index].hunk.startA;
    const starts = leads.map((lead) => end + lead);
    for (const seen = new Set<number>(); index < hunks.length && hunks[index].hunk.startA <= end; index++) {
      const { hunk, side } = hunks[index];
      // Hunks that were left out, such as those of blank lines, have changed the lead too.
      if (seen.size < seen.add(side).size) starts[side] = Math.max(0, starts[0] + hunk.startB - hunk.startA);
      end = Math.max(end, hunk.startA + hunk.countA);
      leads[side] = hunk.startB + hunk.countB - hunk.startA - hunk.countA;
    }
    blocks.push({ starts, counts: leads.map((lead, side) => Math.max(0, end + lead - starts[side])) });
  }
  return blocks;
}

/** The index of the first block that ends at or after `place` in text `side`; the length if there is none. */
export function firstBlockReaching(blocks: readonly Block[], side: number, place: number): number {
  let [low, high] = [0, blocks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (endOf(blocks[middle], side) < place) low = middle + 1;
    else high = middle;
  }
  return low;
}
