// Finds and reads the user's configuration and plugins (`:help initialization`).
import type { Context } from '../../server/editor/context.ts';
import { VimError } from '../../server/editor/errors.ts';
import { SpecialScript } from '../../server/editor/execution.ts';
import { reportError } from '../../server/editor/messages.ts';
import { exists } from '../../server/host/disk.ts';
import { absolutePath, expandVariables, headOf, joinPath } from '../../server/host/paths.ts';
import { sharedFolders, userFolder } from '../../server/host/standard-paths.ts';
import type { ByteString } from '../../server/text/bytes.ts';

/** `-u {path}` */
export function readNamedConfiguration(ctx: Context, path: ByteString): void {
  if (path === 'NONE' || path === 'NORC') return;
  if (!ctx.ports.script.sourceFile(ctx, expandVariables(ctx.editor.process, path))) {
    throw new VimError(`E282: Cannot read from "${path}"`);
  }
}

export function readSystemConfiguration(ctx: Context): void {
  const { process } = ctx.editor;
  const folders = [...sharedFolders(process, 'config'), process.environment.get('VIM')];
  folders.some((folder) => ctx.ports.script.sourceFile(ctx, `${folder}/sysinit.vim`));
}

export function readUserConfiguration(ctx: Context): void {
  const { process } = ctx.editor;
  if (runVariable(ctx, 'VIMINIT')) return;
  const folders = [userFolder(process, 'config'), ...sharedFolders(process, 'config')];
  if (!folders.some((folder) => readInitFile(ctx, folder))) runVariable(ctx, 'EXINIT');
}

/** 'exrc': from the current directory upwards. What runs is the very text that was found to be trusted. */
export function readProjectConfiguration(ctx: Context): void {
  const { process } = ctx.editor;
  for (let folder = process.directory; ctx.options.exrc; folder = headOf(folder)) {
    const path = ['.nvim.lua', '.nvimrc', '.exrc']
      .map((name) => joinPath(folder, name))
      .find((each) => exists(process, each));
    const text = path && ctx.ports.lua.callFunction(ctx, 'vim.secure.read', [path]);
    if (path?.endsWith('.lua') && typeof text === 'string') ctx.ports.lua.execute(ctx, text, `@${path}`);
    else if (typeof text === 'string') ctx.ports.script.execute(ctx, text, { label: path });
    if (folder === '/') return;
  }
}

function readInitFile(ctx: Context, folder: ByteString): boolean {
  const { process } = ctx.editor;
  const [path, rival] = [`${folder}/init.lua`, `${folder}/init.vim`].filter((each) => exists(process, each));
  if (path === undefined) return false;
  if (!process.environment.get('MYVIMRC')) process.environment.set('MYVIMRC', absolutePath(process, path));
  ctx.ports.script.sourceFile(ctx, path);
  if (rival !== undefined) reportError(ctx, `E5422: Conflicting configs: "${path}" "${rival}"`);
  return true;
}

function runVariable(ctx: Context, name: string): boolean {
  const commands = ctx.editor.process.environment.get(name);
  if (commands)
    ctx.ports.script.execute(ctx, commands, { label: name, origin: { scriptId: SpecialScript.environment, line: 0 } });
  return Boolean(commands);
}
