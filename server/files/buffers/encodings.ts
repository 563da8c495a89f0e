// Converting between the encoding of a file and UTF-8.
import type * as Iconv from 'iconv-lite';
import { canonicalEncodingName } from '../../editor/options/encoding-names.ts';
import type { ByteString } from '../../text/bytes.ts';

interface UnicodeForm {
  /** The name that `iconv-lite` knows. */
  readonly library: string;
  readonly mark: ByteString;
}

/** A mark that starts with another one comes first. */
const unicodeForms: Readonly<Record<string, UnicodeForm>> = {
  'utf-8': { library: 'utf-8', mark: '\xef\xbb\xbf' },
  'ucs-4le': { library: 'utf-32le', mark: '\xff\xfe\0\0' },
  'ucs-4': { library: 'utf-32be', mark: '\0\0\xfe\xff' },
  'utf-16le': { library: 'utf-16le', mark: '\xff\xfe' },
  'utf-16': { library: 'utf-16be', mark: '\xfe\xff' },
  'ucs-2le': { library: 'utf-16le', mark: '\xff\xfe' },
  'ucs-2': { library: 'utf-16be', mark: '\xfe\xff' },
};

const libraryNames: Readonly<Record<string, string>> = { 'euc-cn': 'gb2312', macroman: 'macintosh' };

/** Its tables are large, and most runs never need them. */
function iconv(): typeof Iconv {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require('iconv-lite') as typeof Iconv;
}

export function isUtf8Name(encoding: ByteString): boolean {
  return encoding === '' || encoding === 'utf-8';
}

/** '' for an encoding that has none. */
export function byteOrderMark(encoding: ByteString): ByteString {
  return Object.hasOwn(unicodeForms, encoding || 'utf-8') ? unicodeForms[encoding || 'utf-8'].mark : '';
}

/** The encoding whose byte order mark `head` starts with. */
export function encodingOfMark(head: ByteString): ByteString | undefined {
  return Object.keys(unicodeForms).find((name) => head.startsWith(unicodeForms[name].mark));
}

export interface Converter {
  /** A decoder for one pass over a file. Where the bytes are invalid, its text has U+FFFD. */
  startDecoding(): { write(bytes: Buffer): string; end(): string | undefined };
  /** Characters that the encoding lacks become something else. */
  encode(text: string): Buffer;
  decode(bytes: Buffer): string;
}

const latin1: Converter = {
  startDecoding: () => ({ write: (bytes) => bytes.toString('latin1'), end: () => '' }),
  encode: (text) => Buffer.from(text, 'latin1'),
  decode: (bytes) => bytes.toString('latin1'),
};

/** `undefined` for an encoding that is not known. */
export function converterFor(encoding: ByteString): Converter | undefined {
  const name = canonicalEncodingName(encoding);
  if (name === 'latin1') return latin1;
  const known = Object.hasOwn(unicodeForms, name)
    ? unicodeForms[name].library
    : Object.hasOwn(libraryNames, name)
      ? libraryNames[name]
      : name.replace(/^(2byte|8bit)-/, '');
  const library = iconv();
  if (/^(base64|hex|binary)$/.test(known) || !library.encodingExists(known)) return undefined;
  return {
    startDecoding: () => library.getDecoder(known, { stripBOM: false }),
    encode: (text) => library.encode(text, known, { addBOM: false }),
    decode: (bytes) => library.decode(bytes, known, { stripBOM: false }),
  };
}
