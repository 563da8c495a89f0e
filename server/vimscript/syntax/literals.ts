// Numbers, blobs and strings as they are written in expressions.
import { Float } from '../../../protocol/values.ts';
import { parseNumber } from '../../editor/coercion.ts';
import type { ByteString } from '../../text/bytes.ts';
import { readKeyNotation } from '../../text/keys.ts';
import { encodeCodePoint } from '../../text/utf8.ts';
import { invalidExpression, type Scanner, SyntaxFailure } from './scanner.ts';
import type { Expression, OptionName } from './tree.ts';

const floatLiteral = /\d+\.\d+(?:[eE][-+]?\d+)?(?![A-Za-z.\d])/y;
const blobLiteral = /0[zZ]((?:[\da-fA-F]{2}(?:\.(?=[\da-fA-F]))?)*)([\da-fA-F]?)/y;
const numberLiteral = /0[xX][\da-fA-F]+|0[bB][01]+|0[oO][0-7]+|\d+/y;

export function constant(value: ByteString | number): Expression {
  return { kind: 'constant', value };
}

/** After a dot that joins strings, `1.5` is two numbers. */
export function readNumber(scanner: Scanner, allowsFloat: boolean): Expression {
  const float = allowsFloat ? scanner.match(floatLiteral) : undefined;
  if (float) return { kind: 'constant', value: new Float(Number(float[0])) };
  const blob = scanner.match(blobLiteral);
  if (blob?.[2]) throw new SyntaxFailure('E973: Blob literal should have an even number of hex characters');
  if (blob) return { kind: 'blob', bytes: Uint8Array.from(Buffer.from(blob[1].replaceAll('.', ''), 'hex')) };
  const { rest } = scanner;
  const digits = scanner.match(numberLiteral)?.[0] ?? '';
  if (scanner.sees(/[A-Za-z\d]/y)) throw new SyntaxFailure(invalidExpression(rest));
  return { kind: 'constant', value: parseNumber(digits) };
}

const simpleEscapes: Readonly<Record<string, string>> = { b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t' };
const numericEscape = /([0-7]{1,3})|[xX]([\da-fA-F]{1,2})|u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})/y;

/** Reads what follows a backslash in a double-quoted string. */
export function readEscape(scanner: Scanner): ByteString {
  const numeric = scanner.match(numericEscape);
  if (numeric) {
    const [, octal, byte, short, long] = numeric;
    if (octal ?? byte) return String.fromCharCode((octal ? parseInt(octal, 8) : parseInt(byte, 16)) & 0xff);
    return encodeCodePoint(parseInt(short ?? long, 16) | 0);
  }
  const notation = scanner.peek() === '<' && readKeyNotation(scanner.text, scanner.index, { isInString: true });
  if (notation) {
    scanner.index = notation.end;
    return notation.key;
  }
  const character = scanner.peek();
  scanner.index += character.length;
  return simpleEscapes[character] ?? character;
}

/** Reads string text up to the closing `quote`, or with `stopsAtBrace` up to a single brace. It stays on that. */
function readStringText(scanner: Scanner, quote: string, stopsAtBrace: boolean, start: number): ByteString {
  let value = '';
  for (;;) {
    value += scanner.match(/[^"'\\{}]*/y)?.[0];
    const character = scanner.peek();
    if (character === '') {
      throw new SyntaxFailure(`${quote === '"' ? 'E114' : 'E115'}: Missing quote: ${scanner.text.slice(start)}`);
    }
    const isDoubling = (character === "'" && quote === "'") || (stopsAtBrace && '{}'.includes(character));
    if (isDoubling && scanner.peek(1) === character) scanner.index++;
    else if (isDoubling || character === quote) break;
    scanner.index++;
    value += character === '\\' && quote === '"' ? readEscape(scanner) : character;
  }
  const nul = value.indexOf('\0');
  return nul < 0 ? value : value.slice(0, nul);
}

export function readString(scanner: Scanner): Expression {
  const start = scanner.index++;
  const value = readStringText(scanner, scanner.text[start], false, start);
  scanner.index++;
  return constant(value);
}

/** Reads `{expression}` in an interpolated string or a heredoc line. */
export function readEmbedded(scanner: Scanner, readExpression: () => Expression): Expression {
  const { rest } = scanner;
  scanner.index++;
  if (scanner.skipBlanks().peek() === '') throw new SyntaxFailure(`E1279: Missing '}': ${rest}`);
  const expression = readExpression();
  if (!scanner.skipBlanks().accept('}')) throw new SyntaxFailure(`E1279: Missing '}': ${rest}`);
  return expression;
}

export function strayBrace(text: ByteString): SyntaxFailure {
  return new SyntaxFailure(`E1278: Stray '}' without a matching '{': ${text}`);
}

/** Reads `$"…"` or `$'…'`. */
export function readInterpolation(scanner: Scanner, readExpression: () => Expression): Expression {
  const quote = scanner.peek(1);
  scanner.index += 2;
  const items: Expression[] = [];
  for (;;) {
    const start = scanner.index;
    items.push(constant(readStringText(scanner, quote, true, start)));
    if (scanner.accept(quote)) return { kind: 'interpolation', items };
    if (scanner.peek() === '}') throw strayBrace(scanner.text.slice(start));
    items.push(readEmbedded(scanner, readExpression));
  }
}

/** Reads `&name`, `&l:name` or `&g:name`. */
export function readOptionName(scanner: Scanner): OptionName | undefined {
  const match = scanner.match(/&(?:([lg]):|(?![lg]:))(t_..|[A-Za-z]+)/y);
  return match && { name: match[2], scope: match[1] === 'l' ? 'local' : match[1] === 'g' ? 'global' : undefined };
}
