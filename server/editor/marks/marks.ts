// Marks by name (`:help mark-motions`).
import type { ByteString } from '../../text/bytes.ts';
import { comparePositions, maxColumn, type Position } from '../../text/position.ts';
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import { inputStart, isPromptBuffer } from '../buffers/prompt.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import { VimError } from '../errors.ts';
import { marksOf } from './buffer-marks.ts';
import { jumpListOf, pushJump } from './jump-list.ts';

export { pushJump };

export interface Mark {
  readonly buffer: TextBuffer;
  readonly position: Position;
}

/** A mark that a higher layer works out from the cursor, such as `'(`. */
export type ComputedMark = (ctx: Context) => Position | undefined;

/** `A` to `Z` and `0` to `9`. */
export const fileMarksOf = attached((_editor: Editor) => new Map<ByteString, Mark>());
export const computedMarksOf = attached((_editor: Editor) => new Map<ByteString, ComputedMark>());

export function isFileMarkName(name: ByteString): boolean {
  return /^[A-Z0-9]$/.test(name);
}

export function isMarkName(name: ByteString): boolean {
  return /^[a-zA-Z0-9'`"^.:[\]<>(){}]$/.test(name);
}

/** A file mark may be in another buffer than `buffer`. Its line may be past the end of the text. */
export function getMark(ctx: Context, name: ByteString, buffer: TextBuffer = ctx.buffer): Mark | undefined {
  if (isFileMarkName(name)) return fileMarksOf(ctx.editor).get(name);
  const position = localMark(ctx, name, buffer);
  return position && { buffer, position };
}

function localMark(ctx: Context, name: ByteString, buffer: TextBuffer): Position | undefined {
  const marks = marksOf(buffer);
  switch (name) {
    case "'":
    case '`':
      return jumpListOf(ctx.window).context;
    case '[':
      return marks.changeStart;
    case ']':
      return marks.changeEnd;
    case ':':
      return isPromptBuffer(buffer) ? inputStart(buffer) : undefined;
    case '<':
    case '>':
      return visualMark(buffer, name === '>');
    default:
      return marks.named.get(name) ?? computedMarksOf(ctx.editor).get(name)?.(ctx);
  }
}

/** An end of the Visual area that is not set has line 0. */
function visualMark(buffer: TextBuffer, isEnd: boolean): Position | undefined {
  const { visual } = marksOf(buffer);
  if (!visual) return undefined;
  const { anchor, cursor } = visual;
  const takesAnchor = (comparePositions(anchor, cursor) < 0 !== isEnd || cursor.line === 0) && anchor.line !== 0;
  const position = takesAnchor ? anchor : cursor;
  if (position.line === 0) return undefined;
  return visual.kind === 'line' ? { line: position.line, column: isEnd ? maxColumn : 0 } : position;
}

/** As `getMark`, for a command that needs the mark: throws E78, E20 or E19. */
export function requireMark(ctx: Context, name: ByteString, buffer: TextBuffer = ctx.buffer): Mark {
  if (!isMarkName(name)) throw new VimError('E78: Unknown mark');
  const mark = getMark(ctx, name, buffer);
  if (!mark) throw new VimError('E20: Mark not set');
  if (mark.buffer === buffer && mark.position.line > buffer.text.lineCount) {
    throw new VimError('E19: Mark has invalid line number');
  }
  return mark;
}

/** Sets a mark, or deletes it if `position` is `undefined`. Returns false if there is no such mark to set. */
export function setMark(
  ctx: Context,
  name: ByteString,
  position: Position | undefined,
  buffer: TextBuffer = ctx.buffer,
): boolean {
  const marks = marksOf(buffer);
  if (isFileMarkName(name)) {
    if (position) fileMarksOf(ctx.editor).set(name, { buffer, position });
    else fileMarksOf(ctx.editor).delete(name);
  } else if (/^[a-z"^.:]$/.test(name)) {
    if (position) marks.named.set(name, position);
    else marks.named.delete(name);
  } else if (name === "'" || name === '`') jumpListOf(ctx.window).context = position;
  else if (name === '[') marks.changeStart = position;
  else if (name === ']') marks.changeEnd = position;
  else if (name === '<' || name === '>') {
    const unset = { line: 0, column: 0 };
    const area = marks.visual ?? { kind: 'character', anchor: unset, cursor: unset, wantedColumn: undefined };
    marks.visual = { ...area, [name === '<' ? 'anchor' : 'cursor']: position ?? unset };
  } else return false;
  return true;
}

/** Sets `'[` and `']` to the text that a command changed or yanked, unless `:lockmarks` is in force. */
export function setChangeMarks(ctx: Context, start: Position, end: Position, buffer: TextBuffer = ctx.buffer): void {
  if (ctx.execution.modifiers.lockmarks) return;
  const marks = marksOf(buffer);
  marks.changeStart = start;
  marks.changeEnd = end;
}
