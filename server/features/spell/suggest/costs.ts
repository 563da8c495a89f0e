// What each kind of slip costs. The figures are those that Neovim's `z=` shows under 'verbose'.
import type { ByteString } from '../../../text/bytes.ts';
import type { Dictionary } from '../dictionary.ts';

export const Cost = {
  removeAccent: 28,
  addAccent: 30,
  fromFile: 30,
  similarLetter: 33,
  /** The most that `familiarity` takes off. */
  mostFamiliar: 50,
  wrongCase: 52,
  listedReplacement: 65,
  removeDouble: 66,
  addDouble: 67,
  swap: 75,
  replace: 93,
  remove: 94,
  add: 96,
  swapAcross: 110,
  split: 149,
  rare: 180,
  otherRegion: 200,
  unwantedSplit: 249,
  /** Of two words that sound nothing alike. */
  otherSound: 288,
  /** No change costs this much. */
  limit: 350,
} as const;

/** What is taken off for a word that has been seen before. */
export function familiarity(dictionary: Dictionary, word: ByteString): number {
  const count = dictionary.counts.get(word) ?? 0;
  return count === 0 ? 0 : count < 10 ? 30 : count < 100 ? 40 : Cost.mostFamiliar;
}

/** The cost of turning `bad` into `good`, byte by byte. It gives up at `limit`. */
export function editCost(bad: ByteString, good: ByteString, limit = Infinity): number {
  let [older, previous]: number[][] = [[], Array.from({ length: good.length + 1 }, (_, index) => index * Cost.add)];
  for (let row = 1; row <= bad.length; row++) {
    const costs = [row * Cost.remove];
    for (let column = 1; column <= good.length; column++) {
      const isSwapped = row > 1 && column > 1 && bad[row - 1] === good[column - 2] && bad[row - 2] === good[column - 1];
      costs[column] = Math.min(
        previous[column - 1] + (bad[row - 1] === good[column - 1] ? 0 : Cost.replace),
        previous[column] + Cost.remove,
        costs[column - 1] + Cost.add,
        isSwapped ? older[column - 2] + Cost.swap : Infinity,
      );
    }
    if (costs.every((cost) => cost >= limit)) return limit;
    [older, previous] = [previous, costs];
  }
  return previous[good.length];
}

/** Of two folded sounds, which count as unlike if more than two changes part them. A `*` is a leading vowel. */
export function soundCost(bad: ByteString, good: ByteString): number {
  let [left, right, extra] = [bad, good, 0];
  if ((left[0] === '*') !== (right[0] === '*')) {
    const [voiced, other] = left[0] === '*' ? [left, right] : [right, left];
    if (other === '') return voiced.length === 1 ? Cost.remove : Cost.otherSound;
    if (voiced[1] !== other[1] && (voiced.length < 2 || other.length < 2 || voiced[2] !== other[2])) {
      [left, right, extra] = [voiced.slice(1), other, Math.floor((2 * Cost.remove) / 3)];
    }
  }
  if (Math.abs(left.length - right.length) > 2) return Cost.otherSound;
  const cost = left.length > right.length ? editCost(left, right) : editCost(right, left);
  return cost > 2 * Cost.add ? Cost.otherSound : cost + extra;
}

/** The score of a suggestion whose sound has been compared. */
export const blend = (spelling: number, sound: number): number => Math.floor((3 * spelling + sound) / 4);
