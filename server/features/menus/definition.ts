// Defining, listing and removing menus.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { type MessageContent, showListing } from '../../editor/messages.ts';
import { defineEx, type ExDeclaration } from '../../ex/declaration.ts';
import { describeRightSide, translateKeys } from '../../modes/mappings/notation.ts';
import { broadcast } from '../../screen/ui/ui.ts';
import type { ByteString } from '../../text/bytes.ts';
import { invalidArgument } from '../../vimscript/arguments.ts';
import {
  makeItem,
  type Menu,
  type MenuAction,
  type MenuMode,
  menuModes,
  menusOf,
  modesForPrefix,
  prune,
  requireMenu,
  splitMenuPath,
  translationKey,
} from './tree.ts';

/** The prefix of the defining command, the item of the PopUp menu, and its keys. */
const defaultItems = [
  ['a', 'Open in web browser', 'gx'],
  ['a', 'Inspect', '<Cmd>Inspect<CR>'],
  ['a', 'Go to definition', '<Cmd>lua vim.lsp.buf.definition()<CR>'],
  ['a', 'Show Diagnostics', '<Cmd>lua vim.diagnostic.open_float()<CR>'],
  ['a', 'Show All Diagnostics', '<Cmd>lua vim.diagnostic.setqflist()<CR>'],
  ['a', 'Configure Diagnostics', '<Cmd>help vim.diagnostic.config()<CR>'],
  ['a', '-1-', '<Nop>'],
  ['v', 'Cut', '"+x'],
  ['v', 'Copy', '"+y'],
  ['a', 'Paste', '"+gP'],
  ['v', 'Paste', '"+P'],
  ['v', 'Delete', '"_x'],
  ['n', 'Select All', 'ggVG'],
  ['v', 'Select All', 'gg0oG$'],
  ['i', 'Select All', '<C-Home><C-O>VG'],
  ['a', '-2-', '<Nop>'],
  ['a', 'How-to disable mouse', '<Cmd>help disable-mouse<CR>'],
];

export function menuRoot(ctx: Context): Menu {
  const state = menusOf(ctx.editor);
  for (const [prefix, name, keys] of state.hasDefaults ? [] : defaultItems) {
    setActions(ctx, makeItem(ctx.editor, ['PopUp', name], []), prefix, keys, {
      remap: keys === 'gx' ? 'all' : 'none',
      isSilent: false,
    });
  }
  state.hasDefaults = true;
  return state.root;
}

/** The keys of `:amenu` are for Normal mode, so the other modes first leave themselves, and then return. */
function setActions(
  ctx: Context,
  item: Menu,
  prefix: string,
  text: ByteString,
  flags: Pick<MenuAction, 'remap' | 'isSilent'>,
): void {
  const keys = prefix === 't' ? text : /^<nop>$/i.test(text) ? '' : translateKeys(ctx, text);
  for (const mode of modesForPrefix(prefix)) {
    const isWrapped = prefix === 'a' && keys !== '' && mode !== 'n';
    const wrapped = mode === 'i' ? `\x1c\x0f${keys}` : `\x03${keys}\x1c\x07`;
    item.actions.set(mode, { ...flags, keys: isWrapped ? wrapped : keys, isEnabled: true });
  }
}

function listing(menu: Menu, modes: readonly MenuMode[], depth: number): MessageContent[] {
  if (!menu.existsIn(modes)) return [];
  const indent = '  '.repeat(Math.max(0, depth));
  const title = [
    { text: `${indent}${menu.priority} ` },
    { text: menu.name.replaceAll('\t', '^I'), highlight: 'Directory' },
  ];
  const actions = menuModes.flatMap((mode) => {
    const action = modes.includes(mode) && menu.actions.get(mode);
    if (!action) return [];
    const flags =
      { all: ' ', none: '*', script: '&' }[action.remap] +
      (action.isSilent ? 's' : ' ') +
      (action.isEnabled && mode !== 't' ? ' ' : '-');
    return `${indent}    ${mode}${flags} ${action.keys === '' ? '<Nop>' : describeRightSide(action.keys)}`;
  });
  return [
    ...(depth < 0 ? [] : [title]),
    ...actions,
    ...menu.children.flatMap((child) => listing(child, modes, depth + 1)),
  ];
}

const syntax =
  /^((?:<(?:script|silent|special)>[ \t]*)*)(?:icon=(?:\\.|\S)*[ \t]*)?(?:([\d.]+)[ \t]+)?(?:(enable|disable)[ \t]+)?((?:[\\\x16].|[^ \t])*)[ \t]*(.*)/s;

function runMenuCommand(ctx: Context, prefix: string, kind: string, argument: ByteString, priority: number): void {
  const [, flags, priorities, toggle, path, text] = syntax.exec(argument) ?? [];
  if (path.startsWith('.')) throw invalidArgument(argument);
  const modes = modesForPrefix(prefix);
  const names = path === '*' ? [] : splitMenuPath(path);
  const root = menuRoot(ctx);
  if (text !== '' && (kind === 'un' || toggle)) throw new VimError(`E488: Trailing characters: ${text}`);
  if (toggle) {
    const target = requireMenu(root, names.at(-1) === '*' ? names.slice(0, -1) : names, menuModes);
    for (const menu of target.all())
      for (const [mode, action] of menu.actions) if (modes.includes(mode)) action.isEnabled = toggle === 'enable';
  } else if (kind === 'un') {
    for (const menu of requireMenu(root, names, modes).all()) for (const mode of modes) menu.actions.delete(mode);
    prune(root);
  } else if (text === '') {
    const lines = listing(requireMenu(root, names, modes), modes, names.length === 0 ? -1 : 0);
    showListing(ctx, [[{ text: '--- Menus ---', highlight: 'Title' }], ...lines]);
  } else {
    const item = makeItem(ctx.editor, names, priorities?.split('.').map(Number) ?? [priority]);
    const remap = flags.includes('<script>') ? 'script' : kind === 'nore' ? 'none' : 'all';
    setActions(ctx, item, prefix, text, { remap, isSilent: flags.includes('<silent>') });
  }
}

const commandNames = `me[nu] noreme[nu] unme[nu] am[enu] an[oremenu] aun[menu] tm[enu] tu[nmenu] tlm[enu] tln[oremenu] tlu[nmenu]
  ${[...'nvxsoic'].map((mode) => `${mode}me[nu] ${mode}noreme[nu] ${mode}unme[nu]`).join(' ')}`;

function menuCommand(name: string): ExDeclaration {
  const [, prefix, kind = ''] = /^(.*?)(nore|un)?menu$/.exec(name.replace(/[[\]]/g, '')) ?? [];
  const subject = prefix === 't' ? 'tips of menus' : 'menus, in the modes that the prefix names';
  return defineEx({
    name,
    doc:
      kind === 'un'
        ? `Remove ${subject}.`
        : `Define or list ${subject}${kind === 'nore' ? ', without remapping' : ''}.`,
    range: kind === 'un' ? undefined : 'current',
    addresses: 'other',
    accepts: ['argument', 'bar', 'noComment', 'keepCtrlV', 'zero', ...(prefix === '' ? (['bang'] as const) : [])],
    allowedIn: ['locked'],
    complete: 'menu',
    run: (ctx, { bang, argument, addressCount, range }) => {
      runMenuCommand(
        ctx,
        bang ? '!' : prefix,
        kind,
        kind === 'un' ? argument.replace(/[ \t]+$/, '') : argument,
        addressCount > 0 ? range.last : 0,
      );
      if (kind === 'un' || /[^\\]\s+\S/.test(argument)) broadcast(ctx, 'update_menu');
    },
  });
}

export const menuDefinitionCommands: readonly ExDeclaration[] = [
  ...commandNames.split(/\s+/).map(menuCommand),
  defineEx({
    name: 'menut[ranslate]',
    doc: 'Give a menu name a translation for menus that are defined later, or `clear` all translations.',
    accepts: ['argument', 'bar', 'noComment', 'keepCtrlV'],
    allowedIn: ['locked'],
    run: (ctx, { argument }) => {
      const { translations } = menusOf(ctx.editor);
      const [from, to] = (argument.match(/(?:[\\\x16].|[^ \t])+/gs) ?? []).map((name) => splitMenuPath(name).join('.'));
      if (from === 'clear' && to === undefined) return translations.clear();
      if (to === undefined) throw invalidArgument();
      translations.set(translationKey(from), to);
    },
  }),
];
