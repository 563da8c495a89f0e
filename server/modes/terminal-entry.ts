import { attached } from '../editor/attached.ts';
import type { Context } from '../editor/context.ts';
import type { Editor } from '../editor/editor.ts';
import type { Mode } from '../editor/mode.ts';
import type { ByteString } from '../text/bytes.ts';

/** What stands in for inserting text in a terminal buffer. The terminal feature sets it. */
export interface TerminalEntry {
  /** Runs Terminal mode, in the place of Insert mode. */
  enter(ctx: Context): Mode<void>;
  /** Sends text to the program, in the place of a put or a paste. */
  paste(ctx: Context, text: ByteString): void;
}

export const terminalEntryOf = attached((_editor: Editor): { entry?: TerminalEntry } => ({}));
