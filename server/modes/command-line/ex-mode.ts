// Ex mode: one command line after another, with the current line printed when it changes.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { showMessage } from '../../editor/messages.ts';
import type { Mode } from '../../editor/mode.ts';
import { printingOf, printLine } from '../../ex/commands/lines/print.ts';
import { runUserCommand } from '../input/command-loop.ts';
import { isScripted, peekKey } from '../input/typeahead.ts';
import { runEnteredLine } from './execution.ts';
import { enterLine } from './read-line.ts';

/** An empty line goes to the next line of the buffer. */
function advance(ctx: Context): void {
  const { window, buffer } = ctx;
  if (buffer.isEmpty) throw new VimError('E749: Empty buffer');
  if (window.cursor.line === buffer.text.lineCount) throw new VimError('E501: At end-of-file');
  window.cursor = { line: window.cursor.line + 1, column: 0 };
}

function* exCommand(ctx: Context): Mode<void> {
  const { text, isTyped } = yield* enterLine(ctx, { type: ':' });
  if (text === undefined) return;
  const { line } = ctx.window.cursor;
  const { changedTick } = ctx.buffer;
  const printing = printingOf(ctx.seat);
  printing.hasPrinted = false;
  if (/^[ \t:]*$/.test(text)) advance(ctx);
  else runEnteredLine(ctx, text, isTyped);
  const isMoved = line !== ctx.window.cursor.line || changedTick !== ctx.buffer.changedTick;
  if (!isMoved || printing.hasPrinted || !ctx.seat.isExMode) return;
  if (ctx.buffer.isEmpty) throw new VimError('E749: Empty buffer');
  printLine(ctx, ctx.window.cursor.line);
}

/** Lasts until `:visual` clears `seat.isExMode`, or `:normal` has no more keys. */
export function* exMode(ctx: Context): Mode<void> {
  const { seat } = ctx;
  seat.isExMode = true;
  try {
    showMessage(ctx, 'Entering Ex mode.  Type "visual" to go to Normal mode.', { history: true });
    while (seat.isExMode && !(isScripted(ctx) && peekKey(ctx) === undefined))
      yield* runUserCommand(ctx, exCommand(ctx));
  } finally {
    seat.isExMode = false;
  }
}
