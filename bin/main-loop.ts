// The outermost loop: an event, the keys that it left, and a frame.
import { ApiError } from '../server/editor/api-values.ts';
import type { Context } from '../server/editor/context.ts';
import { EditorExit, VimError } from '../server/editor/errors.ts';
import { Execution } from '../server/editor/execution.ts';
import { showCaught } from '../server/editor/messages.ts';
import { closeUndoStepForTypedKey } from '../server/editor/undo/undo.ts';
import type { Task } from '../server/host/event-loop.ts';
import { Interrupted } from '../server/host/interrupt.ts';
import { encodeUtf8 } from '../server/text/bytes.ts';

/** While events keep coming, frames are still drawn this often. */
const frameIntervalMs = 30;

/** Runs a task as if nothing else were running. Only an exit gets out of it. */
export function runTask(ctx: Context, task: Task): void {
  const outer = ctx.execution;
  ctx.execution = new Execution();
  // An event that arrives during a wait is as locked as the code that waits.
  ctx.execution.textLock = outer.textLock;
  try {
    task();
  } catch (error) {
    if (error instanceof EditorExit) throw error;
    if (!(error instanceof Interrupted)) showCaught(ctx, asEditorError(ctx, error));
  } finally {
    ctx.execution = outer;
  }
}

function asEditorError(ctx: Context, error: unknown): VimError {
  if (error instanceof VimError) return error;
  if (error instanceof ApiError) return new VimError(error.message);
  ctx.editor.process.log('error', 'Internal error', error);
  return new VimError(`E685: Internal error: ${encodeUtf8(String(error))}`);
}

export class MainLoop {
  private nextFrameAt = 0;

  constructor(private readonly ctx: Context) {}

  /** Waits at most `timeoutMs` for something to happen, and deals with it. Tells whether anything did. */
  step(timeoutMs: number): boolean {
    const hasRun = this.ctx.editor.loop.turn(timeoutMs);
    if (hasRun) this.settle();
    return hasRun;
  }

  settle(): void {
    const { editor } = this.ctx;
    for (const { context } of editor.seats) runTask(context, () => context.ports.input.processKeys(context));
    // Whatever CTRL-C was meant to stop has ended by now.
    editor.interrupt.clear();
    if (editor.host.hasBacklog && performance.now() < this.nextFrameAt) return;
    for (const { context } of editor.seats) {
      const { input, display } = context.ports;
      runTask(context, () => {
        // What each event changed is undone by itself, as what each typed command did is.
        closeUndoStepForTypedKey(context);
        editor.signals.idle.emit(context);
        if (input.hasPendingKeys(context)) input.processKeys(context);
      });
      runTask(context, () => display.update(context));
    }
    this.nextFrameAt = performance.now() + frameIntervalMs;
  }
}
