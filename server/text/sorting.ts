// Sorting many byte strings. Comparing two strings is slow, so they are sorted as numbers, four bytes at a time.
import type { ByteString } from './bytes.ts';

/** Fewer strings than this are compared directly. */
const leastRun = 24;
/** Which half of a 64-bit number is the less significant one. */
const low = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 0 : 1;
const high = 1 - low;

/** The four bytes from `depth` on, with zeros past the end. */
function bytesAt(text: ByteString, depth: number): number {
  const end = Math.min(depth + 4, text.length);
  let value = 0;
  for (let index = depth; index < end; index++) value |= text.charCodeAt(index) << (8 * (3 - index + depth));
  return value;
}

/** The indexes of `keys` in ascending order of the keys. Equal keys keep their order. `poll` may throw to give up. */
export function sortedOrder(keys: readonly ByteString[], poll: () => void): number[] {
  // Each entry has some bytes of a key in its high half, and the key's index in its low half.
  const entries = new BigUint64Array(keys.length);
  const halves = new Uint32Array(entries.buffer);
  const order = keys.map((_key, index) => index);
  const compare = (left: number, right: number): number =>
    keys[left] < keys[right] ? -1 : Number(keys[left] !== keys[right]);

  const sortDirectly = (from: number, to: number): void =>
    order
      .slice(from, to)
      .sort(compare)
      .forEach((index, offset) => (order[from + offset] = index));

  const runs = [{ from: 0, to: keys.length, depth: 0 }];
  for (let run; (run = runs.pop());) {
    poll();
    const { from, to, depth } = run;
    let longest = 0;
    for (let at = from; at < to && to - from >= leastRun; at++) {
      const key = keys[order[at]];
      halves[2 * at + high] = bytesAt(key, depth);
      halves[2 * at + low] = order[at];
      longest = Math.max(longest, key.length);
    }
    if (longest <= depth) {
      sortDirectly(from, to);
      continue;
    }
    entries.subarray(from, to).sort();
    for (let at = from, start = from; at < to; at++) {
      order[at] = halves[2 * at + low];
      if (at + 1 < to && halves[2 * at + 2 + high] === halves[2 * at + high]) continue;
      if (at > start) runs.push({ from: start, to: at + 1, depth: depth + 4 });
      start = at + 1;
    }
  }
  return order;
}
