// User commands through the API.
import { type ApiRecord, type ApiValue, Callback } from '../../server/editor/api-values.ts';
import type { TextBuffer } from '../../server/editor/buffer.ts';
import type { Context } from '../../server/editor/context.ts';
import type { Editor } from '../../server/editor/editor.ts';
import { VimError } from '../../server/editor/errors.ts';
import {
  addressNames,
  defineUserCommand,
  readAddressKind,
  readCompletion,
} from '../../server/ex/user-commands/define.ts';
import { type UserCommand, userCommandsOf, type UserCommandTraits } from '../../server/ex/user-commands/table.ts';
import type { ByteString } from '../../server/text/bytes.ts';
import { defineApi } from '../declaration.ts';
import { exception, expected, invalidValue, typeName, validationError } from '../errors.ts';
import { t, type ValueOf } from '../types.ts';

const commandOptions = t.options({
  addr: t.object,
  bang: t.boolean,
  bar: t.boolean,
  complete: t.object,
  count: t.object,
  desc: t.object,
  force: t.boolean,
  keepscript: t.boolean,
  nargs: t.object,
  preview: t.object,
  range: t.object,
  register: t.boolean,
});
type CommandOptions = ValueOf<typeof commandOptions>;

/** Reads a value that `:command` would take too, with the API's error for a wrong one. */
function readWord<Result>(name: string, value: ApiValue, read: (word: ByteString) => Result): Result {
  if (typeof value !== 'string')
    throw expected(
      name,
      name === 'complete' ? 'Function or String' : 'String',
      name === 'complete' ? undefined : typeName(value),
    );
  try {
    return read(value);
  } catch (error) {
    throw error instanceof VimError ? invalidValue(name, value) : error;
  }
}

function readArgumentCount(value: ApiValue = 0): UserCommandTraits['argumentCount'] {
  const count = (['0', '1', '*', '?', '+'] as const).find(
    (known) => known === (typeof value === 'number' ? `${value}` : value),
  );
  if (count) return count;
  throw typeof value === 'number' || typeof value === 'string'
    ? invalidValue('nargs', value)
    : validationError("Invalid 'nargs'");
}

function readRangeTraits({ range, count, addr }: CommandOptions): Partial<UserCommandTraits> {
  if (range !== undefined && count !== undefined) throw validationError("Cannot use both 'range' and 'count'");
  let traits: Partial<UserCommandTraits> = {};
  if (range === true || range === '%') traits = { range: range === '%' ? 'all' : 'current', addresses: 'lines' };
  else if (typeof range === 'number') traits = { range: 'current', addresses: 'lines', defaultCount: range };
  else if (range !== undefined && range !== false) throw validationError("Invalid 'range'");
  if (count === true || typeof count === 'number') {
    traits = { range: 'current', addresses: 'other', takesCount: true, defaultCount: count === true ? 0 : count };
  } else if (count !== undefined && count !== false) throw validationError("Invalid 'count'");
  return addr === undefined
    ? traits
    : { range: 'current', ...traits, addresses: readWord('addr', addr, readAddressKind) };
}

function readTraits(options: CommandOptions): UserCommandTraits {
  const { bang, bar, register, keepscript, complete, preview } = options;
  const argumentCount = readArgumentCount(options.nargs);
  if (complete !== undefined && argumentCount === '0') throw validationError("'complete' used without 'nargs'");
  if (preview !== undefined && !(preview instanceof Callback)) throw expected('preview', 'Function', typeName(preview));
  const completion =
    complete instanceof Callback
      ? { complete: 'customlist', completer: complete }
      : complete !== undefined && readWord('complete', complete, readCompletion);
  return {
    argumentCount,
    bang,
    bar,
    register,
    keepsScript: keepscript,
    preview,
    ...readRangeTraits(options),
    ...completion,
  };
}

function create(
  ctx: Context,
  buffer: TextBuffer | undefined,
  name: ByteString,
  action: ApiValue,
  options: CommandOptions,
): void {
  if (!/^([A-Za-z][A-Za-z\d]*)?$/.test(name)) throw invalidValue('command name', name);
  if (!/^[A-Z]/.test(name)) throw invalidValue('command name (must start with uppercase)', name);
  const traits = readTraits(options);
  if (action instanceof Callback) traits.callback = action;
  else if (typeof action !== 'string') throw expected('command', 'Function or String');
  const replacement = typeof action === 'string' ? action : typeof options.desc === 'string' ? options.desc : '';
  defineUserCommand(ctx, { name, replacement, traits, buffer, replaces: options.force ?? true });
}

function remove(owner: Editor | TextBuffer, name: ByteString): void {
  if (!userCommandsOf(owner).delete(name)) throw exception(`Invalid command (not found): ${name}`);
}

function describe(command: UserCommand): ApiRecord {
  const { completer, range, defaultCount } = command;
  const address = Object.keys(addressNames).find(
    (name) => name !== 'lines' && addressNames[name][0] === command.addresses,
  );
  return {
    name: command.name,
    definition: command.replacement,
    script_id: command.origin.scriptId,
    bang: command.bang ?? false,
    bar: command.bar ?? false,
    register: command.register ?? false,
    keepscript: command.keepsScript ?? false,
    preview: command.preview,
    callback: command.callback,
    nargs: command.argumentCount,
    complete: completer instanceof Callback ? completer : (command.complete ?? null),
    complete_arg: typeof completer === 'string' ? completer : null,
    count: command.takesCount ? `${defaultCount}` : null,
    range: range === undefined ? null : range === 'all' ? '%' : `${defaultCount ?? '.'}`,
    addr: address ?? null,
  };
}

function describeAll(owner: Editor | TextBuffer): Map<ByteString, ApiValue> {
  return new Map([...userCommandsOf(owner)].map(([name, command]) => [name, describe(command)]));
}

const listOptions = t.options({ builtin: t.boolean });

export const userCommandMethods = [
  defineApi({
    name: 'nvim_create_user_command',
    since: 9,
    doc: 'Defines a global user command, from replacement text or a Lua function.',
    params: { name: t.string, cmd: t.object, opts: commandOptions },
    returns: t.void,
    run: (ctx, { name, cmd, opts }) => create(ctx, undefined, name, cmd, opts),
  }),
  defineApi({
    name: 'nvim_buf_create_user_command',
    since: 9,
    doc: 'Defines a user command for one buffer.',
    params: { buf: t.buffer, name: t.string, cmd: t.object, opts: commandOptions },
    returns: t.void,
    run: (ctx, { buf, name, cmd, opts }) => create(ctx, buf, name, cmd, opts),
  }),
  defineApi({
    name: 'nvim_del_user_command',
    since: 9,
    doc: 'Deletes a global user command.',
    params: { name: t.string },
    returns: t.void,
    run: (ctx, { name }) => remove(ctx.editor, name),
  }),
  defineApi({
    name: 'nvim_buf_del_user_command',
    since: 9,
    doc: 'Deletes a user command of one buffer.',
    params: { buf: t.buffer, name: t.string },
    returns: t.void,
    run: (_ctx, { buf, name }) => remove(buf, name),
  }),
  defineApi({
    name: 'nvim_get_commands',
    since: 4,
    doc: 'The global user commands, by name.',
    params: { opts: listOptions },
    returns: t.dict,
    run: (ctx, { opts }) => {
      if (opts.builtin) throw validationError('builtin=true not implemented');
      return describeAll(ctx.editor);
    },
  }),
  defineApi({
    name: 'nvim_buf_get_commands',
    since: 4,
    doc: 'The user commands of one buffer, by name.',
    params: { buf: t.buffer, opts: listOptions },
    returns: t.dict,
    run: (_ctx, { buf, opts }) => (opts.builtin ? {} : describeAll(buf)),
  }),
];
