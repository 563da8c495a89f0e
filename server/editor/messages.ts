// Everything the editor says passes through here, where `:silent` and `:redir` apply.
import type { ByteString } from '../text/bytes.ts';
import type { Context } from './context.ts';
import { VimError } from './errors.ts';

export interface MessageChunk {
  readonly text: ByteString;
  /** The name or id of a highlight group. */
  readonly highlight?: ByteString | number;
}

export type MessageContent = ByteString | readonly MessageChunk[];

export interface MessageOptions {
  /** The kind that UIs are told (`:help ui-messages`). */
  readonly kind?: string;
  /** Keep it for `:messages`. */
  readonly history?: boolean;
  /** Go on in the line of the previous message, as `:echon` does. */
  readonly append?: boolean;
  /** A report such as "3 fewer lines": it is shortened to fit, and shown again after a redraw. */
  readonly isStatus?: boolean;
}

export interface Message extends MessageOptions {
  readonly chunks: readonly MessageChunk[];
}

/** Shows a message, on a line of its own unless it is appended. */
export function showMessage(ctx: Context, content: MessageContent, options: MessageOptions = {}): void {
  if (ctx.execution.silence > 0) return;
  ctx.ports.display.showMessage(ctx, {
    ...options,
    chunks: typeof content === 'string' ? [{ text: content }] : content,
  });
}

/** Shows the output of a command such as `:ls`, one line for each item. */
export function showListing(ctx: Context, lines: readonly MessageContent[]): void {
  for (const line of lines) showMessage(ctx, line, { kind: 'list_cmd' });
}

export function showWarning(ctx: Context, text: ByteString): void {
  ctx.editor.vimVariables.set('warningmsg', text);
  showMessage(ctx, [{ text, highlight: 'WarningMsg' }], { kind: 'wmsg', history: true });
}

/** Shows an error and returns, unless `:try` or an API call is waiting for it: then it is thrown. */
export function reportError(ctx: Context, text: ByteString): void {
  const { execution } = ctx;
  if (execution.errorTraps > 0 && execution.errorSilence === 0) throw new VimError(text);
  ctx.editor.vimVariables.set('errmsg', text);
  if (execution.errorSilence > 0) return;
  execution.errorCount++;
  ctx.ports.input.abandonPendingKeys(ctx);
  ctx.ports.display.showMessage(ctx, { chunks: [{ text, highlight: 'ErrorMsg' }], kind: 'emsg', history: true });
}

/** Runs `action`, passes an editor error that it throws to `reportError`, and tells whether it finished. */
export function reportingErrors(ctx: Context, action: () => void): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    reportError(ctx, error.message);
    return false;
  }
}
