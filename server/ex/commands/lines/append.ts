// `:append`, `:insert` and `:change`, which take their text from the lines that follow.
import { spaces } from '../../../editing/edits.ts';
import { indentOfLine, indentWidth } from '../../../editing/indent/indent.ts';
import type { Context } from '../../../editor/context.ts';
import { moveToLine } from '../../../editor/cursor.ts';
import { replaceLines } from '../../../editor/edit.ts';
import { setChangeMarks } from '../../../editor/marks/marks.ts';
import { overlaysOf } from '../../../screen/overlays.ts';
import { type ByteString, newlinesToNuls } from '../../../text/bytes.ts';
import type { LineRange } from '../../../text/position.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../declaration.ts';
import { printingOf } from './print.ts';

/** With 'autoindent', which `!` switches, each line that was typed adds to the indent of the one before. */
function indentedBody({ buffer, seat }: Context, { name, bang, range, body = [] }: ExCommand): readonly ByteString[] {
  if (overlaysOf(seat).commandBlock === undefined || buffer.options.autoindent === bang) return body;
  const line = name === 'change' ? range.first : range.last;
  let width = line > 0 ? indentOfLine(buffer, line) : 0;
  return body.map((text) => {
    const indented = text === '' ? text : spaces(width) + text;
    width = indentWidth(buffer, indented);
    return indented;
  });
}

/** `place` may be empty: its last line is then the one before its first. */
function putText(ctx: Context, command: ExCommand, place: LineRange): void {
  const { buffer } = ctx;
  const { argument } = command;
  const body = indentedBody(ctx, command);
  const inline = argument[0] === '|' ? argument.slice(1).split('\n') : [];
  const end = inline.indexOf('.');
  const lines = (end < 0 ? [...inline, ...body] : inline.slice(0, end)).map(newlinesToNuls);
  const first = buffer.isEmpty ? 1 : place.first;
  const removed = buffer.isEmpty ? Number(lines.length > 0) : place.last - place.first + 1;
  if (removed + lines.length > 0) replaceLines(ctx, buffer, first, removed, lines);
  const last = Math.max(1, first + lines.length - 1);
  setChangeMarks(ctx, { line: Math.min(first, buffer.text.lineCount), column: 0 }, { line: last, column: 0 });
  moveToLine(ctx, last);
  printingOf(ctx.seat).hasPrinted = true;
}

function declare(
  name: string,
  doc: string,
  syntax: 'zero' | 'count',
  placeOf: (range: LineRange) => LineRange,
): ExDeclaration {
  return defineEx({
    name,
    doc,
    range: 'current',
    accepts: ['bang', 'argument', syntax],
    modifiesText: true,
    allowedIn: ['locked'],
    bodyEnd: () => '.',
    run: (ctx, command) => putText(ctx, command, placeOf(command.range)),
  });
}

export const appendCommands = [
  declare('a[ppend]', 'Add the following lines below a line.', 'zero', ({ last }) => ({ first: last + 1, last })),
  declare('i[nsert]', 'Add the following lines above a line.', 'zero', ({ last }) => ({
    first: last || 1,
    last: (last || 1) - 1,
  })),
  declare('c[hange]', 'Replace lines by the following ones.', 'count', (range) => range),
];
