import { attached } from '../editor/attached.ts';
import type { Context } from '../editor/context.ts';
import type { Editor } from '../editor/editor.ts';
import { Signal } from '../editor/signals.ts';

/** Asks that the folds around the cursor be opened. */
export const revealSignalOf = attached((_editor: Editor) => new Signal<[ctx: Context]>());

/** Opens the folds at the cursor if 'foldopen' holds `reason`. Without a reason they always open. */
export function revealCursor(ctx: Context, reason?: string): void {
  if (!ctx.window.folding) return;
  const reasons = ctx.options.foldopen.split(',');
  if (reason === undefined || reasons.includes(reason) || reasons.includes('all')) revealSignalOf(ctx.editor).emit(ctx);
}
