// When windows may not be opened, closed or left.
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import { VimError } from '../errors.ts';

/** `layout`, and `split` while a window closes, forbid opening and closing windows; `buffer` forbids editing another buffer, and `buffers` also renaming one or changing the directory. */
type Lock = 'layout' | 'split' | 'buffer' | 'buffers';

const locksOf = attached((_editor: Editor): Record<Lock, number> => ({ layout: 0, split: 0, buffer: 0, buffers: 0 }));

export function withLock<Result>(ctx: Context, lock: Lock, action: () => Result): Result {
  const locks = locksOf(ctx.editor);
  locks[lock]++;
  try {
    return action();
  } finally {
    locks[lock]--;
  }
}

/** Before closing a window, or opening a tab page. */
export function checkLayoutUnlocked(ctx: Context, action: 'close' | 'tab' = 'close'): void {
  const { layout, split } = locksOf(ctx.editor);
  if (layout === 0 && split > 0 && action === 'tab') throw closingBufferError();
  if (layout + split > 0) throw new VimError('E1312: Not allowed to change the window layout in this autocmd');
}

function closingBufferError(): VimError {
  return new VimError('E1159: Cannot split a window when closing the buffer');
}

export function checkMaySplit(ctx: Context, buffer: TextBuffer): void {
  const { layout, split } = locksOf(ctx.editor);
  if (layout + split > 0) throw new VimError("E242: Can't split a window while closing another");
  if (buffer.isClosing) throw closingBufferError();
}

export function commandWindowError(): VimError {
  return new VimError('E11: Invalid in command-line window; <CR> executes, CTRL-C quits');
}

export function checkTextUnlocked(ctx: Context): void {
  if (ctx.seat.commandWindow) throw commandWindowError();
  if (ctx.execution.textLock > 0) throw new VimError('E565: Not allowed to change text or change window');
}

export function checkBufferUnlocked(ctx: Context): void {
  if (locksOf(ctx.editor).buffer > 0) throw new VimError('E788: Not allowed to edit another buffer now');
  checkBuffersUnlocked(ctx);
}

export function checkBuffersUnlocked(ctx: Context): void {
  if (locksOf(ctx.editor).buffers > 0) throw new VimError('E811: Not allowed to change buffer information now');
}

/** Before a command goes to another window or buffer. */
export function checkMayLeave(ctx: Context): void {
  checkTextUnlocked(ctx);
  checkBufferUnlocked(ctx);
}

/** `force` is undefined for a command that takes no `!`. */
export function checkBufferNotFixed(ctx: Context, force: boolean | undefined): void {
  if (force || !ctx.window.options.winfixbuf) return;
  throw new VimError("E1513: Cannot switch buffer. 'winfixbuf' is enabled");
}
