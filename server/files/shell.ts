// Command lines for the user's 'shell'.
import type { Context } from '../editor/context.ts';
import { notBuilt, VimError } from '../editor/errors.ts';
import { tailOf } from '../host/paths.ts';
import type { ByteString } from '../text/bytes.ts';

/** Every way of starting a process asks this first. */
export function checkMayStartProcess(ctx: Context): void {
  if (ctx.editor.isRestricted) throw new VimError('E145: Shell commands and some functionality not allowed in rvim');
  if (ctx.execution.sandbox > 0) throw new VimError('E48: Not allowed in sandbox');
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

/** What a command between backticks prints. */
export function backtickOutput(ctx: Context, _command: ByteString): ByteString {
  checkMayStartProcess(ctx);
  throw notBuilt('shell commands');
}
