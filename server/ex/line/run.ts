// Runs a parsed command: checks that it may run here, resolves its range and expands its argument.
import type { Context } from '../../editor/context.ts';
import { moveToLine } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { getMark, pushJump } from '../../editor/marks/marks.ts';
import { showBuffer } from '../../files/buffers/edit.ts';
import { findBufferByPattern } from '../../files/buffers/names.ts';
import { type ByteString, trimBlanks } from '../../text/bytes.ts';
import type { LineRange } from '../../text/position.ts';
import { type AddressKind, type ExCommand } from '../declaration.ts';
import { type CommandEntry, findCommand } from '../registry.ts';
import { addressSpace } from './address-spaces.ts';
import { expandFileName, expandSpecialNames, type NameReader } from './file-argument.ts';
import type { ParsedCommand } from './parse.ts';
import type { RangeSyntax } from './range-syntax.ts';
import { includeFolds, invalidRange, MalformedCommand, type ResolvedRange, resolveRange } from './ranges.ts';

/** Throws if the sandbox, a lock or 'modifiable' forbids the command. */
export function checkAllowed(ctx: Context, { declaration }: CommandEntry): void {
  const { sandbox, textLock } = ctx.execution;
  if (sandbox > 0 && !declaration.allowedIn?.includes('sandbox')) {
    throw new MalformedCommand('E48: Not allowed in sandbox');
  }
  if (declaration.modifiesText && !ctx.buffer.options.modifiable) {
    throw new MalformedCommand("E21: Cannot make changes, 'modifiable' is off");
  }
  if ((textLock === 0 && !ctx.seat.commandWindow) || declaration.allowedIn?.includes('locked')) return;
  throw new MalformedCommand(
    ctx.seat.commandWindow
      ? 'E11: Invalid in command-line window; <CR> executes, CTRL-C quits'
      : 'E565: Not allowed to change text or change window',
  );
}

/** Whether a backwards range is to be swapped. Only a typed one is worth a question. */
function confirmSwap(ctx: Context, isTyped: boolean): boolean {
  if (ctx.execution.silence > 0 || ctx.execution.isInGlobal) return true;
  if (!isTyped || ctx.seat.isExMode) throw new MalformedCommand('E493: Backwards range given');
  for (;;) {
    const key = ctx.ports.commandLine.askForKey(ctx, 'Backwards range given, OK to swap (y/n)?');
    if (['y', 'n', '\x1b', '\x03'].includes(key)) return key === 'y';
  }
}

/** A count after the name counts lines from the end of the range, or else replaces that end. */
export function applyCount(
  ctx: Context,
  kind: AddressKind,
  range: ResolvedRange,
  count: number | undefined,
): ResolvedRange {
  const { first, last, addressCount } = range;
  if (count === undefined) return range;
  if (kind !== 'lines') return { first, last: count, addressCount: addressCount || 1 };
  return { first: last, last: Math.min(last + count - 1, ctx.buffer.text.lineCount), addressCount: addressCount + 1 };
}

/** With one address, these take only that line of a closed fold. */
const singleLineCommands = /^(?:mark|k|append|insert|call|=|[A-Z].*)$/;

/** The range as the command gets it: checked, with its default, and with a count after the name applied. */
export function completeRange(
  ctx: Context,
  entry: CommandEntry,
  given: ResolvedRange,
  count: number | undefined,
): ResolvedRange {
  const { declaration, accepts } = entry;
  const kind = declaration.addresses ?? 'lines';
  const space = addressSpace(ctx, declaration.space ?? kind);
  let range: LineRange = given;
  const { addressCount } = given;
  if (addressCount > 0) {
    const checked = accepts.has('pastEnd') ? { first: range.first, last: range.last - 1 } : range;
    if (range.first < 0 || range.last < 0 || !space.isValid(ctx, checked)) throw invalidRange();
    if (!accepts.has('zero')) range = { first: range.first || 1, last: range.last || 1 };
  } else if (declaration.range === 'all') range = space.whole(ctx) ?? range;
  else if (kind === 'other') range = { first: range.first, last: 1 };

  const takesFolds = addressCount >= 2 || !singleLineCommands.test(entry.name);
  if (kind === 'lines' && declaration.range && ctx.window.folding && takesFolds && !ctx.execution.isInGlobal) {
    range = includeFolds(ctx, range);
  }
  return applyCount(ctx, kind, { first: range.first, last: range.last, addressCount }, count);
}

function nameReaderOf({ entry, prefix }: ParsedCommand): NameReader {
  if (prefix === '!' || entry.name === '!' || entry.name === 'terminal') return 'shell';
  return /^l?(make|grep|grepadd)$/.test(entry.name) ? 'program' : 'editor';
}

function expandArgument(ctx: Context, parsed: ParsedCommand): ByteString {
  const { entry, prefix, argument } = parsed;
  if (!entry.accepts.has('files') || argument === '') return prefix + argument;
  const text = expandSpecialNames(ctx, argument, nameReaderOf(parsed));
  return prefix + (entry.accepts.has('oneWord') && prefix !== '!' ? expandFileName(ctx, text) : text);
}

/** Runs the command on a range that `completeRange` gave. */
export function runOnRange(ctx: Context, parsed: ParsedCommand, resolved: ResolvedRange): void {
  const { entry } = parsed;
  let range: LineRange = { first: resolved.first, last: resolved.last };
  let { addressCount } = resolved;
  let argument = expandArgument(ctx, parsed);
  const unlisted = entry.accepts.has('unlistedBufferName');
  if ((unlisted || entry.accepts.has('bufferName')) && argument !== '' && addressCount === 0) {
    const takesMany = ['bdelete', 'bwipeout', 'bunload'].includes(entry.name);
    const pattern = takesMany ? (/^(?:\\.|[^ \t])*/s.exec(argument)?.[0] ?? '') : trimBlanks(argument);
    const { id } = findBufferByPattern(ctx, pattern, { unlisted });
    range = { first: id, last: id };
    addressCount = 1;
    argument = trimBlanks(argument.slice(pattern.length));
  }
  const command: ExCommand = {
    name: entry.name,
    source: parsed.source,
    bang: parsed.bang,
    range,
    addressCount,
    count: parsed.count,
    register: parsed.register,
    argument,
    argumentList: parsed.argumentList?.map((word) => expandArgument(ctx, { ...parsed, argument: word })),
    plusCommand: parsed.plusCommand,
    fileOptions: parsed.fileOptions,
    body: parsed.body,
  };
  entry.declaration.run(ctx, command);
}

/** Resolves the range of a command, or gives `undefined` if the user takes a backwards one back. */
export function rangeFor(
  ctx: Context,
  { entry, range, count }: Pick<ParsedCommand, 'entry' | 'range' | 'count'>,
  isTyped = false,
): ResolvedRange | undefined {
  const { addresses = 'lines', range: usual } = entry.declaration;
  const takesAll = (addresses !== 'tabs' && addresses !== 'windows') || usual === 'all' || entry.name < 'a';
  if (!takesAll && range.some(({ steps }) => steps[0]?.kind === 'all')) throw invalidRange();
  const given = resolveRange(ctx, range, entry.declaration.space ?? addresses);
  if (given.first <= given.last) return completeRange(ctx, entry, given, count);
  if (!confirmSwap(ctx, isTyped)) return undefined;
  return completeRange(ctx, entry, { ...given, first: given.last, last: given.first }, count);
}

/** An error of a command's form as a script gets it, with the text of the command. */
export function withSource(error: unknown, source: ByteString | undefined): unknown {
  if (!(error instanceof MalformedCommand)) return error;
  return new VimError(source === undefined ? error.message : `${error.message}: ${source}`);
}

/** The command's modifiers must be in force already. */
export function runCommand(ctx: Context, parsed: ParsedCommand, isTyped: boolean): void {
  try {
    checkAllowed(ctx, parsed.entry);
    const { entry, argument, error } = parsed;
    // A bad range is reported before a bad argument.
    if (error !== undefined && !/^E(471|474|488|939):/.test(error)) throw new MalformedCommand(error);
    const addresses = entry.declaration.addressesFor?.(argument);
    const declared = addresses
      ? { ...parsed, entry: { ...entry, declaration: { ...entry.declaration, addresses } } }
      : parsed;
    const range = rangeFor(ctx, declared, isTyped);
    if (error !== undefined) throw new MalformedCommand(error);
    if (range) runOnRange(ctx, parsed, range);
  } catch (error) {
    throw withSource(error, isTyped ? undefined : parsed.source);
  }
}

/** A mark alone may be in another file. */
function visitsFileMark(ctx: Context, range: RangeSyntax): boolean {
  const step = range.length === 1 && range[0].steps.length === 1 ? range[0].steps[0] : undefined;
  if (step?.kind !== 'mark') return false;
  const mark = getMark(ctx, step.name);
  if (!mark || mark.buffer === ctx.buffer) return step.name === '';
  pushJump(ctx);
  showBuffer(ctx, mark.buffer);
  moveToLine(ctx, Math.min(mark.position.line, ctx.buffer.text.lineCount));
  return true;
}

/** A range with no command: goes to its last line, or prints its lines in Ex mode and before a `|`. */
export function runBareRange(ctx: Context, range: RangeSyntax, source: ByteString, isBeforeBar: boolean): void {
  try {
    if (!isBeforeBar && visitsFileMark(ctx, range)) return;
    const resolved = resolveRange(ctx, range, 'lines');
    const print = findCommand(ctx, 'print');
    if (print && (isBeforeBar || (ctx.seat.isExMode && range.length > 0))) {
      const parsed = { entry: print, range, source, bang: false, fileOptions: {}, prefix: '', argument: '', end: 0 };
      runOnRange(ctx, parsed, completeRange(ctx, print, resolved, undefined));
    } else if (resolved.addressCount > 0) {
      if (resolved.last < 0) throw invalidRange();
      moveToLine(ctx, Math.max(1, Math.min(resolved.last, ctx.buffer.text.lineCount)));
    }
  } catch (error) {
    throw withSource(error, source);
  }
}
