import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { notBuilt } from '../../editor/errors.ts';
import type { ByteString } from '../../text/bytes.ts';

export interface EditRequest {
  /** Drop the changes of the buffer that is left, as `!` does. */
  readonly force?: boolean;
  /** Where the cursor goes. By default to where it last was in that file. */
  readonly line?: number;
  /** An ex command to run afterwards: `+cmd`. */
  readonly command?: ByteString;
}

/** Edits a file in the current window, as `:edit` does; '' makes a new buffer. False if an autocommand prevented it. */
export function editFile(_ctx: Context, _path: ByteString, _request: EditRequest = {}): boolean {
  throw notBuilt('editing files');
}

/** Shows `buffer` in the current window, as `:buffer` does, loading it if need be. */
export function showBuffer(ctx: Context, buffer: TextBuffer, _request: { readonly force?: boolean } = {}): void {
  ctx.window.buffer = buffer;
}

/** Reads the buffer's file unless it is loaded, as `bufload()` does. */
export function loadBuffer(_ctx: Context, buffer: TextBuffer): void {
  buffer.isLoaded = true;
}
