import { clamp } from '../../text/position.ts';
import type { Context } from '../context.ts';
import { borderWidths, type FloatConfig } from '../float-config.ts';
import type { WindowBox } from '../signals.ts';
import type { Window } from '../window.ts';

/** The size of a floating window, and a first place for it. Drawing decides the final place. */
export function floatBox(ctx: Context, window: Window): WindowBox {
  const config = window.float as FloatConfig;
  const { parent } = config;
  const { rows, columns } = window.tabPage.seat;
  const border = borderWidths(config);
  const isUnlimited = config.external || window.tabPage.seat.hasWindowGrids;
  const height = isUnlimited
    ? config.height
    : clamp(config.height, 1, rows - (config.zIndex < 200 ? ctx.options.cmdheight : 0) - border.top - border.bottom);
  const width = isUnlimited ? config.width : clamp(config.width, 1, columns - border.left - border.right);
  const origin = config.relative === 'win' && parent?.isValid ? parent : { row: 0, column: 0 };
  return { row: origin.row + Math.trunc(config.row), column: origin.column + Math.trunc(config.column), width, height };
}
