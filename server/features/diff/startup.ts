// The flag `-d`.
import type { Context } from '../../editor/context.ts';
import { isDirectory } from '../../host/disk.ts';
import { joinPath, tailOf } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { comparisonOf } from './comparison.ts';
import { parseDiffSettings } from './settings.ts';
import { formerOptionsOf, startDiff } from './windows.ts';

/** Sets 'diff' for the configuration to see. Gives the files, where a folder stands for the first one's name in it. */
export function prepareDiff(ctx: Context, files: readonly ByteString[]): ByteString[] {
  const isFolder = (path: ByteString): boolean => isDirectory(ctx.editor.process, path);
  ctx.window.options.diff = true;
  return files.map((path) => (isFolder(path) && !isFolder(files[0]) ? joinPath(path, tailOf(files[0])) : path));
}

export function diffLayout(ctx: Context): 'horizontal' | 'vertical' {
  return parseDiffSettings(ctx.options.diffopt).flags.has('horizontal') ? 'horizontal' : 'vertical';
}

export function compareStartupWindows(ctx: Context): void {
  for (const window of ctx.tabPage.windows.filter(({ float }) => !float)) {
    formerOptionsOf(window).values = { ...window.options };
    startDiff(ctx, window);
  }
  comparisonOf(ctx.tabPage).update();
}
