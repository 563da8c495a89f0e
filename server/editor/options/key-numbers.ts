// 'wildchar' and 'wildcharm' hold a key as a number: a code point, or below 0 the two bytes that name a special key.
import type { ByteString } from '../../text/bytes.ts';
import { describeKeys, isSpecialKey, readKeyNotation } from '../../text/keys.ts';
import { codePointAt, encodeCodePoint } from '../../text/utf8.ts';

/** Reads `<Tab>`, `^I` or one character. */
export function parseKeyNumber(text: ByteString): number | undefined {
  if (/^\^./.test(text)) return text[1] === '?' ? 0x7f : text.charCodeAt(1) & 0x1f;
  const key = text.length > 1 && text[0] === '<' ? readKeyNotation(text, 0)?.key : text;
  if (!key) return undefined;
  if (!isSpecialKey(key)) return codePointAt(key, 0);
  return key.length === 3 ? -(key.charCodeAt(1) + (key.charCodeAt(2) << 8)) : undefined;
}

export function keyOfNumber(code: number): ByteString {
  return code < 0 ? `\x80${String.fromCharCode(-code & 0xff, -code >> 8)}` : encodeCodePoint(code);
}

export function describeKeyNumber(code: number): ByteString {
  if (code === 0) return '0';
  const isNamed = code < 0 || [9, 10, 13, 27, 32].includes(code);
  return !isNamed && code < 32 ? `^${String.fromCharCode(code + 64)}` : describeKeys(keyOfNumber(code), ' ');
}
