// The operators that stand between two values.
import type { WireRecord } from '../../../protocol/values.ts';
import type { Scanner } from '../syntax/scanner.ts';
import type { Piece } from './outline.ts';

/** From the loosest binding to the tightest. A missing operator binds as `*` does. */
const levelNames = 'assignment arrow comma colon ternary or and comparison sum product unary'.split(' ');
export const levelOf = (name: string): number => levelNames.indexOf(name);
export const levelAbove = (name: string): string => levelNames[levelOf(name) + 1];

export interface Operator {
  readonly type: string;
  readonly level: string;
  readonly pieces: readonly Piece[];
  readonly fields?: WireRecord;
  /** The fault if no value stands before it. */
  readonly leadingFault: string;
}

const comparisons: Readonly<Record<string, readonly [type: string, isInverted: boolean]>> = {
  ...{ '==': ['Equal', false], '!=': ['Equal', true], '=~': ['Matches', false], '!~': ['Matches', true] },
  ...{
    '>': ['Greater', false],
    '<=': ['Greater', true],
    '>=': ['GreaterOrEqual', false],
    '<': ['GreaterOrEqual', true],
  },
  ...{ is: ['Identical', false], isnot: ['Identical', true] },
};

const assignments: Readonly<Record<string, readonly [augmentation: string, group: string]>> = {
  '=': ['', 'PlainAssignment'],
  '+=': ['Add', 'AssignmentWithAddition'],
  '-=': ['Subtract', 'AssignmentWithSubtraction'],
  '.=': ['Concat', 'AssignmentWithConcatenation'],
};

const product = 'Unexpected multiplication-like operator';
const simple: Readonly<Record<string, readonly [type: string, level: string, leadingFault: string]>> = {
  '->': ['Arrow', 'arrow', 'Unexpected arrow'],
  ',': ['Comma', 'comma', 'Expected value, got comma'],
  ':': ['Colon', 'colon', 'Colon outside of dictionary or ternary operator'],
  '?': ['Ternary', 'ternary', 'Expected value, got question mark'],
  '||': ['Or', 'or', 'Unexpected or operator'],
  '|': ['Or', 'or', 'Unexpected EOC character'],
  '&&': ['And', 'and', 'Unexpected and operator'],
  '+': ['BinaryPlus', 'sum', ''],
  '-': ['BinaryMinus', 'sum', ''],
  '.': ['Concat', 'sum', 'Unexpected dot'],
  '*': ['Multiplication', 'product', product],
  '/': ['Division', 'product', product],
  '%': ['Mod', 'product', product],
};

/** The operator at the scanner, which stays where it is. Before a value, `is` is a name. */
export function peekOperator(scanner: Scanner, followsValue: boolean): Operator | undefined {
  const { index } = scanner;
  const [, comparison, modifier, other] =
    scanner.match(/([=!][=~]|[<>]=?|is(?:not)?(?!\w))([#?]?)|([-+.]?=|->|\|\||&&|[-+.,:?|*/%])/y) ?? [];
  scanner.index = index;
  if (comparison && (followsValue || !comparison.startsWith('is'))) {
    const [type, invert] = comparisons[comparison];
    const strategy = { '#': 'MatchCase', '?': 'IgnoreCase' }[modifier] ?? 'UseOption';
    return {
      type: 'Comparison',
      level: 'comparison',
      pieces: [
        ['Comparison', comparison.length],
        ['ComparisonModifier', modifier.length],
      ],
      fields: { cmp_type: type, ccs_strategy: strategy, invert },
      leadingFault: 'Expected value, got comparison operator',
    };
  }
  if (!other) return undefined;
  if (other.endsWith('=')) {
    const [augmentation, group] = assignments[other];
    const pieces = [[group, other.length] as const];
    return {
      type: 'Assignment',
      level: 'assignment',
      pieces,
      fields: { augmentation },
      leadingFault: 'Unexpected assignment',
    };
  }
  const [type, level, leadingFault] = simple[other];
  return { type, level, pieces: [[type, other.length]], leadingFault };
}
