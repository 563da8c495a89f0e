// Virtual text that lies over or beside a row, and whole virtual lines.
import type { VirtualChunk, VirtualText } from '../../editor/decorations/decoration.ts';
import { chunksWidth, type Decorated, type VirtualRow } from '../../editor/geometry/layout-sources.ts';
import { cellsToTabStop, tabStopsOf } from '../../editor/geometry/tab-stops.ts';
import { defaultColors } from '../../editor/highlights/palette.ts';
import { forEachCell, Row } from '../cells.ts';
import { signsOf } from './line-paint.ts';
import type { Scene, TextRow } from './scene.ts';
import { drawColumns } from './status-column.ts';

interface ChunkPlacement {
  readonly mode?: VirtualText['mode'];
  /** Cells at its start that are scrolled away. */
  readonly skipped?: number;
  /** The style that the chunks' own are laid over. */
  readonly base?: number;
}

/** Returns the column after the last cell. */
export function drawChunks(
  scene: Scene,
  row: Row,
  start: number,
  chunks: readonly VirtualChunk[],
  { mode, skipped = 0, base = 0 }: ChunkPlacement = {},
): number {
  const { palette, rules, ctx } = scene;
  let column = start - skipped;
  const put = (text: string, style: number, width: number): void => {
    const from = Math.max(start, column);
    column += width;
    if (from >= row.width || column <= start) return;
    const isWhole = from + width === column && column <= row.width;
    const behind = row.styles[from];
    const showsBehind = mode === 'blend' && text === ' ';
    const isGlass = mode === 'blend' && palette.styles.get(style).blend >= 0;
    const blended = isGlass ? palette.styles.blend(behind, style, showsBehind, defaultColors(ctx)) : style;
    if (showsBehind && isGlass) row.styles[from] = blended;
    else
      row.put(
        from,
        isWhole ? text : ' ',
        mode === 'combine' ? scene.combine(behind, style) : blended,
        isWhole ? width : 1,
      );
  };
  for (const { text, highlights } of chunks) {
    const style = scene.combine(base, palette.stack(highlights));
    for (const [index, part] of text.split('\t').entries()) {
      const blanks = index === 0 ? 0 : cellsToTabStop(tabStopsOf(scene.window.buffer), column - start + skipped);
      for (let count = 0; count < blanks; count++) put(' ', style, 1);
      forEachCell(part, rules, (cell, width) => put(cell, style, width));
    }
  }
  return Math.max(start, column);
}

/** A mark whose place in the text has been reached. */
export interface ReachedMark {
  readonly placed: Decorated;
  /** The column of that place in the row; it lies before the text if it is scrolled away. */
  readonly column: number;
  /** The text there is selected. */
  readonly isCovered: boolean;
}

/**
 * Draws the marks of one row, lowest priority first. `endColumn` is where text after the line may begin, in its last
 * row. Returns the places of the marks that UIs watch.
 */
export function drawFloatingTexts(
  scene: Scene,
  row: Row,
  marks: readonly ReachedMark[],
  textStart: number,
  endColumn: number,
): TextRow['watched'] {
  const { ctx, width } = scene;
  const textOf = ({ placed }: ReachedMark): VirtualText | undefined => placed.mark.decoration.virtualText;
  const cellsOf = (mark: ReachedMark): number => chunksWidth(ctx, textOf(mark)?.chunks ?? []);
  const watched: NonNullable<TextRow['watched']>[number][] = [];
  const aligned = marks.filter((mark) => textOf(mark)?.position === 'eol_right_align');
  let alignedCells = aligned.reduce((sum, mark) => sum + cellsOf(mark) + 1, -1);
  let [after, right] = [endColumn, width];
  for (const mark of marks) {
    const text = textOf(mark);
    const position = text?.position ?? 'eol';
    let column = after;
    if (position === 'overlay' || position === 'inline') column = mark.column;
    else if (position === 'right_align') column = right -= cellsOf(mark);
    else if (position === 'win_col') column = Math.max(0, textStart + (text?.windowColumn ?? 0));
    else if (position === 'eol_right_align') column = Math.max(after, right - alignedCells);
    if (position === 'eol_right_align') alignedCells -= cellsOf(mark) + 1;
    const isScrolledAway = position === 'overlay' && column < textStart;
    if (column < 0 && !isScrolledAway) continue;
    if (position === 'overlay' && text?.hides && (mark.isCovered || isScrolledAway)) continue;
    const { namespace, id, decoration } = mark.placed.mark;
    if (decoration.isWatchedByUi && column < width) watched.push({ namespace, id, column });
    if (!text || position === 'inline') continue;
    const skipped = isScrolledAway ? textStart - column : 0;
    const end = drawChunks(scene, row, column + skipped, text.chunks, { mode: text.mode, skipped });
    if (position.startsWith('eol') && end > column) after = end + 1;
  }
  return watched.length > 0 ? watched : undefined;
}

/** A filler row above `line`: a virtual line, or without one, the mark of lines that diff mode lacks. */
export function drawFillerRow(scene: Scene, line: number, part: number, virtual: VirtualRow | undefined): TextRow {
  const { window, palette, view } = scene;
  const row = Row.filled(scene.width);
  const owner = Math.min(virtual?.line ?? line, view.lineCount);
  const place = { line: window.options.statuscolumn === '' ? line : owner, part, signs: signsOf(scene, owner) };
  const { textStart, clicks } = virtual?.source.startsAtEdge
    ? { textStart: 0, clicks: [] }
    : drawColumns(scene, row, place);
  if (virtual)
    drawChunks(scene, row, textStart, virtual.chunks, { skipped: virtual.source.scrolls ? window.leftColumn : 0 });
  else row.fill(textStart, row.width, scene.fill('diff'), palette.named('DiffDelete'));
  return { row: scene.finish(row), line, part, textStart, firstCell: 0, clicks };
}
