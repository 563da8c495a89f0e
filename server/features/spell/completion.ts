// What CTRL-X s completes.
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import type { ByteString } from '../../text/bytes.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import { requireSpeller } from './languages.ts';
import { Proofreader } from './mistakes.ts';
import { mistakeBeforeCursor } from './navigation.ts';
import { suggest } from './suggest/suggestions.ts';

const mostSuggestions = 100;

/** Moves the cursor to the end of the last mistake before it, if there is one. Otherwise the last word is meant. */
export function beginSpellCompletion(ctx: Context): { column: number; wordsFor(base: ByteString): ByteString[] } {
  const speller = requireSpeller(ctx, true);
  const { window } = ctx;
  const text = cursorLineText(window);
  const { line } = window.cursor;
  const mistake = mistakeBeforeCursor(ctx, speller);
  if (mistake) window.cursor = { line, column: Math.min(mistake.end, text.length) };
  let column = mistake?.start ?? window.cursor.column;
  for (const isInWord of mistake ? [] : [false, true]) {
    while (column > 0 && speller.continuesWord(text, previousCharacterStart(text, column)) === isInWord)
      column = previousCharacterStart(text, column);
  }
  const wantsCapital = new Proofreader(ctx, ctx.buffer, speller).wantsCapital(text, column, line);
  const wordsFor = (base: ByteString): ByteString[] =>
    suggest(ctx, speller, { text: base, wantsCapital, count: mostSuggestions }).suggestions.map(
      ({ word, length }) => word + base.slice(length),
    );
  return { column, wordsFor };
}
