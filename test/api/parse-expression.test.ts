import { expect, test } from 'vitest';
import { startEditor } from '../support/editor.ts';

const shape = ({ type, children }) => (children ? `${type}(${children.map(shape).join(' ')})` : type);

test.for([
  ['1 + 2 * 3', 'BinaryPlus(Integer Multiplication(Integer Integer))'],
  ['f(@a, &tw)', 'Call(PlainIdentifier Comma(Register Option))'],
  ['a ? $B : 1.5', 'Ternary(PlainIdentifier TernaryValue(Environment Float))'],
  ['{x -> -x}', 'Lambda(PlainIdentifier Arrow(UnaryMinus(PlainIdentifier)))'],
  ['list[1:]', 'Subscript(PlainIdentifier Colon(Integer))'],
])('the tree of %s', ([text, tree]) => {
  const { ast, error } = startEditor().call('nvim_parse_expression', text, '', false);
  expect([shape(ast), error]).toEqual([tree, undefined]);
});

test('a broken expression gives its first error, and still its colours', () => {
  const { error, highlight } = startEditor().call('nvim_parse_expression', '(1 +', '', true);
  expect(error.message).toBe('E15: Expected value, got EOC: %.*s');
  expect(highlight.map((piece) => piece[3])).toEqual(['NvimNestingParenthesis', 'NvimNumber', 'NvimBinaryPlus']);
});
