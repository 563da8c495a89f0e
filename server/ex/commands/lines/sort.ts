// `:sort` and `:uniq`
import { reportLineCountChange } from '../../../editing/report.ts';
import { requirePattern } from '../../../editing/search/last-pattern.ts';
import type { Context } from '../../../editor/context.ts';
import { moveToFirstNonBlank } from '../../../editor/cursor.ts';
import { replaceLines } from '../../../editor/edit.ts';
import { VimError } from '../../../editor/errors.ts';
import { compilePattern, matchString } from '../../../editor/patterns/patterns.ts';
import { reserveUndo } from '../../../editor/undo/undo.ts';
import { findPatternEnd } from '../../../regex/delimiter.ts';
import { asciiLowerCase, type ByteString, decodeUtf8 } from '../../../text/bytes.ts';
import { sortedOrder } from '../../../text/sorting.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../declaration.ts';

interface SortArgument {
  readonly flags: ByteString;
  readonly pattern: ByteString | undefined;
  readonly error: ByteString | undefined;
  readonly end: number;
}

type SortKey = ByteString | number | bigint;

function readArgument(argument: ByteString, knownFlags: string): SortArgument {
  let flags = '';
  let pattern: ByteString | undefined;
  let index = 0;
  for (; index < argument.length && !'|\n"'.includes(argument[index]); index++) {
    const character = argument[index];
    if (` \t${knownFlags}`.includes(character)) {
      flags += character;
      continue;
    }
    const failure = (error: ByteString): SortArgument => ({ flags, pattern, error, end: argument.length });
    if (/[a-zA-Z]/.test(character) || pattern !== undefined)
      return failure(`E475: Invalid argument: ${argument.slice(index)}`);
    const close = findPatternEnd(argument, index + 1, character);
    if (close === argument.length)
      return failure(`E654: Missing delimiter after search pattern: ${argument.slice(index + 1)}`);
    pattern = argument.slice(index + 1, close);
    index = close;
  }
  const error = /[nfxob].*[nfxob]/.test(flags) ? 'E474: Invalid argument' : undefined;
  return { flags, pattern, error, end: argument[index] === '"' ? argument.length : index };
}

/** Gives the part of a line that counts. */
function partReader(ctx: Context, { flags, pattern: written, error }: SortArgument): (line: ByteString) => ByteString {
  if (error) throw new VimError(error);
  if (written === undefined) return (line) => line;
  const pattern = compilePattern(ctx, written || requirePattern(ctx).source, { ignoreCase: ctx.options.ignorecase });
  return (line) => {
    ctx.editor.interrupt.poll();
    const match = matchString(ctx, pattern, line);
    return !match ? '' : flags.includes('r') ? line.slice(match.start, match.end) : line.slice(match.end);
  };
}

const integerForms: Readonly<Record<string, readonly [pattern: RegExp, prefix: string]>> = {
  n: [/(-?)(\d+)/, ''],
  x: [/(-?)(?:0x(?=[\da-f]))?([\da-f]+)/i, '0x'],
  o: [/(-?)(?=\d)(?:0o(?=[0-7]))?([0-7]*)/i, '0o0'],
  b: [/(-?)(?:0b(?=[01]))?([01]+)/i, '0b'],
};

/** A line without a number sorts before all others. */
function numberKey(text: ByteString, form: string): number | bigint {
  if (form === 'f')
    return /^[ \t]*\+?[ \t]*$/.test(text)
      ? -Infinity
      : parseFloat(text.replace(/^[ \t]*\+?[ \t]*/, '').replace(/^(-?)inf/i, '$1Infinity')) || 0;
  const [pattern, prefix] = integerForms[form];
  const match = pattern.exec(text);
  if (!match) return -Infinity;
  const size = Number(prefix + match[2]);
  const exact = Number.isSafeInteger(size) ? size : BigInt(prefix + match[2]);
  return match[1] === '' ? exact : -exact;
}

function compareKeys(left: SortKey, right: SortKey): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

function localeOrder(ctx: Context): ((left: SortKey, right: SortKey) => number) | undefined {
  const name = /^[a-z]{2,3}(?:_[A-Z]{2})?(?![a-z])/.exec(String(ctx.editor.vimVariables.get('collate')))?.[0];
  if (!name) return undefined;
  const { compare } = new Intl.Collator(name.replace('_', '-'));
  return (left, right) => compare(decodeUtf8(String(left)) as string, decodeUtf8(String(right)) as string);
}

function sorted(ctx: Context, lines: readonly ByteString[], argument: SortArgument): ByteString[] {
  const { flags } = argument;
  const partOf = partReader(ctx, argument);
  const form = /[nfxob]/.exec(flags)?.[0];
  const byLocale = flags.includes('l') && !form ? localeOrder(ctx) : undefined;
  const foldsCase = flags.includes('i') && !byLocale;
  const textKey = (line: ByteString): ByteString => (foldsCase ? asciiLowerCase(partOf(line)) : partOf(line));
  if (!form && !byLocale)
    return sortedOrder(lines.map(textKey), () => ctx.editor.interrupt.poll()).map((index) => lines[index]);
  const keys = lines.map((line) => (form ? numberKey(partOf(line), form) : partOf(line)));
  const compare = byLocale ?? compareKeys;
  return lines
    .map((_, index) => index)
    .sort((left, right) => compare(keys[left], keys[right]))
    .map((index) => lines[index]);
}

function rewrite(ctx: Context, { range }: ExCommand, rearrange: (lines: readonly ByteString[]) => ByteString[]): void {
  if (range.last <= range.first) return;
  const old = ctx.buffer.text.lines(range.first, range.last);
  const lines = rearrange(old);
  ctx.editor.interrupt.check();
  if (lines.length < old.length || lines.some((line, index) => line !== old[index])) {
    replaceLines(ctx, ctx.buffer, range.first, old.length, lines);
    reportLineCountChange(ctx, lines.length - old.length);
  } else reserveUndo(ctx, ctx.buffer, range);
  moveToFirstNonBlank(ctx, range.first);
}

function sortLines(
  ctx: Context,
  old: readonly ByteString[],
  argument: SortArgument,
  isReversed: boolean,
): ByteString[] {
  const lines = sorted(ctx, old, argument);
  if (isReversed) lines.reverse();
  if (!argument.flags.includes('u')) return lines;
  const keys = argument.flags.includes('i') ? lines.map(asciiLowerCase) : lines;
  return lines.filter((_, index) => keys[index] !== keys[index - 1]);
}

function uniqueLines(
  ctx: Context,
  lines: readonly ByteString[],
  argument: SortArgument,
  keepsRepeated: boolean,
): ByteString[] {
  const parts = lines.map(partReader(ctx, argument));
  const ignoresCase = argument.flags.includes('i') && !(argument.flags.includes('l') && localeOrder(ctx));
  const keys = ignoresCase ? parts.map(asciiLowerCase) : parts;
  return lines.filter((_, index) => {
    const isRepeated = keys[index] === keys[index + 1];
    return (
      keys[index] !== keys[index - 1] && (keepsRepeated ? isRepeated : !(isRepeated && argument.flags.includes('u')))
    );
  });
}

function declare(name: string, doc: string, knownFlags: string, rearrange: typeof sortLines): ExDeclaration {
  return defineEx({
    name,
    doc,
    range: 'all',
    accepts: ['bang', 'argument'],
    modifiesText: true,
    argumentEnd: (argument) => readArgument(argument, knownFlags).end,
    run: (ctx, command) =>
      rewrite(ctx, command, (lines) => rearrange(ctx, lines, readArgument(command.argument, knownFlags), command.bang)),
  });
}

export const sortCommands = [
  declare('sor[t]', 'Sort lines.', 'bfilnorux', sortLines),
  declare('uni[q]', 'Remove lines that repeat the one before.', 'ilru', uniqueLines),
];
