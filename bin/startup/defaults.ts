// The option defaults and environment variables that depend on the machine and the user.
import type { Context } from '../../server/editor/context.ts';
import { setOptionDefault, wasOptionSet } from '../../server/editor/options/access.ts';
import { findProgram, isDirectory, realPath } from '../../server/host/disk.ts';
import { ownRuntimeFolder } from '../../server/host/own-runtime.ts';
import { absolutePath, headOf, joinPath, tailOf } from '../../server/host/paths.ts';
import { sharedFolders, userFolder } from '../../server/host/standard-paths.ts';
import type { ByteString } from '../../server/text/bytes.ts';

function commaList(items: readonly ByteString[]): ByteString {
  return items.map((item) => item.replaceAll(',', '\\,')).join(',');
}

export function setMachineDefaults(ctx: Context, isClean: boolean): void {
  const { process, vimVariables } = ctx.editor;
  const { environment } = process;
  const runtime = environment.get('VIMRUNTIME') || ownRuntimeFolder();
  environment.set('VIMRUNTIME', runtime);
  if (!environment.get('VIM')) environment.set('VIM', headOf(runtime.replace(/\/+$/, '')));
  vimVariables.set('progpath', realPath(process, process.arguments[0]) ?? absolutePath(process, process.arguments[0]));

  const folders = (kind: 'config' | 'data'): ByteString[] => [
    ...(isClean ? [] : [userFolder(process, kind)]),
    ...sharedFolders(process, kind),
  ];
  const before = [...folders('config'), ...folders('data').map((folder) => `${folder}/site`)];
  const searchPath = commaList([...before, runtime, ...before.toReversed().map((folder) => `${folder}/after`)]);
  setOptionDefault(ctx, 'runtimepath', searchPath);
  setOptionDefault(ctx, 'packpath', searchPath);
  setOptionDefault(ctx, 'helpfile', joinPath(runtime, 'doc/help.txt'));

  const state = userFolder(process, 'state');
  setOptionDefault(ctx, 'directory', commaList([`${state}/swap//`]));
  setOptionDefault(ctx, 'backupdir', commaList(['.', `${state}/backup//`]));
  setOptionDefault(ctx, 'undodir', commaList([`${state}/undo//`]));
  setOptionDefault(ctx, 'viewdir', `${state}/view//`);

  const wanted = environment.get('TMPDIR');
  if (wanted && !isDirectory(process, wanted))
    process.log('warn', `$TMPDIR tempdir not a directory (or does not exist): ${wanted}`);
  const temporary = ['/tmp', ...['TMPDIR', 'TEMP', 'TMP'].map((name) => environment.get(name))];
  setOptionDefault(
    ctx,
    'backupskip',
    [...new Set(temporary.flatMap((folder) => (folder ? joinPath(folder, '*') : [])))].join(','),
  );
  const changePath = environment.get('CDPATH');
  if (changePath) setOptionDefault(ctx, 'cdpath', `,${changePath.replace(/[ ,]/g, '\\$&').replaceAll(':', ',')}`);
  const shell = environment.get('SHELL') || 'sh';
  setOptionDefault(ctx, 'shell', shell.includes(' ') ? `"${shell}"` : shell);
  if (findProgram(process, 'rg')) {
    setOptionDefault(ctx, 'grepprg', 'rg --vimgrep -uu ');
    setOptionDefault(ctx, 'grepformat', '%f:%l:%c:%m');
  }
}

/** These follow 'shell' as the configuration left it, unless the user has set them. */
export function setRedirectionDefaults(ctx: Context): void {
  const shell = tailOf(ctx.options.shell.split(' ')[0]);
  const isCShell = /^t?csh$/.test(shell);
  if (!isCShell && !/^(?:sh|ksh|mksh|pdksh|zsh|zsh-beta|bash|fish|ash|dash)$/.test(shell)) return;
  if (!wasOptionSet(ctx, 'shellpipe')) setOptionDefault(ctx, 'shellpipe', isCShell ? '|& tee' : '2>&1| tee');
  if (!wasOptionSet(ctx, 'shellredir')) setOptionDefault(ctx, 'shellredir', isCShell ? '>&' : '>%s 2>&1');
}
