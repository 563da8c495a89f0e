import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LineTree } from '../../../server/text/line-tree.ts';

/** Runs of lines that are long enough to split and empty chunks. */
const lines = fc
  .tuple(fc.oneof(fc.nat(3), fc.nat(1500)), fc.stringMatching(/^[a-c\xe9]{0,4}$/))
  .map(([count, text]) => Array.from({ length: count }, (_, index) => text + (index % 7 || '')));

const splices = fc.array(fc.record({ at: fc.nat(), count: fc.oneof(fc.nat(2), fc.nat(3000)), added: lines }), {
  maxLength: 25,
});

test('a line tree behaves as an array of lines', () => {
  fc.assert(
    fc.property(fc.array(lines, { maxLength: 45 }), splices, (blocks, edits) => {
      let model = blocks.flat().length > 0 ? blocks.flat() : [''];
      const tree = new LineTree(blocks.map((block) => block.map((line) => `${line}\n`).join('')));
      for (const { at, count, added } of edits) {
        const index = at % (model.length + 1);
        const next = [...model.slice(0, index), ...added, ...model.slice(index + count)];
        if (next.length === 0) continue;
        tree.splice(index + 1, Math.min(count, model.length - index), added);
        model = next;

        const line = (at % model.length) + 1;
        const offset = model.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
        expect([tree.lineCount, tree.line(line), tree.offsetOf(line), tree.lineAtOffset(offset)]).toEqual([
          model.length,
          model[line - 1],
          offset,
          line,
        ]);
        const block = tree.blockAt(line);
        expect(block.text).toBe(
          `${model.slice(block.firstLine - 1, block.firstLine - 1 + block.lineCount).join('\n')}\n`,
        );
      }
      expect(tree.lines(1, tree.lineCount).join('\n')).toBe(model.join('\n'));
      expect(tree.byteCount).toBe(model.join('\n').length + 1);
    }),
    { numRuns: 60 },
  );
});

test('lines that do not exist are refused', () => {
  const tree = new LineTree(['a\nb\n']);
  expect(() => tree.line(3)).toThrow(RangeError);
  expect(() => tree.splice(1, 2, [])).toThrow(RangeError);
  expect(tree.lines(1, 2)).toEqual(['a', 'b']);
});
