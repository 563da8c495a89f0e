// Loading plugins and packages (`:help packages`).
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { setOption } from '../../editor/options/access.ts';
import { realPath } from '../../host/disk.ts';
import { absolutePath, expandVariables, joinPath } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { isEmpty } from '../values/types.ts';
import { isAfterFolder, matchingFolders, packageFolders, sourceInFolders, splitFolderList } from './runtime-path.ts';

const pluginFiles = 'plugin/**/*.{vim,lua}';

const startPackagesOf = attached((_editor: Editor) => ({ areLoaded: false }));

/** Puts a package after the item of 'runtimepath' that holds it, and its `after` folder before all others. */
function addToRuntimePath(ctx: Context, folder: ByteString): void {
  const { process } = ctx.editor;
  const items = splitFolderList(ctx.options.runtimepath);
  if (items.includes(folder)) return;
  const resolve = (path: ByteString): ByteString => realPath(process, path) ?? absolutePath(process, path);
  const root = resolve(folder.replace(/(\/pack\/[^/]+)?\/(start|opt)\/[^/]+\/*$/, ''));
  const firstAfter = items.findIndex(isAfterFolder);
  const early = firstAfter < 0 ? items : items.slice(0, firstAfter);
  const holder = early.findIndex((item) => resolve(expandVariables(process, item)).startsWith(root));
  const after = joinPath(folder, 'after');
  if (matchingFolders(ctx, after).length > 0) items.splice(early.length, 0, after);
  items.splice(holder < 0 ? early.length : holder + 1, 0, folder);
  setOption(ctx, 'runtimepath', items.map((item) => item.replaceAll(',', '\\,')).join(','));
}

function loadPackage(ctx: Context, folder: ByteString, isOptional: boolean): void {
  sourceInFolders(ctx, [folder], pluginFiles, true);
  if (!isOptional || isEmpty(ctx.editor.variables.get('did_load_filetypes') ?? 0)) return;
  ctx.ports.script.execute(ctx, 'augroup filetypedetect');
  sourceInFolders(ctx, [folder], 'ftdetect/*.{vim,lua}', true);
  ctx.ports.script.execute(ctx, 'augroup END');
}

/** `:packadd`. Without `loads` the package only joins 'runtimepath'. */
export function addPackage(ctx: Context, name: ByteString, loads: boolean): void {
  const started = startPackagesOf(ctx.editor).areLoaded ? [] : packageFolders(ctx, 'start', name);
  const optional = packageFolders(ctx, 'opt', name);
  if (started.length + optional.length === 0) {
    throw new VimError(`E919: Directory not found in 'packpath': "pack/*/opt/${name}"`);
  }
  for (const folder of [...started, ...optional]) {
    addToRuntimePath(ctx, folder);
    if (loads) loadPackage(ctx, folder, true);
  }
}

/** `:packloadall` */
export function loadStartPackages(ctx: Context, again: boolean, joinsRuntimePath = true): void {
  const state = startPackagesOf(ctx.editor);
  if (state.areLoaded && !again) return;
  state.areLoaded = true;
  const folders = packageFolders(ctx, 'start');
  if (joinsRuntimePath) for (const folder of folders) addToRuntimePath(ctx, folder);
  for (const folder of folders) loadPackage(ctx, folder, false);
}

/** Lets `globpath(&rtp, …)` see the start packages: they join 'runtimepath' as one pattern for each of their homes. */
function addStartPatterns(ctx: Context): void {
  for (const root of splitFolderList(ctx.options.packpath)) {
    for (const pattern of ['start/*', 'pack/*/start/*'].map((tail) => joinPath(root, tail))) {
      if (matchingFolders(ctx, pattern).length > 0) addToRuntimePath(ctx, pattern);
    }
  }
}

/** The step of start-up that sources all plugins (`:help load-plugins`). */
export function loadPlugins(ctx: Context): void {
  const foldersOf = (list: ByteString): ByteString[] =>
    splitFolderList(list).flatMap((item) => matchingFolders(ctx, item));
  const early = foldersOf(ctx.options.runtimepath).filter((folder) => !isAfterFolder(folder));
  sourceInFolders(ctx, early, pluginFiles, true);
  if (!startPackagesOf(ctx.editor).areLoaded) addStartPatterns(ctx);
  loadStartPackages(ctx, false, false);
  const packaged = packageFolders(ctx, 'start').map((folder) => joinPath(folder, 'after'));
  const late = new Set([...packaged, ...foldersOf(ctx.options.runtimepath).filter(isAfterFolder)]);
  sourceInFolders(ctx, [...late], pluginFiles, true);
}
