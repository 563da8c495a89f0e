import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { findHistory, historyEntry, type HistoryName, historyNames, historyOf } from '../../editor/history.ts';
import { isFilteredOut, showListing, showMessage } from '../../editor/messages.ts';
import { defineEx } from '../../ex/declaration.ts';
import type { ByteString } from '../../text/bytes.ts';
import { endThatFits, printableText, startThatFits, stringWidth } from '../../text/width.ts';

/** Takes the middle out of a line that is too long for the screen. */
function fitted(ctx: Context, text: ByteString): ByteString {
  const rules = widthRulesOf(ctx);
  const room = ctx.seat.columns - 10;
  const shown = printableText(text, rules);
  if (stringWidth(shown, rules) <= room) return shown;
  const half = Math.floor((room - 3) / 2);
  return `${startThatFits(shown, half, rules)}...${endThatFits(shown, room - 3 - half, rules)}`;
}

function listHistory(ctx: Context, name: HistoryName, bounds: readonly number[]): void {
  const [first, last] = bounds.map((bound) => (bound < 0 ? (historyEntry(ctx, name, bound)?.number ?? 0) : bound));
  const { entries } = historyOf(ctx, name);
  const shown = entries.filter(({ number, text }) => number >= first && number <= last && !isFilteredOut(ctx, text));
  showListing(ctx, [
    [{ text: `      #  ${name} history`, highlight: 'Title' }],
    ...shown.map(
      (entry) =>
        `${entry === entries.at(-1) ? '>' : ' '}${String(entry.number).padStart(6)}  ${fitted(ctx, entry.text)}`,
    ),
  ]);
}

export const historyCommand = defineEx({
  name: 'his[tory]',
  doc: 'List the lines of a history.',
  accepts: ['argument', 'bar'],
  allowedIn: ['locked'],
  complete: 'history',
  run(ctx, { argument }) {
    if (ctx.options.history === 0) return showMessage(ctx, "'history' option is zero");
    const [, word, first, comma, last, rest] =
      /^([a-z:=@>/?]*)\s*(-?\d+)?\s*(,)?\s*(-?\d+)?\s*(.*)/is.exec(argument) ?? [];
    const name = findHistory(word || ':');
    if (!name && !'all'.startsWith(word.toLowerCase())) throw new VimError(`E488: Trailing characters: ${argument}`);
    if (rest !== '') throw new VimError(`E488: Trailing characters: ${rest}`);
    const huge = [first, last].find((bound) => Math.abs(Number(bound)) > 0x7fffffff);
    if (huge) throw new VimError(`E1510: Value too large: ${huge}`);
    const bounds = [Number(first ?? 1), Number(last ?? (comma ? -1 : (first ?? -1)))];
    for (const each of name ? [name] : historyNames) listHistory(ctx, each, bounds);
  },
});
