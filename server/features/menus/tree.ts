// The tree of menus (`:help menus`).
import { attached } from '../../editor/attached.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { asciiLowerCase, type ByteString } from '../../text/bytes.ts';
import { characterAt } from '../../text/characters.ts';

/** In the order in which they are listed. `tl` is Terminal mode, and `t` holds the tip. */
export const menuModes = ['n', 'v', 's', 'o', 'i', 'c', 'tl', 't'] as const;
export type MenuMode = (typeof menuModes)[number];

export interface MenuAction {
  /** A run of keys; for a tip, its text. */
  readonly keys: ByteString;
  readonly remap: 'all' | 'none' | 'script';
  readonly isSilent: boolean;
  isEnabled: boolean;
}

export const defaultMenuPriority = 500;

export class Menu {
  /** In the order of their priorities. An item has none, but actions. */
  children: Menu[] = [];
  readonly actions = new Map<MenuMode, MenuAction>();
  /** The name without `&` and without what follows a tab. */
  readonly display: ByteString;
  readonly shortcut: ByteString | undefined;
  /** The right-aligned text after a tab. */
  readonly accelerator: ByteString | undefined;

  constructor(
    readonly name: ByteString,
    readonly priority: number,
    /** The name before `:menutranslate` was applied. */
    private readonly original = name,
  ) {
    const [label, ...rest] = name.split('\t');
    const marked = /^(?:[^&]|&&)*&(?=[^&])/.exec(label);
    this.display = displayed(name);
    this.shortcut = marked ? characterAt(label, marked[0].length) : undefined;
    this.accelerator = rest.length > 0 ? rest.join('\t') : undefined;
  }

  get isSeparator(): boolean {
    return /^-.*-$/s.test(this.display);
  }

  isNamed(name: ByteString): boolean {
    const wanted = name.split('\t')[0];
    return [this.name, this.original].some((each) => each.split('\t')[0] === wanted || displayed(each) === wanted);
  }

  existsIn(modes: readonly MenuMode[]): boolean {
    return modes.some((mode) => this.actions.has(mode)) || this.children.some((child) => child.existsIn(modes));
  }

  /** This menu and all below it. */
  all(): Menu[] {
    return [this, ...this.children.flatMap((child) => child.all())];
  }
}

function displayed(name: ByteString): ByteString {
  return name.split('\t')[0].replace(/&(.)/gs, '$1');
}

export const menusOf = attached((_editor: Editor) => ({
  root: new Menu('', 0),
  /** By the lower-case displayed name. */
  translations: new Map<ByteString, ByteString>(),
  /** The default menu is made when menus are first used. */
  hasDefaults: false,
}));

export function translationKey(name: ByteString): ByteString {
  return asciiLowerCase(displayed(name));
}

/** Cuts a path at its dots. A backslash or CTRL-V quotes the next character. */
export function splitMenuPath(path: ByteString): ByteString[] {
  const names =
    path.replace(/\\[^]|<Tab>/gi, (token) => (token[0] === '<' ? '\t' : token)).match(/(?:[\\\x16][^]|[^.])*\.?/g) ??
    [];
  return names.filter((name) => name !== '').map((name) => name.replace(/[\\\x16]([^])|\.$/g, '$1'));
}

export function findChild(parent: Menu, name: ByteString): Menu | undefined {
  return parent.children.find((child) => child.isNamed(name));
}

/** Throws unless the path leads to a menu that exists in one of `modes`. */
export function requireMenu(root: Menu, names: readonly ByteString[], modes: readonly MenuMode[]): Menu {
  let menu = root;
  for (const name of names) {
    if (menu.actions.size > 0) throw notSubmenu();
    const child = findChild(menu, name);
    if (!child) throw new VimError(`E329: No menu "${name}"`);
    if (!child.existsIn(modes)) throw new VimError('E328: Menu only exists in another mode');
    menu = child;
  }
  return menu;
}

export function notSubmenu(): VimError {
  return new VimError('E327: Part of menu-item path is not sub-menu');
}

/** The item at a path, which is made if need be. Nothing is added if it fails. */
export function makeItem(editor: Editor, names: readonly ByteString[], priorities: readonly number[]): Menu {
  const { root, translations } = menusOf(editor);
  let menu = root;
  let depth = 0;
  for (let child; depth < names.length && (child = findChild(menu, names[depth])); depth++) menu = child;
  if (depth < names.length && menu.actions.size > 0) throw notSubmenu();
  if (depth === names.length && menu.children.length > 0)
    throw new VimError('E330: Menu path must not lead to a sub-menu');
  const added = names
    .slice(depth)
    .map(
      (name, index) =>
        new Menu(
          translations.get(translationKey(name)) ?? name,
          priorities[depth + index] || defaultMenuPriority,
          name,
        ),
    );
  if (added.some((each) => each.display === '')) throw new VimError('E792: Empty menu name');
  if (names.length === 1) throw new VimError('E331: Must not add menu items directly to menu bar');
  if (added.slice(0, -1).some((each) => each.isSeparator))
    throw new VimError('E332: Separator cannot be part of a menu path');
  for (const child of added) {
    menu.children.splice(menu.children.findLastIndex((other) => other.priority <= child.priority) + 1, 0, child);
    menu = child;
  }
  return menu;
}

/** Drops the menus that are left with nothing but a tip. */
export function prune(menu: Menu): void {
  menu.children = menu.children.filter((child) => child.existsIn(menuModes.slice(0, -1)));
  menu.children.forEach(prune);
}

/** The modes that a command's prefix, or a `{mode}` argument, stands for. */
export function modesForPrefix(prefix: string): readonly MenuMode[] {
  const groups: Readonly<Record<string, readonly MenuMode[]>> = {
    a: ['n', 'v', 's', 'o', 'i', 'c'],
    v: ['v', 's'],
    x: ['v'],
    '!': ['i', 'c'],
  };
  const single = menuModes.find((mode) => mode === prefix);
  return Object.hasOwn(groups, prefix) ? groups[prefix] : single ? [single] : ['n', 'v', 's', 'o'];
}
