/** A list of everything that a result was made from. While it stays the same, so does the result. */
export type Stamp = readonly unknown[];

export function isSameStamp(left: Stamp, right: Stamp): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}
