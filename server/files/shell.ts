// Command lines for the user's 'shell'.
import type { Context } from '../editor/context.ts';
import { tailOf } from '../host/paths.ts';
import type { ByteString } from '../text/bytes.ts';

/** The words that make 'shell' run `command`, or with no command, start by itself. */
export function shellWords(ctx: Context, command?: ByteString): ByteString[] {
  const { shell, shellcmdflag } = ctx.options;
  return command === undefined
    ? splitWords(shell)
    : [...splitWords(shell), ...splitWords(shellcmdflag), quoteCommand(ctx, command)];
}

/** Blanks separate words, except between double quotes (`:help shell-unquoting`). */
function splitWords(text: ByteString): ByteString[] {
  const words = text.match(/(?:"(?:\\[^]|[^"])*"?|[^ \t"])+/g) ?? [];
  return words.map((word) =>
    word.replace(/"((?:\\[^]|[^"])*)"?/g, (_whole, quoted: string) => quoted.replace(/\\([^])/g, '$1')),
  );
}

function quoteCommand(ctx: Context, command: ByteString): ByteString {
  const { shellxquote: quote, shellxescape } = ctx.options;
  if (quote === '(')
    return `(${[...command].map((byte) => (shellxescape.includes(byte) ? `^${byte}` : byte)).join('')})`;
  return quote === '"(' ? `"(${command})"` : quote + command + quote;
}

/** As `shellescape()`. With `special`, what `:!` would expand is escaped too. */
export function shellEscape(ctx: Context, text: ByteString, special = false): ByteString {
  const shell = tailOf(ctx.options.shell);
  const backslashes = '\\'.repeat(Number(shell.includes('csh')) + Number(special));
  const items = /['\\!\n%#]|<(?:c(?:word|WORD|expr|file)|s(?:file|lnum|tack|cript|flnum)|a(?:file|buf|match)|SID)>/g;
  const escaped = text.replace(items, (item) => {
    if (item === "'") return "'\\''";
    if (item === '\\') return shell.includes('fish') ? '\\\\' : item;
    if (item === '!' || item === '\n') return backslashes + item;
    return special ? `\\${item}` : item;
  });
  return `'${escaped}'`;
}
