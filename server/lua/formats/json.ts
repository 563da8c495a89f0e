// `vim.json`. It works on bytes, so invalid UTF-8 passes through, and its errors are those that plugins know.
import type { ByteString } from '../../text/bytes.ts';
import { encodeCodePoint } from '../../text/utf8.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { checkAny, checkString, checkTable, libraryOf } from '../library/arguments.ts';
import { countStep } from '../runtime/call-stack.ts';
import { libraryError, type LuaError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import { asNumber, asString, formatGeneral, isTruthy, type LuaValue, typeOf } from '../runtime/values.ts';

const maxDepth = 1000;
const punctuation: Readonly<Record<string, string>> = {
  ...{ '{': 'T_OBJ_BEGIN', '}': 'T_OBJ_END', '[': 'T_ARR_BEGIN', ']': 'T_ARR_END', ':': 'T_COLON', ',': 'T_COMMA' },
};
const escapes: Readonly<Record<string, string>> = {
  '"': '"',
  '\\': '\\',
  '/': '/',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
};
const spaceAndComments = /(?:[ \t\r\n]+|\/\/[^\n]*|\/\*[^]*?\*\/)*/y;
const plainText = /[^"\\\0]*/y;
const numeral = /[-+]?(?:0x[\da-f]+|\d+\.?\d*(?:e[-+]?\d+)?|inf(?:inity)?|nan)/iy;
const unicodeEscape = /\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})|\\u((?!d[89a-f])[\da-f]{4})/iy;

class Decoder {
  /** The kind of the current token, or what is wrong with it. */
  private token = '';
  private tokenStart = 0;
  private value: LuaValue = undefined;
  private index = 0;
  private readonly skipsComments: boolean;
  private readonly nullIn: { readonly array: LuaValue; readonly object: LuaValue };

  constructor(
    private readonly lua: Interpreter,
    private readonly text: ByteString,
    options: LuaTable,
  ) {
    const asNil = checkTable(options.get('luanil') ?? new LuaTable(), 2);
    const nullFor = (container: string): LuaValue => (isTruthy(asNil.get(container)) ? undefined : lua.nil);
    this.nullIn = { array: nullFor('array'), object: nullFor('object') };
    this.skipsComments = isTruthy(options.get('skip_comments'));
  }

  decode(): LuaValue {
    this.advance();
    const value = this.read(0, this.nullIn.object);
    if (this.advance() !== 'T_END') throw this.error('the end');
    return value;
  }

  private error(expected: string): LuaError {
    return libraryError(`Expected ${expected} but found ${this.token} at character ${this.tokenStart + 1}`);
  }

  private expect(token: string, description: string): void {
    if (this.token !== token) throw this.error(description);
  }

  private take(form: RegExp): ByteString {
    const start = (form.lastIndex = this.index);
    return form.test(this.text) ? this.text.slice(start, (this.index = form.lastIndex)) : '';
  }

  private advance(): string {
    if (this.skipsComments) this.take(spaceAndComments);
    while (this.index < this.text.length && ' \t\r\n'.includes(this.text[this.index])) this.index++;
    this.tokenStart = this.index;
    return (this.token = this.readToken());
  }

  private readToken(): string {
    const { text } = this;
    if (this.index === text.length) return 'T_END';
    const first = text[this.index];
    if (first === '"') return this.readString();
    if (first in punctuation) return punctuation[text[this.index++]];
    for (const word of ['true', 'false', 'null']) {
      if (first !== word[0] || !text.startsWith(word, this.index)) continue;
      this.index += word.length;
      this.value = word === 'true';
      return word === 'null' ? 'T_NULL' : 'T_BOOLEAN';
    }
    const digits = this.take(numeral);
    this.value = Number(digits) || asNumber(digits);
    if (digits !== '') return /^[-+]?\d+$/.test(digits) ? 'T_INTEGER' : 'T_NUMBER';
    if (!this.skipsComments || !text.startsWith('/*', this.index))
      return first === '-' ? 'invalid number' : 'invalid token';
    this.tokenStart = text.length;
    return 'unclosed multi-line comment';
  }

  private readString(): string {
    const { text } = this;
    let value = '';
    for (this.index++; ;) {
      value += this.take(plainText);
      if (text[this.index] === '"') break;
      const letter = text[this.index + 1];
      const units = letter === 'u' ? this.take(unicodeEscape).split('\\u').slice(1) : [];
      if (units.length > 0) {
        value += encodeCodePoint(String.fromCharCode(...units.map((unit) => parseInt(unit, 16))).codePointAt(0) ?? 0);
      } else if (text[this.index] === '\\' && letter in escapes) {
        value += escapes[letter];
        this.index += 2;
      } else {
        this.tokenStart = this.index;
        if (text[this.index] !== '\\') return 'unexpected end of string';
        return letter === 'u' ? 'invalid unicode escape code' : 'invalid escape code';
      }
    }
    this.index++;
    this.value = value;
    return 'T_STRING';
  }

  private read(depth: number, nullValue: LuaValue): LuaValue {
    const { token } = this;
    if (token === 'T_STRING' || token === 'T_INTEGER' || token === 'T_NUMBER' || token === 'T_BOOLEAN')
      return this.value;
    if (token === 'T_NULL') return nullValue;
    if (token !== 'T_ARR_BEGIN' && token !== 'T_OBJ_BEGIN') throw this.error('value');
    if (depth === maxDepth)
      throw libraryError(`Found too many nested data structures (${depth + 1}) at character ${this.index}`);
    countStep();
    return token === 'T_ARR_BEGIN' ? this.readArray(depth + 1) : this.readObject(depth + 1);
  }

  private readArray(depth: number): LuaTable {
    const items: LuaValue[] = [];
    if (this.advance() === 'T_ARR_END') return new LuaTable();
    do items.push(this.read(depth, this.nullIn.array));
    while (this.advance() === 'T_COMMA' && this.advance());
    this.expect('T_ARR_END', 'comma or array end');
    return LuaTable.ofList(items);
  }

  private readObject(depth: number): LuaTable {
    if (this.advance() === 'T_OBJ_END') return this.lua.emptyDictionary();
    const table = new LuaTable();
    do {
      const key = this.value;
      if (this.token !== 'T_STRING' || typeof key !== 'string') throw this.error('object key string');
      if (this.advance() !== 'T_COLON') throw this.error('colon');
      this.advance();
      table.setField(key, this.read(depth, this.nullIn.object));
    } while (this.advance() === 'T_COMMA' && this.advance());
    this.expect('T_OBJ_END', 'comma or object end');
    return table;
  }
}

class Encoder {
  private readonly special: RegExp;
  private readonly indent: ByteString;
  private readonly sortsKeys: boolean;

  constructor(
    private readonly lua: Interpreter,
    options: LuaTable,
  ) {
    this.special = isTruthy(options.get('escape_slash')) ? /["\\/\0-\x1f\x7f]/g : /["\\\0-\x1f\x7f]/g;
    this.indent = asString(options.get('indent')) ?? '';
    this.sortsKeys = isTruthy(options.get('sort_keys'));
  }

  encode(value: LuaValue, depth: number): ByteString {
    if (typeof value === 'string') return this.quote(value);
    if (typeof value === 'boolean') return String(value);
    if (value === undefined || value === this.lua.nil) return 'null';
    if (value instanceof LuaTable) return this.table(value, depth + 1);
    if (typeof value !== 'number') throw libraryError(`Cannot serialise ${typeOf(value)}: type not supported`);
    if (!Number.isFinite(value)) throw libraryError('Cannot serialise number: must not be NaN or Infinity');
    return Number.isSafeInteger(value) ? String(value) : formatGeneral(value, 16);
  }

  private quote(text: ByteString): ByteString {
    const escape = (byte: string): string =>
      byte === '/' ? '\\/' : byte === '\x7f' ? '\\u007f' : JSON.stringify(byte).slice(1, -1);
    return `"${text.replace(this.special, escape)}"`;
  }

  private table(table: LuaTable, depth: number): ByteString {
    if (depth > maxDepth) throw libraryError(`Cannot serialise, excessive nesting (${depth})`);
    countStep();
    const entries = table.entries();
    if (entries.length === 0) return table.metatable === this.lua.dictionaryMark ? '{}' : '[]';
    if (entries.every(([key]) => Number.isInteger(key) && Number(key) >= 1)) {
      const length = entries.reduce((largest, [key]) => Math.max(largest, Number(key)), 0);
      if (length > 10 && length > 2 * entries.length)
        throw libraryError('Cannot serialise table: excessively sparse array');
      return `[${this.layOut(
        Array.from({ length }, (_, index) => this.encode(table.get(index + 1), depth)),
        depth,
      )}]`;
    }
    const fields = entries.map(([key, value]) => {
      const name = asString(key);
      if (name === undefined)
        throw libraryError(`Cannot serialise ${typeOf(key)}: table key must be a number or string`);
      return { name, text: `${this.quote(name)}:${this.indent && ' '}${this.encode(value, depth)}` };
    });
    if (this.sortsKeys) fields.sort((left, right) => (left.name < right.name ? -1 : 1));
    return `{${this.layOut(
      fields.map(({ text }) => text),
      depth,
    )}}`;
  }

  private layOut(parts: readonly ByteString[], depth: number): ByteString {
    if (this.indent === '') return parts.join(',');
    const lineStart = `\n${this.indent.repeat(depth)}`;
    return `${lineStart}${parts.join(`,${lineStart}`)}\n${this.indent.repeat(depth - 1)}`;
  }
}

export function jsonModule(lua: Interpreter): LuaTable {
  return libraryOf({
    decode: (text, options) =>
      new Decoder(lua, checkString(text, 1), checkTable(options ?? new LuaTable(), 2)).decode(),
    encode: (...values) => new Encoder(lua, checkTable(values[1] ?? new LuaTable(), 2)).encode(checkAny(values, 1), 0),
  });
}
