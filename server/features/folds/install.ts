// Ties folds to windows, options, edits and the screen.
import { revealSignalOf } from '../../editing/reveal.ts';
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { windowsShowing } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import { layoutSourcesOf } from '../../editor/geometry/layout-sources.ts';
import { addOptionEffect } from '../../editor/options/hooks.ts';
import type { Window } from '../../editor/window.ts';
import { addKeyBindings } from '../../modes/normal/declaration.ts';
import { drawingSourcesOf, type FoldSource } from '../../screen/window/sources.ts';
import { forgetStates, revealLine } from './actions.ts';
import { foldKeys } from './keys.ts';
import { foldText } from './text.ts';
import { cloneFolds, depthOf, type Fold } from './tree.ts';
import { foldsOf, recomputeFolds } from './window-folds.ts';

/** The folds that windows had when they left a buffer, by window id, the latest last. */
const leftFoldsOf = attached((_buffer: TextBuffer) => new Map<number, readonly Fold[]>());

const foldSource: FoldSource = {
  version: (_ctx, window) => {
    const { folding, options } = window;
    return (
      folding && [foldsOf(window).folds.length, foldsOf(window).version, options.foldlevel, options.foldenable].join()
    );
  },
  markAt: (_ctx, window, line) => {
    const { path } = foldsOf(window).shownAt(line);
    return { level: path.length, startsFrom: path.findIndex((fold) => fold.first === line) + 1 };
  },
  textOf: (ctx, window, fold) => (window.options.foldtext === '' ? undefined : foldText(ctx, window, fold)),
};

function takeUpBuffer(ctx: Context, window: Window): void {
  const left = leftFoldsOf(window.buffer);
  const other = windowsShowing(ctx.editor, window.buffer).find((each) => each !== window && each.folding);
  foldsOf(window).replace(
    cloneFolds(left.get(window.id) ?? (other && foldsOf(other).folds) ?? [...left.values()].at(-1) ?? []),
  );
}

function settleAroundCursor(ctx: Context): void {
  const { window, options, seat } = ctx;
  if (!window.folding) return;
  if (options.foldclose !== '') forgetStates(ctx, window, window.cursor.line);
  if (options.foldopen.includes('all') || ['insert', 'replace', 'virtualReplace'].includes(seat.mode))
    revealLine(ctx, window.cursor.line);
}

function followOptions({ editor }: Context): void {
  addOptionEffect(editor, 'foldmethod', (_ctx, { window, value, oldValue }) => {
    // Folds that were computed stay as manual ones, so they must be up to date first.
    window.options.foldmethod = oldValue;
    const kept = value === 'manual' ? foldsOf(window).folds : [];
    window.options.foldmethod = value;
    if (value !== oldValue || value !== 'manual') foldsOf(window).replace(kept);
  });
  addOptionEffect(editor, 'foldlevel', (ctx, { window }) => forgetStates(ctx, window));
  for (const name of ['foldexpr', 'foldignore', 'foldmarker', 'foldnestmax'] as const) {
    addOptionEffect(editor, name, (_ctx, { window }) => recomputeFolds(window));
  }
  for (const name of ['shiftwidth', 'tabstop', 'vartabstop'] as const) {
    addOptionEffect(editor, name, (_ctx, { buffer }) => {
      for (const window of windowsShowing(editor, buffer))
        if (window.options.foldmethod === 'indent') recomputeFolds(window);
    });
  }
}

export function installFolds(first: Context): void {
  const { editor } = first;
  const { signals } = editor;
  addKeyBindings(first, foldKeys);
  followOptions(first);
  drawingSourcesOf(editor).folds = foldSource;
  layoutSourcesOf(editor).foldDepth = (_ctx, window) => (window.folding ? depthOf(foldsOf(window).folds) : 0);
  revealSignalOf(editor).listen((ctx) => revealLine(ctx, ctx.window.cursor.line));
  signals.idle.listen(settleAroundCursor);
  signals.textChanged.listen((ctx, buffer, change) => {
    for (const window of editor.windows.values()) {
      if (window.folding && window.buffer === buffer) foldsOf(window).follow(change, ctx.seat.mode === 'insert');
    }
  });
  signals.bufferRead.listen((_ctx, buffer) => windowsShowing(editor, buffer).forEach(recomputeFolds));
  signals.windowOpened.listen((_ctx, window, source) =>
    foldsOf(window).replace(source?.folding ? cloneFolds(foldsOf(source).folds) : []),
  );
  signals.bufferLeaving.listen((_ctx, window) => {
    leftFoldsOf(window.buffer).delete(window.id);
    if (window.folding) leftFoldsOf(window.buffer).set(window.id, foldsOf(window).folds);
  });
  signals.bufferShown.listen(takeUpBuffer);
  signals.bufferDeleted.listen((_ctx, buffer) => leftFoldsOf(buffer).clear());
}
