// What can be assigned to, removed or locked.
import type { ExpressionParser } from './expression-parser.ts';
import { readOptionName } from './literals.ts';
import { SyntaxFailure } from './scanner.ts';
import type { Pattern, Subscript, Target, VariableTarget } from './tree.ts';

export function readVariableTarget(parser: ExpressionParser): VariableTarget | undefined {
  const { text, index: start } = parser;
  const name = parser.sees(/\d/y) ? undefined : parser.name();
  if (!name) return undefined;
  const subscripts: Subscript[] = [];
  for (let next = parser.subscript(true); next; next = parser.subscript(true)) subscripts.push(next);
  return { kind: 'variable', name, subscripts, text, start, end: parser.index };
}

/** As `readVariableTarget`, but a syntax error gives `undefined` too. */
export function parseVariableTarget(parser: ExpressionParser): VariableTarget | undefined {
  try {
    return readVariableTarget(parser);
  } catch (failure) {
    if (failure instanceof SyntaxFailure) return undefined;
    throw failure;
  }
}

export function readTarget(parser: ExpressionParser): Target | undefined {
  const option = readOptionName(parser);
  if (option) return { kind: 'option', ...option };
  const special = parser.match(/\$(\w+)|@(.)/sy);
  if (special) return special[1] ? { kind: 'environment', name: special[1] } : { kind: 'register', name: special[2] };
  if (parser.sees(/[$&]/y)) throw new SyntaxFailure(`E475: Invalid argument: ${parser.rest}`);
  return readVariableTarget(parser);
}

export function readPattern(parser: ExpressionParser): Pattern | undefined {
  if (!parser.accept('[')) {
    const target = readTarget(parser);
    return target && { targets: [target], isList: false, hasRest: false };
  }
  const targets: Target[] = [];
  let hasRest = false;
  for (;;) {
    const target = readTarget(parser.skipBlanks());
    if (!target) break;
    targets.push(target);
    if (parser.skipBlanks().accept(']')) return { targets, isList: true, hasRest };
    if (hasRest && parser.peek() === ';') throw new SyntaxFailure('E452: Double ; in list of variables');
    if (parser.accept(';')) hasRest = true;
    else if (hasRest || !parser.accept(',')) break;
  }
  throw new SyntaxFailure(`E475: Invalid argument: ${parser.rest}`);
}
