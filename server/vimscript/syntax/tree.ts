// The parsed form of Vimscript. A piece with a syntax error becomes an `invalid` node, which fails when it is reached.
import type { Callable, VimValue } from '../../editor/values.ts';
import type { CommandHead } from '../../ex/line/head.ts';
import type { WrittenModifiers } from '../../ex/line/modifiers.ts';
import type { ParsedCommand } from '../../ex/line/parse.ts';
import type { RangeSyntax } from '../../ex/line/range-syntax.ts';
import type { ByteString } from '../../text/bytes.ts';

/** `plain` is local inside a function and global outside. */
export type Scope = 'plain' | 'g' | 'b' | 'w' | 't' | 's' | 'l' | 'a' | 'v';

/** The name of a variable or function. It remembers what it was last resolved to. */
export class Name {
  readonly scope: Scope;
  /** Without the prefix; '' for a scope itself. */
  readonly key: ByteString;
  /** Its name among the slots of a function, where arguments keep their prefix. */
  readonly slotName: ByteString;
  /** A variable may be created under it. */
  readonly isValid: boolean;
  /** `slot` holds for frames of this layout. */
  layout: object | undefined = undefined;
  slot = 0;
  /** `callable` holds for this script, as long as the table of functions has this version. */
  callable: Callable | undefined = undefined;
  scriptId = 0;
  version = 0;

  constructor(readonly written: ByteString) {
    const hasPrefix = written[1] === ':' && 'gbwtslav'.includes(written[0]);
    this.key = hasPrefix ? written.slice(2) : written;
    if (hasPrefix) this.scope = written[0] as Scope;
    else this.scope = written === 'version' ? 'v' : written.includes('#') ? 'g' : 'plain';
    this.isValid = /^[A-Za-z_#][\w#]*$/.test(this.key);
    this.slotName = this.scope === 'a' ? written : this.key;
  }
}

/** A name with `{expressions}` in it. */
export type CurlyName = readonly Expression[];

export type BinaryOperator = '+' | '-' | '*' | '/' | '%' | '.';
export type Comparison = '==' | '!=' | '>' | '>=' | '<' | '<=' | '=~' | '!~' | 'is' | 'isnot';

export interface OptionName {
  readonly name: ByteString;
  readonly scope: 'local' | 'global' | undefined;
}

export type Subscript =
  | { readonly kind: 'index'; readonly index: Expression }
  | { readonly kind: 'slice'; readonly first?: Expression; readonly last?: Expression }
  | {
      readonly kind: 'member';
      readonly key: ByteString;
      /** The index of the key in its line. */
      readonly position: number;
      /** The key as an operand, for when the dot turns out to join strings. */
      readonly asOperand: () => Expression;
    };

export type Step =
  | Subscript
  | { readonly kind: 'call'; readonly values: readonly Expression[] }
  | { readonly kind: 'method'; readonly callee: Name | CurlyName | Lambda; readonly values: readonly Expression[] };

export interface Lambda {
  readonly kind: 'lambda';
  readonly parameters: readonly ByteString[];
  readonly body: Expression;
  readonly source: ByteString;
}

/**
 * In `1 + a.b` the dot binds tightly if `a` is a Dictionary, and loosely if it joins strings. `variant` gives the tree
 * for the case that the dots after some of `bases`, one bit for each, join strings.
 */
export interface Ambiguous {
  readonly kind: 'ambiguous';
  readonly bases: readonly Name[];
  readonly variant: (joining: number) => Expression;
}

export type Expression =
  | { readonly kind: 'constant'; readonly value: VimValue }
  | { readonly kind: 'blob'; readonly bytes: Uint8Array }
  | { readonly kind: 'list' | 'interpolation'; readonly items: readonly Expression[] }
  | { readonly kind: 'dict'; readonly entries: readonly (readonly [Expression, Expression])[] }
  | { readonly kind: 'variable'; readonly name: Name }
  | { readonly kind: 'curlyVariable'; readonly name: CurlyName }
  | ({ readonly kind: 'option' } & OptionName)
  | { readonly kind: 'environment' | 'register'; readonly name: ByteString }
  | { readonly kind: 'unary'; readonly operator: '!' | '-' | '+'; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'compare';
      readonly operator: Comparison;
      /** Without it 'ignorecase' decides. */
      readonly ignoreCase: boolean | undefined;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: 'and' | 'or' | 'fallback'; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'conditional'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | { readonly kind: 'call'; readonly callee: Name | CurlyName; readonly values: readonly Expression[] }
  | { readonly kind: 'chain'; readonly base: Expression; readonly steps: readonly Step[] }
  | Lambda
  | Ambiguous
  | { readonly kind: 'invalid'; readonly messages: readonly ByteString[]; readonly before?: readonly Expression[] };

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

/** A variable, or a part of its value, on the left of `:let` or after `:unlet`. */
export interface VariableTarget {
  readonly kind: 'variable';
  readonly name: Name | CurlyName;
  readonly subscripts: readonly Subscript[];
  /** Errors quote its line from `start` on. */
  readonly text: ByteString;
  readonly start: number;
  readonly end: number;
}

export type Target = VariableTarget | ExpressionOf<'option' | 'environment' | 'register'>;

/** One target, or `[a, b; rest]`. */
export interface Pattern {
  readonly targets: readonly Target[];
  readonly isList: boolean;
  readonly hasRest: boolean;
}

export interface BodyLine {
  readonly text: ByteString;
  /** Counted from the `:function` line. */
  readonly line: number;
}

export interface FunctionSyntax {
  readonly parameters: readonly ByteString[];
  /** For the last parameters. */
  readonly defaults: readonly { readonly expression: Expression; readonly source: ByteString }[];
  readonly takesMore: boolean;
  readonly attributes: ReadonlySet<string>;
  readonly lines: readonly BodyLine[];
}

export interface Catch extends Placement {
  readonly pattern: ByteString | undefined;
  /** What is wrong with the pattern. */
  readonly error?: ByteString;
  readonly body: Block;
}

export interface Nesting {
  /** An error in the nesting of a construct. It is reported even if the part that holds it is skipped. */
  readonly fault?: Statement;
  /** Its end command was found. */
  readonly isClosed?: boolean;
  /** Its `:else` or `:finally`, and its end command, for the tracer. */
  readonly divider?: Placement;
  readonly end?: Placement;
}

export type Action =
  | {
      readonly kind: 'let';
      readonly pattern: Pattern;
      readonly operator: BinaryOperator | undefined;
      readonly value: Expression;
      readonly isConstant: boolean;
    }
  | { readonly kind: 'listVariables'; readonly items: readonly { source: ByteString; expression: Expression }[] }
  | { readonly kind: 'unlet'; readonly targets: readonly Target[]; readonly bang: boolean }
  | { readonly kind: 'lock'; readonly targets: readonly Target[]; readonly depth: number; readonly locks: boolean }
  | { readonly kind: 'echo' | 'execute'; readonly values: readonly Expression[] }
  | { readonly kind: 'eval' | 'throw' | 'defer'; readonly value: Expression }
  | { readonly kind: 'rangeCall'; readonly value: Expression; readonly range: RangeSyntax; readonly source: ByteString }
  | { readonly kind: 'return'; readonly value: Expression | undefined }
  | { readonly kind: 'break' | 'continue' | 'finish' }
  | (Nesting & { readonly kind: 'if'; readonly test: Expression; readonly yes: Block; readonly no: Block })
  | (Nesting & { readonly kind: 'while'; readonly test: Expression; readonly body: Block })
  | (Nesting & {
      readonly kind: 'for';
      readonly pattern: Pattern;
      readonly value: Expression;
      readonly body: Block;
    })
  | (Nesting & {
      readonly kind: 'try';
      readonly body: Block;
      readonly catches: readonly Catch[];
      readonly cleanUp: Block | undefined;
    })
  | {
      readonly kind: 'function';
      readonly target: VariableTarget;
      readonly bang: boolean;
      readonly syntax: FunctionSyntax;
      /** Reported once the name has been checked. */
      readonly error: ByteString | undefined;
      /** Stray text after `:endfunction`. */
      readonly afterEnd: ByteString | undefined;
    }
  | { readonly kind: 'showFunction' | 'deleteFunction'; readonly target: VariableTarget; readonly bang: boolean }
  | { readonly kind: 'listFunctions'; readonly pattern: ByteString | undefined }
  | { readonly kind: 'command'; readonly parsed: ParsedCommand; readonly isTyped: boolean }
  /** A user command or an unknown one, which is looked up each time. Its `head.text` ends where it does. */
  | { readonly kind: 'lateCommand'; readonly ownHead: CommandHead; readonly isTyped: boolean }
  | { readonly kind: 'range'; readonly range: RangeSyntax; readonly source: ByteString; readonly isBeforeBar: boolean }
  | { readonly kind: 'modified'; readonly modifiers: WrittenModifiers; readonly statement: Statement }
  | { readonly kind: 'invalid'; readonly messages: readonly ByteString[] };

export interface Placement {
  /** 0 in text that has no lines of its own, such as that of `:execute`. */
  readonly line: number;
  /** The full name, for `v:exception`. */
  readonly command: string | undefined;
  /** False after a `|`. */
  readonly startsLine: boolean;
  /** Where it is written, for the debugger. */
  readonly head?: CommandHead;
}

export type Statement = Action & Placement;
export type StatementOf<Kind extends Action['kind']> = Statement & { readonly kind: Kind };
export type Block = readonly Statement[];
