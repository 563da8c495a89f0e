// What our own runtime files need, and where the files of other languages are found.
import type { Context } from '../../editor/context.ts';
import { setOption } from '../../editor/options/access.ts';
import { exists } from '../../host/disk.ts';
import { ownRuntimeFolder } from '../../host/own-runtime.ts';
import { sharedFolders } from '../../host/standard-paths.ts';
import { addLuaModules } from '../../lua/vim/modules.ts';
import { indentModule } from '../indenting/rules/indenter.ts';

/** Puts the runtime of an installed Neovim behind ours when a buffer first gets a type that only it can colour. */
function addInstalledRuntime(ctx: Context, filetype: string): void {
  const { process } = ctx.editor;
  const own = ownRuntimeFolder();
  const folders = ctx.options.runtimepath.split(',');
  const hasSyntax = (folder: string): boolean => exists(process, `${folder}/syntax/${filetype.split('.')[0]}.vim`);
  if (!folders.includes(own) || hasSyntax(own)) return;
  const installed = sharedFolders(process, 'data')
    .map((folder) => folder.replace(/[^/]*$/, 'nvim/runtime'))
    .find(hasSyntax);
  if (installed === undefined || folders.includes(installed)) return;
  setOption(ctx, 'runtimepath', folders.toSpliced(folders.indexOf(own) + 1, 0, installed).join(','));
}

export function installLanguageFiles(ctx: Context): void {
  ctx.editor.signals.filetypeSet.listen(addInstalledRuntime);
  addLuaModules(ctx.editor, [{ name: 'vimd.indent', create: indentModule }]);
}
