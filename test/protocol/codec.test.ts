import * as library from '@msgpack/msgpack';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FrameSplitter } from '../../protocol/frames.ts';
import { decode } from '../../protocol/reader.ts';
import { Float, Handle } from '../../protocol/values.ts';
import { encode } from '../../protocol/writer.ts';
import { fromWire, toWire } from '../../clients/node/values.ts';

const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom(31, 32, 255, 256, 65536).map((size) => 'x'.repeat(size)),
);
const edges = [5, 7, 8, 15, 16, 31, 32].flatMap((bits) => [2 ** bits - 1, 2 ** bits, -(2 ** bits), -(2 ** bits) - 1]);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { depthSize: 'small' },
    fc.constantFrom(null, true, false, ...edges),
    fc.maxSafeInteger(),
    fc.double({ noNaN: true }).filter((number) => !Number.isInteger(number)),
    text,
    fc.array(tie('value'), { maxLength: 18 }),
    fc.dictionary(
      fc.string().filter((key) => key !== '__proto__'),
      tie('value'),
      { maxKeys: 18, noNullPrototype: true },
    ),
  ),
}));

const libraryBytes = (item) => Buffer.from(library.encode(item)).toString('latin1');

test('the codec writes and reads the same bytes as @msgpack/msgpack', () => {
  fc.assert(
    fc.property(value, (item) => {
      expect(encode(toWire(item))).toBe(libraryBytes(item));
      expect(fromWire(decode(libraryBytes(item)))).toEqual(item);
    }),
    { numRuns: 300 },
  );
});

test.each([
  ['a whole float', new Float(1), 'cb3ff0000000000000'],
  ['the largest integer', 2n ** 63n - 1n, 'cf7fffffffffffffff'],
  ['the smallest integer', -(2n ** 63n), 'd38000000000000000'],
  ['invalid UTF-8', '\xff\xc3', 'a2ffc3'],
  ['the key __proto__', new Map([['__proto__', 1]]), '81a95f5f70726f746f5f5f01'],
  ['a window handle', new Handle(1, 1000), 'c70301cd03e8'],
])('%s survives', (_name, item, hex) => {
  expect(Buffer.from(encode(item), 'latin1').toString('hex')).toBe(hex);
  expect(decode(encode(item))).toStrictEqual(item);
});

test('messages come out whole however the stream is cut', () => {
  fc.assert(
    fc.property(
      fc.array(value, { maxLength: 4 }),
      fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 }),
      (items, sizes) => {
        const messages = items.map((item) => encode([2, 'method', [toWire(item), new Handle(0, 300)]]));
        const bytes = Buffer.from(messages.join(''), 'latin1');
        const boundaries = messages.reduce((ends, message) => [...ends, ends.at(-1) + message.length], [0]);
        const splitter = new FrameSplitter();
        let received = '';
        for (let offset = 0, turn = 0; offset < bytes.length; turn++) {
          received += splitter.push(bytes.subarray(offset, (offset += sizes[turn % sizes.length] * (1 + (turn >> 3)))));
          expect(received.length).toBe(boundaries.findLast((end) => end <= offset));
        }
        expect(received).toBe(messages.join(''));
      },
    ),
  );
});
