import { printableSet } from '../../regex/character-set.ts';
import { defaultWidthRules, type WidthOverride, type WidthRules } from '../../text/width.ts';
import { attached } from '../attached.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';

const cacheOf = attached((_editor: Editor) => ({ rules: defaultWidthRules, display: '', isprint: '' }));

/** The editor's rules for cell widths. The same object is returned until one of them changes. */
export function widthRulesOf(ctx: Context): WidthRules {
  const cache = cacheOf(ctx.editor);
  const { ambiwidth, emoji, display, isprint } = ctx.options;
  const ambiguousIsWide = ambiwidth === 'double';
  const { rules } = cache;
  const isCurrent =
    rules.ambiguousIsWide === ambiguousIsWide &&
    rules.emojiIsWide === emoji &&
    cache.display === display &&
    cache.isprint === isprint;
  if (isCurrent) return rules;
  cache.display = display;
  cache.isprint = isprint;
  const isPrintable = (codePoint: number): boolean => printableSet(isprint).has(codePoint);
  cache.rules = { ...rules, ambiguousIsWide, emojiIsWide: emoji, showsHex: display.includes('uhex'), isPrintable };
  return cache.rules;
}

export function setWidthOverrides(ctx: Context, overrides: readonly WidthOverride[]): void {
  cacheOf(ctx.editor).rules = { ...widthRulesOf(ctx), overrides };
}
