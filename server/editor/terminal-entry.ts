import { attached } from './attached.ts';
import type { Context } from './context.ts';
import type { Editor } from './editor.ts';
import type { Mode } from './mode.ts';
import type { ByteString } from '../text/bytes.ts';
import { contentToText, type RegisterContent } from './registers/content.ts';

/** What stands in for inserting text in a terminal buffer. The terminal feature sets it. */
export interface TerminalEntry {
  /** Runs Terminal mode, in the place of Insert mode. */
  enter(ctx: Context): Mode<void>;
  /** Whether the next keys go to the program although nobody asked for Terminal mode, as in Vim's terminals. */
  claimsKeys(ctx: Context): boolean;
  /** Sends text to the program, in the place of a put or a paste. */
  paste(ctx: Context, text: ByteString): void;
}

export const terminalEntryOf = attached((_editor: Editor): { entry?: TerminalEntry } => ({}));

/** The entry, if the current buffer is a terminal. */
export function currentTerminalEntry(ctx: Context): TerminalEntry | undefined {
  return ctx.buffer.program && terminalEntryOf(ctx.editor).entry;
}

/** Does a put, if the current buffer is a terminal. */
export function putInTerminal(ctx: Context, content: RegisterContent, count: number): boolean {
  const entry = currentTerminalEntry(ctx);
  entry?.paste(ctx, contentToText({ ...content, kind: 'character' }).repeat(count));
  return entry !== undefined;
}
