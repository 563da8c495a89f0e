import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { loadColorScheme, resetHighlights } from '../../../editor/highlights/color-scheme.ts';
import {
  brightening,
  hasSettings,
  parseSetting,
  readSettings,
  settingsOf,
} from '../../../editor/highlights/definition.ts';
import { type Group, groupTableOf, partOfKey } from '../../../editor/highlights/group-table.ts';
import { findHighlightGroup, highlightGroupId } from '../../../editor/highlights/groups.ts';
import { isFilteredOut, type MessageChunk, showListing, showMessage } from '../../../editor/messages.ts';
import { setOptionDefault, wasOptionSet } from '../../../editor/options/access.ts';
import { colorCountOf } from '../../../screen/ui/ui.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { defineEx } from '../../declaration.ts';

const sampleColumn = 15;
const settingsColumn = 19;

function splitWord(text: ByteString): [word: ByteString, rest: ByteString] {
  const [head, word] = /^([^ \t]*)[ \t]*/.exec(text) as RegExpExecArray;
  return [word, text.slice(head.length)];
}

function isAbbreviationOf(keyword: string, word: ByteString): boolean {
  return word !== '' && keyword.startsWith(word);
}

function describeGroup(ctx: Context, group: Group): MessageChunk[][] {
  const { name, definition, id } = group;
  const lines: MessageChunk[][] = [[{ text: `${name} `.padEnd(sampleColumn) }, { text: 'xxx', highlight: id }]];
  let column = lines[0][0].text.length + 3;
  // Only what is shown is broken into rows: captured text keeps each group on one line.
  const columns = ctx.execution.silence > 0 || ctx.ports.display.hasExternalMessages(ctx) ? Infinity : ctx.seat.columns;
  const add = (label: ByteString, value: ByteString, startsLine: boolean): void => {
    const length = label.length + value.length;
    if (startsLine || (column + length + 1 >= columns && lines[0].length > 2)) {
      lines.push([]);
      column = 0;
    }
    const gap = ' '.repeat(Math.max(1, settingsColumn - column));
    lines[lines.length - 1].push({ text: gap }, { text: label, highlight: 'Directory' }, { text: value });
    column = (column + gap.length + length) % columns;
  };
  const settings = settingsOf(definition);
  for (const [key, value] of settings) add(`${key}=`, value, false);
  if (definition.link > 0)
    add('links to', ` ${groupTableOf(ctx.editor).get(definition.link).name}`, settings.length > 0);
  else if (settings.length === 0) lines[0].push({ text: ' cleared' });
  const origin = ctx.options.verbose > 0 && group.origin && ctx.ports.script.describeOrigin(ctx, group.origin);
  if (origin) lines.push([{ text: `\tLast set from ${origin}` }]);
  return lines;
}

function listGroups(ctx: Context, groups: readonly Group[]): void {
  const shown = groups.filter((group) => !isFilteredOut(ctx, group.name));
  showListing(
    ctx,
    shown.flatMap((group) => describeGroup(ctx, group)),
  );
}

function isDefined(group: Group, countsLink: boolean): boolean {
  return !group.isCleared && (hasSettings(group.definition) || (countsLink && group.definition.link > 0));
}

function linkGroup(ctx: Context, argument: ByteString, isDefault: boolean, isForced: boolean): void {
  const [from, rest] = splitWord(argument);
  const [to, extra] = splitWord(rest);
  if (to === '') throw new VimError(`E412: Not enough arguments: ":highlight link ${argument}"`);
  if (extra !== '') throw new VimError(`E413: Too many arguments: ":highlight link ${argument}"`);
  const table = groupTableOf(ctx.editor);
  const group = table.get(highlightGroupId(ctx, from));
  const link = to.startsWith('NONE') ? 0 : highlightGroupId(ctx, to);
  const origin = ctx.ports.script.currentOrigin(ctx);
  if (isDefault && (isForced || group.defaultLink === 0)) {
    group.defaultLink = link;
    group.defaultLinkOrigin = origin;
  }
  if (link > 0 && !isForced && isDefined(group, isDefault)) {
    if (isDefault || origin.scriptId > 0) return;
    throw new VimError('E414: Group has settings, highlight link ignored');
  }
  table.define(group, { ...group.definition, link });
  group.userParts = [...new Set([...group.userParts, 'link' as const])];
  group.origin = origin;
}

/** Unless the user chose 'background', it follows the terminal background of Normal. */
function guessBackground(ctx: Context, color: number): void {
  if (color < 0 || color >= 16 || ctx.options.termguicolors || wasOptionSet(ctx, 'background')) return;
  const background = color < 7 || color === 8 ? 'dark' : 'light';
  if (background === ctx.options.background) return;
  setOptionDefault(ctx, 'background', background);
  groupTableOf(ctx.editor).applyDefaults(background === 'light');
}

function defineGroup(ctx: Context, group: Group, settings: ByteString): void {
  const table = groupTableOf(ctx.editor);
  group.origin = ctx.ports.script.currentOrigin(ctx);
  for (const setting of readSettings(settings)) {
    if (setting.key === 'none') {
      table.clear(group);
      continue;
    }
    const colorCount = colorCountOf(ctx.seat);
    const fields = {
      ...parseSetting(setting, table.normal, colorCount),
      ...brightening(setting, group.definition, colorCount),
    };
    table.define(group, { ...group.definition, ...fields, link: 0 });
    group.userParts = [...new Set([...group.userParts, partOfKey(setting.key)])];
    if (setting.key === 'ctermbg' && group.name === 'Normal') guessBackground(ctx, group.definition.terminalBackground);
  }
}

function highlight(ctx: Context, argument: ByteString, isForced: boolean): void {
  const table = groupTableOf(ctx.editor);
  if (argument === '') return listGroups(ctx, table.groups);
  const isDefault = isAbbreviationOf('default', splitWord(argument)[0]);
  const [name, rest] = splitWord(isDefault ? splitWord(argument)[1] : argument);
  if (isAbbreviationOf('link', name)) return linkGroup(ctx, rest, isDefault, isForced);
  if (name === '' || isAbbreviationOf('clear', name)) {
    if (rest === '') return resetHighlights(ctx);
    const group = table.get(highlightGroupId(ctx, splitWord(rest)[0]));
    if (!isDefault || !isDefined(group, true)) table.clear(group);
  } else if (rest === '') {
    const id = findHighlightGroup(ctx, name);
    if (id === 0) throw new VimError(`E411: Highlight group not found: ${name}`);
    listGroups(ctx, [table.get(id)]);
  } else {
    const group = table.get(highlightGroupId(ctx, name));
    if (!isDefault || !isDefined(group, true)) defineGroup(ctx, group, rest);
  }
}

export const highlightCommands = [
  defineEx({
    name: 'hi[ghlight]',
    doc: 'Define, link, clear or list highlight groups.',
    accepts: ['bang', 'argument', 'bar'],
    allowedIn: ['sandbox', 'locked'],
    complete: 'highlight',
    run: (ctx, { argument, bang }) => highlight(ctx, argument, bang),
  }),
  defineEx({
    name: 'colo[rscheme]',
    doc: 'Load a colour scheme, or name the current one.',
    accepts: ['oneWord', 'argument', 'bar'],
    allowedIn: ['locked'],
    complete: 'color',
    run: (ctx, { argument }) => {
      if (argument === '') {
        const name = ctx.editor.variables.get('colors_name');
        showMessage(ctx, typeof name === 'string' ? name : 'default', { kind: 'list_cmd' });
      } else if (!loadColorScheme(ctx, argument)) throw new VimError(`E185: Cannot find color scheme '${argument}'`);
    },
  }),
];
