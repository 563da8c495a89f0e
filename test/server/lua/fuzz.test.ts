import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileChunk } from '../../../server/lua/compiler/compile.ts';
import { LuaError } from '../../../server/lua/runtime/errors.ts';

/** Whether it is a program. If so, both forms of it must be valid JavaScript. */
function compiles(source) {
  try {
    const prototype = compileChunk(source, '=fuzz');
    return Boolean(prototype.plain && prototype.resumable);
  } catch (error) {
    if (!(error instanceof LuaError)) throw error;
    expect(error.value).toMatch(/^fuzz:(\d+:)? /);
    return false;
  }
}

const tokens = [
  ...'and break do else elseif end false for function goto if in local nil not or repeat return then true until while'.split(
    ' ',
  ),
  ...'a b a b 1 0x .5e 1e999 + - * / % ^ # == ~= <= < > = = ( ) ( ) { } [ ] ; : :: , . .. ... [[ ]] [=[ -- " \' \\ \\u{ `${'.split(
    ' ',
  ),
  ...['\n', '\r', '\0', '\xff', '"*/\\"`"'],
];
const statements = [
  ...[
    'a = b',
    'a, b.c = ...',
    'local a, b = a()',
    'a:b(...)',
    'goto a',
    '::a::',
    '::b::',
    'goto b',
    'break',
    'return a(b)',
  ],
  ...[
    'do',
    'end',
    'end',
    'end',
    'if a then',
    'else',
    'while a do',
    'repeat',
    'until a',
    'for a = 1, b do',
    'for a, b in a do',
  ],
  ...['local function a(...)', 'a = - - 1 .. #a', 'a = { a(), b = 1, ... }', 'a = not a == (a < -0)'],
];

test('garbage gives only Lua errors', () => {
  const bytes = fc.string({ unit: 'binary-ascii', maxLength: 20 });
  const soup = fc.array(fc.constantFrom(...tokens), { maxLength: 12 }).map((parts) => parts.join(' '));
  fc.assert(
    fc.property(fc.oneof(bytes, soup), (source) => void compiles(source)),
    { numRuns: 5000 },
  );
});

test('whatever parses becomes valid JavaScript', () => {
  const programs = fc.sample(fc.array(fc.constantFrom(...statements), { minLength: 1, maxLength: 6 }), 5000);
  expect(programs.filter((parts) => compiles(parts.join('\n'))).length).toBeGreaterThan(300);
});
