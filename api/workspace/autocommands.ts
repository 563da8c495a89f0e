import { type ApiRecord, type ApiValue, Callback, isApiArray } from '../../server/editor/api-values.ts';
import { defineAutocommands, parsePatterns } from '../../server/editor/autocommands/define.ts';
import { allEvents, type EventName, findEvent } from '../../server/editor/autocommands/events.ts';
import { fireEvent, runningEvent } from '../../server/editor/autocommands/fire.ts';
import { type AutocommandPattern, bufferPattern } from '../../server/editor/autocommands/pattern.ts';
import { type Autocommand, autocommandsOf, defaultGroup } from '../../server/editor/autocommands/store.ts';
import type { TextBuffer } from '../../server/editor/buffer.ts';
import type { Context } from '../../server/editor/context.ts';
import { VimError } from '../../server/editor/errors.ts';
import { applyModelines } from '../../server/editor/options/modelines.ts';
import type { ByteString } from '../../server/text/bytes.ts';
import { defineApi } from '../declaration.ts';
import { exception, expected, invalidValue, required, typeName, validationError } from '../errors.ts';
import { readAs, t } from '../types.ts';

/** `buffer` is the older spelling of `buf`. */
const bufferKeys = { buf: t.object, buffer: t.object };
type BufferKeys = { readonly buf?: ApiValue; readonly buffer?: ApiValue; readonly pattern?: ApiValue };

function stringsOf(name: string, value: ApiValue): ByteString[] {
  if (typeof value === 'string') return [value];
  if (!isApiArray(value))
    throw expected(name, 'String or Array', name === 'event' && value === null ? undefined : typeName(value));
  return value.map((item) => {
    if (typeof item !== 'string') throw expected(`'${name}' item`, 'String', typeName(item));
    return item;
  });
}

function eventsOf(value: ApiValue): EventName[] {
  return stringsOf('event', value).map((name) => {
    const event = findEvent(name);
    if (!event) throw invalidValue('event', name);
    return event;
  });
}

function groupOf(ctx: Context, value: ApiValue | undefined): number | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== 'string' && typeof value !== 'number')
    throw expected('group', 'String or Integer', typeName(value));
  const store = autocommandsOf(ctx.editor);
  const group = store.findGroup(typeof value === 'string' ? value : (store.groupName(value) ?? ''));
  if (group === undefined) throw invalidValue('group', value);
  return group;
}

function bufferKeyOf({ buf, buffer, pattern }: BufferKeys): ApiValue | undefined {
  if (buf !== undefined && buffer !== undefined) throw validationError("Conflict: 'buf' not allowed with 'buffer'");
  if (pattern !== undefined && (buf ?? buffer) !== undefined)
    throw validationError("Conflict: 'pattern' not allowed with 'buf'");
  return buf ?? buffer;
}

function oneBufferOf(ctx: Context, keys: BufferKeys): TextBuffer | undefined {
  const value = bufferKeyOf(keys);
  return value === undefined ? undefined : readAs(ctx, t.buffer, keys.buf === undefined ? 'buffer' : 'buf', value);
}

/** `undefined` if neither patterns nor a buffer are given. */
function patternsOf(ctx: Context, keys: BufferKeys, buffers: readonly TextBuffer[]): AutocommandPattern[] | undefined {
  if (buffers.length > 0) return buffers.map(({ id }) => bufferPattern(id));
  return keys.pattern === undefined || keys.pattern === null
    ? undefined
    : stringsOf('pattern', keys.pattern).flatMap((list) => parsePatterns(ctx, list));
}

function hasPatternAmong(patterns: readonly AutocommandPattern[] | undefined, { pattern }: Autocommand): boolean {
  return patterns?.some(({ text }) => text === pattern.text) ?? true;
}

function describe(
  ctx: Context,
  { id, event, group, pattern, action, functionName, once, description }: Autocommand,
): ApiRecord {
  const isCommand = typeof action === 'string';
  return {
    id: id || undefined,
    group: group || undefined,
    group_name: autocommandsOf(ctx.editor).groupName(group),
    desc: description,
    event,
    command: isCommand ? action : '',
    callback: isCommand ? undefined : functionName === undefined ? action : `<vim function: ${functionName}>`,
    once,
    pattern: pattern.text,
    buflocal: pattern.bufferId !== undefined,
    buf: pattern.bufferId,
    buffer: pattern.bufferId,
  };
}

function actionOf(
  ctx: Context,
  command: ByteString | undefined,
  callback: ApiValue | undefined,
): Pick<Autocommand, 'action' | 'functionName'> {
  if (command !== undefined && callback !== undefined)
    throw validationError("Conflict: 'callback' not allowed with 'command'");
  if (command !== undefined) return { action: command };
  if (callback === undefined) throw required("'command' or 'callback'");
  if (callback instanceof Callback) return { action: callback };
  if (typeof callback !== 'string') throw expected('callback', 'Lua function or Vim function name', typeName(callback));
  return { action: ctx.ports.script.toCallback(ctx, callback), functionName: callback };
}

function deleteGroup(ctx: Context, name: ByteString): void {
  const store = autocommandsOf(ctx.editor);
  const group = store.findGroup(name);
  if (group === undefined) throw new VimError(`E367: No such group: "${name}"`);
  if (group === store.currentGroup) throw new VimError('E936: Cannot delete the current group');
  store.remove((autocommand) => autocommand.group === group);
  store.deleteGroup(group);
}

export const autocommandMethods = [
  defineApi({
    name: 'nvim_create_autocmd',
    since: 9,
    doc: 'Defines autocommands, and returns the ID that they share.',
    params: {
      event: t.object,
      opts: t.options({
        ...bufferKeys,
        callback: t.object,
        command: t.string,
        desc: t.string,
        group: t.object,
        nested: t.boolean,
        once: t.boolean,
        pattern: t.object,
      }),
    },
    returns: t.integer,
    run: (ctx, { event, opts }) => {
      const store = autocommandsOf(ctx.editor);
      const events = eventsOf(event);
      const action = actionOf(ctx, opts.command, opts.callback);
      const group = groupOf(ctx, opts.group) ?? defaultGroup;
      const patterns = patternsOf(ctx, opts, [oneBufferOf(ctx, opts) ?? []].flat());
      if (events.length === 0) throw required('event');
      const traits = {
        ...action,
        id: store.newId(),
        group,
        once: opts.once ?? false,
        nested: opts.nested ?? false,
        description: opts.desc,
      };
      defineAutocommands(ctx, events, patterns?.length ? patterns : parsePatterns(ctx, '*'), traits);
      return traits.id;
    },
  }),
  defineApi({
    name: 'nvim_get_autocmds',
    since: 9,
    doc: 'Describes the autocommands that fit all that is given.',
    params: { opts: t.options({ ...bufferKeys, event: t.object, group: t.object, pattern: t.object, id: t.integer }) },
    returns: t.arrayOf(t.dict),
    run: (ctx, { opts }) => {
      const group = groupOf(ctx, opts.group);
      if (opts.event !== undefined && typeof opts.event !== 'string' && !isApiArray(opts.event))
        throw expected('event', 'String or Array');
      const events = opts.event === undefined ? undefined : eventsOf(opts.event);
      const given = bufferKeyOf(opts) ?? [];
      if (!isApiArray(given) && t.buffer.id.read(given, ctx) === undefined)
        throw expected('buffer', 'Integer or Array', typeName(given));
      const items = isApiArray(given) ? given : [given];
      if (items.length > 256) throw validationError('Too many buffers (maximum of 256)');
      const buffers = items.map((item) => {
        const buffer = t.buffer.read(item, ctx);
        if (!buffer) throw expected('buffer', 'Integer', typeName(item));
        return buffer;
      });
      const patterns = patternsOf(ctx, opts, buffers);
      return allEvents()
        .filter((event) => events?.includes(event) ?? true)
        .flatMap((event) => autocommandsOf(ctx.editor).of(event))
        .filter(
          (found) =>
            found.group === (group ?? found.group) &&
            found.id === (opts.id ?? found.id) &&
            hasPatternAmong(patterns, found),
        )
        .map((found) => describe(ctx, found));
    },
  }),
  defineApi({
    name: 'nvim_del_autocmd',
    since: 9,
    doc: 'Removes the autocommands with an ID.',
    params: { id: t.integer },
    returns: t.void,
    run: (ctx, { id }) => {
      if (id <= 0) throw invalidValue('autocmd id', id);
      const removed = autocommandsOf(ctx.editor).remove((autocommand) => autocommand.id === id);
      // A `once` autocommand may delete itself, though it is gone by then.
      if (removed.length === 0 && !runningEvent(ctx)) throw exception('Failed to delete autocmd');
    },
  }),
  defineApi({
    name: 'nvim_clear_autocmds',
    since: 9,
    doc: 'Removes the autocommands of a group that fit all that is given.',
    params: { opts: t.options({ ...bufferKeys, event: t.object, group: t.object, pattern: t.object }) },
    returns: t.void,
    run: (ctx, { opts }) => {
      const events = opts.event === undefined ? [] : eventsOf(opts.event);
      const patterns = patternsOf(ctx, opts, [oneBufferOf(ctx, opts) ?? []].flat());
      const group = groupOf(ctx, opts.group) ?? defaultGroup;
      autocommandsOf(ctx.editor).remove(
        (found) => found.group === group && hasPatternAmong(patterns, found),
        events.length > 0 ? events : undefined,
      );
    },
  }),
  defineApi({
    name: 'nvim_exec_autocmds',
    since: 9,
    doc: 'Fires events.',
    params: {
      event: t.object,
      opts: t.options({ ...bufferKeys, group: t.object, modeline: t.boolean, pattern: t.object, data: t.object }),
    },
    returns: t.void,
    run: (ctx, { event, opts }) => {
      const events = eventsOf(event);
      const group = groupOf(ctx, opts.group);
      const buffer = oneBufferOf(ctx, opts);
      const matches = patternsOf(ctx, opts, [])?.map(({ text }) => text) ?? [];
      const fired = events.flatMap((name) =>
        (matches.length > 0 ? matches : [undefined]).map((match) =>
          fireEvent(ctx, name, { group, buffer, match, data: opts.data, force: true }),
        ),
      );
      if (fired.includes(true) && opts.modeline !== false) applyModelines(ctx);
    },
  }),
  defineApi({
    name: 'nvim_create_augroup',
    since: 9,
    doc: 'Finds or makes a group of autocommands, and by default empties it.',
    params: { name: t.string, opts: t.options({ clear: t.boolean }) },
    returns: t.integer,
    run: (ctx, { name, opts }) => {
      const store = autocommandsOf(ctx.editor);
      const isKnown = store.findGroup(name) !== undefined;
      const group = store.defineGroup(name);
      if (isKnown && opts.clear !== false) store.empty(group);
      return group;
    },
  }),
  defineApi({
    name: 'nvim_del_augroup_by_id',
    since: 9,
    doc: 'Removes a group with its autocommands.',
    params: { id: t.integer },
    returns: t.void,
    run: (ctx, { id }) =>
      deleteGroup(ctx, autocommandsOf(ctx.editor).groupName(id) ?? (id < 0 ? '--Deleted--' : '[NULL]')),
  }),
  defineApi({
    name: 'nvim_del_augroup_by_name',
    since: 9,
    doc: 'Removes a group with its autocommands.',
    params: { name: t.string },
    returns: t.void,
    run: (ctx, { name }) => deleteGroup(ctx, name),
  }),
];
