// `term_start()`.
import { fireEvent } from '../../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../../editor/buffer.ts';
import { windowsShowing } from '../../../editor/buffers/list.ts';
import type { Context } from '../../../editor/context.ts';
import { findHighlightGroup } from '../../../editor/highlights/groups.ts';
import { setOption } from '../../../editor/options/access.ts';
import { Funcref, VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { withBuffer } from '../../../editor/windows/current.ts';
import { quitWindow } from '../../../files/buffers/closing.ts';
import { deleteBuffer } from '../../../files/buffers/delete.ts';
import { checkMayStartProcess } from '../../../files/processes.ts';
import { findProgram } from '../../../host/disk.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { invalidArgument, optional, toDict, toText } from '../../../vimscript/arguments.ts';
import type { Job } from '../../jobs/job.ts';
import { startJob } from '../../jobs/start.ts';
import { announceOpen, connectJob } from '../open.ts';
import { type Size, sizeFor, type Terminal } from '../terminal.ts';
import { VimDialect } from './dialect.ts';
import { Redirections, redirectionSettings } from './redirection.ts';
import { invalidValue, labelBuffer, openTerminalBuffer, readPalette, Settings, windowSettings } from './window.ts';

export const startSettings = [
  ...windowSettings,
  ...redirectionSettings,
  ...['hidden', 'term_kill', 'term_finish', 'term_opencmd', 'term_highlight', 'ansi_colors', 'tty_type', 'term_api'],
  ...['timeout', 'out_timeout', 'err_timeout', 'stoponexit', 'cwd', 'env'],
  ...['callback', 'out_cb', 'err_cb', 'exit_cb', 'close_cb'],
];

/** For the command `NONE`: something has to keep the pty open, and it must not read from it. */
const placeholder = ['/bin/sh', '-c', 'trap "" INT QUIT TSTP; exec sleep 2147483647'];

/** No shell reads it: blanks part the words, and double quotes and backslashes protect them. */
function splitCommand(text: ByteString): ByteString[] {
  const words = text.match(/(?:\\.|"(?:\\.|[^"\\])*"?|[^ \t"\\])+/gs) ?? [];
  return words.map((word) => word.replace(/\\(.)|"/gs, '$1'));
}

/** A program that is missing says so in the terminal. */
function runnable(ctx: Context, words: readonly ByteString[]): readonly ByteString[] {
  if (findProgram(ctx.editor.process, words[0]) !== undefined) return words;
  return ['/bin/sh', '-c', 'printf "executing job failed: %s: No such file or directory\\n" "$0"; exit 122', words[0]];
}

function environmentFor(ctx: Context, { width, height }: Size, settings: Settings): VimDict {
  const { vimVariables } = ctx.editor;
  const environment = VimDict.of({
    ...{ TERM: 'xterm-256color', COLORS: 256, ROWS: height, LINES: height, COLUMNS: width },
    ...{ VIM_SERVERNAME: vimVariables.get('servername'), VIM_TERMINAL: vimVariables.get('version') },
  });
  for (const [name, value] of optional(settings.dict.get('env'), toDict, new VimDict()).entries)
    environment.set(name, value);
  return environment;
}

function closeTerminal(ctx: Context, buffer: TextBuffer): void {
  if (buffer === ctx.buffer && ctx.tabPage.windows.length === 1 && ctx.seat.tabPages.length === 1) {
    quitWindow(ctx, ctx.window, { force: false });
  }
  if (buffer.isValid) deleteBuffer(ctx, buffer, 'wipe', true);
}

/** Lets the callbacks of `settings` hear of the job. `finish` runs after them. */
function listen(ctx: Context, job: Job, terminal: Terminal, { dict }: Settings, finish: () => void): void {
  const call = (callee: VimValue | undefined, ...values: VimValue[]): void => {
    if (callee instanceof Funcref || (typeof callee === 'string' && callee !== ''))
      ctx.ports.script.call(ctx, callee, [job.id, ...values]);
  };
  job.display = {
    buffer: terminal.buffer,
    receive: (bytes) => {
      terminal.receive(bytes);
      call(dict.get('out_cb') ?? dict.get('callback'), bytes.replaceAll('\0', '\n'));
    },
    finish: (status) => {
      terminal.finish(status);
      try {
        call(dict.get('close_cb'));
        call(dict.get('exit_cb'), status);
      } finally {
        finish();
      }
    },
  };
}

function applyHighlight(ctx: Context, group: ByteString): void {
  if (findHighlightGroup(ctx, group) > 0) setOption(ctx, 'winhighlight', `Normal:${group}`, { scope: 'local' });
}

/** Gives the buffer's number, or 0 if no window could be had. */
export function startVimTerminal(ctx: Context, command: VimValue, settings: Settings): number {
  checkMayStartProcess(ctx);
  const words = command instanceof VimList ? command.items.map((word) => toText(word)) : splitCommand(toText(command));
  if (words.length === 0) throw invalidArgument();
  const ending = settings.dict.get('term_finish') === undefined ? '' : settings.choice('term_finish', 'close', 'open');
  const openCommand = settings.text('term_opencmd', 'botright sbuffer %d');
  if (!/^[^%]*%d[^%]*$/.test(openCommand)) throw invalidValue('term_opencmd', undefined);
  const colors = optional(
    settings.dict.get('ansi_colors') ?? ctx.editor.variables.get('terminal_ansi_colors'),
    readPalette,
    [],
  );
  const wanted = settings.size(ctx);
  const streams = new Redirections(ctx, settings);
  const buffer = openTerminalBuffer(ctx, settings);
  if (!buffer?.isValid) return 0;

  const dialect = Object.assign(new VimDialect(ctx, buffer), {
    killSignal: settings.text('term_kill'),
    functionPrefix: settings.text('term_api', 'Tapi_'),
    restoredProgram: settings.flag('norestore')
      ? 'NONE'
      : words.map((word) => word.replace(/[ \t"\\%#]/g, '\\$&')).join(' '),
    hasNoJob: command === 'NONE',
  });
  const size = dialect.sizeIn(
    sizeFor(ctx, buffer) ?? { width: wanted.width || ctx.window.width, height: wanted.height || ctx.window.height },
  );
  const options = VimDict.of({
    pty: true,
    ...size,
    cwd: settings.dict.get('cwd'),
    env: environmentFor(ctx, size, settings),
    detach: settings.text('stoponexit', 'term') === '',
  });
  const job = startJob(ctx, dialect.hasNoJob ? placeholder : streams.around(runnable(ctx, words)), options, '');
  labelBuffer(ctx, buffer, settings.text('term_name') || `!${typeof command === 'string' ? command : words[0]}`);
  const terminal = connectJob(ctx, buffer, job, size, dialect);
  terminal.colors = colors;
  listen(ctx, job, terminal, settings, () => {
    streams.finish();
    if (!buffer.isValid) return;
    if (ending === 'close') closeTerminal(ctx, buffer);
    else if (ending === 'open' && windowsShowing(ctx.editor, buffer).length === 0)
      ctx.ports.script.execute(ctx, openCommand.replace('%d', String(buffer.id)));
  });
  announceOpen(ctx, terminal);
  if (buffer.isValid) withBuffer(ctx, buffer, () => applyHighlight(ctx, settings.text('term_highlight', 'Terminal')));
  if (buffer.isValid) fireEvent(ctx, 'TerminalOpen', { buffer });
  if (buffer === ctx.buffer) fireEvent(ctx, 'TerminalWinOpen');
  return buffer.id;
}
