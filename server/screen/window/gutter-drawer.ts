// The fold, sign and number columns, or what 'statuscolumn' makes of them.
import { showsSignsAsNumbers, signCells } from '../../editor/geometry/gutter.ts';
import { findHighlightGroup } from '../../editor/highlights/groups.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Row } from '../cells.ts';
import { overlaysOf } from '../overlays.ts';
import type { LineSigns } from './line-paint.ts';
import type { Scene } from './scene.ts';
import { drawingSourcesOf } from './sources.ts';

/** The row that a gutter is wanted for. */
export interface GutterPlace {
  readonly line: number;
  /** 0 for the line's first row, above 0 for later ones, below 0 for filler rows. */
  readonly part: number;
  readonly signs: LineSigns;
  /** It is the window's first row, and the start of its line is scrolled away. */
  readonly isCutOff?: boolean;
}

/** Text for the gutter, in highlight groups that are laid over each other. */
export interface GutterText {
  readonly text: ByteString;
  readonly groups: readonly number[];
}

export function relativeNumberOf({ view, window }: Scene, line: number): number {
  const [first, last] = [line, window.cursor.line].sort((left, right) => left - right);
  if (!window.folding) return last - first;
  let count = 0;
  for (let at = view.last(first); at < last; at = view.last(at + 1)) count++;
  return count;
}

function foldGroupName(scene: Scene, line: number): string {
  return scene.cursorLineParts(line).number ? 'CursorLineFold' : 'FoldColumn';
}

function signGroupName(scene: Scene, line: number): string {
  return scene.cursorLineParts(line).number ? 'CursorLineSign' : 'SignColumn';
}

export function numberGroupName(scene: Scene, { line, part }: GutterPlace): string {
  const { number, text } = scene.cursorLineParts(line);
  if (number && (part === 0 || (part > 0 && text === 'line'))) return 'CursorLineNr';
  if (!scene.window.options.relativenumber || line === scene.cursorLine) return 'LineNr';
  return line < scene.cursorLine ? 'LineNrAbove' : 'LineNrBelow';
}

function foldCells(scene: Scene, { line, part }: GutterPlace): ByteString[] {
  const { ctx, window, gutter, view } = scene;
  const source = line <= view.lineCount ? drawingSourcesOf(ctx.editor).folds : undefined;
  const mark = source?.markAt(ctx, window, line) ?? { level: 0, startsFrom: 0 };
  const isClosed = part === 0 && mark.level > 0 && view.isFolded(line);
  // Filler rows lie outside the folds that start below them.
  const level = part < 0 && mark.startsFrom > 0 ? mark.startsFrom - 1 : mark.level;
  const lowest = Math.max(1, level - gutter.folds - (isClosed ? 1 : 0) + 1);
  const count = Math.min(gutter.folds, level);
  return Array.from({ length: gutter.folds }, (_cell, at) => {
    if (at >= count) return ' ';
    if (isClosed && at === count - 1) return scene.fill('foldclose');
    if (part === 0 && mark.startsFrom > 0 && lowest + at >= mark.startsFrom) return scene.fill('foldopen');
    if (lowest === 1) return scene.fill('foldsep');
    return scene.fill('foldinner') || (lowest + at <= 9 ? String(lowest + at) : '>');
  });
}

export function foldColumnText(scene: Scene, place: GutterPlace): GutterText {
  const group = findHighlightGroup(scene.ctx, foldGroupName(scene, place.line));
  return { text: foldCells(scene, place).join(''), groups: [group] };
}

/** One entry for each slot of the sign column. */
export function signColumnTexts(scene: Scene, place: GutterPlace, slots = scene.gutter.signs): GutterText[] {
  const base = findHighlightGroup(scene.ctx, signGroupName(scene, place.line));
  const signs = place.part === 0 || place.isCutOff ? place.signs.shown : [];
  const isCursorLine = scene.cursorLineParts(place.line).number;
  const cursorGroup = isCursorLine ? signs.find((sign) => sign.cursorLineHighlight)?.cursorLineHighlight : undefined;
  return Array.from({ length: slots }, (_slot, at) => {
    const group = at < signs.length ? (cursorGroup ?? signs[at].textHighlight) : undefined;
    return { text: signs[at]?.text ?? '  ', groups: group ? [base, group] : [base] };
  });
}

/** The number that is shown for a line, and whether it stands at the left. */
export function lineNumberOf(scene: Scene, line: number): { readonly value: number; readonly isLeft: boolean } {
  const { number, relativenumber } = scene.window.options;
  const distance = relativenumber ? relativeNumberOf(scene, line) : 0;
  const isOwn = !relativenumber || (number && distance === 0);
  return { value: isOwn ? line : distance, isLeft: isOwn && relativenumber };
}

function drawSigns(scene: Scene, row: Row, column: number, place: GutterPlace, slots: number): void {
  const base = scene.palette.named(signGroupName(scene, place.line));
  for (const [at, { text, groups }] of signColumnTexts(scene, place, slots).entries()) {
    const style = scene.combine(base, scene.palette.group(groups[1] ?? 0));
    const start = column + at * signCells;
    row.fill(start, start + signCells, ' ', style);
    row.write(start, text, style, scene.rules, Math.min(row.width, start + signCells));
  }
}

function drawNumber(scene: Scene, row: Row, column: number, place: GutterPlace): void {
  const { palette, window, gutter } = scene;
  const { options } = window;
  if (showsSignsAsNumbers(window) && place.signs.shown.length > 0 && (place.part === 0 || place.isCutOff)) {
    const start = column + gutter.numbers - 1 - signCells;
    drawSigns(scene, row, start, place, 1);
    row.fill(column, start, ' ', row.styles[start] ?? 0);
    return row.put(start + signCells, ' ', row.styles[start]);
  }
  const style = scene.combine(palette.named(numberGroupName(scene, place)), palette.group(place.signs.numberHighlight));
  row.fill(column, column + gutter.numbers, ' ', style);
  if (place.part !== 0 && !(place.isCutOff && options.number && options.relativenumber)) return;
  const { value, isLeft } = lineNumberOf(scene, place.line);
  // The row will be mirrored, but the digits must still read from the left.
  const digits = options.rightleft ? [...String(value)].reverse() : [...String(value)];
  const start = isLeft ? column : column + gutter.numbers - 1 - digits.length;
  for (const [at, digit] of digits.entries()) row.put(start + at, digit, style);
}

/** The first column of a command-line window says what kind of line it edits. Returns the column after it. */
export function drawTypeColumn(scene: Scene, row: Row): number {
  const { seat } = scene.ctx;
  if (scene.window !== seat.commandWindow) return 0;
  const type = overlaysOf(seat).commandLines.findLast((view) => view.isHidden)?.firstCharacter || ':';
  row.put(0, type, scene.palette.named('NonText'));
  return 1;
}

/** Draws the usual gutter, and returns the column in which the text begins. */
export function drawGutter(scene: Scene, row: Row, place: GutterPlace): number {
  const { gutter, palette, ctx } = scene;
  let column = drawTypeColumn(scene, row);
  if (gutter.folds > 0) {
    const style = palette.named(foldGroupName(scene, place.line));
    for (const cell of foldCells(scene, place)) row.put(column++, cell, style);
  }
  if (gutter.signs > 0) drawSigns(scene, row, column, place, gutter.signs);
  column += gutter.signs * signCells;
  if (gutter.numbers === 0 || (place.part > 0 && ctx.options.cpoptions.includes('n'))) return column;
  drawNumber(scene, row, column, place);
  return column + gutter.numbers;
}
