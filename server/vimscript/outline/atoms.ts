// The values that have no parts: numbers, strings, names, options, registers and environment variables.
import { Float } from '../../../protocol/values.ts';
import { parseNumber } from '../../editor/coercion.ts';
import { readEscape } from '../syntax/literals.ts';
import type { Scanner } from '../syntax/scanner.ts';
import type { OutlineNode, Piece } from './outline.ts';

export interface Atom {
  readonly type: string;
  readonly fields: OutlineNode['fields'];
  readonly pieces: readonly Piece[];
  readonly problem?: string;
}

function readString(scanner: Scanner): Atom {
  const quote = scanner.text[scanner.index++];
  const kind = quote === '"' ? 'Double' : 'Single';
  const pieces: Piece[] = [[`${kind}Quote`, 1]];
  let svalue = '';
  const finish = (problem?: string): Atom => ({ type: `${kind}QuotedString`, fields: { svalue }, pieces, problem });
  for (;;) {
    const body = scanner.match(quote === '"' ? /(?:[^"\\]|\\$)*/y : /[^']*/y)?.[0] ?? '';
    svalue += body;
    pieces.push([`${kind}QuotedBody`, body.length]);
    const { index } = scanner;
    if (quote === "'" && scanner.accept("''")) {
      svalue += quote;
      pieces.push(['SingleQuotedQuote', 2]);
    } else if (scanner.accept('\\')) {
      const character = scanner.peek();
      const value = readEscape(scanner);
      const isUnknown = value === character && scanner.index === index + 2 && !'"\\'.includes(character);
      svalue += value;
      pieces.push([isUnknown ? 'DoubleQuotedUnknownEscape' : 'DoubleQuotedEscape', scanner.index - index]);
    } else if (scanner.accept(quote)) return (pieces.push([`${kind}Quote`, 1]), finish());
    else return finish(`${quote === '"' ? 'E114' : 'E115'}: Missing ${kind.toLowerCase()} quote: %.*s`);
  }
}

function readNumber(scanner: Scanner, allowsFloat: boolean): Atom {
  const float = allowsFloat ? scanner.match(/\d+\.\d+(?:[eE][-+]?\d+)?(?![A-Za-z.\d])/y)?.[0] : undefined;
  if (float) return { type: 'Float', fields: { fvalue: new Float(Number(float)) }, pieces: [['Float', float.length]] };
  const [digits, ...prefixes] = scanner.match(
    /(0[xX])[\da-fA-F]+|(0[bB])[01]+|(0)(?:[oO][0-7]+|[0-7]+(?!\d))|\d+/y,
  ) ?? [''];
  const prefixLength = prefixes.join('').length;
  const pieces: Piece[] = [
    ['NumberPrefix', prefixLength],
    ['Number', digits.length - prefixLength],
  ];
  return { type: 'Integer', fields: { ivalue: parseNumber(digits) }, pieces };
}

function scoped(type: string, group: string, scope: string, ident: string, sigil: readonly Piece[] = []): Atom {
  const pieces: Piece[] = [
    ...sigil,
    [`${group}Scope`, scope.length],
    [`${group}ScopeDelimiter`, scope.length],
    [`${group}Name`, ident.length],
  ];
  return { type, fields: { scope: scope.charCodeAt(0) || 0, ident }, pieces };
}

/** The name, or any character that starts no token, which then stands for a name. */
export function readName(scanner: Scanner, allowsScope: boolean): Atom | undefined {
  const scope = (allowsScope && scanner.match(/([sgvbwtla]):/y)?.[1]) || '';
  const ident = scanner.match(scope ? /[\w#]*/y : /[A-Za-z_][\w#]*/y)?.[0];
  if (ident !== undefined) return scoped('PlainIdentifier', 'Identifier', scope, ident);
  const stray = scanner.match(
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xf7][\x80-\xbf]{2,3}|[^-+*/%!?:,.<>=&|()[\]{}@$'"\d \t\n\0]/y,
  );
  return (
    stray && { ...scoped('PlainIdentifier', 'Identifier', '', stray[0]), problem: 'E15: Unidentified character: %.*s' }
  );
}

export function readKey(scanner: Scanner): Atom | undefined {
  const ident = scanner.match(/\d+|[A-Za-z_][\w#]*/y)?.[0];
  return ident === undefined
    ? undefined
    : { type: 'PlainKey', fields: { ident }, pieces: [['IdentifierKey', ident.length]] };
}

export function readAtom(scanner: Scanner, allowsFloat: boolean): Atom | undefined {
  if (scanner.sees(/['"]/y)) return readString(scanner);
  if (scanner.sees(/\d/y)) return readNumber(scanner, allowsFloat);
  const register = scanner.match(/@[^\n\0]?/y)?.[0];
  if (register) {
    const name = register.length > 1 ? register.charCodeAt(1) : -1;
    return { type: 'Register', fields: { name }, pieces: [['Register', register.length]] };
  }
  const variable = scanner.match(/\$(\w*)/y)?.[1];
  if (variable !== undefined) {
    const pieces: Piece[] = [
      ['EnvironmentSigil', 1],
      ['EnvironmentName', variable.length],
    ];
    const problem = variable === '' ? 'E15: Environment variable name missing' : undefined;
    return { type: 'Environment', fields: { ident: variable }, pieces, problem };
  }
  const option = scanner.match(/&(?!&)(?:([lg]):(?=[A-Za-z]))?(t_..|[A-Za-z]*)/y);
  if (!option) return readName(scanner, true);
  const problem = option[2] === '' ? 'E112: Option name missing: %.*s' : undefined;
  return { ...scoped('Option', 'Option', option[1] ?? '', option[2], [['OptionSigil', 1]]), problem };
}
