// The buffer list. Names become paths in `files/buffers/names.ts`, which finds or adds the buffer for a file.
import type { ByteString } from '../../text/bytes.ts';
import { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import type { Window } from '../window.ts';

/** Adds a loaded, empty buffer without a name, as `nvim_create_buf` does. */
export function createBuffer(
  ctx: Context,
  traits: { readonly listed: boolean; readonly scratch?: boolean },
): TextBuffer {
  const buffer = new TextBuffer(ctx.editor);
  buffer.options.buflisted = traits.listed;
  return buffer;
}

/** `name` is a full name, as in `TextBuffer.name`. */
export function findBufferByName(editor: Editor, name: ByteString): TextBuffer | undefined {
  return [...editor.buffers.values()].find((buffer) => buffer.name === name);
}

/** The windows of all seats and tab pages that show `buffer`. */
export function windowsShowing(editor: Editor, buffer: TextBuffer): Window[] {
  const windows: Window[] = [];
  for (const window of editor.windows.values()) if (window.buffer === buffer) windows.push(window);
  return windows;
}

/** The label that stands in place of a file name, such as `[No Name]` or `[Scratch]`. */
export function specialName(_ctx: Context, buffer: TextBuffer): ByteString | undefined {
  return buffer.name === '' ? '[No Name]' : undefined;
}

/** Whether the buffer has changes that would be lost: what `[+]` and `&modified` show. */
export function isChanged(buffer: TextBuffer): boolean {
  return buffer.options.modified;
}
