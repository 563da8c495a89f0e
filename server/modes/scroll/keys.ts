import type { Context } from '../../editor/context.ts';
import {
  firstNonBlank,
  moveToFirstNonBlank,
  moveToWantedColumn,
  positionAtColumn,
  wantedColumnOf,
} from '../../editor/cursor.ts';
import { characterSpan } from '../../editor/geometry/columns.ts';
import { innerWidth } from '../../editor/geometry/gutter.ts';
import { viewOf } from '../../editor/geometry/view.ts';
import {
  bottomLine,
  placeCursorLine,
  restingLines,
  rowWidths,
  scrollSidewaysTo,
  sideScrollOff,
} from '../../editor/geometry/viewport.ts';
import { pushJump } from '../../editor/marks/marks.ts';
import { showLastOutput } from '../../screen/messages/recall.ts';
import { clearScreen } from '../../screen/display-port.ts';
import { clamp } from '../../text/position.ts';
import { defineInsert, defineMotion, defineNormal, type KeyBinding } from '../normal/declaration.ts';
import { lineInWindow, scrollHalfPage, scrollPages, scrollWindow } from './paging.ts';

type Place = 'top' | 'middle' | 'bottom';

function placeLine(ctx: Context, place: Place, line: number | undefined, toFirstNonBlank: boolean): void {
  const target = clamp(line ?? ctx.window.cursor.line, 1, ctx.buffer.text.lineCount);
  if (target !== ctx.window.cursor.line) {
    pushJump(ctx);
    moveToWantedColumn(ctx, target);
  }
  if (toFirstNonBlank) moveToFirstNonBlank(ctx, target);
  placeCursorLine(ctx, ctx.window, place);
}

function placeKeys(place: Place, keepsColumn: string, movesColumn: string): KeyBinding[] {
  return [keepsColumn, movesColumn].map((keys) =>
    defineNormal({
      keys,
      doc: `Scroll the cursor line, or line [count], to the ${place} of the window.`,
      run: (ctx, { count }) => placeLine(ctx, place, count, keys === movesColumn),
    }),
  );
}

function windowMotion(keys: string, place: Place): KeyBinding {
  return defineMotion({
    keys,
    doc: `Go to the ${place} of the window.`,
    find: (ctx, { times, operator }) => {
      const { window, buffer } = ctx;
      let line = lineInWindow(ctx, place, times);
      if (operator === undefined) {
        const { first, last } = restingLines(viewOf(ctx, window));
        line = clamp(line, first, last);
      }
      if (ctx.options.startofline) return { position: firstNonBlank(buffer, line), kind: 'line', isJump: true };
      const wantedColumn = wantedColumnOf(ctx, window);
      return { position: positionAtColumn(ctx, window, line, wantedColumn), kind: 'line', isJump: true, wantedColumn };
    },
  });
}

export function scrollColumns(ctx: Context, count: number, window = ctx.window): void {
  scrollSidewaysTo(ctx, window, Math.max(0, window.leftColumn + count));
}

function placeColumn(ctx: Context, side: 'start' | 'end'): void {
  const { window } = ctx;
  if (window.options.wrap) return;
  const isFolded = window.folding?.closedAt(window.cursor.line) !== undefined;
  const { first, last } = isFolded ? { first: 0, last: 0 } : characterSpan(ctx, window, window.cursor);
  const margin = sideScrollOff(ctx, window);
  window.leftColumn = Math.max(0, side === 'start' ? first - margin : last + margin + 1 - rowWidths(ctx, window).first);
}

export const scrollKeys: readonly KeyBinding[] = [
  defineNormal({
    keys: '<C-E>',
    doc: 'Scroll forward by lines.',
    run: (ctx, { times }) => scrollWindow(ctx, ctx.window, times),
  }),
  defineNormal({
    keys: '<C-Y>',
    doc: 'Scroll back by lines.',
    run: (ctx, { times }) => scrollWindow(ctx, ctx.window, -times),
  }),
  defineNormal({
    keys: '<C-D>',
    doc: "Scroll forward by 'scroll' rows.",
    run: (ctx, { count }) => scrollHalfPage(ctx, 1, count),
  }),
  defineNormal({
    keys: '<C-U>',
    doc: "Scroll back by 'scroll' rows.",
    run: (ctx, { count }) => scrollHalfPage(ctx, -1, count),
  }),
  defineNormal({
    keys: ['<C-F>', '<PageDown>', '<S-Down>', '<kPageDown>', '<S-CR>', '<S-NL>', '<S-+>'],
    doc: 'Scroll forward by pages.',
    run: (ctx, { times }) => scrollPages(ctx, 1, times),
  }),
  defineNormal({
    keys: ['<C-B>', '<PageUp>', '<S-Up>', '<kPageUp>', '<S-->'],
    doc: 'Scroll back by pages.',
    run: (ctx, { times }) => scrollPages(ctx, -1, times),
  }),
  defineInsert({
    keys: ['<PageDown>', '<S-Down>', '<kPageDown>'],
    doc: 'Scroll forward a page.',
    run: (ctx) => scrollPages(ctx, 1, 1),
  }),
  defineInsert({
    keys: ['<PageUp>', '<S-Up>', '<kPageUp>'],
    doc: 'Scroll back a page.',
    run: (ctx) => scrollPages(ctx, -1, 1),
  }),
  ...placeKeys('top', 'zt', 'z<CR>'),
  ...placeKeys('middle', 'zz', 'z.'),
  ...placeKeys('bottom', 'zb', 'z-'),
  defineNormal({
    keys: 'z+',
    doc: 'Scroll the line below the window, or line [count], to the top.',
    run: (ctx, { count }) => {
      if (count === undefined)
        moveToWantedColumn(ctx, Math.min(bottomLine(ctx, ctx.window) + 1, ctx.buffer.text.lineCount));
      placeLine(ctx, 'top', count, true);
    },
  }),
  defineNormal({
    keys: 'z^',
    doc: 'Scroll the line above the window, or the top one of the page that ends in line [count], to the bottom.',
    run: (ctx, { count }) => {
      if (count !== undefined) placeLine(ctx, 'bottom', count, false);
      moveToWantedColumn(ctx, Math.max(1, ctx.window.topLine - (count === undefined ? 1 : 0)));
      placeLine(ctx, 'bottom', undefined, true);
    },
  }),
  defineNormal({
    keys: ['zl', 'z<Right>'],
    doc: 'Scroll right by columns.',
    run: (ctx, { times }) => scrollColumns(ctx, times),
  }),
  defineNormal({
    keys: ['zh', 'z<Left>'],
    doc: 'Scroll left by columns.',
    run: (ctx, { times }) => scrollColumns(ctx, -times),
  }),
  defineNormal({
    keys: 'zL',
    doc: 'Scroll right by half the width.',
    run: (ctx, { times }) => scrollColumns(ctx, times * (innerWidth(ctx.window) >> 1)),
  }),
  defineNormal({
    keys: 'zH',
    doc: 'Scroll left by half the width.',
    run: (ctx, { times }) => scrollColumns(ctx, -times * (innerWidth(ctx.window) >> 1)),
  }),
  defineNormal({ keys: 'zs', doc: 'Scroll the cursor to the left edge.', run: (ctx) => placeColumn(ctx, 'start') }),
  defineNormal({ keys: 'ze', doc: 'Scroll the cursor to the right edge.', run: (ctx) => placeColumn(ctx, 'end') }),
  windowMotion('H', 'top'),
  windowMotion('M', 'middle'),
  windowMotion('L', 'bottom'),
  defineNormal({ keys: '<C-L>', doc: 'Clear the screen and draw it again.', run: clearScreen }),
  defineNormal({ keys: 'g<', doc: 'Show the output of the last command again.', run: showLastOutput }),
  defineNormal({
    keys: '<C-Z>',
    doc: 'Ask the UIs to suspend themselves.',
    run: (ctx) => ctx.ports.script.execute(ctx, 'stop'),
  }),
];
