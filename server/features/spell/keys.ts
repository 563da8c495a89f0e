import { wordUnderCursor } from '../../editing/character-class.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { defineNormal, type KeyBinding } from '../../modes/normal/declaration.ts';
import type { ByteString } from '../../text/bytes.ts';
import { spellerOf } from './languages.ts';
import { mistakeAtCursor, spellMotions } from './navigation.ts';
import { chooseSuggestion, takeSelection } from './replacing.ts';
import { changeWordList, type WordChange } from './word-lists.ts';

/** The selection, the mistake under the cursor, or the word there. */
function wordToList(ctx: Context): ByteString | undefined {
  const text = cursorLineText(ctx.window);
  if (ctx.seat.selection) {
    const columns = takeSelection(ctx);
    return columns && text.slice(...columns);
  }
  const mistake = ctx.window.options.spell ? mistakeAtCursor(ctx, spellerOf(ctx, ctx.buffer)) : undefined;
  if (mistake && mistake.start <= ctx.window.cursor.column) return text.slice(mistake.start, mistake.end);
  const word = wordUnderCursor(ctx, 'keyword');
  if (!word) throw new VimError('E349: No identifier under cursor');
  return word.text;
}

function listKeys(keys: readonly string[], change: WordChange, doc: string): KeyBinding {
  return defineNormal({
    keys,
    doc: `${doc} With a capital, in the list that lasts until the editor exits.`,
    run(ctx, invocation) {
      const word = wordToList(ctx);
      if (!word) return false;
      return changeWordList(ctx, word, change, /[GW]$/.test(invocation.keys) ? 'internal' : invocation.times);
    },
  });
}

export const spellKeys: readonly KeyBinding[] = [
  ...spellMotions,
  listKeys(['zg', 'zG'], 'good', "Add the word to 'spellfile' as good."),
  listKeys(['zw', 'zW'], 'wrong', "Add the word to 'spellfile' as wrong."),
  listKeys(['zug', 'zuw', 'zuG', 'zuW'], 'undo', "Take the word out of 'spellfile'."),
  defineNormal({ keys: 'z=', doc: 'Suggest spellings for the word, and put one in.', run: chooseSuggestion }),
];
