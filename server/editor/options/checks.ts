// Which values an option may have. The declarations say most of it; `formats.ts` has the options with a grammar.
import type { ByteString } from '../../text/bytes.ts';
import { clamp } from '../../text/position.ts';
import type { Context } from '../context.ts';
import { VimError } from '../errors.ts';
import { innerHeight } from '../geometry/gutter.ts';
import type { OptionValue } from './declaration.ts';
import { canonicalEncodingName } from './encoding-names.ts';
import { formatChecks } from './formats.ts';
import { checkLetters, invalid, itemsOf, requireThat } from './items.ts';
import type { Option, OptionName } from './registry.ts';

type Scope = 'local' | 'global' | undefined;
type NumberRule = (ctx: Context, value: number) => number | void;

const largestInteger = 0x7fffffff;
const notPositive = (): VimError => new VimError('E487: Argument must be positive');

const between =
  (lowest: number, highest: number): NumberRule =>
  (_ctx, value) =>
    requireThat(value >= lowest && value <= highest);
const percentage: NumberRule = (_ctx, value) => clamp(value, 0, 100);

const listHistory: NumberRule = (_ctx, value) => {
  if (value < 1) throw new VimError('E1542: Cannot have a negative or zero number of quickfix/location lists');
  if (value > 100) throw new VimError('E1543: Cannot have more than a hundred quickfix/location lists');
};

/** CTRL-C and the keys that end a line cannot complete it. */
const completionKey: NumberRule = (_ctx, value) => requireThat(![3, 10, 13].includes(value));

const contextLines: NumberRule = (_ctx, value) => {
  if (value < 0) throw notPositive();
};

function checkHeights(wanted: number, least: number): void {
  if (wanted < least) throw new VimError("E591: 'winheight' cannot be smaller than 'winminheight'");
}

function checkWidths(wanted: number, least: number): void {
  if (wanted < least) throw new VimError("E592: 'winwidth' cannot be smaller than 'winminwidth'");
}

/** A rule throws to refuse a value, or returns the one to use instead. */
const numberRules: Partial<Record<OptionName, NumberRule>> = {
  channel: (ctx, value) => requireThat(value === ctx.buffer.options.channel),
  chistory: listHistory,
  iminsert: between(0, 1),
  imsearch: between(-1, 1),
  lhistory: listHistory,
  maxcombine: () => 6,
  pumblend: percentage,
  pyxversion: (_ctx, value) => {
    requireThat(value === 0 || value === 3);
    return 3;
  },
  regexpengine: between(0, 2),
  scroll: (ctx, value) => {
    if (value < 0 || value > innerHeight(ctx.window)) throw new VimError('E49: Invalid scroll size');
    return value || Math.max(1, innerHeight(ctx.window) >> 1);
  },
  scrollback: between(-1, 1_000_000),
  scrolljump: (ctx, value) => {
    if (value < -100 || value >= ctx.seat.rows) throw new VimError('E49: Invalid scroll size');
  },
  scrolloff: contextLines,
  sidescrolloff: contextLines,
  wildchar: completionKey,
  wildcharm: completionKey,
  winblend: percentage,
  window: (ctx, value) => (value < 1 || value >= ctx.seat.rows ? ctx.seat.rows - 1 : value),
  winheight: (ctx, value) => checkHeights(value, ctx.options.winminheight),
  winminheight: (ctx, value) => checkHeights(ctx.options.winheight, value),
  winminwidth: (ctx, value) => checkWidths(ctx.options.winwidth, value),
  winwidth: (ctx, value) => checkWidths(value, ctx.options.winminwidth),
};

/** The value to store for `value`. Throws if the option cannot have it. */
export function checkedValue(ctx: Context, option: Option, value: OptionValue, scope: Scope): OptionValue {
  if (option.unsupported && value !== option.initial) throw new VimError('E519: Option not supported');
  if (typeof value === 'number') return checkedNumber(ctx, option, value, scope);
  return typeof value === 'string' ? checkedText(ctx, option, value, scope) : value;
}

function checkedNumber(ctx: Context, option: Option, value: number, scope: Scope): number {
  if (Math.abs(value) > largestInteger + Number(value < 0)) throw invalid();
  if (value < (option.min ?? -Infinity)) throw notPositive();
  if (value > (option.max ?? Infinity)) throw invalid();
  if (option.globalLocal && scope === 'local') return value;
  return numberRules[option.name]?.(ctx, value) ?? value;
}

function checkedText(ctx: Context, option: Option, value: ByteString, scope: Scope): ByteString {
  const { name, choices, letters, holds } = option;
  if ((name === 'fileformat' || name === 'fileencoding') && scope !== 'global' && !ctx.buffer.options.modifiable)
    throw new VimError("E21: Cannot make changes, 'modifiable' is off");
  if (holds === 'name') requireThat(/^[\w.-]*$/.test(value));
  if (holds === 'namePart') requireThat(!/[/\\*?[|<>\r\n]/.test(value));
  if (letters !== undefined) checkLetters(value, letters);
  const isOldBackspace = name === 'backspace' && value === '2';
  if (choices && !isOldBackspace)
    requireThat((option.list ? itemsOf(value) : [value]).every((item) => choices.includes(item)));
  formatChecks[name]?.(value, ctx);
  if (name === 'encoding' || name === 'fileencoding' || name === 'makeencoding') return canonicalEncodingName(value);
  return /(expr|foldtext|charconvert|findfunc)$/.test(name) ? withScriptPrefix(ctx, value) : value;
}

/** Spells out a leading `s:` or `<SID>`, so that the name can be used outside its script. */
export function withScriptPrefix(ctx: Context, text: ByteString): ByteString {
  return text.replace(/^(s:|<SID>)/, () => {
    const { scriptId } = ctx.ports.script.currentOrigin(ctx);
    if (scriptId <= 0) throw new VimError('E81: Using <SID> not in a script context');
    return `<SNR>${scriptId}_`;
  });
}
