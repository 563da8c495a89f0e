// Parses expressions by recursive descent, with one method for each level of `:help expression-syntax`.
import type { ByteString } from '../../text/bytes.ts';
import { constant, readInterpolation, readNumber, readOptionName, readString } from './literals.ts';
import { invalidExpression, Scanner, SyntaxFailure } from './scanner.ts';
import {
  type BinaryOperator,
  type Comparison,
  type CurlyName,
  type Expression,
  type Lambda,
  Name,
  type Step,
  type Subscript,
} from './tree.ts';

const deepestNesting = 1000;
const mostArguments = 20;

const comparison = /(==|!=|>=|<=|=~|!~|>|<|is(?:not)?(?!\w))([#?]?)/y;
const lambdaHead = /\{[ \t]*((?:[A-Za-z_]\w*[ \t]*(?:,[ \t]*|(?=->)))*)(?:\.\.\.[ \t]*)?->/y;
const nameStart = /(?:<[sS][iI][dD]>|\x80\xfdR|<[sS][nN][rR]>|[gbwtslav]:)?[\w#]*(?:(?<=#\w*):[\w#]*)?/y;
/** A dot and a key. What goes on as a longer name, such as `.a:1` or `.x#y`, cannot be a key. */
const member = /\.(?![gbwtslav]:[\w{])(\w+)(?![\w#{])/y;
const neverDict = new Set(['constant', 'blob', 'list', 'interpolation', 'option', 'environment', 'register']);

/** What has been seen in one sum, to tell whether the reading of its dots matters. */
interface Sum {
  readonly dots: { readonly base: Name; readonly position: number }[];
  hasArithmetic: boolean;
}

export function invalid(...messages: ByteString[]): Expression & { readonly kind: 'invalid' } {
  return { kind: 'invalid', messages };
}

/** An expression that runs, and then fails for the text after it. */
export function withTrailing(expression: Expression, rest: ByteString): Expression {
  return { kind: 'invalid', messages: [`E488: Trailing characters: ${rest}`], before: [expression] };
}

export class ExpressionParser extends Scanner {
  /** The operands read so far that are sure to run. They do so before a syntax error that follows them is reported. */
  private readonly operands: Expression[] = [];
  /** Above 0 in a part that may never run. */
  private doubt = 0;
  private depth = 0;
  private sum: Sum = { dots: [], hasArithmetic: false };
  /** The places of dots that are known to join strings. */
  private joiningDots: readonly number[] = [];

  /** Runs `read`, and turns a syntax error into an `invalid` node. */
  attempt(read: () => Expression = () => this.expression()): Expression {
    const start = this.index;
    const { length } = this.operands;
    try {
      return read();
    } catch (failure) {
      if (!(failure instanceof SyntaxFailure)) throw failure;
      this.depth = this.doubt = 0;
      const messages = failure.messages.length > 0 ? failure.messages : [invalidExpression(this.text.slice(start))];
      return { kind: 'invalid', messages, before: this.operands.splice(length) };
    }
  }

  private doubtful(read: () => Expression): Expression {
    this.doubt++;
    const expression = read();
    this.doubt--;
    return expression;
  }

  /** Leaves the scanner after the blanks that follow the expression, as all levels do. */
  expression(): Expression {
    const test = this.or();
    if (this.accept('??')) return { kind: 'fallback', left: test, right: this.doubtful(() => this.expression()) };
    if (!this.accept('?')) return test;
    const yes = this.doubtful(() => this.expression());
    if (!this.accept(':')) throw new SyntaxFailure("E109: Missing ':' after '?'");
    return { kind: 'conditional', test, yes, no: this.doubtful(() => this.expression()) };
  }

  private or(): Expression {
    let left = this.and();
    while (this.accept('||')) left = { kind: 'or', left, right: this.doubtful(() => this.and()) };
    return left;
  }

  private and(): Expression {
    let left = this.comparison();
    while (this.accept('&&')) left = { kind: 'and', left, right: this.doubtful(() => this.comparison()) };
    return left;
  }

  private comparison(): Expression {
    const left = this.ambiguousSum();
    const match = this.match(comparison);
    if (!match) return left;
    const ignoreCase = match[2] === '' ? undefined : match[2] === '?';
    return { kind: 'compare', operator: match[1] as Comparison, ignoreCase, left, right: this.ambiguousSum() };
  }

  private ambiguousSum(): Expression {
    const { text, index: start, sum: outer } = this;
    const sum = (this.sum = { dots: [], hasArithmetic: false } as Sum);
    const usual = this.terms();
    this.sum = outer;
    if (!sum.hasArithmetic || sum.dots.length === 0) return usual;
    const dots = sum.dots.slice(0, 30);
    const variants = new Map([[0, usual]]);
    const variant = (joining: number): Expression => {
      let expression = variants.get(joining);
      if (expression) return expression;
      const parser = new ExpressionParser(text, start);
      parser.joiningDots = dots.filter((_dot, bit) => joining & (1 << bit)).map((dot) => dot.position);
      variants.set(joining, (expression = parser.attempt(() => parser.terms())));
      return expression;
    };
    return { kind: 'ambiguous', bases: dots.map((dot) => dot.base), variant };
  }

  private terms(): Expression {
    let left = this.factors(true);
    for (let operator = this.peek(); operator !== '' && '+-.'.includes(operator); operator = this.peek()) {
      this.index += operator === '.' && this.peek(1) === '.' ? 2 : 1;
      this.sum.hasArithmetic ||= operator !== '.';
      left = { kind: 'binary', operator: operator as BinaryOperator, left, right: this.factors(operator !== '.') };
    }
    return left;
  }

  private factors(allowsFloat: boolean): Expression {
    let left = this.unary(allowsFloat);
    for (let operator = this.peek(); operator !== '' && '*/%'.includes(operator); operator = this.peek()) {
      this.index++;
      this.sum.hasArithmetic = true;
      left = { kind: 'binary', operator: operator as BinaryOperator, left, right: this.unary(true) };
    }
    return left;
  }

  private unary(allowsFloat: boolean): Expression {
    this.skipBlanks();
    if (++this.depth > deepestNesting) throw new SyntaxFailure(`E1169: Expression too recursive: ${this.rest}`);
    const { length } = this.operands;
    const operators: ('!' | '-' | '+')[] = [];
    for (let next = this.peek(); next === '!' || next === '-' || next === '+'; next = this.skipBlanks().peek()) {
      operators.push(next);
      this.index++;
    }
    this.sum.hasArithmetic ||= operators.length > 0;
    const isNumber = this.peek() >= '0' && this.peek() <= '9';
    let operand = isNumber ? readNumber(this, allowsFloat) : this.primary();
    // The sign of a literal belongs to it, so that `-1->abs()` is 1.
    for (let sign = operators.at(-1); isNumber && sign && sign !== '!'; sign = operators.at(-1)) {
      operators.pop();
      if (operand.kind === 'constant' && typeof operand.value === 'number') {
        operand = constant(sign === '-' ? 0 - operand.value : operand.value);
      } else operand = { kind: 'unary', operator: sign, operand };
    }
    operand = this.chain(operand);
    for (const operator of operators.reverse()) operand = { kind: 'unary', operator, operand };
    this.depth--;
    while (this.operands.length > length) this.operands.pop();
    if (this.doubt === 0) this.operands.push(operand);
    this.skipBlanks();
    return operand;
  }

  private primary(): Expression {
    switch (this.peek()) {
      case '"':
      case "'":
        return readString(this);
      case '[':
        return this.list();
      case '{':
        return this.sees(lambdaHead) ? this.lambda() : this.dict(false);
      case '(': {
        this.index++;
        const inner = this.expression();
        if (!this.accept(')')) throw new SyntaxFailure("E110: Missing ')'");
        return inner;
      }
      case '&': {
        const option = readOptionName(this);
        if (!option) throw new SyntaxFailure(`E112: Option name missing: ${this.rest}`);
        return { kind: 'option', ...option };
      }
      case '$': {
        if (this.peek(1) === '"' || this.peek(1) === "'") return readInterpolation(this, () => this.expression());
        const name = this.match(/\$([\w\xc0-\xff]+)/y)?.[1];
        if (!name) throw new SyntaxFailure();
        return { kind: 'environment', name };
      }
      case '@':
        return { kind: 'register', name: this.match(/@(.?)/sy)?.[1] ?? '' };
      default:
        return this.accept('#{') ? this.dict(true) : this.variableOrCall(this.requireName());
    }
  }

  /** Reads a name, if one is next. `parts` are those that have been read already. */
  name(parts: Expression[] = []): Name | CurlyName | undefined {
    let written = this.match(parts.length > 0 ? /[\w#:]*/y : nameStart)?.[0] ?? '';
    if (written === 'v:lua') written += this.match(/\.[\w.'-]+/y)?.[0] ?? '';
    while (this.accept('{')) {
      parts.push(constant(written), this.expression());
      if (!this.accept('}')) throw new SyntaxFailure();
      written = this.match(/(?::(?=[\w{]))?[\w#]*/y)?.[0] ?? '';
    }
    if (parts.length > 0) return [...parts, constant(written)];
    return written === '' ? undefined : new Name(written);
  }

  private requireName(parts?: Expression[]): Name | CurlyName {
    const name = this.name(parts);
    if (name) return name;
    throw this.peek() === '' ? new SyntaxFailure() : new SyntaxFailure(invalidExpression(this.rest));
  }

  private variableOrCall(name: Name | CurlyName): Expression {
    if (this.match(/[ \t]*\(/y)) return { kind: 'call', callee: name, values: this.callArguments(name) };
    if (name instanceof Name && /^v:lua(?:\.|$)/.test(name.written)) throw new SyntaxFailure();
    return name instanceof Name ? { kind: 'variable', name } : { kind: 'curlyVariable', name };
  }

  /** Reads from after the `(` to after the `)`. */
  private callArguments(callee: Name | CurlyName | Lambda | undefined): Expression[] {
    const label = callee instanceof Name ? callee.written : '';
    const values: Expression[] = [];
    try {
      while (!['', ')', ','].includes(this.skipBlanks().peek())) {
        if (values.length === mostArguments) break;
        values.push(this.expression());
        if (!this.accept(',')) break;
      }
      if (this.accept(')')) return values;
      throw new SyntaxFailure();
    } catch (failure) {
      const problem = values.length === mostArguments ? 'E740: Too many arguments' : 'E116: Invalid arguments';
      if (failure instanceof SyntaxFailure) failure.messages.push(`${problem} for function ${label}`);
      throw failure;
    }
  }

  private list(): Expression {
    const items: Expression[] = [];
    this.index++;
    while (!this.skipBlanks().accept(']')) {
      if (this.peek() === '') throw new SyntaxFailure("E697: Missing end of List ']': ");
      items.push(this.expression());
      if (!this.accept(',') && this.peek() !== ']')
        throw new SyntaxFailure(`E696: Missing comma in List: ${this.rest}`);
    }
    return { kind: 'list', items };
  }

  private literalKey(): Expression {
    const key = this.match(/[\w-]+/y)?.[0];
    if (!key) throw new SyntaxFailure();
    this.skipBlanks();
    return constant(key);
  }

  private dict(hasLiteralKeys: boolean): Expression {
    const entries: [Expression, Expression][] = [];
    if (!hasLiteralKeys) this.index++;
    while (!this.skipBlanks().accept('}')) {
      if (this.peek() === '') throw new SyntaxFailure("E723: Missing end of Dictionary '}': ");
      const key = hasLiteralKeys ? this.literalKey() : this.expression();
      if (!hasLiteralKeys && entries.length === 0 && this.accept('}'))
        return this.variableOrCall(this.requireName([key]));
      if (!this.accept(':')) throw new SyntaxFailure(`E720: Missing colon in Dictionary: ${this.rest}`);
      entries.push([key, this.expression()]);
      if (!this.accept(',') && this.peek() !== '}') {
        throw new SyntaxFailure(`E722: Missing comma in Dictionary: ${this.rest}`);
      }
    }
    return { kind: 'dict', entries };
  }

  private lambda(): Lambda {
    const head = this.match(lambdaHead);
    if (!head) throw new SyntaxFailure();
    const parameters: ByteString[] = head[1].match(/\w+/g) ?? [];
    const repeated = parameters.find((name, index) => parameters.indexOf(name) < index);
    if (repeated) throw new SyntaxFailure(`E853: Duplicate argument name: ${repeated}`);
    const start = this.skipBlanks().index;
    const body = this.doubtful(() => this.expression());
    const source = this.text.slice(start, this.index);
    if (!this.accept('}')) throw new SyntaxFailure(`E451: Expected }: ${this.rest}`);
    return { kind: 'lambda', parameters, body, source };
  }

  /** Reads a name with all its subscripts and calls, for `:call`. */
  operand(): Expression {
    return this.chain(this.variableOrCall(this.requireName()));
  }

  /** After `:call`, blanks may stand before the parenthesis of the first call. */
  isCallee = false;

  private chain(base: Expression): Expression {
    const { isCallee } = this;
    this.isCallee = false;
    const steps: Step[] = [];
    for (;;) {
      const last = steps.at(-1);
      const isOpaque = last ? last.kind !== 'slice' : !neverDict.has(base.kind) && base.kind !== 'unary';
      if (!last && base.kind === 'variable') this.noteDot(base.name);
      let step: Step | undefined = this.subscript(isOpaque);
      const opensCall = (): unknown =>
        isCallee && last?.kind === 'member' ? this.match(/[ \t]*\(/y) : this.accept('(');
      if (!step && isOpaque && opensCall()) step = { kind: 'call', values: this.callArguments(undefined) };
      if (!step && this.match(/[ \t]*->/y)) step = this.method();
      if (!step) return steps.length === 0 ? base : { kind: 'chain', base, steps };
      steps.push(step);
    }
  }

  private noteDot(base: Name): void {
    if (this.peek() === '.' && base.written !== 'self' && this.sees(member)) {
      this.sum.dots.push({ base, position: this.index });
    }
  }

  /** Reads `[index]`, `[first : last]` or, with `allowsMember`, `.key`. */
  subscript(allowsMember: boolean): Subscript | undefined {
    if (this.peek() === '.') {
      const { text, index } = this;
      const key = allowsMember && !this.joiningDots.includes(index) ? this.match(member)?.[1] : undefined;
      if (key === undefined) return undefined;
      let operand: Expression | undefined;
      const asOperand = (): Expression => {
        if (operand) return operand;
        const parser = new ExpressionParser(text, index + 1);
        return (operand = parser.attempt(() => parser.unary(false)));
      };
      return { kind: 'member', key, position: index + 1, asOperand };
    }
    if (!this.accept('[')) return undefined;
    const first = this.skipBlanks().peek() === ':' ? undefined : this.expression();
    const isSlice = this.accept(':');
    const last = isSlice && this.skipBlanks().peek() !== ']' ? this.expression() : undefined;
    if (!this.accept(']')) throw new SyntaxFailure("E111: Missing ']'");
    return first && !isSlice ? { kind: 'index', index: first } : { kind: 'slice', first, last };
  }

  private method(): Step {
    const callee = this.peek() === '{' ? this.lambda() : this.name();
    if (!callee)
      throw new SyntaxFailure(...(this.rest ? [invalidExpression(this.rest)] : []), 'E260: Missing name after ->');
    if (this.sees(/(\.\w+)+\(/y)) throw new SyntaxFailure('E1265: Cannot use a partial here');
    if (this.accept('(')) return { kind: 'method', callee, values: this.callArguments(callee) };
    if (this.sees(/[ \t]+\(/y)) throw new SyntaxFailure('E274: No white space allowed before parenthesis');
    throw new SyntaxFailure(`E107: Missing parentheses: ${callee instanceof Name ? callee.written : 'lambda'}`);
  }
}

/** Parses text that must be one expression and nothing else, but for a comment or a following command. */
export function parseExpression(text: ByteString): Expression {
  const parser = new ExpressionParser(text).skipBlanks();
  const expression = parser.attempt();
  if (expression.kind === 'invalid' || parser.sees(/$|["|\n]/y)) return expression;
  return withTrailing(expression, parser.rest);
}
