// The ex commands that run or switch modes.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor, cursorLineText } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { scrollToCursor } from '../../editor/geometry/viewport.ts';
import { showMessage } from '../../editor/messages.ts';
import type { Seat } from '../../editor/seat.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../ex/declaration.ts';
import { Keys } from '../../text/keys.ts';
import { maxColumn } from '../../text/position.ts';
import { inputOf } from '../input/queue.ts';
import { currentInsertionOf, type InsertKind } from '../insert/insertion.ts';
import { describeCharacter } from './descriptions.ts';
import { noteMode } from './mode-name.ts';
import { normalStateOf } from './state.ts';

const depthOf = attached((_seat: Seat) => ({ depth: 0 }));

export const isInNormalCommand = (ctx: Context): boolean => depthOf(ctx.seat).depth > 0;

function runNormal(ctx: Context, { range, addressCount, bang, argument }: ExCommand): void {
  const nesting = depthOf(ctx.seat);
  if (ctx.seat.mode === 'terminal' && ctx.buffer.options.buftype === 'terminal')
    throw new VimError("Can't re-enter normal mode from terminal mode");
  if (inputOf(ctx.seat).expressionDepth > 0) throw new VimError('E523: Not allowed here');
  if (nesting.depth >= ctx.options.maxmapdepth) throw new VimError('E192: Recursive use of :normal too deep');
  nesting.depth++;
  try {
    for (let line = range.first; line <= (addressCount > 0 ? range.last : range.first); line++) {
      ctx.editor.interrupt.poll();
      if (addressCount > 0) {
        ctx.window.cursor = { line: Math.min(line, ctx.buffer.text.lineCount), column: 0 };
      }
      ctx.ports.input.executeKeys(ctx, argument || Keys.ignore, { remap: !bang });
    }
  } finally {
    nesting.depth--;
  }
  scrollToCursor(ctx, ctx.window);
  noteMode(ctx);
}

function startCommand(name: string, doc: string, kind: InsertKind): ExDeclaration {
  return defineEx({
    name,
    doc,
    accepts: ['bang', 'bar'],
    allowedIn: ['locked'],
    run(ctx, { bang }) {
      const { seat, window } = ctx;
      const state = normalStateOf(seat);
      if (bang) window.cursor = { line: window.cursor.line, column: cursorLineText(window).length };
      state.isStopRequested = false;
      if (seat.mode === 'insert' || seat.mode === 'replace' || seat.mode === 'virtualReplace') return;
      if (!seat.suspendedInsert) Object.assign(state, { interruptedAtEndOf: undefined, interrupted: undefined });
      seat.suspendedInsert = kind;
      state.isInsertRequested = true;
      window.wantedColumn = bang ? maxColumn : 0;
    },
  });
}

function stopInsert(ctx: Context): void {
  const { seat } = ctx;
  const isInserting = seat.mode !== 'normal' || currentInsertionOf(seat).insertion !== undefined;
  seat.suspendedInsert = undefined;
  Object.assign(normalStateOf(seat), { isInsertRequested: false, isStopRequested: isInserting });
  clampCursor(ctx);
}

export const modeCommands: readonly ExDeclaration[] = [
  defineEx({
    name: 'norm[al]',
    doc: 'Run keys as Normal mode commands, once for each line of a range. With `!`, without mappings.',
    range: 'current',
    accepts: ['bang', 'requiredArgument', 'noComment', 'keepCtrlV'],
    allowedIn: ['sandbox', 'locked'],
    run: runNormal,
  }),
  startCommand('star[tinsert]', 'Start Insert mode after this command; with `!`, at the end of the line.', 'insert'),
  startCommand('startr[eplace]', 'Start Replace mode after this command.', 'replace'),
  startCommand('startg[replace]', 'Start Virtual Replace mode after this command.', 'virtualReplace'),
  defineEx({
    name: 'stopi[nsert]',
    doc: 'Leave Insert mode as soon as possible.',
    accepts: ['bar'],
    allowedIn: ['locked'],
    run: stopInsert,
  }),
  defineEx({
    name: 'as[cii]',
    doc: 'Show the number of the character under the cursor.',
    accepts: ['bar'],
    allowedIn: ['sandbox', 'locked'],
    run: (ctx) => showMessage(ctx, describeCharacter(ctx)),
  }),
];
