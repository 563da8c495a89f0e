import type { ApiRecord } from '../../server/editor/api-values.ts';
import type { Context } from '../../server/editor/context.ts';
import { lineWidth } from '../../server/editor/geometry/columns.ts';
import { innerWidth, rowWidths, statusColumnOf } from '../../server/editor/geometry/gutter.ts';
import { fillCharacter } from '../../server/editor/geometry/option-values.ts';
import { viewOf } from '../../server/editor/geometry/view.ts';
import { widthRulesOf } from '../../server/editor/geometry/width-rules.ts';
import { highlightGroupName } from '../../server/editor/highlights/groups.ts';
import { styleRecord } from '../../server/editor/highlights/style-record.ts';
import { styleTableOf } from '../../server/editor/highlights/style-table.ts';
import { withVimVariables } from '../../server/editor/vim-variables.ts';
import type { Window } from '../../server/editor/window.ts';
import { redrawUnlessCovered } from '../../server/screen/display-port.ts';
import { shownCell } from '../../server/screen/inspect.ts';
import { messageAreaOf } from '../../server/screen/messages/area.ts';
import { editorRevisionsOf, windowRevisionsOf } from '../../server/screen/revisions.ts';
import { screenOf } from '../../server/screen/screen.ts';
import { statusLook } from '../../server/screen/status/bars.ts';
import { type Formatted, formatStatus, textOfFormatted } from '../../server/screen/status/format.ts';
import { formatProblem } from '../../server/screen/status/parse.ts';
import { numberGroupName } from '../../server/screen/window/gutter-drawer.ts';
import { signsOf } from '../../server/screen/window/line-paint.ts';
import { baseGrid } from '../../server/screen/window/picture.ts';
import { ProviderRound, setDecorationProvider } from '../../server/screen/window/providers.ts';
import { Scene } from '../../server/screen/window/scene.ts';
import { columnItemsFor, columnVariables } from '../../server/screen/window/status-column.ts';
import { textAreaOf } from '../../server/screen/window/text-area.ts';
import type { ByteString } from '../../server/text/bytes.ts';
import { characterLength } from '../../server/text/characters.ts';
import { maxColumn } from '../../server/text/position.ts';
import { stringWidth } from '../../server/text/width.ts';
import { defineApi } from '../declaration.ts';
import { exception, expected, outOfRange, validationError } from '../errors.ts';
import { t, type ValueOf } from '../types.ts';

const statusOptions = t.options({
  winid: t.window.id,
  maxwidth: t.integer,
  fillchar: t.string,
  highlights: t.boolean,
  use_winbar: t.boolean,
  use_tabline: t.boolean,
  use_statuscol_lnum: t.integer,
});

/** Stands for the filler while the text is laid out, since any filler counts as one cell. */
const fillerStandIn = '\x01';

function listHighlights(ctx: Context, { pieces }: Formatted, base: ByteString, fill: ByteString): ApiRecord[] {
  const entries = [];
  let start = 0;
  for (const piece of pieces) {
    if (piece.kind === 'text') start += piece.text.replaceAll(fillerStandIn, fill).length;
    if (piece.kind !== 'highlight') continue;
    const names = piece.groups.map((id) => highlightGroupName(ctx, id));
    entries.push({ start, group: names.at(-1) ?? base, groups: [...new Set([base, ...names])] });
  }
  return entries[0]?.start === 0 ? entries : [{ start: 0, group: base, groups: [base] }, ...entries];
}

function evaluateStatus(ctx: Context, format: ByteString, options: ValueOf<typeof statusOptions>): ApiRecord {
  const { winid = 0, fillchar, use_winbar: isBar, use_tabline: isTabLine, use_statuscol_lnum: line } = options;
  const problem = format.startsWith('%!') ? undefined : formatProblem(format);
  if (problem) throw validationError(problem);
  if (fillchar !== undefined && (fillchar === '' || characterLength(fillchar, 0) !== fillchar.length)) {
    throw expected('fillchar', 'single character');
  }
  const window = isTabLine || winid === 0 ? ctx.window : ctx.findWindow(winid);
  if (!window) throw exception(`unknown winid ${winid}`);
  if (line !== undefined && (line < 1 || line > window.buffer.text.lineCount)) throw outOfRange('use_statuscol_lnum');
  if ([isBar, isTabLine, line].filter(Boolean).length > 1) {
    throw validationError("Can only use one of 'use_winbar', 'use_tabline' and 'use_statuscol_lnum'");
  }
  const suffix = window === ctx.window ? '' : 'NC';
  const isWide = isTabLine || (!isBar && ctx.options.laststatus === 3);
  let look = {
    base: `StatusLine${suffix}`,
    fill: statusLook(ctx, window).fill,
    width: isWide ? ctx.seat.columns : innerWidth(window),
  };
  if (isBar)
    look = {
      ...look,
      base: `WinBar${suffix}`,
      fill: fillCharacter(window.options.fillchars, 'wbr', widthRulesOf(ctx)),
    };
  if (isTabLine) look = { ...look, base: 'TabLineFill', fill: ' ' };
  const scene = line === undefined ? undefined : new Scene(ctx, window, new ProviderRound(ctx));
  const place = scene && line !== undefined && { line, part: 0, signs: signsOf(scene, line) };
  if (scene && place) {
    const base = highlightGroupName(ctx, place.signs.numberHighlight) || numberGroupName(scene, place);
    look = { base, fill: ' ', width: scene.gutter.total };
  }
  const fill = fillchar ?? look.fill;
  const column = scene && place ? columnItemsFor(scene, place) : undefined;
  const width = options.maxwidth ?? look.width;
  const request = {
    window,
    width,
    limit: column ? (options.maxwidth ?? 0) : width,
    fill: /^[ -]$/.test(fill) ? fill : fillerStandIn,
    column,
  };
  const variables = scene && place ? columnVariables(scene, place) : {};
  const formatted = withVimVariables(ctx, variables, () => formatStatus(ctx, format, request));
  return {
    str: textOfFormatted(formatted).replaceAll(fillerStandIn, fill),
    width: formatted.width,
    highlights: options.highlights ? listHighlights(ctx, formatted, look.base, fill) : undefined,
  };
}

const heightOptions = t.options({
  start_row: t.integer,
  end_row: t.integer,
  start_vcol: t.integer,
  end_vcol: t.integer,
  max_height: t.integer,
});

function checkHeightOptions(
  options: ValueOf<typeof heightOptions>,
  first: number,
  last: number,
  lineCount: number,
): void {
  if (Math.min(first, last) < 1 || Math.max(first, last) > lineCount) throw validationError('Line index out of bounds');
  if (first > last) throw validationError("'start_row' is higher than 'end_row'");
  for (const side of ['start', 'end'] as const) {
    const cell = options[`${side}_vcol`];
    if (cell === undefined) continue;
    if (options[`${side}_row`] === undefined) throw validationError(`'${side}_vcol' specified without '${side}_row'`);
    if (cell < 0 || cell > maxColumn) throw outOfRange(`${side}_vcol`);
  }
  if ((options.max_height ?? 1) <= 0) throw outOfRange('max_height');
  if (first === last && (options.start_vcol ?? 0) > (options.end_vcol ?? Infinity)) {
    throw validationError("'start_vcol' is higher than 'end_vcol'");
  }
}

function textHeight(ctx: Context, window: Window, options: ValueOf<typeof heightOptions>): ApiRecord {
  const view = viewOf(ctx, window);
  const { format, lineCount } = view;
  const { start_row = 0, end_row = -1, start_vcol: from, end_vcol: to, max_height: most = Infinity } = options;
  const [first, last] = [start_row, end_row].map((row) => (row < 0 ? lineCount + row : row) + 1);
  checkHeightOptions(options, first, last, lineCount);
  const widths = rowWidths(ctx, window);
  const rowsBefore = (cell: number): number =>
    cell < widths.first ? 0 : 1 + Math.floor((cell - widths.first) / Math.max(1, widths.later));
  let [all, fill, line, rows] = [0, 0, view.first(first), 0];
  for (let next = line; next <= last && all < most; next = view.last(line) + 1) {
    ctx.editor.interrupt.poll();
    line = next;
    const isCut = from !== undefined && line <= first;
    const above = isCut ? 0 : view.fill(line);
    rows = view.height(line);
    if (to !== undefined && view.last(line) >= last) rows = to === 0 ? 0 : Math.min(rows, format.rowOf(to - 1) + 1);
    fill += above;
    all += above + Math.max(0, rows - (isCut ? rowsBefore(from) : 0));
  }
  const reached = view.isFolded(line)
    ? 0
    : Math.min(view.last(line) >= last ? (to ?? Infinity) : Infinity, lineWidth(ctx, window, line));
  const endCell =
    all > most && format.wraps ? Math.min(reached, format.rowStart(Math.max(1, rows - (all - most)))) : reached;
  const below = options.end_row === undefined ? view.fill(lineCount + 1) : 0;
  return { all: all + below, fill: fill + below, end_row: line - 1, end_vcol: endCell };
}

const redrawOptions = t.options({
  win: t.window,
  buf: t.buffer,
  flush: t.boolean,
  cursor: t.boolean,
  valid: t.boolean,
  statuscolumn: t.boolean,
  statusline: t.boolean,
  tabline: t.boolean,
  winbar: t.boolean,
  range: t.array,
});

function redraw(ctx: Context, { win, buf, ...actions }: ValueOf<typeof redrawOptions>): void {
  if (win && buf) throw validationError("cannot use both 'buf' and 'win'");
  if (Object.keys(actions).length === 0) throw validationError('at least one action required');
  const { range, valid, cursor } = actions;
  const buffer = buf ?? (range ? (win ?? ctx.window).buffer : undefined);
  const windows = [...ctx.editor.windows.values()].filter((each) =>
    buffer ? each.buffer === buffer : !win || each === win,
  );
  if (range) {
    const [first, last] = range;
    if (range.length !== 2 || typeof first !== 'number' || typeof last !== 'number' || first < 0 || last < -1) {
      throw validationError("Invalid 'range': Expected 2-tuple of Integers");
    }
    for (const window of windows) textAreaOf(window).forget(first + 1, last < 0 ? Infinity : last);
  }
  for (const window of windows) {
    if (valid === false || actions.statuscolumn) windowRevisionsOf(window).text++;
    if (actions.statusline || actions.winbar || actions.tabline) windowRevisionsOf(window).status++;
    if (actions.statuscolumn) statusColumnOf(window).settings = '';
  }
  if (cursor) {
    screenOf(ctx.seat).cursorWindow = win;
    messageAreaOf(ctx.seat).holdsCursor = false;
  }
  if (actions.flush ?? true) redrawUnlessCovered(ctx);
}

export const drawingMethods = [
  defineApi({
    name: 'nvim_eval_statusline',
    since: 8,
    doc: "Evaluates a format of 'statusline', and gives its text, width and highlights.",
    fast: true,
    params: { str: t.string, opts: statusOptions },
    returns: t.dict,
    run: (ctx, { str, opts }) => evaluateStatus(ctx, str, opts),
  }),
  defineApi({
    name: 'nvim_win_text_height',
    since: 12,
    doc: 'The rows that a range of text takes in a window, in view or not.',
    params: { win: t.window, opts: heightOptions },
    returns: t.dict,
    run: (ctx, { win, opts }) => textHeight(ctx, win, opts),
  }),
  defineApi({
    name: 'nvim_strwidth',
    since: 1,
    doc: 'The cells that a text takes. A control character counts as one.',
    params: { text: t.string },
    returns: t.integer,
    run: (ctx, { text }) => stringWidth(text.split('\0')[0], widthRulesOf(ctx)),
  }),
  defineApi({
    name: 'nvim__redraw',
    doc: 'Draws parts of the screen again, although nothing that they are known to depend on has changed.',
    params: { opts: redrawOptions },
    returns: t.void,
    run: (ctx, { opts }) => redraw(ctx, opts),
  }),
  defineApi({
    name: 'nvim__inspect_cell',
    doc: 'The text and the attributes of a cell of the screen, which is grid 1.',
    params: { grid: t.integer, row: t.integer, col: t.integer },
    returns: t.array,
    run: (ctx, { grid, row, col }) => {
      if (grid > baseGrid) throw validationError('Only grid 1 can be inspected');
      const cell = shownCell(ctx, row, col);
      return cell ? [cell.text, styleRecord(styleTableOf(ctx.editor).get(cell.style), true)] : [];
    },
  }),
  defineApi({
    name: 'nvim__invalidate_glyph_cache',
    doc: 'Draws all text again. vimd keeps no table of glyphs.',
    params: {},
    returns: t.void,
    run: (ctx) => void editorRevisionsOf(ctx.editor).text++,
  }),
  defineApi({
    name: 'nvim_set_decoration_provider',
    since: 7,
    doc: 'Sets the callbacks of a namespace that add extmarks while windows are drawn.',
    callers: ['lua'],
    params: {
      ns_id: t.integer,
      opts: t.options({
        on_start: t.callback,
        on_buf: t.callback,
        on_win: t.callback,
        on_line: t.callback,
        on_range: t.callback,
        on_end: t.callback,
        // Private keys of Neovim's own highlighter, which plugins copy. Nothing calls them here.
        _on_spell_nav: t.callback,
        _on_conceal_line: t.callback,
      }),
    },
    returns: t.void,
    run: (ctx, { ns_id, opts: { on_start, on_buf, on_win, on_line, on_range, on_end } }) =>
      setDecorationProvider(ctx, ns_id, {
        start: on_start,
        buf: on_buf,
        win: on_win,
        line: on_line,
        range: on_range,
        end: on_end,
      }),
  }),
];
