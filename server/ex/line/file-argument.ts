// Expands an argument that holds file names.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { expandWildcards } from '../../files/glob.ts';
import { expandVariables } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { hasWildcards, unescapeFileName } from '../../text/file-pattern.ts';
import { expandSpecialName, specialNameLength } from './special-names.ts';

/** Who reads the result: ex commands need blanks escaped, `:!` needs `!` escaped, `:make` and `:grep` nothing. */
export type NameReader = 'editor' | 'shell' | 'program';

const specialCharacters: Readonly<Record<NameReader, RegExp | undefined>> = {
  editor: /[ \t\\|"*?[{`$']/g,
  shell: /!/g,
  program: undefined,
};

/** Replaces each `%`, `#` and `<cword>` that has no backslash before it. */
export function expandSpecialNames(ctx: Context, text: ByteString, reader: NameReader): ByteString {
  if (!/[%#<]/.test(text)) return text;
  const special = specialCharacters[reader];
  let result = '';
  for (let index = 0; index < text.length;) {
    let end = index + 1;
    if (text.startsWith('`=', index)) end = text.indexOf('`', index + 2) + 1 || text.length;
    else if (text[index] === '\\' && specialNameLength(text, index + 1) > 0) end = ++index + 1;
    else if (specialNameLength(text, index) > 0) {
      const name = expandSpecialName(ctx, text, index);
      if (name) result += special && !name.isEscaped ? name.value.replace(special, '\\$&') : name.value;
      index = name?.end ?? end;
      continue;
    }
    result += text.slice(index, end);
    index = end;
  }
  return result;
}

/** The one file that an argument names, once its special names are expanded. It need not exist. */
export function expandFileName(ctx: Context, text: ByteString): ByteString {
  const isExpression = text.includes('`=');
  const escape = (value: ByteString): ByteString => value.replace(/[\\]/g, '\\$&');
  const name = isExpression || !/[$~]/.test(text) ? text : expandVariables(ctx.editor.process, text, { escape });
  if (!name.includes('`') && !hasWildcards(name)) return unescapeFileName(name);
  const found = expandWildcards(ctx, name, { keepMissing: true, ignoreCase: ctx.options.wildignorecase });
  if (found.length > 1) throw new VimError('E77: Too many file names');
  if (found.length === 0) throw new VimError(`E480: No match: ${name}`);
  return found[0];
}
