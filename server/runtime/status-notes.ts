import type { Context } from '../editor/context.ts';
import type { Window } from '../editor/window.ts';
import { hasLoaded } from '../lua/vim/open.ts';
import type { ByteString } from '../text/bytes.ts';

const progress = `%{% luaeval('vim.ui.progress_status()') %}`;
const diagnostics = `%{% luaeval('next(vim.diagnostic.count()) and vim.diagnostic.status() .. " " or ""') %}`;

/** The default status line shows how a terminal's program has ended. */
export function exitStatusNote(_ctx: Context, { buffer }: Window): ByteString {
  return buffer.options.buftype === 'terminal' ? `%{% v:lua.require('vim._core.util').term_exitcode() %}` : '';
}

/** The default status line shows running tasks and diagnostics, once a script has loaded their modules. */
export function luaStatusNote(ctx: Context, window: Window): ByteString {
  return (
    (window === ctx.window && hasLoaded(ctx, 'vim.ui') ? progress : '') +
    (hasLoaded(ctx, 'vim.diagnostic') ? diagnostics : '')
  );
}
