// One window as the commands that bring it back.
import { type ArgumentList, argumentName } from '../../editor/buffers/argument-list.ts';
import { hasNoFile } from '../../editor/buffers/kinds.ts';
import { windowsShowing } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import { cursorCell } from '../../editor/geometry/columns.ts';
import type { Option } from '../../editor/options/registry.ts';
import type { Window } from '../../editor/window.ts';
import { withWindow } from '../../editor/windows/current.ts';
import { absolutePath, pathBelow, withTilde } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { escapeFileName, unescapeFileName } from '../../text/file-pattern.ts';
import { maxColumn } from '../../text/position.ts';
import { visitFolds } from '../folds/tree.ts';
import { foldsOf } from '../folds/window-folds.ts';
import { keyCommands, localOptionCommands, stringLiteral } from './settings.ts';

export interface Recipe {
  /** The items of 'sessionoptions' or 'viewoptions'. */
  readonly parts: ReadonlySet<string>;
  readonly isSession: boolean;
  /** The directory that will be current when the file is sourced, if that is certain. */
  readonly base?: ByteString;
}

/** A buffer's name as an argument of a command. */
export function fileArgument(ctx: Context, { base }: Recipe, path: ByteString): ByteString {
  const relative = base === undefined ? undefined : pathBelow(base, path);
  const name = escapeFileName(relative ?? withTilde(ctx.editor.process, path));
  return relative?.startsWith('~') ? `./${name}` : name.replace(/^\\~/, '~');
}

export function argumentCommands(
  ctx: Context,
  recipe: Recipe,
  command: string,
  { entries }: ArgumentList,
): ByteString[] {
  const paths = entries.map((entry) => absolutePath(ctx.editor.process, argumentName(ctx.editor, entry)));
  return [command, '%argdel', ...paths.map((path) => `$argadd ${fileArgument(ctx, recipe, path)}`)];
}

function editCommands(ctx: Context, recipe: Recipe, { buffer, alternate }: Window): ByteString[] {
  if (buffer.program?.restoringCommand) return [buffer.program.restoringCommand];
  const name = fileArgument(ctx, recipe, buffer.name);
  const hasFile = buffer.name !== '' && (!hasNoFile(buffer) || buffer.options.buftype === 'terminal');
  const edit = `if bufexists(fnamemodify(${stringLiteral(unescapeFileName(name))}, ":p")) | buffer ${name} | else | edit ${name} | endif`;
  const isShownOnce = windowsShowing(ctx.editor, buffer).length === 1 && buffer.options.buftype !== 'terminal';
  const commands = hasFile
    ? [isShownOnce && recipe.isSession ? `edit ${name}` : edit]
    : ['enew', ...(buffer.name === '' ? [] : [`file ${escapeFileName(buffer.shortName)}`])];
  // The new job has renamed the buffer, and other windows look for it by its old name.
  if (buffer.options.buftype === 'terminal' && hasFile) commands.push(`silent! keepalt file ${name}`);
  if (buffer.isHelp && hasFile) commands.push('setlocal buftype=help nobuflisted');
  const keepsAlternate =
    recipe.isSession &&
    alternate?.name &&
    alternate.options.buflisted &&
    (recipe.parts.has('terminal') || alternate.options.buftype !== 'terminal');
  return keepsAlternate ? [...commands, `balt ${fileArgument(ctx, recipe, alternate.name)}`] : commands;
}

function foldCommands(window: Window): ByteString[] {
  const state = foldsOf(window);
  const made: ByteString[] = [];
  const opened: ByteString[] = [];
  const closed: ByteString[] = [];
  const isManual = window.options.foldmethod === 'manual';
  visitFolds(state.folds, (fold, depth) => {
    const isClosed = state.isClosed(fold, depth);
    made.unshift(`sil! ${fold.first},${fold.last}fold`);
    // Each fold is opened from the outside in, and then closed again from the inside out.
    opened.push(`${fold.first}`, 'sil! normal! zo');
    if (isClosed) closed.unshift(`sil! ${fold.first},${fold.last}foldclose`);
  });
  let isAsByLevel = true;
  visitFolds(
    state.folds,
    (fold, depth) => void (isAsByLevel &&= state.isClosed(fold, depth) === depth > window.options.foldlevel),
  );
  return [
    ...(isManual ? ['silent! normal! zE', ...made] : []),
    'let &fdl = &fdl',
    ...(isAsByLevel ? [] : [...opened, ...closed]),
  ];
}

function cursorCommands(ctx: Context, window: Window): ByteString[] {
  const { cursor, topLine, height, width, leftColumn, wantedColumn } = window;
  const cell = cursorCell(ctx, window);
  const top =
    height > 0
      ? `${cursor.line} - ((${cursor.line - topLine} * winheight(0) + ${height >> 1}) / ${height})`
      : `${cursor.line}`;
  const toColumn =
    wantedColumn === maxColumn ? 'normal! $' : cursor.column === 0 ? 'normal! 0' : `normal! 0${cell + 1}|`;
  const scrolledSideways = [
    `let s:c = ${cell + 1} - ((${cell - leftColumn} * winwidth(0) + ${width >> 1}) / ${Math.max(1, width)})`,
    'if s:c > 0',
    `  exe 'normal! ' . s:c . '|zs' . ${cell + 1} . '|'`,
    'else',
    `  ${toColumn}`,
    'endif',
  ];
  return [
    `let s:l = ${top}`,
    'if s:l < 1 | let s:l = 1 | endif',
    'keepjumps exe s:l',
    'normal! zt',
    `keepjumps ${cursor.line}`,
    ...(leftColumn > 0 && cursor.column > 0 ? scrolledSideways : [toColumn]),
  ];
}

/** With `edits`, the commands also put the buffer into the current window. */
export function viewCommands(ctx: Context, recipe: Recipe, window: Window, edits: boolean): ByteString[] {
  const { parts, isSession } = recipe;
  const { argumentList, argumentIndex, buffer, directory } = window;
  const hasOptions = parts.has('options') || parts.has('localoptions');
  const hasText = buffer.name !== '' && !hasNoFile(buffer);
  const isWanted = (option: Option): boolean =>
    hasOptions ||
    (parts.has('folds') &&
      option.name.startsWith('fold') &&
      option.name !== 'foldcolumn' &&
      option.name !== 'foldtext');
  return [
    ...(argumentList.id === 0 ? ['argglobal'] : argumentCommands(ctx, recipe, 'arglocal', argumentList)),
    ...(isSession && argumentIndex > 0 && argumentIndex < argumentList.entries.length
      ? [`${argumentIndex + 1}argu`]
      : []),
    ...(edits ? editCommands(ctx, recipe, window) : []),
    ...(hasOptions ? withWindow(ctx, window, () => keyCommands(ctx, 'buffer')) : []),
    ...localOptionCommands(ctx, window, isWanted),
    ...(parts.has('folds') && hasText ? foldCommands(window) : []),
    ...((isSession || parts.has('cursor')) && (hasText || !edits) ? cursorCommands(ctx, window) : []),
    ...(directory.path && (isSession || parts.has('curdir'))
      ? [`lcd ${fileArgument(ctx, { ...recipe, base: undefined }, directory.path)}`]
      : []),
  ];
}
