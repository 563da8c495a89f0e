// The options that shape the layout.
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import { VimError } from '../errors.ts';
import { addOptionCheck, addOptionEffect } from '../options/hooks.ts';
import { followFileDirectory } from './directories.ts';
import type { Axis } from './frame.ts';
import {
  commandLineOf,
  equalizedAxes,
  equalizeWindows,
  growCurrentWindow,
  leastRows,
  refitWindows,
  resizeScreen,
} from './layout.ts';
import { leastSize } from './sizing.ts';

function resizeByOptions(ctx: Context): void {
  const { columns, lines, cmdheight } = ctx.options;
  const rows = Math.max(...ctx.seat.tabPages.map((tabPage) => leastRows(ctx, tabPage))) + Math.min(1, cmdheight);
  resizeScreen(ctx, columns < 12 ? ctx.seat.columns : columns, lines < rows ? ctx.seat.rows : lines);
  if (lines < rows) throw new VimError(`E593: Need at least ${rows} lines`);
  if (columns < 12) throw new VimError('E594: Need at least 12 columns');
}

/** Lowers 'winminheight' or 'winminwidth' until the windows fit. */
function limitLeastSize(ctx: Context, name: 'winminheight' | 'winminwidth', axis: Axis): void {
  const wanted = ctx.options[name];
  const fits = (): boolean =>
    (axis === 'height' ? ctx.seat.tabPages : [ctx.tabPage]).every(
      ({ layout }) => leastSize(ctx, layout, axis) <= layout[axis],
    );
  ctx.options[name] = Math.min(wanted, ctx.tabPage.layout[axis]);
  while (ctx.options[name] > 0 && !fits()) ctx.options[name]--;
  if (ctx.options[name] < wanted) throw new VimError('E36: Not enough room');
}

export function addLayoutOptions(editor: Editor): void {
  for (const name of ['laststatus', 'showtabline', 'winbar'] as const) addOptionEffect(editor, name, refitWindows);
  for (const name of ['lines', 'columns'] as const) addOptionEffect(editor, name, resizeByOptions);
  for (const name of ['winheight', 'winwidth'] as const) {
    addOptionEffect(editor, name, (ctx) => {
      if (ctx.tabPage.windows.length > 1) growCurrentWindow(ctx, name === 'winheight' ? 'width' : 'height');
    });
  }
  addOptionCheck(editor, 'winbar', (_ctx, { value, window, scope }) => {
    if (value !== '' && scope === 'local' && window.float?.height === 1) throw new VimError('E36: Not enough room');
  });
  addOptionEffect(editor, 'cmdheight', (ctx) => {
    refitWindows(ctx);
    commandLineOf(ctx.seat).leastHeight = ctx.options.cmdheight;
  });
  addOptionEffect(editor, 'winminheight', (ctx) => limitLeastSize(ctx, 'winminheight', 'height'));
  addOptionEffect(editor, 'winminwidth', (ctx) => limitLeastSize(ctx, 'winminwidth', 'width'));
  addOptionEffect(editor, 'equalalways', (ctx, { value, oldValue }) => {
    if (value && !oldValue) equalizeWindows(ctx, equalizedAxes(ctx));
  });
  addOptionEffect(editor, 'autochdir', followFileDirectory);
}
