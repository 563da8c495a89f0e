import { VimDict, VimList } from '../../editor/values.ts';
import { describeKeys } from '../../text/keys.ts';
import { optional, toText } from '../../vimscript/arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import { menuRoot } from './definition.ts';
import {
  findChild,
  type Menu,
  type MenuAction,
  type MenuMode,
  menuModes,
  modesForPrefix,
  requireMenu,
  splitMenuPath,
} from './tree.ts';

function describeAction({ keys, remap, isSilent, isEnabled }: MenuAction): VimDict {
  const [noremap, enabled, silent] = [remap !== 'all', isEnabled, isSilent].map(Number);
  return VimDict.of({ rhs: describeKeys(keys), noremap, sid: Number(remap !== 'all'), enabled, silent });
}

function describeTree(menu: Menu, modes: readonly MenuMode[]): VimDict {
  const children = menu.children.filter((child) => child.existsIn(modes));
  const actions = [...menu.actions]
    .filter(([mode]) => modes.includes(mode))
    .map(([mode, action]) => [mode, describeAction(action)] as const);
  return VimDict.of({
    name: menu.display,
    priority: menu.priority,
    hidden: Number(/^(?:]|PopUp.)/s.test(menu.display)),
    shortcut: menu.shortcut,
    actext: menu.accelerator,
    tooltip: menu.actions.get('t')?.keys,
    ...(children.length > 0
      ? { submenus: new VimList(children.map((child) => describeTree(child, modes))) }
      : { mappings: new VimDict(new Map(actions)) }),
  });
}

/** The modes that a menu exists in, in the fewest letters. */
function modeLetters(menu: Menu): string {
  const letters = menuModes.filter((mode) => mode !== 't' && menu.existsIn([mode])).join(',');
  const groups: Readonly<Record<string, string>> = { 'n,v,s,o,i,c': 'a', 'n,v,s,o': ' ', 'i,c': '!' };
  const inOrder = ['n', 'o', 'i', 'c', 'tl'].filter((mode) => letters.split(',').includes(mode)).join('');
  return (
    groups[letters] ??
    inOrder + (letters.includes('v,s') ? 'v' : letters.includes('v') ? 'x' : letters.includes('s') ? 's' : '')
  );
}

function describeOne(menu: Menu, modes: readonly MenuMode[]): VimDict {
  const action = modes.map((mode) => menu.actions.get(mode)).find(Boolean);
  return VimDict.of({
    name: menu.name,
    display: menu.display,
    accel: menu.accelerator,
    priority: menu.priority,
    modes: modeLetters(menu),
    shortcut: menu.shortcut ?? '',
    submenus: action ? undefined : new VimList(menu.children.map((child) => child.display)),
    ...(action && {
      rhs: action.keys === '' ? '<Nop>' : describeKeys(action.keys),
      noremenu: action.remap === 'none',
      script: action.remap === 'script',
      silent: action.isSilent,
      enabled: action.isEnabled,
    }),
  });
}

export const menuBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    signature: 'menu_get(path, modes?)',
    doc: 'Describe a menu with all that is below it, or all menus.',
    failure: () => new VimList(),
    run: (ctx, [path, prefix]) => {
      const modes = modesForPrefix(optional(prefix, toText, 'a'));
      const names = splitMenuPath(toText(path));
      const menu = requireMenu(menuRoot(ctx), names, modes);
      const menus = names.length === 0 ? menu.children.filter((child) => child.existsIn(modes)) : [menu];
      return new VimList(menus.map((each) => describeTree(each, modes)));
    },
  }),
  defineBuiltin({
    signature: 'menu_info(path, mode?)',
    doc: 'Describe one menu or item. An empty path gives the names of the top menus.',
    failure: () => new VimDict(),
    run: (ctx, [path, prefix]) => {
      const names = splitMenuPath(toText(path));
      const modes = modesForPrefix(optional(prefix, toText, ''));
      const root = menuRoot(ctx);
      if (names.length === 0)
        return VimDict.of({
          submenus: new VimList(root.children.map((child) => child.display).filter((name) => name[0] !== ']')),
        });
      const menu = names.reduce<Menu | undefined>((parent, name) => parent && findChild(parent, name), root);
      return menu?.existsIn(modes) ? describeOne(menu, modes) : new VimDict();
    },
  }),
];
