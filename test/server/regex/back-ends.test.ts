import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PatternError } from '../../../server/regex/syntax-tree.ts';
import { encodeUtf8 } from '../../../server/text/bytes.ts';
import { characterLength, isComposing } from '../../../server/text/characters.ts';
import { foldCodePoint, upperCodePoint } from '../../../server/text/letter-case.ts';
import { describeMatch, engineOf, subjectOf } from './support.ts';

const atoms = String.raw`a b c A . \w \W \s \k \l \d [ab] [^a] [A-b] \_. \n \1 \%[ab] \%d0 -`.split(' ');
const anchors = String.raw`\_^ \_$ \< \> \zs \ze \%^ \%$ \c`.split(' ');
const multis = String.raw`* \+ \= \{2} \{1,2} \{-} \{-1,} \{-,2} \@= \@! \@<= \@<! \@1<= \@>`.split(' ');

const { choice: patterns } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: fc.constantFrom(...atoms) },
    {
      weight: 1,
      arbitrary: fc.tuple(fc.constantFrom('\\(', '\\%('), tie('choice')).map(([open, body]) => `${open}${body}\\)`),
    },
  ),
  piece: fc.oneof(
    { weight: 3, arbitrary: tie('atom') },
    { weight: 2, arbitrary: fc.tuple(tie('atom'), fc.constantFrom(...multis)).map((parts) => parts.join('')) },
    { weight: 1, arbitrary: fc.constantFrom(...anchors) },
  ),
  branch: fc.array(tie('piece'), { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join('')),
  choice: fc
    .tuple(fc.array(tie('branch'), { minLength: 1, maxLength: 2 }), fc.constantFrom('\\|', '\\|', '\\&'))
    .map(([branches, operator]) => branches.join(operator)),
}));

const asciiUnits = [...'aaabbcAB -1\n\0'];
const wideUnits = [...[...'é東—\u0301\u212a'].map(encodeUtf8), '\xc3', '\x80'];
const texts = fc.oneof(
  ...[asciiUnits, [...asciiUnits, ...wideUnits]].map((units) =>
    fc.string({ unit: fc.constantFrom(...units), maxLength: 10 }),
  ),
);

function compiled(source, inBuffer) {
  try {
    return engineOf(source, {}, inBuffer);
  } catch (error) {
    if (error instanceof PatternError) return undefined;
    throw error;
  }
}

test('the native back end and our own matcher agree', () => {
  let compared = 0;
  fc.assert(
    fc.property(
      patterns,
      fc.array(texts, { minLength: 4, maxLength: 4 }),
      fc.boolean(),
      (source, samples, inBuffer) => {
        const engine = compiled(source, inBuffer);
        if (!engine?.native) return;
        for (const [index, sample] of samples.entries()) {
          const text = inBuffer ? sample.replaceAll('\n', '') : sample;
          if (!engine.nativeFor(text)) continue;
          const from = index % 2 && characterLength(text, 0);
          const own = engine.matchOwn(subjectOf(text), from, text.length);
          expect(describeMatch(engine.native.match(text, from))).toEqual(describeMatch(own));
          compared++;
        }
      },
    ),
    { numRuns: 3000 },
  );
  expect(compared).toBeGreaterThan(2000);
});

test('every character that attaches to ASCII or folds to it keeps the native back end away', () => {
  const engine = engineOf('a');
  const missed = [];
  for (let code = 0x80; code < 0x10000; code++) {
    const touchesAscii = isComposing(code) || Math.min(foldCodePoint(code), upperCodePoint(code)) < 0x80;
    if (touchesAscii && engine.nativeFor(encodeUtf8(String.fromCharCode(code)))) missed.push(code);
  }
  expect(missed).toEqual([]);
});

test('garbage gives a pattern error or a pattern that runs', () => {
  const pieces = [..."\\\\\\\\()[]{}%@<>=!^$*+?|&~_.,-:#'019azsevVMlcdxun", '\xc3', '\xcc\x80', '\\%[', '[[=', '\\@<='];
  let ran = 0;
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 14 }), (source) => {
      const text = 'az\xcc\x80 (1\xc3';
      const engine = compiled(source, false);
      const match = engine?.matchOwn(subjectOf(text), 0, text.length);
      if (engine) ran++;
      return !match || (match.start <= match.end && match.end <= text.length);
    }),
    { numRuns: 4000 },
  );
  expect(ran).toBeGreaterThan(1000);
});

test.each([String.raw`\(a*\)*b`, String.raw`\(a\|aa\)\+b`, String.raw`\(a\+\)\{2,}b`, 'a*a*a*a*a*a*a*b'])(
  '%s stays away from the native back end and takes polynomial time',
  (source) => {
    const text = 'a'.repeat(300);
    const engine = engineOf(source);
    let checks = 0;
    expect(engine.nativeFor(text)).toBeUndefined();
    expect(
      engine.own.match(
        subjectOf(text, () => ++checks < 1000),
        0,
        text.length,
      ),
    ).toBeUndefined();
    expect(checks).toBeLessThan(10);
  },
);

test('a runaway match can be interrupted', () => {
  const stop = () => {
    throw new Error('interrupted');
  };
  const engine = engineOf(String.raw`\(a*\)*\1b`);
  expect(() => engine.own.match(subjectOf('a'.repeat(100), stop), 0, 100)).toThrow('interrupted');
});
