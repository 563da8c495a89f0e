import { expect, test } from 'vitest';
import { isValidCharacterSet, keywordSet } from '../../../server/regex/character-set.ts';
import { readDelimitedPattern } from '../../../server/regex/delimiter.ts';
import { compileReplacement, expandTildes } from '../../../server/regex/replacement.ts';
import { encodeUtf8 } from '../../../server/text/bytes.ts';
import { engineOf, subjectOf } from './support.ts';

const raw = String.raw;

test.each([
  ['a.b', 'a\nb', 'a\nb'],
  ['^b', 'a\nb', undefined],
  [raw`a[^\n]b`, 'a\nb', undefined],
  [raw`\va$b`, 'a$b', undefined],
  ['a$b^', 'a$b^', 'a$b^'],
  [raw`\Va.\.`, 'a.c', 'a.c'],
  [raw`\(*\)`, 'a*', '*'],
  [raw`a\{2,1}`, 'aaa', 'aa'],
  [raw`a\{-1,}`, 'aaa', 'a'],
  [raw`r\%[[eo]ad]`, 'roax', 'roa'],
  [raw`foobar\&...`, 'foobar', 'foo'],
  [raw`a\zsb\zec`, 'abc', 'b'],
  [raw`\(a*\)\@>a`, 'aaa', undefined],
  [raw`\(a\+\)\@<=b\1`, 'aabaa', 'baa'],
  [raw`\c\l`, 'A', undefined],
  [raw`\c[a-z]`, 'A', 'A'],
  [raw`\cé`, 'É', 'É'],
  [raw`\cs`, '\u017f', '\u017f'],
  ['[[=o=]]\\+', 'xoöøỡ', 'oöøỡ'],
  [raw`\<.\{-}\>`, '日本ごa', '日本'],
  ['a', 'a\u0300', undefined],
  [raw`\w`, 'a\u0300', 'a\u0300'],
  [raw`a\%Cb`, 'a\u0300b', 'a\u0300b'],
  [raw`\Zab`, 'a\u0300b', 'a\u0300b'],
  ['\u0301', 'xa\u0300\u0301', 'a\u0300\u0301'],
  [raw`\%xe9\%d65[\x41-\u0042]`, 'éAB', 'éAB'],
])('%s in %j', (source, text, expected) => {
  const bytes = encodeUtf8(text);
  const match = engineOf(encodeUtf8(source)).matchOwn(subjectOf(bytes), 0, bytes.length);
  expect(match?.group(0)).toBe(expected && encodeUtf8(expected));
});

test.each([
  [raw`\(a`, raw`E54: Unmatched \(`],
  [raw`\va)`, 'E55: Unmatched )'],
  ['a**', 'E871'],
  [raw`\%#=1a**`, 'E61: Nested *'],
  [raw`\+`, 'E866: (NFA regexp) Misplaced +'],
  [raw`\(a\1\)`, 'E65'],
  [raw`\zs*`, 'E888'],
  ['[b-a]', 'E944'],
  ['~', 'E33'],
  ['\\%('.repeat(5000), 'E339'],
])('%.20s is refused', (source, message) => expect(() => engineOf(source)).toThrow(message));

test.each([
  [raw`<&\&\1>`, {}, '<ab cd&cd>'],
  [raw`\u\0 \U\1\e!x`, {}, 'Ab cd CD!x'],
  [raw`\L\uXY`, {}, 'Xy'],
  [raw`&\&`, { magic: false }, '&ab cd'],
  [raw`\r\n`, {}, '\r\n'],
  [raw`\r\n`, { forBuffer: true }, '\n\0'],
])('the replacement %s', (source, options, expected) => {
  expect(compileReplacement(source, options)({ group: (index) => ['ab cd', 'cd'][index] })).toBe(expected);
});

test('a tilde stands for the previous replacement', () => expect(expandTildes(raw`~\~~`, 'x')).toBe(raw`x\~x`));

test.each([
  [raw`a\/b/c`, '/', raw`a\/b`],
  ['[/]/c', '/', '[/]'],
  [raw`\V[/]/`, '/', raw`\V[`],
  [raw`a\?b?c`, '?', 'a?b'],
])('%s ends at its delimiter', (text, delimiter, pattern) => {
  expect(readDelimitedPattern(text, 0, delimiter).pattern).toBe(pattern);
});

test('character sets apply their parts from left to right', () => {
  const set = keywordSet('@,^a-y,48-57,,,@-@');
  expect([...'azA5,@-'].map((character) => set.hasAt(character, 0))).toEqual([
    false,
    true,
    true,
    true,
    true,
    true,
    false,
  ]);
  expect(['a,', 'z-a', '256', 'ab'].map(isValidCharacterSet)).toEqual([false, false, false, false]);
});
