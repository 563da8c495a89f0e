// What CTRL-X s completes.
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import { type Source } from '../completion/source.ts';
import { requireSpeller } from './languages.ts';
import { Proofreader } from './mistakes.ts';
import { mistakeBeforeCursor } from './navigation.ts';
import { suggest } from './suggest/suggestions.ts';

const mostSuggestions = 100;

/** Moves the cursor to the end of the last mistake before it, if there is one. Otherwise the last word is meant. */
function locate(ctx: Context): number {
  const speller = requireSpeller(ctx, true);
  const { window } = ctx;
  const text = cursorLineText(window);
  const mistake = mistakeBeforeCursor(ctx, speller);
  if (mistake) {
    window.cursor = { line: window.cursor.line, column: Math.min(mistake.end, text.length) };
    return mistake.start;
  }
  let { column } = window.cursor;
  for (const isInWord of [false, true]) {
    while (column > 0 && speller.continuesWord(text, previousCharacterStart(text, column)) === isInWord)
      column = previousCharacterStart(text, column);
  }
  return column;
}

export function spellingSource(ctx: Context): Source {
  return {
    locate: () => locate(ctx),
    find({ base, column }) {
      const { window, buffer } = ctx;
      const speller = requireSpeller(ctx, true);
      const wantsCapital = new Proofreader(ctx, buffer, speller).wantsCapital(
        cursorLineText(window),
        column,
        window.cursor.line,
      );
      const { suggestions } = suggest(ctx, speller, { text: base, wantsCapital, count: mostSuggestions });
      return suggestions.map(({ word, length }) => ({ word: word + base.slice(length) }));
    },
  };
}
