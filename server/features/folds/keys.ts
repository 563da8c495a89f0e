// The `z` commands for folds.
import { linesOf } from '../../editing/region.ts';
import { endSelection } from '../../editing/selection.ts';
import type { Context } from '../../editor/context.ts';
import { defineMotion, defineNormal, defineOperator, type KeyBinding } from '../../modes/normal/declaration.ts';
import type { LineRange } from '../../text/position.ts';
import {
  changeFolds,
  checkFoldsCanBeMade,
  createFold,
  deleteFolds,
  eraseFolds,
  forgetStates,
  noFold,
  revealLine,
  windowsFoldingAlike,
} from './actions.ts';
import { depthOf, type Fold, indexFrom } from './tree.ts';
import { foldsOf, recomputeFolds } from './window-folds.ts';

/** The selected lines, or the cursor's. Visual mode ends. */
function takeLines(ctx: Context): LineRange {
  const { cursor } = ctx.window;
  const anchor = ctx.seat.selection?.anchor ?? cursor;
  endSelection(ctx);
  if (anchor.line < cursor.line) ctx.window.cursor = anchor;
  return { first: Math.min(cursor.line, anchor.line), last: Math.max(cursor.line, anchor.line) };
}

function changing(keys: string, doc: string, action: 'open' | 'close' | 'toggle'): KeyBinding {
  const isRecursive = /[A-Z]/.test(keys);
  return defineNormal({
    keys,
    doc,
    run: (ctx, { times }) => {
      const { cursor, folding } = ctx.window;
      const repeats = ctx.seat.selection || isRecursive ? 1 : Math.min(times, depthOf(foldsOf(ctx.window).folds) || 1);
      const lines = action === 'toggle' ? { first: cursor.line, last: cursor.line } : takeLines(ctx);
      const closes = action === 'toggle' ? !folding?.closedAt(cursor.line) : action === 'close';
      for (let count = 0; count < repeats; count++) changeFolds(ctx, lines, closes, isRecursive);
    },
  });
}

function leveling(
  keys: string,
  doc: string,
  next: (level: number, times: number, deepest: number) => number,
): KeyBinding {
  return defineNormal({
    keys,
    doc,
    run: (ctx, { times }) => {
      const { options } = ctx.window;
      const level = Math.max(0, next(options.foldlevel, times, depthOf(foldsOf(ctx.window).folds)));
      if (keys !== 'zr' || level !== options.foldlevel) forgetStates(ctx);
      options.foldlevel = level;
      if (/m/i.test(keys)) options.foldenable = true;
      for (const other of windowsFoldingAlike(ctx)) {
        forgetStates(ctx, other);
        Object.assign(other.options, { foldlevel: level, foldenable: options.foldenable });
      }
    },
  });
}

function enabling(keys: string, doc: string, next: (isEnabled: boolean) => boolean): KeyBinding {
  return defineNormal({
    keys,
    doc,
    run: (ctx) => {
      const isEnabled = next(ctx.window.options.foldenable);
      for (const { options } of [ctx.window, ...windowsFoldingAlike(ctx)]) options.foldenable = isEnabled;
    },
  });
}

/** The nearest start below `line`, or end above it, of a fold that is not hidden in a closed one. */
function nextEdge(ctx: Context, line: number, direction: 1 | -1): number | undefined {
  const state = foldsOf(ctx.window);
  const edges: number[] = [];
  for (let folds = state.folds, depth = 1; ; depth++) {
    const index = indexFrom(folds, line);
    const holder: Fold | undefined = folds[index]?.first <= line ? folds[index] : undefined;
    const edge = direction > 0 ? folds[index + Number(holder !== undefined)]?.first : folds[index - 1]?.last;
    if (edge !== undefined) edges.push(edge);
    if (!holder || state.isClosed(holder, depth)) return edges.at(-1);
    folds = holder.children;
  }
}

/** The edge of the innermost open fold that has one beyond `line`. */
function enclosingEdge(ctx: Context, line: number, edge: 'first' | 'last'): number | undefined {
  const { path, isClosed } = foldsOf(ctx.window).shownAt(line);
  return path.slice(0, isClosed ? -1 : undefined).findLast((fold) => fold[edge] !== line)?.[edge];
}

function moving(keys: string, doc: string, step: (ctx: Context, line: number) => number | undefined): KeyBinding {
  return defineMotion({
    keys,
    doc,
    find: (ctx, { times }) => {
      let line: number | undefined;
      for (let count = 0, next; count < times && (next = step(ctx, line ?? ctx.window.cursor.line)); count++)
        line = next;
      return line === undefined ? undefined : { position: { line, column: 0 }, kind: 'exclusive', isJump: true };
    },
  });
}

export const foldKeys: readonly KeyBinding[] = [
  defineOperator({
    keys: 'zf',
    doc: 'Make a fold of the lines.',
    isReadOnly: true,
    check: checkFoldsCanBeMade,
    apply: (ctx, region) => createFold(ctx, linesOf(region)),
  }),
  defineNormal({
    keys: 'zF',
    doc: 'Make a fold of count lines.',
    run: (ctx, { times }) => {
      const isVisual = ctx.seat.selection !== undefined;
      const { first, last } = takeLines(ctx);
      createFold(ctx, { first, last: isVisual ? last : Math.min(first + times - 1, ctx.buffer.text.lineCount) });
    },
  }),
  ...(['zd', 'zD'] as const).map((keys) =>
    defineNormal({
      keys,
      doc: `Delete the fold at the cursor${keys === 'zD' ? ', and all in it' : ''}.`,
      run: (ctx) => {
        if (!deleteFolds(ctx, takeLines(ctx), keys === 'zD')) throw noFold();
      },
    }),
  ),
  defineNormal({ keys: 'zE', doc: 'Delete every fold in the window.', run: eraseFolds }),
  changing('zo', 'Open one fold.', 'open'),
  changing('zO', 'Open a fold and all in it.', 'open'),
  changing('zc', 'Close one fold.', 'close'),
  changing('zC', 'Close all folds at the cursor.', 'close'),
  changing('za', 'Open a closed fold, or close an open one.', 'toggle'),
  changing('zA', 'As za, at every level.', 'toggle'),
  defineNormal({
    keys: 'zv',
    doc: 'Open the folds that hide the cursor.',
    run: (ctx) => revealLine(ctx, ctx.window.cursor.line),
  }),
  ...(['zx', 'zX'] as const).map((keys) =>
    defineNormal({
      keys,
      doc: `Compute folds again and apply 'foldlevel'${keys === 'zx' ? ', but keep the cursor in view' : ''}.`,
      run: (ctx) => {
        ctx.window.options.foldenable = true;
        recomputeFolds(ctx.window);
        forgetStates(ctx);
        if (keys === 'zx') revealLine(ctx, ctx.window.cursor.line);
      },
    }),
  ),
  leveling('zm', 'Fold one level more.', (level, times) => level - times),
  leveling('zM', 'Close all folds.', () => 0),
  leveling('zr', 'Fold one level less.', (level, times, deepest) => Math.min(level + times, deepest)),
  leveling('zR', 'Open all folds.', (_level, _times, deepest) => deepest),
  enabling('zn', "Turn 'foldenable' off.", () => false),
  enabling('zN', "Turn 'foldenable' on.", () => true),
  enabling('zi', "Invert 'foldenable'.", (isEnabled) => !isEnabled),
  moving('zj', 'To the start of the next fold.', (ctx, line) => nextEdge(ctx, line, 1)),
  moving('zk', 'To the end of the previous fold.', (ctx, line) => nextEdge(ctx, line, -1)),
  moving('[z', 'To the start of the open fold.', (ctx, line) => enclosingEdge(ctx, line, 'first')),
  moving(']z', 'To the end of the open fold.', (ctx, line) => enclosingEdge(ctx, line, 'last')),
];
