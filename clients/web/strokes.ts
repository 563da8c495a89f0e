// What is drawn as lines and not from the font: underlines, and box characters, which must meet their neighbours.
import type { WireMap } from '../../protocol/values.ts';
import type { Font } from './font.ts';

/** The arms of each box character: Up, Down, Left, Right. */
const boxArms = new Map(
  '─LR │UD ┌DR ┐DL └UR ┘UL ├UDR ┤UDL ┬DLR ┴ULR ┼UDLR ╭DR ╮DL ╰UR ╯UL'
    .split(' ')
    .map((item) => [item[0], item.slice(1)]),
);

/** Draws the character and returns true, if it is a box character. `x` and `y` are the cell's top left corner. */
export function drawBox(pen: CanvasRenderingContext2D, font: Font, text: string, x: number, y: number): boolean {
  const arms = boxArms.get(text);
  if (!arms) return false;
  const { cellWidth, cellHeight, stroke } = font;
  const [left, top] = [(cellWidth - stroke) >> 1, (cellHeight - stroke) >> 1];
  if (arms.includes('U')) pen.fillRect(x + left, y, stroke, top + stroke);
  if (arms.includes('D')) pen.fillRect(x + left, y + top, stroke, cellHeight - top);
  if (arms.includes('L')) pen.fillRect(x, y + top, left + stroke, stroke);
  if (arms.includes('R')) pen.fillRect(x + left, y + top, cellWidth - left, stroke);
  return true;
}

export function drawLines(pen: CanvasRenderingContext2D, font: Font, style: WireMap, x: number, y: number): void {
  const { cellWidth, cellHeight, baseline, stroke } = font;
  const under = y + Math.min(baseline + 2 * stroke, cellHeight - 2 * stroke);
  const line = (top: number): void => pen.fillRect(x, top, cellWidth, stroke);
  const pattern = (offsetAt: (step: number) => number | undefined): void => {
    for (let pixel = x; pixel < x + cellWidth; pixel++) {
      const offset = offsetAt(pixel / stroke);
      if (offset !== undefined) pen.fillRect(pixel, under + offset * stroke, 1, stroke);
    }
  };
  if (style.get('underline')) line(under);
  if (style.get('underdouble')) [under - stroke, under + stroke].forEach(line);
  if (style.get('strikethrough')) line(y + (cellHeight >> 1));
  if (style.get('overline')) line(y);
  if (style.get('undercurl')) pattern((step) => Math.sin(step));
  if (style.get('underdotted')) pattern((step) => (step % 2 < 1 ? 0 : undefined));
  if (style.get('underdashed')) pattern((step) => (step % 5 < 3 ? 0 : undefined));
}
