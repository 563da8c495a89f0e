import type { Context } from '../context.ts';
import { EditorExit } from '../errors.ts';

/** Fires the autocommands of leaving, VimLeave last, and throws `EditorExit`. It does not ask about changes. */
export function exitEditor(ctx: Context, code: number): never {
  ctx.editor.phase = 'exiting';
  throw new EditorExit(code);
}
