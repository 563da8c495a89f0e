import type { ApiRecord } from '../../server/editor/api-values.ts';
import type { TextBuffer } from '../../server/editor/buffer.ts';
import type { Context } from '../../server/editor/context.ts';
import { VimError } from '../../server/editor/errors.ts';
import type { Key } from '../../server/editor/mode.ts';
import {
  addMapping,
  isTooLong,
  type MappingPlace,
  readLeftSide,
  readRightSide,
  removeMapping,
} from '../../server/modes/mappings/definition.ts';
import { mappingRecord } from '../../server/modes/mappings/description.ts';
import { mapModes, modesForLetter } from '../../server/modes/mappings/mapping.ts';
import { tableOf } from '../../server/modes/mappings/table.ts';
import type { ByteString } from '../../server/text/bytes.ts';
import { defineApi } from '../declaration.ts';
import { exception, validationError } from '../errors.ts';
import { t, type ValueOf } from '../types.ts';

const keymapOptions = t.options({
  noremap: t.boolean,
  nowait: t.boolean,
  silent: t.boolean,
  script: t.boolean,
  expr: t.boolean,
  unique: t.boolean,
  callback: t.callback,
  desc: t.string,
  replace_keycodes: t.boolean,
});

interface Keymap {
  readonly buf?: TextBuffer;
  readonly mode: ByteString;
  readonly lhs: ByteString;
}

function placeOf(mode: ByteString, buffer: TextBuffer | undefined): MappingPlace {
  const kind = /^[!ic]a/.test(mode) ? 'abbreviations' : 'mappings';
  return { kind, modes: modesForLetter(mode.charAt(0)) || mapModes, buffer };
}

function readKeymap(ctx: Context, { buf: buffer, mode, lhs }: Keymap): [MappingPlace, Key[]] {
  const keys = readLeftSide(ctx, lhs);
  if (isTooLong(keys)) throw validationError(`LHS exceeds maximum map length: ${lhs}`);
  if (!/^(?:[!ic]a|[!nvxsoilct]?)$/.test(mode)) throw validationError(`Invalid mode shortname: "${mode}"`);
  if (keys.length === 0) throw validationError('Invalid (empty) LHS');
  return [placeOf(mode, buffer), keys];
}

/** These methods give editor errors without `Vim:` in front. */
function withBareErrors(action: () => void): void {
  try {
    action();
  } catch (error) {
    throw error instanceof VimError ? exception(error.message) : error;
  }
}

function setKeymap(ctx: Context, keymap: Keymap & { rhs: ByteString; opts: ValueOf<typeof keymapOptions> }): void {
  const { opts } = keymap;
  if (opts.replace_keycodes && !opts.expr) throw validationError('"replace_keycodes" requires "expr"');
  const source = opts.callback ? '' : keymap.rhs;
  const action = {
    rhs: readRightSide(ctx, source),
    source,
    callback: opts.callback,
    remap: opts.script ? 'script' : opts.noremap ? 'none' : 'all',
    isSilent: !!opts.silent,
    isNoWait: !!opts.nowait,
    isExpression: !!opts.expr,
    replacesKeyCodes: !!opts.replace_keycodes,
    description: opts.desc,
    origin: ctx.ports.script.currentOrigin(ctx),
  } as const;
  withBareErrors(() => addMapping(ctx, ...readKeymap(ctx, keymap), action, opts.unique ? keymap.lhs : undefined));
}

function deleteKeymap(ctx: Context, keymap: Keymap): void {
  withBareErrors(() => removeMapping(ctx, ...readKeymap(ctx, keymap), false));
}

function getKeymaps(ctx: Context, { buf: buffer, mode }: Omit<Keymap, 'lhs'>): ApiRecord[] {
  const { kind, modes } = placeOf(mode, buffer);
  return tableOf(ctx, kind, buffer)
    .all()
    .filter((mapping) => mapping.modes & modes && !mapping.isShadow)
    .map((mapping) => mappingRecord(mapping, buffer?.id ?? 0));
}

export const keymapMethods = [
  defineApi({
    name: 'nvim_set_keymap',
    since: 6,
    doc: 'Define a global mapping or abbreviation.',
    params: { mode: t.string, lhs: t.string, rhs: t.string, opts: keymapOptions },
    returns: t.void,
    run: setKeymap,
  }),
  defineApi({
    name: 'nvim_buf_set_keymap',
    since: 6,
    doc: 'Define a mapping or abbreviation for one buffer.',
    params: { buf: t.buffer, mode: t.string, lhs: t.string, rhs: t.string, opts: keymapOptions },
    returns: t.void,
    run: setKeymap,
  }),
  defineApi({
    name: 'nvim_del_keymap',
    since: 6,
    doc: 'Remove a global mapping or abbreviation.',
    params: { mode: t.string, lhs: t.string },
    returns: t.void,
    run: deleteKeymap,
  }),
  defineApi({
    name: 'nvim_buf_del_keymap',
    since: 6,
    doc: "Remove one of a buffer's mappings or abbreviations.",
    params: { buf: t.buffer, mode: t.string, lhs: t.string },
    returns: t.void,
    run: deleteKeymap,
  }),
  defineApi({
    name: 'nvim_get_keymap',
    since: 3,
    doc: 'The global mappings of a mode.',
    params: { mode: t.string },
    returns: t.arrayOf(t.dict),
    run: getKeymaps,
  }),
  defineApi({
    name: 'nvim_buf_get_keymap',
    since: 3,
    doc: "A buffer's own mappings of a mode.",
    params: { buf: t.buffer, mode: t.string },
    returns: t.arrayOf(t.dict),
    run: getKeymaps,
  }),
];
