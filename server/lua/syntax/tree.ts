// A parsed Lua chunk, with every name resolved.
import type { ByteString } from '../../text/bytes.ts';

export interface Variable {
  readonly name: ByteString;
  /** Unique in its chunk. */
  readonly id: number;
  /** An inner function uses it. */
  isCaptured: boolean;
  /** It is given a value after its declaration. */
  isAssigned: boolean;
}

export interface FunctionNode {
  readonly kind: 'function';
  readonly parameters: Variable[];
  isVariadic: boolean;
  body: Block;
  /** The variables of outer functions that it uses, in the order of their first use. */
  readonly upvalues: Variable[];
  /** 0 for the main chunk. */
  readonly line: number;
  lastLine: number;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '^';
export type BinaryOperator = ArithmeticOperator | '..' | '==' | '~=' | '<' | '<=' | '>' | '>=' | 'and' | 'or';

export interface CallNode {
  readonly kind: 'call';
  /** For a method call, the object. */
  readonly callee: Expression;
  readonly method?: ByteString;
  readonly values: readonly Expression[];
  readonly line: number;
}

export interface BinaryNode {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
  readonly line: number;
}

export interface UnaryNode {
  readonly kind: 'unary';
  readonly operator: '-' | '#' | 'not';
  readonly operand: Expression;
  readonly line: number;
}

export interface TableNode {
  readonly kind: 'table';
  /** An entry without a key takes the next position. */
  readonly entries: readonly { readonly key?: Expression; readonly value: Expression }[];
  readonly line: number;
}

export type Target =
  | { readonly kind: 'local' | 'upvalue'; readonly variable: Variable }
  | { readonly kind: 'global'; readonly name: ByteString; readonly line: number }
  | { readonly kind: 'index'; readonly object: Expression; readonly key: Expression; readonly line: number };

export type Expression =
  | { readonly kind: 'constant'; readonly value: undefined | boolean | number | ByteString }
  | { readonly kind: 'varargs' }
  /** Parentheses, which cut several values down to one. */
  | { readonly kind: 'group'; readonly inner: Expression }
  | Target
  | CallNode
  | BinaryNode
  | UnaryNode
  | TableNode
  | FunctionNode;

export interface Label {
  readonly kind: 'label';
  readonly name: ByteString;
  readonly id: number;
}

export interface GotoNode {
  readonly kind: 'goto';
  /** Set once the label has been seen. */
  label: Label | undefined;
}

export interface NumericForNode {
  readonly kind: 'numericFor';
  readonly variable: Variable;
  /** The start, the limit, and perhaps the step. */
  readonly values: readonly Expression[];
  readonly body: Block;
  readonly line: number;
}

export interface GenericForNode {
  readonly kind: 'genericFor';
  readonly variables: readonly Variable[];
  readonly values: readonly Expression[];
  readonly body: Block;
  readonly line: number;
}

export type Statement =
  | { readonly kind: 'declare'; readonly variables: readonly Variable[]; readonly values: readonly Expression[] }
  | { readonly kind: 'declareFunction'; readonly variable: Variable; readonly value: FunctionNode }
  | { readonly kind: 'assign'; readonly targets: readonly Target[]; readonly values: readonly Expression[] }
  | { readonly kind: 'do'; readonly body: Block }
  | { readonly kind: 'while' | 'repeat'; readonly condition: Expression; readonly body: Block }
  | {
      readonly kind: 'if';
      /** The `else` branch has no condition. */
      readonly branches: readonly { readonly condition?: Expression; readonly body: Block }[];
    }
  | { readonly kind: 'return'; readonly values: readonly Expression[] }
  | { readonly kind: 'break' }
  | NumericForNode
  | GenericForNode
  | CallNode
  | GotoNode
  | Label;

export type Block = readonly Statement[];

/** Whether an expression can give any number of values. */
export function isMultiple(node: Expression | undefined): node is CallNode | { kind: 'varargs' } {
  return node?.kind === 'call' || node?.kind === 'varargs';
}

/** The message lacks the name of the chunk. */
export class LuaSyntaxError extends Error {
  constructor(
    message: ByteString,
    readonly line: number,
  ) {
    super(message);
  }
}
