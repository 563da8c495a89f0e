// Putting windows into diff mode, and taking them out of it.
import { attached } from '../../editor/attached.ts';
import { withoutAutocommands } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { setOption } from '../../editor/options/access.ts';
import type { WindowOptions } from '../../editor/options/values.ts';
import type { Window } from '../../editor/window.ts';
import { foldsOf } from '../folds/window-folds.ts';
import { comparisonOf } from './comparison.ts';
import { parseDiffSettings } from './settings.ts';

/** A window's options as they were before diff mode last began in it. */
export const formerOptionsOf = attached((_window: Window): { values?: WindowOptions } => ({}));

function changeOptions(ctx: Context, window: Window, values: Partial<WindowOptions>): void {
  Object.assign(window.options, values);
  if (window.options.wrap) window.leftColumn = 0;
  else window.skipColumn = 0;
  foldsOf(window).replace([]);
  for (const name of Object.keys(values)) ctx.editor.signals.optionChanged.emit(ctx, name);
}

function bindSideways(ctx: Context, isBound: boolean): void {
  const items = ctx.options.scrollopt.split(',').filter((item) => item !== '');
  if (items.includes('hor') === isBound) return;
  const changed = isBound ? [...items, 'hor'] : items.filter((item) => item !== 'hor');
  withoutAutocommands(ctx, () => setOption(ctx, 'scrollopt', changed.join(',')));
}

/** Makes the window's buffer take part in the comparison, or not, as the 'diff' of its windows says. */
export function followDiffOption(window: Window): void {
  const { tabPage, buffer } = window;
  const isCompared = tabPage.windows.some((each) => each.buffer === buffer && each.options.diff);
  if (isCompared) comparisonOf(tabPage).add(buffer);
  else comparisonOf(tabPage).remove(buffer);
}

export function startDiff(ctx: Context, window: Window): void {
  const { flags, foldColumn } = parseDiffSettings(ctx.options.diffopt);
  if (!window.options.diff) formerOptionsOf(window).values = { ...window.options };
  changeOptions(ctx, window, {
    scrollbind: true,
    cursorbind: true,
    wrap: flags.has('followwrap') && window.options.wrap,
    foldmethod: 'diff',
    foldcolumn: String(foldColumn),
    foldenable: true,
    foldlevel: 0,
  });
  bindSideways(ctx, true);
  setOption(ctx, 'diff', true, { scope: 'local', window });
}

/** An option that the user has changed since diff mode began keeps its value. */
function restoreOptions(ctx: Context, window: Window): void {
  const { options } = window;
  const former = formerOptionsOf(window).values;
  options.diff = false;
  window.topFill = 0;
  followDiffOption(window);
  ctx.editor.signals.optionChanged.emit(ctx, 'diff');
  if (!former) return;
  changeOptions(ctx, window, {
    scrollbind: options.scrollbind && former.scrollbind,
    cursorbind: options.cursorbind && former.cursorbind,
    wrap: options.wrap || (former.wrap && !parseDiffSettings(ctx.options.diffopt).flags.has('followwrap')),
    foldmethod: former.foldmethod,
    foldcolumn: former.foldcolumn,
    foldlevel: options.foldlevel || former.foldlevel,
    foldenable: options.foldenable && former.foldenable && former.foldmethod !== 'manual',
  });
}

export function stopDiff(ctx: Context, windows: readonly Window[]): void {
  for (const window of windows) restoreOptions(ctx, window);
  if (!ctx.tabPage.windows.some(({ options }) => options.diff)) bindSideways(ctx, false);
}

/** As `:diffoff!`, which lets hidden buffers go too. */
export function stopAllDiffs(ctx: Context, tabPage = ctx.tabPage): void {
  const comparison = comparisonOf(tabPage);
  const windows = tabPage.windows.filter(({ options }) => options.diff);
  stopDiff(ctx, windows);
  for (const buffer of comparison.buffers) comparison.remove(buffer);
}
