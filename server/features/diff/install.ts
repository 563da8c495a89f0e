// Ties diff mode to options, edits, windows and the screen.
import type { TextBuffer } from '../../editor/buffer.ts';
import { isShownElsewhere } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { layoutSourcesOf } from '../../editor/geometry/layout-sources.ts';
import { reportingErrors } from '../../editor/messages.ts';
import { addOptionCheck, addOptionEffect } from '../../editor/options/hooks.ts';
import { addCompletionSources, findSource } from '../../modes/completion/source.ts';
import { addKeyBindings } from '../../modes/normal/declaration.ts';
import { drawingSourcesOf } from '../../screen/window/sources.ts';
import { foldJudgesOf } from '../folds/levels.ts';
import { fillerAbove, judgeByDiff, matchingLine, matchingTop } from './alignment.ts';
import { splitAnchors } from './anchors.ts';
import { type Comparison, comparisonOf } from './comparison.ts';
import { diffKeys } from './declarations.ts';
import { diffHighlights } from './highlights.ts';
import { parseDiffSettings } from './settings.ts';
import { followDiffOption, formerOptionsOf, stopAllDiffs } from './windows.ts';

/** All comparisons, or those that `buffer` takes part in. */
function comparisons(editor: Editor, buffer?: TextBuffer): Comparison[] {
  return [...editor.tabPages.values()].map(comparisonOf).filter(({ buffers }) => !buffer || buffers.includes(buffer));
}

function followOptions({ editor }: Context): void {
  const invalidate = (buffer?: TextBuffer): void => comparisons(editor, buffer).forEach((each) => each.invalidate());
  addOptionEffect(editor, 'diff', (_ctx, { window }) => followDiffOption(window));
  addOptionEffect(editor, 'diffopt', () => invalidate());
  addOptionEffect(editor, 'diffexpr', () => invalidate());
  addOptionCheck(editor, 'diffanchors', (_ctx, { value }) => void splitAnchors(value));
  addOptionEffect(editor, 'diffanchors', (_ctx, { scope, buffer }) =>
    invalidate(scope === 'local' ? buffer : undefined),
  );
}

function followBuffers({ editor }: Context): void {
  const { signals } = editor;
  const release = (buffer: TextBuffer): void => comparisons(editor, buffer).forEach((each) => each.remove(buffer));
  const hasFlag = (flag: string): boolean => parseDiffSettings(editor.options.diffopt).flags.has(flag);
  signals.textChanged.listen((_ctx, buffer, change) => {
    for (const tabPage of editor.tabPages.values()) comparisonOf(tabPage).follow(buffer, change);
  });
  signals.bufferRead.listen((_ctx, buffer) => comparisons(editor, buffer).forEach((each) => each.invalidate()));
  signals.bufferUnloading.listen((_ctx, buffer) => release(buffer));
  signals.bufferShown.listen((ctx, window) => {
    if (window.options.diff) reportingErrors(ctx, () => followDiffOption(window));
  });
  signals.bufferLeaving.listen((_ctx, window) => {
    if (hasFlag('hiddenoff') && !isShownElsewhere(editor, window.buffer, window)) release(window.buffer);
  });
  signals.windowOpened.listen((_ctx, window, source) => {
    formerOptionsOf(window).values = source && formerOptionsOf(source).values;
  });
  signals.windowClosed.listen((ctx, { tabPage, options }) => {
    if (!options.diff || !hasFlag('closeoff')) return;
    if (tabPage.windows.filter((each) => each.isValid && each.options.diff).length === 1) stopAllDiffs(ctx, tabPage);
  });
}

export function installDiff(first: Context): void {
  const { editor } = first;
  addKeyBindings(first, diffKeys);
  followOptions(first);
  followBuffers(first);
  const settleDiff = (ctx: Context): void => comparisonOf(ctx.tabPage).settle();
  editor.signals.idle.listen(settleDiff);
  Object.assign(layoutSourcesOf(editor), { diffFill: fillerAbove, matchingLine, matchingTop, settleDiff });
  foldJudgesOf(editor).diff = judgeByDiff;
  drawingSourcesOf(editor).highlights.push(diffHighlights);
  addCompletionSources(first, {
    diff_buffer: {
      isSelective: true,
      candidates: (ctx, query) => {
        const others = comparisonOf(ctx.tabPage).buffers.filter((buffer) => buffer !== ctx.buffer);
        const names = findSource(ctx, 'buffer')?.candidates(ctx, query) ?? [];
        return names.filter((name) => others.some((buffer) => buffer.shortName === name || buffer.name === name));
      },
    },
  });
}
