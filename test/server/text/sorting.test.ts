import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortedOrder } from '../../../server/text/sorting.ts';

test('the order is that of a stable sort by bytes', () => {
  const key = fc
    .tuple(fc.constantFrom('', 'same start'), fc.stringMatching(/^[\x00a\xff]{0,6}$/))
    .map((parts) => parts.join(''));
  const property = fc.property(fc.array(key, { maxLength: 400, size: 'max' }), (keys) => {
    const compare = (left, right) => Number(keys[left] > keys[right]) - Number(keys[left] < keys[right]);
    expect(sortedOrder(keys, () => {})).toEqual([...keys.keys()].sort(compare));
  });
  fc.assert(property, { numRuns: 40 });
});
