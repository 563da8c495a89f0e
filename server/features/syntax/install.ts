// Ties syntax to the rest of the editor: drawing, folding, and changes of the text.
import type { Context } from '../../editor/context.ts';
import { showMessage } from '../../editor/messages.ts';
import type { Window } from '../../editor/window.ts';
import { addCompletionSources } from '../../modes/completion/source.ts';
import { drawingSourcesOf, type LineCanvas, SpanLayer } from '../../screen/window/sources.ts';
import { addFeatureTests } from '../../vimscript/builtins/language/features.ts';
import { foldJudgesOf, type Verdict } from '../folds/levels.ts';
import { analysesOf, analysisOf } from './analysis.ts';
import type { Frame } from './frame.ts';
import { clearBufferRules, ownRulesOf, rulesOf } from './rules.ts';

/** The first column after `start` at which the highlighting of a run may change, or else `end`. */
function nextBoundary(innermost: Frame, line: number, start: number, end: number): number {
  let next = end;
  for (let frame: Frame | undefined = innermost; frame; frame = frame.parent) {
    const first = frame.highlightStart;
    const last = frame.ending?.highlightStop;
    if (first.line === line && first.column > start) next = Math.min(next, first.column);
    if (last?.line === line && last.column > start) next = Math.min(next, last.column);
  }
  return next;
}

function paint(ctx: Context, { window, line, palette, spans }: LineCanvas): void {
  const analysis = analysisOf(window);
  if (!analysis || analysis.isTooSlow) return;
  const runs = analysis.runsOf(ctx, line, performance.now() + ctx.options.redrawtime);
  if (analysis.isTooSlow) {
    ctx.editor.loop.schedule(() =>
      showMessage(ctx, "'redrawtime' exceeded, syntax highlighting disabled", { history: true }),
    );
  }
  for (let index = 0; index < runs.length; index++) {
    const innermost = runs[index].frame;
    const last = index + 1 < runs.length ? runs[index + 1].start : 0;
    for (let { start } = runs[index], end; innermost && start < last; start = end) {
      end = nextBoundary(innermost, line, start, last);
      const frame = innermost.highlighting({ line, column: start });
      const conceal = frame?.isConcealed ? (frame.concealCharacter ?? '') : undefined;
      if (!frame || (frame.shownGroup === 0 && conceal === undefined)) continue;
      const style = palette.group(frame.shownGroup);
      spans.push({ start, end, style, priority: SpanLayer.syntax, conceal, region: frame.serial });
    }
  }
}

function foldDepth(innermost: Frame | undefined): number {
  let depth = 0;
  for (let frame = innermost; frame; frame = frame.parent)
    depth += Number(frame.role !== 'head' && frame.item.traits.fold);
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
  drawingSourcesOf(editor).highlights.push({
    version: (drawer, window) => analysisOf(window)?.versionIn(drawer),
    paint,
  });
  addCompletionSources(ctx, {
    syntaxCluster: { candidates: ({ window }) => [...rulesOf(window).clusters.values()].map(({ name }) => `@${name}`) },
  });
  addFeatureTests(editor, { syntax_items: ({ window }) => rulesOf(window).items.length > 0 });
  foldJudgesOf(editor).syntax = judgeFold;
  signals.textChanged.listen((_ctx, buffer, { line }) => {
    for (const analysis of analysesOf(buffer).values()) analysis.forgetFrom(line);
  });
  signals.screenCleared.listen(({ window }) => analysisOf(window)?.retry());
  signals.bufferRead.listen((_ctx, buffer) => analysesOf(buffer).clear());
  signals.bufferUnloading.listen((_ctx, buffer) => clearBufferRules(buffer));
  signals.bufferLeaving.listen((_ctx, window) => delete ownRulesOf(window).rules);
}
