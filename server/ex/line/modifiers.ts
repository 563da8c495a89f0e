// Command modifiers: reading them, putting them in force, and writing them out for `<mods>`.
import { withoutAutocommands } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import type { Modifiers } from '../../editor/execution.ts';
import { compilePattern, testString } from '../../editor/patterns/patterns.ts';
import { readDelimitedPattern } from '../../regex/delimiter.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { findCommand } from '../registry.ts';
import { type RangeSyntax, readRange } from './range-syntax.ts';
import { invalidRange, resolveRange } from './ranges.ts';

export interface WrittenModifiers extends Omit<Modifiers, 'tab' | 'filter'> {
  readonly tab?: number | RangeSyntax;
  readonly filter?: { readonly pattern: ByteString; readonly isInverted: boolean };
}

/** The modifiers that are simply on or off, in the order of `<mods>`. */
export const modifierFlags = [
  ...['browse', 'confirm', 'hide', 'keepalt', 'keepjumps', 'keepmarks', 'keeppatterns', 'lockmarks'],
  ...['noswapfile', 'unsilent', 'noautocmd', 'sandbox'],
] as const;

const plainModifiers = new Map<string, WrittenModifiers>([
  ...[...modifierFlags, 'vertical', 'horizontal', 'silent'].map((name) => [name, { [name]: true }] as const),
  ['aboveleft', { split: 'aboveleft' }],
  ['leftabove', { split: 'aboveleft' }],
  ['belowright', { split: 'belowright' }],
  ['rightbelow', { split: 'belowright' }],
  ['topleft', { split: 'topleft' }],
  ['botright', { split: 'botright' }],
]);

export const modifierNames: ReadonlySet<string> = new Set([...plainModifiers.keys(), 'tab', 'verbose', 'filter']);

export function skipColons(text: ByteString, start: number): number {
  let index = start;
  while (text[index] === ':' || text[index] === ' ' || text[index] === '\t') index++;
  return index;
}

/** Whether the command ends at `index`. */
export function isCommandEnd(text: ByteString, index: number): boolean {
  return index >= text.length || text[index] === '|' || text[index] === '"' || text[index] === '\n';
}

interface ReadModifier {
  readonly modifiers: WrittenModifiers;
  readonly end: number;
}

function readFilter(text: ByteString, start: number): ReadModifier | undefined {
  const isInverted = text[start] === '!';
  const index = skipBlanks(text, start + Number(isInverted));
  if (isCommandEnd(text, index)) return undefined;
  const word = /^\w[^ \t]*/.exec(text.slice(index))?.[0];
  if (word) return { modifiers: { filter: { pattern: word, isInverted } }, end: index + word.length };
  const { pattern, end } = readDelimitedPattern(text, index + 1, text[index]);
  return end < text.length ? { modifiers: { filter: { pattern, isInverted } }, end: end + 1 } : undefined;
}

const letters = /[a-z]+/y;

function readModifier(ctx: Context, text: ByteString, start: number): ReadModifier | undefined {
  const { range, end: nameStart } = readRange(text, start);
  letters.lastIndex = nameStart;
  const word = letters.exec(text)?.[0];
  const name = word && findCommand(ctx, word)?.name;
  if (!word || !name || !modifierNames.has(name)) return undefined;
  const end = nameStart + word.length;
  if (/[A-Z]/.test(text.charAt(end))) return undefined;
  if (name === 'tab') return { modifiers: { tab: range }, end };
  if (name === 'verbose') return { modifiers: { verbose: Number(/^\d+/.exec(text.slice(start))?.[0] ?? 1) }, end };
  if (range.length > 0) return undefined;
  if (name === 'filter') {
    const filter = readFilter(text, skipBlanks(text, end));
    return filter && skipBlanks(text, filter.end) < text.length ? filter : undefined;
  }
  if (name === 'silent' && text[end] === '!') return { modifiers: { silent: true, silentErrors: true }, end: end + 1 };
  if (name === 'hide' && (isCommandEnd(text, skipBlanks(text, end)) || text[end] === '!')) return undefined;
  const modifiers = plainModifiers.get(name);
  return modifiers && { modifiers, end };
}

/** Reads the colons, blanks and modifiers that a command starts with. */
export function readModifiers(
  ctx: Context,
  text: ByteString,
  start: number,
): { readonly modifiers: WrittenModifiers | undefined; readonly end: number } {
  let modifiers: WrittenModifiers | undefined;
  let end = skipColons(text, start);
  for (let next = readModifier(ctx, text, end); next; next = readModifier(ctx, text, end)) {
    modifiers = { ...modifiers, ...next.modifiers };
    end = skipColons(text, next.end);
  }
  return { modifiers, end };
}

function resolveTab(ctx: Context, range: RangeSyntax): number {
  const { last } = resolveRange(ctx, range, 'tabs');
  if (last < 0 || last > ctx.seat.tabPages.length) throw invalidRange();
  return last;
}

export function resolveModifiers(ctx: Context, written: WrittenModifiers): Modifiers {
  const { tab, filter } = written;
  if (tab === undefined && !filter) return written as Modifiers;
  const pattern = filter && compilePattern(ctx, filter.pattern);
  return {
    ...written,
    tab: typeof tab === 'object' ? resolveTab(ctx, tab) : tab,
    filter: pattern && { ...filter, matches: (text) => testString(ctx, pattern, text) },
  };
}

/** Runs `action` under modifiers. Those that silence or restrict also hold for the commands that it runs in turn. */
export function withModifiers<Result>(ctx: Context, written: WrittenModifiers, action: () => Result): Result {
  const { execution, options } = ctx;
  const { modifiers, silence, errorSilence, sandbox } = execution;
  const { verbose } = options;
  execution.modifiers = resolveModifiers(ctx, written);
  if (written.silent) execution.silence++;
  if (written.unsilent) execution.silence = 0;
  if (written.silentErrors) execution.errorSilence++;
  if (written.sandbox) execution.sandbox++;
  if (written.verbose !== undefined) options.verbose = written.verbose;
  try {
    return written.noautocmd ? withoutAutocommands(ctx, action) : action();
  } finally {
    execution.modifiers = modifiers;
    execution.silence = silence;
    execution.errorSilence = errorSilence;
    execution.sandbox = sandbox;
    if (written.verbose !== undefined) options.verbose = verbose;
  }
}

/** As `<mods>` gives them. */
export function describeModifiers(ctx: Context, modifiers: Modifiers): ByteString {
  const { split, tab, verbose } = modifiers;
  const words: string[] = modifierFlags.filter((name) => modifiers[name]);
  if (modifiers.silent) words.push(modifiers.silentErrors ? 'silent!' : 'silent');
  if (verbose !== undefined) words.push(verbose === 1 ? 'verbose' : `${verbose}verbose`);
  if (split && split !== 'topleft') words.push(split);
  if (tab !== undefined) words.push(tab === ctx.seat.tabPages.indexOf(ctx.tabPage) + 1 ? 'tab' : `${tab}tab`);
  if (split === 'topleft') words.push(split);
  if (modifiers.vertical) words.push('vertical');
  if (modifiers.horizontal) words.push('horizontal');
  return words.join(' ');
}
