// `vim.uri_*`
import type { ByteString } from '../../text/bytes.ts';
import { apiFunction } from '../bridge/api.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { callVimscript } from '../bridge/vimscript.ts';
import { checkOption, checkString, libraryOf } from '../library/arguments.ts';
import { libraryError } from '../runtime/errors.ts';
import type { LuaTable } from '../runtime/table.ts';
import { first } from '../runtime/values.ts';

const reserved = { rfc2396: /[^\w.!~*'()-]/g, rfc2732: /[^\w.!~*'()[\]-]/g, rfc3986: /[^\w.~!$&'()*+,;=:@/-]/g };
const scheme = /^[a-z][a-z\d.+-]*:/i;

function encode(text: ByteString, standard: keyof typeof reserved = 'rfc3986'): ByteString {
  return text.replace(reserved[standard], (byte) => `%${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

function decode(text: ByteString): ByteString {
  return text.replace(/%([\da-f]{2})/gi, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
}

/** A path that starts with a drive letter is taken to be from Windows, on any system. */
export function uriFromPath(path: ByteString): ByteString {
  return /^[a-z]:/i.test(path) ? `file:///${encode(path.replaceAll('\\', '/'))}` : `file://${encode(path)}`;
}

/** A URI of any other scheme than `file` stays as it is. */
export function pathFromUri(uri: ByteString): ByteString {
  if (!scheme.test(uri)) throw libraryError(`URI must contain a scheme: ${uri}`);
  if (!uri.startsWith('file:')) return uri;
  const path = decode(uri.replace(/#.*/s, '')).replace(/^file:\/+/, '/');
  return /^\/[a-z]:/i.test(path) ? path.slice(1).replaceAll('/', '\\') : path;
}

export function uriModule(lua: Interpreter): LuaTable {
  return libraryOf({
    uri_encode: (text, standard) =>
      encode(checkString(text, 1), checkOption(standard, 2, ['rfc2396', 'rfc2732', 'rfc3986'] as const, 'rfc3986')),
    uri_decode: (text) => decode(checkString(text, 1)),
    uri_from_fname: (path) => uriFromPath(checkString(path, 1)),
    uri_to_fname: (uri) => pathFromUri(checkString(uri, 1)),
    uri_to_bufnr: (uri) => callVimscript(lua, 'bufadd', [pathFromUri(checkString(uri, 1))]),
    uri_from_bufnr: (buffer) => {
      const name = checkString(first(apiFunction(lua, 'nvim_buf_get_name')(buffer)), 1);
      return scheme.test(name) ? name : uriFromPath(name);
    },
  });
}
