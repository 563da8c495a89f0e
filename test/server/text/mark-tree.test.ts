import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Mark, MarkTree } from '../../../server/text/mark-tree.ts';

// The model keeps its text as a string and its marks as offsets into it.
const positionOf = (text, offset) => {
  const before = text.slice(0, offset).split('\n');
  return { line: before.length, column: before.at(-1).length };
};

const follow = (offset, rightGravity, from, to, length) =>
  offset < from ? offset : offset > to ? offset + length - (to - from) : from + (rightGravity ? length : 0);

const text = fc.stringMatching(/^[ab\n]{0,12}$/);
const step = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.record({
      add: fc.nat(),
      end: fc.option(fc.nat(), { nil: undefined }),
      gravities: fc.tuple(fc.boolean(), fc.boolean()),
    }),
  },
  { weight: 1, arbitrary: fc.record({ remove: fc.nat() }) },
  { weight: 2, arbitrary: fc.record({ at: fc.nat(), count: fc.nat(12), text }) },
);

test('a mark tree behaves as a list of offsets', () => {
  fc.assert(
    fc.property(fc.array(step, { maxLength: 80, size: 'max' }), fc.nat(12), fc.nat(4), (steps, first, span) => {
      let content = 'one\ntwo\n\nthree\nfour\n'.repeat(3);
      const tree = new MarkTree();
      const model = [];
      for (const each of steps) {
        const size = content.length + 1;
        if ('add' in each) {
          const entry = { mark: new Mark(...each.gravities), start: each.add % size, end: each.end && each.end % size };
          tree.insert(
            entry.mark,
            positionOf(content, entry.start),
            entry.end === undefined ? undefined : positionOf(content, entry.end),
          );
          model.push(entry);
        } else if ('remove' in each) {
          for (const { mark } of model.splice(each.remove % (model.length || 1), 1)) tree.remove(mark);
        } else {
          const from = each.at % size;
          const to = Math.min(from + each.count, content.length);
          const next = content.slice(0, from) + each.text + content.slice(to);
          const newEnd = positionOf(next, from + each.text.length);
          tree.splice({
            start: positionOf(content, from),
            oldEnd: positionOf(content, to),
            newEnd,
            oldBytes: to - from,
            newBytes: each.text.length,
          });
          for (const entry of model) {
            entry.start = follow(entry.start, entry.mark.rightGravity, from, to, each.text.length);
            if (entry.end !== undefined)
              entry.end = follow(entry.end, entry.mark.endRightGravity, from, to, each.text.length);
          }
          content = next;
        }
      }

      const expected = model.map(({ start, end }) => [
        positionOf(content, start),
        end === undefined ? undefined : positionOf(content, end),
      ]);
      expect(model.map(({ mark }) => tree.locate(mark)).map(({ start, end }) => [start, end])).toEqual(expected);
      const indicesOf = (found) => found.map(({ mark }) => model.findIndex((entry) => entry.mark === mark));
      const starts = indicesOf(tree.startingIn(1, Infinity)).map((index) => model[index].start);
      expect(starts).toEqual(model.map(({ start }) => start).sort((left, right) => left - right));
      const touching = expected.flatMap(([start, end], index) =>
        start.line <= first + span && Math.max(start.line, end?.line ?? 0) >= first ? [index] : [],
      );
      expect(new Set(indicesOf(tree.touching(first, first + span)))).toEqual(new Set(touching));
    }),
    { numRuns: 300 },
  );
});
