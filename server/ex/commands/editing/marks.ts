import { changeMark, placeMark } from '../../../editor/marks/user-marks.ts';
import { displayName } from '../../../files/buffers/names.ts';
import type { Context } from '../../../editor/context.ts';
import { firstNonBlank } from '../../../editor/cursor.ts';
import { VimError } from '../../../editor/errors.ts';
import { widthRulesOf } from '../../../editor/geometry/width-rules.ts';
import { marksOf } from '../../../editor/marks/buffer-marks.ts';
import { clearJumps, jumpListOf, tidyJumpList } from '../../../editor/marks/jump-list.ts';
import { getMark, type Mark } from '../../../editor/marks/marks.ts';
import {
  isFilteredOut,
  type MessageChunk,
  type MessageContent,
  showListing,
  showMessage,
} from '../../../editor/messages.ts';
import { type ByteString, skipBlanks } from '../../../text/bytes.ts';
import { comparePositions } from '../../../text/position.ts';
import { printableText, startThatFits } from '../../../text/width.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../declaration.ts';

const lowerCaseNames = 'abcdefghijklmnopqrstuvwxyz';
const listedNames = `'${lowerCaseNames}${lowerCaseNames.toUpperCase()}0123456789"[]^.:<>`;

function title(text: ByteString): MessageContent {
  return [{ text, highlight: 'Title' }];
}

function padded(value: number, width: number): string {
  return String(value).padStart(width);
}

/** The line of a mark in the current buffer, as far as it fits after `margin` cells; or else the name of its file. */
function placeOf(ctx: Context, { buffer, position }: Mark, margin: number): MessageChunk {
  if (buffer !== ctx.buffer) return { text: displayName(ctx, buffer) };
  const text = position.line <= buffer.text.lineCount ? buffer.text.line(position.line) : '-invalid-';
  const rules = widthRulesOf(ctx);
  const shown = printableText(text.slice(skipBlanks(text), ctx.seat.columns * 4), rules);
  return { text: startThatFits(shown, ctx.seat.columns - margin - 1, rules), highlight: 'Directory' };
}

function listMarks(ctx: Context, { argument }: ExCommand): void {
  const rows: MessageContent[] = [];
  for (const name of listedNames) {
    const mark = argument === '' || argument.includes(name) ? getMark(ctx, name) : undefined;
    const place = mark && placeOf(ctx, mark, 15);
    if (!mark || !place || isFilteredOut(ctx, place.text)) continue;
    const { line, column } = (name === '<' || name === '>' ? visualEnd(ctx, name) : undefined) ?? mark.position;
    rows.push([{ text: ` ${name} ${padded(line, 6)} ${padded(column, 4)} ` }, place]);
  }
  if (rows.length > 0) showListing(ctx, [title('mark line  col file/text'), ...rows]);
  else if (argument === '') showMessage(ctx, 'No marks set');
  else throw new VimError(`E283: No marks matching "${argument}"`);
}

/** The listing shows the real columns of a linewise area. */
function visualEnd(ctx: Context, name: ByteString): Mark['position'] | undefined {
  const { visual } = marksOf(ctx.buffer);
  if (visual?.kind !== 'line') return undefined;
  return [visual.anchor, visual.cursor].sort(comparePositions)[Number(name === '>')];
}

function deleteMarks(ctx: Context, { bang, argument }: ExCommand): void {
  if (bang && argument !== '') throw new VimError('E474: Invalid argument');
  if (!bang && argument === '') throw new VimError('E471: Argument required');
  if (bang) {
    for (const name of `${lowerCaseNames}^.[]`) changeMark(ctx, name, undefined);
    marksOf(ctx.buffer).named.set('"', { line: 1, column: 0 });
    marksOf(ctx.buffer).changes = [];
  }
  for (const match of argument.matchAll(/([a-zA-Z0-9])-([^]?)|[^ ]/g)) {
    const [first, last] = [match[1] ?? match[0], match[2] ?? match[0]];
    const isRange = first <= last && /^([a-z]{2}|[A-Z]{2}|\d{2})$/.test(first + last);
    if (!isRange && (match[1] !== undefined || !'"^.:[]<>'.includes(first))) {
      throw new VimError(`E475: Invalid argument: ${argument.slice(match.index)}`);
    }
    for (const name of listedNames) if (name >= first && name <= last) changeMark(ctx, name, undefined);
  }
}

/** The rows of `:jumps` or `:changes`, where `current` is the index of the item that the window is at. */
function historyRows(ctx: Context, marks: readonly Mark[], current: number, isJumps: boolean): MessageContent[] {
  const rows = marks.flatMap((mark, index): MessageContent[] => {
    const { line, column } = mark.position;
    const place = placeOf(ctx, mark, isJumps ? 16 : 17);
    const numbers = `${padded(Math.abs(index - current), 3)} ${padded(line, 5)} ${padded(column, 4)} `;
    const text = (index === current ? '>' : ' ') + (isJumps ? '' : ' ') + numbers;
    return isJumps && isFilteredOut(ctx, place.text) ? [] : [[{ text }, place]];
  });
  return current >= marks.length ? [...rows, '>'] : rows;
}

function markCommand(name: string): ExDeclaration {
  return defineEx({
    name,
    doc: 'Set a mark in a line.',
    range: 'current',
    accepts: ['argument', 'oneWord', 'bar'],
    allowedIn: ['sandbox', 'locked'],
    run(ctx, { range, argument }) {
      if (argument === '') throw new VimError('E471: Argument required');
      if (argument.length > 1) throw new VimError(`E488: Trailing characters: ${argument}`);
      if (!placeMark(ctx, argument, firstNonBlank(ctx.buffer, range.last))) {
        throw new VimError('E191: Argument must be a letter or forward/backward quote');
      }
    },
  });
}

export const markCommands: readonly ExDeclaration[] = [
  markCommand('ma[rk]'),
  markCommand('k'),
  defineEx({ name: 'marks', doc: 'List marks.', accepts: ['argument', 'bar'], allowedIn: ['locked'], run: listMarks }),
  defineEx({
    name: 'delm[arks]',
    doc: "Delete marks; with `!`, all of the buffer's own.",
    accepts: ['bang', 'argument', 'bar'],
    allowedIn: ['locked'],
    run: deleteMarks,
  }),
  defineEx({
    name: 'ju[mps]',
    doc: 'List the jump list.',
    accepts: ['bar'],
    allowedIn: ['locked'],
    run(ctx) {
      const { jumps, index } = tidyJumpList(ctx, ctx.window);
      showListing(ctx, [title(' jump line  col file/text'), ...historyRows(ctx, jumps, index, true)]);
    },
  }),
  defineEx({
    name: 'cle[arjumps]',
    doc: 'Empty the jump list.',
    accepts: ['bar'],
    allowedIn: ['locked'],
    run: (ctx) => clearJumps(ctx.window),
  }),
  defineEx({
    name: 'changes',
    doc: 'List the change list.',
    accepts: ['bar'],
    allowedIn: ['locked'],
    run(ctx) {
      const { buffer } = ctx;
      const marks = marksOf(buffer).changes.map((position) => ({ buffer, position }));
      const rows = historyRows(ctx, marks, jumpListOf(ctx.window).changeIndexes.get(buffer) ?? marks.length, false);
      showListing(ctx, [title('change line  col text'), ...rows]);
    },
  }),
];
