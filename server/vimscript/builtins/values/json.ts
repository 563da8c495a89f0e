// `json_encode()` and `json_decode()`.
import { Float } from '../../../../protocol/values.ts';
import { formatFloat } from '../../../editor/coercion.ts';
import { VimError } from '../../../editor/errors.ts';
import { Funcref, VimList, type VimValue } from '../../../editor/values.ts';
import { printableSet } from '../../../regex/character-set.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { codePointAt, codePointLength } from '../../../text/utf8.ts';
import { toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { selfReferenceError } from '../../values/format.ts';
import { JsonDecoder } from './json-decoder.ts';
import { emptyText } from './results.ts';
import { bytesOfLines, type Serializable, Serializer, toSerializable } from './serializing.ts';

const shortEscapes: Readonly<Record<string, string | undefined>> = {
  '"': '"',
  '\\': '\\',
  '\b': 'b',
  '\f': 'f',
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
};

function escapeCodePoint(codePoint: number): string {
  return String.fromCodePoint(codePoint).replace(
    /[^]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
  );
}

function quote(text: ByteString): ByteString {
  const printable = printableSet('@,161-255');
  const escaped = text.replace(/["\\\x00-\x1f]|[\x80-\xff][\x80-\xbf]*/g, (found, index: number) => {
    if (shortEscapes[found]) return `\\${shortEscapes[found]}`;
    const length = codePointLength(found, 0);
    const codePoint = codePointAt(found, 0);
    if (codePoint >= 0x80 && (length === 1 || length < found.length)) {
      throw new VimError(
        `E474: String "${text.slice(length === 1 ? index : index + length)}" contains byte that does not start any UTF-8 character`,
      );
    }
    if ((codePoint >= 0xd800 && codePoint <= 0xdfff) || codePoint > 0x10ffff) {
      throw new VimError(
        `E474: UTF-8 string contains code point which belongs to a surrogate pair: ${text.slice(index)}`,
      );
    }
    return codePoint >= 0xa0 && printable.has(codePoint) ? found : escapeCodePoint(codePoint);
  });
  return `"${escaped}"`;
}

function floatText({ value }: Float): string {
  if (Number.isFinite(value)) return formatFloat(value);
  throw new VimError(`E474: Unable to represent ${Number.isNaN(value) ? 'NaN value' : 'infinity'} in JSON`);
}

class JsonEncoder extends Serializer {
  output = '';

  protected funcrefError(place: ByteString): VimError {
    return new VimError(
      `E474: Error while dumping encode_tv2json() argument, ${place}: attempt to dump function reference`,
    );
  }

  protected cycleError(): VimError {
    return new VimError(selfReferenceError);
  }

  protected writeKey(key: VimValue): void {
    const node = key instanceof Funcref ? undefined : toSerializable(this.ctx, key);
    if (node?.kind !== 'text' && node?.kind !== 'specialText')
      throw new VimError('E474: Invalid key in special dictionary');
    this.output += `${quote(node.bytes)}: `;
  }

  private sequence<Member>(
    brackets: string,
    members: readonly Member[],
    write: (member: Member, index: number) => void,
  ): void {
    this.output += brackets[0];
    members.forEach((member, index) => {
      if (index > 0) this.output += ', ';
      write(member, index);
    });
    this.output += brackets[1];
  }

  protected writeNode(node: Serializable): void {
    if (node.kind === 'extension') throw new VimError('E474: Unable to convert EXT string to JSON');
    if (node.kind === 'scalar') this.output += node.value instanceof Float ? floatText(node.value) : `${node.value}`;
    else if (node.kind === 'blob') this.output += `[${node.bytes.join(', ')}]`;
    else if (node.kind === 'array') this.sequence('[]', node.items, (item, index) => this.writeItem(item, index));
    else if ('pairs' in node)
      this.sequence('{}', node.pairs, (pair, index) => this.writePair(pair, index, node.kind === 'specialMap'));
    else this.output += quote(node.bytes);
  }
}

export const jsonBuiltins = [
  defineBuiltin({
    signature: 'json_encode(value)',
    doc: 'A value as JSON text.',
    failure: emptyText,
    run: (ctx, [value]) => {
      const encoder = new JsonEncoder(ctx);
      encoder.write(value);
      return encoder.output;
    },
  }),
  defineBuiltin({
    signature: 'json_decode(text)',
    doc: 'The value of JSON text, given as a String or a List of lines.',
    run: (ctx, [value]) => {
      const text = value instanceof VimList ? bytesOfLines(value) : toText(value);
      if (text === undefined) throw new VimError('E474: Failed to convert list to string');
      try {
        return new JsonDecoder(ctx, text).decode();
      } catch (error) {
        if (error instanceof VimError) error.followUps.push(`E474: Failed to parse ${text}`);
        throw error;
      }
    },
  }),
];
