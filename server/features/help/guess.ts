// `:help!`: the subject that the text at the cursor is about.
import { wordUnderCursor } from '../../editing/character-class.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { HelpIndex } from './subjects.ts';

/** The match of `pattern` that holds `column`, or else the next one. */
function partAt(text: ByteString, column: number, pattern: RegExp): ByteString {
  return [...text.matchAll(pattern)].find((match) => match.index + match[0].length > column)?.[0] ?? '';
}

/** Tries ever less of the WORD at the cursor, until some help is found. */
export function guessSubject(ctx: Context, index: HelpIndex): ByteString {
  const word = wordUnderCursor(ctx, 'bigWord');
  if (!word) throw new VimError('E349: No identifier under cursor');
  const column = ctx.window.cursor.column - word.column;
  const name = partAt(word.text, column, /'[a-z]{2,}'|[:@]?[\w#]+(?:[.:-][\w#]+)*/g);
  const candidates = [
    word.text,
    word.text.replace(/^[|*`"(]+|[|*`",.;]+$/g, ''),
    name,
    name.replace(/^vim\.(?:api|fn)\./, ''),
    name.replace(/^vim\.(?=uv\.)/, ''),
    name.replace(/^vim\.(?:[bwg]?o|opt\w*)\.(\w+).*/, "'$1'"),
    partAt(word.text, column, /\w+/g),
  ];
  const isLiteral = (text: ByteString): boolean => /^[^*?\\^]+$/.test(text);
  return candidates.find((text) => index.has(text) || (isLiteral(text) && index.find(text).length > 0)) ?? word.text;
}
