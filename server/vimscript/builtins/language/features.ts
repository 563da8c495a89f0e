// `has()`
import { release } from 'node:os';
import { isatty } from 'node:tty';
import { attached } from '../../../editor/attached.ts';
import type { Context } from '../../../editor/context.ts';
import type { Editor } from '../../../editor/editor.ts';
import { apiVersion } from '../../../editor/version.ts';
import { uisOf } from '../../../screen/ui/ui.ts';
import { asciiLowerCase, type ByteString } from '../../../text/bytes.ts';
import { toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';

/** What Neovim always has. Plugins choose between code for Vim and for Neovim by these. */
const constantFeatures = `acl arabic autochdir autocmd browsefilter byte_offset cindent cmdline_compl cmdline_hist cmdwin
  comments conceal cursorbind cursorshape dialog_con diff digraphs eval ex_extra extra_search file_in_path filterpipe
  find_in_path float folding fork gettext iconv insert_expand jumplist keymap lambda langmap linebreak
  lispindent listcmds localmap menu mksession modify_fname mouse multi_byte multi_lang nanotime num64 nvim packages
  path_extra persistent_undo profile quickfix reltime rightleft scrollbind shada showcmd cmdline_info signs smartindent
  spell startuptime statusline syntax system tablineat tag_binary termguicolors terminfo textobjects timers title
  user-commands user_commands vartabs vertsplit vimd vimscript-1 virtualedit visual visualextra vreplace wildignore
  wildmenu windows winaltkeys writebackup xattr`;

/** The newest Vim release, and patch of it, that the interface covers. */
const vimRelease = [9, 1, 2000];

function isAtLeast(ours: readonly number[], wanted: readonly number[]): boolean {
  const index = wanted.findIndex((part, place) => part !== ours[place]);
  return index < 0 || ours[index] > wanted[index];
}

const conditions: Readonly<Record<string, ((ctx: Context) => boolean) | undefined>> = {
  unix: () => process.platform !== 'win32',
  linux: () => process.platform === 'linux',
  bsd: () => process.platform.endsWith('bsd'),
  mac: () => process.platform === 'darwin',
  macunix: () => process.platform === 'darwin',
  win32: () => process.platform === 'win32',
  win64: () => process.platform === 'win32',
  wsl: () => /microsoft/i.test(release()),
  fname_case: () => process.platform !== 'darwin' && process.platform !== 'win32',
  ttyin: (ctx) => isatty(0) || uisOf(ctx.seat).some(({ terminal }) => terminal.hasInput),
  ttyout: (ctx) => isatty(1) || uisOf(ctx.seat).some(({ terminal }) => terminal.hasOutput),
  multi_byte_encoding: () => true,
  vim_starting: (ctx) => ctx.editor.phase === 'starting',
  gui_running: (ctx) => uisOf(ctx.seat).some(({ terminal }) => !terminal.hasOutput),
};

type FeatureTest = (ctx: Context) => boolean;

const addedTestsOf = attached((_editor: Editor) => new Map<ByteString, FeatureTest>());

export function addFeatureTests(editor: Editor, tests: Readonly<Record<string, FeatureTest>>): void {
  for (const [name, test] of Object.entries(tests)) addedTestsOf(editor).set(name, test);
}

function hasFeature(ctx: Context, name: ByteString): boolean {
  const neovim = /^nvim-(\d+(?:\.\d+){0,2})$|^nvim-(\d+\.\d+\.\d+)\./.exec(name);
  if (neovim)
    return isAtLeast(
      [apiVersion.major, apiVersion.minor, apiVersion.patch],
      (neovim[1] ?? neovim[2]).split('.').map(Number),
    );
  const patch = /^patch-(\d\.\d\.\d+) *$/.exec(name)?.[1].split('.').map(Number);
  // A release after that of `v:version` is not claimed as a whole, only patch by patch.
  if (patch) return isAtLeast(vimRelease, patch) && (patch[2] > 0 || isAtLeast([8, 1], patch.slice(0, 2)));
  if (/^patch\d+$/.test(name)) return Number(name.slice('patch'.length)) <= 2424;
  if (Object.hasOwn(conditions, name)) return conditions[name]?.(ctx) ?? false;
  return addedTestsOf(ctx.editor).get(name)?.(ctx) ?? constantFeatures.split(/\s+/).includes(name);
}

export const featureBuiltins = [
  defineBuiltin({
    signature: 'has(feature)',
    doc: 'Whether the editor has a feature, is of a version, or runs on a system.',
    base: 0,
    isFast: true,
    run: (ctx, [feature]) => Number(hasFeature(ctx, asciiLowerCase(toText(feature)))),
  }),
];
