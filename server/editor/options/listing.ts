// How `:set` shows options.
import { withTilde } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { printableText, stringWidth } from '../../text/width.ts';
import type { Context } from '../context.ts';
import { widthRulesOf } from '../geometry/width-rules.ts';
import { isFilteredOut, showListing } from '../messages.ts';
import { lastSetLines } from '../scripts.ts';
import { allOptions, getOption, type Option, optionNote, type OptionTarget } from './access.ts';
import { describeKeyNumber } from './key-numbers.ts';
import { defaultOf } from './storage.ts';

type Scope = OptionTarget['scope'];

const columnWidth = 20;

/** The value as it is shown, and as completion offers it. */
export function optionText(ctx: Context, option: Option, scope: Scope): ByteString {
  const value = getOption(ctx, option, { scope });
  if (typeof value === 'number' && option.name.startsWith('wildchar')) return describeKeyNumber(value);
  if (typeof value !== 'string' || !option.expands) return String(value);
  return value.replace(/[^ ,]+/g, (path) => withTilde(ctx.editor.process, path));
}

function describe(ctx: Context, option: Option, scope: Scope): ByteString {
  if (typeof option.initial !== 'boolean')
    return `  ${option.name}=${printableText(optionText(ctx, option, scope), widthRulesOf(ctx))}`;
  const value = getOption(ctx, option, { scope });
  return (value === -1 ? '--' : value ? '  ' : 'no') + option.name;
}

/** `:set name?` */
export function showOption(ctx: Context, option: Option, scope: Scope): void {
  const { origin } = optionNote(ctx, option, { scope });
  showListing(ctx, [describe(ctx, option, scope), ...(origin ? lastSetLines(ctx, origin) : [])], false);
}

/** Lists all options, or those that differ from their defaults. Short ones are set in columns. */
export function showOptions(
  ctx: Context,
  scope: Scope,
  request: { readonly all: boolean; readonly onePerLine: boolean },
): void {
  const rules = widthRulesOf(ctx);
  const isListed = (option: Option): boolean =>
    !(scope && option.owner === 'global') &&
    !(option.unsupported && option.name !== 'highlight') &&
    !isFilteredOut(ctx, option.name) &&
    (request.all || getOption(ctx, option, { scope }) !== defaultOf(ctx.editor, option));
  const entries = allOptions()
    .filter(isListed)
    .map((option) => describe(ctx, option, scope));
  const isShort = (entry: ByteString): boolean =>
    !request.onePerLine && (!entry.includes('=') || stringWidth(entry, rules) < columnWidth);
  const short = entries.filter(isShort);
  const rowCount = Math.ceil(short.length / Math.max(1, Math.floor(ctx.seat.columns / columnWidth)));
  const rows = new Array<ByteString>(rowCount).fill('');
  short.forEach((entry, index) => {
    const row = index % rowCount;
    const gap = Math.floor(index / rowCount) * columnWidth - stringWidth(rows[row], rules);
    rows[row] += ' '.repeat(Math.max(0, gap)) + entry;
  });
  const title = { global: 'Global option values', local: 'Local option values', both: 'Options' }[scope ?? 'both'];
  showListing(ctx, [
    [{ text: `--- ${title} ---`, highlight: 'Title' }],
    ...rows,
    ...entries.filter((entry) => !isShort(entry)),
  ]);
}
