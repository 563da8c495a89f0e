// The buffer list. Names become paths in `files/buffers/names.ts`, which finds or adds the buffer for a file.
import type { ByteString } from '../../text/bytes.ts';
import { fireEvent } from '../autocommands/fire.ts';
import { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import { resetBufferValues } from '../options/storage.ts';
import type { Window } from '../window.ts';
import { hasNoFile, rememberFileFormat } from './kinds.ts';

export { isChanged } from './kinds.ts';

/** Adds a buffer that is not loaded, and tells nobody yet. */
export function addBuffer(ctx: Context, isListed: boolean): TextBuffer {
  const buffer = new TextBuffer(ctx.editor);
  resetBufferValues(ctx, buffer);
  buffer.options.buflisted = isListed;
  buffer.isLoaded = buffer.hasOwnOptions = false;
  buffer.changedTick = 1;
  return buffer;
}

/** Fires BufNew, and BufAdd for a listed buffer. */
export function announceBuffer(ctx: Context, buffer: TextBuffer): void {
  fireEvent(ctx, 'BufNew', { buffer });
  if (buffer.isValid && buffer.options.buflisted) fireEvent(ctx, 'BufAdd', { buffer });
}

/** Adds a loaded, empty buffer without a name, as `nvim_create_buf` does. An autocommand may have wiped it out. */
export function createBuffer(
  ctx: Context,
  traits: { readonly listed: boolean; readonly scratch?: boolean },
): TextBuffer {
  const buffer = addBuffer(ctx, traits.listed);
  buffer.isLoaded = buffer.hasOwnOptions = buffer.file.wasEverLoaded = true;
  rememberFileFormat(buffer);
  if (traits.scratch)
    Object.assign(buffer.options, { buftype: 'nofile', bufhidden: 'hide', swapfile: false, modeline: false });
  announceBuffer(ctx, buffer);
  return buffer;
}

export function setListed(ctx: Context, buffer: TextBuffer, isListed: boolean): void {
  if (buffer.options.buflisted === isListed) return;
  buffer.options.buflisted = isListed;
  fireEvent(ctx, isListed ? 'BufAdd' : 'BufDelete', { buffer });
}

/** In the order of their numbers. */
export function allBuffers(editor: Editor): TextBuffer[] {
  return [...editor.buffers.values()];
}

/** The windows of all seats and tab pages that show `buffer`. */
export function windowsShowing(editor: Editor, buffer: TextBuffer): Window[] {
  const windows: Window[] = [];
  for (const window of editor.windows.values()) if (window.buffer === buffer) windows.push(window);
  return windows;
}

export function isShownElsewhere(editor: Editor, buffer: TextBuffer, except: Window | undefined): boolean {
  return windowsShowing(editor, buffer).some((window) => window !== except);
}

/** The label that stands in place of a file name, such as `[No Name]` or `[Scratch]`. */
export function specialName(ctx: Context, buffer: TextBuffer): ByteString | undefined {
  const { buftype } = buffer.options;
  if (buftype === 'quickfix') return buffer.isLocationList ? '[Location List]' : '[Quickfix List]';
  if (!hasNoFile(buffer)) return buffer.name === '' ? '[No Name]' : undefined;
  if (buffer.name !== '') return buffer.shortName;
  if (ctx.seat.commandWindow?.buffer === buffer) return '[Command Line]';
  return buftype === 'prompt' ? '[Prompt]' : '[Scratch]';
}
