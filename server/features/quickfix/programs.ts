// `:make` and `:grep`: filling a list from the output of a program.
import { rmSync } from 'node:fs';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { showMessage } from '../../editor/messages.ts';
import { runShowing } from '../../ex/commands/shell/shell.ts';
import type { ExCommand, ExDeclaration } from '../../ex/declaration.ts';
import { expandSpecialNames } from '../../ex/line/file-argument.ts';
import { autowriteAll } from '../../files/buffers/abandon.ts';
import { shellEscape } from '../../files/shell.ts';
import { attempt, systemPath } from '../../host/disk.ts';
import { temporaryName } from '../../host/standard-paths.ts';
import { fillList, parseInto, readOutputFile } from './filling.ts';
import { listCommands } from './navigation.ts';
import { vimgrep } from './vimgrep.ts';

function fromProgram(ctx: Context, command: ExCommand): void {
  const { name, argument, bang } = command;
  const { options } = ctx.buffer;
  const isMake = name.endsWith('make');
  if (!isMake && options.grepprg === 'internal') return vimgrep(ctx, command);
  const program = expandSpecialNames(ctx, isMake ? options.makeprg : options.grepprg, 'program');
  const line = program.includes('$*') ? program.replaceAll('$*', () => argument) : `${program} ${argument}`;
  fillList(ctx, { ...command, bang: false }, !bang, (takeList, stack) => {
    const { process } = ctx.editor;
    const { makeef, shellpipe } = ctx.options;
    autowriteAll(ctx);
    const path = makeef === '' ? temporaryName(process) : makeef.replace('##', `${globalThis.process.pid}`);
    const remove = (): void => attempt(() => rmSync(systemPath(process, path)));
    const quoted = /^[\w./-]+$/.test(path) ? path : shellEscape(ctx, path);
    const whole =
      shellpipe === ''
        ? line
        : `${line} ${shellpipe.includes('%s') ? shellpipe.replace('%s', () => quoted) : `${shellpipe} ${quoted}`}`;
    remove();
    try {
      showMessage(ctx, `:!${whole}\n`, { kind: 'shell_cmd' });
      runShowing(ctx, whole, []);
      fireEvent(ctx, 'ShellCmdPost');
      const lines = readOutputFile(ctx, path);
      if (lines) parseInto(ctx, stack, takeList(`:${line}`), isMake ? options.errorformat : options.grepformat, lines);
    } finally {
      remove();
    }
  });
}

export const programCommands: readonly ExDeclaration[] = listCommands(
  'mak[e] lmak[e] gr[ep] lgr[ep] grepa[dd] lgrepa[dd]',
  "Run 'makeprg' or 'grepprg', and read its output into the LIST.",
  {
    range: 'current',
    addresses: 'other',
    accepts: ['bang', 'argument', 'files', 'bar', 'noComment'],
    complete: 'file',
    run: fromProgram,
  },
);
