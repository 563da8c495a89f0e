// Splits a block of changed lines, so that the lines that have most in common stand beside each other.
import type { ByteString } from '../bytes.ts';
import type { Block } from './blocks.ts';

const maxComparedLength = 799;
/** The work grows with the product of the line counts. A block that needs more steps than this stays whole. */
const maxSteps = 4_000_000;

/** The length of the longest common subsequence. */
function likeness(first: ByteString, second: ByteString): number {
  const row = new Uint16Array(Math.min(second.length, maxComparedLength) + 1);
  for (let index = 0; index < Math.min(first.length, maxComparedLength); index++) {
    const code = first.charCodeAt(index);
    for (let column = 1, diagonal = 0; column < row.length; column++) {
      const above = row[column];
      row[column] = code === second.charCodeAt(column - 1) ? diagonal + 1 : Math.max(above, row[column - 1]);
      diagonal = above;
    }
  }
  return row[row.length - 1];
}

/**
 * The ways through a block. A place says how many lines of each text are used up, as the digits of one number. A row
 * takes the next line of some of the texts, and is written as a set of bits.
 */
class Paths {
  private readonly strides: number[] = [];
  readonly size: number;
  private readonly likenesses = new Map<number, number>();
  private readonly turns = new Map<number, { readonly count: number; readonly row: number }>();
  private scores = new Int32Array(0);

  constructor(private readonly texts: readonly (readonly ByteString[])[]) {
    this.size = texts.reduce((stride, lines) => (this.strides.push(stride), stride * (lines.length + 1)), 1);
  }

  /** The rows of the path with the best score, and of those the one that changes least from row to row. */
  bestRows(poll: () => void): number[] {
    this.scores = new Int32Array(this.size);
    for (let place = 1; place < this.size; place++) {
      poll();
      for (const row of this.rowsTo(place)) this.scores[place] = Math.max(this.scores[place], this.score(place, row));
    }
    const rows: number[] = [];
    for (let place = this.size - 1, row = 0; place > 0; place = this.before(place, row))
      rows.push((row = this.smoothest(place, row).row));
    return rows.reverse();
  }

  private used(place: number, side: number): number {
    return Math.floor(place / this.strides[side]) % (this.texts[side].length + 1);
  }

  private before(place: number, row: number): number {
    return this.strides.reduce((rest, stride, side) => rest - ((row >> side) & 1) * stride, place);
  }

  /** The rows that can end at `place`: those with the earlier texts first. */
  private rowsTo(place: number): number[] {
    let rows = [0];
    for (let side = 0; side < this.texts.length; side++)
      if (this.used(place, side) > 0) rows = rows.flatMap((row) => [row | (1 << side), row]);
    return rows.slice(0, -1);
  }

  /** The best score of a path that reaches `place` by `row`. A row of many lines counts as two pairs. */
  private score(place: number, row: number): number {
    let [sum, pairs] = [0, 0];
    for (let left = 0; row >> left > 1; left++) {
      for (let right = left + 1; (row >> left) & 1 && row >> right > 0; right++) {
        if (!((row >> right) & 1)) continue;
        sum += this.likenessAt(place, left, right);
        pairs++;
      }
    }
    return this.scores[this.before(place, row)] + (pairs > 1 ? Math.floor((2 * sum) / pairs) : sum);
  }

  private likenessAt(place: number, left: number, right: number): number {
    const [a, b] = [this.used(place, left), this.used(place, right)];
    const key = a * this.strides[left] + b * this.strides[right];
    let known = this.likenesses.get(key);
    if (known === undefined)
      this.likenesses.set(key, (known = likeness(this.texts[left][a - 1], this.texts[right][b - 1])));
    return known;
  }

  /** The last row of the best path to `place` with the fewest turns, given the row that comes `next`. */
  private smoothest(place: number, next: number): { readonly count: number; readonly row: number } {
    const key = place * 256 + next;
    let best = this.turns.get(key) ?? (place === 0 ? { count: 0, row: 0 } : undefined);
    if (best) return best;
    best = { count: Infinity, row: 0 };
    for (const row of this.rowsTo(place)) {
      if (this.score(place, row) !== this.scores[place]) continue;
      const count = this.smoothest(this.before(place, row), row).count + Number(row !== next);
      if (count < best.count) best = { count, row };
    }
    this.turns.set(key, best);
    return best;
  }
}

/** `texts` holds the lines of `block`, for at most eight texts. */
export function alignBlock(block: Block, texts: readonly (readonly ByteString[])[], poll: () => void): Block[] {
  const paths = new Paths(texts);
  const filled = block.counts.filter((count) => count > 0).length;
  if (filled < 2 || paths.size * 2 ** filled > maxSteps) return [block];
  const parts: { starts: number[]; counts: number[] }[] = [];
  const next = [...block.starts];
  paths.bestRows(poll).forEach((row, index, rows) => {
    if (row !== rows[index - 1]) parts.push({ starts: [...next], counts: next.map(() => 0) });
    for (let side = 0; side < next.length; side++) {
      parts[parts.length - 1].counts[side] += (row >> side) & 1;
      next[side] += (row >> side) & 1;
    }
  });
  return parts;
}
