// UTF-16 in the machine's byte order, to and from WTF-8: UTF-8 in which a lone surrogate is a character.
import type { ByteString } from '../../text/bytes.ts';
import { checkString, type Library } from '../library/arguments.ts';
import type { LuaValue } from '../runtime/values.ts';

const surrogateBytes = /(\xed[\xa0-\xbf][\x80-\xbf])/;

function encode(units: LuaValue): ByteString {
  const text = Buffer.from(checkString(units, 1), 'latin1').toString('utf16le');
  const bytesOf = (part: string, index: number): ByteString => {
    if (index % 2 === 0) return Buffer.from(part).toString('latin1');
    const code = part.charCodeAt(0);
    return String.fromCharCode(0xed, 0x80 | ((code >> 6) & 63), 0x80 | (code & 63));
  };
  return text
    .split(/(\p{Surrogate})/u)
    .map(bytesOf)
    .join('');
}

function decode(bytes: LuaValue): string {
  const textOf = (part: ByteString, index: number): string =>
    index % 2 === 0
      ? Buffer.from(part, 'latin1').toString()
      : String.fromCharCode(0xd000 | ((part.charCodeAt(1) & 63) << 6) | (part.charCodeAt(2) & 63));
  return checkString(bytes, 1).split(surrogateBytes).map(textOf).join('');
}

export const encodingFunctions: Library = {
  utf16_to_wtf8: encode,
  utf16_length_as_wtf8: (units) => encode(units).length,
  wtf8_to_utf16: (bytes) => Buffer.from(decode(bytes), 'utf16le').toString('latin1'),
  wtf8_length_as_utf16: (bytes) => decode(bytes).length,
};
