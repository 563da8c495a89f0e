import type { ByteString } from '../../text/bytes.ts';
import { encodeCodePoint } from '../../text/utf8.ts';
import { parseNumeral } from './numeral.ts';
import { LuaSyntaxError } from './tree.ts';

/** `goto` is not among them: it is a keyword only where a label follows. */
export const keywords: ReadonlySet<string> = new Set(
  'and break do else elseif end false for function if in local nil not or repeat return then true until while'.split(
    ' ',
  ),
);

/** Each keyword and symbol as one shared string, which V8 compares by address. */
const fixedTokens: ReadonlyMap<string, string> = new Map(
  [...keywords, '.', '..', '...', '==', '~=', '<=', '>=', '::'].map((token) => [token, token]),
);

const escapes: Readonly<Record<string, string>> = {
  ...{ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' },
  ...{ '\\': '\\', '"': '"', "'": "'" },
};
const blanks = /[ \t\v\f]*/y;
/** The rest of a line without code, and the indent of the next: the usual space, in one step. */
const emptyLineEnd = /[ \t]*(?:--(?!\[=*\[)[^\r\n]*)?\n(?!\r)[ \t]*/y;
const name = /[A-Za-z_\x80-\xff][\w\x80-\xff]*/y;
const numeral = /0[xX](?:[pP][-+]|[\w.\x80-\xff])*|\.?\d(?:[eE][-+]|[\w.\x80-\xff])*/y;
const symbol = /\.\.\.?|[=~<>]=|::|[^]/y;
const lineBreak = /\r\n?|\n\r?/y;
const restOfLine = /[^\r\n]*/y;
const longBracket = /\[=*\[?/y;
const plainText = /[^\\'"\r\n]*/y;
const numericEscape = /\d{1,3}|x[\da-fA-F]{2}|u\{[\da-fA-F]+\}/y;

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export class Lexer {
  /** A keyword or symbol, or one of `<name>`, `<string>`, `<number>` and `<eof>`. */
  token = '';
  /** The text of a name or string. */
  text: ByteString = '';
  number = 0;
  /** The line in which the current token ends. */
  line = 1;
  /** The line in which the token before it ended. */
  previousLine = 1;
  private index: number;
  private tokenStart = 0;

  constructor(private readonly source: ByteString) {
    this.index = /^(?:\xef\xbb\xbf)?(?:#[^\r\n]*)?/.exec(source)?.[0].length ?? 0;
    this.advance();
  }

  advance(): void {
    this.previousLine = this.line;
    this.skipSpace();
    this.tokenStart = this.index;
    this.token = this.readToken();
  }

  /** The kind of the token after the current one. */
  peek(): string {
    const { text, number, line, index } = this;
    this.skipSpace();
    const token = this.readToken();
    this.text = text;
    this.number = number;
    this.line = line;
    this.index = index;
    return token;
  }

  /** An error that names the current token, or `near`. */
  error(message: ByteString, near = this.describeToken()): LuaSyntaxError {
    return new LuaSyntaxError(`${message} near '${near}'`, this.line);
  }

  private describeToken(): ByteString {
    if (this.token === '<eof>') return this.token;
    const text = this.source.slice(this.tokenStart, this.index);
    return /^[\0-\x1f\x7f]$/.test(text) ? `char(${text.charCodeAt(0)})` : text;
  }

  private take(form: RegExp): ByteString {
    const start = (form.lastIndex = this.index);
    return form.test(this.source) ? this.source.slice(start, (this.index = form.lastIndex)) : '';
  }

  private skip(form: RegExp): boolean {
    form.lastIndex = this.index;
    if (!form.test(this.source)) return false;
    this.index = form.lastIndex;
    return true;
  }

  private takeLineBreak(): boolean {
    if (!this.skip(lineBreak)) return false;
    this.line++;
    return true;
  }

  private skipSpace(): void {
    for (;;) {
      const byte = this.source.charCodeAt(this.index);
      if (byte > 0x20 && byte !== 0x2d) return;
      if (byte === 0x20 && this.source.charCodeAt(this.index + 1) > 0x20) {
        this.index++;
      } else if (this.skip(emptyLineEnd)) {
        this.line++;
      } else if (this.source.startsWith('--', this.index)) {
        this.index += 2;
        const opening = this.take(longBracket);
        if (opening.length > 1 && opening.endsWith('[')) this.readLongText(opening, 'comment');
        else this.take(restOfLine);
      } else if (this.take(blanks) === '' && !this.takeLineBreak()) {
        return;
      }
    }
  }

  private readToken(): string {
    if (this.index >= this.source.length) return '<eof>';
    const first = this.source[this.index];
    switch (first) {
      case '(':
      case ')':
      case '{':
      case '}':
      case ',':
      case ']':
        this.index++;
        return first;
      case '"':
      case "'":
        return this.readString(first);
      case '[':
        return this.readBracket();
    }
    const code = this.source.charCodeAt(this.index);
    if (code >= 0x41 && (this.text = this.take(name))) return fixedTokens.get(this.text) ?? '<name>';
    const isNumeral = isDigit(code) || (first === '.' && isDigit(this.source.charCodeAt(this.index + 1)));
    if (!isNumeral) {
      const text = this.take(symbol);
      return text.length === 1 ? first : (fixedTokens.get(text) ?? text);
    }
    const digits = this.take(numeral);
    const number = parseNumeral(digits);
    if (number === undefined) throw this.error('malformed number', digits);
    this.number = number;
    return '<number>';
  }

  private readBracket(): string {
    const opening = this.take(longBracket);
    if (opening === '[') return opening;
    if (!opening.endsWith('[')) throw this.error('invalid long string delimiter', opening);
    this.text = this.readLongText(opening, 'string');
    return '<string>';
  }

  private readLongText(opening: string, what: string): ByteString {
    this.takeLineBreak();
    const end = this.source.indexOf(opening.replaceAll('[', ']'), this.index);
    const text = this.source.slice(this.index, end < 0 ? undefined : end).replace(/\r\n?|\n\r?/g, () => {
      this.line++;
      return '\n';
    });
    if (end < 0) throw this.error(`unfinished long ${what}`, '<eof>');
    this.index = end + opening.length;
    return text;
  }

  private readString(quote: string): string {
    this.index++;
    this.text = '';
    for (;;) {
      this.text += this.take(plainText);
      const byte = this.source[this.index++];
      if (byte === quote) return '<string>';
      if (byte === undefined) throw this.error('unfinished string', '<eof>');
      if (byte === '\n' || byte === '\r') throw this.error('unfinished string', quote + this.text);
      this.text += byte === '\\' ? this.readEscape(quote) : byte;
    }
  }

  private readEscape(quote: string): ByteString {
    const letter = this.source[this.index];
    if (letter === undefined) return '';
    if (this.takeLineBreak()) return '\n';
    if (letter in escapes) return escapes[this.source[this.index++]];
    if (letter === 'z') {
      this.index++;
      while (this.take(blanks) !== '' || this.takeLineBreak());
      return '';
    }
    const digits = this.take(numericEscape);
    const code = letter === 'x' || letter === 'u' ? parseInt(digits.replace(/^x|^u\{/, ''), 16) : parseInt(digits, 10);
    if (letter === 'u' && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return encodeCodePoint(code);
    if (letter !== 'u' && code <= 0xff) return String.fromCharCode(code);
    throw this.error('invalid escape sequence', quote + this.text);
  }
}
