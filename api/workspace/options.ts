import type { ApiRecord, ApiValue } from '../../server/editor/api-values.ts';
import { fireEvent, withoutAutocommands } from '../../server/editor/autocommands/fire.ts';
import { createBuffer } from '../../server/editor/buffers/list.ts';
import { discardBuffer, holding } from '../../server/editor/buffers/release.ts';
import type { Context } from '../../server/editor/context.ts';
import { VimError } from '../../server/editor/errors.ts';
import {
  getOption,
  optionNote,
  type OptionTarget,
  setOption,
  wasOptionSet,
} from '../../server/editor/options/access.ts';
import { allOptions, findOption, type Option } from '../../server/editor/options/registry.ts';
import { isAboutValue } from '../../server/editor/options/set-arguments.ts';
import { defaultOf, unsetValue } from '../../server/editor/options/storage.ts';
import type { Window } from '../../server/editor/window.ts';
import { withBuffer } from '../../server/editor/windows/current.ts';
import type { ByteString } from '../../server/text/bytes.ts';
import { defineApi } from '../declaration.ts';
import { exception, expected, invalidValue, typeName, validationError } from '../errors.ts';
import { t, type ValueOf } from '../types.ts';

const targetKeys = t.options({ scope: t.string, win: t.window, buf: t.buffer, filetype: t.string });

function requireOption(name: ByteString): Option {
  const option = findOption(name);
  if (!option) throw validationError(`Unknown option '${name}'`);
  return option;
}

function targetOf(
  option: Option,
  name: ByteString,
  { scope, win, buf, filetype }: ValueOf<typeof targetKeys>,
): OptionTarget {
  if (scope !== undefined && scope !== 'local' && scope !== 'global') throw expected('scope', "'local' or 'global'");
  if (filetype !== undefined && (scope || win || buf))
    throw validationError("cannot use 'filetype' with 'scope', 'buf' or 'win'");
  if (buf && scope === 'global') throw validationError("cannot use both global 'scope' and 'buf'");
  if (buf && win) throw validationError("cannot use both 'buf' and 'win'");
  if ((buf && option.owner !== 'buffer') || (win && option.owner !== 'window')) {
    const reach = option.owner === 'global' ? 'global' : `${option.globalLocal ? 'global ' : ''}${option.owner}-local`;
    throw validationError(`'${buf ? 'buf' : 'win'}' cannot be passed for ${reach} option '${name}'`);
  }
  return { scope: scope === 'global' ? 'global' : scope || buf ? 'local' : undefined, window: win, buffer: buf };
}

/** A flag that has no local value reads as nil. */
function read(ctx: Context, option: Option, target: OptionTarget): ApiValue {
  const value = getOption(ctx, option, target);
  return typeof value === typeof option.initial ? value : null;
}

function write(ctx: Context, option: Option, given: ApiValue, target: OptionTarget): void {
  if (typeof given === 'object' && given !== null) throw expected('value', 'valid option type', typeName(given));
  if (given === null && target.scope === 'global') throw exception('Cannot unset global option value');
  const value = typeof given === 'bigint' ? Number(given) : given;
  if (value !== null && typeof value !== typeof option.initial) {
    throw exception(
      `Invalid value for option '${option.name}': expected ${typeof option.initial}, got ${typeof value} ${typeof value === 'string' ? `"${value}"` : value}`,
    );
  }
  try {
    if (value !== null) setOption(ctx, option, value, target);
    else
      setOption(
        ctx,
        option,
        option.globalLocal ? unsetValue(option) : getOption(ctx, option, { ...target, scope: 'global' }),
        { ...target, scope: 'local' },
      );
  } catch (error) {
    throw error instanceof VimError && isAboutValue(error) ? exception(error.message) : error;
  }
}

/** The value that a buffer of this type would have. */
function readForFileType(ctx: Context, option: Option, filetype: ByteString): ApiValue {
  const buffer = withoutAutocommands(ctx, () => createBuffer(ctx, { listed: false, scratch: true }));
  try {
    return withBuffer(ctx, buffer, () => {
      buffer.options.filetype = filetype;
      holding(buffer, () => fireEvent(ctx, 'FileType', { match: filetype, file: '', force: true }));
      return read(ctx, option, {});
    });
  } finally {
    withoutAutocommands(ctx, () => discardBuffer(ctx, buffer, 'wipe'));
  }
}

function describe(ctx: Context, option: Option, target: OptionTarget): ApiRecord {
  const { origin } = optionNote(ctx, option, target);
  return {
    name: option.name,
    shortname: option.short ?? '',
    scope: option.owner === 'global' ? 'global' : option.owner.slice(0, 3),
    global_local: option.globalLocal ?? false,
    commalist: option.list === 'commas' || option.list === 'commaFlags',
    flaglist: option.list === 'flags' || option.list === 'commaFlags',
    was_set: wasOptionSet(ctx, option.name),
    last_set_sid: origin?.scriptId ?? 0,
    last_set_linenr: origin?.line ?? 0,
    last_set_chan: origin?.channel ?? 0,
    type: typeof option.initial,
    default: defaultOf(ctx.editor, option),
    allows_duplicates: !option.unique,
  };
}

/** For the old methods, each of which knows only the options of one scope. */
function optionOf(name: ByteString, owner: Option['owner']): Option {
  if (name === '') throw invalidValue('option name', '<empty>');
  const option = findOption(name);
  if (!option || !(option.owner === owner || (owner === 'global' && option.globalLocal)))
    throw invalidValue('option name', name);
  return option;
}

/** In a window, the old method and `win` alone never change what all windows share. */
const windowTarget = (option: Option, window: Window): OptionTarget => ({
  window,
  scope: option.globalLocal ? 'local' : undefined,
});

const retired = { since: 1, deprecatedSince: 11 };

export const optionMethods = [
  defineApi({
    name: 'nvim_get_option_value',
    since: 9,
    doc: 'The value of an option, in any scope.',
    params: { name: t.string, opts: targetKeys },
    returns: t.object,
    run: (ctx, { name, opts }) => {
      const option = requireOption(name);
      const target = targetOf(option, name, opts);
      return opts.filetype === undefined ? read(ctx, option, target) : readForFileType(ctx, option, opts.filetype);
    },
  }),
  defineApi({
    name: 'nvim_set_option_value',
    since: 9,
    doc: 'Sets an option, in any scope.',
    params: { name: t.string, value: t.object, opts: targetKeys },
    returns: t.void,
    run: (ctx, { name, value, opts }) => {
      const option = requireOption(name);
      const target = targetOf(option, name, opts);
      write(ctx, option, value, opts.win && !opts.scope ? windowTarget(option, opts.win) : target);
    },
  }),
  defineApi({
    name: 'nvim_get_all_options_info',
    since: 7,
    doc: 'Describes every option.',
    params: {},
    returns: t.dict,
    run: (ctx) => new Map(allOptions().map((option) => [option.name, describe(ctx, option, { scope: 'global' })])),
  }),
  defineApi({
    name: 'nvim_get_option_info2',
    since: 11,
    doc: 'Describes an option, and where it was last set.',
    params: { name: t.string, opts: targetKeys },
    returns: t.dict,
    run: (ctx, { name, opts }) =>
      describe(ctx, requireOption(name), {
        ...targetOf(requireOption(name), name, opts),
        scope: opts.scope as OptionTarget['scope'],
      }),
  }),
  defineApi({
    ...retired,
    name: 'nvim_get_option_info',
    since: 7,
    doc: 'Describes an option.',
    params: { name: t.string },
    returns: t.dict,
    run: (ctx, { name }) => {
      const option = findOption(name);
      if (!option) throw invalidValue('option (not found)', name);
      return describe(ctx, option, { scope: 'global' });
    },
  }),
  defineApi({
    ...retired,
    name: 'nvim_get_option',
    doc: 'The value of a global option.',
    params: { name: t.string },
    returns: t.object,
    run: (ctx, { name }) => read(ctx, optionOf(name, 'global'), { scope: 'global' }),
  }),
  defineApi({
    ...retired,
    name: 'nvim_set_option',
    doc: 'Sets the global value of an option.',
    params: { name: t.string, value: t.object },
    returns: t.void,
    run: (ctx, { name, value }) =>
      write(ctx, optionOf(name, findOption(name)?.owner ?? 'global'), value, { scope: 'global' }),
  }),
  defineApi({
    ...retired,
    name: 'nvim_buf_get_option',
    doc: 'The local value of an option of a buffer.',
    params: { buffer: t.buffer, name: t.string },
    returns: t.object,
    run: (ctx, { buffer, name }) => read(ctx, optionOf(name, 'buffer'), { buffer, scope: 'local' }),
  }),
  defineApi({
    ...retired,
    name: 'nvim_buf_set_option',
    doc: 'Sets an option for a buffer.',
    params: { buffer: t.buffer, name: t.string, value: t.object },
    returns: t.void,
    run: (ctx, { buffer, name, value }) =>
      write(ctx, optionOf(name, findOption(name)?.owner ?? 'buffer'), value, { buffer, scope: 'local' }),
  }),
  defineApi({
    ...retired,
    name: 'nvim_win_get_option',
    doc: 'The local value of an option of a window.',
    params: { window: t.window, name: t.string },
    returns: t.object,
    run: (ctx, { window, name }) => read(ctx, optionOf(name, 'window'), { window, scope: 'local' }),
  }),
  defineApi({
    ...retired,
    name: 'nvim_win_set_option',
    doc: 'Sets an option for a window.',
    params: { window: t.window, name: t.string, value: t.object },
    returns: t.void,
    run: (ctx, { window, name, value }) => {
      const option = optionOf(name, findOption(name)?.owner ?? 'window');
      write(ctx, option, value, windowTarget(option, window));
    },
  }),
];
