import type { Context } from '../../editor/context.ts';
import { insertAssistantsOf } from '../../modes/insert/dispatch.ts';
import { closeMenuInfo } from '../../screen/menus/info-window.ts';
import { drawingSourcesOf } from '../../screen/window/sources.ts';
import { completionStateOf } from './completion.ts';
import { insertedTextSource, type MarkedText } from './details.ts';
import { completionAssistant } from './keys.ts';
import { hasCompleteOption } from './settings.ts';

function markedText(ctx: Context): MarkedText | undefined {
  const { active } = completionStateOf(ctx.seat);
  if (!active) return undefined;
  const { text, typed, isInserted } = active;
  const start = isInserted && !hasCompleteOption(ctx, 'fuzzy') ? { line: text.line, column: typed.length } : undefined;
  return { start, suggestedLength: text.preinserted.length };
}

export function installCompletion({ editor }: Context): void {
  insertAssistantsOf(editor).push(completionAssistant);
  drawingSourcesOf(editor).highlights.push(insertedTextSource(markedText));
  editor.signals.idle.listen((ctx) => {
    const state = completionStateOf(ctx.seat);
    if (state.active?.isLeft) state.active.finish('discard');
    if (!state.active?.isMenuShown) closeMenuInfo(ctx);
  });
}
