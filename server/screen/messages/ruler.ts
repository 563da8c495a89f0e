import type { Context } from '../../editor/context.ts';
import type { Window } from '../../editor/window.ts';
import { overlaysOf } from '../overlays.ts';
import { type Formatted, formatStatus } from '../status/format.ts';
import { pendingCommandCells } from './indicators.ts';

const defaultRulerCells = 18;

/** The current window, or the last split one if the current one has a status line for its ruler. */
function rulerWindow({ window, tabPage }: Context): Window {
  return (window.hasStatusLine && tabPage.windows.findLast(({ float }) => !float)) || window;
}

/** Whether the ruler belongs in the last row, since no status line is there to hold it. */
export function isRulerInLastRow(ctx: Context): boolean {
  return ctx.options.ruler && ctx.options.laststatus !== 3 && !rulerWindow(ctx).hasStatusLine;
}

export function rulerCells(ctx: Context): number {
  return Number(/^%-?(\d+)\(/.exec(ctx.options.rulerformat)?.[1] ?? defaultRulerCells - 1) + 1;
}

/** The column in the last row from which on 'showcmd' and the ruler stand. A message that reaches it needs ENTER. */
export function indicatorColumn(ctx: Context): number {
  const { showcmd, showcmdloc } = ctx.options;
  const ruler = isRulerInLastRow(ctx) ? rulerCells(ctx) : 0;
  const pending = showcmd && showcmdloc === 'last' ? pendingCommandCells + (ruler > 0 ? 0 : 1) : 0;
  return Math.max(1, ctx.seat.columns - ruler - pending);
}

/** The ruler for the last row and its first column, if there is one. */
export function lastRowRuler(ctx: Context): { readonly column: number; readonly formatted: Formatted } | undefined {
  if (
    !isRulerInLastRow(ctx) ||
    (overlaysOf(ctx.seat).subMode && !ctx.options.shortmess.includes('c') && !ctx.window.hasStatusLine)
  )
    return undefined;
  const window = rulerWindow(ctx);
  const { columns } = ctx.seat;
  const column = Math.max(columns - rulerCells(ctx), (columns + 1) >> 1);
  const { rulerformat } = ctx.options;
  const width = columns - column - (rulerformat ? 0 : 1);
  const format = rulerformat ? rulerformat.replace(/^%-?\d*\((.*?)(%\))?$/s, '$1') : '%l,%c%V%<%=%P';
  return { column, formatted: formatStatus(ctx, format, { window, width, fill: ' ', option: 'rulerformat' }) };
}
