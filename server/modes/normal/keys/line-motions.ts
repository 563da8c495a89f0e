// Motions that go up and down.
import { bytesBeforeLine, positionOfByte } from '../../../editing/statistics.ts';
import { lineAtDistance, lineTarget, rowTarget } from '../../../editing/motions/lines.ts';
import type { Direction, Target } from '../../../editing/target.ts';
import type { Context } from '../../../editor/context.ts';
import { clampPosition, firstNonBlank } from '../../../editor/cursor.ts';
import { clamp, maxColumn } from '../../../text/position.ts';
import { defineMotion, type Motion } from '../declaration.ts';
import { normalStateOf } from '../state.ts';

function lineAway(ctx: Context, distance: number): number | undefined {
  return lineAtDistance(ctx.window, ctx.window.cursor.line, distance);
}

function wantedColumnAway(ctx: Context, distance: number): Target | undefined {
  const line = lineAway(ctx, distance);
  return line === undefined ? undefined : lineTarget(ctx, line);
}

function firstNonBlankAway(ctx: Context, distance: number): Target | undefined {
  const line = lineAway(ctx, distance);
  return line === undefined ? undefined : { position: firstNonBlank(ctx.buffer, line), kind: 'line' };
}

/** A line that is jumped to, in the column that 'startofline' asks for. */
export function jumpToLine(ctx: Context, wanted: number): Target {
  const line = clamp(wanted, 1, ctx.buffer.text.lineCount);
  if (ctx.options.startofline) return { position: firstNonBlank(ctx.buffer, line), kind: 'line', isJump: true };
  return { ...lineTarget(ctx, line), isJump: true };
}

function rowMotion(keys: readonly string[], doc: string, direction: Direction): Motion {
  return defineMotion({
    keys,
    doc,
    find(ctx, { times }) {
      return ctx.window.options.wrap ? rowTarget(ctx, direction, times) : wantedColumnAway(ctx, direction * times);
    },
  });
}

/** Also what a doubled operator works on, as in `dd`. */
export const currentLines = defineMotion({
  keys: '_',
  doc: 'Go to the first non-blank, one line fewer than the count down.',
  find(ctx, { times, operator = '' }) {
    const isOnLines = (normalStateOf(ctx.seat).forcedKind ?? 'line') === 'line';
    const keepsColumn = operator === 'y' || (/^[d<>]$/.test(operator) && isOnLines && !ctx.options.startofline);
    return keepsColumn ? wantedColumnAway(ctx, times - 1) : firstNonBlankAway(ctx, times - 1);
  },
});

export const lineMotions: readonly Motion[] = [
  currentLines,
  defineMotion({
    keys: ['j', '<Down>', '<NL>', '<C-N>'],
    doc: 'Go down.',
    find: (ctx, { times }) => wantedColumnAway(ctx, times),
  }),
  defineMotion({
    keys: ['k', '<Up>', '<C-P>'],
    doc: 'Go up.',
    find: (ctx, { times }) => wantedColumnAway(ctx, -times),
  }),
  defineMotion({
    keys: ['+', '<CR>'],
    doc: 'Go down, to the first non-blank.',
    find: (ctx, { times }) => firstNonBlankAway(ctx, times),
  }),
  defineMotion({
    keys: '-',
    doc: 'Go up, to the first non-blank.',
    find: (ctx, { times }) => firstNonBlankAway(ctx, -times),
  }),
  rowMotion(['gj', 'g<Down>'], 'Go down by rows of the screen.', 1),
  rowMotion(['gk', 'g<Up>'], 'Go up by rows of the screen.', -1),
  defineMotion({
    keys: 'G',
    doc: 'Go to a line, by default the last.',
    opensFolds: 'jump',
    find: (ctx, { count }) => jumpToLine(ctx, count ?? Infinity),
  }),
  defineMotion({
    keys: ['gg', '<C-Home>', '<C-kHome>'],
    doc: 'Go to a line, by default the first.',
    opensFolds: 'jump',
    find: (ctx, { times }) => jumpToLine(ctx, times),
  }),
  defineMotion({
    keys: ['<C-End>', '<C-kEnd>'],
    doc: 'Go to the end of a line, by default the last.',
    opensFolds: 'jump',
    find(ctx, { count }) {
      const position = clampPosition(ctx.buffer, { line: count ?? Infinity, column: Infinity }, !!ctx.seat.selection);
      return { position, kind: 'inclusive', isJump: true };
    },
  }),
  defineMotion({
    keys: 'go',
    doc: 'Go to a byte of the buffer.',
    find({ buffer }, { times }) {
      const wantedColumn = times > bytesBeforeLine(buffer, buffer.text.lineCount + 1) ? maxColumn : undefined;
      return { position: positionOfByte(buffer, times), kind: 'exclusive', isJump: true, wantedColumn };
    },
  }),
];
