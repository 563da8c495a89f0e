// Choosing a menu item: by name with `:emenu`, or from a pop-up menu.
import { hitTest } from '../../screen/hit-test.ts';
import { cursorInGrid } from '../../screen/window/picture.ts';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { getMark } from '../../editor/marks/marks.ts';
import { type MappingMode, type Mode } from '../../editor/mode.ts';
import { defineEx, type ExDeclaration } from '../../ex/declaration.ts';
import { putBackKey } from '../../modes/input/typeahead.ts';
import { mouseActionOf } from '../../modes/mouse/events.ts';
import { screenCellOfMouse } from '../../modes/mouse/place.ts';
import { overlaysOf, type PopupMenuAnchor, type PopupMenuView } from '../../screen/overlays.ts';
import type { ByteString } from '../../text/bytes.ts';
import { keyNamed } from '../../text/keys.ts';
import type { LineRange } from '../../text/position.ts';
import { invalidArgument } from '../../vimscript/arguments.ts';
import { menuRoot } from './definition.ts';
import { findChild, type Menu, type MenuMode, notSubmenu, splitMenuPath } from './tree.ts';

const modeNames: Partial<Record<MenuMode, string>> = {
  n: 'Normal',
  v: 'Visual',
  s: 'Select',
  o: 'Op-pending',
  i: 'Insert',
  c: 'Cmdline',
  tl: 'Terminal',
};

const mappingModes: Partial<Record<MenuMode, MappingMode>> = { n: 'normal', v: 'visual', s: 'select', i: 'insert' };

function currentMode({ seat }: Context): MenuMode {
  if (seat.mode === 'normal') return seat.selection ? (seat.selection.isSelectMode ? 's' : 'v') : 'n';
  return ({ operatorPending: 'o', commandLine: 'c', terminal: 'tl' } as Record<string, MenuMode>)[seat.mode] ?? 'i';
}

function findMenu(ctx: Context, path: ByteString): Menu | undefined {
  return splitMenuPath(path).reduce<Menu | undefined>((menu, name) => {
    if (menu && menu.actions.size > 0) throw notSubmenu();
    return menu && findChild(menu, name);
  }, menuRoot(ctx));
}

/** In a script the keys run at once. Otherwise they are typed, after the command. */
function execute(ctx: Context, item: Menu, mode: MenuMode, before = ''): void {
  const action = item.actions.get(mode);
  if (!action) throw new VimError(`E335: Menu not defined for ${modeNames[mode]} mode`);
  if (!action.isEnabled) return;
  const { input } = ctx.ports;
  const remap = action.remap === 'all';
  if (ctx.execution.source?.origin.scriptId) return input.executeKeys(ctx, before + action.keys, { remap });
  input.insertKeys(ctx, action.keys, { remap, silent: action.isSilent });
  input.insertKeys(ctx, before, { remap: false });
}

/** Selects the lines of a range, or gives the keys that bring back the last selection if it had those lines. */
function select(ctx: Context, { first, last }: LineRange): ByteString {
  if (getMark(ctx, '<')?.position.line === first && getMark(ctx, '>')?.position.line === last) return 'gv';
  ctx.seat.selection = { kind: 'line', anchor: { line: first, column: 0 }, isSelectMode: false };
  ctx.window.cursor = { line: last, column: Math.max(0, ctx.buffer.text.line(last).length - 1) };
  return '';
}

/** Lets the user pick one of a menu's items. */
export function* showContextMenu(ctx: Context, path: ByteString, anchor: PopupMenuAnchor): Mode<void> {
  const mode = currentMode(ctx);
  if (path === 'PopUp') fireEvent(ctx, 'MenuPopup', { match: mode, force: true });
  if (path === 'PopUp' && !findMenu(ctx, path)) return;
  const itemsNow = (): Menu[] =>
    findMenu(ctx, path)?.children.filter((child) => child.isSeparator || child.actions.get(mode)?.isEnabled) ?? [];
  const items = itemsNow();
  if (items.every((item) => item.isSeparator)) throw new VimError('E328: Menu only exists in another mode');
  const view: PopupMenuView = {
    items: items.map((item) => ({ text: item.isSeparator ? '' : item.display })),
    anchor,
    selected: -1,
  };
  const overlays = overlaysOf(ctx.seat);
  overlays.popupMenu = view;
  try {
    for (let hasDragged = false; ;) {
      const key = yield { mappings: mappingModes[mode], wantsMouseMoves: true };
      if (key === '\x1b' || key === '\x03') return;
      if (key === '\r' || key === '\n') break;
      const mouse = mouseActionOf(key);
      if (mouse && mouse.kind !== 'Wheel') {
        const { row, column } = screenCellOfMouse(ctx);
        const { item = -1 } = hitTest(ctx, 0, row, column) ?? {};
        if (mouse.kind === 'Mouse' && mouse.button === 'Right') return putBackKey(ctx, key);
        const chooses = mouse.kind === 'Mouse' || (mouse.kind === 'Release' && mouse.button === 'Right' && hasDragged);
        hasDragged ||= mouse.kind === 'Drag';
        if (mouse.kind !== 'Release' || chooses) view.selected = items[item]?.isSeparator === false ? item : -1;
        if (chooses) break;
      }
      if (key === 'k' || key === keyNamed('<Up>') || key === keyNamed('<ScrollWheelDown>'))
        view.selected = items.findLastIndex((item, index) => index < view.selected && !item.isSeparator);
      const next = items.findIndex((item, index) => index > view.selected && !item.isSeparator);
      if ((key === 'j' || key === keyNamed('<Down>') || key === keyNamed('<ScrollWheelUp>')) && next >= 0)
        view.selected = next;
    }
  } finally {
    overlays.popupMenu = undefined;
  }
  // A mapping may have changed the menu meanwhile.
  const chosen = itemsNow()[view.selected];
  if (chosen) execute(ctx, chosen, mode);
}

export const menuExecutionCommands: readonly ExDeclaration[] = [
  defineEx({
    name: 'em[enu]',
    doc: 'Run a menu item, as it is defined for the current or the given mode.',
    range: 'current',
    accepts: ['requiredArgument', 'bar', 'noComment'],
    allowedIn: ['locked'],
    complete: 'menu',
    run: (ctx, { argument, range, addressCount }) => {
      const [, letter, path] = /^(?:(\S)[ \t]+)?(.*)/s.exec(argument) ?? [];
      const given = (letter === 't' ? 'tl' : letter) as MenuMode | undefined;
      if (given !== undefined && !modeNames[given]) throw invalidArgument(argument);
      const item = findMenu(ctx, path);
      if (!item) throw new VimError(`E334: Menu not found: ${path}`);
      if (item.children.length > 0) throw new VimError('E333: Menu path must lead to a menu item');
      const implied = ctx.seat.suspendedInsert && !ctx.execution.source?.origin.scriptId ? 'i' : currentMode(ctx);
      if (given === undefined && implied === 'n' && addressCount > 0) execute(ctx, item, 'v', select(ctx, range));
      else execute(ctx, item, given ?? implied);
    },
  }),
  defineEx({
    name: 'popu[p]',
    doc: 'Show a menu at the cursor, to pick an item from.',
    accepts: ['bang', 'requiredArgument', 'bar', 'noComment'],
    allowedIn: ['locked'],
    complete: 'menu',
    run: (ctx, { argument }) => {
      const menu = findMenu(ctx, argument);
      if (!menu) throw new VimError('E337: Menu not found - check menu names');
      if (menu.children.length === 0) throw new VimError('E336: Menu path must lead to a sub-menu');
      const { window } = ctx;
      const { row, column } = cursorInGrid(ctx, window);
      const anchor = { kind: 'screen', row: window.row + row, column: window.column + column, window } as const;
      ctx.ports.input.drive(ctx, showContextMenu(ctx, argument, anchor));
    },
  }),
];
