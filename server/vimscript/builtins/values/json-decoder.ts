// `json_decode()`: strict JSON, with an error that says what is wrong and where.
import { Float } from '../../../../protocol/values.ts';
import { saturate } from '../../../editor/coercion.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { VimBlob, VimList, type VimValue } from '../../../editor/values.ts';
import { type ByteString, toNodeBuffer } from '../../../text/bytes.ts';
import { codePointAt, codePointLength, encodeCodePoint } from '../../../text/utf8.ts';
import { Scanner } from '../../syntax/scanner.ts';
import { dictOfPairs } from './serializing.ts';

const escapes: Readonly<Record<string, string | undefined>> = {
  '"': '"',
  '\\': '\\',
  '/': '/',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
};
const words: Readonly<Record<string, readonly [string, VimValue] | undefined>> = {
  n: ['null', null],
  t: ['true', true],
  f: ['false', false],
};

export class JsonDecoder extends Scanner {
  constructor(
    private readonly ctx: Context,
    text: ByteString,
  ) {
    super(text);
  }

  private fail(problem: string, from = this.index): never {
    throw new VimError(`E474: ${problem}: ${this.text.slice(from).split('\0', 1)[0]}`);
  }

  /** The next character that is not white space. */
  private next(): string {
    this.match(/[ \t\n\r]*/y);
    return this.peek();
  }

  decode(): VimValue {
    const first = this.next();
    if (first === '') throw new VimError('E474: Attempt to decode a blank string');
    if (first === ']' || first === '}') this.fail('No container to close');
    if (first === ',' || first === ':') this.fail(`${first === ',' ? 'Comma' : 'Colon'} not inside container`);
    const value = this.value();
    if (this.next() !== '') this.fail('Trailing characters');
    return value;
  }

  private value(): VimValue {
    const first = this.next();
    if (first === '') this.fail('Unexpected end of input', 0);
    if (first === '"') return this.string();
    if (first === '[') return this.array();
    if (first === '{') return this.object();
    const word = words[first];
    if (word) return this.accept(word[0]) ? word[1] : this.fail(`Expected ${word[0]}`);
    return /[-\d]/.test(first) ? this.number() : this.fail('Unidentified byte');
  }

  private number(): VimValue {
    const start = this.index;
    const [written = '', digits, fraction, exponent] = this.match(/-?(\d*)(\.\d*)?([eE][-+]?\d*)?/y) ?? [];
    if (digits === '') this.fail('Missing number after minus sign', start);
    if (/^0\d/.test(digits)) this.fail('Leading zeroes are not allowed', start);
    if (fraction === '.') this.fail('Missing number after decimal dot', start);
    if (exponent && !/\d/.test(exponent)) this.fail('Missing exponent', start);
    if (fraction ?? exponent) return new Float(Number(written));
    return digits.length < 16 ? Number(written) + 0 : saturate(BigInt(written));
  }

  private unicodeEscape(): number {
    const digits = this.text.slice(this.index + 2, this.index + 6);
    if (digits.length < 4) this.fail('Unfinished unicode escape sequence', 0);
    if (!/^[\da-fA-F]{4}$/.test(digits)) this.fail('Expected four hex digits after \\u');
    this.index += 6;
    return parseInt(digits, 16);
  }

  private escape(): ByteString {
    const letter = this.peek(1);
    if (letter === '') this.fail('Unfinished escape sequence', 0);
    if (letter !== 'u') {
      const character = escapes[letter] ?? this.fail('Unknown escape sequence');
      this.index += 2;
      return character;
    }
    const unit = this.unicodeEscape();
    const isPair = unit >= 0xd800 && unit < 0xdc00 && this.sees(/\\u[dD][c-fC-F][\da-fA-F]{2}/y);
    return encodeCodePoint(isPair ? 0x10000 + ((unit - 0xd800) << 10) + (this.unicodeEscape() - 0xdc00) : unit);
  }

  private wideCharacter(): ByteString {
    const { text, index } = this;
    const length = codePointLength(text, index);
    if (length === 1) this.fail('Only UTF-8 strings allowed');
    if (codePointAt(text, index) > 0x10ffff)
      this.fail('Only UTF-8 code points up to U+10FFFF are allowed to appear unescaped');
    return text.slice(index, (this.index += length));
  }

  private string(): VimValue {
    let result = '';
    for (this.index++; !this.accept('"'); result += this.match(/[ !#-[\]-\x7f]*/y)?.[0]) {
      const character = this.peek();
      if (character === '') this.fail('Expected string end', 0);
      if (character < ' ') this.fail('ASCII control characters cannot be present inside string');
      if (character === '\\') result += this.escape();
      else if (character >= '\x80') result += this.wideCharacter();
    }
    return result.includes('\0') ? new VimBlob(new Uint8Array(toNodeBuffer(result))) : result;
  }

  /** Steps to the next member of a container, and tells whether there is one. */
  private hasMember(closer: ']' | '}', isFirst: boolean): boolean {
    const hasComma = this.next() === ',' && !isFirst && this.accept(',');
    const next = this.next();
    if (next === ',') this.fail(isFirst ? 'Leading comma' : 'Duplicate comma');
    if (next === ':') this.fail(closer === ']' ? 'Using colon not in dictionary' : 'Unexpected colon');
    if (next === ']' || next === '}') {
      if (next !== closer)
        this.fail(closer === ']' ? 'Closing list with curly bracket' : 'Closing dictionary with square bracket');
      if (hasComma) this.fail('Trailing comma');
      return !this.accept(closer);
    }
    if (hasComma || isFirst || next === '') return true;
    const start = this.index;
    this.value();
    return this.fail(
      `Expected comma before ${closer === ']' ? 'list item' : 'dictionary key'}`,
      /[[{]/.test(next) ? start : this.index - Number(next === '"'),
    );
  }

  private array(): VimList {
    const items: VimValue[] = [];
    for (this.index++; this.hasMember(']', items.length === 0);) items.push(this.value());
    return new VimList(items);
  }

  private colon(): void {
    const next = this.next();
    if (next === '}') this.fail('Expected value');
    if (next !== ':' && next !== '') {
      if (next !== ',') this.value();
      this.fail('Expected colon before dictionary value');
    }
    this.accept(':');
    const problem = { ':': 'Duplicate colon', ',': 'Comma after colon', '}': 'Expected value after colon' }[
      this.next()
    ];
    if (problem) this.fail(problem);
  }

  private object(): VimValue {
    const pairs: [VimValue, VimValue][] = [];
    for (this.index++; this.hasMember('}', pairs.length === 0);) {
      const isText = this.peek() === '"';
      const key = this.value();
      if (!isText) this.fail('Expected string key');
      this.colon();
      pairs.push([key, this.value()]);
    }
    return dictOfPairs(this.ctx, pairs);
  }
}
