import { extmarksOf } from '../../editor/decorations/extmarks.ts';
import { largestLineNumber, showsSignsAsNumbers, signCells, statusColumnOf } from '../../editor/geometry/gutter.ts';
import { withVimVariables } from '../../editor/vim-variables.ts';
import type { Row } from '../cells.ts';
import { type Formatted, formatStatus, paintFormatted } from '../status/format.ts';
import type { ColumnItems } from '../status/items.ts';
import {
  drawGutter,
  drawTypeColumn,
  foldColumnText,
  type GutterPlace,
  lineNumberOf,
  numberGroupName,
  relativeNumberOf,
  signColumnTexts,
} from './gutter-drawer.ts';
import { signsOf } from './line-paint.ts';
import type { ClickAction, Scene } from './scene.ts';

/** The widest that 'statuscolumn' gets: nine folds, nine signs and a number column of twenty. */
const widestColumn = 47;

export function columnItemsFor(scene: Scene, place: GutterPlace): ColumnItems {
  const { window } = scene;
  return {
    folds: () => (scene.gutter.folds > 0 ? [foldColumnText(scene, place)] : []),
    signs: () => signColumnTexts(scene, place),
    number: () => {
      if (place.part !== 0 || !(window.options.number || window.options.relativenumber)) return undefined;
      const hasSign = showsSignsAsNumbers(window) && place.signs.shown.length > 0;
      return hasSign ? signColumnTexts(scene, place, 1) : lineNumberOf(scene, place.line);
    },
  };
}

export function columnVariables(scene: Scene, { line, part }: GutterPlace): Record<string, number> {
  return { lnum: line, relnum: relativeNumberOf(scene, line), virtnum: part };
}

function evaluate(
  scene: Scene,
  place: GutterPlace,
  width: number,
  variables = columnVariables(scene, place),
): Formatted {
  const { ctx, window } = scene;
  const request = { window, width, fill: ' ', option: 'statuscolumn', column: columnItemsFor(scene, place) } as const;
  return withVimVariables(ctx, variables, () =>
    formatStatus(ctx, window.options.statuscolumn, { ...request, limit: widestColumn }),
  );
}

/** The column only ever grows, until its settings or the number of lines change. */
function makeRoom(scene: Scene, width: number): void {
  const column = statusColumnOf(scene.window);
  column.cells = Math.max(column.cells, width - scene.gutter.folds - scene.gutter.signs * signCells);
}

/** Starts again from the width that the last line needs, if the settings have changed. */
export function measureStatusColumn(scene: Scene): void {
  const { window, gutter } = scene;
  const { statuscolumn, number, relativenumber, numberwidth } = window.options;
  const column = statusColumnOf(window);
  const line = largestLineNumber(window);
  const { signs } = extmarksOf(window.buffer).counts;
  const settings = [statuscolumn, signs, number, relativenumber, numberwidth, gutter.signs, gutter.folds, line].join();
  if (column.settings === settings) return;
  Object.assign(column, { settings, cells: 0 });
  if (statuscolumn === '') return;
  const last = Math.min(line, scene.view.lineCount);
  makeRoom(
    scene,
    evaluate(scene, { line: last, part: 0, signs: signsOf(scene, last) }, 0, { lnum: last, relnum: line, virtnum: 0 })
      .width,
  );
}

export interface DrawnGutter {
  /** The column in which the text begins. */
  readonly textStart: number;
  readonly clicks?: readonly (ClickAction | undefined)[];
}

/** Draws all that stands left of the text. If 'statuscolumn' needs more room, the window must be drawn again. */
export function drawColumns(scene: Scene, row: Row, place: GutterPlace): DrawnGutter {
  const { gutter, palette, window, ctx } = scene;
  if (window.options.statuscolumn === '') return { textStart: gutter.total === 0 ? 0 : drawGutter(scene, row, place) };
  const start = drawTypeColumn(scene, row);
  if (place.part > 0 && ctx.options.cpoptions.includes('n')) return { textStart: gutter.total - gutter.numbers };
  const formatted = evaluate(scene, place, gutter.total - start);
  makeRoom(scene, formatted.width);
  const base = scene.combine(palette.named(numberGroupName(scene, place)), palette.group(place.signs.numberHighlight));
  const end = Math.min(row.width, gutter.total);
  const clicks = paintFormatted(ctx, row, formatted, { start, end, base, palette, fill: ' ' });
  return { textStart: gutter.total, clicks };
}
