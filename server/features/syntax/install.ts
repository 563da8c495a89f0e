// Ties syntax to the rest of the editor: drawing, folding, and changes of the text.
import type { Context } from '../../editor/context.ts';
import { showMessage } from '../../editor/messages.ts';
import type { Window } from '../../editor/window.ts';
import { addCompletionSources } from '../../modes/completion/source.ts';
import { drawingSourcesOf, type LineCanvas, SpanLayer } from '../../screen/window/sources.ts';
import { foldJudgesOf, type Verdict } from '../folds/levels.ts';
import { analysesOf, analysisOf, concealCharacterFor, concealingFrame, highlightingFrame } from './analysis.ts';
import type { Frame } from './line-parser.ts';
import { clearBufferRules, ownRulesOf, rulesOf } from './rules.ts';

/** The columns in a run at which its highlighting may change. */
function boundariesOf(innermost: Frame, line: number, start: number, end: number): number[] {
  const places = innermost.ending ? [innermost.ending.highlightStop] : [];
  for (let frame: Frame | undefined = innermost; frame; frame = frame.parent) places.push(frame.highlightStart);
  const inside = places.filter((place) => place.line === line && place.column > start && place.column < end);
  return [start, ...inside.map(({ column }) => column).sort((left, right) => left - right), end];
}

function paint(ctx: Context, { window, line, text, palette, spans }: LineCanvas): void {
  const analysis = analysisOf(window);
  if (!analysis || analysis.isTooSlow) return;
  const runs = analysis.runsOf(ctx, line, performance.now() + ctx.options.redrawtime);
  if (analysis.isTooSlow) {
    ctx.editor.loop.schedule(() =>
      showMessage(ctx, "'redrawtime' exceeded, syntax highlighting disabled", { history: true }),
    );
  }
  runs.forEach(({ start, frame: innermost }, index) => {
    const columns = innermost
      ? boundariesOf(innermost, line, start, runs[index + 1]?.start ?? Math.min(text.length, start))
      : [];
    for (let part = 0; part + 1 < columns.length; part++) {
      const frame = highlightingFrame(innermost, line, columns[part]);
      const conceal = frame && concealingFrame(frame) && (concealCharacterFor(frame) ?? '');
      if (!frame || (frame.shownGroup === 0 && conceal === undefined)) continue;
      const style = palette.group(frame.shownGroup);
      spans.push({
        start: columns[part],
        end: columns[part + 1],
        style,
        priority: SpanLayer.syntax,
        conceal,
        region: frame.serial,
      });
    }
  });
}

function foldDepth(innermost: Frame | undefined): number {
  let depth = 0;
  for (let frame = innermost; frame; frame = frame.parent)
    depth += Number(frame.role !== 'head' && frame.item.flags.has('fold'));
  return depth;
}

/** The depth of a line's start, or with `foldlevel minimum` the lowest one in it that a higher one follows. */
function levelOf(ctx: Context, window: Window, line: number): number {
  const analysis = analysisOf(window);
  let level = foldDepth(analysis?.frameBefore(ctx, line));
  if (analysis && rulesOf(window).settings.foldlevel === 'minimum' && line <= window.buffer.text.lineCount) {
    let lowest = level;
    for (const { frame } of analysis.runsOf(ctx, line)) {
      lowest = Math.min(lowest, foldDepth(frame));
      if (foldDepth(frame) > lowest) level = lowest;
    }
  }
  return level;
}

function judgeFold(ctx: Context, window: Window, line: number): Verdict {
  const { foldnestmax } = window.options;
  const level = Math.min(levelOf(ctx, window, line), foldnestmax);
  const next = Math.min(foldDepth(analysisOf(window)?.frameBefore(ctx, line + 1)), foldnestmax);
  return next > level ? Array.from({ length: next - level }, (_, index) => `>${level + index + 1}`).join(' ') : level;
}

export function installSyntax(ctx: Context): void {
  const { editor } = ctx;
  const { signals } = editor;
  drawingSourcesOf(editor).highlights.push({ version: (_ctx, window) => analysisOf(window)?.version, paint });
  addCompletionSources(ctx, {
    syntaxCluster: { candidates: ({ window }) => [...rulesOf(window).clusters.values()].map(({ name }) => `@${name}`) },
  });
  foldJudgesOf(editor).syntax = judgeFold;
  signals.textChanged.listen((_ctx, buffer, { line }) => {
    for (const analysis of analysesOf(buffer).values()) analysis.forgetFrom(line);
  });
  signals.screenCleared.listen(({ window }) => analysisOf(window)?.retry());
  signals.bufferRead.listen((_ctx, buffer) => analysesOf(buffer).clear());
  signals.bufferUnloading.listen((_ctx, buffer) => clearBufferRules(buffer));
  signals.bufferLeaving.listen((_ctx, window) => delete ownRulesOf(window).rules);
}
