declare const encoding: unique symbol;

/**
 * A string with one char for each byte. All text in the core is one, so an index is a byte column and invalid UTF-8
 * survives. The brand is optional, which lets ASCII literals, slices and concatenations pass without a cast, while
 * decoded text is still refused.
 */
export type ByteString = string & { readonly [encoding]?: 'bytes' };

/** An ordinary UTF-16 string, for the edges: Node's APIs, JSON, libraries. */
export type UnicodeString = string & { readonly [encoding]?: 'utf16' };

const nonAscii = /[^\x00-\x7f]/;

export function isAscii(text: string): boolean {
  return !nonAscii.test(text);
}

export function encodeUtf8(text: UnicodeString): ByteString {
  return isAscii(text) ? (text as string) : Buffer.from(text, 'utf8').toString('latin1');
}

/** Lossy: each invalid byte becomes U+FFFD. */
export function decodeUtf8(bytes: ByteString): UnicodeString {
  return isAscii(bytes) ? (bytes as string) : Buffer.from(bytes, 'latin1').toString('utf8');
}

export function toNodeBuffer(bytes: ByteString): Buffer {
  return Buffer.from(bytes, 'latin1');
}

export function fromNodeBuffer(buffer: Buffer): ByteString {
  return buffer.toString('latin1');
}

/** `toLowerCase()` would also change the bytes of multibyte characters. */
export function asciiLowerCase(text: ByteString): ByteString {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function asciiUpperCase(text: ByteString): ByteString {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** The index of the first byte at or after `index` that is neither a space nor a tab. */
export function skipBlanks(text: ByteString, index = 0): number {
  while (index < text.length && (text[index] === ' ' || text[index] === '\t')) index++;
  return index;
}

/** Drops spaces and tabs at both ends. `trim()` would also drop the byte 0xa0, which is part of many characters. */
export function trimBlanks(text: ByteString): ByteString {
  let end = text.length;
  while (end > 0 && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--;
  return text.slice(skipBlanks(text), end);
}

/** A buffer line holds real NULs; Vimscript and the command line show each as a newline. */
export function nulsToNewlines(line: ByteString): ByteString {
  return line.includes('\0') ? line.replaceAll('\0', '\n') : line;
}

export function newlinesToNuls(text: ByteString): ByteString {
  return text.includes('\n') ? text.replaceAll('\n', '\0') : text;
}
