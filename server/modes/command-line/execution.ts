// Running a command line that the user has entered.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { beginEnteredCommand } from '../../screen/command-lines.ts';
import { overlaysOf } from '../../screen/overlays.ts';
import type { ByteString } from '../../text/bytes.ts';
import { readLine } from './read-line.ts';

/** The `:` register. */
export const lastCommandOf = attached((_editor: Editor): { text?: ByteString } => ({}));

/** Runs `text`, and asks for further lines while a block is open. A typed line goes to the `:` register afterwards. */
export function runEnteredLine(ctx: Context, text: ByteString, isTyped: boolean): void {
  const overlays = overlaysOf(ctx.seat);
  const outerBlock = overlays.commandBlock;
  let block = [text];
  let last = text;
  const remember = (): void => {
    if (isTyped && last !== '') lastCommandOf(ctx.editor).text = last;
  };
  const nextLine = (indent: number): ByteString | undefined => {
    overlays.commandBlock = block;
    remember();
    const next = ctx.ports.input.drive(ctx, readLine(ctx, { type: indent > 0 ? ':' : '-', indent }));
    if (next !== undefined) overlays.commandBlock = block = [...block, ' '.repeat(indent) + next];
    if (next && indent > 0) last = next;
    return next;
  };
  beginEnteredCommand(ctx, isTyped);
  try {
    ctx.ports.script.execute(ctx, text, { nextLine });
  } finally {
    overlays.commandBlock = outerBlock;
    remember();
  }
}
