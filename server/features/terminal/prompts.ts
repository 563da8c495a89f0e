// The prompts that a shell has marked with OSC 133 (`:help shell-prompt`).
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { moveCursor } from '../../editor/cursor.ts';
import { extmarksOf } from '../../editor/decorations/extmarks.ts';
import { namespacesOf } from '../../editor/decorations/namespaces.ts';
import { pushJump } from '../../editor/marks/jump-list.ts';

const namespaceOf = (ctx: Context): number => namespacesOf(ctx.editor).create('nvim.terminal.prompt');

export function markPrompt(ctx: Context, buffer: TextBuffer, line: number): void {
  if (line >= 1 && line <= buffer.text.lineCount)
    extmarksOf(buffer).set(namespaceOf(ctx), { line, column: 0 }, undefined, {});
}

function promptLines(ctx: Context): number[] {
  const marks = extmarksOf(ctx.buffer).tree.startingIn(1, ctx.buffer.text.lineCount);
  return marks.filter(({ mark }) => mark.namespace === namespaceOf(ctx)).map(({ start }) => start.line);
}

/** Goes as many prompts as the count says, or to the last one in that direction. */
export function goToPrompt(ctx: Context, which: 'previous' | 'next'): void {
  const { line: here } = ctx.window.cursor;
  const lines = [...new Set(promptLines(ctx))].filter((line) => (which === 'next' ? line > here : line < here));
  lines.sort((left, right) => Math.abs(left - here) - Math.abs(right - here));
  const line = lines.slice(0, Number(ctx.editor.vimVariables.get('count1'))).at(-1);
  if (line === undefined) return;
  pushJump(ctx);
  moveCursor(ctx, { line, column: 0 });
}
