import type { Context } from '../context.ts';
import { compilePattern, matchString } from '../patterns/patterns.ts';
import { dropChangedCheckpoints } from './checkpoints.ts';
import { layoutSourcesOf } from './layout-sources.ts';
import { optionCountOf } from './view.ts';
import { keepTopLine } from './viewport.ts';

export function installGeometry({ editor }: Context): void {
  layoutSourcesOf(editor).listHeaderEnd = (ctx, window, text) =>
    matchString(
      ctx,
      compilePattern(ctx, window.buffer.options.formatlistpat || ctx.options.formatlistpat, { magic: true }),
      text,
    )?.end;

  editor.signals.optionChanged.listen(() => void optionCountOf(editor).changes++);
  editor.signals.textChanged.listen((ctx, buffer, change) => {
    dropChangedCheckpoints(buffer, change);
    if (change.lines.length === change.removed) return;
    for (const window of editor.windows.values()) {
      // The window in which a command edits stays at its line number.
      if (window.buffer === buffer && window !== ctx.window) keepTopLine(window, change);
    }
  });
}
