import type { Context } from '../../editor/context.ts';
import { cursorLineText, moveCursor } from '../../editor/cursor.ts';
import { VimList, type VimValue } from '../../editor/values.ts';
import { optional, toBoolean, toNumber, toText } from '../../vimscript/arguments.ts';
import { defineBuiltin } from '../../vimscript/declaration.ts';
import { requireSpeller, spellerOf } from './languages.ts';
import { Proofreader } from './mistakes.ts';
import { mistakeAtCursor } from './navigation.ts';
import { suggest } from './suggest/suggestions.ts';

function findBadWord(ctx: Context, [sentence]: readonly VimValue[]): VimList {
  const speller = requireSpeller(ctx, false);
  const text = optional(sentence, toText, cursorLineText(ctx.window));
  const [mistake] =
    sentence === undefined
      ? [mistakeAtCursor(ctx, speller)]
      : new Proofreader(ctx, ctx.buffer, speller).inText(text, 0, {});
  if (!mistake || speller.languages.length === 0) return new VimList(['', '']);
  if (sentence === undefined) moveCursor(ctx, { line: ctx.window.cursor.line, column: mistake.start });
  return new VimList([text.slice(mistake.start, mistake.end), mistake.kind]);
}

export const spellBuiltins = [
  defineBuiltin({
    signature: 'spellbadword(sentence?)',
    doc: 'The first badly spelled word of a sentence, or from the cursor on, and what is wrong with it.',
    failure: () => new VimList(),
    run: findBadWord,
  }),
  defineBuiltin({
    signature: 'spellsuggest(word, max?, capital?)',
    doc: 'Suggested spellings for a word, the best first.',
    failure: () => new VimList(),
    run(ctx, [word, most, capital]) {
      const speller = requireSpeller(ctx, false);
      const text = toText(word);
      const question = { text, count: optional(most, toNumber, 25), wantsCapital: optional(capital, toBoolean, false) };
      return new VimList(
        suggest(ctx, speller, question).suggestions.map((each) => each.word + text.slice(each.length)),
      );
    },
  }),
  defineBuiltin({
    signature: 'soundfold(word)',
    doc: "How a word sounds, by the first language of 'spelllang' that says so.",
    run(ctx, [word]) {
      const languages = ctx.window.options.spell ? spellerOf(ctx, ctx.buffer).languages : [];
      const foldSound = languages.find(({ dictionary }) => dictionary.foldSound)?.dictionary.foldSound;
      return foldSound?.(toText(word)) ?? toText(word);
    },
  }),
];
