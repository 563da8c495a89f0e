// `vim.base64` and `vim.text`.
import { type ByteString, fromNodeBuffer, toNodeBuffer } from '../../text/bytes.ts';
import { libraryOf } from '../library/arguments.ts';
import { argumentError, libraryError } from '../runtime/errors.ts';
import type { LuaTable } from '../runtime/table.ts';
import { asNumber, type LuaValue, type Results } from '../runtime/values.ts';
import { expectNumber, expectOptions, expectString } from '../vim/validate.ts';

export function requireString(value: LuaValue, position: number): ByteString {
  if (typeof value === 'string') return value;
  throw argumentError(position, 'expected string');
}

export function base64Module(): LuaTable {
  return libraryOf({
    encode: (text) => toNodeBuffer(requireString(text, 1)).toString('base64'),
    decode: (text) => {
      const bytes = Buffer.from(requireString(text, 1), 'base64');
      if (bytes.toString('base64') !== text) throw libraryError('Invalid input');
      return fromNodeBuffer(bytes);
    },
  });
}

function hexDecode(digits: ByteString): Results {
  if (digits.length % 2 !== 0) return [undefined, 'string must have an even number of hex characters'];
  if (/[^\da-f]/i.test(digits)) return [undefined, 'string must contain only hex characters'];
  return [fromNodeBuffer(Buffer.from(digits, 'hex')), undefined];
}

/** The first indented line decides whether indent means spaces or tabs. Empty lines do not count. */
function indent(size: number, original: ByteString, tabWidth: number): Results {
  const expand = (blanks: ByteString): ByteString => blanks.replaceAll('\t', ' '.repeat(tabWidth));
  const lines = original.split('\n').map((line) => (tabWidth > 0 ? line.replace(/^[ \t]+/, expand) : line));
  const unit = lines.find((line) => /^[ \t]/.test(line))?.[0] ?? ' ';
  const leading = unit === ' ' ? /^ */ : /^\t*/;
  const depths = lines.filter(Boolean).map((line) => leading.exec(line)?.[0].length ?? 0);
  const common = depths.reduce((least, depth) => Math.min(least, depth), depths[0] ?? 0);
  return [lines.map((line) => line && unit.repeat(Math.max(size, 0)) + line.slice(common)).join('\n'), common];
}

export function textModule(): LuaTable {
  return libraryOf({
    hexencode: (text) => toNodeBuffer(expectString('str', text)).toString('hex').toUpperCase(),
    hexdecode: (digits) => hexDecode(expectString('enc', digits)),
    indent: (size, text, options) =>
      indent(
        expectNumber('size', size),
        expectString('text', text),
        asNumber(expectOptions('opts', options).get('expandtab')) ?? 0,
      ),
  });
}
