// One line of a tags file (`:help tags-file-format`).
import type { Context } from '../../editor/context.ts';
import { expandWildcards } from '../../files/glob.ts';
import { simplifyPath } from '../../files/simplify.ts';
import { disarmedName, expandVariables, headOf, isAbsolute, joinPath } from '../../host/paths.ts';
import { findPatternEnd } from '../../regex/delimiter.ts';
import type { ByteString } from '../../text/bytes.ts';

export interface Tag {
  readonly name: ByteString;
  /** As it is written: see `pathOfTag`. */
  readonly file: ByteString;
  /** The ex command that finds it in its file. */
  readonly address: ByteString;
  readonly kind: ByteString;
  /** The other `name:value` fields, in order. */
  readonly fields: ReadonlyMap<ByteString, ByteString>;
  /** It is known only inside its own file. */
  readonly isStatic: boolean;
  /** The tags file that it is from; '' for a tag of 'tagfunc'. */
  readonly source: ByteString;
}

/** Passes over line numbers and searches, which may hold the `;"` that otherwise ends an address. */
function addressEnd(text: ByteString): number {
  for (let index = 0; ; index++) {
    const first = text[index];
    if (first === '/' || first === '?')
      index = Math.min(findPatternEnd(text, index + 1, first, false) + 1, text.length);
    else if (/\d/.test(first ?? '')) index += text.slice(index).search(/\D|$/);
    else return text.includes('|;"', index) ? text.indexOf('|;"', index) : text.length;
    if (!/^;[\d/?]/.test(text.slice(index, index + 2))) return text.startsWith(';"', index) ? index : text.length;
  }
}

/** `undefined` if the line lacks one of its three parts. */
export function parseTag(line: ByteString, source: ByteString): Tag | undefined {
  const nameEnd = line.indexOf('\t');
  const fileEnd = line.indexOf('\t', nameEnd + 1);
  if (nameEnd < 0 || fileEnd < 0 || fileEnd === line.length - 1) return undefined;
  const rest = line.slice(fileEnd + 1);
  const end = addressEnd(rest);
  const fields = new Map<ByteString, ByteString>();
  for (const field of rest.slice(end).split('\t').slice(1)) {
    const colon = field.indexOf(':');
    const name = colon < 0 ? 'kind' : field.slice(0, colon);
    if (field !== '' && (colon < 0 || !fields.has(name))) fields.set(name, field.slice(colon + 1));
  }
  const kind = fields.get('kind') ?? '';
  fields.delete('kind');
  const isStatic = fields.delete('file');
  const [name, file] = [line.slice(0, nameEnd), line.slice(nameEnd + 1, fileEnd)];
  return { name, file, address: rest.slice(0, end), kind, fields, isStatic, source };
}

/** The file of a tag, as seen from the current directory. Backticks are never expanded: they would run a program. */
export function pathOfTag(ctx: Context, { file, source }: Tag, isHelp = ctx.buffer.isHelp): ByteString {
  const { process } = ctx.editor;
  let name = expandVariables(process, file);
  if (/[*?]/.test(name) && !name.includes('`')) name = expandWildcards(ctx, name, { all: true })[0] ?? name;
  const isRelative = (ctx.options.tagrelative || isHelp) && !isAbsolute(name) && source.includes('/');
  return disarmedName(isRelative ? simplifyPath(process, joinPath(headOf(source), name)) : name);
}

/** The pattern of an address that is one search and nothing more. */
export function searchOfTag({ address }: Tag): { source: ByteString; isForward: boolean } | undefined {
  const [delimiter] = address;
  if (delimiter !== '/' && delimiter !== '?') return undefined;
  const end = findPatternEnd(address, 1, delimiter, false);
  return end >= address.length - 1 ? { source: address.slice(1, end), isForward: delimiter === '/' } : undefined;
}
