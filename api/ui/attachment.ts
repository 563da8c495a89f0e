import type { ApiValue } from '../../server/editor/api-values.ts';
import { fireEvent } from '../../server/editor/autocommands/fire.ts';
import type { Context } from '../../server/editor/context.ts';
import { requestedSizeOf } from '../../server/editor/geometry/gutter.ts';
import { textRows } from '../../server/editor/geometry/view.ts';
import { withEvent } from '../../server/editor/vim-variables.ts';
import { openSeat } from '../../server/features/seats/seats.ts';
import { overlaysOf } from '../../server/screen/overlays.ts';
import { attachUi, detachUi, negotiate } from '../../server/screen/ui/attachment.ts';
import { resumeUis } from '../../server/screen/ui/suspension.ts';
import { type Extension, gridExtensions, Knowledge, Ui, uisOf, widgetExtensions } from '../../server/screen/ui/ui.ts';
import { baseGrid, marginsOf, windowGridOf } from '../../server/screen/window/picture.ts';
import { defineApi } from '../declaration.ts';
import { exception, expected, invalidValue, typeName, validationError } from '../errors.ts';
import { callingChannel } from '../server/introspection.ts';
import { readAs, t } from '../types.ts';

const extensions = [...widgetExtensions, ...gridExtensions];
const mostCells = { width: 10000, height: 1000 };

function callingUi(ctx: Context): Ui {
  const ui = uisOf(ctx.seat).find(({ channel }) => channel === callingChannel(ctx));
  if (!ui) throw exception(`UI not attached to channel: ${callingChannel(ctx)}`);
  return ui;
}

function readFlag(name: string, value: ApiValue): boolean {
  if (typeof value !== 'boolean') throw expected(name, 'Boolean', typeName(value));
  return value;
}

function setUiOption(ctx: Context, ui: Ui, name: string, value: ApiValue): void {
  const extension = name === 'popupmenu_external' ? 'popupmenu' : extensions.find((each) => `ext_${each}` === name);
  if (extension) ui.extensions[readFlag(name, value) ? 'add' : 'delete'](extension);
  else if (name === 'rgb') ui.isRgb = readFlag(name, value);
  else if (name === 'override') ui.overrides = readFlag(name, value);
  else if (name === 'term_name') ui.terminal.name = readAs(ctx, t.string, name, value);
  else if (name === 'term_colors') ui.terminal.colors = readAs(ctx, t.integer, name, value);
  else if (name === 'stdin_tty') ui.terminal.hasInput = readFlag(name, value);
  else if (name === 'stdout_tty') ui.terminal.hasOutput = readFlag(name, value);
  else if (name !== 'stdin_fd') throw invalidValue('UI option', name);
  else if (readAs(ctx, t.integer, name, value) < 0) throw invalidValue(name, value as number);
  else if (ctx.editor.phase !== 'starting') throw validationError('stdin_fd can only be used with first attached UI');
  else ui.inputDescriptor = value as number;
}

function setSize(ui: Ui, width: number, height: number): void {
  if (width <= 0 || height <= 0) throw validationError('Expected width > 0 and height > 0');
  ui.width = Math.min(width, mostCells.width);
  ui.height = Math.min(height, mostCells.height);
}

/** Under `--seats`, the first seat goes only to a UI that start-up is waiting for. */
function needsOwnSeat({ editor, seat }: Context): boolean {
  return editor.seating.isPerUi && seat === editor.seats[0] && (editor.phase !== 'starting' || uisOf(seat).length > 0);
}

function attach(ctx: Context, width: number, height: number, options: ReadonlyMap<string, ApiValue>): void {
  const channel = callingChannel(ctx);
  if (uisOf(ctx.seat).some((ui) => ui.channel === channel))
    throw exception(`UI already attached to channel: ${channel}`);
  const ui = new Ui(channel, (context, batch) => context.ports.channels.notify(context, channel, 'redraw', batch));
  setSize(ui, width, height);
  for (const [name, value] of options) setUiOption(ctx, ui, name, value);
  const has = (name: Extension): boolean => ui.extensions.has(name);
  if (has('hlstate') || has('multigrid') || has('messages')) ui.extensions.add('linegrid');
  if (has('messages')) ui.extensions.add('cmdline');
  const seated = needsOwnSeat(ctx) ? openSeat(ctx, channel) : ctx;
  ctx.editor.seating.enter(seated, () => {
    attachUi(seated, ui);
    // A UI that start-up has been waiting for gets its first frame before any configuration runs.
    ctx.ports.display.update(seated);
  });
}

function resize(ctx: Context, width: number, height: number): void {
  setSize(callingUi(ctx), width, height);
  negotiate(ctx);
}

function menuUi(ctx: Context): Ui {
  const ui = callingUi(ctx);
  if (!ui.extensions.has('popupmenu')) throw validationError('UI must support the ext_popupmenu option');
  return ui;
}

export const attachmentMethods = [
  defineApi({
    name: 'nvim_ui_attach',
    since: 1,
    doc: 'Makes the channel a UI of this size, which is sent `redraw` notifications from now on.',
    callers: ['channel'],
    params: { width: t.integer, height: t.integer, options: t.dict },
    returns: t.void,
    run: (ctx, { width, height, options }) => attach(ctx, width, height, options),
  }),
  defineApi({
    name: 'ui_attach',
    since: 0,
    deprecatedSince: 1,
    doc: 'The first form of `nvim_ui_attach`.',
    callers: ['channel'],
    params: { width: t.integer, height: t.integer, enable_rgb: t.boolean },
    returns: t.void,
    run: (ctx, { width, height, enable_rgb }) => attach(ctx, width, height, new Map([['rgb', enable_rgb]])),
  }),
  defineApi({
    name: 'nvim_ui_detach',
    since: 1,
    doc: 'Stops sending screen updates to the channel.',
    callers: ['channel'],
    params: {},
    returns: t.void,
    run: (ctx) => detachUi(ctx, callingUi(ctx)),
  }),
  defineApi({
    name: 'nvim_ui_try_resize',
    since: 1,
    doc: 'Asks for a new size. The screen is as large as its smallest UI.',
    callers: ['channel'],
    params: { width: t.integer, height: t.integer },
    returns: t.void,
    run: (ctx, { width, height }) => resize(ctx, width, height),
  }),
  defineApi({
    name: 'nvim_ui_try_resize_grid',
    since: 6,
    doc: "Gives a window's grid a size of its own; 0 by 0 hands it back to the layout.",
    callers: ['channel'],
    params: { grid: t.integer, width: t.integer, height: t.integer },
    returns: t.void,
    run: (ctx, { grid, width, height }) => {
      callingUi(ctx);
      if (grid === baseGrid) return resize(ctx, width, height);
      const window = ctx.tabPage.windows.find((each) => windowGridOf(each) === grid);
      if (!window) throw invalidValue('window handle', grid);
      const size = {
        width: Math.min(Math.max(0, width), mostCells.width),
        height: Math.min(Math.max(0, height), mostCells.height),
      };
      if (!window.float) {
        Object.assign(requestedSizeOf(window), size);
        return void (window.options.scroll = Math.max(1, textRows(ctx, window) >> 1));
      }
      const { top, bottom, left, right } = marginsOf(window);
      window.width = window.float.width = Math.max(1, size.width - left - right);
      window.height = window.float.height = Math.max(1, size.height - top - bottom + Number(window.hasWindowBar));
    },
  }),
  defineApi({
    name: 'nvim_ui_set_option',
    since: 1,
    doc: 'Changes one of the options of `nvim_ui_attach`.',
    callers: ['channel'],
    params: { name: t.string, value: t.object },
    returns: t.void,
    run: (ctx, { name, value }) => {
      const ui = callingUi(ctx);
      if (name === 'ext_linegrid' && value === !ui.extensions.has('linegrid')) {
        throw validationError('ext_linegrid option cannot be changed');
      }
      setUiOption(ctx, ui, name, value);
      if (['rgb', 'ext_multigrid', 'ext_hlstate'].includes(name)) ui.knowledge = new Knowledge();
      negotiate(ctx);
    },
  }),
  defineApi({
    name: 'nvim_ui_set_focus',
    since: 11,
    doc: 'Says that the UI has gained or lost the focus.',
    callers: ['channel'],
    params: { gained: t.boolean },
    returns: t.void,
    run: (ctx, { gained }) => {
      callingUi(ctx);
      if (gained) resumeUis(ctx);
      fireEvent(ctx, gained ? 'FocusGained' : 'FocusLost');
    },
  }),
  defineApi({
    name: 'nvim_ui_term_event',
    since: 12,
    doc: "Passes on an answer of the UI's terminal, as a TermResponse event.",
    callers: ['channel'],
    params: { event: t.string, value: t.object },
    returns: t.void,
    run: (ctx, { event, value }) => {
      if (event !== 'termresponse') return;
      const sequence = readAs(ctx, t.string, 'termresponse', value);
      ctx.editor.vimVariables.set('termresponse', sequence);
      withEvent(ctx, {}, () => fireEvent(ctx, 'TermResponse', { data: { sequence }, force: true }));
    },
  }),
  defineApi({
    name: 'nvim_ui_send',
    since: 14,
    doc: 'Has the UIs that run in a terminal write these bytes to it.',
    params: { content: t.string },
    returns: t.void,
    run: (ctx, { content }) => {
      for (const ui of uisOf(ctx.seat)) if (ui.terminal.hasOutput) ui.emit('ui_send', content);
    },
  }),
  defineApi({
    name: 'nvim_ui_pum_set_height',
    since: 6,
    doc: "Says how many items the UI's own popup menu shows, for paging.",
    callers: ['channel'],
    params: { height: t.integer },
    returns: t.void,
    run: (ctx, { height }) => {
      callingUi(ctx);
      if (height <= 0) throw validationError('Expected pum height > 0');
      menuUi(ctx).menuHeight = height;
    },
  }),
  defineApi({
    name: 'nvim_ui_pum_set_bounds',
    since: 7,
    doc: "Says where the UI's own popup menu is, for `pum_getpos()`.",
    callers: ['channel'],
    params: { width: t.float, height: t.float, row: t.float, col: t.float },
    returns: t.void,
    run: (ctx, { width, height, row, col }) => {
      const ui = menuUi(ctx);
      if (width <= 0 || height <= 0) throw validationError(`Expected ${width <= 0 ? 'width' : 'height'} > 0`);
      ui.menuBounds = { width, height, row, column: col };
    },
  }),
  defineApi({
    name: 'nvim_select_popupmenu_item',
    since: 6,
    doc: 'Selects an item of the popup menu, if one is open.',
    params: { item: t.integer, insert: t.boolean, finish: t.boolean, opts: t.options({}) },
    returns: t.void,
    run: (ctx, { item, insert, finish }) => overlaysOf(ctx.seat).popupMenu?.select?.(item, insert || finish, finish),
  }),
  defineApi({
    name: 'nvim_list_uis',
    since: 4,
    doc: 'The attached UIs, with their sizes and options.',
    params: {},
    returns: t.arrayOf(t.dict),
    run: (ctx) =>
      uisOf(ctx.seat).map((ui) => ({
        width: ui.width,
        height: ui.height,
        rgb: ui.isRgb,
        override: ui.overrides,
        term_name: ui.terminal.name,
        term_background: '',
        term_colors: ui.terminal.colors,
        stdin_tty: ui.terminal.hasInput,
        stdout_tty: ui.terminal.hasOutput,
        ...Object.fromEntries(extensions.map((name) => [`ext_${name}`, ui.extensions.has(name)])),
        chan: ui.channel,
      })),
  }),
];
