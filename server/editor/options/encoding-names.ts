import { asciiLowerCase, type ByteString } from '../../text/bytes.ts';

/** Each name from `:help encoding-values`, followed by its other spellings. */
const spellings = [
  'latin1 ansi iso-8859-1',
  'iso-8859-2 latin2',
  'iso-8859-3 latin3',
  'iso-8859-4 latin4',
  'iso-8859-5 cyrillic',
  'iso-8859-6 arabic',
  'iso-8859-7 greek',
  'iso-8859-8 hebrew',
  'iso-8859-9 latin5 turkish',
  'iso-8859-10 latin6 nordic',
  'iso-8859-11 thai',
  'iso-8859-13 latin7',
  'iso-8859-14 latin8',
  'iso-8859-15 latin9',
  'utf-8 utf8',
  'ucs-2 unicode ucs2 ucs2be ucs-2be',
  'ucs-2le ucs2le',
  'utf-16 utf16 utf16be utf-16be',
  'utf-16le utf16le',
  'ucs-4 ucs4 ucs4be ucs-4be utf32 utf-32 utf32be utf-32be',
  'ucs-4le ucs4le utf32le utf-32le',
  'cp932 932',
  'cp936 936 gbk',
  'cp949 949',
  'cp950 950',
  'euc-jp eucjp unix-jis ujis japan',
  'sjis shift-jis pck',
  'euc-kr euckr 5601 korea',
  'euc-cn euccn gb2312 prc chinese',
  'euc-tw euctw taiwan',
  'macroman mac mac-roman',
];

/** The one name that options hold for an encoding. */
export function canonicalEncodingName(name: ByteString): ByteString {
  if (name === 'default') return 'utf-8';
  const plain = asciiLowerCase(name)
    .replaceAll('_', '-')
    .replace(/^microsoft-cp/, 'cp')
    .replace(/^iso-?8859-?/, 'iso-8859-')
    .replace(/^latin-/, 'latin');
  const bare = plain.replace(/^(2byte|8bit)-/, '');
  return spellings.map((line) => line.split(' ')).find((names) => names.includes(bare))?.[0] ?? plain;
}
