import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { showMessage } from '../../../editor/messages.ts';
import { automaticOf, currentDirectoryScope, type DirectoryScope } from '../../../editor/windows/directories.ts';
import { goToDirectory } from '../../../files/buffers/directory.ts';
import { isDirectory } from '../../../host/disk.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../declaration.ts';

function showDirectory(ctx: Context): void {
  if (!isDirectory(ctx.editor.process, ctx.editor.process.directory)) throw new VimError('E187: Directory unknown');
  const scope = automaticOf(ctx.editor).isInEffect ? 'autochdir' : currentDirectoryScope(ctx);
  showMessage(ctx, (ctx.options.verbose > 0 ? `[${scope}] ` : '') + ctx.editor.process.directory, { history: true });
}

function defineChange(names: readonly string[], doc: string, scope: DirectoryScope): ExDeclaration[] {
  const run = (ctx: Context, { argument }: ExCommand): void => {
    if (argument === '' && !ctx.options.cdhome) return showDirectory(ctx);
    goToDirectory(ctx, argument, scope);
    if (ctx.ports.input.wasKeyTyped(ctx) || ctx.options.verbose >= 5) showDirectory(ctx);
  };
  return names.map((name) =>
    defineEx({
      name,
      doc,
      accepts: ['bang', 'argument', 'oneWord', 'files', 'bar'],
      allowedIn: ['locked'],
      complete: 'dir_in_path',
      run,
    }),
  );
}

export const directoryCommands = [
  ...defineChange(['cd', 'chd[ir]'], 'Changes the current directory.', 'global'),
  ...defineChange(['tc[d]', 'tch[dir]'], 'Changes the directory of this tab page.', 'tabpage'),
  ...defineChange(['lc[d]', 'lch[dir]'], 'Changes the directory of this window.', 'window'),
  defineEx({
    name: 'pw[d]',
    doc: 'Shows the current directory.',
    accepts: ['bar'],
    allowedIn: ['locked'],
    run: showDirectory,
  }),
];
