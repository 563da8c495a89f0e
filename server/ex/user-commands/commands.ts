// `:command`, `:delcommand` and `:comclear`.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { isFilteredOut, type MessageContent, showListing, showMessage } from '../../editor/messages.ts';
import { lastSetLines } from '../../editor/scripts.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { describeKeys } from '../../text/keys.ts';
import { defineEx, type ExCommand } from '../declaration.ts';
import { isCommandEnd } from '../line/modifiers.ts';
import { addressNames, defineUserCommand, readAddressKind, readCompletion } from './define.ts';
import { type UserCommand, userCommandsOf, type UserCommandTraits, visibleUserCommands } from './table.ts';

type Attributes = UserCommandTraits & { isLocal?: boolean };

function readDefaultCount(attributes: Attributes, value: ByteString): void {
  if (attributes.defaultCount !== undefined) throw new VimError('E177: Count cannot be specified twice');
  if (!/^-?\d+$/.test(value)) throw new VimError('E178: Invalid default value for count');
  attributes.defaultCount = Math.max(Number(value), 0);
}

/** In the order in which abbreviations are tried. */
const attributeReaders: Readonly<Record<string, (attributes: Attributes, value: ByteString | undefined) => void>> = {
  bang: (attributes) => (attributes.bang = true),
  buffer: (attributes) => (attributes.isLocal = true),
  register: (attributes) => (attributes.register = true),
  keepscript: (attributes) => (attributes.keepsScript = true),
  bar: (attributes) => (attributes.bar = true),
  nargs: (attributes, value) => {
    const count = (['0', '1', '*', '?', '+'] as const).find((known) => known === value);
    if (!count) throw new VimError('E176: Invalid number of arguments');
    attributes.argumentCount = count;
  },
  range: (attributes, value) => {
    attributes.range = value === '%' ? 'all' : 'current';
    attributes.addresses ??= 'lines';
    if (value !== undefined && value !== '%') readDefaultCount(attributes, value);
  },
  count: (attributes, value) => {
    attributes.range ??= 'current';
    attributes.addresses ??= 'other';
    attributes.takesCount = true;
    if (value !== undefined) readDefaultCount(attributes, value);
    attributes.defaultCount ??= 0;
  },
  complete: (attributes, value) => {
    if (value === undefined) throw new VimError('E179: Argument required for -complete');
    Object.assign(attributes, readCompletion(value));
  },
  addr: (attributes, value) => {
    if (value === undefined) throw new VimError('E179: Argument required for -addr');
    attributes.range ??= 'current';
    attributes.addresses = readAddressKind(value);
  },
};

function readAttribute(attributes: Attributes, word: ByteString): void {
  if (word === '') throw new VimError('E175: No attribute specified');
  const [, typed = '', value] = /^([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
  const names = Object.keys(attributeReaders).slice(value === undefined ? 0 : 5);
  const name = names.find((known) => known.startsWith(typed.toLowerCase()));
  if (!name) throw new VimError(`E181: Invalid attribute: ${word}`);
  attributeReaders[name](attributes, value);
}

function describeRange({ range, defaultCount, takesCount }: UserCommand): string {
  if (!range) return '';
  if (takesCount) return `${defaultCount}c`;
  return range === 'all' ? '%' : `${defaultCount ?? '.'}`;
}

function listingRow(ctx: Context, command: UserCommand): MessageContent {
  const isLocal = userCommandsOf(ctx.editor).get(command.name) !== command;
  const marks = [command.bang && '!', command.register && '"', isLocal && 'b', command.bar && '|'].filter(Boolean);
  const address = Object.values(addressNames).find(([kind]) => kind !== 'lines' && kind === command.addresses)?.[1];
  const complete = typeof command.completer === 'object' ? '<Lua function>' : command.complete;
  // Each field starts at its column, or one blank after a field that is too long.
  let rest = '';
  const fields = [command.argumentCount, describeRange(command), address, complete, ''];
  [22, 27, 30, 35, 47].forEach((column, index) => {
    rest = `${rest} `.padEnd(column - 4 - command.name.length) + (fields[index] ?? '');
  });
  const description = describeKeys(command.replacement);
  const definition = command.callback
    ? command.callback.describe() + (description && `\n${' '.repeat(47)}${description}`)
    : description;
  return [
    { text: marks.join('').padEnd(4) },
    { text: command.name, highlight: 'Directory' },
    { text: rest + definition },
  ];
}

function listCommands(ctx: Context, prefix: ByteString): void {
  const commands = visibleUserCommands(ctx).filter(({ name }) => name.startsWith(prefix) && !isFilteredOut(ctx, name));
  if (commands.length === 0) return showMessage(ctx, 'No user-defined commands found', { history: true });
  showListing(ctx, [
    [{ text: '    Name              Args Address Complete    Definition', highlight: 'Title' }],
    ...commands.flatMap((command) => [listingRow(ctx, command), ...lastSetLines(ctx, command.origin)]),
  ]);
}

function runCommandCommand(ctx: Context, { argument, bang }: ExCommand): void {
  const attributes: Attributes = { argumentCount: '0' };
  let rest = argument;
  while (rest.startsWith('-')) {
    const length = rest.search(/[ \t]|$/);
    readAttribute(attributes, rest.slice(1, length));
    rest = rest.slice(skipBlanks(rest, length));
  }
  const name = /^(?:[A-Za-z][A-Za-z\d]*)?/.exec(rest)?.[0] ?? '';
  const start = skipBlanks(rest, name.length);
  if (start === name.length && !isCommandEnd(rest, start)) throw new VimError('E182: Invalid command name');
  if (rest === argument && isCommandEnd(rest, start)) return listCommands(ctx, name);
  if (!/^[A-Z]/.test(name)) throw new VimError('E183: User defined commands must start with an uppercase letter');
  if ('Next'.startsWith(name)) throw new VimError('E841: Reserved name, cannot be used for user defined command');
  const { isLocal, ...traits } = attributes;
  if (traits.complete && traits.argumentCount === '0') {
    throw new VimError('E1208: -complete used without allowing arguments');
  }
  const buffer = isLocal ? ctx.buffer : undefined;
  defineUserCommand(ctx, { name, replacement: rest.slice(start), traits, buffer, replaces: bang });
}

export const userCommandCommands = [
  defineEx({
    name: 'com[mand]',
    doc: 'Define a user command, or list those whose names start with the argument.',
    accepts: ['bang', 'argument'],
    allowedIn: ['locked'],
    run: runCommandCommand,
  }),
  defineEx({
    name: 'delc[ommand]',
    doc: 'Delete a user command.',
    accepts: ['bang', 'requiredArgument', 'bar'],
    allowedIn: ['locked'],
    run: (ctx, { argument }) => {
      const name = argument.replace(/^-buffer[ \t]+/, '');
      if (userCommandsOf(ctx.buffer).delete(name)) return;
      if (name !== argument) throw new VimError(`E1237: No such user-defined command in current buffer: ${name}`);
      if (!userCommandsOf(ctx.editor).delete(name)) throw new VimError(`E184: No such user-defined command: ${name}`);
    },
  }),
  defineEx({
    name: 'comc[lear]',
    doc: 'Delete the global user commands and those of the current buffer.',
    accepts: ['bar'],
    allowedIn: ['locked'],
    run: (ctx) => {
      userCommandsOf(ctx.editor).clear();
      userCommandsOf(ctx.buffer).clear();
    },
  }),
];
