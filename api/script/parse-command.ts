// `nvim_parse_cmd`
import { saveSearchMemory } from '../../server/editing/search/last-pattern.ts';
import type { ApiRecord } from '../../server/editor/api-values.ts';
import type { Context } from '../../server/editor/context.ts';
import { VimError } from '../../server/editor/errors.ts';
import type { AddressKind } from '../../server/ex/declaration.ts';
import { type CommandHead, readHead, withUserCommand } from '../../server/ex/line/head.ts';
import { isCommandEnd, resolveModifiers, withModifiers } from '../../server/ex/line/modifiers.ts';
import { headError, parseCommand, type ParsedCommand, readBang } from '../../server/ex/line/parse.ts';
import { type ResolvedRange, resolveRange } from '../../server/ex/line/ranges.ts';
import { applyCount } from '../../server/ex/line/run.ts';
import { modifierRecord } from '../../server/ex/modifier-record.ts';
import type { CommandEntry } from '../../server/ex/registry.ts';
import { addressNames } from '../../server/ex/user-commands/define.ts';
import { splitArguments } from '../../server/ex/user-commands/invoke.ts';
import { findUserCommand } from '../../server/ex/user-commands/table.ts';
import { type ByteString, skipBlanks } from '../../server/text/bytes.ts';
import { defineApi } from '../declaration.ts';
import { exception } from '../errors.ts';
import { t } from '../types.ts';

export function argumentCountOf({ accepts, name }: CommandEntry): string {
  if (accepts.has('requiredArgument')) return accepts.has('oneWord') ? '1' : '+';
  // What these take after their register and count is only flags.
  return !accepts.has('argument') || (accepts.has('register') && name >= 'a')
    ? '0'
    : accepts.has('oneWord')
      ? '?'
      : '*';
}

function addressName({ declaration }: CommandEntry): string {
  const kind: AddressKind = declaration.addresses ?? 'lines';
  if (!declaration.range) return 'none';
  return Object.values(addressNames).find(([known]) => known === kind)?.[1] ?? '?';
}

/** Resolves a range without moving the cursor or changing the last search. */
function peekRange(ctx: Context, head: CommandHead, kind: AddressKind): ResolvedRange {
  const { window } = ctx;
  const { cursor } = window;
  const restoreSearch = saveSearchMemory(ctx);
  try {
    return withModifiers(ctx, { keeppatterns: true, silent: true }, () => resolveRange(ctx, head.range, kind));
  } finally {
    window.cursor = cursor;
    restoreSearch();
  }
}

function rangeList({ first, last, addressCount }: ResolvedRange): number[] | undefined {
  return addressCount === 0 ? undefined : addressCount === 1 ? [last] : [first, last];
}

/** The argument with its `++opt` and `+cmd`, and the index at which the command ends. */
function wholeArgument(head: CommandHead, parsed: ParsedCommand): { text: ByteString; end: number } {
  const { entry } = parsed;
  const { argumentStart } = readBang(head, entry.name);
  if (/^(execute|echo(n|msg|err)?)$/.test(entry.name)) {
    const text = /^(?:'[^']*'|"(?:\\.|[^"\\])*"|\|\||[^|])*/s.exec(head.text.slice(argumentStart))?.[0] ?? '';
    return { text, end: argumentStart + text.length };
  }
  const hasOptions =
    parsed.plusCommand !== undefined || (entry.accepts.has('fileOptions') && head.text.startsWith('++', argumentStart));
  const text = hasOptions
    ? parsed.source.slice(argumentStart - head.start).replace(/[ \t]+$/, '')
    : parsed.prefix + parsed.argument;
  return { text, end: parsed.end };
}

function splitWords(entry: CommandEntry, text: ByteString): ByteString[] {
  if (text === '') return [];
  if (entry.accepts.has('oneWord')) return [text];
  if (!/(map|abbrev|abbreviate)$/.test(entry.name) || /^[A-Z]/.test(entry.name)) return splitArguments(text);
  const length = /^(?:[\\\x16].|[^ \t])*/s.exec(text)?.[0].length ?? 0;
  return [text.slice(0, length), text.slice(skipBlanks(text, length))].filter((word) => word !== '');
}

function describeCommand(ctx: Context, head: CommandHead, entry: CommandEntry): ApiRecord {
  const kind = entry.declaration.addresses ?? 'lines';
  const given = peekRange(ctx, head, kind);
  const parsed = parseCommand(ctx, head, entry);
  const error = headError(head, entry, parsed.bang) ?? (parsed.error?.startsWith('E939') ? parsed.error : undefined);
  if (error) throw new VimError(error);
  const { count } = parsed;
  // Unlike when the command runs, a count may reach beyond the last line.
  const range = applyCount(ctx, kind, given, count);
  const last = count !== undefined && kind === 'lines' ? range.first + count - 1 : range.last;
  const user = findUserCommand(ctx, entry.name);
  const defaultCount = typeof user === 'object' ? user.command.defaultCount : undefined;
  const { text, end } = wholeArgument(head, parsed);
  return {
    cmd: entry.name,
    range: rangeList({ ...range, last }),
    count: entry.accepts.has('count') ? (range.addressCount > 0 ? last : defaultCount || undefined) : undefined,
    reg: entry.accepts.has('register') ? (parsed.register ?? '') : undefined,
    bang: parsed.bang,
    args: splitWords(entry, text),
    addr: addressName(entry),
    nargs: argumentCountOf(entry),
    nextcmd: head.text.slice(skipBlanks(head.text, end + 1)),
    magic: { file: entry.accepts.has('files'), bar: entry.accepts.has('bar') },
  };
}

function parse(ctx: Context, text: ByteString): ApiRecord {
  const head = withUserCommand(ctx, readHead(ctx, text, 0));
  if (head === 'ambiguous') throw new VimError('E464: Ambiguous use of user-defined command');
  const modifiers = resolveModifiers(ctx, head.modifiers ?? {});
  const filter = { pattern: modifiers.filter?.pattern ?? '', force: modifiers.filter?.isInverted ?? false };
  const mods = { ...modifierRecord(modifiers), filter };
  if (head.entry) return { ...describeCommand(ctx, head, head.entry), mods };
  if (!isCommandEnd(text, head.nameStart))
    throw new VimError(`E492: Not an editor command: ${text.slice(head.nameStart)}`);
  if (!head.modifiers && head.range.length === 0) throw exception('Parsing command-line');
  const range = rangeList(peekRange(ctx, head, 'lines'));
  const magic = { file: false, bar: false };
  return { cmd: '', range, bang: false, args: [], addr: range ? 'line' : 'none', nargs: '0', nextcmd: '', magic, mods };
}

export const parseCommandMethod = defineApi({
  name: 'nvim_parse_cmd',
  since: 10,
  fast: true,
  doc: 'The parts of the first command in a line, without running it.',
  params: { str: t.string, opts: t.options({}) },
  returns: t.dict,
  run: (ctx, { str }) => {
    try {
      return parse(ctx, str);
    } catch (error) {
      throw error instanceof VimError ? exception(`Parsing command-line: ${error.message}`) : error;
    }
  },
});
