import type { Change } from '../../../text/change.ts';

/** Lines that wait to be visited in order while the text changes. A line that is deleted drops out. */
export class MarkedLines {
  /** Ascending from `next` on. A line's number is its entry plus `shift`, so moving them all costs nothing. */
  private next = 0;
  private shift = 0;

  constructor(private readonly entries: number[]) {}

  take(): number | undefined {
    return this.next < this.entries.length ? this.entries[this.next++] + this.shift : undefined;
  }

  /** The index of the first waiting line at or after `line`. */
  private indexOf(line: number): number {
    let [low, high] = [this.next, this.entries.length];
    if (low < high && this.entries[low] + this.shift >= line) return low;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.entries[middle] + this.shift < line) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** It costs as much as the shorter of the two runs of waiting lines, before and after the change. */
  follow({ line, removed, lines }: Change): void {
    const { entries } = this;
    const growth = lines.length - removed;
    if (growth === 0) return;
    const lost = this.indexOf(line + Math.min(removed, lines.length));
    const after = this.indexOf(line + removed);
    if (lost - this.next <= entries.length - after) {
      for (let index = lost - 1; index >= this.next; index--) entries[index + after - lost] = entries[index] - growth;
      this.next += after - lost;
      this.shift += growth;
    } else {
      for (let index = after; index < entries.length; index++) entries[index] += growth;
      entries.splice(lost, after - lost);
    }
  }
}
