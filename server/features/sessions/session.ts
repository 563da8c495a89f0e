// All tab pages and windows as the commands that bring them back.
import { Float } from '../../../protocol/values.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { globalArgumentsOf } from '../../editor/buffers/argument-list.ts';
import { hasNoFile } from '../../editor/buffers/kinds.ts';
import { allBuffers, isShownElsewhere } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import { directoryFor } from '../../editor/windows/directories.ts';
import type { Frame } from '../../editor/windows/frame.ts';
import { bufferLine } from '../../ex/commands/workspace/buffer-listing.ts';
import type { ByteString } from '../../text/bytes.ts';
import { stringLiteral } from './settings.ts';
import { argumentCommands, fileArgument, type Recipe, viewCommands } from './view.ts';

function isSaved({ parts }: Recipe, buffer: TextBuffer): boolean {
  if (buffer.options.buftype === 'terminal') return parts.has('terminal') && buffer.program?.restoringCommand !== null;
  if (buffer.name === '' || hasNoFile(buffer)) return parts.has('blank');
  return !buffer.isHelp || parts.has('help');
}

function savedWindows(recipe: Recipe, frame: Frame): Window[] {
  return frame.windows().filter(({ buffer }) => isSaved(recipe, buffer));
}

function variableCommands(ctx: Context): ByteString[] {
  return [...ctx.editor.variables.entries].flatMap(([name, value]) => {
    if (!/^[A-Z].*[a-z]/.test(name)) return [];
    if (typeof value === 'string') return [`let ${name} = ${stringLiteral(value)}`];
    const number = value instanceof Float ? value.value.toExponential().replace(/^(-?\d)e/, '$1.0e') : value;
    return typeof number === 'string' || typeof number === 'number' || typeof number === 'bigint'
      ? [`let ${name} = ${number}`]
      : [];
  });
}

function bufferCommands(ctx: Context, recipe: Recipe): ByteString[] {
  const isWanted = (buffer: TextBuffer): boolean =>
    buffer.name !== '' &&
    buffer.options.buflisted &&
    !buffer.program?.restoringCommand &&
    isSaved(recipe, buffer) &&
    (recipe.parts.has('buffers') || isShownElsewhere(ctx.editor, buffer, undefined));
  return allBuffers(ctx.editor)
    .filter(isWanted)
    .map((buffer) => `badd +${bufferLine(ctx, buffer)} ${fileArgument(ctx, recipe, buffer.name)}`);
}

/** Splits the current window into the shape of `frame`, and ends in its last window. */
function splitCommands(recipe: Recipe, frame: Frame): ByteString[] {
  const children = frame.children.filter((child) => savedWindows(recipe, child).length > 0);
  if (children.length === 0) return [];
  const [split, back] = frame.axis === 'height' ? ['split', 'k'] : ['vsplit', 'h'];
  return [
    ...children.slice(1).flatMap(() => ['wincmd _ | wincmd |', `belowright ${split}`]),
    ...(children.length > 1 ? [`${children.length - 1}wincmd ${back}`] : []),
    ...children.flatMap((child, index) => [...(index > 0 ? ['wincmd w'] : []), ...splitCommands(recipe, child)]),
  ];
}

function sizeCommands(ctx: Context, recipe: Recipe, { layout }: TabPage, windows: readonly Window[]): ByteString[] {
  if (windows.length <= 1) return [];
  if (!recipe.parts.has('winsize') || windows.length < layout.windows().length) return ['wincmd ='];
  const { rows, columns } = ctx.seat;
  return windows.flatMap(({ frame, height, width }, index) => [
    ...(frame && frame.height < layout.height
      ? [`exe '${index + 1}resize ' . ((&lines * ${height} + ${rows >> 1}) / ${rows})`]
      : []),
    ...(width < columns
      ? [`exe 'vert ${index + 1}resize ' . ((&columns * ${width} + ${columns >> 1}) / ${columns})`]
      : []),
  ]);
}

const keptSizes = ['winminheight', 'winminwidth'] as const;

function tabPageCommands(ctx: Context, recipe: Recipe, tabPage: TabPage): ByteString[] {
  const windows = savedWindows(recipe, tabPage.layout);
  const sizes = sizeCommands(ctx, recipe, tabPage, windows);
  const { path } = tabPage.directory;
  const current = windows.indexOf(tabPage.window) + 1;
  return [
    ...splitCommands(recipe, tabPage.layout),
    ...(windows.length > 1
      ? ['wincmd t', 'set winminheight=0', 'set winheight=1', 'set winminwidth=0', 'set winwidth=1']
      : []),
    ...sizes,
    ...(path && recipe.parts.has('curdir') ? [`tcd ${fileArgument(ctx, { ...recipe, base: undefined }, path)}`] : []),
    ...windows.flatMap((window) => [
      ...viewCommands(ctx, recipe, window, true),
      ...(windows.length > 1 ? ['wincmd w'] : []),
    ]),
    ...(current > 1 ? [`${current}wincmd w`] : []),
    ...sizes,
  ];
}

function directoryCommands(ctx: Context, recipe: Recipe): ByteString[] {
  if (recipe.parts.has('sesdir')) return ['exe "cd " . fnameescape(expand("<sfile>:p:h"))'];
  return recipe.parts.has('curdir')
    ? [`cd ${fileArgument(ctx, { ...recipe, base: undefined }, directoryFor(ctx))}`]
    : [];
}

/** `folder` is where the session file goes. */
export function sessionCommands(ctx: Context, parts: ReadonlySet<string>, folder: ByteString): ByteString[] {
  const { options, seat } = ctx;
  const tabPages = parts.has('tabpages') ? seat.tabPages : [ctx.tabPage];
  const recipe: Recipe = {
    parts,
    isSession: true,
    base: parts.has('sesdir') ? folder : parts.has('curdir') ? directoryFor(ctx) : undefined,
  };
  const movesAbout =
    options.autochdir ||
    tabPages.some((tabPage) => [tabPage, ...tabPage.windows].some(({ directory }) => directory.path));
  const inWindows = movesAbout ? { ...recipe, base: undefined } : recipe;
  const isSplit = tabPages.some(({ layout }) => savedWindows(recipe, layout).length > 1);
  return [
    'let v:this_session=expand("<sfile>:p")',
    'doautoall SessionLoadPre',
    ...(parts.has('globals') ? variableCommands(ctx) : []),
    'silent only',
    ...(parts.has('tabpages') ? ['silent tabonly'] : []),
    ...directoryCommands(ctx, recipe),
    "if expand('%') == '' && !&modified && line('$') <= 1 && getline(1) == ''",
    "  let s:wipebuf = bufnr('%')",
    'endif',
    'let s:shortmess_save = &shortmess',
    'set shortmess+=aoO',
    ...(isSplit ? keptSizes.map((name) => `let s:save_${name} = &${name}`) : []),
    ...bufferCommands(ctx, recipe),
    ...argumentCommands(ctx, recipe, 'argglobal', globalArgumentsOf(ctx.editor)),
    ...(parts.has('resize') ? [`set lines=${seat.rows} columns=${seat.columns}`] : []),
    ...tabPages.slice(1).map(() => 'tabnew +setlocal\\ bufhidden=wipe'),
    ...(tabPages.length > 1 ? ['tabrewind'] : []),
    ...tabPages.flatMap((tabPage, index) => [
      ...(index > 0 ? ['tabnext'] : []),
      ...tabPageCommands(ctx, inWindows, tabPage),
    ]),
    ...(parts.has('tabpages') ? [`tabnext ${tabPages.indexOf(ctx.tabPage) + 1}`] : []),
    "if exists('s:wipebuf') && empty(win_findbuf(s:wipebuf)) && bufexists(s:wipebuf) && bufname(s:wipebuf) == ''",
    "  silent exe 'bwipe ' . s:wipebuf",
    'endif',
    'unlet! s:wipebuf',
    `set winheight=${options.winheight} winwidth=${options.winwidth}`,
    'let &shortmess = s:shortmess_save',
    ...(isSplit ? keptSizes.map((name) => `let &${name} = s:save_${name}`) : []),
    'let s:extra = expand("<sfile>:p:r") . "x.vim"',
    'if filereadable(s:extra) | exe "source " . fnameescape(s:extra) | endif',
  ];
}
