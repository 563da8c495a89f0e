// What the one-letter items of a status line stand for.
import { isChanged, specialName } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import { cursorCell } from '../../editor/geometry/columns.ts';
import { viewOf } from '../../editor/geometry/view.ts';
import type { Window } from '../../editor/window.ts';
import { displayName } from '../../files/buffers/names.ts';
import { tailOf, withTilde } from '../../host/paths.ts';
import { asciiUpperCase, type ByteString } from '../../text/bytes.ts';
import { codePointAt } from '../../text/utf8.ts';
import { pendingCommandText } from '../messages/indicators.ts';
import type { GutterText } from '../window/gutter-drawer.ts';

/** The items that only 'statuscolumn' has. */
export interface ColumnItems {
  folds(): readonly GutterText[];
  signs(): readonly GutterText[];
  number(): { readonly value: number; readonly isLeft: boolean } | readonly GutterText[] | undefined;
}

/** A flag loses its leading comma after plain text. */
export type ItemValue =
  | { readonly text: ByteString; readonly isFlag?: boolean; readonly keepsBlanks?: boolean }
  | { readonly number: number; readonly isHex?: boolean; readonly prefix?: string };

/** `Top`, `Bot`, `All`, or how much of the buffer lies above the window. */
export function scrollPosition(ctx: Context, window: Window): ByteString {
  const view = viewOf(ctx, window);
  const hiddenFill = view.fill(window.topLine) - window.topFill;
  const above = window.topLine === 1 && window.topFill > 0 ? 0 : window.topLine - 1 + hiddenFill;
  const below = view.lineCount - view.end().line + 1;
  if (below <= 0) return above <= 0 ? 'All' : 'Bot';
  return above <= 0 ? 'Top' : `${Math.floor((above * 100) / (above + below))}%`.padStart(3);
}

/** ` (2 of 5)`, with the first number in brackets of its own while another file is being edited. */
export function argumentStatus(window: Window): ByteString {
  const { entries } = window.argumentList;
  if (entries.length < 2) return '';
  const number = window.argumentIndex + 1;
  return ` (${entries[window.argumentIndex]?.bufferId === window.buffer.id ? number : `(${number})`} of ${entries.length})`;
}

/** The cursor's byte column from 1; 0 in an empty line, outside Insert mode. */
function shownColumn(ctx: Context, window: Window): number {
  const isInserting = /insert|eplace/.test(ctx.seat.mode);
  return !isInserting && window.buffer.text.line(window.cursor.line) === '' ? 0 : window.cursor.column + 1;
}

function keymapLabel({ buffer }: Window): ByteString {
  if (buffer.options.iminsert !== 1) return '';
  const name = buffer.variables.get('keymap_name');
  return `<${(typeof name === 'string' && name) || buffer.options.keymap || 'lang'}>`;
}

function byteOffset({ buffer, cursor }: Window, column: number): number {
  if (buffer.isEmpty) return 0;
  return buffer.text.offsetOf(cursor.line) + (buffer.options.fileformat === 'dos' ? cursor.line - 1 : 0) + column;
}

export function itemValue(ctx: Context, window: Window, letter: string): ItemValue | undefined {
  const { buffer, cursor } = window;
  const { options } = buffer;
  const isUpper = letter < 'a';
  const flag = (isOn: boolean, long: string, short: string): ItemValue => ({
    text: isOn ? (isUpper ? `,${short}` : `[${long}]`) : '',
    isFlag: true,
  });
  switch (letter) {
    case 'f':
      return { text: displayName(ctx, buffer), keepsBlanks: true };
    case 'F':
      return { text: specialName(ctx, buffer) ?? withTilde(ctx.editor.process, buffer.name), keepsBlanks: true };
    case 't':
      return { text: tailOf(displayName(ctx, buffer)), keepsBlanks: true };
    case 'm':
    case 'M': {
      const marks = (isChanged(buffer) ? '+' : '') + (options.modifiable ? '' : '-');
      return flag(marks !== '', marks, marks);
    }
    case 'r':
    case 'R':
      return flag(options.readonly, 'RO', 'RO');
    case 'h':
    case 'H':
      return flag(options.buftype === 'help', 'Help', 'HLP');
    case 'w':
    case 'W':
      return flag(window.options.previewwindow, 'Preview', 'PRV');
    case 'y':
    case 'Y':
      return flag(options.filetype !== '', options.filetype, asciiUpperCase(options.filetype));
    case 'q':
      return { text: options.buftype === 'quickfix' ? (specialName(ctx, buffer) ?? '') : '' };
    case 'k':
      return { text: keymapLabel(window), keepsBlanks: true };
    case 'n':
      return { number: buffer.id };
    case 'b':
    case 'B':
      return { number: codePointAt(buffer.text.line(cursor.line), cursor.column), isHex: isUpper };
    case 'o':
    case 'O':
      return { number: byteOffset(window, cursor.column + 1), isHex: isUpper };
    case 'l':
      return { number: buffer.isEmpty ? 0 : cursor.line };
    case 'L':
      return { number: buffer.text.lineCount };
    case 'c':
      return { number: shownColumn(ctx, window) };
    case 'v':
      return { number: cursorCell(ctx, window) + 1 };
    case 'V': {
      const number = cursorCell(ctx, window) + 1;
      return number === shownColumn(ctx, window) ? { text: '' } : { number, prefix: '-' };
    }
    case 'p':
      return { number: Math.floor((cursor.line * 100) / buffer.text.lineCount) };
    case 'P':
      return { text: scrollPosition(ctx, window) };
    case 'S':
      return { text: pendingCommandText(ctx) };
    case 'a':
      return { text: argumentStatus(window), keepsBlanks: true };
    default:
      return undefined;
  }
}
