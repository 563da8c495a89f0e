// Builds the outline of an expression by precedence climbing.
import { VimError } from '../../editor/errors.ts';
import type { Scanner } from '../syntax/scanner.ts';
import { type Atom, readAtom, readKey, readName } from './atoms.ts';
import { levelAbove, levelOf, type Operator, peekOperator } from './operators.ts';
import type { OutlineNode, OutlineRecorder } from './outline.ts';

/** For each kind of bracket: its colour, what closes it, and the fault if nothing does. */
const brackets: Readonly<Record<string, readonly [group: string, closer: string, unclosed?: string]>> = {
  Nested: ['NestingParenthesis', ')', 'E110: Missing closing parenthesis for nested expression'],
  Call: ['CallingParenthesis', ')', 'E116: Missing closing parenthesis for function call'],
  ListLiteral: ['List', ']', "E697: Missing end of List ']'"],
  Subscript: ['SubscriptBracket', ']'],
  DictLiteral: ['Dict', '}', "E723: Missing end of Dictionary '}'"],
  Lambda: ['Lambda', '}', 'E15: Missing closing figure brace for lambda'],
  CurlyBracesIdentifier: ['Curly', '}'],
  UnknownFigure: ['FigureBrace', '}', 'E15: Missing closing figure brace'],
};

const closerNames: Readonly<Record<string, string>> = {
  ')': 'parenthesis',
  ']': 'closing bracket',
  '}': 'closing figure brace',
};
const unaryTypes: Readonly<Record<string, string>> = { '+': 'UnaryPlus', '-': 'UnaryMinus', '!': 'Not' };
const nameTypes = ['PlainIdentifier', 'ComplexIdentifier', 'CurlyBracesIdentifier'];
const lambdaStart = /\{[ \t]*(?:->|[A-Za-z_]\w*[ \t]*(?:,|->))/y;
const maxDepth = 2000;

/** The brackets that the parser is inside, and what they allow next. */
interface Enclosure {
  readonly type: string;
  allowsComma: boolean;
  allowsColon: boolean;
  /** What is being read is the left side of an assignment. */
  isTarget: boolean;
}

export class OutlineParser {
  private readonly scanner: Scanner;
  private enclosure: Enclosure;
  private depth = 0;

  /** With `stopsAtNextValue`, a second expression ends the first, as in the argument of `:echo`. */
  constructor(
    private readonly tokens: OutlineRecorder,
    private readonly stopsAtNextValue: boolean,
    isTarget: boolean,
  ) {
    this.scanner = tokens.scanner;
    this.enclosure = { type: '', allowsComma: false, allowsColon: false, isTarget };
  }

  parse(): OutlineNode | undefined {
    let tree = this.scanner.sees(/[\]}]/y) ? undefined : this.expression('assignment');
    // A closer without its opener wraps all that came before it.
    for (let closer; closerNames[(closer = this.scanner.peek())];) {
      const type = closer === ')' ? 'Nested' : closer === ']' ? 'ListLiteral' : 'UnknownFigure';
      const wrapper = this.tokens.emptyNode(type, ...(tree ? [tree] : []));
      this.fault(`Unexpected closing ${closer === ')' ? 'parenthesis' : 'figure brace'}`);
      this.tokens.take('', [[brackets[type][0], 1]]);
      tree = this.continued(this.subscripted(wrapper), 'assignment');
    }
    return tree;
  }

  private fault(message: string, index?: number): void {
    this.tokens.complain(`${/^E\d/.test(message) ? '' : 'E15: '}${message}: %.*s`, index);
  }

  private adopt(parent: OutlineNode, ...children: (OutlineNode | undefined)[]): OutlineNode {
    parent.children.push(...children.filter((child) => child !== undefined));
    return parent;
  }

  private expression(level: string, allowsFloat = true): OutlineNode | undefined {
    if (++this.depth > maxDepth) throw new VimError('E1169: Expression too recursive');
    const first = this.operand(allowsFloat);
    const tree = first && this.continued(first, level);
    this.depth--;
    return tree;
  }

  /** Applies to `left` the operators that bind at `level` or tighter. */
  private continued(left: OutlineNode, level: string): OutlineNode {
    const { tokens, scanner } = this;
    while (!tokens.isAtEnd && !closerNames[scanner.peek()]) {
      const operator = peekOperator(scanner, true);
      if (levelOf(operator?.level ?? 'product') < levelOf(level)) break;
      if (!operator && this.stopsAtNextValue && this.enclosure.type === '') break;
      left = operator ? this.binary(left, operator) : this.juxtaposed(left);
    }
    return left;
  }

  private juxtaposed(left: OutlineNode): OutlineNode {
    const { tokens, scanner } = this;
    const node = tokens.emptyNode('OpMissing', left);
    const { index } = scanner;
    const ownFault = readAtom(scanner, true)?.problem;
    scanner.index = index;
    const isAfterTarget = this.enclosure.isTarget && tokens.followsBlank;
    tokens.complainOfGap(
      ownFault ?? `E15: ${isAfterTarget ? 'Expected assignment operator or subscript' : 'Missing operator'}: %.*s`,
    );
    return this.adopt(node, this.expression('product'));
  }

  private binary(left: OutlineNode, operator: Operator): OutlineNode {
    const { tokens, scanner, enclosure } = this;
    const { type, level } = operator;
    const { index } = scanner;
    const isTightDot = type === 'Concat' && !tokens.followsBlank;
    const isSlice = type === 'Colon' && enclosure.type === 'Subscript' && enclosure.allowsColon;
    this.checkPlace(operator);
    const pieces =
      isTightDot || isSlice ? [[isSlice ? 'SubscriptColon' : 'ConcatOrSubscript', 1] as const] : operator.pieces;
    const node = this.adopt(tokens.take(type, pieces, operator.fields), left);
    if (type === 'Ternary') return this.adopt(node, this.branches(node, index));
    // A list may end in a comma, and so may the parameters of a lambda. A slice may end in its colon.
    if ((type === 'Comma' || isSlice) && scanner.sees(isSlice ? /]/y : /[\]}]|->/y)) return node;
    if (levelOf(level) < levelOf('ternary')) return this.adopt(node, this.expression(level));
    const right = this.expression(levelAbove(level), type !== 'Concat');
    const next = right && level === 'comparison' ? peekOperator(scanner, true) : undefined;
    if (!right || next?.level !== 'comparison') return this.adopt(node, right);
    this.fault('Operator is not associative', tokens.tokenEnd);
    return this.adopt(node, this.binary(right, next));
  }

  /** Notes a fault if the enclosure does not allow the operator, and what it allows after it. */
  private checkPlace({ type, pieces }: Operator): void {
    const { enclosure } = this;
    if (type === 'Assignment') {
      if (!enclosure.isTarget) this.fault('Misplaced assignment');
      else if (enclosure.type !== '') this.fault('E475: Expected end of list lvalue');
      enclosure.isTarget = false;
    } else if (type === 'Comma') {
      if (!enclosure.allowsComma) this.fault('Comma outside of call, lambda or literal');
      enclosure.allowsColon ||= enclosure.type === 'DictLiteral';
    } else if (type === 'Colon') {
      if (!enclosure.allowsColon) this.fault('Colon outside of dictionary or ternary operator');
      enclosure.allowsColon = false;
    } else if (type === 'Arrow') this.fault('Arrow outside of lambda');
    else if (enclosure.isTarget) this.fault('Expected assignment operator or subscript');
    else if (type === 'Or' && pieces[0][1] === 1) this.fault('Unexpected EOC character');
  }

  private branches({ start, end }: OutlineNode, markIndex: number): OutlineNode {
    const { tokens } = this;
    const first = this.expression('ternary');
    if (this.scanner.peek() === ':')
      return this.adopt(tokens.take('TernaryValue', [['TernaryColon', 1]]), first, this.expression('ternary'));
    this.fault("E109: Missing ':' after '?'", markIndex);
    return this.adopt({ type: 'TernaryValue', start, end, children: [] }, first);
  }

  /** A value with its signs and subscripts. Nothing if the text or the enclosure ends here. */
  private operand(allowsFloat: boolean): OutlineNode | undefined {
    const { tokens, scanner, enclosure } = this;
    const character = scanner.peek();
    if (tokens.isAtEnd || closerNames[character]) {
      this.fault(`Expected value, got ${closerNames[character] ?? 'EOC'}`);
      return character === ')' ? tokens.emptyNode('Missing') : undefined;
    }
    const operator = peekOperator(scanner, false);
    const sign = operator?.leadingFault ? undefined : unaryTypes[character];
    if (enclosure.isTarget && (operator || scanner.sees(/[!('"\d]/y)))
      this.fault('Expected value part of assignment lvalue');
    if (sign) return this.adopt(tokens.take(sign, [[sign, 1]]), this.expression('unary'));
    if (!operator) return this.subscripted(this.primary(allowsFloat));
    if (operator.type === 'Assignment' && !enclosure.isTarget) this.fault('Misplaced assignment');
    else if (character !== ':' || enclosure.type !== 'Subscript' || !enclosure.allowsColon)
      this.fault(operator.leadingFault);
    const missing = tokens.emptyNode('Missing');
    return character === '.' && operator.type === 'Concat' ? this.subscripted(missing, true) : missing;
  }

  private primary(allowsFloat: boolean): OutlineNode {
    const { scanner, enclosure } = this;
    if (scanner.peek() === '(') return this.enclosed('Nested');
    if (scanner.peek() === '[') {
      if (enclosure.isTarget && enclosure.type !== '') this.fault('E475: Nested lists not allowed when assigning');
      return this.enclosed('ListLiteral');
    }
    const first = scanner.peek() === '{' ? this.braces() : this.atom(() => readAtom(scanner, allowsFloat));
    return this.wholeName(first as OutlineNode);
  }

  private atom(read: () => Atom | undefined): OutlineNode | undefined {
    const { index } = this.scanner;
    const atom = read();
    this.scanner.index = index;
    if (atom?.problem) this.tokens.complain(atom.problem);
    return atom && this.tokens.take(atom.type, atom.pieces, atom.fields);
  }

  /** Joins the parts of a name such as `a{b}c`. */
  private wholeName(first: OutlineNode): OutlineNode {
    const { tokens, scanner } = this;
    if (!nameTypes.includes(first.type) || tokens.followsBlank) return first;
    const joint = tokens.emptyNode('ComplexIdentifier', first);
    const next =
      scanner.peek() === '{' ? this.enclosed('CurlyBracesIdentifier') : this.atom(() => readName(scanner, false));
    return next ? this.adopt(joint, this.wholeName(next)) : first;
  }

  private subscripted(value: OutlineNode, lacksValue = false): OutlineNode {
    const { tokens, scanner } = this;
    for (;;) {
      const isName = nameTypes.includes(value.type);
      if (scanner.peek() === '(' && (isName || !tokens.followsBlank)) {
        if (this.enclosure.isTarget) this.fault('Expected assignment operator or subscript');
        value = this.enclosed('Call', value);
      } else if (scanner.peek() === '[' && !tokens.followsBlank) value = this.enclosed('Subscript', value);
      else if (lacksValue || (!tokens.followsBlank && scanner.sees(/\.(?:\w|$)/y))) {
        value = this.adopt(tokens.take('ConcatOrSubscript', [['ConcatOrSubscript', 1]]), value);
        const key = tokens.followsBlank ? undefined : this.atom(() => readKey(scanner));
        if (!key && !tokens.isAtEnd) value.type = 'Concat';
        this.adopt(value, key ?? this.expression('product', false));
        lacksValue = false;
      } else return value;
    }
  }

  private braces(): OutlineNode {
    if (this.enclosure.isTarget) return this.enclosed('UnknownFigure');
    if (this.scanner.sees(lambdaStart)) return this.enclosed('Lambda');
    return this.enclosed(this.scanner.sees(/\{[ \t]*\}/y) ? 'DictLiteral' : 'UnknownFigure');
  }

  /** Reads a pair of brackets and what they hold. `subject` is what is called or indexed. */
  private enclosed(type: string, subject?: OutlineNode): OutlineNode {
    const { tokens, scanner, enclosure: outer } = this;
    const { index } = scanner;
    const opener = tokens.highlights.length;
    const node = this.adopt(tokens.take(type, [[brackets[type][0], 1]]), subject);
    const closer = brackets[type][1];
    const allowsComma = ['Call', 'ListLiteral', 'Lambda'].includes(type);
    const isTarget = outer.isTarget && type === 'ListLiteral';
    this.enclosure = { type, allowsComma, allowsColon: type === 'Subscript', isTarget };
    if (type === 'Lambda') this.lambda(node);
    else if (type === 'UnknownFigure') this.nameOrDictionary(node, outer.isTarget);
    else if (scanner.peek() !== closer || !(allowsComma || type === 'DictLiteral'))
      this.adopt(node, this.expression('assignment'));
    else if (isTarget) this.fault('E475: Unable to assign to empty list');
    this.enclosure = outer;
    const [group, , unclosed] = brackets[node.type];
    if (!outer.isTarget) tokens.highlights[opener].group = group;
    if (scanner.peek() === closer) tokens.take('', [[group, 1]]);
    else if (unclosed && tokens.isAtEnd) this.fault(unclosed, index);
    return node;
  }

  private lambda(node: OutlineNode): void {
    const { tokens, scanner } = this;
    if (!scanner.sees(/->/y)) this.adopt(node, this.expression('comma'));
    this.enclosure.allowsComma = false;
    if (scanner.sees(/->/y))
      this.adopt(node, this.adopt(tokens.take('Arrow', [['Arrow', 2]]), this.expression('assignment')));
    else if (!tokens.isAtEnd) this.fault('Expected lambda arguments list or arrow');
  }

  /** Which of the two it is shows only after the first value. */
  private nameOrDictionary(node: OutlineNode, isName: boolean): void {
    const { scanner } = this;
    const first = this.tokens.isAtEnd ? undefined : this.expression('ternary');
    if (scanner.peek() === ':' && !isName) {
      node.type = 'DictLiteral';
      this.enclosure = { type: node.type, allowsComma: true, allowsColon: true, isTarget: false };
    }
    this.adopt(node, first && this.continued(first, 'assignment'));
    if (node.type === 'UnknownFigure' && (isName || scanner.peek() === '}')) node.type = 'CurlyBracesIdentifier';
  }
}
