import type { Context } from '../../editor/context.ts';
import { highlightGroupId } from '../../editor/highlights/groups.ts';
import type { Window } from '../../editor/window.ts';
import { type HighlightSource, SpanLayer } from '../../screen/window/sources.ts';
import type { Position } from '../../text/position.ts';
import { libraryOf, spellerOf } from './languages.ts';
import { Proofreader } from './mistakes.ts';
import { checkedColumns } from './regions.ts';

const groupNames = { bad: 'SpellBad', caps: 'SpellCap', rare: 'SpellRare', local: 'SpellLocal' };

/** The word that ends here is still being typed, and so is not marked. */
function typingPlace(ctx: Context, window: Window): Position | undefined {
  return ctx.seat.mode === 'insert' && window === ctx.window ? window.cursor : undefined;
}

export const spellHighlights: HighlightSource = {
  version(ctx, window) {
    const { spelllang, spellfile, spellcapcheck, spelloptions } = window.buffer.options;
    if (!window.options.spell || spelllang === '') return undefined;
    const place = typingPlace(ctx, window);
    // A phrase may end in the next line, so any change of the text counts.
    const state = [libraryOf(ctx.editor).generation, window.buffer.changedTick, place?.line, place?.column];
    return [...state, spelllang, spellfile, spellcapcheck, spelloptions].join(' ');
  },
  paint(ctx, { window, line, text, from, to, spans, palette }) {
    const speller = spellerOf(ctx, window.buffer, true);
    if (speller.languages.length === 0) return;
    const place = typingPlace(ctx, window);
    const scan = { from, to, counts: true, isChecked: checkedColumns(ctx, window, line, spans) };
    for (const { start, end, kind } of new Proofreader(ctx, window.buffer, speller).inLine(line, scan, true)) {
      if (place?.line === line && start <= place.column && place.column === end) continue;
      const style = palette.group(highlightGroupId(ctx, groupNames[kind]));
      spans.push({ start, end: Math.min(end, text.length), style, priority: SpanLayer.spelling });
    }
  },
};
