// 'guicursor', as the `mode_info_set` event gives it.
import type { ApiRecord } from '../../editor/api-values.ts';
import type { Context } from '../../editor/context.ts';
import { toGroupId } from '../../editor/highlights/groups.ts';
import { paletteOf } from '../../editor/highlights/palette.ts';
import { overlaysOf } from '../overlays.ts';

/** Each mode's name, its name in 'guicursor', and whether it has a mouse pointer, a cursor or both. */
export const cursorModes = [
  ['normal', 'n', 'both'],
  ['visual', 'v', 'both'],
  ['insert', 'i', 'both'],
  ['replace', 'r', 'both'],
  ['cmdline_normal', 'c', 'both'],
  ['cmdline_insert', 'ci', 'both'],
  ['cmdline_replace', 'cr', 'both'],
  ['operator', 'o', 'both'],
  ['visual_select', 've', 'both'],
  ['cmdline_hover', 'e', 'mouse'],
  ['statusline_hover', 's', 'mouse'],
  ['statusline_drag', 'sd', 'mouse'],
  ['vsep_hover', 'vs', 'mouse'],
  ['vsep_drag', 'vd', 'mouse'],
  ['more', 'm', 'mouse'],
  ['more_lastline', 'ml', 'mouse'],
  ['showmatch', 'sm', 'cursor'],
  ['terminal', 't', 'cursor'],
] as const;

export function cursorModeOf(ctx: Context): (typeof cursorModes)[number][0] {
  const { mode, selection } = ctx.seat;
  const { shownMatch, commandLines } = overlaysOf(ctx.seat);
  const line = commandLines.at(-1);
  if (shownMatch) return 'showmatch';
  if (mode === 'commandLine') {
    if (!line || line.cursor >= line.text.length) return 'cmdline_normal';
    return line.isOverstrike ? 'cmdline_replace' : 'cmdline_insert';
  }
  if (mode === 'operatorPending') return 'operator';
  if (mode !== 'normal') return mode === 'virtualReplace' ? 'replace' : mode;
  if (selection) return ctx.options.selection === 'exclusive' ? 'visual_select' : 'visual';
  return /^g?r$/.test(ctx.seat.pendingKeys.replace(/^("[^]|\d)*/, '')) ? 'replace' : 'normal';
}

function shapeFrom(ctx: Context, words: readonly string[]): ApiRecord {
  const shape = {
    cursor_shape: 'block',
    cell_percentage: 0,
    blinkwait: 0,
    blinkon: 0,
    blinkoff: 0,
    hl_id: 0,
    id_lm: 0,
  };
  for (const word of words) {
    const [, name, digits] = /^(ver|hor|blinkwait|blinkon|blinkoff)(\d+)$/.exec(word) ?? [];
    if (word === 'block') shape.cursor_shape = 'block';
    else if (name === 'ver' || name === 'hor') {
      shape.cursor_shape = name === 'ver' ? 'vertical' : 'horizontal';
      shape.cell_percentage = Number(digits);
    } else if (name) Object.assign(shape, { [name]: Number(digits) });
    else {
      const [usual, withLanguage = usual] = word.split('/').map((group) => toGroupId(ctx, group));
      Object.assign(shape, { hl_id: usual, id_lm: withLanguage });
    }
  }
  const palette = paletteOf(ctx);
  return { ...shape, attr_id: palette.group(shape.hl_id), attr_id_lm: palette.group(shape.id_lm) };
}

function wordsFor(ctx: Context, short: string): string[] {
  const parts = ctx.options.guicursor.split(',').map((part) => part.split(':').map((list) => list.split('-')));
  const mode = short === 've' && !parts.some(([modes]) => modes.includes(short)) ? 'v' : short;
  const words = parts.filter(([modes]) => modes.includes(mode) || modes.includes('a')).flatMap(([, each = []]) => each);
  return short === 't' ? [...words, ...terminalShapeWords(ctx)] : words;
}

/** What the program in the current terminal has changed about the cursor, in the words of 'guicursor'. */
export function terminalShapeWords(ctx: Context): string[] {
  const { shape, blinks } = overlaysOf(ctx.seat).terminalCursor?.() ?? {};
  const ms = blinks ? 500 : 0;
  return [...(shape ? [shape] : []), ...(blinks === undefined ? [] : [`blinkon${ms}`, `blinkoff${ms}`])];
}

/** Whether the cursor of Visual mode covers its cell all the time. */
export function hasSteadyBlockCursor(ctx: Context): boolean {
  const shape = shapeFrom(ctx, wordsFor(ctx, ctx.options.selection === 'exclusive' ? 've' : 'v'));
  return shape.cursor_shape === 'block' && shape.blinkon === 0;
}

export function cursorShapes(ctx: Context): ApiRecord[] {
  return cursorModes.map(([name, short, has]) => ({
    name,
    short_name: short,
    mouse_shape: has === 'cursor' ? undefined : 0,
    ...(has === 'mouse' ? {} : shapeFrom(ctx, wordsFor(ctx, short))),
  }));
}
