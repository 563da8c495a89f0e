import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { bottomLine } from '../../editor/geometry/viewport.ts';
import { findHighlightGroup } from '../../editor/highlights/groups.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { defineEx } from '../../ex/declaration.ts';
import { loadBuffer } from '../../files/buffers/load.ts';
import { inputOf } from '../../modes/input/queue.ts';
import { screenCellOfMouse } from '../../modes/mouse/place.ts';
import { infoWindowOf } from '../../screen/menus/info-window.ts';
import { keyNotation } from '../../text/keys.ts';
import { optional, toDict, toNumber, toText } from '../../vimscript/arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import { keyFilter } from './input.ts';
import { applyOptions, describeOptions, placeKeys, PopupOptions } from './options.ts';
import { createPopupBuffer, openPopup, outerSize, type Popup, popupAt, popupsOf, visiblePopups } from './popup.ts';
import { propertyTypeBuiltins, setPopupText } from './text.ts';

type Defaults = Readonly<Record<string, VimValue>>;

const notificationZIndex = 300;

const allSides = (): VimList => new VimList();
const sidePadding = (): VimList => new VimList([0, 1, 0, 1]);

function create(ctx: Context, what: VimValue, settings: VimDict, defaults: Defaults): number {
  if (typeof what !== 'number' && typeof what !== 'string' && !(what instanceof VimList)) {
    throw new VimError('E450: Buffer number, text or a list required');
  }
  const merged = VimDict.of({ ...defaults, ...Object.fromEntries(settings.entries) });
  const options = new PopupOptions();
  applyOptions(ctx, options, merged);
  const tabNumber = optional(merged.get('tabpage') ?? merged.get('tab'), toNumber, 0);
  const tabPage = tabNumber > 0 ? ctx.seat.tabPages[tabNumber - 1] : ctx.tabPage;
  if (!tabPage) throw new VimError(`E997: Tabpage not found: ${tabNumber}`);
  const buffer = typeof what === 'number' ? ctx.editor.buffers.get(what) : createPopupBuffer(ctx);
  if (!buffer) throw new VimError(`E86: Buffer ${what as number} does not exist`);
  if (typeof what === 'number') loadBuffer(ctx, buffer);
  const popup = openPopup(ctx, buffer, options, tabPage);
  inputOf(ctx.seat).keyFilter = keyFilter;
  popup.isGlobal = tabNumber < 0;
  popup.isHidden = optional(merged.get('hidden'), toNumber, 0) !== 0;
  try {
    if (typeof what !== 'number') setPopupText(ctx, buffer, what);
  } catch (error) {
    popup.close();
    throw error;
  }
  popup.applyLook(true);
  return popup.window.id;
}

function creator(
  name: string,
  doc: string,
  defaults: (ctx: Context, settings: VimDict) => Defaults,
): BuiltinDeclaration {
  return defineBuiltin({
    signature: `${name}(what, options)`,
    doc,
    isUnsafe: true,
    run: (ctx, [what, options]) => create(ctx, what, toDict(options, 2), defaults(ctx, toDict(options, 2))),
  });
}

/** A builtin whose first argument is the id of a popup. It does nothing for an id that no window has. */
function onPopup(
  signature: string,
  doc: string,
  run: (ctx: Context, popup: Popup, values: readonly VimValue[]) => VimValue | void,
  otherwise: () => VimValue = () => 0,
): BuiltinDeclaration {
  return defineBuiltin({
    signature,
    doc,
    failure: otherwise,
    run: (ctx, [value, ...rest]) => {
      const id = toNumber(value);
      const popup = popupsOf(ctx.seat).all.find(({ window }) => window.id === id);
      if (!popup && ctx.editor.windows.has(id)) throw new VimError(`E993: Window ${id} is not a popup window`);
      return popup ? run(ctx, popup, rest) : otherwise();
    },
  });
}

function positionOf(ctx: Context, popup: Popup): VimDict {
  const box = popup.arrange();
  const [top, , , left] = box.margins;
  return VimDict.of({
    line: box.row + 1,
    col: box.column + 1,
    // Vim leaves the scroll bar out of the width.
    width: outerSize(box).width - Number(box.hasScrollBar),
    height: outerSize(box).height,
    core_line: box.row + top + 1,
    core_col: box.column + left + 1,
    core_width: box.width,
    core_height: box.height,
    firstline: popup.window.topLine,
    lastline: bottomLine(ctx, popup.window),
    scrollbar: Number(box.hasScrollBar),
    visible: Number(popup.isVisible),
  });
}

/** The first line from the top in which a new notification covers no other. */
function freeLine(ctx: Context): number {
  const notifications = visiblePopups(ctx).filter(({ options }) => options.zindex === notificationZIndex);
  const boxes = notifications.map(({ box }) => box).sort((left, right) => left.row - right.row);
  return boxes.reduce((row, box) => (box.row < row + 3 ? Math.max(row, box.row + outerSize(box).height) : row), 0) + 1;
}

function clearPopups(ctx: Context): void {
  for (const popup of popupsOf(ctx.seat).all) if (popup.isGlobal || popup.window.tabPage === ctx.tabPage) popup.close();
}

function setHidden(popup: Popup, isHidden: boolean): void {
  popup.isHidden = isHidden;
  popup.arrange();
}

export const popupBuiltins = [
  ...propertyTypeBuiltins,
  creator('popup_create', 'Opens a popup window with some text or a buffer, and gives its id.', () => ({})),
  creator(
    'popup_atcursor',
    'Opens a popup at the cursor, which closes when the cursor leaves the word.',
    (_ctx, settings) => ({
      pos: 'botleft',
      line: optional(settings.get('pos'), toText, '').startsWith('top') ? 'cursor+1' : 'cursor-1',
      col: 'cursor',
      moved: 'WORD',
      posinvert: 1,
    }),
  ),
  creator('popup_beval', 'Opens a popup above the mouse, which closes when the mouse moves.', (ctx) => {
    const { row, column } = screenCellOfMouse(ctx);
    return { pos: 'botleft', line: Math.max(1, row), col: column + 1, mousemoved: 'any', posinvert: 1 };
  }),
  creator('popup_dialog', 'Opens a popup with a border in the middle of the screen.', () => ({
    pos: 'center',
    zindex: 200,
    drag: 1,
    border: allSides(),
    padding: sidePadding(),
    mapping: 0,
  })),
  creator('popup_menu', 'Opens a popup in which a line is chosen. Its callback gets the number, or -1.', () => ({
    pos: 'center',
    zindex: 200,
    drag: 1,
    wrap: 0,
    border: allSides(),
    cursorline: 1,
    padding: sidePadding(),
    filter: 'popup_filter_menu',
    mapping: 0,
  })),
  creator('popup_notification', 'Shows a popup at the top of the screen for three seconds.', (ctx) => ({
    line: freeLine(ctx),
    col: 10,
    minwidth: 20,
    time: 3000,
    tabpage: -1,
    zindex: notificationZIndex,
    drag: 1,
    highlight: findHighlightGroup(ctx, 'PopupNotification') > 0 ? 'PopupNotification' : 'WarningMsg',
    border: allSides(),
    close: 'click',
    padding: sidePadding(),
  })),
  onPopup('popup_close(id, result?)', 'Closes a popup, and calls its callback.', (_ctx, popup, [result = 0]) =>
    popup.close(result),
  ),
  onPopup('popup_hide(id)', 'Hides a popup.', (_ctx, popup) => setHidden(popup, true)),
  onPopup('popup_show(id)', 'Shows a hidden popup.', (_ctx, popup) => setHidden(popup, false)),
  onPopup('popup_settext(id, text)', "Replaces a popup's text.", (ctx, popup, [text]) =>
    setPopupText(ctx, popup.window.buffer, text),
  ),
  onPopup('popup_move(id, options)', "Changes a popup's place or size.", (ctx, popup, [options]) => {
    applyOptions(ctx, popup.options, toDict(options, 2), placeKeys);
    popup.arrange();
  }),
  onPopup('popup_setoptions(id, options)', "Changes a popup's options.", (ctx, popup, [options]) => {
    const settings = toDict(options, 2);
    applyOptions(ctx, popup.options, settings);
    if (settings.get('moved') !== undefined) popup.owner = ctx.window;
    popup.applyLook(settings.get('time') !== undefined);
  }),
  onPopup(
    'popup_getoptions(id)',
    "A popup's options.",
    (ctx, { options, isGlobal, window: { tabPage } }) => {
      const described = describeOptions(options);
      described.set('tabpage', isGlobal ? -1 : tabPage === ctx.tabPage ? 0 : ctx.seat.tabPages.indexOf(tabPage) + 1);
      return described;
    },
    () => new VimDict(),
  ),
  ...['popup_getpos(id)', 'popup_getposition(id)'].map((signature) =>
    onPopup(signature, 'The place and size of a popup on the screen.', positionOf, () => new VimDict()),
  ),
  onPopup(
    'popup_filter_menu(id, key)',
    'A filter with which `j`, `k`, Enter and Esc choose a line.',
    (_ctx, popup, [key]) => {
      const isAmong = (names: string): boolean =>
        names.split(' ').includes(keyNotation(toText(key)).replace(/^<(.)>$/, '$1'));
      if (isAmong('j J <Down> <C-N>')) popup.moveSelection(1);
      else if (isAmong('k K <Up> <C-P>')) popup.moveSelection(-1);
      else if (isAmong('<Space> <CR> <NL>')) popup.close(popup.window.cursor.line);
      else if (isAmong('x X <Esc> <C-C>')) popup.close(-1);
      return true;
    },
  ),
  onPopup(
    'popup_filter_yesno(id, key)',
    'A filter with which `y` closes a popup with 1, and `n` with 0.',
    (_ctx, popup, [key]) => {
      if (/^[ynx\x1b]$/i.test(toText(key))) popup.close(Number(/y/i.test(toText(key))));
      return true;
    },
  ),
  defineBuiltin({
    signature: 'popup_clear(force?)',
    doc: 'Closes all popups of the tab page, without callbacks.',
    run: clearPopups,
  }),
  defineBuiltin({
    signature: 'popup_list()',
    doc: 'The ids of all popups, the newest first.',
    run: (ctx) =>
      new VimList(
        popupsOf(ctx.seat)
          .all.map(({ window }) => window.id)
          .reverse(),
      ),
  }),
  defineBuiltin({
    signature: 'popup_locate(row, column)',
    doc: 'The id of the front popup at a cell of the screen, or 0.',
    run: (ctx, [row, column]) => popupAt(ctx, toNumber(row) - 1, toNumber(column) - 1)?.window.id ?? 0,
  }),
  defineBuiltin({
    signature: 'popup_findinfo()',
    doc: 'The id of the floating window that describes the selected completion, or 0.',
    run: (ctx) => infoWindowOf(ctx)?.id ?? 0,
  }),
];

export const popupCommands = [
  defineEx({
    name: 'popupc[lear]',
    doc: 'Close all popups of the tab page, without callbacks.',
    accepts: ['bar'],
    run: clearPopups,
  }),
];
