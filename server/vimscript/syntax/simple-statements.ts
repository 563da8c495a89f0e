// The arguments of those commands of the language that open no construct.
import type { CommandHead } from '../../ex/line/head.ts';
import { isCommandEnd } from '../../ex/line/modifiers.ts';
import { endOfLine } from '../../ex/line/parse.ts';
import type { ByteString } from '../../text/bytes.ts';
import { type ExpressionParser, invalid, withTrailing } from './expression-parser.ts';
import { readFunctionCommand, readFunctionName } from './function-parser.ts';
import { readHeredoc, readHeredocHead } from './heredoc.ts';
import type { CommandReader } from './line-source.ts';
import { SyntaxFailure } from './scanner.ts';
import { readPattern, readTarget } from './targets.ts';
import type { Action, BinaryOperator, Expression, Target } from './tree.ts';

/** A command whose argument comes next in `parser`. */
export interface Opening {
  readonly parser: ExpressionParser;
  readonly reader: CommandReader;
  readonly head: CommandHead;
  readonly bang: boolean;
}

export function isAtEnd(parser: ExpressionParser): boolean {
  return isCommandEnd(parser.text, parser.skipBlanks().index);
}

/** Reads an expression with which the command must end. */
export function readFinalExpression(parser: ExpressionParser, read?: () => Expression): Expression {
  const expression = parser.skipBlanks().attempt(read);
  return expression.kind === 'invalid' || isAtEnd(parser) ? expression : withTrailing(expression, parser.rest);
}

function requireArgument({ parser, reader, head }: Opening): ExpressionParser {
  const source = reader.source.isTyped ? '' : `: ${head.text.slice(head.start)}`;
  if (parser.sees(/$|[|\n]/y)) throw new SyntaxFailure(`E471: Argument required${source}`);
  return parser;
}

function readValues({ parser }: Opening): Expression[] {
  const values: Expression[] = [];
  while (!parser.sees(/$|[|\n]/y) && values.at(-1)?.kind !== 'invalid') values.push(parser.attempt());
  return values;
}

function readListing(parser: ExpressionParser): Action {
  const items: { source: ByteString; expression: Expression }[] = [];
  while (!isAtEnd(parser) && items.at(-1)?.expression.kind !== 'invalid') {
    const start = parser.index;
    const expression = parser.attempt(() => parser.operand());
    const source = parser.text.slice(start, parser.index);
    const isWhole = expression.kind === 'invalid' || parser.sees(/$|["|\n]|[ \t]+(?![ \t#])/y);
    items.push({ source, expression: isWhole ? expression : withTrailing(expression, parser.rest) });
  }
  return { kind: 'listVariables', items };
}

function readLet({ parser, reader, head }: Opening, isConstant: boolean): Action {
  const start = parser.index;
  const pattern = readPattern(parser);
  const assignment = pattern && parser.skipBlanks().match(/=<<|([-+*/%]|\.\.?)?=/y);
  if (!pattern || !assignment) {
    parser.index = start;
    if (pattern && pattern.targets[0].kind !== 'variable' && parser.rest.includes('='))
      throw new SyntaxFailure('E18: Unexpected characters in :let');
    if (pattern?.isList) throw new SyntaxFailure('E474: Invalid argument');
    return readListing(parser);
  }
  if (assignment[0] !== '=<<') {
    const operator = assignment[1]?.[0] as BinaryOperator | undefined;
    return { kind: 'let', pattern, operator, value: readFinalExpression(parser), isConstant };
  }
  const end = endOfLine(parser.text, parser.index);
  reader.index = end + 1;
  const value = readHeredoc(reader, readHeredocHead(head.text.slice(head.start), parser.text.slice(parser.index, end)));
  return { kind: 'let', pattern, operator: undefined, value, isConstant };
}

function readTargets(parser: ExpressionParser): Target[] {
  const targets: Target[] = [];
  do {
    const { rest } = parser;
    const target = parser.sees(/[&@#]/y) ? undefined : readTarget(parser);
    if (!target && parser.sees(/\w/y)) throw new SyntaxFailure(`E475: Invalid argument: ${rest}`);
    if (!target || !parser.sees(/$|[ \t"|\n]/y)) throw new SyntaxFailure(`E488: Trailing characters: ${parser.rest}`);
    targets.push(target);
  } while (!isAtEnd(parser));
  return targets;
}

function readLock(opening: Opening, locks: boolean): Action {
  const parser = requireArgument(opening);
  const depth = opening.bang ? Infinity : Number(parser.match(/\d+/y)?.[0] ?? 2);
  return { kind: 'lock', targets: isAtEnd(parser) ? [] : readTargets(parser), depth, locks };
}

function readCall(opening: Opening): Expression {
  const parser = requireArgument(opening);
  const { rest } = parser;
  if (!parser.sees(/[A-Za-z_{<#\x80]/y)) return invalid('E129: Function name required');
  return readFinalExpression(parser, () => {
    parser.isCallee = true;
    const call = parser.operand();
    if (call.kind === 'call') return call;
    if (call.kind === 'chain' && (call.base.kind === 'call' || call.steps.some((step) => step.kind === 'call')))
      return call;
    throw new SyntaxFailure(`E107: Missing parentheses: ${rest}`);
  });
}

const readEcho = (opening: Opening): Action => ({ kind: 'echo', values: readValues(opening) });

/** By command. Each leaves the parser at the end of the command, or moves the reader past lines that it takes. */
export const simpleStatements: Readonly<Record<string, ((opening: Opening) => Action) | undefined>> = {
  let: (opening) => readLet(opening, false),
  const: (opening) => readLet(opening, true),
  unlet: (opening) => ({ kind: 'unlet', targets: readTargets(requireArgument(opening)), bang: opening.bang }),
  lockvar: (opening) => readLock(opening, true),
  unlockvar: (opening) => readLock(opening, false),
  echo: readEcho,
  echon: readEcho,
  echomsg: readEcho,
  echoerr: readEcho,
  execute: (opening) => ({ kind: 'execute', values: readValues(opening) }),
  eval: ({ parser }) => ({ kind: 'eval', value: readFinalExpression(parser) }),
  defer: (opening) => ({ kind: 'defer', value: readCall(opening) }),
  call: (opening) => {
    const { range, text, start } = opening.head;
    const value = readCall(opening);
    return range.length > 0 ? { kind: 'rangeCall', value, range, source: text.slice(start) } : { kind: 'eval', value };
  },
  throw: (opening) => ({ kind: 'throw', value: readFinalExpression(requireArgument(opening)) }),
  return: ({ parser }) => ({
    kind: 'return',
    value: parser.sees(/$|[|\n]/y) ? undefined : readFinalExpression(parser),
  }),
  finish: () => ({ kind: 'finish' }),
  function: ({ parser, reader, bang }) => readFunctionCommand(parser, reader, bang),
  endfunction: () => invalid('E193: :endfunction not inside a function'),
  delfunction: (opening) => ({
    kind: 'deleteFunction',
    target: readFunctionName(requireArgument(opening)),
    bang: opening.bang,
  }),
};
