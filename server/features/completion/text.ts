// The text that a completion writes into the buffer, and what `.` is told of it.
import { editLine } from '../../editing/edits.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import { replaceText } from '../../editor/edit.ts';
import type { Insertion } from '../../modes/insert/insertion.ts';
import { eraseCharacter, writeCharacter } from '../../modes/insert/overtype.ts';
import { quoteText } from '../../modes/insert/typing.ts';
import type { ByteString } from '../../text/bytes.ts';
import { endOfText } from '../../text/change.ts';
import { charactersOf } from '../../text/characters.ts';
import { Keys } from '../../text/keys.ts';
import { sharedLength } from './candidates.ts';

export class CompletedText {
  readonly line: number;
  /** Text after the cursor that is only a suggestion, and goes before anything else changes. */
  preinserted: ByteString = '';
  private readonly ctx: Context;
  private readonly first: ByteString;

  constructor(private readonly insertion: Insertion) {
    this.ctx = insertion.ctx;
    this.line = this.ctx.window.cursor.line;
    this.first = this.value;
  }

  /** From the start of `line` up to the cursor. */
  get value(): ByteString {
    const { cursor, buffer } = this.ctx.window;
    return [
      ...buffer.text.lines(this.line, cursor.line - 1),
      buffer.text.line(cursor.line).slice(0, cursor.column),
    ].join('\n');
  }

  write(text: ByteString): void {
    const { ctx, insertion, value } = this;
    this.preinsert('');
    if (text === value) return;
    insertion.beginInsert();
    const kept = sharedLength(value, text);
    const from = endOfText({ line: this.line, column: 0 }, value.slice(0, kept).split('\n'));
    if (insertion.kind === 'insert' || (value + text).includes('\n')) {
      ctx.window.cursor = replaceText(ctx, ctx.buffer, from, ctx.window.cursor, text.slice(kept).split('\n'));
    } else {
      while (ctx.window.cursor.column > from.column) eraseCharacter(insertion);
      for (const character of charactersOf(text.slice(kept))) writeCharacter(insertion, character);
    }
    ctx.window.wantedColumn = undefined;
  }

  preinsert(text: ByteString): void {
    const { ctx, preinserted } = this;
    if (text === preinserted) return;
    const { cursor } = ctx.window;
    const isThere = cursorLineText(ctx.window).startsWith(preinserted, cursor.column);
    this.insertion.beginInsert();
    this.preinserted = text;
    editLine(ctx, cursor.line, { from: cursor.column, to: cursor.column + (isThere ? preinserted.length : 0), text });
    ctx.window.cursor = cursor;
  }

  /** For `.` the completion counts as erasing what differs and typing the rest. */
  commit(): void {
    const { first, value, insertion } = this;
    if (first === value) return;
    const kept = sharedLength(first, value);
    const typed = value.slice(kept).split('\n').map(quoteText).join('\n');
    insertion.remember(Keys.backspace.repeat(charactersOf(first.slice(kept)).length) + typed);
    insertion.touch();
  }
}
