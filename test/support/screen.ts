// A UI for tests: it applies `redraw` events to grids, and shows them as text.
import { expect, test } from 'vitest';
import { startEditor } from './editor.ts';

const blank = { text: ' ', style: 0 };
/** What scrolling leaves behind. It must be overwritten before the next flush. */
const stale = { text: '\ufffd', style: 0 };

export class TestScreen {
  grids = new Map();
  styles = new Map([[0, {}]]);
  cursor = { grid: 1, row: 0, column: 0 };
  /** The events since `takeEvents`, as `[name, ...values]`. */
  #events = [];

  constructor(vim, width, height, options = {}) {
    this.vim = vim;
    vim.call('nvim_ui_attach', width, height, { ext_linegrid: true, ...options });
  }

  /** A row is a string. `^` stands before the cursor, and braces surround each run of cells in one style. */
  rows(grid = 1) {
    this.#catchUp();
    return this.grids.get(grid).map((cells, row) => {
      let [text, open] = ['', '{}'];
      for (const [column, cell] of cells.entries()) {
        const look = JSON.stringify(this.styles.get(cell.style));
        if (look !== open) text += (open === '{}' ? '' : '}') + (look === '{}' ? '' : '{');
        open = look;
        const { cursor } = this;
        text += (cursor.grid === grid && cursor.row === row && cursor.column === column ? '^' : '') + cell.text;
      }
      return open === '{}' ? text.trimEnd() : `${text}}`.replace(/ +}$/, ' }');
    });
  }

  /** Every cell's text and attributes. */
  cells() {
    this.#catchUp();
    const described = ({ text, style }) => text + JSON.stringify(this.styles.get(style));
    return [...this.grids]
      .sort(([a], [b]) => a - b)
      .map(([, rows]) => rows.map((cells) => cells.map(described).join('')));
  }

  takeEvents(...names) {
    this.#catchUp();
    return this.#events.splice(0).filter(([name]) => names.includes(name));
  }

  #catchUp() {
    for (const { method, values } of this.vim.notifications.splice(0)) {
      for (const [name, ...calls] of method === 'redraw' ? values : [])
        for (const call of calls) this.#apply(name, call);
    }
  }

  #apply(name, values) {
    this.#events.push([name, ...values]);
    const [id, first, second] = values;
    const rows = this.grids.get(id);
    if (name === 'hl_attr_define') this.styles.set(id, first);
    else if (name === 'grid_cursor_goto') this.cursor = { grid: id, row: first, column: second };
    else if (name === 'grid_resize')
      this.grids.set(
        id,
        Array.from({ length: second }, () => Array(first).fill(stale)),
      );
    else if (name === 'grid_clear') for (const cells of rows) cells.fill(blank);
    else if (name === 'grid_destroy') this.grids.delete(id);
    else if (name === 'grid_line') writeCells(rows[first], second, values[3]);
    else if (name === 'grid_scroll') scroll(rows, values.slice(1));
  }
}

function writeCells(cells, start, items) {
  let [column, style] = [start, 0];
  for (const [text, newStyle = style, repeat = 1] of items) {
    style = newStyle;
    if (column + repeat > cells.length) throw new Error('grid_line goes past the end of its row');
    cells.fill({ text, style }, column, (column += repeat));
  }
}

function scroll(rows, [top, bottom, left, right, count]) {
  const old = rows.map((cells) => [...cells]);
  for (let row = top; row < bottom; row++) {
    const source = row + count >= top && row + count < bottom ? old[row + count] : undefined;
    for (let column = left; column < right; column++) rows[row][column] = source?.[column] ?? stale;
  }
}

/** An editor with a UI of 24 by 7 cells, in which nothing but text is shown unless a test asks for it. */
export function startScreen(options = {}, width = 24, height = 7) {
  const vim = startEditor('--cmd', 'set shortmess+=IS laststatus=1 noruler noshowcmd');
  return { vim, screen: new TestScreen(vim, width, height, options) };
}

export function numbered(count) {
  return Array.from({ length: count }, (_line, index) => `line ${index + 1}`);
}

/** Each row is `[behaviour, lines, commands, keys, the rows of the screen]`. Empty rows at the end are left out. */
export function screenCases(cases) {
  test.each(cases)('%s', (_behaviour, lines, commands, keys, expected) => {
    const { vim, screen } = startScreen();
    vim.setLines(lines);
    vim.command(commands);
    vim.keys(keys);
    const rows = screen.rows();
    while (rows.length > 1 && ['', '{~ }'].includes(rows.at(-1))) rows.pop();
    expect(rows).toEqual(expected);
  });
}
