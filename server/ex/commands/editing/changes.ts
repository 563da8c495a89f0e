// The ex forms of the operators.
import { deleteRegion } from '../../../editing/operators/delete.ts';
import { joinCommand } from '../../../editing/operators/join.ts';
import { contentToPut, putContent } from '../../../editing/operators/put.ts';
import { shiftRegion } from '../../../editing/operators/shift.ts';
import { yankRegion } from '../../../editing/operators/yank.ts';
import { wholeLines } from '../../../editing/region.ts';
import { endSelection } from '../../../editing/selection.ts';
import { positionOfByte } from '../../../editing/statistics.ts';
import type { Context } from '../../../editor/context.ts';
import {
  firstNonBlank,
  moveCursor,
  moveToFirstNonBlank,
  moveToLine,
  moveToWantedColumn,
} from '../../../editor/cursor.ts';
import { VimError } from '../../../editor/errors.ts';
import { pushJump } from '../../../editor/marks/marks.ts';
import { registersOf } from '../../../editor/registers/registers.ts';
import { registerForPut } from '../../../editor/registers/store.ts';
import { type ByteString, trimBlanks } from '../../../text/bytes.ts';
import type { LineRange } from '../../../text/position.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../declaration.ts';
import { printLine, readPrintFlags } from '../lines/print.ts';
import { putInTerminal } from '../../../editor/terminal-entry.ts';
import { checkModifiable } from '../../../editor/edit.ts';

/** Runs `action` from the first of the lines, and then prints the cursor's line if `flags` ask for it. */
function changeLines(ctx: Context, { first }: LineRange, flags: ByteString, action: () => void): void {
  const style = readPrintFlags(flags);
  pushJump(ctx);
  moveToLine(ctx, first);
  endSelection(ctx);
  action();
  if (style) printLine(ctx, ctx.window.cursor.line, style);
}

function shiftCommand(name: '<' | '>', doc: string): ExDeclaration {
  return defineEx({
    name,
    doc,
    range: 'current',
    accepts: ['argument', 'bar'],
    modifiesText: true,
    allowedIn: ['locked'],
    run(ctx, { range, argument }) {
      const [, more, count, flags] = new RegExp(`^(${name}*)[ \\t]*(\\d*)(.*)`, 's').exec(argument) ?? [];
      if (count !== '' && Number(count) === 0) throw new VimError('E939: Positive count required');
      const last = Math.min(range.last + Number(count) - 1, ctx.buffer.text.lineCount);
      const lines = count === '' ? range : { first: range.last, last };
      const direction = (name === '>') !== ctx.window.options.rightleft ? 1 : -1;
      changeLines(ctx, lines, trimBlanks(flags), () => {
        shiftRegion(ctx, wholeLines(lines), direction * (more.length + 1));
        ctx.window.cursor = firstNonBlank(ctx.buffer, lines.last);
      });
    },
  });
}

function join(ctx: Context, { range, addressCount, bang, argument }: ExCommand): void {
  const style = readPrintFlags(argument);
  const { first } = range;
  const isOneLine = first === range.last;
  moveCursor(ctx, { line: first, column: ctx.window.cursor.column });
  if (isOneLine && addressCount >= 2) return;
  if (isOneLine && first === ctx.buffer.text.lineCount) {
    ctx.ports.input.abandonPendingKeys(ctx);
    return ctx.ports.display.ringBell(ctx, 'error');
  }
  joinCommand(ctx, { first, last: isOneLine ? first + 1 : range.last }, !bang);
  moveToFirstNonBlank(ctx, first);
  if (style) printLine(ctx, first, style);
}

function putCommand(name: string, doc: string, fitsIndent: boolean): ExDeclaration {
  return defineEx({
    name,
    doc,
    range: 'current',
    accepts: ['bang', 'register', 'zero', 'bar', 'argument'],
    allowedIn: ['locked'],
    run(ctx, { range, bang, register, argument }) {
      if (!ctx.buffer.program) checkModifiable(ctx, ctx.buffer);
      if (register === '=' && argument !== '') registersOf(ctx.editor).expression = argument;
      else if (argument !== '') throw new VimError(`E488: Trailing characters: ${argument}`);
      moveToWantedColumn(ctx, Math.max(range.last, 1));
      if (ctx.buffer.program && register !== '=' && !registerForPut(ctx, register)) return;
      const content = { ...contentToPut(ctx, register), kind: 'line' } as const;
      if (putInTerminal(ctx, content, 1)) return;
      putContent(ctx, { content, count: 1, isAfter: !bang && range.last > 0, cursor: 'lastLine', fitsIndent });
    },
  });
}

export const changeCommands: readonly ExDeclaration[] = [
  defineEx({
    name: 'd[elete]',
    doc: 'Move lines into a register.',
    range: 'current',
    accepts: ['register', 'count', 'bar', 'argument'],
    modifiesText: true,
    allowedIn: ['locked'],
    run: (ctx, { range, register, argument }) =>
      changeLines(ctx, range, argument, () => void deleteRegion(ctx, wholeLines(range), register)),
  }),
  defineEx({
    name: 'y[ank]',
    doc: 'Copy lines into a register.',
    range: 'current',
    accepts: ['register', 'count', 'bar'],
    allowedIn: ['locked'],
    run(ctx, { range, register }) {
      endSelection(ctx);
      yankRegion(ctx, wholeLines(range), register);
    },
  }),
  shiftCommand('>', 'Shift lines to the right, once for each `>`.'),
  shiftCommand('<', 'Shift lines to the left, once for each `<`.'),
  defineEx({
    name: 'j[oin]',
    doc: 'Join lines; with `!`, leave their blanks alone.',
    range: 'current',
    accepts: ['bang', 'count', 'bar', 'argument'],
    modifiesText: true,
    allowedIn: ['locked'],
    run: join,
  }),
  putCommand('pu[t]', 'Put a register below a line, or with `!` above it.', false),
  putCommand('ip[ut]', 'Put a register below a line, at the indent of that line.', true),
  defineEx({
    name: 'go[to]',
    doc: 'Go to a byte of the buffer.',
    range: 'current',
    addresses: 'other',
    accepts: ['count', 'bar'],
    allowedIn: ['sandbox', 'locked'],
    run(ctx, { range, addressCount }) {
      pushJump(ctx);
      moveCursor(ctx, positionOfByte(ctx.buffer, addressCount > 0 ? range.last : 1));
    },
  }),
];
