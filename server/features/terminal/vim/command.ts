// `:[range]terminal ++options` and `:shell`.
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { VimDict, VimList } from '../../../editor/values.ts';
import { splitWindow } from '../../../editor/windows/split.ts';
import { defineEx, type ExCommand } from '../../../ex/declaration.ts';
import { checkMayStartProcess } from '../../../files/processes.ts';
import { shellWords } from '../../../files/shell.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { parseKeys, unescapeKeys } from '../../../text/keys.ts';
import { startSettings, startVimTerminal } from './start.ts';
import { Settings } from './window.ts';

/** Neovim's `:terminal` takes neither a range nor options, so either of them asks for Vim's. */
export function isVimForm({ addressCount, argument }: ExCommand): boolean {
  return addressCount > 0 || argument.startsWith('++');
}

const settingNames: ReadonlyMap<string, string> = new Map([
  ['kill', 'term_kill'],
  ['api', 'term_api'],
  ['rows', 'term_rows'],
  ['cols', 'term_cols'],
  ['eof', 'eof_chars'],
  ['type', 'tty_type'],
]);

function applyOption(options: VimDict, name: ByteString, value: ByteString | undefined): void {
  const setting = settingNames.get(name);
  if (name === 'close' || name === 'open') options.set('term_finish', name);
  else if (name === 'noclose') options.delete('term_finish');
  else if (['curwin', 'hidden', 'norestore', 'shell'].includes(name)) options.set(name, true);
  else if (setting === undefined || (value === undefined && name !== 'api'))
    throw new VimError(`E181: Invalid attribute: ${name}`);
  else options.set(setting, name === 'eof' ? unescapeKeys(parseKeys(value ?? '')) : (value ?? ''));
}

export function runVimTerminalCommand(ctx: Context, { argument, bang, range, addressCount }: ExCommand): void {
  const [, given = '', text = ''] = /^((?:\+\+\S*\s*)*)(.*)$/s.exec(argument) ?? [];
  const options = VimDict.of({ force: bang, term_finish: text === '' ? 'close' : undefined });
  for (const [, name, value] of given.matchAll(/\+\+([^\s=]*)(?:=(\S*))?/g))
    applyOption(options, name.toLowerCase(), value);
  if (addressCount > 0) {
    for (const [name, value] of Object.entries({
      in_io: 'buffer',
      in_buf: ctx.buffer.id,
      in_top: range.first,
      in_bot: range.last,
    }))
      options.set(name, value);
  }
  const usesShell = options.delete('shell') && text !== '';
  if (usesShell) options.set('term_name', `!${text}`);
  const command = usesShell ? new VimList(shellWords(ctx, text)) : text || ctx.options.shell;
  startVimTerminal(ctx, command, new Settings(options, [...startSettings, 'force']));
}

export const shellWindowCommand = defineEx({
  name: 'sh[ell]',
  doc: "Run 'shell' in a tab page of its own, which closes when the shell ends.",
  accepts: ['bar'],
  run: (ctx) => {
    checkMayStartProcess(ctx);
    const { execution, seat } = ctx;
    const origin = ctx.window;
    // Opening it before the current tab page makes that the one to come back to.
    execution.modifiers = { ...execution.modifiers, tab: seat.tabPages.indexOf(origin.tabPage) };
    splitWindow(ctx);
    const options = VimDict.of({ curwin: true, norestore: true, term_finish: 'close' });
    startVimTerminal(ctx, ctx.options.shell, new Settings(options, startSettings));
  },
});
