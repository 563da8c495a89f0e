// Tells the editor that Lua is calling, and with 'verbose' set, from which line (`:help :verbose-cmd`).
import type { Context } from '../../editor/context.ts';
import type { Caller, ScriptOrigin } from '../../editor/execution.ts';
import { scriptFor } from '../../editor/scripts.ts';
import { absolutePath } from '../../host/paths.ts';
import { type Frame, stack } from '../runtime/call-stack.ts';

const someLua: Caller = { kind: 'lua' };

/** The innermost line that is in a file of the user's. Our own modules are named `@vim/…`. */
function originOf(ctx: Context, top: Frame): ScriptOrigin | undefined {
  for (let frame: Frame | undefined = top; frame; frame = frame.parent) {
    const name = frame.closure?.prototype.chunk.name;
    if (!name?.startsWith('@') || name.startsWith('@vim/')) continue;
    const { id } = scriptFor(ctx.editor, absolutePath(ctx.editor.process, name.slice(1)));
    return { scriptId: id, line: frame.currentSite?.node.line ?? 0 };
  }
  return undefined;
}

export function luaCaller(ctx: Context): Caller {
  if (ctx.options.verbose === 0) return someLua;
  const { top } = stack;
  return { kind: 'lua', source: ctx.execution.source, locate: () => originOf(ctx, top) };
}
