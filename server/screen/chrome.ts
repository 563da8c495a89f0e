// What lies between split windows: status lines and separators, and the tab line above them.
import type { Context } from '../editor/context.ts';
import { fillCharacter, type FillName } from '../editor/geometry/option-values.ts';
import { widthRulesOf } from '../editor/geometry/width-rules.ts';
import { paletteOf } from '../editor/highlights/palette.ts';
import type { Window } from '../editor/window.ts';
import { commandLineRow, globalStatusLineHeight, tabLineHeight } from '../editor/windows/layout.ts';
import { Row } from './cells.ts';
import type { Patch } from './frame.ts';
import { statusLineOf, statusLook } from './status/bars.ts';
import { tabLineOf } from './status/tab-line.ts';

function separatorRow(ctx: Context, window: Window, name: FillName, width = 1): Row {
  const character = fillCharacter(window.options.fillchars, name, widthRulesOf(ctx));
  return Row.filled(width, character, paletteOf(ctx, window).named('WinSeparator'));
}

/** Whether the status line runs on into that of the window to the right. */
function isStatusLineJoined(window: Window): boolean {
  for (let { frame } = window; frame?.parent; frame = frame.parent) {
    if (frame.index < frame.siblings.length - 1) return frame.parent.axis === 'width';
  }
  return false;
}

/** With one status line for all windows, the character where separators meet in a cell. */
function junctionAt(windows: readonly Window[], row: number, column: number): FillName {
  const isVertical = (at: number): boolean =>
    windows.some(
      (each) =>
        each.hasSeparator && each.column + each.width === column && at >= each.row && at < each.row + each.height,
    );
  const isHorizontal = (at: number): boolean =>
    windows.some(
      (each) => each.hasRule && each.row + each.height === row && at >= each.column && at < each.column + each.width,
    );
  const [up, down, left, right] = [
    isVertical(row - 1),
    isVertical(row + 1),
    isHorizontal(column - 1),
    isHorizontal(column + 1),
  ];
  if (left && right) return up && down ? 'verthoriz' : up ? 'horizup' : down ? 'horizdown' : 'horiz';
  return left ? 'vertleft' : right ? 'vertright' : 'vert';
}

function junctionsAround(ctx: Context, windows: readonly Window[], window: Window): Patch[] {
  const rows = [window.row - 1, window.row + window.height];
  const lastRow = commandLineRow(ctx.seat) - 1;
  return rows
    .flatMap((row) => [window.column - 1, window.column + window.width].map((column) => ({ row, column })))
    .filter(
      ({ row, column }) => row >= tabLineHeight(ctx.seat) && row < lastRow && column >= 0 && column < ctx.seat.columns,
    )
    .map(({ row, column }) => ({ row, column, rows: [separatorRow(ctx, window, junctionAt(windows, row, column))] }));
}

export function drawChrome(ctx: Context): Patch[] {
  const { seat } = ctx;
  const windows = ctx.tabPage.windows.filter((window) => !window.float);
  const patches: Patch[] = tabLineHeight(seat) > 0 ? [{ row: 0, column: 0, rows: [tabLineOf(ctx).row] }] : [];
  for (const window of windows) {
    const { row, column, width, height } = window;
    if (window.hasSeparator) {
      const cell = separatorRow(ctx, window, 'vert');
      const rows = new Array<Row>(height).fill(cell);
      if (window.hasStatusLine) {
        const { fill, base } = statusLook(ctx, window);
        rows.push(isStatusLineJoined(window) ? Row.filled(1, fill, base) : cell);
      }
      patches.push({ row, column: column + width, rows });
    }
    if (window.hasStatusLine) patches.push({ row: row + height, column, rows: [statusLineOf(ctx, window, width).row] });
    else if (window.hasRule)
      patches.push({ row: row + height, column, rows: [separatorRow(ctx, window, 'horiz', width)] });
  }
  if (globalStatusLineHeight(seat) === 0) return patches;
  for (const window of windows) patches.push(...junctionsAround(ctx, windows, window));
  return [
    ...patches,
    { row: commandLineRow(seat) - 1, column: 0, rows: [statusLineOf(ctx, ctx.window, seat.columns).row] },
  ];
}
