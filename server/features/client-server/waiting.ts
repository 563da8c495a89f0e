// Tells a `--remote-wait` client when the user is done with its files.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { setOption } from '../../editor/options/access.ts';

/** Sends `vimd_files_closed` with 0 once all `buffers` are unloaded, or with the editor's exit code if it quits. */
export function reportWhenClosed(ctx: Context, channel: number, buffers: readonly TextBuffer[]): void {
  const { signals, vimVariables } = ctx.editor;
  const open = new Set(buffers);
  const finish = (code: number | undefined): void => {
    for (const stop of listeners) stop();
    if (code !== undefined) ctx.ports.channels.notify(ctx, channel, 'vimd_files_closed', [code]);
  };
  const check = (): void => {
    for (const buffer of open) if (!buffer.isValid || (!buffer.isLoaded && unloaded.has(buffer))) open.delete(buffer);
    if (open.size === 0) finish(0);
  };
  const unloaded = new Set<TextBuffer>();
  const listeners = [
    // `:edit` unloads a buffer and reads it again, so the verdict waits until the command is over.
    signals.bufferUnloading.listen((_ctx, buffer) => open.has(buffer) && unloaded.add(buffer)),
    signals.idle.listen(check),
    signals.exiting.listen(() => finish(Number(vimVariables.get('exiting')))),
    signals.channelClosed.listen((_ctx, closed) => closed === channel && finish(undefined)),
  ];
  // With 'hidden', closing the window would keep the buffer, and the client would wait for ever.
  for (const buffer of buffers)
    if (buffer.options.bufhidden === '') setOption(ctx, 'bufhidden', 'unload', { buffer, scope: 'local' });
}
