import type { EventName } from '../autocommands/events.ts';
import { fireEvent, withAutocommands } from '../autocommands/fire.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import { EditorExit, VimError } from '../errors.ts';
import { Execution } from '../execution.ts';
import { showCaught } from '../messages.ts';
import { allBuffers } from './list.ts';

/** While there are several seats, quitting closes only one's own. Tells whether that is so. */
export function quitsSeat({ editor, seat }: Context): boolean {
  return (seat.isClosing = editor.seats.length > 1);
}

/** Runs a command that may end the editor. If it does not, `v:exitreason` is cleared again. */
export function withExitReason({ editor }: Context, reason: 'quit' | 'restart' | '', action: () => void): void {
  const earlier = editor.vimVariables.get('exitreason') ?? '';
  editor.vimVariables.set('exitreason', earlier || reason);
  try {
    action();
  } finally {
    if (editor.phase !== 'exiting') editor.vimVariables.set('exitreason', earlier);
  }
}

/** Fires the autocommands of leaving, VimLeave last, and throws `EditorExit`. It does not ask about changes; if the exit `isAbrupt`, and not the user's wish, their journals are kept. */
export function exitEditor(ctx: Context, code: number, isAbrupt = false): never {
  const { editor } = ctx;
  if (editor.purpose === 'batch' && editor.vimVariables.get('errmsg') !== '') code ||= 1;
  editor.vimVariables.set('exiting', code);
  if (editor.phase === 'exiting') throw new EditorExit(code);
  editor.phase = 'exiting';
  if (!editor.vimVariables.get('exitreason')) editor.vimVariables.set('exitreason', 'quit');
  // Whatever was waiting for errors will not get them any more.
  ctx.execution = new Execution();
  const shown = new Set(ctx.seat.tabPages.flatMap(({ windows }) => windows.map(({ buffer }) => buffer)));
  for (const buffer of shown) if (buffer.isValid) fireLastEvent(ctx, 'BufWinLeave', buffer);
  for (const buffer of allBuffers(editor)) if (buffer.isLoaded) fireLastEvent(ctx, 'BufUnload', buffer);
  withAutocommands(ctx, () => fireLastEvent(ctx, 'VimLeavePre', ctx.buffer));
  editor.signals.exiting.emit(ctx, isAbrupt);
  withAutocommands(ctx, () => fireLastEvent(ctx, 'VimLeave', ctx.buffer));
  editor.signals.exited.emit(ctx);
  throw new EditorExit(code);
}

function fireLastEvent(ctx: Context, event: EventName, buffer: TextBuffer): void {
  try {
    fireEvent(ctx, event, { buffer });
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    showCaught(ctx, error);
  }
}
