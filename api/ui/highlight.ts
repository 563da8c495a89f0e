import type { ApiRecord, ApiValue } from '../../server/editor/api-values.ts';
import type { Context } from '../../server/editor/context.ts';
import {
  allColors,
  hexColor,
  type NamedColor,
  noColor,
  parseColor,
  parseTerminalColor,
} from '../../server/editor/highlights/colors.ts';
import { type Definition, emptyDefinition, hasSettings, styleOf } from '../../server/editor/highlights/definition.ts';
import { groupTableOf } from '../../server/editor/highlights/group-table.ts';
import { findHighlightGroup, highlightGroupId, toGroupId } from '../../server/editor/highlights/groups.ts';
import { normalStyle, paletteOf } from '../../server/editor/highlights/palette.ts';
import { resolveGroup, windowHighlightsOf } from '../../server/editor/highlights/resolve.ts';
import { addAttributes, type AttributeName, attributeNames } from '../../server/editor/highlights/style.ts';
import { attributeRecord, colorRecord, styleRecord } from '../../server/editor/highlights/style-record.ts';
import { defineApi } from '../declaration.ts';
import { expected, invalidValue, outOfRange, validationError } from '../errors.ts';
import { readAs, t, type ValueOf } from '../types.ts';

const attributeKeys = Object.fromEntries(attributeNames.map((name) => [name, t.boolean])) as Record<
  AttributeName,
  typeof t.boolean
>;

const settingsType = t.options({
  ...attributeKeys,
  fg: t.object,
  bg: t.object,
  sp: t.object,
  foreground: t.object,
  background: t.object,
  special: t.object,
  ctermfg: t.object,
  ctermbg: t.object,
  cterm: t.dict,
  blend: t.integer,
  link: t.object,
  link_global: t.object,
  default: t.boolean,
  force: t.boolean,
  update: t.boolean,
});

function readAttributes(old: number, settings: Partial<Record<AttributeName, boolean>>): number {
  return attributeNames.reduce((attributes, name, index) => {
    if (settings[name] === undefined) return attributes;
    return settings[name] ? addAttributes(attributes, 1 << index) : attributes & ~(1 << index);
  }, old);
}

function readColor(key: string, value: ApiValue | undefined, old: NamedColor | undefined): NamedColor | undefined {
  if (value === undefined) return old;
  if (typeof value === 'number') return value < 0 ? undefined : hexColor(value);
  if (typeof value !== 'string') throw expected(key, 'String or Integer');
  if (/^(none)?$/i.test(value)) return undefined;
  const color = parseColor(value);
  if (!color) throw invalidValue('highlight color', value);
  return color;
}

function readTerminalColor(key: string, value: ApiValue | undefined, old: number): number {
  if (value === undefined || typeof value === 'number') return value ?? old;
  if (typeof value !== 'string') throw expected(key, 'String or Integer');
  const color = value === '' ? noColor : parseTerminalColor(value);
  if (color === undefined) throw invalidValue('highlight color', value);
  return color;
}

function readLink(ctx: Context, value: ApiValue | undefined): number {
  if (typeof value === 'string') return highlightGroupId(ctx, value);
  const id = value === undefined ? 0 : readAs(ctx, t.integer, 'link', value);
  return groupTableOf(ctx.editor).has(id) ? id : 0;
}

function readDefinition(ctx: Context, settings: ValueOf<typeof settingsType>, old: Definition): Definition {
  const { blend = old.blend, cterm } = settings;
  if (settings.blend !== undefined && (blend < 0 || blend > 100)) throw outOfRange('blend');
  const terminalSettings = cterm ? readAs(ctx, t.options(attributeKeys), 'cterm', cterm) : settings;
  return {
    attributes: readAttributes(old.attributes, settings),
    foreground: readColor('fg', settings.fg ?? settings.foreground, old.foreground),
    background: readColor('bg', settings.bg ?? settings.background, old.background),
    special: readColor('sp', settings.sp ?? settings.special, old.special),
    isBoldWithColor: true,
    terminalAttributes: readAttributes(old.terminalAttributes, {
      ...terminalSettings,
      fg_indexed: false,
      bg_indexed: false,
    }),
    terminalForeground: readTerminalColor('ctermfg', settings.ctermfg, old.terminalForeground),
    terminalBackground: readTerminalColor('ctermbg', settings.ctermbg, old.terminalBackground),
    blend,
    link: readLink(ctx, settings.link_global ?? settings.link),
    isLinkGlobal: settings.link_global !== undefined,
    isDefault: settings.default,
  };
}

function setHighlight(ctx: Context, namespace: number, id: number, settings: ValueOf<typeof settingsType>): void {
  const table = groupTableOf(ctx.editor);
  const group = table.get(id);
  const old = namespace === 0 ? group.definition : table.namespaces.get(namespace)?.get(id);
  const definition = readDefinition(ctx, settings, (settings.update && old) || emptyDefinition);
  const isTaken = old !== undefined && (namespace !== 0 || (!group.isCleared && (hasSettings(old) || old.link > 0)));
  if (settings.default && isTaken && !settings.force) return;
  if (namespace !== 0) return table.defineIn(namespace, id, definition);
  table.define(group, definition);
  group.origin = ctx.ports.script.currentOrigin(ctx);
  if (definition.link === 0) return;
  group.userParts = [...new Set([...group.userParts, 'link' as const])];
  if (settings.default) Object.assign(group, { defaultLink: definition.link, defaultLinkOrigin: group.origin });
}

function describe(ctx: Context, definition: Definition): ApiRecord {
  const table = groupTableOf(ctx.editor);
  const style = styleOf(definition, table.normal);
  return {
    ...attributeRecord(style.attributes),
    ...colorRecord({
      fg: style.foreground,
      bg: style.background,
      sp: style.special,
      ctermfg: style.terminalForeground,
      ctermbg: style.terminalBackground,
      blend: style.blend,
    }),
    cterm: style.terminalAttributes === 0 ? undefined : attributeRecord(style.terminalAttributes),
    link: definition.link > 0 ? table.get(definition.link).name : undefined,
    default: definition.isDefault || undefined,
  };
}

/** `undefined` for a group that the namespace does not define. */
function describeGroup(ctx: Context, namespace: number, id: number, keepsLink: boolean): ApiRecord | undefined {
  const table = groupTableOf(ctx.editor);
  const overrides = table.namespaces.get(namespace);
  const own = namespace === 0 ? table.get(id).definition : overrides?.get(id);
  return own && describe(ctx, keepsLink ? own : resolveGroup(table, id, overrides).definition);
}

function describeStyle(ctx: Context, id: number, isRgb: boolean): ApiRecord {
  const palette = paletteOf(ctx);
  return styleRecord(palette.styles.get(palette.group(id)), isRgb);
}

export const highlightMethods = [
  defineApi({
    name: 'nvim_set_hl',
    since: 7,
    doc: 'Defines a highlight group, globally or in a namespace.',
    params: { ns_id: t.integer, name: t.string, val: settingsType },
    returns: t.void,
    run: (ctx, { ns_id, name, val }) => {
      const id = toGroupId(ctx, name);
      if (id === 0) throw invalidValue('highlight name', name);
      setHighlight(ctx, ns_id, id, val);
    },
  }),
  defineApi({
    name: 'nvim_get_hl',
    since: 11,
    doc: 'The definition of one highlight group of a namespace, or of all by name.',
    params: {
      ns_id: t.integer,
      opts: t.options({ id: t.integer, name: t.string, link: t.boolean, create: t.boolean }),
    },
    returns: t.dict,
    run: (ctx, { ns_id, opts: { name, id, link = true, create = true } }) => {
      const table = groupTableOf(ctx.editor);
      if (name !== undefined && !create && table.find(name) === 0) return {};
      const wanted = name === undefined ? id : toGroupId(ctx, name);
      if (wanted !== undefined) {
        if (!table.has(wanted)) throw validationError('Highlight id out of bounds');
        return describeGroup(ctx, ns_id, wanted, link) ?? {};
      }
      const all = new Map<string, ApiValue>();
      for (const group of table.groups) {
        const record = describeGroup(ctx, ns_id, group.id, link);
        if (record && (ns_id !== 0 || !group.isUntouched)) all.set(group.name, record);
      }
      return all;
    },
  }),
  defineApi({
    name: 'nvim_get_hl_id_by_name',
    since: 7,
    doc: 'The id of a highlight group, which is made if it is new.',
    params: { name: t.string },
    returns: t.integer,
    run: (ctx, { name }) => highlightGroupId(ctx, name),
  }),
  defineApi({
    name: 'nvim_get_hl_by_id',
    since: 3,
    deprecatedSince: 9,
    doc: 'The effective colours and attributes of a group, by its id.',
    params: { hl_id: t.integer, rgb: t.boolean },
    returns: t.dict,
    run: (ctx, { hl_id, rgb }) => {
      if (!groupTableOf(ctx.editor).has(hl_id)) throw invalidValue('highlight id', hl_id);
      return describeStyle(ctx, hl_id, rgb);
    },
  }),
  defineApi({
    name: 'nvim_get_hl_by_name',
    since: 3,
    deprecatedSince: 9,
    doc: 'The effective colours and attributes of a group, by its name.',
    params: { name: t.string, rgb: t.boolean },
    returns: t.dict,
    run: (ctx, { name, rgb }) => {
      const id = findHighlightGroup(ctx, name);
      if (id === 0) throw invalidValue('highlight name', name);
      return describeStyle(ctx, id, rgb);
    },
  }),
  defineApi({
    name: 'nvim_get_hl_ns',
    since: 12,
    doc: 'The highlight namespace that is active everywhere, or in one window.',
    params: { opts: t.options({ winid: t.window }) },
    returns: t.integer,
    run: (ctx, { opts: { winid } }) =>
      winid ? windowHighlightsOf(ctx, winid).namespace : groupTableOf(ctx.editor).activeNamespace,
  }),
  defineApi({
    name: 'nvim_set_hl_ns',
    since: 10,
    doc: 'Makes the highlights of a namespace apply everywhere.',
    params: { ns_id: t.integer },
    returns: t.void,
    run: (ctx, { ns_id }) => {
      if (ns_id < 0) throw invalidValue('namespace', ns_id);
      groupTableOf(ctx.editor).activeNamespace = ns_id;
    },
  }),
  defineApi({
    name: 'nvim_set_hl_ns_fast',
    since: 10,
    doc: 'Switches the highlight namespace in the middle of a frame, from a decoration provider.',
    fast: true,
    params: { ns_id: t.integer },
    returns: t.void,
    run: (ctx, { ns_id }) => void (groupTableOf(ctx.editor).frameNamespace = ns_id),
  }),
  defineApi({
    name: 'nvim_win_set_hl_ns',
    since: 10,
    doc: "Makes the highlights of a namespace apply in one window, in the place of 'winhighlight'.",
    params: { win: t.window, ns_id: t.integer },
    returns: t.void,
    run: (ctx, { win, ns_id }) => {
      if (ns_id < -1) throw invalidValue('namespace', '');
      windowHighlightsOf(ctx, win).namespace = ns_id;
    },
  }),
  defineApi({
    name: 'nvim_get_color_by_name',
    since: 1,
    doc: 'The RGB value of a colour name or of `#rrggbb`; -1 if there is none.',
    params: { name: t.string },
    returns: t.integer,
    run: (ctx, { name }) => {
      const value = parseColor(name)?.value ?? noColor;
      return typeof value === 'number' ? value : normalStyle(ctx)[value === 'fg' ? 'foreground' : 'background'];
    },
  }),
  defineApi({
    name: 'nvim_get_color_map',
    since: 1,
    doc: 'The RGB values of all colour names.',
    params: {},
    returns: t.dict,
    run: () => new Map([...allColors().values()].map(({ name, value }) => [name, value])),
  }),
];
