// Draws what lies around a popup's text: padding, scroll bar, border, title and close button.
import type { Context } from '../../editor/context.ts';
import { bottomLine } from '../../editor/geometry/viewport.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { toGroupId } from '../../editor/highlights/groups.ts';
import { paletteOf, windowBackground } from '../../editor/highlights/palette.ts';
import type { Window } from '../../editor/window.ts';
import { Row } from '../../screen/cells.ts';
import { encodeUtf8 } from '../../text/bytes.ts';
import { charactersOf } from '../../text/characters.ts';
import type { PopupBox } from './layout.ts';
import type { PopupOptions } from './options.ts';

/** The rows of the text that the thumb of the scroll bar covers. */
function thumbRows(ctx: Context, window: Window, height: number): { readonly from: number; readonly to: number } {
  const { lineCount } = window.buffer.text;
  const size = Math.max(1, Math.min(Math.round((height * height) / lineCount), height - 1));
  const isAtEnd = bottomLine(ctx, window) >= lineCount;
  const share = Math.round(((window.topLine - 1) * (height - size)) / Math.max(1, lineCount - height));
  const from = window.topLine === 1 ? 0 : isAtEnd ? height - size : Math.min(height - size, Math.max(1, share));
  return { from, to: from + size };
}

export function surround(
  ctx: Context,
  window: Window,
  options: PopupOptions,
  box: PopupBox,
  text: readonly Row[],
): Row[] {
  const palette = paletteOf(ctx, window);
  const rules = widthRulesOf(ctx);
  const background = windowBackground(ctx, window);
  const styleOf = (group: string | undefined, fallback: number): number =>
    group ? palette.group(toGroupId(ctx, group)) : fallback;
  const [top, right, bottom, left] = box.margins;
  const width = left + box.width + right + Number(box.hasScrollBar);
  const rows = Array.from({ length: top + text.length + bottom }, () => Row.filled(width, ' ', background));
  const thumb = thumbRows(ctx, window, text.length);
  for (const [at, row] of text.entries()) {
    rows[top + at].paste(left, row);
    const isThumb = at >= thumb.from && at < thumb.to;
    const style = styleOf(
      isThumb ? options.thumbhighlight : options.scrollbarhighlight,
      palette.named(isThumb ? 'PmenuThumb' : 'PmenuSbar'),
    );
    if (box.hasScrollBar) rows[top + at].put(width - 1 - options.border[1], ' ', style);
  }

  const usual = charactersOf(rules.ambiguousIsWide ? '-|-|++++' : encodeUtf8('═║═║╔╗╝╚'));
  const character = (index: number): string => options.borderchars[index] || usual[index];
  const sideStyle = (side: number): number => styleOf(options.borderhighlight[side], background);
  const [hasTop, hasRight, hasBottom, hasLeft] = options.border;
  for (const row of rows) {
    if (hasLeft) row.put(0, character(3), sideStyle(3));
    if (hasRight) row.put(width - 1, character(1), sideStyle(1));
  }
  const drawEdge = (row: Row, side: number, leftCorner: number, rightCorner: number): void => {
    row.fill(0, width, character(side), sideStyle(side));
    if (hasLeft) row.put(0, character(leftCorner), sideStyle(side));
    if (hasRight) row.put(width - 1, character(rightCorner), sideStyle(side));
  };
  if (hasTop) drawEdge(rows[0], 0, 4, 5);
  if (hasBottom) drawEdge(rows[rows.length - 1], 2, 7, 6);
  const edgeStyle = hasTop ? sideStyle(0) : background;
  rows[0].write(1, options.title, edgeStyle, rules, width - hasRight);
  if (options.close === 'button') rows[0].put(width - 1, 'X', edgeStyle);
  const clear = palette.styles.withBlend(0, 100);
  const indexOf = (place: number, size: number): number => (place < 0 ? size + place : place - 1);
  for (const [from, to, first, last] of options.mask) {
    for (const row of rows.slice(Math.max(0, indexOf(first, rows.length)), indexOf(last, rows.length) + 1))
      row.fill(indexOf(from, width), indexOf(to, width) + 1, ' ', clear);
  }
  return rows;
}
