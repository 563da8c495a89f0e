// Ways to find the items that two sequences have in common. Items are numbers, equal where their lines are.

/** One of the two sequences, and the items of it that the other one lacks. */
export interface Side {
  readonly items: readonly number[];
  readonly changed: Uint8Array;
}

/** The items from `a` up to `endA` on one side, and from `b` up to `endB` on the other. */
interface Box {
  readonly a: number;
  readonly endA: number;
  readonly b: number;
  readonly endB: number;
}

export type Algorithm = 'myers' | 'minimal' | 'patience' | 'histogram';

/** With more edits than this in one box, only `minimal` goes on looking for the shortest script. */
const maxEffort = 1024;
/** A line that occurs more often than this says little about where the texts correspond. */
const maxOccurrences = 64;

class Comparison {
  private readonly pending: { readonly box: Box; readonly algorithm: Algorithm }[] = [];

  constructor(
    private readonly left: Side,
    private readonly right: Side,
    private readonly poll: () => void,
  ) {}

  run(algorithm: Algorithm): void {
    this.pending.push({ box: { a: 0, endA: this.left.items.length, b: 0, endB: this.right.items.length }, algorithm });
    for (let task = this.pending.pop(); task; task = this.pending.pop()) {
      this.poll();
      const box = task.algorithm === 'patience' ? task.box : this.withoutCommonEnds(task.box);
      if (box.a === box.endA || box.b === box.endB) {
        this.left.changed.fill(1, box.a, box.endA);
        this.right.changed.fill(1, box.b, box.endB);
      } else this.divide(box, task.algorithm);
    }
  }

  /** Splits a box into those that lie between some common runs. */
  private divide(box: Box, algorithm: Algorithm): void {
    const runs = this.commonRuns(box, algorithm);
    if (runs.length === 0) return void this.pending.push({ box, algorithm: 'myers' });
    let { a, b } = box;
    for (const run of [...runs, { ...box, a: box.endA, b: box.endB }]) {
      this.pending.push({ box: this.withoutCommonEnds({ a, endA: run.a, b, endB: run.b }), algorithm });
      [a, b] = [run.endA, run.endB];
    }
  }

  private commonRuns(box: Box, algorithm: Algorithm): Box[] {
    if (algorithm === 'patience') return this.uniqueItemsInOrder(box);
    if (algorithm === 'histogram') return this.rarestRun(box);
    const [a, b] = this.middleOfShortestScript(box, algorithm === 'minimal' ? Infinity : maxEffort);
    return [{ a, endA: a, b, endB: b }];
  }

  private withoutCommonEnds({ a, endA, b, endB }: Box): Box {
    const [left, right] = [this.left.items, this.right.items];
    for (; a < endA && b < endB && left[a] === right[b]; a++) b++;
    for (; a < endA && b < endB && left[endA - 1] === right[endB - 1]; endA--) endB--;
    return { a, endA, b, endB };
  }

  /** Myers' search from both corners. The arrays hold how far along the left side each diagonal has got. */
  private middleOfShortestScript({ a, endA, b, endB }: Box, effort: number): [number, number] {
    const [left, right] = [this.left.items, this.right.items];
    const [width, height] = [endA - a, endB - b];
    const limit = Math.min(Math.ceil((width + height) / 2), effort) + 1;
    const fromStart = new Int32Array(2 * limit + 1).fill(-1);
    const fromEnd = fromStart.slice();
    const advance = (reach: Int32Array, diagonal: number, cost: number): number => {
      const [byDeleting, byInserting] = [reach[limit + diagonal - 1], reach[limit + diagonal + 1]];
      const deleted = byDeleting >= 0 && byDeleting < width ? byDeleting + 1 : -1;
      let x = cost === 0 ? 0 : Math.max(deleted, byInserting - diagonal <= height ? byInserting : -1);
      if (x < 0) return -1;
      const end = Math.min(width, height + diagonal);
      if (reach === fromStart) while (x < end && left[a + x] === right[b + x - diagonal]) x++;
      else while (x < end && left[endA - 1 - x] === right[endB - 1 - x + diagonal]) x++;
      return (reach[limit + diagonal] = x);
    };
    const meets = (x: number, other: Int32Array, diagonal: number): boolean => {
      const opposite = other[limit + width - height - diagonal] ?? -1;
      return x >= 0 && opposite >= 0 && x + opposite >= width;
    };
    const isOdd = (width + height) % 2 === 1;
    let furthest: [number, number] = [a, b];
    for (let cost = 0; cost < limit; cost++) {
      this.poll();
      for (let diagonal = cost; diagonal >= -cost; diagonal -= 2) {
        const x = advance(fromStart, diagonal, cost);
        if (isOdd && meets(x, fromEnd, diagonal)) return [a + x, b + x - diagonal];
        if (x >= 0 && a + b + 2 * x - diagonal > furthest[0] + furthest[1]) furthest = [a + x, b + x - diagonal];
      }
      for (let diagonal = -cost; diagonal <= cost; diagonal += 2) {
        const x = advance(fromEnd, diagonal, cost);
        if (!isOdd && meets(x, fromStart, diagonal)) return [endA - x, endB - x + diagonal];
      }
    }
    return furthest;
  }

  /** The longest series of items that occur once on each side, and in the same order. */
  private uniqueItemsInOrder({ a, endA, b, endB }: Box): Box[] {
    interface Link extends Box {
      readonly previous: Link | undefined;
    }
    const partners = placesOf(this.right.items, b, endB);
    const piles: Link[] = [];
    for (const [item, places] of placesOf(this.left.items, a, endA)) {
      const others = partners.get(item);
      if (places.length > 1 || others?.length !== 1) continue;
      let [low, high] = [0, piles.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (piles[middle].b < others[0]) low = middle + 1;
        else high = middle;
      }
      piles[low] = { a: places[0], endA: places[0] + 1, b: others[0], endB: others[0] + 1, previous: piles[low - 1] };
    }
    const series: Box[] = [];
    for (let link = piles.at(-1); link; link = link.previous) series.push(link);
    return series.reverse();
  }

  /** The common run that holds the rarest item, or the longest such run. */
  private rarestRun(box: Box): Box[] {
    const [left, right] = [this.left.items, this.right.items];
    const places = placesOf(left, box.a, box.endA);
    let best: Box[] = [];
    let [bestRarity, bestLength] = [maxOccurrences, 0];
    for (let index = box.b, next = index + 1; index < box.endB; index = next++) {
      const candidates = places.get(right[index]) ?? [];
      if (candidates.length > bestRarity) continue;
      for (const place of candidates) {
        let [a, endA, b, endB] = [place, place + 1, index, index + 1];
        for (; a > box.a && b > box.b && left[a - 1] === right[b - 1]; a--) b--;
        for (; endA < box.endA && endB < box.endB && left[endA] === right[endB]; endA++) endB++;
        const rarity = left
          .slice(a, endA)
          .reduce((least, item) => Math.min(least, places.get(item)?.length ?? 0), Infinity);
        next = Math.max(next, endB);
        if (rarity < bestRarity || endA - a > bestLength)
          [best, bestRarity, bestLength] = [[{ a, endA, b, endB }], rarity, endA - a];
      }
    }
    return best;
  }
}

function placesOf(items: readonly number[], start: number, end: number): Map<number, number[]> {
  const places = new Map<number, number[]>();
  for (let index = start; index < end; index++) {
    const known = places.get(items[index]);
    if (known) known.push(index);
    else places.set(items[index], [index]);
  }
  return places;
}

/** Myers' search is quick where the sides are alike, so it is spared the items that only one side has. */
function sharedPart(side: Side, other: Side): { readonly part: Side; readonly indexes: readonly number[] } {
  const present = new Set(other.items);
  const indexes = [...side.items.keys()].filter((index) => present.has(side.items[index]));
  return {
    indexes,
    part: { items: indexes.map((index) => side.items[index]), changed: new Uint8Array(indexes.length) },
  };
}

export function markChanges(left: Side, right: Side, algorithm: Algorithm, poll: () => void): void {
  if (algorithm === 'patience' || algorithm === 'histogram') return new Comparison(left, right, poll).run(algorithm);
  const shared = [sharedPart(left, right), sharedPart(right, left)];
  new Comparison(shared[0].part, shared[1].part, poll).run(algorithm);
  [left, right].forEach(({ changed }, which) => {
    const { part, indexes } = shared[which];
    changed.fill(1);
    indexes.forEach((index, position) => (changed[index] = part.changed[position]));
  });
}
