// Motions that go left and right.
import { findCharacter, lastCharacterSearchOf } from '../../../editing/motions/characters.ts';
import { stepLeft, stepRight } from '../../../editing/motions/columns.ts';
import { lineAtDistance, positionInRow, RowLayout, rowTarget } from '../../../editing/motions/lines.ts';
import type { Target } from '../../../editing/target.ts';
import { isBlank } from '../../../editing/walker.ts';
import type { Context } from '../../../editor/context.ts';
import { cursorLineText, firstNonBlank, mayPassLineEnd, positionAtColumn } from '../../../editor/cursor.ts';
import { characterSpan, cursorCell, isVirtualEditActive, lineWidth } from '../../../editor/geometry/columns.ts';
import { rowWidths, scrollToCursor } from '../../../editor/geometry/viewport.ts';
import { skipBlanks } from '../../../text/bytes.ts';
import { previousCharacterStart } from '../../../text/characters.ts';
import { isSpecialKey } from '../../../text/keys.ts';
import { maxColumn, type Position } from '../../../text/position.ts';
import { defineMotion, type Invocation, type Motion } from '../declaration.ts';
import { beforeGoal, pastGoal } from './exclusive-selection.ts';

function columnMotion(keys: string | readonly string[], doc: string, find: Motion['find']): Motion {
  return defineMotion({ keys, doc, opensFolds: 'hor', find });
}

/** `flag` is the item of 'whichwrap' that lets the key go on in another line. */
function leftMotion(keys: string | readonly string[], flag: string): Motion {
  return columnMotion(keys, 'Go left.', (ctx, { times, operator }) => {
    const { cursor } = ctx.window;
    let position = cursor;
    let keepsEnd = false;
    for (let left = times; left > 0; left--) {
      ctx.editor.interrupt.poll();
      if (position.offset && position.column >= ctx.buffer.text.line(position.line).length) {
        const skipped = Math.min(left, position.offset) - 1;
        position = { ...position, offset: position.offset - skipped };
        left -= skipped;
      }
      const next = stepLeft(ctx, position);
      if (!next && (position.line === 1 || !ctx.options.whichwrap.includes(flag))) break;
      position = next ?? positionAtColumn(ctx, ctx.window, position.line - 1, maxColumn);
      const { length } = ctx.buffer.text.line(position.line);
      if (next || length === 0 || (operator !== 'd' && operator !== 'c')) continue;
      // Deleting takes the line break as one character.
      position = { line: position.line, column: length };
      keepsEnd = true;
    }
    return position === cursor && !operator ? undefined : { position, kind: 'exclusive', keepsEnd };
  });
}

function rightMotion(keys: string | readonly string[], flag: string): Motion {
  return columnMotion(keys, 'Go right.', (ctx, { times, operator }) => {
    const { text } = ctx.buffer;
    const { cursor } = ctx.window;
    const mayPassEnd =
      ctx.window.options.virtualedit.includes('onemore') || (!!ctx.seat.selection && mayPassLineEnd(ctx));
    let position = cursor;
    let takesLast = false;
    for (let left = times; left > 0; left--) {
      ctx.editor.interrupt.poll();
      const next = stepRight(ctx, position, mayPassEnd);
      const wraps = !next && position.line < text.lineCount && ctx.options.whichwrap.includes(flag);
      if (next?.offset && next.column >= text.line(next.line).length)
        return { position: { ...next, offset: Math.min(next.offset + left - 1, maxColumn - 1) }, kind: 'exclusive' };
      if (next) position = next;
      else if (operator && !takesLast && text.line(position.line) !== '') takesLast = true;
      else if (wraps) [position, takesLast] = [{ line: position.line + 1, column: 0 }, false];
      if (!next && !wraps) break;
    }
    return position === cursor && !operator ? undefined : { position, kind: takesLast ? 'inclusive' : 'exclusive' };
  });
}

export const leftByH = leftMotion('h', 'h');
export const rightByL = rightMotion('l', 'l');

/** The wanted column at the end of a line. Under 'virtualedit' that is a real column. */
function endColumn(ctx: Context, line: number): number {
  const isReal = isVirtualEditActive(ctx, ctx.window) && !ctx.seat.selection;
  return isReal ? Math.max(lineWidth(ctx, ctx.window, line) - 1, 0) : maxColumn;
}

export const toLineEnd = columnMotion(['$', '<End>'], 'Go to the end of the line.', (ctx, { times, operator }) => {
  const { window } = ctx;
  const { cursor } = window;
  const line = lineAtDistance(window, cursor.line, times - 1);
  if (line === undefined) return void (window.wantedColumn = maxColumn);
  const isVirtual = isVirtualEditActive(ctx, window);
  const staysInSpace = isVirtual && operator && cursor.column >= cursorLineText(window).length;
  const position = positionAtColumn(ctx, window, line, staysInSpace ? cursorCell(ctx, window) : maxColumn);
  return { position, kind: 'inclusive', wantedColumn: staysInSpace ? undefined : endColumn(ctx, line) };
});

function atCell(ctx: Context, cell: number): Target {
  return { position: positionAtColumn(ctx, ctx.window, ctx.window.cursor.line, cell), kind: 'exclusive' };
}

/** The first and the last virtual column of the row of the screen that the cursor is in. */
function cursorRow(ctx: Context): { readonly first: number; readonly last: number } {
  const { window } = ctx;
  scrollToCursor(ctx, window);
  if (!window.options.wrap)
    return { first: window.leftColumn, last: window.leftColumn + rowWidths(ctx, window).first - 1 };
  const layout = new RowLayout(ctx, window);
  const row = layout.rowOf(cursorCell(ctx, window));
  return { first: layout.startOf(row), last: layout.startOf(row + 1) - 1 };
}

function toRowEnd(ctx: Context, { times }: Invocation): Target | undefined {
  const { window } = ctx;
  if (window.options.wrap && times > 1) {
    window.wantedColumn = maxColumn;
    return rowTarget(ctx, 1, times - 1);
  }
  const line = lineAtDistance(window, window.cursor.line, times - 1) ?? window.cursor.line;
  const { last } = cursorRow(ctx);
  if (window.options.wrap)
    return { position: positionInRow(ctx, new RowLayout(ctx, window), line, last), kind: 'inclusive' };
  const position = positionAtColumn(ctx, window, line, last);
  const isCutOff = position.column > 0 && characterSpan(ctx, window, position).last > last;
  return { position: isCutOff ? (stepLeft(ctx, position) ?? position) : position, kind: 'inclusive' };
}

function lastNonBlank(ctx: Context, { line, column }: Position): Position {
  const text = ctx.buffer.text.line(line);
  let last = Math.min(column, previousCharacterStart(text, text.length));
  while (last > 0 && isBlank(text[last])) last = previousCharacterStart(text, last);
  return { line, column: last };
}

function toCharacter(
  ctx: Context,
  { times: count, operator }: Invocation,
  isReversed: boolean,
  isRepeat: boolean,
): Target | undefined {
  const search = lastCharacterSearchOf(ctx.editor);
  const isForward = search.isForward !== isReversed;
  const { line, column } = beforeGoal(ctx);
  const skipsAdjacent = isRepeat && search.isUntil && count === 1 && !ctx.options.cpoptions.includes(';');
  const found = findCharacter(cursorLineText(ctx.window), column, { ...search, isForward }, count, skipsAdjacent);
  if (found === undefined) return undefined;
  let position: Position = { line, column: found };
  if (isForward && (search.isUntil || operator) && cursorLineText(ctx.window)[found] === '\t') {
    position = positionAtColumn(ctx, ctx.window, line, characterSpan(ctx, ctx.window, position).last);
  }
  return pastGoal(ctx, { position, kind: isForward ? 'inclusive' : 'exclusive' });
}

function characterMotion(keys: string, doc: string, isForward: boolean, isUntil: boolean): Motion {
  return defineMotion({
    keys,
    doc,
    argument: 'character',
    opensFolds: 'hor',
    find(ctx, invocation) {
      const { argument, isRepeat } = invocation;
      if (isSpecialKey(argument)) return undefined;
      const memory = lastCharacterSearchOf(ctx.editor);
      const before = { ...memory };
      Object.assign(memory, { character: argument, isForward, isUntil });
      const target = toCharacter(ctx, invocation, false, false);
      if (isRepeat) Object.assign(memory, before);
      return target;
    },
  });
}

export const columnMotions: readonly Motion[] = [
  leftByH,
  leftMotion('<Left>', '<'),
  leftMotion(['<BS>', '<C-H>'], 'b'),
  rightByL,
  rightMotion('<Right>', '>'),
  rightMotion('<Space>', 's'),
  toLineEnd,
  columnMotion(['0', '<Home>'], 'Go to the first character of the line.', (ctx) => atCell(ctx, 0)),
  columnMotion('^', 'Go to the first non-blank of the line.', (ctx) => ({
    position: firstNonBlank(ctx.buffer, ctx.window.cursor.line),
    kind: 'exclusive',
  })),
  columnMotion('|', 'Go to a screen column.', (ctx, { times }) => ({
    ...atCell(ctx, times - 1),
    wantedColumn: times - 1,
  })),
  columnMotion('g_', 'Go to the last non-blank of the line.', (ctx, { times, operator }) => {
    const line = lineAtDistance(ctx.window, ctx.window.cursor.line, times - 1);
    if (line === undefined) return void (ctx.window.wantedColumn = maxColumn);
    const wantedColumn = operator ? endColumn(ctx, line) : undefined;
    return pastGoal(ctx, { position: lastNonBlank(ctx, { line, column: maxColumn }), kind: 'inclusive', wantedColumn });
  }),
  columnMotion(['g0', 'g<Home>', 'g<kHome>'], 'Go to the start of the row.', (ctx) =>
    atCell(ctx, cursorRow(ctx).first),
  ),
  columnMotion('g^', 'Go to the first non-blank of the row.', (ctx) => {
    const { line, column } = atCell(ctx, cursorRow(ctx).first).position;
    const text = cursorLineText(ctx.window);
    const found = Math.min(skipBlanks(text, column), previousCharacterStart(text, text.length));
    return { position: { line, column: found }, kind: 'exclusive' };
  }),
  columnMotion('gm', 'Go to the middle of the row.', (ctx) => {
    const { first, last } = cursorRow(ctx);
    return atCell(ctx, first + ((last - first + 1) >> 1));
  }),
  columnMotion('gM', 'Go to the middle of the line, or to a percentage of it.', (ctx, { count = 50 }) => {
    const width = lineWidth(ctx, ctx.window, ctx.window.cursor.line);
    return atCell(ctx, Math.floor((width * (count > 100 ? 50 : count)) / 100));
  }),
  columnMotion('g$', 'Go to the end of the row.', toRowEnd),
  columnMotion(['g<End>', 'g<kEnd>'], 'Go to the last non-blank of the row.', (ctx, invocation) => {
    const target = toRowEnd(ctx, invocation);
    return target && { ...target, position: lastNonBlank(ctx, target.position) };
  }),
  characterMotion('f', 'Go right to a character.', true, false),
  characterMotion('F', 'Go left to a character.', false, false),
  characterMotion('t', 'Go right to just before a character.', true, true),
  characterMotion('T', 'Go left to just after a character.', false, true),
  columnMotion(';', 'Repeat the last search for a character.', (ctx, invocation) =>
    toCharacter(ctx, invocation, false, true),
  ),
  columnMotion(',', 'Repeat it in the other direction.', (ctx, invocation) => toCharacter(ctx, invocation, true, true)),
];
