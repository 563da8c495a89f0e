// Paragraphs and sections (`:help paragraph`, `:help section`).
import type { Context } from '../../editor/context.ts';
import type { ByteString } from '../../text/bytes.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import type { Direction, Target } from '../target.ts';

/** Whether `text` is one of the nroff macros in `macros`, whose names take two characters each. */
function startsWithMacro(text: ByteString, macros: ByteString): boolean {
  if (text[0] !== '.') return false;
  const name = text.slice(1, 3).padEnd(2);
  for (let index = 0; index < macros.length; index += 2) {
    if (macros.slice(index, index + 2).padEnd(2) === name) return true;
  }
  return false;
}

function isSectionBoundary(ctx: Context, text: ByteString): boolean {
  return text[0] === '\f' || startsWithMacro(text, ctx.options.sections);
}

export function isParagraphBoundary(ctx: Context, text: ByteString): boolean {
  return text === '' || isSectionBoundary(ctx, text) || startsWithMacro(text, ctx.options.paragraphs);
}

/** The line of the `count`th boundary that follows some text. The edge of the buffer serves as the last one. */
function findBoundary(
  ctx: Context,
  direction: Direction,
  count: number,
  isBoundary: (text: ByteString) => boolean,
): number | undefined {
  const { window } = ctx;
  const { text } = window.buffer;
  let { line } = window.cursor;
  for (let left = count; left > 0; left--) {
    let hasSeenText = text.line(line) !== '';
    const fold = window.folding?.closedAt(line);
    if (fold) line = direction > 0 ? fold.last : fold.first;
    for (;;) {
      if (line + direction < 1 || line + direction > text.lineCount) return left > 1 ? undefined : line;
      line += direction;
      const content = text.line(line);
      hasSeenText ||= content !== '';
      if (hasSeenText && isBoundary(content)) break;
    }
  }
  return line;
}

/** Going forward, the last line of the buffer is taken to its end. */
function targetInLine(ctx: Context, line: number, reachesEnd: boolean): Target {
  const { text } = ctx.buffer;
  const content = text.line(line);
  if (!reachesEnd || line < text.lineCount || content === '') {
    return { position: { line, column: 0 }, kind: 'exclusive', isJump: true };
  }
  const column = previousCharacterStart(content, content.length);
  return { position: { line, column }, kind: 'inclusive', isJump: true };
}

/** `{` and `}` */
export function findParagraph(ctx: Context, direction: Direction, count: number): Target | undefined {
  const line = findBoundary(ctx, direction, count, (text) => isParagraphBoundary(ctx, text));
  return line === undefined ? undefined : { ...targetInLine(ctx, line, direction > 0), isBigDelete: true };
}

/** `[[`, `]]`, `[]` and `][`. With `takesClosing`, as for `d]]`, it also stops below a `}`. */
export function findSection(
  ctx: Context,
  direction: Direction,
  count: number,
  brace: '{' | '}',
  takesClosing: boolean,
): Target | undefined {
  const isClosing = (text: ByteString): boolean => takesClosing && text[0] === '}';
  const isBoundary = (text: ByteString): boolean =>
    text[0] === brace || isClosing(text) || isSectionBoundary(ctx, text);
  const line = findBoundary(ctx, direction, count, isBoundary);
  if (line === undefined) return undefined;
  const { text } = ctx.buffer;
  const stop = isClosing(text.line(line)) ? Math.min(line + 1, text.lineCount) : line;
  return targetInLine(ctx, stop, direction > 0 && brace === '{');
}
