// Reads the arguments of builtins that name a line or a position.
import type { TextBuffer } from '../../../editor/buffer.ts';
import type { Context } from '../../../editor/context.ts';
import { bottomLine, scrollToCursor } from '../../../editor/geometry/viewport.ts';
import { getMark } from '../../../editor/marks/marks.ts';
import { VimList, type VimValue } from '../../../editor/values.ts';
import type { Window } from '../../../editor/window.ts';
import { characterLength, charactersOf } from '../../../text/characters.ts';
import { maxColumn, type Position } from '../../../text/position.ts';
import { isNumber, toNumber, toText } from '../../arguments.ts';

export interface PositionOptions {
  /** Whose cursor and buffer are meant. The current window by default. */
  readonly window?: Window;
  /** `$` is the last line, as for `line()`. Otherwise it is the end of the cursor's line, as for `col()`. */
  readonly dollarIsLine?: boolean;
  /** The column of a List counts characters. The result always counts bytes. */
  readonly inCharacters?: boolean;
}

/** `buffer` is that of a file mark. */
export type FoundPosition = Position & { readonly buffer?: TextBuffer };

/** A `{lnum}`: a number, or `.`, `$`, `'x` and the like. For another buffer only `$` is special. 0 if it is invalid. */
export function toLineNumber(ctx: Context, value: VimValue, buffer?: TextBuffer): number {
  if (typeof value === 'number') return value;
  if (buffer) return value === '$' ? buffer.text.lineCount : toNumber(value);
  if (value === '.') return ctx.window.cursor.line;
  const number = toNumber(value);
  return number > 0 || isNumber(value) ? number : (toPosition(ctx, value, { dollarIsLine: true })?.line ?? 0);
}

/** The byte column of the character with this index; beyond the last, one byte counts for each. */
export function byteColumn(buffer: TextBuffer, line: number, index: number): number {
  const text = line >= 1 && line <= buffer.text.lineCount ? buffer.text.line(line) : '';
  let [column, left] = [0, index];
  for (; left > 0 && column < text.length; left--) column += characterLength(text, column);
  return column + left;
}

/** The index of the character at a byte column. */
export function characterIndex(buffer: TextBuffer, { line, column }: Position): number {
  if (!buffer.isLoaded) return -1;
  const text = buffer.text.line(Math.min(Math.max(line, 1), buffer.text.lineCount));
  const count = charactersOf(text.slice(0, column + 1)).length;
  return column >= text.length ? count - Number(column >= maxColumn && count > 0) : count - 1;
}

function listPosition(buffer: TextBuffer, items: readonly VimValue[], inCharacters: boolean): Position | undefined {
  if (items.length < 2) return undefined;
  const line = toNumber(items[0]);
  if (line < 1 || line > buffer.text.lineCount) return undefined;
  const { length } = buffer.text.line(line);
  const index = items[1] === '$' ? undefined : toNumber(items[1]) - 1;
  const column = index === undefined ? length : inCharacters ? byteColumn(buffer, line, index) : index;
  return column < 0 || column > length
    ? undefined
    : { line, column, offset: items.length > 2 ? toNumber(items[2]) : 0 };
}

/** An `{expr}` of `line()` or `col()`: `.`, `$`, `v`, `w0`, `w$`, `'x` or `[lnum, col, off]`. */
export function toPosition(ctx: Context, value: VimValue, options: PositionOptions = {}): FoundPosition | undefined {
  const { window = ctx.window, dollarIsLine = false, inCharacters = false } = options;
  const { buffer, cursor } = window;
  if (value instanceof VimList) return listPosition(buffer, value.items, inCharacters);
  const name = toText(value);
  if (name[0] === '.') return cursor;
  if (name === 'v') return (window === ctx.window && ctx.seat.selection?.anchor) || cursor;
  if (name[0] === "'") {
    const mark = getMark(ctx, name.charAt(1), buffer);
    return mark && (/[A-Z0-9]/.test(name[1]) ? { ...mark.position, buffer: mark.buffer } : mark.position);
  }
  if (dollarIsLine && /^w[0$]/.test(name)) {
    scrollToCursor(ctx, window);
    return { line: name[1] === '0' ? window.topLine : bottomLine(ctx, window), column: 0 };
  }
  if (name[0] !== '$') return undefined;
  if (dollarIsLine) return { line: buffer.text.lineCount, column: 0 };
  return { line: cursor.line, column: buffer.text.line(cursor.line).length };
}

export interface ListedPosition {
  /** 0 for the current buffer. */
  readonly bufferId: number;
  readonly line: number;
  /** Counted from 1, as it was given, but always in bytes. */
  readonly column: number;
  readonly offset: number;
  /** Counted from 1. */
  readonly wantedColumn: number | undefined;
}

/** `[bufnum, lnum, col, off, curswant]`, of which the last two may be left out. */
export function readPositionList(
  ctx: Context,
  items: readonly VimValue[],
  inCharacters: boolean,
): ListedPosition | undefined {
  if (items.length < 3 || items.length > 5) return undefined;
  const [bufferId, line, given, offset = 0, wantedColumn = -1] = items.map(toNumber);
  const buffer = bufferId === 0 ? ctx.buffer : ctx.editor.buffers.get(bufferId);
  if (bufferId < 0 || line < 0 || given < 0 || (inCharacters && !buffer?.isLoaded)) return undefined;
  let column = given;
  if (inCharacters && buffer && given > 0) {
    const row = Math.min(line || ctx.window.cursor.line, buffer.text.lineCount);
    column = Math.min(byteColumn(buffer, row, given - 1), buffer.text.line(row).length) + 1;
  }
  return {
    bufferId,
    line,
    column,
    offset: Math.max(offset, 0),
    wantedColumn: wantedColumn < 0 ? undefined : wantedColumn,
  };
}
