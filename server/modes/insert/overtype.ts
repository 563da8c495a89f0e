// Replace and Virtual Replace mode: writing over text, and bringing it back.
import { editLine, spaces } from '../../editing/edits.ts';
import type { OpenedLine } from '../../editing/format/open-line.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import { applyChange, replaceLines, replaceText, textChange } from '../../editor/edit.ts';
import { characterSpan, displayWidth } from '../../editor/geometry/columns.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterAt, charactersOf, previousCharacterStart } from '../../text/characters.ts';
import type { Insertion } from './insertion.ts';

/** What one typed character or line break took the place of. */
export interface Overtyped {
  readonly original: ByteString;
  /** Spaces that were added after the character, to keep the rest of the line in its columns. */
  readonly padding?: number;
  /** For a line break: `original` stood after it, and `before` before it. */
  readonly lineBreak?: { readonly before: ByteString; readonly isInserted: boolean };
}

const nothing: Overtyped = { original: '' };

/** The text under as many cells from the cursor as `character` takes. A tab that it does not fill stays. */
function coveredCells(ctx: Context, character: ByteString): Overtyped {
  const { window } = ctx;
  const text = cursorLineText(window);
  const measure = ctx.options.cpoptions.includes('L') ? 'unbroken' : 'text';
  let cell = characterSpan(ctx, window, window.cursor, measure).first;
  const goal = cell + displayWidth(ctx, window, character, cell, measure);
  let original = '';
  while (cell < goal && window.cursor.column + original.length < text.length) {
    const next = characterAt(text, window.cursor.column + original.length);
    cell += displayWidth(ctx, window, next, cell, measure);
    if (cell > goal && next === '\t') return { original };
    original += next;
  }
  return { original, padding: Math.max(cell - goal, 0) };
}

/** Writes one character at the cursor, as the mode does. With `isExtra` it takes no character's place in Replace mode. */
export function writeCharacter(insertion: Insertion, character: ByteString, isExtra = false): void {
  const { ctx, kind } = insertion;
  const { line, column } = ctx.window.cursor;
  let covered = nothing;
  if (kind === 'virtualReplace') covered = coveredCells(ctx, character);
  else if (kind === 'replace' && !isExtra) covered = { original: characterAt(cursorLineText(ctx.window), column) };
  const text = covered.padding ? character + spaces(covered.padding) : character;
  editLine(ctx, line, { from: column, to: column + covered.original.length, text });
  if (kind !== 'insert') insertion.overtyped.push(covered);
  ctx.window.cursor = { line, column: insertion.isReversed ? column : column + character.length };
}

/** Takes back the character before the cursor. In the replacing modes, one that was not typed is only passed. */
export function eraseCharacter(insertion: Insertion): void {
  const { ctx, kind } = insertion;
  const { line, column } = ctx.window.cursor;
  const from = previousCharacterStart(cursorLineText(ctx.window), column);
  const covered = kind === 'insert' ? nothing : insertion.overtyped.pop();
  if (covered) editLine(ctx, line, { from, to: column + (covered.padding ?? 0), text: '' });
  if (covered?.original) {
    const at = { line, column: from };
    applyChange(ctx, ctx.buffer, { ticks: 2, ...textChange(ctx.buffer, at, at, [covered.original]) });
  }
  ctx.window.cursor = { line, column: from };
}

/** Makes the text from `from` up to the cursor `text`, and keeps what can be brought back in step with it. */
export function rewriteBeforeCursor(insertion: Insertion, from: number, text: ByteString): void {
  const { ctx, kind, overtyped } = insertion;
  const { window } = ctx;
  const { line, column } = window.cursor;
  if (kind === 'virtualReplace') {
    while (window.cursor.column > from) eraseCharacter(insertion);
    for (const character of charactersOf(text)) writeCharacter(insertion, character);
    return;
  }
  if (kind === 'replace') {
    const removed = charactersOf(cursorLineText(window).slice(from, column)).length;
    const items = overtyped.splice(Math.max(overtyped.length - removed, 0));
    const added = charactersOf(text).length - (removed - items.length);
    while (items.length < added) items.unshift(nothing);
    const merged = items.splice(0, items.length - added + 1);
    if (merged.length > 0) overtyped.push({ original: merged.map((item) => item.original).join('') }, ...items);
  }
  editLine(ctx, line, { from, to: column, text });
  window.cursor = { line, column: from + text.length };
}

/** Notes a line break that was put in before the last `movedCount` characters. */
export function noteLineBreak(insertion: Insertion, opened: OpenedLine, movedCount = 0): void {
  const { overtyped } = insertion;
  if (insertion.kind === 'insert' || overtyped.length < movedCount) return;
  const lineBreak = { before: opened.droppedBefore, isInserted: true };
  const added = [{ original: opened.droppedAfter, lineBreak }, ...charactersOf(opened.text).map(() => nothing)];
  overtyped.splice(overtyped.length - movedCount, 0, ...added);
}

/** <Enter> in Virtual Replace mode: the rest of the line goes, and typing goes on over the next one. */
export function overtypeLineBreak(insertion: Insertion, start: ByteString): void {
  const { ctx } = insertion;
  const { buffer, window } = ctx;
  const { line, column } = window.cursor;
  const text = buffer.text.line(line);
  const isInserted = line === buffer.text.lineCount;
  editLine(ctx, line, { from: column, to: text.length, text: '' });
  if (isInserted) replaceLines(ctx, buffer, line + 1, 0, ['']);
  insertion.overtyped.push({ original: text.slice(column), lineBreak: { before: '', isInserted } });
  window.cursor = { line: line + 1, column: 0 };
  rewriteBeforeCursor(insertion, 0, start);
}

/** Takes back the line break before the cursor, or passes it if it was not typed. */
export function eraseOvertypedBreak(insertion: Insertion): void {
  const { ctx } = insertion;
  const { buffer, window } = ctx;
  const { cursor } = window;
  const { original = '', lineBreak } = insertion.overtyped.pop() ?? {};
  const end = { line: cursor.line - 1, column: buffer.text.line(cursor.line - 1).length };
  if (lineBreak) replaceText(ctx, buffer, end, lineBreak.isInserted ? cursor : end, [lineBreak.before + original]);
  window.cursor = { line: end.line, column: end.column + (lineBreak?.before.length ?? 0) };
}
