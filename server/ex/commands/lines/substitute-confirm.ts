// The question that `:s///c` asks at each match.
import type { Context } from '../../../editor/context.ts';
import { moveCursorIntoView, scrollToCursor, setTopLine } from '../../../editor/geometry/viewport.ts';
import { showMessage } from '../../../editor/messages.ts';
import { overlaysOf } from '../../../screen/overlays.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { Keys } from '../../../text/keys.ts';
import type { Position } from '../../../text/position.ts';
import { printLine } from './print.ts';

/** Yes, no, all, quit, last. */
export type Answer = 'y' | 'n' | 'a' | 'q' | 'l';

function askInExMode(ctx: Context, start: Position, end: Position): ByteString {
  printLine(ctx, start.line);
  const prompt =
    ' '.repeat(start.column) + '^'.repeat(Math.max(1, end.line === start.line ? end.column - start.column : 1));
  const line = ctx.ports.input.drive(ctx, ctx.ports.commandLine.readLine(ctx, { type: '-', prompt }));
  showMessage(ctx, '');
  return line === undefined ? 'q' : line.charAt(0);
}

function askOnScreen(ctx: Context, start: Position, end: Position, replacement: ByteString): ByteString {
  const { window } = ctx;
  const overlays = overlaysOf(ctx.seat);
  const { folding } = window;
  overlays.currentMatch = { start, end };
  window.folding = undefined;
  try {
    scrollToCursor(ctx, window);
    ctx.ports.display.redraw(ctx);
    const choices = '(y)es/(n)o/(a)ll/(q)uit/(l)ast/scroll up(^E)/down(^Y)';
    const key = ctx.ports.commandLine.askForKey(ctx, `replace with ${replacement}? ${choices}`);
    if (key === '\x05' || key === '\x19') {
      setTopLine(ctx, window, Math.min(window.topLine + (key === '\x05' ? 1 : -1), start.line));
      moveCursorIntoView(ctx, window);
    }
    return key === Keys.escape || key === Keys.interrupt ? 'q' : key;
  } finally {
    overlays.currentMatch = undefined;
    window.folding = folding;
  }
}

export function askAboutMatch(ctx: Context, start: Position, end: Position, replacement: ByteString): Answer {
  for (;;) {
    ctx.window.cursor = start;
    const key = ctx.seat.isExMode ? askInExMode(ctx, start, end) : askOnScreen(ctx, start, end, replacement);
    if (/^[ynaql]$/.test(key)) return key as Answer;
  }
}
