// Which parts of a line are checked, as syntax, tree-sitter and extmarks say.
import type { Context } from '../../editor/context.ts';
import { extmarksOf } from '../../editor/decorations/extmarks.ts';
import { isDrawnIn } from '../../editor/geometry/layout-sources.ts';
import { VimList } from '../../editor/values.ts';
import type { Window } from '../../editor/window.ts';
import type { Span } from '../../screen/window/sources.ts';
import { analysisOf } from '../syntax/analysis.ts';
import type { Frame } from '../syntax/frame.ts';
import { rulesOf, type SyntaxRules } from '../syntax/rules.ts';

export type SpellSpan = Pick<Span, 'start' | 'end' | 'priority' | 'spell'>;

/** `:help spell-syntax` */
function isCheckedIn(rules: SyntaxRules, frame: Frame | undefined): boolean {
  const isOptIn = rules.clusters.has('spell');
  if (!frame?.shownGroup) return isOptIn ? rules.settings.spell === 'toplevel' : rules.settings.spell !== 'notoplevel';
  const holds = (cluster: string): boolean =>
    rules.clusters.has(cluster) && rules.listsCluster(frame.contains, cluster);
  return (!isOptIn || holds('spell')) && !holds('nospell');
}

export function checkedColumns(
  ctx: Context,
  window: Window,
  line: number,
  spans: readonly SpellSpan[],
): (column: number) => boolean {
  const deciding = spans
    .filter(({ spell }) => spell !== undefined)
    .sort((left, right) => left.priority - right.priority);
  const analysis = analysisOf(window);
  const runs = analysis?.isTooSlow ? [] : analysis?.runsOf(ctx, line);
  const checksPlainText = !window.buffer.options.spelloptions.includes('noplainbuffer');
  return (column) =>
    deciding.findLast(({ start, end }) => start <= column && column < end)?.spell ??
    (runs ? isCheckedIn(rulesOf(window), runs.findLast(({ start }) => start <= column)?.frame) : checksPlainText);
}

function treeSitterSpans(ctx: Context, line: number): SpellSpan[] {
  if (['ts_highlight', 'ts_syntax'].every((name) => ctx.buffer.variables.get(name) === undefined)) return [];
  const found = ctx.ports.lua.callFunction(ctx, 'vim.treesitter.highlighter._spell_spans', [ctx.buffer.id, line - 1]);
  return (found instanceof VimList ? found.items : []).map((span) => {
    const [start, end, priority, spell] = span instanceof VimList ? span.items.map(Number) : [];
    return { start, end, priority, spell: spell === 1 };
  });
}

/** For a line of the current window that is not being drawn. */
export function spellSpansOf(ctx: Context, line: number): SpellSpan[] {
  const marks = extmarksOf(ctx.buffer).tree.touching(line, line);
  const marked = marks
    .filter((placed) => isDrawnIn(ctx, ctx.window, placed))
    .map(({ start, end = start, mark: { decoration } }) => ({
      start: start.line < line ? 0 : start.column,
      end: end.line > line ? Infinity : end.column,
      priority: decoration.priority,
      spell: decoration.spell,
    }));
  return [...treeSitterSpans(ctx, line), ...marked];
}
