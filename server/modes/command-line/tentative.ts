// Trying things out for a line that is not finished, without a trace.
import { saveSearchMemory } from '../../editing/search/last-pattern.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { trappingErrors } from '../../editor/messages.ts';
import type { Window } from '../../editor/window.ts';

/** Returns the function that puts the window's cursor and view back. */
export function saveView(window: Window): () => void {
  const { buffer, cursor, wantedColumn, topLine, topFill, leftColumn, skipColumn } = window;
  return () => {
    if (window.buffer !== buffer || cursor.line > buffer.text.lineCount) return;
    Object.assign(window, { cursor, wantedColumn, topLine, topFill, leftColumn, skipColumn });
  };
}

/** Runs `action` without messages, and without changing the last patterns. An error gives `undefined`. */
export function tentatively<Result>(ctx: Context, action: () => Result): Result | undefined {
  const { execution } = ctx;
  const { modifiers } = execution;
  const restorePatterns = saveSearchMemory(ctx);
  execution.modifiers = { keeppatterns: true, keepjumps: true };
  execution.silence++;
  try {
    return trappingErrors(ctx, action);
  } catch (error) {
    if (error instanceof VimError) return undefined;
    throw error;
  } finally {
    execution.silence--;
    execution.modifiers = modifiers;
    restorePatterns();
  }
}
