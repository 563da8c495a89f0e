// Lua 5.1 with `goto`. Errors are worded as LuaJIT words them.
import type { ByteString } from '../../text/bytes.ts';
import { Lexer } from './lexer.ts';
import { FunctionScope } from './scopes.ts';
import {
  type BinaryOperator,
  type Block,
  type Expression,
  type FunctionNode,
  type GotoNode,
  type Label,
  LuaSyntaxError,
  type Statement,
  type TableNode,
  type Target,
  type Variable,
} from './tree.ts';

/** How tightly each operator binds on its left. `..` and `^` bind one less on their right. */
const precedence: ReadonlyMap<string, number> = new Map(
  ['or', 'and', '< > <= >= ~= ==', '', '..', '+ -', '* / %', '', '', '^'].flatMap((operators, index) =>
    operators.split(' ').map((operator) => [operator, index + 1] as const),
  ),
);
const unaryPrecedence = 8;
const blockEnds = ['else', 'elseif', 'end', 'until', '<eof>'];
const maxDepth = 200;

const constant = (value: undefined | boolean | number | ByteString): Expression => ({ kind: 'constant', value });

function newFunction(line: number): FunctionNode {
  return { kind: 'function', parameters: [], isVariadic: line === 0, body: [], upvalues: [], line, lastLine: line };
}

class Parser {
  /** In the order in which they begin, so the main chunk is the first. */
  readonly functions = [newFunction(0)];
  private readonly lexer: Lexer;
  private scope = new FunctionScope(this.functions[0], undefined);
  private nextId = 0;
  private depth = 0;

  constructor(source: ByteString) {
    this.lexer = new Lexer(source);
    this.functions[0].body = this.block();
    this.functions[0].lastLine = this.lexer.line;
    this.expect('<eof>');
  }

  private accept(token: string): boolean {
    if (this.lexer.token !== token) return false;
    this.lexer.advance();
    return true;
  }

  private expect(token: string): void {
    if (!this.accept(token)) throw this.lexer.error(`'${token}' expected`);
  }

  private expectClosing(token: string, opening: string, line: number): void {
    if (line === this.lexer.line) return this.expect(token);
    if (!this.accept(token)) throw this.lexer.error(`'${token}' expected (to close '${opening}' at line ${line})`);
  }

  private name(): ByteString {
    const { text } = this.lexer;
    this.expect('<name>');
    return text;
  }

  private variable(name = this.name()): Variable {
    return { name, id: this.nextId++, isCaptured: false, isAssigned: false };
  }

  private list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  private descend(): void {
    if (++this.depth > maxDepth) throw new LuaSyntaxError('chunk has too many syntax levels', this.lexer.line);
  }

  /** `atEnd` runs while the block's variables are still in scope. */
  private block(variables: readonly Variable[] = [], atEnd?: () => void): Block {
    this.descend();
    this.scope.enterBlock();
    this.scope.declare(variables, this.lexer.line);
    const statements: Statement[] = [];
    while (!blockEnds.includes(this.lexer.token)) {
      if (this.accept(';')) continue;
      if (this.lexer.token === '::') statements.push(...this.labels());
      else statements.push(this.statement());
      if (statements[statements.length - 1].kind !== 'return') continue;
      this.accept(';');
      break;
    }
    atEnd?.();
    this.scope.leaveBlock();
    this.depth--;
    return statements;
  }

  private loopBody(variables?: readonly Variable[], atEnd?: () => void): Block {
    this.scope.loopDepth++;
    const body = this.block(variables, atEnd);
    this.scope.loopDepth--;
    return body;
  }

  private doBlock(opening: string, line: number, variables?: readonly Variable[]): Block {
    this.expect('do');
    const body = this.loopBody(variables);
    this.expectClosing('end', opening, line);
    return body;
  }

  private labels(): Label[] {
    const labels: Label[] = [];
    while (this.accept('::')) {
      labels.push({ kind: 'label', name: this.name(), id: this.nextId++ });
      this.expect('::');
      while (this.accept(';'));
    }
    const { token, line } = this.lexer;
    for (const label of labels) this.scope.addLabel(label, token !== 'until' && blockEnds.includes(token), line);
    return labels;
  }

  private statement(): Statement {
    const { line, token, text } = this.lexer;
    if (token === '<name>')
      return text === 'goto' && this.lexer.peek() === '<name>' ? this.goto(line) : this.callOrAssignment();
    if (this.accept('local')) return this.local(line);
    if (this.accept('if')) return this.if(line);
    if (this.accept('for')) return this.for(line);
    if (this.accept('function')) return this.namedFunction(line);
    if (this.accept('while')) return { kind: 'while', condition: this.expression(), body: this.doBlock(token, line) };
    if (this.accept('repeat')) return this.repeat(line);
    if (this.accept('return')) {
      const isBare = this.lexer.token === ';' || blockEnds.includes(this.lexer.token);
      return { kind: 'return', values: isBare ? [] : this.expressions() };
    }
    if (this.accept('break')) {
      if (this.scope.loopDepth === 0) throw new LuaSyntaxError('no loop to break', line);
      return { kind: 'break' };
    }
    if (!this.accept('do')) return this.callOrAssignment();
    const body = this.block();
    this.expectClosing('end', token, line);
    return { kind: 'do', body };
  }

  private goto(line: number): Statement {
    this.lexer.advance();
    const node: GotoNode = { kind: 'goto', label: undefined };
    this.scope.addGoto(node, this.name(), line);
    return node;
  }

  private local(line: number): Statement {
    if (this.accept('function')) {
      const variable = this.variable();
      this.scope.declare([variable], line);
      return { kind: 'declareFunction', variable, value: this.functionBody(this.lexer.line, false) };
    }
    const variables = this.list(() => this.variable());
    const values = this.accept('=') ? this.expressions() : [];
    this.scope.declare(variables, line);
    return { kind: 'declare', variables, values };
  }

  private if(line: number): Statement {
    const branches: { condition?: Expression; body: Block }[] = [];
    do {
      const condition = this.expression();
      this.expect('then');
      branches.push({ condition, body: this.block() });
    } while (this.accept('elseif'));
    if (this.accept('else')) branches.push({ body: this.block() });
    this.expectClosing('end', 'if', line);
    return { kind: 'if', branches };
  }

  private for(line: number): Statement {
    const variables = this.list(() => this.variable());
    if (variables.length === 1 && this.accept('=')) {
      const values = [this.expression()];
      this.expect(',');
      values.push(this.expression());
      if (this.accept(',')) values.push(this.expression());
      return { kind: 'numericFor', variable: variables[0], values, body: this.doBlock('for', line, variables), line };
    }
    if (variables.length === 1 && this.lexer.token !== 'in') throw this.lexer.error("'=' or 'in' expected");
    this.expect('in');
    return {
      kind: 'genericFor',
      variables,
      values: this.expressions(),
      body: this.doBlock('for', line, variables),
      line,
    };
  }

  private repeat(line: number): Statement {
    let condition = constant(true);
    const body = this.loopBody([], () => {
      this.expectClosing('until', 'repeat', line);
      condition = this.expression();
    });
    return { kind: 'repeat', condition, body };
  }

  private namedFunction(line: number): Statement {
    let target = this.reference();
    while (this.accept('.')) target = { kind: 'index', object: target, key: constant(this.name()), line };
    const isMethod = this.accept(':');
    if (isMethod) target = { kind: 'index', object: target, key: constant(this.name()), line };
    return { kind: 'assign', targets: [this.asTarget(target)], values: [this.functionBody(line, isMethod)] };
  }

  private callOrAssignment(): Statement {
    const first = this.suffixed();
    if (first.kind === 'call') return first;
    const targets = [this.asTarget(first)];
    while (this.accept(',')) targets.push(this.asTarget(this.suffixed()));
    this.expect('=');
    return { kind: 'assign', targets, values: this.expressions() };
  }

  private asTarget(node: Expression): Target {
    if (node.kind === 'local' || node.kind === 'upvalue') node.variable.isAssigned = true;
    else if (node.kind !== 'global' && node.kind !== 'index') throw this.lexer.error('syntax error');
    return node;
  }

  private functionBody(line: number, isMethod: boolean): FunctionNode {
    const node = newFunction(line);
    this.functions.push(node);
    if (isMethod) node.parameters.push(this.variable('self'));
    this.expect('(');
    if (this.lexer.token !== ')') {
      do {
        if (this.accept('...')) node.isVariadic = true;
        else if (this.lexer.token === '<name>') node.parameters.push(this.variable());
        else throw this.lexer.error("<name> or '...' expected");
      } while (!node.isVariadic && this.accept(','));
    }
    this.expect(')');
    const outer = this.scope;
    this.scope = new FunctionScope(node, outer);
    node.body = this.block(node.parameters);
    this.scope = outer;
    node.lastLine = this.lexer.line;
    this.expectClosing('end', 'function', line);
    return node;
  }

  private expressions(): Expression[] {
    const values = [this.expression()];
    while (this.accept(',')) values.push(this.expression());
    return values;
  }

  /** Takes the operators that bind tighter than `limit`. */
  private expression(limit = 0): Expression {
    const { lexer } = this;
    this.descend();
    let left = this.operand();
    for (let strength; (strength = precedence.get(lexer.token) ?? 0) > limit;) {
      const operator = lexer.token as BinaryOperator;
      lexer.advance();
      const right = this.expression(operator === '..' || operator === '^' ? strength - 1 : strength);
      left = { kind: 'binary', operator, left, right, line: lexer.previousLine };
    }
    this.depth--;
    return left;
  }

  private operand(): Expression {
    const { token, text, number, line } = this.lexer;
    switch (token) {
      case '-':
      case '#':
      case 'not': {
        this.lexer.advance();
        const operand = this.expression(unaryPrecedence);
        if (token === '-' && operand.kind === 'constant' && typeof operand.value === 'number')
          return constant(-operand.value);
        return { kind: 'unary', operator: token, operand, line: this.lexer.previousLine };
      }
      case '<number>':
        this.lexer.advance();
        return constant(number);
      case '<string>':
        this.lexer.advance();
        return constant(text);
      case 'nil':
      case 'true':
      case 'false':
        this.lexer.advance();
        return constant(token === 'nil' ? undefined : token === 'true');
      case '...':
        if (!this.scope.node.isVariadic) throw this.lexer.error("cannot use '...' outside a vararg function");
        this.lexer.advance();
        return { kind: 'varargs' };
      case '{':
        return this.table();
      case 'function':
        this.lexer.advance();
        return this.functionBody(line, false);
      default:
        return this.suffixed();
    }
  }

  private reference(): Target {
    const { line } = this.lexer;
    const name = this.name();
    const local = this.scope.findLocal(name);
    const variable = local ?? this.scope.capture(name);
    return variable ? { kind: local ? 'local' : 'upvalue', variable } : { kind: 'global', name, line };
  }

  private primary(): Expression {
    const { token, line } = this.lexer;
    if (token === '<name>') return this.reference();
    if (!this.accept('(')) throw this.lexer.error('unexpected symbol');
    const inner = this.expression();
    this.expectClosing(')', '(', line);
    return { kind: 'group', inner };
  }

  private suffixed(): Expression {
    const { lexer } = this;
    for (let node = this.primary(); ;) {
      if (this.accept('.')) {
        node = { kind: 'index', object: node, key: constant(this.name()), line: lexer.previousLine };
      } else if (lexer.token === '[') {
        node = { kind: 'index', object: node, key: this.bracketed(), line: lexer.previousLine };
      } else if (this.accept(':')) {
        node = { kind: 'call', callee: node, method: this.name(), line: lexer.line, values: this.callArguments() };
      } else if (lexer.token === '(' || lexer.token === '{' || lexer.token === '<string>') {
        node = { kind: 'call', callee: node, line: lexer.line, values: this.callArguments() };
      } else {
        return node;
      }
    }
  }

  private bracketed(): Expression {
    this.expect('[');
    const key = this.expression();
    this.expect(']');
    return key;
  }

  private callArguments(): Expression[] {
    const { token, line } = this.lexer;
    if (token === '{' || token === '<string>') return [this.operand()];
    if (!this.accept('(')) throw this.lexer.error('function arguments expected');
    const values = this.lexer.token === ')' ? [] : this.expressions();
    this.expectClosing(')', '(', line);
    return values;
  }

  private table(): TableNode {
    const { lexer } = this;
    const { line } = lexer;
    const entries: TableNode['entries'][number][] = [];
    this.expect('{');
    while (lexer.token !== '}') {
      let key: Expression | undefined;
      if (lexer.token === '[') key = this.bracketed();
      else if (lexer.token === '<name>' && lexer.peek() === '=') key = constant(this.name());
      if (key) this.expect('=');
      entries.push({ key, value: this.expression() });
      if (!this.accept(',') && !this.accept(';')) break;
    }
    this.expectClosing('}', '{', line);
    return { kind: 'table', entries, line };
  }
}

/** The functions of a chunk in the order in which they begin, the main one first. Throws a `LuaSyntaxError`. */
export function parseChunk(source: ByteString): readonly FunctionNode[] {
  return new Parser(source).functions;
}
