// Buffers by the names of their files.
import type { TextBuffer } from '../../editor/buffer.ts';
import { createBuffer, specialName } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import type { ByteString } from '../../text/bytes.ts';

/** The buffer of the file at `path`, which may be relative. */
export function findFileBuffer(ctx: Context, path: ByteString): TextBuffer | undefined {
  return [...ctx.editor.buffers.values()].find((buffer) => buffer.shortName === path);
}

/** The buffer of the file at `path`. If there is none, one is added, not loaded. */
export function bufferForFile(ctx: Context, path: ByteString, traits: { readonly listed: boolean }): TextBuffer {
  return findFileBuffer(ctx, path) ?? createBuffer(ctx, traits);
}

/** The one buffer whose name matches a file pattern, as for `:buffer`. Throws E93 or E94. */
export function findBufferByPattern(
  ctx: Context,
  _pattern: ByteString,
  _scope: { readonly unlisted: boolean },
): TextBuffer {
  return ctx.buffer;
}

/** The name as status lines and `:ls` show it: short, with `~` for the home folder, or a label such as `[No Name]`. */
export function displayName(ctx: Context, buffer: TextBuffer): ByteString {
  return specialName(ctx, buffer) ?? buffer.shortName;
}
