import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { showListing } from '../../editor/messages.ts';
import { defineEx } from '../../ex/declaration.ts';
import { findFileBuffer } from '../../files/buffers/names.ts';
import { shortPath } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { unescapeFileName } from '../../text/file-pattern.ts';
import { invalidArgument } from '../../vimscript/arguments.ts';
import {
  attributeNames,
  defineSign,
  describeDefinition,
  requireDefinition,
  signDefinitionsOf,
  undefineSign,
} from './definitions.ts';
import { buffersWithSigns, findSigns, jumpToSign, placeSign, type SignFilter, unplaceSigns } from './placement.ts';

interface Placement {
  /** `*` stands for every sign. */
  id?: number | '*';
  line?: number;
  name?: ByteString;
  group?: ByteString;
  priority?: number;
  buffer?: TextBuffer;
}

/** Leading zeros do not count in a sign's name. */
function signName(text: ByteString): ByteString {
  if (text === '') throw new VimError('E156: Missing sign name');
  return text.replace(/^0+(?=.)/, '');
}

function define(ctx: Context, argument: ByteString): void {
  const [name = '', ...settings] = argument.match(/(?:\\[^]|[^ \t])+/g) ?? [];
  const attributes = settings.map((setting) => {
    const [, key, value] = /^(\w+)=(.*)/s.exec(setting) ?? [];
    if (!attributeNames.includes(key)) throw invalidArgument(setting);
    return [key, unescapeFileName(value)] as const;
  });
  defineSign(ctx, signName(name), new Map(attributes));
}

function list(ctx: Context, argument: ByteString): void {
  const definitions =
    argument === '' ? [...signDefinitionsOf(ctx.editor).values()] : [requireDefinition(ctx, signName(argument))];
  showListing(
    ctx,
    definitions.map((definition) => {
      const attributes = describeDefinition(ctx, definition).map(
        ([key, value]) => ` ${key}=${value}${key === 'icon' ? ' (not supported)' : ''}`,
      );
      return `sign ${definition.name}${attributes.join('')}`;
    }),
  );
}

function readPlacement(ctx: Context, argument: ByteString): Placement {
  const [head, id] = /^(?:(\d+|\*)(?:[ \t]+|$))?/.exec(argument) ?? [''];
  const placement: Placement = { id: id === '*' || id === undefined ? id : Number(id) };
  for (let rest = argument.slice(head.length); rest !== '';) {
    const [whole, key, value] = /^(\w+)=(\S*)[ \t]*/.exec(rest) ?? [];
    if (key === 'file' || key === 'buffer')
      return { ...placement, buffer: namedBuffer(ctx, key, rest.slice(key.length + 1).replace(/[ \t]+$/, '')) };
    if (key === 'line' || key === 'priority') placement[key] = parseInt(value) || 0;
    else if (key === 'name') placement.name = value.replace(/^0+(?=.)/, '');
    else if (key === 'group' && value !== '') placement.group = value;
    else throw invalidArgument();
    rest = rest.slice(whole?.length);
  }
  return placement;
}

function namedBuffer(ctx: Context, key: string, name: ByteString): TextBuffer {
  const trailing = key === 'buffer' && name.replace(/^\d*[ \t]*/, '');
  if (trailing) throw new VimError(`E488: Trailing characters: ${trailing}`);
  const buffer = key === 'buffer' ? ctx.editor.buffers.get(Number(name)) : name && findFileBuffer(ctx, name);
  if (!buffer) throw new VimError(`E158: Invalid buffer name: ${name}`);
  return buffer;
}

function listPlaced(ctx: Context, buffers: readonly TextBuffer[], filter: SignFilter): void {
  const lines = buffers.flatMap((buffer) => [
    [{ text: `Signs for ${shortPath(ctx.editor.process, buffer.name) || '[NULL]'}:`, highlight: 'Directory' }],
    ...findSigns(ctx, buffer, filter).map(
      ({ line, mark, group, name, priority }) =>
        `    line=${line}  id=${mark.id}${group && `  group=${group}`}${name && `  name=${name}`}  priority=${priority}`,
    ),
  ]);
  showListing(ctx, [[{ text: '--- Signs ---', highlight: 'Title' }], ...lines]);
}

function place(ctx: Context, argument: ByteString): void {
  const { id, line, name, group = '', priority, buffer } = readPlacement(ctx, argument);
  if (!id && line === undefined && name === undefined) {
    return listPlaced(
      ctx,
      buffersWithSigns(ctx).filter((each) => each === (buffer ?? each)),
      { group },
    );
  }
  if (!id || id === '*' || name === undefined || group === '*') throw invalidArgument();
  placeSign(ctx, buffer ?? ctx.buffer, name, { group, id, line: line || undefined }, priority);
}

function unplace(ctx: Context, argument: ByteString): void {
  const { id, line, name, group = '', buffer } = readPlacement(ctx, argument);
  if (line !== undefined || name !== undefined) throw invalidArgument();
  if (id !== undefined) unplaceSigns(ctx, buffer, { group, id: id === '*' ? undefined : id });
  else if (!unplaceSigns(ctx, ctx.buffer, { group, line: ctx.window.cursor.line }))
    throw new VimError('E159: Missing sign number');
}

function jump(ctx: Context, argument: ByteString): void {
  if (argument === '') throw new VimError('E471: Argument required');
  const { id, line, name, group = '', buffer = ctx.buffer } = readPlacement(ctx, argument);
  if (typeof id !== 'number' || line !== undefined || name !== undefined) throw invalidArgument();
  jumpToSign(ctx, buffer, group, id);
}

const subcommands = new Map<string, (ctx: Context, argument: ByteString) => void>([
  ['define', define],
  ['undefine', (ctx, argument) => undefineSign(ctx, signName(argument))],
  ['list', list],
  ['place', place],
  ['unplace', unplace],
  ['jump', jump],
]);

export const signCommand = defineEx({
  name: 'sig[n]',
  doc: 'Define, place, list, remove or jump to signs.',
  range: 'current',
  addresses: 'other',
  accepts: ['requiredArgument'],
  allowedIn: ['locked'],
  complete: 'sign',
  run: (ctx, { argument }) => {
    const [head, name] = /^(\S*)[ \t]*/.exec(argument) ?? [''];
    const subcommand = subcommands.get(name);
    if (!subcommand) throw new VimError(`E160: Unknown sign command: ${argument}`);
    subcommand(ctx, argument.slice(head.length));
  },
});
