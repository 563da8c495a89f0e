import type { ApiValue } from '../../editor/api-values.ts';
import { styleRecord } from '../../editor/highlights/style-record.ts';
import type { StyleTable } from '../../editor/highlights/style-table.ts';
import type { GridWriter } from './grid-mirror.ts';
import { defineStyles } from './style-events.ts';
import type { Ui } from './ui.ts';

/** `ext_linegrid` */
export function lineGridWriter(ui: Ui, styles: StyleTable): GridWriter {
  return {
    resize: (grid, width, height) => ui.emit('grid_resize', grid, width, height),
    clear: (grid) => ui.emit('grid_clear', grid),
    scroll: (grid, { top, bottom, left, right }, count) =>
      ui.emit('grid_scroll', grid, top, bottom, left, right, count, 0),
    moveCursor: (grid, row, column) => ui.emit('grid_cursor_goto', grid, row, column),
    write: (grid, at, { texts, styles: ids, wraps }, from, to) => {
      const cells: ApiValue[] = [];
      for (let column = from, previous = -1; column < to;) {
        const [text, style, start] = [texts[column], ids[column], column];
        while (column < to && texts[column] === text && ids[column] === style) column++;
        cells.push(column - start > 1 ? [text, style, column - start] : style === previous ? [text] : [text, style]);
        previous = style;
      }
      defineStyles(ui, styles);
      ui.emit('grid_line', grid, at, from, cells, wraps && to === texts.length);
    },
  };
}

/** The older protocol: one grid, written cell by cell at a cursor. */
export function cellWriter(ui: Ui, styles: StyleTable): GridWriter {
  let size = { width: 0, height: 0 };
  let current = -1;
  const useStyle = (style: number): void => {
    if (style !== current) ui.emit('highlight_set', styleRecord(styles.get((current = style)), ui.isRgb));
  };
  return {
    resize: (_grid, width, height) => {
      size = { width, height };
      ui.emit('resize', width, height);
    },
    clear: () => ui.emit('clear'),
    scroll: (_grid, { top, bottom, left, right }, count) => {
      ui.emit('set_scroll_region', top, bottom - 1, left, right - 1);
      ui.emit('scroll', count);
      ui.emit('set_scroll_region', 0, size.height - 1, 0, size.width - 1);
    },
    moveCursor: (_grid, row, column) => ui.emit('cursor_goto', row, column),
    write: (_grid, at, row, from, to) => {
      ui.emit('cursor_goto', at, from);
      for (let column = from; column < to; column++) {
        useStyle(row.styles[column]);
        ui.emit('put', row.texts[column]);
      }
      ui.knowledge.forget('cursor');
    },
  };
}
